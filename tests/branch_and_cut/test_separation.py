"""Each separator finds violated cuts, and only valid ones."""

import itertools
from functools import cache

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from polycheck._native import loops
from polycheck.branch_and_cut import candidates
from polycheck.branch_and_cut.candidates import Candidates, Neighborhoods
from polycheck.branch_and_cut.formulation import AssignmentProgram
from polycheck.branch_and_cut.hypotheses import HYPOTHESES
from polycheck.branch_and_cut.separation import SETTINGS, Separator
from polycheck.families.loading import BUILT_IN
from polycheck.polytope.polytope import Polytope
from polycheck.solver import bounds
from polycheck.solver.indexed import IndexedGraph
from tests import oracle


def formulate(graph, fewest=1, most=None, order=()):
    return AssignmentProgram(
        Polytope(graph), IndexedGraph(graph), fewest, most or len(graph), order
    )


def random_point(program, generator):
    values = np.zeros(program.width)
    x, w = program.split(values)
    used = generator.integers(1, program.most + 1)
    x[:, :used] = generator.dirichlet(np.full(used, generator.choice([0.3, 3])), len(x))
    w[:used] = np.minimum(1, np.sort(generator.uniform(0, 2, used))[::-1])
    return values


def points_of(graph):
    return np.array([[*oracle.vector(graph, c), 1] for c in oracle.colorings(graph)])


def alpha(graph, vertices):
    return max(map(len, nx.find_cliques(nx.complement(graph.subgraph(vertices)))), default=0)


@cache
def sample():
    """Points and their cuts on a wheel, and on C5 joined to an edge."""
    found = []
    joined = nx.full_join(nx.cycle_graph(5), nx.path_graph([5, 6]))
    for graph in (nx.wheel_graph(6), nx.cycle_graph(7), joined):
        program = formulate(graph, order=tuple(range(len(graph))))
        generator = np.random.default_rng(0)
        for values in (random_point(program, generator) for _ in range(10)):
            found += [(values, cut) for cut in Separator(program, "all")(values, thorough=True)]
    return found


@pytest.mark.parametrize("name", [*SETTINGS["all"], "symmetry"])
def test_each_separator_finds_violated_cuts(name):
    found = [(values, cut) for values, cut in sample() if cut.family == name]
    assert found
    assert all(np.dot(cut.inequality.vector(), [*values, 1]) > 0 for values, cut in found)


@pytest.mark.parametrize(
    "search",
    [
        "symmetry",
        "clique",
        "two_rank",
        "clique_neighborhood",
        "block",
        "subneighborhood",
        "outside_neighborhood",
        "scolor",
    ],
)
def test_a_search_and_its_familys_formula_agree_on_what_is_violated(search):
    program = formulate(nx.gnp_random_graph(14, 0.55, 3), 4, 8, tuple(range(14)))
    generator, count = np.random.default_rng(1), 0
    for _ in range(8):
        values = random_point(program, generator)
        searches = Candidates(program, Neighborhoods(program), values, np.ones(program.width), 4)
        for candidate in getattr(searches, search)():
            assert program.row(candidate.inequality(program).excess).value(values) > 0.04
            count += 1
    assert count


