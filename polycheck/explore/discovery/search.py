"""Searching for facets that no known family gives."""

import itertools
import random
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from polycheck.explore.discovery.facet import Facet, checked_facets, facet_list, with_families
from polycheck.explore.discovery.fractional_point import GivenPoint, read_point
from polycheck.explore.discovery.relaxation import fractional_vertices
from polycheck.explore.discovery.separation import separating_facet, simple_separating_facet
from polycheck.explore.known import Known, require_graph
from polycheck.families.deciding import decide
from polycheck.families.family import Family
from polycheck.families.index import FamilyIndex
from polycheck.families.instances import Instance
from polycheck.families.loading import BUILT_IN, families_for
from polycheck.inequalities.linear import Inequality
from polycheck.inequalities.shortening import size
from polycheck.polytope.base import BasePolytope
from polycheck.polytope.hull import compute_hull
from polycheck.polytope.polytope import Polytope
from polycheck.polytope.variant import Variant, heading
from polycheck.support.algebra import Vector
from polycheck.support.document import Part, Presentable
from polycheck.support.errors import TimeLimitError
from polycheck.support.limits import no_time_limit
from polycheck.support.wording import counted

ROUNDS = 60
# The whole hull takes only seconds for a graph with this many vertices, for a model without colors
# of this dimension, and for any polytope with this many points.
_HULL_VERTICES = 5
_HULL_DIMENSION = 10
_HULL_POINTS = 32
_FEW_INSTANCES = 1_000


@dataclass(frozen=True, eq=False, repr=False)
class Discovery(Presentable):
    """One facet of each orbit that was found, the simplest first, and a ``summary`` in words.

    ``complete`` is false if the time ran out. ``exhaustive`` means that there are no other such
    facets.
    """

    facets: list[Facet]
    summary: str
    complete: bool = True
    exhaustive: bool = False
    variant: Variant = field(default_factory=Variant)

    def as_json(self) -> dict[str, object]:
        """Return the result as ``polycheck discover --json`` prints it."""
        return {
            "polytope": self.variant.as_json(),
            "facets": [facet.as_json() for facet in self.facets],
            "complete": self.complete,
            "exhaustive": self.exhaustive,
        }

    def headline(self) -> str:
        """Return the summary, after the polytope's name if it is not the default."""
        return "\n".join([*heading(self.variant), self.summary])

    def document(self) -> Iterator[Part]:
        yield self.headline()
        yield facet_list(self.facets)


def discover(
    P: BasePolytope,
    *,
    point: Mapping[str, object] | str | Path | None = None,
    families: Iterable[Family | str | Path] = (),
    count: int = 10,
    rounds: int = ROUNDS,
    seed: int = 0,
    jobs: int | None = None,
    max_instances: int | None = None,
    progress: Callable[[str], None] = lambda _: None,
    notify: Callable[[str], None] = lambda _: None,
) -> Discovery:
    """Find up to ``count`` facets that neither the built-in families nor ``families`` give.

    A small polytope's whole hull is computed. On a larger one, each of the ``rounds`` cuts off one
    fractional vertex of the known families' relaxation. Given a ``point`` instead, this returns a
    facet that the point violates, known or not, or proves that the point is in the polytope.
    """
    chosen = families_for(P.variant, families)
    require_graph(P, chosen)
    if P.is_empty:
        summary = "The polytope is empty, so it has no facets."
        return Discovery([], summary, exhaustive=True, variant=P.variant)
    target = None if point is None else read_point(P, point, notify)
    known = Known(P, chosen, max_instances)
    if target is not None:
        return _separate(P, known, target)
    from_hull = _has_small_hull(P)
    vectors = _hull_facets(P, jobs) if from_hull else _cuts(P, known, rounds, random.Random(seed))
    new, complete = _unknown_orbits(P, known, vectors, progress)
    with no_time_limit():
        facets = with_families(P, known, checked_facets(P, sorted(new, key=size)[:count]))
    is_whole_hull = from_hull and complete
    source = "The complete hull has" if is_whole_hull else "The search found"
    summary = f"{source} {counted(len(new), 'orbit')} of facets that no known family gives."
    if not complete:
        summary = f"Partial: the time ran out.\n{summary}"
    if len(new) > count:
        summary += f"\nThe {count} simplest:" if count > 1 else "\nThe simplest:"
    exhaustive = is_whole_hull and len(new) <= count
    return Discovery(facets, summary, complete, exhaustive, P.variant)


