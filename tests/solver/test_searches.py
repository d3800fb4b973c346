"""Each C++ search on its own."""

import random

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from polycheck._native import loops
from polycheck.solver.bounds import has_stable_set, large_clique
from polycheck.solver.indexed import IndexedGraph
from polycheck.solver.parallel import SharedSearch
from polycheck.support.limits import poll
from tests.solver import cases


def dsatur(graph, k):
    return loops.DsaturSearch(graph.native, k, large_clique(graph), equitable=True)


def dsatur_without_clique(graph, k):
    return loops.DsaturSearch(graph.native, k, [], equitable=True)


def partition(graph, k, plain_classes=0):
    sets = loops.list_stable_sets(graph.native, k, 10**6, 10**10, poll)
    return loops.PartitionSearch(sets, plain_classes)


def partition_without_relaxation(graph, k):
    return partition(graph, k, plain_classes=k)


def partition_with_both(graph, k):
    return partition(graph, k, plain_classes=3)


ENGINES = [
    dsatur,
    dsatur_without_clique,
    partition,
    partition_without_relaxation,
    partition_with_both,
]


def finish(search):
    outcome = search.advance(10**12, poll)
    return search.coloring() if outcome == loops.Outcome.FOUND else None


def finish_in_pieces(search):
    """Split after every node, and take the pieces in a random order."""
    rng, pieces = random.Random(0), [search]
    while pieces:
        piece = pieces.pop(rng.randrange(len(pieces)))
        outcome = piece.advance(200, poll)
        if outcome == loops.Outcome.FOUND:
            return piece.coloring()
        if outcome == loops.Outcome.OPEN:
            pieces.append(piece)
            if len(pieces) < 20 and (other := piece.split()):
                pieces.append(other)
    return None


def assert_decides(graph, k, feasible, engines=ENGINES):
    indexed = IndexedGraph(graph)
    for engine in engines:
        for run in (finish, finish_in_pieces):
            colors = run(engine(indexed, k))
            assert (colors is not None) == feasible, (engine.__name__, run.__name__, k)
            assert colors is None or cases.is_k_coloring(graph, colors, k)


@settings(max_examples=150)
@given(cases.graphs())
def test_every_engine_decides_every_k(graph):
    feasible = cases.feasible_ks(graph)
    for k in range(1, len(graph) + 1):
        assert cases.is_feasible(graph, k) == (k in feasible)
        assert_decides(graph, k, k in feasible)


@pytest.mark.parametrize("kinds", [6, 11, 16])
def test_engines_agree_with_a_plain_search_where_they_must_backtrack(kinds):
    rng = random.Random(kinds)
    for _ in range(25):
        graph = cases.blown_up(16, kinds, rng.uniform(0.3, 0.8), rng)
        for k in range(2, 9):
            assert_decides(graph, k, cases.is_feasible(graph, k))


def test_the_two_searches_agree_at_the_threshold_of_larger_graphs():
    for seed in range(40):
        graph = nx.gnp_random_graph(36, 0.4 + seed / 100, seed)
        k = len(large_clique(IndexedGraph(graph)))
        while not finish(dsatur(IndexedGraph(graph), k)):
            assert_decides(graph, k, False, [partition])
            k += 1
        assert_decides(graph, k, True, [dsatur, partition])


@pytest.mark.parametrize(("n", "k", "density"), [(40, 8, 0.7), (66, 22, 0.95), (129, 43, 0.97)])
def test_a_planted_coloring_is_found_in_sets_of_one_two_and_three_words(n, k, density):
    for seed in range(3):
        graph = nx.gnp_random_graph(n, density, seed)
        graph.remove_edges_from([(u, v) for u, v in graph.edges if (u - v) % k == 0])
        assert_decides(graph, k, True, [partition, partition_with_both])
        sparse = nx.gnp_random_graph(n, 8 / n, seed)
        sparse.remove_edges_from([(u, v) for u, v in sparse.edges if (u - v) % 3 == 0])
        assert_decides(sparse, 3, True, [dsatur])


@given(cases.graphs(largest=7))
def test_dsatur_without_equity_finds_the_chromatic_number(graph):
    k = 1
    while not (colors := finish(loops.DsaturSearch(IndexedGraph(graph).native, k, [], False))):
        k += 1
    assert all(colors[u] != colors[v] for u, v in graph.edges)
    assert k == min(
        max(nx.greedy_color(graph, lambda *_, order=order: order).values()) + 1
        for order in optimal_orders(graph)
    )


