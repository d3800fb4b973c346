"""Searching for facets that no known family gives."""

import itertools
import random
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from polycheck.explore.discovery.found import Describer, Facet, facet_list, named
from polycheck.explore.discovery.fractional_point import GivenPoint, read_point
from polycheck.explore.discovery.relaxation import Relaxation
from polycheck.explore.discovery.rotation import best_point
from polycheck.explore.discovery.separation import separating_facet, simple_separating_facet
from polycheck.explore.known import Known, require_graph
from polycheck.families.deciding import decide
from polycheck.families.family import Family, Instance
from polycheck.families.index import FamilyIndex
from polycheck.families.loading import BUILT_IN, families_for
from polycheck.inequalities.linear import Inequality
from polycheck.inequalities.shortening import size
from polycheck.models.coloring import SMALL_COEFFICIENTS, ColoringModel
from polycheck.polytope.base import BasePolytope
from polycheck.polytope.hull import compute_hull
from polycheck.polytope.polytope import Polytope
from polycheck.polytope.variant import Variant, heading
from polycheck.support.algebra import Vector, dot
from polycheck.support.document import Part, Presentable
from polycheck.support.errors import TimeLimitError
from polycheck.support.limits import no_time_limit
from polycheck.support.wording import counted

ROUNDS = 60
_HULL_VERTICES = 5  # Up to here the whole hull takes seconds,
_HULL_DIMENSION = 10  # and likewise up to this dimension in a model without colors,
_HULL_POINTS = 32  # or with this many points.
_DRAWS_A_ROUND = 20
_FEW_INSTANCES = 1_000


@dataclass(frozen=True, eq=False)
class Discovery(Presentable):
    """Facets, one an orbit, simplest first, and a sentence on how they were found.

    ``complete`` is false if the time ran out. ``exhaustive`` means that there are no others.
    """

    facets: list[Facet]
    summary: str
    complete: bool = True
    exhaustive: bool = False
    variant: Variant = field(default_factory=Variant)

    def as_json(self) -> dict[str, object]:
        """The result as ``polycheck discover --json`` prints it."""
        return {
            "polytope": self.variant.as_json(),
            "facets": [facet.as_json() for facet in self.facets],
            "complete": self.complete,
            "exhaustive": self.exhaustive,
        }

    def headline(self) -> str:
        """The polytope and the summary."""
        return "\n".join([*heading(self.variant), self.summary])

    def __repr__(self) -> str:
        return "\n".join([self.headline(), *map(str, self.facets)])

    def document(self) -> Iterator[Part]:
        yield self.headline()
        yield from facet_list(self.facets)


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
    """Up to ``count`` facets that neither the built-in families nor ``families`` give.

    Each of the ``rounds`` separates one fractional vertex of the known families' relaxation. Given
    a ``point`` instead, this returns a facet that it violates, known or not, or proves it inside.
    """
    chosen = families_for(P.variant, families)
    require_graph(P, chosen)
    if P.is_empty:
        return Discovery([], "The polytope is empty, so it has no facets.", True, True, P.variant)
    target = None if point is None else read_point(P, point, notify)
    known = Known(P, chosen, max_instances)
    if target is not None:
        return _separate(P, known, target)
    from_hull = _has_small_hull(P)
    seen: set[Hashable] = set()
    new: list[Vector] = []
    complete = True
    try:
        vectors = (
            _hull_facets(P, jobs) if from_hull else _cuts(P, known, rounds, random.Random(seed))
        )
        for vector in vectors:
            inequality = Inequality.from_vector(P.variables, vector)
            key = P.symmetry.orbit_key(inequality)
            if key not in seen and not known.names(inequality):
                new.append(P.simplify(inequality).vector())
            seen.add(key)
            progress(f"{len(seen):,} orbits found")
    except TimeLimitError:
        complete = False
    with no_time_limit():
        facets = named(P, known, map(Describer(P), sorted(new, key=size)[:count]))
    source = "The complete hull has" if from_hull and complete else "The search found"
    summary = f"{source} {counted(len(new), 'orbit')} of facets that no known family gives."
    if not complete:
        summary = f"Partial: the time ran out.\n{summary}"
    if len(new) > count:
        summary += f"\nThe {count} simplest:" if count > 1 else "\nThe simplest:"
    exhaustive = from_hull and complete and len(new) <= count
    return Discovery(facets, summary, complete, exhaustive, P.variant)


