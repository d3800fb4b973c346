import random
from fractions import Fraction

import networkx as nx
import pytest

from polycheck.graphs.formats.graph6 import to_graph6
from polycheck.graphs.generate import all_graphs
from polycheck.hull import cddlib, decomposition, wide
from polycheck.polytope.hull import compute_hull
from polycheck.polytope.polytope import Polytope
from polycheck.support.errors import InputError, LimitError
from polycheck.support.limits import time_limit
from tests.polytope.hull.reference import (
    faces,
    facets_by_cddlib,
    facets_of,
    hull_of,
    points_of,
    polytope,
)

SMALL = [to_graph6(graph) for n in range(1, 5) for graph in all_graphs(n)]
K33 = "EFz_"


@pytest.mark.parametrize(
    ("graph6", "colorings", "dimension", "group_order", "orbits", "facets"),
    [
        ("D??", 471, 23, 120, 27, 176),
        ("DCc", 324, 21, 72, 18, 61),
        ("DFw", 236, 22, 24, 2744, 43765),
        ("DF{", 192, 20, 288, 17, 1067),
        ("DQ{", 228, 21, 48, 40, 617),
        ("DUW", 270, 21, 60, 135, 5884),
        ("DT{", 192, 20, 144, 11, 109),
        ("DV{", 168, 20, 96, 17, 527),
        ("D^{", 144, 20, 288, 8, 63),
        ("D~{", 120, 16, 14400, 1, 25),
        ("E^~w", 840, 30, 5760, 9, 166),
    ],
)
def test_hulls_have_their_known_counts(graph6, colorings, dimension, group_order, orbits, facets):
    P = polytope(graph6)
    hull = compute_hull(P, jobs=2)
    assert (P.coloring_count, P.dimension, P.symmetry.order) == (colorings, dimension, group_order)
    assert (hull.complete, hull.orbit_count, hull.facet_count) == (True, orbits, facets)


@pytest.mark.parametrize("graph6", SMALL)
def test_both_engines_give_cddlibs_facets(graph6):
    P = polytope(graph6)
    expected = facets_by_cddlib(points_of(P.graph))
    for hull in (hull_of(graph6), compute_hull(P, engine="cdd")):
        assert hull.complete
        assert hull.facet_count == len(expected)
        assert facets_of(hull) == expected


@pytest.mark.parametrize("graph6", ["D~{", "D^{"])
def test_both_engines_agree_on_five_vertices(graph6):
    assert facets_of(compute_hull(polytope(graph6), engine="cdd")) == facets_of(hull_of(graph6))


@pytest.mark.parametrize("patience", [0, 50_000, 10**9])
@pytest.mark.parametrize("graph6", ["C?", "C]", "DV{"])
def test_the_depth_of_the_recursion_changes_nothing(graph6, patience, monkeypatch):
    expected = facets_of(hull_of(graph6))
    monkeypatch.setattr(decomposition, "PATIENCE", patience)
    assert facets_of(compute_hull(polytope(graph6), jobs=2)) == expected


def test_the_representatives_do_not_depend_on_the_threads():
    assert list(map(str, compute_hull(polytope("DQ{"), jobs=3).orbits())) == list(
        map(str, hull_of("DQ{").orbits())
    )


def test_orbit_sizes_and_tight_counts_match_the_group_and_the_points():
    hull = hull_of("DQ{")
    points = points_of(hull.polytope.graph)
    for facet, size, tight in hull.orbits():
        assert size == hull.polytope.symmetry.orbit_size(facet)
        assert tight == len(faces(points, [facet.vector()])[0])


@pytest.mark.parametrize(("graph6", "bits", "step"), [("C?", 2, "neighbors"), ("C]", 1, "facets")])
def test_what_overflows_goes_to_cddlib(graph6, bits, step, monkeypatch, tmp_path):
    expected, calls, original = facets_of(hull_of(graph6)), [], getattr(wide, step)
    monkeypatch.setattr(decomposition, "BITS", bits)
    monkeypatch.setattr(wide, step, lambda *given: calls.append(given) or original(*given))
    for _ in ("compute", "resume"):
        hull = compute_hull(polytope(graph6), jobs=1, checkpoint=tmp_path / "state")
        assert hull.complete
        assert facets_of(hull) == expected
    assert calls


def test_at_a_limit_the_facets_found_are_exact(monkeypatch):
    monkeypatch.setattr(decomposition, "MAX_ORBITS", 50)
    P, lines = polytope(K33), []
    hull = compute_hull(P, jobs=2, progress=lines.append)
    assert (hull.complete, hull.stopped) == (False, "the search stops at 50 orbits")
    assert "still to explore" in lines[-1]
    assert all(P.check(orbit.inequality).is_facet for orbit in list(hull.orbits())[-50:])
    with pytest.raises(InputError, match="incomplete"):
        hull.maximize(P.w[5])


@pytest.mark.parametrize("engine", ["auto", "cdd"])
def test_a_time_limit_stops_each_engine(engine):
    with time_limit(0.3):
        hull = compute_hull(polytope(K33), engine=engine)
    assert not hull.complete
    assert "incomplete" in repr(hull)


def test_an_error_on_one_thread_stops_the_others():
    def fail(_):
        raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        compute_hull(polytope(K33), jobs=2, progress=fail)


def test_a_large_graph_and_bad_options_are_refused(tmp_path):
    with pytest.raises(LimitError, match=r"at most 65,535 points.*facets.*discover"):
        compute_hull(Polytope(nx.empty_graph(500)))
    with pytest.raises(InputError, match="unknown engine"):
        compute_hull(polytope("C]"), engine="lrs")
    with pytest.raises(InputError, match="no checkpoint"):
        compute_hull(polytope("C]"), engine="cdd", checkpoint=tmp_path / "state")


@pytest.mark.parametrize("graph6", ["@", "A?", "C]", "DQ{"])
def test_the_lp_over_the_facets_reaches_the_best_coloring(graph6):
    hull, generator = hull_of(graph6), random.Random(0)
    P = hull.polytope
    variables = [P.x[v, j] for v in P.vertices for j in P.colors] + [P.w[j] for j in P.colors]
    for _ in range(4):
        costs = [Fraction(generator.randint(-9, 9), 2) for _ in range(len(variables) + 1)]
        objective = P.sum(c * y for c, y in zip(costs, [*variables, 1], strict=True))
        assert hull.maximize(objective) == max(points_of(P.graph).astype(object) @ costs)


@pytest.mark.parametrize("rows", [[[-1, 0]], [[1, 0], [-1, 1]], []])
def test_an_lp_without_an_optimum_is_refused(rows):
    with pytest.raises(InputError, match="infeasible or unbounded"):
        cddlib.LinearProgram(rows).maximize([1, 0])
