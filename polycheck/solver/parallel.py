"""Spreading one exhaustive search over several threads, so that a run can be repeated exactly."""

from typing import Generic, TypeVar

from polycheck._native import loops
from polycheck.support.limits import poll
from polycheck.support.threads import thread_map

Search = TypeVar("Search", loops.DsaturSearch, loops.PartitionSearch)

MEMORY = 400_000_000  # All the threads of one method may together take so many bytes.


def thread_count(jobs: int, memory: int) -> int:
    """Return how many of the ``jobs`` can each run a search that takes up to ``memory`` bytes."""
    return max(1, min(jobs, MEMORY // max(memory, 1)))


class SharedSearch(Generic[Search]):
    """A search tree in pieces, one for each thread. An idle thread gets part of another's piece.

    Pieces are split only between slices of counted work, so timing has no effect on the result.
    ``colors`` has the color of each vertex, from 0, once a coloring is found.
    """

    def __init__(self, search: Search, threads: int) -> None:
        self._pieces: list[Search] = [search]
        self._threads = threads
        self._closed_nodes = 0
        self.colors: list[int] | None = None

    @property
    def nodes(self) -> int:
        """The number of nodes that all pieces have visited."""
        return self._closed_nodes + sum(piece.nodes for piece in self._pieces)

    @property
    def exhausted(self) -> bool:
        """Whether the whole tree has been searched in vain."""
        return not self._pieces

    @property
    def finished(self) -> bool:
        """Whether the search has found a coloring, or has proved that there is none."""
        return self.exhausted or bool(self.colors)

    def advance(self, work: int) -> None:
        """Give each piece one slice of work."""
        poll()
        self._split()
        pieces = self._pieces
        outcomes = list(thread_map(lambda piece: piece.advance(work, poll), pieces, len(pieces)))
        for piece, outcome in zip(list(pieces), outcomes, strict=True):
            if outcome == loops.Outcome.FOUND:
                self.colors = piece.coloring()
            elif outcome == loops.Outcome.EXHAUSTED:
                self._closed_nodes += piece.nodes
                pieces.remove(piece)

    def _split(self) -> None:
        for piece in list(self._pieces):
            if len(self._pieces) < self._threads and piece.nodes and (other := piece.split()):
                self._pieces.append(other)
