import re
import shlex

import networkx as nx
import pytest

from polycheck import audit, family
from tests.commandline import run

TRIANGLE = """\
from polycheck import family

@family
def wedge(P):
    for u in P.vertices:
        if len(P.neighbors(u)) == 2 and P.alpha(P.neighbors(u)) == 1:
            yield {"u": u}, P.x[u, 1] <= 0
"""


@pytest.fixture
def wedge(tmp_path):
    """A family that is invalid just on graphs with a triangle that has a vertex of degree 2."""
    (tmp_path / "wedge.py").write_text(TRIANGLE)
    return lambda *words: run("audit", "--jobs", 1, "--family", tmp_path / "wedge.py", *words)


def test_a_counterexample_is_shrunk_and_says_where_it_stands(wedge):
    example = wedge("--all", 5, "--json").record["counterexample"]
    assert (example["graph6"], example["minimal"]) == ("Bw", True)
    assert example["smallest_among"] == "all graphs on 5 vertices"
    assert len(nx.from_graph6_bytes(example["shrunk_from"].encode())) == 5
    assert run(*shlex.split(example["command"])[1:]).status == 1
    assert wedge("--all", 5, "--json", "--no-shrink").record["counterexample"]["n"] == 5


@pytest.mark.parametrize(
    ("options", "graphs", "among"),
    [
        ("--all 1..4", 18, "all graphs"),
        ("--all 4 --all 3 --all 3", 15, "all graphs on 3 or 4 vertices"),
        ("--all 1..3 --sample 2", 7, "the samples on the 7 graphs tried"),
        ("--all 1..3 --model ordered", 7, "the 7 graphs tried"),
        ("--random 4..5 --count 9", 18, "the 18 graphs tried"),
    ],
)
def test_only_an_exhaustive_sweep_calls_its_example_the_smallest(wedge, options, graphs, among):
    record = wedge(*options.split(), "--json").record
    assert (record["graphs"], record["counterexample"]["smallest_among"]) == (graphs, among)
    assert ("may exist" in " ".join(wedge(*options.split()).stdout.split())) == (
        among != "all graphs"
    )


@pytest.mark.parametrize("sizes", ["0", "5..3", "five", "3..", "3-5"])
def test_a_bad_range_is_refused(sizes):
    outcome = run("audit", "--all", sizes)
    assert (outcome.status, "such as 5..7" in outcome.stderr) == (2, True)


def test_shrinking_passes_over_graphs_on_which_a_family_is_not_defined():
    @family
    def third(P):
        yield {}, P.x[2, 1] <= 0

    assert audit(nx.cycle_graph(6), third)["third-valid"].counterexample.graph6 == "B?"


def test_a_missed_facet_is_shown_and_is_one():
    outcome = run("audit", "--json", "--jobs", 1, "--claim", "block-facet-repaired", "g6:EhEG")
    example = outcome.record["missed_example"]
    assert (outcome.status, example["n"], example["parameters"]["j"]) == (0, 5, 2)
    assert run(*shlex.split(example["command"])[1:], "--json", "--method", "enumerate").record[
        "facet"
    ]


def test_a_missed_facet_does_not_read_as_a_verdict_on_its_claim():
    result = audit(nx.cycle_graph(5), claims=["block-facet"], shrink=False)
    headings = [line for line in str(result).splitlines() if line.startswith("block-facet ")]
    _, failure, miss = headings  # The first is the row of the table.
    assert failure.startswith("block-facet FAILS: the claim")
    assert miss == "block-facet misses a facet, which does not meet its condition"
    in_red = [text.split(":")[0] for text, is_failure in result.paragraphs() if is_failure]
    assert in_red == [headings[0], "block-facet FAILS"]


def test_each_listed_claim_names_its_subject():
    for record in run("audit", "--list", "--json").records:
        subject = re.sub(r"-(valid|facet|dominates|dimension).*", "", record["claim"])
        assert subject in record["statement"]


def test_latex_keeps_the_examples_and_escapes_labels():
    graph = nx.relabel_nodes(nx.cycle_graph(5), {0: "a_%"})
    text = audit(graph, claims=["block-facet"]).latex()
    assert "Smallest counterexample" in text and "Smallest missed facet" in text
    assert text.count(r"\le") == 2
    assert r"a\_\%" in text and "a_%" not in text


def test_each_of_two_conditions_counts():
    @family
    def edge(P):
        for j in P.colors:
            yield {"j": j}, P.x[0, j] + P.x[1, j] <= P.w[j]

    edge.facet_when(lambda P, j: j == P.n)
    edge.facet_when(lambda P, j: j == 1)
    result = audit(nx.cycle_graph(5), edge, shrink=False)
    counts = {id: (tally.cases, tally.failures) for id, tally in result.items() if "facet" in id}
    assert counts == {"edge-facet": (2, 1), "edge-facet-1": (1, 1), "edge-facet-2": (1, 0)}


def test_on_another_polytope_the_command_names_it():
    @family
    def half(P):
        yield {}, 2 * P.x.sum(P.vertices, 2) <= P.n + 1

    assert audit(nx.empty_graph(4), half)["half-valid"].status == "holds"
    example = audit(nx.empty_graph(4), half, equitable=False)["half-valid"].counterexample
    assert example.command.endswith("--plain")
    assert run(*shlex.split(example.command)[1:]).status == 1


def test_the_claims_about_the_plain_polytope():
    records = run("audit", "--json", "--jobs", 1, "--plain", "--all", "1..4").records
    assert {record["status"] for record in records} == {"holds"}
    assert {"dimension", "2rank-empty-valid-repaired"} <= {record["claim"] for record in records}
    assert not any(record["claim"].startswith("scolor") for record in records)
    assert all(record["polytope"]["plain"] for record in records)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("audit --plain --claim clique-facet", "is not about the plain coloring polytope"),
        ("audit --colors 3 --claim dimension", "with exactly 3 colors"),
        ("audit --plain --family scolor", "is stated for the equitable coloring polytope"),
        ("facets --model representatives --family clique", "in the representatives model"),
    ],
)
def test_what_makes_no_sense_on_a_polytope_gets_a_message(words, message):
    outcome = run(*words.split(), "g6:Dhc")
    assert (outcome.status, outcome.stdout, message in outcome.stderr) == (2, "", True)
