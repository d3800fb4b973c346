"""Graphs to try rules on. Random graphs alone seldom have the structure that breaks a rule."""

import itertools
from collections.abc import Iterator, Sequence
from random import Random

import networkx as nx

from polycheck.graphs.catalog import named_graphs
from polycheck.graphs.formats.graph6 import from_graph6, to_graph6
from polycheck.graphs.generate import random_graphs

_BALANCED = 4  # The number of complete bipartite graphs of each size, the most even ones.


def classic_graphs(sizes: Sequence[int]) -> Iterator[nx.Graph]:
    """Yield the catalog's graphs, holes, antiholes and complete bipartite graphs of these sizes.

    The last are the usual graphs with gaps among their feasible numbers of colors. Each also comes
    with an edge inside either side, which gives it triangles.
    """
    yield from (graph for entry in named_graphs() if len(graph := entry.graph) in sizes)
    for n in sizes:
        if n >= 4:
            yield from (nx.cycle_graph(n), _antihole(n))
    for n in sizes:
        for side in list(range(2, n // 2 + 1))[-_BALANCED:]:
            for edges in ([], [(0, 1)], [(n - 2, n - 1)]):
                graph = nx.complete_bipartite_graph(side, n - side)
                graph.add_edges_from(edges)
                yield graph


def varied_graphs(n: int, rng: Random) -> Iterator[nx.Graph]:
    """Yield random graphs, joins, blow-ups, unions and nearly multipartite graphs, without end."""
    for make in itertools.cycle((_random, _join, _blow_up, _random, _union, _multipartite)):
        yield _shuffled(make(n, rng) if n > 1 else nx.empty_graph(n), rng)


def perturbed(graph: nx.Graph, sizes: Sequence[int], rng: Random) -> nx.Graph:
    """Return a graph of one of the sizes that is a few vertices or edges away from this one.

    A new vertex is a twin of an old one, with or without an edge to it, or is adjacent to a random
    half of the vertices, to all, or to none.
    """
    graph = _numbered(graph)
    n = rng.choice(sorted(sizes, key=lambda size: abs(size - len(graph)))[:2])
    flips = rng.choice((1, 1, 2) if n == len(graph) else (0, 0, 1))
    while len(graph) < n:
        new, twin = len(graph), rng.randrange(len(graph))
        some = [v for v in graph if rng.random() < 0.5]
        neighbors = rng.choice(([*graph[twin]], [*graph[twin], twin], some, [*graph], []))
        graph.add_node(new)
        graph.add_edges_from((new, v) for v in neighbors)
    graph.remove_nodes_from(rng.sample(list(graph), len(graph) - n))
    return _flipped(_numbered(graph), flips, rng)


def _numbered(graph: nx.Graph) -> nx.Graph:
    """Return a copy on the vertices 0..n-1, without attributes."""
    return from_graph6(to_graph6(graph))


def _random(n: int, rng: Random) -> nx.Graph:
    return next(random_graphs(n, 1, rng.getrandbits(64)))


def _antihole(n: int) -> nx.Graph:
    return nx.complement(nx.cycle_graph(n))


def _piece(n: int, rng: Random) -> nx.Graph:
    """Draw a clique, a stable set, a path, a hole, an antihole or a random graph."""
    clique, path, hole = nx.complete_graph(n), nx.path_graph(n), nx.cycle_graph(n)
    simple: list[nx.Graph] = [clique, nx.empty_graph(n), path, _random(n, rng)]
    cyclic: list[nx.Graph] = [hole, _antihole(n)] * 2 if n >= 5 else []
    pieces = simple + cyclic
    return pieces[rng.randrange(len(pieces))]


def _union(n: int, rng: Random) -> nx.Graph:
    first = rng.randint(1, n // 2)
    return nx.disjoint_union(_piece(first, rng), _piece(n - first, rng))


def _join(n: int, rng: Random) -> nx.Graph:
    return nx.complement(_union(n, rng))


def _blow_up(n: int, rng: Random) -> nx.Graph:
    """Draw a small graph, and turn each vertex into a stable set, or a clique if it has a loop."""
    base = _piece(rng.randint(2, min(n, 6)), rng)
    base.add_edges_from([(v, v) for v in base if rng.random() < 0.3])
    return _expanded(base, n, rng)


def _multipartite(n: int, rng: Random) -> nx.Graph:
    """Draw a nearly complete multipartite graph. Few others have gaps among the feasible k."""
    graph = _expanded(nx.complete_graph(min(n, rng.choice((2, 2, 2, 3)))), n, rng)
    return _flipped(graph, rng.choice((0, 0, 1, 2)), rng)


def _expanded(base: nx.Graph, n: int, rng: Random) -> nx.Graph:
    """Add twins of random vertices until there are n."""
    origin = [*base, *rng.choices(list(base), k=n - len(base))]
    graph: nx.Graph = nx.empty_graph(n)
    pairs = itertools.combinations(range(n), 2)
    graph.add_edges_from((u, v) for u, v in pairs if base.has_edge(origin[u], origin[v]))
    return graph


def _flipped(graph: nx.Graph, pairs: int, rng: Random) -> nx.Graph:
    """Add or remove the edges between some random pairs of vertices, in place."""
    for _ in range(pairs if len(graph) > 1 else 0):
        u, v = rng.sample(range(len(graph)), 2)
        (graph.remove_edge if graph.has_edge(u, v) else graph.add_edge)(u, v)
    return graph


def _shuffled(graph: nx.Graph, rng: Random) -> nx.Graph:
    """Renumber the vertices at random, since their order matters in some models."""
    place = rng.sample(range(len(graph)), len(graph))
    shuffled: nx.Graph = nx.empty_graph(len(graph))
    shuffled.add_edges_from((place[u], place[v]) for u, v in graph.edges)
    return shuffled
