"""Building a colored graph, with parameters, from integers that meet an argument's facts.

The integers say how many vertices each region of the Venn diagram has in each group of colors, and
that gives the vertices and their colors. All vertices of different colors are then joined, and
edges are removed until conditions such as stable(S) or alpha(S) = 3 seem to be met.

This is a heuristic. Nothing is concluded from a graph until the statement has been evaluated on it.
"""

import itertools
from collections.abc import Iterable, Iterator
from random import Random
from typing import Any, NamedTuple

from polycheck.graphs.bitsets import members, stability_number
from polycheck.proofs.argument import Argument
from polycheck.proofs.facts.venn import contains_region
from polycheck.proofs.formulas import (
    K,
    N,
    V,
    alpha,
    as_node,
    color_of,
    member,
    neighbors,
    set_of,
    size,
    x,
)
from polycheck.proofs.smt import Valuation
from polycheck.statements.tree import Apply, Name, Node, Op, Sort, is_op

_MAX_MEMBER = 2_000  # A set of numbers gets no member whose absolute value is larger.


class ColoredGraph(NamedTuple):
    """The neighbors of each vertex as a bit set, and the color of each vertex."""

    adjacency: tuple[int, ...]
    colors: tuple[int, ...]


class _Vertex(NamedTuple):
    """A vertex's color, the basic sets that contain it, and its name if it has one."""

    color: int
    inside: frozenset[Node]
    name: Node | None = None


class ExampleBuilder:
    """The vertices that a valuation describes, with their colors and the sets that contain them."""

    def __init__(self, argument: Argument, values: Valuation) -> None:
        self._argument, self._values = argument, values
        self._numbers = self._placed_numbers()
        self._vertices = [*self._named_vertices(), *self._other_vertices()]

    def _sets_around(self, point: Node, sets: Iterable[Node]) -> frozenset[Node]:
        return frozenset(each for each in sets if self._values(member(point, each)))

    def _placed_numbers(self) -> dict[int, frozenset[Node]]:
        """Return for each number within the ranges which basic sets are to contain it.

        A number without a name goes into a region that lies in the right ranges and is not full.
        """
        diagram, values = self._argument.numbers, self._values
        placed = {
            values(point): self._sets_around(point, diagram.basic) for point in diagram.points
        }
        ranges = [each for each in diagram.basic if is_op(each, Op.RANGE)]
        ends = [values(end) for each in ranges for end in each.arguments]
        room = {inside: values(size(region)) for inside, region in diagram.regions.items()}
        for number in range(max(min(ends), -_MAX_MEMBER), min(max(ends), _MAX_MEMBER) + 1):
            if number not in placed:
                around = self._sets_around(as_node(number), ranges)
                fitting = (s for s in room if room[s] > 0 and s.intersection(ranges) == around)
                placed[number] = inside = next(fitting, around)
                room[inside] = room.get(inside, 0) - 1
        return placed

    def _named_vertices(self) -> Iterator[_Vertex]:
        """Yield one vertex for each value that the names have, in the order of those values."""
        diagram = self._argument.vertices
        for _, u in sorted({self._values(u): u for u in diagram.points}.items()):
            yield _Vertex(self._values(color_of(u)), self._sets_around(u, diagram.basic), u)

    def _other_vertices(self) -> Iterator[_Vertex]:
        """Yield the vertices of each region, for each named color and each region of colors.

        The colors of a region take turns, so that their classes are as equal as they can be.
        """
        numbers, values = self._argument.numbers, self._values
        named = {values(point): point for point in reversed(numbers.points)}
        groups = {point: [color] for color, point in named.items()}
        for color in range(1, values(K) + 1):
            if color not in named:
                groups.setdefault(numbers.regions[self._numbers[color]], []).append(color)
        for group, colors in groups.items():
            turns = itertools.cycle(colors)
            for inside, region in self._argument.vertices.regions.items():
                count = min(values(x(region, group)), values(N))
                yield from (_Vertex(next(turns), inside) for _ in range(count))

    def parameter(self, name: Name) -> Any:
        """Return the value of a parameter, in the form that the evaluation of statements takes."""
        if name.sort is Sort.NUMBER:
            return self._values(name)
        if name.sort is Sort.NUMBERS:
            return frozenset(number for number, inside in self._numbers.items() if name in inside)
        if name.sort is Sort.VERTEX:
            return max(0, self._bit_set(set_of(name)).bit_length() - 1)
        return self._bit_set(name)

    def _bit_set(self, S: Node) -> int:
        return sum(
            1 << place
            for place, (_, inside, name) in enumerate(self._vertices)
            if (self._values(member(name, S)) if name else contains_region(S, inside))
        )

    def graph(self, rng: Random) -> ColoredGraph:
        """Return a graph on the vertices. Each call may remove other edges."""
        subterms = self._argument.subterms
        colors = tuple([vertex.color for vertex in self._vertices])
        edges = _Edges(colors, rng)
        for u in subterms.neighborhood_centers:
            around = self._bit_set(neighbors(u))
            edges.remove(self._bit_set(set_of(u)), self._bit_set(V) & ~around)
            edges.keep(self._bit_set(set_of(u)), around)
        for is_adjacent in subterms.applying(Op.ADJACENT):
            ends = [self._bit_set(set_of(u)) for u in is_adjacent.arguments]
            if self._values(is_adjacent):
                edges.keep(*ends)
            else:
                edges.remove(*ends)
        on_sets = subterms.applying(Op.CLIQUE, Op.STABLE, Op.COMMON, Op.UNIVERSAL)
        for node in on_sets:
            self._settle_forced_edges(edges, node)
        for node in on_sets:
            self._remove_some_edges(edges, node)
        measured = subterms.arguments_of(Op.ALPHA)
        for S in rng.sample(measured, len(measured)):
            edges.raise_alpha(self._bit_set(S), self._values(alpha(S)))
        return ColoredGraph(tuple(edges.adjacency), colors)

    def _settle_forced_edges(self, edges: "_Edges", node: Apply) -> None:
        """Keep the edges that the value of a term demands, and remove those that it forbids."""
        S = self._bit_set(*node.arguments)
        if node.op in (Op.COMMON, Op.UNIVERSAL):
            edges.keep(self._bit_set(node), S)
        elif node.op is Op.CLIQUE and self._values(node):
            edges.keep(S, S)
        elif node.op is Op.STABLE and self._values(node):
            edges.remove(S, S)

    def _remove_some_edges(self, edges: "_Edges", node: Apply) -> None:
        """Remove a random edge wherever the value of a term demands that some edge is missing."""
        S = self._bit_set(*node.arguments)
        if node.op is Op.CLIQUE and not self._values(node):
            edges.raise_alpha(S, 2)
        elif node.op in (Op.COMMON, Op.UNIVERSAL):
            eligible = S if node.op is Op.UNIVERSAL else self._bit_set(V) & ~S
            for v in members(eligible & ~self._bit_set(node)):
                edges.give_non_neighbor(v, S)


