"""Every variant beside its points, listed by brute force."""

import itertools
import pickle
import random

import networkx as nx
import numpy as np
import pytest

from polycheck import Inequality, InputError, LimitError, Polytope
from polycheck.models.loading import BUILT_IN
from polycheck.polytope.symmetry import listed
from polycheck.polytope.variant import Variant
from tests import oracle

KINDS = list(itertools.product((True, False), BUILT_IN))


def cases(equitable, model, count, largest):
    """Graphs in a shuffled order of their vertices, each with a range of colors or none."""
    draw = random.Random(f"{equitable} {model}")
    for _ in range(count):
        n, density = draw.randint(1, largest), draw.random()
        graph = nx.empty_graph(draw.sample(range(n), n))
        graph.add_edges_from(e for e in itertools.combinations(graph, 2) if draw.random() < density)
        first = draw.randint(1, n)
        colors = draw.choice([None, range(first, first + draw.randint(1, 3))])
        yield draw, graph, {"equitable": equitable, "colors": colors, "model": model}


def brute_force(P, keywords):
    listed = list(oracle.variant_points(P.graph, **keywords))
    points = np.array([[*vector, 1] for _, vector in listed], int)
    return [coloring for coloring, _ in listed], points.reshape(-1, P.variables.count + 1)


def dimension(points):
    return int(np.linalg.matrix_rank(points.T @ points)) - 1


@pytest.mark.parametrize("method", ["auto", "enumerate"])
@pytest.mark.parametrize(("equitable", "model"), KINDS)
def test_answers_match_brute_force(equitable, model, method):
    for draw, graph, keywords in cases(equitable, model, 25, 5 if model == "assignment" else 7):
        P = Polytope(graph, method=method, **keywords)
        colorings, points = brute_force(P, keywords)
        counts = np.array([max(coloring.values()) for coloring in colorings])
        assert sorted(P.points().tolist()) == sorted(points[:, :-1].tolist())
        assert (P.coloring_count, P.dimension) == (len(points), dimension(points))
        assert P.feasible_k == tuple(sorted(set(counts)))
        assert P.is_empty == (not colorings)
        assert not any((points @ equation.vector()).any() for equation in P.equations)
        for offset in (0, 0, 0, 1, -1):
            vector = np.array([draw.choice((0, 0, 0, 0, 0, 1, -1, 2)) for _ in points.T])
            vector[-1] += offset - max(points @ vector, default=0)
            inequality = Inequality.from_vector(P.variables, vector.tolist())
            values, verdict = points @ vector, P.check(inequality)
            assert verdict.valid == (P.counterexample(inequality) is None) == (values <= 0).all()
            if verdict.valid:
                assert verdict.face_dimension == dimension(points[values == 0])
                assert not any((points[values == 0] @ e.vector()).any() for e in verdict.equations)
                face = P.engine.face(vector.tolist(), range(len(vector)))
                basis = face.points()
                assert len(basis) == verdict.face_dimension + 1 == len(vector) - len(face.equations)
                assert all(vector @ P.variables.point(tight) == 0 for tight in basis)
            else:
                assert values[colorings.index(verdict.counterexample)] == values.max()
                assert inequality.excess.value(verdict.counterexample) == values.max()
            for k in range(P.n + 2):
                found = P.find(inequality.excess, k)
                reaching = itertools.compress(colorings, (values >= 0) & (counts == k))
                assert found in (list(reaching) or [None])


def group(P, points):
    """The symmetries that docs/polytopes.md describes, each as a permutation of the columns."""
    n, known = P.n, sorted(points.tolist())
    if P.variant.model == "assignment":
        used = max(P.feasible_k)
        candidates = (
            [v * n + j for v in (*vertices, n) for j in (*colors, *range(used, n))] + [n * n + n]
            for vertices in itertools.permutations(range(n))
            if all(
                P.adjacency[u] >> v & 1 == P.adjacency[vertices[u]] >> vertices[v] & 1
                for u, v in itertools.combinations(range(n), 2)
            )
            for colors in itertools.permutations(range(used))
        )
        return [move for move in candidates if sorted(points[:, move].tolist()) == known]
    moves = [[]]
    for width in range(1, points.shape[1] + 1):  # Keep the points' first columns, one by one.
        first = sorted(points[:, :width].tolist())
        moves = [
            [*move, i]
            for move in moves
            for i in {
                points[:, i].tobytes(): i for i in range(points.shape[1]) if i not in move
            }.values()
            if sorted(points[:, [*move, i]].tolist()) == first
        ]
    return moves


