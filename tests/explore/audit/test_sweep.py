import json
import shlex
import signal
import time

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from polycheck import Family, Polytope, audit
from polycheck.explore.audit.graph_check import GraphCheck
from polycheck.families.paper import clique_neighborhood, two_rank
from polycheck.graphs.formats.graph6 import to_graph6
from polycheck.graphs.generate import all_graphs
from tests.commandline import run, start

EDGE = """\
import os, time
from polycheck import Family, family

@family
def edge(P):
    print("a user's debugging")
    {extra}
    for u, v in P.graph.edges:
        yield {{"u": u, "v": v}}, P.x[u, 1] + P.x[v, 1] <= P.w[1]

@edge.facet_when
def always(P, u, v):
    return P.in_hypothesis
"""


def edge_file(folder, extra="pass"):
    path = folder / "edge.py"
    path.write_text(EDGE.format(extra=extra))
    return path


def sweep(*arguments, **options):
    return run("audit", "--json", "--jobs", 1, *arguments, **options)


@pytest.fixture(scope="module")
def five():
    outcome = run("audit", "--json", "--all", 5, "--jobs", 2)
    assert outcome.status == 1
    return {record["claim"]: record for record in outcome.records}


def test_the_errata_on_five_vertices(five):
    assert {id for id in five if five[id]["failures"]} == {
        "block-valid",
        "block-facet",
        "2rank-empty-valid",
        "clique-neighborhood-facet",
        "clique-neighborhood-facet-repaired",
    }
    assert [id for id in five if five[id]["status"] == "untested"] == ["2rank-facet"]


def test_each_command_reproduces_its_failure_by_enumeration(five):
    examples = {id: record["counterexample"] for id, record in five.items() if record["failures"]}
    for id, example in examples.items():
        words = shlex.split(example["command"])[1:]
        record = run(*words, "--json", "--method", "enumerate").record
        assert not record["facet"]
        assert record["valid"] == ("valid" not in id)


def test_the_scolor_condition_fails_and_its_conjectured_repair_does_not():
    result = audit(nx.from_graph6_bytes(b"E?A?"), ["scolor"])
    example = result["scolor-facet"].counterexample
    assert example.parameters == {"S": [1, 4, 5, 6]}
    assert "dimension 31 in 33" in example.found
    assert result["scolor-facet-conjecture"].status == "holds"


def test_the_2rank_conditions_apply_on_seven_vertices():
    tally = audit(nx.from_graph6_bytes(b"Fhf~w"), claims=["2rank-facet"])["2rank-facet"]
    assert (tally.cases, tally.failures) == (6, 0)


def test_the_claims_that_hold_could_fail():
    check = GraphCheck(Polytope(nx.cycle_graph(5)))
    stronger = Family.from_text("family f \n for S subset V; j in 1..n \n claim x[S,j] <= 1")
    assert check.valid(two_rank.two_rank_single.dominance(stronger)).failures
    subject = clique_neighborhood.clique_neighborhood
    assert check.dimension_at_least(subject, lambda P, **_: P.dimension - 1).failures == 75 - 15
    assert GraphCheck(Polytope(nx.complete_graph(5))).dimension_formula().failures


def test_the_smallest_counterexample_wins_in_any_order(tmp_path):
    graphs = all_graphs(5)[::-1]
    example = audit(graphs, [edge_file(tmp_path)])["edge-facet"].counterexample
    assert (example.n, example.edges) == (5, 3)
    assert max(nx.triangles(nx.from_graph6_bytes(example.graph6.encode())).values()) == 1


def test_labels_are_kept_and_the_command_still_runs():
    graph = nx.relabel_nodes(nx.cycle_graph(5), dict(enumerate("edcba")))
    example = audit(graph, claims="block-valid")["block-valid"].counterexample
    assert example.parameters == {"v": "e", "j": 1}
    assert run(*shlex.split(example.command)[1:]).status == 1


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_bad_line_keeps_what_came_before(tmp_path, jobs):
    results = tmp_path / "results.jsonl"
    arguments = ("--claim", "dimension", "--results", results, "--jobs", jobs, "-")
    outcome = sweep(*arguments, stdin="Dhc\nDhc\nDh!\nDhc\n")
    assert (outcome.status, outcome.record["cases"], outcome.record["complete"]) == (2, 2, False)
    assert "line 3" in outcome.stderr
    assert sweep(*arguments, stdin="Dhc\n" * 4).record["cases"] == 4


@pytest.mark.parametrize("jobs", [1, 2])
def test_an_exception_in_a_family_names_its_graph(tmp_path, jobs):
    path = edge_file(tmp_path, "assert P.graph.number_of_edges() != 10, 'too dense'")
    outcome = sweep("--all", 5, "--family", path, "--jobs", jobs)
    assert (outcome.status, outcome.records[0]["graphs"]) == (2, 33)
    assert "on graph D~{" in outcome.stderr
    assert "line 7: family edge: AssertionError: too dense" in outcome.stderr


