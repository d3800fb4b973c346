"""Statements: printing and parsing them again, other notations, and what is refused."""

import random
import re

import networkx as nx
import pytest

from polycheck import Family, InputError, LimitError, Polytope
from polycheck.families import choices
from polycheck.families.loading import BUILT_IN
from polycheck.statements.latex import formula_latex
from polycheck.statements.statement_parser import parse_condition, parse_statements
from polycheck.statements.text import statement_text, text
from tests.statements.samples import RandomStatement

C5 = Polytope(nx.cycle_graph(5))
HEAD = "family f\nfor u in V; S subset V; j in 1..n\n"
STATED = [family.statement for family in BUILT_IN.values() if family.statement]


def test_a_printed_statement_parses_to_itself():
    made = [parse_statements(RandomStatement(random.Random(i)).text)[0] for i in range(300)]
    for statement in (*STATED, *made):
        assert parse_statements(statement_text(statement)) == [statement]


def test_mangled_text_gives_a_family_or_one_line_with_its_place():
    rng, P, refused = random.Random(0), Polytope(nx.path_graph(3)), 0
    originals = [statement_text(statement) for statement in STATED]
    originals += [RandomStatement(rng).text for _ in range(20)]
    junk = [
        *'()[]{}|&%#.,;=<>+-*/\\"^_ \n\t0\0é٣²',
        "..",
        "not ",
        " in ",
        "sum(",
        "\nlet ",
        "1" * 5000,
    ]
    for _ in range(1200):
        tokens = re.findall(r"\w+|\s+|.", rng.choice(originals))
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(tokens))
            tokens[at : at + rng.randint(0, 2)] = rng.choice([[], [rng.choice(junk + tokens)]])
        try:
            family = Family.from_text("".join(tokens))
            assert parse_statements(statement_text(family.statement)) == [family.statement]
            assert formula_latex(family.statement)
            for (parameters, _), _ in zip(family(P), range(5), strict=False):
                family.promises(P, parameters)
        except InputError as error:
            assert re.fullmatch(r"statement, line \d+, column \d+: .{1,300}", str(error))
            refused += 1
    assert 600 < refused < 1150


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEAD + "claim x[u,k] <= 1", "line 3, column 11: unknown name 'k'"),
        (HEAD + "claim alpah(S) w[j] <= 1", "line 3, column 7: .* did you mean alpha"),
        (HEAD + "claim x[u,j] <= w[u]", "line 3, column 19: expected .* color, but u is a vertex"),
        (HEAD + "claim x[j,u] <= 1", "line 3, column 9: expected a vertex, but j is a number"),
        (HEAD + "claim u w[j] <= 1", "line 3, column 7: .* u is a vertex"),
        (HEAD + "claim x[u] <= 1", "line 3, column 7: x takes a vertex and a color"),
        (HEAD + "claim y[u,j] <= 1", "line 3, column 7: this polytope has no variable y"),
        (HEAD + "claim x[0,j] <= 1", "line 3, column 9: expected a vertex"),
        (HEAD + "claim x[u,j]\n  w[j] <= 1", "line 4, column 3: a product .* is not linear"),
        (HEAD + "claim x[u,j+1] <= 1", r"line 3, column 7: there is no color '6'.*u=0 S={} j=5"),
        (HEAD + "claim w[j/2] <= 1", "line 3, column 9: expected a whole number, not '1/2'"),
        (HEAD + "claim w[j] <= floor(n/|S|)", "line 3, column 23: division by zero .* S={}"),
        (HEAD + "where n mod (j-1) = 0\nclaim 0 <= 1", "line 3, column 14: division by zero"),
        (HEAD + "let a = n % 2\nclaim a <= 1", "line 3, column 11: .* write a mod b"),
        (HEAD + "let a = ceil(n/2j)\nclaim a <= 1", "line 3, column 17: .* two ways"),
        (HEAD + "claim n/j(j+1) w[1] <= 1", "line 3, column 10: .* two ways"),
        (HEAD + "claim w[j] <= (n & j)", "line 3, column 18: expected '.', found '& j.'"),
        (HEAD + "let d(v) = |N(v)|\nclaim 0 <= 1", "column 15: .* as every argument of a let is"),
        (HEAD + "where j in 1..n - (1..j)\nclaim 0 <= 1", "column 20: .* needs parentheses"),
        (HEAD + "where j in 1..n - 1..2 & 2..j\nclaim 0 <= 1", "column 20: .* need parentheses"),
        (HEAD + "let j = 2\nclaim 0 <= 1", "line 3, column 5: 'j' is defined already"),
        (HEAD + "let n = 2\nclaim 0 <= 1", "line 3, column 5: 'n' is a word of the language"),
        (HEAD + "let g(k) = g(k)\nclaim 0 <= 1", "line 3, column 12: unknown name 'g'"),
        (HEAD + "let g(k) = k\nclaim g(1, 2) <= 1", "line 4, column 7: g takes a number"),
        (HEAD + "where |S|\nclaim 0 <= 1", "line 3, column 7: expected a condition"),
        (HEAD + "where S - u = V\nclaim 0 <= 1", "line 3, column 11: expected a set, but u is"),
        (HEAD + "where S & 1..n = V\nclaim 0 <= 1", "line 3, column 11: expected a set of vert"),
        (HEAD + "claim sum(j in 1..n) w[j] <= 1", "line 3, column 7: 'j' is defined already"),
        (HEAD + "claim sum(k in 1..n) w[k] - w[k] <= 1", "column 31: .* covers one term"),
        (HEAD + "claim w[j] = 1", "line 3, column 12: this is an equation"),
        (HEAD + "claim w[j] <=\nfacet if j = 1", "line 3, column 14: .* found the end"),
        (HEAD + "claim w[j]\n<= 1", "line 4, column 1: expected .* an indented line"),
        (HEAD + "claim 0 <= 1\nwhere j = 1", "line 4, column 1: expected facet or family"),
        (HEAD + "facet if j = 1", "line 3, column 1: .* follows the claim"),
        (HEAD, "line 1, column 1: family f has no claim"),
        ("", "line 1, column 1: expected family"),
        ("import os", "line 1, column 1: expected family"),
        ("version 2\n" + HEAD, "line 1, column 9: this polycheck reads version 1"),
        ("family f(j)\nclaim 0 <= 1", "line 1, column 1: expected each parameter once"),
        ("family f\nclaim 0 <= 1\nfamily f\nclaim 0 <= 1", "line 3, column 1: two families"),
        (HEAD + "claim __import__('os') <= 1", "line 3, column 7"),
        (HEAD + "where " + "(" * 5000, "line 3, .* nest more than 25 deep"),
        (HEAD + "where " + "not " * 5000, "line 3, .* nest more than 25 deep"),
        (HEAD + "claim 1" + "/2" * 5000 + " <= 1", "line 3, .* nests more than 120 deep"),
        (HEAD + "for k in 1..999999999\nclaim 0 <= 1", "line 3, column 10: this range is longer"),
        (
            HEAD
            + "let a0(k) = k k\n"
            + "".join(f"let a{i + 1}(k) = a{i}(a{i}(k))\n" for i in range(50)),
            "more than 20,000 parts",
        ),
        (
            HEAD + "claim " + "".join(f"sum({i} in 1..999) " for i in "abc") + "a <= 1",
            "line 3, .* more than 500,000 terms",
        ),
    ],
    ids=lambda value: value[-30:],
)
def test_bad_text_names_the_line_the_column_and_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        list(Family.from_text(text)(C5))


