"""Greedy constructions of cliques, and of sets whose stability number is at most 2.

A graph is given by its ``adjacency``, and a set of vertices by an integer, as in ``bitsets``.
"""

from collections.abc import Iterable, Iterator, Sequence

from polycheck.graphs.bitsets import members


def grow_clique(adjacency: Sequence[int], allowed: int, order: Iterable[int] = ()) -> int:
    """Return a clique that is maximal among the ``allowed`` vertices.

    The vertices of ``order`` are tried first, and then the others, from the lowest position up.

    >>> path = [0b010, 0b101, 0b010]
    >>> bin(grow_clique(path, 0b111)), bin(grow_clique(path, 0b111, [2]))
    ('0b11', '0b110')
    """
    clique, preferred = 0, iter(order)
    while allowed:
        v = next(preferred, None)
        if v is None:
            v = next(members(allowed))
        if allowed >> v & 1:
            clique |= 1 << v
            allowed &= adjacency[v]
    return clique


def grow_two_rank(adjacency: Sequence[int], allowed: int, order: Iterable[int]) -> int:
    """Return a set with no three mutually non-adjacent vertices.

    The ``allowed`` vertices of ``order`` are taken in turn, but none that would make such a triple.
    """
    chosen = 0
    for v in order:
        if allowed >> v & 1:
            for u in members(chosen & ~adjacency[v]):
                allowed &= adjacency[u] | adjacency[v]
            chosen |= 1 << v
            allowed &= ~chosen
    return chosen


def edge_clique_cover(adjacency: Sequence[int]) -> Iterator[int]:
    """Yield maximal cliques that together hold every edge."""
    uncovered = list(adjacency)  # The edges that are in no clique yet.
    for u in range(len(adjacency)):
        while uncovered[u]:
            clique, allowed = 1 << u, adjacency[u]
            while allowed:
                v = max(members(allowed), key=lambda v: (uncovered[v] & clique).bit_count())
                clique |= 1 << v
                allowed &= adjacency[v]
            for v in members(clique):
                uncovered[v] &= ~clique
            yield clique
