"""Every property's words are read here as a person would, and worked out from the definitions."""

import functools
import itertools
import math
import random
import re
from fractions import Fraction

import networkx as nx
import pytest

from polycheck import Polytope
from polycheck.explore.conditions.output import python_expressions
from polycheck.explore.conditions.properties import primitives
from polycheck.explore.conditions.properties.evaluation import Evaluator
from polycheck.explore.conditions.properties.operands import Operands
from polycheck.explore.conditions.properties.trees import Call, dependencies
from polycheck.explore.conditions.properties.vocabulary import Vocabulary
from polycheck.families.kinds import Parameter, ParameterKind
from polycheck.polytope.variant import Variant
from polycheck.statements.statement_parser import parse_condition, parse_statements
from polycheck.statements.text import text
from tests import oracle

PARAMETERS = [
    Parameter("u", ParameterKind.VERTEX),
    Parameter("v", ParameterKind.VERTEX),
    Parameter("S", ParameterKind.VERTEX_SET),
    Parameter("j", ParameterKind.COLOR),
    Parameter("C", ParameterKind.COLOR_SET),
    Parameter("r", ParameterKind.NUMBER, (Fraction(1, 2),)),
    Parameter("side", ParameterKind.LABEL, ("left",)),
]


class Set(frozenset):
    __add__ = frozenset.__or__


class Instance:
    """An instance as the names that formulas use, all from their definitions."""

    def __init__(self, graph, given):
        self.G, self.n, self.given = graph, len(graph), given
        self.partitions = [list(map(set, classes)) for classes in oracle.partitions(graph)]
        self.feasible, colors = set(map(len, self.partitions)), set(range(1, self.n + 1))
        self.A, C = colors - self.feasible, given["C"]
        self.names = given | {
            "n": self.n,
            "V": set(graph),
            "chi_eq": min(self.feasible),
            "N": lambda u: Set(graph[u]),
            "closed": lambda u: {u, *graph[u]},
            "universal": lambda S: {q for q in S if self.sees(q, S - {q})},
            "alpha": self.alpha,
            "ceil": math.ceil,
            "floor": math.floor,
            "s": min(C, default=self.n + 1),
            "g": max(C, default=0),
            "f": min(colors - C, default=self.n + 1),
            "m": max(colors - C, default=0),
            "e": graph.subgraph(given["S"]).number_of_edges(),
        }
        self.value = functools.cache(self._value)

    def _value(self, formula):
        formula = re.sub(r"\|(.*?)\|", r"len(\1)", re.sub(r"N\[(\w)\]", r"closed(\1)", formula))
        return eval(formula.replace(" = ", " == "), dict(self.names))

    def alpha(self, S):
        subsets = (T for size in range(len(S) + 1) for T in itertools.combinations(S, size))
        return max(len(T) for T in subsets if self.pairs(T, adjacent=False))

    def pairs(self, S, adjacent):
        return all(self.G.has_edge(*pair) == adjacent for pair in itertools.combinations(S, 2))

    def sees(self, v, S):
        return all(self.G.has_edge(v, s) for s in S)

    def region(self, words):
        if match := re.fullmatch(r"(.*) adjacent to all of (.*)", words):
            return {v for v in self.region(match[1]) if self.sees(v, self.value(match[2]))}
        if words.startswith("of "):
            return self.value(words.removeprefix("of "))
        sets = re.sub("outside (both )?", "", words).split(" and ")
        return set(self.G).difference(*map(self.value, sets))

    def graph(self, words):
        if words.startswith("the complement of "):
            return nx.complement(self.graph(words.removeprefix("the complement of ")))
        if words.startswith("G - "):
            return self.G.subgraph(set(self.G) - {self.value(words[4:])})
        return self.G if words == "G" else self.G.subgraph(self.value(words[2:-1]))

    def classes(self, least, most=None):
        return [
            c for each in self.partitions if least <= len(each) <= (most or self.n) for c in each
        ]

    def has_full_class(self, S, j, v=None, alone=False):
        full = (c for c in self.classes(j) if len(c & S) == self.alpha(S))
        return any(c - S == {v} if alone else v in {None, *c} for c in full)

    def is_filled(self, S, k):
        return min(self.alpha(S), math.ceil(self.n / k)) in {len(c & S) for c in self.classes(k, k)}


def components(graph):
    return [graph.subgraph(c) for c in nx.connected_components(graph)]


def has_perfect_matching(graph):
    if not (left := sorted(graph)):
        return True
    rests = (graph.subgraph(set(left) - {left[0], v}) for v in graph[left[0]])
    return any(map(has_perfect_matching, rests))


def is_adjacent(i, quantifier, region, extent, whom):
    S = i.value(whom) if extent else {i.value(whom)}
    answers = [i.sees(v, S) for v in i.region(region)]
    return all(answers) if quantifier == "every" else any(answers)