def test_a_condition_without_a_value_is_harmless_where_another_excludes_the_choice():
    family = Family.from_text(
        "family f \n for j in 1..n \n where n mod (j-1) = 0; j >= 2 \n claim w[j] <= 1"
    )
    assert [parameters for parameters, _ in family(C5)] == [{"j": 2}]


def test_a_listing_that_finds_nothing_gives_up(monkeypatch):
    monkeypatch.setattr(choices, "MAX_REJECTED", 5000)
    family = Family.from_text("family f \n for S subset V \n where |S| mod 99 = 98 \n claim 0 <= 1")
    with pytest.raises(LimitError, match="rejects over 5,000 choices"):
        list(family(Polytope(nx.empty_graph(60))))


@pytest.mark.parametrize(
    ("written", "printed"),
    [
        ("1 <= j < n", "1 <= j and j < n"),
        ("j not in 1..n - {2}", "not (j in (1..n) - {2})"),
        ("|{1, 3..j} & 1..n-1| = 2|S|", "|{1, 3..j} & 1..n-1| = 2 * |S|"),
        (
            r"u ∈ S ∩ N(u) ∪ {u} or α(S) ≥ \lceil n/j \rceil",
            "u in S & (N(u) + {u}) or alpha(S) >= ceil(n/j)",
        ),
        ("S = {} or -j mod 3 = 1", "S = {} or -j mod 3 = 1"),
    ],
)
def test_a_condition_in_another_notation_prints_in_the_usual_one(written, printed):
    (statement,) = parse_statements(HEAD + "claim 0 <= 1")
    assert text(parse_condition(written, statement)) == printed


def test_a_claim_may_be_written_in_latex():
    block = r"""
        family block
        for    v in V; j in 1..n-2
        claim  \sum_{k=j}^n x_{vk} \le w_j
        facet if hypothesis and j >= 2 and feasible(j-1)
    """
    assert Family.from_text(block).statement.claim == BUILT_IN["block"].statement.claim


def test_text_for_one_graph_is_a_statement_without_parameters():
    expected = "x[1,1] + x[4,1] <= 2 w[1]"
    for written in (
        "sum(v in N(0)) x[v,1] <= alpha(N(0)) w[1]",
        "x[N[0] - {0}, 1] <= floor(n/2) w[min(1, n)]",
        "sum(u in {0}) sum(v in V & N(u)) x[v,1] <= |common({0})| w[1]",
        r"\sum_{v \in N(0)} x_{v1} \le \lceil 3/2 \rceil w_1",
    ):
        assert str(C5.parse(written)) == expected
    named = Polytope(nx.relabel_nodes(nx.path_graph(3), dict(enumerate(["N", "a b", "V"]))))
    assert (
        str(named.parse('x[N("a b"),1] <= x[N,2] + x[V,2]')) == "x[N,1] + x[V,1] <= x[N,2] + x[V,2]"
    )
