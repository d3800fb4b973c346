"""Evaluating a number, a vertex, a set or a condition on one graph.

A family evaluates the same formula for many choices of its parameters. So a node is compiled once,
into nested functions of a :class:`Scope`, and no tree is looked at afterwards. The table
``_COMPILERS`` at the end has a *compiler* for each operator, which makes that function from a node.

In a scope, a vertex is its position in the graph, a set of vertices is a bit set, and a set of
numbers is a range or a frozenset.
"""

import functools
import math
import operator
import re
from collections.abc import Callable, Collection, Iterable, Sequence
from fractions import Fraction
from typing import Any, NoReturn, TypeAlias

from polycheck.graphs.bitsets import common_neighbors, members, stability_number, universal_vertices
from polycheck.inequalities.linear import exact
from polycheck.inequalities.notation import number_text
from polycheck.inequalities.variables import Variables
from polycheck.statements.tree import (
    Apply,
    Constant,
    Label,
    Name,
    Node,
    Op,
    Sort,
    SourceText,
    Sum,
    Use,
    inlined,
    is_op,
)
from polycheck.support.errors import InputError, excerpt
from polycheck.support.limits import poll

MAX_TERMS = 500_000
"""The most terms that the sums of one inequality may stand for."""

_LARGEST_INDEX = 10**18
_LONGEST_RANGE = 1_000  # A range may also be as long as there are variables.
_REMEMBERED_ALPHAS = 1 << 16


class Undefined(Exception):
    """The node at the offset ``at`` has no value, as after a division by zero.

    A compiled node does not know its source, so the caller turns this into an error for the user.
    """

    def __init__(self, at: int, cause: str) -> None:
        self.at, self.cause = at, cause

    def error(self, source: SourceText, context: str = "") -> InputError:
        """Return the error for the user, with the place in the source and then ``context``."""
        return source.error(self.at, self.cause + context)


class Scope(dict[str, Any]):
    """The values of the names in a formula, and the graph on which it is evaluated.

    ``polytope`` answers what a formula asks beyond the variables: ``adjacency``, ``infeasible_k``,
    ``chi_eq`` and ``in_hypothesis``. ``alpha`` gives the stability number of a bit set.
    ``terms_left`` is what remains of the limit on the terms of sums.
    """

    __slots__ = ("adjacency", "alpha", "n", "polytope", "terms_left", "variables")

    def __init__(
        self,
        variables: Variables,
        polytope: Any = None,
        alpha: Callable[[int], int] | None = None,
    ) -> None:
        self.variables, self.polytope, self.n = variables, polytope, variables.n
        self.adjacency: Sequence[int] = getattr(polytope, "adjacency", ())
        self.alpha = alpha or functools.lru_cache(_REMEMBERED_ALPHAS)(
            lambda mask: stability_number(polytope.adjacency, mask)
        )
        self.terms_left = MAX_TERMS

    def fresh(
        self, values: Iterable[tuple[str, Any]] = (), alpha: Callable[[int], int] | None = None
    ) -> "Scope":
        """Return a scope on the same graph, which has only these values."""
        scope = Scope(self.variables, self.polytope, alpha or self.alpha)
        scope.update(values)
        return scope

    def spend(self, terms: int, at: int) -> None:
        """Count terms against the limit, so that nested sums cannot go on for ever."""
        self.terms_left -= terms
        if self.terms_left < 0:
            raise Undefined(
                at, f"the sums stand for more than {MAX_TERMS:,} terms; collect like terms"
            )

    def listed(self, numbers: Collection[int], at: int) -> Sequence[int]:
        """Return a set of numbers in rising order. A range must be short enough to go through."""
        if not isinstance(numbers, range):
            return sorted(numbers)
        if numbers.stop - numbers.start > max(self.variables.count, _LONGEST_RANGE) + 1:
            raise Undefined(at, "this range is longer than there are variables")
        return numbers


Function: TypeAlias = Callable[[Scope], Any]
"""A compiled node, which gives the node's value in a scope."""

