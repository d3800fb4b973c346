import networkx as nx
import pytest

from polycheck import Polytope, audit, check_families
from polycheck.graphs.formats.graph6 import to_graph6
from tests.commandline import run


def g6(graph):
    return f"g6:{to_graph6(graph)}"


@pytest.mark.parametrize("options", [(), ("--plain",), ("--colors", "3..4")])
def test_the_witness_engine_gives_the_survey_of_the_scan(options):
    graph = g6(nx.gnp_random_graph(7, 0.4, seed=2))
    words = ("facets", "--json", "--list", "--jobs", 1, "--sample", 5, *options, graph)
    assert run(*words, "--method", "witness").record == run(*words).record


def test_a_sample_is_part_of_the_whole_survey_and_follows_the_seed():
    def entries(*options):
        record = run("facets", "--json", "--list", "--family", "scolor", *options, "g6:E??G").record
        return record["families"]["scolor"]["list"]

    whole, sample = entries(), entries("--sample", 9)
    assert len(sample) == 9 and all(entry in whole for entry in sample)
    assert sample == entries("--sample", 9, "--seed", 0) != entries("--sample", 9, "--seed", 1)


def test_a_large_graph_is_refused_with_advice_that_works():
    words = ("facets", "--jobs", 1, "--family", "clique", g6(nx.gnp_random_graph(36, 0.6, seed=1)))
    refused = run(*words, "--max-instances", 100)
    assert (refused.status, "--sample" in refused.stderr) == (3, True)
    record = run(*words, "--sample", 3, "--json").record["families"]["clique"]
    assert (record["facets"], record["promised"], record["undecided"]) == (3, 3, 0)
    assert "A facet of clique" in run(*words, "--sample", 1).stdout


def test_a_failure_on_a_large_graph_is_shrunk_to_a_small_one():
    tally = audit(nx.cycle_graph(40), claims=["block-valid"], sample=2)["block-valid"]
    assert (tally.cases, tally.failures) == (2, 2)
    assert (tally.counterexample.size, tally.counterexample.minimal) == ((5, 1), True)


def test_the_paper_promises_nothing_on_another_polytope():
    survey = check_families(Polytope(nx.cycle_graph(5), equitable=False))
    assert list(survey)[:2] == ["clique", "block"] and "scolor" not in survey
    assert survey["clique"].facets and not any(o.promised for o in survey["clique"].outcomes)
    assert "plain coloring polytope" in str(survey) and "plain" in survey.latex()
