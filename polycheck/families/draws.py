"""Random colors and vertex sets for the samplers.

Every set of the kind can come up. Maximal ones are favored, since those tend to give the facets.
"""

from collections.abc import Iterable
from random import Random

from polycheck.families.subsets import Vertices
from polycheck.graphs.greedy import grow_clique
from polycheck.inequalities.variables import Vertex
from polycheck.polytope.polytope import Polytope


def shuffled(P: Polytope, rng: Random, vertices: Iterable[Vertex]) -> list[Vertex]:
    """Some vertices in an order that depends on the seed alone, and not on hashing."""
    order = sorted(vertices, key=P.variables.position)
    rng.shuffle(order)
    return order


def maximal_clique(P: Polytope, rng: Random, within: Iterable[Vertex]) -> list[Vertex]:
    """A clique that is maximal among some vertices, in the order in which it grew."""
    order = [P.variables.position(v) for v in shuffled(P, rng, within)]
    clique = grow_clique(P.adjacency, sum(1 << v for v in order), order)
    return [P.vertices[v] for v in order if clique >> v & 1]


def odd_hole(P: Polytope, order: list[Vertex], complement: bool = False) -> Vertices | None:
    """Grow a chordless path from the first vertex until it closes an odd hole, or gets stuck.

    Each step takes the first vertex in ``order`` that fits. With ``complement``, it is an antihole.
    """

    def joined(u: Vertex, v: Vertex) -> bool:
        return P.graph.has_edge(u, v) != complement

    path, rest = order[:1], order[1:]
    while onward := [v for v in rest if joined(path[-1], v)]:
        ends = [v for v in onward if len(path) > 1 and joined(path[0], v)]
        steps = [v for v in onward if v not in ends or (len(path) >= 4 and len(path) % 2 == 0)]
        if not steps:
            break
        if steps[0] in ends:
            return frozenset([*path, steps[0]])
        rest = [v for v in rest if v not in (onward if len(path) > 1 else steps[:1])]
        path.append(steps[0])
    return None
