"""A heuristic for colorings of low linear cost. One of them refutes most invalid inequalities."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from polycheck.branch_and_cut.rows import Floats
from polycheck.solver.heuristics import tabu_coloring
from polycheck.solver.indexed import IndexedGraph
from polycheck.support.limits import poll

_TABU_WORK = 3_000_000


def cheap_colorings(
    graph: IndexedGraph, costs: Floats, fewest: int, seed: int
) -> Iterator[list[int]]:
    """Yield a coloring for each k at which a short search finds one, as a list of colors from 1.

    ``costs`` is a table by vertex and color. The search starts from each vertex's cheapest color.
    """
    for k in range(fewest, graph.n + 1):
        usable = costs[:, :k]
        has_preference = usable.min(axis=1) < np.median(usable, axis=1)
        start = np.where(has_preference, usable.argmin(axis=1) + 1, 0)
        if found := tabu_coloring(graph, k, start.tolist(), seed=seed, work=_TABU_WORK):
            colors = _name_classes(np.array(list(found.values())) - 1, usable)
            while _improve(graph, colors, usable):
                poll()
            yield (colors + 1).tolist()


def _name_classes(classes: NDArray, costs: Floats) -> NDArray:
    """Match classes with colors greedily, by how far a pair's cost is below its color's mean."""
    k = costs.shape[1]
    table = np.eye(k)[classes].T @ costs
    table -= table.mean(axis=0)
    names = np.zeros(k, dtype=int)
    for _ in range(k):
        chosen, color = divmod(int(table.argmin()), k)
        names[chosen] = color
        table[chosen] = table[:, color] = np.inf
    return np.take(names, classes)


def _improve(graph: IndexedGraph, colors: NDArray, costs: Floats) -> bool:
    """Make the change of ``colors`` that lowers the cost most, and tell whether there was one.

    A change swaps the colors of two vertices, or moves a vertex from a large class to a small one.
    """
    membership = np.eye(costs.shape[1])[colors]
    sizes = membership.sum(axis=0)
    # By vertex and color: its neighbors of that color, and the change in cost if it takes it.
    clashes = graph.matrix @ membership
    change = costs - costs[range(graph.n), colors][:, None]
    moves = np.where((clashes == 0) & (sizes[colors][:, None] > sizes), change, 0)
    # In a swap, u can take the color of v if no neighbor of u has it, except perhaps v itself.
    halves = np.where(clashes[:, colors] == graph.matrix, change[:, colors], np.inf)
    swaps = halves + halves.T
    if moves.min() < min(swaps.min(), 0):
        v, color = divmod(int(moves.argmin()), len(sizes))
        colors[v] = color
        return True
    if swaps.min() < 0:
        u, v = divmod(int(swaps.argmin()), graph.n)
        colors[[u, v]] = colors[[v, u]]
        return True
    return False
