"""Deciding exactly whether a graph has an equitable coloring with one number of colors."""

from collections.abc import Generator, Iterator
from functools import cached_property
from itertools import chain, count, cycle, repeat

import numpy as np

from polycheck._native import loops
from polycheck.solver.clique_flow import CliqueFlow
from polycheck.solver.components import core_components, join_refutes, two_coloring
from polycheck.solver.indexed import IndexedGraph
from polycheck.solver.lanes import MEMORY, SharedSearch, lanes_for
from polycheck.solver.matching import pair_coloring
from polycheck.support.limits import poll

# Yields after each slice of work. Returns a color for each vertex, or None if there is no coloring.
Decision = Generator[None, None, list[int] | None]

SLICE = 20_000_000  # Work, about 20 ms.

_MAX_STABLE_SETS = 200_000
_FEW_SETS_A_VERTEX = 500
_SETS_A_SLICE = 5_000
_PLAIN_CLASSES = 6
_MAX_FLOW_SIZE = 200_000


class Decider:
    """The exact methods on one graph. Cheap tests come first, then the searches take turns."""

    def __init__(self, graph: IndexedGraph, clique: list[int], jobs: int) -> None:
        self._graph, self._clique, self._jobs = graph, clique, jobs
        self._searches: list[SharedSearch] = []
        self._closed_nodes = 0

    @property
    def nodes(self) -> int:
        """The nodes of all search trees so far."""
        return self._closed_nodes + sum(search.nodes for search in self._searches)

    def decide(self, k: int) -> Decision:
        """Decide one k from 1 to n. This ends any earlier decision."""
        self._closed_nodes, self._searches = self.nodes, []
        if k == 2:
            return two_coloring(self._graph)
        if join_refutes(self._graph, k):
            return None
        if 2 * k >= self._graph.n:
            return pair_coloring(self._graph, k)
        by_vertices = self._dsatur(self._graph.native, k, self._clique, equitable=True)
        by_vertices.advance(SLICE // 10)
        if by_vertices.exhausted or by_vertices.colors:
            return by_vertices.colors
        yield
        if self._flow and self._flow.refutes(k):
            return None
        turns: Iterator[SharedSearch] = repeat(by_vertices)
        if (sets := self._stable_sets(k)) is not None:
            # DSatur gets as long as the first relaxation will take, and a share after that.
            few = len(sets) <= _FEW_SETS_A_VERTEX * self._graph.n
            head_start = [by_vertices] * (len(sets) // _SETS_A_SLICE)
            turns = chain(
                head_start, cycle([self._partition(sets, k)] * (7 if few else 1) + [by_vertices])
            )
        return (yield from _take_turns(turns, self._core_searches(k)))

    @cached_property
    def _flow(self) -> CliqueFlow | None:
        affordable = len(self._clique) * self._graph.n <= _MAX_FLOW_SIZE
        return CliqueFlow(self._graph, self._clique) if affordable else None

    def _dsatur(
        self, graph: loops.SearchGraph, k: int, clique: list[int], *, equitable: bool
    ) -> SharedSearch:
        lanes = lanes_for(self._jobs, memory=self._graph.n * (self._graph.n + 4 * k))
        self._searches.append(SharedSearch(loops.DsaturSearch(graph, k, clique, equitable), lanes))
        return self._searches[-1]

    def _stable_sets(self, k: int) -> loops.StableSets | None:
        if self._partition_memory(k) > MEMORY:
            return None
        return loops.list_stable_sets(self._graph.native, k, _MAX_STABLE_SETS, 10 * SLICE, poll)

    def _partition_memory(self, k: int) -> int:
        """A basis inverse and a list of sets for each level of the tree."""
        return k * (8 * self._graph.n**2 + 4 * _MAX_STABLE_SETS)

    def _partition(self, sets: loops.StableSets, k: int) -> SharedSearch:
        lanes = lanes_for(self._jobs, self._partition_memory(k))
        self._searches.append(SharedSearch(loops.PartitionSearch(sets, _PLAIN_CLASSES), lanes))
        return self._searches[-1]

    def _core_searches(self, k: int) -> list[SharedSearch]:
        """Searches for any k-coloring of each small dense part. If one has none, G has none."""
        searches = []
        for part in core_components(self._graph, k):
            if len(part) <= 0.9 * self._graph.n:
                matrix = np.ascontiguousarray(self._graph.matrix[part][:, part])
                searches.append(self._dsatur(loops.SearchGraph(matrix), k, [], equitable=False))
        return searches


def _take_turns(turns: Iterator[SharedSearch], relaxations: list[SharedSearch]) -> Decision:
    for turn in count(1):
        if relaxations and turn % 3 == 0:
            relaxation = relaxations.pop(0)
            relaxation.advance(SLICE)
            if relaxation.exhausted:
                return None
            if not relaxation.colors:
                relaxations.append(relaxation)
        search = next(turns)
        search.advance(SLICE)
        if search.exhausted or search.colors:
            break
        yield
    return search.colors
