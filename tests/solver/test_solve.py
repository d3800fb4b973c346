import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from polycheck.explore.solving import solve
from polycheck.solver import auto
from polycheck.solver.decision import Decider
from polycheck.solver.indexed import IndexedGraph
from polycheck.support.errors import InputError, LimitError
from polycheck.support.limits import time_limit
from tests import oracle
from tests.solver import cases

HARD = nx.gnp_random_graph(200, 0.5, 1)


def assert_optimal(graph, chi_eq, **options):
    with time_limit(60):
        solution = solve(graph, **options)
    assert (solution.status, solution.chi_eq, solution.lower_bound) == ("optimal", chi_eq, chi_eq)
    assert oracle.is_equitable(graph, solution.coloring)
    assert len(solution.classes) == chi_eq


@settings(max_examples=150)
@given(cases.graphs())
def test_the_optimum_and_every_k_match_enumeration(graph):
    feasible = cases.feasible_ks(graph)
    assert_optimal(graph, min(feasible))
    for k in range(1, len(graph) + 2):
        solution = solve(graph, k=k)
        assert solution.status == ("feasible" if k in feasible else "infeasible")
        assert solution.lower_bound <= min(feasible) <= solution.upper_bound
        assert len(solution.classes) == (k if k in feasible else 0)


def result_of(generator):
    while True:
        try:
            next(generator)
        except StopIteration as stop:
            return stop.value


def union(*graphs):
    return nx.disjoint_union_all(graphs)


@pytest.mark.parametrize(
    ("graph", "chi_eq"),
    [
        pytest.param(nx.empty_graph(0), 0, id="no vertex"),
        pytest.param(nx.empty_graph(1), 1, id="one vertex"),
        pytest.param(nx.empty_graph(300), 1, id="no edges"),
        pytest.param(nx.complete_graph(150), 150, id="complete"),
        pytest.param(nx.complete_bipartite_graph(7, 7), 2, id="K7,7"),
        pytest.param(nx.star_graph(200), 101, id="star"),
        pytest.param(nx.grid_2d_graph(9, 9), 2, id="tuple labels"),
        pytest.param(nx.mycielski_graph(6), 6, id="Mycielski"),
        # Classes of 4 and 5 split the parts, in 3 + 4 + 6 classes; no larger sizes split all.
        pytest.param(nx.complete_multipartite_graph(13, 17, 29), 13, id="multipartite"),
        # Each claw unbalances two colors by 2, and an odd number of claws cannot cancel.
        pytest.param(union(*[nx.star_graph(3)] * 41), 3, id="claws"),
        # The complement has no triangle, and each of its 5-cycles needs three classes.
        pytest.param(nx.complement(union(*[nx.cycle_graph(5)] * 20)), 60, id="odd cycles"),
        # The search starts in the first component, which has very many 4-colorings.
        pytest.param(
            union(nx.circulant_graph(120, [1, 2]), nx.mycielski_graph(5)), 5, id="disconnected"
        ),
    ],
)
def test_structured_graphs_have_their_known_optimum(graph, chi_eq):
    assert_optimal(graph, chi_eq)


def test_feasibility_is_not_monotone():
    k77 = nx.complete_bipartite_graph(7, 7)
    assert [k for k in range(1, 16) if not solve(k77, k=k).coloring] == [1, 3, 5, 7, 15]


@pytest.mark.parametrize("density", cases.RANDOM_70)
@pytest.mark.parametrize(("index", "jobs"), [(0, 1), (1, 2), (2, 3)])
def test_random_graphs_have_the_optimum_that_other_programs_found(density, index, jobs):
    graph = cases.random_graph(70, density, index)
    assert_optimal(graph, cases.RANDOM_70[density][index], jobs=jobs)


def test_a_run_repeats_exactly():
    graph = cases.random_graph(70, 30, 1)
    assert solve(graph, jobs=2, seed=5) == solve(graph, jobs=2, seed=5)


@given(cases.graphs(), st.integers(1, 8))
def test_the_exact_methods_and_their_side_refutations_need_no_heuristic(graph, k):
    """The refutations run only beside long searches, so they are called directly."""
    k = min(k, len(graph))
    decider, feasible = Decider(IndexedGraph(graph), clique=[], jobs=1), cases.feasible_ks(graph)
    for refutation in (decider._no_coloring_of_a_core(k), decider._no_class_large_enough(k)):
        assert not (result_of(refutation) and k in feasible)
    assert {j for j in range(1, len(graph) + 1) if result_of(decider.decide(j))} == feasible


def test_the_bounds_close_in_on_the_optimum():
    seen = []
    solve(cases.random_graph(70, 70, 0), on_bounds=lambda *bounds: seen.append(bounds))
    lowers, uppers = map(list, zip(*seen, strict=True))
    assert lowers == sorted(lowers)
    assert uppers == sorted(uppers, reverse=True)
    assert seen[0] != seen[-1] == (18, 18)


@pytest.mark.parametrize("seconds", [0, 0.3])
def test_a_limit_leaves_a_coloring_and_both_bounds(seconds):
    with time_limit(seconds):
        solution, decision = solve(HARD), solve(HARD, k=22)
    assert (solution.status, solution.chi_eq, solution.interrupted) == ("limit", None, False)
    assert solution.lower_bound < solution.upper_bound == len(solution.classes)
    assert oracle.is_equitable(HARD, solution.coloring)
    assert (decision.status, decision.coloring) == ("limit", None)


def test_an_error_in_a_callback_is_not_swallowed():
    with pytest.raises(ZeroDivisionError):
        solve(HARD, on_bounds=lambda lower, upper: 1 / 0)


def test_a_wrong_coloring_is_never_returned(monkeypatch):
    monkeypatch.setattr(auto, "bisect_colors", lambda *_, **__: [{0: 1, 1: 1, 2: 2, 3: 2}])
    with pytest.raises(AssertionError, match="wrong coloring"):
        solve(nx.path_graph(4))


@pytest.mark.parametrize(
    ("graph", "options", "message"),
    [
        (nx.DiGraph([(0, 1)]), {}, "directed"),
        (nx.Graph([(0, 0)]), {}, "self-loop"),
        ("petersen", {}, "expected a networkx graph"),
        (nx.path_graph(3), {"k": 0}, "from 1 up"),
        (nx.path_graph(3), {"k": 1.5}, "from 1 up"),
        (nx.path_graph(3), {"jobs": 0}, "at least 1"),
        (nx.path_graph(3), {"method": "fast"}, "choose auto, bc or"),
        (nx.path_graph(3), {"cuts": "some"}, "all, classic or none"),
    ],
)
def test_bad_input_is_refused(graph, options, message):
    with pytest.raises(InputError, match=message):
        solve(graph, **options)


def test_too_many_vertices_are_refused():
    with pytest.raises(LimitError, match="up to 5,000 vertices"):
        solve(nx.empty_graph(5001))
