"""The witness engine's order of work: validity first, then the polytope and the face in turns."""

import math
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, suppress
from typing import NamedTuple

import networkx as nx

from polycheck.polytope.engines.protocol import AffineHull, Bounds, Engine, Finding, Goal
from polycheck.polytope.engines.witness.face import FaceSearch
from polycheck.polytope.engines.witness.guesses import exactly
from polycheck.polytope.engines.witness.search import (
    Colors,
    FeasibilityProblem,
    KnownColorings,
    levels,
)
from polycheck.polytope.variant import Variant
from polycheck.solver.indexed import IndexedGraph
from polycheck.support.algebra import Vector
from polycheck.support.elimination import Span, SparseRow, added, sparse
from polycheck.support.errors import LimitError, TimeLimitError
from polycheck.support.limits import remaining, time_limit
from polycheck.support.threads import holding, job_count

MAX_VERTICES = 200

SECONDS = 120.0
"""The seconds that a question gets, unless the caller sets a time limit."""

SECONDS_FOR_DETAILS = 30.0
"""The further seconds for exact dimensions and the worst coloring, once the kind is known."""


def _default_limit(seconds: float) -> AbstractContextManager[object]:
    """Limit a block to some seconds, unless the caller has set a time limit."""
    return time_limit(seconds if remaining() == math.inf else None)


class _Snapshot(NamedTuple):
    """What is known of the polytope at one moment. It never changes, so all threads may read it."""

    hull: AffineHull
    proved: Span
    """The equations that are proved to hold on the polytope."""
    possible: Span | None
    """All equations of the colorings so far, if they are known. No other equation can hold."""


