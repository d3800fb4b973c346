import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from polycheck.solver.coloring import coloring_fault, verify_coloring
from tests import oracle


@given(oracle.graphs(largest=5), st.lists(st.integers(0, 4), min_size=5, max_size=5))
def test_the_verifier_is_the_definition(graph, colors):
    coloring = dict(zip(graph, colors, strict=False))
    assert (coloring_fault(graph, coloring) is None) == oracle.is_equitable(graph, coloring)


@pytest.mark.parametrize(
    ("colors", "k", "fault"),
    [
        ([1, 2, 1], 2, "not those of the graph"),
        ([1, 3, 1, 3], 3, "not 1..2"),
        ([1, 1, 2, 2], 2, "vertex 0 has a neighbor"),
        ([1, 2, 1, 2], 3, "2 colors, not 3"),
    ],
)
def test_a_wrong_coloring_is_rejected(colors, k, fault):
    with pytest.raises(AssertionError, match=fault):
        verify_coloring(nx.path_graph(4), dict(enumerate(colors)), k)
