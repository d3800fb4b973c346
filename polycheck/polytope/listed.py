"""The polytope of a list of 0/1 points, which belongs to no graph."""

from collections.abc import Sequence

import networkx as nx
from numpy.typing import ArrayLike

from polycheck.hull.points import AffineMap
from polycheck.models.graphless import PointList
from polycheck.polytope.base import BasePolytope
from polycheck.polytope.variant import Variant


class PointPolytope(BasePolytope):
    """The convex hull of the rows of a 0/1 matrix, in the variables ``names`` or x1, x2, ...

    A repeated row counts once. Where a graph's polytope gives a coloring, this one gives a dict
    from the name of each variable to its value. ``maps`` are symmetries that came with the points.
    If there are any, :func:`compute_hull` uses the group that they generate, and otherwise it finds
    a group itself.

    >>> PointPolytope([[0, 0, 1], [0, 1, 0], [1, 0, 0]]).dimension
    2
    """

    def __init__(
        self,
        points: ArrayLike,
        names: Sequence[str] | None = None,
        source: str | None = None,
        maps: Sequence[AffineMap] = (),
    ) -> None:
        model = PointList(points, names, source)
        super().__init__(Variant(model=model), model.formulate(nx.Graph()))
        self.maps = maps
