"""Lower bounds on χ_eq. Each rules out every number of colors below it.

Effort is counted, not timed, so the results repeat. At the time limit the functions return what
they have.
"""

from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from polycheck._native import loops
from polycheck.graphs.bitsets import members
from polycheck.solver.indexed import IndexedGraph, induced
from polycheck.support.errors import TimeLimitError
from polycheck.support.limits import poll

_CLIQUE_WORK = 200_000_000
_STABLE_SET_WORK = 10_000_000
_HARD_VERTICES = 20


def large_clique(graph: IndexedGraph) -> list[int]:
    """The positions of a maximal clique: a maximum one, unless the graph is large and dense."""
    order, ordered = _densest_first(graph.matrix)
    clique, _ = loops.find_clique(ordered, 0, graph.n, 0, lambda: None)
    with suppress(TimeLimitError):
        clique = loops.find_clique(ordered, len(clique), graph.n, _CLIQUE_WORK, poll)[0] or clique
    return sorted(order[v] for v in clique)


def has_stable_set(graph: IndexedGraph, size: int, work: int) -> bool | None:
    """Whether α(G) ≥ ``size``, or ``None`` if ``work`` is too little to tell."""
    _, complement = _densest_first(_complement(graph.matrix))
    stable, complete = loops.find_clique(complement, size - 1, size, work, poll)
    return True if stable else False if complete else None


def lower_bound(graph: IndexedGraph, clique: list[int] | None = None) -> int:
    """The best of three bounds, for a clique Q (by default :func:`large_clique`).

    - k ≥ |Q|.
    - No class exceeds α(G), so k ≥ n / α(G).
    - The class of v has at least ⌊n/k⌋ vertices and at most a = 1 + α(G − N[v]),
      so k > n / (a + 1).

    >>> import networkx as nx
    >>> lower_bound(IndexedGraph(nx.star_graph(8)))
    5
    """
    n = graph.n
    bound = len(large_clique(graph) if clique is None else clique)
    if n == 0:
        return 0
    bound = max(bound, 1)
    with suppress(TimeLimitError):
        hard = 0
        for v in sorted(range(n), key=lambda v: -graph.masks[v].bit_count()):
            poll()
            others = graph.non_neighbors(v)
            if _greedy_stable_set_reaches(graph, others, n // bound - 1):
                continue
            if (alpha := stability_below(graph, others, n // bound - 1)) is not None:
                bound = n // (alpha + 2) + 1
            elif (hard := hard + 1) == _HARD_VERTICES:
                break
        if (alpha := stability_below(graph, (1 << n) - 1, -(-n // bound))) is not None:
            bound = -(-n // alpha)
    return bound


def _greedy_stable_set_reaches(graph: IndexedGraph, vertices: int, size: int) -> bool:
    for _ in range(size):
        if not vertices:
            return False
        v = vertices.bit_length() - 1
        vertices &= ~(graph.masks[v] | 1 << v)
    return True


def stability_below(graph: IndexedGraph, vertices: int, size: int) -> int | None:
    """α of the subgraph on a set of vertices, if a short search proves it to be below ``size``."""
    poll()
    _, complement = _densest_first(_complement(induced(graph.matrix, list(members(vertices)))))
    stable, complete = loops.find_clique(complement, 0, size, _STABLE_SET_WORK, poll)
    return len(stable) if complete and len(stable) < size else None


def _complement(matrix: NDArray[np.bool_]) -> NDArray[np.bool_]:
    complement = ~matrix
    np.fill_diagonal(complement, False)
    return complement


def _densest_first(matrix: NDArray[np.bool_]) -> tuple[list[int], loops.SearchGraph]:
    """An order that suits the clique search, and the graph renumbered by it.

    It is the reverse of the order in which vertices of least degree are peeled off.
    """
    degrees = matrix.sum(axis=1, dtype=np.int16)
    order = []
    for _ in matrix:
        order.append(v := int(degrees.argmin()))
        degrees -= matrix[v]
        degrees[v] = 2 * len(matrix)
    order.reverse()
    return order, loops.SearchGraph(induced(matrix, order))
