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
from polycheck.support.document import Display, Part, Presentable, Table


@dataclass(frozen=True, eq=False)
class Facet(Presentable):
    """An exact facet, with the known families that give it up to symmetry.

    ``inequality`` has the form that shows its pattern, and ``shortest`` the fewest terms found.
    Where no listed family gives it, ``outside_range`` has those whose formula does elsewhere.
    ``all_compared`` is false if some known family could not be compared with it.
    """

    inequality: Inequality
    families: tuple[str, ...]
    orbit_size: int
    shortest: Inequality
    outside_range: tuple[OutOfRange, ...] = ()
    all_compared: bool = True

    @property
    def known(self) -> str:
        """The families, in words."""
        none = "no known family" if self.all_compared else "none of the families compared"
        return ", ".join(self.families) or none

    def as_json(self) -> dict[str, object]:
        """The facet as ``lift`` and ``discover`` print it."""
        return {
            "inequality": str(self.inequality),
            "shortest": str(self.shortest),
            "families": self.families,
            "outside_range": [stray._asdict() for stray in self.outside_range],
            "orbit_size": self.orbit_size,
        }

    def __repr__(self) -> str:
        lines = [self.inequality.pretty()]
        if 2 * size(self.shortest.vector())[0] < size(self.inequality.vector())[0]:
            lines.append("    in short, " + self.shortest.pretty(14).lstrip())
        lines.append(f"    orbit of {self.orbit_size:,}; {self.known}")
        link = "and" if self.families else "but"
        return "\n".join([*lines, *(f"    {link} it is {stray}" for stray in self.outside_range)])

    def document(self) -> Iterator[Part]:
        return facet_list([self])


def facet_list(facets: Sequence[Facet]) -> Iterator[Part]:
    """Numbered facets, and a table of what is known of each."""
    if not facets:
        return
    numbered = list(enumerate(facets, start=1))
    yield Display(*(facet.inequality for facet in facets), first=1)
    rows = [(f"({number})", f"{facet.orbit_size:,}", facet.known) for number, facet in numbered]
    yield Table(("facet", "orbit", "families"), rows, left=(0, 2))
    for number, facet in numbered:
        yield from (f"Facet ({number}) is {stray}." for stray in facet.outside_range)


class Describer:
    """Turns a search's vectors into facets for people."""

    def __init__(self, P: BasePolytope) -> None:
        self._P = P
        equations = [row.vector() for row in P.equations]
        self._pattern = PatternWriter(P.variables, equations) if P.model.has_colors else None

    def __call__(self, vector: Vector) -> Facet:
        """A facet without names, which is checked once more before anyone sees it."""
        P = self._P
        shortest = P.simplify(Inequality.from_vector(P.variables, vector))
        inequality = self._pattern(shortest.vector()) if self._pattern else shortest
        if not P.check(inequality).is_facet:
            raise AssertionError(f"the search took {inequality} for a facet")
        return Facet(inequality, (), P.symmetry.orbit_size(inequality), shortest)


def named(P: BasePolytope, known: Known, facets: Iterable[Facet]) -> list[Facet]:
    """Facets with the families that give them."""
    index, found = known.index, []
    strays = OutOfRangeIndex(P, index) if index and isinstance(P, Polytope) else None
    for facet in facets:
        names, outside = tuple(known.names(facet.inequality)), []
        if index and strays and not index.instances.keys() & names:
            outside = strays.find(facet.inequality)
        found.append(replace(facet, families=names, outside_range=tuple(outside)))
    return found
