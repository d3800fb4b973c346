import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from polycheck._native import loops
from polycheck.solver.heuristics import tabu_coloring
from polycheck.solver.indexed import IndexedGraph
from polycheck.solver.portfolio import Portfolio
from polycheck.support.limits import poll
from tests import oracle
from tests.solver import cases

SEARCHES = {
    "tabu": lambda graph, k, start: loops.TabuSearch(graph, k, start, 0, 10),
    "eviction": lambda graph, k, start: loops.EvictionSearch(graph, k, start, 0, 1),
    "memetic": lambda graph, k, start: loops.MemeticSearch(graph, k, 0, 100_000),
}


def finds(name, graph, k, work, start=None):
    """Whether the search finds a coloring, which must then be right."""
    search = SEARCHES[name](IndexedGraph(graph).native, k, start or [-1] * len(graph))
    if search.advance(work, poll) != loops.Outcome.FOUND:
        return False
    coloring = {v: color + 1 for v, color in zip(graph, search.coloring(), strict=True)}
    assert oracle.is_equitable(graph, coloring)
    assert max(coloring.values()) == k
    return True


@pytest.mark.parametrize("name", SEARCHES)
@settings(max_examples=40)
@given(graph=cases.graphs(largest=7), rng=st.randoms(use_true_random=True))
def test_each_search_finds_the_feasible_k_of_a_small_graph(name, graph, rng):
    feasible = cases.feasible_ks(graph)
    for k in range(1, len(graph) + 1):
        start = [rng.randrange(-1, k) for _ in graph]
        assert finds(name, graph, k, 1_000_000, start) == (k in feasible)


@pytest.mark.parametrize("name", SEARCHES)
@pytest.mark.parametrize("density", [50, 70, 90])
def test_each_search_reaches_the_optimum_of_a_random_graph(name, density):
    assert finds(name, cases.random_graph(70, density, 0), cases.RANDOM_70[density][0], 10**9)


@pytest.mark.parametrize("name", SEARCHES)
def test_each_search_recovers_from_a_start_with_every_vertex_in_one_class(name):
    graph = nx.complete_bipartite_graph(450, 450)
    assert finds(name, graph, 2, 10**9, [0] * 900)


def test_eviction_saves_the_easy_vertices_for_the_classes_that_need_them():
    """The ten hubs' classes can be filled only by using every one of the isolated vertices."""
    graph = nx.full_join(nx.complete_graph(10), cases.planted_graph(200, 20, 30, 0), ("q", "v"))
    graph.add_nodes_from(range(90))
    assert finds("eviction", graph, 30, 10**8)


def descend(graph, targets, best, jobs, slices):
    portfolio = Portfolio(IndexedGraph(graph), jobs=jobs, seed=0)
    found = next(filter(None, (portfolio.advance(targets, best, 10**7) for _ in range(slices))))
    assert oracle.is_equitable(graph, found)
    return found


@pytest.mark.parametrize("jobs", [1, 3])
def test_the_portfolio_looks_past_an_infeasible_k(jobs):
    graph = nx.complete_bipartite_graph(7, 7)
    best = tabu_coloring(IndexedGraph(graph), 4)
    assert max(descend(graph, range(2, 4), best, jobs, 100).values()) == 2


def test_the_portfolio_finds_a_planted_coloring_and_repeats_itself():
    graph = cases.planted_graph(200, 10, 30, 0)
    first, again = (descend(graph, range(5, 12), None, 2, 200) for _ in range(2))
    assert max(first.values()) <= 11
    assert first == again
