"""The search for a real instance of a statement, or for one that a real coloring violates.

The search goes through the numbers of vertices from 1 up. For each, it first asks Z3 for integers
that meet the argument's facts. If there are none, no graph of that size has an example. Otherwise
graphs are built from those integers, and if none of them is an example, all graphs of that size are
tried, as long as they are few. Every example is confirmed by evaluating the statement itself.
"""

import itertools
import shlex
from collections import Counter
from dataclasses import dataclass, replace
from random import Random
from typing import NamedTuple

import networkx as nx

from polycheck.families.family import Family
from polycheck.families.instances import Parameters, parameters_json, parameters_text
from polycheck.graphs.bitsets import members
from polycheck.graphs.formats.graph6 import to_graph6
from polycheck.graphs.generate import all_graphs
from polycheck.inequalities.linear import Inequality
from polycheck.inequalities.variables import Coloring
from polycheck.polytope.polytope import Polytope
from polycheck.proofs.building import ColoredGraph, ExampleBuilder
from polycheck.proofs.entailment import Entailment
from polycheck.proofs.formulas import (
    ORDERINGS,
    TRUE,
    K,
    N,
    all_of,
    equal,
    negated,
    outside_sums,
    predicate,
)
from polycheck.proofs.smt import Satisfiability
from polycheck.statements.evaluation import Scope, Undefined, compiled
from polycheck.statements.forms import compiled_form, expression
from polycheck.statements.tree import (
    For,
    Node,
    Op,
    Sort,
    Statement,
    Where,
    inlined,
    is_op,
)
from polycheck.support.errors import InputError, LimitError
from polycheck.support.limits import poll

MAX_VERTICES = 200
MAX_INSTANCES = 10_000
"""The most instances that a search through all small graphs tries."""

_MAX_FAILURES = 12  # The search ends when the facts have not settled this many sizes.
_VALUATIONS_PER_SIZE = 6
_GRAPHS_PER_VALUATION = 4
_ALL_GRAPHS_UP_TO = 7  # Up to this number of vertices, all graphs may be tried.
_ALL_COLORINGS_UP_TO = 9  # Up to this number of vertices, all colorings of a built graph are tried.
_EVALUATED_PER_GRAPH = 200  # How many instances of a graph are tried for being defined.


@dataclass(frozen=True)
class Example:
    """An instance on a graph with the vertices 0..n-1, and perhaps a coloring that violates it.

    It is ``smallest`` if it is proved that no graph with fewer vertices has such an example.
    """

    polytope: Polytope
    parameters: Parameters
    inequality: Inequality
    coloring: Coloring | None = None
    smallest: bool = False

    @property
    def n(self) -> int:
        """The number of vertices."""
        return self.polytope.n

    @property
    def graph(self) -> nx.Graph:
        """The graph, as networkx holds it."""
        return self.polytope.graph

    @property
    def graph6(self) -> str:
        """The graph as a graph6 string."""
        return to_graph6(self.graph)

    @property
    def command(self) -> str:
        """The ``check`` command that gives the verdict on this instance."""
        words = ["check", str(self.inequality), f"g6:{self.graph6}"]
        return shlex.join(["polycheck", *words, *self.polytope.variant.flags()])

    def __str__(self) -> str:
        place = f"graph {self.graph6} (n = {self.n}, m = {self.graph.number_of_edges()})"
        return f"{place} {parameters_text(self.parameters)}".strip()

    def as_json(self) -> dict[str, object]:
        """Return the example as ``prove --json`` prints it."""
        record = {
            "graph6": self.graph6,
            "n": self.n,
            "parameters": parameters_json(self.parameters),
            "inequality": str(self.inequality),
        }
        if self.coloring is None:
            return record
        coloring = {str(v): color for v, color in self.coloring.items()}
        return record | {"coloring": coloring, "smallest": self.smallest, "command": self.command}


class _Attempt(NamedTuple):
    """The example found among the graphs of one size, or whether it is proved that none exists."""

    example: Example | None = None
    none_exists: bool = False


