"""Random programs, as model files and as LP files, against brute force and cddlib."""

import itertools
import random

import networkx as nx
import numpy as np
import pytest
from flint import fmpz_mat

from polycheck import LimitError, Polytope, compute_hull, discover, lift, model, read_lp, time_limit
from polycheck.models import solutions
from tests.commandline import run
from tests.models import programs
from tests.polytope.hull.reference import faces, facets_by_cddlib


def both_ways(program, folder):
    (folder / "drawn.py").write_text(program.model_file())
    (folder / "drawn.lp").write_text(program.lp_file())
    return Polytope(nx.path_graph(2), model=folder / "drawn.py"), read_lp(folder / "drawn.lp")


def test_random_programs_have_the_points_dimension_and_facets_of_their_definition(tmp_path):
    sizes = set()
    for seed in range(40):
        program = programs.draw(seed, most=6)
        points = np.array([[*point, 1] for point in program.points()])
        sizes.add(min(len(points), 2))
        for P in both_ways(program, tmp_path):
            assert P.points().tolist() == program.points()
            assert P.dimension == (fmpz_mat(points.tolist()).rank() - 1 if len(points) else -1)
            found = [facet.vector() for facet in compute_hull(P, jobs=1).facets()]
            assert (
                faces(points, found) == facets_by_cddlib(points) if points[1:].size else not found
            )
    assert sizes == {0, 1, 2}


@pytest.mark.parametrize("seed", range(12))
def test_exactly_the_facets_that_are_rows_or_bounds_are_explained(seed, tmp_path):
    program = programs.draw(seed, most=6)
    P, _ = both_ways(program, tmp_path)
    record = run("hull", "--json", "--jobs", 1, tmp_path / "drawn.lp").record
    points = np.array([[*point, 1] for point in program.points()])
    if len(points) < 2:
        assert record["facets"] == 0 and not discover(P).facets
        return
    rows = [[*a, -b] if sense == "<=" else [*(-c for c in a), b] for a, sense, b in program.rows]
    unit = np.eye(program.count + 1, dtype=int)
    rows += [*-unit[:-1], *(unit[:-1] - unit[-1])]
    facets = set(facets_by_cddlib(points))
    known = facets & set(faces(points, rows))
    assert record["explained_facets"] == len(known)
    new = discover(P, count=1000, jobs=1)
    assert new.exhaustive and sum(f.orbit_size for f in new.facets) == len(facets - known)
    lifted = lift(P, P.a[0] + P.b[0] <= 2).facets
    assert set(faces(points, [f.inequality.vector() for f in lifted])) <= facets


def test_a_symmetry_of_the_points_does_not_pass_a_new_facet_off_as_a_row():
    @model
    def two_triangles(M):
        a, b = M.binary("a", range(3)), M.binary("b", range(3))
        yield a.sum() <= 1
        for i, j in itertools.combinations(range(3), 2):
            yield b[i] + b[j] <= 1

    P = Polytope(nx.empty_graph(1), model=two_triangles)
    assert P.symmetry.order == 36
    assert [str(f.inequality) for f in discover(P, jobs=1).facets] == ["b[0] + b[1] + b[2] <= 1"]


@pytest.mark.parametrize("digits", [17, 19, 40])
def test_long_coefficients_are_exact(digits):
    chance = random.Random(digits)
    weights = [chance.choice((1, -1)) * 10**digits + chance.randrange(3) for _ in range(8)]

    def value(point):
        return programs.dot(weights, point)

    for holds in programs.SENSES.values():

        @model
        def knapsack(M, holds=holds):
            yield holds(value(M.binary("x", range(8)).values()), 3)

        expected = [list(p) for p in itertools.product((0, 1), repeat=8) if holds(value(p), 3)]
        assert Polytope(nx.empty_graph(1), model=knapsack).points().tolist() == expected


def test_the_search_finds_the_nine_queens_among_81_variables_within_its_limit_on_steps():
    @model
    def queens(M):
        x = M.binary("x", range(9), range(9))
        for line in (lambda i, j: j, lambda i, j: i + j, lambda i, j: i - j):
            for value in range(-8, 17):
                yield M.sum(x[key] for key in x.keys() if line(*key) == value) <= 1  # noqa: SIM118
        for i in range(9):
            yield M.sum(x[i, j] for j in range(9)) == 1

    assert Polytope(nx.empty_graph(1), model=queens).coloring_count == 352


@model
def pigeons(M):
    x = M.binary("x", M.vertices, range(M.n - 1))
    yield from (M.sum(x[v, j] for j in range(M.n - 1)) == 1 for v in M.vertices)
    yield from (x.sum(M.vertices, j) <= 1 for j in range(M.n - 1))


@model
def cube(M):
    M.binary("x", M.vertices)


def test_work_past_a_limit_is_refused(monkeypatch):
    assert Polytope(nx.empty_graph(5), model=cube, max_partitions=32).coloring_count == 32
    with pytest.raises(LimitError, match=r"more than 31 solutions.*max_partitions"):
        Polytope(nx.empty_graph(5), model=cube, max_partitions=31).points()
    with pytest.raises(LimitError, match="more than 2,000,000 solutions"):
        Polytope(nx.empty_graph(90), model=cube).points()
    with pytest.raises(LimitError, match="at most 1,000 variables"):
        Polytope(nx.empty_graph(40), model=pigeons)
    P = Polytope(nx.empty_graph(25), model=pigeons)
    with pytest.raises(LimitError, match="time limit"), time_limit(0.05):
        P.points()
    monkeypatch.setattr(solutions, "MAX_WORK", 10**5)
    with pytest.raises(LimitError, match="did not end within 100,000 steps"):
        P.points()


def test_the_counts_of_pairs_find_a_group_that_a_few_points_do_not():
    @model
    def three_colors(M):
        x = M.binary("x", M.vertices, range(3))
        yield from (M.sum(x[v, j] for j in range(3)) == 1 for v in M.vertices)
        yield from (x[u, j] + x[v, j] <= 1 for u, v in M.graph.edges for j in range(3))

    graph = nx.cycle_graph(14)
    assert Polytope(graph, model=three_colors).symmetry.order == 2 * 14 * 6
