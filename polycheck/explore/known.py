"""What is known of a polytope's facets: the families, and its model's rows and bounds."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

from polycheck.families.family import Family
from polycheck.families.index import FamilyIndex
from polycheck.families.own_model import BOUND, ROW, named_bounds, named_rows
from polycheck.families.recognition import Normal
from polycheck.inequalities.linear import Inequality
from polycheck.polytope.base import BasePolytope
from polycheck.polytope.polytope import Polytope
from polycheck.support.errors import InputError
from polycheck.support.limits import poll


class Known:
    """The known inequalities of any polytope, which name the facets in their orbits.

    This adds to a :class:`FamilyIndex` what a polytope has without families. The rows and bounds of
    a built-in model are families themselves. A user's model, an LP file or a file of points has the
    bounds 0 and 1 instead, and the first two have rows. ``index`` is None if there is no family.
    """

    def __init__(
        self,
        P: BasePolytope,
        families: Iterable[Family] = (),
        max_instances: int | None = None,
        *,
        lenient: bool = False,
    ) -> None:
        self._P, self.index = P, None
        families = list(families)
        require_graph(P, families)
        if isinstance(P, Polytope) and (P.model.has_colors or families):
            self.index = FamilyIndex(P, families, max_instances, lenient=lenient)

    def inequalities(self) -> list[Inequality]:
        """Return the model's rows that are inequalities."""
        return [row for _, row in named_rows(self._P)]

    def names(self, facet: Inequality) -> list[str]:
        """Return the names of the families that give a facet in this one's orbit."""
        names = []
        if not self._P.model.has_colors:
            normal = self._P.symmetry.normal(facet)
            tables = {BOUND: self._bound_normals, ROW: self._row_names}
            names = [name for name, normals in tables.items() if normal in normals]
        return list(dict.fromkeys(names + (self.index.names(facet) if self.index else [])))

    def rows(self, facet: Inequality) -> list[str]:
        """Return the names of the model's rows in a facet's orbit, in the model's order.

        The polytope's symmetry takes a facet that is a row to one that is a row too. So the orbit
        is computed only if the facet itself is a row.
        """
        if not self._P.rows:
            return []
        symmetry = self._P.symmetry
        if (normal := symmetry.normal(facet)) not in self._row_names:
            return []
        orbit = symmetry.orbit(normal)
        named = (names for row, names in self._row_names.items() if row in orbit)
        return list(dict.fromkeys(name for names in named for name in names))

    @cached_property
    def _bound_normals(self) -> set[Normal]:
        return {self._P.symmetry.normal(bound) for _, bound in named_bounds(self._P)}

    @cached_property
    def _row_names(self) -> dict[Normal, list[str]]:
        names = defaultdict(list)
        for name, row in named_rows(self._P):
            poll()
            names[self._P.symmetry.normal(row)].append(name)
        return dict(names)


def require_graph(P: BasePolytope, families: list[Family]) -> None:
    """Refuse families on a polytope that belongs to no graph."""
    if families and not isinstance(P, Polytope):
        raise InputError(f"a family needs a graph, and this is {P}")
