"""The neighborhood inequalities."""

from polycheck.families.family import CP
from polycheck.families.plain import SOURCE
from polycheck.families.stated import stated

neighborhood = stated(
    """
    family neighborhood
    for    u in V; j in 1..n
    where  |N(u)| >= 1
    let    r = alpha(N(u))
    claim  r x[u,j] + sum(v in N(u)) x[v,j] <= r w[j]
    """,
    valid_on=CP,
    source=SOURCE,
)
