"""Which known families give a facet, by their listings and by their recognizers."""

import itertools

import networkx as nx
import pytest

from polycheck import family, lift, time_limit
from polycheck.explore.discovery.search import discover
from polycheck.families.index import FamilyIndex, OrbitTable
from polycheck.families.loading import BUILT_IN, PLAIN, load_families
from polycheck.families.sampling import sample_instances
from polycheck.polytope.hull import compute_hull
from polycheck.polytope.polytope import Polytope


def test_the_index_compares_faces_up_to_symmetry():
    P = Polytope(nx.complete_bipartite_graph(3, 3))
    index = FamilyIndex(P)
    disguised = "x[0,2] + x[0,3] + x[0,4] + x[0,5] + x[0,6] >= x[3,1]"
    assert index.names(P.parse(disguised)) == ["clique", "model-edge", "rank"]
    assert index.names(P.parse("x[5,1] + x[3,2] >= 1 - w[4]")) == ["multicolor-path"]
    unknown = (
        "x[2,1] + x[4,1] + 2 x[0,3] + 2 x[1,3] + 2 x[2,3] + x[3,3] + 2 x[4,3]"
        " + x[5,3] + x[2,4] + x[3,4] + x[5,4] >= w[4] - w[5] + 1"
    )
    assert P.check(unknown).is_facet
    assert index.names(P.parse(unknown)) == []
    own = BUILT_IN["subneighborhood"].inequality(P, 0, 1, P.neighbors(0))
    assert "subneighborhood" in index.names(own)


@pytest.mark.parametrize(
    ("graph6", "keywords"),
    [
        ("Dhc", {}),
        ("Dhc", {"equitable": False}),
        ("Dhc", {"colors": "3..4"}),
        ("Ch", {"equitable": False}),
        ("Cl", {"colors": "2..3"}),
        ("Dhc", {"model": "ordered"}),
        ("DgC", {"equitable": False, "model": "ordered"}),
    ],
)
def test_recognizing_names_the_facets_that_listing_does(graph6, keywords):
    P = Polytope(nx.from_graph6_bytes(graph6.encode()), **keywords)
    index, table = FamilyIndex(P), OrbitTable(P.symmetry)
    unlisted = {family.name for family in PLAIN} - set(index.instances)
    for name in unlisted:
        table.add(name, BUILT_IN[name].listing(P, 10**9))
    recognized = set()
    for orbit in compute_hull(P, jobs=1).orbits():
        names, listed = set(index.names(orbit.inequality)), set(table.find(orbit.inequality))
        recognized |= names & unlisted
        assert names & unlisted <= listed
        if not names & {"model-bound", "clique"}:
            assert names & unlisted == listed, orbit.inequality
    assert recognized


@pytest.mark.parametrize("name", ["multicolor-clique", "multicolor-path", "rank"])
def test_facets_are_recognized_where_nothing_could_be_listed(name):
    P = Polytope(nx.petersen_graph())
    drawn = (instance.inequality for instance in sample_instances(P, BUILT_IN[name], 300))
    index = FamilyIndex(P, max_instances=250, lenient=True)
    named = (index.names(found) for found in drawn if P.check(found).is_facet)
    first = list(itertools.islice((names for names in named if "model-bound" not in names), 2))
    assert len(first) == 2
    assert all(name in names for names in first)


def test_discover_offers_no_multicolor_clique_as_new():
    P = Polytope(nx.cycle_graph(5))
    old = P.parse("x[{0,1},1] + x[{0,1},4..5] <= w[1] + w[4]")
    new = {P.symmetry.orbit_key(facet.inequality) for facet in discover(P, jobs=1).facets}
    assert P.check(old).is_facet
    assert P.symmetry.orbit_key(old) not in new


def test_a_users_family_may_keep_the_name_rank(tmp_path):
    path = tmp_path / "mine.py"
    path.write_text("from polycheck import family\n@family\ndef rank(P):\n yield {}, P.w[5] >= 0\n")
    P = Polytope(nx.cycle_graph(5))
    index = FamilyIndex(P, load_families(path))
    assert len(index.instances["rank"]) == 1
    assert "rank" not in index.names(P.parse("x[0,1] + x[1,1] <= w[1]"))


def test_a_lenient_index_names_facets_past_the_scans_reach():
    graph = nx.gnp_random_graph(18, 0.4, seed=1)
    P, Q = Polytope(graph, method="witness", jobs=1), max(nx.find_cliques(graph), key=len)
    index = FamilyIndex(P, max_instances=700, lenient=True)
    assert index.names(P.x.sum(Q, 7) <= P.w[7]) == ["clique", "rank"]
    assert index.names(P.x[0, 9] >= 0) == ["model-bound"]
    assert "scolor" in index.skipped


def test_lift_keeps_its_facets_when_the_time_runs_out_in_naming():
    @family
    def slow(P):
        deadline.expire()
        yield {}, P.w[1] <= 1

    with time_limit(None) as deadline:
        found = lift(Polytope(nx.cycle_graph(5)), "x[0,4] <= w[4]", families=[slow])
    assert found.complete and len(found.facets) == 2
    assert {"slow", "clique"} < set(found.not_compared)
