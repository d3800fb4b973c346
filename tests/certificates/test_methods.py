"""The verifier's own mathematics, against brute force."""

import itertools
import math
import random

import flint
import networkx as nx
import pytest

from polycheck.certificates.verifier import branching, dynamic_programming
from polycheck.certificates.verifier.definition import ONE, PolytopeDefinition, W
from polycheck.certificates.verifier.effort import Effort
from polycheck.certificates.verifier.modular_rank import has_rank
from polycheck.certificates.verifier.transport import best_assignment
from polycheck.models.loading import BUILT_IN
from tests import oracle


def random_form(rng, n, model):
    """Return a form that has few distinct columns or many, and is sparse or dense."""
    share = rng.choice([0.2, 1])
    columns = [
        [rng.randint(-3, 3) * (rng.random() < share) for _ in range(n)]
        for _ in range(rng.choice([1, 2, 3, 20]))
    ]
    labels = range(n) if model == "representatives" else range(1, n + 1)
    form = {(v, j): c for j in labels for v, c in enumerate(rng.choice(columns))}
    if model != "representatives":
        form |= {(W, j): rng.randint(-1, 1) for j in labels}
    return {variable: c for variable, c in form.items() if c}


def value(form, coloring, model):
    colors = [coloring[v] for v in range(len(coloring))]
    if model == "representatives":
        return sum(form.get((v, colors.index(j)), 0) for v, j in enumerate(colors))
    return sum(form.get(one, 0) for one in [*enumerate(colors), *((W, j) for j in set(colors))])


@pytest.mark.parametrize("plain", [False, True])
@pytest.mark.parametrize("model", BUILT_IN)
def test_each_method_finds_the_maximum_for_each_k(model, plain, graphs=25, largest=6):
    rng = random.Random(1)
    methods = (
        [dynamic_programming.is_ever_positive, branching.is_ever_positive]
        if model == "assignment"
        else [dynamic_programming.is_ever_positive]
    )
    for _ in range(graphs):
        n = rng.randint(1, largest)
        graph = nx.gnp_random_graph(n, rng.random(), seed=rng)
        polytope = PolytopeDefinition(
            {
                "version": 2,
                "vertices": list(map(str, graph)),
                "edges": [[str(u), str(v)] for u, v in graph.edges],
                "variant": {"model": model, "plain": plain, "colors": None},
            }
        )
        colorings = [c for c, _ in oracle.variant_points(graph, not plain, model=model)]
        for k, form in itertools.product(range(1, n + 1), [{}, random_form(rng, n, model)]):
            found = [value(form, c, model) for c in colorings if max(c.values()) == k]
            best = max(found, default=-100)
            for method, shift in itertools.product(methods, (0, 1)):
                own = polytope.restricted(form | {ONE: shift - best}, k)
                assert method(polytope, k, own, Effort(math.inf)) == bool(found and shift)


def test_the_transportation_problem_gets_its_optimum():
    rng = random.Random(2)
    for _ in range(400):
        n, groups = rng.randint(1, 7), range(rng.randint(1, 4))
        gains = [
            {g: rng.randint(-5, 5) for g in rng.sample(groups, rng.randint(1, len(groups)))}
            for _ in range(n)
        ]
        least = [rng.randint(0, 2) for _ in groups]
        most = [size + rng.randint(0, 3) for size in least]
        totals = {
            places: sum(gains[v][g] for v, g in enumerate(places))
            for places in itertools.product(*gains)
            if all(least[g] <= places.count(g) <= most[g] for g in groups)
        }
        places = best_assignment(gains, least, most, Effort(math.inf))
        assert (places and totals[tuple(places)]) == max(totals.values(), default=None)


@pytest.mark.parametrize("short", [0, 3, 24])
def test_the_rank_agrees_with_flint(short, monkeypatch):
    monkeypatch.setattr("polycheck.certificates.verifier.modular_rank._MAX_SPARSE_LENGTH", short)
    rng = random.Random(3)
    for _ in range(30):
        width, share = rng.randint(1, 9), rng.random()
        entries = [1, -1, 2, 2**31 - 1, -(10**30)]
        matrix = [
            [rng.choice(entries) * (rng.random() < share) for _ in range(width)]
            for _ in range(rng.randint(1, 7))
        ]
        matrix.append([3 * a - b for a, b in zip(matrix[0], rng.choice(matrix), strict=True)])
        rows = [{i: c for i, c in enumerate(row) if c} for row in matrix]
        rank = flint.fmpz_mat(matrix).rank()
        assert has_rank(rows, rank, Effort(math.inf))
        assert not has_rank(rows, rank + 1, Effort(math.inf))
