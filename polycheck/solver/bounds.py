"""Lower bounds on χ_eq, each of which rules out every number of colors below it.

They rest on searches for cliques and stable sets, whose work is limited.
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
_MOST_FRUITLESS = 20  # The bound by vertices is given up after so many searches without a gain.


def large_clique(graph: IndexedGraph) -> list[int]:
    """Return the positions of a maximal clique.

    It is a maximum one unless the graph is large and dense, or the time runs out.
    """
    order, ordered = _densest_first(graph.matrix)
    # Without any work, the search is greedy. It does not poll, so there is a clique at any limit.
    clique, _ = loops.find_clique(ordered, known=0, enough=graph.n, work=0, poll=lambda: None)
    with suppress(TimeLimitError):
        larger, _ = loops.find_clique(ordered, len(clique), graph.n, _CLIQUE_WORK, poll)
        clique = larger or clique
    return sorted(order[v] for v in clique)


def has_stable_set(graph: IndexedGraph, size: int, work: int) -> bool | None:
    """Tell whether α(G) ≥ ``size``, or return None if ``work`` is too little to tell."""
    _, complement = _densest_first(_complement(graph.matrix))
    stable, complete = loops.find_clique(complement, size - 1, size, work, poll)
    return bool(stable) if stable or complete else None


def lower_bound(graph: IndexedGraph, clique: list[int] | None = None) -> int:
    """Return the best of three bounds, or at a time limit the best so far.

    Q is the given clique, or else a :func:`large_clique`.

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
        fruitless = 0
        for v in sorted(range(n), key=lambda v: -graph.masks[v].bit_count()):
            poll()
            others, classmates = graph.non_neighbors(v), n // bound - 1
            if _greedy_stable_set_reaches(graph, others, classmates):
                continue
            if (alpha := stability_below(graph, others, classmates)) is not None:
                bound = n // (alpha + 2) + 1
            elif (fruitless := fruitless + 1) == _MOST_FRUITLESS:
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
    """Return α of the subgraph on a bit set, if a short search proves it to be below ``size``."""
    poll()
    _, complement = _densest_first(_complement(induced(graph.matrix, list(members(vertices)))))
    stable, complete = loops.find_clique(complement, 0, size, _STABLE_SET_WORK, poll)
    return len(stable) if complete and len(stable) < size else None


def _complement(matrix: NDArray[np.bool_]) -> NDArray[np.bool_]:
    complement = ~matrix
    np.fill_diagonal(complement, False)
    return complement


def _densest_first(matrix: NDArray[np.bool_]) -> tuple[list[int], loops.SearchGraph]:
    """Return an order of the vertices that suits the clique search, and the graph in that order.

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
