"""Colorings as dicts, and the check against the definition that each passes before it is used."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, TypeAlias

import networkx as nx

Coloring: TypeAlias = dict[Any, int]
"""The color of each vertex, by its label. Colors count from 1."""


def numbered_by_first_use(colors: Iterable[int]) -> list[int]:
    """Rename some colors to 1, 2 and so on, in the order in which they first occur.

    >>> numbered_by_first_use([7, 0, 7, 3])
    [1, 2, 1, 3]
    """
    names: dict[int, int] = {}
    return [names.setdefault(color, len(names) + 1) for color in colors]


def color_count(coloring: Mapping[Hashable, int]) -> int:
    """Return the k of a coloring with the colors 1 to k."""
    return max(coloring.values(), default=0)


def coloring_fault(graph: nx.Graph, coloring: Mapping[Hashable, int]) -> str | None:
    """Say why this is no equitable coloring with colors 1 to k, or return None if it is one.

    >>> coloring_fault(nx.star_graph(3), {0: 1, 1: 2, 2: 2, 3: 2})
    'the classes have from 1 to 3 vertices'
    """
    if coloring.keys() != set(graph):
        return "the colored vertices are not those of the graph"
    sizes = Counter(coloring.values())
    if sizes.keys() != set(range(1, len(sizes) + 1)):
        return f"the colors are not 1..{len(sizes)}"
    for u, neighbors in graph.adjacency():
        if coloring[u] in map(coloring.__getitem__, neighbors):
            return f"vertex {u!r} has a neighbor of its own color"
    smallest, largest = min(sizes.values(), default=0), max(sizes.values(), default=0)
    if largest > smallest + 1:
        return f"the classes have from {smallest} to {largest} vertices"
    return None


def verify_coloring(graph: nx.Graph, coloring: Mapping[Hashable, int], k: int) -> None:
    """Raise ``AssertionError`` unless this is an equitable coloring with exactly k colors."""
    fault = coloring_fault(graph, coloring)
    if fault is None and color_count(coloring) != k:
        fault = f"it has {color_count(coloring)} colors, not {k}"
    if fault is not None:
        raise AssertionError(f"a bug in polycheck gave a wrong coloring: {fault}")
