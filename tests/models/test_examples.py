"""The models of docs/examples, each against what is published about it."""

import itertools
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

from polycheck import Polytope, compute_hull
from tests import oracle
from tests.polytope.hull.reference import faces

EXAMPLES = Path(__file__).parents[2] / "docs/examples"
GRAPHS = nx.graph_atlas_g()[1:53]  # All graphs on 1 to 5 vertices.


def test_a_clique_gives_a_facet_of_the_stable_set_polytope_exactly_if_it_is_maximal():
    """Padberg (1973)."""
    for graph in GRAPHS:
        P = Polytope(graph, model=EXAMPLES / "stable_sets.py")
        cliques = map(frozenset, nx.enumerate_all_cliques(graph))
        facets = {Q for Q in cliques if P.check(P.x.sum(Q) <= 1).is_facet}
        assert facets == set(map(frozenset, nx.find_cliques(graph)))


def test_the_optimum_of_the_partial_ordering_model_is_the_chromatic_number():
    """Jabrayilov and Mutzel (2018)."""
    for graph in GRAPHS[::3]:
        P = Polytope(graph, model=EXAMPLES / "partial_ordering.py")
        value, _ = P.maximize(-1 - P.y.sum(range(1, P.n + 1), 0))
        assert -value == min(map(len, oracle.partitions(graph, equitable=False)))


def shifted_column_inequalities(P):
    """Yield x(B) <= x(S) for the bar B of each (i, j), with rows from 1, and each shifted column
    S.
    """
    for j, i in itertools.combinations_with_replacement(range(2, P.n + 1), 2):
        bar = P.sum(P.x[i - 1, k] for k in range(j, i + 1))
        for columns in itertools.combinations_with_replacement(range(1, j), i - j + 1):
            yield bar <= P.sum(P.x[c + diagonal - 1, c] for diagonal, c in enumerate(columns))


@pytest.mark.parametrize("n", [4, 5, 6])
def test_bounds_and_shifted_column_inequalities_describe_the_partitioning_orbitope(n):
    """Kaibel and Pfetsch (2008)."""
    P = Polytope(nx.empty_graph(n), model=EXAMPLES / "orbitope.py")
    points = np.hstack([P.points(), np.ones((P.coloring_count, 1), int)])
    published = [*shifted_column_inequalities(P), *(x >= 0 for x in P.x.values())]
    facets = faces(points, [facet.vector() for facet in compute_hull(P, jobs=1).facets()])
    assert P.dimension == n * (n - 1) // 2
    assert set(facets) <= set(faces(points, [row.vector() for row in published]))


def test_a_column_inequality_is_a_facet_of_the_orbitope_though_not_with_w():
    column, graph = "x[3,3] + x[3,4] <= x[1,2] + x[2,2]", nx.empty_graph(4)
    assert Polytope(graph, model=EXAMPLES / "orbitope.py").check(column).is_facet
    with_w = Polytope(graph, equitable=False, model="ordered")
    assert with_w.check(column).kind == "lower face"
