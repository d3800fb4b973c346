"""Finding a facet among the instances of a family that is far too large to list.

A valid inequality defines a given facet just if it is no equation of the polytope, and is tight at
an affine basis of the facet's colorings. A family's *recognizer* looks at such a basis, and
proposes the few instances that can be tight there. The caller compares those with the facet, so a
recognizer may propose too many.
"""

import itertools
import operator
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, reduce
from typing import TypeAlias

from polycheck.families.subsets import Vertices
from polycheck.inequalities.linear import Inequality
from polycheck.inequalities.variables import Vertex
from polycheck.polytope.base import out_of_time
from polycheck.polytope.engines.protocol import Goal
from polycheck.polytope.polytope import Polytope
from polycheck.support.algebra import Vector, echelon, null_space
from polycheck.support.limits import poll

Normal: TypeAlias = tuple[int, ...]
"""A vector that is the same for all inequalities of one facet. See :meth:`Symmetry.normal`."""


@dataclass(frozen=True)
class TightColorings:
    """Colorings that form an affine basis of a facet.

    ``columns`` has a bit set for each variable, of the colorings in which that variable is 1.
    """

    P: Polytope
    columns: Sequence[int]

    def x(self, j: int) -> Sequence[int]:
        """Return for each vertex, by its position, the colorings in which it has color j."""
        return self.columns[j - 1 : self.P.n**2 : self.P.n]

    def w(self, j: int) -> int:
        """Return the colorings that use color j."""
        return self.columns[self.P.n**2 + j - 1]

    def may_be_tight(self, inequality: Inequality) -> bool:
        """Return whether an inequality is tight at the colorings' mean.

        That is a quick test which passes if the inequality is tight at each of them.
        """
        return not sum(c * self._sums[i] for i, c in inequality.excess.terms.items())

    @cached_property
    def _sums(self) -> list[int]:
        """The sum of each variable over the colorings, and last their number, for the constant."""
        return [*(where.bit_count() for where in self.columns), self.w(1).bit_count()]

    @cached_property
    def level_sets(self) -> list[tuple[Vertices, int]]:
        """Each S and j < n such that class j, wherever it is used, has equally many vertices of S.

        These are the 0/1 solutions s of Σ s[v] x[v,j] = a w[j], for any number a. Color n is left
        out, because its solutions give only sums of bounds.
        """
        P, found = self.P, []
        for j in range(1, min(P.feasible_k[-1] + 1, P.n)):
            columns = [*self.x(j), self.w(j)]
            # The Gram matrix has the same null space as the columns, and only n + 1 rows.
            gram = [[(one & other).bit_count() for other in columns] for one in columns]
            nonzero = [i for i, column in enumerate(columns) if column]
            solutions = null_space(gram, nonzero, P.n + 1)
            # With pivots of 1 in a reduced basis, a 0/1 solution is the sum of some of its rows.
            basis = [[Fraction(a, row[i]) for a in row] for i, row in echelon(solutions).items()]
            for size in range(1, len(basis) + 1):
                for rows in itertools.combinations(basis, size):
                    poll()
                    *s, _ = map(sum, zip(*rows, strict=True))
                    if set(s) <= {0, 1}:
                        found.append((frozenset(itertools.compress(P.vertices, s)), j))
        return found

    @cached_property
    def early_colors(self) -> dict[int, dict[Vertex, frozenset[int]]]:
        """For each k and vertex, the colors below k that the vertex has in colorings that use k.

        A k is listed only if some colorings of the polytope use it and others do not. At any other
        k, a multicolor inequality is a sum of bounds or of clique inequalities.
        """
        P, n = self.P, self.P.n
        rows = [list(enumerate(self.columns[v * n : v * n + n], start=1)) for v in range(n)]
        return {
            k: {
                v: frozenset([j for j, where in row[: k - 1] if where & used])
                for v, row in zip(P.vertices, rows, strict=True)
            }
            for k in range(P.feasible_k[0] + 1, P.feasible_k[-1] + 1)
            if (used := self.w(k))
        }

    def takes(self, vertices: Iterable[Vertex], j: int, k: int) -> bool:
        """Return whether one of the vertices has color j in each coloring that uses j but not k."""
        left = self.w(j) & ~self.w(k)
        for v in vertices:
            left &= ~self.columns[self.P.variables.x(v, j)]
        return not left


def tight_colorings(P: Polytope, facet: Vector) -> TightColorings | None:
    """Return an affine basis of the facet of ``facet <= 0``, or None if that is no facet."""
    finding = P.decide(facet, Goal.KIND)
    if finding.kind == "undecided":
        raise out_of_time("A facet's colorings are not known.")
    if finding.face is None or finding.kind != "facet":
        return None
    n, columns = P.n, [0] * P.variables.count
    for number, coloring in enumerate(finding.face.points()):
        bit = 1 << number
        for first, j in zip(range(0, n * n, n), coloring, strict=True):
            columns[first + j - 1] |= bit
    for j in range(n):
        columns[n * n + j] = reduce(operator.or_, columns[j : n * n : n])
    return TightColorings(P, columns)


def images_to_recognize(P: Polytope, facet: Inequality) -> Iterator[tuple[Normal, TightColorings]]:
    """Yield the facets that a recognizer must see to tell whether its family meets a facet's orbit.

    Each comes as its normal and its colorings. The assignment model's symmetries take the built-in
    families to themselves, so there the facet alone is enough. Elsewhere the whole orbit is needed.
    """
    if (tight := tight_colorings(P, facet.vector())) is None:
        return
    if P.model.permutes_colors:
        yield P.symmetry.normal(facet), tight
        return
    for normal, (*columns, _) in P.symmetry.carry(facet, [*tight.columns, 0]):
        yield normal, TightColorings(P, columns)
