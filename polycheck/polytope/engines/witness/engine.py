"""The witness engine: validity first, then the polytope and the face side by side."""

import math
import threading
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, suppress
from typing import NamedTuple

import networkx as nx

from polycheck.polytope.engines.protocol import Bounds, Engine, Finding, Flat, Goal
from polycheck.polytope.engines.witness.face import FaceSearch
from polycheck.polytope.engines.witness.guesses import exactly
from polycheck.polytope.engines.witness.search import Colorings, Colors, Question, levels
from polycheck.polytope.variant import Variant
from polycheck.solver.indexed import IndexedGraph
from polycheck.support.algebra import Vector
from polycheck.support.elimination import Span, SparseRow, added, sparse
from polycheck.support.errors import LimitError, TimeLimitError
from polycheck.support.limits import remaining, time_limit
from polycheck.support.threads import holding, job_count

MAX_VERTICES = 200

PATIENCE = 120.0
"""The seconds that a question gets, unless the caller sets a time limit."""

PATIENCE_FOR_DETAILS = 30.0
"""Likewise, once the kind of verdict is known, for exact dimensions and the worst coloring."""


def _patience(seconds: float) -> AbstractContextManager[object]:
    return time_limit(seconds if remaining() == math.inf else None)


class _Polytope(NamedTuple):
    """What is known of the polytope at one moment, for all threads to read."""

    flat: Flat
    proved: Span  # Equations that hold.
    possible: Span | None  # All equations of the colorings so far. No other can hold.


class WitnessEngine(Engine):
    """Answers for the assignment model from a few colorings, and proofs that no others exist."""

    def __init__(self, graph: nx.Graph, variant: Variant, jobs: int | None) -> None:
        if len(graph) > MAX_VERTICES:
            raise LimitError(
                f"exact verdicts are limited to {MAX_VERTICES} vertices and this graph has "
                f"{len(graph):,}; try a subgraph, or `solve` for the number of colors"
            )
        self._colorings = colorings = Colorings(IndexedGraph(graph), variant, job_count(jobs))
        n = colorings.n
        self._constant = n * n + n
        one_color_each = [
            dict.fromkeys(range(v * n, v * n + n), 1) | {self._constant: -1} for v in range(n)
        ]
        self._whole = FaceSearch(colorings, {}, Span(one_color_each))
        self._advancing = threading.Lock()
        self._polytope = self._snapshot()

    def is_empty(self) -> bool:
        return self._some_coloring({}) is None

    def feasible_k(self) -> tuple[int, ...]:
        try:
            with _patience(PATIENCE):
                level = levels()
                while self._colorings.undecided:
                    self._colorings.advance(next(level))
        except TimeLimitError as error:
            raise self._unfinished(error) from None
        return tuple(sorted(self._colorings.known))

    def find(self, vector: Vector, k: int) -> Colors | None:
        with _patience(PATIENCE):
            return Question(self._colorings, sparse(vector), [k]).settle()

    def maximize(self, vector: Vector) -> Colors:
        terms, counts = sparse(vector), list(self._colorings.possible)
        with _patience(PATIENCE):
            best = self._some_coloring({})
            assert best is not None
            while found := (better := self._question_above(terms, best, counts)).settle():
                best, counts = found, better.open
        return best

    def counterexample(self, vector: Vector) -> Colors | None:
        return self._some_coloring(self._above(sparse(vector), 0))

    def affine_hull(self) -> Flat:
        try:
            with _patience(PATIENCE):
                level = levels()
                while self._polytope.flat.dimension.exact is None:
                    self._advance_whole(next(level))
        except TimeLimitError as error:
            raise self._unfinished(error) from None
        return self._polytope.flat

    def decide(self, vector: Vector, goal: Goal) -> Finding:
        finding = Finding(None, self._polytope.flat)
        findings = self._findings(sparse(vector))
        for aim, seconds in ((Goal.KIND, PATIENCE), (goal, PATIENCE_FOR_DETAILS)):
            with _patience(seconds):
                while not finding.meets(aim):
                    if (later := next(findings, None)) is None:
                        return finding
                    finding = later
        return finding

    def _findings(self, terms: SparseRow) -> Iterator[Finding]:
        """Ever more of the truth, and at a time limit all that is proved by then."""
        with suppress(TimeLimitError):
            violation = self._some_coloring(self._above(terms, 0))
            yield from self._refutation(terms, violation) if violation else self._faces(terms)

    def _refutation(self, terms: SparseRow, violation: Colors) -> Iterator[Finding]:
        def finding(worst: bool) -> Finding:
            return Finding(False, self._polytope.flat, counterexample=violation, worst=worst)

        yield finding(False)
        better = self._question_above(terms, violation, self._colorings.possible)
        with suppress(TimeLimitError):
            for level in levels():
                self._advance_whole(level)
                while found := better.ask(level):
                    violation, better = found, self._question_above(terms, found, better.open)
                yield finding(not better.open)
        yield finding(not better.open)

    def _faces(self, terms: SparseRow) -> Iterator[Finding]:
        with suppress(TimeLimitError):
            self._advance_whole(0)
        search = FaceSearch(self._colorings, terms, self._polytope.proved)
        with suppress(TimeLimitError):
            for level in levels():
                self._advance_whole(level)
                search.advance(level)
                yield self._valid(search)
        yield self._valid(search)

    def _valid(self, search: FaceSearch) -> Finding:
        polytope, proved, possible = self._polytope
        equations = proved.copy().extend(search.span.basis)
        lower, upper = search.bounds
        upper = min(upper, polytope.dimension.upper - len(equations))
        face = Flat(Bounds(lower, upper), equations, search.basis)
        codimension = 0 if possible is None else len(possible.copy().extend(equations))
        return Finding(True, polytope, face, codimension=codimension)

    def _advance_whole(self, level: int) -> None:
        """Work on the polytope's affine hull."""
        with holding(self._advancing):
            if self._polytope.flat.dimension.exact is None:
                try:
                    self._colorings.advance(level)
                    self._whole.advance(level)
                    for k in self._colorings.undecided:
                        if exactly(self._colorings.n, k) in self._whole.span:
                            self._colorings.rule_out(k)
                finally:
                    self._polytope = self._snapshot()

    def _snapshot(self) -> _Polytope:
        whole = self._whole
        flat = Flat(Bounds(*whole.bounds), whole.span.basis, whole.basis)
        possible = whole.span.copy()
        possible.extend(whole.unsettled)
        spans_all = len(possible) + flat.dimension.lower == self._constant
        return _Polytope(flat, whole.span.copy(), possible if spans_all else None)

    def _some_coloring(self, terms: SparseRow) -> Colors | None:
        """One at which a form is at least zero."""
        with _patience(PATIENCE):
            return Question(self._colorings, terms, self._colorings.possible).settle()

    def _question_above(self, terms: SparseRow, colors: Colors, counts: Iterable[int]) -> Question:
        above = self._above(terms, self._colorings.value(terms, colors))
        return Question(self._colorings, above, counts)

    def _above(self, terms: SparseRow, value: int) -> SparseRow:
        """A form that is at least zero where this one exceeds a value."""
        return added(terms, {self._constant: -value - 1})

    def _unfinished(self, error: TimeLimitError) -> TimeLimitError:
        if not (undecided := self._colorings.undecided):
            return error
        counts = ", ".join(map(str, reversed(undecided)))
        return TimeLimitError(f"it is undecided whether {counts} colors are possible: {error}")
