"""The properties that compare an instance's colors, sizes and other numbers."""

import itertools
from collections.abc import Iterator, Sequence

from polycheck.explore.conditions import functions
from polycheck.explore.conditions.objects import Objects
from polycheck.explore.conditions.properties import (
    OPERATION,
    UNUSUAL,
    Property,
    at_most,
    compares,
    says,
)
from polycheck.explore.conditions.trees import ORDER, apply, call, node_of, plus, size, without
from polycheck.explore.conditions.words import words
from polycheck.statements.tree import Node, Op, Sort

_HALF = apply(Op.DIVIDE, ORDER, 2)
_REACH = 4  # A whole number is compared with the constants up to this, and as far down from n.


def color_bounds(o: Objects) -> list[Node]:
    """The colors at which each set of colors, and the rest, begins and ends."""
    found: list[Node] = []
    for C in o.color_sets:
        rest = without(apply(Op.RANGE, 1, ORDER), C)
        for letter, function, colors, template in (
            ("s", functions.least, C, "the least color in {}, or $n+1$"),
            ("g", functions.greatest, C, "the greatest color in {}, or 0"),
            ("f", functions.least, rest, "the least color outside {}, or $n+1$"),
            ("m", functions.greatest, rest, "the greatest color outside {}, or 0"),
        ):
            meaning = words(template + " if there is none", C)
            found.append(o.lettered(letter, meaning, call(function, colors, sort=Sort.NUMBER)))
    return found


def arithmetic_properties(o: Objects, bounds: Sequence[Node]) -> Iterator[Property]:
    """Comparisons of the colors, their ``bounds`` and the sizes with each other and with n."""
    colors, sizes = [*o.colors, *bounds], list(dict.fromkeys(_sizes(o)))
    places = [*colors, *o.numbers]
    yield _parity(ORDER)
    for whole in (*colors, *sizes, *o.fewest_colors):
        yield from _against_constants(whole, _REACH)
        yield from _against_order(whole)
    for number, values in o.numbers.items():
        yield from _of_number(number, [*values, *range(_REACH)])
    for number in o.sizes:
        yield from _of_number(number, range(_REACH + 1))
    sizes += o.sizes
    yield from map(_parity, (*places, *sizes))
    for j, k in itertools.combinations((*places, *o.fewest_colors), 2):
        yield from _ordered(j, k)
        yield from _ordered(j, plus(k, 1), strictly=False)
        yield from _ordered(k, plus(j, 1), strictly=False)
    for a, b in itertools.combinations((*sizes, *o.fewest_colors), 2):
        yield from _ordered(a, b, UNUSUAL)
    for j, count in itertools.product(places, sizes):
        yield from _ordered(j, count, UNUSUAL)
        for offset in (-1, 0, 1):
            total = apply(Op.PLUS, j, count)
            yield from _ordered(total, plus(ORDER, offset), OPERATION, strictly=False)
    for j in o.colors:
        yield from _of_class_sizes(j, [*sizes, *o.numbers])
    for S in o.sets:
        count = call(functions.edge_count, S, sort=Sort.NUMBER)
        edges = o.lettered("e", words("the number of edges of $G[{}]$", S), count)
        yield from _against_constants(edges, _REACH - 1)
        yield from _ordered(edges, size(S), UNUSUAL)


def _sizes(o: Objects) -> Iterator[Node]:
    yield from map(size, (*o.sets, *o.color_sets, *o.neighborhoods, *o.universals))
    unions = [apply(Op.UNION, *pair) for pair in itertools.product(o.neighborhoods, o.sets)]
    for S in (*o.sets, *o.neighborhoods, *o.non_neighborhoods, *unions):
        yield apply(Op.ALPHA, S)


def _parity(number: Node) -> Property:
    odd = apply(Op.EQUAL, apply(Op.MOD, number, 2), 1)
    return says(odd, "{} is [|not ]odd", number, cost=UNUSUAL)


def _against_constants(whole: Node, most: int) -> Iterator[Property]:
    for constant in range(most + 1):
        yield compares(whole, Op.EQUAL, constant)
        yield at_most(whole, 0, constant)


def _against_order(whole: Node) -> Iterator[Property]:
    for offset in range(0, -_REACH, -1):
        yield compares(whole, Op.EQUAL, plus(ORDER, offset), 0 if offset > -2 else UNUSUAL)
        yield at_most(whole, ORDER, offset)
    yield from _ordered(whole, _HALF, OPERATION)
    yield from _ordered(whole, apply(Op.CEIL, _HALF), OPERATION, strictly=False)


def _of_number(number: Node, constants: Sequence) -> Iterator[Property]:
    """The comparisons of a number that may be a fraction, which :func:`at_most` does not allow."""
    for bound in (*map(node_of, constants), ORDER, plus(ORDER, -1), plus(ORDER, -2), _HALF):
        yield compares(number, Op.EQUAL, bound)
        for op in (Op.AT_MOST, Op.AT_LEAST):
            holds, fails = compares(number, op, bound)
            yield Property(holds, fails._replace(cost=fails.cost + OPERATION))


def _ordered(a: Node, b: Node, cost: float = 0, strictly: bool = True) -> Iterator[Property]:
    """If even comparing two numbers has a cost, their being equal is mostly a coincidence."""
    yield compares(a, Op.EQUAL, b, cost + UNUSUAL * (cost > 0))
    yield compares(a, Op.AT_MOST, b, cost)
    if strictly:
        yield compares(a, Op.LESS, b, cost)


def _of_class_sizes(j: Node, numbers: Sequence[Node]) -> Iterator[Property]:
    """The sizes that the classes have with j colors, and whether one more color changes them."""
    divides = apply(Op.EQUAL, apply(Op.MOD, ORDER, j), 0)
    yield says(divides, "{} [divides|does not divide] $n$", j, cost=UNUSUAL)
    for op in (Op.CEIL, Op.FLOOR):
        now, later = (apply(op, apply(Op.DIVIDE, ORDER, k)) for k in (j, plus(j, 1)))
        yield says(apply(Op.GREATER, now, later), "${} [>|=] {}$", now, later)
        yield from _against_constants(now, _REACH - 1)
        for number in numbers:
            yield from _ordered(number, now, OPERATION)
