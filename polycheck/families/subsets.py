"""The vertex sets that families range over: all of them in a fixed order, or one at random."""

from collections.abc import Iterable, Iterator
from random import Random
from typing import TypeAlias

import networkx as nx

from polycheck.graphs.bitsets import members
from polycheck.graphs.greedy import grow_clique
from polycheck.inequalities.variables import Vertex
from polycheck.polytope.polytope import Polytope
from polycheck.support.limits import poll

Vertices: TypeAlias = frozenset[Vertex]


def cliques(P: Polytope, within: Iterable[Vertex]) -> Iterator[Vertices]:
    """Yield the non-empty cliques among some vertices."""

    def grow(chosen: int, candidates: int) -> Iterator[int]:
        for v in members(candidates):
            candidates ^= 1 << v
            yield chosen | 1 << v
            yield from grow(chosen | 1 << v, candidates & P.adjacency[v])

    return map(P.vertex_set, grow(0, P.vertex_mask(within)))


def maximal_cliques(P: Polytope, within: Iterable[Vertex]) -> Iterator[Vertices]:
    """Yield the cliques that are maximal among some vertices."""
    for clique in nx.find_cliques(_subgraph_on_positions(P, within)):
        yield frozenset(P.vertices[i] for i in clique)


def odd_holes(P: Polytope, within: Iterable[Vertex]) -> Iterator[Vertices]:
    """Yield the chordless cycles of length 5, 7, … among some vertices."""
    subgraph = _subgraph_on_positions(P, within)
    for cycle in nx.chordless_cycles(subgraph):  # type: ignore[call-overload]
        poll()
        if _is_odd_hole_length(len(cycle)):
            yield frozenset(P.vertices[i] for i in cycle)


def shuffled(P: Polytope, rng: Random, vertices: Iterable[Vertex]) -> list[Vertex]:
    """Return some vertices in an order that depends on the seed alone, and not on hashing."""
    order = sorted(vertices, key=P.variables.position)
    rng.shuffle(order)
    return order


def random_maximal_clique(P: Polytope, rng: Random, within: Iterable[Vertex]) -> list[Vertex]:
    """Return a clique that is maximal among some vertices, in the order in which it grew."""
    order = [P.variables.position(v) for v in shuffled(P, rng, within)]
    clique = grow_clique(P.adjacency, sum(1 << v for v in order), order)
    return [P.vertices[v] for v in order if clique >> v & 1]


def grow_odd_hole(P: Polytope, order: list[Vertex], *, antihole: bool = False) -> Vertices | None:
    """Grow a chordless path until it closes an odd hole, or return None if it gets stuck.

    The path starts at the first vertex of ``order``, and each step takes the first vertex that
    fits. So a random order can give any odd hole. An ``antihole`` is a hole of the complement.
    """

    def joined(u: Vertex, v: Vertex) -> bool:
        return P.graph.has_edge(u, v) != antihole

    path, available = order[:1], order[1:]
    while neighbors := [v for v in available if joined(path[-1], v)]:
        closing = [v for v in neighbors if len(path) > 1 and joined(path[0], v)]
        may_close = _is_odd_hole_length(len(path) + 1)
        steps = [v for v in neighbors if may_close or v not in closing]
        if not steps:
            break
        if steps[0] in closing:
            return frozenset([*path, steps[0]])
        # The other neighbors would make chords. Those of the first vertex can still close the hole.
        spent = neighbors if len(path) > 1 else steps[:1]
        available = [v for v in available if v not in spent]
        path.append(steps[0])
    return None


def _is_odd_hole_length(length: int) -> bool:
    return length >= 5 and length % 2 == 1


def _subgraph_on_positions(P: Polytope, within: Iterable[Vertex]) -> nx.Graph:
    """Return an induced subgraph whose vertices are numbers.

    On labels that are strings, the order of networkx's results would vary from run to run.
    """
    mask = P.vertex_mask(within)
    return nx.from_dict_of_lists({v: list(members(P.adjacency[v] & mask)) for v in members(mask)})
