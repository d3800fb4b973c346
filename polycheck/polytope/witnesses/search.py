"""Finding an affine basis of a face in which most colorings are small changes of earlier ones.

The engine has already proved the dimension with some basis. This search starts from one of those
colorings, and keeps each change that stays tight and raises the rank. When no change does, it takes
another of the engine's colorings. So it always ends with as many colorings as the engine had.
"""

import itertools
from collections import deque
from collections.abc import Callable, Collection, Sequence
from random import Random
from typing import NamedTuple

from polycheck.inequalities.variables import Variables
from polycheck.polytope.witnesses.changes import Change, Colors, NearbyColorings, difference
from polycheck.support.algebra import Vector
from polycheck.support.elimination import Span, SparseRow
from polycheck.support.limits import poll

_MOST_FRUITLESS = 100  # A start is dropped after so many colorings in a row that add nothing.
_ROWS_PER_MISS = 100  # A new probe costs about as much as one elimination for so many rows.


class Witness(NamedTuple):
    """A tight point. If a ``change`` makes it from an earlier one, ``parent`` is that index."""

    values: Colors
    parent: int | None = None
    change: Change | None = None


class _Directions:
    """The span of the differences of the colorings so far.

    Most candidates lie in it. The *probe*, a random vector that is orthogonal to the span, rejects
    them without an elimination. Whatever is accepted is proved independent by elimination. The
    probe goes stale as the span grows, and is renewed after it has missed enough dependent
    candidates.
    """

    def __init__(self, length: int) -> None:
        self._span, self._length, self._draw = Span(), length, Random(0)
        self._renew_probe()

    def add(self, step: SparseRow) -> bool:
        """Add a difference, and tell whether it was independent."""
        if not sum([self._probe[i] * entry for i, entry in step.items()]):
            return False
        if self._span.add(step):
            return True
        self._misses += 1
        if self._misses * _ROWS_PER_MISS > self._length:
            self._renew_probe()
        return False

    def _renew_probe(self) -> None:
        self._probe = self._span.solution(self._draw.getrandbits(60) for _ in range(self._length))
        self._misses = 0


class ChangeSearch:
    """The search on the face of ``vector <= 0``, of which ``basis`` is an affine basis."""

    def __init__(
        self,
        variables: Variables,
        vector: Vector,
        basis: Sequence[Colors],
        nearby: Callable[[Colors], NearbyColorings],
    ) -> None:
        self._variables, self._vector, self._nearby = variables, vector, nearby
        self._basis = sorted(basis, key=lambda colors: (-max(colors), colors))
        self._directions = _Directions(variables.count)
        self._found: list[Witness] = []

    def run(self) -> list[Witness]:
        """Return as many witnesses as the basis has, starting with many colors as a proof does."""
        for colors in self._basis:
            poll()
            if self._is_done():
                break
            if not self._found or self._directions.add(
                difference(self._variables, colors, self._basis[0])
            ):
                self._found.append(Witness(colors))
                self._explore(len(self._found) - 1)
        # Only a probe that is zero by chance can leave the search short.
        return self._found if self._is_done() else list(map(Witness, self._basis))

    def _is_done(self) -> bool:
        return len(self._found) == len(self._basis)

    def _explore(self, start: int) -> None:
        """Change a coloring in every way, and then each result again where it was changed.

        A result with another number of colors allows other changes, so it is a start of its own.
        """
        starts, everywhere = deque([start]), range(self._variables.n)
        while starts:
            waiting: deque[tuple[int, Collection[int]]] = deque([(starts.popleft(), everywhere)])
            fruitless = 0
            while waiting and fruitless < _MOST_FRUITLESS and not self._is_done():
                parent, vertices = waiting.popleft()
                children = self._change(parent, vertices)
                fruitless = 0 if children else fruitless + 1
                for child, moved in children:
                    if max(self._found[child].values) == max(self._found[parent].values):
                        waiting.append((child, moved))
                    else:
                        starts.append(child)

    def _change(self, parent: int, vertices: Collection[int]) -> list[tuple[int, Collection[int]]]:
        """Keep the changes of some vertices that stay tight and raise the rank.

        Return the index of each new witness, with the vertices that moved.
        """
        poll()
        nearby = self._nearby(self._found[parent].values)
        children: list[tuple[int, Collection[int]]] = []
        changes = nearby.changes(vertices)
        for change, recoloring in itertools.takewhile(lambda _: not self._is_done(), changes):
            step = nearby.step(recoloring)
            is_tight = not sum([self._vector[i] * entry for i, entry in step.items()])
            if is_tight and self._directions.add(step):
                children.append((len(self._found), recoloring.keys()))
                self._found.append(Witness(nearby.after(recoloring), parent, change))
        return children
