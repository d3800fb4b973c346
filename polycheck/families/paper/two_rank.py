"""The (S,Q)-2-rank inequalities of Proposition 2.3, and the two strengthenings that follow it.

Q is the set of the *universal* vertices of S, which are adjacent to all its other vertices. The
strengthenings come first here, because the main family refers to them.
"""

import networkx as nx

from polycheck.families.family import CP
from polycheck.families.paper import SOURCE
from polycheck.families.questions import ceil_div, exists, remembered
from polycheck.families.stated import stated
from polycheck.families.subsets import Vertices
from polycheck.graphs.bitsets import universal_vertices
from polycheck.inequalities.variables import Vertex
from polycheck.polytope.polytope import Polytope

two_rank_empty = stated(
    """
    # Strengthens 2rank where Q is empty. It is invalid at j = n-1.
    family 2rank-empty
    for    S subset V; j in 1..n-2
    where  alpha(S) = 2 and |universal(S)| = 0
    claim  sum(v in S) x[v,j] + sum(v in V) x[v,n-1] <= 2 w[j] + w[n-1] - w[n]
    """,
    valid_on=CP,
    source=SOURCE,
    is_of_paper=True,
)

two_rank_single = stated(
    """
    # Strengthens 2rank where Q has one vertex.
    family 2rank-single
    for    S subset V; j in 1..n-1
    let    Q = universal(S)
    where  alpha(S) = 2 and |Q| = 1
    claim  sum(v in S - Q) x[v,j] + sum(q in Q) (2 x[q,j] + x[q,n]) <= 2 w[j]
    """,
    valid_on=CP,
    source=SOURCE,
    is_of_paper=True,
)

two_rank = stated(
    """
    family 2rank
    for    S subset V; j in 1..n-1
    where  alpha(S) = 2
    let    Q = universal(S)
    claim  sum(v in S - Q) x[v,j] + 2 sum(v in Q) x[v,j] <= 2 w[j]
    """,
    valid_on=CP,
    source=SOURCE,
    is_of_paper=True,
    strengthenings=(two_rank_empty, two_rank_single),
)

EMPTY_AS_PRINTED = stated(
    """
    # The paper gives the strengthening no range of its own, so it has that of 2rank.
    family 2rank-empty
    for    S subset V; j in 1..n-1
    where  alpha(S) = 2 and |universal(S)| = 0
    claim  sum(v in S) x[v,j] + sum(v in V) x[v,n-1] <= 2 w[j] + w[n-1] - w[n]
    """
)


def universal(P: Polytope, S: Vertices) -> Vertices:
    """Return Q, the vertices of S that are adjacent to all others in S."""
    return P.vertex_set(universal_vertices(P.adjacency, P.vertex_mask(S)))


@two_rank.facet_when
def promised(P: Polytope, S: Vertices, j: int) -> bool:
    """Q has at least two vertices, and no component of the complement of G[S-Q] is bipartite. For
    each v outside S that is adjacent to all of Q, we have j < ceil(n/2), and some equitable
    coloring with ceil(n/2)-1 colors has v in one class with two vertices of S.
    """
    Q = universal(P, S)
    if not P.in_hypothesis or len(Q) < 2 or _complement_has_bipartite_component(P, S - Q):
        return False
    extenders = [v for v in P.vertices if v not in S and Q <= P.neighbors(v)]
    if not extenders:  # The first alternative: Q ∪ {v} is never a clique.
        return True
    # The second alternative is for odd n, and the third for even n.
    return j <= ceil_div(P.n, 2) - 1 and all(_has_stable_triple(P, S, v) for v in extenders)


@remembered
def _complement_has_bipartite_component(P: Polytope, vertices: Vertices) -> bool:
    complement = nx.complement(P.graph.subgraph(vertices))
    return any(nx.is_bipartite(complement.subgraph(c)) for c in nx.connected_components(complement))


@remembered
def _has_stable_triple(P: Polytope, S: Vertices, v: Vertex) -> bool:
    """There is a stable set H, and H' if n is even, as the last two alternatives ask for v.

    With the edges of the perfect matching, they are the classes of a (⌈n/2⌉ - 1)-eqcol. For such a
    coloring has one class of size 3 if n is odd, and two if n is even.
    """
    k = ceil_div(P.n, 2) - 1
    return P.alpha(S - P.neighbors(v)) == 2 and exists(P, k, P.x[v, 1] - 1, P.x.sum(S, 1) - 2)
