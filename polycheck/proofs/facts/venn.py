"""Facts that say how counts add up over the regions of a Venn diagram.

Each set of a statement is built from *basic* sets, such as a parameter, a neighborhood or a range,
and from single named points. The basic sets cut all points other than the named ones into disjoint
*regions*. So a count over any of the sets is the sum of the counts over its named points and its
regions. For example, |S| = |S ∩ T| + |S − T| if S and T are the basic sets and no point is named.
"""

import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from polycheck.proofs.facts.fact import ByTactic, Fact, Justification, LeanTerm, Tier
from polycheck.proofs.formulas import (
    FALSE,
    V,
    difference,
    distinct,
    equal,
    if_else,
    intersection,
    member,
    neighbors,
    plus,
    set_of,
)
from polycheck.statements.tree import Apply, Node, Op

ADDS_UP = Justification("Counts over disjoint sets add up.", Tier.REGION)


class Measure(NamedTuple):
    """A count whose value ``of_set`` is the sum of its values ``of_point`` over the set's members.

    The ``lemma`` proves that in Lean.
    """

    of_set: Callable[[Node], Node]
    of_point: Callable[[Node], Node]
    lemma: LeanTerm


def basic_sets(members: Node) -> Iterator[Node]:
    """Yield the basic sets from which a set is built. V is none, and N[u] is built from N(u)."""
    match members:
        case Apply(Op.UNION | Op.INTERSECTION | Op.DIFFERENCE | Op.LISTED, parts):
            for part in parts:
                if part.sort.is_set:
                    yield from basic_sets(part)
        case Apply(Op.CLOSED_NEIGHBORS, (u,)):
            yield neighbors(u)
        case _ if members != V:
            yield members


def listed_points(members: Node) -> Iterator[Node]:
    """Yield the single points from which a set is built."""
    match members:
        case Apply(Op.UNION | Op.INTERSECTION | Op.DIFFERENCE | Op.LISTED, parts):
            for part in parts:
                yield from listed_points(part) if part.sort.is_set else (part,)
        case Apply(Op.CLOSED_NEIGHBORS, (u,)):
            yield u


def contains_region(members: Node, inside: frozenset[Node]) -> bool:
    """Return whether a set contains the region that lies in exactly the basic sets ``inside``.

    If it does not, the set is disjoint from that region.
    """
    match members:
        case Apply(Op.ALL_VERTICES):
            return True
        case Apply(Op.UNION | Op.LISTED, parts):
            return any(part.sort.is_set and contains_region(part, inside) for part in parts)
        case Apply(Op.INTERSECTION, parts):
            return all(contains_region(part, inside) for part in parts)
        case Apply(Op.DIFFERENCE, (first, second)):
            return contains_region(first, inside) and not contains_region(second, inside)
        case Apply(Op.CLOSED_NEIGHBORS, (u,)):
            return neighbors(u) in inside
    return members in inside


class VennDiagram:
    """Some named points, and the regions into which some sets cut all other points.

    Every point that one of the ``sets`` lists must be among the ``points``. The ``universe`` is V
    for vertices. For numbers it is None, and the infinite region outside all sets is left out.
    """

    def __init__(self, points: Sequence[Node], sets: Iterable[Node], universe: Node | None) -> None:
        self.points, self._universe = points, universe
        self.basic = distinct(basic for members in sets for basic in basic_sets(members))

    @property
    def part_count(self) -> int:
        """The number of named points and regions, with the outer region counted in any case."""
        return len(self.points) + (1 << len(self.basic))

    @cached_property
    def regions(self) -> dict[frozenset[Node], Node]:
        """The formula of each region, under the basic sets that contain the region."""
        regions = {}
        for choice in itertools.product((True, False), repeat=len(self.basic)):
            inside = list(itertools.compress(self.basic, choice))
            start = inside[0] if inside else self._universe
            if start is None:
                continue
            region = start
            for basic, is_inside in zip(self.basic, choice, strict=True):
                if basic != start:
                    region = intersection(region, basic) if is_inside else difference(region, basic)
            regions[frozenset(inside)] = _without(region, self.points)
        return regions

    def regions_in(self, members: Node) -> list[Node]:
        """Return the regions that make up one of the sets, apart from its named points."""
        return [
            region for inside, region in self.regions.items() if contains_region(members, inside)
        ]

    def split(self, members: Node, measure: Measure) -> Iterator[Fact]:
        """Yield the facts that split the measure of one of the sets by named points and regions."""
        # The named points are taken out one at a time, since two names may mean the same point.
        # The measure falls by a point's share if the point was still in the set, and else stays.
        rest = members
        for count, point in enumerate(self.points, start=1):
            if (was_inside := member(point, rest)) == FALSE:
                continue
            before, rest = rest, _without(members, self.points[:count])
            old, new = measure.of_set(before), measure.of_set(rest)
            falls = equal(old, plus(new, measure.of_point(point)))
            lemma: LeanTerm = ("adds_point", measure.lemma, before, point, rest, ByTactic())
            yield Fact(ADDS_UP, if_else(was_inside, falls, equal(old, new)), lemma)

        # What remains is the disjoint union of the regions that the set contains.
        regions = self.regions_in(members)
        if regions != [rest]:
            total = plus(*map(measure.of_set, regions))
            lemma = ("adds_regions", measure.lemma, rest, [*regions], "(by partition)")
            yield Fact(ADDS_UP, equal(measure.of_set(rest), total), lemma)


def _without(members: Node, points: Sequence[Node]) -> Node:
    return difference(members, set_of(*points)) if points else members
