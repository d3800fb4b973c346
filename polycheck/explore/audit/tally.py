"""The count that is kept for each claim."""

import shlex
from dataclasses import asdict, dataclass
from typing import Any, Self


@dataclass(frozen=True)
class Counterexample:
    """Where a claim fails.

    ``parameters`` and ``inequality`` use the labels in ``vertices``, which follow the order of
    ``graph6``. ``command`` names the graph by its graph6 string, so it numbers them from 0.
    """

    graph6: str
    n: int
    edges: int
    vertices: list[str]
    parameters: dict[str, object]
    where: str
    inequality: str | None
    found: str
    command: str

    @property
    def size(self) -> tuple[int, int]:
        """Smaller is fewer vertices, then fewer edges."""
        return self.n, self.edges

    def __str__(self) -> str:
        lines = [f"graph {self.graph6} (n = {self.n}, m = {self.edges}) {self.where}".strip()]
        if self.vertices != [str(v) for v in range(self.n)]:
            lines.append(f"in the command, 0, 1, ... stand for {', '.join(self.vertices)}")
        return "\n".join([*lines, self.found, self.command])


def shell_command(*words: str) -> str:
    """A polycheck command that can be pasted into a shell."""
    return shlex.join(["polycheck", *words])


@dataclass(frozen=True)
class Tally:
    """How a claim fared on some graphs.

    ``cases`` met its hypothesis, and ``failures`` of them broke its conclusion. For a sufficient
    facet condition, ``missed`` counts the facets that do not meet it.
    """

    cases: int = 0
    failures: int = 0
    missed: int | None = None
    counterexample: Counterexample | None = None

    @property
    def status(self) -> str:
        """``fails``, ``holds``, or ``untested`` if the hypothesis never applied."""
        return "fails" if self.failures else "holds" if self.cases else "untested"

    def __add__(self, other: "Tally") -> "Tally":
        examples = [e for e in (self.counterexample, other.counterexample) if e]
        missed = [count for count in (self.missed, other.missed) if count is not None]
        return Tally(
            self.cases + other.cases,
            self.failures + other.failures,
            sum(missed) if missed else None,
            min(examples, key=lambda example: example.size, default=None),
        )

    def as_json(self) -> dict[str, Any]:
        """The tally as JSON values."""
        return asdict(self)

    @classmethod
    def from_json(cls, record: dict[str, Any]) -> Self:
        """The inverse of :meth:`as_json`."""
        example = record["counterexample"] and Counterexample(**record["counterexample"])
        return cls(record["cases"], record["failures"], record["missed"], example)
