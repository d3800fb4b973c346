"""The default solver: exact methods raise the lower bound while local searches lower the upper.

The two take turns, in slices of counted work. A graph with an equitable k-coloring need not have
one with k + 1 colors, so the lower bound passes a number only once that number is refuted.
"""

from collections.abc import Callable
from dataclasses import replace
from itertools import count
from typing import TypeAlias

import networkx as nx

from polycheck.solver.bounds import large_clique, lower_bound
from polycheck.solver.coloring import Coloring
from polycheck.solver.decision import SLICE, Decider
from polycheck.solver.heuristics import bisect_colors, tabu_coloring
from polycheck.solver.portfolio import Portfolio
from polycheck.solver.run import SolverRun
from polycheck.solver.solution import Solution
from polycheck.support.errors import TimeLimitError

OnBounds: TypeAlias = Callable[[int, int], None]

_SMALL = 150  # On up to so many vertices, local search soon finds all that it will ever find.


def solve_auto(
    graph: nx.Graph, *, k: int | None, jobs: int, seed: int, on_bounds: OnBounds | None
) -> Solution:
    """Compute χ_eq, or decide ``k``. At a time limit or Ctrl-C, return what is known so far."""
    run = _AutoRun(graph, k, jobs, seed, on_bounds)
    interrupted = False
    try:
        run.solve()
    except TimeLimitError:
        pass
    except KeyboardInterrupt:
        interrupted = True
    return replace(run.solution(interrupted=interrupted), nodes=run.nodes)


class _AutoRun(SolverRun):
    """The searches that close the open numbers of colors, from both ends."""

    def __init__(
        self, graph: nx.Graph, k: int | None, jobs: int, seed: int, on_bounds: OnBounds | None
    ) -> None:
        super().__init__(graph, k)
        self._jobs, self._seed = jobs, seed
        self._on_bounds = on_bounds or (lambda lower, upper: None)
        self._decider: Decider | None = None
        if self.indexed.max_degree:
            self.lower = 2
        if self.coloring is None:  # Δ + 1 colors suffice, by the theorem of Hajnal and Szemerédi.
            self.upper = min(self.indexed.n, self.indexed.max_degree + 1)

    @property
    def nodes(self) -> int:
        """The nodes of all search trees so far."""
        return self._decider.nodes if self._decider else 0

    def solve(self) -> None:
        """Work until no number of colors is open."""
        self._color_quickly()
        if not self.open:
            return
        graph = self.indexed
        clique = large_clique(graph)
        self._raise_lower(len(clique))
        if self.open:
            self._raise_lower(lower_bound(graph, clique))
        self._decider = Decider(graph, clique, self._jobs)
        portfolio = Portfolio(graph, jobs=self._jobs, seed=self._seed)
        while self.open:
            self._settle_lowest(self._decider, portfolio)

    def _color_quickly(self) -> None:
        graph, seed = self.indexed, self._seed
        work = min(100 * graph.n**2, SLICE // 4)
        if self.k is None:
            for coloring in bisect_colors(graph, self.lower, seed=seed, work=work):
                self._accept(coloring)
        elif self.open and (found := tabu_coloring(graph, self.k, seed=seed, work=work)):
            self._accept(found)

    def _settle_lowest(self, decider: Decider, portfolio: Portfolio) -> None:
        """Work on the lowest open k until it is closed, and in between on the highest."""
        k = self.open[0]
        decision = decider.decide(k)
        for turn in count():
            try:
                next(decision)
            except StopIteration as verdict:
                self._record(k, verdict.value)
                return
            for _ in range(self._local_slices(turn)):
                while self.open and (found := portfolio.advance(self.open, self.coloring, SLICE)):
                    self._accept(found)
            if not self.open:
                return

    def _local_slices(self, turn: int) -> int:
        """Return how many slices of local search follow this turn of the exact methods on one k."""
        above = len(self.open) - 1
        if above > 0:
            # Each k is harder to refute than the last, so a slow one with many above is in vain.
            return min(1 + above * turn // 50, 2 * above, 12)
        # A last k that local search has had a fair try at is probably infeasible.
        return int(turn < 3 or turn % 5 == 0 or self.indexed.n > _SMALL)

    def _record(self, k: int, colors: list[int] | None) -> None:
        """Take the outcome of an exact decision, which is a coloring or a refutation of k."""
        if colors is not None:
            self._accept(self.indexed.labelled(colors))
            return
        self.is_k_refuted = k == self.k
        if k == self.lower:
            self._raise_lower(k + 1)

    def _accept(self, coloring: Coloring) -> None:
        self.keep(coloring)
        self._on_bounds(self.lower, self.upper)

    def _raise_lower(self, bound: int) -> None:
        self.lower = max(self.lower, bound)
        self._on_bounds(self.lower, self.upper)
