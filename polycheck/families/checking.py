"""Checking the instances of one family on one graph, either all of them or a sample."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property

from polycheck.families.deciding import Progress, decide_vectors
from polycheck.families.facet_conditions import meets
from polycheck.families.family import Family
from polycheck.families.instances import (
    BuiltListing,
    Listing,
    Parameters,
    parameters_json,
    parameters_text,
)
from polycheck.families.sampling import sample_instances
from polycheck.inequalities.linear import Inequality
from polycheck.polytope.engines.protocol import Finding, VerdictKind
from polycheck.polytope.polytope import Polytope
from polycheck.support.errors import InputError, LimitError, option

# By default, a family's listing must keep to all three of these limits.
MAX_INSTANCES = 50_000
_MAX_ASSIGNMENTS = 500_000_000  # Instances times partitions: about a quarter of an hour.
_MAX_COEFFICIENTS = 12_000_000  # Instances times variables: a few hundred megabytes.
_LONGEST_SLICE = 2**62  # `itertools.islice` refuses a count that is no machine integer.


@dataclass(frozen=True)
class Budget:
    """Which instances of a family to take, and how long to work on each.

    With a ``sample``, that many instances are drawn from the ``seed``. Otherwise all are taken,
    unless there are more than ``max_instances``. ``effort`` is the seconds for one verdict or
    condition.
    """

    sample: int | None = None
    seed: int = 0
    max_instances: int | None = None
    effort: float | None = None

    def instances(self, P: Polytope, family: Family) -> Listing:
        """Return all instances of a family, or the sample."""
        if self.sample is None:
            advice = f"draw some with {option('--sample N')}, or "
            return list_instances(P, family, self.max_instances, advice)
        return BuiltListing(sample_instances(P, family, self.sample, self.seed, self.max_instances))


@dataclass(slots=True, eq=False, repr=False)
class Outcome:
    """The verdict on one instance of a listing, and what the family's conditions say of it.

    The instance is ``promised`` if it meets a sufficient condition. It is ``unexpected`` if it is a
    facet that does not meet a necessary condition. Either is None if it stayed undecided.
    """

    listing: Listing
    number: int
    finding: Finding
    promised: bool | None
    unexpected: bool | None

    @property
    def parameters(self) -> Parameters:
        """The instance's parameters."""
        return self.listing.parameters(self.number)

    @property
    def inequality(self) -> Inequality:
        """The instance's inequality."""
        return self.listing.inequality(self.number)

    def __repr__(self) -> str:
        return f"{parameters_text(self.parameters)}: {self.inequality}: {self.kind}"

    @property
    def kind(self) -> VerdictKind:
        """The verdict, which is one of the five kinds or ``undecided``."""
        return self.finding.kind

    @property
    def face_dimension(self) -> int | None:
        """The face's dimension, or None if the inequality is invalid or only bounds are known."""
        return self.finding.face_dimension

    def as_json(self) -> dict[str, object]:
        """Return the outcome as ``polycheck facets --json`` prints it."""
        return {
            "parameters": parameters_json(self.parameters),
            "inequality": str(self.inequality),
            "valid": self.finding.valid,
            "facet": self.finding.is_facet,
            "face_dimension": self.face_dimension,
            "face_dimension_bounds": self.finding.face and list(self.finding.face.dimension),
            "promised": self.promised,
        }


