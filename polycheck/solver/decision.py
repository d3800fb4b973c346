"""Deciding exactly whether a graph has an equitable coloring with one number of colors.

No method is best on all graphs, so several take turns. Each is a generator that yields after a
*slice* of work, which also lets the caller do other work in between.
"""

from collections import deque
from collections.abc import Generator, Iterator
from functools import cached_property
from itertools import chain, cycle, repeat
from typing import TypeAlias

from polycheck._native import loops
from polycheck.solver.bounds import has_stable_set
from polycheck.solver.clique_flow import CliqueFlow
from polycheck.solver.components import core_components, join_refutes, two_coloring
from polycheck.solver.indexed import IndexedGraph, induced
from polycheck.solver.matching import pair_coloring
from polycheck.solver.parallel import MEMORY, SharedSearch, thread_count
from polycheck.support.limits import poll

Decision: TypeAlias = Generator[None, None, list[int] | None]
"""A method that in the end returns a color for each vertex, or None if there is no coloring."""

Refutation: TypeAlias = Generator[None, None, bool]
"""A method that in the end tells whether it has proved that there is no coloring."""

SLICE = 20_000_000  # This much work takes about 20 ms.

_MAX_STABLE_SETS = 200_000
_FEW_SETS_PER_VERTEX = 500  # With so few stable sets, the search by classes gets most slices.
_SETS_PER_SLICE = 5_000  # Its first relaxation takes about a slice for so many sets.
_CLASSES_WITHOUT_RELAXATION = 6  # It chooses its last classes without solving a relaxation.
_MAX_FLOW_SIZE = 200_000  # This limits the size of the clique times n.


class Decider:
    """The exact methods on one graph. Cheap tests come first, and then the searches take turns.

    One search, DSatur, colors a vertex at a time. The other chooses a whole class at a time.
    """

    def __init__(self, graph: IndexedGraph, clique: list[int], jobs: int) -> None:
        self._graph, self._clique, self._jobs = graph, clique, jobs
        self._searches: list[SharedSearch] = []
        self._closed_nodes = 0
        self._alpha_at_most = graph.n

    @property
    def nodes(self) -> int:
        """The nodes of all search trees so far."""
        return self._closed_nodes + sum(search.nodes for search in self._searches)

    def decide(self, k: int) -> Decision:
        """Start to decide one k from 1 to n. An earlier decision must not be resumed after this."""
        self._closed_nodes, self._searches = self.nodes, []
        if k == 2:
            return two_coloring(self._graph)
        if k * self._alpha_at_most < self._graph.n or join_refutes(self._graph, k):
            return None
        if 2 * k >= self._graph.n:
            return pair_coloring(self._graph, k)
        by_vertices = self._dsatur(self._graph.native, k, self._clique, equitable=True)
        by_vertices.advance(SLICE // 10)
        if by_vertices.finished:
            return by_vertices.colors
        yield
        if self._flow and self._flow.refutes(k):
            return None
        refutations = deque([self._no_coloring_of_a_core(k), self._no_class_large_enough(k)])
        for search in self._turns(by_vertices, k):
            search.advance(SLICE)
            if search.finished:
                break
            if _advance_first(refutations):
                return None
            yield
        return search.colors

    def _turns(self, by_vertices: SharedSearch, k: int) -> Iterator[SharedSearch]:
        """Return the searches in the order in which they get their slices, without end."""
        sets = self._stable_sets(k)
        if sets is None:
            return repeat(by_vertices)
        threads = thread_count(self._jobs, self._partition_memory(k))
        by_classes = SharedSearch(loops.PartitionSearch(sets, _CLASSES_WITHOUT_RELAXATION), threads)
        self._searches.append(by_classes)
        # DSatur first gets about as long as the first relaxation will take.
        head_start = repeat(by_vertices, len(sets) // _SETS_PER_SLICE)
        share = 7 if len(sets) <= _FEW_SETS_PER_VERTEX * self._graph.n else 1
        return chain(head_start, cycle([*repeat(by_classes, share), by_vertices]))

    def _no_coloring_of_a_core(self, k: int) -> Refutation:
        """Look for a component of the core that has no k-coloring at all, equitable or not."""
        for part in sorted(core_components(self._graph, k), key=len):
            if len(part) > 0.9 * self._graph.n:
                break  # It would be about as hard as the whole graph.
            subgraph = loops.SearchGraph(induced(self._graph.matrix, part))
            search = self._dsatur(subgraph, k, [], equitable=False)
            search.advance(SLICE)
            while not search.finished:
                yield
                search.advance(SLICE)
            if search.exhausted:
                return True
        return False

    def _no_class_large_enough(self, k: int) -> Refutation:
        """Try to prove that no stable set has ⌈n/k⌉ vertices. Each try gets four times the work."""
        size, slices = -(-self._graph.n // k), 1 + self._graph.n**2 // 2_000_000
        while (exists := has_stable_set(self._graph, size, slices * SLICE)) is None:
            yield from repeat(None, slices)
            slices *= 4
        if not exists:
            self._alpha_at_most = size - 1
        return not exists

    @cached_property
    def _flow(self) -> CliqueFlow | None:
        affordable = len(self._clique) * self._graph.n <= _MAX_FLOW_SIZE
        return CliqueFlow(self._graph, self._clique) if affordable else None

    def _dsatur(
        self, graph: loops.SearchGraph, k: int, clique: list[int], *, equitable: bool
    ) -> SharedSearch:
        threads = thread_count(self._jobs, memory=self._graph.n * (self._graph.n + 4 * k))
        self._searches.append(
            SharedSearch(loops.DsaturSearch(graph, k, clique, equitable), threads)
        )
        return self._searches[-1]

    def _stable_sets(self, k: int) -> loops.StableSets | None:
        if self._partition_memory(k) > MEMORY:
            return None
        return loops.list_stable_sets(self._graph.native, k, _MAX_STABLE_SETS, 10 * SLICE, poll)

    def _partition_memory(self, k: int) -> int:
        """Estimate the bytes of the search by classes.

        Each level of its tree holds the inverse of a basis and a list of stable sets.
        """
        return k * (8 * self._graph.n**2 + 4 * _MAX_STABLE_SETS)


def _advance_first(refutations: deque[Refutation]) -> bool:
    """Give the first refutation in line a slice, and tell whether it succeeded.

    If it has not finished, it goes to the end of the line.
    """
    if refutations:
        try:
            next(refutations[0])
        except StopIteration as verdict:
            refutations.popleft()
            return bool(verdict.value)
        refutations.rotate(-1)
    return False
