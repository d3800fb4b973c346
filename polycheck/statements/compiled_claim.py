"""A family's claim, compiled so that its instances share their work.

A term of a claim depends on a few values, its *inputs*. Those of ``alpha(S) w[j]`` are the numbers
``alpha(S)`` and ``j``. Many instances have the same inputs, on one graph and on others. So a term
keeps a table from its inputs to its coefficients, and an instance only adds up one entry of each
table.
"""

import operator
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from polycheck.inequalities.notation import Number
from polycheck.inequalities.variables import ColoringVariables
from polycheck.statements.evaluation import Scope, compiled
from polycheck.statements.forms import compiled_form
from polycheck.statements.tree import (
    Apply,
    Claim,
    Name,
    Node,
    Op,
    Sort,
    Sum,
    Variable,
    children,
    free_names,
    inlined,
    is_op,
    terms_of,
    walk,
)

_LAYOUT = "the layout"
"""The name in a scope of what fixes the variables' positions. It is a part of every table's key."""

_THE_GRAPH = Name("the graph", Sort.VERTICES)
"""The input of a term that depends on the graph itself, as a sum of ``alpha(N(v))`` over v does.

It has no value that could be a key, so such a term is computed anew for each instance.
"""

_MOST_COEFFICIENTS = 100_000  # A table is emptied when it holds more than this.
_READ_THE_GRAPH = (Op.ALPHA, Op.NEIGHBORS, Op.CLOSED_NEIGHBORS, Op.COMMON, Op.UNIVERSAL, Op.CHI_EQ)
_MAY_FAIL = (Op.DIVIDE, Op.MOD, Op.RANGE, Op.CHI_EQ)


class CompiledClaim:
    """A claim that is ready to be evaluated for many instances.

    ``has_fractions`` is false if every coefficient is sure to be a whole number.
    """

    def __init__(self, claim: Claim) -> None:
        lhs, rhs = inlined(claim.lhs), inlined(claim.rhs)
        shared: dict[Node, str] = {}
        self._left, self._right = _tables(terms_of(lhs), shared), _tables(terms_of(rhs), shared)
        less, more = (lhs, rhs) if claim.sense == "<=" else (rhs, lhs)
        negated = (Apply(Op.NEGATIVE, (term,), term.sort) for term in terms_of(more))
        self._excess = _tables([*terms_of(less), *negated], shared)
        self.has_fractions = _may_be_fractional(lhs) or _may_be_fractional(rhs)
        self._shared = [(name, compiled(node)) for node, name in shared.items()]

    def add_sides(self, scope: Scope, left: Any, right: Any) -> None:
        """Add the coefficients of the two sides to two lists or dicts, by position."""
        self._evaluate_inputs(scope)
        _add(self._left, scope, left)
        _add(self._right, scope, right)

    def add_excess(self, scope: Scope, terms: Any) -> None:
        """Add the coefficients of the form that the claim says is at most zero."""
        self._evaluate_inputs(scope)
        _add(self._excess, scope, terms)

    def _evaluate_inputs(self, scope: Scope) -> None:
        # The paper's variables have the same positions on all graphs with n vertices.
        variables = scope.variables
        scope[_LAYOUT] = scope.n if type(variables) is ColoringVariables else variables
        for name, value in self._shared:
            scope[name] = value(scope)


class _Table:
    """The coefficients of a term, by the values of its inputs.

    ``shared`` has the name under which a scope holds each input that is not a parameter. The table
    adds its own inputs there, so that one which several tables need is evaluated once.
    """

    def __init__(self, term: Node, shared: dict[Node, str]) -> None:
        inputs = _inputs_of(term)
        self._fill, self._is_kept, self._size = compiled_form(term), _THE_GRAPH not in inputs, 0
        names = [
            node.text if isinstance(node, Name) else shared.setdefault(node, f"input {len(shared)}")
            for node in inputs
            if node != _THE_GRAPH
        ]
        self.key = operator.itemgetter(_LAYOUT, *names)
        self.entries: dict[object, list[tuple[int, Number]]] = {}

    def compute(self, scope: Scope) -> list[tuple[int, Number]]:
        """Return the term's positions with their coefficients, and keep them for the next time."""
        coefficients: defaultdict[int, Number] = defaultdict(int)
        self._fill(scope, 1, coefficients)
        entry = [(position, c) for position, c in coefficients.items() if c]
        self._size += len(entry) + 1
        if self._size > _MOST_COEFFICIENTS:
            self.entries, self._size = {}, 0
        if self._is_kept:
            self.entries[self.key(scope)] = entry
        return entry


def _add(tables: list[_Table], scope: Scope, terms: Any) -> None:
    for table in tables:
        entry = table.entries.get(table.key(scope))
        for position, coefficient in table.compute(scope) if entry is None else entry:
            terms[position] += coefficient


def _tables(terms: Iterable[Node], shared: dict[Node, str]) -> list[_Table]:
    """Return few tables for some terms: a term joins another whose inputs include its own."""
    groups: dict[frozenset[Node], list[Node]] = {}
    for term in sorted(terms, key=lambda term: -len(_inputs_of(term))):
        inputs = frozenset(_inputs_of(term))
        wider = (known for known in groups if inputs <= known and _THE_GRAPH not in known)
        groups.setdefault(next(wider, inputs), []).append(term)
    return [_Table(Apply(Op.PLUS, tuple(group), Sort.FORM), shared) for group in groups.values()]


def _may_be_fractional(node: Node) -> bool:
    """Tell whether a formula has a division that no rounding encloses."""
    if is_op(node, Op.FLOOR, Op.CEIL):
        return False
    return is_op(node, Op.DIVIDE) or any(map(_may_be_fractional, children(node)))


def _inputs_of(term: Node) -> list[Node]:
    indices = {node.index.text for node in walk(term) if isinstance(node, Sum)}
    return list(dict.fromkeys(_inputs(term, indices)))


def _inputs(node: Node, indices: set[str]) -> Iterator[Node]:
    """Yield the largest parts of a term that use no index of its sums, and always have a value.

    They must have one because inputs are evaluated beforehand, even those within an empty sum. A
    part that depends on n alone is left out. A variable's whole name may hold a label, and so
    depends on the graph.
    """
    if node.sort is not Sort.FORM and not free_names(node) & indices and _always_has_value(node):
        if any(isinstance(part, Name) or is_op(part, *_READ_THE_GRAPH) for part in walk(node)):
            yield node
    elif is_op(node, *_READ_THE_GRAPH) or (isinstance(node, Variable) and not node.indices):
        yield _THE_GRAPH
    else:
        for child in children(node):
            yield from _inputs(child, indices)


def _always_has_value(node: Node) -> bool:
    return not any(map(_may_fail, walk(node)))


def _may_fail(node: Node) -> bool:
    lists_numbers = is_op(node, Op.LISTED) and node.sort is Sort.NUMBERS  # They must be whole.
    return isinstance(node, Sum) or is_op(node, *_MAY_FAIL) or lists_numbers
