"""The multicolor clique inequalities.

They are valid for two reasons. If color k is used, then so are those of C, and the right side is
|Q|. If color k is not used, the inequality is a sum of clique inequalities.
"""

import itertools

from polycheck.families.family import CP, Instances
from polycheck.families.plain import SOURCE
from polycheck.families.recognition import TightColorings
from polycheck.families.stated import stated
from polycheck.families.subsets import cliques
from polycheck.polytope.polytope import Polytope
from polycheck.support.limits import poll

multicolor_clique = stated(
    """
    family multicolor-clique(Q, C, k)
    for    Q subset V; k in 1..n; C subset 1..k-1
    where  clique(Q) and |C| = |Q| - 1
    claim  sum(v in Q) (sum(j in C) x[v,j] + sum(j = k..n) x[v,j]) <= w[k] + sum(j in C) w[j]
    """,
    valid_on=CP,
    source=SOURCE,
    is_vast=True,
)


@multicolor_clique.recognizer
def recognize(P: Polytope, tight: TightColorings) -> Instances:
    """Yield the instances that are tight at all these colorings.

    Where color k is used, the vertices of Q may have no color below k but those of C. Where it is
    not, each used color of C must occur in Q.
    """
    for k, early in tight.early_colors.items():
        # A clique has no more vertices than the fewest colors, and C has one member less.
        for Q in cliques(P, (v for v in P.vertices if len(early[v]) < P.feasible_k[0])):
            poll()
            needed = frozenset[int]().union(*(early[v] for v in Q))
            if len(needed) >= len(Q):
                continue
            possible = {j for j in range(1, k) if tight.takes(Q, j, k)}
            if needed <= possible:
                others = itertools.combinations(sorted(possible - needed), len(Q) - 1 - len(needed))
                for C in map(needed.union, others):
                    yield {"Q": Q, "C": C, "k": k}, multicolor_clique.inequality(P, Q, C, k)
