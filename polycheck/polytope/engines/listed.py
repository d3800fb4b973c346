"""The engine that looks at every point of a list.

It shares no elimination with the scan, so each of the two can check the other.
"""

from collections.abc import Iterator, Sequence
from operator import itemgetter
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from polycheck.hull.points import exact_form, gram_matrix
from polycheck.inequalities.variables import Values, Variables
from polycheck.polytope.engines.exhaustive import Exhaustive, exact_hull
from polycheck.polytope.engines.protocol import AffineHull
from polycheck.support.algebra import Vector, independent, null_space
from polycheck.support.limits import poll

Selection: TypeAlias = NDArray[np.intp] | slice

_CHUNK = 1 << 15  # Points are evaluated in chunks of this size, with a poll for each.


class ListedPoints(Exhaustive):
    """An engine whose array ``values`` has a row for each point.

    Here a row is the point's 0/1 vector, and there are no colors or partitions to report. A
    subclass that stores its points in another way overrides :meth:`points` and ``_evaluate``.
    """

    def __init__(self, variables: Variables, values: NDArray[np.uint8]) -> None:
        self.variables, self.values = variables, values

    def points(self, rows: Selection) -> NDArray[np.uint8]:
        """Return some of the points as 0/1 vectors."""
        return self.values[rows]

    def _evaluate(self, form: NDArray, rows: Selection) -> NDArray:
        """Return the values of a linear form at some of the points."""
        support = np.flatnonzero(form[:-1])
        return np.asarray(self.values[rows][:, support] @ form[support] + form[-1])

    def partition_counts(self) -> dict[int, int]:
        return {}

    def is_empty(self) -> bool:
        return not len(self.values)

    def find(self, vector: Vector, k: int) -> Values | None:
        return None

    def maximize(self, vector: Vector) -> Values:
        bests = [(found.max(), start + found.argmax()) for start, found in self._chunks(vector)]
        _, row = max(bests, key=itemgetter(0))
        return self._row(int(row))

    def face(self, vector: Vector, columns: Sequence[int]) -> AffineHull | None:
        # The matrix T of the tight points has the same null space as TᵀT, which is far smaller.
        tight = self._tight(vector)
        if tight is None:
            return None
        gram = np.zeros((len(vector), len(vector)), dtype=np.int64)
        for start in range(0, len(tight), _CHUNK):
            poll()
            points = self._homogeneous(tight[start : start + _CHUNK])
            gram[np.ix_(columns, columns)] += gram_matrix(points[:, columns])
        equations = null_space(gram[list(columns)].tolist(), columns, len(vector))
        return exact_hull(columns, equations, lambda: self._affine_basis(tight, columns))

    def _affine_basis(self, rows: NDArray[np.intp], columns: Sequence[int]) -> list[Values]:
        """Choose an affine basis among some of the points.

        An evenly spaced sample makes the start. Then points that break an equation of the basis so
        far are added, until there is none.
        """
        basis: dict[tuple[int, ...], int] = {}  # It maps each chosen point to its row.
        candidates = rows[:: len(rows) // (2 * len(columns)) + 1].tolist()
        while candidates:
            points = self._homogeneous(np.array(candidates, np.intp)).tolist()
            row_of = dict(zip(map(tuple, points), candidates, strict=True))
            basis |= {tuple(new): row_of[tuple(new)] for new in independent(points, list(basis))}
            equations = null_space(list(basis), columns, self.variables.count + 1)
            breaking = (self._first_breaking(equation, rows) for equation in equations)
            candidates = [row for row in breaking if row is not None]
        return list(map(self._row, basis.values()))

    def _first_breaking(self, equation: Vector, rows: NDArray[np.intp]) -> int | None:
        form = exact_form(equation)
        for start in range(0, len(rows), _CHUNK):
            poll()
            chunk = rows[start : start + _CHUNK]
            if len(breaking := chunk[self._evaluate(form, chunk) != 0]):
                return int(breaking[0])
        return None

    def _tight(self, vector: Vector) -> NDArray[np.intp] | None:
        """Return the rows at which a form is zero, or None if it is positive at some row."""
        tight = [np.zeros(0, np.intp)]
        for start, found in self._chunks(vector):
            if (found > 0).any():
                return None
            tight.append(start + np.flatnonzero(found == 0))
        return np.concatenate(tight)

    def _chunks(self, vector: Vector, rows: range | None = None) -> Iterator[tuple[int, NDArray]]:
        """Yield a form's values at ``rows``, or at all points, as chunks with their first rows."""
        form, rows = exact_form(vector), range(len(self.values)) if rows is None else rows
        for start in rows[::_CHUNK]:
            poll()
            yield start, self._evaluate(form, slice(start, min(start + _CHUNK, rows.stop)))

    def _homogeneous(self, rows: NDArray[np.intp]) -> NDArray[np.uint8]:
        """Return some points as 0/1 vectors, each with a final 1 for the constant."""
        return np.hstack([self.points(rows), np.ones((len(rows), 1), np.uint8)])

    def _row(self, number: int) -> Values:
        return [int(value) for value in self.values[number]]
