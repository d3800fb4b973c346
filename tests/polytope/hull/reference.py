"""What the hull tests compare with. A facet is the set of the points on it."""

from functools import cache

import cdd
import networkx as nx
import numpy as np

from polycheck.polytope.hull import compute_hull
from polycheck.polytope.polytope import Polytope
from tests import oracle


def polytope(graph6):
    return Polytope(nx.from_graph6_bytes(graph6.encode()))


@cache
def hull_of(graph6):
    return compute_hull(polytope(graph6), jobs=1)


def points_of(graph):
    """The colorings by brute force, each with a final 1."""
    return np.array([[*oracle.vector(graph, c), 1] for c in oracle.colorings(graph)])


def faces(points, vectors):
    """The faces of some inequalities ``vector <= 0``, sorted. Each must be valid."""
    values = np.array(list(vectors), np.int64).reshape(-1, points.shape[1]) @ points.T
    assert (values <= 0).all()
    return sorted(tuple(np.flatnonzero(row == 0).tolist()) for row in values)


def facets_of(hull):
    return faces(points_of(hull.polytope.graph), (facet.vector() for facet in hull.facets()))


def facets_by_cddlib(points):
    """The facets of points that end in 1, without polycheck's adapter or coordinates."""
    matrix = cdd.Matrix([[1, *point[:-1]] for point in points.tolist()], number_type="fraction")
    matrix.rep_type = cdd.RepType.GENERATOR
    rows = cdd.Polyhedron(matrix).get_inequalities()
    proper = [[*row[1:], row[0]] for i, row in enumerate(rows) if i not in rows.lin_set]
    values = np.array(proper, object).reshape(-1, points.shape[1]) @ points.T.astype(object)
    return sorted(tuple(np.flatnonzero(row == 0).tolist()) for row in values if not row.all())
