"""A property is a condition on an instance and its opposite, each with its words and its cost.

Many rules fit the same data, and the search prefers the one that a reader finds simplest. So each
property in a rule costs 1, plus the amounts below. They are judgments, and only their order
matters much: together they seldom reach the cost of a second property.
"""

import re
from typing import NamedTuple

from polycheck.explore.conditions.phrases import Phrase, Piece, phrase
from polycheck.explore.conditions.properties.trees import (
    Call,
    NodeOrNumber,
    apply,
    negation,
    node_of,
    plus,
    size,
)
from polycheck.statements.tree import Apply, Constant, Node, Op, walk

OPERATION = 0.05  # For each operation in a formula, and each unit of a constant beyond 2.
LETTER = 0.15  # For a letter that needs a definition, unless the user chose it.
QUANTIFIER = 0.1  # For "some vertex" or "every vertex".
UNUSUAL = 0.3  # For what facet conditions seldom say, and so is more often true by accident.
SEARCH = 0.5  # For asking whether a coloring exists, which can be as hard as the verdict itself.
USERS_WORD = -0.1  # A user's word for something is preferred to ours.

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
    words: Phrase
    cost: float


class Property(NamedTuple):
    """What is said of an instance that has the property, and of one that lacks it."""

    holds: Assertion
    fails: Assertion

    def __str__(self) -> str:
        return self.holds.words


def worded(
    condition: Node, template: str, *parts: Piece, cost: float = 0, opposite: Node | None = None
) -> Property:
    """Make a property whose words are a template for :func:`phrase`, with choices in it.

    ``[this|that]`` reads "this" if the property holds, and "that" if it fails. ``opposite`` is a
    plainer tree for the failure than the negation of ``condition``.
    """
    holds, fails = (phrase(_CHOICE.sub(choice, template), *parts) for choice in (r"\1", r"\2"))
    return Property(
        _assertion(condition, holds, cost), _assertion(opposite or negation(condition), fails, cost)
    )


def nonempty(members: Node, template: str, *parts: Piece, cost: float = 0) -> Property:
    """Make the property that a set has a member, with a template as for :func:`worded`."""
    some, none = apply(Op.AT_LEAST, size(members), 1), apply(Op.EQUAL, size(members), 0)
    return worded(some, template, *parts, cost=cost, opposite=none)


def comparison(a: Node, op: Op, b: NodeOrNumber, cost: float = 0) -> Property:
    """Make the property that compares a with b. That they differ is an unusual thing to ask."""
    extra = UNUSUAL if op is Op.EQUAL else 0
    return Property(_relation(a, op, b, cost), _relation(a, _OPPOSITE[op], b, cost + extra))


def at_most(whole: Node, bound: NodeOrNumber, offset: int = 0) -> Property:
    """Make the property that a whole number is at most ``bound + offset``.

    Its opposite reads j >= 2, as people write it, and not j > 1.
    """
    return Property(
        _relation(whole, Op.AT_MOST, plus(bound, offset)),
        _relation(whole, Op.AT_LEAST, plus(bound, offset + 1)),
    )


def _relation(a: Node, op: Op, b: NodeOrNumber, cost: float = 0) -> Assertion:
    return _assertion(apply(op, a, b), phrase(f"${{}} {op.value} {{}}$", a, node_of(b)), cost)


def _assertion(condition: Node, words: Phrase, cost: float) -> Assertion:
    """Add to a cost that of the formulas which the words show."""
    for node in walk(*words.nodes):
        match node:
            case Apply(op) if op not in (Op.ORDER, Op.ALL_VERTICES, Op.NEGATIVE):
                cost += OPERATION
            case Constant(value):  # The cap of 100 keeps a huge integer from overflowing a float.
                cost += min(UNUSUAL, OPERATION * max(0, min(value, 100) - 2))
            case Call() if node.meaning and not node.keywords:
                cost += LETTER
    return Assertion(condition, words, round(1 + cost, 2))
