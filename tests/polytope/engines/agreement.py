"""Random inequalities, and the comparison of the witness engine with the scan on them."""

import random

import networkx as nx

from polycheck import Polytope
from polycheck.families.loading import PAPER
from polycheck.polytope.engines.protocol import Goal
from polycheck.support.algebra import dot, rank
from polycheck.support.elimination import dense
from tests import oracle


def random_graph(rng, n):
    """Mostly G(n, p). The others have twins, and gaps in their numbers of colors."""
    if rng.random() < 0.75:
        least = 0.3 if n > 11 else 0
        return nx.gnp_random_graph(n, rng.uniform(least, 0.95), seed=rng.randrange(2**30))
    part = [rng.randrange(rng.randint(2, 5)) for _ in range(n)]
    graph = nx.empty_graph(n)
    graph.add_edges_from(
        (u, v) for u in graph for v in range(u) if part[u] != part[v] and rng.random() < 0.97
    )
    return graph


def random_variant(rng, n):
    first = rng.randint(1, n)
    colors = range(first, rng.randint(first, n) + 1) if rng.random() < 0.15 else None
    return {"equitable": n > 10 or rng.random() < 0.7, "colors": colors}


def inequalities(rng, P):
    """Of each kind one: a family's instance, changes of it, and random forms made tight."""
    default, length = Polytope(P.graph), P.variables.count + 1

    def instance():
        drawn = (rng.choice(PAPER).drawn(default, rng) for _ in range(20))
        return next((i.inequality.vector() for i in drawn if i), [0] * length)

    def tight(vector):
        best = dot(vector, P.variables.point(P.scan.maximize(vector)))
        return [*vector[:-1], vector[-1] - best]

    def noise(entries, largest):
        chosen = rng.sample(range(length), min(entries, length))
        return dense({i: rng.randint(-largest, largest) for i in chosen}, length)

    def plus(left, right):
        return [a + b for a, b in zip(left, right, strict=True)]

    yield "instance", instance()
    yield "perturbed", plus(instance(), noise(1, 1))
    yield "perturbed", tight(plus(instance(), noise(rng.randint(1, 3), 1)))
    yield "sum", plus(instance(), instance())
    yield "sparse", tight(noise(rng.randint(1, 2 * P.n), 2))
    yield "dense", tight(noise(length, rng.choice([1, 1, 3, 10**12])))


def compare(scanned, witnessed, vector):
    """Assert that both agree, and that the witnesses are what they are said to be."""
    expected, found = (P.decide(vector, Goal.REPORT) for P in (scanned, witnessed))
    assert found.meets(Goal.REPORT)
    assert (found.kind, found.face_dimension) == (expected.kind, expected.face_dimension)
    assert found.polytope.dimension == expected.polytope.dimension
    point = scanned.variables.point
    if not found.valid:
        worst = [dot(vector, point(finding.counterexample)) for finding in (found, expected)]
        assert worst[0] == worst[1]
        return found.kind
    colorings = found.face.points()
    points = list(map(point, colorings))
    assert len(points) == rank(points) == found.face_dimension + 1
    assert not any(dot(vector, row) for row in points)
    for colors in colorings:
        assert all(colors[u] != colors[v] for u, v in scanned.graph.edges)
        if scanned.variant.equitable:
            assert oracle.is_equitable(scanned.graph, dict(enumerate(colors)))
    for equation in found.face.equations:
        row = dense(equation, len(vector))
        assert not any(dot(row, point(colors)) for colors in expected.face.points())
    return found.kind


def compare_on_a_graph(seed, sizes, jobs=1):
    """Yield the kind of each inequality and of its verdict."""
    rng = random.Random(seed)
    n = rng.choice(sizes)
    graph, variant = random_graph(rng, n), random_variant(rng, n)
    scanned = Polytope(graph, method="scan", **variant)
    witnessed = Polytope(graph, method="witness", jobs=jobs, **variant)
    if rng.random() < 0.5:
        assert witnessed.feasible_k == scanned.feasible_k
    assert witnessed.is_empty == scanned.is_empty
    for kind, vector in () if scanned.is_empty else inequalities(rng, scanned):
        yield kind, compare(scanned, witnessed, vector)