class ExampleSearch:
    """A search for an instance, or if ``violated`` for a counterexample, with few vertices.

    After a run, it is proved that no graph with up to ``none_up_to`` vertices has an example.
    """

    def __init__(self, family: Family, *, equitable: bool, violated: bool) -> None:
        assert family.statement is not None
        self._family, self._statement = family, family.statement
        self._equitable, self._violated = equitable, violated
        self._instances_left, self._rng = MAX_INSTANCES, Random(0)
        self.none_up_to = 0

    def run(self, entailment: Entailment | None) -> Example | None:
        """Return the first example that is found, with the help of the entailment's facts."""
        failures = 0
        for n in range(1, MAX_VERTICES + 1):
            attempt = self._by_facts(entailment, n) if entailment else _Attempt()
            if not (attempt.example or attempt.none_exists):
                failures += 1
                attempt = self._among_all_graphs(n)
            no_smaller_exists = self.none_up_to == n - 1
            if attempt.example:
                return replace(attempt.example, smallest=no_smaller_exists)
            if attempt.none_exists and no_smaller_exists:
                self.none_up_to = n
            if failures == _MAX_FAILURES:
                break
        return None

    def _by_facts(self, entailment: Entailment, n: int) -> _Attempt:
        """Rule out the graphs with n vertices, or try some that Z3's valuations suggest."""
        solver, argument = entailment.nonlinear_solver, entailment.argument
        goals = [equal(N, n), entailment.violation if self._violated else TRUE]
        answer = solver.ask(*goals)
        if answer is not Satisfiability.SATISFIABLE or not argument.has_regions:
            return _Attempt(none_exists=answer is Satisfiability.UNSATISFIABLE)

        # Each further valuation must differ from the earlier ones in one of these numbers.
        names = self._statement.parameters
        numbers: list[Node] = [K, *[name for name in names if name.sort is Sort.NUMBER]]
        numbers += argument.subterms.applying(Op.ALPHA)
        for _ in range(_VALUATIONS_PER_SIZE):
            values = solver.valuation()
            builder = ExampleBuilder(argument, values)
            parameters = {name.text: builder.parameter(name) for name in names}
            for _ in range(_GRAPHS_PER_VALUATION):
                if example := self._on_built_graph(builder.graph(self._rng), parameters, n):
                    return _Attempt(example)
            goals.append(negated(all_of(*[equal(number, values(number)) for number in numbers])))
            if solver.ask(*goals) is not Satisfiability.SATISFIABLE:
                break
        return _Attempt()

    def _on_built_graph(
        self, built: ColoredGraph, parameters: dict[str, object], n: int
    ) -> Example | None:
        """Return an example with this graph and these parameters, if they give one."""
        poll()
        if len(built.colors) != n:
            return None
        graph = nx.empty_graph(n)
        graph.add_edges_from((u, v) for u in graph for v in members(built.adjacency[u]))
        P = Polytope(graph, equitable=self._equitable, jobs=1)
        instance = _instance(self._statement, P, parameters)
        if instance is None or not self._violated:
            return instance
        if counterexample := _counterexample(instance, dict(enumerate(built.colors))):
            return counterexample
        return self._with_any_coloring(instance) if n <= _ALL_COLORINGS_UP_TO else None

    def _with_any_coloring(self, instance: Example) -> Example | None:
        """Return the instance, with a violating coloring if the search asks for one."""
        if not self._violated:
            return instance
        coloring = instance.polytope.counterexample(instance.inequality)
        return None if coloring is None else _counterexample(instance, coloring)

    def _among_all_graphs(self, n: int) -> _Attempt:
        """Try the instances of one graph from each isomorphism class, while the budget lasts."""
        if n > _ALL_GRAPHS_UP_TO or self._instances_left <= 0:
            return _Attempt()
        is_complete = not _compares_vertices(self._statement)
        for graph in all_graphs(n):
            P = Polytope(graph, equitable=self._equitable, jobs=1)
            self._instances_left -= n  # A graph costs some work even if it has no instance.
            try:
                for parameters, inequality in self._family(P):
                    if example := self._with_any_coloring(Example(P, parameters, inequality)):
                        return _Attempt(example)
                    self._instances_left -= 1
                    if self._instances_left <= 0:
                        break
            except (InputError, LimitError):
                is_complete = False
            poll()  # This raises the error again if it was the time limit.
            if self._instances_left <= 0:
                return _Attempt()
        return _Attempt(none_exists=is_complete)


def _compares_vertices(statement: Statement) -> bool:
    """Return whether a statement orders vertices, so that isomorphic graphs may differ for it."""
    conditions = [inlined(line.condition) for line in statement.lines if isinstance(line, Where)]
    return any(
        is_op(node, *ORDERINGS) and node.arguments[0].sort is Sort.VERTEX
        for node in outside_sums(*conditions)
    )


def evaluation_error(family: Family, max_vertices: int, *, equitable: bool) -> str | None:
    """Return the first error that the family raises on a small graph, if one is found."""
    for graph in itertools.chain(*map(all_graphs, range(1, max_vertices + 1))):
        try:
            instances = family(Polytope(graph, equitable=equitable))
            list(itertools.islice(instances, _EVALUATED_PER_GRAPH))
        except InputError as error:
            return f"{error}, on the graph {to_graph6(graph)}"
        except LimitError:  # Choices that are too many to list are defined all the same.
            poll()
    return None


def _instance(statement: Statement, P: Polytope, values: dict[str, object]) -> Example | None:
    """Return the instance with these values of the parameters, if they pass all the lines.

    The values are in the form that a :class:`Scope` holds.
    """
    scope = Scope(P.variables, P)
    scope.update(values)
    try:
        for line in statement.lines:
            if isinstance(line, For):
                relation = Op.SUBSET if line.parameter.sort.is_set else Op.IN
                condition = predicate(relation, line.parameter, line.domain)
            elif isinstance(line, Where):
                condition = line.condition
            else:
                continue
            if not compiled(condition)(scope):
                return None
        lhs, sense, rhs = statement.claim
        left, right = (expression(compiled_form(inlined(side)), scope) for side in (lhs, rhs))
    except Undefined:
        return None
    parameters = {
        name.text: P.vertex_set(scope[name.text])
        if name.sort is Sort.VERTICES
        else scope[name.text]
        for name in statement.parameters
    }
    return Example(P, parameters, Inequality(left, right, sense))


def _counterexample(instance: Example, coloring: Coloring) -> Example | None:
    """Return the instance with the coloring, if that is a point of the polytope and violates it."""
    P, sizes = instance.polytope, Counter(coloring.values())
    has_no_gap = sorted(sizes) == list(range(1, len(sizes) + 1))
    is_proper = all(coloring[u] != coloring[v] for u, v in P.graph.edges)
    is_equitable = max(sizes.values()) <= min(sizes.values()) + 1
    is_point = has_no_gap and is_proper and (is_equitable or not P.variant.equitable)
    if is_point and instance.inequality.excess.value(coloring) > 0:
        return replace(instance, coloring=coloring)
    return None
