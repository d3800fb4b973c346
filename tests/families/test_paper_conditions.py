"""The facet conditions, which are searches, against the paper's words over all colorings."""

import math
import random

import networkx as nx
import pytest

from polycheck import Polytope
from polycheck.families.paper import two_rank
from polycheck.families.paper.clique_neighborhood import clique_neighborhood
from polycheck.families.paper.outside_neighborhood import outside_neighborhood
from polycheck.families.paper.subneighborhood import subneighborhood
from polycheck.families.sampling import sample_instances
from tests import oracle
from tests.families import two_rank_graphs


class Words:
    """Propositions 2.4, 2.6 and 2.7 by brute force."""

    def __init__(self, graph):
        self.graph, self.n = graph, len(graph)
        self.eqcols = {k: [] for k in range(1, self.n + 1)}
        for coloring in oracle.colorings(graph):
            if (k := max(coloring.values())) <= self.n - 2:  # No condition asks for more colors.
                self.eqcols[k].append(coloring)

    def classes(self, k, j):
        return [{v for v in c if c[v] == j} for c in self.eqcols[k]]

    def tight(self, inequality, k):
        excess = inequality.excess
        return [c for c in self.eqcols[k] if excess.value(c) == 0]

    def touches_each_k(self, inequality, j):
        return all(self.tight(inequality, k) for k in range(j, self.n - 2) if self.eqcols[k])

    def subneighborhood(self, inequality, u, j, S):
        n, N = self.n, set(self.graph[u])
        alpha = max(map(len, nx.find_cliques(nx.complement(self.graph.subgraph(S)))))
        gamma = {k: min(math.ceil(n / k), alpha) for k in self.eqcols}
        steps = [math.ceil(n / i) - 1 for i in range(2, gamma[j])]
        every = [C for k in self.eqcols for C in self.classes(k, j)]
        return (
            (S == N or alpha <= math.ceil(n / j) - 1)
            and all(any(len(C & S) == gamma[k] for C in self.classes(k, j)) for k in steps)
            and all(any(len(C & S) == alpha and (C & N) - S == {v} for C in every) for v in N - S)
        )

    def outside_neighborhood(self, inequality, u, j):
        n, N = self.n, set(self.graph[u])
        outside = set(self.graph) - N - {u}
        matching = nx.max_weight_matching(nx.complement(self.graph.subgraph(N | outside)))
        return (
            any(N - set(self.graph[v]) for v in outside)
            and (n % 2 == 0 or 2 * len(matching) == n - 1)
            and all({u, v} in self.classes(n // 2, j) for v in outside)
            and all(
                any(len(C & N) == math.ceil(n / k) for C in self.classes(k, j))
                and any(u in C and len(C & outside) == n // k - 1 for C in self.classes(k, j))
                for k in range(j, n // 2 + 1)
                if n // k > n // (k + 1)
            )
            and self.touches_each_k(inequality, j)
        )

    def clique_neighborhood(self, inequality, u, j, k, Q):
        n, N, tight = self.n, set(self.graph[u]), self.tight(inequality, k)
        return (
            any(N - set(self.graph[v]) for v in Q)
            and all(
                any(c[v] == j != l and c | {v: l} in tight for c in tight for l in range(1, k + 1))
                for v in set(self.graph) - N - Q - {u}
            )
            and self.touches_each_k(inequality, j)
            and all(
                {j, l} <= {c[u] for c in self.tight(inequality, l)}
                for l in {min(math.ceil(n / i) - 1, n - 2) for i in range(1, math.ceil(n / k))}
            )
        )


@pytest.fixture(scope="module")
def graphs():
    some = [nx.gnp_random_graph(n, p, seed=3) for n in (5, 6, 7) for p in (0.35, 0.5, 0.65)]
    return [(P, Words(P.graph)) for P in map(Polytope, some) if P.in_hypothesis]


@pytest.mark.parametrize("family", [subneighborhood, outside_neighborhood, clique_neighborhood])
def test_a_condition_means_what_the_paper_says(family, graphs):
    answers = set()
    for P, words in graphs:
        for parameters, inequality in sample_instances(P, family, 30):
            expected = getattr(words, family.name.replace("-", "_"))(inequality, **parameters)
            assert family.promises(P, parameters) == expected, (P.graph.edges, parameters)
            answers.add(expected)
    assert answers == {False, True}


@pytest.mark.parametrize("condition", [1, 2, 3])
def test_the_2rank_conditions_on_graphs_built_for_them(condition):
    rng, n = random.Random(0), max(9, two_rank_graphs.SMALLEST[condition])
    answers = set()
    for _ in range(25):
        graph, S = two_rank_graphs.near_miss_or_hit(n, condition, rng)
        P, met = Polytope(graph), two_rank_graphs.conditions_met(graph, S)
        assert two_rank.promised(P, S, math.ceil(n / 2) - 1) == bool(met)
        assert two_rank.promised(P, S, math.ceil(n / 2)) == (1 in met)
        answers.add(condition in met)
    assert answers == {True, condition == 1}
    graph, S = two_rank_graphs.meeting(n, condition, rng)
    P = Polytope(graph)
    assert P.check(two_rank.two_rank.inequality(P, S, 2)).is_facet
