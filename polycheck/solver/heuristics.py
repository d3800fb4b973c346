"""Equitable colorings by greedy assignment and tabu search.

Effort is counted in units of about a nanosecond, not timed, so a seed fixes the result.
"""

from collections.abc import Sequence
from contextlib import suppress

from polycheck._native import loops
from polycheck.solver.indexed import IndexedGraph
from polycheck.solver.solution import Coloring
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
    """An equitable coloring with exactly k colors, or ``None``, which proves nothing.

    ``start`` gives the vertex at each position a color 1..k, or 0 for none. It need be neither
    proper nor balanced.
    """
    poll()
    colors = [-1] * graph.n if start is None else [color - 1 for color in start]
    search = loops.TabuSearch(graph.native, k, colors, seed)
    if search.advance(work, poll) == loops.Outcome.FOUND:
        return graph.labelled(search.coloring())
    return None


def good_coloring(
    graph: IndexedGraph, lower: int = 1, *, seed: int = 0, work: int = 50_000_000
) -> Coloring:
    """An equitable coloring with few colors, and at least ``lower``; the best so far at a limit.

    Bisection with short searches comes near the best k, and searches of ``work`` each descend
    from there. Feasibility is not monotone in k, so the descent looks past one failure.

    >>> import networkx as nx
    >>> good_coloring(IndexedGraph(nx.path_graph("abcd")))
    {'a': 1, 'b': 2, 'c': 1, 'd': 2}
    """
    best, upper = graph.labelled(range(graph.n)), graph.n
    with suppress(TimeLimitError):
        low = lower = max(lower, 1)
        while low < upper:
            k = (low + upper) // 2
            if found := tabu_coloring(graph, k, seed=seed, work=work // 20):
                best, upper = found, k
            else:
                low = k + 1
        for k in range(upper - 1, lower - 1, -1):
            if found := tabu_coloring(graph, k, seed=seed + 1, work=work):
                best, upper = found, k
            elif k < upper - 1:
                break
    return best