@settings(max_examples=30)
@given(oracle.graphs(largest=6), st.integers(0, 10**6))
def test_cuts_hold_for_every_coloring_with_enough_colors(graph, seed):
    generator, n = np.random.default_rng(seed), len(graph)
    fewest = int(generator.integers(1, n // 2 + 2))
    program, points = formulate(graph, fewest), points_of(graph)
    points = points[points[:, n * n + fewest - 1] == 1]
    for _ in range(3):
        for cut in Separator(program, "all")(random_point(program, generator), thorough=True):
            assert (points @ cut.inequality.vector()).max() <= 0, cut


@pytest.mark.parametrize("work", [0, 10**7])
@pytest.mark.parametrize("fewest", [1, 12])
def test_the_bound_on_alpha_is_never_too_small(work, fewest, monkeypatch):
    monkeypatch.setattr(bounds, "_STABLE_SET_WORK", work)
    graph = nx.gnp_random_graph(40, 0.4, 2)
    needed = np.array([min(alpha(graph, graph[u]), -(-40 // fewest)) for u in graph])
    found = Neighborhoods(formulate(graph, fewest)).alpha
    assert (found >= needed).all()
    if fewest == 1:
        assert (found == needed).all() == bool(work)


def test_a_bound_above_alpha_is_valid_and_one_below_is_not():
    graph = nx.union(nx.star_graph(3), nx.empty_graph([4, 5, 6]))
    P, points = Polytope(graph), points_of(graph)
    for bound in range(2, 8):
        for cut in (
            BUILT_IN["subneighborhood"].inequality(P, u=0, j=1, S=P.neighbors(0), alpha=bound),
            BUILT_IN["clique-neighborhood"].inequality(
                P, u=0, j=1, k=3, Q=frozenset([4]), alpha=bound
            ),
        ):
            assert ((points @ cut.vector()).max() <= 0) == (bound >= 3), (bound, cut)


def test_the_second_group_waits_until_the_first_has_too_few():
    program = formulate(nx.gnp_random_graph(20, 0.5, 0), most=6)
    separator, values = Separator(program, "all"), np.full(program.width, 1 / 6)
    assert "block" not in {cut.family for cut in separator(values)}
    assert "block" in {cut.family for cut in separator(values, thorough=True)}


def test_a_family_that_is_asked_for_does_not_wait():
    program = formulate(nx.gnp_random_graph(20, 0.5, 0), most=6)
    separator, values = (
        Separator(program, "all", [BUILT_IN["block"]]),
        np.full(program.width, 1 / 6),
    )
    assert "block" in {cut.family for cut in separator(values)}


@pytest.mark.parametrize("family", ["clique", "2rank", "2rank-empty", "2rank-single"])
def test_a_hypothesis_admits_just_the_sets_that_the_paper_does(family):
    graph = nx.gnp_random_graph(7, 0.55, 5)
    P, admitted = Polytope(graph), 0
    for S in (frozenset(S) for size in range(8) for S in itertools.combinations(graph, size)):
        universal = sum(S <= {v, *graph[v]} for v in S)
        expected = alpha(graph, S) == (1 if family == "clique" else 2)
        expected &= universal == {"2rank-empty": 0, "2rank-single": 1}.get(family, universal)
        assert HYPOTHESES[family](P, S, 1) == expected
        admitted += expected
    assert admitted


@pytest.mark.parametrize("routine", ["grow_clique", "grow_two_rank"])
def test_a_faulty_search_adds_no_invalid_cut(routine, monkeypatch):
    graph, generator = nx.wheel_graph(7), np.random.default_rng(0)
    program, points = formulate(graph), points_of(graph)
    sound = getattr(candidates, routine)
    monkeypatch.setattr(candidates, routine, lambda *arguments: sound(*arguments) | 0b101010)
    for _ in range(5):
        for cut in Separator(program, "all")(random_point(program, generator), thorough=True):
            assert (points @ cut.inequality.vector()).max() <= 0, cut


def heaviest_set(graph, weights, stability):
    """Find the weight that ``heavy_sets`` should reach, by trying every set."""
    subsets = (S for size in range(len(graph)) for S in itertools.combinations(graph, size + 1))
    return max(
        set_weight(graph, weights, S, stability) for S in subsets if alpha(graph, S) <= stability
    )


def set_weight(graph, weights, S, stability):
    return sum(weights[v] * (1 if set(S) <= {v, *graph[v]} else 0.5) for v in S)


@pytest.mark.parametrize("stability", [1, 2])
@pytest.mark.parametrize("seed", range(4))
def test_greedy_sets_match_brute_force_on_small_graphs(stability, seed):
    graph, weights = nx.gnp_random_graph(8, 0.5, seed), np.random.default_rng(seed).random(8)
    found = loops.heavy_sets(IndexedGraph(graph).native, weights, stability, 5)
    assert found[0][0] == pytest.approx(heaviest_set(graph, weights, stability))
    for weight, S in found:
        assert alpha(graph, S) <= stability
        assert weight == pytest.approx(set_weight(graph, weights, S, stability))


def test_greedy_sets_take_the_64_heaviest_vertices_and_check_their_input():
    native = IndexedGraph(nx.complete_graph(70)).native
    ((_, clique),) = loops.heavy_sets(native, np.arange(1.0, 71), 1, 5)
    assert sorted(clique) == list(range(6, 70))
    assert loops.heavy_sets(native, np.full(70, np.nan), 2, 5) == []
    for weights, stability in ((np.ones(69), 1), (np.ones(70), 3)):
        with pytest.raises(ValueError):
            loops.heavy_sets(native, weights, stability, 5)
