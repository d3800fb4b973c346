"""The properties that ask which colorings a graph has. A model without colors has none of them."""

import itertools
from collections.abc import Iterator, Sequence

from polycheck.explore.conditions import functions
from polycheck.explore.conditions.objects import Objects
from polycheck.explore.conditions.properties import SEARCH, UNUSUAL, Property, says
from polycheck.explore.conditions.structure import nonempty
from polycheck.explore.conditions.trees import ORDER, VERTICES, apply, call, plus, size, without
from polycheck.explore.conditions.words import words
from polycheck.statements.tree import Constant, Node, Op, Sort

_INFEASIBLE = call(functions.infeasible, sort=Sort.NUMBERS)
_LAST_INFEASIBLE = call(functions.greatest, _INFEASIBLE, sort=Sort.NUMBER)


def coloring_properties(o: Objects, bounds: Sequence[Node]) -> Iterator[Property]:
    """Which numbers of colors are feasible, and what a class can hold."""
    if not o.variant.model.has_colors:
        return
    (fewest,) = o.fewest_colors
    gap = apply(Op.GREATER, _LAST_INFEASIBLE, fewest)
    yield says(gap, "[some|no] ${} > {}$ is in $A(G)$", o.some_number, fewest, cost=UNUSUAL)
    for j in o.colors:
        yield says(apply(Op.FEASIBLE, j), "${} [not |]in A(G)$", j)
    for j in (*o.colors, *bounds, *o.numbers):
        yield from _feasible_near(j, o.some_number)
    for j in o.colors:  # A(G) lies within 1..n, so 0 is outside it though no coloring has 0 colors.
        outside = apply(Op.OR, apply(Op.EQUAL, j, 1), apply(Op.FEASIBLE, plus(j, -1)))
        yield says(outside, "${} [not |]in A(G)$", plus(j, -1))
    for C in o.color_sets:
        yield from _of_color_set(C, [*o.colors, fewest])
    for S, j in itertools.product((*o.sets, *o.neighborhoods), o.colors):
        yield from _filling(o, S, j)
    for (S, Q), j in itertools.product(zip(o.sets, o.universals, strict=True), o.colors):
        yield from _sharing(o, S, Q, j)


def _feasible_near(j: Node, k: Node) -> Iterator[Property]:
    for count in (plus(j, offset) for offset in (0, -1, 1)):
        yield says(apply(Op.FEASIBLE, count), "[some|no] coloring has exactly {} colors", count)
    following, half = call(functions.next_feasible, j, sort=Sort.NUMBER), apply(Op.DIVIDE, ORDER, 2)
    for op, relation in ((Op.LESS, "less than"), (Op.AT_MOST, "at most")):
        template = "[some|no] ${} >= {}$ outside $A(G)$ is {} {}"
        yield says(apply(op, following, half), template, k, j, relation, half, cost=UNUSUAL)
    later = apply(Op.AT_LEAST, _LAST_INFEASIBLE, apply(Op.MAX, j, 1))
    yield says(later, "[some|no] ${} >= {}$ is in $A(G)$", k, j, cost=UNUSUAL)


def _of_color_set(C: Node, colors: Sequence[Node]) -> Iterator[Property]:
    for j in (*colors, Constant(1), Constant(2), *(plus(ORDER, offset) for offset in (0, -1, -2))):
        yield says(apply(Op.IN, j, C), "${} [|not ]in {}$", j, C)
    first, last = (call(f, C, sort=Sort.NUMBER) for f in (functions.least, functions.greatest))
    consecutive = apply(Op.LESS, last, apply(Op.PLUS, first, size(C)))
    yield says(consecutive, "the colors of {} are [|not ]consecutive", C, cost=UNUSUAL)
    some, every = apply(Op.INTERSECTION, C, _INFEASIBLE), apply(Op.SUBSET, C, _INFEASIBLE)
    yield nonempty(some, "[some|no] color of {} is in $A(G)$", C, cost=UNUSUAL)
    yield says(every, "[|not ]every color of {} is in $A(G)$", C, cost=UNUSUAL)


def _filling(o: Objects, S: Node, j: Node) -> Iterator[Property]:
    """On most faces, a class has as many vertices of some set as it can."""
    alpha, k, equitable = apply(Op.ALPHA, S), o.some_number, o.variant.equitable
    template = "[some|no] coloring gives color {} to {} vertices of {}"
    yield says(call(functions.fills_class, S, j), template, j, alpha, S, cost=SEARCH)
    if o.variant.model.permutes_colors:  # Then any class can be the one of color 1.
        last = call(functions.last_unfilled, S, constants=(equitable,), sort=Sort.NUMBER)
        room = words("$ceil(n/{})$" if equitable else "$n-{}+1$", k)
        template = "for [every|some] ${0} >= {1}$ outside $A(G)$, [some|no] {0}-coloring has a "
        template += "class with $min({2}, {3})$ vertices of {4}"
        yield says(apply(Op.LESS, last, j), template, k, j, alpha, room, S, cost=SEARCH)


def _sharing(o: Objects, S: Node, Q: Node, j: Node) -> Iterator[Property]:
    """Proofs of facets need a tight coloring with each further vertex in such a full class.

    Often they also need the class to hold nothing else, so that the vertex can be moved out of it.
    """
    near = without(apply(Op.COMMON, Q), S)
    regions = [
        (without(VERTICES, S), words("outside {}", S)),
        (near, words("outside {} adjacent to all of {}", S, Q)),
        *((without(N, S), words("of {}", without(N, S))) for N in o.neighborhoods),
    ]
    template = "[|not ]every vertex {} shares color {} with {} vertices of {}{} in some coloring"
    for (region, where), alone in itertools.product(regions, (False, True)):
        condition = call(functions.each_joins_full_class, region, S, j, constants=(alone,))
        rest = words(" and no other vertex" * alone)
        yield says(condition, template, where, j, apply(Op.ALPHA, S), S, rest, cost=SEARCH)
