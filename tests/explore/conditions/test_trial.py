import itertools
import random

import networkx as nx

from polycheck import Polytope, conditions
from polycheck.explore.conditions.trial.graphs import perturbed, varied_graphs
from tests.explore.conditions.test_study import GRAPHS, planted


def small(P, K, a):
    """G has 5 vertices, and a is in K."""
    return P.n == 5 and a in K


def test_a_rule_that_only_a_hole_refutes_does_not_stand():
    def is_long_hole(P):
        return P.n > 5 and nx.is_isomorphic(P.graph, nx.cycle_graph(P.n))

    subject = planted(lambda P, K, a, c: c >= 2 and not is_long_hole(P))
    result = conditions(GRAPHS[::2], subject, trial=2, trial_vertices=[6])
    first = result.refuted[0]
    assert str(first) == "c >= 2" and first.count == result.facets
    assert is_long_hole(Polytope(nx.from_graph6_bytes(first.trial.counterexample.graph6.encode())))
    assert "REFUTED" in str(result) and str(result.sufficient) != "c >= 2"
    assert not (result.facet_when or "").endswith("return c >= 2\n")


def test_an_exact_rule_flags_its_untested_clause():
    subject = planted(lambda P, K, a, c: c >= 3 or small(P, K, a))
    result = conditions(GRAPHS[::2], subject, properties=[small], trial=2, trial_vertices=[6])
    assert result.exact and "UNTESTED" in str(result)
    assert result.as_json()["sufficient"]["trial"]["untested"] == [
        "G has 5 vertices, and a is in K"
    ]


def test_any_other_rule_loses_its_untested_clause():
    rng = random.Random(0)
    subject = planted(lambda P, K, a, c: c >= 3 or small(P, K, a) or rng.random() < 0.1)
    result = conditions(GRAPHS[::2], subject, properties=[small], trial=2, trial_vertices=[6])
    (aside,) = result.as_json()["untested"]
    assert aside["trial"]["untested"] == ["G has 5 vertices, and a is in K"]
    assert str(result.sufficient) == "c >= 3" and result.sufficient.count < aside["covers"]


def test_only_the_cases_that_could_refute_a_rule_are_counted():
    rule = conditions(
        GRAPHS, planted(lambda P, K, a, c: c == 1), trial=1, trial_vertices=[6]
    ).sufficient
    cases = [case.parameters for unseen in rule.trials for case in unseen.cases]
    assert 0 < rule.trial.cases == sum(case["c"] == 1 for case in cases) < len(cases)


def test_few_facets_are_thin_evidence():
    few, many = (
        conditions(GRAPHS, planted(condition), trial=0)
        for condition in (lambda P, K, a, c: len(K) == 3 and c == 1, lambda P, K, a, c: c < 3)
    )
    assert "The evidence is thin" in str(few) and few.as_json()["thin"]
    assert "thin" not in str(many).split() and not many.as_json()["thin"]


def test_the_graphs_have_gaps_in_their_numbers_of_colors():
    polytopes = list(map(Polytope, itertools.islice(varied_graphs(8, random.Random(0)), 30)))
    assert {P.n for P in polytopes} == {8}
    assert any(max(P.infeasible_k, default=0) > P.chi_eq for P in polytopes)


def test_a_perturbed_graph_is_near_its_origin():
    rng, origin = random.Random(0), nx.petersen_graph()
    for _ in range(20):
        graph = perturbed(origin, [10, 11], rng)
        assert len({*graph.subgraph(origin).edges} ^ {*origin.edges}) <= 2 and len(graph) in (
            10,
            11,
        )
    assert len(perturbed(origin, [4], rng)) == 4 and nx.is_isomorphic(origin, nx.petersen_graph())
