import networkx as nx
import pytest

from polycheck import Polytope, check_families
from polycheck.families.paper import conjectures

GRAPHS = [nx.cycle_graph(7), nx.complete_bipartite_graph(3, 3), nx.bull_graph(), nx.path_graph(6)]


@pytest.mark.parametrize(
    ("name", "condition", "share"),
    [
        ("2rank-single", conjectures.two_rank_single, 0.9),
        ("2rank-empty", conjectures.two_rank_empty, 0.9),
        ("scolor", conjectures.scolor, 1),
        ("clique-neighborhood", conjectures.clique_neighborhood, 0.8),
    ],
)
def test_a_conjecture_promises_most_facets_and_nothing_else(name, condition, share):
    promised = facets = 0
    for P in map(Polytope, GRAPHS):
        for outcome in check_families(P, [name], jobs=1)[name].outcomes:
            facets += outcome.kind == "facet"
            if condition(P, **outcome.parameters):
                assert outcome.kind == "facet"
                promised += 1
    assert promised >= share * facets > 0
