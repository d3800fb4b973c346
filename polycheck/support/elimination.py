"""Exact elimination on sparse rows, for systems whose dense form would not fit."""

import heapq
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import NamedTuple, Self, TypeAlias

SparseRow: TypeAlias = dict[int, int]  # A vector's entries that are not zero, by position.
_Row: TypeAlias = dict[int, int | Fraction]


def sparse(vector: Iterable[int]) -> SparseRow:
    """Return the entries of a vector that are not zero, by position."""
    return {i: entry for i, entry in enumerate(vector) if entry}


def dense(terms: Mapping[int, int], length: int) -> list[int]:
    """Return the vector that has the given entries, and zeros elsewhere."""
    vector = [0] * length
    for i, entry in terms.items():
        vector[i] = entry
    return vector


def added(left: Mapping[int, int], right: Mapping[int, int], factor: int = 1) -> SparseRow:
    """Return ``left + factor·right``."""
    total = dict(left)
    for i, entry in right.items():
        total[i] = total.get(i, 0) + factor * entry
    return {i: entry for i, entry in total.items() if entry}


class _BasisRow(NamedTuple):
    given: SparseRow
    reduced: _Row  # It is 1 at its pivot, and zero before it.


class Span:
    """The span of some rows over the rationals.

    >>> span = Span([{0: 1, 1: 1}, {1: 2, 2: 2}])
    >>> {0: 1, 2: -1} in span, span.add({0: 1}), len(span)
    (True, True, 3)
    """

    def __init__(self, rows: Iterable[Mapping[int, int]] = ()) -> None:
        # One assignment adds a row, so Ctrl-C cannot leave a span half changed.
        self._by_pivot: dict[int, _BasisRow] = {}
        self.extend(rows)

    def __len__(self) -> int:
        return len(self._by_pivot)

    def __contains__(self, terms: Mapping[int, int]) -> bool:
        return not self.remainder(terms)

    @property
    def basis(self) -> list[SparseRow]:
        """The rows that were independent when they were added, in that order."""
        return [entry.given for entry in self._by_pivot.values()]

    @property
    def pivots(self) -> list[int]:
        """The rows' pivots. Read as equations, the rows fix these variables, given the rest."""
        return list(self._by_pivot)

    def remainder(self, terms: Mapping[int, int]) -> _Row:
        """Subtract from a row the member of the span that makes it zero at every pivot."""
        entries = self._by_pivot
        rest: _Row = dict(terms)
        due = sorted(i for i in rest if i in entries)
        while due:
            pivot = heapq.heappop(due)
            if factor := rest[pivot]:
                for i, entry in entries[pivot].reduced.items():
                    if not (before := rest.get(i, 0)) and i in entries:
                        heapq.heappush(due, i)
                    rest[i] = before - factor * entry
        return {i: entry for i, entry in rest.items() if entry}

    def add(self, terms: Mapping[int, int]) -> bool:
        """Add a row, and say whether it was independent."""
        if not (rest := self.remainder(terms)):
            return False
        pivot = min(rest)
        scale = rest[pivot] if abs(rest[pivot]) == 1 else Fraction(1) / rest[pivot]
        self._by_pivot[pivot] = _BasisRow(dict(terms), {i: scale * c for i, c in rest.items()})
        return True

    def extend(self, rows: Iterable[Mapping[int, int]]) -> list[SparseRow]:
        """Add rows, and return each that was independent of all before it."""
        return [dict(row) for row in rows if self.add(row)]

    def solution(self, values: Iterable[int]) -> list[int | Fraction]:
        """Return the vector at which every row is zero, with the given values off the pivots.

        >>> Span([{1: 1, 2: -1}, {0: 1, 1: 1}]).solution([0, 0, 5])
        [-5, 5, 5]
        """
        vector: list[int | Fraction] = list(values)
        for pivot in sorted(self._by_pivot, reverse=True):
            vector[pivot] -= sum([c * vector[i] for i, c in self._by_pivot[pivot].reduced.items()])
        return vector

    def copy(self) -> Self:
        """Return a copy, which rows can be added to without changing this span."""
        twin = type(self)()
        twin._by_pivot = self._by_pivot.copy()
        return twin
