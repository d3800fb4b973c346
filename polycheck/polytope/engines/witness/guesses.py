"""Guessing an equation of a face from the tight colorings found so far.

A walk maps each coloring to its *image*. That has n entries that mark the number of colors, then
the n sizes of the classes, and then the x[v,j]. A vector that is orthogonal to all images, modulo a
prime, is turned here into an equation in integers. The equation is yet to be proved.
"""

import math
from collections.abc import Iterable

from polycheck.support.elimination import SparseRow

_PRIME = 2**61 - 1
_LARGEST = 2**27  # A residue is read as a fraction whose two parts are at most this.


def exactly(n: int, k: int) -> SparseRow:
    """Return the form w[k] - w[k+1], which is 1 when exactly k colors are used."""
    return {n * n + k - 1: 1} | ({n * n + k: -1} if k < n else {})


def equation(n: int, null_vector: list[tuple[int, int]]) -> SparseRow | None:
    """Write a null vector of the images in x and w, or return None if its entries are too long.

    The vector is given as pairs of a column and a residue.
    """
    fractions = [_fraction(residue) for _, residue in null_vector]
    scale = math.lcm(*(denominator for _, denominator in fractions))
    if scale > _LARGEST:
        return None
    terms: SparseRow = {}
    for (column, _), (numerator, denominator) in zip(null_vector, fractions, strict=True):
        for i, entry in _column(n, column).items():
            terms[i] = terms.get(i, 0) + entry * numerator * (scale // denominator)
    return {i: entry for i, entry in terms.items() if entry}


def x_positions(n: int, columns: Iterable[int]) -> list[int]:
    """Return the positions of the x[v,j] that are among some columns of an image."""
    return [column - 2 * n for column in columns if column >= 2 * n]


def _column(n: int, column: int) -> SparseRow:
    """Return the form that gives one entry of an image."""
    if column < n:
        return exactly(n, column + 1)
    if column < 2 * n:
        return dict.fromkeys(range(column - n, n * n, n), 1)
    return {column - 2 * n: 1}


def _fraction(residue: int) -> tuple[int, int]:
    """Find a fraction with this residue and a small numerator, by Euclid's algorithm."""
    before, current = (_PRIME, 0), (residue, 1)
    while current[0] > _LARGEST:
        quotient = before[0] // current[0]
        before, current = current, (before[0] % current[0], before[1] - quotient * current[1])
    return current
