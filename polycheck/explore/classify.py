"""Sorting the facets of a hull into those that known families explain and the others."""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

from polycheck.explore.known import Known
from polycheck.graphs.formats.graph6 import to_graph6
from polycheck.inequalities.linear import Inequality
from polycheck.inequalities.shortening import size
from polycheck.polytope.hull import Hull
from polycheck.polytope.polytope import Polytope


class ClassifiedOrbit(NamedTuple):
    """An orbit of facets, with the ``families`` that have an instance in it.

    ``vector`` is one of the orbit's ``size`` facets, and ``tight`` is the number of points on each.
    ``rows`` names the rows of a user's model or of an LP file that lie in the orbit.
    """

    vector: list[int]
    size: int
    tight: int
    families: tuple[str, ...]
    rows: tuple[str, ...]


class FacetCount(NamedTuple):
    """A number of facets, and the number of orbits that they form."""

    facets: int
    orbits: int


@dataclass(frozen=True, repr=False)
class Classification:
    """A hull's orbits that some family explains, and the others, each with the simplest first."""

    hull: Hull
    explained: list[ClassifiedOrbit]
    unexplained: list[ClassifiedOrbit]

    def inequality(self, orbit: ClassifiedOrbit) -> Inequality:
        """Return the inequality that stands for an orbit."""
        return Inequality.from_vector(self.hull.polytope.variables, orbit.vector)

    def by_family(self) -> dict[str, FacetCount]:
        """Return what each family explains, most facets first. An orbit can count for several."""
        facets: Counter[str] = Counter()
        orbits: Counter[str] = Counter()
        for orbit in self.explained:
            facets.update(dict.fromkeys(orbit.families, orbit.size))
            orbits.update(orbit.families)
        return {name: FacetCount(count, orbits[name]) for name, count in facets.most_common()}

    def as_json(self) -> dict[str, object]:
        """Return the object that ``polycheck hull --json`` prints."""
        hull, P = self.hull, self.hull.polytope
        explained = count_facets(self.explained)
        return {
            "graph6": to_graph6(P.graph) if isinstance(P, Polytope) else None,
            "polytope": P.variant.as_json(),
            "complete": hull.complete,
            "colorings": P.coloring_count,
            "dimension": P.dimension,
            "group_order": hull.group_order,
            "group": hull.group,
            "facets": hull.facet_count,
            "orbits": hull.orbit_count,
            "explained_facets": explained.facets,
            "explained_orbits": explained.orbits,
            "equations": list(map(str, P.equations)),
            "representatives": [
                {
                    "inequality": str(self.inequality(orbit)),
                    "orbit_size": orbit.size,
                    "tight_colorings": orbit.tight,
                    "families": list(orbit.families),
                }
                | ({"rows": list(orbit.rows)} if P.model.has_rows else {})
                for orbit in (*self.explained, *self.unexplained)
            ],
        }


def count_facets(orbits: list[ClassifiedOrbit]) -> FacetCount:
    """Count the facets in some orbits."""
    return FacetCount(sum(orbit.size for orbit in orbits), len(orbits))


def classify(hull: Hull, known: Known | None) -> Classification:
    """Name the families and rows of each orbit. Without ``known``, no orbit is explained."""
    variables, orbits = hull.polytope.variables, []
    for vector, orbit_size, tight in hull.orbit_vectors():
        families = rows = tuple[str, ...]()
        if known:
            facet = Inequality.from_vector(variables, vector)
            families, rows = tuple(known.names(facet)), tuple(known.rows(facet))
        orbits.append(ClassifiedOrbit(vector, orbit_size, tight, families, rows))
    orbits.sort(key=lambda orbit: size(orbit.vector))
    return Classification(
        hull,
        explained=[orbit for orbit in orbits if orbit.families],
        unexplained=[orbit for orbit in orbits if not orbit.families],
    )
