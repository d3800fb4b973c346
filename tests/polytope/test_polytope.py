from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from polycheck import Inequality, InputError, LimitError, Polytope, time_limit
from polycheck.polytope.engines import scan
from polycheck.support.algebra import rank
from tests import forms, oracle

METHODS = ("auto", "enumerate")
K33 = nx.complete_bipartite_graph(3, 3)


def check(graph, vector, method="auto"):
    P = Polytope(graph, method=method)
    return P.check(Inequality.from_vector(P.variables, vector))


@pytest.mark.parametrize("method", METHODS)
@given(graph=oracle.graphs(1, 6))
@settings(max_examples=40)
def test_counts_and_dimension_follow_the_definition(graph, method):
    P, colorings = Polytope(graph, method=method), list(oracle.colorings(graph))
    used = {max(c.values()) for c in colorings}
    assert P.coloring_count == len(colorings)
    assert set(P.infeasible_k) == set(P.colors) - used
    assert P.chi_eq == min(used)
    assert P.dimension == forms.face_dimension(graph, [0] * (P.variables.count + 1))
    assert sorted(P.points().tolist()) == sorted(oracle.vector(graph, c) for c in colorings)
    assert [oracle.vector(graph, c) for c in P.colorings()] == P.points().tolist()


@given(oracle.graphs(5, 10))
def test_dimension_formula_holds_in_the_hypothesis(graph):
    P = Polytope(graph)
    assert not P.in_hypothesis or P.dimension == len(graph) ** 2 - len(P.infeasible_k) - 2


@pytest.mark.parametrize(
    ("graph", "partitions", "colorings", "dimension"),
    [(nx.petersen_graph(), 2750, 31_703_880, 96), (nx.chvatal_graph(), 24_459, 6_112_791_576, 139)],
)
def test_named_graphs_have_their_known_counts_and_dimension(
    graph, partitions, colorings, dimension
):
    P = Polytope(graph)
    assert (P.partition_count, P.coloring_count, P.dimension) == (partitions, colorings, dimension)


@pytest.mark.parametrize("method", METHODS)
@given(case=forms.graph_and_vector(scales=(1, 1, 2**55, 2**57 + 1, 2**62, 2**119, 2**126, 10**90)))
@settings(max_examples=150)
def test_verdicts_follow_the_definition_at_any_size_of_coefficient(case, method):
    graph, vector = case
    verdict = check(graph, vector, method)
    assert verdict.face_dimension == forms.face_dimension(graph, vector)
    if not verdict.valid:
        assert oracle.is_equitable(graph, verdict.counterexample)
        point = [*oracle.vector(graph, verdict.counterexample), 1]
        assert sum(a * b for a, b in zip(point, vector, strict=True)) == 1


@given(oracle.graphs(6, 7), st.randoms(use_true_random=False), st.sampled_from([2, 5, 12, 60]))
@settings(max_examples=120)
def test_the_methods_agree_on_larger_graphs(graph, random, terms):
    P, Q = (Polytope(graph, method=method) for method in METHODS)
    form = (
        P.sum(
            random.choice((-1, 1, 1, 2)) * P.x[random.choice(P.vertices), random.choice(P.colors)]
            for _ in range(terms)
        )
        - P.w[random.choice(P.colors)]
    )
    best, _ = Q.maximize(form)
    assert P.maximize(form)[0] == best
    assert P.check(form <= best).face_dimension == Q.check(form <= best).face_dimension >= 0


@given(forms.graph_and_vector(), st.randoms(use_true_random=False))
def test_relabelling_changes_no_verdict(case, random):
    graph, vector = case
    n = len(graph)
    order = random.sample(range(n), n)
    other = nx.Graph()
    other.add_nodes_from(f"v{v}" for v in order)
    other.add_edges_from((f"v{u}", f"v{v}") for u, v in graph.edges)
    moved = [vector[v * n + j] for v in order for j in range(n)] + vector[n * n :]
    assert check(other, moved).face_dimension == check(graph, vector).face_dimension


@given(forms.graph_and_vector(offsets=(0,)))
@settings(max_examples=40)
def test_overflow_in_the_native_equations_is_finished_exactly(case):
    graph, vector = case
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(scan, "LARGEST_NATIVE_ENTRY", 0)
        assert check(graph, vector).face_dimension == forms.face_dimension(graph, vector)


