"""Separating a rational point from the polytope with a facet.

A point is an integer vector whose last entry, its denominator, is positive.
"""

import random
from fractions import Fraction

from polycheck.explore.discovery.relaxation import sparse_cut
from polycheck.explore.discovery.rotation import best_point, raise_to_facet, tighten
from polycheck.inequalities.shortening import size
from polycheck.polytope.base import BasePolytope
from polycheck.support.algebra import Vector, dot, solve


def simple_separating_facet(P: BasePolytope, point: Vector) -> Vector | None:
    """A facet that a point of the affine hull violates, or None if this shortcut finds none."""
    cut = sparse_cut(P, point)
    if cut is None:
        return None
    cut = P.reduce(tighten(P, cut))
    if not any(cut) or dot(cut, point) <= 0:
        return None
    return raise_to_facet(P, cut, lambda vector: (dot(vector, point) <= 0, size(vector)))


def separating_facet(P: BasePolytope, point: Vector) -> Vector | None:
    """A facet that a point of the affine hull violates. None proves that it is in the polytope.

    This walks from the inside toward the point, through simplices of colorings. Where the way
    leaves a simplex, the wall is either valid, and so a facet, or has a coloring behind it, which
    replaces the corner opposite the wall.
    """
    columns = [*P.coordinates, P.variables.count]
    corners = [[P.variables.point(colors)[i] for i in columns] for colors in P.affine_hull.points()]
    # From a random start the way meets no ridge, so no simplex comes twice.
    weights = [random.Random(i).randrange(2**62, 2**63) for i in range(len(columns))]
    ends = [
        [dot(weights, row), point[i]]
        for row, i in zip(zip(*corners, strict=True), columns, strict=True)
    ]
    while True:
        barycentric, _ = solve(list(zip(*corners, strict=True)), ends)
        exits = [
            (Fraction(start, -end), i) for i, (start, end) in enumerate(barycentric) if end < 0
        ]
        if not exits:
            return None
        _, leaving = min(exits)
        normal, _ = solve(corners, [[-(i == leaving)] for i in range(len(corners))])
        wall = [0] * len(point)
        for i, (entry,) in zip(columns, normal, strict=True):
            wall[i] = entry
        behind = best_point(P, wall)
        if dot(wall, behind) <= 0:
            return wall
        corners[leaving] = [behind[i] for i in columns]
