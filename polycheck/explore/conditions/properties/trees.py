"""Building trees of the statement language, with one more kind of node for what it cannot say."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, TypeAlias

from polycheck.explore.conditions.phrases import Phrase
from polycheck.statements.sorts import FUNCTIONS
from polycheck.statements.text import COMPARISONS, text
from polycheck.statements.tree import Apply, Constant, Name, Node, Op, Sort, Use, children, is_op

NodeOrNumber: TypeAlias = Node | int | Fraction

ORDER = Apply(Op.ORDER, (), Sort.NUMBER)
HALF = Apply(Op.DIVIDE, (ORDER, Constant(2)), Sort.NUMBER)
COLORS = Apply(Op.RANGE, (Constant(1), ORDER), Sort.NUMBERS)
VERTICES = Apply(Op.ALL_VERTICES, (), Sort.VERTICES)
CHI_EQ = Apply(Op.CHI_EQ, (), Sort.NUMBER)
HYPOTHESIS = Apply(Op.HYPOTHESIS, (), Sort.CONDITION)

OPAQUE = Sort.FORM
"""The sort of a sequence or a label, which the language lacks. Only a call takes such a value.

No property has a term with variables, so that sort is free to be used for this.
"""

COEFFICIENTS = Name("coefficients", OPAQUE)
"""The name under which a scope holds the vector of the instance's inequality."""

_SORTS = (
    {op: sort for op, (_, sort) in FUNCTIONS.items()}
    | dict.fromkeys((*COMPARISONS, Op.AND, Op.OR, Op.NOT), Sort.CONDITION)
    | {Op.SIZE: Sort.NUMBER, Op.RANGE: Sort.NUMBERS}
)


@dataclass(frozen=True, slots=True)
class Call(Name):
    """A name for the value of ``function(P, *arguments, *constants)``.

    The function is one of ``primitives``, or else a user's property, which takes its arguments by
    ``keywords``. To the language's printers and evaluator, a call is a name like any other. If a
    rule shows that name, its ``meaning`` is printed with it.
    """

    function: Callable[..., Any] = field(compare=False)
    arguments: tuple[Node, ...] = field(compare=False)
    constants: tuple[object, ...] = field(default=(), compare=False)
    keywords: tuple[str, ...] = field(default=(), compare=False)
    meaning: Phrase | None = field(default=None, compare=False)


def call(
    function: Callable[..., Any],
    *arguments: Node,
    constants: tuple[object, ...] = (),
    sort: Sort = Sort.CONDITION,
) -> Call:
    """Make a call that no rule shows by name. Its name only tells it from other calls."""
    key = f"{function.__name__}({', '.join([*map(text, arguments), *map(repr, constants)])})"
    return Call(key, sort, function, arguments, constants)


def apply(op: Op, *operands: NodeOrNumber) -> Apply:
    """Make an operator's node. Unlike the parser, this does not check the operands' sorts.

    >>> text(apply(Op.LESS, apply(Op.SIZE, VERTICES), Fraction(-1, 2)))
    '|V| < -1/2'
    """
    arguments = tuple(map(node_of, operands))
    sort = arguments[0].sort.plural if op is Op.LISTED else arguments[0].sort
    return Apply(op, arguments, _SORTS.get(op, sort))


def node_of(operand: NodeOrNumber) -> Node:
    """Return a number as a node. A node stays as it is."""
    if not isinstance(operand, int | Fraction):
        return operand
    if operand.denominator > 1:
        return apply(Op.DIVIDE, operand.numerator, operand.denominator)
    return Constant(int(operand)) if operand >= 0 else apply(Op.NEGATIVE, -operand)


def plus(number: NodeOrNumber, offset: int) -> Node:
    """Add a constant to a number, and leave no "+ 0"."""
    if isinstance(number, int | Fraction):
        return node_of(number + offset)
    return apply(Op.PLUS, number, offset) if offset else number


def size(members: Node) -> Node:
    """Return the node for the number of a set's members."""
    return apply(Op.SIZE, members)


def without(members: Node, *others: Node) -> Node:
    """Return the node for a set less some others."""
    for other in others:
        members = apply(Op.DIFFERENCE, members, other)
    return members


def negation(condition: Node) -> Node:
    """Return the opposite of a condition, without a double negative."""
    if is_op(condition, Op.NOT):
        return condition.arguments[0]
    return apply(Op.NOT, condition)


def dependencies(*roots: Node) -> Iterator[Node]:
    """Yield some nodes and all that they rest on, each after the nodes that it needs.

    Unlike ``walk``, this goes into the bodies of lets and the arguments of calls.
    """
    for node in roots:
        if isinstance(node, Use):
            yield from dependencies(node.definition.body)
        yield from dependencies(*(node.arguments if isinstance(node, Call) else children(node)))
        yield node
