"""Facts on products and rounded quotients of integers.

Linear arithmetic, which Z3 decides reliably, must treat each product and each rounded quotient as
an unknown. The facts here are linear in those unknowns, and give back most of what that loses.
"""

import itertools
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeAlias

from polycheck.proofs.facts.fact import Fact, Justification, Tier
from polycheck.proofs.formulas import (
    ONE,
    TRUE,
    N,
    Unsupported,
    all_of,
    as_node,
    at_most,
    constant_value,
    equal,
    floor,
    if_else,
    iff,
    implies,
    indicator_parts,
    less,
    minimum,
    mod,
    plus,
    scaled,
    times,
)
from polycheck.statements.tree import Apply, Node, Op, Sort, Variable, children, is_op

MAX_MONOMIALS = 200

PRODUCT = Justification(
    "A product grows with its factors, and may be multiplied out.", Tier.PRODUCT
)
BINARY_FACTOR = Justification(PRODUCT.words, Tier.DEFINITION)
ROUNDING = Justification("A rounded quotient is within 1 of the exact one.", Tier.PRODUCT)
FALLING = Justification("A rounded quotient falls as its divisor grows.", notable=True)

_Monomial: TypeAlias = tuple[Node, ...]


def is_product(node: Node) -> bool:
    """Return whether the node multiplies two or more factors that are not constant."""
    return is_op(node, Op.TIMES) and sum(constant_value(a) is None for a in node.arguments) > 1


def normal_form(node: Node) -> Node:
    """Return a number with its sums and products multiplied out and sorted, at every depth.

    Two numbers with the same normal form are equal.
    """

    def normal_inside(factor: Node) -> Node:
        if isinstance(factor, Apply) and all(a.sort is Sort.NUMBER for a in factor.arguments):
            return replace(factor, arguments=tuple(map(normal_form, factor.arguments)))
        return factor

    terms = [
        scaled(multiple, *map(normal_inside, monomial))
        for monomial, multiple in _polynomial(node).items()
        if multiple
    ]
    return plus(*sorted(terms, key=repr))


def _polynomial(node: Node) -> Counter[_Monomial]:
    """Multiply a term out, and return the coefficient of each monomial."""
    result = Counter[_Monomial]()
    if (value := constant_value(node)) is not None:
        result[()] = value
    elif is_op(node, Op.PLUS):
        for term in node.arguments:
            result.update(_polynomial(term))
    elif is_op(node, Op.NEGATIVE):
        result.subtract(_polynomial(*node.arguments))
    elif is_op(node, Op.TIMES):
        factors = [_polynomial(factor).items() for factor in node.arguments]
        if math.prod(map(len, factors)) > MAX_MONOMIALS:
            raise Unsupported(f"a product has more than {MAX_MONOMIALS} terms, multiplied out")
        for choice in itertools.product(*factors):
            monomials, multiples = zip(*choice, strict=True)
            monomial = tuple(sorted(itertools.chain(*monomials), key=_factor_order))
            result[monomial] += math.prod(multiples)
    else:
        result[(node,)] = 1
    return result


def _factor_order(factor: Node) -> tuple[bool, str]:
    """Put sizes first, so that a monomial is the same tree as in the facts on color classes."""
    return not is_op(factor, Op.SIZE), repr(factor)


def _nested(monomial: _Monomial) -> Node:
    """Return a monomial as products of two factors each, as in (a b) c."""
    return times(_nested(monomial[:-1]), monomial[-1]) if monomial else ONE


def _is_binary(node: Node) -> bool:
    """Return whether the term is x[u,j], x[u,D], w[j] or an indicator, and so is 0 or 1."""
    if isinstance(node, Variable):
        return not node.indices[0].sort.is_set
    return indicator_parts(node) is not None


class _Product(NamedTuple):
    """A term that equals ``first`` times ``second``."""

    first: Node
    second: Node
    term: Node


class ProductsAndQuotients:
    """The facts on the products and quotients of an argument, which it meets one at a time.

    A *main* product is one that the argument has apart from its Venn diagrams. It is compared with
    the earlier main products, and with the multiples of its factors by the ``numerals``. The
    diagrams bring in many more products. Each of those is compared only with the main products that
    share a factor, and with the multiples by 0 and 1.
    """

    def __init__(self, numerals: Sequence[int]) -> None:
        self._numerals = numerals
        self._main_products: list[_Product] = []
        self._quotients: list[Apply] = []

    def about_term(self, node: Node, *, is_main: bool) -> Iterator[Fact]:
        """Yield the facts on a new term, and on how it compares with the earlier terms."""
        match node:
            case Apply(Op.TIMES) if is_product(node):
                yield from self._about_product(node, is_main=is_main)
            case Apply(Op.MOD, (a, b)):
                yield from _about_remainder(a, b)
            case Apply(Op.FLOOR | Op.CEIL):
                about = _about_floor if node.op is Op.FLOOR else _about_ceiling
                yield from about(node)
                for other in self._quotients:
                    if other.op is node.op:
                        yield _compared_quotients(node, other)
                        yield _compared_quotients(other, node)
                self._quotients.append(node)

    def _about_product(self, node: Apply, *, is_main: bool) -> Iterator[Fact]:
        factors = node.arguments
        for place, factor in reversed(list(enumerate(factors))):
            if _is_binary(factor):
                # The product is 0 if this factor is 0, and is that of the others if it is 1.
                others = times(*factors[:place], *factors[place + 1 :])
                yield Fact(BINARY_FACTOR, implies(equal(factor, 0), equal(node, 0)))
                yield Fact(BINARY_FACTOR, implies(equal(factor, 1), equal(node, others)))
                return

        # The product equals what it is when multiplied out.
        terms = [scaled(c, _nested(monomial)) for monomial, c in _polynomial(node).items() if c]
        if terms != [node]:
            yield Fact(PRODUCT, equal(node, plus(*terms)))
        if len(factors) == 2:
            a, b = factors
            both_orders = [_Product(a, b, node), _Product(b, a, node)]
            for product in both_orders:
                yield from self._comparisons(product, is_main=is_main)
            if is_main:
                self._main_products += both_orders

    def _comparisons(self, product: _Product, *, is_main: bool) -> Iterator[Fact]:
        a, b, _ = product
        for numeral in self._numerals if is_main else (0, 1):
            yield from _with_shared_factor(
                product, _Product(a, as_node(numeral), times(numeral, a))
            )
        for other in self._main_products:
            if other.first == a:
                yield from _with_shared_factor(product, other)
            elif is_main and {a, b}.isdisjoint({other.first, other.second}):
                yield _with_smaller_factors(product, other)
                yield _with_smaller_factors(other, product)


