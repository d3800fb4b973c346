"""The S-color inequalities: Proposition 2.5."""

from polycheck.families import sources
from polycheck.families.family import ECP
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
    source=sources.PAPER,
    is_of_paper=True,
)


def d(S: frozenset[int], k: int) -> int:
    """The number of colors of S up to k."""
    return sum(j <= k for j in S)


@scolor.facet_when
def promised(P: Polytope, S: frozenset[int]) -> bool:
    """3 <= |S| <= n-2; with h = ceil((|S|+1)/2), S holds the last h colors, and G's complement has
    a matching of size h. This is false on some graphs: see the errata.
    """
    n, half = P.n, ceil_div(len(S) + 1, 2)
    return (
        P.in_hypothesis
        and 3 <= len(S) <= n - 2
        and all(j in S for j in range(n - half + 1, n + 1))
        and complement_matching(P) >= half
    )


def conjectured(P: Polytope, S: frozenset[int]) -> bool:
    """A conjectured repair: some k-eqcol uses all colors outside S, with d_Sk < n mod k.

    A tight k-eqcol then gives one of those colors a large class, and any of them can be the one.
    """
    last_outside = max(set(P.colors) - S, default=1)
    return promised(P, S) and any(d(S, k) < P.n % k for k in feasible_k(P, last_outside, P.n))
