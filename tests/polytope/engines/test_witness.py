import itertools
import json
import random
from pathlib import Path
from types import SimpleNamespace

import networkx as nx
import pytest

from polycheck import LimitError, Polytope, time_limit
from polycheck.polytope.engines import witness_then_scan
from polycheck.polytope.engines.witness import engine, search
from polycheck.support.errors import TimeLimitError
from tests import oracle
from tests.commandline import run
from tests.polytope.engines.agreement import compare_on_a_graph

LARGE = list(map(json.loads, Path(__file__).with_name("large.jsonl").read_text().splitlines()))
EDGE = "x[0,1] + x[1,1] <= w[1]"


def graph6(graph):
    return "g6:" + nx.to_graph6_bytes(graph, header=False).decode().strip()


@pytest.mark.parametrize("seed", range(40))
def test_agrees_with_the_scan(seed):
    list(compare_on_a_graph(seed, range(1, 12)))


@pytest.mark.parametrize("seed", range(40, 52))
def test_agrees_when_effort_starts_tiny_and_threads_share_trees(seed, monkeypatch):
    monkeypatch.setattr(search, "_FIRST_WORK", 3_000)
    list(compare_on_a_graph(seed, range(7, 11), jobs=3))


def test_shares_of_a_tree_hide_no_coloring():
    """One stable set alone reaches the bound, and it lies deep in some share."""
    graph = nx.gnp_random_graph(40, 0.25, seed=2)
    alpha = max(map(len, nx.find_cliques(nx.complement(graph))))
    P = Polytope(graph, equitable=False, method="witness")
    colorings = P.engine._colorings
    for size in (alpha, alpha + 1):
        form = colorings.form({40 * v: 1 for v in graph} | {40 * 41: -size})
        for seed in range(5):
            answers = [
                colorings.native.reach(form, [20], 10**8, True, seed, (i, 4), lambda: None)
                for i in range(4)
            ]
            assert all(refuted for refuted, _ in answers) == (size > alpha)


@pytest.mark.parametrize("n", [25, 70])
def test_reference_inequalities_get_their_recorded_verdicts(n):
    rows = [row for row in LARGE if row["n"] == n]
    graph = nx.from_graph6_bytes(rows[0]["graph6"].encode())
    P = Polytope(graph)
    for row in rows:
        verdict = P.check(row["inequality"])
        assert (verdict.valid, verdict.dimension) == (row["valid"], row["dimension"])
        if verdict.valid:
            assert row["face_at_least"] <= verdict.face_dimension < row["dimension"]
            assert len(verdict.equations) == row["dimension"] - 1 - verdict.face_dimension
        else:
            assert oracle.is_equitable(graph, verdict.counterexample)
            assert verdict.inequality.excess.value(verdict.counterexample) > 0


def test_gaps_in_the_numbers_of_colors_are_found():
    """K(m,m) has an equitable k-coloring iff each side splits into classes of the two sizes."""
    m = 15

    def splits(k):
        small = 2 * m // k
        fits = [a * small <= m <= a * (small + 1) for a in range(k + 1)]
        return any(fits[a] and fits[k - a] for a in range(k))

    P = Polytope(nx.complete_bipartite_graph(m, m))
    assert P.feasible_k == tuple(filter(splits, range(1, 2 * m + 1)))
    assert P.dimension == P.dimension_formula


def test_a_maximum_on_a_large_graph_is_that_of_networkx():
    graph = nx.gnp_random_graph(45, 0.4, seed=5)
    weights = {v: random.Random(v).randint(1, 9) for v in graph}
    complement = nx.complement(graph)
    nx.set_node_attributes(complement, weights, "weight")
    P = Polytope(graph, equitable=False)
    value, coloring = P.maximize(P.sum(weights[v] * P.x[v, 3] for v in graph))
    assert value == nx.max_weight_clique(complement)[1]
    assert all(coloring[u] != coloring[v] for u, v in graph.edges)


def test_a_verdict_is_true_when_valid():
    P = Polytope(nx.cycle_graph(5))
    assert P.check(EDGE)
    assert not P.check("x[0,1] + x[2,1] <= w[1]")


def use_counting_clock(monkeypatch):
    """Replace the clock by one that advances a second each time it is read."""
    clock = SimpleNamespace(monotonic=itertools.count().__next__)
    monkeypatch.setattr("polycheck.support.limits.time", clock)


