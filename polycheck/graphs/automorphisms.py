"""Isomorphisms and automorphisms of graphs, which nauty computes.

A graph is given by its ``adjacency``, and a set of vertices by an integer, as in ``bitsets``.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache, partial

import pynauty

from polycheck.graphs.bitsets import members
from polycheck.support.orbits import orbit_leaders


def _nauty_graph(adjacency: Sequence[int]) -> pynauty.Graph:
    neighbors = {v: list(members(mask)) for v, mask in enumerate(adjacency)}
    return pynauty.Graph(len(adjacency), False, neighbors)


def canonical_form(adjacency: Sequence[int]) -> bytes:
    """Return a value that two graphs of one order share if and only if they are isomorphic."""
    form: bytes = pynauty.certificate(_nauty_graph(adjacency))
    return form


def orbit_numbers(adjacency: Sequence[int], items: Sequence[tuple[int, ...]]) -> list[int]:
    """Number some tuples of vertex sets, so that those with equal numbers are in one orbit.

    The orbits are those of the graph's automorphisms. The search stays among the given tuples, so
    tuples in one orbit are sure to get equal numbers only if the list has the images of all its
    tuples.

    >>> orbit_numbers([0b010, 0b101, 0b010], [(0b001,), (0b010,), (0b100,)])
    [0, 1, 0]
    """
    moves = [partial(_move_each, move) for move in _generators(tuple(adjacency))]
    return orbit_leaders(items, moves)


def _move_each(move: Callable[[int], int], masks: tuple[int, ...]) -> tuple[int, ...]:
    return tuple(map(move, masks))


@lru_cache(1)
def _generators(adjacency: tuple[int, ...]) -> list[Callable[[int], int]]:
    """Return generators of the automorphism group, each as a function from sets to sets."""
    return [
        lru_cache(1 << 16)(lambda mask, image=image: sum(1 << image[v] for v in members(mask)))
        for image in pynauty.autgrp(_nauty_graph(adjacency))[0]
    ]