def _with_shared_factor(one: _Product, other: _Product) -> Iterator[Fact]:
    """Yield how two products a b and a c compare, which have the same first factor."""
    for (a, b, ab), (_, c, ac) in ((one, other), (other, one)):
        lemma = ("product_rises", a, b, c)
        # If a >= 0 and b <= c, then a b <= a c.
        yield Fact(PRODUCT, implies(all_of(at_most(0, a), at_most(b, c)), at_most(ab, ac)), lemma)
        if constant_value(b) is None and constant_value(c) is None:
            # If even b < c, then b + 1 <= c, and so a b + a <= a c.
            formula = implies(all_of(at_most(0, a), less(b, c)), at_most(plus(ab, a), ac))
            yield Fact(PRODUCT, formula, lemma)
    # If b = c, then a b = a c.
    yield Fact(PRODUCT, implies(equal(one.second, other.second), equal(one.term, other.term)))


def _with_smaller_factors(small: _Product, large: _Product) -> Fact:
    """Return the fact that a b <= c d if 0 <= a <= c and 0 <= b <= d.

    If moreover b < d, then a b <= c (d - 1), and so a b + c <= c d.
    """
    (a, b, ab), (c, d, cd) = small, large
    premise = all_of(at_most(0, a, c), at_most(0, b, d))
    conclusion = all_of(at_most(ab, cd), implies(less(b, d), at_most(plus(ab, c), cd)))
    return Fact(PRODUCT, implies(premise, conclusion), ("products_rise", a, b, c, d))


def _operands(rounded: Apply) -> tuple[Node, ...]:
    """Return the a and b of floor(a/b) or ceil(a/b)."""
    (quotient,) = rounded.arguments
    return children(quotient)


def _division(a: Node, b: Node) -> Fact:
    """Return the fact a = b floor(a/b) + a mod b, which defines the remainder, also for b = 0."""
    return Fact(ROUNDING, equal(a, plus(times(b, floor(a, b)), mod(a, b))), ("mod_value", a, b))


def _about_remainder(a: Node, b: Node) -> Iterator[Fact]:
    yield _division(a, b)
    # The remainder lies in 0..b-1 if b > 0, and in b+1..0 if b < 0.
    r, lemma = mod(a, b), ("mod_bounds", a, b)
    yield Fact(ROUNDING, implies(less(0, b), all_of(at_most(0, r), less(r, b))), lemma)
    yield Fact(ROUNDING, implies(less(b, 0), all_of(less(b, r), at_most(r, 0))), lemma)


def _about_floor(node: Apply) -> Iterator[Fact]:
    a, b = _operands(node)
    # For a >= 0 and b > 0, the value lies in 0..a, and is at least 1 exactly if b <= a.
    bounds = all_of(at_most(0, node, a), iff(at_most(b, a), at_most(1, node)))
    formula = implies(all_of(at_most(0, a), less(0, b)), bounds)
    yield Fact(ROUNDING, formula, ("floor_bounds", a, b))
    yield _division(a, b)


def _about_ceiling(node: Apply) -> Iterator[Fact]:
    a, b = _operands(node)
    # For a >= 0 and b > 0, the value lies in min(1, a)..a, and is at least 2 exactly if b < a.
    bounds = all_of(at_most(minimum(1, a), node, a), iff(less(b, a), at_most(2, node)))
    formula = implies(all_of(at_most(0, a), less(0, b)), bounds)
    yield Fact(ROUNDING, formula, ("ceil_bounds", a, b))
    # For b > 0, the value is floor(a/b) if b divides a, and is one more otherwise.
    value = if_else(
        equal(mod(a, b), 0), equal(node, floor(a, b)), equal(node, plus(floor(a, b), 1))
    )
    yield Fact(ROUNDING, implies(less(0, b), value), ("ceil_value", a, b))
    # For b > 0, b ceil(a/b) is the least multiple of b that is at least a.
    covers = all_of(at_most(a, times(b, node)), less(times(b, node), plus(a, b)))
    yield Fact(ROUNDING, implies(less(0, b), covers), ("ceil_covers", a, b))


def _compared_quotients(small: Apply, large: Apply) -> Fact:
    """Return the fact that a/b <= c/d if 0 <= a <= c and 1 <= d <= b, both rounded the same way.

    The premise leaves out what goes without saying, so that an outline is short.
    """
    (a, b), (c, d) = _operands(small), _operands(large)
    dividends = at_most(0, a) if a == c else at_most(0, a, c)
    if a == c == N:
        dividends = TRUE
    divisors = at_most(1, d) if b == d else at_most(1, d, b)
    formula = implies(all_of(dividends, divisors), at_most(small, large))
    lemma = "floor_compare" if small.op is Op.FLOOR else "ceil_compare"
    return Fact(FALLING, formula, (lemma, a, b, c, d), "c.colors_range")
