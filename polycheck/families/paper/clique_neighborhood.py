"""The (u,j,k,Q)-clique-neighborhood inequalities: Proposition 2.7, and the bound after it."""

from collections.abc import Callable
from typing import TypeAlias

from polycheck.families.family import ECP
from polycheck.families.paper import SOURCE
from polycheck.families.questions import InstanceFace, ceil_div, exists, feasible_k, remembered
from polycheck.families.stated import stated
from polycheck.families.subsets import Vertices
from polycheck.inequalities.variables import Vertex
from polycheck.polytope.polytope import Polytope

Pick: TypeAlias = Callable[[int, int], int]
"""Either max, which the paper prints in its third condition, or min, which is our repair."""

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
    source=SOURCE,
    is_of_paper=True,
)


@clique_neighborhood.facet_when
def promised(P: Polytope, u: Vertex, j: int, k: int, Q: Vertices) -> bool:
    """Some vertex of Q is not adjacent to some neighbor of u. For each feasible l from j to n-3,
    some l-eqcol is tight. For each v outside N[u] and Q, some tight k-eqcol gives v color j, and
    stays a tight k-eqcol when v alone gets some other color. For each i with 0 < i < ceil(n/k) and
    l = min(ceil(n/i)-1, n-2), some tight l-eqcol gives u color j, and some gives u color l. (The
    paper has max in place of this min. Either way, the promise is false on some graphs: see the
    errata.)
    """
    return _conditions(P, u, j, k, Q, min)


def promised_as_printed(P: Polytope, u: Vertex, j: int, k: int, Q: Vertices) -> bool:
    """The conditions hold with l = max{⌈n/i⌉ - 1, n - 2} in the third."""
    return _conditions(P, u, j, k, Q, max)


def conjectured(P: Polytope, u: Vertex, j: int, k: int, Q: Vertices) -> bool:
    """The conditions hold with min, and so does :func:`conjectured_addition`."""
    return promised(P, u, j, k, Q) and conjectured_addition(P, face_of(P, u, j, k, Q), u, j)


def _conditions(P: Polytope, u: Vertex, j: int, k: int, Q: Vertices, pick: Pick) -> bool:
    return (
        P.in_hypothesis
        and _all_but_the_third(P, u, j, k, Q)
        and third_condition(P, face_of(P, u, j, k, Q), u, j, k, pick)
    )


@remembered
def _all_but_the_third(P: Polytope, u: Vertex, j: int, k: int, Q: Vertices) -> bool:
    """Return whether the conditions hold that all readings of the proposition share."""
    return _premise_and_second(P, u, k, Q) and first_condition(P, face_of(P, u, j, k, Q), j)


@remembered
def _premise_and_second(P: Polytope, u: Vertex, k: int, Q: Vertices) -> bool:
    """Return whether the premise and the second condition hold. Neither depends on j."""
    premise = any(P.neighbors(u) - P.neighbors(v) for v in Q)
    return premise and all(
        any(_can_leave(P, u, q, v, k) for q in Q) for v in P.non_neighbors(u) - Q
    )


def first_condition(P: Polytope, face: InstanceFace, j: int) -> bool:
    """For all l ∈ {j, …, n - 3} - A(G), an l-eqcol lies on the face."""
    return all(face.has_coloring(P, l) for l in feasible_k(P, j, P.n - 3))


@remembered
def _can_leave(P: Polytope, u: Vertex, q: Vertex, v: Vertex, k: int) -> bool:
    """There is a k-eqcol with u, q and v in a large class, which v can leave for a small one.

    For some q ∈ Q, that is what the second condition asks of v. With k colors the right side is
    ⌈n/k⌉, and the left side depends on C_j alone. Since v counts for nothing, C_j is tight just if
    it holds u and a vertex of Q. Below, the large class is C_1 and the small one is C_2.
    """
    n, x, V = P.n, P.x, P.vertices
    if n % k == 0 or ceil_div(n, k) < 3 or q in P.neighbors(v):
        return False
    together, has_room = x.sum((u, q, v), 1) - 3, -x.sum(P.neighbors(v), 2)
    large, small = x.sum(V, 1) - ceil_div(n, k), n // k - x.sum(V, 2)
    return exists(P, k, together, large, small, has_room)


def third_condition(P: Polytope, face: InstanceFace, u: Vertex, j: int, k: int, pick: Pick) -> bool:
    """For all 1 ≤ i ≤ ⌈n/k⌉ - 1, the face has an l-eqcol with u ∈ C_j and one with u ∈ C_l.

    Here l = pick{⌈n/i⌉ - 1, n - 2}.
    """
    n = P.n
    return all(
        face.has_coloring(P, l, (u, j)) and face.has_coloring(P, l, (u, l))
        for l in {pick(ceil_div(n, i) - 1, n - 2) for i in range(1, ceil_div(n, k))}
    )


def conjectured_addition(P: Polytope, face: InstanceFace, u: Vertex, j: int) -> bool:
    """Some coloring on the face uses color j, and has u ∈ C_1."""
    return any(face.has_coloring(P, l, (u, 1)) for l in feasible_k(P, j, P.n))


@remembered
def face_of(P: Polytope, u: Vertex, j: int, k: int, Q: Vertices) -> InstanceFace:
    """Return the face of an instance."""
    return InstanceFace(clique_neighborhood.inequality(P, u, j, k, Q))


def dimension_bound(P: Polytope, u: Vertex, j: int, k: int, Q: Vertices) -> int | None:
    """Return the paper's lower bound on the face's dimension, or None where it claims none."""
    n = P.n
    if k > ceil_div(n, 2) - 1:
        return None
    return P.dimension - (3 * n - len(P.infeasible_k) - n // 2 - len(P.neighbors(u)) - len(Q) - 5)
