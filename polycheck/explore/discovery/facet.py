"""A facet that a search has found, and what is known of it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from polycheck.explore.known import Known
from polycheck.families.out_of_range import OutOfRange, OutOfRangeIndex
from polycheck.inequalities.linear import Inequality
from polycheck.inequalities.pattern import PatternWriter
from polycheck.inequalities.shortening import size
from polycheck.polytope.base import BasePolytope
from polycheck.polytope.polytope import Polytope
from polycheck.support.algebra import Vector
from polycheck.support.document import ByMedium, Display, Part, Presentable, Table

_IN_SHORT = "    in short, "


@dataclass(frozen=True, eq=False, repr=False)
class Facet(Presentable):
    """An exact facet, with the known ``families`` that give it up to symmetry.

    ``inequality`` is the form that shows its pattern, and ``shortest`` the one with the fewest
    terms found. If no instance of a family gives the facet, ``outside_range`` has the families
    whose formula gives it with parameters outside their stated range. ``all_compared`` is false if
    some known family could not be compared with it.
    """

    inequality: Inequality
    families: tuple[str, ...]
    orbit_size: int
    shortest: Inequality
    outside_range: tuple[OutOfRange, ...] = ()
    all_compared: bool = True

    @property
    def known(self) -> str:
        """The families that give the facet, or a phrase which says that none does."""
        none = "no known family" if self.all_compared else "none of the families compared"
        return ", ".join(self.families) or none

    def as_json(self) -> dict[str, object]:
        """Return the facet as ``lift --json`` and ``discover --json`` print it."""
        return {
            "inequality": str(self.inequality),
            "shortest": str(self.shortest),
            "families": self.families,
            "outside_range": [match._asdict() for match in self.outside_range],
            "orbit_size": self.orbit_size,
        }

    def document(self) -> Iterator[Part]:
        yield facet_list([self])


def facet_list(facets: Sequence[Facet]) -> Part:
    """List some facets: with notes under each on the screen, and numbered with a table on paper."""
    lines = (line for facet in facets for line in _with_notes(facet))
    return ByMedium(screen=lines, paper=_with_table(facets) if facets else ())


def _with_notes(facet: Facet) -> Iterator[Part]:
    yield Display(facet.inequality)
    terms, fewest_terms = (size(form.vector())[0] for form in (facet.inequality, facet.shortest))
    if 2 * fewest_terms < terms:
        yield _IN_SHORT + facet.shortest.pretty(len(_IN_SHORT)).lstrip()
    yield f"    orbit of {facet.orbit_size:,}; {facet.known}"
    link = "and" if facet.families else "but"
    yield from (f"    {link} it is {match}" for match in facet.outside_range)


def _with_table(facets: Sequence[Facet]) -> Iterator[Part]:
    numbered = list(enumerate(facets, start=1))
    yield Display(*(facet.inequality for facet in facets), first=1)
    rows = [(f"({number})", f"{facet.orbit_size:,}", facet.known) for number, facet in numbered]
    yield Table(("facet", "orbit", "families"), rows, left=(0, 2))
    for number, facet in numbered:
        yield from (f"Facet ({number}) is {match}." for match in facet.outside_range)


def checked_facets(P: BasePolytope, vectors: Iterable[Vector]) -> Iterator[Facet]:
    """Turn a search's vectors into facets without families, and check each once more."""
    equations = [row.vector() for row in P.equations]
    as_pattern = PatternWriter(P.variables, equations) if P.model.has_colors else None
    for vector in vectors:
        shortest = P.simplify(Inequality.from_vector(P.variables, vector))
        inequality = as_pattern(shortest.vector()) if as_pattern else shortest
        if not P.check(inequality).is_facet:
            raise AssertionError(f"the search took {inequality} for a facet")
        yield Facet(inequality, (), P.symmetry.orbit_size(inequality), shortest)


def with_families(P: BasePolytope, known: Known, facets: Iterable[Facet]) -> list[Facet]:
    """Return some facets with the known families that give them."""
    index, found = known.index, []
    out_of_range = OutOfRangeIndex(P, index) if index and isinstance(P, Polytope) else None
    for facet in facets:
        names, matches = tuple(known.names(facet.inequality)), []
        if index and out_of_range and not index.instances.keys() & names:
            matches = out_of_range.find(facet.inequality)
        found.append(replace(facet, families=names, outside_range=tuple(matches)))
    return found