_Compiler: TypeAlias = Callable[[Apply], Function]


def compiled(node: Node) -> Function:
    """Return the function that evaluates a number, a vertex, a set or a condition.

    That function raises :class:`Undefined` in a scope in which the node has no value.
    """
    match node:
        case Constant(value):
            return lambda _: value
        case Name(text):
            return operator.itemgetter(text)
        case Label(text):
            return lambda scope: _position(scope, text, node.at)
        case Use():
            return compiled(inlined(node))
        case Sum():
            return _total(node)
        case Apply(op):
            return _COMPILERS[op](node)
    raise AssertionError(node)


def elements(node: Node) -> Callable[[Scope], Sequence[int]]:
    """Return the function that lists the members of a set in rising order."""
    value, at = compiled(node), node.at
    if node.sort is Sort.VERTICES:
        return lambda scope: list(members(value(scope)))
    return lambda scope: scope.listed(value(scope), at)


def whole(number: Any, at: int) -> int:
    """Return a number as an int for an index or a range, or raise :class:`Undefined`."""
    if type(number) is not int and type(number := exact(number)) is not int:
        raise Undefined(at, f"expected a whole number, not {excerpt(number_text(number))}")
    if not -_LARGEST_INDEX <= number <= _LARGEST_INDEX:
        raise Undefined(at, f"{excerpt(number_text(number))} is too large for an index or a range")
    return number


def _total(node: Sum) -> Function:
    index, over, body = node.index.text, elements(node.over), compiled(node.body)

    def total(scope: Scope) -> Any:
        poll()
        result, values = 0, over(scope)
        scope.spend(len(values), node.at)
        for scope[index] in values:
            result += body(scope)
        return result

    return total


# Numbers.


def _folded(combine: Callable[[Any, Any], Any]) -> _Compiler:
    """Return the compiler of an operator that combines its arguments from the left."""

    def build(node: Apply) -> Function:
        first, second, *_ = parts = list(map(compiled, node.arguments))
        if len(parts) == 2:
            return lambda scope: combine(first(scope), second(scope))
        return lambda scope: functools.reduce(combine, [part(scope) for part in parts])

    return build


def _plus(node: Apply) -> Function:
    """Compile a sum. The common a - b is one subtraction, though the tree has a + (-b)."""
    match node.arguments:
        case (left, Apply(Op.NEGATIVE, (right,))):
            first, second = compiled(left), compiled(right)
            return lambda scope: first(scope) - second(scope)
    return _folded(operator.add)(node)


def _quotient(divide: Callable[[Any, Any], Any]) -> _Compiler:
    """Return the compiler of an operator whose second argument must not be zero."""

    def build(node: Apply) -> Function:
        above, below = map(compiled, node.arguments)
        at = node.arguments[1].at
        return lambda scope: divide(above(scope), below(scope) or _by_zero(at))

    return build


def _by_zero(at: int) -> NoReturn:
    raise Undefined(at, "division by zero")


