"""The properties that ask which colorings a graph has. A model without colors has none of them."""

import itertools
from collections.abc import Iterator, Sequence

from polycheck.explore.conditions.phrases import phrase
from polycheck.explore.conditions.properties import primitives
from polycheck.explore.conditions.properties.operands import Operands
from polycheck.explore.conditions.properties.property import (
    SEARCH,
    UNUSUAL,
    Property,
    nonempty,
    worded,
)
from polycheck.explore.conditions.properties.trees import (
    HALF,
    ORDER,
    VERTICES,
    apply,
    call,
    plus,
    size,
    without,
)
from polycheck.statements.tree import Constant, Node, Op, Sort

_INFEASIBLE = call(primitives.infeasible, sort=Sort.NUMBERS)
_LAST_INFEASIBLE = call(primitives.greatest, _INFEASIBLE, sort=Sort.NUMBER)


def coloring_properties(operands: Operands, bounds: Sequence[Node]) -> Iterator[Property]:
    """Ask which numbers of colors are feasible, and what a color class can hold.

    ``bounds`` has the least and the greatest colors of the sets of colors.
    """
    colors, fewest, k = operands.colors, operands.fewest_colors, operands.some_number
    if fewest is None:
        return
    gap = apply(Op.GREATER, _LAST_INFEASIBLE, fewest)
    yield worded(gap, "[some|no] ${} > {}$ is in $A(G)$", k, fewest, cost=UNUSUAL)
    for j in colors:
        yield worded(apply(Op.FEASIBLE, j), "${} [not |]in A(G)$", j)
    for j in (*colors, *bounds, *operands.numbers):
        yield from _feasible_near(j, k)
    for j in colors:  # A(G) lies within 1..n, so 0 is outside it though no coloring has 0 colors.
        outside = apply(Op.OR, apply(Op.EQUAL, j, 1), apply(Op.FEASIBLE, plus(j, -1)))
        yield worded(outside, "${} [not |]in A(G)$", plus(j, -1))
    for C in operands.color_sets:
        yield from _of_color_set(C, [*colors, fewest])
    for S, j in itertools.product((*operands.sets, *operands.neighborhoods), colors):
        yield from _has_full_class(operands, S, j)
    for (S, Q), j in itertools.product(
        zip(operands.sets, operands.universals, strict=True), colors
    ):
        yield from _joins_full_class(operands, S, Q, j)


def _feasible_near(j: Node, k: Node) -> Iterator[Property]:
    """Ask which numbers of colors at, next to and above j are feasible. k is a mere letter."""
    for count in (plus(j, offset) for offset in (0, -1, 1)):
        yield worded(apply(Op.FEASIBLE, count), "[some|no] coloring has exactly {} colors", count)
    following = call(primitives.next_feasible, j, sort=Sort.NUMBER)
    for op, relation in ((Op.LESS, "less than"), (Op.AT_MOST, "at most")):
        template = "[some|no] ${} >= {}$ outside $A(G)$ is {} {}"
        yield worded(apply(op, following, HALF), template, k, j, relation, HALF, cost=UNUSUAL)
    later = apply(Op.AT_LEAST, _LAST_INFEASIBLE, apply(Op.MAX, j, 1))
    yield worded(later, "[some|no] ${} >= {}$ is in $A(G)$", k, j, cost=UNUSUAL)


def _of_color_set(C: Node, colors: Sequence[Node]) -> Iterator[Property]:
    for j in (*colors, Constant(1), Constant(2), *(plus(ORDER, offset) for offset in (0, -1, -2))):
        yield worded(apply(Op.IN, j, C), "${} [|not ]in {}$", j, C)
    first, last = (call(f, C, sort=Sort.NUMBER) for f in (primitives.least, primitives.greatest))
    consecutive = apply(Op.LESS, last, apply(Op.PLUS, first, size(C)))
    yield worded(consecutive, "the colors of {} are [|not ]consecutive", C, cost=UNUSUAL)
    some, every = apply(Op.INTERSECTION, C, _INFEASIBLE), apply(Op.SUBSET, C, _INFEASIBLE)
    yield nonempty(some, "[some|no] color of {} is in $A(G)$", C, cost=UNUSUAL)
    yield worded(every, "[|not ]every color of {} is in $A(G)$", C, cost=UNUSUAL)


def _has_full_class(operands: Operands, S: Node, j: Node) -> Iterator[Property]:
    """Ask whether a class can be *full*, with as many vertices of S as a stable set can have.

    The tight colorings of most inequalities are those with such a class.
    """
    alpha, k, equitable = apply(Op.ALPHA, S), operands.some_number, operands.variant.equitable
    template = "[some|no] coloring gives color {} to {} vertices of {}"
    yield worded(call(primitives.fills_class, S, j), template, j, alpha, S, cost=SEARCH)
    if operands.variant.model.permutes_colors:  # Then any class can be the one of color 1.
        last = call(primitives.last_unfilled, S, constants=(equitable,), sort=Sort.NUMBER)
        room = phrase("$ceil(n/{})$" if equitable else "$n-{}+1$", k)
        template = "for [every|some] ${0} >= {1}$ outside $A(G)$, [some|no] {0}-coloring has a "
        template += "class with $min({2}, {3})$ vertices of {4}"
        yield worded(apply(Op.LESS, last, j), template, k, j, alpha, room, S, cost=SEARCH)


def _joins_full_class(operands: Operands, S: Node, Q: Node, j: Node) -> Iterator[Property]:
    """Ask whether each further vertex can lie in a full class. Q has the universal vertices of S.

    A proof of a facet needs a tight coloring with each such vertex in the class. Often it also
    needs the class to hold nothing else, so that the vertex can be moved out of it.
    """
    regions = [
        (without(VERTICES, S), phrase("outside {}", S)),
        (without(apply(Op.COMMON, Q), S), phrase("outside {} adjacent to all of {}", S, Q)),
        *((without(N, S), phrase("of {}", without(N, S))) for N in operands.neighborhoods),
    ]
    template = "[|not ]every vertex {} shares color {} with {} vertices of {}{} in some coloring"
    for (region, where), alone in itertools.product(regions, (False, True)):
        condition = call(primitives.each_joins_full_class, region, S, j, constants=(alone,))
        rest = phrase(" and no other vertex" if alone else "")
        yield worded(condition, template, where, j, apply(Op.ALPHA, S), S, rest, cost=SEARCH)
