"""The survey of several families on one graph, as ``polycheck facets`` runs and presents it."""

from collections.abc import Callable, Iterable, Iterator, Mapping

from polycheck.families.checking import (
    Budget,
    FamilyResult,
    Outcome,
    check_instances,
    list_instances,
)
from polycheck.families.deciding import MAX_SYMMETRY_VERTICES
from polycheck.families.family import Family
from polycheck.families.instances import BuiltListing, Listing, parameters_text
from polycheck.families.loading import Source, families_for
from polycheck.families.overlap import TITLE, Checked, Overlap, not_compared_remark, overlaps
from polycheck.graphs.formats.graph6 import to_graph6
from polycheck.polytope.polytope import Polytope
from polycheck.polytope.variant import heading
from polycheck.support.document import Display, Part, Presentable, Prose, Table, to_text
from polycheck.support.errors import LimitError, TimeLimitError, option
from polycheck.support.wording import extent

_HEADER = ("family", "instances", "valid", "facets", "promised", "face dimensions")
# Unless the user says otherwise, a vast family with more instances than the first number is checked
# on a sample of the second number.
_VAST_LISTED, _VAST_SAMPLE = 2_000, 200


class Survey(Mapping[str, FamilyResult], Presentable):
    """The result of each family on one polytope, by the family's name.

    ``unfinished`` names the families that the time limit cut off. ``sampled`` names those that were
    too large to list, though no ``sample`` was asked for. As text, a survey is its table with some
    remarks. For a paper, it goes on with the known families and with examples.
    """

    def __init__(
        self,
        P: Polytope,
        results: Iterable[FamilyResult],
        unfinished: Iterable[Family] = (),
        sample: int | None = None,
        sampled: Iterable[str] = (),
        max_instances: int | None = None,
    ) -> None:
        self.polytope, self.sample, self.sampled = P, sample, tuple(sampled)
        self._results = {result.family.name: result for result in results}
        self._overlaps: dict[str, Overlap] | None = None
        self._max_instances, self._unfinished = max_instances, list(unfinished)
        self.unfinished = tuple(family.name for family in self._unfinished)

    def __getitem__(self, name: str) -> FamilyResult:
        return self._results[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._results)

    def __len__(self) -> int:
        return len(self._results)

    @property
    def refuted(self) -> bool:
        """Whether some instance is invalid, or contradicts one of its family's facet conditions."""
        return any(r.invalid or r.broken_promises or r.unexpected_facets for r in self.values())

    @property
    def undecided(self) -> int:
        """The number of instances whose verdict or facet condition stayed undecided."""
        return sum(len(result.undecided) for result in self.values())

    def overlaps(self, progress: Callable[[str], None] = lambda _: None) -> dict[str, Overlap]:
        """Return for each family which other known families give its facets.

        The comparison is made at the first call.
        """
        if self._overlaps is None:
            checked = {result.family: self._checked(result) for result in self.values()}
            self._overlaps = overlaps(
                self.polytope, checked, self._unfinished, self._max_instances, progress
            )
        return self._overlaps

    def _checked(self, result: FamilyResult) -> Checked:
        has_all = not (self.sample or result.family.name in self.sampled or result.undecided)
        listing = result.facets[0].listing if result.facets else BuiltListing()
        return Checked(listing, [facet.number for facet in result.facets], has_all)

    def as_json(self, every_instance: bool = False) -> dict[str, object]:
        """Return the survey as ``polycheck facets --json`` prints it."""
        return {
            "graph6": to_graph6(self.polytope.graph),
            "polytope": self.polytope.variant.as_json(),
            "sample": self.sample,
            "sampled": self.sampled,
            "dimension": self.polytope.dimension,
            "complete": not self.unfinished,
            "families": {
                name: _json(result, every_instance) | self.overlaps()[name].as_json()
                for name, result in self.items()
            },
        }

    def _remarks(self) -> Iterator[str]:
        """Yield what a reader of the table should know, and cannot see in it."""
        if self.sample:
            yield f"A sample: up to {self.sample:,} random instances of each family."
        if self.sampled:
            yield (
                f"Only {_VAST_SAMPLE} random instances were checked of {', '.join(self.sampled)}: "
                f"there are over {_VAST_LISTED:,}. "
                f"With {option('--max-instances N')}, all are listed."
            )
        for result in self.values():
            for stronger in result.family.strengthenings:
                gained = len(self[stronger.name].facets) if stronger.name in self else 0
                if gained and not (result.facets or result.undecided or self.sample):
                    yield (
                        f"{result.family.name} is never a facet here; "
                        f"its strengthening {stronger.name} is, {gained} times."
                    )
        if any(r.family.is_of_paper for r in self.values()) and not self.polytope.in_hypothesis:
            cause = "it is about another polytope"
            if self.polytope.variant.is_default:
                cause = "it assumes n >= 5, 2 <= chi_eq <= n-2"
            yield f"The paper promises nothing here: {cause}."
        if self.undecided:
            yield f"Undecided: a verdict or a condition took too long; raise {option('--effort')}."
        if self.unfinished:
            yield f"Partial: the time ran out before {', '.join(self.unfinished)}."

    def known_as(self) -> list[str]:
        """Return a title, and a sentence on each family that has facets, or nothing if none has."""
        found = [(name, overlap) for name, overlap in self.overlaps().items() if overlap.facets]
        sentences = [overlap.sentence(name) for name, overlap in found]
        sentences += not_compared_remark(overlap for _, overlap in found)
        return [TITLE, *sentences] if found else []

    def _summary(self) -> Iterator[Part]:
        yield from heading(self.polytope.variant)
        header = (*_HEADER, "undecided") if self.undecided else _HEADER
        yield Table(header, [_row(result)[: len(header)] for result in self.values()])
        if remarks := list(map(Prose, self._remarks())):
            yield ""
            yield from remarks

    def __repr__(self) -> str:
        return to_text(self._summary())

    def document(self) -> Iterator[Part]:
        yield from self._summary()
        yield from self.known_as()
        for name, result in self.items():
            for caption, outcome in _examples(result):
                yield f"{name}, {parameters_text(outcome.parameters)}: {caption}"
                yield Display(outcome.inequality)


