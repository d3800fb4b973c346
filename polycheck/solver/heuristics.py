"""Equitable colorings by greedy assignment and tabu search.

Effort is counted in units of about a nanosecond, not timed, so a seed fixes the result.
"""

import random
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

from polycheck._native import loops
from polycheck.solver.indexed import IndexedGraph
from polycheck.solver.lanes import lanes_for
from polycheck.solver.solution import Coloring, color_count
from polycheck.support.errors import TimeLimitError
from polycheck.support.limits import poll
from polycheck.support.threads import thread_map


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
    """Equitable colorings with ever fewer colors, from a bisection on k with short searches."""
    low, high = max(lower, 1), graph.n
    k = min(max(low, graph.max_degree + 1), high - 1)  # Feasible, by Hajnal and Szemerédi.
    while low < high:
        if found := tabu_coloring(graph, k, seed=seed, work=work):
            high = k
            yield found
        else:
            low = k + 1
        k = (low + high) // 2


class TabuPool:
    """Tabu searches that run side by side, a slice at a time, and restart when they stall."""

    def __init__(self, graph: IndexedGraph, clique: list[int], *, jobs: int, seed: int) -> None:
        self._graph, self._clique, self._jobs = graph, clique, jobs
        self._random = random.Random(seed)
        self._attempts: list[_Attempt] = []
        self._started = 0

    def advance(self, targets: range, best: Coloring | None, work: int) -> Coloring | None:
        """Look for a coloring whose number of colors is in ``targets``, mostly the largest."""
        poll()
        if any(attempt.k > targets[-1] for attempt in self._attempts):
            self._started = 0
        self._attempts = [a for a in self._attempts if a.k in targets and a.work_left > 0]
        lanes = lanes_for(self._jobs, memory=10 * self._graph.n * targets[-1])
        while len(self._attempts) < lanes:
            self._attempts.append(self._start(targets, best))
        found = [a for a in thread_map(lambda a: a.run(work), self._attempts, lanes) if a]
        if not found:
            return None
        return self._graph.labelled(min(found, key=lambda a: a.k).search.coloring())

    def _start(self, targets: range, best: Coloring | None) -> "_Attempt":
        """Three kinds of attempt take turns, since each solves graphs that the others do not."""
        poll()
        kind, self._started = self._started % 3, self._started + 1
        k, start, pinned = targets[-1], [-1] * self._graph.n, []
        if kind == 0 and best:  # The best coloring, less some classes.
            kept = self._random.sample(range(1, color_count(best) + 1), k)
            names = {color: name for name, color in enumerate(kept)}
            start = [names.get(color, -1) for color in best.values()]
        elif kind == 1:  # The clique keeps its colors, so the other vertices must give way.
            pinned = self._clique
            for color, v in enumerate(pinned):
                start[v] = color
        else:  # Feasibility is not monotone, and a smaller k is sometimes the easier one.
            k = self._random.choice(targets[-3:])
        search = loops.TabuSearch(self._graph.native, k, start, self._random.getrandbits(63))
        for v in pinned:
            search.pin(v)
        # Lifetimes follow the ruler sequence 1 2 1 4 1 2 1 8, so some are long.
        return _Attempt(search, k, 1_000_000 * self._graph.n * (self._started & -self._started))


@dataclass
class _Attempt:
    search: loops.TabuSearch
    k: int
    work_left: int

    def run(self, work: int) -> "_Attempt | None":
        self.work_left -= work
        return self if self.search.advance(work, poll) == loops.Outcome.FOUND else None
