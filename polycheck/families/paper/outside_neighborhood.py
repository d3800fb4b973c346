"""The (u,j)-outside-neighborhood inequalities: Proposition 2.6."""

from polycheck.families.family import ECP
from polycheck.families.paper import SOURCE
from polycheck.families.questions import (
    InstanceFace,
    ceil_div,
    complement_has_perfect_matching,
    exists,
    feasible_k,
)
from polycheck.families.stated import stated
from polycheck.inequalities.variables import Vertex
from polycheck.polytope.polytope import Polytope

outside_neighborhood = stated(
    """
    family outside-neighborhood
    for    u in V; j in 1..floor(n/2)
    where  N[u] != V and alpha(N(u)) >= floor(n/j)
    let    b(k) = floor(n/j) - floor(n/k)
    claim  (floor(n/j) - 1) x[u,j] - sum(v in V - N[u]) x[v,j] + sum(k = j+1..n) b(k) x[u,k]
           <= sum(k = j+1..n) b(k) (w[k] - w[k+1])
    """,
    valid_on=ECP,
    source=SOURCE,
    is_of_paper=True,
    has_own_cuts=False,
)


@outside_neighborhood.facet_when
def promised(P: Polytope, u: Vertex, j: int) -> bool:
    """Some vertex outside N[u] is not adjacent to some neighbor of u. If n is odd, the complement
    of G-u has a perfect matching. For each v outside N[u], some floor(n/2)-eqcol has the class
    {u,v}. For each k from j to floor(n/2) with floor(n/k) > floor(n/(k+1)), some k-eqcol has a
    class of size ceil(n/k) within N(u), and some has u in a class of size floor(n/k). For each
    feasible k from j to n-3, some k-eqcol is tight.
    """
    n, N, outside = P.n, P.neighbors(u), P.non_neighbors(u)
    x, class_size = P.x, P.x.sum(P.vertices, 1)
    face = InstanceFace(outside_neighborhood.inequality(P, u, j))
    return (
        P.in_hypothesis
        and any(N - P.neighbors(v) for v in outside)
        and (n % 2 == 0 or complement_has_perfect_matching(P, frozenset([u])))
        # C_j = {u, v}.
        and all(exists(P, n // 2, x[u, 1] - 1, x[v, 1] - 1, 2 - class_size) for v in outside)
        and all(
            # |C_j ∩ N(u)| = ⌈n/k⌉.
            exists(P, k, x.sum(N, 1) - ceil_div(n, k))
            # u ∈ C_j and |C_j - N[u]| = ⌊n/k⌋ - 1. A class with u has no other vertex of N[u].
            and exists(P, k, x[u, 1] - 1, n // k - class_size)
            for k in range(j, n // 2 + 1)
            if n // k > n // (k + 1)
        )
        and all(face.has_coloring(P, k) for k in feasible_k(P, j, n - 3))
    )
