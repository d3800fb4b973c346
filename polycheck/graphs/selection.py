"""The graphs that a sweep runs over: all of some sizes, random ones, or those of a file."""

import itertools
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import networkx as nx

from polycheck.graphs.generate import all_graphs, random_graphs
from polycheck.support.errors import InputError, excerpt

_SIZES = re.compile(r"\s*\+?(?P<first>[0-9]{1,4})\s*(?:\.\.\s*(?P<last>[0-9]{1,4})\s*)?")


@dataclass(frozen=True)
class Selection:
    """A stream of graphs, and what is known about it beforehand."""

    graphs: Iterable[nx.Graph]
    total: int | None = None
    """The number of graphs, or None if that is not known."""
    exhaustive: tuple[int, ...] = ()
    """Each number of vertices for which the stream has every graph."""

    def __iter__(self) -> Iterator[nx.Graph]:
        return iter(self.graphs)


def parse_sizes(texts: Iterable[str], option: str) -> list[int]:
    """Return the numbers of vertices that a repeated option names, each as ``N`` or ``A..B``.

    >>> parse_sizes(["6", "3..4", "4"], "--all")
    [3, 4, 6]
    """
    sizes: set[int] = set()
    for text in texts:
        match = _SIZES.fullmatch(text)
        span = match and range(int(match["first"]), int(match["last"] or match["first"]) + 1)
        if not span or 0 in span:
            raise InputError(
                f"{option} takes a number of vertices, such as 6, or a rising range of them from "
                f"1 on, such as 5..7, not {excerpt(text)}"
            )
        sizes.update(span)
    return sorted(sizes)


def every_graph(sizes: Iterable[int]) -> Selection:
    """Select every graph of these sizes, up to isomorphism, with the smallest first."""
    ascending = tuple(sorted(set(sizes)))
    graphs = [graph for n in ascending for graph in all_graphs(n)]
    return Selection(graphs, len(graphs), ascending)


def some_graphs(sizes: Iterable[int], count: int, seed: int) -> Selection:
    """Select ``count`` seeded random graphs of each of these sizes, with the smallest first."""
    ascending = sorted(set(sizes))
    # With one seed, all sizes would begin with the same density.
    streams = [random_graphs(n, count, seed + (i << 32)) for i, n in enumerate(ascending)]
    return Selection(itertools.chain(*streams), count * len(streams))
