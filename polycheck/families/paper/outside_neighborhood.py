"""The (u,j)-outside-neighborhood inequalities: Proposition 2.6."""

from polycheck.families import sources
from polycheck.families.family import ECP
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
    source=sources.PAPER,
    is_of_paper=True,
    has_own_cuts=False,
)


@outside_neighborhood.facet_when
def promised(P: Polytope, u: Vertex, j: int) -> bool:
    """Some non-neighbor of u misses a neighbor of u; for odd n, the complement of G-u has a perfect
    matching; each non-neighbor forms a class with u in some floor(n/2)-eqcol; for k = j..floor(n/2)
    with floor(n/k) > floor(n/(k+1)), some k-eqcol has a largest class inside N(u), and some has u
    in a smallest class; each feasible k in j..n-3 has a tight k-eqcol.
    """
    n, N, outside = P.n, P.neighbors(u), P.non_neighbors(u)
    x, size_1 = P.x, P.x.sum(P.vertices, 1)
    face = InstanceFace(outside_neighborhood.inequality(P, u, j))
    steps = [k for k in range(j, n // 2 + 1) if n // k > n // (k + 1)]
    return (
        P.in_hypothesis
        and any(N - P.neighbors(v) for v in outside)
        and (n % 2 == 0 or complement_has_perfect_matching(P, frozenset([u])))
        and all(exists(P, n // 2, x[u, 1] - 1, x[v, 1] - 1, 2 - size_1) for v in outside)
        and all(
            exists(P, k, x.sum(N, 1) - ceil_div(n, k))
            and exists(P, k, x[u, 1] - 1, n // k - size_1)  # The rest of C_1 is outside N[u].
            for k in steps
        )
        and all(face.has_coloring(P, k) for k in feasible_k(P, j, n - 3))
    )
