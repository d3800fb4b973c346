"""The clique and odd-hole inequalities of the representatives model.

Both are rank inequalities. The vertices that u represents form a stable set, so at most α(S) of
them lie in a set S, and none do unless u represents itself.
"""

from random import Random

from polycheck.families.family import Draw, Instances, family
from polycheck.families.representatives import SOURCE
from polycheck.families.representatives.model import PLAIN_REPRESENTATIVES, later_non_neighbors
from polycheck.families.subsets import (
    Vertices,
    grow_odd_hole,
    maximal_cliques,
    odd_holes,
    random_maximal_clique,
    shuffled,
)
from polycheck.inequalities.linear import Inequality
from polycheck.inequalities.variables import Vertex
from polycheck.polytope.polytope import Polytope


def clique_inequality(P: Polytope, u: Vertex, Q: Vertices) -> Inequality:
    """Return the inequality of a clique Q among the later non-neighbors of u."""
    return P.sum(P.r[u, v] for v in Q) <= P.r[u, u]


def odd_hole_inequality(P: Polytope, u: Vertex, H: Vertices) -> Inequality:
    """Return the inequality of an odd cycle H among them. It stays valid if H has chords."""
    return P.sum(P.r[u, v] for v in H) <= len(H) // 2 * P.r[u, u]


@family(
    formula="sum(v in Q) r[u,v] <= r[u,u]",
    latex=r"\sum_{v \in Q} r_{uv} \le r_{uu}",
    valid_on=PLAIN_REPRESENTATIVES,
    source=SOURCE,
    is_built_in=True,
)
def representatives_clique(P: Polytope) -> Instances:
    """Here u is a vertex, and Q is a maximal clique among the non-neighbors that come after u."""
    for u in P.vertices:
        for Q in maximal_cliques(P, later_non_neighbors(P, u)):
            yield {"u": u, "Q": Q}, clique_inequality(P, u, Q)


@representatives_clique.sampler
def draw_clique(P: Polytope, rng: Random) -> Draw:
    u = rng.choice(P.vertices)
    Q = frozenset(random_maximal_clique(P, rng, later_non_neighbors(P, u)))
    return ({"u": u, "Q": Q}, clique_inequality(P, u, Q)) if Q else None


@family(
    formula="sum(v in H) r[u,v] <= (|H| - 1)/2 r[u,u]",
    latex=r"\sum_{v \in H} r_{uv} \le \frac{|H| - 1}{2} r_{uu}",
    valid_on=PLAIN_REPRESENTATIVES,
    source=SOURCE,
    is_built_in=True,
)
def representatives_odd_hole(P: Polytope) -> Instances:
    """Here u is a vertex, and H is an odd hole among the non-neighbors that come after u. An odd
    hole is a chordless cycle whose length is odd and at least 5.
    """
    for u in P.vertices:
        for H in odd_holes(P, later_non_neighbors(P, u)):
            yield {"u": u, "H": H}, odd_hole_inequality(P, u, H)


@representatives_odd_hole.sampler
def draw_odd_hole(P: Polytope, rng: Random) -> Draw:
    u = rng.choice(P.vertices)
    H = grow_odd_hole(P, shuffled(P, rng, later_non_neighbors(P, u)))
    return ({"u": u, "H": H}, odd_hole_inequality(P, u, H)) if H else None
