"""The engine that the method ``auto`` uses on a graph with many partitions.

The witness engine is far quicker on most inequalities, but a dense one can defeat it. The scan
takes the same time whatever it is asked. So the witness engine gets a head start of about as long
as the scan would need, and after that the scan takes over.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from polycheck.inequalities.variables import Values
from polycheck.polytope.engines.exhaustive import Exhaustive
from polycheck.polytope.engines.protocol import AffineHull, Engine, Finding, Goal
from polycheck.support.algebra import Vector
from polycheck.support.errors import LimitError, TimeLimitError
from polycheck.support.limits import time_limit

Answer = TypeVar("Answer")

_SCAN_SECONDS_PER_PARTITION = 5e-7
_FIRST_HEAD_START = 1.0  # This applies until the partitions have been counted.
_LEAST_HEAD_START = 0.25


class WitnessThenScan(Engine):
    """Two engines in turn. ``scan()`` builds the second, or returns None if it is out of reach."""

    def __init__(self, witness: Engine, scan: Callable[[], Exhaustive | None]) -> None:
        self._witness, self._scan = witness, scan
        self._head_start: float | None = _FIRST_HEAD_START  # None means that there is no scan.

    def is_empty(self) -> bool:
        return self._ask(lambda engine: engine.is_empty())

    def feasible_k(self) -> tuple[int, ...]:
        return self._ask(lambda engine: engine.feasible_k())

    def find(self, vector: Vector, k: int) -> Values | None:
        return self._ask(lambda engine: engine.find(vector, k))

    def maximize(self, vector: Vector) -> Values:
        is_dense = 2 * vector.count(0) < len(vector)
        if is_dense and (scan := self._scan()):
            return scan.maximize(vector)
        return self._ask(lambda engine: engine.maximize(vector))

    def counterexample(self, vector: Vector) -> Values | None:
        return self._ask(lambda engine: engine.counterexample(vector))

    def affine_hull(self) -> AffineHull:
        return self._ask(lambda engine: engine.affine_hull())

    def decide(self, vector: Vector, goal: Goal) -> Finding:
        findings: list[Finding] = []

        def question(engine: Engine) -> Finding:
            findings.append(engine.decide(vector, goal))
            if not findings[-1].meets(goal):
                raise TimeLimitError  # The engine was stopped, and answered with what it had.
            return findings[-1]

        try:
            return self._ask(question)
        except TimeLimitError:
            if not findings:
                raise
        return max(findings, key=_progress)

    def _ask(self, question: Callable[[Engine], Answer]) -> Answer:
        if self._head_start is not None:
            with suppress(LimitError), time_limit(self._head_start):
                return question(self._witness)
        if (scan := self._scan()) is None:
            self._head_start = None
            return question(self._witness)
        partitions = sum(scan.partition_counts().values())
        self._head_start = max(_LEAST_HEAD_START, _SCAN_SECONDS_PER_PARTITION * partitions)
        return question(scan)


def _progress(finding: Finding) -> tuple[bool, bool, int]:
    """Rank a partial finding: by what it decides, and then by how close its bounds are."""
    lower, upper = (finding.face or finding.polytope).dimension
    return finding.valid is not None, finding.is_facet is not None, lower - upper
