"""Branch-and-cut for any objective, against every coloring."""

import random
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from polycheck.branch_and_cut import maximize
from polycheck.families.paper import block, outside_neighborhood
from polycheck.polytope.polytope import Polytope
from polycheck.support.errors import InputError, LimitError
from polycheck.support.limits import time_limit
from tests import oracle


@pytest.mark.parametrize("cuts", ["all", "classic", "none"])
@settings(max_examples=15)
@given(oracle.graphs(largest=5), st.integers(0, 10**6))
def test_the_maximum_is_that_over_the_colorings(cuts, graph, seed):
    P, draw = Polytope(graph), random.Random(seed)
    variables = [P.x[v, j] for v in graph for j in P.colors] + [P.w[j] for j in P.colors]
    costs = [Fraction(draw.randint(-9, 9), draw.choice([1, 3])) for _ in variables]
    objective = P.sum(c * variable for c, variable in zip(costs, variables, strict=True)) + 7

    def value(coloring):
        return 7 + sum(
            c for c, one in zip(costs, oracle.vector(graph, coloring), strict=True) if one
        )

    best = max(map(value, oracle.colorings(graph)))
    found = maximize(P, objective, cuts=cuts)
    assert found.status == "optimal"
    assert found.value == found.bound == value(found.coloring) == best
    assert oracle.is_equitable(graph, found.coloring)

    assert maximize(P, objective, cuts=cuts, threshold=best).bound == best
    just_below = best - Fraction(1, 10**9)
    assert maximize(P, objective, cuts=cuts, threshold=just_below).value == best


def test_symmetry_breaking_is_off():
    P = Polytope(nx.path_graph(6))
    assert maximize(P, P.sum(P.x[v, 6 - v] for v in P.vertices)).value == 6


def test_validity_is_decided_on_a_graph_too_large_to_scan():
    P = Polytope(nx.gnp_random_graph(34, 0.8, 1))
    valid = maximize(
        P, outside_neighborhood.outside_neighborhood.inequality(P, 0, 12).excess, threshold=0
    )
    assert valid.status != "limit"
    assert valid.bound <= 0
    invalid = maximize(P, block.AS_PRINTED.inequality(P, 0, 30).excess, threshold=0)
    assert invalid.value > 0
    assert oracle.is_equitable(P.graph, invalid.coloring)


def test_an_easy_counterexample_needs_no_search():
    P = Polytope(nx.gnp_random_graph(40, 0.5, 1))
    found = maximize(P, P.x.sum(P.vertices, 1) + P.x[5, 2] + P.x[6, 3], threshold=6)
    assert (found.status, found.nodes) == ("decided", 0)
    assert found.value > 6
    assert oracle.is_equitable(P.graph, found.coloring)


@pytest.mark.parametrize("threshold", [-(10**400), 10**400])
def test_a_far_threshold_is_decided(threshold):
    P = Polytope(nx.cycle_graph(5))
    assert maximize(P, P.x[0, 2], threshold=threshold).status != "limit"


def test_only_the_ratios_of_coefficients_are_limited():
    P = Polytope(nx.cycle_graph(5))
    assert maximize(P, 10**400 * (P.x[0, 1] + P.x[2, 1]) + 1).value == 2 * 10**400 + 1
    assert maximize(P, P.sum([5])).value == 5
    with pytest.raises(LimitError, match="floating-point"):
        maximize(P, 10**9 * P.x[0, 1] + P.x[2, 1])


@pytest.mark.parametrize("seed", [-1, 2**31, 0.5])
def test_a_seed_out_of_range_is_refused(seed):
    P = Polytope(nx.cycle_graph(5))
    with pytest.raises(InputError, match="the seed must be"):
        maximize(P, P.x[0, 1], seed=seed)


def test_at_the_time_limit_the_bound_still_holds():
    P = Polytope(nx.petersen_graph())
    with time_limit(0):
        found = maximize(P, P.x.sum(P.vertices, 1))
    assert found.status == "limit"
    assert found.value < 4 <= found.bound
