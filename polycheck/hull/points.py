"""A set of 0/1 points, in the coordinates that a hull computation needs, and maps of it."""

import hashlib
import math
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from polycheck.support.algebra import Rows, pivots, rank, solve

Permutation: TypeAlias = NDArray[np.int32]
"""A permutation of the points, which takes point i to point ``permutation[i]``."""

AffineMap: TypeAlias = Sequence[Mapping[int, int]]
"""An affine map, as a linear form for each coordinate of the image.

A form takes the position of a variable to its coefficient. The position after the last variable
holds the constant.
"""


class PointSet:
    """Distinct 0/1 points, in the order in which a double description should take them.

    The points may lie in a proper subspace. ``coordinates`` chooses as many of their entries as the
    dimension, which determine the others. Each of ``rows`` is a 1 followed by those entries of a
    point, so the rows span their space.

    An inequality is written in two ways. A *normal* a stands for ``rows @ a >= 0``. A *vector* has
    ``width`` entries and stands for ``vector · (point, 1) <= 0``, as in the rest of the package.
    """

    def __init__(self, points: NDArray[np.uint8], coordinates: Sequence[int]) -> None:
        self.points = points
        self.dimension = len(coordinates)
        self.width = points.shape[1] + 1
        self._columns = [points.shape[1], *coordinates]  # Where a vector has a normal's entries.
        ones = np.ones((len(points), 1), np.uint8)
        self.rows = np.ascontiguousarray(np.hstack([ones, points[:, self._columns[1:]]]))

    def __len__(self) -> int:
        return len(self.points)

    def vectors(self, normals: Rows | NDArray) -> NDArray:
        """Turn normals into vectors. If the normals are lists, the array holds Python integers."""
        entries = normals if isinstance(normals, np.ndarray) else np.array(normals, object)
        vectors = np.zeros((len(entries), self.width), entries.dtype)
        vectors[:, self._columns] = -entries.reshape(-1, len(self._columns))
        return vectors

    def normals(self, vectors: NDArray) -> NDArray:
        """Turn vectors that :meth:`vectors` returned back into normals."""
        return np.asarray(-vectors[:, self._columns])

    def slacks(self, vector: Sequence[int]) -> NDArray:
        """Return the slack of an inequality at each point. A negative slack is a violation."""
        form = exact_form(vector)
        return np.asarray(-(self.points @ form[:-1] + form[-1]))

    @cached_property
    def ascending(self) -> Permutation:
        """The positions of the points, sorted so that the points are in lexicographic order."""
        return np.argsort(row_keys(self.points)).astype(np.int32)

    def checksum(self) -> str:
        """Return a SHA-256 digest of the set, which does not depend on the order of the points."""
        text = self.points[self.ascending] + ord("0")
        return hashlib.sha256(b"".join(row.tobytes() + b"\n" for row in text)).hexdigest()

    def permutation(self, affine_map: AffineMap) -> Permutation | None:
        """Return the permutation of the points that a map makes, or None if it makes none."""
        images = mapped(self.points, affine_map)
        permutation = np.empty(len(self), np.int32)
        permutation[np.argsort(row_keys(images != 0))] = self.ascending
        return permutation if np.array_equal(self.points[permutation], images) else None

    def is_affine(self, permutation: Permutation) -> bool:
        """Return whether some affine map makes this permutation of the points.

        That is so exactly if the columns of the images lie in the span of those of the points.
        """
        both = np.hstack([self.rows, self.rows[permutation]])
        return rank(gram_matrix(both).tolist()) == self.dimension + 1

    def on_normals(self, permutation: Permutation) -> Rows:
        """Return a symmetry's matrix, which takes a normal to a multiple of its image."""
        moved = self.rows[permutation[self._basis]]
        return solve(moved.tolist(), self.rows[self._basis].tolist())[0]

    @cached_property
    def _basis(self) -> list[int]:
        """The positions of some rows that form a basis."""
        return pivots(self.rows.T.tolist())


def mapped(points: NDArray[np.uint8], affine_map: AffineMap) -> NDArray[np.uint8]:
    """Return the images of some points, with a 2 for each entry that is neither 0 nor 1."""
    columns = np.vstack([points.T, np.ones((1, len(points)), np.uint8)])
    images = np.empty((len(affine_map), len(points)), np.uint8)
    for image, terms in zip(images, affine_map, strict=True):
        values = exact_form(list(terms.values())) @ columns[list(terms)]
        image[:] = np.where((values == 0) | (values == 1), values, 2)
    return images.T


def exact_form(coefficients: Sequence[int]) -> NDArray:
    """Return a linear form as an array of a type in which its values at 0/1 points fit."""
    return np.array(coefficients, np.int64 if sum(map(abs, coefficients)) < 2**63 else object)


def gram_matrix(points: NDArray[np.uint8]) -> NDArray[np.int64]:
    """Compute ``points.T @ points`` for a 0/1 matrix, by counting bits."""
    padded = np.zeros((points.shape[1], 64 * math.ceil(len(points) / 64)), dtype=np.uint8)
    padded[:, : len(points)] = points.T
    words = np.packbits(padded, axis=1).view(np.uint64)
    return np.array([np.bitwise_count(words & row).sum(axis=1, dtype=np.int64) for row in words])


def row_keys(points: NDArray) -> NDArray[np.void]:
    """Return one key for each 0/1 row, such that the keys sort and compare as the rows do."""
    bits = points if points.shape[1] else np.zeros((len(points), 1), np.uint8)
    packed = np.ascontiguousarray(np.packbits(bits, axis=1))
    return packed.view(f"V{packed.shape[1]}").ravel()
