"""Refuting one k by a flow: the classes of a clique's vertices compete for the other vertices."""

from collections import deque
from typing import TypeAlias

import numpy as np

from polycheck.graphs.bitsets import members
from polycheck.graphs.greedy import grow_clique
from polycheck.solver.indexed import IndexedGraph, induced
from polycheck.support.limits import poll

Parts: TypeAlias = dict[int, int]
"""A partition into cliques of the vertices that one class may take, as each vertex's bit set."""


class CliqueFlow:
    """A necessary condition for an equitable k-coloring, from a clique Q.

    The vertices of Q lie in different classes. Partition the non-neighbors of each into cliques:
    its class takes at most one vertex of each part, and no vertex is taken twice. Under these
    rules each class must be able to get ⌊n/k⌋ − 1 vertices at once. With up to ⌈n/k⌉ − 1 each,
    they must also be able to take all that the other k − |Q| classes cannot hold.

    >>> import networkx as nx
    >>> flow = CliqueFlow(IndexedGraph(nx.star_graph(5)), clique=[0, 1])
    >>> [k for k in range(1, 7) if flow.refutes(k)]
    [1, 2, 3]
    """

    def __init__(self, graph: IndexedGraph, clique: list[int]) -> None:
        self._n = graph.n
        # Cliques of the vertices that most classes compete for give the tightest condition.
        order = np.argsort(graph.matrix[clique].sum(axis=0), kind="stable")
        rows = np.packbits(induced(graph.matrix, order.tolist()), axis=1, bitorder="little")
        masks = [int.from_bytes(row.tobytes(), "little") for row in rows]
        everyone = (1 << graph.n) - 1
        self._classes = [
            _clique_partition(masks, everyone & ~masks[q] & ~(1 << q))
            for q in np.argsort(order)[clique].tolist()
        ]

    def refutes(self, k: int) -> bool:
        """Tell whether the condition fails, so that no equitable k-coloring exists."""
        n, q = self._n, len(self._classes)
        small, large = n // k, -(-n // k)
        if k < q:
            return True
        flow = _Flow(self._classes)
        if flow.grow(small - 1) < q * (small - 1):
            return True
        return q + flow.grow(large - small) + (k - q) * large < n


def _clique_partition(adjacency: list[int], vertices: int) -> Parts:
    parts: Parts = {}
    while vertices:
        poll()
        part = grow_clique(adjacency, vertices)
        parts |= dict.fromkeys(members(part), part)
        vertices &= ~part
    return parts


class _Flow:
    """A maximum flow from the classes, through their parts, to the vertices.

    ``owner`` maps each vertex that is taken to its class, and ``free`` is the bit set of the
    others. For each class, ``unused`` is the bit set of the vertices in those parts from which it
    has none.
    """

    def __init__(self, classes: list[Parts]) -> None:
        self.classes = classes
        self.unused = [sum(1 << v for v in parts) for parts in classes]
        self.owner: dict[int, int] = {}
        self.free = -1  # All its bits are set.

    def grow(self, room: int) -> int:
        """Let each class take up to ``room`` more vertices, and count all that are taken by now."""
        for taker in range(len(self.classes)):
            for _ in range(room):
                if not self._augment(taker):
                    break
        return len(self.owner)

    def _augment(self, taker: int) -> bool:
        """Give a class one more vertex along a shortest augmenting path, if there is one.

        The class that loses this vertex takes another in its place, and so on up to a free vertex.
        ``replaces`` maps each vertex on such a path to the one that it would replace.
        """
        poll()
        replaces: dict[int, int | None] = {}
        queue: deque[tuple[int | None, int]] = deque([(None, self.unused[taker])])
        seen = 0
        while queue:
            lost, choices = queue.popleft()
            if available := choices & self.free:
                v = next(members(available))
                self.free &= ~(1 << v)
                self._shift(v, replaces | {v: lost}, taker)
                return True
            for v in members(choices & ~seen):
                replaces[v] = lost
                loser = self.owner[v]
                queue.append((v, self.classes[loser][v] | self.unused[loser]))
            seen |= choices
        return False

    def _shift(self, v: int, replaces: dict[int, int | None], taker: int) -> None:
        while (lost := replaces[v]) is not None:
            loser = self.owner[lost]
            self.unused[loser] |= self.classes[loser][lost]
            self._give(v, loser)
            v = lost
        self._give(v, taker)

    def _give(self, v: int, taker: int) -> None:
        self.owner[v] = taker
        self.unused[taker] &= ~self.classes[taker][v]