class WitnessEngine(Engine):
    """An engine for the assignment model that finds a few colorings and proves that they suffice.

    What it learns about the polytope is kept for later questions, which may come from several
    threads.
    """

    def __init__(self, graph: nx.Graph, variant: Variant, jobs: int | None) -> None:
        if len(graph) > MAX_VERTICES:
            raise LimitError(
                f"exact verdicts are limited to {MAX_VERTICES} vertices and this graph has "
                f"{len(graph):,}; try a subgraph, or `solve` for the number of colors"
            )
        self._colorings = colorings = KnownColorings(IndexedGraph(graph), variant, job_count(jobs))
        n = colorings.n
        self._constant = colorings.constant
        one_color_each = [
            dict.fromkeys(range(v * n, v * n + n), 1) | {self._constant: -1} for v in range(n)
        ]
        self._polytope_search = FaceSearch(colorings, {}, Span(one_color_each))
        self._advancing = threading.Lock()
        self._polytope = self._snapshot()

    def is_empty(self) -> bool:
        return self._some_coloring({}) is None

    def feasible_k(self) -> tuple[int, ...]:
        self._advance_until(lambda: not self._colorings.undecided, self._colorings.advance)
        return tuple(sorted(self._colorings.known))

    def find(self, vector: Vector, k: int) -> Colors | None:
        with _default_limit(SECONDS):
            return FeasibilityProblem(self._colorings, sparse(vector), [k]).solve()

    def maximize(self, vector: Vector) -> Colors:
        terms, counts = sparse(vector), list(self._colorings.possible)
        with _default_limit(SECONDS):
            best = self._some_coloring({})
            assert best is not None
            while True:
                better = self._problem_above(terms, best, counts)
                if (found := better.solve()) is None:
                    return best
                best, counts = found, better.open

    def counterexample(self, vector: Vector) -> Colors | None:
        return self._some_coloring(self._above(sparse(vector), 0))

    def affine_hull(self) -> AffineHull:
        self._advance_until(self._knows_dimension, self._advance_polytope)
        return self._polytope.hull

    def decide(self, vector: Vector, goal: Goal) -> Finding:
        finding = Finding(None, self._polytope.hull)
        findings = self._findings(sparse(vector))
        for aim, seconds in ((Goal.KIND, SECONDS), (goal, SECONDS_FOR_DETAILS)):
            with _default_limit(seconds):
                while not finding.meets(aim):
                    if (later := next(findings, None)) is None:
                        return finding
                    finding = later
        return finding

    def _findings(self, terms: SparseRow) -> Iterator[Finding]:
        """Yield findings that each prove at least as much as the last.

        At a time limit, a last one has all that was proved by then.
        """
        with suppress(TimeLimitError):
            violation = self._some_coloring(self._above(terms, 0))
            if violation:
                yield from self._findings_if_invalid(terms, violation)
            else:
                yield from self._findings_if_valid(terms)

    def _findings_if_invalid(self, terms: SparseRow, violation: Colors) -> Iterator[Finding]:
        """Look for worse violations, and for the polytope's dimension."""

        def finding(*, is_worst: bool) -> Finding:
            return Finding(False, self._polytope.hull, counterexample=violation, is_worst=is_worst)

        yield finding(is_worst=False)
        better = self._problem_above(terms, violation, self._colorings.possible)
        with suppress(TimeLimitError):
            for level in levels():
                self._advance_polytope(level)
                while found := better.attempt(level):
                    violation, better = found, self._problem_above(terms, found, better.open)
                yield finding(is_worst=not better.open)
        yield finding(is_worst=not better.open)

    def _findings_if_valid(self, terms: SparseRow) -> Iterator[Finding]:
        """Narrow the bounds on the dimensions of the polytope and of the face."""
        with suppress(TimeLimitError):
            self._advance_polytope(0)
        search = FaceSearch(self._colorings, terms, self._polytope.proved)
        with suppress(TimeLimitError):
            for level in levels():
                self._advance_polytope(level)
                search.advance(level)
                yield self._finding_of(search)
        yield self._finding_of(search)

    def _finding_of(self, search: FaceSearch) -> Finding:
        """Combine what is known of a face with what is known of the polytope by now."""
        polytope, proved, possible = self._polytope
        equations = proved.copy().extend(search.equations.basis)
        lower, upper = search.bounds
        upper = min(upper, polytope.dimension.upper - len(equations))
        face = AffineHull(Bounds(lower, upper), equations, search.basis)
        # An equation of the face that some known coloring breaks is none of the polytope.
        codimension = 0 if possible is None else len(possible.copy().extend(equations))
        return Finding(True, polytope, face, codimension=codimension)

    def _knows_dimension(self) -> bool:
        return self._polytope.hull.dimension.exact is not None

    def _advance_until(self, is_done: Callable[[], bool], advance: Callable[[int], None]) -> None:
        """Work level by level. If the time runs out, name the undecided numbers of colors."""
        try:
            with _default_limit(SECONDS):
                level = levels()
                while not is_done():
                    advance(next(level))
        except TimeLimitError as error:
            if not (undecided := self._colorings.undecided):
                raise
            counts = ", ".join(map(str, reversed(undecided)))
            message = f"it is undecided whether {counts} colors are possible: {error}"
            raise TimeLimitError(message) from None

    def _advance_polytope(self, level: int) -> None:
        """Work on the polytope's affine hull, with the effort of one level."""
        with holding(self._advancing):
            if not self._knows_dimension():
                try:
                    self._colorings.advance(level)
                    self._polytope_search.advance(level)
                    for k in self._colorings.undecided:
                        if exactly(self._colorings.n, k) in self._polytope_search.equations:
                            self._colorings.rule_out(k)
                finally:
                    self._polytope = self._snapshot()

    def _snapshot(self) -> _Snapshot:
        search = self._polytope_search
        hull = AffineHull(search.bounds, search.equations.basis, search.basis)
        # These all hold at the colorings so far, and they span the rest if there are enough.
        possible = search.equations.copy()
        possible.extend(search.undecided_equations)
        spans_all = len(possible) + hull.dimension.lower == self._constant
        return _Snapshot(hull, search.equations.copy(), possible if spans_all else None)

    def _some_coloring(self, terms: SparseRow) -> Colors | None:
        """Return a coloring at which a form is at least zero, or None if there is none."""
        with _default_limit(SECONDS):
            return FeasibilityProblem(self._colorings, terms, self._colorings.possible).solve()

    def _problem_above(
        self, terms: SparseRow, colors: Colors, counts: Iterable[int]
    ) -> FeasibilityProblem:
        """Pose the problem of finding a coloring at which a form is larger than at ``colors``."""
        above = self._above(terms, self._colorings.value(terms, colors))
        return FeasibilityProblem(self._colorings, above, counts)

    def _above(self, terms: SparseRow, value: int) -> SparseRow:
        """Return a form that is at least zero exactly where this one exceeds a value."""
        return added(terms, {self._constant: -value - 1})
