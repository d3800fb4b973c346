"""The type check: nodes are built here, from arguments of the sorts that their operators need."""

import re
from collections.abc import Callable, Iterable, Sequence

from polycheck.inequalities.variables import Axes, Axis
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

PAPER_AXES: Axes = {"x": ("vertex", "color"), "w": ("color",), "r": ("vertex", "vertex")}
NOT_LINEAR = "a product or quotient of variables is not linear; is a + missing?"


class Checker:
    """Builds the nodes of one statement. With ``has_labels``, numerals may stand for vertices.

    ``on_vertex`` is told of each name of a number that stands where a vertex belongs.
    """

    def __init__(self, source: SourceText, has_labels: bool) -> None:
        self._source, self._has_labels = source, has_labels
        self.on_vertex: Callable[[Node], None] = lambda _: None
        self._measures: dict[str, tuple[int, int, int]] = {}

    def as_sort(self, node: Node, sort: Sort) -> Node:
        """A node as one of some sort, or an error that says what it is instead."""
        if node.sort is sort:
            return node
        if sort is Sort.VERTEX and isinstance(node, Name):
            self.on_vertex(node)
        if sort.is_set and isinstance(node, Apply) and node.op is Op.LISTED:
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
        """A set as it is, or the set that holds one vertex or number."""
        if node.sort.is_set:
            return node
        if not node.sort.plural.is_set:
            raise self._source.error(node.at, f"expected a set, {_found(node)}")
        return self.listed([node], node.sort.plural, node.at)

    def require_set(self, node: Node) -> Node:
        """A node that must be a set of either sort."""
        if not node.sort.is_set:
            raise self._source.error(node.at, f"expected a set, {_found(node)}")
        return node

    def listed(self, members: Sequence[Node], sort: Sort | None, at: int) -> Node:
        """The set of some members. If any of them is a vertex, all must be."""
        if sort is None:
            numbers = members and all(m.sort.member is not Sort.VERTEX for m in members)
            sort = Sort.NUMBERS if numbers else Sort.VERTICES
        checked = [self.as_sort(m, sort if m.sort.is_set else sort.member) for m in members]
        return Apply(Op.LISTED, tuple(checked), sort, at=at)

    def distinct(self, node: Node) -> Node:
        """Refuse a sum over a set that lists a member twice, since it would be counted once."""
        members = node.arguments if isinstance(node, Apply) and node.op is Op.LISTED else ()
        if len(set(map(self.bounded, members))) < len(members):
            raise self._source.error(node.at, "a set lists one member twice")
        return node

    def term(self, node: Node) -> Node:
        """A node as a number or a form."""
        return node if node.sort is Sort.FORM else self.as_sort(node, Sort.NUMBER)

    def arithmetic(self, op: Op, arguments: Sequence[Node], at: int) -> Node:
        """A sum, product, quotient, remainder or negative, which must be linear."""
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
        """The range from one number to another."""
        first, last = self.as_sort(first, Sort.NUMBER), self.as_sort(last, Sort.NUMBER)
        if (
            isinstance(first, Constant)
            and isinstance(last, Constant)
            and last.value < first.value - 1
        ):
            raise self._source.error(first.at, "this range runs backwards")
        return Apply(Op.RANGE, (first, last), Sort.NUMBERS, at=first.at)

    def set_operation(self, op: Op, left: Node, right: Node) -> Node:
        """The union, intersection or difference of two sets."""
        left, right = self._alike(self.require_set(left), self.require_set(right))
        return Apply(op, (left, right), left.sort, at=left.at)

    def comparison(self, op: Op, left: Node, right: Node) -> Node:
        """A comparison, ``in`` or ``subset``."""
        if op is Op.IN and not left.sort.plural.is_set:
            left = self.as_sort(left, self.require_set(right).sort.member)
        if op is Op.IN and left.sort.is_set:
            raise self._source.error(left.at, "a set is not in another; write subset")
        if op is Op.IN:
            right = self.as_sort(right, left.sort.plural)
        elif op is Op.SUBSET or (op in (Op.EQUAL, Op.UNEQUAL) and left.sort.is_set):
            left, right = self._alike(self.require_set(left), self.require_set(right))
        else:
            sort = Sort.VERTEX if left.sort is right.sort is Sort.VERTEX else Sort.NUMBER
            left, right = self.as_sort(left, sort), self.as_sort(right, sort)
        return Apply(op, (left, right), Sort.CONDITION, at=left.at)

    def logic(self, op: Op, parts: Sequence[Node], at: int) -> Node:
        """Conditions that ``and``, ``or`` or ``not`` joins."""
        checked = tuple([self.as_sort(part, Sort.CONDITION) for part in parts])
        return Apply(op, checked, Sort.CONDITION, at=at)

    def call(self, function: Op | Let, arguments: Sequence[Node], at: int) -> Node:
        """A function of the language or of a ``let``, at some arguments."""
        is_open = function in (Op.MIN, Op.MAX)
        if isinstance(function, Let):
            name, sorts = function.name, [argument.sort for argument in function.arguments]
        else:
            name, sorts = function.value, list(FUNCTIONS[function][0])
        if len(arguments) < len(sorts) or (len(arguments) > len(sorts) and not is_open):
            wanted = "two or more numbers" if is_open else " and ".join(s.value for s in sorts)
            raise self._source.error(at, f"{name} takes {wanted}")
        sorts += sorts[-1:] * (len(arguments) - len(sorts))
        checked = tuple(map(self.as_sort, arguments, sorts))
        if isinstance(function, Let):
            return Use(function, checked, at=at)
        return Apply(function, checked, FUNCTIONS[function][1], at=at)

    def index(self, node: Node, axis: Axis | None) -> Node:
        """An index of a variable. Its axis is None where the model is not known yet."""
        if axis is None and node.sort.plural.is_set:
            return node
        sort = Sort.VERTEX if axis == "vertex" else Sort.NUMBER
        return self.as_sort(node, sort.plural if node.sort.is_set else sort)

    def bounded(self, node: Node) -> Node:
        """Refuse a formula that would be too deep or too long with each ``let`` written out."""
        depth, size = self._measure(node)
        if depth > MAX_DEPTH:
            raise self._source.error(node.at, f"this nests more than {MAX_DEPTH} deep; simplify it")
        if size > MAX_SIZE and not self._has_labels:
            cause = f"with each let written out, this has more than {MAX_SIZE:,} parts; simplify it"
            raise self._source.error(node.at, cause)
        return node

    def _measure(self, root: Node) -> tuple[int, int]:
        """Upper bounds on the depth and the size. An argument may stand all over a ``let``."""
        depth = size = 0
        waiting = [(root, 1, 1)]
        while waiting and depth <= MAX_DEPTH:
            node, level, copies = waiting.pop()
            weight = 1 + node.value.bit_length() // 32 if isinstance(node, Constant) else 1
            if isinstance(node, Use):
                body_depth, weight, uses = self._measure_let(node.definition)
                level += body_depth
            depth, size = max(depth, level), size + copies * weight
            copies *= uses if isinstance(node, Use) else 1
            waiting += [(child, level + 1, copies) for child in children(node)]
        return depth, size

    def _measure_let(self, let: Let) -> tuple[int, int, int]:
        """The depth and the size of its body, and how often an argument may stand there."""

        def uses(node: Node) -> int:
            inner = sum(map(uses, children(node)))
            if isinstance(node, Use):
                return inner * self._measure_let(node.definition)[2]
            return inner + (isinstance(node, Name) and node in let.arguments)

        if let.name not in self._measures:
            self._measures[let.name] = *self._measure(let.body), uses(let.body)
        return self._measures[let.name]

    def _alike(self, left: Node, right: Node) -> tuple[Node, Node]:
        """Two sets of one sort. A set that lists its members follows the other."""
        follows = isinstance(left, Apply) and left.op is Op.LISTED and not left.arguments
        if follows or (self._has_labels and right.sort is Sort.VERTICES):
            return self.as_sort(left, right.sort), right
        return left, self.as_sort(right, left.sort)


