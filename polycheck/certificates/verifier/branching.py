"""Branch and bound over the colorings with k colors, in the assignment model.

Colors that nothing tells apart form a *group*. If the edges are ignored, then to put the vertices
into the groups is a transportation problem, whose optimum bounds the form from above. If no edge
lies inside a group, that optimum is the value of a coloring, since each group's vertices can be
shared out evenly among its colors. Otherwise the search branches on a vertex: either it has none of
its group's colors, or it has one, which by symmetry may be taken to be the first.
"""

from collections import Counter
from typing import NamedTuple, TypeAlias

from polycheck.certificates.verifier.definition import ONE, Form, PolytopeDefinition, members
from polycheck.certificates.verifier.effort import Effort
from polycheck.certificates.verifier.transport import best_assignment

Column: TypeAlias = tuple[int, ...]  # A color's coefficients, by vertex.


class ColorGroup(NamedTuple):
    """A number of colors that have the same coefficients, and the vertices that may have them."""

    colors: int
    column: Column
    allowed: int


def is_ever_positive(polytope: PolytopeDefinition, k: int, form: Form, effort: Effort) -> bool:
    """Return whether a form without w is positive at some coloring with k colors."""
    n, neighbors = polytope.n, polytope.neighbors
    least, most = polytope.class_sizes(k)
    effort.spend(n * k + len(form))
    columns = [[0] * n for _ in range(k)]
    for v, j in form.keys() - {ONE}:
        columns[j - 1][v] = form[v, j]
    alike = Counter(map(tuple, columns))
    number_cost = 1 + max(map(int.bit_length, form.values()), default=0) // 500
    stack = [[ColorGroup(colors, column, 2**n - 1) for column, colors in alike.items()]]
    while stack:
        groups = stack.pop()
        effort.spend(n * (30 + 3 * len(groups)) * number_cost)
        if not _propagate(neighbors, groups):
            continue
        gains = [
            {g: column[v] for g, (_, column, allowed) in enumerate(groups) if allowed >> v & 1}
            for v in range(n)
        ]
        lower = [least * group.colors for group in groups]
        upper = [most * group.colors for group in groups]
        if (places := best_assignment(gains, lower, upper, effort)) is None:
            continue
        if form.get(ONE, 0) + sum(gains[v][g] for v, g in enumerate(places)) <= 0:
            continue
        if (chosen := _branching_vertex(neighbors, groups, places, alike)) is None:
            return True
        stack += _branches(neighbors, groups, chosen, places[chosen])
    return False


def _branches(
    neighbors: list[int], groups: list[ColorGroup], v: int, g: int
) -> list[list[ColorGroup]]:
    """Return the case that v has no color of group g, and the case that v has its first color.

    In the second case, that color becomes a group of its own, and no other group allows v.
    """
    colors, column, allowed = groups[g]
    barred = [ColorGroup(group.colors, group.column, group.allowed & ~(1 << v)) for group in groups]
    first = ColorGroup(1, column, allowed & ~neighbors[v])
    others = [barred[g]._replace(colors=colors - 1)] if colors > 1 else []
    return [
        [*groups[:g], barred[g], *groups[g + 1 :]],
        [*barred[:g], first, *others, *barred[g + 1 :]],
    ]


def _propagate(neighbors: list[int], groups: list[ColorGroup]) -> bool:
    """Bar the neighbors of each vertex that has one color left from that color, in place.

    Return False if some vertex has no color left.
    """
    done = 0
    while True:
        once = twice = 0  # The vertices that have at least one color left, and at least two.
        for colors, _, allowed in groups:
            twice |= allowed if colors > 1 else allowed & once
            once |= allowed
        if once.bit_count() < len(neighbors):
            return False
        if not (forced := once & ~twice & ~done):
            return True
        done |= forced
        for g, (colors, column, allowed) in enumerate(groups):
            for v in members(forced & allowed):
                allowed &= ~neighbors[v]
            groups[g] = ColorGroup(colors, column, allowed)


def _branching_vertex(
    neighbors: list[int], groups: list[ColorGroup], places: list[int], alike: Counter[Column]
) -> int | None:
    """Return a vertex to branch on, or None if no edge lies inside a group. Any choice is sound.

    A vertex *clashes* if a neighbor is in its group. First come the clashing vertices whose group
    gives them more than the most usual column would, then those that clash in a group with a rare
    column, and then those with the fewest groups left.
    """
    held = [0] * len(groups)
    for v, g in enumerate(places):
        held[g] |= 1 << v
    clashes = [neighbors[v] & held[g] for v, g in enumerate(places)]
    if not any(clashes):
        return None
    # A vertex is worth branching on only if its group allows one of its neighbors, a rival.
    rivals = [(neighbors[v] & groups[g].allowed).bit_count() for v, g in enumerate(places)]
    [(usual, _)] = alike.most_common(1)
    extra = [groups[g].column[v] - usual[v] for v, g in enumerate(places)]
    gaining = sum(1 << v for v, gain in enumerate(extra) if gain > 0)

    def urgency(v: int) -> tuple[int, ...]:
        colors, column, _ = groups[places[v]]
        if clashes[v] and extra[v] > 0:
            among = (clashes[v] & gaining).bit_count()
            return 2, extra[v], among > 0, -colors, among
        choices = sum([group.allowed >> v & 1 for group in groups])
        if clashes[v] and column != usual:
            return 1, -alike[column], -choices, rivals[v]
        return 0, -choices, rivals[v]

    return max((v for v, count in enumerate(rivals) if count), key=urgency)
