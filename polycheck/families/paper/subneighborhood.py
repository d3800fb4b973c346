"""The (u,j,S)-subneighborhood inequalities: Proposition 2.4."""

from polycheck.families.family import ECP
from polycheck.families.paper import SOURCE
from polycheck.families.questions import ceil_div, exists, feasible_k, remembered
from polycheck.families.stated import stated
from polycheck.families.subsets import Vertices
from polycheck.inequalities.variables import Vertex
from polycheck.polytope.polytope import Polytope

subneighborhood = stated(
    """
    family subneighborhood(u, j, S)
    for    u in V; S subset N(u); j in 1..n-1
    where  alpha(S) >= 2
    let    gamma(k) = min(ceil(n/k), alpha(S))
    claim  gamma(j) x[u,j] + sum(v in S) x[v,j] + sum(k = j+1..n) (gamma(j) - gamma(k)) x[u,k]
           <= gamma(j) w[j]
    """,
    valid_on=ECP,
    source=SOURCE,
    is_of_paper=True,
)


@subneighborhood.facet_when
def promised(P: Polytope, u: Vertex, j: int, S: Vertices) -> bool:
    """Either S = N(u) or alpha(S) < ceil(n/j). For each i with 1 < i < gamma(j) and k =
    ceil(n/i)-1, some k-eqcol has gamma(k) vertices of S in one class. For each v in N(u)-S, some
    equitable coloring gives color j to v, to alpha(S) vertices of S, and to no other neighbor of u.
    """
    n, N, alpha = P.n, P.neighbors(u), P.alpha(S)
    gamma_j = min(ceil_div(n, j), alpha)
    return (
        P.in_hypothesis
        and (S == N or alpha <= ceil_div(n, j) - 1)
        and all(_fills_a_class(P, S, k) for k in {ceil_div(n, i) - 1 for i in range(2, gamma_j)})
        and all(_joins_a_largest_stable_set(P, u, j, S, v) for v in P.vertices if v in N - S)
    )


@remembered
def _fills_a_class(P: Polytope, S: Vertices, k: int) -> bool:
    """There is a k-eqcol with |C_j ∩ S| = γ_kS."""
    return exists(P, k, P.x.sum(S, 1) - min(ceil_div(P.n, k), P.alpha(S)))


def _joins_a_largest_stable_set(P: Polytope, u: Vertex, j: int, S: Vertices, v: Vertex) -> bool:
    """There is an equitable coloring with |C_j ∩ S| = α(S) and (C_j ∩ N(u)) - S = {v}."""
    x, alpha = P.x, P.alpha(S)
    if P.alpha(S - P.neighbors(v)) < alpha:
        return False
    forms = x.sum(S, 1) - alpha, x[v, 1] - 1, -x.sum(P.neighbors(u) - S - {v}, 1)
    with_large_classes = [k for k in feasible_k(P, j, P.n) if ceil_div(P.n, k) > alpha]
    return any(exists(P, k, *forms) for k in reversed(with_large_classes))
