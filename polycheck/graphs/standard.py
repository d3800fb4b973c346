"""The graphs that textbooks name by a letter and a size, such as C11, K6, P9 and K3,4."""

import math
import re
from collections.abc import Callable
from typing import NamedTuple

import networkx as nx

from polycheck.graphs.formats.origin import (
    Origin,
)

_NAME = re.compile(
    r"""(?P<series> [a-z]+ )
        (?: _? (?P<sizes> [0-9,]{1,200} )            # k3,4 or k_3,4
          | _\{ (?P<braced> [0-9, ]{1,200} ) \} )    # k_{3, 4}
    """,
    re.VERBOSE,
)


class _Series(NamedTuple):
    """A graph for each size from ``least`` on."""

    build: Callable[[int], nx.Graph]
    counts: Callable[[int], tuple[int, int]]
    """The numbers of vertices and edges for a size, so that a huge graph is refused unbuilt."""
    least: int


_SERIES = {
    "p": _Series(nx.path_graph, lambda n: (n, n - 1), 1),
    "c": _Series(nx.cycle_graph, lambda n: (n, n), 3),
    "k": _Series(nx.complete_graph, lambda n: (n, math.comb(n, 2)), 1),
    "wheel": _Series(lambda n: nx.wheel_graph(n + 1), lambda n: (n + 1, 2 * n), 3),
    "antihole": _Series(
        lambda n: nx.complement(nx.cycle_graph(n)), lambda n: (n, math.comb(n, 2) - n), 4
    ),
}


def is_standard_name(name: str) -> bool:
    """Tell whether a name is that of a series with a size, even if no graph has that size."""
    return _parse(name) is not None


def standard_graph(name: str, origin: Origin) -> nx.Graph:
    """Build the graph on 0..n-1 with a name that :func:`is_standard_name` accepts.

    >>> standard_graph("K_{3,4}", Origin("K_{3,4}", print)).number_of_edges()
    12
    """
    parsed = _parse(name)
    assert parsed is not None
    letters, sizes = parsed
    series, n = _SERIES[letters], sum(sizes)
    if min(sizes) < series.least:
        raise origin.error(0, f"there is no such graph; the least size is {series.least}")
    vertices, edges = series.counts(n)
    origin.require_vertices(0, vertices)
    if len(sizes) > 1:
        origin.require_edges(0, edges - sum(math.comb(size, 2) for size in sizes))
        return _without_attributes(nx.complete_multipartite_graph(*sizes))
    origin.require_edges(0, edges)
    if re.fullmatch("[kK][2-9][2-9]", name):  # The catalog's K33 and K44 are bipartite.
        advice = f"write K_{n} to confirm that, or K{name[1]},{name[2]} for the bipartite graph"
        origin.warn(0, f"this is the complete graph on {n} vertices; {advice}")
    return _without_attributes(series.build(n))


def _parse(name: str) -> tuple[str, list[int]] | None:
    """Split a name into its series and its sizes. Only K takes several, one for each part."""
    if not (found := _NAME.fullmatch(name.lower())) or found["series"] not in _SERIES:
        return None
    sizes = [size.strip() for size in (found["sizes"] or found["braced"]).split(",")]
    if not all(map(str.isdigit, sizes)) or (len(sizes) > 1 and found["series"] != "k"):
        return None
    return found["series"], list(map(int, sizes))


def _without_attributes(graph: nx.Graph) -> nx.Graph:
    """Copy a graph with each vertex's neighbors in order, as the readers of files give them."""
    plain: nx.Graph = nx.empty_graph(len(graph))
    plain.add_edges_from(sorted((min(edge), max(edge)) for edge in graph.edges))
    return plain
