"""Asking each exact method of the solver about every number of colors, with no heuristic's help.

On a small graph the bounds and the tabu search usually meet, so `solve` would never call these.
"""

from collections.abc import Iterator

from polycheck._native import loops
from polycheck.solver.bounds import large_clique
from polycheck.solver.decision import SLICE, Decider, Decision
from polycheck.solver.indexed import IndexedGraph
from polycheck.solver.parallel import Search, SharedSearch
from polycheck.support.limits import poll


def decisions(graph: IndexedGraph) -> Iterator[tuple[str, int, list[int] | None]]:
    """Yield a method's name, a number k, and the k-coloring that it found or None to refute k."""
    clique = large_clique(graph)
    decider = Decider(graph, clique, jobs=1)
    for k in range(1, graph.n + 1):
        yield "the default solver's decision", k, _outcome(decider.decide(k))
        yield "DSatur", k, _finish(loops.DsaturSearch(graph.native, k, clique, equitable=True))
        sets = loops.list_stable_sets(graph.native, k, limit=10**6, work=10**10, poll=poll)
        if sets is not None:
            yield "the search by classes", k, _finish(loops.PartitionSearch(sets, plain_classes=0))


def _outcome(decision: Decision) -> list[int] | None:
    while True:
        try:
            next(decision)
        except StopIteration as verdict:
            colors: list[int] | None = verdict.value
            return colors


def _finish(search: Search) -> list[int] | None:
    shared = SharedSearch(search, threads=1)
    while not shared.finished:
        shared.advance(SLICE)
    return shared.colors
