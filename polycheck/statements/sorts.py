"""The type check. The parser builds its nodes here, so that each operator gets the right sorts."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from polycheck.inequalities.variables import Axes, Axis, ColoringVariables, RepresentativeVariables
from polycheck.statements.tree import (
    Apply,
    Constant,
    Label,
    Let,
    Name,
    Node,
    Op,
    Sort,
    SourceText,
    Statement,
    Use,
    Variable,
    children,
    is_op,
    walk,
)

MAX_DEPTH = 120
MAX_SIZE = 20_000
"""The most levels and nodes of a formula, with each ``let`` written out."""

CONSTANTS = {
    Op.ORDER: Sort.NUMBER,
    Op.CHI_EQ: Sort.NUMBER,
    Op.ALL_VERTICES: Sort.VERTICES,
    Op.HYPOTHESIS: Sort.CONDITION,
}
"""The sort of each operator that takes no arguments."""

FUNCTIONS = {
    Op.FLOOR: ((Sort.NUMBER,), Sort.NUMBER),
    Op.CEIL: ((Sort.NUMBER,), Sort.NUMBER),
    Op.MIN: ((Sort.NUMBER, Sort.NUMBER), Sort.NUMBER),
    Op.MAX: ((Sort.NUMBER, Sort.NUMBER), Sort.NUMBER),
    Op.ALPHA: ((Sort.VERTICES,), Sort.NUMBER),
    Op.NEIGHBORS: ((Sort.VERTEX,), Sort.VERTICES),
    Op.CLOSED_NEIGHBORS: ((Sort.VERTEX,), Sort.VERTICES),
    Op.COMMON: ((Sort.VERTICES,), Sort.VERTICES),
    Op.UNIVERSAL: ((Sort.VERTICES,), Sort.VERTICES),
    Op.ADJACENT: ((Sort.VERTEX, Sort.VERTEX), Sort.CONDITION),
    Op.CLIQUE: ((Sort.VERTICES,), Sort.CONDITION),
    Op.MAXIMAL_CLIQUE: ((Sort.VERTICES,), Sort.CONDITION),
    Op.STABLE: ((Sort.VERTICES,), Sort.CONDITION),
    Op.FEASIBLE: ((Sort.NUMBER,), Sort.CONDITION),
}
"""The sorts of each function's arguments, and of its value. ``min`` and ``max`` may have more."""

BUILT_IN_AXES: Axes = {**ColoringVariables.axes, **RepresentativeVariables.axes}
NOT_LINEAR = "a product or quotient of variables is not linear; is a + missing?"


class _LetMeasures(NamedTuple):
    """The depth and the size of a ``let``'s body, and how often its arguments may stand in it."""

    depth: int
    size: int
    uses: int


