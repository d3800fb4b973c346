"""The transportation problem: to put each vertex into a group, for the largest total gain."""

from collections import deque
from collections.abc import Sequence

from polycheck.certificates.verifier.effort import Effort


def best_assignment(
    gains: Sequence[dict[int, int]], least: Sequence[int], most: Sequence[int], effort: Effort
) -> list[int] | None:
    """Return each vertex's group in an optimum, or None if no assignment has the right sizes.

    ``gains[v]`` has the gain for each group that v may join, and there must be at least one. Group
    g must get ``least[g]`` to ``most[g]`` vertices. Each vertex too few or too many costs a fine
    that outweighs all gains, so an optimum has the right sizes if any assignment has.

    This is the method of successive shortest paths. Every vertex starts in a best group, so no
    cycle of moves gains anything. Moving vertices along a best chain keeps that so. When no chain
    gains either, the assignment is optimal.
    """
    groups = range(len(least))
    fine = 1 + sum(max(gain.values()) - min(gain.values()) for gain in gains)
    places = [0] * len(gains)
    held: list[set[int]] = [set() for _ in groups]
    for v in sorted(range(len(gains)), key=lambda v: len(gains[v])):
        # Of the vertex's best groups, take the one that lacks the most vertices.
        _, _, places[v] = max([(c, least[g] - len(held[g]), g) for g, c in gains[v].items()])
        held[places[v]].add(v)

    def saving(g: int, size: int) -> int:
        """Return what a group saves in fines if it goes from this size to one less."""
        return fine * ((size > most[g]) - (size <= least[g]))

    while True:
        worth = [saving(g, len(held[g])) for g in groups]
        arrivals = _best_chains(gains, held, worth, effort)
        profit, end = max((worth[g] - saving(g, len(held[g]) + 1), g) for g in groups)
        if profit <= 0:
            return places if all(least[g] <= len(held[g]) <= most[g] for g in groups) else None
        while end in arrivals:
            v = arrivals[end]
            held[places[v]].remove(v)
            held[end].add(v)
            places[v], end = end, places[v]


def _best_chains(
    gains: Sequence[dict[int, int]], held: list[set[int]], worth: list[int], effort: Effort
) -> dict[int, int]:
    """Raise ``worth[g]`` to that of the best chain of moves that ends in g, by Bellman-Ford.

    Return for each group the vertex that moves into it last, if its best chain has any move.
    """
    arrivals: dict[int, int] = {}
    queue = deque(sorted(range(len(held)), key=worth.__getitem__, reverse=True))
    while queue:
        g = queue.popleft()
        effort.spend(20 + len(held[g]) * (3 + len(held)))
        for v in held[g]:
            without = worth[g] - gains[v][g]
            for h, gain in gains[v].items():
                if without + gain > worth[h]:
                    worth[h], arrivals[h] = without + gain, v
                    if h not in queue:
                        queue.append(h)
    return arrivals
