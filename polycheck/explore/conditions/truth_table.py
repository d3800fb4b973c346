"""The properties of many instances as bits, for counting those that meet a literal quickly."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from polycheck.explore.conditions.combination import Literal
from polycheck.explore.conditions.properties import Property

Bits: TypeAlias = NDArray[np.uint64]
Counts: TypeAlias = NDArray[np.int64]


class TruthTable:
    """Rows of properties with weights, stored by column, 64 rows to a word.

    A row is listed once for each bit of its weight, so that a count is a sum of popcounts.
    """

    def __init__(self, rows: NDArray[np.uint8], weights: Counts, columns: Sequence[int]) -> None:
        words, scales, present = [np.zeros((0, len(columns)), np.uint64)], [], []
        for power in range(int(weights.max(initial=0)).bit_length()):
            chosen = rows[weights >> power & 1 == 1]
            for start in range(0, len(chosen), 1 << 14):
                block = np.unpackbits(chosen[start : start + (1 << 14)], axis=1)[:, columns]
                words.append(_packed(block))
                present += list(_packed(np.ones((len(block), 1), np.uint8))[:, 0])
                scales += [1 << power] * len(words[-1])
        self.words: Bits = np.concatenate(words)
        self.all: Bits = np.array(present, np.uint64)
        self._scales = np.array(scales, np.int64)

    def count(self, chosen: Bits) -> int:
        """The weight of some rows."""
        return int(self._scales @ np.bitwise_count(chosen))

    def counts(self, chosen: Bits) -> Counts:
        """The chosen rows at which each column is 1, followed by those at which it is 0."""
        live = np.flatnonzero(chosen)
        bits = np.bitwise_count(self.words[live] & chosen[live, None])
        ones = np.einsum("i,ij->j", self._scales[live], bits)
        return np.concatenate([ones, self.count(chosen) - ones])

    def column(self, option: int) -> Bits:
        """The rows that :meth:`counts` counts at this place."""
        negated, column = divmod(option, self.words.shape[1])
        return ~self.words[:, column] if negated else self.words[:, column]


def _packed(block: NDArray[np.uint8]) -> Bits:
    padded = np.zeros((block.shape[1], -(-len(block) // 64) * 64), np.uint8)
    padded[:, : len(block)] = block.T
    return np.packbits(padded, axis=1).view(np.uint64).T


class Literals:
    """The literals to choose from: of those that agree on all rows, the one that reads best."""

    def __init__(self, rows: NDArray[np.uint8], properties: Sequence[Property]) -> None:
        self.rows, self.properties = rows, properties
        table = TruthTable(rows, np.ones(len(rows), np.int64), range(len(properties)))
        first = np.unpackbits(rows[0]).astype(bool).tolist()
        alike: dict[bytes, list[Literal]] = {}
        for number in range(len(properties)):
            as_first = table.all & (
                table.column(number) if first[number] else ~table.column(number)
            )
            if (as_first != table.all).any():
                alike.setdefault(as_first.tobytes(), []).append(Literal(number, first[number]))
        self.columns = [group[0].number for group in alike.values()]
        self._equals = [g if g[0].holds else [~literal for literal in g] for g in alike.values()]
        self._equals += [[~literal for literal in group] for group in self._equals]

    def literals(self, opposite: bool) -> tuple[list[Literal], list[float]]:
        """The literal for each place of a table's counts, and its cost or that of its opposite."""

        def cost(literal: Literal) -> float:
            return (~literal if opposite else literal).assertion(self.properties).cost

        best = [min(group, key=cost) for group in self._equals]
        return best, list(map(cost, best))
