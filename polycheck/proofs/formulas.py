"""Building formulas. A proof is written in the trees of the statement language itself.

Here every formula has a value: x[v,j] is 0 if j is no color, w[j] is 1 for every j up to the
number of colors, and a quotient by zero is 0. A form stands for its value at one coloring.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import TypeAlias

from polycheck.statements.tree import Apply, Constant, Name, Node, Op, Sort, Sum, Variable, walk

Value: TypeAlias = Node | int

ZERO, ONE = Constant(0), Constant(1)
N = Apply(Op.ORDER, (), Sort.NUMBER)
CHI_EQ = Apply(Op.CHI_EQ, (), Sort.NUMBER)
V = Apply(Op.ALL_VERTICES, (), Sort.VERTICES)
TRUE, FALSE = Apply(Op.AND, (), Sort.CONDITION), Apply(Op.OR, (), Sort.CONDITION)

# No name of a user's has a bracket or a prime, so these and the names of `unused_name` are free.
K = Name("K'", Sort.NUMBER)
"""The number of colors that the coloring uses."""


def color(u: Node) -> Name:
    """The color of a named vertex."""
    assert isinstance(u, Name)
    return Name(f"c({u.text})", Sort.NUMBER)


def colored_vertex(node: Node) -> Name | None:
    """The vertex whose color a node is, if it is one."""
    if isinstance(node, Name) and node.text.startswith("c("):
        return Name(node.text[2:-1], Sort.VERTEX)
    return None


def unused_name(letter: str, sort: Sort, *nodes: Node) -> Name:
    """A letter with as many primes as it takes to differ from every name in some nodes."""
    taken = {
        each.index.text if isinstance(each, Sum) else each.text
        for each in walk(*nodes)
        if isinstance(each, Name | Sum)
    }
    text = letter + "'"
    while text in taken:
        text += "'"
    return Name(text, sort)


# Looking into formulas.


def is_op(node: Node, *ops: Op) -> bool:
    """Whether a node applies one of some operators."""
    return isinstance(node, Apply) and node.op in ops


def arguments(node: Node) -> tuple[Node, ...]:
    """The arguments of an operator."""
    assert isinstance(node, Apply)
    return node.arguments


def outside_sums(*roots: Node) -> Iterator[Node]:
    """Some nodes and all below them, except what lies within a sum."""
    waiting = list(reversed(roots))
    while waiting:
        yield (node := waiting.pop())
        if isinstance(node, Apply):
            waiting += reversed(node.arguments)
        elif isinstance(node, Variable):
            waiting += reversed(node.indices)


def depends(node: Node, name: Name) -> bool:
    """Whether a name stands in a node, and is not the index of a sum there."""
    return any(
        each == name
        or (
            isinstance(each, Sum)
            and (depends(each.over, name) or (each.index != name and depends(each.body, name)))
        )
        for each in outside_sums(node)
    )


def substituted(node: Node, name: Name, value: Node) -> Node:
    """A node with a value in place of a name. No sum in it may have an index that the value has."""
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


def constant(node: Node) -> int | None:
    """The value of a numeral, or of sums and products of numerals. Otherwise None."""
    if isinstance(node, Constant):
        return node.value
    if not (isinstance(node, Apply) and node.op in (Op.NEGATIVE, Op.PLUS, Op.TIMES)):
        return None
    result = int(node.op is Op.TIMES)
    for argument in node.arguments:
        if (value := constant(argument)) is None:
            return None
        result = result * value if node.op is Op.TIMES else result + value
    return -result if node.op is Op.NEGATIVE else result


def distinct(nodes: Iterable[Node]) -> list[Node]:
    """Some nodes without repetition, in their order."""
    return list(dict.fromkeys(nodes))


# Numbers and forms.


def number(value: Value) -> Node:
    """A node for an integer. A node is left as it is."""
    if not isinstance(value, int):
        return value
    return Constant(value) if value >= 0 else minus(Constant(-value))


def _arithmetic(op: Op, *values: Value) -> Node:
    nodes = tuple(map(number, values))
    return Apply(op, nodes, Sort.FORM if any(n.sort is Sort.FORM for n in nodes) else Sort.NUMBER)


def _many(op: Op, values: Iterable[Value], neutral: Node) -> Node:
    nodes = [node for node in map(number, values) if node != neutral] or [neutral]
    return _arithmetic(op, *nodes) if nodes[1:] else nodes[0]


def plus(*terms: Value) -> Node:
    """A sum, without its zeros."""
    return _many(Op.PLUS, terms, ZERO)


def times(*factors: Value) -> Node:
    """A product, without its ones."""
    return _many(Op.TIMES, factors, ONE)


def minus(term: Value) -> Node:
    """The negative of a number or a form."""
    return _arithmetic(Op.NEGATIVE, term)


def scaled(multiple: int, *factors: Node) -> Node:
    """A whole multiple of a product, with its sign in front."""
    product = times(abs(multiple), *factors)
    return minus(product) if multiple < 0 else product


def least(*values: Value) -> Node:
    """The minimum of two or more numbers."""
    return _arithmetic(Op.MIN, *values)


def greatest(*values: Value) -> Node:
    """The maximum of two or more numbers."""
    return _arithmetic(Op.MAX, *values)


def floor(above: Value, below: Value) -> Node:
    """A quotient, rounded down."""
    return _arithmetic(Op.FLOOR, _arithmetic(Op.DIVIDE, above, below))


def ceil(above: Value, below: Value) -> Node:
    """A quotient, rounded up."""
    return _arithmetic(Op.CEIL, _arithmetic(Op.DIVIDE, above, below))


def mod(above: Value, below: Value) -> Node:
    """The remainder of a division."""
    return _arithmetic(Op.MOD, above, below)


def size(members: Node) -> Node:
    """The size of a set."""
    return Apply(Op.SIZE, (members,), Sort.NUMBER)


def alpha(vertices: Node) -> Node:
    """The stability number of a set of vertices."""
    return Apply(Op.ALPHA, (vertices,), Sort.NUMBER)


def x(vertices: Node, colors: Node) -> Node:
    """How many of some vertices have one of some colors. Each may be a set or a single one."""
    return Variable("x", (vertices, colors))


def w(colors: Node) -> Node:
    """How many of some colors are used."""
    return Variable("w", (colors,))


def indicator(point: Node, members: Node) -> Node:
    """The number that is 1 if a set holds a point, and 0 otherwise."""
    return size(meet(listed(point), members))


def indicated(node: Node) -> tuple[Node, Node] | None:
    """The point and the set of an :func:`indicator`, if the node is one."""
    match node:
        case Apply(Op.SIZE, (Apply(Op.INTERSECTION, (Apply(Op.LISTED, (point,)), members)),)):
            return None if point.sort.is_set else (point, members)
    return None


# Sets.


def span(first: Value, last: Value) -> Node:
    """The numbers from one to another."""
    return Apply(Op.RANGE, (number(first), number(last)), Sort.NUMBERS)


def listed(*points: Node) -> Node:
    """The set of one or more vertices, or numbers."""
    return Apply(Op.LISTED, points, points[0].sort.plural)


def meet(first: Node, second: Node) -> Node:
    """The intersection of two sets."""
    return Apply(Op.INTERSECTION, (first, second), first.sort)


def union(first: Node, second: Node) -> Node:
    """The union of two sets."""
    return Apply(Op.UNION, (first, second), first.sort)


def without(first: Node, second: Node) -> Node:
    """The difference of two sets."""
    return Apply(Op.DIFFERENCE, (first, second), first.sort)


def vertices_of(op: Op, argument: Node) -> Node:
    """A set such as N(u), common(Q) or universal(S)."""
    return Apply(op, (argument,), Sort.VERTICES)


USED = span(1, K)
"""The colors that the coloring uses."""


# Conditions.


def condition(op: Op, *values: Value) -> Node:
    """A comparison, or a condition such as clique(Q)."""
    return Apply(op, tuple(map(number, values)), Sort.CONDITION)


def equal(left: Value, right: Value) -> Node:
    """That two things are equal."""
    return condition(Op.EQUAL, left, right)


def below(left: Value, right: Value) -> Node:
    """That one number is less than another."""
    return condition(Op.LESS, left, right)


def rising(*values: Value) -> Node:
    """That each number is at most the next."""
    return both(*[condition(Op.AT_MOST, a, b) for a, b in pairwise(values)])


def subset(first: Node, second: Node) -> Node:
    """That one set lies within another."""
    return condition(Op.SUBSET, first, second)


def _joined(op: Op, parts: Iterable[Node], decisive: Node) -> Node:
    flat = [each for part in parts for each in (arguments(part) if is_op(part, op) else (part,))]
    if decisive in flat:
        return decisive
    return flat[0] if len(flat) == 1 else Apply(op, tuple(flat), Sort.CONDITION)


def both(*parts: Node) -> Node:
    """That all of some conditions hold."""
    return _joined(Op.AND, parts, FALSE)


def either(*parts: Node) -> Node:
    """That one of some conditions holds."""
    return _joined(Op.OR, parts, TRUE)


def negated(part: Node) -> Node:
    """That a condition fails."""
    if part in (TRUE, FALSE):
        return FALSE if part == TRUE else TRUE
    return condition(Op.NOT, part)


def implies(premise: Node, conclusion: Node) -> Node:
    """That one condition holds if another does."""
    if premise == FALSE or conclusion == TRUE:
        return TRUE
    return conclusion if premise == TRUE else condition(Op.OR, negated(premise), conclusion)


def cases(test: Node, if_true: Node, if_false: Node) -> Node:
    """That one condition holds if a test does, and another if it does not."""
    return both(implies(test, if_true), implies(negated(test), if_false))


def exactly_if(first: Node, second: Node) -> Node:
    """That two conditions are equivalent."""
    return both(implies(first, second), implies(second, first))


def member(point: Node, members: Node) -> Node:
    """That a set holds a point, in terms of the sets that it is built from."""
    match members:
        case Apply(Op.ALL_VERTICES):
            return TRUE
        case Apply(Op.RANGE, (first, last)):
            return rising(first, point, last)
        case Apply(Op.LISTED, parts):
            return either(*[member(point, p) if p.sort.is_set else same(point, p) for p in parts])
        case Apply(Op.UNION, parts):
            return either(*[member(point, part) for part in parts])
        case Apply(Op.INTERSECTION, parts):
            return both(*[member(point, part) for part in parts])
        case Apply(Op.DIFFERENCE, (first, second)):
            return both(member(point, first), negated(member(point, second)))
        case Apply(Op.NEIGHBORS, (u,)):
            return adjacent(u, point)
        case Apply(Op.CLOSED_NEIGHBORS, (u,)):
            return either(same(point, u), adjacent(u, point))
    return condition(Op.IN, point, members)


def same(first: Node, second: Node) -> Node:
    """That two vertices, or two numbers, are equal."""
    return TRUE if first == second else equal(first, second)


def adjacent(u: Node, v: Node) -> Node:
    """That two vertices are adjacent."""
    return FALSE if u == v else condition(Op.ADJACENT, u, v)
