"""The engine of ``auto`` where partitions are many: the witness engine, and the scan behind it.

The witness engine is far quicker on most inequalities, but a dense one can defeat it. The scan
takes the same time whatever it is asked. So the first gets about as long as the second would need.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from polycheck.inequalities.variables import Values
from polycheck.polytope.engines.exhaustive import Exhaustive
from polycheck.polytope.engines.protocol import Engine, Finding, Flat, Goal
from polycheck.support.algebra import Vector
from polycheck.support.errors import LimitError, TimeLimitError
from polycheck.support.limits import time_limit

Answer = TypeVar("Answer")

_SECONDS_A_PARTITION = 5e-7
_LEAST_HEAD_START = 0.25


class WitnessThenScan(Engine):
    """``scan()`` lists the partitions, or returns None if they are too many."""

    def __init__(self, witness: Engine, scan: Callable[[], Exhaustive | None]) -> None:
        self._witness, self._scan = witness, scan
        self._head_start: float | None = 1.0  # None once the scan is known to be out of reach.

    def is_empty(self) -> bool:
        return self._ask(lambda engine: engine.is_empty())

    def feasible_k(self) -> tuple[int, ...]:
        return self._ask(lambda engine: engine.feasible_k())

    def find(self, vector: Vector, k: int) -> Values | None:
        return self._ask(lambda engine: engine.find(vector, k))

    def maximize(self, vector: Vector) -> Values:
        if 2 * vector.count(0) < len(vector) and (scan := self._scan()):
            return scan.maximize(vector)
        return self._ask(lambda engine: engine.maximize(vector))

    def counterexample(self, vector: Vector) -> Values | None:
        return self._ask(lambda engine: engine.counterexample(vector))

    def affine_hull(self) -> Flat:
        return self._ask(lambda engine: engine.affine_hull())

    def decide(self, vector: Vector, goal: Goal) -> Finding:
        findings: list[Finding] = []

        def question(engine: Engine) -> Finding:
            findings.append(engine.decide(vector, goal))
            if not findings[-1].meets(goal):
                raise TimeLimitError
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
        self._head_start = max(_LEAST_HEAD_START, _SECONDS_A_PARTITION * partitions)
        return question(scan)


def _progress(finding: Finding) -> tuple[bool, bool, int]:
    lower, upper = (finding.face or finding.polytope).dimension
    return finding.valid is not None, finding.is_facet is not None, lower - upper
