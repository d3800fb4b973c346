"""The small changes by which a proof makes one coloring from another.

Vertices are positions here, and a coloring is the tuple of their colors.
"""

import itertools
from collections.abc import Collection, Iterator, Sequence
from enum import Enum
from typing import NamedTuple, TypeAlias

from polycheck.graphs.bitsets import members
from polycheck.inequalities.variables import Variables
from polycheck.polytope.variant import Variant
from polycheck.solver.coloring import numbered_by_first_use
from polycheck.support.elimination import SparseRow, added

Colors: TypeAlias = tuple[int, ...]
Recoloring: TypeAlias = dict[int, int]
"""The new color of each vertex that a change moves."""


class ChangeKind(Enum):
    """A kind of change. Its value is the words for it, with a gap for each argument."""

    SWAP = "swap the colors of {} and {}"
    SWAP_CLASSES = "swap the classes {} and {}"
    JOIN = "move {} to the class of {}"
    NEW = "move {} to a new color"


class Change(NamedTuple):
    """One change. Its arguments are vertices, or colors where classes are swapped."""

    kind: ChangeKind
    arguments: tuple[int, ...]


class NearbyColorings:
    """The points of a polytope that are one change away from the coloring ``colors``.

    In a model that writes a partition as one point, the classes are numbered again after a change,
    in the order of their first vertices.
    """

    def __init__(
        self, variables: Variables, variant: Variant, adjacency: Sequence[int], colors: Colors
    ) -> None:
        self._variables, self._adjacency, self._colors = variables, adjacency, colors
        self._is_equitable, self._counts = variant.equitable, variant.color_counts(len(colors))
        self._renumbers, self._k = not variant.model.permutes_colors, max(colors)
        self._classes = [0] * (self._k + 2)  # These are bit sets, by color, up to a new one.
        for v, j in enumerate(colors):
            self._classes[j] |= 1 << v
        self._sizes = [each.bit_count() for each in self._classes]

    def changes(self, vertices: Collection[int]) -> Iterator[tuple[Change, Recoloring]]:
        """Yield, once each, the changes of these vertices or their classes that give a point."""
        colors, classes, sizes, k = self._colors, self._classes, self._sizes, self._k
        for u in vertices:
            for v in range(len(colors)):
                if not (v < u and v in vertices) and self._can_swap(u, v):
                    yield Change(ChangeKind.SWAP, (u, v)), {u: colors[v], v: colors[u]}
        # Swapping two classes of one vertex each is among the swaps above.
        own = () if self._renumbers else {colors[v] for v in vertices}
        for i, j in itertools.product(sorted(own), range(1, k + 1)):
            if not (j <= i and j in own) and sizes[i] + sizes[j] > 2:
                swapped = dict.fromkeys(members(classes[i]), j)
                swapped |= dict.fromkeys(members(classes[j]), i)
                yield Change(ChangeKind.SWAP_CLASSES, (i, j)), swapped
        for v, j in itertools.product(vertices, range(1, k + 1)):
            if self._can_move(v, j):
                yield Change(ChangeKind.JOIN, (v, next(members(classes[j])))), {v: j}
        for v in vertices:
            if self._can_move(v, k + 1):
                yield Change(ChangeKind.NEW, (v,)), {v: k + 1}

    def after(self, recoloring: Recoloring) -> Colors:
        """Return the coloring that a change gives."""
        colors = list(self._colors)
        for v, j in recoloring.items():
            colors[v] = j
        return tuple(numbered_by_first_use(colors) if self._renumbers else colors)

    def step(self, recoloring: Recoloring) -> SparseRow:
        """Return the point after a change, minus the point before it."""
        if self._renumbers:
            return difference(self._variables, self.after(recoloring), self._colors)
        n, step = len(self._colors), {}
        for v, j in recoloring.items():
            step[v * n + j - 1], step[v * n + self._colors[v] - 1] = 1, -1
        if len(recoloring) == 1:  # A single move may change the w of the last color.
            ((v, j),) = recoloring.items()
            if j > self._k:
                step[n * n + j - 1] = 1
            elif self._sizes[self._colors[v]] == 1:
                step[n * n + self._k - 1] = -1
        return step

    def _can_swap(self, u: int, v: int) -> bool:
        i, j = self._colors[u], self._colors[v]
        return not (
            i == j
            or self._adjacency[u] & self._classes[j] & ~(1 << v)
            or self._adjacency[v] & self._classes[i] & ~(1 << u)
        )

    def _can_move(self, v: int, j: int) -> bool:
        i, n = self._colors[v], len(self._colors)
        if i == j or self._adjacency[v] & self._classes[j]:
            return False
        is_alone, is_new = self._sizes[i] == 1, j > self._k
        if is_alone and (is_new or (i < self._k and not self._renumbers)):
            return False  # It would leave a color unused below one that is used.
        if (k := self._k + is_new - is_alone) not in self._counts:
            return False
        if not self._is_equitable:
            return True
        sizes = self._sizes.copy()
        sizes[i], sizes[j] = sizes[i] - 1, sizes[j] + 1
        return set(sizes) <= {0, n // k, -(-n // k)}


def difference(variables: Variables, one: Colors, other: Colors) -> SparseRow:
    """Return the point of one coloring, minus the point of another."""
    ones, others = (dict.fromkeys(variables.ones(colors), 1) for colors in (one, other))
    return added(ones, others, -1)
