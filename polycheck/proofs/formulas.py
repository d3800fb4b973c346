"""Functions that build and inspect the formulas of a proof.

The formulas are trees of the statement language itself. They speak of one graph, one choice of the
parameters and one coloring, so a variable such as x[v,j] stands for its value at that coloring.
Unlike in a statement, every formula has a value: x[v,j] is 0 if j is no color, w[j] is 1 for every
integer j up to the number of colors, a rounded quotient by zero is 0, and a mod 0 is a.

Formulas are compared as trees, so a + b and b + a are different terms.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TypeAlias, TypeVar

from polycheck.statements.tree import (
    Apply,
    Constant,
    For,
    Let,
    Name,
    Node,
    Op,
    Sort,
    Sum,
    Variable,
    Where,
    children,
    is_op,
    walk,
)

Operand: TypeAlias = Node | int
_SomeNode = TypeVar("_SomeNode", bound=Node)

ORDERINGS = (Op.LESS, Op.AT_MOST, Op.GREATER, Op.AT_LEAST)
COMPARISONS = (Op.EQUAL, Op.UNEQUAL, *ORDERINGS)

ZERO, ONE = Constant(0), Constant(1)
N = Apply(Op.ORDER, (), Sort.NUMBER)
CHI_EQ = Apply(Op.CHI_EQ, (), Sort.NUMBER)
V = Apply(Op.ALL_VERTICES, (), Sort.VERTICES)
TRUE, FALSE = Apply(Op.AND, (), Sort.CONDITION), Apply(Op.OR, (), Sort.CONDITION)


@dataclass
class Unsupported(Exception):
    """A statement has something that the formulas of a proof cannot express, or is too large."""

    cause: str


# Names. Those that a proof brings in have a bracket or a prime, which a user's names cannot have.

K = Name("K'", Sort.NUMBER)
"""The number of colors that the coloring uses."""

USED_COLORS = Apply(Op.RANGE, (ONE, K), Sort.NUMBERS)


def color_of(u: Node) -> Name:
    """Return the name c(u), which stands for the color of the named vertex u."""
    assert isinstance(u, Name)
    return Name(f"c({u.text})", Sort.NUMBER)


def colored_vertex(node: Node) -> Name | None:
    """Return u if the node is the name c(u), and otherwise None."""
    if isinstance(node, Name) and node.text.startswith("c("):
        return Name(node.text[2:-1], Sort.VERTEX)
    return None


def unused_name(letter: str, sort: Sort, *nodes: Node) -> Name:
    """Return the letter with as many primes as it takes to differ from every name in the nodes."""
    taken = {
        node.index.text if isinstance(node, Sum) else node.text
        for node in walk(*nodes)
        if isinstance(node, Name | Sum)
    }
    text = letter + "'"
    while text in taken:
        text += "'"
    return Name(text, sort)


# Looking into formulas.


def formula_of(line: For | Where | Let) -> Node:
    """Return the domain, the condition or the body that a line of a statement has."""
    if isinstance(line, For):
        return line.domain
    return line.condition if isinstance(line, Where) else line.body


def outside_sums(*roots: Node) -> Iterator[Node]:
    """Yield the nodes and all that lie below them. A sum is yielded, but is not entered."""
    waiting = list(reversed(roots))
    while waiting:
        yield (node := waiting.pop())
        if not isinstance(node, Sum):
            waiting += reversed(children(node))


def depends_on(node: Node, name: Name) -> bool:
    """Return whether the name occurs in the node, other than as the index of a sum within it."""
    if isinstance(node, Sum) and node.index == name:
        return depends_on(node.over, name)
    return node == name or any(depends_on(child, name) for child in children(node))


def substituted(node: Node, name: Name, value: Node) -> Node:
    """Return the node with a value in place of a name.

    The caller must see to it that no name in the value is the index of a sum in the node.
    """
    match node:
        case Name():
            return value if node == name else node
        case Apply(arguments=below):
            return replace(node, arguments=tuple([substituted(a, name, value) for a in below]))
        case Variable(indices=below):
            return replace(node, indices=tuple([substituted(i, name, value) for i in below]))
        case Sum(index, over, body):
            inner = body if index == name else substituted(body, name, value)
            return Sum(index, substituted(over, name, value), inner)
    return node


def constant_value(node: Node) -> int | None:
    """Return the value of a node that only adds and multiplies numerals, and otherwise None."""
    if isinstance(node, Constant):
        return node.value
    if not is_op(node, Op.NEGATIVE, Op.PLUS, Op.TIMES):
        return None
    result = 1 if node.op is Op.TIMES else 0
    for argument in node.arguments:
        if (value := constant_value(argument)) is None:
            return None
        result = result * value if node.op is Op.TIMES else result + value
    return -result if node.op is Op.NEGATIVE else result


def distinct(nodes: Iterable[_SomeNode]) -> list[_SomeNode]:
    """Return the nodes in their order, without repetition."""
    return list(dict.fromkeys(nodes))


# Numbers and linear forms.


def as_node(value: Operand) -> Node:
    """Return the node for an integer. A node is returned as it is."""
    if not isinstance(value, int):
        return value
    return Constant(value) if value >= 0 else negative(Constant(-value))


def _arithmetic(op: Op, *operands: Operand) -> Node:
    nodes = tuple(map(as_node, operands))
    return Apply(op, nodes, Sort.FORM if any(n.sort is Sort.FORM for n in nodes) else Sort.NUMBER)


def _without_neutral(op: Op, operands: Iterable[Operand], neutral: Node) -> Node:
    nodes = [node for node in map(as_node, operands) if node != neutral] or [neutral]
    return _arithmetic(op, *nodes) if len(nodes) > 1 else nodes[0]


def plus(*terms: Operand) -> Node:
    """Return the sum of the terms, leaving out those that are 0."""
    return _without_neutral(Op.PLUS, terms, ZERO)


def times(*factors: Operand) -> Node:
    """Return the product of the factors, leaving out those that are 1."""
    return _without_neutral(Op.TIMES, factors, ONE)


def negative(a: Operand) -> Node:
    """Return -a."""
    return _arithmetic(Op.NEGATIVE, a)


def minus(a: Operand, b: Operand) -> Node:
    """Return a - b."""
    return plus(a, negative(b))


def scaled(multiple: int, *factors: Node) -> Node:
    """Return an integer multiple of the product of the factors, with its sign in front."""
    product = times(abs(multiple), *factors)
    return negative(product) if multiple < 0 else product


def minimum(a: Operand, b: Operand) -> Node:
    """Return min(a, b)."""
    return _arithmetic(Op.MIN, a, b)


def maximum(a: Operand, b: Operand) -> Node:
    """Return max(a, b)."""
    return _arithmetic(Op.MAX, a, b)


def floor(a: Operand, b: Operand) -> Node:
    """Return a/b, rounded down."""
    return _arithmetic(Op.FLOOR, _arithmetic(Op.DIVIDE, a, b))


def ceil(a: Operand, b: Operand) -> Node:
    """Return a/b, rounded up."""
    return _arithmetic(Op.CEIL, _arithmetic(Op.DIVIDE, a, b))


def mod(a: Operand, b: Operand) -> Node:
    """Return a mod b, which is a - b floor(a/b)."""
    return _arithmetic(Op.MOD, a, b)


def size(members: Node) -> Node:
    """Return the size of a set."""
    return Apply(Op.SIZE, (members,), Sort.NUMBER)


def alpha(S: Node) -> Node:
    """Return α(S), the size of a largest stable set within S."""
    return Apply(Op.ALPHA, (S,), Sort.NUMBER)


def x(vertices: Node, colors: Node) -> Node:
    """Return the number of the vertices that have one of the colors.

    Each of the two arguments may be a set or a single point.
    """
    return Variable("x", (vertices, colors))


def w(colors: Node) -> Node:
    """Return how many of the numbers are at most K. The argument may be a single number."""
    return Variable("w", (colors,))


def indicator(point: Node, members: Node) -> Node:
    """Return the number that is 1 if the set contains the point, and 0 otherwise."""
    return size(intersection(set_of(point), members))


def indicator_parts(node: Node) -> tuple[Node, Node] | None:
    """Return the point and the set if the node is an :func:`indicator`, and otherwise None."""
    match node:
        case Apply(Op.SIZE, (Apply(Op.INTERSECTION, (Apply(Op.LISTED, (point,)), members)),)):
            return None if point.sort.is_set else (point, members)
    return None


# Sets. Their members, which are vertices or integers, are called points.


def interval(first: Operand, last: Operand) -> Node:
    """Return the range first..last, which includes both ends."""
    return Apply(Op.RANGE, (as_node(first), as_node(last)), Sort.NUMBERS)


def set_of(*points: Node) -> Node:
    """Return the set that lists the points, of which there must be at least one."""
    return Apply(Op.LISTED, points, points[0].sort.plural)


def intersection(S: Node, T: Node) -> Node:
    """Return S ∩ T."""
    return Apply(Op.INTERSECTION, (S, T), S.sort)


def union(S: Node, T: Node) -> Node:
    """Return S ∪ T."""
    return Apply(Op.UNION, (S, T), S.sort)


def difference(S: Node, T: Node) -> Node:
    """Return S − T."""
    return Apply(Op.DIFFERENCE, (S, T), S.sort)


def neighbors(u: Node) -> Node:
    """Return N(u)."""
    return Apply(Op.NEIGHBORS, (u,), Sort.VERTICES)


def closed_neighbors(u: Node) -> Node:
    """Return N[u], which is N(u) together with u."""
    return Apply(Op.CLOSED_NEIGHBORS, (u,), Sort.VERTICES)


def common(S: Node) -> Node:
    """Return the set of the vertices that are adjacent to all of S."""
    return Apply(Op.COMMON, (S,), Sort.VERTICES)


# Conditions. Most of these functions simplify where a part is plainly true or false.


def predicate(op: Op, *operands: Operand) -> Node:
    """Return the condition that applies an operator, without simplifying it."""
    return Apply(op, tuple(map(as_node, operands)), Sort.CONDITION)


def equal(a: Operand, b: Operand) -> Node:
    """Return the condition a = b."""
    return predicate(Op.EQUAL, a, b)


def same(a: Node, b: Node) -> Node:
    """Return the condition a = b, which is simplified to TRUE if the two are the same tree."""
    return TRUE if a == b else equal(a, b)


def less(a: Operand, b: Operand) -> Node:
    """Return the condition a < b."""
    return predicate(Op.LESS, a, b)


def at_most(*numbers: Operand) -> Node:
    """Return the condition that each of the numbers is at most the next, as in a <= b <= c."""
    return all_of(*[predicate(Op.AT_MOST, a, b) for a, b in pairwise(numbers)])


def subset(S: Node, T: Node) -> Node:
    """Return the condition S ⊆ T."""
    return predicate(Op.SUBSET, S, T)


def is_empty(members: Node) -> Node:
    """Return the condition that a set has the size 0."""
    return equal(size(members), 0)


def adjacent(u: Node, v: Node) -> Node:
    """Return the condition that two vertices are adjacent."""
    return FALSE if u == v else predicate(Op.ADJACENT, u, v)


def clique(Q: Node) -> Node:
    """Return the condition that Q is a clique."""
    return predicate(Op.CLIQUE, Q)


def feasible(k: Node) -> Node:
    """Return the condition that some coloring of the polytope has exactly k colors."""
    return predicate(Op.FEASIBLE, k)


def _connected(op: Op, parts: Iterable[Node], decisive: Node) -> Node:
    """Join conditions by ``and`` or by ``or``. A part that is ``decisive`` settles the whole."""
    flat = [each for part in parts for each in (part.arguments if is_op(part, op) else (part,))]
    if decisive in flat:
        return decisive
    return flat[0] if len(flat) == 1 else Apply(op, tuple(flat), Sort.CONDITION)


def all_of(*conditions: Node) -> Node:
    """Return the condition that all the conditions hold."""
    return _connected(Op.AND, conditions, decisive=FALSE)


def any_of(*conditions: Node) -> Node:
    """Return the condition that at least one of the conditions holds."""
    return _connected(Op.OR, conditions, decisive=TRUE)


def negated(condition: Node) -> Node:
    """Return the opposite of a condition."""
    if condition in (TRUE, FALSE):
        return FALSE if condition == TRUE else TRUE
    return predicate(Op.NOT, condition)


def implies(premise: Node, conclusion: Node) -> Node:
    """Return an implication. Its shape is "not premise or conclusion", which printers look for."""
    if premise == FALSE or conclusion == TRUE:
        return TRUE
    return conclusion if premise == TRUE else predicate(Op.OR, negated(premise), conclusion)


def iff(first: Node, second: Node) -> Node:
    """Return the condition that two conditions are equivalent."""
    return all_of(implies(first, second), implies(second, first))


def if_else(test: Node, if_true: Node, if_false: Node) -> Node:
    """Return the condition that is ``if_true`` where the test holds, and elsewhere ``if_false``."""
    return all_of(implies(test, if_true), implies(negated(test), if_false))


def indicates(term: Node, test: Node) -> Node:
    """Return the condition that a term is 1 if the test holds, and 0 otherwise."""
    return if_else(test, equal(term, 1), equal(term, 0))


def member(point: Node, members: Node) -> Node:
    """Return the condition that a set contains a point, spelled out by the set's definition.

    The operator ``in`` remains only for a parameter, common(S) and universal(S).
    """
    match members:
        case Apply(Op.ALL_VERTICES):
            return TRUE
        case Apply(Op.RANGE, (first, last)):
            return at_most(first, point, last)
        case Apply(Op.LISTED, parts):
            return any_of(*[member(point, p) if p.sort.is_set else same(point, p) for p in parts])
        case Apply(Op.UNION, parts):
            return any_of(*[member(point, part) for part in parts])
        case Apply(Op.INTERSECTION, parts):
            return all_of(*[member(point, part) for part in parts])
        case Apply(Op.DIFFERENCE, (first, second)):
            return all_of(member(point, first), negated(member(point, second)))
        case Apply(Op.NEIGHBORS, (u,)):
            return adjacent(u, point)
        case Apply(Op.CLOSED_NEIGHBORS, (u,)):
            return any_of(same(point, u), adjacent(u, point))
    return predicate(Op.IN, point, members)


def in_domain(parameter: Name, domain: Node) -> Node:
    """Return what a ``for`` line says: that its parameter is a subset or a member of its domain."""
    return subset(parameter, domain) if parameter.sort.is_set else member(parameter, domain)


def as_inclusions(comparison: Apply) -> Node:
    """Return the condition S = T or S != T on two sets, in terms of S ⊆ T and T ⊆ S."""
    S, T = comparison.arguments
    are_equal = all_of(subset(S, T), subset(T, S))
    return are_equal if comparison.op is Op.EQUAL else negated(are_equal)


def maximal_clique(Q: Node) -> Node:
    """Return the condition that Q is a maximal clique: a clique with no common neighbor."""
    return all_of(clique(Q), is_empty(common(Q)))
