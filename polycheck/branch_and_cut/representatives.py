"""The formulation by representatives, in which each class is named by its first vertex.

Bahiense, Frota, Noronha and Ribeiro (Discrete Applied Mathematics 164, 2014) adapted it to
equitable coloring. The equity rows here are our own: one program serves one size of class.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import networkx as nx
import numpy as np

from polycheck.branch_and_cut.formulation import (
    MAX_ROWS,
    MAX_VARIABLES,
    MAX_VERTICES,
    clique_first,
    require_within,
)
from polycheck.branch_and_cut.rows import ColumnForm, Floats, ProgramRow
from polycheck.families.representatives.model import later_non_neighbors
from polycheck.families.representatives.rank import clique_inequality
from polycheck.graphs.bitsets import members
from polycheck.graphs.greedy import edge_clique_cover
from polycheck.inequalities.linear import Expression, Relation
from polycheck.polytope.polytope import Polytope
from polycheck.solver.coloring import Coloring
from polycheck.solver.indexed import IndexedGraph
from polycheck.support.limits import poll


def representatives_polytope(
    graph: nx.Graph, indexed: IndexedGraph, first: Sequence[int]
) -> Polytope:
    """Build the polytope with a clique numbered first, so that each of its vertices has a class."""
    n = indexed.n
    require_within(n, MAX_VERTICES, "vertices")
    require_within(n * (n + 1) // 2 - graph.number_of_edges(), MAX_VARIABLES, "variables")
    ordered = nx.empty_graph([indexed.labels[v] for v in clique_first(indexed, first)])
    ordered.add_edges_from(graph.edges())
    return Polytope(ordered, model="representatives")


def columns_by_pair(P: Polytope) -> list[dict[int, int]]:
    """Map, for each position u, each position v to the column of r[u,v]."""
    return [
        {P.variables.position(v): min(P.r[u, v].terms) for v in (u, *later_non_neighbors(P, u))}
        for u in P.vertices
    ]


def row_of(form: Expression) -> ColumnForm:
    """Write a form as a row whose columns are the polytope's variables."""
    terms = {index: float(coefficient) for index, coefficient in form.terms.items() if coefficient}
    constant = terms.pop(form.variables.count, 0)
    return ColumnForm(list(terms), list(terms.values()), constant)


@dataclass(frozen=True, eq=False)
class RepresentativesProgram:
    """The integer program of the equitable partitions into ``fewest`` to ``most`` classes.

    All these numbers k of classes must have the same ⌊n/k⌋.
    """

    P: Polytope
    fewest: int
    most: int

    @property
    def width(self) -> int:
        """The number of columns."""
        return self.P.variables.count

    def bounds(self) -> tuple[Floats, Floats]:
        """Bound each column by 0 and 1."""
        return np.zeros(self.width), np.ones(self.width)

    def color_count(self) -> Floats:
        """Return the costs that count the classes, which is the sum of the r_uu."""
        costs = np.zeros(self.width)
        costs[[columns[u] for u, columns in enumerate(self._columns)]] = 1
        return costs

    def constraints(self) -> Iterator[ProgramRow]:
        """Yield the model's rows."""
        for count, relation in enumerate(self._relations(), start=1):
            require_within(count, MAX_ROWS, "rows")
            yield ProgramRow(row_of(relation.excess), relation.sense == "=")

    def coloring(self, values: Floats) -> Coloring:
        """Read the coloring from an integer point."""
        classes = [
            [v for v, column in columns.items() if values[column]] for columns in self._columns
        ]
        numbered = enumerate(filter(None, classes), start=1)
        return {self.P.vertices[v]: color for color, chosen in numbered for v in chosen}

    @cached_property
    def _columns(self) -> list[dict[int, int]]:
        return columns_by_pair(self.P)

    def _relations(self) -> Iterator[Relation]:
        P, small = self.P, self.P.n // self.most
        for place, u in enumerate(P.vertices):
            up_to_u = (2 << place) - 1
            yield P.sum(P.r[v, u] for v in P.vertex_set(up_to_u & ~P.adjacency[place])) == 1
            for Q in _clique_cover(P, P.vertex_mask(later_non_neighbors(P, u))):
                yield clique_inequality(P, u, P.vertex_set(Q))
            size = P.sum(P.r[u, v] for v in (u, *later_non_neighbors(P, u)))
            yield size >= small * P.r[u, u]
            yield size <= -(-P.n // self.fewest) * P.r[u, u]
        classes = P.sum(P.r[u, u] for u in P.vertices)
        yield classes >= self.fewest
        yield classes <= self.most


def programs_by_class_size(P: Polytope, counts: range) -> Iterator[RepresentativesProgram]:
    """Yield a program for each size ⌊n/k⌋ among some numbers of colors, fewest colors first."""
    for _, group in groupby(counts, lambda k: P.n // k):
        alike = list(group)
        yield RepresentativesProgram(P, alike[0], alike[-1])


def _clique_cover(P: Polytope, within: int) -> Iterator[int]:
    """Yield cliques that together hold every edge and every vertex of an induced subgraph."""
    poll()
    adjacency = [mask & within if within >> v & 1 else 0 for v, mask in enumerate(P.adjacency)]
    yield from edge_clique_cover(adjacency)
    yield from (1 << v for v in members(within) if not adjacency[v])
