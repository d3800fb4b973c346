"""Trees as Python source, in terms of a polytope ``P``. It is printed for the user, and never run.

Each operation is first written with parentheses around it. Python's own ``ast.unparse`` then drops
those that are needless.
"""

import ast
import builtins
import inspect
import keyword
from collections.abc import Callable, Iterable, Iterator

from polycheck.explore.conditions.properties import primitives
from polycheck.explore.conditions.properties.trees import Call, dependencies
from polycheck.explore.conditions.properties.user_defined import UserProperty
from polycheck.statements.text import signed_terms
from polycheck.statements.tree import Apply, Constant, Name, Node, Op, Sort, Use, inlined, is_op

_RESERVED = {*keyword.kwlist, *dir(builtins), *dir(primitives), "P", "Fraction", "parameters", "_v"}
_ORDERINGS = (Op.LESS, Op.AT_MOST, Op.GREATER, Op.AT_LEAST)
_SPELLED_ALIKE = (*_ORDERINGS, Op.TIMES, Op.INTERSECTION, Op.UNEQUAL, Op.IN, Op.AND, Op.OR)
_INFIX = {op: op.value for op in _SPELLED_ALIKE}
_INFIX |= {Op.MOD: "%", Op.UNION: "|", Op.DIFFERENCE: "-", Op.EQUAL: "==", Op.SUBSET: "<="}
_COMMON = "frozenset(P.vertices).intersection(*map(P.neighbors, {0}))"
_TEMPLATES = {
    Op.NEGATIVE: "-{}",
    Op.DIVIDE: "Fraction({}, {})",
    Op.FLOOR: "math.floor({})",
    Op.CEIL: "math.ceil({})",
    Op.ORDER: "P.n",
    Op.CHI_EQ: "P.chi_eq",
    Op.SIZE: "len({})",
    Op.ALPHA: "P.alpha({})",
    Op.ALL_VERTICES: "frozenset(P.vertices)",
    Op.NEIGHBORS: "P.neighbors({})",
    Op.CLOSED_NEIGHBORS: "P.neighbors({0}) | {{{0}}}",
    Op.COMMON: _COMMON,
    Op.UNIVERSAL: "frozenset(_v for _v in {0} if {0} - {{_v}} <= P.neighbors(_v))",
    Op.RANGE: "frozenset(range({}, {} + 1))",
    Op.ADJACENT: "P.graph.has_edge({}, {})",
    Op.CLIQUE: "P.alpha({}) <= 1",
    Op.MAXIMAL_CLIQUE: f"P.alpha({{0}}) <= 1 and not {_COMMON}",
    Op.STABLE: "P.alpha({0}) == len({0})",
    Op.FEASIBLE: "{} in set(P.colors) - set(P.infeasible_k)",
    Op.HYPOTHESIS: "P.in_hypothesis",
    Op.NOT: "not {}",
}
_NEGATED = {
    Op.IN: "{} not in {}",
    Op.CLIQUE: "P.alpha({}) >= 2",
    Op.STABLE: "P.alpha({0}) < len({0})",
}


def identifier(name: str) -> str:
    """Return a Python name for a letter, which hides nothing that the source needs."""
    return f"{name}_" if name.rstrip("_") in _RESERVED else name


def _is_variable(node: Node) -> bool:
    """Tell whether a node is assigned to a variable, as it is if a rule shows its name."""
    if isinstance(node, Call):
        return node.text.isidentifier() and not isinstance(node.function, UserProperty)
    return isinstance(node, Use) and not node.arguments


def expression(node: Node) -> str:
    """Return the expression for a node's value, with no more parentheses than it needs.

    >>> from polycheck.explore.conditions.properties.trees import ORDER, apply, plus
    >>> expression(apply(Op.EQUAL, apply(Op.MOD, plus(ORDER, -1), 2), 1))
    '(P.n - 1) % 2 == 1'
    """
    return ast.unparse(ast.parse(_bracketed(node)))


def assignments(nodes: Iterable[Node]) -> Iterator[str]:
    """Yield the lines that assign the variables among some nodes, in the order of the nodes."""
    for node in nodes:
        if isinstance(node, Call | Use) and _is_variable(node):
            value = _call(node) if isinstance(node, Call) else _bracketed(node.definition.body)
            yield ast.unparse(ast.parse(f"{_bracketed(node)} = {value}"))


def called_primitives(nodes: Iterable[Node]) -> list[Callable[..., object]]:
    """Return the primitives that some nodes call, after those that these call in turn."""
    direct = [node.function for node in nodes if isinstance(node, Call)]
    names = (name for f in direct if inspect.isfunction(f) for name in f.__code__.co_names)
    every = [*map(vars(primitives).get, names), *direct]
    return list(dict.fromkeys(f for f in every if inspect.isfunction(f)))


def _bracketed(node: Node) -> str:
    match node:
        case Constant(value):
            return str(value)
        case Call() if not _is_variable(node):
            return _call(node)
        case Name(text):
            return identifier(text)
        case Use(definition):
            return identifier(definition.name) if _is_variable(node) else _bracketed(inlined(node))
        case Apply():
            return f"({_operation(node)})"
    raise AssertionError(node)


def _call(node: Call) -> str:
    values = [*map(_bracketed, node.arguments), *map(repr, node.constants)]
    if not isinstance(node.function, UserProperty):
        return f"{node.function.__name__}({', '.join(['P', *values])})"
    named = [
        f"{key}={value}"
        if key.isidentifier() and not keyword.iskeyword(key)
        else f"**{{{key!r}: {value}}}"
        for key, value in zip(node.keywords, values, strict=True)
    ]
    return f"{node.function.name}({', '.join(['P', *named])})"


def _operation(node: Apply) -> str:
    op, arguments = node.op, node.arguments
    values = list(map(_bracketed, arguments))
    if op in _ORDERINGS and arguments[0].sort is Sort.VERTEX:
        values = [f"P.vertices.index({value})" for value in values]
    if op is Op.RANGE and any(is_op(part, Op.DIVIDE) for part in dependencies(node)):
        values = [f"int({value})" for value in values]  # A range refuses even a whole Fraction.
    if op is Op.NOT and is_op(inner := arguments[0], *_NEGATED):
        return _NEGATED[inner.op].format(*map(_bracketed, inner.arguments))
    if op is Op.PLUS:
        return " ".join(sign + _bracketed(term) for sign, term in signed_terms(node))
    if op in _INFIX:  # An empty "and" is True, and an empty "or" is False.
        return f" {_INFIX[op]} ".join(values) or str(op is Op.AND)
    if op in (Op.MIN, Op.MAX):
        return f"{op.value}({', '.join(values)})"
    if op is Op.LISTED:
        members = (f"*{v}" if a.sort.is_set else v for a, v in zip(arguments, values, strict=True))
        return f"frozenset([{', '.join(members)}])"
    return _TEMPLATES[op].format(*values)
