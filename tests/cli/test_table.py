"""``polycheck table``."""

from pathlib import Path

import networkx as nx
import pytest

from polycheck.branch_and_cut import experiment
from polycheck.explore.solving import solve
from tests.commandline import run


def test_each_setting_solves_the_stated_graphs():
    outcome = run(
        "table",
        "--vertices",
        18,
        "--graphs",
        2,
        "--density",
        50,
        "--seed",
        4,
        "--json",
        "--jobs",
        1,
    )
    assert outcome.status == 0
    assert [record["cuts"] for record in outcome.records] == ["all", "classic", "none"]
    expected = [solve(nx.gnp_random_graph(18, 0.5, seed)).chi_eq for seed in (50004, 50005)]
    for record in outcome.records:
        assert record["solved"] == record["graphs"] == 2
        assert [trial["lower_bound"] for trial in record["runs"]] == expected
        for key in ("nodes", "lps", "seconds"):
            assert record[key] == pytest.approx(sum(trial[key] for trial in record["runs"]) / 2)


def test_runs_side_by_side_give_the_same_counts():
    options = ("--vertices", 36, "--graphs", 1, "--density", 50, "--cuts", "classic")
    family = ("--family", Path(__file__).parents[2] / "docs/examples/five_cycles.py")
    alone, shared = (
        run("table", *options, *family, "--jobs", jobs).stdout.partition("in all runs")[2]
        for jobs in (1, 2)
    )
    assert "LPs" in alone
    assert "five-cycle cuts" in alone
    assert alone == shared


def test_further_columns_in_latex(tmp_path):
    path = tmp_path / "mine.py"
    path.write_text(
        "from polycheck import family\n"
        "@family(name='a_b')\n"
        "def mine(P):\n"
        "    yield {}, P.w[2] <= P.w[1]\n"
    )
    options = ("--vertices", 12, "--graphs", 1, "--density", 50, "--cuts", "representatives")
    lines = run("table", *options, "--family", path, "--latex", "--jobs", 1).stdout.splitlines()
    start = lines.index(r"\begin{tabular}{r|rr|rr|rr}")
    assert lines[start + 3].split(" & ")[:3] == ["density", "Repr.", "BC+1"]
    assert lines[start + 5].split(" & ")[:3] == ["50", "100", "100"]
    assert lines[-1] == r"BC+1 is BC with a\_b"


def test_the_limit_stops_a_run():
    options = ("--vertices", 100, "--graphs", 1, "--density", 50, "--cuts", "all", "--json")
    assert run("table", *options, "--time-limit", 0.1).record["solved"] == 0


def test_unsolved_graphs_have_no_means():
    lines = run("table", "--graphs", 1, "--time-limit", 0, "--jobs", 1).stdout.splitlines()
    assert [line.split() for line in lines[-5:]] == [
        [density, *"000------"] for density in ("10", "30", "50", "70", "90")
    ]
    assert max(map(len, lines)) <= 80


@pytest.mark.parametrize("second_solves", [(True, True), (True, False), (False, False)])
def test_means_over_different_graphs_come_with_a_warning(second_solves, monkeypatch):
    def runs(*_arguments, **_options):
        for seed, solves in enumerate(second_solves):
            for solved in (True, solves):
                yield experiment.Run(seed, 3, 3 if solved else 4, solved, 5, 5, 1.0, {}, [])

    monkeypatch.setattr(experiment, "run_experiment", runs)
    outcome = run("table", "--graphs", 2, "--density", 50, "--cuts", "all", "--cuts", "classic")
    assert outcome.status == 0
    assert ("solved different graphs" in outcome.stderr) == (second_solves == (True, False))
