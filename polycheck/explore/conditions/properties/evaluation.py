"""Evaluating hundreds of conditions at many instances, without working anything out twice.

This builds on ``statements.evaluation``, and adds the values of calls and three kinds of sharing.
Each number or set within a condition becomes a named *term*, which an instance evaluates once for
all conditions. The answer to a call is kept for all instances of a graph. And conditions that
depend on the same parameters are evaluated once for each choice of those parameters, so what is
said of a set alone is not worked out for every color.
"""

import functools
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from polycheck.explore.conditions.properties.trees import COEFFICIENTS, Call, dependencies
from polycheck.graphs.bitsets import stability_number
from polycheck.polytope.polytope import Polytope
from polycheck.statements.evaluation import Function, Scope, Undefined, compiled
from polycheck.statements.text import text
from polycheck.statements.tree import Apply, Name, Node, Sort, Use, children, inlined
from polycheck.support.errors import PolycheckError
from polycheck.support.limits import poll


class UnusableName(PolycheckError):
    """The parameters or the ``let`` named by this error's arguments lack a value of their kind."""


class InstanceScope(Scope):
    """The scope of one instance. It works out each of the ``terms`` when that is first asked for.

    ``answers`` holds the values of calls, and is shared by the instances of a graph.
    """

    __slots__ = ("answers", "terms")
    terms: Mapping[str, Callable[["InstanceScope"], Any]]
    answers: dict[tuple, Any]

    def __missing__(self, name: str) -> Any:
        self[name] = value = self.terms[name](self)
        return value


class Evaluator:
    """Some conditions, compiled. Its scopes can also give the values of the ``others``."""

    def __init__(self, conditions: Sequence[Node], others: Sequence[Node] = ()) -> None:
        self._conditions = conditions
        self._terms: dict[str, Callable[[InstanceScope], Any]] = {}
        # For the names of some inputs, the conditions that depend on just those, by their columns.
        self._groups: dict[tuple[str, ...], dict[int, Function]] = {}
        for column, node in enumerate(map(inlined, conditions)):
            inputs = tuple(sorted(set(_inputs(node))))
            self._groups.setdefault(inputs, {})[column] = compiled(self._with_terms(node))
        for node in others:
            self._with_terms(inlined(node))

    def _with_terms(self, node: Node) -> Node:
        """Register a node's calls, numbers and sets as terms, and replace them by their names."""
        if isinstance(node, Call) and node.text not in self._terms:
            arguments = [compiled(self._with_terms(inlined(a))) for a in node.arguments]
            self._terms[node.text] = functools.partial(_answer, node, arguments)
        if not isinstance(node, Apply) or not node.arguments:
            return node
        name = f"{text(node)} as {node.sort.value}"
        if name not in self._terms:
            node = replace(node, arguments=tuple(map(self._with_terms, node.arguments)))
            if node.sort is Sort.CONDITION:
                return node
            self._terms[name] = compiled(node)
        return Name(name, node.sort)

    def scopes(self, P: Polytope, instances: Iterable[Mapping[Name, Any]]) -> list[InstanceScope]:
        """Return the scopes of some instances, whose parameters use the graph's labels."""
        alpha = functools.cache(lambda mask: stability_number(P.adjacency, mask))
        scopes, answers = [], dict[tuple, Any]()
        for parameters in instances:
            scope = InstanceScope(P.variables, P, alpha)
            scope.terms, scope.answers = self._terms, answers
            scope.update({p.text: _unlabelled(P, p.sort, value) for p, value in parameters.items()})
            scopes.append(scope)
        return scopes

    def table(self, scopes: Sequence[InstanceScope]) -> NDArray[np.bool_]:
        """Return a row for each instance of one graph, with a column for each condition."""
        table = np.empty((len(scopes), len(self._conditions)), bool)
        if not scopes:
            return table
        for inputs, tests in self._groups.items():
            keys = [tuple([scope[name] for name in inputs]) for scope in scopes]
            distinct = dict(zip(keys, scopes, strict=True))
            rows = np.array([self._row(tests, scope) for scope in distinct.values()], bool)
            place = {key: i for i, key in enumerate(distinct)}
            table[:, list(tests)] = rows[[place[key] for key in keys]]
        return table

    def _row(self, tests: Mapping[int, Function], scope: Scope) -> list[object]:
        poll()
        row: list[object] = []
        try:
            for test in tests.values():
                row.append(test(scope))
        except Undefined:  # Only a user's let can divide by zero, where the claim does not use it.
            failed = self._conditions[list(tests)[len(row)]]
            lets = [node.definition.name for node in dependencies(failed) if isinstance(node, Use)]
            raise UnusableName(*lets[-1:]) from None
        return row


def _answer(node: Call, arguments: Sequence[Function], scope: InstanceScope) -> Any:
    """Return a call's value. The function gets and gives values with the graph's labels."""
    P, values = scope.polytope, [argument(scope) for argument in arguments]
    if (key := (node.text, *values)) not in scope.answers:
        given = [_labelled(P, a.sort, v) for a, v in zip(node.arguments, values, strict=True)]
        if node.keywords:
            answer = node.function(P, **dict(zip(node.keywords, given, strict=True)))
        else:
            answer = node.function(P, *given, *node.constants)
        scope.answers[key] = _unlabelled(P, node.sort, answer)
    return scope.answers[key]


def _inputs(node: Node) -> Iterator[str]:
    """Yield the names that decide a node's value.

    A set that is read off the coefficients counts as an input, since many inequalities share it.
    """
    if isinstance(node, Call) and COEFFICIENTS not in node.arguments:
        for argument in node.arguments:
            yield from _inputs(inlined(argument))
    elif isinstance(node, Name):
        yield node.text
    else:
        for child in children(node):
            yield from _inputs(child)


def _labelled(P: Polytope, sort: Sort, value: Any) -> Any:
    """Return a scope's value as a user writes it, with labels, and with a set as a frozenset."""
    if sort is Sort.VERTEX:
        return P.vertices[value]
    if sort is Sort.VERTICES:
        return P.vertex_set(value)
    return frozenset(value) if sort is Sort.NUMBERS else value


def _unlabelled(P: Polytope, sort: Sort, value: Any) -> Any:
    """Return a value as a scope holds it, with a vertex as its position and a set as a bit set."""
    if sort is Sort.VERTEX:
        return P.variables.position(value)
    return P.vertex_mask(value) if sort is Sort.VERTICES else value
