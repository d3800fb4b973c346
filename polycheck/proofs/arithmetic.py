"""Facts on products and quotients. They let linear reasoning treat each one as an unknown."""

import itertools
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from polycheck.proofs import formulas as f
from polycheck.proofs.facts import Fact, Justification, Rank, Unsupported
from polycheck.statements.tree import Apply, Node, Op, Sort, Variable

MAX_MONOMIALS = 200

PRODUCT = Justification(
    "A product grows with its factors, and may be multiplied out.", Rank.PRODUCT
)
BIT = Justification(PRODUCT.words, Rank.VALUE)
ROUNDING = Justification("A rounded quotient is within 1 of the exact one.", Rank.PRODUCT)
FALLING = Justification("A rounded quotient falls as its divisor grows.", notable=True)

_Monomial = tuple[Node, ...]


def is_product(node: Node) -> bool:
    """Whether a node multiplies two or more factors that are not constant."""
    return f.is_op(node, Op.TIMES) and sum(f.constant(a) is None for a in f.arguments(node)) > 1


def _is_bit(node: Node) -> bool:
    """Whether a term is always 0 or 1."""
    if isinstance(node, Variable):
        return not node.indices[0].sort.is_set
    return f.indicated(node) is not None


def _polynomial(node: Node) -> Counter[_Monomial]:
    """A term multiplied out. Each monomial has its factors in a fixed order."""
    result = Counter[_Monomial]()
    if (value := f.constant(node)) is not None:
        result[()] = value
    elif f.is_op(node, Op.PLUS):
        for term in f.arguments(node):
            result.update(_polynomial(term))
    elif f.is_op(node, Op.NEGATIVE):
        result.subtract(_polynomial(*f.arguments(node)))
    elif f.is_op(node, Op.TIMES):
        factors = [_polynomial(factor).items() for factor in f.arguments(node)]
        if math.prod(map(len, factors)) > MAX_MONOMIALS:
            raise Unsupported(f"a product has more than {MAX_MONOMIALS} terms, multiplied out")
        for choice in itertools.product(*factors):
            monomial = sorted((each for some, _ in choice for each in some), key=_order)
            result[tuple(monomial)] += math.prod(multiple for _, multiple in choice)
    else:
        result[(node,)] = 1
    return result


def normal_form(node: Node) -> Node:
    """A number with its sums and products multiplied out and ordered, also within its factors."""

    def factor(each: Node) -> Node:
        if isinstance(each, Apply) and all(a.sort is Sort.NUMBER for a in each.arguments):
            return replace(each, arguments=tuple(map(normal_form, each.arguments)))
        return each

    terms = [f.scaled(c, *map(factor, some)) for some, c in _polynomial(node).items() if c]
    return f.plus(*sorted(terms, key=repr))


def _order(factor: Node) -> tuple[bool, str]:
    """Sizes come first, as in the facts on color classes."""
    return not f.is_op(factor, Op.SIZE), repr(factor)


def _nested(monomial: _Monomial) -> Node:
    return f.times(_nested(monomial[:-1]), monomial[-1]) if monomial else f.ONE


class Products:
    """The products of two factors that some formulas name, and the facts that compare them.

    Each factor is compared with the ``numerals``, and with the other factors of main products.
    """

    def __init__(self, numerals: Sequence[int]) -> None:
        self._numerals = numerals
        self._main: list[tuple[Node, Node, Node]] = []
        self._quotients: list[Apply] = []

    def facts(self, node: Node, is_main: bool) -> Iterator[Fact]:
        """The facts on one new term, and on how it compares with the earlier ones."""
        if is_product(node):
            yield from self._product(node, is_main)
        elif f.is_op(node, Op.FLOOR, Op.CEIL, Op.MOD):
            assert isinstance(node, Apply)
            yield from _rounding(node)
            for other in self._quotients if node.op is not Op.MOD else ():
                yield from _compared_quotients(node, other)
            self._quotients += [node] * (node.op is not Op.MOD)

    def _product(self, node: Node, is_main: bool) -> Iterator[Fact]:
        factors = f.arguments(node)
        for place, bit in reversed(list(enumerate(factors))):
            if _is_bit(bit):
                rest = f.times(*factors[:place], *factors[place + 1 :])
                yield Fact(BIT, f.implies(f.equal(bit, 0), f.equal(node, 0)))
                yield Fact(BIT, f.implies(f.equal(bit, 1), f.equal(node, rest)))
                return
        terms = [f.scaled(c, _nested(monomial)) for monomial, c in _polynomial(node).items() if c]
        if terms != [node]:
            yield Fact(PRODUCT, f.equal(node, f.plus(*terms)))
        if len(factors) == 2:
            a, b = factors
            yield from self._compared(node, a, b, is_main)
            yield from self._compared(node, b, a, is_main)
            self._main += [(node, a, b), (node, b, a)] * is_main

    def _compared(self, node: Node, a: Node, b: Node, is_main: bool) -> Iterator[Fact]:
        for value in self._numerals if is_main else (0, 1):
            yield from _with_one_factor(a, (b, node), (f.number(value), f.times(value, a)))
        for other, c, d in self._main:
            if a == c:
                yield from _with_one_factor(a, (b, node), (d, other))
            elif is_main and b != d and not {a, b} & {c, d}:
                yield from _with_two_factors((a, b, node), (c, d, other))


