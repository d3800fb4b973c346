"""Equitable colorings from short local searches. They give upper bounds, and refute nothing."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from polycheck._native import loops
from polycheck.solver.coloring import Coloring, color_count
from polycheck.solver.indexed import IndexedGraph
from polycheck.solver.portfolio import COLD_TENURE
from polycheck.support.errors import TimeLimitError
from polycheck.support.limits import poll


def tabu_coloring(
    graph: IndexedGraph,
    k: int,
    start: Sequence[int] | None = None,
    *,
    seed: int = 0,
    work: int = 10_000_000,
) -> Coloring | None:
    """Look for an equitable coloring with exactly k colors. The result None proves nothing.

    ``start`` gives the vertex at each position a color from 1 to k, or 0 for none. It need be
    neither proper nor balanced. The tabu search and the search over partial colorings get half of
    ``work`` each.
    """
    poll()
    colors = [-1] * graph.n if start is None else [color - 1 for color in start]
    for method, setting in (loops.TabuSearch, COLD_TENURE), (loops.EvictionSearch, graph.n):
        search = method(graph.native, k, colors, seed, setting)
        if search.advance(work // 2, poll) == loops.Outcome.FOUND:
            return graph.labelled(search.coloring())
    return None


def good_coloring(
    graph: IndexedGraph, lower: int = 1, *, seed: int = 0, work: int = 50_000_000
) -> Coloring:
    """Find an equitable coloring with few colors, but no fewer than ``lower``.

    Bisection with short searches comes near the best k, and searches of ``work`` each descend from
    there. Feasibility is not monotone in k, so the descent looks past one failure. At a time limit,
    the best coloring so far is returned.

    >>> import networkx as nx
    >>> good_coloring(IndexedGraph(nx.path_graph("abcd")))
    {'a': 1, 'b': 2, 'c': 1, 'd': 2}
    """
    best = graph.labelled(range(graph.n))
    with suppress(TimeLimitError):
        for coloring in bisect_colors(graph, lower, seed=seed, work=work // 20):
            best = coloring
        for k in range(color_count(best) - 1, max(lower, 1) - 1, -1):
            if found := tabu_coloring(graph, k, seed=seed + 1, work=work):
                best = found
            elif k < color_count(best) - 1:
                break
    return best


def bisect_colors(graph: IndexedGraph, lower: int, *, seed: int, work: int) -> Iterator[Coloring]:
    """Yield equitable colorings with ever fewer colors, from a bisection on k by short searches."""
    low, high = max(lower, 1), graph.n
    # Every k above the largest degree is feasible, by the theorem of Hajnal and Szemerédi.
    k = min(max(low, graph.max_degree + 1), high - 1)
    while low < high:
        if found := tabu_coloring(graph, k, seed=seed, work=work):
            high = k
            yield found
        else:
            low = k + 1
        k = (low + high) // 2
