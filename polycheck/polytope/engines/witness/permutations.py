"""The tight colorings that come from one, the *anchor*, by permuting its lone vertices' colors.

A vertex is *lone* if it is alone in its class. The permutations that stay tight are the optimal
solutions of an assignment problem, so their affine hull is known without listing them. It is the
anchor plus the cycle space of the *usable* pairs of a vertex and a color, which are those that
occur in some optimal solution.
"""

from collections.abc import Iterator

from polycheck._native import loops
from polycheck.graphs.bitsets import members
from polycheck.polytope.engines.witness.search import Colors
from polycheck.solver.components import components
from polycheck.support.limits import poll


class TightPermutations:
    """These permutations as a digraph on the lone vertices, with u → v if u can take v's color.

    Each arc lies on a cycle, and passing the colors along a cycle gives a tight coloring.
    ``dimension`` is that of the affine hull of all these colorings.
    """

    def __init__(self, form: loops.Form, anchor: Colors) -> None:
        self._anchor, n = anchor, len(anchor)
        arcs = form.tight_arcs(anchor)
        self.usable = [u * n + anchor[v] - 1 for u, v in arcs]
        """The positions of the x[v,j] of the usable pairs."""
        self._heads = {u: 0 for u, _ in arcs}  # For each u, the bit set of the other v with u → v.
        for u, v in arcs:
            if u != v:
                self._heads[u] |= 1 << v
        lone = sum(1 << u for u in self._heads)
        self._roots = [next(members(part)) for part in components(lone, self._heads.__getitem__)]
        self.dimension = len(arcs) - 2 * len(self._heads) + len(self._roots)

    def basis(self) -> Iterator[Colors]:
        """Yield ``dimension`` tight colorings that are, with the anchor, affinely independent.

        They come from the cycles of an ear decomposition. Each cycle has an arc that no earlier one
        has, and returns along arcs that earlier ones have covered.
        """
        covered = dict.fromkeys(self._heads, 0)
        for root in self._roots:
            reached, order = 1 << root, [root]
            for u in order:
                while fresh := self._heads[u] & ~covered[u]:
                    poll()
                    ear = _path(self._heads, next(members(fresh)), reached)
                    order += ear[:-1]
                    reached |= sum(1 << v for v in ear[:-1])
                    cycle = [*ear[:-1], *_path(covered, ear[-1], 1 << u)]
                    colors = self._anchor.copy()
                    for tail, head in zip([u, *cycle[:-1]], cycle, strict=True):
                        covered[tail] |= 1 << head
                        colors[tail] = self._anchor[head]
                    yield colors


def _path(heads: dict[int, int], start: int, goals: int) -> list[int]:
    """Return a shortest path from a vertex to the bit set ``goals``, which it must reach."""
    if goals >> start & 1:
        return [start]
    paths, seen = [[start]], 1 << start
    for path in paths:
        if arrived := heads[path[-1]] & goals:
            return [*path, next(members(arrived))]
        paths += ([*path, v] for v in members(heads[path[-1]] & ~seen))
        seen |= heads[path[-1]]
    raise AssertionError("an arc between lone vertices lies on no cycle")
