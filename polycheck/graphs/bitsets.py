"""Sets of vertices as integers, in which bit i stands for the graph's i-th vertex.

Such an integer is called a *mask*. A graph is given by its *adjacency*, which is the list of the
masks of each vertex's neighbors.
"""

import operator
from collections.abc import Iterator, Sequence

import networkx as nx

from polycheck._native import loops
from polycheck.support.errors import InputError, LimitError, excerpt
from polycheck.support.limits import poll

_MAX_VERTICES_IN_PYTHON = 12  # With more, the search in C++ is worth the matrix that it needs.
_UNLIMITED_WORK = 2**62
_ZERO_IS_TRUE = bytes.maketrans(b"01", b"\1\0")


def adjacency_masks(graph: nx.Graph) -> list[int]:
    """Return the mask of each vertex's neighbors, or refuse what is no simple undirected graph."""
    if not isinstance(graph, nx.Graph):
        raise InputError(f"expected a networkx graph, not {type(graph).__name__}")
    if graph.is_directed():
        raise InputError("the graph is directed; coloring needs an undirected one")
    for vertex in nx.nodes_with_selfloops(graph):
        raise InputError(f"vertex {excerpt(vertex)} has a self-loop, so no coloring exists")
    bit = {vertex: 1 << i for i, vertex in enumerate(graph)}
    return [sum(bit[neighbor] for neighbor in graph[vertex]) for vertex in graph]


def members(mask: int) -> Iterator[int]:
    """Yield the positions of the bits that are set, in ascending order.

    >>> list(members(0b10110))
    [1, 2, 4]
    """
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def common_neighbors(adjacency: Sequence[int], mask: int) -> int:
    """Return the vertices that are adjacent to every vertex of a set."""
    common = (1 << len(adjacency)) - 1
    for v in members(mask):
        common &= adjacency[v]
    return common


def universal_vertices(adjacency: Sequence[int], mask: int) -> int:
    """Return the vertices of a set that are adjacent to all its other vertices."""
    universal = mask
    for v in members(mask):
        universal &= adjacency[v] | 1 << v
    return universal


def stability_number(adjacency: Sequence[int], mask: int, work: int | None = None) -> int:
    """Return the size of a largest stable set within ``mask``, which takes exponential time.

    A search that needs more than ``work`` raises :class:`LimitError`. Work is counted and not
    timed, but a unit takes about a nanosecond.

    >>> stability_number(adjacency_masks(nx.petersen_graph()), 0b1111111111)
    4
    """
    if mask.bit_count() <= _MAX_VERTICES_IN_PYTHON:
        return _small_stability_number(adjacency, mask)
    order = sorted(members(mask), key=lambda v: (adjacency[v] & mask).bit_count())
    complement = _complement(adjacency, order)
    stable, is_largest = loops.find_clique(complement, 0, len(order), work or _UNLIMITED_WORK, poll)
    if not is_largest and len(stable) < len(order):
        raise LimitError(f"the stability number of {len(order)} vertices takes too long")
    return len(stable)


def _complement(adjacency: Sequence[int], vertices: Sequence[int]) -> loops.SearchGraph:
    """Return the complement of the subgraph on some vertices, which are renumbered in their order.

    Its matrix is cut out of the masks' binary digits, so that no loop in Python visits each entry.
    """
    pick_digits = operator.itemgetter(*(-1 - v for v in vertices))  # The last digit is vertex 0.
    width, size = len(adjacency), len(vertices)
    rows = (pick_digits(f"{adjacency[v] | 1 << v:0{width}b}") for v in vertices)
    entries = "".join(map("".join, rows)).encode().translate(_ZERO_IS_TRUE)
    return loops.SearchGraph(memoryview(entries).cast("?", (size, size)))  # type: ignore[arg-type]


def _small_stability_number(adjacency: Sequence[int], mask: int) -> int:
    """Branch on the first vertex, which a largest stable set either holds or leaves out."""
    if not mask:
        return 0
    first = mask & -mask
    rest, neighbors = mask ^ first, adjacency[first.bit_length() - 1]
    with_first = 1 + _small_stability_number(adjacency, rest & ~neighbors)
    if (rest & neighbors).bit_count() <= 1:  # The first vertex can take its only neighbor's place.
        return with_first
    return max(with_first, _small_stability_number(adjacency, rest))
