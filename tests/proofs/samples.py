"""Statements to try, and random changes to them."""

from dataclasses import replace
from functools import cache
from pathlib import Path

from polycheck import Family, prove
from polycheck.families.loading import BUILT_IN, PAPER
from polycheck.statements.statement_parser import parse_statements
from polycheck.statements.text import statement_text
from polycheck.statements.tree import (
    Apply,
    Claim,
    Constant,
    For,
    Name,
    Op,
    Sort,
    Sum,
    Variable,
    Where,
    inlined,
    walk,
)
from polycheck.support.errors import InputError


def statements(name):
    return parse_statements((Path(__file__).parent / f"{name}.family").read_text("utf-8"))


BUILT = [family.statement for family in PAPER]
BUILT += [BUILT_IN[name].statement for name in ("rank", "neighborhood", "multicolor-clique")]
TUNED, UNSEEN, ODD = map(statements, ("tuned", "unseen", "odd"))

_SWAPS = [
    (Op.FLOOR, Op.CEIL),
    (Op.MIN, Op.MAX),
    (Op.SIZE, Op.ALPHA),
    (Op.NEIGHBORS, Op.CLOSED_NEIGHBORS),
    (Op.COMMON, Op.UNIVERSAL),
    (Op.UNION, Op.INTERSECTION, Op.DIFFERENCE),
    (Op.EQUAL, Op.UNEQUAL, Op.LESS, Op.AT_MOST, Op.GREATER, Op.AT_LEAST),
    (Op.CLIQUE, Op.STABLE, Op.MAXIMAL_CLIQUE),
    (Op.AND, Op.OR),
    (Op.DIVIDE, Op.MOD),
]


def mutant(statement, rng):
    """Return the statement with one or two small random changes that the parser accepts."""
    while True:
        changed = _mutated(statement, rng)
        changed = _mutated(changed, rng) if rng.random() < 0.3 else changed
        try:
            return parse_statements(statement_text(changed))[0]
        except InputError:
            continue


def _mutated(statement, rng):
    lines = [line for line in statement.lines if isinstance(line, For | Where)]
    roots = [inlined(line.domain if isinstance(line, For) else line.condition) for line in lines]
    roots += [inlined(statement.claim.lhs), inlined(statement.claim.rhs)]
    target = rng.choice(list(walk(*roots)))
    other = rng.choice(_changes(target, statement.parameters))
    *roots, lhs, rhs = (_replaced(root, target, other) for root in roots)
    changed = [
        For(line.parameter, root) if isinstance(line, For) else Where(root)
        for line, root in zip(lines, roots, strict=True)
    ]
    claim = Claim(lhs, statement.claim.sense, rhs)
    return replace(statement, lines=tuple(changed), claim=claim, facet_if=(), facet_only_if=())


def _changes(node, parameters):
    one, sort = Constant(1), node.sort
    changes = [node, *[name for name in parameters if name.sort is sort and name != node]][-2:]
    if sort in (Sort.NUMBER, Sort.FORM):
        less = Apply(Op.NEGATIVE, (one,), Sort.NUMBER)
        changes += [Apply(Op.PLUS, (node, step), sort) for step in (one, less)]
        changes += [Apply(Op.TIMES, (Constant(2), node), sort)]
        changes += [Apply(Op.DIVIDE, (node, Constant(2)), sort)]
    if sort is Sort.CONDITION:
        changes += [Apply(Op.NOT, (node,), sort), Apply(Op.EQUAL, (one, one), sort)]
    if sort is Sort.VERTICES:
        changes += [Apply(Op.ALL_VERTICES, (), sort), Apply(Op.COMMON, (node,), sort)]
    if isinstance(node, Apply):
        changes += [replace(node, op=op) for ops in _SWAPS if node.op in ops for op in ops]
        changes += [argument for argument in node.arguments if argument.sort is sort]
    return [change for change in changes if change != node] or [node]


def _replaced(node, target, other):
    if node is target:
        return other
    if isinstance(node, Name | Constant):
        return node
    if isinstance(node, Sum):
        over, body = (_replaced(part, target, other) for part in (node.over, node.body))
        return replace(node, over=over, body=body)
    field = "indices" if isinstance(node, Variable) else "arguments"
    parts = tuple(_replaced(part, target, other) for part in getattr(node, field))
    return replace(node, **{field: parts})


@cache
def proof_of(family):
    """Return the proof of a built-in family. It is kept, since several tests look at it."""
    return prove(family)


def stated(*lines):
    return Family.from_text("\n".join(["family mine", *lines]))
