"""Well-known 0/1 polytopes, as arrays of points, and files that hold them."""

from collections.abc import Callable
from itertools import combinations, permutations, product
from typing import NamedTuple

import numpy as np


def cube(d):
    return np.array(list(product((0, 1), repeat=d)))


def cross_polytope(d):
    """Return the unit vectors and their complements."""
    return np.vstack([np.eye(d, dtype=int), 1 - np.eye(d, dtype=int)])


def birkhoff(n):
    """Return the n by n permutation matrices."""
    return np.array([np.eye(n, dtype=int)[list(p)].ravel() for p in permutations(range(n))])


def cuts(n):
    """Return the cuts of the complete graph on n vertices, with a variable for each edge."""
    sides = cube(n)[: 2 ** (n - 1)]
    return np.array([[s[u] ^ s[v] for u, v in combinations(range(n), 2)] for s in sides])


def orderings(n):
    """Return the linear orders of n items, with a variable for each pair."""
    pairs = list(combinations(range(n), 2))
    return np.array([[p[u] < p[v] for u, v in pairs] for p in permutations(range(n))], int)


def tours(n):
    """Return the tours of the symmetric traveling salesman problem on n cities."""
    cycles = [(n - 1, *p, n - 1) for p in permutations(range(n - 1)) if p[0] < p[-1]]
    edges = [{frozenset(cycle[i : i + 2]) for i in range(n)} for cycle in cycles]
    return np.array([[{*e} in tour for e in combinations(range(n), 2)] for tour in edges], int)


def bell(m, n):
    """Return the deterministic strategies of two parties with m and n two-valued measurements."""
    return np.array([[*a, *b, *np.outer(a, b).ravel()] for a in cube(m) for b in cube(n)])


def stable_sets(graph):
    points = cube(len(graph))
    for u, v in graph.edges:
        points = points[points[:, u] + points[:, v] < 2]
    return points


def knapsack(weights, capacity):
    points = cube(len(weights))
    return points[points @ weights <= capacity]


class Known(NamedTuple):
    """A function that lists a polytope's points, and the counts that are published for it."""

    build: Callable
    points: int
    dimension: int
    facets: int


CLASSIC = {
    "cut6": Known(lambda: cuts(6), 32, 15, 368),
    "bell33": Known(lambda: bell(3, 3), 64, 15, 684),
    "ordering6": Known(lambda: orderings(6), 720, 15, 910),
    "cut7": Known(lambda: cuts(7), 64, 21, 116_764),
    "tours8": Known(lambda: tours(8), 2_520, 20, 194_187),
    "ordering7": Known(lambda: orderings(7), 5_040, 21, 87_472),
}

# These take too long for the test suite. Only the benchmark computes them.
LARGE = {
    "bell44": Known(lambda: bell(4, 4), 256, 24, 36_391_264),
    "tours9": Known(lambda: tours(9), 20_160, 27, 42_104_442),
    "cut8": Known(lambda: cuts(8), 128, 28, 217_093_472),
}


def shuffled(points, seed=0):
    """Put the points, and also their coordinates, in a seeded random order."""
    random = np.random.default_rng(seed)
    return random.permutation(random.permutation(points), axis=1)


def rows(points, prefix=""):
    return "".join(prefix + " ".join(map(str, point)) + "\n" for point in points.tolist())


def poi(points):
    """Return the text of a PORTA file with these points."""
    return f"DIM = {points.shape[1]}\n\nCONV_SECTION\n{rows(points)}END\n"
