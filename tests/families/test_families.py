import itertools
import json
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given, settings

from polycheck import InputError, LimitError, Polytope, check_families, family
from polycheck.families import choices, deciding
from polycheck.families.loading import BUILT_IN, PAPER
from polycheck.families.paper import clique_neighborhood
from polycheck.families.paper.model import MODEL
from polycheck.families.questions import InstanceFace
from tests import forms, oracle

REFERENCE = [
    json.loads(line)
    for line in Path(__file__).with_name("reference.jsonl").read_text().splitlines()
]


@pytest.mark.parametrize("method", ["auto", "enumerate"])
@pytest.mark.parametrize("expected", REFERENCE, ids=lambda record: record["graph6"])
def test_the_counts_of_facets_are_those_of_the_reference(expected, method):
    P = Polytope(nx.from_graph6_bytes(expected["graph6"].encode()), method=method)
    assert list(P.infeasible_k) == expected["infeasible_k"]
    assert (P.chi_eq, P.coloring_count, P.dimension) == tuple(
        expected[key] for key in ("chi_eq", "colorings", "dimension")
    )
    found = check_families(P).as_json()["families"]
    counts = {
        name: {key: found[name][key] for key in ("instances", "valid", "facets")} for name in found
    }
    assert counts == expected["families"]


@given(oracle.graphs(1, 6))
@settings(max_examples=40)
def test_every_family_is_valid(graph):
    P, points = Polytope(graph), forms.points(graph)
    for built_in in (*PAPER, *MODEL):
        for parameters, inequality in built_in(P):
            assert (points @ inequality.vector() <= 0).all(), (built_in.name, parameters)


@given(oracle.graphs(5, 6))
@settings(max_examples=12)
def test_checking_one_instance_an_orbit_changes_nothing(graph):
    def dimensions(threshold):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(deciding, "_FEW_COLORINGS", threshold)
            results = check_families(Polytope(graph), jobs=2).values()
            return [outcome.face_dimension for result in results for outcome in result.outcomes]

    assert dimensions(0) == dimensions(10**9)


@given(oracle.graphs(1, 7))
def test_the_2rank_families_range_over_the_sets_of_their_definitions(graph):
    P, complement = Polytope(graph), nx.complement(graph)
    subsets = [frozenset(S) for r in P.colors for S in itertools.combinations(graph, r)]
    alpha = {S: max(map(len, nx.find_cliques(complement.subgraph(S)))) for S in subsets}
    assert {S: P.alpha(S) for S in subsets} == alpha
    for name, counts in ("2rank", range(8)), ("2rank-empty", [0]), ("2rank-single", [1]):
        expected = [
            S
            for S in subsets
            if alpha[S] == 2 and nx.number_of_isolates(complement.subgraph(S)) in counts
        ]
        found = [p["S"] for p, _ in BUILT_IN[name](P) if p["j"] == 1]
        assert P.n < 3 or sorted(map(sorted, found)) == sorted(map(sorted, expected))


@given(oracle.graphs(2, 5))
@settings(max_examples=40)
def test_a_face_has_the_colorings_of_brute_force(graph):
    P, colorings = Polytope(graph), list(oracle.colorings(graph))
    face = P.x[0, 1] + P.w[P.n] <= P.maximize(P.x[0, 1] + P.w[P.n])[0]
    for k in P.colors:
        with_k = [c for c in colorings if max(c.values()) == k]
        tight = [c for c in with_k if face.excess.value(c) == 0]
        assert InstanceFace(face).has_coloring(P, k) == bool(tight)
        assert InstanceFace(face).has_coloring(P, k, (1, 2)) == any(c[1] == 2 for c in tight)


@pytest.mark.parametrize("method", ["auto", "enumerate"])
@pytest.mark.parametrize(
    ("graph6", "parameters", "promised", "dimensions"),
    [
        ("Dhc", (0, 1, 2, frozenset({2, 3})), clique_neighborhood.promised_as_printed, (19, 21)),
        ("DCo", (0, 2, 2, frozenset({1})), clique_neighborhood.promised, (20, 22)),
    ],
)
def test_known_failures_of_the_clique_neighborhood_conditions(
    graph6, parameters, promised, dimensions, method
):
    P = Polytope(nx.from_graph6_bytes(graph6.encode()), method=method)
    verdict = P.check(BUILT_IN["clique-neighborhood"].inequality(P, *parameters))
    assert promised(P, *parameters)
    assert not clique_neighborhood.conjectured(P, *parameters)
    assert (verdict.face_dimension, verdict.dimension) == dimensions


def test_a_family_with_too_many_instances_is_refused():
    with pytest.raises(LimitError, match="max_instances"):
        check_families(Polytope(nx.cycle_graph(5)), "clique", max_instances=19)


def test_a_negative_limit_on_the_instances_is_bad_input():
    with pytest.raises(InputError, match="is a number of instances, not -3"):
        check_families(Polytope(nx.cycle_graph(5)), "clique", max_instances=-3)


def test_a_complete_graph_has_no_2rank_instance_and_says_so_at_once(monkeypatch):
    monkeypatch.setattr(choices, "MAX_REJECTED", 256)  # There are 2³² sets of vertices.
    assert not list(BUILT_IN["2rank"](Polytope(nx.complete_graph(32))))


def test_a_users_condition_is_held_against_the_facts():
    @family
    def bound(P):
        for j in P.colors:
            yield {"j": j}, f"x[0,{j}] <= w[{j}]"

    bound.facet_when(lambda P, j: j == 1)
    result = check_families(Polytope(nx.cycle_graph(5)), bound)
    assert [outcome.parameters for outcome in result["bound"].broken_promises] == [{"j": 1}]
    assert result.refuted


def test_parameters_are_kept_as_they_were_when_yielded():
    @family
    def growing(P):
        S = set()
        for v in P.vertices:
            S.add(v)
            yield {"S": S}, P.x.sum(S, 1) <= 2

    instances = list(growing(Polytope(nx.path_graph(3))))
    assert [len(instance.parameters["S"]) for instance in instances] == [1, 2, 3]
