"""Separating a rational point of the affine hull from the polytope with a facet.

A point is an integer vector whose last entry, its denominator, is positive. There are two methods:
a heuristic that prefers facets with few terms, and an exact one that always has an answer.
"""

import random
from collections.abc import Sequence
from fractions import Fraction

import numpy as np
from pyscipopt import LP

from polycheck.explore.discovery.relaxation import TOLERANCE, nonzeros, rounded
from polycheck.explore.discovery.rotation import best_point, raise_to_facet, tighten
from polycheck.explore.simplex import add_row, optimal_point
from polycheck.inequalities.shortening import size
from polycheck.polytope.base import BasePolytope
from polycheck.support.algebra import Vector, dot, solve

_MOST_ROWS = 2000
_OBJECTIVE_SCALE = 2**30  # The engine takes integers, so a cut in floats is scaled and rounded.


def simple_separating_facet(P: BasePolytope, point: Vector) -> Vector | None:
    """Return a facet with few terms that a point violates, or None if the heuristic finds none.

    Each rotation has two results of which the cut is a positive combination, so the point violates
    at least one of them.
    """
    cut = _sparse_cut(P, point)
    if cut is None:
        return None
    cut = P.reduce(tighten(P, cut))
    if not any(cut) or dot(cut, point) <= 0:
        return None
    return raise_to_facet(P, cut, rank=lambda vector: (dot(vector, point) <= 0, size(vector)))


def _sparse_cut(P: BasePolytope, target: Vector) -> Vector | None:
    """Approximate the inequality of least 1-norm that a point violates by 1 and no coloring does.

    Each coefficient is the difference of two columns of a linear program. That has a row for each
    coloring, which is added when the engine finds that the coloring violates the cut.
    """
    length = len(target)
    costs = [1.0] * (length - 1) + [0.0]
    program = LP(sense="minimize")
    program.addCols([[] for _ in range(2 * length)], objs=costs * 2)

    def value_at(point: Sequence[float]) -> list[tuple[int, float]]:
        return nonzeros([*point, *(-entry for entry in point)])

    add_row(program, value_at([entry / target[-1] for entry in target]), least=1.0)
    for _ in range(_MOST_ROWS):
        if (columns := optimal_point(program)) is None:
            return None
        cut = columns[:length] - columns[length:]
        worst = best_point(P, [round(entry * _OBJECTIVE_SCALE) for entry in cut])
        largest = np.abs(cut).max()
        if cut @ worst <= TOLERANCE * max(1.0, largest):
            return rounded(cut / largest)
        add_row(program, value_at(worst), most=0.0)
    return None


def separating_facet(P: BasePolytope, point: Vector) -> Vector | None:
    """Return a facet that a point violates. None proves that the point is in the polytope.

    This walks on a straight line from the inside toward the point, through simplices of colorings.
    Where the line leaves a simplex, the wall is either valid, and so a facet, or has a coloring
    behind it. That coloring then replaces the corner opposite the wall.
    """
    columns = [*P.coordinates, P.variables.count]
    corners = [[P.variables.point(colors)[i] for i in columns] for colors in P.affine_hull.points()]
    # From a random start the line meets no ridge, so no simplex comes twice.
    weights = [random.Random(i).randrange(2**62, 2**63) for i in range(len(columns))]
    start = [dot(weights, coordinate) for coordinate in zip(*corners, strict=True)]
    ends = [[first, point[i]] for first, i in zip(start, columns, strict=True)]
    while True:
        barycentric, _ = solve(list(zip(*corners, strict=True)), ends)
        # The line leaves by the wall opposite the corner whose weight reaches zero first.
        exits = [
            (Fraction(at_start, -at_point), corner)
            for corner, (at_start, at_point) in enumerate(barycentric)
            if at_point < 0
        ]
        if not exits:
            return None
        _, opposite = min(exits)
        normal, _ = solve(corners, [[-1 if i == opposite else 0] for i in range(len(corners))])
        wall = [0] * len(point)
        for i, (entry,) in zip(columns, normal, strict=True):
            wall[i] = entry
        behind = best_point(P, wall)
        if dot(wall, behind) <= 0:
            return wall
        corners[opposite] = [behind[i] for i in columns]
