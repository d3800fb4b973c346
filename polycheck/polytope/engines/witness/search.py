"""The one problem that the engine solves: is a linear form at least zero at some coloring?

The branch and bound is in C++. This module shares its work out among levels, numbers of colors and
threads, and checks each coloring that it returns. A form is given by its ``terms``: its
coefficients by position, with the constant after the last variable.
"""

import itertools
import threading
from collections import deque
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import TypeAlias

from polycheck._native import loops
from polycheck.polytope.variant import Variant
from polycheck.solver.bounds import large_clique
from polycheck.solver.coloring import numbered_by_first_use
from polycheck.solver.decision import SLICE, Decider, Decision
from polycheck.solver.indexed import IndexedGraph
from polycheck.solver.parallel import SharedSearch
from polycheck.support.elimination import SparseRow
from polycheck.support.errors import LimitError
from polycheck.support.limits import poll
from polycheck.support.threads import holding, thread_map

Colors: TypeAlias = list[int]
"""A coloring as the color of each vertex by position. Colors count from 1."""

_LARGEST_SUM = 2**120  # The absolute coefficients must sum to less, since C++ has 128 bits.
_FIRST_WORK = 3_000_000  # Level 0 gives one form and one k about so many nanoseconds.
_KEPT_FOR_EACH_K = 24
_WHOLE_TREE = (0, 1)  # As a share of a search tree, this is part 0 of 1.


def levels() -> Iterator[int]:
    """Yield 0, 1, 2 and so on, until the time limit raises its error."""
    for level in itertools.count():
        poll()
        yield level


def _work(level: int) -> int:
    return int(min(_FIRST_WORK * 3**level, 2**60))


