"""Orbits under a group that is given by its generators.

A *move* is a generator as a function, which takes an item to its image.
"""

from collections.abc import Callable, Container, Hashable, Iterator, Sequence
from typing import TypeVar

from polycheck.support.limits import poll

Item = TypeVar("Item")
Member = TypeVar("Member", bound=Hashable)


def orbit(
    start: Item,
    moves: Sequence[Callable[[Item], Item]],
    *,
    key: Callable[[Item], Hashable] | None = None,
    within: Container[Item] | None = None,
) -> Iterator[Item]:
    """Yield ``start``, and then each item that the moves lead to, the nearest first.

    Items with equal ``key`` count as one, so their images must have equal keys too. With
    ``within``, the search never leaves those items, so it may find only a part of the orbit.

    >>> list(orbit(0, [lambda i: (i + 2) % 6]))
    [0, 2, 4]
    """
    found = [start]
    seen: set[object] = {key(start) if key else start}
    yield start
    for item in found:
        poll()
        for move in moves:
            image = move(item)
            identity = key(image) if key else image
            if identity not in seen and (within is None or image in within):
                seen.add(identity)
                found.append(image)
                yield image


def orbit_leaders(
    items: Sequence[Member], moves: Sequence[Callable[[Member], Member]]
) -> list[int]:
    """For each item, return the position of the first item from which the moves lead to it.

    The search stays among the items. So items with one leader are in one orbit, and the converse
    holds if the list has the images of all its items.

    >>> orbit_leaders([3, 0, 1, 2], [lambda i: (i + 2) % 4])
    [0, 1, 0, 1]
    """
    leaders: dict[Member, int] = {}
    unplaced = set(items)
    for position, item in enumerate(items):
        if item in unplaced:
            for member in orbit(item, moves, within=unplaced):
                leaders[member] = position
                unplaced.remove(member)
    return [leaders[item] for item in items]
