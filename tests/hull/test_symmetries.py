"""Finding groups and searching under them, against nauty, cddlib and the definition."""

import math
from fractions import Fraction

import networkx as nx
import numpy as np
import pynauty
import pytest
from flint import fmpz_mat

from polycheck.hull import decomposition, symmetries
from polycheck.hull import group as groups
from polycheck.hull.compute import find_facets
from polycheck.hull.group import Group
from polycheck.hull.points import PointSet
from polycheck.hull.symmetries import affine_symmetries
from polycheck.support.algebra import pivots
from polycheck.support.errors import LimitError
from tests.hull import polytopes
from tests.polytope.hull.reference import faces, facets_by_cddlib


def point_set(points):
    points = np.unique(points, axis=0).astype(np.uint8)
    return PointSet(points, pivots((points.astype(int) - points[0]).tolist()))


def group_of(points):
    found = affine_symmetries(points)
    assert found.complete
    return Group(points, found.generators)


def order_by_nauty(points):
    """Count the automorphisms of the complete graph on the points, with products as edge colors."""
    rows = fmpz_mat(points.rows.tolist())
    products = (rows * (rows.transpose() * rows).inv() * rows.transpose()).tolist()
    pairs = [(i, j) for i in range(len(points)) for j in range(i + 1)]
    cells, neighbors = {}, {}
    for node, (i, j) in enumerate(pairs, start=len(points)):
        neighbors[node] = [i, j]
        cells.setdefault((i == j, Fraction(str(products[i][j]))), set()).add(node)
    graph = pynauty.Graph(len(points) + len(pairs), False, neighbors, list(cells.values()))
    _, mantissa, exponent, _, _ = pynauty.autgrp(graph)
    return round(mantissa * 10**exponent)


def symmetric_points(seed):
    """Return a few random points, closed under random permutations and complements of
    coordinates.
    """
    random = np.random.default_rng(seed)
    d = random.integers(3, 7)
    moves = [(random.permutation(d), random.random(d) < 0.2) for _ in range(random.integers(3))]
    points = np.unique(random.random((random.integers(2, 7), d)) < 0.4, axis=0)
    while True:
        images = [points[:, order] ^ flips for order, flips in moves]
        if len(more := np.unique(np.vstack([points, *images]), axis=0)) == len(points):
            return point_set(points)
        points = more


@pytest.mark.parametrize(
    ("points", "order"),
    [
        (polytopes.cube(9), 2**9 * math.factorial(9)),
        (polytopes.cross_polytope(14), 2**14 * math.factorial(14)),
        (polytopes.birkhoff(5), 2 * 120**2),
        (polytopes.cuts(4), 1152),  # Only 192 of them permute and complement coordinates.
        (polytopes.orderings(5), 2 * 720),
        (polytopes.stable_sets(nx.petersen_graph()), 120),
        (np.eye(20), math.factorial(20)),
    ],
)
def test_classic_polytopes_have_groups_of_the_known_orders(points, order):
    assert group_of(point_set(polytopes.shuffled(points))).order == order


def test_orders_agree_with_nauty():
    small = [points for points in map(symmetric_points, range(60)) if 1 < len(points) <= 24]
    assert len(small) > 30
    for points in small:
        assert group_of(points).order == order_by_nauty(points)


def test_a_permutation_that_is_not_affine_is_rejected():
    points = point_set(polytopes.cube(3))
    swap = np.array([1, 0, 2, 3, 4, 5, 6, 7], np.int32)
    assert not points.is_affine(swap)
    assert swap not in group_of(points)


def test_a_search_that_runs_out_of_work_gives_a_subgroup(monkeypatch):
    monkeypatch.setattr(symmetries, "MAX_WORK", 10_000)
    points = point_set(polytopes.cube(6))
    generators, complete = affine_symmetries(points)
    assert not complete
    assert 1 < Group(points, generators).order < 2**6 * 720


@pytest.mark.parametrize("patience", [0, decomposition.PATIENCE])
@pytest.mark.parametrize("most_listed", [1, groups.MAX_LISTED_ORDER])
def test_orbits_are_those_of_cddlibs_facets(patience, most_listed, monkeypatch):
    monkeypatch.setattr(decomposition, "PATIENCE", patience)
    monkeypatch.setattr(groups, "MAX_LISTED_ORDER", most_listed)
    monkeypatch.setattr(groups, "_FEW_POINTS", 12)
    named = [polytopes.cuts(5), polytopes.birkhoff(4), polytopes.cross_polytope(7)]
    for points in (*map(point_set, named), *map(symmetric_points, range(40))):
        group = group_of(points)
        homogeneous = np.hstack([points.points, np.ones((len(points), 1), int)])
        unplaced, expected = set(facets_by_cddlib(homogeneous)), []
        while unplaced and points.dimension:
            orbit = [unplaced.pop()]
            for face in orbit:
                images = {tuple(sorted(g[list(face)].tolist())) for g in group.generators}
                orbit += images & unplaced
                unplaced -= images
            expected.append(sorted(orbit))
        found = find_facets(points, group)
        members = [np.vstack(list(found.members(row))) for row in range(len(found.sizes))]
        assert sorted(faces(homogeneous, vectors) for vectors in members) == sorted(expected)
        assert found.sizes.tolist() == list(map(len, members))


def test_an_orbit_too_large_to_list_is_counted_even_in_a_recursion(monkeypatch):
    monkeypatch.setattr(decomposition, "PATIENCE", 0)
    base = polytopes.cross_polytope(21)
    points = point_set(np.vstack([np.pad(base, [(0, 0), (0, 1)]), np.eye(1, 22, 21, dtype=int)]))
    assert sorted(find_facets(points, group_of(points)).sizes) == [1, 2**21]


def test_a_group_too_large_to_store_is_refused(monkeypatch):
    monkeypatch.setattr(groups, "MAX_ENTRIES", 100)
    with pytest.raises(LimitError, match="Maps"):
        group_of(point_set(polytopes.cube(4)))
