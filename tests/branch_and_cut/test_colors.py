"""Branch-and-cut for the number of colors, against brute force and the default solver."""

import _thread
import time

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from polycheck.branch_and_cut import color_search, colors, formulation, minimize_colors, search
from polycheck.branch_and_cut.separation import Separator
from polycheck.explore.solving import solve
from polycheck.families.loading import load_families
from polycheck.support.errors import InputError
from polycheck.support.limits import time_limit
from tests import oracle

SETTINGS = ["all", "classic", "none", "representatives"]
MYCIELSKI = nx.mycielski_graph(5)  # No triangle, and χ_eq = 5: a search must branch.
HARD = nx.gnp_random_graph(100, 0.5, 1)


def assert_bounds_only(graph, found):
    assert (found.status, found.chi_eq) == ("limit", None)
    assert oracle.is_equitable(graph, found.coloring)
    assert found.lower_bound < found.upper_bound == len(found.classes)


@pytest.mark.parametrize("cuts", SETTINGS)
@settings(max_examples=25)
@given(oracle.graphs(largest=8), st.integers(1, 9))
def test_the_search_alone_agrees_with_brute_force(cuts, graph, k):
    feasible = set(map(len, oracle.partitions(graph)))
    found = minimize_colors(graph, cuts=cuts, heuristics=False)
    assert found.chi_eq == found.lower_bound == len(found.classes) == min(feasible)
    assert oracle.is_equitable(graph, found.coloring)
    decided = minimize_colors(graph, cuts=cuts, heuristics=False, k=k)
    assert decided.status == ("feasible" if k in feasible else "infeasible")
    assert len(decided.classes) == (k if k in feasible else 0)


@pytest.mark.parametrize("cuts", ["all", "classic"])
@pytest.mark.parametrize("density", [0.4, 0.55, 0.7])
def test_without_any_heuristic_the_tree_holds_an_optimum(cuts, density, monkeypatch):
    monkeypatch.setattr(color_search, "round_to_coloring", lambda *_: None)
    graph = nx.gnp_random_graph(22, density, 7)
    found = minimize_colors(graph, cuts=cuts, heuristics=False)
    assert found.chi_eq == solve(graph).chi_eq


@pytest.mark.parametrize("cuts", SETTINGS)
@pytest.mark.parametrize(
    ("graph", "chi_eq"),
    [
        (nx.Graph(), 0),
        (nx.empty_graph(1), 1),
        (nx.empty_graph(9), 1),
        (nx.complete_graph(6), 6),
        (nx.disjoint_union(nx.cycle_graph(5), nx.star_graph(3)), 3),
        (nx.complete_bipartite_graph(7, 7), 2),
        (nx.cycle_graph(["a", "b c", 3, "d", "e"]), 3),
    ],
)
def test_degenerate_graphs_and_labels_are_solved(graph, chi_eq, cuts):
    found = minimize_colors(graph, cuts=cuts)
    assert found.chi_eq == chi_eq
    assert oracle.is_equitable(graph, found.coloring)


def test_feasibility_is_not_monotone():
    graph = nx.complete_bipartite_graph(7, 7)
    answers = [minimize_colors(graph, k=k).status for k in (2, 3, 4, 14, 15)]
    assert answers == ["feasible", "infeasible", "feasible", "feasible", "infeasible"]


def test_a_search_reports_its_nodes_and_bounds():
    seen = []
    found = minimize_colors(MYCIELSKI, cuts="classic", on_bounds=lambda *pair: seen.append(pair))
    assert found.chi_eq == 5
    assert found.nodes > 1
    assert 3 <= found.root_bound < 5
    assert seen[-1] == (5, 5)
    assert all(lower <= 5 <= upper for lower, upper in seen)


def test_the_new_cuts_save_nodes():
    graph = nx.gnp_random_graph(45, 0.5, 7)
    new, classic = (minimize_colors(graph, cuts=cuts) for cuts in ("all", "classic"))
    assert new.chi_eq == classic.chi_eq == solve(graph).chi_eq
    assert {"clique"} <= classic.cuts.keys() <= {"clique", "block", "symmetry"}
    assert {"clique", "2rank", "clique-neighborhood", "symmetry"} <= new.cuts.keys()
    assert {"subneighborhood", "outside-neighborhood"} & new.cuts.keys()
    assert 1 < new.nodes <= 0.7 * classic.nodes
    assert new.lps > new.nodes
    assert classic.lps > classic.nodes


def test_a_built_in_family_joins_a_setting():
    found = minimize_colors(MYCIELSKI, cuts="classic", families=load_families(["2rank"]))
    assert any(name.startswith("2rank") for name in found.cuts)
    assert not found.notes


def test_a_family_without_cuts_is_explained():
    scolor = load_families(["scolor"])
    (remark,) = minimize_colors(MYCIELSKI, cuts="classic", families=scolor, k=4).notes
    assert remark.startswith("scolor added no cut: no violated instance")
    (remark,) = minimize_colors(nx.path_graph(4), families=scolor).notes
    assert "left no search" in remark


@pytest.mark.parametrize(
    ("owner", "name"),
    [
        (Separator, "__call__"),
        (color_search, "branches"),
        (color_search, "round_to_coloring"),
        (search.ScipSearch, "_record"),
    ],
)
def test_an_exception_in_a_callback_is_raised(owner, name, monkeypatch, capfd):
    monkeypatch.setattr(owner, name, lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        minimize_colors(MYCIELSKI, cuts="classic")
    assert capfd.readouterr() == ("", "")


def test_ctrl_c_gives_both_bounds():
    pressed = []

    def press(_):
        if not pressed:
            pressed.append(_thread.interrupt_main())
            time.sleep(0.1)

    found = minimize_colors(HARD, on_cut=press)
    assert found.interrupted
    assert_bounds_only(HARD, found)


@pytest.mark.parametrize(
    ("seconds", "cuts"), [(0, "all"), (0.5, "all"), (0.5, "none"), (0.5, "representatives")]
)
def test_a_time_limit_gives_both_bounds(seconds, cuts):
    with time_limit(seconds):
        found = minimize_colors(HARD, cuts=cuts)
    assert not found.interrupted
    assert_bounds_only(HARD, found)


@pytest.mark.parametrize("limit", ["MAX_ROWS", "MAX_VARIABLES", "MAX_VERTICES"])
def test_a_model_that_is_too_large_is_not_built(limit, monkeypatch):
    monkeypatch.setattr(formulation, limit, 10)
    monkeypatch.setattr(colors, "ColorSearch", None)
    found = minimize_colors(MYCIELSKI)
    assert_bounds_only(MYCIELSKI, found)
    assert "too many to build" in repr(found)


@pytest.mark.parametrize(
    "options",
    [{"cuts": "some"}, {"cuts": "representatives", "families": load_families(["block"])}],
)
def test_bad_options_are_refused(options):
    with pytest.raises(InputError):
        minimize_colors(MYCIELSKI, **options)