@dataclass(frozen=True, eq=False)
class FamilyResult:
    """The outcomes of one family's instances on one polytope."""

    polytope: Polytope
    family: Family
    outcomes: list[Outcome]

    @property
    def valid_count(self) -> int:
        """The number of instances that were proved valid."""
        return sum(bool(outcome.finding.valid) for outcome in self.outcomes)

    @cached_property
    def invalid(self) -> list[Outcome]:
        """The instances that some coloring violates."""
        return [outcome for outcome in self.outcomes if outcome.kind == "invalid"]

    @cached_property
    def facets(self) -> list[Outcome]:
        """The instances that define facets."""
        return [outcome for outcome in self.outcomes if outcome.kind == "facet"]

    @property
    def broken_promises(self) -> list[Outcome]:
        """The instances that meet a sufficient condition, but are no facets."""
        return [o for o in self.outcomes if o.promised and o.finding.is_facet is False]

    @property
    def unexpected_facets(self) -> list[Outcome]:
        """The instances that are facets, though they do not meet a necessary condition."""
        return [outcome for outcome in self.outcomes if outcome.unexpected]

    @cached_property
    def undecided(self) -> list[Outcome]:
        """The instances whose verdict or facet condition outlasted the effort."""
        return [o for o in self.outcomes if None in (o.finding.is_facet, o.promised, o.unexpected)]

    @cached_property
    def orbits(self) -> list[list[Outcome]]:
        """The facets, grouped into the sets that the polytope's symmetries take to each other."""
        if not (facets := self.facets):
            return []
        symmetry, listing = self.polytope.symmetry, facets[0].listing
        # An orbit's key costs a call of nauty, so two cheaper steps first merge what they can.
        leaders = sorted({listing.leaders[facet.number] for facet in facets})
        firsts = symmetry.representatives(listing.vectors(leaders))
        keys = {i: symmetry.orbit_key(listing.inequality(leaders[i])) for i in set(firsts)}
        key_of = {leader: keys[first] for leader, first in zip(leaders, firsts, strict=True)}
        orbits: dict[Hashable, list[Outcome]] = {}
        for facet in facets:
            orbits.setdefault(key_of[listing.leaders[facet.number]], []).append(facet)
        return list(orbits.values())

    def __repr__(self) -> str:
        counts = (
            f"{len(self.outcomes)} instances, {self.valid_count} valid, {len(self.facets)} facets"
        )
        undecided = f", {len(self.undecided)} undecided" if self.undecided else ""
        return f"{self.family.name}: {counts}{undecided}"


def list_instances(
    P: Polytope, family: Family, limit: int | None = None, advice: str = ""
) -> Listing:
    """Return a family's instances, or raise :class:`LimitError` if there are more than ``limit``.

    ``advice`` goes into that error's message, before the words on how to raise the limit.
    """
    if limit is None:
        partitions = P.partition_count if P.is_exhaustive else 1
        by_time = _MAX_ASSIGNMENTS // (partitions or 1)
        by_memory = _MAX_COEFFICIENTS // (P.variables.count or 1)
        limit = max(1, min(MAX_INSTANCES, by_time, by_memory))
    elif limit < 0:
        raise InputError(f"{option('--max-instances')} is a number of instances, not {limit}")
    instances = family.listing(P, min(limit, _LONGEST_SLICE) + 1)
    if len(instances) > limit:
        raise LimitError(
            f"family {family.name} has more than {limit:,} instances on this graph; "
            f"{advice}raise the limit with {option('--max-instances')}"
        )
    return instances


def check_instances(
    P: Polytope,
    family: Family,
    listing: Listing,
    jobs: int | None,
    progress: Progress,
    effort: float | None,
) -> FamilyResult:
    """Decide every instance, and evaluate the family's facet conditions on it."""
    sufficient, necessary = family.condition, family.necessary_condition
    leaders = sorted(set(listing.leaders))
    findings = decide_vectors(P, listing.vectors(leaders), jobs, progress, effort)

    def judged(number: int, finding: Finding) -> tuple[Finding, bool | None, bool | None]:
        """Return the last three fields of an instance's outcome."""
        promised = bool(sufficient) and meets(P, sufficient, listing.parameters(number), effort)
        if not (necessary and finding.is_facet):
            return finding, promised, False
        is_met = meets(P, necessary, listing.parameters(number), effort)
        return finding, promised, None if is_met is None else not is_met

    fields = dict(zip(leaders, map(judged, leaders, findings), strict=True))
    outcomes = [Outcome(listing, i, *fields[leader]) for i, leader in enumerate(listing.leaders)]
    return FamilyResult(P, family, outcomes)
