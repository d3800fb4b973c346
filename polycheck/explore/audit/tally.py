"""The counts and examples that an audit keeps for each claim."""

from dataclasses import asdict, dataclass, replace
from typing import Any, NamedTuple, Self

from polycheck.explore.audit.examples import Counterexample


@dataclass(frozen=True)
class Tally:
    """How a claim fared on some graphs. Tallies can be added, which keeps the smallest examples.

    ``cases`` counts the instances that the claim speaks about, and ``failures`` those of them for
    which it is false. For a sufficient facet condition, ``missed`` counts the facets that do not
    meet it. An instance whose condition or verdict stayed ``undecided`` is counted there alone.
    """

    cases: int = 0
    failures: int = 0
    missed: int | None = None
    counterexample: Counterexample | None = None
    missed_example: Counterexample | None = None
    undecided: int = 0

    @property
    def status(self) -> str:
        """One of ``fails``, ``undecided`` and ``holds``, or ``untested`` if there was no case."""
        if self.failures:
            return "fails"
        if self.undecided:
            return "undecided"
        return "holds" if self.cases else "untested"

    def __add__(self, other: "Tally") -> "Tally":
        missed = [count for count in (self.missed, other.missed) if count is not None]
        return Tally(
            self.cases + other.cases,
            self.failures + other.failures,
            sum(missed) if missed else None,
            _smaller(self.counterexample, other.counterexample),
            _smaller(self.missed_example, other.missed_example),
            self.undecided + other.undecided,
        )

    def as_json(self) -> dict[str, Any]:
        """Return the tally as JSON values."""
        return asdict(self)

    @classmethod
    def from_json(cls, record: dict[str, Any]) -> Self:
        """Read what :meth:`as_json` returned. Keys that are absent take their defaults."""
        fields = {**record}
        for kind in EXAMPLE_KINDS:
            if example := fields.get(kind.field):
                fields[kind.field] = Counterexample(**example)
        return cls(**fields)


def _smaller(*examples: Counterexample | None) -> Counterexample | None:
    return min(filter(None, examples), key=lambda example: example.size, default=None)


class ExampleKind(NamedTuple):
    """A failure or a missed facet, of which a tally has a ``counter`` and an example's ``field``.

    These two are the names of the tally's attributes. They let one piece of code handle both kinds.
    """

    title: str
    counter: str
    field: str

    def occurs(self, tally: Tally) -> bool:
        """Return whether a tally has counted something of this kind."""
        return bool(getattr(tally, self.counter))

    def of(self, tally: Tally) -> Counterexample | None:
        """Return a tally's example of this kind."""
        example: Counterexample | None = getattr(tally, self.field)
        return example

    def put(self, tally: Tally, example: Counterexample) -> Tally:
        """Return a copy of a tally with another example of this kind."""
        changes: dict[str, Any] = {self.field: example}
        return replace(tally, **changes)


FAILURE = ExampleKind("counterexample", "failures", "counterexample")
MISS = ExampleKind("missed facet", "missed", "missed_example")
EXAMPLE_KINDS = (FAILURE, MISS)