def _unknown_orbits(
    P: BasePolytope, known: Known, facets: Iterable[Vector], progress: Callable[[str], None]
) -> tuple[list[Vector], bool]:
    """Return one facet of each orbit that no known family gives, and whether the time sufficed."""
    seen: set[Hashable] = set()
    new: list[Vector] = []
    try:
        for vector in facets:
            inequality = Inequality.from_vector(P.variables, vector)
            key = P.symmetry.orbit_key(inequality)
            if key not in seen and not known.names(inequality):
                new.append(P.simplify(inequality).vector())
            seen.add(key)
            progress(f"{len(seen):,} orbits found")
    except TimeLimitError:
        return new, False
    return new, True


def _has_small_hull(P: BasePolytope) -> bool:
    if P.model.has_colors:
        is_small = P.variables.n <= _HULL_VERTICES
    else:
        is_small = P.dimension <= _HULL_DIMENSION
    return is_small or (P.is_exhaustive and P.coloring_count <= _HULL_POINTS)


def _separate(P: BasePolytope, known: Known, point: GivenPoint) -> Discovery:
    """Find a facet that cuts off the user's point, or show that there is none."""
    vector = simple_separating_facet(P, point.vector) or separating_facet(P, point.vector)
    if vector is None:
        subject = "The rounded point" if point.is_rounded else "The point"
        summary = f"{subject} is in the polytope: it is a mixture of {P.model.noun}s."
        return Discovery([], summary, variant=P.variant)
    (facet,) = with_families(P, known, list(checked_facets(P, [vector])))
    if not point.violates(facet.inequality):
        summary = (
            "Undecided: the rounded point violates a facet, but the values as given do not.\n"
            "Give them as fractions."
        )
        return Discovery([], summary, complete=False, variant=P.variant)
    return Discovery([facet], "The point violates this facet:", variant=P.variant)


def _hull_facets(P: BasePolytope, jobs: int | None) -> Iterator[Vector]:
    """Yield a facet of each orbit. At a time limit, yield those that were found and then raise."""
    hull = compute_hull(P, jobs=jobs, by_variables=True)
    yield from (orbit.inequality.vector() for orbit in hull.orbits())
    if not hull.complete:
        raise TimeLimitError(hull.stopped)


def _cuts(P: BasePolytope, known: Known, rounds: int, rng: random.Random) -> Iterator[Vector]:
    """Yield facets that cut off vertices of the known families' relaxation."""
    rows = known.inequalities()
    if known.index and isinstance(P, Polytope):
        rows += _valid_instances(P, known.index)
    for vertex in fractional_vertices(P, rows, rounds, rng):
        if facet := simple_separating_facet(P, vertex):
            yield facet


def _valid_instances(P: Polytope, index: FamilyIndex) -> list[Inequality]:
    rows = []
    for family in index.families:
        instances = index.instances.get(family.name) or _instances_if_few(P, family)
        listed = [instance.inequality for instance in instances]
        if family not in BUILT_IN.values():  # An invalid row would hide the vertices it cuts off.
            findings = decide(P, listed)
            listed = [row for row, found in zip(listed, findings, strict=True) if found.valid]
        rows += listed
    return rows


def _instances_if_few(P: Polytope, family: Family) -> list[Instance]:
    """List a family that the index recognizes without listing, unless it is large.

    Leaving it out of the relaxation does no harm, except that rounds are spent on its facets.
    """
    instances = list(itertools.islice(family(P), _FEW_INSTANCES + 1))
    return instances if len(instances) <= _FEW_INSTANCES else []
