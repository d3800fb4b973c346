"""Printing trees as text, which parses to the same trees again.

The LaTeX printer takes the precedences and the splitting into terms from here.
"""

import json
from collections.abc import Callable, Iterator
from enum import IntEnum
from itertools import groupby

from polycheck.inequalities.notation import joined_sides, number_text
from polycheck.inequalities.variables import quoted_label
from polycheck.statements.sorts import CONSTANTS, FUNCTIONS
from polycheck.statements.tree import (
    Apply,
    Claim,
    Constant,
    For,
    Label,
    Let,
    Name,
    Node,
    Op,
    Statement,
    Sum,
    Use,
    Variable,
    Where,
    is_op,
    terms_of,
)
from polycheck.support.screen import WIDTH, wrap

_MARGIN = 7  # The width of the column that holds a statement's keywords.


class Level(IntEnum):
    """The precedence of a formula. One whose level is too low for its place gets parentheses."""

    OR, AND, NOT, COMPARISON, INTERSECTION, UNION, RANGE, PLUS = range(8)
    SUM = 8  # A product that ends in a sum, which would swallow a further factor.
    PRODUCT, SIGNED, ATOM = range(9, 12)


COMPARISONS = (Op.EQUAL, Op.UNEQUAL, Op.LESS, Op.AT_MOST, Op.GREATER, Op.AT_LEAST, Op.IN, Op.SUBSET)
_LEVELS = dict.fromkeys(COMPARISONS, Level.COMPARISON) | {
    Op.OR: Level.OR,
    Op.AND: Level.AND,
    Op.NOT: Level.NOT,
    Op.INTERSECTION: Level.INTERSECTION,
    Op.UNION: Level.UNION,
    Op.DIFFERENCE: Level.UNION,
    Op.RANGE: Level.RANGE,
    Op.PLUS: Level.PLUS,
    Op.TIMES: Level.PRODUCT,
    Op.DIVIDE: Level.PRODUCT,
    Op.MOD: Level.PRODUCT,
    Op.NEGATIVE: Level.SIGNED,
}
_SET_SIGNS = {Op.UNION: "+", Op.DIFFERENCE: "-", Op.INTERSECTION: "&"}


def level_of(node: Node) -> Level:
    """Return the precedence of a node."""
    match node:
        case Sum() | Apply(Op.TIMES, (*_, Sum())):
            return Level.SUM
        case Apply(op):
            return _LEVELS.get(op, Level.ATOM)
    return Level.ATOM


def signed_terms(node: Node) -> Iterator[tuple[str, Node]]:
    """Yield the terms of a node, each with the sign that stands before it. The first has none."""
    first, *others = terms_of(node)
    yield "", first
    for term in others:
        if is_op(term, Op.NEGATIVE):
            yield "- ", term.arguments[0]
        else:
            yield "+ ", term


def printed_terms(node: Node, printer: Callable[[Node, Level], str]) -> list[str]:
    """Print each term of a node with its sign. A line may be broken between any two of them."""
    return [sign + printer(term, Level.SUM) for sign, term in signed_terms(node)]


def text(node: Node, least: Level = Level.OR, tight: bool = False) -> str:
    r"""Return a node as text, in parentheses if its precedence is below ``least``.

    With ``tight``, signs have no spaces around them. Indices and ranges are printed so: ``1..n-1``.

    >>> from polycheck.statements.statement_parser import parse_statements
    >>> (statement,) = parse_statements("family f \n for j in 1..n \n claim ceil(n/j)*w_j <= n")
    >>> text(statement.claim.lhs)
    'ceil(n/j) w[j]'
    """
    if level_of(node) < least:
        return f"({text(node, tight=tight)})"
    match node:
        case Constant(value):
            return number_text(value)
        case Name(name):
            return name
        case Label(label):
            return quoted_label(label)
        case Use(definition, arguments):
            return definition.name + (f"({_listing(arguments)})" if arguments else "")
        case Variable(symbol, ()):
            return json.dumps(symbol, ensure_ascii=not symbol.isprintable())
        case Variable(symbol, indices):
            return f"{symbol}[{','.join(_index(index) for index in indices)}]"
        case Sum(index, over, body):
            sign = "=" if is_op(over, Op.RANGE) else "in"
            return f"sum({index.text} {sign} {text(over)}) {text(body, Level.SUM)}"
        case Apply():
            return _operation(node, tight)
    raise AssertionError(node)


def _index(node: Node) -> str:
    return "*" if is_op(node, Op.ALL_VERTICES) else text(node, tight=True)


def _listing(nodes: tuple[Node, ...]) -> str:
    return ", ".join(map(text, nodes))


