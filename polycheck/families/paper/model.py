"""The rows and bounds of the paper's integer program, as families.

A statement claims one inequality, so the families with a lower and an upper side are generators.
The branch-and-cut builds its program from these rows.
"""

from random import Random

from polycheck.families.family import CP, ECP, Draw, Instances, family
from polycheck.families.paper import SOURCE
from polycheck.families.questions import ceil_div
from polycheck.families.stated import stated
from polycheck.inequalities.linear import Equation, Inequality
from polycheck.inequalities.variables import Vertex
from polycheck.polytope.polytope import Polytope


def assignment_row(P: Polytope, v: Vertex) -> Equation:
    """Return the equation that gives a vertex exactly one color."""
    return P.sum(P.x[v, j] for j in P.colors) == 1


def equity_lower_row(P: Polytope, j: int) -> Inequality:
    """Return the row that says |C_j| ≥ ⌊n/k⌋ if exactly k ≥ j colors are used."""
    least = P.sum(P.n // k * P.exactly(k) for k in range(j, P.n + 1))
    return P.x.sum(P.vertices, j) >= least


def equity_upper_row(P: Polytope, j: int) -> Inequality:
    """Return the row that says |C_j| ≤ ⌈n/k⌉ if exactly k ≥ j colors are used."""
    most = P.sum(ceil_div(P.n, k) * P.exactly(k) for k in range(j, P.n + 1))
    return P.x.sum(P.vertices, j) <= most


@family(
    name="model-bound",
    formula="0 <= x[v,j] <= 1 and 0 <= w[j] <= 1",
    valid_on=CP,
    source=SOURCE,
    is_built_in=True,
)
def bound(P: Polytope) -> Instances:
    """Each variable lies between 0 and 1."""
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
    source=SOURCE,
)

order = stated(
    """
    family model-order
    for    j in 1..n-1
    claim  w[j+1] <= w[j]
    """,
    valid_on=CP,
    source=SOURCE,
)

isolated = stated(
    """
    family model-isolated
    for    v in V; j in 1..n
    where  N(v) = {}
    claim  x[v,j] <= w[j]
    """,
    valid_on=CP,
    source=SOURCE,
)


@family(
    name="model-equity",
    formula="sum(k = j..n) floor(n/k) (w[k] - w[k+1]) <= sum(v in V) x[v,j]\n"
    "  <= sum(k = j..n) ceil(n/k) (w[k] - w[k+1])",
    valid_on=ECP,
    source=SOURCE,
    is_built_in=True,
)
def equity(P: Polytope) -> Instances:
    """If exactly k colors are used, then class j has floor(n/k) or ceil(n/k) vertices, for j from 1
    to k. There are two rows for each j from 1 to n-1.
    """
    for j in range(1, P.n):
        yield {"j": j, "side": "lower"}, equity_lower_row(P, j)
        yield {"j": j, "side": "upper"}, equity_upper_row(P, j)


@bound.sampler
def draw_bound(P: Polytope, rng: Random) -> Draw:
    v, j, end = rng.choice(P.vertices), rng.choice(P.colors), rng.randint(0, 1)
    is_x = rng.randint(0, P.n) > 0  # A color has n variables x, and one w.
    indices, variable = ({"v": v, "j": j}, P.x[v, j]) if is_x else ({"j": j}, P.w[j])
    return {**indices, "bound": end}, (variable <= 1 if end else variable >= 0)


@equity.sampler
def draw_equity(P: Polytope, rng: Random) -> Draw:
    j = rng.choice(P.colors)
    side, row = rng.choice((("lower", equity_lower_row), ("upper", equity_upper_row)))
    return ({"j": j, "side": side}, row(P, j)) if j <= P.n - 1 else None


MODEL = (bound, edge, order, isolated, equity)
