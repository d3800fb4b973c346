"""The rank of many sparse rows. Rows that are independent modulo a prime are independent."""

import math
import random
from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from polycheck.certificates.verifier.effort import Effort, OutOfEffortError

Row: TypeAlias = Mapping[Any, int]

_SHORT = 24
_MAX_ENTRIES = 60_000_000  # Of the dense part, at eight bytes each.
_ENTRIES_A_STEP = 20


def has_rank(rows: Sequence[Row], rank: int, effort: Effort) -> bool:
    """True proves that the rank is at least this.

    False errs only if three primes, two of them drawn from 50 million, divide the same minor.
    """
    return any(_rank(rows, prime, effort) >= rank for prime in _primes())


def _primes() -> Iterator[int]:
    """They are so small that a product of two residues, less a third, fits in 64 bits."""
    yield 2**31 - 1
    for _ in range(2):
        odd = iter(lambda: random.SystemRandom().randrange(2**30 + 1, 2**31, 2), None)
        yield next(p for p in odd if all(p % d for d in range(3, math.isqrt(p) + 1, 2)))


def _rank(rows: Sequence[Row], prime: int, effort: Effort) -> int:
    """Elimination on each row's last column. Rows that would grow long are left for NumPy."""
    number: dict[Hashable, int] = {}  # The columns, in the order in which they turn up.
    ending: dict[int, dict[int, int]] = {}  # Rows by their last column, where they are 1.
    others = []
    for given in sorted(rows, key=len):
        effort.spend(5 * len(given))
        row = {number.setdefault(x, len(number)): c % prime for x, c in given.items() if c % prime}
        while 0 < len(row) <= _SHORT and (last := max(row)) in ending:
            effort.spend(len(row) + 5 * len(ending[last]))
            factor = row[last]
            for column, c in ending[last].items():
                if entry := (row.pop(column, 0) - factor * c) % prime:
                    row[column] = entry
        if row and (last := max(row)) not in ending:
            inverse = pow(row[last], -1, prime)
            ending[last] = {column: c * inverse % prime for column, c in row.items()}
        elif row:
            others.append(row)
    if not others:
        return len(ending)
    if len(number) * len(others) > _MAX_ENTRIES:
        raise OutOfEffortError
    columns = np.zeros((len(number), len(others)), np.int64)
    for i, row in enumerate(others):
        columns[list(row), i] = list(row.values())
    for last in sorted(ending, reverse=True):
        effort.spend(len(ending[last]) * (20 + len(others) // _ENTRIES_A_STEP))
        factors = columns[last].copy()
        for column, c in ending[last].items():
            columns[column] = (columns[column] - c * factors) % prime
    return len(ending) + _dense_rank(columns[columns.any(axis=1)], prime, effort)


def _dense_rank(matrix: np.ndarray, prime: int, effort: Effort) -> int:
    """Gaussian elimination."""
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
