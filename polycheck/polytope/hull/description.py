"""A polytope's facets, as inequalities in its variables."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from polycheck.hull import cddlib
from polycheck.hull.facets import Facets
from polycheck.hull.shortening import shorten
from polycheck.inequalities.linear import Expression, Inequality
from polycheck.inequalities.notation import Number
from polycheck.polytope.base import BasePolytope
from polycheck.polytope.variant import heading
from polycheck.support.algebra import Vector
from polycheck.support.document import Display, Part, Presentable, Table
from polycheck.support.errors import InputError
from polycheck.support.wording import counted

GROUPS = {
    "variables": "permutations of the variables",
    "affine": "all affine symmetries",
    "subgroup": "the affine symmetries found; there may be more",
    "maps": "from the file's maps",
}
_CHUNK = 1_000
_ORBITS_SHOWN = 30


class Orbit(NamedTuple):
    """An orbit of facets: one ``inequality``, their number, and how many points are on each."""

    inequality: Inequality
    size: int
    tight: int


@dataclass(frozen=True, repr=False, eq=False)
class Hull(Presentable):
    """The facets of a polytope by orbit, as :func:`compute_hull` returns them.

    If the hull is :attr:`complete`, its facets describe the polytope together with
    ``polytope.equations``. :meth:`orbits` gives one facet of each orbit, and :meth:`facets` gives
    them all.
    """

    polytope: BasePolytope
    found: Facets
    group_order: int
    group: str
    """The kind of group under which the orbits are taken, as a key of ``GROUPS``."""

    @property
    def stopped(self) -> str | None:
        """The reason why facets may be missing, or None if it is proved that none is."""
        return self.found.stopped

    @property
    def complete(self) -> bool:
        """Whether these are all the facets."""
        return self.stopped is None

    @property
    def orbit_count(self) -> int:
        """The number of orbits found."""
        return len(self.found.sizes)

    @property
    def facet_count(self) -> int:
        """The number of facets found."""
        return int(self.found.sizes.sum(dtype=object))

    def orbits(self) -> Iterator[Orbit]:
        """Yield the orbits, each with a short inequality, those with most tight points first."""
        variables = self.polytope.variables
        for vector, size, tight in self.orbit_vectors():
            yield Orbit(Inequality.from_vector(variables, vector), size, tight)

    def orbit_vectors(self) -> Iterator[tuple[Vector, int, int]]:
        """Yield the orbits as :meth:`orbits` does, with each inequality as its vector."""
        found = self.found
        order = np.lexsort([*found.vectors.T, -found.tight])
        for start in range(0, len(order), _CHUNK):
            chosen = order[start : start + _CHUNK]
            vectors = shorten(found.vectors[chosen], *self._equations)
            columns = (vectors, found.sizes[chosen], found.tight[chosen])
            yield from zip(*(column.tolist() for column in columns), strict=True)

    def facets(self) -> Iterator[Inequality]:
        """Yield a short inequality for every facet."""
        variables = self.polytope.variables
        return (Inequality.from_vector(variables, vector) for vector in self.facet_vectors())

    def facet_vectors(self) -> Iterator[Sequence[int]]:
        """Yield the facets as :meth:`facets` does, with each inequality as its vector."""
        if self.group == "variables":
            # Permuting the variables keeps an inequality short, which saves shortening each.
            for facet, _, _ in self.orbits():
                for _, vector in self.polytope.symmetry.carry(facet, facet.vector()):
                    yield vector
        else:
            for row in range(self.orbit_count):
                for vectors in self.found.members(row):
                    yield from shorten(vectors, *self._equations).tolist()

    def maximize(self, objective: Expression) -> Number:
        """Return the exact maximum of an expression, by an LP over the facets and equations."""
        if not self.complete:
            raise InputError("an incomplete hull does not describe the polytope")
        terms = self.polytope.sum([objective]).terms
        costs = [terms.get(i, 0) for i in range(self.polytope.variables.count + 1)]
        return self._program.maximize(costs)[0]

    @cached_property
    def _equations(self) -> tuple[NDArray, NDArray]:
        """The equations within one vertex's variables, and those that span several vertices."""
        variables = self.polytope.variables
        rows = [equation.vector() for equation in self.polytope.equations]
        owners = [{variables.owner(i) for i, c in enumerate(row) if c} - {None} for row in rows]
        crossing = np.array([len(vertices) > 1 for vertices in owners], bool)
        matrix = np.array(rows, object).reshape(-1, variables.count + 1)
        return matrix[~crossing], matrix[crossing]

    @cached_property
    def _program(self) -> cddlib.LinearProgram:
        equations = [equation.vector() for equation in self.polytope.equations]
        return cddlib.LinearProgram(list(self.facet_vectors()), equations)

    def __repr__(self) -> str:
        extent = "the complete" if self.complete else "an incomplete"
        return (
            f"{extent} description of a polytope of dimension {self.polytope.dimension}: "
            f"{counted(self.facet_count, 'facet')} in {counted(self.orbit_count, 'orbit')}"
        )

    def document(self) -> Iterator[Part]:
        """Yield the counts and the first orbits. On the screen, a hull prints its counts alone."""
        yield from (*heading(self.polytope.variant), f"{repr(self).capitalize()}.")
        yield from orbit_list(list(islice(self.orbits(), _ORBITS_SHOWN)))
        if self.orbit_count > _ORBITS_SHOWN:
            yield f"These are the {_ORBITS_SHOWN} orbits with the most tight points."


def orbit_list(orbits: Sequence[Orbit], families: Sequence[str] = ()) -> Iterator[Part]:
    """Yield a numbered facet of each orbit, and a table of the orbits' counts.

    If ``families`` names any, by orbit, they make a further column.
    """
    if not orbits:
        return
    yield Display(*(orbit.inequality for orbit in orbits), first=1)
    header = ("orbit", "facets", "tight points")
    rows = [
        (f"({number})", f"{orbit.size:,}", f"{orbit.tight:,}")
        for number, orbit in enumerate(orbits, start=1)
    ]
    if any(families):
        named = [(*row, names) for row, names in zip(rows, families, strict=True)]
        yield Table((*header, "families"), named, left=(0, 3))
    else:
        yield Table(header, rows)
