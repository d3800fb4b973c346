"""The engine that follows the definition: it lists every coloring, and looks at each."""

import itertools
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from polycheck.inequalities.variables import Values, Variables
from polycheck.polytope.engines.listed import ListedPoints, Selection
from polycheck.polytope.variant import Variant
from polycheck.support.algebra import Vector
from polycheck.support.errors import LimitError, option

MAX_COLORINGS = 5_000_000


class Enumeration(ListedPoints):
    """The list of all colorings. ``values`` has a row of colors for each, fewest colors first.

    ``partitions(k, enough)`` gives the partitions into k classes, with a byte for each vertex's
    class, and may stop after ``enough`` of them.

    The colorings are not stored as 0/1 vectors, which would take n times the memory. Each vertex
    has exactly one variable that is 1. ``_choices`` has the positions of each vertex's variables,
    and ``_picks`` says which of them, from 1, each coloring takes.
    """

    def __init__(
        self,
        variables: Variables,
        variant: Variant,
        partitions: Callable[[int, int], bytes],
        limit: int = MAX_COLORINGS,
    ) -> None:
        model, n, total = variant.coloring_model("listing colorings"), variables.n, 0
        listed = dict.fromkeys(range(1, n + 1), np.zeros((0, n), np.uint8))
        for k in reversed(variant.color_counts(n)):
            copies = model.points_of_a_partition(k)
            if k == n:  # Every graph has one such partition, so no search is needed to refuse.
                require_listable(copies, limit)
            found = partitions(k, (limit - total) // copies + 1)
            listed[k] = np.frombuffer(found, np.uint8).reshape(-1, n)
            total += copies * len(listed[k])
            require_listable(total, limit)
        self._counts = {k: len(rows) for k, rows in listed.items()}
        blocks = [model.colorings(rows, k) for k, rows in listed.items()]
        self._ends = [0, *itertools.accumulate(map(len, blocks))]
        super().__init__(variables, np.concatenate(blocks))
        self._choices, self._picks = model.choices(variables, self.values)
        self._has_w = model.names_colors

    def partition_counts(self) -> dict[int, int]:
        return self._counts

    def find(self, vector: Vector, k: int) -> Values | None:
        for start, found in self._chunks(vector, range(self._ends[k - 1], self._ends[k])):
            if (found >= 0).any():
                return self._row(start + int((found >= 0).argmax()))
        return None

    def points(self, rows: Selection) -> NDArray[np.uint8]:
        picks, n = self._picks[rows] - 1, self.variables.n
        points = np.zeros((len(picks), self.variables.count), np.uint8)
        each = np.arange(len(picks))
        for choices, picked in zip(self._choices, picks.T, strict=True):
            points[each, choices[picked]] = 1
        if self._has_w:
            points[:, n * n :] = picks.max(axis=1)[:, None] >= np.arange(n, dtype=np.uint8)
        return points

    def _evaluate(self, form: NDArray, rows: Selection) -> NDArray:
        picks, n = self._picks[rows].T.copy() - 1, self.variables.n
        found = sum(map(np.take, form[self._choices], picks), form[-1])
        if self._has_w:
            found += form[n * n : -1].cumsum()[picks.max(axis=0)]
        return np.asarray(found)


def require_listable(colorings: int, limit: int = MAX_COLORINGS) -> None:
    """Refuse to list more colorings than memory is likely to hold."""
    if colorings > limit:
        listings = f"{option('--method enumerate')} and {option('--points', python='P.points()')}"
        raise LimitError(
            f"the graph has more than {limit:,} colorings, too many to list; "
            f"without {listings}, they are not listed"
        )