def _operation(node: Apply, tight: bool) -> str:
    op, arguments, level = node.op, node.arguments, level_of(node)
    match op:
        case Op.PLUS:
            terms = ((sign, text(term, Level.SUM, tight)) for sign, term in signed_terms(node))
            if tight:
                return "".join(sign.strip() + term for sign, term in terms)
            return " ".join(sign + term for sign, term in terms)
        case Op.TIMES:
            return _product(arguments, tight)
        case Op.DIVIDE | Op.MOD:
            left, right = text(arguments[0], level, tight), text(arguments[1], Level.SIGNED, tight)
            return f"{left}/{right}" if op is Op.DIVIDE else f"{left} mod {right}"
        case Op.NEGATIVE:
            return "-" + text(arguments[0], Level.ATOM, tight)
        case Op.RANGE:
            return "..".join(text(end, Level.PLUS, tight=True) for end in arguments)
        case Op.UNION | Op.DIFFERENCE | Op.INTERSECTION:
            # A range needs no parentheses beside &, which binds more loosely.
            least = Level.RANGE if op is Op.INTERSECTION else Level.ATOM
            is_chain = level_of(arguments[0]) is level
            left = text(arguments[0], level if is_chain else least)
            right = text(arguments[1], least)
            return f"{left} {_SET_SIGNS[op]} {right}"
        case Op.AND | Op.OR:
            return f" {op.value} ".join(text(part, Level.NOT) for part in arguments)
        case Op.NOT:
            return "not " + text(arguments[0], Level.ATOM)
        case _ if op in COMPARISONS:
            return f" {op.value} ".join(text(side, Level.INTERSECTION) for side in arguments)
    return _function(op, arguments)


def _function(op: Op, arguments: tuple[Node, ...]) -> str:
    brackets = {Op.SIZE: "|{}|", Op.LISTED: "{{{}}}", Op.CLOSED_NEIGHBORS: "N[{}]"}
    if op in brackets:
        return brackets[op].format(_listing(arguments))
    if op in CONSTANTS:
        return op.value
    return f"{op.value}({_listing(arguments)})" if op in FUNCTIONS else _listing(arguments)


def _product(factors: tuple[Node, ...], tight: bool) -> str:
    """Print factors side by side, but with a sign before one that could be misread without it."""
    first, *others = factors
    is_fraction = is_op(first, Op.DIVIDE) and all(isinstance(a, Constant) for a in first.arguments)
    result = text(first, Level.PRODUCT if is_fraction else Level.SIGNED, tight)
    for number, factor in enumerate(others, start=1):
        is_last_sum = number == len(others) and isinstance(factor, Sum)
        piece = text(factor, Level.SUM if is_last_sum else Level.SIGNED, tight)
        needs_sign = piece[0].isdigit() or piece[0] in "-|"
        result += ("*" if tight else " * " if needs_sign else " ") + piece
    return result


def line_text(line: For | Where | Let) -> str:
    """Return a line of a statement without its keyword."""
    match line:
        case For(parameter, domain):
            return f"{parameter.text} {'subset' if parameter.sort.is_set else 'in'} {text(domain)}"
        case Where(condition):
            return text(condition)
    return f"{text(Use(line, line.arguments))} = {text(line.body)}"


def statement_text(statement: Statement) -> str:
    """Return a statement as it would stand in a ``.family`` file."""
    in_order = tuple([line.parameter for line in statement.lines if isinstance(line, For)])
    order = "" if in_order == statement.parameters else f"({_listing(statement.parameters)})"
    rows = [*comment_lines(statement.comment), f"family {statement.name}{order}"]
    for kind, lines in groupby(statement.lines, type):
        texts = list(map(line_text, lines))
        for each in ["; ".join(texts)] if kind is For else texts:
            rows.append(kind.__name__.lower().ljust(_MARGIN) + each)
    rows.append("claim".ljust(_MARGIN) + wrapped_claim(statement.claim, _MARGIN))
    rows += (f"facet if {text(condition)}" for condition in statement.facet_if)
    rows += (f"facet only if {text(condition)}" for condition in statement.facet_only_if)
    return "\n".join(rows)


def comment_lines(words: str) -> list[str]:
    """Wrap some words into the lines of a comment."""
    return wrap(words, "# ", "# ").splitlines()


def wrapped_claim(claim: Claim, margin: int) -> str:
    """Return a claim in lines that fit the screen, with all but the first indented by ``margin``.

    If the claim does not fit on one line, its right side starts a new one.
    """
    left, right = printed_terms(claim.lhs, text), printed_terms(claim.rhs, text)
    terms = joined_sides(left, claim.sense, right)
    fits = margin + len(" ".join(terms)) <= WIDTH
    rows = terms[:1]
    for term in terms[1:]:
        if fits or (margin + len(f"{rows[-1]} {term}") <= WIDTH and term[0] not in "<>"):
            rows[-1] += f" {term}"
        else:
            rows.append(term)
    return ("\n" + " " * margin).join(rows)
