from itertools import combinations, islice

import networkx as nx
import pytest

from polycheck.graphs import generate
from polycheck.graphs.generate import all_graphs, random_graphs
from polycheck.support.errors import InputError, LimitError


@pytest.mark.parametrize(("n", "count"), list(enumerate([1, 1, 2, 4, 11, 34, 156, 1044])))
def test_all_graphs_are_counted_as_in_oeis_a000088(n, count):
    graphs = all_graphs(n)
    assert len(graphs) == count
    assert all(list(graph) == list(range(n)) for graph in graphs)
    assert [graph.size() for graph in graphs] == sorted(graph.size() for graph in graphs)


def test_no_two_are_isomorphic():
    assert not any(nx.is_isomorphic(*pair) for pair in combinations(all_graphs(5), 2))


def test_samples_are_seeded_and_lazy():
    def sample(count, seed):
        return [list(graph.edges) for graph in islice(random_graphs(8, count, seed), 5)]

    assert sample(5, seed=1) == sample(10**15, seed=1) != sample(5, seed=2)


def test_densities():
    fixed = [nx.density(graph) for graph in random_graphs(40, 30, 0, density=0.3)]
    drawn = [nx.density(graph) for graph in random_graphs(40, 30, 0)]
    assert 0.2 < min(fixed) < max(fixed) < 0.4
    assert min(drawn) < 0.3 < 0.7 < max(drawn)


def test_bad_arguments_are_refused_before_any_graph_is_asked_for():
    with pytest.raises(LimitError, match="geng"):
        all_graphs(9)
    with pytest.raises(LimitError, match="limit"):
        random_graphs(10**400, 1, 0)
    for arguments in ((-1, 1, 0), (5, -1, 0), (5, 1, 0, 50), (5, 1, 0, float("nan"))):
        with pytest.raises(InputError):
            random_graphs(*arguments)


def test_adding_a_vertex_gives_each_graph_once():
    grown = list(generate._with_another_vertex(all_graphs(5)))
    assert len(grown) == 156
    for graph in all_graphs(6):
        assert any(
            nx.faster_could_be_isomorphic(graph, g) and nx.is_isomorphic(graph, g) for g in grown
        )
