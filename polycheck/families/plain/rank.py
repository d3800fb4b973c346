"""The rank inequalities. Those of odd holes and of odd antiholes are among them."""

from polycheck.families.family import CP, Instances
from polycheck.families.plain import SOURCE
from polycheck.families.recognition import TightColorings
from polycheck.families.stated import stated
from polycheck.polytope.polytope import Polytope

rank = stated(
    """
    # S may be an odd hole or an odd antihole, for example.
    family rank
    for    S subset V; j in 1..n
    where  |S| >= 1
    claim  sum(v in S) x[v,j] <= alpha(S) w[j]
    """,
    valid_on=CP,
    source=SOURCE,
    is_vast=True,
)


@rank.recognizer
def recognize(P: Polytope, tight: TightColorings) -> Instances:
    """Yield the instances that may give a facet."""
    return (({"S": S, "j": j}, rank.inequality(P, S, j)) for S, j in tight.level_sets)