def test_a_dead_worker_is_reported(tmp_path):
    outcome = sweep("--all", 4, "--family", edge_file(tmp_path, "os._exit(9)"), "--jobs", 2)
    assert (outcome.status, "workers stopped" in outcome.stderr) == (3, True)


def wait_for_lines(path, count):
    for _ in range(3000):
        if path.exists() and path.read_bytes().count(b"\n") >= count:
            return
        time.sleep(0.02)
    pytest.fail("the sweep did not start")


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGINT])
def test_a_stopped_sweep_resumes_with_the_same_totals(tmp_path, how):
    gate, results = tmp_path / "gate", tmp_path / "results.jsonl"
    stall = f"while P.graph.size() > 5 and not os.path.exists({str(gate)!r}): time.sleep(.01)"
    arguments = ("--all", 5, "--family", edge_file(tmp_path, stall))
    process = start("audit", "--json", *arguments, "--results", results, "--jobs", 2)
    wait_for_lines(results, 10)
    assert "another sweep is writing" in sweep(*arguments, "--results", results).stderr
    process.send_signal(how)
    _, stderr = process.communicate(timeout=30)  # Returns only once the workers are gone too.
    assert process.returncode == {signal.SIGKILL: -9, signal.SIGINT: 130}[how]
    assert "Traceback" not in stderr
    gate.touch()
    results.write_bytes(results.read_bytes()[:-7])
    assert sweep(*arguments, "--results", results).records == sweep(*arguments).records
    lines = [json.loads(line) for line in results.read_text().splitlines()]
    assert [line["graph6"] for line in lines[1:]] == [to_graph6(g) for g in all_graphs(5)]


@pytest.mark.parametrize(
    "other",
    [("--all", 5, "--claim", "block-valid"), ("--all", 4, "--claim", "dimension"),
     ("g6:D??", "--claim", "dimension")],
)  # fmt: skip
def test_a_results_file_from_another_sweep_is_refused_and_kept(tmp_path, other):
    results = tmp_path / "results.jsonl"
    sweep("--all", 5, "--claim", "dimension", "--results", results)
    before = results.read_bytes()
    outcome = sweep(*other, "--results", results)
    assert (outcome.status, outcome.stdout, results.read_bytes()) == (2, "", before)
    assert "another sweep" in outcome.stderr


@given(data=st.data())
@settings(max_examples=60)
def test_a_damaged_results_file_gives_the_right_totals_or_is_kept(tmp_path_factory, data):
    results = tmp_path_factory.mktemp("sweep") / "results.jsonl"
    arguments = ("--claim", "block-facet", "--results", results, "-")
    expected = sweep(*arguments, stdin="Dhc\nDCo\n").records
    content = results.read_bytes()
    at = data.draw(st.integers(0, len(content)))
    damaged = (
        content[:at]
        + data.draw(st.binary(max_size=3))
        + content[at + data.draw(st.integers(0, 400)) :]
    )
    results.write_bytes(damaged)
    outcome = sweep(*arguments, stdin="Dhc\nDCo\n")
    assert outcome.records == expected or (outcome.status, results.read_bytes()) == (2, damaged)


def test_a_random_sample_is_seeded():
    arguments = ("--random", 6, "--count", 8, "--claim", "clique-facet", "--seed")
    assert (
        sweep(*arguments, 1).records == sweep(*arguments, 1).records != sweep(*arguments, 2).records
    )


def test_a_dask_cluster_survives_a_killed_worker(tmp_path):
    distributed = pytest.importorskip("distributed")
    mark = tmp_path / "killed"
    kill = (
        f"if P.graph.number_of_edges() == 5 and not os.path.exists({str(mark)!r}): "
        f"open({str(mark)!r}, 'w').close(); os.kill(os.getpid(), 9)"
    )
    (tmp_path / "beside.py").write_text(f"import os\ndef strike(P):\n    {kill}")
    arguments = ("--all", 5, "--family", edge_file(tmp_path, "import beside; beside.strike(P)"))
    with distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        scheduler_port=0,
        dashboard_address="127.0.0.1:0",
    ) as cluster:
        process = start("audit", "--json", *arguments, "--scheduler", cluster.scheduler_address)
        stdout, stderr = process.communicate(timeout=120)
    assert mark.exists()
    assert (process.returncode, stderr) == (1, "")
    assert stdout == sweep(*arguments).stdout


def test_one_family_needs_no_list():
    assert list(audit(nx.cycle_graph(5), "clique")) == ["clique-valid", "clique-facet"]


def test_a_large_graph_is_skipped_before_any_instance_is_decided(monkeypatch):
    monkeypatch.setattr(GraphCheck, "valid", lambda *_: pytest.fail("an instance was decided"))
    result = audit(nx.cycle_graph(16), families=["block", "2rank"], max_instances=300)
    assert (result.graphs, result.skipped) == (0, 1)
