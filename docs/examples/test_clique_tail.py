from clique_tail import clique_tail

from polycheck.testing import assert_facets, assert_valid, for_all_graphs


@for_all_graphs(max_vertices=7)
def test_clique_tail(graph):
    assert_valid(clique_tail, graph)
    assert_facets(clique_tail, graph)
