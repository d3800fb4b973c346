"""What the paper's propositions assume of their parameters, checked for each cut before it is used.

The searches that propose the parameters are heuristics, partly in C++. These checks share no code
with them, so a fault in a search can lose a cut but cannot add an invalid one.

``alpha`` is a proved upper bound on the number of neighbors of u that share a color. It stands in
for the stability number of N(u), and the inequalities stay valid if it is too large.
"""

from collections.abc import Callable

from polycheck.families.questions import ceil_div
from polycheck.families.subsets import Vertices
from polycheck.graphs.bitsets import members
from polycheck.inequalities.variables import Vertex
from polycheck.polytope.polytope import Polytope


def _non_neighbors_within(P: Polytope, S: Vertices) -> dict[int, int]:
    """Map the position of each vertex of S to the bit set of its non-neighbors in S."""
    mask = P.vertex_mask(S)
    return {v: mask & ~P.adjacency[v] & ~(1 << v) for v in members(mask)}


def _is_clique(P: Polytope, Q: Vertices) -> bool:
    return bool(Q) and not any(_non_neighbors_within(P, Q).values())


def _has_rank_two(P: Polytope, S: Vertices, universal: int | None = None) -> bool:
    """Tell whether α(S) = 2 and, if asked, so many vertices are adjacent to all others in S."""
    apart = _non_neighbors_within(P, S)
    if any(others & apart[u] for others in apart.values() for u in members(others)):
        return False
    count = list(apart.values()).count(0)
    return count < len(S) and universal in (None, count)


def _subneighborhood(P: Polytope, u: Vertex, j: int, S: Vertices, alpha: int) -> bool:
    return P.neighbors(u) >= S and alpha >= 2 and j <= P.n - 1


def _outside_neighborhood(P: Polytope, u: Vertex, j: int, alpha: int) -> bool:
    return bool(P.non_neighbors(u)) and j <= P.n // 2 and alpha >= P.n // j


def _clique_neighborhood(P: Polytope, u: Vertex, j: int, k: int, Q: Vertices, alpha: int) -> bool:
    in_range = j <= k <= P.n - 2 and alpha >= ceil_div(P.n, k) - 1
    return in_range and _is_clique(P, Q) and P.non_neighbors(u) >= Q


# By the name of a family, a function of the polytope and the parameters.
HYPOTHESES: dict[str, Callable[..., bool]] = {
    "clique": lambda P, Q, j: _is_clique(P, Q) and j <= P.n - 1,
    "2rank": lambda P, S, j: _has_rank_two(P, S) and j <= P.n - 1,
    "2rank-empty": lambda P, S, j: _has_rank_two(P, S, universal=0) and j <= P.n - 2,
    "2rank-single": lambda P, S, j: _has_rank_two(P, S, universal=1) and j <= P.n - 1,
    "clique-neighborhood": _clique_neighborhood,
    "block": lambda P, v, j: j <= P.n - 2,
    "subneighborhood": _subneighborhood,
    "outside-neighborhood": _outside_neighborhood,
    "scolor": lambda P, S: bool(S) and set(P.colors) >= S,
}
