"""A graph in the forms that the searches read."""

from collections.abc import Hashable, Sequence

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from polycheck._native import loops
from polycheck.graphs.bitsets import adjacency_masks
from polycheck.solver.coloring import Coloring, numbered_by_first_use
from polycheck.support.errors import LimitError

MAX_VERTICES = 5_000


class IndexedGraph:
    """A graph whose vertices are known by their *positions*, 0 to n − 1 in the order of insertion.

    ``masks`` has each vertex's neighbors as a bit set, ``matrix`` is the adjacency matrix, and
    ``native`` is the graph for C++. They are costly, so build the object once and share it.
    """

    def __init__(self, graph: nx.Graph) -> None:
        if isinstance(graph, nx.Graph) and len(graph) > MAX_VERTICES:
            raise LimitError(
                f"the solver takes up to {MAX_VERTICES:,} vertices, and this graph has "
                f"{len(graph):,}; networkx.equitable_color gives Δ + 1 colors at any size"
            )
        self.masks = adjacency_masks(graph)
        self.labels: list[Hashable] = list(graph)
        self.n = n = len(self.labels)
        self.max_degree = max((mask.bit_count() for mask in self.masks), default=0)
        width = (n + 7) // 8
        packed = b"".join(mask.to_bytes(width, "little") for mask in self.masks)
        rows = np.frombuffer(packed, np.uint8).reshape(n, width)
        self.matrix = np.unpackbits(rows, axis=1, count=n, bitorder="little").astype(bool)
        self.native = loops.SearchGraph(self.matrix)

    def non_neighbors(self, v: int) -> int:
        """Return the bit set of the vertices other than v that are not adjacent to v."""
        return (1 << self.n) - 1 & ~self.masks[v] & ~(1 << v)

    def labelled(self, colors: Sequence[int]) -> Coloring:
        """Turn colors by position into a coloring by label, with colors 1 to k by first use."""
        return dict(zip(self.labels, numbered_by_first_use(colors), strict=True))


def induced(matrix: NDArray[np.bool_], vertices: Sequence[int]) -> NDArray[np.bool_]:
    """Return the adjacency matrix of the subgraph on these vertices, in this order."""
    index = np.array(vertices, dtype=np.intp)
    return matrix.take(index, axis=0).take(index, axis=1)
