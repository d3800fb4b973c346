"""Facet conditions of our own for the paper's families. None is in the paper, and none is proved.

``polycheck conditions`` suggested them. docs/conditions.md states them, with the graphs that they
were tried on. Each function has the name of its family, and s, s', t and t' are vertices of S.
"""

from polycheck.families.paper.clique_neighborhood import (
    conjectured_addition,
    face_of,
    first_condition,
    third_condition,
)
from polycheck.families.paper.scolor import d
from polycheck.families.paper.two_rank import universal
from polycheck.families.questions import ceil_div, exists, feasible_k
from polycheck.families.subsets import Vertices
from polycheck.inequalities.variables import Vertex
from polycheck.polytope.polytope import Polytope


def _has_class(P: Polytope, k: int, S: Vertices, *outside: Vertex) -> bool:
    """Some k-eqcol has a class that consists of two vertices of S and the given ones outside S."""
    if not P.n // k <= 2 + len(outside) <= ceil_div(P.n, k):
        return False
    others = P.x.sum(set(P.vertices) - S - set(outside), 1)
    return exists(P, k, P.x.sum(S, 1) - 2, P.x.sum(outside, 1) - len(outside), -others)


def two_rank_single(P: Polytope, S: Vertices, j: int) -> bool:
    """With Q = {q}, each v ∈ N(q) - S has an equitable coloring with C_j = {v, s, s'}."""
    (q,) = universal(P, S)
    ks = feasible_k(P, j, P.n)
    return all(any(_has_class(P, k, S, v) for k in ks) for v in P.neighbors(q) - S)


def two_rank_empty(P: Polytope, S: Vertices, j: int) -> bool:
    """Each k ∉ A(G) from j to n - 2 has a k-eqcol with |C_j ∩ S| = 2.

    Moreover, for each v ∉ S, some such k has a k-eqcol with C_j = {v, s, s'}, and one with C_j =
    {t, t'}.
    """
    ks = feasible_k(P, j, P.n - 2)
    outside = [v for v in P.vertices if v not in S]
    if not all(any(_has_class(P, k, S, v) and _has_class(P, k, S) for k in ks) for v in outside):
        return False
    return all(exists(P, k, P.x.sum(S, 1) - 2) for k in ks)


def scolor(P: Polytope, S: frozenset[int]) -> bool:
    """On the face, the colors below n that are in S can differ in size, and so can the others.

    In a tight k-eqcol, the n mod k large classes go to the d_Sk used colors of S first.
    """
    n = P.n
    inside, outside = S - {n}, set(range(1, n)) - S
    if not inside or not outside:
        return False
    inside_differ = any(0 < n % k < d(S, k) for k in feasible_k(P, max(inside), n))
    outside_differ = any(d(S, k) < n % k for k in feasible_k(P, max(outside), n))
    return (len(inside) == 1 or inside_differ) and (len(outside) == 1 or outside_differ)


def clique_neighborhood(P: Polytope, u: Vertex, j: int, k: int, Q: Vertices) -> bool:
    """The errata's conjecture holds without its premise, and with a weaker second condition.

    The premise is the one on N(u) - N(v). With R = V - N[u] - Q, the new condition is that for each
    v ∈ R, some l ≥ j has two l-eqcols on the face: one with C_j ∩ R = {v}, and one with C_j ∩ R =
    ∅. Both have u ∈ C_j, or neither has.
    """
    n, x, R = P.n, P.x, P.non_neighbors(u) - Q
    # A tight class with a vertex of R has two more vertices.
    with_triples = [l for l in reversed(feasible_k(P, j, n)) if 2 * l < n]
    if R and not with_triples:
        return False
    face = face_of(P, u, j, k, Q)

    def has_pair(v: Vertex, l: int) -> bool:
        only_v = face.excess, x[v, j] - 1, -x.sum(R - {v}, j)
        return any(
            exists(P, l, *only_v, about_u) and exists(P, l, face.excess, -x.sum(R, j), about_u)
            for about_u in (x[u, j] - 1, -x[u, j])
        )

    return (
        all(any(has_pair(v, l) for l in with_triples) for v in R)
        and first_condition(P, face, j)
        and third_condition(P, face, u, j, k, min)
        and conjectured_addition(P, face, u, j)
    )
