import itertools
import math

import networkx as nx
import numpy as np
from hypothesis import given, settings

from polycheck import Inequality, Polytope
from tests import forms


def group(graph):
    """Each pair of a vertex and a color permutation that keeps the colorings, as variable maps."""
    n, points = len(graph), forms.points(graph)
    known = set(map(tuple, points.tolist()))
    identity = tuple(range(n))

    def on_variables(vertices, colors):
        return [v * n + j for v in (*vertices, n) for j in colors] + [n * n + n]

    def keeps(*permutations):
        return set(map(tuple, points[:, on_variables(*permutations)].tolist())) == known

    everything = list(itertools.permutations(identity))
    automorphisms = [p for p in everything if keeps(p, identity)]
    return [on_variables(p, q) for q in everything if keeps(identity, q) for p in automorphisms]


@given(forms.graph_and_vector(largest=4))
@settings(max_examples=60)
def test_orbits_match_the_brute_force_group(case):
    graph, vector = case
    P, points, elements = Polytope(graph), forms.points(graph), group(graph)
    symmetry = P.symmetry

    def inequality(entries):
        return Inequality.from_vector(P.variables, list(entries))

    assert symmetry.order == len(elements)
    assert all([*g, P.variables.count] in elements for g in symmetry.generators)
    images = [np.array(vector)[element] for element in elements]
    slacks = {tuple(points @ image) for image in images}
    assert symmetry.orbit_size(inequality(vector)) == len(slacks)
    key = symmetry.orbit_key(inequality(vector))
    assert symmetry.orbit_key(inequality(3 * images[-1] + P.equations[-1].vector())) == key
    shuffled = np.array([*vector[-2::-1], vector[-1]])
    if math.gcd(*(points @ shuffled)) == math.gcd(*(points @ vector)):
        same = tuple(points @ shuffled) in slacks
        assert (symmetry.orbit_key(inequality(shuffled)) == key) == same


def test_an_order_too_large_for_a_float_is_exact():
    assert Polytope(nx.complete_graph(20)).symmetry.order == math.factorial(20) ** 2
