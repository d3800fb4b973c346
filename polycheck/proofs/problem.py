"""What has to be shown of a statement, in integers: its hypotheses, claim and obligations.

A statement may have fractions, and may be undefined for some parameters. Here each number is
written as a numerator over a denominator, and each comparison is multiplied by a common
denominator. Whatever that takes for granted, or the evaluation of the statement does, is noted as
an obligation, which must be proved too.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from polycheck.proofs.formulas import (
    CHI_EQ,
    COMPARISONS,
    FALSE,
    ONE,
    TRUE,
    N,
    Unsupported,
    V,
    all_of,
    at_most,
    ceil,
    constant_value,
    depends_on,
    distinct,
    equal,
    floor,
    implies,
    in_domain,
    less,
    maximal_clique,
    member,
    minus,
    mod,
    negated,
    negative,
    plus,
    predicate,
    times,
)
from polycheck.statements.tree import (
    Apply,
    For,
    Name,
    Node,
    Op,
    Sort,
    Statement,
    Sum,
    Variable,
    Where,
    conjuncts,
    inlined,
    is_op,
)

_PAPERS_HYPOTHESIS = all_of(at_most(5, N), at_most(2, CHI_EQ, minus(N, 2)))


class Obligation(NamedTuple):
    """A condition that must hold for all values of its names, and the ``fault`` if it does not.

    ``at`` is the place in the statement's text. Most obligations say that an instance is defined.
    The others are ``for_fractions``: they allow the problem to multiply by a denominator.
    """

    condition: Node
    fault: str
    at: int
    for_fractions: bool


@dataclass(frozen=True)
class Problem:
    """A statement with each ``let`` written out, and without fractions.

    If the ``obligations`` hold, then every instance is defined, and these lines and this claim
    mean what the statement's do. The claim is the statement's times the ``multiplier``.
    """

    statement: Statement
    equitable: bool
    lines: tuple[For | Where, ...]
    claim: Node
    multiplier: Node
    obligations: tuple[Obligation, ...]

    @property
    def rests_on_signs(self) -> bool:
        """Whether the problem multiplies by a denominator that is not a numeral."""
        return any(obligation.for_fractions for obligation in self.obligations)

    @property
    def hypotheses(self) -> list[Node]:
        """The conditions that the lines state, in the smallest parts that a proof may leave out."""
        return distinct(part for line in self.lines for part in _hypotheses_of(line))


def problem_of(statement: Statement, *, equitable: bool) -> Problem:
    """Return the problem of a statement, on the equitable colorings or on all colorings."""
    clearer = _FractionClearer(equitable=equitable)
    lines: list[For | Where] = []
    given: Node = TRUE
    for line in statement.lines:
        if isinstance(line, For):
            lines.append(For(line.parameter, clearer.cleared(inlined(line.domain), given)))
        elif isinstance(line, Where):
            lines.append(Where(clearer.cleared(inlined(line.condition), given)))
        else:
            continue
        given = all_of(given, *_hypotheses_of(lines[-1]))
    lhs, sense, rhs = statement.claim
    stated = Apply(Op(sense), (inlined(lhs), inlined(rhs)), Sort.CONDITION, at=lhs.at)
    claim, denominator = clearer.comparison(stated, given)
    obligations = tuple(clearer.obligations)
    return Problem(statement, equitable, tuple(lines), claim, denominator.node, obligations)


def _hypotheses_of(line: For | Where) -> Iterator[Node]:
    if isinstance(line, Where):
        condition = line.condition
    else:
        condition = TRUE if line.domain == V else in_domain(line.parameter, line.domain)
    for part in conjuncts(condition):
        if is_op(part, Op.MAXIMAL_CLIQUE):
            yield from conjuncts(maximal_clique(*part.arguments))
        else:
            yield part


class _Denominator(NamedTuple):
    """The product of a positive numeral and some factors, none of which is zero."""

    numeral: int = 1
    factors: tuple[Node, ...] = ()

    @property
    def node(self) -> Node:
        return times(self.numeral, *self.factors)


class _Fraction(NamedTuple):
    """A number or a form, as the quotient of two formulas that have no fractions."""

    numerator: Node
    denominator: _Denominator = _Denominator()

    @property
    def has_denominator(self) -> bool:
        return self.denominator != _Denominator()

    def rounded(self, op: Op = Op.FLOOR) -> Node:
        """Return the fraction rounded down or up. Either is its value if it is an integer."""
        if not self.has_denominator:
            return self.numerator
        return (floor if op is Op.FLOOR else ceil)(self.numerator, self.denominator.node)

    def is_integer(self) -> Node:
        """Return the condition that the fraction is an integer."""
        return (
            equal(mod(self.numerator, self.denominator.node), 0) if self.has_denominator else TRUE
        )


def _over_one_denominator(fractions: Sequence[_Fraction]) -> tuple[tuple[Node, ...], _Denominator]:
    """Return the numerators of the fractions over a common denominator, and that denominator."""
    numeral = math.lcm(*[fraction.denominator.numeral for fraction in fractions])
    factors = Counter[Node]()
    for fraction in fractions:
        factors |= Counter(fraction.denominator.factors)
    numerators = []
    for numerator, own in fractions:
        missing = times(numeral // own.numeral, *(factors - Counter(own.factors)).elements())
        numerators.append(numerator if missing == ONE else _multiplied(missing, numerator))
    return tuple(numerators), _Denominator(numeral, tuple(factors.elements()))


def _multiplied(factor: Node, node: Node) -> Node:
    """Return the product of the two, with the node's minus sign kept in front."""
    if is_op(node, Op.NEGATIVE):
        return negative(_multiplied(factor, *node.arguments))
    return times(factor, node)


