"""The branching rule, beside the symmetry cuts, against brute force."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from polycheck.branch_and_cut import minimize_colors
from polycheck.branch_and_cut.branching import branches
from polycheck.branch_and_cut.formulation import AssignmentProgram
from polycheck.polytope.polytope import Polytope
from polycheck.solver.indexed import IndexedGraph
from tests import oracle


@settings(max_examples=80)
@given(oracle.graphs(largest=6), st.integers(1, 4), st.integers(0, 10**6))
@example(nx.complete_bipartite_graph(2, 4), 3, 0)
@example(nx.empty_graph(6), 3, 1)
def test_the_tree_keeps_a_coloring_of_each_shape_that_the_symmetry_cuts_allow(graph, k, seed):
    """A shape is what remains of a coloring when colors, and twins, are not told apart."""
    generator, k = np.random.default_rng(seed), min(k, len(graph))
    order = tuple(generator.permutation(len(graph)).tolist())
    program = AssignmentProgram(Polytope(graph), IndexedGraph(graph), k, k, order)
    twin = [min(u for u in graph if {*graph[u]} - {v} == {*graph[v]} - {u}) for v in graph]

    def shape(point):
        x, _ = program.split(point)
        return tuple(sorted(tuple(sorted(np.compress(column, twin))) for column in x.T))

    def leaves(lower, upper, points):
        if program.split(lower)[0].any(axis=1).all():
            yield from points
            return
        for ones, zeros in branches(program, generator.random(program.width), lower, upper):
            low, high = lower.copy(), upper.copy()
            program.split(high)[0][ones[0] // k] = high[zeros] = 0
            low[ones] = high[ones] = 1
            if inside := [p for p in points if (low <= p).all() and (p <= high).all()]:
                yield from leaves(low, high, inside)

    def is_in_order(coloring):
        return list(dict.fromkeys(coloring[v] for v in order)) == list(range(1, k + 1))

    colorings = filter(is_in_order, oracle.colorings(graph))
    points = [program.point([coloring[v] for v in graph]) for coloring in colorings]
    assert set(map(shape, leaves(*program.bounds(), points))) == set(map(shape, points))


@pytest.mark.parametrize("cuts", ["all", "classic"])
def test_twins_save_nodes(cuts):
    found = minimize_colors(nx.complete_bipartite_graph(9, 9), cuts=cuts, k=5)
    assert found.status == "infeasible"
    assert found.nodes < 300
