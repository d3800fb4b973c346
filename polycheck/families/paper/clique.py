"""The clique inequalities: Proposition 2.2 (i)."""

from polycheck.families.family import CP, Instances
from polycheck.families.paper import SOURCE
from polycheck.families.recognition import TightColorings
from polycheck.families.stated import stated
from polycheck.polytope.polytope import Polytope

clique = stated(
    """
    family clique
    for    Q subset V; j in 1..n-1
    where  maximal_clique(Q) and |Q| >= 2
    claim  sum(v in Q) x[v,j] <= w[j]
    facet if hypothesis
    """,
    valid_on=CP,
    source=SOURCE,
    is_of_paper=True,
)


@clique.recognizer
def recognize(P: Polytope, tight: TightColorings) -> Instances:
    """Yield the instances that may give a facet, for graphs with too many cliques to list.

    The clique is not tested for being maximal, since that of a facet always is.
    """
    for Q, j in tight.level_sets:
        if len(Q) >= 2 and P.alpha(Q) == 1:
            yield {"Q": Q, "j": j}, clique.inequality(P, Q, j)
