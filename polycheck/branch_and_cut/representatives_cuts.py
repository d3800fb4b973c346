"""Clique and odd-hole cuts among the vertices that one vertex can represent."""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice

import numpy as np

from polycheck._native import loops
from polycheck.branch_and_cut.representatives import columns_by_pair, row_of
from polycheck.branch_and_cut.rows import MIN_VIOLATION, Cut, Floats
from polycheck.families.representatives.rank import clique_inequality, odd_hole_inequality
from polycheck.graphs.greedy import grow_clique
from polycheck.inequalities.linear import Inequality
from polycheck.polytope.polytope import Polytope
from polycheck.solver.indexed import IndexedGraph
from polycheck.support.limits import poll

_CLIQUES_FOR_VERTEX = 3
_ENOUGH = 10  # With fewer clique cuts than this, a round also takes up to so many odd holes.
_HOLE_VERTICES = 25  # Holes are sought among so many of a representative's heaviest vertices.


class RepresentativeCuts:
    """The cuts of the representatives program: cliques, and odd holes if the cliques are few.

    A greedy search finds the cliques, and shortest paths find the holes.
    """

    def __init__(self, P: Polytope, on_cut: Callable[[Cut], None] | None = None) -> None:
        self.counts: Counter[str] = Counter()
        self._P, self._on_cut = P, on_cut
        self._graph, self._columns = IndexedGraph(P.graph), columns_by_pair(P)

    def __call__(self, values: Floats, allowed: Floats | None = None) -> list[Cut]:
        """Return cuts that a point violates."""
        shares = dict(self._shares(values))
        cuts = [cut for u, share in shares.items() for cut in self._cliques(u, share)]
        if len(cuts) < _ENOUGH:
            holes = (cut for u, share in shares.items() for cut in self._hole(u, share))
            cuts += islice(holes, _ENOUGH)
        for cut in cuts:
            self.counts[cut.family] += 1
            if self._on_cut:
                self._on_cut(cut)
        return cuts

    def _shares(self, values: Floats) -> Iterator[tuple[int, Floats]]:
        """Yield each u with r_uu > 0, and the values r_uv / r_uu by v, with 0 for u itself."""
        for u, columns in enumerate(self._columns):
            if (whole := values[columns[u]]) > MIN_VIOLATION:
                share = np.zeros(self._P.n)
                share[list(columns)] = values[list(columns.values())] / whole
                share[u] = 0
                yield u, share

    def _cliques(self, u: int, share: Floats) -> Iterator[Cut]:
        poll()
        P, represented = self._P, sum(1 << v for v in self._columns[u] if v != u)
        for weight, found in loops.heavy_sets(self._graph.native, share, 1, _CLIQUES_FOR_VERTEX):
            if weight > 1 + MIN_VIOLATION:
                Q = P.vertex_set(grow_clique(P.adjacency, represented, found))
                yield _cut("representatives-clique", clique_inequality(P, P.vertices[u], Q))

    def _hole(self, u: int, share: Floats) -> Iterator[Cut]:
        poll()
        heaviest = np.argsort(-share, kind="stable")[:_HOLE_VERTICES]
        vertices = heaviest[share[heaviest] > 1e-6]
        # An edge is as long as its row is slack. Then an odd cycle shorter than 1 is violated.
        slack = np.maximum(1 - share[vertices, None] - share[vertices], 0) + 1e-4
        lengths = np.where(self._graph.matrix[np.ix_(vertices, vertices)], slack, np.inf)
        hole = vertices[shortest_odd_cycle(lengths)].tolist()
        P, H = self._P, frozenset(self._P.vertices[v] for v in hole)
        if len(H) == len(hole) > 3 and share[hole].sum() > len(H) // 2 + MIN_VIOLATION:
            yield _cut("representatives-odd-hole", odd_hole_inequality(P, P.vertices[u], H))


def _cut(family: str, inequality: Inequality) -> Cut:
    return Cut(family, inequality, row_of(inequality.excess))


def shortest_odd_cycle(lengths: Floats) -> list[int]:
    """List the vertices of a shortest odd cycle in order, or none if the graph is bipartite.

    ``lengths`` is positive, with infinity at non-edges. Take two copies of the vertices, and let
    each edge join the copies. An odd cycle is then a path from a vertex to its own copy.
    """
    m, apart = len(lengths), np.full_like(lengths, np.inf)
    distance = np.block([[apart, lengths], [lengths, apart]])
    first_step = np.tile(np.arange(2 * m), (2 * m, 1))
    for via in range(2 * m):
        detour = distance[:, via, None] + distance[via]
        first_step = np.where(detour < distance, first_step[:, via, None], first_step)
        distance = np.minimum(distance, detour)
    if not np.isfinite(distance.diagonal(m)).any():
        return []
    start = int(distance.diagonal(m).argmin())
    cycle, here = [], start
    while here != start + m:
        cycle.append(here % m)
        here = int(first_step[here, start + m])
    return cycle