def _rounded(node: Apply) -> Function:
    """Compile a floor or a ceiling. That of a quotient is found without making a fraction."""
    (argument,) = node.arguments
    if is_op(argument, Op.DIVIDE):
        divide = operator.floordiv if node.op is Op.FLOOR else lambda a, b: -(-a // b)
        return _quotient(divide)(argument)
    return _unary(math.floor if node.op is Op.FLOOR else math.ceil)(node)


def _unary(function: Callable[[Any], Any]) -> _Compiler:
    def build(node: Apply) -> Function:
        argument = compiled(node.arguments[0])
        return lambda scope: function(argument(scope))

    return build


def _size(node: Apply) -> Function:
    return _unary(int.bit_count if node.arguments[0].sort is Sort.VERTICES else len)(node)


def _alpha(node: Apply) -> Function:
    vertices, at = compiled(node.arguments[0]), node.at
    return lambda scope: scope.alpha(vertices(scope)) if scope.adjacency else _no_graph(at)


def _of_polytope(question: Callable[..., Any]) -> _Compiler:
    """Return the compiler of an operator whose value is ``question(polytope, *arguments)``."""

    def build(node: Apply) -> Function:
        arguments = list(map(compiled, node.arguments))

        def answer(scope: Scope) -> Any:
            values = [argument(scope) for argument in arguments]
            try:
                return question(scope.polytope or _no_graph(node.at), *values)
            except InputError as error:
                raise Undefined(node.at, str(error)) from None

        return answer

    return build


def _no_graph(at: int) -> NoReturn:
    raise Undefined(at, "the graph's edges are not known here; write out the value")


# Sets.


def _on_graph(function: Callable[..., Any]) -> _Compiler:
    """Return the compiler of a function of the graph's adjacency and of one or two arguments."""

    def build(node: Apply) -> Function:
        first, *more = map(compiled, node.arguments)
        at = node.at
        if more:
            return lambda s: function(s.adjacency or _no_graph(at), first(s), more[0](s))
        return lambda scope: function(scope.adjacency or _no_graph(at), first(scope))

    return build


def _is_clique(adjacency: Sequence[int], mask: int) -> bool:
    return universal_vertices(adjacency, mask) == mask


def _listed(node: Apply) -> Function:
    def one(member: Node) -> Callable[[Scope], Sequence[int]]:
        value = compiled(member)
        return lambda scope: (whole(value(scope), member.at),)

    parts = [elements(member) if member.sort.is_set else one(member) for member in node.arguments]
    collect = _mask if node.sort is Sort.VERTICES else frozenset
    return lambda scope: collect([value for part in parts for value in part(scope)])


def _mask(vertices: Iterable[int]) -> int:
    return sum({1 << v for v in vertices})


def _range(node: Apply) -> Function:
    first, last = map(compiled, node.arguments)
    first_at, last_at = (argument.at for argument in node.arguments)
    return lambda scope: range(whole(first(scope), first_at), whole(last(scope), last_at) + 1)


def _of_sets(on_masks: Callable, on_numbers: Callable) -> _Compiler:
    """Return the compiler of an operator on two bit sets, or on two sets of numbers."""

    def build(node: Apply) -> Function:
        if node.arguments[1].sort is Sort.VERTICES:
            return _folded(on_masks)(node)
        left, right = map(elements, node.arguments)
        return lambda scope: on_numbers(frozenset(left(scope)), frozenset(right(scope)))

    return build


def _intersection(node: Apply) -> Function:
    """Compile an intersection. It goes through no range, so a range may be of any length."""
    if node.sort is Sort.VERTICES:
        return _folded(operator.and_)(node)
    left, right = map(compiled, node.arguments)

    def meet(scope: Scope) -> Collection[int]:
        first, second = left(scope), right(scope)
        if type(first) is range is type(second):
            return range(max(first.start, second.start), min(first.stop, second.stop))
        some, other = (second, first) if type(first) is range else (first, second)
        return frozenset([number for number in some if number in other])

    return meet


# Conditions.


def _equality(compare: Callable[[Any, Any], bool]) -> _Compiler:
    of_sets, of_others = _of_sets(compare, compare), _folded(compare)
    return lambda node: (of_sets if node.arguments[0].sort.is_set else of_others)(node)


def _membership(node: Apply) -> Function:
    if node.arguments[0].sort is Sort.VERTEX:
        return _folded(lambda v, mask: bool(mask >> v & 1))(node)
    return _folded(lambda j, numbers: j == int(j) and int(j) in numbers)(node)


def _and_or(node: Apply) -> Function:
    parts = list(map(compiled, node.arguments))
    join = all if node.op is Op.AND else any
    return lambda scope: join(part(scope) for part in parts)


# Labels.


def _position(scope: Scope, label: str, at: int) -> int:
    variables = scope.variables
    try:
        return variables.position(variables.by_label.get(label, label))
    except InputError as error:
        raise Undefined(at, str(error)) from None


def _numeral(scope: Scope, vertex: int, at: int) -> int:
    label = str(scope.variables.vertices[vertex])
    if not re.fullmatch("-?[0-9]{1,12}", label):
        raise Undefined(at, f"the vertex {excerpt(label)} is no number")
    return int(label)


def _converted(node: Apply) -> Function:
    """Compile the conversion of numbers to the vertices with those labels, or its inverse."""
    (argument,), at = node.arguments, node.at

    def convert(scope: Scope, value: Any) -> int:
        if node.op is Op.NUMERAL:
            return _numeral(scope, value, at)
        return _position(scope, number_text(whole(value, at)), at)

    if not node.sort.is_set:
        one = compiled(argument)
        return lambda scope: convert(scope, one(scope))
    each = elements(argument)
    collect = frozenset if node.op is Op.NUMERAL else _mask
    return lambda scope: collect([convert(scope, value) for value in each(scope)])


def _labels_in(node: Apply) -> Function:
    numbers = compiled(node.arguments[0])

    def select(scope: Scope) -> int:
        allowed = numbers(scope)
        return _mask(v for v in range(scope.n) if _numeral(scope, v, node.at) in allowed)

    return select


_COMPILERS: dict[Op, _Compiler] = {
    Op.PLUS: _plus,
    Op.NEGATIVE: _unary(operator.neg),
    Op.TIMES: _folded(operator.mul),
    Op.DIVIDE: _quotient(lambda a, b: exact(Fraction(a, b))),
    Op.MOD: _quotient(operator.mod),
    Op.FLOOR: _rounded,
    Op.CEIL: _rounded,
    Op.MIN: _folded(min),
    Op.MAX: _folded(max),
    Op.ORDER: lambda _: operator.attrgetter("n"),
    Op.CHI_EQ: _of_polytope(lambda P: P.chi_eq),
    Op.SIZE: _size,
    Op.ALPHA: _alpha,
    Op.ALL_VERTICES: lambda _: lambda scope: (1 << scope.n) - 1,
    Op.NEIGHBORS: _on_graph(operator.getitem),
    Op.CLOSED_NEIGHBORS: _on_graph(lambda adjacency, u: adjacency[u] | 1 << u),
    Op.COMMON: _on_graph(common_neighbors),
    Op.UNIVERSAL: _on_graph(universal_vertices),
    Op.LISTED: _listed,
    Op.RANGE: _range,
    Op.UNION: _of_sets(operator.or_, operator.or_),
    Op.INTERSECTION: _intersection,
    Op.DIFFERENCE: _of_sets(lambda a, b: a & ~b, operator.sub),
    Op.EQUAL: _equality(operator.eq),
    Op.UNEQUAL: _equality(operator.ne),
    Op.LESS: _folded(operator.lt),
    Op.AT_MOST: _folded(operator.le),
    Op.GREATER: _folded(operator.gt),
    Op.AT_LEAST: _folded(operator.ge),
    Op.IN: _membership,
    Op.SUBSET: _of_sets(lambda a, b: not a & ~b, operator.le),
    Op.ADJACENT: _on_graph(lambda adjacency, u, v: bool(adjacency[u] >> v & 1)),
    Op.CLIQUE: _on_graph(_is_clique),
    Op.MAXIMAL_CLIQUE: _on_graph(lambda a, Q: _is_clique(a, Q) and not common_neighbors(a, Q)),
    Op.STABLE: _on_graph(lambda adjacency, S: not any(adjacency[v] & S for v in members(S))),
    Op.FEASIBLE: _of_polytope(
        lambda P, k: k not in P.infeasible_k and k in range(1, P.variables.n + 1)
    ),
    Op.HYPOTHESIS: _of_polytope(lambda P: P.in_hypothesis),
    Op.AND: _and_or,
    Op.OR: _and_or,
    Op.NOT: _unary(operator.not_),
    Op.LABELLED: _converted,
    Op.LABELS_IN: _labels_in,
    Op.NUMERAL: _converted,
}