class KnownColorings:
    """The colorings found so far, and the numbers of colors that are proved to be infeasible."""

    def __init__(self, graph: IndexedGraph, variant: Variant, jobs: int) -> None:
        self.n, self.jobs = graph.n, jobs
        self.constant = graph.n * graph.n + graph.n
        """The position of a form's constant, which is also the number of variables."""
        self.native = loops.Colorings(graph.native, variant.equitable)
        self.possible = tuple(reversed(variant.color_counts(graph.n)))
        """The numbers of colors that are not ruled out, largest first."""
        self.known: dict[int, deque[Colors]] = {}
        """The latest colorings, by their number of colors."""
        self._graph, self._equitable = graph, variant.equitable
        self._paused: dict[int, Decision] = {}  # It holds at most one decision, under its k.
        self._level = -1
        self._deciding = threading.Lock()

    @property
    def undecided(self) -> list[int]:
        """The numbers of colors with neither a coloring nor a proof that there is none."""
        return [k for k in self.possible if k not in self.known]

    def value(self, terms: SparseRow, colors: Colors) -> int:
        """Return the value of a form at a coloring."""
        n = self.n
        x = (v * n + j - 1 for v, j in enumerate(colors))
        ones = itertools.chain(x, range(n * n, n * n + max(colors)), [self.constant])
        return sum(map(terms.get, ones, itertools.repeat(0)))

    def form(self, terms: SparseRow) -> loops.Form:
        """Convert a form for the searches in C++."""
        if sum(map(abs, terms.values())) >= _LARGEST_SUM:
            raise LimitError(
                "the coefficients are too long for a graph of this size; as integers they may "
                "have about 25 digits, so round them, or try a smaller graph"
            )
        return loops.Form(self.native, [(i, *divmod(c, 2**64)) for i, c in terms.items()])

    def keep(self, colors: Colors) -> Colors:
        """Check a coloring against the definition, remember it, and return it."""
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
        self.known.setdefault(k, deque(maxlen=_KEPT_FOR_EACH_K)).append(colors)
        return colors

    def rule_out(self, k: int) -> None:
        """Take note of a proof that no coloring has k colors."""
        self.possible = tuple(other for other in self.possible if other != k)

    def advance(self, level: int) -> None:
        """Decide more numbers of colors, with the effort of each level up to this one.

        Tabu search works down from the largest, and the exact solver works up from the smallest.
        """
        with holding(self._deciding):
            while self._level < level and self.undecided:
                self._try_tabu(self._level + 1)
                self._try_solver(3 + 2 * len(self.undecided) * _work(self._level + 1) // SLICE)
                self._level += 1

    def _try_tabu(self, level: int) -> None:
        zero = self.form({})

        def attempt(k: int) -> Colors | None:
            _, found = self.native.reach(
                zero,
                [k],
                6 * _work(level),
                thorough=False,
                seed=level,
                share=_WHOLE_TREE,
                poll=poll,
            )
            return found

        failures = 0
        for colors in thread_map(attempt, self.undecided, self.jobs if level else 1):
            if colors:
                self.keep(colors)
            elif (failures := failures + 1) == 2:
                break

    def _try_solver(self, slices: int) -> None:
        while slices and (undecided := self.undecided):
            k = undecided[-1]
            # A decision that a time limit interrupts cannot be resumed, so it is taken out first.
            decision = self._paused.pop(k, None) or self._decide(k)
            self._paused.clear()
            try:
                next(decision)
            except StopIteration as verdict:
                self._record(k, verdict.value)
            else:
                self._paused[k] = decision
                slices -= 1

    def _decide(self, k: int) -> Decision:
        if self._equitable:
            return (yield from Decider(self._graph, self._clique, self.jobs).decide(k))
        dsatur = loops.DsaturSearch(self._graph.native, k, self._clique, equitable=False)
        search = SharedSearch(dsatur, self.jobs)
        while not search.finished:
            search.advance(SLICE)
            yield
        return search.colors and _with_exactly(k, search.colors)

    def _record(self, k: int, colors: list[int] | None) -> None:
        if colors is None:
            self.rule_out(k)
        else:
            self.keep(numbered_by_first_use(colors))

    @cached_property
    def _clique(self) -> list[int]:
        return large_clique(self._graph)


def _with_exactly(k: int, colors: list[int]) -> list[int]:
    """Split a coloring's classes until there are k of them. Equity may be lost."""
    colors = colors.copy()
    for v, j in enumerate(colors):
        if len(set(colors)) < k and colors.count(j) > 1:
            colors[v] = max(colors) + 1
    return colors


class FeasibilityProblem:
    """The search for a coloring at which a form is at least zero, with ``counts`` of colors.

    The problem remembers which of these numbers of colors it has ruled out, so that a later attempt
    need not try them again.
    """

    def __init__(self, colorings: KnownColorings, terms: SparseRow, counts: Iterable[int]) -> None:
        self._colorings, self._terms = colorings, terms
        self._form = colorings.form(terms)
        self._counts = set(counts)

    @property
    def open(self) -> list[int]:
        """The numbers of colors that are not ruled out. If none is left, there is no solution."""
        return [k for k in self._colorings.possible if k in self._counts]

    def solve(self) -> Colors | None:
        """Return a solution, or None once it is proved that there is none."""
        for level in levels():
            if level and not self._counts.isdisjoint(self._colorings.undecided):
                self._colorings.advance(level - 1)
            if (found := self.attempt(level)) or not self.open:
                break
        return found

    def attempt(self, level: int, counts: Iterable[int] | None = None) -> Colors | None:
        """Look for a solution with the effort of one level, among ``counts`` if they are given.

        None proves nothing by itself, but the attempt may have ruled out some numbers of colors.
        """
        chosen = self._counts if counts is None else set(counts)

        def left() -> list[int]:
            return [k for k in self.open if k in chosen]

        found = self._search_briefly(left(), level) or self._rename_known(left())
        if not found and level:
            found = self._search(left(), level)
        if found and self._colorings.value(self._terms, found) < 0:
            raise AssertionError(f"a search took {found} for an answer")
        return found and self._colorings.keep(found)

    def _search_briefly(self, counts: list[int], level: int) -> Colors | None:
        refuted, found = self._colorings.native.reach(
            self._form,
            counts,
            _FIRST_WORK,
            thorough=True,
            seed=2 * level,
            share=_WHOLE_TREE,
            poll=poll,
        )
        self._counts.difference_update(refuted)
        return found

    def _rename_known(self, counts: list[int]) -> Colors | None:
        """Try the known colorings with their colors permuted, since new ones may be rare."""
        for k in counts:
            poll()
            for colors in map(self._form.best_renaming, list(self._colorings.known.get(k, ()))):
                if self._colorings.value(self._terms, colors) >= 0:
                    return colors
        return None

    def _search(self, counts: list[int], level: int) -> Colors | None:
        """Search with a thread for each k, or with several threads that share its tree.

        A number of colors is ruled out only when every share of its tree is exhausted.
        """
        colorings = self._colorings
        shares = -(-colorings.jobs // max(1, len(counts)))

        def search(task: tuple[int, int]) -> tuple[list[int], Colors | None]:
            k, share = task
            # A thorough search would also decide if there is any k-coloring: the solver's work.
            thorough = k in colorings.known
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
