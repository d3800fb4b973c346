"""The block inequalities of Proposition 2.2 (ii), with its term and its condition repaired."""

from polycheck.families.family import CP
from polycheck.families.paper import SOURCE
from polycheck.families.stated import stated
from polycheck.inequalities.variables import Vertex
from polycheck.polytope.polytope import Polytope

block = stated(
    """
    # At j = 1 this is an equation of the polytope.
    family block
    for    v in V; j in 1..n-2
    claim  sum(k = j..n) x[v,k] <= w[j]
    facet if hypothesis and j >= 2 and feasible(j-1)
    """,
    valid_on=CP,
    source=SOURCE,
    is_of_paper=True,
)

AS_PRINTED = stated(
    """
    # The paper's sum over k has the term x[v,j], which makes it invalid.
    family block
    for    v in V; j in 1..n-2
    claim  sum(k = j..n) x[v,j] <= w[j]
    """
)


def promised_as_printed(P: Polytope, v: Vertex, j: int) -> bool:
    """The paper asks only for j - 1 ∉ A(G), which j = 1 meets too."""
    return P.in_hypothesis and j - 1 not in P.infeasible_k
