"""The engine that looks at every point of a list. It shares no elimination with the scan."""

from collections.abc import Iterator, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from polycheck.hull.points import exact_form, gram_matrix
from polycheck.inequalities.variables import Values, Variables
from polycheck.polytope.engines.exhaustive import Exhaustive, FaceBasis, flat
from polycheck.polytope.engines.protocol import Flat
from polycheck.support.algebra import Vector, independent, null_space
from polycheck.support.limits import poll

Selection: TypeAlias = NDArray[np.intp] | slice

_CHUNK = 1 << 15


class ListedPoints(Exhaustive):
    """``values`` has a row for each point. Here that is its 0/1 vector."""

    def __init__(self, variables: Variables, values: NDArray[np.uint8]) -> None:
        self.variables, self.values = variables, values

    def points(self, rows: Selection) -> NDArray[np.uint8]:
        """Some points as 0/1 vectors."""
        return self.values[rows]

    def _evaluate(self, form: NDArray, rows: Selection) -> NDArray:
        """A linear form's value at some points."""
        support = np.flatnonzero(form[:-1])
        return np.asarray(self.values[rows][:, support] @ form[support] + form[-1])

    def partition_counts(self) -> dict[int, int]:
        return {}

    def is_empty(self) -> bool:
        return not len(self.values)

    def find(self, vector: Vector, k: int) -> Values | None:
        return None

    def maximize(self, vector: Vector) -> Values:
        bests = [(found.max(), -(start + found.argmax())) for start, found in self._chunks(vector)]
        return self._row(-int(max(bests)[1]))

    def _flat(self, vector: Vector, columns: Sequence[int]) -> Flat | None:
        """The tight points T have the null space of their Gram matrix TᵀT, which is small."""
        tight = self._tight(vector)
        if tight is None:
            return None
        gram = np.zeros((len(vector), len(vector)), dtype=np.int64)
        for start in range(0, len(tight), _CHUNK):
            poll()
            points = self._homogeneous(tight[start : start + _CHUNK])
            gram[np.ix_(columns, columns)] += gram_matrix(points[:, columns])
        equations = null_space(gram[list(columns)].tolist(), columns, len(vector))
        return flat(columns, equations, lambda: self._spanned(vector, columns, tight).basis)

    def face(self, vector: Vector, columns: Sequence[int]) -> FaceBasis | None:
        tight = self._tight(vector)
        return None if tight is None else self._spanned(vector, columns, tight)

    def _spanned(
        self, vector: Vector, columns: Sequence[int], tight: NDArray[np.intp]
    ) -> FaceBasis:
        """Add tight points that break an equation of the basis so far, until none does."""
        basis: dict[tuple[int, ...], int] = {}
        strays = tight[:: len(tight) // (2 * len(columns)) + 1].tolist()
        while True:
            rows = self._homogeneous(np.array(strays, np.intp)).tolist()
            numbers = dict(zip(map(tuple, rows), strays, strict=True))
            basis |= {tuple(row): numbers[tuple(row)] for row in independent(rows, list(basis))}
            equations = null_space(list(basis), columns, len(vector))
            strays = [row for equation in equations for row in self._first_off(equation, tight)]
            if not strays:
                return FaceBasis(list(map(self._row, basis.values())), equations)

    def _first_off(self, equation: Vector, rows: NDArray[np.intp]) -> list[int]:
        form = exact_form(equation)
        for start in range(0, len(rows), _CHUNK):
            poll()
            chunk = rows[start : start + _CHUNK]
            if len(off := chunk[self._evaluate(form, chunk) != 0]):
                return [int(off[0])]
        return []

    def _tight(self, vector: Vector) -> NDArray[np.intp] | None:
        tight = [np.zeros(0, np.intp)]
        for start, found in self._chunks(vector):
            if (found > 0).any():
                return None
            tight.append(start + np.flatnonzero(found == 0))
        return np.concatenate(tight)

    def _chunks(self, vector: Vector, rows: range | None = None) -> Iterator[tuple[int, NDArray]]:
        """A form's values at all points or at ``rows``, in pieces, each with its first row."""
        form, rows = exact_form(vector), range(len(self.values)) if rows is None else rows
        for start in rows[::_CHUNK]:
            poll()
            yield start, self._evaluate(form, slice(start, min(start + _CHUNK, rows.stop)))

    def _homogeneous(self, rows: NDArray[np.intp]) -> NDArray[np.uint8]:
        return np.hstack([self.points(rows), np.ones((len(rows), 1), np.uint8)])

    def _row(self, number: int) -> Values:
        return [int(value) for value in self.values[number]]
