"""Turning a valid inequality about its face until it is a facet, in exact integers.

An inequality is a vector here, and is read as ``vector · point <= 0``. A point ends with a 1, so
the vector's last entry is its constant.
"""

from collections.abc import Callable, Iterator
from typing import Any

from polycheck.inequalities.shortening import size
from polycheck.polytope.base import BasePolytope
from polycheck.support.algebra import Vector, combine, dot, independent, primitive
from polycheck.support.limits import poll


def best_point(P: BasePolytope, vector: Vector) -> Vector:
    """Return a coloring that maximizes a linear form, as a 0/1 vector with a final 1."""
    poll()
    return P.variables.point(P.engine.maximize(vector))


def tighten(P: BasePolytope, vector: Vector) -> Vector:
    """Return the valid inequality with these coefficients at which some coloring is tight."""
    return primitive([*vector[:-1], vector[-1] - dot(vector, best_point(P, vector))])


def rotate(P: BasePolytope, valid: Vector, direction: Vector) -> Vector:
    """Turn an inequality toward a form that is zero on its face, until it meets a new coloring.

    That coloring maximizes direction / slack. Dinkelbach's iteration finds it, starting from the
    coloring with the most slack.
    """
    point = best_point(P, [-entry for entry in valid])
    while True:
        turned = primitive(combine(dot(direction, point), valid, -dot(valid, point), direction))
        point = best_point(P, turned)
        if dot(turned, point) <= 0:
            return turned


def raise_to_facet(P: BasePolytope, valid: Vector, rank: Callable[[Vector], Any] = size) -> Vector:
    """Return a facet whose face contains that of ``valid``, which must be proper and not empty.

    Each step turns about one further equation of the face. It can turn either way, and the
    inequality is a positive combination of the two results. The one that is smaller by ``rank`` is
    taken.
    """
    valid = P.reduce(valid)
    while directions := independent(sorted(P.face_equations(valid) or (), key=size), [valid]):
        either_way = (directions[0], [-entry for entry in directions[0]])
        valid = min((rotate(P, valid, direction) for direction in either_way), key=rank)
    return valid


def implying_facets(P: BasePolytope, valid: Vector) -> Iterator[Vector]:
    """Yield facets of which this inequality is a positive combination, modulo the equations.

    Each facet is subtracted with as large a multiple as leaves the rest valid. The rest has a
    larger face, so there are at most as many facets as the face has codimension.
    """
    valid = P.reduce(valid)
    while True:
        facet = raise_to_facet(P, valid)
        yield facet
        if facet == valid:
            return
        valid = rotate(P, valid, [-entry for entry in facet])
