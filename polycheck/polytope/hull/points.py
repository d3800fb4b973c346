"""The polytope as a hull code wants it: full-dimensional points, and a group that permutes them."""

from collections.abc import Sequence
from operator import itemgetter

import numpy as np
from numpy.typing import NDArray

from polycheck.polytope.polytope import Polytope

MAX_LISTED_ORDER = 6_000


class PointSet:
    """The colorings, in the order that keeps a double description small.

    Each of ``rows`` is 1 and then a coloring's values of ``P.coordinates``. A *normal* a stands for
    ``rows @ a >= 0``, and a *vector* for ``vector · (x, w, 1) <= 0``, as everywhere else.
    """

    def __init__(self, P: Polytope) -> None:
        self._P = P
        points = P.points().astype(np.int64)
        x, w = np.hsplit(points, [P.n * P.n])
        by_color = x.reshape(-1, P.n, P.n).transpose(2, 1, 0).reshape(P.n * P.n, -1)
        order = np.lexsort([*-by_color[::-1], -w.sum(axis=1)])  # The last key decides first.
        self._points = np.hstack([points[order], np.ones((len(points), 1), np.int64)])
        self._columns = [P.variables.count, *P.coordinates]
        self.rows: NDArray[np.uint8] = np.ascontiguousarray(
            self._points[:, self._columns], np.uint8
        )

    def vectors(self, normals: Sequence[Sequence[int]] | NDArray) -> NDArray:
        """The vectors of some normals. Lists give an array of Python integers."""
        entries = normals if isinstance(normals, np.ndarray) else np.array(normals, object)
        vectors = np.zeros((len(entries), self._points.shape[1]), entries.dtype)
        vectors[:, self._columns] = -entries.reshape(-1, len(self._columns))
        return vectors

    def slacks(self, vector: Sequence[int]) -> NDArray:
        """By how much each point satisfies a vector's inequality."""
        small = sum(map(abs, vector)) < 2**63
        return np.asarray(-(self._points @ np.array(vector, np.int64 if small else object)))

    def images(self) -> NDArray[np.uint16]:
        """The image of each point, by row, under each element of a group, by column.

        The group is the polytope's, or only its color swaps where that is too large to list.
        """
        P = self._P
        generators = P.symmetry.generators
        if P.symmetry.order > MAX_LISTED_ORDER:
            generators = [
                tuple(i - i % P.n + image % P.n for i, image in enumerate(generator))
                for generator in generators
            ]
        moves = list(map(self._on_points, generators))
        identity = tuple(range(P.variables.count))
        elements, images = [identity], {identity: np.arange(len(self.rows), dtype=np.uint16)}
        for element in elements:
            for generator, move in zip(generators, moves, strict=True):
                product = itemgetter(*element)(generator)
                if product not in images:
                    images[product] = move[images[element]]
                    elements.append(product)
        return np.stack(list(images.values()), axis=1)

    def _on_points(self, permutation: Sequence[int]) -> NDArray[np.uint16]:
        """A permutation of the variables, as one of the points, which are read as binary codes."""
        points = self._points[:, :-1]
        codes = points @ (1 << np.arange(len(permutation)))
        moved = points @ (1 << np.array(permutation))
        order = np.argsort(codes)
        return np.asarray(order[np.searchsorted(codes, moved, sorter=order)], np.uint16)
