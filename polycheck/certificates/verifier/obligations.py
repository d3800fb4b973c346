"""Statements about all colorings with k colors, and how the effort is shared among them."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from polycheck.certificates.verifier import branching, dynamic_programming
from polycheck.certificates.verifier.definition import ONE, Definition, Form, combine
from polycheck.certificates.verifier.effort import Effort, OutOfEffortError
from polycheck.certificates.verifier.reading import FlawError

ROUNDS = (300_000, 6_000_000, 200_000_000)
"""The steps that a method gets for one claim. All easy claims are settled before any hard one."""
TOTAL_STEPS = 2_000_000_000
_MAX_SUBSET_VERTICES = 40  # Beyond, subsets serve only the models that branching does not.


@dataclass(eq=False)
class Obligation:
    """``form <= 0`` at every coloring with k colors, and the equations hold wherever it is 0.

    ``text`` says so, with a gap for k. The claim is tried once ``after`` is proved, so that
    ``flaw`` says truly what a failure means. One that ``follows_from`` another gets little effort.
    """

    k: int
    text: str
    flaw: str
    form: Form
    equations: Sequence[Form] | None = None
    after: "Obligation | None" = None
    follows_from: "Obligation | None" = None
    proved: bool = False
    _sides: list[Form] | None = field(default=None, init=False)

    @property
    def is_open(self) -> bool:
        """Whether it is neither proved nor follows from what is."""
        return not (self.proved or (self.follows_from and self.follows_from.proved))

    def methods(self, polytope: Definition) -> Iterator[Callable[[Definition, Effort], bool]]:
        """Each says whether the claim is true, or runs out of effort."""
        if polytope.model == "assignment" or (self.form == {ONE: 1} and not self.equations):
            yield self._by_branching
        if polytope.model != "assignment" or polytope.n <= _MAX_SUBSET_VERTICES:
            yield self._by_subsets

    def _by_branching(self, polytope: Definition, effort: Effort) -> bool:
        """An attempt goes on from the equation where the last ended."""
        if self._sides is None:
            self._sides = [{}] if self.equations is None else _sides(self._own(polytope, effort))
        while self._sides:
            if branching.exceeds(polytope, self.k, self._with(polytope, self._sides[-1]), effort):
                return False
            self._sides.pop()
        return True

    def _by_subsets(self, polytope: Definition, effort: Effort) -> bool:
        """As digits in a large enough base, the equations are all 0 if their sum is."""
        sides: list[Form] = [{}]
        if self.equations is not None:
            equations = self._own(polytope, effort)
            bits = max((sum(map(abs, e.values())).bit_length() + 1 for e in equations), default=0)
            effort.spend(bits * len(equations) * sum(map(len, equations)) // 16)
            packed = combine(*((1 << bits * i, e) for i, e in enumerate(equations)))
            sides = [packed, combine((-1, packed))] if equations else []
        return not any(
            dynamic_programming.exceeds(polytope, self.k, self._with(polytope, side), effort)
            for side in sides
        )

    def _own(self, polytope: Definition, effort: Effort) -> list[Form]:
        """The equations that say something at k colors."""
        equations = [e for e in self.equations or () if e != self.form]
        effort.spend(sum(20 + 3 * len(e) for e in equations))
        return [own for e in equations if (own := polytope.restricted(e, self.k))]

    def _with(self, polytope: Definition, side: Form) -> Form:
        """A form that is positive where ``form`` is, or where that is 0 and ``side`` positive."""
        weight = 1 + sum(map(abs, side.values()))
        return combine((weight, polytope.restricted(self.form, self.k)), (1, side))


def _sides(equations: list[Form]) -> list[Form]:
    """Forms that are all at most 0 exactly where the equations hold.

    No variable is negative, so one sum speaks for all of a color's variables that are to be 0.
    """
    zeros: dict[int, Form] = {}
    sides = []
    for equation in equations:
        if len(equation) == 1:
            [(v, j)] = equation
            zeros.setdefault(j, {})[v, j] = 1
        else:
            sides += [equation, combine((-1, equation))]
    return [*zeros.values(), *sides]


def settle(polytope: Definition, claims: list[Obligation], *, bounded: bool) -> None:
    """Mark the claims that can be proved, and raise :class:`FlawError` at one that is false."""
    left = TOTAL_STEPS if bounded else math.inf
    rounds = ROUNDS if bounded else [*ROUNDS, *(ROUNDS[-1] * 10**i for i in range(1, 9))]
    for steps in rounds:
        for claim in claims:
            if claim.follows_from and (claim.follows_from.proved or steps >= ROUNDS[-1]):
                continue
            for method in claim.methods(polytope):
                if claim.proved or (claim.after and not claim.after.proved):
                    break
                effort = Effort(min(steps, left))
                with suppress(OutOfEffortError):
                    if not method(polytope, effort):
                        raise FlawError(claim.flaw)
                    claim.proved = True
                left -= effort.spent
