"""Finding a facet among the instances of a family that is far too large to list.

An instance defines a facet just if it is no equation, and is tight at an affine basis of the
facet's colorings. A family's recognizer reads the instances that are tight off such a basis.
"""

import itertools
import operator
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, reduce

from polycheck.families.subsets import Vertices
from polycheck.inequalities.linear import Inequality
from polycheck.inequalities.variables import Vertex
from polycheck.polytope.base import out_of_time
from polycheck.polytope.engines.protocol import Goal
from polycheck.polytope.polytope import Polytope
from polycheck.support.algebra import Vector, echelon, null_space
from polycheck.support.limits import poll


@dataclass(frozen=True)
class TightColorings:
    """An affine basis of a facet. Each variable has the bit set of the colorings where it is 1."""

    P: Polytope
    columns: Sequence[int]

    def x(self, j: int) -> Sequence[int]:
        """By position, where each vertex has color j."""
        return self.columns[j - 1 : self.P.n**2 : self.P.n]

    def w(self, j: int) -> int:
        """Where color j is used."""
        return self.columns[self.P.n**2 + j - 1]

    def may_meet(self, inequality: Inequality) -> bool:
        """Whether an inequality is tight at the colorings' mean, as it is if tight at each."""
        return not sum(c * self._sums[i] for i, c in inequality.excess.terms.items())

    @cached_property
    def _sums(self) -> list[int]:
        return [*(where.bit_count() for where in self.columns), self.w(1).bit_count()]

    @cached_property
    def level_sets(self) -> list[tuple[Vertices, int]]:
        """Each S and j < n such that class j, where it is used, has a fixed number of S's vertices.

        These are the 0/1 solutions s of Σ s[v] x[v,j] = a w[j]. At j = n they are sums of bounds.
        """
        P, found = self.P, []
        for j in range(1, min(P.feasible_k[-1] + 1, P.n)):
            columns = [*self.x(j), self.w(j)]
            gram = [[(one & other).bit_count() for other in columns] for one in columns]
            solutions = null_space(gram, [i for i, where in enumerate(columns) if where], P.n + 1)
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
        """By k and by vertex: the colors below k that the vertex has somewhere while k is used.

        Only a k that some colorings use and others do not is listed. At any other, a multicolor
        inequality is a sum of bounds or of clique inequalities.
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
        """Whether one of the vertices has color j wherever j is used and k is not."""
        left = self.w(j) & ~self.w(k)
        for v in vertices:
            left &= ~self.columns[self.P.variables.x(v, j)]
        return not left


def tight_colorings(P: Polytope, facet: Vector) -> TightColorings | None:
    """An affine basis of the facet that ``facet <= 0`` defines, or None if it defines none."""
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


def facets_like(P: Polytope, facet: Inequality) -> Iterator[tuple[tuple[int, ...], TightColorings]]:
    """A facet's normal and colorings, and those of as much of its orbit as recognizers must see.

    The assignment model's symmetries keep the families, so there the facet alone is enough.
    """
    if (tight := tight_colorings(P, facet.vector())) is None:
        return
    if P.model.permutes_colors:
        yield P.symmetry.normal(facet), tight
        return
    for normal, (*columns, _) in P.symmetry.carry(facet, [*tight.columns, 0]):
        yield normal, TightColorings(P, columns)
