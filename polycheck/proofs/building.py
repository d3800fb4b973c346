"""From numbers that meet an argument's facts to a graph, parameters and a coloring.

This is a heuristic. What it builds is a candidate, on which the statement must be evaluated.
"""

import itertools
from collections.abc import Iterable, Iterator
from random import Random
from typing import Any, NamedTuple

from polycheck.graphs.bitsets import members, stability_number
from polycheck.proofs import formulas as f
from polycheck.proofs.argument import Argument
from polycheck.proofs.smt import Valuation
from polycheck.proofs.venn import holds
from polycheck.statements.tree import Apply, Name, Node, Op, Sort

_FARTHEST_NUMBER = 2_000


class Candidate(NamedTuple):
    """A graph as bit sets, parameters as a scope holds them, and each vertex's color."""

    adjacency: tuple[int, ...]
    parameters: dict[str, Any]
    colors: tuple[int, ...]


class _Vertex(NamedTuple):
    """Its color, the basic sets that hold it, and a name of it if it has one."""

    color: int
    inside: frozenset[Node]
    name: Node | None = None


class Blueprint:
    """The vertices that some numbers describe, with their colors and the sets that hold them."""

    def __init__(self, argument: Argument, values: Valuation, parameters: Iterable[Name]) -> None:
        self._argument, self._values = argument, values
        self._numbers = self._placed_numbers()
        self._vertices = [*self._named_vertices(), *self._other_vertices()]
        self._parameters = {name.text: self._value(name) for name in parameters}

    def _inside(self, point: Node, sets: Iterable[Node]) -> frozenset[Node]:
        return frozenset(each for each in sets if self._values(f.member(point, each)))

    def _placed_numbers(self) -> dict[int, frozenset[Node]]:
        """For each number in reach, the basic sets that hold it. The regions get their sizes."""
        diagram, values = self._argument.numbers, self._values
        placed = {values(point): self._inside(point, diagram.basic) for point in diagram.points}
        ranges = [each for each in diagram.basic if f.is_op(each, Op.RANGE)]
        ends = [values(end) for each in ranges for end in f.arguments(each)]
        wanted = {inside: values(f.size(region)) for inside, region in diagram.regions.items()}
        for number in range(
            max(min(ends), -_FARTHEST_NUMBER), min(max(ends), _FARTHEST_NUMBER) + 1
        ):
            if number not in placed:
                within = self._inside(f.number(number), ranges)
                fitting = (s for s in wanted if wanted[s] > 0 and s.intersection(ranges) == within)
                placed[number] = inside = next(fitting, within)
                wanted[inside] = wanted.get(inside, 0) - 1
        return placed

    def _named_vertices(self) -> Iterator[_Vertex]:
        diagram = self._argument.vertices
        for _, u in sorted({self._values(u): u for u in diagram.points}.items()):
            yield _Vertex(self._values(f.color(u)), self._inside(u, diagram.basic), u)

    def _other_vertices(self) -> Iterator[_Vertex]:
        """Each group of colors takes turns, so that its classes are as equal as they can be."""
        numbers, values = self._argument.numbers, self._values
        named = {values(point): point for point in reversed(numbers.points)}
        groups = {point: [color] for color, point in named.items()}
        for color in range(1, values(f.K) + 1):
            if color not in named:
                groups.setdefault(numbers.regions[self._numbers[color]], []).append(color)
        for group, colors in groups.items():
            turns = itertools.cycle(colors)
            for inside, region in self._argument.vertices.regions.items():
                count = min(values(f.x(region, group)), values(f.N))
                yield from (_Vertex(next(turns), inside) for _ in range(count))

    def _value(self, node: Node) -> Any:
        if node.sort is Sort.NUMBER:
            return self._values(node)
        if node.sort is Sort.NUMBERS:
            return frozenset(number for number, inside in self._numbers.items() if node in inside)
        if node.sort is Sort.VERTEX:
            return max(0, self._value(f.listed(node)).bit_length() - 1)
        return sum(
            1 << place
            for place, (_, inside, name) in enumerate(self._vertices)
            if (self._values(f.member(name, node)) if name else holds(node, inside))
        )

    def candidate(self, rng: Random) -> Candidate:
        """Join all that may be joined, and remove edges until the conditions seem to be met."""
        terms, colors = self._argument.terms, tuple([vertex.color for vertex in self._vertices])
        edges = _Edges(colors, rng)
        for u in terms.neighborhoods:
            around = self._value(f.vertices_of(Op.NEIGHBORS, u))
            edges.fix(self._value(f.listed(u)), around, self._value(f.V) & ~around)
        for node in terms.applying(Op.ADJACENT):
            u, v = (self._value(f.listed(each)) for each in node.arguments)
            edges.fix(u, *((v, 0) if self._values(node) else (0, v)))
        wishes = terms.applying(Op.CLIQUE, Op.STABLE, Op.COMMON, Op.UNIVERSAL)
        for node in wishes:
            self._fix(edges, node)
        for node in wishes:
            self._cut(edges, node)
        measured = terms.arguments_of(Op.ALPHA)
        for S in rng.sample(measured, len(measured)):
            edges.raise_alpha(self._value(S), self._values(f.alpha(S)))
        return Candidate(tuple(edges.adjacency), self._parameters, colors)

    def _fix(self, edges: "_Edges", node: Apply) -> None:
        """Keep the edges that a term asks for, and remove those that it forbids."""
        S = self._value(node.arguments[0])
        if node.sort is Sort.VERTICES:
            edges.fix(self._value(node), S, 0)
        elif self._values(node):
            edges.fix(S, *((S, 0) if node.op is Op.CLIQUE else (0, S)))

    def _cut(self, edges: "_Edges", node: Apply) -> None:
        """Remove an edge wherever a term asks for some edge to be missing."""
        S = self._value(node.arguments[0])
        if node.op is Op.CLIQUE and not self._values(node):
            edges.raise_alpha(S, 2)
        elif node.sort is Sort.VERTICES:
            others = S if node.op is Op.UNIVERSAL else self._value(f.V) & ~S
            for v in members(others & ~self._value(node)):
                edges.part_from(v, S)


class _Edges:
    """A graph that loses edges. At first, all vertices of different colors are adjacent."""

    def __init__(self, colors: tuple[int, ...], rng: Random) -> None:
        self.adjacency = [sum(1 << v for v, d in enumerate(colors) if d != c) for c in colors]
        self._kept, self._rng = [0] * len(colors), rng

    def _remove(self, u: int, others: int) -> None:
        self.adjacency[u] &= ~others
        for v in members(others):
            self.adjacency[v] &= ~(1 << u)

    def fix(self, vertices: int, joined: int, apart: int) -> None:
        """Keep the edges from some vertices to one set, and remove those to another."""
        for u in members(vertices):
            self._remove(u, apart)
            self._kept[u] |= joined
            for v in members(joined):
                self._kept[v] |= 1 << u

    def part_from(self, u: int, vertices: int) -> None:
        """See to it that a vertex is not adjacent to all others in a set."""
        free = list(members(vertices & ~self._kept[u] & ~(1 << u)))
        if free and not vertices & ~self.adjacency[u] & ~(1 << u):
            self._remove(u, 1 << self._rng.choice(free))

    def raise_alpha(self, vertices: int, wanted: int) -> None:
        """Make a subset stable, one vertex at a time, until a stability number is reached."""
        order, chosen = list(members(vertices)), 0
        self._rng.shuffle(order)
        for u in order:
            if stability_number(self.adjacency, vertices) >= wanted:
                return
            if not self._kept[u] & chosen:
                self._remove(u, chosen)
                chosen |= 1 << u
