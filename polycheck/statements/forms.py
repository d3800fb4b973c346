"""Evaluating a linear form on one graph.

A form is compiled into a function that adds its coefficients to a list or a dict, by the positions
of the variables. So no expression is built for any of its parts.
"""

import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import Any, TypeAlias

from polycheck.graphs.bitsets import members
from polycheck.inequalities.linear import Expression, exact
from polycheck.inequalities.notation import Number
from polycheck.inequalities.variables import Variables, indexed_name, quoted_label
from polycheck.statements.evaluation import Scope, Undefined, compiled, elements, whole
from polycheck.statements.tree import Apply, Node, Op, Sort, Sum, Variable, is_op
from polycheck.support.errors import InputError
from polycheck.support.limits import poll

Fill: TypeAlias = Callable[[Scope, Number, Any], None]
"""A compiled form. ``fill(scope, factor, terms)`` adds ``factor`` times the form to ``terms``."""


def compiled_form(node: Node) -> Fill:
    """Compile an inlined form, or a number, which is then added to the constant."""
    match node:
        case Variable():
            return _variable(node)
        case Sum() if node.sort is Sort.FORM:
            return _sum(node)
        case Apply(Op.PLUS, terms, Sort.FORM):
            return _plus(terms)
        case Apply(Op.NEGATIVE, (term,), Sort.FORM):
            fill = compiled_form(term)
            return lambda scope, factor, terms: fill(scope, -factor, terms)
        case Apply(Op.TIMES | Op.DIVIDE, _, Sort.FORM):
            return _multiple(node)
    value = compiled(node)

    def add_constant(scope: Scope, factor: Number, terms: Any) -> None:
        terms[scope.variables.count] += factor * value(scope)

    return add_constant


def expression(fill: Fill, scope: Scope) -> Expression:
    """Evaluate a compiled form to an expression."""
    terms: defaultdict[int, Number] = defaultdict(int)
    fill(scope, 1, terms)
    return as_expression(scope.variables, terms)


def as_expression(variables: Variables, terms: dict[int, Number]) -> Expression:
    """Return some terms as an expression, in which each whole coefficient is an int."""
    if type(sum(terms.values())) is int:  # This is the quickest way to see that all are ints.
        return Expression(variables, dict(terms))
    return Expression(variables, {i: exact(c) for i, c in terms.items()})


def _plus(terms: Iterable[Node]) -> Fill:
    parts = list(map(compiled_form, terms))

    def fill(scope: Scope, factor: Number, terms: Any) -> None:
        for part in parts:
            part(scope, factor, terms)

    return fill


def _multiple(node: Apply) -> Fill:
    """Compile a product or a quotient, of which exactly one argument is a form."""
    (form,) = (argument for argument in node.arguments if argument.sort is Sort.FORM)
    numbers = tuple([argument for argument in node.arguments if argument is not form])
    fill = compiled_form(form)
    value = compiled(Apply(Op.TIMES, numbers, Sort.NUMBER) if numbers[1:] else numbers[0])
    if node.op is Op.TIMES:
        return lambda scope, factor, terms: fill(scope, factor * value(scope), terms)

    def divided(scope: Scope, factor: Number, terms: Any) -> None:
        if not (divisor := value(scope)):
            raise Undefined(numbers[0].at, "division by zero")
        fill(scope, Fraction(factor, divisor), terms)

    return divided


def _sum(node: Sum) -> Fill:
    index, over, body = node.index.text, elements(node.over), compiled_form(node.body)
    # Each operand of the body counts as a term, since the work grows with their number.
    width = max(1, len(node.body.arguments)) if isinstance(node.body, Apply) else 1
    at = node.at

    def fill(scope: Scope, factor: Number, terms: Any) -> None:
        poll()
        values = over(scope)
        scope.spend(width * len(values), at)
        for scope[index] in values:
            body(scope, factor, terms)

    return fill


def _ranges_over_all(node: Variable) -> bool:
    """Tell whether an index is ``*``, perhaps less some vertices.

    Such a sum skips the variables that the model lacks, so that r[*,v] can be written.
    """

    def is_all(index: Node) -> bool:
        while is_op(index, Op.DIFFERENCE):
            index = index.arguments[0]
        return is_op(index, Op.ALL_VERTICES)

    return any(map(is_all, node.indices))


def _variable(node: Variable) -> Fill:
    indices, passes_over_gaps = list(map(_subscripts, node.indices)), _ranges_over_all(node)

    def fill(scope: Scope, factor: Number, terms: Any) -> None:
        choices = [index(scope) for index in indices]
        scope.spend(math.prod(map(len, choices)) - 1, node.at)
        for chosen in itertools.product(*choices):
            try:
                if (position := _locate(scope, node.symbol, chosen)) is not None:
                    terms[position] += factor
            except InputError as error:
                if not (passes_over_gaps and _is_gap(scope, node, chosen)):
                    raise Undefined(node.at, str(error)) from None

    return fill


def _subscripts(index: Node) -> Callable[[Scope], Sequence[Any]]:
    """Return the function that lists the values of an index: numbers, or labels of vertices."""
    if index.sort is Sort.NUMBERS:
        return elements(index)
    value, at = compiled(index), index.at
    if index.sort is Sort.NUMBER:
        return lambda scope: [whole(value(scope), at)]
    if index.sort is Sort.VERTEX:
        return lambda scope: [scope.variables.vertices[value(scope)]]
    return lambda scope: [scope.variables.vertices[v] for v in members(value(scope))]


def _is_gap(scope: Scope, node: Variable, indices: Sequence[Any]) -> bool:
    """Tell whether a missing variable has only vertices for indices, as r[u,v] has."""
    axes = scope.variables.axes.get(node.symbol, ())
    return len(axes) == len(indices) and set(axes) == {"vertex"}


def _locate(scope: Scope, symbol: str, indices: Sequence[Any]) -> int | None:
    """Return the position of a variable, or None if it is zero by convention.

    Where variables are known only by their names, as in a file, x[1] may be named x1, x[1] or x_1.
    """
    variables = scope.variables
    if not indices:
        return variables.named(symbol)
    if variables.axes or symbol in variables.unindexed:
        return variables.locate(symbol, indices)
    texts, bracketed = list(map(quoted_label, indices)), indexed_name(symbol, indices)
    names = [symbol + texts[0]] if len(texts) == 1 else []
    names += [bracketed, "_".join([symbol, *texts])]
    for name in names:
        try:
            return variables.named(name)
        except InputError:
            continue
    return variables.named(bracketed)  # This fails, and names the variable as it was written.
