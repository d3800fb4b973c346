"""The steps of the decomposition in unbounded integers, for the cases that overflow 64 bits.

Here each of the ``points`` starts with 1, and together they span their space. A facet is given as
the positions of the points on it.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from polycheck.hull import cddlib
from polycheck.support.algebra import Rows, Vector, dot, null_space, pivots


def facets(points: Rows) -> Iterator[list[int]]:
    """Yield all facets."""
    for row in cddlib.facets(points):
        yield [i for i, point in enumerate(points) if dot(row, point) == 0]


def normal(points: Rows, facet: Sequence[int]) -> Vector:
    """Return the primitive linear form that is zero on a facet and positive at the other points."""
    width = len(points[0])
    (row,) = null_space([points[i] for i in facet], range(width), width)
    inward = any(dot(row, point) > 0 for point in points)
    return row if inward else [-entry for entry in row]


def neighbors(points: Rows, facet: Sequence[int]) -> Iterator[list[int]]:
    """Yield the facets that share a ridge with this one.

    cddlib finds the ridges. The neighbor across a ridge has the normal ``ridge - turn * own``, with
    the largest ``turn`` that keeps it valid.
    """
    own = normal(points, facet)
    heights = [dot(own, point) for point in points]
    columns = pivots([points[i] for i in facet])
    projected = [[point[column] for column in columns] for point in points]
    for ridge in cddlib.facets([projected[i] for i in facet]):
        pairs = [(dot(ridge, p), height) for p, height in zip(projected, heights, strict=True)]
        turn = min(Fraction(slack, height) for slack, height in pairs if height)
        yield [i for i, (slack, height) in enumerate(pairs) if slack == turn * height]
