"""Users' cuts: found without listing the family, and used only once they are proved valid."""

import itertools
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

from polycheck.branch_and_cut import color_search, minimize_colors, variation
from polycheck.branch_and_cut.formulation import AssignmentProgram
from polycheck.branch_and_cut.user_cuts import UserCuts
from polycheck.explore.solving import solve
from polycheck.families.family import family
from polycheck.families.loading import load_families
from polycheck.polytope.polytope import Polytope
from polycheck.solver.indexed import IndexedGraph
from polycheck.support.errors import InputError, LimitError
from tests import oracle

GROTZSCH = nx.mycielski_graph(4)


def holes(P):
    return (cycle for cycle in nx.simple_cycles(P.graph, 5) if len(cycle) == 5)


@family
def five_cycle(P):
    for cycle in holes(P):
        for j in range(1, 4):
            yield {}, 10**30 * P.x.sum(cycle, j) <= 2 * 10**30 * P.w[j]


def formulate(graph, k):
    return AssignmentProgram(Polytope(graph), IndexedGraph(graph), k, k)


@pytest.mark.parametrize("cuts", ["classic", "none"])
def test_a_users_family_is_counted(cuts):
    found = minimize_colors(nx.mycielski_graph(5), cuts=cuts, families=[five_cycle], k=4)
    assert found.status == "infeasible"
    assert found.cuts["five-cycle"] > 0
    assert not found.notes


def test_a_users_cuts_close_nodes():
    without, found = (
        minimize_colors(GROTZSCH, cuts="classic", families=families, k=3)
        for families in ([], [five_cycle])
    )
    assert found.status == "infeasible"
    assert found.nodes < without.nodes


def test_a_family_that_is_too_large_to_list_gives_cuts():
    graph = nx.gnp_random_graph(40, 0.5, 1)
    families = load_families(Path(__file__).parents[2] / "docs/examples/clique_tail.py")
    found = minimize_colors(graph, cuts="classic", families=families)
    assert found.chi_eq == solve(graph).chi_eq
    assert found.cuts["clique-tail"] > 0


def test_an_instance_is_moved_to_other_vertices_and_colors():
    @family
    def first_edge(P):
        yield {}, P.x["a", 1] + P.x["b", 1] <= P.w[1]

    program = formulate(nx.path_graph("abcd"), 2)
    x = [[0.3, 0.2], [0.5, 0.6], [0.4, 0.7], [0.1, 0.1], [1, 1]]
    (cut,) = UserCuts(program, first_edge, 0)(np.ravel(x), 2)
    assert str(cut.inequality) == "x[b,2] + x[c,2] <= w[2]"


def test_a_move_that_fails_is_neither_used_nor_blamed():
    @family
    def apart(P):
        """With two colors, the ends of the path differ."""
        yield {}, P.x["a", 1] + P.x["d", 1] <= P.w[1] + P.w[3]

    program = formulate(nx.path_graph("abcd"), 2)
    x = [[1, 0], [0, 1], [1, 0], [0, 1], [1, 1]]  # A coloring, which violates the move of d to c.
    cuts = UserCuts(program, apart, 0)
    assert cuts(np.ravel(x).astype(float), 2) == []
    assert cuts.remark() is None


def test_an_endless_generator_is_only_sampled(monkeypatch):
    @family
    def endless(P):
        for size in itertools.count(1):
            yield {}, P.x.sum(P.vertices, 1) <= P.n + size

    monkeypatch.setattr(variation, "_FIRST_TERMS", 1_000)
    found = minimize_colors(GROTZSCH, families=[endless], k=3)
    assert found.status == "infeasible"
    assert "endless added no cut" in found.notes[0]


@pytest.mark.parametrize("hook", ["separator", "sampler"])
def test_a_separator_or_sampler_replaces_the_generator(hook):
    @family
    def hooked(P):
        raise AssertionError

    def separate(P, x, w):
        for cycle, j in itertools.product(holes(P), P.colors):
            if sum(x[v, j] for v in cycle) > 2 * w[j]:
                yield {}, P.x.sum(cycle, j) <= 2 * P.w[j]

    def draw(P, rng):
        return {}, P.x.sum(rng.choice(cycles), 1) <= 2 * P.w[1]

    cycles = list(holes(Polytope(GROTZSCH)))
    getattr(hooked, hook)(separate if hook == "separator" else draw)
    assert minimize_colors(GROTZSCH, cuts="classic", families=[hooked], k=3).cuts["hooked"] > 0


def test_an_invalid_cut_is_reported_and_not_used(monkeypatch):
    @family
    def wishful(P):
        yield {"j": 4}, P.w[4] >= 1

    monkeypatch.setattr(color_search, "round_to_coloring", lambda *_: None)
    graph = nx.petersen_graph()
    found = minimize_colors(graph, families=[wishful], heuristics=False)
    assert found.chi_eq == 3
    assert "wishful" not in found.cuts
    (remark,) = found.notes
    assert remark.startswith("wishful is NOT VALID at j=4")
    pairs = remark.partition("coloring ")[2].partition(".")[0].split()
    coloring = dict(map(int, pair.split(":")) for pair in pairs)
    assert oracle.is_equitable(graph, coloring)
    assert max(coloring.values()) == 3


def test_an_undecided_cut_is_not_used(monkeypatch):
    def refuse(*_):
        raise LimitError("too hard")

    monkeypatch.setattr(Polytope, "counterexample", refuse)
    found = minimize_colors(GROTZSCH, cuts="classic", families=[five_cycle])
    assert found.chi_eq == 4
    assert "five-cycle" not in found.cuts
    assert "could not be proved valid (too hard)" in found.notes[0]


def test_an_error_in_a_users_family_is_bad_input():
    @family
    def broken(P):
        yield {}, P.x["nowhere", 1] <= 1

    with pytest.raises(InputError, match="family broken"):
        minimize_colors(GROTZSCH, families=[broken])
