"""What the default solver shares with branch-and-cut: a run's bounds, and the check of its seed."""

from numbers import Integral

import networkx as nx

from polycheck.solver.coloring import Coloring, color_count, verify_coloring
from polycheck.solver.indexed import IndexedGraph
from polycheck.solver.solution import Solution, Status
from polycheck.support.errors import InputError, excerpt


def checked_seed(seed: int) -> int:
    """Return a user's seed as an ``int``, or refuse one that the solvers cannot take."""
    if not (isinstance(seed, Integral) and 0 <= seed < 2**31):
        raise InputError(f"the seed must be an integer from 0 to 2^31 - 1, not {excerpt(seed)}")
    return int(seed)


class SolverRun:
    """What one run has established about χ_eq or, if ``k`` is given, about that number of colors.

    Every number below ``lower`` is proved infeasible. ``coloring`` is the best one so far, and has
    ``upper`` colors. With ``k``, only a coloring with exactly k colors is kept, and until there is
    one, ``upper`` is a bound that is known beforehand. All this holds whenever the run is stopped.
    """

    def __init__(self, graph: nx.Graph, k: int | None) -> None:
        self.graph, self.indexed, self.k = graph, IndexedGraph(graph), k
        n = self.indexed.n
        self.lower, self.upper = min(1, n), n
        self.coloring = self.indexed.labelled(range(n)) if k in (None, n) else None
        self.is_k_refuted = k is not None and k > n

    @property
    def open(self) -> range:
        """The numbers of colors on which the answer still depends."""
        if self.k is None:
            return range(self.lower, self.upper)
        is_decided = self.coloring is not None or self.is_k_refuted or self.k < self.lower
        return range(0) if is_decided else range(self.k, self.k + 1)

    def keep(self, coloring: Coloring) -> None:
        """Take a coloring as the best one so far."""
        self.coloring, self.upper = coloring, color_count(coloring)

    def solution(self, *, interrupted: bool) -> Solution:
        """Return the result so far, once its coloring has been checked against the graph."""
        if self.lower > self.upper:
            raise AssertionError("a bug in polycheck gave a lower bound above a coloring")
        if self.coloring is not None:
            verify_coloring(self.graph, self.coloring, self.upper)
        return Solution(
            self._status(), self.lower, self.upper, self.coloring, interrupted=interrupted, k=self.k
        )

    def _status(self) -> Status:
        if self.open:
            return "limit"
        if self.k is None:
            return "optimal"
        return "infeasible" if self.coloring is None else "feasible"
