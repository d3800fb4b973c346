"""Building trees of the statement language, with one more kind of node for what it cannot say."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, TypeAlias

from polycheck.explore.conditions.words import Words
from polycheck.statements.sorts import FUNCTIONS
from polycheck.statements.text import COMPARISONS, text
from polycheck.statements.tree import Apply, Constant, Name, Node, Op, Sort, Use, children

Operand: TypeAlias = Node | int | Fraction

ORDER = Apply(Op.ORDER, (), Sort.NUMBER)
VERTICES = Apply(Op.ALL_VERTICES, (), Sort.VERTICES)
CHI_EQ = Apply(Op.CHI_EQ, (), Sort.NUMBER)
HYPOTHESIS = Apply(Op.HYPOTHESIS, (), Sort.CONDITION)

OTHER = Sort.FORM
"""The sort of a sequence or a label, which the language lacks. Only a call takes such a value."""

COEFFICIENTS = Name("coefficients", OTHER)
"""The vector of an instance's inequality."""

_SORTS = (
    {op: sort for op, (_, sort) in FUNCTIONS.items()}
    | dict.fromkeys((*COMPARISONS, Op.AND, Op.OR, Op.NOT), Sort.CONDITION)
    | {Op.SIZE: Sort.NUMBER, Op.RANGE: Sort.NUMBERS}
)


@dataclass(frozen=True, slots=True)
class Call(Name):
    """A name for the value of ``function(P, *arguments, *constants)``.

    The function is one of the module ``functions``, or else a user's property, which takes its
    arguments by ``keywords``. If a rule shows the name, its ``meaning`` is printed with it.
    """

    function: Callable[..., Any] = field(compare=False)
    arguments: tuple[Node, ...] = field(compare=False)
    constants: tuple[object, ...] = field(default=(), compare=False)
    keywords: tuple[str, ...] = field(default=(), compare=False)
    meaning: Words | None = field(default=None, compare=False)


def call(
    function: Callable[..., Any],
    *arguments: Node,
    constants: tuple[object, ...] = (),
    sort: Sort = Sort.CONDITION,
) -> Call:
    """A call that no rule shows by name."""
    key = f"{function.__name__}({', '.join([*map(text, arguments), *map(repr, constants)])})"
    return Call(key, sort, function, arguments, constants)


def apply(op: Op, *operands: Operand) -> Apply:
    """An operator's node.

    >>> text(apply(Op.LESS, apply(Op.SIZE, VERTICES), Fraction(-1, 2)))
    '|V| < -1/2'
    """
    arguments = tuple(map(node_of, operands))
    sort = arguments[0].sort.plural if op is Op.LISTED else arguments[0].sort
    return Apply(op, arguments, _SORTS.get(op, sort))


def node_of(operand: Operand) -> Node:
    """A constant as a node. A node stays as it is."""
    if not isinstance(operand, int | Fraction):
        return operand
    if operand.denominator > 1:
        return apply(Op.DIVIDE, operand.numerator, operand.denominator)
    return Constant(int(operand)) if operand >= 0 else apply(Op.NEGATIVE, -operand)


def plus(number: Operand, offset: int) -> Node:
    """A number with a constant added."""
    if isinstance(number, int | Fraction):
        return node_of(number + offset)
    return apply(Op.PLUS, number, offset) if offset else number


def size(members: Node) -> Node:
    """|S|."""
    return apply(Op.SIZE, members)


def without(members: Node, *others: Node) -> Node:
    """A set less some others."""
    for other in others:
        members = apply(Op.DIFFERENCE, members, other)
    return members


def negation(condition: Node) -> Node:
    """The opposite of a condition, without a double negative."""
    if isinstance(condition, Apply) and condition.op is Op.NOT:
        return condition.arguments[0]
    return apply(Op.NOT, condition)


def parts(*roots: Node) -> Iterator[Node]:
    """Some nodes and all that they rest on, also through lets and calls, the innermost first."""
    for node in roots:
        if isinstance(node, Use):
            yield from parts(node.definition.body)
        yield from parts(*(node.arguments if isinstance(node, Call) else children(node)))
        yield node
