"""Listing the 0/1 solutions of linear rows, exactly. The search itself is in C++."""

import math
from collections.abc import Iterator, Sequence
from typing import TypeAlias

import numpy as np

from polycheck._native import loops
from polycheck.hull.points import exact_form, row_keys
from polycheck.models.model import MAX_POINTS, Points, Row, TooManyPointsError
from polycheck.support.errors import LimitError, option
from polycheck.support.limits import poll

MAX_VARIABLES = 1_000
MAX_ROWS = 200_000
MAX_WORK = 10**9
"""The limit on the search's steps, which takes a few seconds. A step visits one term of a row."""

_NATIVE_BITS = 60  # The search adds up a row in 64-bit integers.
_CHUNK = 1 << 14  # Points are tested against a row this many at a time.

_IntegerRow: TypeAlias = tuple[list[tuple[int, int]], int]
"""The positions and coefficients of some terms, and an upper bound on their sum."""


def solutions(count: int, rows: Sequence[Row], limit: int) -> Points:
    """Return the solutions in ``count`` variables in lexicographic order, if at most ``limit``.

    A row whose numbers are too long for the search is rounded there to one that it implies, and is
    then applied exactly to what the search found.
    """
    exact = list(_upper_bounds(rows))
    rounded = list(map(_rounded, exact))
    work = min(MAX_WORK * max(limit, MAX_POINTS) // MAX_POINTS, 2**63)
    try:
        found = loops.list_solutions(count, rounded, min(limit, 2**63), work, poll)
    except OverflowError:
        raise too_many(f"the rows have more than {limit:,} solutions") from None
    if found is None:
        raise LimitError(
            f"the search for the rows' 0/1 solutions did not end within {work:,} steps; try a "
            f"smaller instance or a tighter formulation, or allow more by raising {_limit_option()}"
        )
    number, bits = found
    points = np.frombuffer(bits, np.uint8).reshape(number, (count + 7) // 8)
    if count:
        points = np.unpackbits(points[np.lexsort(points.T[::-1])], axis=1, count=count)
    return _within(points, [row for row, used in zip(exact, rounded, strict=True) if row != used])


def satisfying(points: Points, rows: Sequence[Row]) -> Points:
    """Return the points that satisfy every row."""
    return _within(points, list(_upper_bounds(rows)))


def distinct(points: Points) -> Points:
    """Return the points in their order, without repeats."""
    return points[np.sort(np.unique(row_keys(points), return_index=True)[1])]


def too_many(cause: str) -> TooManyPointsError:
    """Return the error for too many points. ``cause`` says whose they are, and the limit."""
    advice = f"try a smaller instance, or raise the limit with {_limit_option()}"
    return TooManyPointsError(f"{cause}, too many to list; {advice}")


def require_size(what: str, number: int, most: int) -> None:
    """Refuse a model whose ``number`` of variables or rows is above ``most``."""
    if number > most:
        raise LimitError(f"a model takes at most {most:,} {what}; try a smaller instance")


def _limit_option() -> str:
    return option("--max-points", python="max_partitions")


def _upper_bounds(rows: Sequence[Row]) -> Iterator[_IntegerRow]:
    """Yield the rows in coprime integers, with each bound rounded down. An equation gives two."""
    for _, relation in rows:
        poll()
        excess = dict(relation.excess.terms)
        constant = excess.pop(relation.variables.count, 0)
        scale = math.lcm(*(c.denominator for c in excess.values()))
        terms = [(i, int(c * scale)) for i, c in excess.items() if c]
        divisor = math.gcd(*(c for _, c in terms)) or 1
        for sign in (1, -1) if relation.sense == "=" else (1,):
            bound = math.floor(-sign * constant * scale) // divisor
            yield [(i, sign * c // divisor) for i, c in terms], bound


def _rounded(row: _IntegerRow) -> _IntegerRow:
    """Shrink a row to fit the search. Dividing and rounding down keeps every 0/1 solution."""
    terms, bound = row
    size = abs(bound) + sum(abs(c) for _, c in terms)
    shift = max(0, size.bit_length() - _NATIVE_BITS)
    return [(i, c >> shift) for i, c in terms], bound >> shift


def _within(points: Points, rows: Sequence[_IntegerRow]) -> Points:
    for terms, bound in rows:
        form = exact_form([*(c for _, c in terms), bound])
        columns, kept = [i for i, _ in terms], np.zeros(len(points), bool)
        for start in range(0, len(points), _CHUNK):
            poll()
            chunk = slice(start, start + _CHUNK)
            kept[chunk] = points[chunk, columns] @ form[:-1] <= bound
        points = points if kept.all() else points[kept]
    return points
