"""Graphs and answers for the solver's tests. Nothing here imports polycheck."""

import itertools
import random

import networkx as nx
from hypothesis import strategies as st

from tests import oracle


@st.composite
def graphs(draw, largest=8):
    """Graphs of every density, often with twins, which the plain strategy seldom gives."""
    n = draw(st.integers(1, largest))
    rng = draw(st.randoms(use_true_random=True))
    return blown_up(n, rng.randint(1, n) if draw(st.booleans()) else n, rng.random(), rng)


def blown_up(n, kinds, density, rng):
    """A random graph on ``kinds`` vertices, each replaced by a stable set or a clique."""
    kind = [*range(kinds), *(rng.randrange(kinds) for _ in range(n - kinds))]
    rng.shuffle(kind)
    pairs = itertools.combinations_with_replacement(range(kinds), 2)
    joined = {(a, b) for a, b in pairs if rng.random() < (0.3 if a == b else density)}
    graph = nx.empty_graph(n)
    for u, v in itertools.combinations(graph, 2):
        if tuple(sorted((kind[u], kind[v]))) in joined:
            graph.add_edge(u, v)
    return graph


def feasible_ks(graph):
    return {len(classes) for classes in oracle.partitions(graph)}


def is_feasible(graph, k):
    """Decide k by a plain search in Python, for graphs too large to list every partition."""
    small, large_classes = divmod(len(graph), k)
    failed = set()

    def stable_sets(chosen, candidates, size):
        if len(chosen) == size:
            yield chosen
        for i, v in enumerate(candidates if len(chosen) < size else ()):
            later = [u for u in candidates[i + 1 :] if u not in graph[v]]
            yield from stable_sets(chosen | {v}, later, size)

    def cover(rest, wanted):
        if not rest or (rest, wanted) in failed:
            return not rest
        v = max(rest, key=graph.degree)
        others = [u for u in rest if u != v and u not in graph[v]]
        for size, left in (
            (small, (wanted[0] - 1, wanted[1])),
            (small + 1, (wanted[0], wanted[1] - 1)),
        ):
            if min(left) >= 0 and any(
                cover(rest - s, left) for s in stable_sets({v}, others, size)
            ):
                return True
        failed.add((rest, wanted))
        return False

    return cover(frozenset(graph), (k - large_classes, large_classes))


def is_k_coloring(graph, colors, k):
    """Whether a list of colors by position, under any names, is an equitable k-coloring."""
    names = {color: j for j, color in enumerate(set(colors), start=1)}
    coloring = {v: names[color] for v, color in zip(graph, colors, strict=True)}
    return len(names) == k and oracle.is_equitable(graph, coloring)


# χ_eq of random_graph(70, density, i) for i = 0..9, from programs independent of polycheck.
RANDOM_70 = {
    10: [4, 4, 4, 4, 4, 4, 4, 4, 4, 4],
    30: [8, 8, 8, 8, 8, 8, 8, 8, 8, 8],
    50: [12, 11, 12, 12, 12, 11, 12, 12, 12, 12],
    70: [18, 17, 17, 17, 17, 18, 18, 18, 18, 18],
    90: [29, 28, 29, 36, 30, 27, 29, 29, 28, 28],
}


def random_graph(n, density, index):
    return nx.gnp_random_graph(n, density / 100, seed=1000 * density + index)


def planted_graph(n, k, density, seed):
    """A random graph less the edges inside the classes of a random equitable k-coloring."""
    graph = nx.gnp_random_graph(n, density / 100, seed=seed)
    colors = random.Random(seed).sample(range(n), n)
    graph.remove_edges_from([(u, v) for u, v in graph.edges if (colors[u] - colors[v]) % k == 0])
    return graph