@pytest.mark.parametrize(("equitable", "model"), KINDS)
def test_the_group_matches_brute_force(equitable, model):
    for draw, graph, keywords in cases(equitable, model, 20, 4 if model == "assignment" else 5):
        P = Polytope(graph, **keywords)
        _, points = brute_force(P, keywords)
        if P.is_empty:
            continue
        symmetry, moves = P.symmetry, group(P, points)
        assert symmetry.order == len(moves)
        for generator in symmetry.generators:
            assert sorted(points[:, [*generator, -1]].tolist()) == sorted(points.tolist())
        vectors = [np.array([draw.random() < 0.2 for _ in points.T], int) for _ in range(4)]
        vectors.append(vectors[0][draw.choice(moves)])
        orbits, keys = [], []
        for vector in vectors:
            slacks = [points[:, move] @ vector for move in moves]
            orbits.append({tuple(slack // max(1, np.gcd.reduce(slack))) for slack in slacks})
            inequality = Inequality.from_vector(P.variables, vector.tolist())
            keys.append(symmetry.orbit_key(inequality))
            assert symmetry.orbit_size(inequality) == len(orbits[-1])
        assert list(map(keys.index, keys)) == list(map(orbits.index, orbits))


def test_a_group_that_takes_too_many_points_to_find_gives_way_to_the_trivial_one(monkeypatch):
    graph = nx.complete_multipartite_graph(3, 3, 3)
    assert Polytope(graph, equitable=False, model="representatives").symmetry.order == 48
    monkeypatch.setattr(listed, "MAX_NODES", 0)
    symmetry = Polytope(graph, equitable=False, model="representatives").symmetry
    assert (symmetry.order, symmetry.generators) == (1, [])


def test_the_order_of_the_vertices_changes_the_group():
    """The complement is a star. With its center first, the leaves are all alike."""
    leaves = nx.complete_graph(range(1, 7))
    center_first = nx.compose(nx.empty_graph(1), leaves)
    center_inside = nx.compose(nx.empty_graph([1, 2, 3, 0]), leaves)
    assert Polytope(center_first, model="representatives").symmetry.order == 720
    assert Polytope(center_inside, model="representatives").symmetry.order == 36


@pytest.mark.parametrize("model", ["assignment", "representatives"])
def test_the_plain_formulas_hold_where_they_are_claimed(model):
    claimed = 0
    for graph in nx.graph_atlas_g()[1:209]:
        P = Polytope(graph, equitable=False, model=model)
        formula = P.known_formula
        claimed += formula.claimed
        assert not formula.claimed or P.dimension == P.dimension_formula
    assert claimed > 150


@pytest.mark.parametrize("model", BUILT_IN)
@pytest.mark.parametrize("colors", [2, "9..12"])
def test_an_empty_polytope_is_an_answer(colors, model):
    P = Polytope(nx.cycle_graph(5), colors=colors, model=model)
    verdict = P.check("1 <= 0")
    assert (P.dimension, verdict.valid, verdict.face_dimension) == (-1, True, -1)
    assert "the polytope is empty" in str(verdict)
    assert (P.chi_eq, str(P.equations), P.symmetry.orbit_size(P.parse("1 <= 0"))) == (
        3,
        "[0 = 1]",
        1,
    )
    with pytest.raises(InputError, match="is empty"):
        P.maximize(P.sum([1]))


def test_few_colors_reach_larger_graphs():
    P = Polytope(nx.cycle_graph(19), equitable=False, colors=3, model="ordered")
    assert 6 * P.coloring_count == 2**19 - 2  # The cycle's chromatic polynomial.
    with pytest.raises(LimitError, match="more than 1,000 partitions"):
        _ = Polytope(P.graph, equitable=False, max_partitions=1000).dimension


def test_a_model_has_only_its_own_variables():
    P, R = Polytope(nx.path_graph(3)), Polytope(nx.path_graph(3), model="representatives")
    other = Polytope(nx.empty_graph(3), model="representatives")
    for mistake, message in [
        (lambda: P.r[0, 0], 'model="representatives"'),
        (lambda: R.x[0, 1], r"no x\[v,j\]; its variables are r\[u,v\]"),
        (lambda: R.w[4], r"no w\[j\]"),
        (lambda: R.r[0, 1], "adjacent"),
        (lambda: R.r[2, 0], r"the variable is r\[0,2\]"),
        (lambda: R.check(P.w[1] <= 1), "another polytope"),
        (lambda: R.check(other.r[0, 0] <= 1), "another polytope"),
    ]:
        with pytest.raises(InputError, match=message):
            mistake()


@pytest.mark.parametrize("colors", [0, "4..3", "3..", "x", range(3, 3), range(1, 6, 2), 2.5, True])
def test_a_bad_number_of_colors_is_refused(colors):
    with pytest.raises(InputError, match="colors"):
        Variant(colors=colors)


def test_a_variant_survives_being_stored():
    variant = Variant(False, range(3, 5), "ordered")
    assert variant.as_json() == {"model": "ordered", "plain": True, "colors": "3..4"}
    assert Variant.from_json(variant.as_json()) == pickle.loads(pickle.dumps(variant)) == variant
    assert Variant.from_json(None).is_default
    with pytest.raises(InputError, match="names no polytope"):
        Variant.from_json({"model": "ordered"})