def optimal_orders(graph):
    """Vertex orders that list maximal stable sets in turn. Greedy is optimal on one of them."""
    if not graph:
        yield []
    for stable in nx.find_cliques(nx.complement(graph)):
        for rest in optimal_orders(graph.subgraph(set(graph) - set(stable))):
            yield stable + rest


@given(cases.graphs(largest=9), st.integers(1, 9))
def test_all_stable_sets_of_the_two_sizes_are_listed_or_none(graph, k):
    n, native = len(graph), IndexedGraph(graph).native
    k = min(k, n)
    stable = nx.enumerate_all_cliques(nx.complement(graph))
    count = sum(len(s) in (n // k, -(-n // k)) for s in stable)
    assert len(loops.list_stable_sets(native, k, count, 10**9, poll)) == count
    if count:
        assert loops.list_stable_sets(native, k, count - 1, 10**9, poll) is None
    assert loops.list_stable_sets(native, k, count, 0, poll) is None


def test_the_relaxation_refutes_at_the_root_what_takes_branching_without_it():
    graph = IndexedGraph(nx.gnp_random_graph(70, 0.7, 70005))
    with_bound, without = partition(graph, 17), partition_without_relaxation(graph, 17)
    assert finish(with_bound) is finish(without) is None
    assert with_bound.nodes == 1 < without.nodes


def test_twins_are_not_permuted():
    search = dsatur(IndexedGraph(nx.complete_bipartite_graph(41, 41)), 3)
    assert search.advance(10**8, poll) == loops.Outcome.EXHAUSTED


def test_threads_visit_each_node_once():
    graph = IndexedGraph(nx.mycielski_graph(6))
    alone, shared = dsatur(graph, 5), SharedSearch(dsatur(graph, 5), threads=4)
    assert finish(alone) is None
    while not shared.exhausted:
        shared.advance(10**6)
    assert (shared.colors, shared.nodes) == (None, alone.nodes)


@given(cases.graphs(largest=14))
def test_the_clique_is_maximum(graph):
    clique = large_clique(IndexedGraph(graph))
    assert nx.density(graph.subgraph(clique)) == (len(clique) > 1)
    assert len(clique) == max(map(len, nx.find_cliques(graph)))


@given(cases.graphs(largest=14), st.integers(1, 8))
def test_a_stable_set_is_found_exactly_up_to_alpha(graph, size):
    alpha = max(map(len, nx.find_cliques(nx.complement(graph))))
    assert has_stable_set(IndexedGraph(graph), size, work=10**9) == (size <= alpha)
    assert has_stable_set(IndexedGraph(graph), size, work=0) in (None, size <= alpha)


def test_a_clique_search_that_stops_early_claims_nothing():
    native = IndexedGraph(nx.gnp_random_graph(100, 0.7, 1)).native
    assert loops.find_clique(native, 0, 100, 10**9, poll)[1]
    assert not loops.find_clique(native, 0, 100, 0, poll)[1]
    assert not loops.find_clique(native, 0, 3, 10**9, poll)[1]


@pytest.mark.parametrize(
    "misuse",
    [
        lambda _: loops.SearchGraph(np.zeros((2, 3), bool)),
        lambda _: loops.SearchGraph(np.eye(2, dtype=bool)),
        lambda _: loops.SearchGraph(np.eye(2, k=1, dtype=bool)),
        lambda path: loops.DsaturSearch(path, 0, [], True),
        lambda path: loops.DsaturSearch(path, 4, [], True),
        lambda path: loops.DsaturSearch(path, 2, [0, 2], True),
        lambda path: loops.DsaturSearch(path, 2, [3], True),
        lambda path: loops.TabuSearch(path, 2, [0, 1], 0, 10),
        lambda path: loops.TabuSearch(path, 2, [0, 1, 2], 0, 10),
        lambda path: loops.TabuSearch(path, 2, [0, 1, 0], 0, -1),
        lambda path: loops.TabuSearch(path, -1, [-1, -1, -1], 0, 10),
        lambda path: loops.EvictionSearch(path, 2, [0, 1, 2], 0, 1),
        lambda path: loops.EvictionSearch(path, 4, [0, 1, 2], 0, 1),
        lambda path: loops.MemeticSearch(path, 0, 0, 100),
        lambda path: loops.MemeticSearch(path, 2, 0, 0),
        lambda path: loops.list_stable_sets(path, 0, 10, 10, poll),
    ],
)
def test_bad_arguments_are_refused(misuse):
    with pytest.raises(ValueError, match=r"\w"):
        misuse(IndexedGraph(nx.path_graph(3)).native)
