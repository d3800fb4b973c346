"""The properties that compare an instance's colors, sizes and other numbers."""

import itertools
from collections.abc import Iterator, Sequence

from polycheck.explore.conditions.phrases import phrase
from polycheck.explore.conditions.properties import primitives
from polycheck.explore.conditions.properties.operands import Operands
from polycheck.explore.conditions.properties.property import (
    OPERATION,
    UNUSUAL,
    Property,
    at_most,
    comparison,
    worded,
)
from polycheck.explore.conditions.properties.trees import (
    COLORS,
    HALF,
    ORDER,
    apply,
    call,
    node_of,
    plus,
    size,
    without,
)
from polycheck.inequalities.notation import Number
from polycheck.statements.tree import Node, Op, Sort

_REACH = 4  # A whole number is compared with 0 to this, and with this many values down from n.


def color_bounds(operands: Operands) -> list[Node]:
    """Return the least and the greatest color of each set of colors, and of its complement."""
    found: list[Node] = []
    for C in operands.color_sets:
        rest = without(COLORS, C)
        for letter, function, colors, template in (
            ("s", primitives.least, C, "the least color in {}, or $n+1$"),
            ("g", primitives.greatest, C, "the greatest color in {}, or 0"),
            ("f", primitives.least, rest, "the least color outside {}, or $n+1$"),
            ("m", primitives.greatest, rest, "the greatest color outside {}, or 0"),
        ):
            value = call(function, colors, sort=Sort.NUMBER)
            found.append(
                operands.lettered(value, phrase(f"{template} if there is none", C), letter)
            )
    return found


def number_properties(operands: Operands, bounds: Sequence[Node]) -> Iterator[Property]:
    """Yield comparisons of the colors, their ``bounds`` and the sizes with each other and with n.

    A number that is a parameter is treated like a color, and one from a let like a size.
    """
    colors, sizes = [*operands.colors, *bounds], list(dict.fromkeys(_sizes(operands)))
    fewest = [operands.fewest_colors] if operands.fewest_colors else []
    yield _parity(ORDER)
    for whole in (*colors, *sizes, *fewest):
        yield from _against_constants(whole, _REACH)
        yield from _against_order(whole)
    for number, values in operands.numbers.items():
        yield from _of_fraction(number, [*values, *range(_REACH)])
    for number in operands.derived_numbers:
        yield from _of_fraction(number, range(_REACH + 1))
    like_colors, like_sizes = [*colors, *operands.numbers], [*sizes, *operands.derived_numbers]
    yield from map(_parity, (*like_colors, *like_sizes))
    yield from _of_pairs(like_colors, like_sizes, fewest)
    for j in operands.colors:
        yield from _of_class_sizes(j, [*like_sizes, *operands.numbers])
    for S in operands.sets:
        count = call(primitives.edge_count, S, sort=Sort.NUMBER)
        edges = operands.lettered(count, phrase("the number of edges of $G[{}]$", S), "e")
        yield from _against_constants(edges, _REACH - 1)
        yield from _orderings(edges, size(S), UNUSUAL)


def _sizes(operands: Operands) -> Iterator[Node]:
    """Yield the sizes and the stability numbers of the sets."""
    sets, neighborhoods = operands.sets, operands.neighborhoods
    yield from map(size, (*sets, *operands.color_sets, *neighborhoods, *operands.universals))
    unions = [apply(Op.UNION, N, S) for N, S in itertools.product(neighborhoods, sets)]
    for S in (*sets, *neighborhoods, *operands.non_neighborhoods, *unions):
        yield apply(Op.ALPHA, S)


def _parity(number: Node) -> Property:
    odd = apply(Op.EQUAL, apply(Op.MOD, number, 2), 1)
    return worded(odd, "{} is [|not ]odd", number, cost=UNUSUAL)


def _against_constants(whole: Node, most: int) -> Iterator[Property]:
    for constant in range(most + 1):
        yield comparison(whole, Op.EQUAL, constant)
        yield at_most(whole, constant)


def _against_order(whole: Node) -> Iterator[Property]:
    for offset in range(0, -_REACH, -1):
        yield comparison(whole, Op.EQUAL, plus(ORDER, offset), 0 if offset > -2 else UNUSUAL)
        yield at_most(whole, ORDER, offset)
    yield from _orderings(whole, HALF, OPERATION)
    yield from _orderings(whole, apply(Op.CEIL, HALF), OPERATION, with_strict=False)


def _of_fraction(number: Node, constants: Sequence[Number]) -> Iterator[Property]:
    """Compare a number that need not be whole, so that :func:`at_most` would be wrong for it."""
    for bound in (*map(node_of, constants), ORDER, plus(ORDER, -1), plus(ORDER, -2), HALF):
        yield comparison(number, Op.EQUAL, bound)
        for op in (Op.AT_MOST, Op.AT_LEAST):
            holds, fails = comparison(number, op, bound)
            yield Property(holds, fails._replace(cost=fails.cost + OPERATION))


def _of_pairs(
    colors: Sequence[Node], sizes: Sequence[Node], fewest: Sequence[Node]
) -> Iterator[Property]:
    """Compare two colors, two sizes, and a color with a size. χ_eq counts as either."""
    for j, k in itertools.combinations((*colors, *fewest), 2):
        yield from _orderings(j, k)
        yield from _orderings(j, plus(k, 1), with_strict=False)
        yield from _orderings(k, plus(j, 1), with_strict=False)
    for a, b in itertools.combinations((*sizes, *fewest), 2):
        yield from _orderings(a, b, UNUSUAL)
    for j, count in itertools.product(colors, sizes):
        yield from _orderings(j, count, UNUSUAL)
        total = apply(Op.PLUS, j, count)
        for offset in (-1, 0, 1):
            yield from _orderings(total, plus(ORDER, offset), OPERATION, with_strict=False)


def _orderings(
    a: Node, b: Node, cost: float = 0, *, with_strict: bool = True
) -> Iterator[Property]:
    """Yield a = b, a <= b and a < b. If the comparison has a cost, equality is mostly chance."""
    yield comparison(a, Op.EQUAL, b, cost + UNUSUAL if cost else 0)
    yield comparison(a, Op.AT_MOST, b, cost)
    if with_strict:
        yield comparison(a, Op.LESS, b, cost)


def _of_class_sizes(j: Node, numbers: Sequence[Node]) -> Iterator[Property]:
    """Compare the sizes of the classes in a j-eqcol, and ask if one more color changes them."""
    divides = apply(Op.EQUAL, apply(Op.MOD, ORDER, j), 0)
    yield worded(divides, "{} [divides|does not divide] $n$", j, cost=UNUSUAL)
    for op in (Op.CEIL, Op.FLOOR):
        with_j, with_more = (apply(op, apply(Op.DIVIDE, ORDER, k)) for k in (j, plus(j, 1)))
        yield worded(apply(Op.GREATER, with_j, with_more), "${} [>|=] {}$", with_j, with_more)
        yield from _against_constants(with_j, _REACH - 1)
        for number in numbers:
            yield from _orderings(number, with_j, OPERATION)
