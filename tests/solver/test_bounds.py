"""The bounds and the tests of one k that need no search."""

import random

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from polycheck.graphs.bitsets import members
from polycheck.solver.bounds import large_clique, lower_bound
from polycheck.solver.clique_flow import CliqueFlow, _clique_partition, _Flow
from polycheck.solver.components import core_components, join_refutes, two_coloring
from polycheck.solver.indexed import IndexedGraph
from polycheck.solver.matching import pair_coloring, stable_pairs
from tests.solver import cases


@settings(max_examples=200)
@given(cases.graphs())
def test_nothing_feasible_is_refuted_and_exact_tests_miss_nothing(graph):
    indexed, feasible, n = IndexedGraph(graph), cases.feasible_ks(graph), len(graph)
    assert lower_bound(indexed) <= min(feasible)
    flows = [CliqueFlow(indexed, clique) for clique in nx.find_cliques(graph)]
    for k in feasible:
        assert not join_refutes(indexed, k)
        assert not any(flow.refutes(k) for flow in flows)
    exact = [(k, pair_coloring(indexed, k)) for k in range(-(-n // 2), n + 1)]
    for k, colors in [*exact, (2, two_coloring(indexed))] if n > 1 else exact:
        assert (colors is not None) == (k in feasible)
        assert colors is None or cases.is_k_coloring(graph, colors, k)


def test_whatever_is_refuted_on_larger_graphs_is_infeasible():
    rng, refuted_by_flow_alone = random.Random(1), 0
    for _ in range(100):
        graph = cases.blown_up(14, rng.randint(4, 14), rng.random(), rng)
        indexed = IndexedGraph(graph)
        bound, flow = lower_bound(indexed), CliqueFlow(indexed, large_clique(indexed))
        for k in range(1, 15):
            easily = k < bound or join_refutes(indexed, k)
            if easily or flow.refutes(k):
                assert not cases.is_feasible(graph, k)
                refuted_by_flow_alone += not easily
    assert refuted_by_flow_alone > 0


@pytest.mark.parametrize(
    ("graph", "bound"),
    [
        (nx.empty_graph(0), 0),
        (nx.empty_graph(5), 1),
        (nx.complete_graph(6), 6),
        (nx.star_graph(20), 11),
        (nx.complement(nx.cycle_graph(9)), 5),
    ],
)
def test_each_bound_can_be_the_best(graph, bound):
    assert lower_bound(IndexedGraph(graph)) == bound


@given(cases.graphs(largest=16), st.integers(1, 5))
def test_the_flow_is_maximum(graph, room):
    indexed = IndexedGraph(graph)
    classes = [
        _clique_partition(indexed.masks, indexed.non_neighbors(q)) for q in large_clique(indexed)
    ]
    network = nx.empty_graph(["source", "sink"], nx.DiGraph)
    for j, parts in enumerate(classes):
        network.add_edge("source", (j,), capacity=room)
        for v, part in parts.items():
            assert all(u == v or graph.has_edge(u, v) for u in members(part))
            nx.add_path(network, [(j,), (j, part), v, "sink"], capacity=1)
    flow = _Flow(classes)
    flow.grow(room - 1)
    assert flow.grow(1) == nx.maximum_flow_value(network, "source", "sink")


def test_the_matching_is_maximum():
    for seed in range(150):
        complement = nx.gnm_random_graph(30, 25 + seed // 4, seed)
        pairs = stable_pairs(IndexedGraph(nx.complement(complement)))
        assert nx.is_matching(complement, set(pairs))
        assert len(pairs) == len(nx.max_weight_matching(complement))


@given(st.lists(st.integers(1, 5), min_size=1, max_size=4))
def test_component_sizes_decide_complete_multipartite_graphs(sizes):
    graph = nx.complete_multipartite_graph(*sizes)
    for k in range(1, len(graph) + 1):
        assert join_refutes(IndexedGraph(graph), k) != cases.is_feasible(graph, k)


@given(cases.graphs(largest=14), st.integers(1, 5))
def test_core_components_are_those_of_networkx(graph, k):
    expected = sorted(map(sorted, nx.connected_components(nx.k_core(graph, k))))
    assert sorted(core_components(IndexedGraph(graph), k)) == expected
