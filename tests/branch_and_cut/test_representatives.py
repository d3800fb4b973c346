"""The cuts of the representatives model. Its answers are tested with the other settings'."""

import networkx as nx
import numpy as np
import pytest

from polycheck.branch_and_cut.representatives_cuts import RepresentativeCuts, shortest_odd_cycle
from polycheck.polytope.polytope import Polytope
from tests.commandline import run


@pytest.mark.parametrize("seed", range(8))
def test_the_shortest_odd_cycle_is_that_of_a_listing(seed):
    graph = nx.gnp_random_graph(8, 0.3, seed)
    half = np.random.default_rng(seed).random((8, 8))
    lengths = np.where(nx.to_numpy_array(graph), half + half.T, np.inf)

    def length(cycle):
        return lengths[cycle, np.roll(cycle, 1)].sum() if cycle else np.inf

    odd = [cycle for cycle in nx.simple_cycles(graph) if len(cycle) % 2]
    assert length(shortest_odd_cycle(lengths)) == pytest.approx(min(map(length, [[], *odd])))


@pytest.mark.parametrize(
    ("graph", "family", "alpha"),
    [(nx.complete_graph(3), "clique", 1), (nx.cycle_graph(7), "odd-hole", 3)],
)
def test_a_point_of_halves_is_cut_off(graph, family, alpha):
    P = Polytope(nx.union(nx.empty_graph("u"), graph), model="representatives")
    values = np.zeros(P.variables.count)
    values[: P.n] = 1, *[0.5] * len(graph)
    (cut,) = RepresentativeCuts(P)(values)
    assert cut.family == f"representatives-{family}"
    expected = P.sum(P.r["u", v] for v in graph) <= alpha * P.r["u", "u"]
    assert cut.inequality.vector() == expected.vector()


def test_the_command_reports_the_optimum_and_a_root_bound():
    record = run("solve", "--method", "representatives", "--json", "grotzsch").record
    assert record["chi_eq"] == 4
    assert record["root_bound"] is not None