@given(forms.graph_and_vector(offsets=(0,)))
def test_extra_equations_are_a_basis_of_what_holds_on_a_lower_face(case):
    graph, vector = case
    P = Polytope(graph)
    verdict = P.check(Inequality.from_vector(P.variables, vector))
    points = forms.points(graph)
    own = [equation.vector() for equation in P.equations]
    assert not (points @ np.array(own).T).any()
    assert rank(own) == len(own) == P.variables.count - verdict.dimension
    if verdict.kind == "lower face":
        rows = [*own, vector, *(equation.vector() for equation in verdict.equations)]
        assert not (points[points @ vector == 0] @ np.array(rows).T).any()
        assert rank(rows) == len(rows) == P.variables.count - verdict.face_dimension


@given(forms.graph_and_vector(offsets=(0, -1, 1)))
def test_simplify_keeps_the_slack_of_every_coloring_up_to_scale(case):
    graph, vector = case
    P, points = Polytope(graph), forms.points(graph)
    simple = P.simplify(Inequality.from_vector(P.variables, vector)).vector()
    before, after = points @ vector, points @ simple
    assert (np.sign(before) == np.sign(after)).all()
    assert len({Fraction(int(a), int(b)) for a, b in zip(after, before, strict=True) if b}) <= 1
    assert np.count_nonzero(simple[:-1]) <= np.count_nonzero(vector[:-1])


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("x[0,1] + x[1,1] <= w[1]", "invalid"),
        ("x[0,1] + x[3,1] <= w[1]", "facet"),
        ("x[0,3] <= w[3]", "lower face"),
        ("x[0,1] <= 2", "empty face"),
        ("w[3] <= w[4]", "equation"),
        ("0 <= 0", "equation"),
        ("1 <= 0", "invalid"),
    ],
)
def test_each_kind_of_verdict_is_told_apart(text, kind):
    verdict = Polytope(K33).check(text)
    assert (verdict.kind, verdict.is_facet) == (kind, kind == "facet")


def test_the_empty_face_of_a_point_is_no_facet():
    assert Polytope(nx.empty_graph(1)).check("x[0,1] <= 2").kind == "empty face"


def test_changing_the_graph_later_changes_nothing():
    graph = nx.cycle_graph(5)
    P = Polytope(graph)
    graph.add_edge(0, 2)
    assert (P.coloring_count, P.graph.number_of_edges()) == (270, 5)


@pytest.mark.parametrize(
    "graph", [nx.Graph(), nx.DiGraph([(0, 1)]), nx.Graph([(0, 0)]), nx.Graph([(1, "1")]), [(0, 1)]]
)
def test_bad_graphs_are_refused(graph):
    with pytest.raises(InputError):
        Polytope(graph)


@pytest.mark.parametrize(
    ("graph", "options", "hint"),
    [
        (nx.petersen_graph(), {"max_partitions": 2749}, "max_partitions"),
        (nx.empty_graph(32), {"method": "scan"}, "max_partitions"),
        (nx.complete_graph(33), {"method": "scan"}, "32 vertices"),
        (nx.complete_graph(201), {}, "200 vertices"),
        (nx.petersen_graph(), {"method": "enumerate"}, "too many to list"),
        (nx.path_graph(1500), {"method": "enumerate"}, "too many to list"),
    ],
)
def test_each_limit_is_named_when_it_is_passed(graph, options, hint):
    with pytest.raises(LimitError, match=hint):
        _ = Polytope(graph, **options).dimension


@pytest.mark.parametrize("limit", [1e8, float("inf"), 10**400])
def test_the_limit_on_partitions_may_be_any_number(limit):
    assert Polytope(nx.cycle_graph(5), max_partitions=limit).dimension == 21


@pytest.mark.parametrize("limit", [-1, float("nan"), "many"])
def test_a_limit_on_partitions_that_is_no_count_is_refused(limit):
    with pytest.raises(InputError, match="max_partitions"):
        Polytope(nx.cycle_graph(5), max_partitions=limit)


def test_the_scan_takes_32_vertices():
    graph = nx.complete_graph(32)
    graph.remove_edges_from([(0, 31), (1, 30)])
    P = Polytope(graph)
    assert P.dimension == 32**2 - 29 - 2
    assert not P.check("x[0,1] + x[31,1] <= 1").valid


def test_a_time_limit_stops_the_scan():
    with pytest.raises(LimitError, match="time limit"), time_limit(0):
        _ = Polytope(nx.empty_graph(14)).dimension
