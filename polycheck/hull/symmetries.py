"""Finding every affine map that permutes a set of points.

In homogeneous coordinates, these maps are the permutations that keep the products pᵀ(Σ r rᵀ)⁻¹q of
all pairs of points (Bremner, Dutour Sikirić, Pasechnik, Rehn and Schürmann, 2014). They include the
permutations and complements of coordinates. A graph with all those products would limit nauty to a
few hundred points, so the search here computes one point's products when it needs them.
"""

from contextlib import suppress
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from polycheck.hull.points import Permutation, PointSet, gram_matrix
from polycheck.support.algebra import solve
from polycheck.support.limits import poll

MAX_WORK = 10**9
"""The work after which the search gives up, in units of about ten nanoseconds."""

_STEP_WORK = 2_000  # A step costs this much, and one more unit for each point.

Invariants: TypeAlias = NDArray[np.uint64]
"""For each point, a hash of its products with itself and with the points picked so far."""


class Symmetries(NamedTuple):
    """Generators that have each been verified exactly, and whether they generate every symmetry."""

    generators: list[Permutation]
    complete: bool


def affine_symmetries(points: PointSet) -> Symmetries:
    """Find the affine symmetries of some points, or a subgroup if the search runs out of work."""
    if not points.dimension:
        return Symmetries([], complete=True)
    search = _Search(points)
    with suppress(_OutOfWork):
        search.run()
        return Symmetries(search.generators, complete=True)
    return Symmetries(search.generators, complete=False)


class _OutOfWork(Exception):
    pass


class _Search:
    """A backtracking search for generators of the group.

    It first *picks* points, one after another, until all points have different labels. ``_path``
    holds the labels before the first pick and after each one. A symmetry takes these picks to other
    points that lead to the same labels, and is determined by them. So the search tries other picks,
    and reads the permutation off the final labels.
    """

    def __init__(self, points: PointSet) -> None:
        self._points = points
        self._work = 0
        self.generators: list[Permutation] = []
        inverse, _ = solve(
            gram_matrix(points.rows).tolist(), np.eye(points.dimension + 1, dtype=int).tolist()
        )
        # The product of the points p and q is rows[p] @ _factors[:, q], modulo 2^64.
        self._factors = (np.array(inverse, object) % 2**64).astype(np.uint64) @ points.rows.T
        self._path = [_mixed((self._factors * points.rows.T).sum(axis=0))]
        self._picked: list[int] = []
        while (point := _in_smallest_class(self._path[-1])) is not None:
            self._picked.append(point)
            self._path.append(self._pick(self._path[-1], point))
        self._totals = [labels.sum() for labels in self._path]

    def run(self) -> None:
        """Find generators, by trying other points in the place of each pick, from last to first.

        The generators found by then fix the earlier picks, so one point of each of their orbits is
        enough to try.
        """
        for depth in reversed(range(len(self._picked))):
            settled = np.zeros(len(self._points), bool)
            self._settle(settled, np.array([self._picked[depth]]))
            for point in self._choices(self._path[depth], depth):
                if settled[point]:
                    continue
                if (found := self._complete(self._path[depth], depth, point)) is None:
                    self._settle(settled, np.array([point]))
                else:
                    self.generators.append(found)
                    self._settle(settled, np.flatnonzero(settled))

    def _complete(self, labels: Invariants, depth: int, point: int) -> Permutation | None:
        """Find a symmetry that agrees with the picks behind ``labels`` and picks ``point`` next."""
        self._work += _STEP_WORK + len(labels)
        if self._work > MAX_WORK:
            raise _OutOfWork
        labels, depth = self._pick(labels, point), depth + 1
        if labels.sum() != self._totals[depth]:
            return None
        if depth == len(self._picked):
            permutation = np.empty(len(labels), np.int32)
            permutation[np.argsort(self._path[-1])] = np.argsort(labels)
            return permutation if self._points.is_affine(permutation) else None
        attempts = (self._complete(labels, depth, other) for other in self._choices(labels, depth))
        return next((found for found in attempts if found is not None), None)

    def _choices(self, labels: Invariants, depth: int) -> list[int]:
        """Return the points that have the label which the first path picked at this depth."""
        return list(np.flatnonzero(labels == self._path[depth][self._picked[depth]]).tolist())

    def _pick(self, labels: Invariants, point: int) -> Invariants:
        """Return the labels after picking a point, which also sets that point's own label apart."""
        poll()
        sums = labels + self._factors[self._points.rows[point] == 1].sum(axis=0)
        sums[point] = ~sums[point]
        return _mixed(sums)

    def _settle(self, settled: NDArray[np.bool_], points: NDArray) -> None:
        """Mark the orbits of some points, under the generators found so far, in ``settled``."""
        while len(points):
            settled[points] = True
            images = np.unique([generator[points] for generator in self.generators]).astype(int)
            points = images[~settled[images]]


def _in_smallest_class(labels: Invariants) -> int | None:
    """Return a point whose label is shared by the fewest points, or None if all labels differ."""
    _, firsts, sizes = np.unique(labels, return_index=True, return_counts=True)
    shared = sizes > 1
    return int(firsts[shared][sizes[shared].argmin()]) if shared.any() else None


def _mixed(values: Invariants) -> Invariants:
    """Scramble each value by a bijection, so that sums of labels make good hashes."""
    for factor in (0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9):
        values = (values ^ values >> np.uint64(31)) * np.uint64(factor)
    return values ^ values >> np.uint64(29)