class SortChecker:
    """The builder of one statement's nodes, which raises an error where a sort does not fit.

    With ``has_labels``, as in an inequality for one graph, numbers and vertices are converted into
    each other by their labels. ``on_vertex`` is called with each name of a number that stands where
    a vertex belongs.
    """

    def __init__(self, source: SourceText, *, has_labels: bool) -> None:
        self._source, self._has_labels = source, has_labels
        self.on_vertex: Callable[[Node], None] = lambda _: None
        self._measures: dict[str, _LetMeasures] = {}

    def as_sort(self, node: Node, sort: Sort) -> Node:
        """Return a node converted to a sort, or raise an error that says what it is instead."""
        if node.sort is sort:
            return node
        if sort is Sort.VERTEX and isinstance(node, Name):
            self.on_vertex(node)
        if sort.is_set and is_op(node, Op.LISTED):
            return self.listed(node.arguments, sort, node.at)
        if self._has_labels and {node.sort.member, sort.member} == {Sort.NUMBER, Sort.VERTEX}:
            if sort is Sort.NUMBER and isinstance(node, Label) and _is_numeral(node.text):
                return Constant(int(node.text), at=node.at)
            if node.sort.is_set == sort.is_set:
                op = Op.LABELLED if sort.member is Sort.VERTEX else Op.NUMERAL
                return Apply(op, (node,), sort, at=node.at)
        wanted = "a number or a color" if sort is Sort.NUMBER else sort.value
        advice = "; put it in braces" if node.sort.plural is sort else ""
        raise self._source.error(node.at, f"expected {wanted}, {_found(node)}{advice}")

    def as_set(self, node: Node) -> Node:
        """Return a set as it is, and a vertex or a number as the set that holds only it."""
        if node.sort in (Sort.VERTEX, Sort.NUMBER):
            return self.listed([node], node.sort.plural, node.at)
        return self.require_set(node)

    def require_set(self, node: Node) -> Node:
        """Return a node, which must be a set of either sort."""
        if not node.sort.is_set:
            raise self._source.error(node.at, f"expected a set, {_found(node)}")
        return node

    def listed(self, members: Sequence[Node], sort: Sort | None, at: int) -> Node:
        """Build the set of some members. If ``sort`` is None, the members decide it."""
        if sort is None:
            numbers = members and all(m.sort.member is not Sort.VERTEX for m in members)
            sort = Sort.NUMBERS if numbers else Sort.VERTICES
        checked = [self.as_sort(m, sort if m.sort.is_set else sort.member) for m in members]
        return Apply(Op.LISTED, tuple(checked), sort, at=at)

    def distinct(self, node: Node) -> Node:
        """Return the range of a sum, unless it lists a member twice, which would count once."""
        members = node.arguments if is_op(node, Op.LISTED) else ()
        if len(set(map(self.bounded, members))) < len(members):
            raise self._source.error(node.at, "a set lists one member twice")
        return node

    def term(self, node: Node) -> Node:
        """Return a form as it is, and any other node as a number."""
        return node if node.sort is Sort.FORM else self.as_sort(node, Sort.NUMBER)

    def arithmetic(self, op: Op, arguments: Sequence[Node], at: int) -> Node:
        """Build a sum, product, quotient, remainder or negative, which must be linear."""
        terms = tuple(map(self.term, arguments))
        forms = [term for term in terms if term.sort is Sort.FORM]
        if op is Op.TIMES and forms[1:]:
            raise self._source.error(forms[1].at, NOT_LINEAR)
        if forms and (op is Op.MOD or (op is Op.DIVIDE and terms[1].sort is Sort.FORM)):
            raise self._source.error(forms[-1].at, NOT_LINEAR)
        if op in (Op.DIVIDE, Op.MOD) and terms[1] == Constant(0):
            raise self._source.error(terms[1].at, "division by zero")
        return Apply(op, terms, Sort.FORM if forms else Sort.NUMBER, at=at)

    def span(self, first: Node, last: Node) -> Node:
        """Build the range from one number to another. 1..0 is empty, and 2..0 is refused."""
        first, last = self.as_sort(first, Sort.NUMBER), self.as_sort(last, Sort.NUMBER)
        match first, last:
            case Constant(start), Constant(end) if end < start - 1:
                raise self._source.error(first.at, "this range runs backwards")
        return Apply(Op.RANGE, (first, last), Sort.NUMBERS, at=first.at)

    def set_operation(self, op: Op, left: Node, right: Node) -> Node:
        """Build the union, intersection or difference of two sets."""
        left, right = self._sets_of_one_sort(left, right)
        return Apply(op, (left, right), left.sort, at=left.at)

    def comparison(self, op: Op, left: Node, right: Node) -> Node:
        """Build a comparison, or a condition with ``in`` or ``subset``."""
        if op is Op.IN:
            if not left.sort.plural.is_set:
                left = self.as_sort(left, self.require_set(right).sort.member)
            if left.sort.is_set:
                raise self._source.error(left.at, "a set is not in another; write subset")
            right = self.as_sort(right, left.sort.plural)
        elif op is Op.SUBSET or (op in (Op.EQUAL, Op.UNEQUAL) and left.sort.is_set):
            left, right = self._sets_of_one_sort(left, right)
        else:
            sort = Sort.VERTEX if left.sort is right.sort is Sort.VERTEX else Sort.NUMBER
            left, right = self.as_sort(left, sort), self.as_sort(right, sort)
        return Apply(op, (left, right), Sort.CONDITION, at=left.at)

    def logic(self, op: Op, parts: Sequence[Node], at: int) -> Node:
        """Build the ``and`` or the ``or`` of some conditions, or the ``not`` of one."""
        checked = tuple([self.as_sort(part, Sort.CONDITION) for part in parts])
        return Apply(op, checked, Sort.CONDITION, at=at)

    def call(self, function: Op | Let, arguments: Sequence[Node], at: int) -> Node:
        """Build a call of a function of the language, or of one that a ``let`` defines."""
        takes_more = function in (Op.MIN, Op.MAX)
        if isinstance(function, Let):
            name, sorts = function.name, [argument.sort for argument in function.arguments]
        else:
            name, sorts = function.value, list(FUNCTIONS[function][0])
        if len(arguments) < len(sorts) or (len(arguments) > len(sorts) and not takes_more):
            wanted = "two or more numbers" if takes_more else " and ".join(s.value for s in sorts)
            raise self._source.error(at, f"{name} takes {wanted}")
        sorts += sorts[-1:] * (len(arguments) - len(sorts))
        checked = tuple(map(self.as_sort, arguments, sorts))
        if isinstance(function, Let):
            return Use(function, checked, at=at)
        return Apply(function, checked, FUNCTIONS[function][1], at=at)

    def index(self, node: Node, axis: Axis | None) -> Node:
        """Return a node as an index on an axis. The axis is None if the model is not known yet."""
        if axis is None and node.sort.plural.is_set:
            return node
        sort = _sort_on(axis)
        return self.as_sort(node, sort.plural if node.sort.is_set else sort)

    def bounded(self, node: Node) -> Node:
        """Return a formula, unless it is too deep or too long with each ``let`` written out."""
        depth, size = self._measure(node)
        if depth > MAX_DEPTH:
            raise self._source.error(node.at, f"this nests more than {MAX_DEPTH} deep; simplify it")
        if size > MAX_SIZE and not self._has_labels:
            cause = f"with each let written out, this has more than {MAX_SIZE:,} parts; simplify it"
            raise self._source.error(node.at, cause)
        return node

    def _measure(self, root: Node) -> tuple[int, int]:
        """Return upper bounds on the depth and the size of a formula with each ``let`` inlined.

        Nothing is written out for this, since that can take exponential space. An argument of a
        ``let`` counts once for each place in the body at which any argument stands.
        """
        depth = size = 0
        waiting = [(root, 1, 1)]
        while waiting and depth <= MAX_DEPTH:
            node, level, copies = waiting.pop()
            weight, uses = 1, 1
            if isinstance(node, Constant):
                weight += node.value.bit_length() // 32
            elif isinstance(node, Use):
                body = self._measure_let(node.definition)
                level, weight, uses = level + body.depth, body.size, body.uses
            depth, size = max(depth, level), size + copies * weight
            waiting += [(child, level + 1, copies * uses) for child in children(node)]
        return depth, size

    def _measure_let(self, let: Let) -> _LetMeasures:
        def uses(node: Node) -> int:
            inner = sum(map(uses, children(node)))
            if isinstance(node, Use):
                return inner * self._measure_let(node.definition).uses
            return inner + (isinstance(node, Name) and node in let.arguments)

        if let.name not in self._measures:
            self._measures[let.name] = _LetMeasures(*self._measure(let.body), uses(let.body))
        return self._measures[let.name]

    def _sets_of_one_sort(self, left: Node, right: Node) -> tuple[Node, Node]:
        """Convert two sets to one sort: the left one's, unless that is {} or may hold labels."""
        left, right = self.require_set(left), self.require_set(right)
        is_empty = is_op(left, Op.LISTED) and not left.arguments
        if is_empty or (self._has_labels and right.sort is Sort.VERTICES):
            return self.as_sort(left, right.sort), right
        return left, self.as_sort(right, left.sort)


