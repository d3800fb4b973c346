"""Placing the vertices in a picture of a graph, so that its structure shows.

A small or sparse graph is laid out in several ways, and the layout with the fewest flaws is taken.
No layout helps a large dense graph, so there the vertices that matter get a ring of their own. A
point of the plane is a complex number.
"""

import itertools
import math
from collections.abc import Collection, Hashable, Iterator, Sequence
from typing import TypeAlias

import networkx as nx
import numpy as np
from numpy.typing import NDArray

Places: TypeAlias = NDArray[np.complex128]
"""A point of the plane for each vertex, in the graph's order."""

_SMALL_ORDER = 16  # A graph with more vertices is dense if it has more than three edges a vertex.
_RANDOM_STARTS = 8
_STRESS_STEPS = 200
# These two penalties are measured in crossings.
_CROWDING_PENALTY = 12  # It is due for a vertex that is too near another vertex or an edge.
_UNEVENNESS_PENALTY = 0.1  # It is due for each edge, times the relative spread of the lengths.


def layout(graph: nx.Graph, marked: Sequence[Hashable] = ()) -> dict[Hashable, complex]:
    """Return a point of the unit disk for each vertex.

    In a large dense graph, the ``marked`` vertices go on an inner ring, in the order given.

    >>> places = layout(nx.wheel_graph(6))
    >>> round(abs(places[0]), 2), round(abs(places[1]), 2)
    (0.0, 1.0)
    """
    if len(graph) > _SMALL_ORDER and graph.number_of_edges() > 3 * len(graph):
        return _rings(marked, [v for v in graph if v not in marked])
    numbered = nx.convert_node_labels_to_integers(graph)
    edges = np.array(list(numbered.edges), np.intp).reshape(-1, 2)
    candidates = map(_centered, _candidates(numbered))
    best = min(candidates, key=lambda places: _flaws(places, edges))
    return dict(zip(graph, best.tolist(), strict=True))


def _ring(vertices: Collection[Hashable], radius: float = 1) -> dict[Hashable, complex]:
    """Space the vertices evenly on a circle, clockwise from the top."""
    return {v: radius * 1j ** (1 - 4 * i / len(vertices)) for i, v in enumerate(vertices)}


def _rings(inner: Sequence[Hashable], outer: Sequence[Hashable]) -> dict[Hashable, complex]:
    radius = min(0.8, 0.45 + len(inner) / (len(inner) + len(outer))) if outer else 1
    return _ring(inner, radius) | _ring(outer)


def _two_columns(parts: Sequence[Sequence[int]]) -> dict[Hashable, complex]:
    gaps = max(map(len, parts)) - 1
    return {
        v: complex(x, (len(part) - 1 - 2 * i) / gaps)
        for x, part in zip((-0.7, 0.7), parts, strict=True)
        for i, v in enumerate(part)
    }


def _candidates(graph: nx.Graph) -> Iterator[Places]:
    """Yield layouts of a graph on 0..n-1. Of two that are equally good, the earlier is taken."""
    n = len(graph)

    def placed(places: dict[Hashable, complex]) -> Places:
        return np.array([places[v] for v in range(n)], np.complex128)

    parts = sorted(map(sorted, nx.connected_components(nx.complement(graph))))
    if len(parts) == 2 and len(parts[0]) * len(parts[1]) == graph.number_of_edges() >= 6:
        # A complete bipartite graph is best known as two columns, though they have more crossings.
        yield placed(_two_columns(parts))
        return
    yield placed(_ring(graph))
    turns_into_itself = all(graph.has_edge((u + 2) % n, (v + 2) % n) for u, v in graph.edges)
    if turns_into_itself and n >= 5 and nx.is_connected(graph):
        return  # The ring shows this symmetry, as for a hole or an antihole.
    if 6 <= n <= _SMALL_ORDER and n % 2 == 0:  # Two rings suit the likes of Petersen's graph.
        yield placed(_ring(range(n // 2)) | _ring(range(n // 2, n), 0.5))
    lengths = nx.floyd_warshall_numpy(graph)
    lengths[np.isinf(lengths)] = lengths[np.isfinite(lengths)].max() + 1
    draw = np.random.default_rng(0)
    angles = draw.random((_RANDOM_STARTS if n <= 3 * _SMALL_ORDER else 1, n))
    for start in (_principal_axes(lengths), *np.exp(2j * np.pi * angles)):
        places = _least_stress(start + draw.normal(size=n) * 1e-3j, lengths)
        yield places
        if n <= _SMALL_ORDER:  # Try a ring too, with the vertices in the same circular order.
            yield placed(_ring(np.argsort(np.angle(places - places.mean())).tolist()))


def _principal_axes(lengths: NDArray[np.float64]) -> Places:
    """Place the vertices by classical multidimensional scaling, a start that is seldom folded."""
    centering = np.eye(len(lengths)) - 1 / len(lengths)
    values, vectors = np.linalg.eigh(-centering @ lengths**2 @ centering / 2)
    axes = (vectors * np.sqrt(values.clip(0)))[:, ::-1][:, :2]
    return np.asarray(axes @ np.array([1, 1j])[: axes.shape[1]])


def _least_stress(places: Places, lengths: NDArray[np.float64]) -> Places:
    """Move the points until their distances fit those in the graph, by stress majorization."""
    weights = np.divide(1, lengths**2, out=np.zeros_like(lengths), where=lengths > 0)
    inverse = np.linalg.pinv(np.diag(weights.sum(axis=1)) - weights)
    for _ in range(_STRESS_STEPS):
        apart = places[:, None] - places
        places = inverse @ (weights * lengths * apart / (abs(apart) + 1e-9)).sum(axis=1)
    return places


def _centered(places: Places) -> Places:
    places = places - places.mean()
    return np.asarray(places / (abs(places).max() or 1))


def _flaws(places: Places, edges: NDArray[np.intp]) -> float:
    """Count the crossings, and add penalties for vertices that are crowded and for uneven edges."""
    room = min(0.2, 0.7 / math.sqrt(len(places)))
    crowded = sum(abs(p - q) < room for p, q in itertools.combinations(places.tolist(), 2))
    if not len(edges):
        return _CROWDING_PENALTY * crowded
    tails, heads = places[edges.T]
    # This is each vertex's place in each edge's coordinates, with 0 at its tail and 1 at its head.
    seen = (places - tails[:, None]) / (heads - tails + 1e-12)[:, None]
    lengths = abs(heads - tails)
    is_beside = (abs(seen.real - 0.5) < 0.49) & (abs(seen.imag) * lengths[:, None] < room / 2)
    # Two edges cross if the line through each has the ends of the other on different sides.
    separates = seen.imag[:, edges[:, 0]] * seen.imag[:, edges[:, 1]] < -1e-9
    crossings = (separates & separates.T).sum() / 2
    uneven = len(edges) * lengths.std() / (lengths.mean() + 1e-12)
    crowding = _CROWDING_PENALTY * (crowded + is_beside.sum())
    return round(float(crossings + crowding + _UNEVENNESS_PENALTY * uneven), 6)
