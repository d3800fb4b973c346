import pytest

from polycheck.explore.classify import classify, count_facets
from polycheck.explore.known import Known
from polycheck.families.family import family
from polycheck.families.loading import BUILT_IN, PAPER
from polycheck.families.survey import check_families
from tests.polytope.hull.reference import faces, facets_of, hull_of, points_of


@pytest.fixture(scope="module")
def c5():
    hull = hull_of("Dhc")
    return classify(hull, Known(hull.polytope))


def test_check_confirms_every_representative(c5):
    P, entries = c5.hull.polytope, c5.as_json()["representatives"]
    assert len({P.symmetry.orbit_key(P.parse(entry["inequality"])) for entry in entries}) == 135
    assert all(P.check(entry["inequality"]).is_facet for entry in entries)


def test_each_family_explains_just_the_facets_that_are_its_faces(c5):
    P, counts = c5.hull.polytope, c5.by_family()
    points, facets, explained = points_of(P.graph), set(facets_of(c5.hull)), set()
    for name, built_in in ((n, f) for n, f in BUILT_IN.items() if f.suits(P.variant)):
        own = facets & set(faces(points, (i.inequality.vector() for i in built_in(P))))
        if not built_in.is_vast:  # Those are not credited with the bounds.
            assert bool(own) == (name in counts)
            assert len(own) <= counts.get(name, (0, 0))[0]
        explained |= own
    assert (
        len(explained)
        == count_facets(c5.explained).facets
        == 5884 - count_facets(c5.unexplained).facets
    )


def test_what_the_facets_command_calls_a_facet_is_in_the_hull(c5):
    P = c5.hull.polytope
    families = {P.symmetry.orbit_key(c5.inequality(o)): o.families for o in c5.explained}
    found = [(name, o) for name, result in check_families(P, PAPER).items() for o in result.facets]
    assert len(found) > 50
    assert all(name in families[P.symmetry.orbit_key(o.inequality)] for name, o in found)


def test_the_simplest_come_first(c5):
    terms = [sum(map(bool, orbit.vector[:-1])) for orbit in c5.unexplained]
    assert terms == sorted(terms)
    assert terms[0] == 6


def test_a_users_family_is_compared_as_a_face(c5):
    @family
    def late_block(P):
        yield {}, 3 * (1 - P.x[0, 1] - P.x[0, 2] - P.x[0, 3]) <= 3 * P.w[4] + P.w[1] - 1

    result = classify(c5.hull, Known(c5.hull.polytope, [late_block]))
    assert result.by_family()["late-block"] == (5, 1)
    assert result.by_family().keys() - c5.by_family().keys() == {"late-block"}


def test_representatives_have_as_few_terms_as_simplify_gives(c5):
    for orbit in (*c5.explained, *c5.unexplained):
        simplified = c5.hull.polytope.simplify(c5.inequality(orbit)).vector()
        assert sum(map(bool, orbit.vector[:-1])) == sum(map(bool, simplified[:-1]))


def test_listing_the_recognized_families_changes_no_name(monkeypatch):
    hull, results = hull_of("Dhc"), []
    for questions in ((), (1,)):
        monkeypatch.setattr("polycheck.families.index._QUESTIONS_BEFORE_LISTING", questions)
        monkeypatch.setattr("polycheck.families.index._INSTANCES_PER_QUESTION", 10_000)
        results.append(classify(hull, Known(hull.polytope)).explained)
    assert results[0] == results[1]
    assert any("multicolor-path" in orbit.families for orbit in results[1])
