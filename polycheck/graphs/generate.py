"""Generating all graphs with a few vertices, or a seeded sample of random graphs."""

import functools
import random
from collections.abc import Iterable, Iterator
from itertools import combinations

import networkx as nx

from polycheck.graphs.automorphisms import canonical_form
from polycheck.graphs.bitsets import adjacency_masks, members
from polycheck.graphs.formats.origin import (
    MAX_EDGES,
    MAX_VERTICES,
)
from polycheck.support.errors import InputError, LimitError
from polycheck.support.limits import poll

MAX_LISTED_VERTICES = 8
_MAX_ATLAS_VERTICES = 7  # The atlas that comes with networkx has all graphs up to this order.
_MIN_DENSITY, _MAX_DENSITY = 0.1, 0.9
_atlas = functools.cache(nx.graph_atlas_g)


def all_graphs(n: int) -> list[nx.Graph]:
    """Return every graph on the vertices 0..n-1 up to isomorphism, with the fewest edges first.

    >>> [graph.number_of_edges() for graph in all_graphs(3)]
    [0, 1, 2, 3]
    """
    _require_natural(n, "vertices")
    if n > MAX_LISTED_VERTICES:
        raise LimitError(
            f"all graphs are built in up to {MAX_LISTED_VERTICES} vertices; for {n}, pipe them "
            f"from nauty's geng (nauty-geng on Debian): geng -q {n} | polycheck audit -"
        )
    if n <= _MAX_ATLAS_VERTICES:
        return sorted((g.copy() for g in _atlas() if len(g) == n), key=nx.number_of_edges)
    return sorted(_with_another_vertex(all_graphs(n - 1)), key=nx.number_of_edges)


def _with_another_vertex(graphs: Iterable[nx.Graph]) -> Iterator[nx.Graph]:
    """Given all graphs of one order, yield all graphs of the next, each once up to isomorphism.

    Every graph has a vertex of least degree, so it suffices to add such a vertex.
    """
    seen = set()
    for graph in graphs:
        poll()
        adjacency, last = adjacency_masks(graph), len(graph)
        for neighbors in range(1 << last):
            grown = [mask | (neighbors >> v & 1) << last for v, mask in enumerate(adjacency)]
            if neighbors.bit_count() > min(map(int.bit_count, grown)):
                continue
            if (key := canonical_form([*grown, neighbors])) not in seen:
                seen.add(key)
                larger = graph.copy()
                larger.add_node(last)
                larger.add_edges_from((v, last) for v in members(neighbors))
                yield larger


def random_graphs(
    n: int, count: int, seed: int, density: float | None = None
) -> Iterator[nx.Graph]:
    """Yield ``count`` graphs on 0..n-1, in which each edge is present with chance ``density``.

    Without a density, each graph draws its own, uniformly from 0.1 to 0.9. The graphs are made on
    demand, and a longer sample with the same seed starts with the shorter one.
    """
    _require_natural(n, "vertices")
    _require_natural(count, "graphs")
    if density is not None and not 0 <= density <= 1:
        raise InputError(f"a density is between 0 and 1, not {density}")
    highest_density = _MAX_DENSITY if density is None else density
    if n > MAX_VERTICES or n * (n - 1) / 2 * highest_density > MAX_EDGES:
        raise LimitError(
            f"random graphs on {n:,} vertices are past the limit of {MAX_VERTICES:,} vertices "
            f"and {MAX_EDGES:,} edges; ask for smaller or sparser ones"
        )
    generator = random.Random(seed)
    return (_random_graph(n, density, generator) for _ in range(count))


def _random_graph(n: int, density: float | None, generator: random.Random) -> nx.Graph:
    chance = generator.uniform(_MIN_DENSITY, _MAX_DENSITY) if density is None else density
    graph: nx.Graph = nx.empty_graph(n)
    graph.add_edges_from(pair for pair in combinations(range(n), 2) if generator.random() < chance)
    return graph


def _require_natural(number: int, things: str) -> None:
    if number < 0:
        raise InputError(f"the number of {things} is 0 or more, not {number}")