def check_families(
    P: Polytope,
    families: Iterable[Source] | Source | None = None,
    *,
    sample: int | None = None,
    seed: int = 0,
    effort: float | None = None,
    jobs: int | None = None,
    max_instances: int | None = None,
    progress: Callable[[str], None] = lambda _: None,
) -> Survey:
    """Check some families, given as objects, built-in names or files. The default is the paper's.

    Every instance is checked, unless ``sample`` gives a number to draw from each family.

    >>> import networkx as nx
    >>> check_families(Polytope(nx.cycle_graph(5)), "clique")["clique"]
    clique: 20 instances, 20 valid, 20 facets
    """
    chosen, budget = families_for(P.variant, families), Budget(sample, seed, max_instances)
    sampled: list[str] = []

    def instances_of(family: Family) -> Listing:
        if not family.is_vast or sample or max_instances:
            return budget.instances(P, family)
        try:
            return list_instances(P, family, _VAST_LISTED)
        except TimeLimitError:
            raise
        except LimitError:
            sampled.append(family.name)
            return Budget(_VAST_SAMPLE, seed).instances(P, family)

    # All are listed first, so that a refusal comes before any long work.
    listed = [(family, instances_of(family)) for family in chosen]
    results: list[FamilyResult] = []

    def report(done: int, total: int) -> None:
        progress(f"{chosen[len(results)].name}: {done:,} of {total:,} checks")

    try:
        for family, instances in listed:
            results.append(check_instances(P, family, instances, jobs, report, effort))
    except TimeLimitError:
        if not results:
            raise
    return Survey(P, results, chosen[len(results) :], sample, sampled, max_instances)


def orbits_of(result: FamilyResult) -> list[list[Outcome]] | None:
    """Return the orbits of the facets, or None on a graph that is too large to look for them."""
    return result.orbits if result.polytope.n <= MAX_SYMMETRY_VERTICES else None


def outcome_text(outcome: Outcome, prefix: str = "") -> str:
    """Return an instance's parameters as an indented line, with its inequality below."""
    return f"  {prefix}{parameters_text(outcome.parameters)}\n{outcome.inequality.pretty(6)}"


def _examples(result: FamilyResult) -> Iterator[tuple[str, Outcome]]:
    """Yield one refutation of each kind and one facet of each orbit, each after its caption."""
    first_of = {
        "invalid": result.invalid,
        "promised, but no facet": result.broken_promises,
        "a facet, but it does not meet a necessary condition": result.unexpected_facets,
    }
    if (orbits := orbits_of(result)) is None:
        first_of["a facet"] = result.facets
    yield from ((caption, outcomes[0]) for caption, outcomes in first_of.items() if outcomes)
    yield from ((f"{len(orbit)} facets like this", orbit[0]) for orbit in orbits or ())


def _counts(result: FamilyResult) -> dict[str, int]:
    return {
        "instances": len(result.outcomes),
        "valid": result.valid_count,
        "facets": len(result.facets),
        "promised": sum(bool(outcome.promised) for outcome in result.outcomes),
        "undecided": len(result.undecided),
    }


def _dimensions(result: FamilyResult) -> list[int] | None:
    """Return the least and the greatest of the faces' dimensions that are known exactly."""
    known = [o.face_dimension for o in result.outcomes if o.face_dimension is not None]
    return [min(known), max(known)] if known else None


def _row(result: FamilyResult) -> tuple[object, ...]:
    instances, valid, facets, promised, undecided = _counts(result).values()
    broken = f" ({len(result.broken_promises)} FALSE)" if result.broken_promises else ""
    promises = f"{promised}{broken}" if result.family.conditions else "-"
    dimensions = extent(known) if (known := _dimensions(result)) else "-"
    return result.family.name, instances, valid, facets, promises, dimensions, undecided


def _json(result: FamilyResult, every_instance: bool) -> dict[str, object]:
    orbits = orbits_of(result)
    record: dict[str, object] = {
        **_counts(result),
        "face_dimensions": _dimensions(result),
        "invalid": [outcome.as_json() for outcome in result.invalid],
        "broken_promises": [outcome.as_json() for outcome in result.broken_promises],
        "unexpected_facets": [outcome.as_json() for outcome in result.unexpected_facets],
        "orbits": orbits and [{"instances": len(orbit), **orbit[0].as_json()} for orbit in orbits],
    }
    if every_instance:
        record["list"] = [outcome.as_json() for outcome in result.outcomes]
    return record
