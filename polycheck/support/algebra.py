"""Exact linear algebra on lists of integer rows, by FLINT."""

import math
import operator
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any, TypeAlias, TypeVar

from flint import fmpz_mat

Vector: TypeAlias = list[int]
Rows: TypeAlias = Sequence[Sequence[int]]
Scalar = TypeVar("Scalar", int, int | Fraction)


def dot(left: Iterable[Scalar], right: Iterable[Scalar]) -> Scalar:
    """Return the scalar product of two vectors."""
    total: Scalar = sum(map(operator.mul, left, right))
    return total


def combine(a: int, left: Sequence[int], b: int, right: Sequence[int]) -> Vector:
    """Return ``a·left + b·right``."""
    return [a * l + b * r for l, r in zip(left, right, strict=True)]


def primitive(vector: list[int]) -> list[int]:
    """Divide an integer vector by the greatest common divisor of its entries."""
    divisor = math.gcd(*vector)
    return vector if divisor <= 1 else [entry // divisor for entry in vector]


def rank(rows: Rows) -> int:
    """Return the rank of some rows over the rationals."""
    return int(fmpz_mat(list(rows)).rank()) if rows else 0


def echelon(rows: Rows) -> dict[int, Vector]:
    """Return the reduced row echelon form, as a mapping from each pivot's column to its row.

    Each row is scaled to coprime integers with a positive pivot.
    """
    if not rows:
        return {}
    reduced, denominator, count = fmpz_mat(list(rows)).rref()
    positive = _integer_rows(reduced if denominator > 0 else -reduced, count)
    return {next(i for i, entry in enumerate(row) if entry): row for row in positive}


def pivots(rows: Rows) -> list[int]:
    """Return the numbers of the first columns that form a basis of the column space."""
    return list(echelon(rows))


def independent(candidates: Rows, modulo: Rows = ()) -> list[Vector]:
    """Return each candidate that is independent of ``modulo`` and of the candidates before it."""
    rows = [*modulo, *candidates]
    return [list(rows[i]) for i in pivots(list(zip(*rows, strict=True))) if i >= len(modulo)]


def null_space(rows: Rows, columns: Sequence[int], length: int) -> list[Vector]:
    """Return a basis of the vectors that are orthogonal to all rows and zero outside ``columns``.

    >>> null_space([[1, 5, 1]], columns=[0, 2], length=3)
    [[1, 0, -1]]
    """
    matrix = fmpz_mat(len(rows), len(columns), [row[i] for row in rows for i in columns])
    kernel, nullity = matrix.nullspace()
    basis = []
    for entries in _integer_rows(kernel.transpose(), nullity):
        vector = [0] * length
        for i, entry in zip(columns, entries, strict=True):
            vector[i] = entry
        basis.append(vector)
    return basis


def solve(rows: Rows, right: Rows) -> tuple[list[Vector], int]:
    """Return an integer matrix X and a d > 0 with ``rows · X = d · right``.

    The matrix of the ``rows`` must be invertible.
    """
    numerators, denominator = fmpz_mat(list(rows)).solve(fmpz_mat(list(right))).numer_denom()
    return [list(map(int, row)) for row in numerators.tolist()], int(denominator)


class Projection:
    """The orthogonal projection onto the vectors that are orthogonal to some independent rows."""

    def __init__(self, rows: Rows) -> None:
        self._rows = fmpz_mat(list(rows))
        inverse, self._scale = (self._rows * self._rows.transpose()).inv().numer_denom()
        self._back = self._rows.transpose() * inverse

    def __call__(self, vector: Sequence[int]) -> Vector:
        """Return a vector's projection, scaled by a positive number to coprime integers."""
        column = fmpz_mat(len(vector), 1, list(vector))
        projected = column * self._scale - self._back * (self._rows * column)
        return primitive(list(map(int, projected.entries())))


def _integer_rows(matrix: Any, count: int) -> list[Vector]:
    return [primitive(list(map(int, row))) for row in matrix.tolist()[:count]]
