"""Trying each kind of claim on one graph."""

from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import NamedTuple

from polycheck.explore.audit.examples import Counterexample, example
from polycheck.explore.audit.tally import Tally
from polycheck.families.checking import Budget
from polycheck.families.deciding import decide_vectors, within_effort
from polycheck.families.facet_conditions import Condition, ignores_labels, meets
from polycheck.families.family import Family
from polycheck.families.instances import Instance, Listing
from polycheck.inequalities.linear import Inequality
from polycheck.polytope.engines.protocol import Finding, Goal
from polycheck.polytope.polytope import Polytope
from polycheck.support.algebra import Vector


class _Case(NamedTuple):
    """An instance by its ``number``, which stands for ``weight`` instances, and its verdict.

    ``is_facet`` repeats that property of the finding, because the claims read it very often.
    """

    number: int
    weight: int
    finding: Finding
    is_facet: bool | None


class GraphCheck:
    """The checks on one graph's polytope. Each returns the tally of a claim.

    Claims about the same family share its instances and their verdicts, and families that have an
    inequality in common share its verdict too.
    """

    def __init__(self, P: Polytope, budget: Budget | None = None) -> None:
        self.P, self._budget = P, budget or Budget()
        self._instances: dict[Family, Listing] = {}
        self._findings: dict[Hashable, Finding] = {}
        self._vectors: dict[Family, list[Vector]] = {}
        self._cases: dict[Family, list[_Case]] = {}

    def instances(self, family: Family) -> Listing:
        """Return the instances of a family that are tried."""
        if family not in self._instances:
            self._instances[family] = self._budget.instances(self.P, family)
        return self._instances[family]

    def _decided(self, family: Family) -> list[_Case]:
        """Return a case for each leader of a family's listing. See :attr:`Listing.leaders`."""
        if family not in self._cases:
            listing, effort = self.instances(family), self._budget.effort
            weights = Counter(listing.leaders)
            vectors = self._vectors[family] = listing.vectors(weights)
            findings = decide_vectors(
                self.P, vectors, effort=effort, goal=Goal.KIND, known=self._findings
            )
            is_facet = {finding: finding.is_facet for finding in set(findings)}  # Few differ.
            are_facets = map(is_facet.get, findings)
            self._cases[family] = list(map(_Case, weights, weights.values(), findings, are_facets))
        return self._cases[family]

    def has_decided(self, family: Family) -> bool:
        """Return whether some claim has needed the faces of a family's instances."""
        return family in self._cases

    def facet_patterns(self, family: Family) -> list[int]:
        """Return a hash of each pattern among a family's facets.

        A facet's *pattern* is the sum of its coefficients, the number of those that are zero, the
        coefficients of w if the model has w, and the constant. Results files store these hashes.
        """
        cases = self._decided(family)
        tail = slice(self.P.n**2 if self.P.model.names_colors else -1, None)
        facets = (v for v, case in zip(self._vectors[family], cases, strict=True) if case.is_facet)
        return sorted({hash((sum(v), v.count(0), *v[tail])) % 2**32 for v in facets})

    def facet_numbers(self, family: Family) -> list[int]:
        """Return the numbers of a family's instances that were proved to be facets."""
        facets = {case.number for case in self._decided(family) if case.is_facet}
        return [i for i, leader in enumerate(self.instances(family).leaders) if leader in facets]

    def dimension_formula(self) -> Tally:
        """Check that the computed dimension is that of the formula."""
        P = self.P
        if P.dimension == P.dimension_formula:
            return Tally(cases=1)
        found = f"dimension {P.dimension}, where the formula gives {P.dimension_formula}"
        return Tally(cases=1, failures=1, counterexample=example(P, {}, None, found))

    def valid(self, family: Family) -> Tally:
        """Check that every instance is valid."""
        listing = self.instances(family)
        if not self.P.is_exhaustive:  # Then a face costs far more than validity.
            return self._valid_by_search(listing)
        return self._tally(listing, [(case, case.finding.valid) for case in self._decided(family)])

    def facet(self, family: Family, condition: Condition | None = None) -> Tally:
        """Check that each instance that meets a condition, by default the family's, is a facet."""
        listing, cases = self.instances(family), self._decided(family)
        if condition and not ignores_labels(condition):
            # The leaders do not allow for this condition, so each instance is asked on its own.
            by_leader = {case.number: case for case in cases}
            numbered = enumerate(listing.leaders)
            cases = [by_leader[leader]._replace(number=i, weight=1) for i, leader in numbered]
        condition, results, missed = condition or family.condition, [], []
        for case in cases:
            met = meets(self.P, condition, listing.parameters(case.number), self._budget.effort)
            if met is not False:
                results.append((case, met and case.is_facet))
            elif case.is_facet:
                missed.append(case)
        shown = self._example(listing[missed[0].number], missed[0].finding) if missed else None
        count = sum(case.weight for case in missed)
        return replace(self._tally(listing, results), missed=count, missed_example=shown)

    def facet_only_if(self, family: Family) -> Tally:
        """Check that every facet meets the family's necessary conditions."""
        listing, condition, results = self.instances(family), family.necessary_condition, []
        for case in self._decided(family):
            if case.is_facet is not False:
                met = meets(self.P, condition, listing.parameters(case.number), self._budget.effort)
                results.append((case, met if case.is_facet else None))
        return self._tally(listing, results, lambda _: "; it does not meet a necessary condition")

    def dimension_at_least(self, family: Family, bound: Callable[..., int | None]) -> Tally:
        """Check that each face has the dimension that ``bound(P, **parameters)`` claims, if any."""
        listing, effort, results = self.instances(family), self._budget.effort, []
        for case in self._decided(family):
            if (least := bound(self.P, **listing.parameters(case.number))) is not None:
                if case.finding.face and _reaches(case.finding, least) is None:
                    # The first verdict stopped once it knew whether the face is a facet.
                    (exact,) = decide_vectors(self.P, [listing.vector(case.number)], effort=effort)
                    case = case._replace(finding=exact)
                results.append((case, _reaches(case.finding, least)))
        return self._tally(
            listing,
            results,
            lambda failed: f"; the bound claims at least {bound(self.P, **failed.parameters)}",
        )

    def _valid_by_search(self, listing: Listing) -> Tally:
        known: dict[object, bool | None] = {}
        # A case's finding is read only if the case fails, so all may have the same.
        invalid, results = Finding(False, self.P.affine_hull), []
        for number, weight in Counter(listing.leaders).items():
            inequality = listing.inequality(number)
            key = frozenset(term for term in inequality.excess.terms.items() if term[1])
            if key not in known:
                known[key] = self._is_valid(inequality)
            results.append((_Case(number, weight, invalid, False), known[key]))
        return self._tally(listing, results)

    def _is_valid(self, inequality: Inequality) -> bool | None:
        return within_effort(
            self.P, self._budget.effort, lambda: not self.P.counterexample(inequality)
        )

    def _tally(
        self,
        listing: Listing,
        results: Sequence[tuple[_Case, bool | None]],
        remark: Callable[[Instance], str] = lambda _: "",
    ) -> Tally:
        """Count the cases for which a claim holds, fails, or is undecided, which is None.

        The first failure becomes the counterexample, and ``remark`` adds to what it says was found.
        """
        counts, shown = {True: 0, False: 0, None: 0}, None
        for case, holds in results:
            counts[holds] += case.weight
            if holds is False and shown is None:
                instance = listing[case.number]
                shown = self._example(instance, case.finding, remark(instance))
        return Tally(
            cases=counts[True] + counts[False],
            failures=counts[False],
            counterexample=shown,
            undecided=counts[None],
        )

    def _example(self, instance: Instance, finding: Finding, remark: str = "") -> Counterexample:
        P = self.P
        if finding.face:
            kind = "no facet" if finding.kind == "undecided" else finding.kind
            found = f"{kind}, of dimension {finding.face.dimension} in {P.dimension}"
        else:
            found = f"invalid at {P.model.describe(P.counterexample(instance.inequality) or {})}"
        return example(P, *instance, found + remark)


def _reaches(finding: Finding, least: int) -> bool | None:
    """Return whether a face has at least this dimension, or None if that is not known."""
    if finding.face is None:
        return False if finding.valid is False else None
    lower, upper = finding.face.dimension
    if lower >= least:
        return True
    return False if upper < least else None
