"""Properties joined by "and" and "or"."""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from polycheck.explore.conditions.properties import Assertion, Property
from polycheck.explore.conditions.words import joined, words
from polycheck.statements.tree import Apply, Op, Sort

Truth: TypeAlias = NDArray[np.bool_]


class Literal(NamedTuple):
    """That the property with this number holds, or that it does not."""

    number: int
    holds: bool

    def __invert__(self) -> "Literal":
        return Literal(self.number, not self.holds)

    def assertion(self, properties: Sequence[Property]) -> Assertion:
        """Its tree, its words and its cost."""
        return properties[self.number][not self.holds]

    def truth(self, rows: NDArray[np.uint8]) -> Truth:
        """Its value at each of some rows of bits."""
        byte, bit = divmod(self.number, 8)
        values: Truth = (rows[:, byte] >> (7 - bit) & 1) == self.holds
        return values


Clause: TypeAlias = frozenset[Literal]
"""Literals that all hold."""


@dataclass(frozen=True)
class Combination:
    """That ``every`` part holds, or else some part. With no parts, that is always or never."""

    every: bool
    parts: tuple["Combination | Literal", ...] = ()

    @classmethod
    def any_of(cls, clauses: Sequence[Clause]) -> "Combination":
        """That some clause holds. What the clauses share is said once."""
        if not clauses:
            return NEVER
        shared = frozenset.intersection(*clauses)
        rests = [
            _joined(True, sorted(rest))
            for rest in sorted(map(sorted, (c - shared for c in clauses)))
        ]
        choice = [] if shared in clauses else [_joined(False, rests)]
        whole = _joined(True, [*sorted(shared), *choice])
        return whole if isinstance(whole, Combination) else cls(True, (whole,))

    def clauses(self) -> list[Clause]:
        """The inverse of :meth:`any_of`."""
        each = [p.clauses() if isinstance(p, Combination) else [frozenset([p])] for p in self.parts]
        if self.every:
            return [frozenset().union(*chosen) for chosen in itertools.product(*each)]
        return list(itertools.chain(*each))

    def __invert__(self) -> "Combination":
        return Combination(not self.every or len(self.parts) == 1, tuple(~p for p in self.parts))

    def literals(self) -> Iterator[Literal]:
        """Each literal, as often as it is written."""
        for part in self.parts:
            yield from part.literals() if isinstance(part, Combination) else [part]

    def cost(self, properties: Sequence[Property]) -> float:
        """Its length, with each literal weighted by how hard it is to read."""
        return sum(literal.assertion(properties).cost for literal in self.literals())

    def truth(self, rows: NDArray[np.uint8]) -> Truth:
        """Its value at each of some rows of bits."""
        found = np.full(len(rows), self.every)
        for part in self.parts:
            found = found & part.truth(rows) if self.every else found | part.truth(rows)
        return found

    @property
    def connective(self) -> Op:
        """What stands between the parts."""
        return Op.AND if self.every else Op.OR

    def assertion(self, properties: Sequence[Property]) -> Assertion:
        """Its tree, its words and its cost."""
        each = [part.assertion(properties) for part in self.parts]
        if len(each) == 1:
            return each[0]
        texts = [
            words("({})", said.words) if isinstance(part, Combination) else said.words
            for part, said in zip(self.parts, each, strict=True)
        ]
        return Assertion(
            Apply(self.connective, tuple(said.condition for said in each), Sort.CONDITION),
            joined(f" {self.connective.value} ", texts or ["always" if self.every else "never"]),
            self.cost(properties),
        )


ALWAYS, NEVER = Combination(True), Combination(False)


def _joined(every: bool, parts: Iterable[Combination | Literal]) -> Combination | Literal:
    listed = tuple(parts)
    return listed[0] if len(listed) == 1 else Combination(every, listed)
