"""Venn diagrams: how the counts over some sets of vertices, or of numbers, add up."""

import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from polycheck.proofs import formulas as f
from polycheck.proofs.facts import Fact, From, Justification, Rank, Term
from polycheck.statements.tree import Apply, Node, Op

ADDS_UP = Justification("Counts over disjoint sets add up.", Rank.REGION)


class Measure(NamedTuple):
    """A count that adds up over disjoint sets, and the Lean proof that it does."""

    of_set: Callable[[Node], Node]
    of_point: Callable[[Node], Node]
    lemma: Term


def basic_sets(node: Node) -> Iterator[Node]:
    """The sets from which a set is built by union, intersection, difference and single points."""
    match node:
        case Apply(Op.UNION | Op.INTERSECTION | Op.DIFFERENCE | Op.LISTED, parts):
            for part in parts:
                yield from basic_sets(part) if part.sort.is_set else ()
        case Apply(Op.CLOSED_NEIGHBORS, (u,)):
            yield f.vertices_of(Op.NEIGHBORS, u)
        case _ if node != f.V:
            yield node


def listed_points(node: Node) -> Iterator[Node]:
    """The single points from which a set is built."""
    match node:
        case Apply(Op.UNION | Op.INTERSECTION | Op.DIFFERENCE | Op.LISTED, parts):
            for part in parts:
                yield from listed_points(part) if part.sort.is_set else (part,)
        case Apply(Op.CLOSED_NEIGHBORS, (u,)):
            yield u


class Diagram:
    """Some named points, and the regions into which some sets cut all other points.

    Every point that one of the sets lists must be among the ``points``. If the sets hold numbers,
    there is no region outside them all, since it would be infinite.
    """

    def __init__(self, points: Sequence[Node], sets: Iterable[Node], whole: Node | None) -> None:
        self.points, self._whole = points, whole
        self.basic = f.distinct(basic for each in sets for basic in basic_sets(each))

    @property
    def size(self) -> int:
        """About how many points and regions there are."""
        return len(self.points) + (1 << len(self.basic))

    @cached_property
    def regions(self) -> dict[frozenset[Node], Node]:
        """Each region, by the basic sets that hold it."""
        regions = {}
        for choice in itertools.product((True, False), repeat=len(self.basic)):
            inside = list(itertools.compress(self.basic, choice))
            if region := (inside[0] if inside else self._whole):
                for basic, is_inside in zip(self.basic, choice, strict=True):
                    if basic not in inside[:1]:
                        region = (f.meet if is_inside else f.without)(region, basic)
                regions[frozenset(inside)] = self._less(region, len(self.points))
        return regions

    def _less(self, members: Node, count: int) -> Node:
        """A set without the first few named points."""
        return f.without(members, f.listed(*self.points[:count])) if count else members

    def regions_in(self, members: Node) -> list[Node]:
        """The regions that make up a set, apart from the named points."""
        return [region for inside, region in self.regions.items() if holds(members, inside)]

    def split(self, members: Node, measure: Measure) -> Iterator[Fact]:
        """That a set's measure is that of the named points in it, and of its regions."""
        rest = members
        for place, point in enumerate(self.points):
            if (is_new := f.member(point, rest)) == f.FALSE:
                continue
            before, rest = rest, self._less(members, place + 1)
            whole, part = measure.of_set(before), measure.of_set(rest)
            with_point = f.equal(whole, f.plus(part, measure.of_point(point)))
            formula = f.cases(is_new, with_point, f.equal(whole, part))
            yield Fact(ADDS_UP, formula, ("adds_point", measure.lemma, before, point, rest, From()))
        regions: list[Term] = [*self.regions_in(members)]
        if regions != [rest]:
            total = f.plus(*map(measure.of_set, self.regions_in(members)))
            lemma = ("adds_regions", measure.lemma, rest, regions, "(by partition)")
            yield Fact(ADDS_UP, f.equal(measure.of_set(rest), total), lemma)


def holds(members: Node, inside: frozenset[Node]) -> bool:
    """Whether a set holds the points, other than named ones, that lie in just these basic sets."""
    match members:
        case Apply(Op.ALL_VERTICES):
            return True
        case Apply(Op.UNION | Op.LISTED, parts):
            return any(part.sort.is_set and holds(part, inside) for part in parts)
        case Apply(Op.INTERSECTION, parts):
            return all(holds(part, inside) for part in parts)
        case Apply(Op.DIFFERENCE, (first, second)):
            return holds(first, inside) and not holds(second, inside)
        case Apply(Op.CLOSED_NEIGHBORS, (u,)):
            return f.vertices_of(Op.NEIGHBORS, u) in inside
    return members in inside
