"""Lower bounds on the rank of many sparse integer rows.

Rows that are independent modulo a prime are independent over the rationals. So the elimination is
done modulo a prime, where numbers cannot grow.
"""

import math
import random
from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from polycheck.certificates.verifier.effort import Effort, OutOfEffortError

Row: TypeAlias = Mapping[Any, int]
_Residues: TypeAlias = dict[int, int]

_MAX_SPARSE_LENGTH = 24  # A row with more entries is not reduced as a sparse one.
_MAX_ENTRIES = 60_000_000  # The most entries of the dense part, at eight bytes each.
_ENTRIES_A_STEP = 20  # NumPy treats this many entries for one step of effort.


def has_rank(rows: Sequence[Row], rank: int, effort: Effort) -> bool:
    """Return whether the rows have at least this rank. The answer True is a proof.

    The answer False is wrong only if three primes, two of them drawn at random from 50 million, all
    divide the same minor.
    """
    return any(_rank(rows, prime, effort) >= rank for prime in _primes())


def _primes() -> Iterator[int]:
    """Yield three primes so small that a product of two residues, less a third, fits in 64 bits."""
    yield 2**31 - 1
    yield _random_prime()
    yield _random_prime()


def _random_prime() -> int:
    while True:
        odd = random.SystemRandom().randrange(2**30 + 1, 2**31, 2)
        if all(odd % d for d in range(3, math.isqrt(odd) + 1, 2)):
            return odd


def _rank(rows: Sequence[Row], prime: int, effort: Effort) -> int:
    """Return the rank modulo a prime, by sparse elimination on the last column of each row.

    Rows that are long or grow long are set aside, and are reduced together with NumPy.
    """
    columns: dict[Hashable, int] = {}  # They are numbered in the order in which they turn up.
    pivots: dict[int, _Residues] = {}  # Independent rows by their last column, where they are 1.
    long_rows = []
    for given in sorted(rows, key=len):
        effort.spend(5 * len(given))
        row = {
            columns.setdefault(x, len(columns)): c % prime for x, c in given.items() if c % prime
        }
        while 0 < len(row) <= _MAX_SPARSE_LENGTH and (last := max(row)) in pivots:
            effort.spend(len(row) + 5 * len(pivots[last]))
            factor = row[last]
            for column, c in pivots[last].items():
                if entry := (row.pop(column, 0) - factor * c) % prime:
                    row[column] = entry
        if row and (last := max(row)) not in pivots:
            inverse = pow(row[last], -1, prime)
            pivots[last] = {column: c * inverse % prime for column, c in row.items()}
        elif row:
            long_rows.append(row)
    if not long_rows:
        return len(pivots)
    remainder = _reduced(long_rows, pivots, len(columns), prime, effort)
    return len(pivots) + _dense_rank(remainder, prime, effort)


def _reduced(
    rows: list[_Residues], pivots: dict[int, _Residues], width: int, prime: int, effort: Effort
) -> np.ndarray:
    """Clear the pivots' columns from the rows, and return the columns that are not zero then."""
    if width * len(rows) > _MAX_ENTRIES:
        raise OutOfEffortError
    columns = np.zeros((width, len(rows)), np.int64)
    for i, row in enumerate(rows):
        columns[list(row), i] = list(row.values())
    for last in sorted(pivots, reverse=True):
        effort.spend(len(pivots[last]) * (20 + len(rows) // _ENTRIES_A_STEP))
        factors = columns[last].copy()
        for column, c in pivots[last].items():
            columns[column] = (columns[column] - c * factors) % prime
    return columns[columns.any(axis=1)]


def _dense_rank(matrix: np.ndarray, prime: int, effort: Effort) -> int:
    """Return the rank modulo a prime, by Gaussian elimination. The matrix is overwritten."""
    rank = 0
    for column in range(matrix.shape[1]):
        rest = matrix[rank:, column:]
        if len(hits := np.flatnonzero(rest[:, 0])):
            effort.spend(len(hits) * (20 + rest.shape[1] // _ENTRIES_A_STEP))
            pivot = rest[hits[0]] * pow(int(rest[hits[0], 0]), -1, prime) % prime
            for i in hits[1:]:
                rest[i] = (rest[i] - rest[i, 0] * pivot) % prime
            rest[hits[0]] = rest[0]
            rank += 1
    return rank
