"""Conditions with which a search for sets of vertices can be pruned.

A search for the sets S that meet a condition holds a least set, of the vertices that S has, and a
largest one, of those that it may have. Most operators rise or fall with their arguments. Putting
the least or the largest set for each S, whichever favors the condition, gives a weaker condition on
those two sets. Where that fails, no set between them meets the original one.
"""

from collections.abc import Iterator
from dataclasses import replace

from polycheck.statements.tree import (
    Apply,
    Constant,
    Name,
    Node,
    Op,
    Sort,
    conjuncts,
    free_names,
    is_op,
    walk,
)

LARGEST_SET = Name("the largest set", Sort.VERTICES)
"""The name of the largest set. The least set goes by the name of S itself."""

_RISING = {Op.PLUS, Op.FLOOR, Op.CEIL, Op.MIN, Op.MAX, Op.SIZE, Op.ALPHA}
_RISING |= {Op.UNION, Op.INTERSECTION, Op.AND, Op.OR}
_FALLING = {Op.NEGATIVE, Op.COMMON, Op.NOT, Op.CLIQUE, Op.STABLE}
# Whether the value rises with each of two arguments. False counts as less than true.
_MIXED = dict.fromkeys((Op.LESS, Op.AT_MOST, Op.SUBSET), (False, True))
_MIXED |= dict.fromkeys((Op.GREATER, Op.AT_LEAST, Op.DIFFERENCE), (True, False))
_MIXED |= {Op.IN: (True, True)}


def necessary_conditions(condition: Node, name: str) -> Iterator[Node]:
    r"""Yield conditions on the least and the largest set that hold if a set between them will do.

    That set, called ``name``, is to meet ``condition``. A resulting condition without
    :data:`LARGEST_SET` is closed under subsets.

    >>> from polycheck.statements.statement_parser import parse_statements
    >>> from polycheck.statements.text import text
    >>> (f,) = parse_statements("family f \n for S subset V \n where |S| = 3 \n claim 0 <= 1")
    >>> [text(each) for each in necessary_conditions(f.lines[1].condition, "S")]
    ['|S| <= 3', '|the largest set| >= 3']
    """
    for part in conjuncts(condition):
        for half in _halves(part):
            if (weaker := _bound(half, name, upper=True)) is not None:
                yield weaker


def _halves(condition: Node) -> list[Node]:
    """Return consequences of a condition that may rise or fall, as <= and >= do for an equation."""
    match condition:
        case Apply(Op.EQUAL, (left, right)) if left.sort.is_set:
            pairs = (left, right), (right, left)
            return [Apply(Op.SUBSET, pair, Sort.CONDITION) for pair in pairs]
        case Apply(Op.EQUAL):
            return [replace(condition, op=Op.AT_MOST), replace(condition, op=Op.AT_LEAST)]
        case Apply(Op.MAXIMAL_CLIQUE):
            return [replace(condition, op=Op.CLIQUE)]
    return [condition]


def _bound(node: Node, name: str, upper: bool) -> Node | None:
    """Return an upper or a lower bound on a node over all sets in between, if one is known."""
    if name not in free_names(node):
        return node
    if isinstance(node, Name):
        return LARGEST_SET if upper else node
    if not isinstance(node, Apply):
        return None
    if node.op is Op.UNIVERSAL:
        if upper:
            return _bound(node.arguments[0], name, upper=True)
        return _surely_universal(node, name)
    if (directions := _directions(node)) is None:
        return None
    bounds = [
        _bound(argument, name, upper=upper == rises)
        for argument, rises in zip(node.arguments, directions, strict=True)
    ]
    return None if None in bounds else replace(node, arguments=tuple(filter(None, bounds)))


def _surely_universal(node: Apply, name: str) -> Node | None:
    """Return the vertices of the least set that are universal even in the largest set."""
    if any(is_op(each, Op.UNIVERSAL) for each in walk(*node.arguments)):
        return None  # Each level would double the formula.
    least, most = (_bound(node.arguments[0], name, upper) for upper in (False, True))
    if least is None or most is None:
        return None
    return Apply(Op.INTERSECTION, (least, replace(node, arguments=(most,))), node.sort)


def _directions(node: Apply) -> tuple[bool, ...] | None:
    """Tell for each argument whether the value rises with it or falls, if that is known."""
    op, arguments = node.op, node.arguments
    if op in _RISING or op in _FALLING:
        return (op in _RISING,) * len(arguments)
    # A constant is never negative.
    if op is Op.TIMES and sum(not isinstance(factor, Constant) for factor in arguments) == 1:
        return (True,) * len(arguments)
    if op is Op.DIVIDE and isinstance(arguments[1], Constant):
        return True, True
    return None if op is Op.IN and arguments[0].sort is Sort.NUMBER else _MIXED.get(op)
