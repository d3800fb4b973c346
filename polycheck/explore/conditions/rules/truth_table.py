"""The properties of many instances as bit sets, for counting quickly those that meet a literal.

With c columns, the search has 2c *options*. Option i says that column i is 1, and option c + i that
it is 0.
"""

import math
from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from polycheck.explore.conditions.properties.property import Property
from polycheck.explore.conditions.rules.boolean_formula import Literal

Bits: TypeAlias = NDArray[np.uint64]
"""A set of a table's rows, with 64 rows to a word."""

Counts: TypeAlias = NDArray[np.int64]

_ROWS_AT_ONCE = 1 << 14  # Unpacked, a row takes a byte for each property.


class TruthTable:
    """Some columns of weighted rows, with each column stored as the set of rows at which it is 1.

    A row is listed once for each bit that is set in its weight, and all rows of one word stand for
    the same power of two. So the weight of a set of rows is a weighted sum of popcounts.
    """

    def __init__(self, rows: NDArray[np.uint8], weights: Counts, columns: Sequence[int]) -> None:
        words, scales, present = [np.zeros((0, len(columns)), np.uint64)], [], []
        for power in range(int(weights.max(initial=0)).bit_length()):
            chosen = rows[(weights >> power) & 1 == 1]
            for start in range(0, len(chosen), _ROWS_AT_ONCE):
                block = np.unpackbits(chosen[start : start + _ROWS_AT_ONCE], axis=1)[:, columns]
                words.append(_packed_columns(block))
                present += list(_packed_columns(np.ones((len(block), 1), np.uint8))[:, 0])
                scales += [1 << power] * len(words[-1])
        self.words: Bits = np.concatenate(words)
        self.all_rows: Bits = np.array(present, np.uint64)
        self._scales = np.array(scales, np.int64)

    def weight(self, chosen: Bits) -> int:
        """Return the total weight of some rows."""
        return int(self._scales @ np.bitwise_count(chosen))

    def weight_by_option(self, chosen: Bits) -> Counts:
        """Return for each option the weight of the chosen rows that meet it."""
        live = np.flatnonzero(chosen)
        bits = np.bitwise_count(self.words[live] & chosen[live, None])
        ones = np.einsum("i,ij->j", self._scales[live], bits)
        return np.concatenate([ones, self.weight(chosen) - ones])

    def meeting(self, option: int, chosen: Bits) -> Bits:
        """Return those of the chosen rows that meet an option."""
        is_negated, column = divmod(option, self.words.shape[1])
        return chosen & (~self.words[:, column] if is_negated else self.words[:, column])


def _packed_columns(block: NDArray[np.uint8]) -> Bits:
    """Pack each column of a 0/1 matrix into words, with zeros after the last row."""
    padded = np.zeros((block.shape[1], 64 * math.ceil(len(block) / 64)), np.uint8)
    padded[:, : len(block)] = block.T
    return np.packbits(padded, axis=1).view(np.uint64).T


class LiteralChoices:
    """The properties that a search can choose from, given the ``rows`` of the evidence.

    Properties that are equal on all rows, or opposite on all rows, share one of the ``columns``.
    A constant property has none.
    """

    def __init__(self, rows: NDArray[np.uint8], properties: Sequence[Property]) -> None:
        self.rows, self._properties = rows, properties
        table = TruthTable(rows, np.ones(len(rows), np.int64), range(len(properties)))
        first_row = np.unpackbits(rows[0]).astype(bool).tolist()
        # Of a property's two literals, the one that the first row meets is compared.
        alike: dict[bytes, list[Literal]] = {}
        for number in range(len(properties)):
            holds = first_row[number]
            met = table.meeting(number if holds else len(properties) + number, table.all_rows)
            if (met != table.all_rows).any():
                alike.setdefault(met.tobytes(), []).append(Literal(number, holds))
        self.columns = [group[0].number for group in alike.values()]
        ones = [group if group[0].holds else _opposites(group) for group in alike.values()]
        self._by_option = ones + [_opposites(group) for group in ones]

    def cheapest_literals(self, *, negated: bool) -> dict[Literal, float]:
        """Return for each option, in order, the literal that reads best, with its cost.

        If the formula will be shown ``negated``, a literal costs what its opposite does.
        """

        def cost(literal: Literal) -> float:
            return (~literal if negated else literal).assertion(self._properties).cost

        cheapest = (min(group, key=cost) for group in self._by_option)
        return {literal: cost(literal) for literal in cheapest}


def _opposites(literals: Sequence[Literal]) -> list[Literal]:
    return [~literal for literal in literals]