@pytest.mark.parametrize(
    "text", [EDGE, "x[0,2] <= w[2]", "x[0,1] + x[3,1] <= w[1]", "w[8] >= 0", "w[1] <= 2"]
)
def test_whenever_time_runs_out_only_truths_are_told(text, monkeypatch):
    graph = nx.circulant_graph(8, [1, 4])
    truth, kinds = Polytope(graph, method="scan").check(text), set()
    for polls in [*range(2, 60, 3), *range(60, 400, 25), 10**6]:
        P = Polytope(graph, method="witness", jobs=1)
        inequality = P.parse(text)
        with monkeypatch.context() as patch:
            use_counting_clock(patch)
            with time_limit(polls):
                verdict = P.check(inequality, partial=True)
        kinds.add(verdict.kind)
        assert verdict.kind in ("undecided", truth.kind)
        assert verdict.valid in (None, truth.valid)
        assert verdict.is_facet in (None, truth.is_facet)
        assert verdict.dimension in (None, truth.dimension)
        if bounds := verdict.face_dimension_bounds:
            assert bounds[0] <= truth.face_dimension <= bounds[1]
        assert str(verdict)
        assert P.check(text).face_dimension == truth.face_dimension  # The engine goes on.
    assert kinds == {"undecided", truth.kind}


def test_an_undecided_verdict_raises_unless_asked_for():
    P = Polytope(nx.cycle_graph(40), method="witness")
    edge = P.parse(EDGE)
    with time_limit(0), pytest.raises(LimitError, match="Undecided"):
        P.check(edge)
    with time_limit(0), pytest.raises(LimitError, match="undecided"):
        bool(P.check(edge, partial=True))


def test_an_unknown_number_of_colors_leaves_the_facet_open(monkeypatch):
    graph = nx.gnp_random_graph(110, 0.5, seed=0)
    clique = " + ".join(f"x[{v},1]" for v in next(nx.find_cliques(graph)))
    with monkeypatch.context() as patch:
        use_counting_clock(patch)
        outcome = run("check", "--json", "--time-limit", 400, f"{clique} <= w[1]", graph6(graph))
    assert outcome.status == 3
    assert (outcome.record["facet"], outcome.record["face_dimension"]) == (None, None)
    monkeypatch.setattr(engine, "SECONDS", 0.2)
    with pytest.raises(LimitError, match=r"undecided whether [\d, ]+ colors"):
        Polytope(graph).dimension  # noqa: B018


def test_auto_falls_back_on_the_scan():
    graph = nx.cycle_graph(11)
    P = Polytope(graph)
    assert isinstance(P.engine, witness_then_scan.WitnessThenScan)
    huge = 10**40
    assert P.check(huge * (P.x[0, 1] + P.x[1, 1]) <= (huge + 1) * P.w[1]).kind == "empty face"
    P = Polytope(nx.cycle_graph(40))
    with pytest.raises(LimitError, match="25 digits") as refusal:
        P.check(huge * P.x[0, 1] <= (huge + 1) * P.w[1])
    assert not isinstance(refusal.value, TimeLimitError)


def test_dim_and_check_answer_on_a_graph_too_large_to_scan():
    graph = graph6(nx.cycle_graph(36))
    record = run("dim", "--json", graph).record
    assert (record["dimension"], record["infeasible_k"]) == (36**2 - 3, [1])
    assert (record["partitions"], record["colorings"]) == (None, None)
    record = run("check", "--json", "x[0,1] <= w[1]", graph).record
    assert record["face_dimension_bounds"] == [record["face_dimension"]] * 2
    assert record["verdict"] == "lower face"
    assert len(record["equations"]) == 36**2 - 4 - record["face_dimension"]


def test_a_number_of_colors_that_the_hull_refutes_leaves_no_face_open():
    part = [i for i, size in enumerate([4, 3, 9, 2, 7, 7]) for _ in range(size)]
    joined = {(0, 1), (0, 4), (0, 5), (1, 2), (1, 4), (2, 3), (2, 4), (2, 5)}
    graph = nx.empty_graph(32)
    graph.add_edges_from((u, v) for u in graph for v in graph if (part[u], part[v]) in joined)
    P = Polytope(graph, method="witness", jobs=1)
    assert P.check("x[10,1] + x[21,1] + x[14,2] + x[29,2] <= 2").face_dimension is not None


def test_a_false_equation_is_never_called_valid(monkeypatch):
    graph, answers = graph6(nx.circulant_graph(8, [1, 4])), set()
    use_counting_clock(monkeypatch)
    for polls in (*range(2, 30), 10**6):
        limit = ("--method", "witness", "--time-limit", polls)
        outcome = run("check", "--json", *limit, "-", graph, stdin="x[0,1] + x[1,1] == w[1]")
        answers.update(record["valid"] for record in outcome.records)
    assert answers == {None, False}


def test_an_empty_face_has_every_equation():
    for method in ("scan", "witness"):
        P = Polytope(nx.cycle_graph(7), method=method)
        assert len(P.face_equations(P.parse("x[0,1] <= 2").vector())) == P.dimension + 1
