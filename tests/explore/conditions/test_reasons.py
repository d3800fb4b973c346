"""Each reason, read as a sentence and checked on the listed tight colorings."""

import csv
import re
from collections import Counter

import networkx as nx
import pytest

from polycheck import Family, Polytope, conditions, family
from tests import oracle


@family
def tails(P):
    for Q in map(frozenset, nx.find_cliques(P.graph)):
        for k in range(2, P.n - len(Q) + 2):
            for j in range(1, k):
                colors = [j, *range(k, P.n + 1)]
                left = P.sum(P.x.sum(Q, l) for l in colors)
                yield {"Q": Q, "j": j, "k": k}, left <= P.sum(P.w[l] for l in colors[: len(Q)])


def holds(pattern, tight, graph, Q, j, k):
    colors = {"1": 1, "k-1": k - 1, "j+1": j + 1}
    if match := re.fullmatch(r"x\[v,(\S+)\] = 0 for a vertex v in Q", pattern):
        return any(all(c[v] != colors[match[1]] for c in tight) for v in Q)
    two = r"(x\[v,\S+\] \+ )?x\[V - Q,(\S+)\] = 1( for a vertex v in Q)?"
    match = re.fullmatch(two, pattern)
    sets = [set(graph) - Q | {v} for v in Q] if match[1] else [set(graph) - Q]
    return any(all(sum(c[v] == colors[match[2]] for v in T) == 1 for c in tight) for T in sets)


def test_every_instance_satisfies_its_reason(tmp_path):
    checked = Counter()
    for text in ("DJC", "DwC", "D`{"):
        graph = nx.from_graph6_bytes(text.encode())
        result, colorings = conditions(graph, tails, trial=0), list(oracle.colorings(graph))
        result.write_csv(tmp_path / "all.csv")
        rows = list(csv.DictReader((tmp_path / "all.csv").read_text().splitlines()))
        reasons = Counter(row["reason"] for row in rows if row["verdict"] != "facet")
        assert reasons == {reason.pattern: reason.instances for reason in result.reasons}
        for row, (given, inequality) in zip(rows, tails(Polytope(graph)), strict=True):
            if row["verdict"] == "lower face" and len(given["Q"]) > 1:
                tight = [c for c in colorings if inequality.excess.value(c) == 0]
                assert holds(row["reason"], tight, graph, **given), (text, given, row["reason"])
                checked[row["reason"]] += 1
    assert len(checked) >= 4


def test_the_smallest_example_comes_with_each_reason():
    graphs = [nx.wheel_graph(6), nx.from_graph6_bytes(b"DBC")]
    (reason,) = conditions(graphs, "2rank-single", trial=0).reasons
    assert reason.pattern == "x[v,j] = 0 for a vertex v outside S"
    example = reason.example
    equations = Polytope(graphs[1]).check(example.inequality).equations
    (v,) = set(graphs[1][3]) - set(example.parameters["S"])
    assert example.graph6 == "DBC"
    assert f"x[{v},{example.parameters['j']}] = 0" in map(str, equations)


@pytest.mark.parametrize(
    ("claim", "expected"),
    [
        ("x[u,1] <= x[R,1] + x[u,1]", "x[v,1] = 0 for a vertex v in R"),
        ("x[u,1] <= x[N(u),1] + x[u,1]", "x[v,1] = 0 for a vertex v in N(u)"),
    ],
)
def test_a_vertex_in_a_set_is_not_also_said_to_be_outside_its_complement(claim, expected):
    stated = Family.from_text(f"family f \n for u in V \n let R = V - N[u] \n claim {claim}")
    (reason,) = conditions(nx.cycle_graph(5), stated, trial=0).reasons
    assert reason.pattern == expected


def test_a_number_of_colors_that_is_never_tight_is_a_reason():
    @family
    def loose(P):
        for j in P.colors[2:-1]:
            yield {"j": j}, P.x[0, 1] + P.exactly(j) >= 0

    (reason,) = conditions(nx.cycle_graph(6), loose, trial=0).reasons
    assert (reason.pattern, reason.instances) == ("no coloring with exactly j colors is tight", 3)