def has_neighbor(i, quantifier, region, article, whom):
    answers = [bool({*i.G[v]} & i.value(whom)) == (article == "a") for v in i.region(region)]
    return {"some": any(answers), "every": all(answers), "no": not any(answers)}[quantifier]


# A pattern's groups are given as text. Those of a formula, F, are given as its value.
F = r"([\w|()\[\]/+-]+(?: [-+] [\w()\[\]]+)*)"
FORMULAS = {
    f"{F} is a clique": lambda i, S: i.pairs(S, adjacent=True),
    f"{F} is stable": lambda i, S: i.pairs(S, adjacent=False),
    f"{F} is a maximal clique": lambda i, S: set(S) in map(set, nx.find_cliques(i.G)),
    f"{F} is maximal among the sets with its stability number": lambda i, S: all(
        i.alpha(S | {v}) > i.alpha(S) for v in set(i.G) - S
    ),
    f"{F} is not isolated": lambda i, u: i.G.degree[u] > 0,
    f"{F} is not universal": lambda i, u: i.G.degree[u] < i.n - 1,
    f"{F} and {F} are adjacent": lambda i, u, v: i.G.has_edge(u, v),
    f"{F} and {F} have a common neighbor": lambda i, u, v: bool({*i.G[u]} & {*i.G[v]}),
    f"{F} is a subset of {F}": lambda i, S, T: S <= T,
    f"{F} and {F} are not disjoint": lambda i, S, T: bool(S & T),
    f"{F} is odd": lambda i, number: number % 2 == 1,
    f"{F} divides n": lambda i, j: i.n % j == 0,
    rf"{F} not in A\(G\)": lambda i, k: k not in i.A,
    f"some coloring has exactly {F} colors": lambda i, k: k in i.feasible,
    rf"some k > {F} is in A\(G\)": lambda i, j: any(k > j for k in i.A),
    rf"some k >= {F} is in A\(G\)": lambda i, j: any(k >= j for k in i.A),
    rf"some k >= {F} outside A\(G\) is less than n/2": lambda i, j: any(
        j <= k < i.n / 2 for k in i.feasible
    ),
    rf"some k >= {F} outside A\(G\) is at most n/2": lambda i, j: any(
        j <= k <= i.n / 2 for k in i.feasible
    ),
    f"the colors of {F} are consecutive": lambda i, C: all(k + 1 in C for k in sorted(C)[:-1]),
    rf"some color of {F} is in A\(G\)": lambda i, C: bool(C & i.A),
    rf"every color of {F} is in A\(G\)": lambda i, C: C <= i.A,
    rf"some coloring gives color {F} to alpha\({F}\) vertices of \2": lambda i, j, S: (
        not S or i.has_full_class(S, j)
    ),
    rf"for every k >= {F} outside A\(G\), some k-coloring has a class with "
    rf"min\(alpha\({F}\), ceil\(n/k\)\) vertices of \2": lambda i, j, S: all(
        i.is_filled(S, k) for k in i.feasible if k >= j
    ),
    "G has an isolated vertex": lambda i: nx.number_of_isolates(i.G) > 0,
    "G has a universal vertex": lambda i: nx.number_of_isolates(nx.complement(i.G)) > 0,
    r"\(n >= 5 and 2 <= chi_eq <= n-2\)": lambda i: i.n >= 5 and 2 <= min(i.feasible) <= i.n - 2,
    "side is 'left'": lambda i: i.given["side"] == "left",
}
TEXTS = {
    "(.*) is connected": lambda i, G: len(components(i.graph(G))) == 1,
    "(.*) is bipartite": lambda i, G: nx.is_bipartite(i.graph(G)),
    "(.*) has a bipartite component": lambda i, G: any(
        map(nx.is_bipartite, components(i.graph(G)))
    ),
    "(.*) has a perfect matching": lambda i, G: has_perfect_matching(i.graph(G)),
    "there is a vertex (.*)": lambda i, region: bool(i.region(region)),
    "(some|every) vertex (.*) is adjacent to (?:(all) of )?(.*)": is_adjacent,
    "(some|every|no) vertex (.*) has (a|no) neighbor in (.*)": has_neighbor,
    r"every vertex (.*) shares color j .* of S and no other vertex in some coloring": lambda i, R: (
        all(i.has_full_class(i.given["S"], i.given["j"], v, alone=True) for v in i.region(R))
    ),
    r"every vertex (.*) shares color j with alpha\(S\) vertices of S in some .*": lambda i, R: all(
        i.has_full_class(i.given["S"], i.given["j"], v) for v in i.region(R)
    ),
    r"(.* (?:=|<=?|>=?|in) .*)": lambda i, comparison: i.value(comparison),
}


