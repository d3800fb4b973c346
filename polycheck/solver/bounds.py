"""Lower bounds on χ_eq. Each rules out every number of colors below it.

Effort is counted, not timed, so the results repeat. At the time limit the functions return what
they have.
"""

from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from polycheck._native import loops
from polycheck.graphs.bitsets import members
from polycheck.solver.indexed import IndexedGraph
from polycheck.support.errors import TimeLimitError
from polycheck.support.limits import poll

_CLIQUE_WORK = 200_000_000
_STABLE_SET_WORK = 10_000_000
_HARD_VERTICES = 20


def large_clique(graph: IndexedGraph) -> list[int]:
    """The positions of a maximal clique: a maximum one, unless the graph is large and dense."""
    clique, _ = _find_clique(graph.matrix, graph.n, work=0)
    with suppress(TimeLimitError):
        clique, _ = _find_clique(graph.matrix, graph.n, _CLIQUE_WORK)
    return clique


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
            if (alpha := _stability_below(graph, others, n // bound - 1)) is not None:
                bound = n // (alpha + 2) + 1
            elif (hard := hard + 1) == _HARD_VERTICES:
                break
        if (alpha := _stability_below(graph, (1 << n) - 1, -(-n // bound))) is not None:
            bound = -(-n // alpha)
    return bound


def _greedy_stable_set_reaches(graph: IndexedGraph, vertices: int, size: int) -> bool:
    for _ in range(size):
        if not vertices:
            return False
        v = vertices.bit_length() - 1
        vertices &= ~(graph.masks[v] | 1 << v)
    return True


def _stability_below(graph: IndexedGraph, vertices: int, size: int) -> int | None:
    """α of the subgraph on a set of vertices, if a short search proves it to be below ``size``."""
    kept = list(members(vertices))
    complement = ~graph.matrix[kept][:, kept]
    np.fill_diagonal(complement, False)
    stable, is_maximum = _find_clique(complement, size, _STABLE_SET_WORK)
    return len(stable) if is_maximum and len(stable) < size else None


def _find_clique(matrix: NDArray[np.bool_], enough: int, work: int) -> tuple[list[int], bool]:
    order = _densest_first(matrix)
    ordered = loops.SearchGraph(np.ascontiguousarray(matrix[order][:, order]))
    clique, is_maximum = loops.find_clique(ordered, enough, work, poll if work else lambda: None)
    return sorted(order[v] for v in clique), is_maximum


def _densest_first(matrix: NDArray[np.bool_]) -> list[int]:
    """The reverse of the order in which vertices of least degree are peeled off."""
    degrees = matrix.sum(axis=1)
    order = []
    for _ in matrix:
        order.append(v := int(degrees.argmin()))
        degrees -= matrix[v]
        degrees[v] = 2 * len(matrix)
    return order[::-1]