def _with_one_factor(a: Node, *two: tuple[Node, Node]) -> Iterator[Fact]:
    """How two products compare that share the factor a. Each comes with its other factor."""
    for (b, ab), (c, ac) in itertools.permutations(two):
        lemma, sign = ("product_rises", a, b, c), f.rising(0, a)
        yield Fact(PRODUCT, f.implies(f.both(sign, f.rising(b, c)), f.rising(ab, ac)), lemma)
        if f.constant(b) is None and f.constant(c) is None:
            yield Fact(
                PRODUCT, f.implies(f.both(sign, f.below(b, c)), f.rising(f.plus(ab, a), ac)), lemma
            )
    (b, ab), (c, ac) = two
    yield Fact(PRODUCT, f.implies(f.equal(b, c), f.equal(ab, ac)))


def _with_two_factors(*two: tuple[Node, Node, Node]) -> Iterator[Fact]:
    """How two products compare that share no factor."""
    for (a, b, ab), (c, d, cd) in itertools.permutations(two):
        premise = f.both(f.rising(0, a, c), f.rising(0, b, d))
        conclusion = f.both(f.rising(ab, cd), f.implies(f.below(b, d), f.rising(f.plus(ab, c), cd)))
        yield Fact(PRODUCT, f.implies(premise, conclusion), ("products_rise", a, b, c, d))


def _operands(node: Apply) -> tuple[Node, ...]:
    return node.arguments if node.op is Op.MOD else f.arguments(*node.arguments)


def _rounding(node: Apply) -> Iterator[Fact]:
    a, b = _operands(node)
    down, rest = f.floor(a, b), f.mod(a, b)
    if node.op is Op.MOD:
        yield Fact(ROUNDING, f.equal(a, f.plus(f.times(b, down), rest)), ("mod_value", a, b))
        for sign, bounds in (
            (f.below(0, b), f.both(f.rising(0, rest), f.below(rest, b))),
            (f.below(b, 0), f.both(f.below(b, rest), f.rising(rest, 0))),
        ):
            yield Fact(ROUNDING, f.implies(sign, bounds), ("mod_bounds", a, b))
        return
    is_positive = f.both(f.rising(0, a), f.below(0, b))
    if node.op is Op.FLOOR:
        least = f.both(f.rising(0, node, a), f.exactly_if(f.rising(b, a), f.rising(1, node)))
        yield Fact(ROUNDING, f.implies(is_positive, least), ("floor_bounds", a, b))
        yield Fact(ROUNDING, f.equal(a, f.plus(f.times(b, down), rest)), ("mod_value", a, b))
        return
    least = f.both(f.rising(f.least(1, a), node, a), f.exactly_if(f.below(b, a), f.rising(2, node)))
    yield Fact(ROUNDING, f.implies(is_positive, least), ("ceil_bounds", a, b))
    value = f.cases(f.equal(rest, 0), f.equal(node, down), f.equal(node, f.plus(down, 1)))
    yield Fact(ROUNDING, f.implies(f.below(0, b), value), ("ceil_value", a, b))
    covers = f.both(f.rising(a, f.times(b, node)), f.below(f.times(b, node), f.plus(a, b)))
    yield Fact(ROUNDING, f.implies(f.below(0, b), covers), ("ceil_covers", a, b))


def _compared_quotients(first: Apply, second: Apply) -> Iterator[Fact]:
    if first.op is not second.op:
        return
    for small, large in ((first, second), (second, first)):
        (a, b), (c, d) = _operands(small), _operands(large)
        dividends = f.rising(0, a) if a == c else f.rising(0, a, c)
        dividends = f.TRUE if a == c == f.N else dividends
        divisors = f.rising(1, d) if b == d else f.rising(1, d, b)
        formula = f.implies(f.both(dividends, divisors), f.rising(small, large))
        yield Fact(FALLING, formula, (f"{first.op.value}_compare", a, b, c, d), "c.colors_range")