def meaning(words):
    """The pattern that some words follow, and the function that says whether they hold."""
    for pattern, define in FORMULAS.items():
        if match := re.fullmatch(pattern, words):
            return pattern, lambda i: define(i, *map(i.value, match.groups()))  # noqa: B023
    for pattern, define in TEXTS.items():
        if match := re.fullmatch(pattern, words):
            return pattern, lambda i: define(i, *match.groups())  # noqa: B023
    raise AssertionError(f"no definition of: {words}")


@pytest.fixture(scope="module")
def vocabulary():
    return Vocabulary(Operands(PARAMETERS, Variant()))


@pytest.fixture(scope="module")
def described(vocabulary):
    """Random instances, each with the values of all properties and of their opposites."""
    rng, found = random.Random(0), []
    opposites = Evaluator([each.fails.condition for each in vocabulary.properties])
    graphs = [nx.gnp_random_graph(5 + seed % 2, 0.2 + seed / 16, seed) for seed in range(12)]
    graphs += [*[nx.complete_bipartite_graph(3, 3)] * 2, nx.complement(nx.path_graph(6))]
    for graph in graphs:
        P = Polytope(graph)
        S, C = (frozenset(rng.sample(pool, rng.randrange(6))) for pool in (P.vertices, P.colors))
        given = {"u": rng.randrange(5), "v": rng.randrange(5), "S": S, "j": rng.choice(P.colors)}
        given |= {"C": C, "r": Fraction(rng.randrange(9), 2), "side": rng.choice(["left", "up"])}
        if graph is graphs[-1]:  # No 3-eqcol has 1 and 2 in one class.
            given |= {"S": frozenset({1, 2}), "j": 2}
        values = {vocabulary.operands.parameters[name]: value for name, value in given.items()}
        rows = (e.table(e.scopes(P, [values]))[0] for e in (vocabulary.evaluator, opposites))
        found.append((P, given, *rows))
    return found


def test_the_words_mean_what_is_evaluated(vocabulary, described):
    instances = [Instance(nx.Graph(P.graph), given) for P, given, _, _ in described]
    answers = {pattern: set() for pattern in (*FORMULAS, *TEXTS)}
    for number, each in enumerate(vocabulary.properties):
        pattern, holds = meaning(each.holds.words)
        expected = list(map(holds, instances))
        assert [row[number] for _, _, row, _ in described] == expected, each.holds.words
        answers[pattern].update(expected)
    assert [pattern for pattern, seen in answers.items() if seen != {True, False}] == []


def test_an_opposite_is_the_opposite(vocabulary, described):
    assert all((row != opposite).all() for _, _, row, opposite in described)
    assert all(each.holds.words != each.fails.words for each in vocabulary.properties)


def test_the_opposite_of_having_no_neighbor_is_said_without_a_double_negation(
    vocabulary, described
):
    instances = [Instance(nx.Graph(P.graph), given) for P, given, _, _ in described]
    opposites = [each.fails.words for each in vocabulary.properties]
    assert "some vertex outside N[u] has a neighbor in N(u)" in opposites
    for number, words in enumerate(opposites):
        if "neighbor in" in words:
            expected = list(map(meaning(words)[1], instances))
            assert [row[number] for _, _, _, row in described] == expected, words


def test_the_python_and_the_statement_say_the_same(vocabulary, described):
    conditions = [said.condition for each in vocabulary.properties for said in each]
    lines = [
        *python_expressions.assignments(dict.fromkeys(dependencies(*conditions))),
        f"row = [{','.join(map(python_expressions.expression, conditions))}]",
    ]
    code = compile("\n".join(lines), "conditions", "exec")
    for P, given, row, _ in described[::2]:
        exec(code, scope := vars(primitives) | given | {"P": P, "Fraction": Fraction})
        assert scope["row"][::2] == row.tolist() and scope["row"][1::2] == (~row).tolist()

    (statement,) = parse_statements(
        "family f \n for u, v in V; S subset V; j, r in 1..n; C subset 1..n \n claim w[j] <= 1"
    )
    stated = [c for c in conditions[::9] if not any(isinstance(p, Call) for p in dependencies(c))]
    assert [parse_condition(text(condition), statement) for condition in stated] == stated


def test_a_model_without_colors_has_only_the_graphs_properties():
    variant = Variant(model="docs/examples/stable_sets.py")
    texts = list(map(str, Vocabulary(Operands(PARAMETERS[:3], variant)).properties))
    assert "S is a maximal clique" in texts
    assert not [words for words in texts if re.search(r"color|chi_|A\(G\)", words)]


def test_what_comes_before_a_set_in_an_ordered_model():
    vocabulary = Vocabulary(Operands(PARAMETERS[2:3], Variant(model="representatives")))
    column = list(map(str, vocabulary.properties)).index("there is a vertex before all of S")
    P, evaluator = Polytope(nx.path_graph("cab")), vocabulary.evaluator
    sets = [{vocabulary.operands.parameters["S"]: frozenset(S)} for S in ("ab", "bc", "")]
    assert evaluator.table(evaluator.scopes(P, sets))[:, column].tolist() == [True, False, True]
