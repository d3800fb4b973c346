"""The one question that the engine asks: is a linear form at least zero at some coloring?"""

import itertools
import threading
from collections import deque
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import TypeAlias

from polycheck._native import loops
from polycheck.polytope.variant import Variant
from polycheck.solver.bounds import large_clique
from polycheck.solver.decision import SLICE, Decider, Decision
from polycheck.solver.indexed import IndexedGraph
from polycheck.solver.lanes import SharedSearch
from polycheck.support.elimination import SparseRow
from polycheck.support.errors import LimitError
from polycheck.support.limits import poll
from polycheck.support.threads import holding, thread_map

Colors: TypeAlias = list[int]  # Each vertex's color, from 1.

_LARGEST_SUM = 2**120  # Of a form's absolute coefficients. The loops' integers have 128 bits.
_FIRST_WORK = 3_000_000  # For one form and one k, in about nanoseconds.
_KEPT = 24  # Colorings, for each k.


def levels() -> Iterator[int]:
    """0, 1, 2, … without end, but under the time limit."""
    for level in itertools.count():
        poll()
        yield level


def _work(level: int) -> int:
    return int(min(_FIRST_WORK * 3**level, 2**60))


class Colorings:
    """A polytope's colorings, and what is known so far of the numbers of colors that they have."""

    def __init__(self, graph: IndexedGraph, variant: Variant, jobs: int) -> None:
        self.n, self.jobs = graph.n, jobs
        self.native = loops.Colorings(graph.native, variant.equitable)
        self.possible = tuple(reversed(variant.color_counts(graph.n)))
        """The numbers of colors that are not ruled out, largest first."""
        self.known: dict[int, deque[Colors]] = {}
        """The latest colorings, by their number of colors."""
        self._graph, self._equitable = graph, variant.equitable
        self._decisions: dict[int, Decision] = {}
        self._level = -1
        self._deciding = threading.Lock()

    @property
    def undecided(self) -> list[int]:
        """The numbers of colors with neither a coloring nor a proof that there is none."""
        return [k for k in self.possible if k not in self.known]

    def value(self, terms: SparseRow, colors: Colors) -> int:
        """A form's value at a coloring."""
        n = self.n
        x = (v * n + j - 1 for v, j in enumerate(colors))
        ones = itertools.chain(x, range(n * n, n * n + max(colors)), [n * n + n])
        return sum(map(terms.get, ones, itertools.repeat(0)))

    def form(self, terms: SparseRow) -> loops.Form:
        """A form as the loops take it."""
        if sum(map(abs, terms.values())) >= _LARGEST_SUM:
            raise LimitError(
                "the coefficients are too long for a graph of this size; as integers they may "
                "have about 25 digits, so round them, or try a smaller graph"
            )
        return loops.Form(self.native, [(i, *divmod(c, 2**64)) for i, c in terms.items()])

    def keep(self, colors: Colors) -> Colors:
        """Remember a coloring, once it has been checked against the definition."""
        k, classes = max(colors), [0] * max(colors)
        for v, j in enumerate(colors):
            classes[j - 1] |= 1 << v
        sizes = [members.bit_count() for members in classes]
        if (
            k not in self.possible
            or not min(sizes)
            or (self._equitable and max(sizes) > min(sizes) + 1)
            or any(mask & classes[j - 1] for mask, j in zip(self._graph.masks, colors, strict=True))
        ):
            raise AssertionError(f"a search took {colors} for a coloring")
        self.known.setdefault(k, deque(maxlen=_KEPT)).append(colors)
        return colors

    def rule_out(self, k: int) -> None:
        """Take note of a proof that no coloring has k colors."""
        self.possible = tuple(other for other in self.possible if other != k)

    def advance(self, level: int) -> None:
        """Decide more numbers of colors: tabu search from above, the exact solver from below."""
        with holding(self._deciding):
            while self._level < level and self.undecided:
                self._try_tabu(self._level + 1)
                self._try_solver(3 + 2 * len(self.undecided) * _work(self._level + 1) // SLICE)
                self._level += 1

    def _try_tabu(self, level: int) -> None:
        zero = self.form({})

        def attempt(k: int) -> Colors | None:
            return self.native.reach(zero, [k], 6 * _work(level), False, level, (0, 1), poll)[1]

        failures = 0
        for colors in thread_map(attempt, self.undecided, self.jobs if level else 1):
            if colors:
                self.keep(colors)
            elif (failures := failures + 1) == 2:
                break

    def _try_solver(self, slices: int) -> None:
        while slices and (undecided := self.undecided):
            k = undecided[-1]
            decision = self._decisions.pop(k, None) or self._decide(k)
            self._decisions.clear()
            try:
                next(decision)
            except StopIteration as verdict:
                self._record(k, verdict.value)
            else:
                self._decisions[k] = decision  # One that a time limit ends must start again.
                slices -= 1

    def _decide(self, k: int) -> Decision:
        if self._equitable:
            return (yield from Decider(self._graph, self._clique, self.jobs).decide(k))
        dsatur = loops.DsaturSearch(self._graph.native, k, self._clique, False)
        search = SharedSearch(dsatur, self.jobs)
        while not search.finished:
            search.advance(SLICE)
            yield
        return search.colors and _with_exactly(k, search.colors)

    def _record(self, k: int, colors: list[int] | None) -> None:
        if colors is None:
            self.rule_out(k)
        else:
            self.keep(list(self._graph.labelled(colors).values()))

    @cached_property
    def _clique(self) -> list[int]:
        return large_clique(self._graph)


def _with_exactly(k: int, colors: list[int]) -> list[int]:
    """A plain coloring with up to k colors, with classes split until there are k."""
    colors = colors.copy()
    for v, j in enumerate(colors):
        if len(set(colors)) < k and colors.count(j) > 1:
            colors[v] = max(colors) + 1
    return colors


class Question:
    """Whether a form is at least zero at a coloring whose number of colors is among ``counts``."""

    def __init__(self, colorings: Colorings, terms: SparseRow, counts: Iterable[int]) -> None:
        self._colorings, self._terms = colorings, terms
        self._form = colorings.form(terms)
        self._counts = set(counts)

    @property
    def open(self) -> list[int]:
        """The numbers of colors that are not ruled out. If there is none, the answer is no."""
        return [k for k in self._colorings.possible if k in self._counts]

    def settle(self) -> Colors | None:
        """Such a coloring, or None once it is proved that there is none."""
        for level in levels():
            if level and not self._counts.isdisjoint(self._colorings.undecided):
                self._colorings.advance(level - 1)
            if (found := self.ask(level)) or not self.open:
                break
        return found

    def ask(self, level: int, counts: Iterable[int] | None = None) -> Colors | None:
        """Look for such a coloring, and rule out some numbers of colors on the way."""
        chosen = self._counts if counts is None else set(counts)

        def left() -> list[int]:
            return [k for k in self.open if k in chosen]

        found = self._glance(left(), level) or self._rename_known(left())
        if not found and level:
            found = self._search(left(), level)
        if found and self._colorings.value(self._terms, found) < 0:
            raise AssertionError(f"a search took {found} for an answer")
        return found and self._colorings.keep(found)

    def _glance(self, counts: list[int], seed: int) -> Colors | None:
        refuted, found = self._colorings.native.reach(
            self._form, counts, _FIRST_WORK, True, 2 * seed, (0, 1), poll
        )
        self._counts.difference_update(refuted)
        return found

    def _rename_known(self, counts: list[int]) -> Colors | None:
        """Where colorings are rare, one that is known may do with other names for its colors."""
        for k in counts:
            poll()
            for colors in map(self._form.best_renaming, list(self._colorings.known.get(k, ()))):
                if self._colorings.value(self._terms, colors) >= 0:
                    return colors
        return None

    def _search(self, counts: list[int], level: int) -> Colors | None:
        """A thread for each k, or several that share its tree."""
        colorings = self._colorings
        shares = -(-colorings.jobs // max(1, len(counts)))

        def search(task: tuple[int, int]) -> tuple[list[int], Colors | None]:
            k, share = task
            thorough = k in colorings.known  # Whether there is any coloring is the solver's work.
            return colorings.native.reach(
                self._form, [k], _work(level), thorough, 2 * level + 1, (share, shares), poll
            )

        exhausted: list[int] = []
        tasks = itertools.product(counts, range(shares))
        for refuted, found in thread_map(search, tasks, colorings.jobs):
            if found:
                return found
            exhausted += refuted
            self._counts.difference_update(k for k in refuted if exhausted.count(k) == shares)
        return None
