"""Random inequalities, in variables with awkward labels."""

import networkx as nx

from polycheck.graphs.bitsets import adjacency_masks
from polycheck.inequalities.linear import Inequality
from polycheck.inequalities.variables import (
    ColoringVariables,
    NamedVariables,
    RepresentativeVariables,
)

AWKWARD = [
    *"*nvjuV-+.,;:_#%$&~^{}[]()\\\"'<= \n\té٣²\x1b\ud800",
    *("", "...", "0..3", "01", "-1", "a b", "a  b", " a", '"a"', "a + [b", '" - ', "n-1", "x[0,1]"),
    *(r"\le", r"\\", r"\text{a}", r"\textbackslash{}", "$$", "*-{3}", "<=", "a_1", (0, 1), 1.5),
]


def random_variables(rng):
    n = rng.choice([1, 2, 4, 5, 9, 26])
    pool = rng.choice([range(n), range(1, n + 4), AWKWARD, [*range(n), *rng.sample(AWKWARD, 3)]])
    labels = rng.sample(list(pool), n)
    graph = nx.gnp_random_graph(n, 0.3, seed=rng)
    names = rng.sample(["a", "n", "x", "x1", "x01", "x12", "x_1", "p(a|b)", "é", "w[1]", "v%"], 6)
    return rng.choice(
        [ColoringVariables(labels)] * 4
        + [RepresentativeVariables(labels, adjacency_masks(graph)), NamedVariables(names)]
    )


def random_inequality(variables, rng):
    """Draw a sum of a few rectangles of coefficients, as the families' inequalities are."""
    count, width = variables.count, variables.n or 2
    vector = [0] * count + [rng.randint(-1, 1)]
    for _ in range(rng.randint(0, 4)):
        share, first = rng.choice([0.2, 0.5, 0.9, 1]), rng.randrange(width)
        columns, coefficient = range(first, width)[: rng.randint(1, 5)], rng.choice([1, -1, 2, -3])
        for start in range(0, count, width):
            for j in columns if rng.random() < share else ():
                vector[min(start + j, count)] += coefficient
    inequality = Inequality.from_vector(variables, vector)
    return Inequality(inequality.lhs / rng.choice([1, 1, 3]), inequality.rhs, inequality.sense)


def sides(relation):
    nonzero = [{i: c for i, c in side.terms.items() if c} for side in (relation.lhs, relation.rhs)]
    return nonzero, relation.sense
