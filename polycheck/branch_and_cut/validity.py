"""`check --method bc`, which decides an inequality's validity by maximizing its violation.

A counterexample is exact, but "valid" rests on floating point. That is why users' cuts, which need
a proof, go to the exact engines instead.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from polycheck.branch_and_cut.objective import maximize
from polycheck.inequalities.linear import Inequality
from polycheck.inequalities.variables import Coloring
from polycheck.polytope.engines.protocol import AffineHull, Bounds, Finding
from polycheck.polytope.polytope import Polytope
from polycheck.polytope.variant import Variant
from polycheck.polytope.verdict import Verdict
from polycheck.support.document import Display, Part, Presentable
from polycheck.support.errors import TimeLimitError, option

_HEADLINE = "Valid, by floating-point bounds: no exact proof, and no word on its face."


@dataclass(frozen=True, eq=False, repr=False)
class Validity(Presentable):
    """The outcome of a check: an exact counterexample, or SCIP's finding that there is none."""

    inequality: Inequality
    refutation: Verdict | None
    decided = True  # At a time limit there is no result.

    @property
    def valid(self) -> bool:
        """Whether the search ended without a counterexample."""
        return self.refutation is None

    @property
    def counterexample(self) -> Coloring | None:
        """A coloring that violates the inequality, or None if there is none."""
        return None if self.refutation is None else self.refutation.counterexample

    def headline(self) -> str:
        """Give the answer in one sentence."""
        return _HEADLINE if self.refutation is None else self.refutation.headline()

    def as_json(self) -> dict[str, object]:
        """Return the keys of an exact verdict, with null for what is not known."""
        if self.refutation is not None:
            return self.refutation.as_json()
        return {
            "inequality": str(self.inequality),
            "verdict": "valid",
            "exact": False,
            "polytope": Variant().as_json(),
            "valid": True,
            **dict.fromkeys(["facet", "dimension", "face_dimension", "face_dimension_bounds"]),
            **dict.fromkeys(["counterexample", "lhs", "rhs"]),
            "equations": [],
        }

    def document(self) -> Iterator[Part]:
        if self.refutation is None:
            yield from (Display(self.inequality), _HEADLINE)
        else:
            yield from self.refutation.document()


def check_validity(P: Polytope, inequality: Inequality, seed: int = 0) -> Validity:
    """Search for a violating coloring until one is found or the bounds exclude it."""
    maximum = maximize(P, inequality.excess, threshold=0, seed=seed)
    if maximum.value > 0:
        unknown = AffineHull(Bounds(0, P.variables.count))
        finding = Finding(False, unknown, counterexample=P.variables.values(maximum.coloring))
        return Validity(inequality, Verdict(inequality, finding, P.variant))
    if maximum.interrupted:
        raise KeyboardInterrupt
    if maximum.status == "limit":
        raise TimeLimitError(
            "the time ran out with no counterexample and no proof; "
            f"raise the limit with {option('--time-limit')}"
        )
    return Validity(inequality, None)
