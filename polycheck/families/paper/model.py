"""The rows and bounds of the paper's integer program, as families.

A statement claims one inequality, so the families with a lower and an upper side are generators.
"""

from random import Random

from polycheck.families import sources
from polycheck.families.family import CP, ECP, Draw, Instances, family
from polycheck.families.questions import ceil_div
from polycheck.families.stated import stated
from polycheck.inequalities.linear import Equation, Inequality
from polycheck.inequalities.variables import Vertex
from polycheck.polytope.polytope import Polytope


def assignment_row(P: Polytope, v: Vertex) -> Equation:
    return P.sum(P.x[v, j] for j in P.colors) == 1


def equity_lower_row(P: Polytope, j: int) -> Inequality:
    least = P.sum(P.n // k * P.exactly(k) for k in range(j, P.n + 1))
    return P.x.sum(P.vertices, j) >= least


def equity_upper_row(P: Polytope, j: int) -> Inequality:
    most = P.sum(ceil_div(P.n, k) * P.exactly(k) for k in range(j, P.n + 1))
    return P.x.sum(P.vertices, j) <= most


@family(
    name="model-bound",
    formula="0 <= x[v,j] <= 1 and 0 <= w[j] <= 1",
    valid_on=CP,
    source=sources.PAPER,
    is_built_in=True,
)
def bound(P: Polytope) -> Instances:
    """The bounds of the variables."""
    for j in P.colors:
        for v in P.vertices:
            yield {"v": v, "j": j, "bound": 0}, P.x[v, j] >= 0
            yield {"v": v, "j": j, "bound": 1}, P.x[v, j] <= 1
        yield {"j": j, "bound": 0}, P.w[j] >= 0
        yield {"j": j, "bound": 1}, P.w[j] <= 1


edge = stated(
    """
    family model-edge
    for    u in V; v in N(u); j in 1..n
    where  u < v
    claim  x[u,j] + x[v,j] <= w[j]
    """,
    valid_on=CP,
    source=sources.PAPER,
)

order = stated(
    """
    family model-order
    for    j in 1..n-1
    claim  w[j+1] <= w[j]
    """,
    valid_on=CP,
    source=sources.PAPER,
)

isolated = stated(
    """
    family model-isolated
    for    v in V; j in 1..n
    where  N(v) = {}
    claim  x[v,j] <= w[j]
    """,
    valid_on=CP,
    source=sources.PAPER,
)


@family(
    name="model-equity",
    formula="sum(k = j..n) floor(n/k) (w[k] - w[k+1]) <= sum(v in V) x[v,j]\n"
    "  <= sum(k = j..n) ceil(n/k) (w[k] - w[k+1])",
    valid_on=ECP,
    source=sources.PAPER,
    is_built_in=True,
)
def equity(P: Polytope) -> Instances:
    """j <= n-1."""
    for j in range(1, P.n):
        yield {"j": j, "side": "lower"}, equity_lower_row(P, j)
        yield {"j": j, "side": "upper"}, equity_upper_row(P, j)


@bound.sampler
def draw_bound(P: Polytope, rng: Random) -> Draw:
    v, j, end = rng.choice(P.vertices), rng.choice(P.colors), rng.randint(0, 1)
    where, variable = ({"v": v}, P.x[v, j]) if rng.randint(0, P.n) else ({}, P.w[j])
    return {**where, "j": j, "bound": end}, variable <= 1 if end else variable >= 0


@equity.sampler
def draw_equity(P: Polytope, rng: Random) -> Draw:
    j = rng.choice(P.colors)
    side, row = rng.choice((("lower", equity_lower_row), ("upper", equity_upper_row)))
    return ({"j": j, "side": side}, row(P, j)) if j <= P.n - 1 else None


MODEL = (bound, edge, order, isolated, equity)