def _has_small_hull(P: BasePolytope) -> bool:
    if P.variables.n <= _HULL_VERTICES if P.model.has_colors else P.dimension <= _HULL_DIMENSION:
        return True
    return P.is_exhaustive and P.coloring_count <= _HULL_POINTS


def _separate(P: BasePolytope, known: Known, point: GivenPoint) -> Discovery:
    vector = simple_separating_facet(P, point.vector) or separating_facet(P, point.vector)
    if vector is None:
        subject = "The rounded point" if point.is_rounded else "The point"
        summary = f"{subject} is in the polytope: it is a mixture of {P.model.noun}s."
        return Discovery([], summary, variant=P.variant)
    (facet,) = named(P, known, [Describer(P)(vector)])
    if not point.violates(facet.inequality):
        summary = (
            "Undecided: the rounded point violates a facet, but the values as given do not.\n"
            "Give them as fractions."
        )
        return Discovery([], summary, complete=False, variant=P.variant)
    return Discovery([facet], "The point violates this facet:", variant=P.variant)


def _hull_facets(P: BasePolytope, jobs: int | None) -> Iterator[Vector]:
    hull = compute_hull(P, jobs=jobs, by_variables=True)
    yield from (orbit.inequality.vector() for orbit in hull.orbits())
    if not hull.complete:
        raise TimeLimitError(hull.stopped)


def _cuts(P: BasePolytope, known: Known, rounds: int, draw: random.Random) -> Iterator[Vector]:
    """Facets that cut off vertices of the relaxation."""
    rows = known.inequalities()
    if known.index and isinstance(P, Polytope):
        rows += _valid_instances(P, known.index)
    for vertex in _fractional_vertices(P, Relaxation(P, rows), rounds, draw):
        if facet := simple_separating_facet(P, vertex):
            yield facet


def _valid_instances(P: Polytope, index: FamilyIndex) -> list[Inequality]:
    rows = []
    for family in index.families:
        instances = index.instances.get(family.name) or _if_few(P, family)
        listed = [instance.inequality for instance in instances]
        if family not in BUILT_IN.values():  # An invalid row would hide the vertices it cuts off.
            findings = decide(P, listed)
            listed = [row for row, found in zip(listed, findings, strict=True) if found.valid]
        rows += listed
    return rows


def _if_few(P: Polytope, family: Family) -> list[Instance]:
    """Where a recognized family is left out of the relaxation, its facets only cost rounds."""
    instances = list(itertools.islice(family(P), _FEW_INSTANCES + 1))
    return instances if len(instances) <= _FEW_INSTANCES else []


def _fractional_vertices(
    P: BasePolytope, relaxation: Relaxation, rounds: int, draw: random.Random
) -> Iterator[Vector]:
    """In each round, one that beats every coloring. If no round has one, those that only tie."""
    ties: dict[tuple[int, ...], Vector] = {}
    beaten = False
    for _ in range(rounds):
        for _ in range(_DRAWS_A_ROUND):
            objective = _random_objective(P, draw)
            if not (vertex := relaxation.vertex(objective)):
                continue
            if dot(objective, vertex) > dot(objective, best_point(P, objective)) * vertex[-1]:
                beaten = True
                yield vertex
                break
            if vertex[-1] > 1:
                ties[tuple(vertex)] = vertex
    if not beaten:
        yield from list(ties.values())[:rounds]


def _random_objective(P: BasePolytope, draw: random.Random) -> Vector:
    """Small coefficients on some of the variables, which lead to facets that a person can read.

    The signs of a sum of rows point to a vertex where those rows meet, as on an odd hole.
    """
    if isinstance(P, Polytope) and isinstance(P.model, ColoringModel):
        return P.model.random_objective(P.variables, P.feasible_k[-1], draw)
    count = P.variables.count
    objective = [0] * (count + 1)
    if P.rows and draw.random() < 0.5:
        rows = draw.sample(P.rows, draw.randint(1, len(P.rows)))
        total = P.sum(row.excess for _, row in rows if isinstance(row, Inequality)).vector()
        return [*((c > 0) - (c < 0) for c in total[:-1]), 0]
    for i in draw.sample(range(count), draw.randint(2, count)):
        objective[i] = draw.choice(SMALL_COEFFICIENTS) * draw.choice((1, 1, 1, -1))
    return objective
