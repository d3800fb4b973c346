"""From a null vector modulo a prime to an equation in integers, which is yet to be proved."""

import math

from polycheck.support.elimination import SparseRow

_PRIME = 2**61 - 1
_LARGEST = 2**27


def exactly(n: int, k: int) -> SparseRow:
    """w[k] - w[k+1]."""
    return {n * n + k - 1: 1} | ({n * n + k: -1} if k < n else {})


def equation(n: int, null_vector: list[tuple[int, int]]) -> SparseRow | None:
    """A null vector of a walk's images, in x and w; None if it is not one of small fractions."""
    fractions = [_fraction(residue) for _, residue in null_vector]
    scale = math.lcm(*(denominator for _, denominator in fractions))
    if scale > _LARGEST:
        return None
    terms: SparseRow = {}
    for (column, _), (numerator, denominator) in zip(null_vector, fractions, strict=True):
        for i, entry in _column(n, column).items():
            terms[i] = terms.get(i, 0) + entry * numerator * (scale // denominator)
    return {i: entry for i, entry in terms.items() if entry}


def _column(n: int, column: int) -> SparseRow:
    """What an image's entry counts: the number of colors, a class's size, or one x[v,j]."""
    if column < n:
        return exactly(n, column + 1)
    if column < 2 * n:
        return dict.fromkeys(range(column - n, n * n, n), 1)
    return {column - 2 * n: 1}


def _fraction(residue: int) -> tuple[int, int]:
    """A fraction with this residue and a small numerator, by Euclid's algorithm."""
    before, current = (_PRIME, 0), (residue, 1)
    while current[0] > _LARGEST:
        quotient = before[0] // current[0]
        before, current = current, (before[0] % current[0], before[1] - quotient * current[1])
    return current