class _Edges:
    """A graph that loses edges. At first, all vertices of different colors are adjacent.

    Sets of vertices are bit sets.
    """

    def __init__(self, colors: tuple[int, ...], rng: Random) -> None:
        self.adjacency = [sum(1 << v for v, d in enumerate(colors) if d != c) for c in colors]
        self._kept, self._rng = [0] * len(colors), rng

    def remove(self, S: int, T: int) -> None:
        """Remove all edges between two sets."""
        for u in members(S):
            self.adjacency[u] &= ~T
        for v in members(T):
            self.adjacency[v] &= ~S

    def keep(self, S: int, T: int) -> None:
        """Protect the edges between two sets from the random choices of the methods below."""
        for u in members(S):
            self._kept[u] |= T
        for v in members(T):
            self._kept[v] |= S

    def give_non_neighbor(self, u: int, S: int) -> None:
        """Remove an edge from u into S, if u is adjacent to all other vertices of S."""
        others = S & ~(1 << u)
        removable = list(members(others & ~self._kept[u]))
        if removable and not others & ~self.adjacency[u]:
            self.remove(1 << u, 1 << self._rng.choice(removable))

    def raise_alpha(self, S: int, wanted: int) -> None:
        """Make a growing subset of S stable, until S has the wanted stability number."""
        order, stable = list(members(S)), 0
        self._rng.shuffle(order)
        for u in order:
            if stability_number(self.adjacency, S) >= wanted:
                return
            if not self._kept[u] & stable:
                self.remove(1 << u, stable)
                stable |= 1 << u
