"""Properties joined by "and" and "or"."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from polycheck.explore.conditions.phrases import joined, phrase
from polycheck.explore.conditions.properties.property import Assertion, Property
from polycheck.statements.tree import Apply, Op, Sort

Truth: TypeAlias = NDArray[np.bool_]


class Literal(NamedTuple):
    """The claim that the property with this number holds, or that it fails."""

    number: int
    holds: bool

    def __invert__(self) -> "Literal":
        return Literal(self.number, not self.holds)

    def assertion(self, properties: Sequence[Property]) -> Assertion:
        """Return the literal's tree, words and cost."""
        each = properties[self.number]
        return each.holds if self.holds else each.fails

    def truth(self, rows: NDArray[np.uint8]) -> Truth:
        """Return the literal's value at each of some rows of packed bits."""
        byte, bit = divmod(self.number, 8)
        values: Truth = (rows[:, byte] >> (7 - bit) & 1) == self.holds
        return values


Clause: TypeAlias = frozenset[Literal]
"""A conjunction of literals."""


@dataclass(frozen=True)
class BooleanFormula:
    """The claim that ``every`` part holds, or else that some part does.

    With no parts, that is ``ALWAYS`` or ``NEVER``. A formula of one literal is a conjunction.
    """

    every: bool
    parts: tuple["BooleanFormula | Literal", ...] = ()

    @classmethod
    def any_of(cls, clauses: Sequence[Clause]) -> "BooleanFormula":
        """Return the formula that some clause holds. What all clauses share is said once."""
        if not clauses:
            return NEVER
        shared = frozenset.intersection(*clauses)
        parts: list[BooleanFormula | Literal] = [*sorted(shared)]
        if shared not in clauses:  # If the shared literals are a clause, they suffice.
            rests = sorted(sorted(clause - shared) for clause in clauses)
            parts.append(_joined([_joined(rest, every=True) for rest in rests], every=False))
        whole = _joined(parts, every=True)
        return whole if isinstance(whole, BooleanFormula) else cls(every=True, parts=(whole,))

    def clauses(self) -> list[Clause]:
        """Multiply the formula out into clauses, of which some must hold."""
        each = [
            p.clauses() if isinstance(p, BooleanFormula) else [frozenset([p])] for p in self.parts
        ]
        if self.every:
            return [frozenset().union(*chosen) for chosen in itertools.product(*each)]
        return list(itertools.chain(*each))

    def __invert__(self) -> "BooleanFormula":
        every = not self.every or len(self.parts) == 1
        return BooleanFormula(every, tuple(~part for part in self.parts))

    def literals(self) -> Iterator[Literal]:
        """Yield each literal, as often as it is written."""
        for part in self.parts:
            yield from part.literals() if isinstance(part, BooleanFormula) else [part]

    def cost(self, properties: Sequence[Property]) -> float:
        """Return the formula's length, with each literal weighted by how hard it is to read."""
        return sum(literal.assertion(properties).cost for literal in self.literals())

    def truth(self, rows: NDArray[np.uint8]) -> Truth:
        """Return the formula's value at each of some rows of packed bits."""
        found = np.full(len(rows), self.every)
        for part in self.parts:
            found = found & part.truth(rows) if self.every else found | part.truth(rows)
        return found

    @property
    def connective(self) -> Op:
        """The operator that stands between the parts."""
        return Op.AND if self.every else Op.OR

    def assertion(self, properties: Sequence[Property]) -> Assertion:
        """Return the formula's tree, words and cost."""
        each = [part.assertion(properties) for part in self.parts]
        if len(each) == 1:
            return each[0]
        texts = [
            phrase("({})", said.words) if isinstance(part, BooleanFormula) else said.words
            for part, said in zip(self.parts, each, strict=True)
        ]
        return Assertion(
            Apply(self.connective, tuple(said.condition for said in each), Sort.CONDITION),
            joined(f" {self.connective.value} ", texts or ["always" if self.every else "never"]),
            self.cost(properties),
        )


ALWAYS, NEVER = BooleanFormula(every=True), BooleanFormula(every=False)


def _joined(parts: Sequence[BooleanFormula | Literal], *, every: bool) -> BooleanFormula | Literal:
    return parts[0] if len(parts) == 1 else BooleanFormula(every, tuple(parts))
