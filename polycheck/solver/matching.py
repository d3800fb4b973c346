"""Colorings whose classes have one or two vertices, which are matchings in the complement."""

from collections import deque

from polycheck.graphs.bitsets import members
from polycheck.solver.indexed import IndexedGraph
from polycheck.support.limits import poll


def pair_coloring(graph: IndexedGraph, k: int) -> list[int] | None:
    """For n/2 ≤ k ≤ n, return the colors of an equitable k-coloring, or None if there is none.

    Its classes are n − k pairs of non-adjacent vertices, and single vertices.
    """
    pairs = stable_pairs(graph)
    if len(pairs) < graph.n - k:
        return None
    colors = list(range(graph.n))
    for u, v in pairs[: graph.n - k]:
        colors[v] = u
    return colors


def stable_pairs(graph: IndexedGraph) -> list[tuple[int, int]]:
    """Find as many disjoint pairs of non-adjacent vertices as possible, by Edmonds' algorithm.

    Unlike networkx's matching, it stops at the time limit and never builds the complement as a
    networkx graph.
    """
    n = graph.n
    others = [graph.non_neighbors(v) for v in range(n)]
    mate: dict[int, int] = {}
    single = (1 << n) - 1
    for v in range(n):
        if v not in mate and (choices := others[v] & single):
            u = choices.bit_length() - 1
            mate[u], mate[v] = v, u
            single &= ~(1 << u | 1 << v)
    for root in members(single):
        if root not in mate and n - len(mate) > 1:
            _AlternatingTree(others, mate, root).augment()
    return [(u, v) for u, v in mate.items() if u < v]


class _AlternatingTree:
    """The alternating paths from an unmatched root, with each blossom contracted to its base.

    A vertex is *outer* if a path of even length reaches it. ``parent`` has the vertex from which a
    path arrives by an unmatched edge. ``mate`` is the matching, which :meth:`augment` changes in
    place.
    """

    def __init__(self, adjacency: list[int], mate: dict[int, int], root: int) -> None:
        self.adjacency, self.mate = adjacency, mate
        self.parent: dict[int, int] = {}
        self.base = list(range(len(adjacency)))
        self.outer = {root}
        self.queue = deque([root])

    def augment(self) -> None:
        """Match the root, if an augmenting path starts there."""
        while self.queue:
            v = self.queue.popleft()
            for u in members(self.adjacency[v]):
                if self.base[u] == self.base[v]:
                    continue
                if u in self.outer:
                    self._contract(u, v)
                elif u not in self.parent:
                    self.parent[u] = v
                    if u not in self.mate:
                        return self._flip(u)
                    self._reach(self.mate[u])
            poll()
        return None

    def _reach(self, v: int) -> None:
        if v not in self.outer:
            self.outer.add(v)
            self.queue.append(v)

    def _bases_to_root(self, v: int) -> list[int]:
        bases = [self.base[v]]
        while bases[-1] in self.mate:
            bases.append(self.base[self.parent[self.mate[bases[-1]]]])
        return bases

    def _contract(self, u: int, v: int) -> None:
        """Contract the blossom that an edge between two outer vertices closes."""
        poll()
        above_u = set(self._bases_to_root(u))
        stem = next(base for base in self._bases_to_root(v) if base in above_u)
        blossom = set()
        for end, across in ((u, v), (v, u)):
            while self.base[end] != stem:
                self.parent[end], across = across, self.mate[end]
                blossom |= {self.base[end], self.base[across]}
                end = self.parent[across]
        for w, base in enumerate(self.base):
            if base in blossom:
                self.base[w] = stem
                self._reach(w)

    def _flip(self, end: int | None) -> None:
        """Exchange the matched and the unmatched edges on the path from ``end`` to the root."""
        while end is not None:
            v = self.parent[end]
            following = self.mate.get(v)
            self.mate[end], self.mate[v] = v, end
            end = following
