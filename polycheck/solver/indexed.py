"""A graph in the forms that the searches read."""

from collections.abc import Hashable, Sequence

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from polycheck._native import loops
from polycheck.graphs.bitsets import adjacency_masks
from polycheck.support.errors import LimitError

MAX_VERTICES = 5_000


class IndexedGraph:
    """A graph with its vertices numbered 0..n−1 in insertion order. Build it once and share it."""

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
        """V − N[v], as a bit set."""
        return (1 << self.n) - 1 & ~self.masks[v] & ~(1 << v)

    def labelled(self, colors: Sequence[int]) -> dict[Hashable, int]:
        """The coloring by label, with the colors renamed 1..k in order of first use."""
        names: dict[int, int] = {}
        return {
            label: names.setdefault(color, len(names) + 1)
            for label, color in zip(self.labels, colors, strict=True)
        }


def induced(matrix: NDArray[np.bool_], vertices: Sequence[int]) -> NDArray[np.bool_]:
    """The adjacency matrix of these vertices, in this order."""
    index = np.array(vertices, dtype=np.intp)
    return matrix.take(index, axis=0).take(index, axis=1)
