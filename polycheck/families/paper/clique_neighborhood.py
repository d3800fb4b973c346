"""The (u,j,k,Q)-clique-neighborhood inequalities: Proposition 2.7, and the bound after it."""

from collections.abc import Callable

from polycheck.families import sources
from polycheck.families.family import ECP
from polycheck.families.questions import InstanceFace, ceil_div, exists, feasible_k, remembered
from polycheck.families.stated import stated
from polycheck.families.subsets import Vertices
from polycheck.inequalities.variables import Vertex
from polycheck.polytope.polytope import Polytope

clique_neighborhood = stated(
    """
    family clique-neighborhood(u, j, k, Q)
    for    u in V; Q subset V - N[u]; k in 1..n-2; j in 1..k
    where  clique(Q) and |Q| >= 1 and alpha(N(u)) >= ceil(n/k) - 1
    let    b(l) = min(ceil(n/l), alpha(N(u)) + 1)
    claim  (ceil(n/k) - 1) x[u,j] + sum(v in N(u) + Q) x[v,j]
           + sum(l = k+1..n) (ceil(n/k) - ceil(n/l)) x[u,l]
           + sum(v in V) x[v,n-1] + sum(v in V - {u}) x[v,n]
           <= sum(l = j..k-1) b(l) (w[l] - w[l+1])
           + sum(l = k..n-2) ceil(n/k) (w[l] - w[l+1])
           + sum(l = n-1..n) (ceil(n/k) + 1) (w[l] - w[l+1])
    """,
    valid_on=ECP,
    source=sources.PAPER,
    is_of_paper=True,
)


def promised_as_printed(P: Polytope, u: Vertex, j: int, k: int, Q: Vertices) -> bool:
    """With l = max{…} in the third condition."""
    return _conditions(P, u, j, k, Q, max)


@clique_neighborhood.facet_when
def promised(P: Polytope, u: Vertex, j: int, k: int, Q: Vertices) -> bool:
    """Some vertex of Q misses a neighbor of u; each feasible l in j..n-3 has a tight l-eqcol; each
    v outside N[u] and Q can leave class j of a tight k-eqcol, which stays one; for
    l = min(ceil(n/i)-1, n-2) with 0 < i < ceil(n/k), tight l-eqcols give u color j and color l.
    The paper has max for min. Both are false on some graphs: see the errata.
    """
    return _conditions(P, u, j, k, Q, min)


def conjectured(P: Polytope, u: Vertex, j: int, k: int, Q: Vertices) -> bool:
    """A conjectured repair: l = min{…}, and some coloring on the face uses color j with u ∈ C_1."""
    if not promised(P, u, j, k, Q):
        return False
    face = face_of(P, u, j, k, Q)
    return any(face.has_coloring(P, l, (u, 1)) for l in feasible_k(P, j, P.n))


def _conditions(
    P: Polytope, u: Vertex, j: int, k: int, Q: Vertices, pick: Callable[[int, int], int]
) -> bool:
    if not (P.in_hypothesis and _first_conditions(P, u, j, k, Q)):
        return False
    n, face = P.n, face_of(P, u, j, k, Q)
    return all(
        face.has_coloring(P, l, (u, j)) and face.has_coloring(P, l, (u, l))
        for l in {pick(ceil_div(n, i) - 1, n - 2) for i in range(1, ceil_div(n, k))}
    )


@remembered
def _first_two_conditions(P: Polytope, u: Vertex, k: int, Q: Vertices) -> bool:
    """These do not depend on j."""
    return any(P.neighbors(u) - P.neighbors(v) for v in Q) and all(
        any(_can_leave(P, u, q, v, k) for q in Q) for v in P.non_neighbors(u) - Q
    )


@remembered
def _first_conditions(P: Polytope, u: Vertex, j: int, k: int, Q: Vertices) -> bool:
    """All but the last, which has several readings."""
    if not _first_two_conditions(P, u, k, Q):
        return False
    face = face_of(P, u, j, k, Q)
    return all(face.has_coloring(P, l) for l in feasible_k(P, j, P.n - 3))


@remembered
def face_of(P: Polytope, u: Vertex, j: int, k: int, Q: Vertices) -> InstanceFace:
    """The face of an instance."""
    return InstanceFace(clique_neighborhood.inequality(P, u, j, k, Q))


@remembered
def _can_leave(P: Polytope, u: Vertex, q: Vertex, v: Vertex, k: int) -> bool:
    """There is a k-eqcol with u, q and v in a large class, which v can leave for a small one.

    That is the second condition. With k colors the right side is ⌈n/k⌉, and the left side depends
    on C_j alone. Since v counts for nothing, C_j is tight just if it holds u and a vertex of Q.
    """
    n, x, V = P.n, P.x, P.vertices
    if n % k == 0 or ceil_div(n, k) < 3 or q in P.neighbors(v):
        return False
    large, small = x.sum(V, 1) - ceil_div(n, k), n // k - x.sum(V, 2)
    return exists(P, k, x.sum((u, q, v), 1) - 3, large, small, -x.sum(P.neighbors(v), 2))


def dimension_bound(P: Polytope, u: Vertex, j: int, k: int, Q: Vertices) -> int | None:
    """The paper's lower bound on the face's dimension, or None where it claims none."""
    n = P.n
    if k > ceil_div(n, 2) - 1:
        return None
    return P.dimension - (3 * n - len(P.infeasible_k) - n // 2 - len(P.neighbors(u)) - len(Q) - 5)
