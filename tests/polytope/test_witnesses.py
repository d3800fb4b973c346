"""The witnesses are checked from the definitions, and the printed changes are carried out."""

import itertools
import re

import networkx as nx
import pytest

from polycheck import Polytope, read_graph, time_limit
from tests import oracle
from tests.commandline import run

PRIME = 2**61 - 1


def rank(rows):
    """The rank modulo a prime, which is at most the rank over the rationals."""
    pivots = {}
    for row in rows:
        row = {i: entry for i, entry in enumerate(row) if entry}
        while row and (first := min(row)) in pivots:
            factor = row[first]
            for i, entry in pivots[first].items():
                row[i] = (row.get(i, 0) - factor * entry) % PRIME
                if not row[i]:
                    del row[i]
        if row:
            inverse = pow(row[first], -1, PRIME)
            pivots[first] = {i: entry * inverse % PRIME for i, entry in row.items()}
    return len(pivots)


def changed(coloring, change, renumber):
    """What the words of one change make of a coloring, whose keys are labels."""
    result = dict(coloring)
    if match := re.fullmatch(r"swap the colors of (\S+) and (\S+)", change):
        result[match[1]], result[match[2]] = coloring[match[2]], coloring[match[1]]
    elif match := re.fullmatch(r"swap the classes C(\d+) and C(\d+)", change):
        i, j = int(match[1]), int(match[2])
        result = {v: {i: j, j: i}.get(color, color) for v, color in coloring.items()}
    elif match := re.fullmatch(r"move (\S+) to the class of (\S+)", change):
        result[match[1]] = coloring[match[2]]
    else:
        result[re.fullmatch(r"move (\S+) to a new color", change)[1]] = max(coloring.values()) + 1
    order = list(dict.fromkeys(result.values()))
    return {v: order.index(j) + 1 for v, j in result.items()} if renumber else result


def as_a_reader_would(text, labels):
    """The colorings that the printed text describes."""
    introduction, *entries = re.split(r"\n  (?=c\d)", text)
    renumber, found = "first vertices" in " ".join(introduction.split()), []
    for entry in entries:
        names, words = " ".join(entry.split()).split(": ")
        numbers = list(map(int, re.findall(r"\d+", names)))
        assert numbers[0] == len(found) + 1
        if match := re.fullmatch(r"in c(\d+), (.*)", words):
            start, _, choices = match[2].partition("each of ")
            parent = found[int(match[1]) - 1]
            found += [changed(parent, start + choice, renumber) for choice in choices.split(", ")]
        else:
            classes = re.findall(r"C(\d+) = \{(.*?)\}", words)
            colors = {v: int(j) for j, members in classes for v in members.split(", ")}
            found.append({v: colors[v] for v in labels})
        assert numbers[-1] == len(found)
    return found


def assert_described(witnesses, graph):
    labelled = [{str(v): j for v, j in coloring.items()} for coloring in witnesses]
    assert as_a_reader_would(str(witnesses), list(map(str, graph))) == labelled


VARIANTS = [
    {},
    {"method": "witness"},
    {"method": "enumerate"},
    {"equitable": False},
    {"colors": range(3, 5)},
    {"model": "ordered"},
    {"model": "representatives"},
    {"model": "representatives", "equitable": False},
]


@pytest.mark.parametrize("options", VARIANTS, ids=str)
@pytest.mark.parametrize("name", ["C5", "K33", "bull"])
def test_witnesses_are_an_affine_basis_of_the_face(name, options):
    graph = nx.relabel_nodes(read_graph(name), dict(enumerate("fbadce")))
    P = Polytope(graph, **options)
    variant = {key: value for key, value in options.items() if key != "method"}
    points = {tuple(c[v] for v in graph): p for c, p in oracle.variant_points(graph, **variant)}
    size = P.variables.count
    for support in ([], [0], [size - 1], [1, size // 2], [2, 3, size - 4]):
        most = max(sum(point[i] for i in support) for point in points.values())
        terms = " + ".join(P.variables.names[i] for i in support) or "0"
        verdict = P.check(f"{terms} <= {most}")
        found = [points[tuple(coloring[v] for v in graph)] for coloring in verdict.witnesses]
        assert all(sum(point[i] for i in support) == most for point in found)
        assert rank([*point, 1] for point in found) == len(found) == verdict.face_dimension + 1
        assert_described(verdict.witnesses, graph)


def test_on_a_large_graph_most_witnesses_are_small_changes():
    graph = nx.gnp_random_graph(24, 0.4, seed=1)
    clique = max(nx.find_cliques(graph), key=len)
    P = Polytope(graph, jobs=1)
    verdict = P.check(P.x.sum(clique, 3) <= P.w[3])
    witnesses = verdict.witnesses
    assert all(oracle.is_equitable(graph, c) for c in witnesses)
    assert all(sum(c[v] == 3 for v in clique) == (3 in c.values()) for c in witnesses)
    assert rank([*oracle.vector(graph, c), 1] for c in witnesses) == P.dimension == len(witnesses)
    assert witnesses.changes.count(None) <= 12
    assert_described(witnesses, graph)


def test_the_json_has_the_colorings_and_their_changes():
    arguments = ("check", "--json", "x[0,1] + x[1,1] <= w[1]", "petersen")
    record = run(*arguments, "--witnesses").record
    colorings, changes = record["witnesses"], record["witness_changes"]
    assert len(colorings) == record["face_dimension"] + 1 == 96
    for coloring, change in zip(colorings, changes, strict=True):
        assert not change or coloring == changed(colorings[change["from"]], change["change"], False)
    assert "witnesses" not in run(*arguments).record


def test_a_users_model_has_plain_points():
    model = ("--model", "docs/examples/stable_sets.py")
    record = run("check", "--json", "--witnesses", *model, "sum(v in V) x[v] <= 2", "C5").record
    sets = {frozenset(v for v in range(5) if p[f"x[{v}]"]) for p in record["witnesses"]}
    pairs = itertools.combinations(range(5), 2)
    assert sets == {frozenset((u, v)) for u, v in pairs if v - u in (2, 3)}


@pytest.mark.parametrize(("inequality", "status"), [("w[4] <= 0", 1), ("w[4] <= 2", 0)])
def test_without_a_tight_coloring_there_are_no_witnesses(inequality, status):
    outcome = run("check", "--json", "--witnesses", inequality, "C5")
    assert (outcome.status, outcome.record["witnesses"]) == (status, [])


def test_out_of_time_the_witnesses_are_listed_in_full():
    graph = nx.cycle_graph(5)
    verdict = Polytope(graph).check("x[0,1] + x[1,1] <= w[1]")
    with time_limit(0):
        assert verdict.witnesses.changes == [None] * 21
    assert rank([*oracle.vector(graph, c), 1] for c in verdict.witnesses) == 21


def test_branch_and_cut_is_refused_since_it_has_no_witnesses():
    outcome = run("check", "--witnesses", "--method", "bc", "w[1] <= 1", "C5")
    assert outcome.status == 2 and "exact method" in outcome.stderr