def check_variables(nodes: Iterable[Node], source: SourceText, axes: Axes, legend: str) -> None:
    """Refuse a family's variables unless a model has them, with indices of these sorts.

    An axis of numbers takes vertices too, since a model may have built it from their labels.
    """
    checker = SortChecker(source, has_labels=False)
    for node in nodes:
        if isinstance(node, Variable) and node.indices:
            if node.symbol not in axes:
                cause = f"this polytope has no variable {node.symbol}; its variables are {legend}"
                raise source.error(node.at, cause)
            if len(node.indices) != len(axes[node.symbol]):
                raise source.error(node.at, expected_indices(node.symbol, axes[node.symbol]))
            for index, axis in zip(node.indices, axes[node.symbol], strict=True):
                if axis != "number" and index != Apply(Op.LISTED, (), Sort.VERTICES):
                    checker.index(index, axis)


def check_paper_variables(statement: Statement) -> None:
    """If a statement has x[v,j] or w[j] as the paper does, refuse any other use of x and w."""
    nodes = walk(statement.claim.lhs, statement.claim.rhs)
    variables = [node for node in nodes if isinstance(node, Variable) and node.symbol in ("x", "w")]
    if any(map(_is_as_in_the_paper, variables)):
        check_variables(variables, statement.source, BUILT_IN_AXES, legend="")


def _is_as_in_the_paper(variable: Variable) -> bool:
    sorts = [index.sort.member for index in variable.indices]
    return sorts == list(map(_sort_on, BUILT_IN_AXES[variable.symbol]))


def _sort_on(axis: Axis | None) -> Sort:
    return Sort.VERTEX if axis == "vertex" else Sort.NUMBER


def expected_indices(symbol: str, axes: Sequence[Axis]) -> str:
    """Say what indices a symbol needs, as in "x takes a vertex and a color"."""
    return f"{symbol} takes {' and '.join(f'a {axis}' for axis in axes)}"


def _found(node: Node) -> str:
    """Say what a node is, to end a message that begins with what was expected."""
    name = node.definition.name if isinstance(node, Use) else getattr(node, "text", "")
    return f"but {name} is {node.sort.value}" if name.isidentifier() else f"found {node.sort.value}"


def _is_numeral(text: str) -> bool:
    return bool(re.fullmatch("[0-9]{1,12}", text))
