"""Tests of one number of colors, from the components of a graph, its complement or its core."""

from collections.abc import Callable, Iterator

from polycheck.graphs.bitsets import members
from polycheck.solver.indexed import IndexedGraph
from polycheck.support.limits import poll


def two_coloring(graph: IndexedGraph) -> list[int] | None:
    """Return the colors of an equitable 2-coloring, or None if there is none.

    Each component has two sides, of which the first class takes one. Getting ⌊n/2⌋ vertices in this
    way is a subset-sum problem.
    """
    sides = list(_two_sides((1 << graph.n) - 1, graph.masks.__getitem__))
    if any(graph.masks[v] & side for pair in sides for side in pair for v in members(side)):
        return None
    sums = [1]  # Bit s of sums[i] is set if the first i components can give s vertices.
    for even, odd in sides:
        sums.append(sums[-1] << even.bit_count() | sums[-1] << odd.bit_count())
    wanted, first_class = graph.n // 2, 0
    if not sums.pop() >> wanted & 1:
        return None
    for even, odd in reversed(sides):
        side = even if sums.pop() << even.bit_count() >> wanted & 1 else odd
        first_class |= side
        wanted -= side.bit_count()
    return [first_class >> v & 1 for v in range(graph.n)]


def join_refutes(graph: IndexedGraph, k: int) -> bool:
    """Tell whether the sizes of the complement's components rule out an equitable k-coloring.

    The graph is the join of these components. Each class lies within one of them, so a component
    with m vertices holds between m / ⌈n/k⌉ and m / ⌊n/k⌋ classes. This decides k for a complete
    multipartite graph.

    >>> import networkx as nx
    >>> k77 = IndexedGraph(nx.complete_bipartite_graph(7, 7))
    >>> [k for k in range(1, 15) if join_refutes(k77, k)]
    [1, 3, 5, 7]
    """
    small, large = graph.n // k, -(-graph.n // k)
    fewest = most = 0
    for component in components((1 << graph.n) - 1, graph.non_neighbors):
        size = component.bit_count()
        if -(-size // large) > size // small:
            return True
        fewest += -(-size // large)
        most += size // small
    return not fewest <= k <= most


def core_components(graph: IndexedGraph, k: int) -> list[list[int]]:
    """List the components that remain once vertices of degree below k are peeled off.

    The graph has a coloring with at most k colors, equitable or not, exactly if each of them has
    one.
    """
    core = suspects = (1 << graph.n) - 1
    while suspects:
        poll()
        v = suspects.bit_length() - 1
        suspects ^= 1 << v
        if (neighbors := graph.masks[v] & core).bit_count() < k:
            core ^= 1 << v
            suspects |= neighbors
    return [list(members(component)) for component in components(core, graph.masks.__getitem__)]


def components(vertices: int, neighbors: Callable[[int], int]) -> Iterator[int]:
    """Yield the components of the subgraph on some vertices, in the order of their first vertices.

    All sets of vertices are bit sets.
    """
    return (even | odd for even, odd in _two_sides(vertices, neighbors))


def _two_sides(vertices: int, neighbors: Callable[[int], int]) -> Iterator[tuple[int, int]]:
    """Yield each component as its vertices at an even and at an odd distance from its first."""
    while vertices:
        sides, layer, distance = [0, 0], vertices & -vertices, 0
        while layer:
            sides[distance % 2] |= layer
            vertices &= ~layer
            reached = 0
            for v in members(layer):
                reached |= neighbors(v)
            layer, distance = reached & vertices, distance + 1
        yield sides[0], sides[1]
