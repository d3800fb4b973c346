"""A family's claim, compiled so that instances share their work.

A term of a claim depends on a few values: some vertices, sets and numbers. Many instances have the
same ones, on one graph and on others. So a term keeps a table from those values to its
coefficients, and an instance only adds up one entry of each table.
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
    terms_of,
    walk,
)

_LAYOUT = "the layout"
_MOST_COEFFICIENTS = 100_000  # In one table, which is emptied when it has more.
_SEE_THE_GRAPH = {Op.ALPHA, Op.NEIGHBORS, Op.CLOSED_NEIGHBORS, Op.COMMON, Op.UNIVERSAL, Op.CHI_EQ}
_MAY_FAIL = {Op.DIVIDE, Op.MOD, Op.RANGE, Op.CHI_EQ}


class Tables:
    """A claim's two sides, and their difference."""

    def __init__(self, claim: Claim) -> None:
        lhs, rhs = inlined(claim.lhs), inlined(claim.rhs)
        shared: dict[Node, str] = {}
        self._sides = [_tables(terms_of(side), shared) for side in (lhs, rhs)]
        less, more = (lhs, rhs) if claim.sense == "<=" else (rhs, lhs)
        negated = (Apply(Op.NEGATIVE, (term,), term.sort) for term in terms_of(more))
        self._excess = _tables([*terms_of(less), *negated], shared)
        self.has_fractions = _may_be_fractional(lhs) or _may_be_fractional(rhs)
        self._shared = [(name, compiled(node)) for node, name in shared.items()]

    def add_sides(self, scope: Scope, left: Any, right: Any) -> None:
        """Add each side's coefficients to an array or a dict, by position."""
        self._add(scope, self._sides[0], left)
        self._add(scope, self._sides[1], right)

    def add_excess(self, scope: Scope, terms: Any) -> None:
        """The same for the form that the claim says is at most zero."""
        self._add(scope, self._excess, terms)

    def _add(self, scope: Scope, tables: "list[_Table]", terms: Any) -> None:
        # The paper's variables have the same positions on all graphs with n vertices.
        variables = scope.variables
        scope[_LAYOUT] = scope.n if type(variables) is ColoringVariables else variables
        for name, value in self._shared:
            scope[name] = value(scope)
        for table in tables:
            entry = table.entries.get(table.key(scope))
            for position, coefficient in table.compute(scope) if entry is None else entry:
                terms[position] += coefficient


def _tables(terms: Iterable[Node], shared: dict[Node, str]) -> "list[_Table]":
    """A term joins the table of one that depends on all that it depends on."""
    groups: dict[frozenset[Node | None], list[Node]] = {}
    for term in sorted(terms, key=lambda term: -len(_inputs_of(term))):
        inputs = frozenset(_inputs_of(term))
        home = next((known for known in groups if inputs <= known and None not in known), inputs)
        groups.setdefault(home, []).append(term)
    return [_Table(Apply(Op.PLUS, tuple(group), Sort.FORM), shared) for group in groups.values()]


def _inputs_of(term: Node) -> list[Node | None]:
    indices = {node.index.text for node in walk(term) if isinstance(node, Sum)}
    return list(dict.fromkeys(_inputs(term, indices)))


class _Table:
    """Some terms. ``shared`` gives a name to each formula whose value some term depends on."""

    def __init__(self, term: Node, shared: dict[Node, str]) -> None:
        inputs = _inputs_of(term)
        self._is_kept, self._fill, self._size = None not in inputs, compiled_form(term), 0
        names = [
            node.text if isinstance(node, Name) else shared.setdefault(node, f"input {len(shared)}")
            for node in filter(None, inputs)
        ]
        self.key = operator.itemgetter(_LAYOUT, *names)
        self.entries: dict[object, list[tuple[int, Number]]] = {}

    def compute(self, scope: Scope) -> list[tuple[int, Number]]:
        """The term's coefficients by position, which are kept for the next time."""
        coefficients: defaultdict[int, Number] = defaultdict(int)
        self._fill(scope, 1, coefficients)
        entry = [(position, c) for position, c in coefficients.items() if c]
        self._size += len(entry) + 1
        if self._size > _MOST_COEFFICIENTS:
            self.entries, self._size = {}, 0
        if self._is_kept:
            self.entries[self.key(scope)] = entry
        return entry


def _may_be_fractional(node: Node) -> bool:
    """Whether there is a division that no rounding encloses."""
    op = node.op if isinstance(node, Apply) else None
    if op in (Op.DIVIDE, Op.FLOOR, Op.CEIL):
        return op is Op.DIVIDE
    return any(map(_may_be_fractional, children(node)))


def _inputs(node: Node, indices: set[str]) -> Iterator[Node | None]:
    """The largest parts of a term that use no index of its sums, and that always have a value.

    None says that the term also sees the graph in some other way, as a name with a label does.
    """
    if node.sort is not Sort.FORM and not free_names(node) & indices and _is_total(node):
        if any(isinstance(part, Name) or _sees_the_graph(part) for part in walk(node)):
            yield node
    elif _sees_the_graph(node) or (isinstance(node, Variable) and not node.indices):
        yield None
    else:
        for child in children(node):
            yield from _inputs(child, indices)


def _sees_the_graph(node: Node) -> bool:
    return isinstance(node, Apply) and node.op in _SEE_THE_GRAPH


def _is_total(node: Node) -> bool:
    return not any(
        isinstance(part, Sum)
        or (isinstance(part, Apply) and (part.op in _MAY_FAIL or _lists_numbers(part)))
        for part in walk(node)
    )


def _lists_numbers(node: Apply) -> bool:
    return node.op is Op.LISTED and node.sort is Sort.NUMBERS