def check_variables(nodes: Iterable[Node], source: SourceText, axes: Axes, legend: str) -> None:
    """Refuse a family's variables unless a model has them, with indices of these sorts.

    An axis of numbers takes vertices too, since a model may have built it from their labels.
    """
    checker = Checker(source, has_labels=False)
    for node in nodes:
        if isinstance(node, Variable) and node.indices:
            if node.symbol not in axes:
                cause = f"this polytope has no variable {node.symbol}; its variables are {legend}"
                raise source.error(node.at, cause)
            if len(node.indices) != len(axes[node.symbol]):
                raise source.error(node.at, takes(node.symbol, axes[node.symbol]))
            for index, axis in zip(node.indices, axes[node.symbol], strict=True):
                if axis != "number" and index != Apply(Op.LISTED, (), Sort.VERTICES):
                    checker.index(index, axis)


def check_paper_variables(statement: Statement) -> None:
    """If a statement has x[v,j] or w[j] as the paper does, refuse any other use of x and w."""
    nodes = walk(statement.claim.lhs, statement.claim.rhs)
    variables = [node for node in nodes if isinstance(node, Variable) and node.symbol in ("x", "w")]
    for node in variables:
        sorts = [
            Sort.VERTEX if axis == "vertex" else Sort.NUMBER for axis in PAPER_AXES[node.symbol]
        ]
        if [index.sort.member for index in node.indices] == sorts:
            return check_variables(variables, statement.source, PAPER_AXES, "")
    return None


def takes(symbol: str, axes: Sequence[Axis]) -> str:
    """What a variable's indices are, in words."""
    return f"{symbol} takes {' and '.join(f'a {axis}' for axis in axes)}"


def _found(node: Node) -> str:
    name = node.definition.name if isinstance(node, Use) else getattr(node, "text", "")
    return f"but {name} is {node.sort.value}" if name.isidentifier() else f"found {node.sort.value}"


def _is_numeral(text: str) -> bool:
    return bool(re.fullmatch("[0-9]{1,12}", text))
