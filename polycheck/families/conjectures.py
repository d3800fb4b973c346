"""Facet conditions that `polycheck conditions` suggested. None is in the paper, and none is proved.

docs/conditions.md states them, with the graphs that they were tried on.
"""

from polycheck.families.paper.clique_neighborhood import face_of
from polycheck.families.paper.scolor import d
from polycheck.families.paper.two_rank import universal
from polycheck.families.questions import ceil_div, exists, feasible_k
from polycheck.families.subsets import Vertices
from polycheck.inequalities.variables import Vertex
from polycheck.polytope.polytope import Polytope


def _has_class(P: Polytope, k: int, S: Vertices, *outside: Vertex) -> bool:
    """Whether a k-eqcol has a class that consists of two vertices of S and these others."""
    if not P.n // k <= 2 + len(outside) <= -(-P.n // k):
        return False
    others = P.x.sum(set(P.vertices) - S - set(outside), 1)
    return exists(P, k, P.x.sum(S, 1) - 2, P.x.sum(outside, 1) - len(outside), -others)


def two_rank_single(P: Polytope, S: Vertices, j: int) -> bool:
    """For each v ∈ N(q) - S, some eqcol has C_j = {v, s, s'} with s, s' ∈ S."""
    (q,) = universal(P, S)
    ks = feasible_k(P, j, P.n)
    return all(any(_has_class(P, k, S, v) for k in ks) for v in P.neighbors(q) - S)


def two_rank_empty(P: Polytope, S: Vertices, j: int) -> bool:
    """Each k ∉ A(G) from j to n - 2 has a k-eqcol with |C_j ∩ S| = 2.

    And for each v ∉ S, some k has a k-eqcol with C_j = {v, s, s'}, and one with C_j = {t, t'},
    where s, s', t, t' ∈ S.
    """
    ks = feasible_k(P, j, P.n - 2)
    return all(
        any(_has_class(P, k, S, v) and _has_class(P, k, S) for k in ks)
        for v in P.vertices
        if v not in S
    ) and all(exists(P, k, P.x.sum(S, 1) - 2) for k in ks)


def scolor(P: Polytope, S: frozenset[int]) -> bool:
    """The colors below n that are in S can differ in size on the face, and so can the others."""
    n = P.n
    inside, outside = S - {n}, set(range(1, n)) - S
    if not inside or not outside:
        return False
    return (
        len(inside) == 1 or any(0 < n % k < d(S, k) for k in feasible_k(P, max(inside), n))
    ) and (len(outside) == 1 or any(d(S, k) < n % k for k in feasible_k(P, max(outside), n)))


def clique_neighborhood(P: Polytope, u: Vertex, j: int, k: int, Q: Vertices) -> bool:
    """The repaired conditions without the one on N(u) - N(v), and with the second relaxed.

    With R = V - N[u] - Q, for each v ∈ R some l ≥ j has two l-eqcols on the face: one with
    C_j ∩ R = {v}, and one with C_j ∩ R = ∅. Both have u ∈ C_j, or neither.
    """
    n, x, R = P.n, P.x, P.non_neighbors(u) - Q
    ls = feasible_k(P, j, n)
    roomy = [l for l in reversed(ls) if 2 * l < n]  # A tight class with a vertex of R has two more.
    if R and not roomy:
        return False
    face = face_of(P, u, j, k, Q)

    def has_pair(v: Vertex, l: int) -> bool:
        with_v = face.excess, x[v, j] - 1, -x.sum(R - {v}, j)
        return any(
            exists(P, l, *with_v, side) and exists(P, l, face.excess, -x.sum(R, j), side)
            for side in (x[u, j] - 1, -x[u, j])
        )

    return (
        all(any(has_pair(v, l) for l in roomy) for v in R)
        and all(face.has_coloring(P, l) for l in ls if l <= n - 3)
        and all(
            face.has_coloring(P, l, (u, j)) and face.has_coloring(P, l, (u, l))
            for l in {min(ceil_div(n, i) - 1, n - 2) for i in range(1, ceil_div(n, k))}
        )
        and any(face.has_coloring(P, l, (u, 1)) for l in ls)
    )
