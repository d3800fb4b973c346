"""The parts of an integer program in floating point, as SCIP takes them."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple, Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray

from polycheck.inequalities.linear import Inequality
from polycheck.polytope.polytope import Polytope
from polycheck.solver.coloring import Coloring

Floats: TypeAlias = NDArray[np.float64]

MIN_VIOLATION = 0.05  # An inequality that is violated by less is not worth a row.
SYMMETRY = "symmetry"  # The symmetry cuts are counted under this name.


class ColumnForm(NamedTuple):
    """A linear form in the columns of an :class:`IntegerProgram`."""

    columns: list[int]
    coefficients: list[float]
    constant: float

    def value(self, values: Floats) -> float:
        """Evaluate the form at a point, which has a value for each column."""
        return float(values[self.columns] @ self.coefficients) + self.constant


class ProgramRow(NamedTuple):
    """A row that must be at most zero or, if it is an equation, exactly zero."""

    row: ColumnForm
    is_equation: bool


class Cut(NamedTuple):
    """An inequality, as its family defines it and as a row."""

    family: str
    inequality: Inequality
    row: ColumnForm


class IntegerProgram(Protocol):
    """A system of rows in 0/1 columns, whose solutions stand for equitable colorings."""

    @property
    def P(self) -> Polytope:
        """The polytope in whose variables the rows are written."""

    @property
    def width(self) -> int:
        """The number of columns."""

    def bounds(self) -> tuple[Floats, Floats]:
        """Return the columns' lower bounds and their upper bounds."""

    def constraints(self) -> Iterator[ProgramRow]:
        """Yield the rows."""

    def coloring(self, values: Floats) -> Coloring:
        """Read the coloring from an integer point."""


class Separation(Protocol):
    """A source of cuts. If its truth value is false, it has none and is never called."""

    def __call__(self, values: Floats, allowed: Floats, /) -> list[Cut]:
        """Return cuts that an LP's solution violates, at a node with these upper bounds."""


def scaled(inequality: Inequality) -> Inequality:
    """Scale an inequality so that its largest coefficient lies from 1 to n, which suits floats."""
    excess = inequality.excess
    largest = max((max(c, -c) for c in excess.terms.values()), default=0) or 1
    return inequality if 1 <= largest <= inequality.variables.n else excess / largest <= 0


class Matrix:
    """Many rows, stored so that all of them can be evaluated at once."""

    def __init__(self, rows: Sequence[ColumnForm]) -> None:
        self._rows = np.repeat(np.arange(len(rows)), [len(row.columns) for row in rows])
        self._columns = np.fromiter(chain.from_iterable([row.columns for row in rows]), int)
        self._entries = np.fromiter(chain.from_iterable([row.coefficients for row in rows]), float)
        self._constants = np.array([row.constant for row in rows])

    def values(self, point: Floats) -> Floats:
        """Evaluate each row at a point."""
        terms = self._entries * point[self._columns]
        values: Floats = np.bincount(self._rows, terms, len(self._constants)) + self._constants
        return values
