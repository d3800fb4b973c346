"""The functions that properties need beyond the statement language.

When a rule is written as Python, the source of these functions is printed with it, docstrings and
all. So they use nothing but each other, ``nx``, ``math`` and the public interface of ``Polytope``.
Each takes the polytope first, whether it needs it or not, and vertices by their labels.
"""

import math

import networkx as nx

from polycheck.polytope.polytope import Polytope

# Parameters.


def as_set(P: Polytope, sequence: tuple) -> frozenset:
    return frozenset(sequence)


def union(P: Polytope, sets: tuple) -> frozenset:
    return frozenset().union(*sets)


def length(P: Polytope, collection: tuple) -> int:
    return len(collection)


def entry(P: Polytope, sequence: tuple, index: int) -> object:
    return sequence[index]


def equals(P: Polytope, label: object, other: object) -> bool:
    return label == other


def by_coefficient(
    P: Polytope, coefficients: tuple, S: frozenset, colors: frozenset, place: int
) -> frozenset:
    """The vertices of S with the largest coefficient, or at place 1 the second largest.

    A vertex's coefficient is the sum of the absolute ones of its variables with these colors.
    """
    weights = dict.fromkeys(S, 0)
    for position, coefficient in enumerate(coefficients[:-1]):
        if coefficient and (variable := P.variables.subscripts(position)):
            indices = list(zip(P.variables.axes[variable[0]], variable[1], strict=True))
            if all(index in colors for axis, index in indices if axis == "color"):
                for v in S & {index for axis, index in indices if axis == "vertex"}:
                    weights[v] += abs(coefficient)
    wanted = sorted(set(weights.values()) - {0}, reverse=True)[place : place + 1]
    return frozenset(v for v in S if weights[v] in wanted)


# The graph.


def neighbors_of(P: Polytope, S: frozenset) -> frozenset:
    return frozenset(u for v in S for u in P.graph[v])


def before(P: Polytope, S: frozenset) -> frozenset:
    """The vertices that come before all of S in the graph's order."""
    return frozenset(P.vertices[: min(map(P.vertices.index, S), default=P.n)])


def edge_count(P: Polytope, S: frozenset) -> int:
    return sum(u in S for v in S for u in P.graph[v]) // 2


def is_maximal_for_alpha(P: Polytope, S: frozenset) -> bool:
    return all(P.alpha(S | {v}) > P.alpha(S) for v in P.vertices if v not in S)


def components(P: Polytope, S: frozenset, complement: bool) -> tuple[bool, ...]:
    """For each component of G[S], or of its complement, whether it is bipartite."""
    neighbors = {v: S - {v, *P.graph[v]} if complement else S & {*P.graph[v]} for v in S}
    found, left = [], set(S)
    while left:
        layer, is_bipartite = {left.pop()}, True
        while layer:
            reached = {u for v in layer for u in neighbors[v]}
            is_bipartite &= reached.isdisjoint(layer)
            layer, left = reached & left, left - reached
        found.append(is_bipartite)
    return tuple(found)


def is_connected(P: Polytope, S: frozenset, complement: bool) -> bool:
    return len(components(P, S, complement)) == 1


def is_bipartite(P: Polytope, S: frozenset, complement: bool) -> bool:
    return all(components(P, S, complement))


def has_bipartite_component(P: Polytope, S: frozenset, complement: bool) -> bool:
    return any(components(P, S, complement))


def complement_has_perfect_matching(P: Polytope, S: frozenset) -> bool:
    if len(S) % 2:
        return False
    return 2 * len(nx.max_weight_matching(nx.complement(P.graph.subgraph(S)))) == len(S)


# Colors.


def least(P: Polytope, colors: frozenset) -> int:
    return int(min(colors, default=P.n + 1))


def greatest(P: Polytope, colors: frozenset) -> int:
    return int(max(colors, default=0))


def infeasible(P: Polytope) -> frozenset:
    """A(G)."""
    return frozenset(P.infeasible_k)


def next_feasible(P: Polytope, j: int) -> int:
    """The least k >= j outside A(G), or n + 1 if there is none."""
    return next((k for k in P.colors if k >= j and k not in P.infeasible_k), P.n + 1)


# Colorings.


def fills_class(P: Polytope, S: frozenset, j: int) -> bool:
    """Some coloring gives color j to alpha(S) vertices of S."""
    return P.maximize(P.x.sum(S, j))[0] == P.alpha(S)


def last_unfilled(P: Polytope, S: frozenset, equitable: bool) -> int:
    """The greatest k outside A(G) at which no class has as much of S as it has room for, or 0."""
    for k in reversed(P.colors):
        most = min(P.alpha(S), math.ceil(P.n / k) if equitable else P.n - k + 1)
        if most > 1 and k not in P.infeasible_k and not P.find(P.x.sum(S, 1) - most, k):
            return k
    return 0


def each_joins_full_class(P: Polytope, R: frozenset, S: frozenset, j: int, alone: bool) -> bool:
    """Each vertex of R shares color j with alpha(S) vertices of S, ``alone`` or with others."""
    if any(P.alpha(S | {v}) == P.alpha(S) for v in R):
        return False
    others = {v: set(P.vertices) - S - {v} if alone else set() for v in R}
    forms = (P.x.sum(S | {v}, j) - P.x.sum(others[v], j) for v in R)
    return all(P.maximize(form)[0] > P.alpha(S) for form in forms)