class _FractionClearer:
    """Clears formulas of fractions, and collects the ``obligations`` that this leads to.

    In each method, ``given`` is what is known to hold wherever the evaluation of the statement
    reaches the node. An obligation has to hold only there.
    """

    def __init__(self, *, equitable: bool) -> None:
        self._equitable = equitable
        self.obligations: list[Obligation] = []

    def _require(
        self, given: Node, condition: Node, fault: str, at: int, *, for_fractions: bool = False
    ) -> None:
        self.obligations.append(Obligation(implies(given, condition), fault, at, for_fractions))

    def cleared(self, node: Node, given: Node) -> Node:
        """Return a condition, a set, a vertex, or a number that must be an integer, cleared."""
        if node.sort is Sort.NUMBER:
            fraction = self._fraction(node, given)
            if fraction.has_denominator:
                self._require(given, fraction.is_integer(), "this may be no whole number", node.at)
            return fraction.rounded()
        if not isinstance(node, Apply):
            return node
        if node.op in (Op.AND, Op.OR):
            return self._connective(node, given)
        if node.op is Op.HYPOTHESIS:
            return _PAPERS_HYPOTHESIS if self._equitable else FALSE
        if node.op in COMPARISONS and node.arguments[0].sort in (Sort.NUMBER, Sort.FORM):
            comparison, _ = self.comparison(node, given)
            return comparison
        if node.op in (Op.IN, Op.FEASIBLE) and node.arguments[0].sort is Sort.NUMBER:
            # These are defined for a number that is no integer, and are then false.
            number, *others = node.arguments
            fraction = self._fraction(number, given)
            arguments = (fraction.rounded(), *[self.cleared(other, given) for other in others])
            return all_of(fraction.is_integer(), replace(node, arguments=arguments))
        return self._with_cleared_arguments(node, given)

    def _with_cleared_arguments(self, node: Apply, given: Node) -> Node:
        return replace(node, arguments=tuple([self.cleared(a, given) for a in node.arguments]))

    def _connective(self, node: Apply, given: Node) -> Node:
        """Clear an ``and`` or ``or``, whose later parts are reached only if it is still open."""
        parts = []
        for argument in node.arguments:
            part = self.cleared(argument, given)
            parts.append(part)
            given = all_of(given, part if node.op is Op.AND else negated(part))
        return replace(node, arguments=tuple(parts))

    def comparison(self, node: Apply, given: Node) -> tuple[Node, _Denominator]:
        """Return a comparison, ``min`` or ``max`` with its arguments times their denominator.

        The second result is that denominator. It must be positive, to keep the arguments' order.
        """
        numerators, denominator = self._arguments_over_one_denominator(node, given)
        for factor in distinct(denominator.factors):
            fault = "a proof needs denominators that are positive, and one here may not be"
            self._require(given, less(0, factor), fault, node.at, for_fractions=True)
        return replace(node, arguments=numerators), denominator

    def _arguments_over_one_denominator(
        self, node: Apply, given: Node
    ) -> tuple[tuple[Node, ...], _Denominator]:
        return _over_one_denominator([self._fraction(a, given) for a in node.arguments])

    def _fraction(self, node: Node, given: Node) -> _Fraction:
        """Return a number or a form as a fraction."""
        match node:
            case Variable():
                return _Fraction(self._variable(node, given))
            case Sum():
                return self._sum(node, given)
            case Apply(Op.PLUS | Op.NEGATIVE):
                numerators, denominator = self._arguments_over_one_denominator(node, given)
                return _Fraction(replace(node, arguments=numerators), denominator)
            case Apply(Op.MIN | Op.MAX):
                return _Fraction(*self.comparison(node, given))
            case Apply(Op.TIMES):
                return self._product(node, given)
            case Apply(Op.DIVIDE | Op.MOD):
                return self._quotient(node, given)
            case Apply(Op.FLOOR | Op.CEIL, (argument,)):
                return _Fraction(self._fraction(argument, given).rounded(node.op))
            case Apply():  # One of n, chi_eq, a size and a stability number.
                return _Fraction(self._with_cleared_arguments(node, given))
        return _Fraction(node)

    def _product(self, node: Apply, given: Node) -> _Fraction:
        parts = [self._fraction(argument, given) for argument in node.arguments]
        numerator = replace(node, arguments=tuple([part.numerator for part in parts]))
        numeral = math.prod(part.denominator.numeral for part in parts)
        factors = tuple([factor for part in parts for factor in part.denominator.factors])
        return _Fraction(numerator, _Denominator(numeral, factors))

    def _quotient(self, node: Apply, given: Node) -> _Fraction:
        """Return a quotient or a remainder as a fraction."""
        dividend, divisor = (self._fraction(argument, given) for argument in node.arguments)
        constant = constant_value(divisor.numerator)
        if constant in (None, 0):
            is_nonzero = predicate(Op.UNEQUAL, divisor.numerator, 0)
            self._require(given, is_nonzero, "this may be a division by zero", node.arguments[1].at)

        # (a/d) mod (b/d) = (a mod b)/d, whatever the sign of d.
        if node.op is Op.MOD:
            numerators, denominator = _over_one_denominator([dividend, divisor])
            return _Fraction(mod(*numerators), denominator)

        # (a/b) / (c/d) = (d a) / (b c). The sign of a constant c goes into the numerator.
        numerator, (numeral, factors) = dividend
        if divisor.has_denominator:
            numerator = times(divisor.denominator.node, numerator)
        if not constant:
            return _Fraction(numerator, _Denominator(numeral, (*factors, divisor.numerator)))
        signed = numerator if constant > 0 else negative(numerator)
        return _Fraction(signed, _Denominator(numeral * abs(constant), factors))

    def _sum(self, node: Sum, given: Node) -> _Fraction:
        """Return a sum as a fraction, by taking the denominator of its body out of it."""
        over = self.cleared(node.over, given)
        body = self._fraction(node.body, all_of(given, member(node.index, over)))
        for factor in distinct(body.denominator.factors):
            if depends_on(factor, node.index):
                raise Unsupported(
                    f"the sum over {node.index.text} has a fraction whose denominator depends on "
                    f"{node.index.text}; round it, or multiply it out"
                )
            # The body's own obligation says this only for a sum that is not empty.
            is_nonzero = predicate(Op.UNEQUAL, factor, 0)
            fault = "a denominator may be zero where this sum is empty"
            self._require(given, is_nonzero, fault, node.at, for_fractions=True)
        return _Fraction(replace(node, over=over, body=body.numerator), body.denominator)

    def _variable(self, node: Variable, given: Node) -> Node:
        """Clear a variable's indices. Each of its colors must lie in 1..n, or for w in 1..n+1."""
        if not node.indices:
            raise Unsupported("a variable is named in quotes; write it as x[v,j] or w[j]")
        *vertices, colors = (self.cleared(index, given) for index in node.indices)
        if colors.sort is Sort.VERTICES:  # The parser takes {} for a set of vertices.
            colors = Apply(Op.LISTED, (), Sort.NUMBERS)
        color = colors
        if colors.sort.is_set:
            color = Name("color'", Sort.NUMBER)
            given = all_of(given, member(color, colors))
        last, allowed = (N, "1..n") if vertices else (plus(N, 1), "1..n+1")
        fault = f"this color may lie outside {allowed}"
        self._require(given, at_most(1, color, last), fault, node.at)
        return replace(node, indices=(*vertices, colors))
