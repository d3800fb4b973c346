"""The values of trees at a family's instances."""

import functools
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from polycheck.explore.conditions.trees import COEFFICIENTS, Call, parts
from polycheck.graphs.bitsets import stability_number
from polycheck.polytope.polytope import Polytope
from polycheck.statements.evaluation import Function, Scope, Undefined, compiled
from polycheck.statements.text import text
from polycheck.statements.tree import Apply, Name, Node, Sort, Use, children, inlined
from polycheck.support.errors import PolycheckError
from polycheck.support.limits import poll


class UnusableName(PolycheckError):
    """The parameter or ``let`` named by this error's argument lacks a value of its usual kind."""


class InstanceScope(Scope):
    """The scope of one instance. It works out each of the ``terms`` when it is first asked for.

    ``answers`` holds the values of calls, and is shared by the instances of a graph.
    """

    __slots__ = ("answers", "terms")
    terms: Mapping[str, Callable[["InstanceScope"], Any]]
    answers: dict[tuple, Any]

    def __missing__(self, name: str) -> Any:
        self[name] = value = self.terms[name](self)
        return value


class Evaluator:
    """Some conditions, compiled. Its scopes also give the values of the calls in the ``others``.

    Conditions that depend on the same parameters form a group, which is evaluated once for each
    choice of those parameters. So what is said of a set alone is not worked out for every color.
    """

    def __init__(self, conditions: Sequence[Node], others: Sequence[Node] = ()) -> None:
        self._conditions = conditions
        self._terms: dict[str, Callable[[InstanceScope], Any]] = {}
        self._groups: dict[tuple[str, ...], dict[int, Function]] = {}
        for column, node in enumerate(map(inlined, conditions)):
            inputs = tuple(sorted(set(_inputs(node))))
            self._groups.setdefault(inputs, {})[column] = compiled(self._with_terms(node))
        for node in others:
            self._with_terms(inlined(node))

    def _with_terms(self, node: Node) -> Node:
        """A node in which each number and set is the name of a term, which conditions share."""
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
        """The scopes of some instances, whose parameters are given with the graph's labels."""
        alpha = functools.cache(lambda mask: stability_number(P.adjacency, mask))
        scopes, answers = [], dict[tuple, Any]()
        for parameters in instances:
            scope = InstanceScope(P.variables, P, alpha)
            scope.terms, scope.answers = self._terms, answers
            scope.update({p.text: _unlabelled(P, p.sort, value) for p, value in parameters.items()})
            scopes.append(scope)
        return scopes

    def table(self, scopes: Sequence[InstanceScope]) -> NDArray[np.bool_]:
        """A row for each instance of one graph, with a column for each condition."""
        table = np.empty((len(scopes), len(self._conditions)), bool)
        for inputs, tests in self._groups.items() if scopes else ():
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
            lets = [node.definition.name for node in parts(failed) if isinstance(node, Use)]
            raise UnusableName(*lets[-1:]) from None
        return row


def _answer(node: Call, arguments: Sequence[Function], scope: InstanceScope) -> Any:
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
    """The names that decide a node's value. Many inequalities share a set of coefficients."""
    if isinstance(node, Call) and COEFFICIENTS not in node.arguments:
        for argument in node.arguments:
            yield from _inputs(inlined(argument))
    elif isinstance(node, Name):
        yield node.text
    else:
        for child in children(node):
            yield from _inputs(child)


def _labelled(P: Polytope, sort: Sort, value: Any) -> Any:
    """A scope's value as a user writes it: with the graph's labels, and a set as a frozenset."""
    if sort is Sort.VERTEX:
        return P.vertices[value]
    if sort is Sort.VERTICES:
        return P.vertex_set(value)
    return frozenset(value) if sort is Sort.NUMBERS else value


def _unlabelled(P: Polytope, sort: Sort, value: Any) -> Any:
    if sort is Sort.VERTEX:
        return P.variables.position(value)
    return P.vertex_mask(value) if sort is Sort.VERTICES else value
