"""The S-color inequalities: Proposition 2.5."""

from polycheck.families.family import ECP
from polycheck.families.paper import SOURCE
from polycheck.families.questions import ceil_div, complement_matching, feasible_k
from polycheck.families.stated import stated
from polycheck.polytope.polytope import Polytope

scolor = stated(
    """
    # b(k) is the most vertices to which k colors can give a color of S.
    family scolor
    for    S subset 1..n
    where  |S| >= 1
    let    d(k) = |S & 1..k|
    let    b(k) = d(k) floor(n/k) + min(d(k), n - k floor(n/k))
    claim  sum(j in S) sum(v in V) x[v,j] <= sum(k = 1..n) b(k) (w[k] - w[k+1])
    """,
    valid_on=ECP,
    source=SOURCE,
    is_of_paper=True,
)


def d(S: frozenset[int], k: int) -> int:
    """Return d_Sk, the number of colors in S that are at most k."""
    return sum(j <= k for j in S)


@scolor.facet_when
def promised(P: Polytope, S: frozenset[int]) -> bool:
    """The size of S is from 3 to n-2. With h = ceil((|S|+1)/2), the last h colors are in S, and the
    complement of G has a matching of size h. (The promise is false on some graphs: see the errata.)
    """
    n, h = P.n, ceil_div(len(S) + 1, 2)
    return (
        P.in_hypothesis
        and 3 <= len(S) <= n - 2
        and all(j in S for j in range(n - h + 1, n + 1))
        and complement_matching(P) >= h
    )


def conjectured(P: Polytope, S: frozenset[int]) -> bool:
    """The paper's conditions hold, and some k-eqcol uses all colors outside S, with d_Sk < n mod k.

    A tight k-eqcol then gives a large class to a color outside S, and that can be any of them.
    """
    last_outside = max(set(P.colors) - S, default=1)
    return promised(P, S) and any(d(S, k) < P.n % k for k in feasible_k(P, last_outside, P.n))
