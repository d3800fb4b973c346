"""The cross-check agrees on sound code, and catches each kind of planted fault."""

import dataclasses

import networkx as nx
import pytest

from polycheck.branch_and_cut import representatives, representatives_cuts
from polycheck.branch_and_cut.candidates import CandidateCut
from polycheck.explore.crosscheck import comparisons, crosscheck
from polycheck.families.family import Family, family
from polycheck.families.paper import block, model
from polycheck.solver import decision
from tests.commandline import run

PATH = nx.path_graph(4)


def faults(result):
    return {comparison.name for comparison in result.comparisons if comparison.faults}


@pytest.mark.parametrize("graph", ["g6:@", "g6:A?", "K4", "C5", "K33", "petersen"])
def test_everything_agrees(graph):
    outcome = run("crosscheck", "--json", "--objectives", 2, graph)
    assert outcome.status == 0
    assert outcome.record["agree"] is True
    assert outcome.record["objectives"] == 2
    assert outcome.record["cuts_checked"] > 20 or graph.startswith("g6")


def test_a_planted_invalid_cut_is_caught(monkeypatch):
    sound = block.block.inequality
    monkeypatch.setattr(block.block, "inequality", lambda P, v, j: 2 * sound(P, v, j).lhs <= P.w[j])
    result = crosscheck(PATH, objectives=1)
    assert result.agree is False
    assert "cuts" in faults(result)


def test_a_symmetry_cut_that_removes_a_partition_is_caught(monkeypatch):
    sound = CandidateCut.inequality

    def too_strong(candidate, program):
        cut = sound(candidate, program)
        return cut.lhs <= 0 if candidate.family == "symmetry" else cut

    monkeypatch.setattr(CandidateCut, "inequality", too_strong)
    assert "cuts" in faults(crosscheck(PATH, objectives=0))


def test_a_users_family_is_not_excused_for_being_named_symmetry():
    """The star's center is numbered first, so it has color 1 in the model."""
    mine = Family.from_text("family symmetry\nfor v in V\nwhere |N(v)| = 3\nclaim x[v,1] >= 1")
    result = crosscheck(nx.star_graph(3), objectives=0, families=[mine])
    assert faults(result) == {"cuts"}
    assert result.cuts["symmetry (yours)"] == 1


def test_a_cut_of_the_representatives_that_is_too_strong_is_caught(monkeypatch):
    def too_strong(P, u, Q):
        return P.sum(P.r[u, v] for v in Q) <= 0

    monkeypatch.setattr(representatives_cuts, "clique_inequality", too_strong)
    assert "cuts" in faults(crosscheck(PATH, objectives=0))


def test_a_representatives_model_without_conflicts_is_caught(monkeypatch):
    monkeypatch.setattr(representatives, "edge_clique_cover", lambda _: ())
    assert "model" in faults(crosscheck(nx.cycle_graph(5), objectives=0))


def test_a_weak_model_is_caught(monkeypatch):
    monkeypatch.setattr(model.isolated, "inequality", lambda P, v, j: P.x[v, j] <= 1)
    monkeypatch.setattr(model, "equity_upper_row", lambda P, j: P.w[j] <= 1)
    monkeypatch.setattr(model, "equity_lower_row", lambda P, j: P.w[j] <= 1)
    result = crosscheck(nx.star_graph(3), objectives=1)
    assert {"model", "chi_eq"} <= faults(result)


def test_a_wrong_optimum_is_caught(monkeypatch):
    sound = comparisons.maximize

    def too_low(*arguments, **options):
        found = sound(*arguments, **options)
        return dataclasses.replace(found, value=found.value - 1, bound=found.bound - 1)

    monkeypatch.setattr(comparisons, "maximize", too_low)
    assert faults(crosscheck(PATH, objectives=1)) == {"objectives"}


def test_a_users_invalid_family_is_named(tmp_path):
    path = tmp_path / "mine.py"
    path.write_text(
        "from polycheck.families.family import family\n"
        "@family\n"
        "def lonely(P):\n"
        "    yield {}, P.x[0, 1] + P.x[2, 1] <= P.w[1]\n"
    )
    outcome = run("crosscheck", "--family", path, "--objectives", 0, "P4")
    assert outcome.status == 1
    assert "the lonely cut x[0,1] + x[2,1] <= w[1] fails" in outcome.stdout
    assert max(map(len, outcome.stdout.splitlines())) <= 80


def test_a_time_limit_or_a_large_graph_gives_the_status_of_a_limit():
    assert run("crosscheck", "--json", "--time-limit", 0, "C5").status == 3
    outcome = run("crosscheck", "heawood")
    assert outcome.status == 3
    assert "50,000 equitable partitions" in outcome.stderr


def test_an_exact_search_that_refutes_too_much_is_caught(monkeypatch):
    monkeypatch.setattr(decision, "join_refutes", lambda graph, k: k == 4)
    assert faults(crosscheck(nx.cycle_graph(5), objectives=0)) == {"chi_eq"}


def test_an_invalid_instance_that_no_point_violates_is_caught():
    @family
    def rare(P):
        yield {}, P.sum(P.x[v, v + 1] for v in P.vertices) <= P.n - 1

    assert "cuts" in faults(crosscheck(nx.cycle_graph(5), objectives=0, families=[rare]))
