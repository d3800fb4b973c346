"""Statements about all colorings with k colors, and how the effort is shared among them.

Each statement comes down to questions of one shape: whether some form is positive at a coloring
with k colors. For an inequality f <= 0, that form is f. An equation e = 0 holds at the colorings
with f = 0 if neither M f + e nor M f - e is ever positive, where M exceeds every value of |e|.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from polycheck.certificates.verifier import branching, dynamic_programming
from polycheck.certificates.verifier.definition import ONE, Form, PolytopeDefinition, combine
from polycheck.certificates.verifier.effort import Effort, OutOfEffortError
from polycheck.certificates.verifier.reading import FlawError

ROUNDS = (300_000, 6_000_000, 200_000_000)
"""The steps that a method gets for one obligation, in each round. The easy ones are done first."""

TOTAL_STEPS = 2_000_000_000
_FURTHER_ROUNDS = 8  # Without a bound on the effort, each of these has ten times the steps.
_MAX_SUBSET_VERTICES = 40  # Beyond, subsets serve only the models that branching does not.


@dataclass(eq=False)
class Obligation:
    """A statement about every coloring with k colors.

    Without ``equations``, it is that ``form <= 0``. With them, it is that they hold wherever the
    form is 0. ``text`` says so in words, with a gap for k, and ``flaw`` says what a failure means.

    An obligation is not tried until the one that it comes ``after`` is proved, since it would also
    fail where that one does, and then name the wrong flaw. If it ``follows_from`` another, it is
    tried by itself only in the short rounds.
    """

    k: int
    text: str
    flaw: str
    form: Form
    equations: Sequence[Form] | None = None
    after: "Obligation | None" = None
    follows_from: "Obligation | None" = None
    proved: bool = False
    _unproved_sides: list[Form] | None = field(default=None, init=False)

    @property
    def is_open(self) -> bool:
        """Whether the obligation is not proved, and does not follow from a proved one either."""
        return not (self.proved or (self.follows_from and self.follows_from.proved))

    def methods(
        self, polytope: PolytopeDefinition
    ) -> Iterator[Callable[[PolytopeDefinition, Effort], bool]]:
        """Yield the methods that apply. Each tells if the statement is true, or runs out of effort.

        Branching knows only the assignment model. But whether there is any coloring with k colors
        is the same question in every model.
        """
        asks_for_any_coloring = self.form == {ONE: 1} and not self.equations
        if polytope.model == "assignment" or asks_for_any_coloring:
            yield self._by_branching
        if polytope.model != "assignment" or polytope.n <= _MAX_SUBSET_VERTICES:
            yield self._by_subsets

    def _by_branching(self, polytope: PolytopeDefinition, effort: Effort) -> bool:
        """Prove the equations one side at a time. A later round goes on where this one ends."""
        if self._unproved_sides is None:
            if self.equations is None:
                self._unproved_sides = [{}]
            else:
                self._unproved_sides = _sides(self._equations_at_k(polytope, effort))
        while self._unproved_sides:
            form = self._violation(polytope, self._unproved_sides[-1])
            if branching.is_ever_positive(polytope, self.k, form, effort):
                return False
            self._unproved_sides.pop()
        return True

    def _by_subsets(self, polytope: PolytopeDefinition, effort: Effort) -> bool:
        """Prove all equations together, since no form is harder than another for this method."""
        sides: list[Form] = [{}]
        if self.equations is not None:
            sides = _packed_sides(self._equations_at_k(polytope, effort), effort)
        forms = (self._violation(polytope, side) for side in sides)
        return not any(
            dynamic_programming.is_ever_positive(polytope, self.k, form, effort) for form in forms
        )

    def _equations_at_k(self, polytope: PolytopeDefinition, effort: Effort) -> list[Form]:
        """Return the equations for k colors, without those that are 0 = 0 or the form itself."""
        equations = [e for e in self.equations or () if e != self.form]
        effort.spend(sum(20 + 3 * len(e) for e in equations))
        return [restricted for e in equations if (restricted := polytope.restricted(e, self.k))]

    def _violation(self, polytope: PolytopeDefinition, side: Form) -> Form:
        """Return a form that is positive exactly where ``form`` is, or is 0 with ``side > 0``."""
        weight = 1 + _magnitude(side)
        return combine((weight, polytope.restricted(self.form, self.k)), (1, side))


def _magnitude(form: Form) -> int:
    """Return a bound on the absolute value of a form at any 0/1 point."""
    return sum(map(abs, form.values()))


def _sides(equations: list[Form]) -> list[Form]:
    """Return forms that are all at most 0 exactly where the equations hold.

    In general these are e and -e for each equation e. But no variable is negative, so one sum
    serves for all the variables of a color that are stated to be 0.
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


def _packed_sides(equations: list[Form], effort: Effort) -> list[Form]:
    """Return at most two forms that are both at most 0 exactly where the equations hold.

    The equations are the digits of one number, in a base that exceeds twice their absolute values.
    That number is 0 only if every digit is.
    """
    bits = max((_magnitude(e).bit_length() + 1 for e in equations), default=0)
    effort.spend(bits * len(equations) * sum(map(len, equations)) // 16)
    packed = combine(*((1 << bits * place, e) for place, e in enumerate(equations)))
    return [packed, combine((-1, packed))] if equations else []


def settle(polytope: PolytopeDefinition, obligations: list[Obligation], *, bounded: bool) -> None:
    """Mark the obligations that can be proved, and raise :class:`FlawError` at a false one.

    The methods take turns, in rounds of growing effort, since it is not known which is faster.
    """
    steps_left = TOTAL_STEPS if bounded else math.inf
    rounds = list(ROUNDS)
    if not bounded:
        rounds += [ROUNDS[-1] * 10**i for i in range(1, _FURTHER_ROUNDS + 1)]
    for steps in rounds:
        for obligation in obligations:
            if obligation.follows_from and (obligation.follows_from.proved or steps >= ROUNDS[-1]):
                continue
            if obligation.after and not obligation.after.proved:
                continue
            for method in obligation.methods(polytope):
                if obligation.proved:
                    break
                effort = Effort(min(steps, steps_left))
                with suppress(OutOfEffortError):
                    if not method(polytope, effort):
                        raise FlawError(obligation.flaw)
                    obligation.proved = True
                steps_left -= effort.spent
