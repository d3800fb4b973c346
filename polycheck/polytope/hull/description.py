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
    """A facet, how many facets the group makes of it, and how many colorings lie on each."""

    inequality: Inequality
    size: int
    tight: int


@dataclass(frozen=True, repr=False, eq=False)
class Hull(Presentable):
    """Facets of a polytope, by orbit. With ``polytope.equations``, a complete hull describes it."""

    polytope: BasePolytope
    found: Facets
    group_order: int
    group: str
    """Which group the orbits are under: a key of ``GROUPS``."""

    @property
    def stopped(self) -> str | None:
        """Why facets may be missing, or None if it is proved that none is."""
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
        """The orbits, most tight colorings first, each with a sparse integer inequality."""
        variables = self.polytope.variables
        for vector, size, tight in self.orbit_vectors():
            yield Orbit(Inequality.from_vector(variables, vector), size, tight)

    def orbit_vectors(self) -> Iterator[tuple[Vector, int, int]]:
        """The same, with a ``vector`` in place of ``vector · (point, 1) <= 0``."""
        found = self.found
        order = np.lexsort([*found.vectors.T, -found.tight])
        for start in range(0, len(order), _CHUNK):
            chosen = order[start : start + _CHUNK]
            vectors = shorten(found.vectors[chosen], *self._equations)
            columns = (vectors, found.sizes[chosen], found.tight[chosen])
            yield from zip(*(column.tolist() for column in columns), strict=True)

    def facets(self) -> Iterator[Inequality]:
        """Every facet once, in sparse form."""
        variables = self.polytope.variables
        return (Inequality.from_vector(variables, vector) for vector in self.facet_vectors())

    def facet_vectors(self) -> Iterator[Sequence[int]]:
        """Every facet once, as a sparse ``vector`` with ``vector · (point, 1) <= 0``."""
        if self.group == "variables":
            yield from self._permuted(self.polytope)
            return
        for row in range(self.orbit_count):
            for vectors in self.found.members(row):
                yield from shorten(vectors, *self._equations).tolist()

    def _permuted(self, P: BasePolytope) -> Iterator[Sequence[int]]:
        """Permuting the variables keeps a form sparse, which saves shortening each facet."""
        for facet, _, _ in self.orbits():
            for _, vector in P.symmetry.carry(facet, facet.vector()):
                yield vector

    def maximize(self, objective: Expression) -> Number:
        """The exact maximum of a linear form, by an LP over the facets and equations alone."""
        if not self.complete:
            raise InputError("an incomplete hull does not describe the polytope")
        terms = self.polytope.sum([objective]).terms
        costs = [terms.get(i, 0) for i in range(self.polytope.variables.count + 1)]
        return self._program.maximize(costs)[0]

    @cached_property
    def _equations(self) -> tuple[NDArray, NDArray]:
        """Those within one vertex's variables, and those across vertices."""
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
        """The counts, and the first orbits."""
        yield from (*heading(self.polytope.variant), f"{repr(self).capitalize()}.")
        yield from orbit_list(list(islice(self.orbits(), _ORBITS_SHOWN)))
        if self.orbit_count > _ORBITS_SHOWN:
            yield f"These are the {_ORBITS_SHOWN} orbits with the most tight points."


def orbit_list(orbits: Sequence[Orbit], families: Sequence[str] = ()) -> Iterator[Part]:
    """A numbered facet of each orbit, and a table of their counts, with any families."""
    if not orbits:
        return
    yield Display(*(orbit.inequality for orbit in orbits), first=1)
    header = ("orbit", "facets", "tight points", "families")[: 3 + any(families)]
    rows = [
        (f"({i + 1})", f"{orbit.size:,}", f"{orbit.tight:,}", *families[i : i + 1])[: len(header)]
        for i, orbit in enumerate(orbits)
    ]
    yield Table(header, rows, left=(0, 3)[: len(header) - 2])
