import random

import networkx as nx
import pytest

from polycheck import InputError, LimitError, Polytope, audit, conditions, family, time_limit
from polycheck.graphs.generate import all_graphs

GRAPHS = all_graphs(5)


def planted(condition, otherwise=1):
    """Clique inequalities, which are facets, loosened or tightened wherever a condition fails."""

    @family
    def subject(P):
        for K in map(frozenset, nx.find_cliques(P.graph)):
            for a in P.vertices[:: P.n - 1] if len(K) > 1 and P.in_hypothesis else ():
                for c in range(1, P.n):
                    slack = 0 if condition(P, K, a, c) else otherwise
                    yield {"K": K, "a": a, "c": c}, P.x.sum(K, c) <= P.w[c] + slack

    return subject


def meaning(result, subject):
    """Run the Python source of a result's sufficient rule, and return its function."""
    scope = {"subject": subject}
    exec(result.facet_when, scope)
    return scope["subject_conjecture"]


@pytest.mark.parametrize(
    ("condition", "words"),
    [
        (lambda P, K, a, c: a in K and c >= 3, "a in K and c >= 3"),
        (
            lambda P, K, a, c: c == 1 or (len(K) > 2 and a not in K),
            None,
        ),
        (lambda P, K, a, c: c - 1 not in P.infeasible_k or not P.neighbors(a), None),
    ],
)
def test_a_planted_condition_comes_back(condition, words):
    subject = planted(condition)
    result = conditions(GRAPHS, subject, trial=2, trial_vertices=[6])
    assert result.exact and result.sufficient.trial.status == "holds"
    assert result.sufficient.count == result.facets
    assert result.necessary.count == result.instances - result.facets
    assert words is None or set(str(result.sufficient).split(" and ")) == set(words.split(" and "))
    found = meaning(result, subject)
    for P in map(Polytope, [nx.wheel_graph(7), nx.house_graph(), nx.path_graph(9)]):
        assert all(found(P, **given) == condition(P, **given) for given, _ in subject(P))


@pytest.mark.parametrize("share", [0.1, 0.5, 0.9])
def test_random_labels_fit_nothing(share):
    rng = random.Random(share)
    result = conditions(GRAPHS[::2], planted(lambda *_: rng.random() < share), trial=0)
    assert not result.exact and result.sufficient is result.necessary is result.facet_when is None
    assert "nothing short fits" in str(result)
    assert result.twins.differences == []
    assert result.twins.having.found.startswith("facet")
    assert result.twins.lacking.found.startswith("empty face")


def test_validity_gets_rules_too():
    result = conditions(
        GRAPHS, planted(lambda P, K, a, c: len(K) == 2, otherwise=-1), trial=1, trial_vertices=[6]
    )
    assert result.validity.exact and str(result.validity.sufficient) == "|K| = 2"
    assert [reason.pattern for reason in result.reasons] == ["the inequality is invalid"]


def test_own_properties_are_preferred_and_may_be_numbers():
    def triangles(P, a):
        """The number of triangles at a."""
        return nx.triangles(P.graph, a)

    def lucky(P, K, c):
        """The labels of K add up to a multiple of c."""
        return sum(K) % c == 0

    subject = planted(lambda P, K, a, c: lucky(P, K, c) and triangles(P, a) <= 1)
    result = conditions(GRAPHS, subject, properties=[triangles, lucky], trial=2, trial_vertices=[6])
    assert result.exact
    assert str(result.sufficient) == (
        "the labels of K add up to a multiple of c and triangles <= 1, "
        "where triangles is the number of triangles at a"
    )


def test_the_block_family_gets_its_exact_rule_within_the_hypothesis():
    graphs = [*GRAPHS, nx.complete_bipartite_graph(3, 3)]
    result = conditions(graphs, "block", trial=3, trial_vertices=[7])
    assert result.instances == sum(
        P.n * (P.n - 2) for P in map(Polytope, graphs) if P.in_hypothesis
    )
    assert (
        result.exact and str(result.sufficient) == "j = 2 or some coloring has exactly j-1 colors"
    )


def test_a_rule_for_the_representatives_model_passes_an_audit():
    @family
    def subject(P):
        for u in P.vertices:
            for v in P.vertices[P.vertices.index(u) :]:
                if not P.graph.has_edge(u, v):
                    yield {"u": u, "v": v}, P.r[u, v] >= 0

    result = conditions(
        GRAPHS, subject, equitable=False, model="representatives", trial=2, trial_vertices=[6]
    )
    meaning(result, subject)
    tally = audit([nx.cycle_graph(6)], [subject], equitable=False, model="representatives")
    assert tally["subject-facet"].status == "holds"
    assert all(r.pattern.startswith(("r[", "no coloring", "every")) for r in result.reasons)


def test_bad_input_and_a_spent_time_limit_raise_but_no_instances_do_not():
    with pytest.raises(InputError, match="unseen graphs"):
        conditions(GRAPHS, "block", trial_vertices=[5])
    with pytest.raises(LimitError), time_limit(0):
        conditions(GRAPHS, "block")
    with pytest.raises(InputError, match="property broken: ZeroDivisionError"):

        def broken(P, j):
            return 1 // (j - 1)

        conditions(GRAPHS, "block", properties=[broken])
    assert conditions(nx.complete_graph(5), "block").as_json()["instances"] == 0
