"""A property is a condition on an instance and its opposite, each with its words and its cost.

Many rules fit the same data, and the search prefers the one that a reader finds simplest. So each
property in a rule costs 1, plus the amounts below. They are judgments, and only their order
matters much: together they seldom reach the cost of a second property.
"""

import re
from typing import NamedTuple

from polycheck.explore.conditions.trees import Call, Operand, apply, negation, node_of, plus
from polycheck.explore.conditions.words import Piece, Words, words
from polycheck.statements.tree import Apply, Constant, Node, Op, walk

OPERATION = 0.05  # For each operation in a formula, and each unit of a constant beyond 2.
LETTER = 0.15  # For a letter that needs a definition, unless the user chose it.
QUANTIFIER = 0.1  # For "some vertex" or "every vertex".
UNUSUAL = 0.3  # For what facet conditions seldom say, and so is more often true by accident.
SEARCH = 0.5  # For asking whether a coloring exists, which can be as hard as the verdict itself.
OWN = -0.1  # A user's word for something is preferred to ours.

_CHOICE = re.compile(r"\[([^][|]*)\|([^][|]*)\]")
_OPPOSITE = {
    Op.EQUAL: Op.UNEQUAL,
    Op.AT_MOST: Op.GREATER,
    Op.LESS: Op.AT_LEAST,
    Op.AT_LEAST: Op.LESS,
}


class Assertion(NamedTuple):
    """A condition as a tree and in words, and what it adds to the cost of a rule."""

    condition: Node
    words: Words
    cost: float


class Property(NamedTuple):
    """What is said of an instance that has the property, and of one that lacks it."""

    holds: Assertion
    fails: Assertion

    def __str__(self) -> str:
        return self.holds.words


def says(
    condition: Node, template: str, *parts: Piece, cost: float = 0, opposite: Node | None = None
) -> Property:
    """A property in words. In the template, ``[this|that]`` is this if it holds, and else that."""
    holds, fails = (words(_CHOICE.sub(choice, template), *parts) for choice in (r"\1", r"\2"))
    return Property(
        _assertion(condition, holds, cost), _assertion(opposite or negation(condition), fails, cost)
    )


def compares(a: Node, op: Op, b: Operand, cost: float = 0) -> Property:
    """A comparison. That two things differ is an unusual thing to ask."""
    more = UNUSUAL if op is Op.EQUAL else 0
    return Property(_comparison(a, op, b, cost), _comparison(a, _OPPOSITE[op], b, cost + more))


def at_most(whole: Node, bound: Operand, offset: int) -> Property:
    """That a whole number is at most ``bound + offset``. People write j >= 2, and not j > 1."""
    return Property(
        _comparison(whole, Op.AT_MOST, plus(bound, offset), 0),
        _comparison(whole, Op.AT_LEAST, plus(bound, offset + 1), 0),
    )


def _comparison(a: Node, op: Op, b: Operand, cost: float) -> Assertion:
    return _assertion(apply(op, a, b), words(f"${{}} {op.value} {{}}$", a, node_of(b)), cost)


def _assertion(condition: Node, said: Words, cost: float) -> Assertion:
    for node in walk(*said.nodes):
        match node:
            case Apply(op) if op not in (Op.ORDER, Op.ALL_VERTICES, Op.NEGATIVE):
                cost += OPERATION
            case Constant(value):
                cost += min(UNUSUAL, OPERATION * max(0, min(value, 100) - 2))
            case Call() if node.meaning and not node.keywords:
                cost += LETTER
    return Assertion(condition, said, round(1 + cost, 2))
