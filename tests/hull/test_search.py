"""The C++ search for facets, on polytopes that have nothing to do with colorings."""

import itertools

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from polycheck._native import loops
from polycheck.hull import wide
from polycheck.hull.decomposition import BITS
from polycheck.support.algebra import null_space, rank
from tests.polytope.hull.reference import facets_by_cddlib


def carry_on():
    """Stand in for ``poll``, and never stop the search."""


def rays_by_definition(constraints):
    """Find the extreme rays by brute force: each is tight on constraints of rank width - 1."""
    width, rays = len(constraints[0]), set()
    for chosen in itertools.combinations(constraints, width - 1):
        if len(kernel := null_space(chosen, range(width), width)) == 1:
            for ray in (np.array(kernel[0]), -np.array(kernel[0])):
                if (np.array(constraints) @ ray >= 0).all():
                    rays.add(tuple(ray.tolist()))
    return sorted(rays)


@given(st.lists(st.lists(st.integers(-2, 3), min_size=4, max_size=4), min_size=4, max_size=9))
def test_double_description_finds_each_extreme_ray_once(constraints):
    assume(rank(constraints) == 4)
    rays = loops.extreme_rays(np.array(constraints), carry_on)
    assert sorted(map(tuple, rays.tolist())) == rays_by_definition(constraints)


@pytest.mark.parametrize("count", [64, 65, 129, 257, 512])
def test_double_description_finds_all_rays_at_each_width_of_its_bit_sets(count):
    parabola = np.array([[1, t, t * t] for t in range(count)])
    assert len(loops.extreme_rays(parabola, carry_on)) == count


def test_double_description_reports_overflow():
    with pytest.raises(OverflowError):
        loops.extreme_rays(np.random.default_rng(0).integers(1, 2**40, (6, 4)), carry_on)


def symmetric_polytope(seed, dimension, orbits, period):
    """Return random 0/1 points that rotating the first ``period`` coordinates permutes.

    The second result is that group of rotations, as the images of each point.
    """
    random = np.random.default_rng(seed)
    turns = [[*np.roll(range(period), k), *range(period, dimension)] for k in range(period)]
    seeds = random.random((orbits, dimension)) < random.uniform(0.25, 0.6)
    points = sorted({tuple(map(int, point[turn])) for point in seeds for turn in turns})
    images = [[points.index(tuple(point[i] for i in turn)) for turn in turns] for point in points]
    return np.array([[1, *point] for point in points], np.uint8), np.array(images, np.uint16)


def search_all(points, images, patience):
    """Run the search to its end, and return every facet as a tuple of its points."""
    search = loops.FacetSearch(points, [images], patience, BITS)
    while not search.finished(carry_on):
        search.explore(search.take(), carry_on)
    orbits, facets, _ = search.totals()
    found = {tuple(sorted(f)) for i in range(orbits) for f in images[search.tight(i)].T.tolist()}
    assert len(found) == facets
    return sorted(found)


@settings(max_examples=150)
@given(st.integers(0, 10**6), st.integers(3, 7), st.integers(4, 24), st.integers(1, 3))
def test_any_mix_of_recursion_and_double_description_agrees_with_cddlib(seed, d, count, period):
    points, images = symmetric_polytope(seed, d, count // period + 1, period)
    assume(rank(points.tolist()) == d + 1)
    expected = facets_by_cddlib(np.roll(points, -1, axis=1))
    for patience in (0, 3_000, 20_000, 10**9):
        assert search_all(points, images, patience) == expected


def test_the_neighbors_in_unbounded_integers_reach_every_facet():
    points, images = symmetric_polytope(1, 4, 12, 1)
    expected = search_all(points, images, 0)
    found = [expected[0]]
    for facet in found:
        found += {tuple(other) for other in wide.neighbors(points.tolist(), facet)} - set(found)
    assert sorted(found) == expected


def test_facets_with_coefficients_past_16_bits_agree_with_cddlib():
    random = np.random.default_rng(5)
    points = np.hstack([np.ones((27, 1)), random.random((27, 24)) < 0.5]).astype(np.uint8)
    images = np.arange(27, dtype=np.uint16)[:, None]
    found = search_all(points, images, 10**9)
    assert sum(map(abs, wide.normal(points.tolist(), found[0]))) > 2**15
    assert found == sorted(map(tuple, wide.facets(points.tolist())))


SEGMENT = np.array([[1, 0], [1, 1]], np.uint8)
FIXED = np.array([[0], [1]], np.uint16)


@pytest.mark.parametrize(
    ("points", "images", "bits"),
    [
        (SEGMENT * 2, FIXED, BITS),
        (SEGMENT[:1], FIXED[:1], BITS),
        (SEGMENT[:0], FIXED[:0], BITS),
        (np.ones((2, 65), np.uint8), FIXED, BITS),
        (SEGMENT, FIXED + 1, BITS),
        (SEGMENT, FIXED[:1], BITS),
        (SEGMENT, FIXED[:, :0], BITS),
        (SEGMENT, FIXED * 0, BITS),
        (SEGMENT, FIXED, 64),
    ],
)
def test_bad_arrays_are_refused(points, images, bits):
    with pytest.raises(ValueError):
        loops.FacetSearch(points, [images], 0, bits)


def test_bad_indices_are_refused():
    search = loops.FacetSearch(SEGMENT, [FIXED], 0, BITS)
    for tight in ([2], [0, 1], [1, 1]):
        with pytest.raises(ValueError):
            search.add(tight, False, carry_on)
    with pytest.raises(IndexError):
        search.explore(0, carry_on)
