"""The families of the plain polytope and of the representatives model, against brute force."""

import itertools

import networkx as nx
import numpy as np
import pytest

from polycheck.explore.audit.claims import select_claims
from polycheck.families.loading import BUILT_IN, PAPER, PLAIN, families_for
from polycheck.families.sampling import sample_instances
from polycheck.families.survey import check_families
from polycheck.polytope.polytope import Polytope
from polycheck.polytope.variant import Variant
from tests import oracle

HOLE_AND_STRANGERS = nx.disjoint_union(nx.empty_graph(2), nx.cycle_graph(5))


def graph_of(graph6):
    return nx.from_graph6_bytes(graph6.encode())


def excesses(P, instances):
    found = oracle.variant_points(P.graph, equitable=False, model=P.variant.model)
    points = np.array([[*point, 1] for _, point in found])
    return points @ np.array([instance.inequality.vector() for instance in instances]).T


@pytest.mark.parametrize("graph6", ["Dhc", "DwC", "Ds_", "C~", "Dx_"])
@pytest.mark.parametrize("subject", PLAIN, ids=lambda family: family.name)
def test_every_coloring_satisfies_every_instance(subject, graph6):
    P = Polytope(graph_of(graph6), equitable=False)
    assert excesses(P, subject(P)).max() == 0


@pytest.mark.parametrize("name", [name for name in BUILT_IN if name.startswith("representatives")])
@pytest.mark.parametrize("chords", [[], [(0, 1), (1, 2), (1, 4), (1, 5)]])
def test_the_representatives_families_are_valid_and_drawn_as_listed(name, chords):
    graph = nx.compose(HOLE_AND_STRANGERS, nx.Graph(chords))
    P = Polytope(graph, equitable=False, model="representatives")
    listed = list(BUILT_IN[name](P))
    assert excesses(P, listed).max() == 0
    drawn = sample_instances(P, BUILT_IN[name], len(listed) + 1)
    assert {tuple(i.inequality.vector()) for i in drawn} == {
        tuple(i.inequality.vector()) for i in listed
    }


def test_an_odd_hole_gives_a_facet_of_the_representatives_model():
    P = Polytope(HOLE_AND_STRANGERS, equitable=False, model="representatives")
    assert check_families(P)["representatives-odd-hole"].facets


def test_the_paths_are_all_those_of_the_definition():
    graph = graph_of("Dx_")
    expected = {
        (v, c, k)
        for p in (3, 4, 5)
        for v in itertools.permutations(graph, p)
        if nx.is_path(graph, v) and v[0] < v[-1]
        for k in range(1, 6)
        for c in itertools.product(range(1, k), repeat=p - 1)
        if all(a != b for a, b in itertools.pairwise(c))
    }
    listed = [tuple(i.parameters.values()) for i in BUILT_IN["multicolor-path"](Polytope(graph))]
    assert sorted(listed) == sorted(expected)


@pytest.mark.parametrize("complement", [False, True])
def test_the_rank_sampler_draws_long_holes_and_antiholes(complement):
    graph = nx.disjoint_union(nx.cycle_graph(9), nx.path_graph(12))
    P = Polytope(nx.complement(graph) if complement else graph)
    drawn = sample_instances(P, BUILT_IN["rank"], 60)
    assert frozenset(range(9)) in [instance.parameters["S"] for instance in drawn]


def test_the_defaults_follow_the_polytope():
    def claims(variant):
        return {claim.id for claim in select_claims([], [], variant)}

    assert families_for(Variant()) == list(PAPER)
    assert set(PLAIN) < set(families_for(Variant(equitable=False)))
    assert "rank-valid" in claims(Variant(equitable=False)) - claims(Variant())
    assert "representatives-clique-valid" in claims(Variant(model="representatives"))


def test_a_vast_family_is_sampled_and_says_so():
    survey = check_families(Polytope(nx.complete_graph(5), equitable=False), "multicolor-path")
    assert survey.as_json()["sampled"] == ("multicolor-path",)
    assert "Only 200 random instances" in str(survey)
