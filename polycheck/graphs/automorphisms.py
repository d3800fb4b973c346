"""The automorphisms of a graph, as they act on its sets of vertices."""

from collections.abc import Callable, Sequence
from functools import lru_cache, partial

import pynauty

from polycheck.graphs.bitsets import members
from polycheck.support.orbits import orbit_leaders


def _nauty_graph(adjacency: Sequence[int]) -> pynauty.Graph:
    """A graph as nauty takes it."""
    neighbors = {v: list(members(mask)) for v, mask in enumerate(adjacency)}
    return pynauty.Graph(len(adjacency), False, neighbors)


def canonical_form(adjacency: Sequence[int]) -> bytes:
    """A value that two graphs with equally many vertices share exactly if they are isomorphic."""
    form: bytes = pynauty.certificate(_nauty_graph(adjacency))
    return form


def orbit_numbers(adjacency: Sequence[int], items: Sequence[tuple[int, ...]]) -> list[int]:
    """For each tuple of bit sets, a number that it shares with those known to be in its orbit.

    The search stays among the tuples. So it finds whole orbits if they hold the images of each.

    >>> orbit_numbers([0b010, 0b101, 0b010], [(0b001,), (0b010,), (0b100,)])
    [0, 1, 0]
    """
    moves = [partial(_move_each, move) for move in _generators(tuple(adjacency))]
    return orbit_leaders(items, moves)


def _move_each(move: Callable[[int], int], masks: tuple[int, ...]) -> tuple[int, ...]:
    return tuple(map(move, masks))


@lru_cache(1)
def _generators(adjacency: tuple[int, ...]) -> list[Callable[[int], int]]:
    """Generators of the group, each as a function of bit sets."""
    return [
        lru_cache(1 << 16)(lambda mask, image=image: sum(1 << image[v] for v in members(mask)))
        for image in pynauty.autgrp(_nauty_graph(adjacency))[0]
    ]
