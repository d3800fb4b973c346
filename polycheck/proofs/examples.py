"""The search for a real instance of a statement, or for one that a real coloring violates."""

import contextlib
import itertools
import shlex
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from random import Random

import networkx as nx

from polycheck.families.family import Family, Parameters, parameters_json, parameters_text
from polycheck.graphs.bitsets import members
from polycheck.graphs.formats.graph6 import to_graph6
from polycheck.graphs.generate import all_graphs
from polycheck.inequalities.linear import Inequality
from polycheck.inequalities.variables import Coloring
from polycheck.polytope.polytope import Polytope
from polycheck.proofs import formulas as f
from polycheck.proofs.building import Blueprint, Candidate
from polycheck.proofs.question import Entailment
from polycheck.proofs.smt import Satisfiability
from polycheck.statements.evaluation import Scope, Undefined, compiled
from polycheck.statements.forms import compiled_form, expression
from polycheck.statements.tree import For, Node, Op, Sort, Statement, Where, inlined
from polycheck.support.errors import InputError, LimitError
from polycheck.support.limits import poll

MAX_VERTICES = 200
MAX_INSTANCES = 10_000
"""The most instances that a search through all small graphs tries."""

_SIZES = 12  # The search ends when it has failed on so many numbers of vertices.
_HINTS = 6  # The solutions of the facts that are tried for one number of vertices,
_GRAPHS = 4  # and the graphs that are built for each.
_ALL_GRAPHS = 7  # Up to so many vertices, all graphs may be tried.
_FIRST_INSTANCES = 200  # So many on each graph are tried for being defined.
_ANY_COLORING = 9  # Up to so many vertices, all colorings of a built graph are tried.


@dataclass(frozen=True)
class Example:
    """An instance on a graph with the vertices 0..n-1, and perhaps a coloring that violates it.

    It is ``smallest`` if no graph with fewer vertices has such an example.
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
        """The graph."""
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
        """The example as JSON values."""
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


class ExampleSearch:
    """Looks for an instance, or if ``violated``, for a counterexample, from the least n up.

    The facts of an argument rule out some n, and suggest graphs for the others. Where those are no
    example, it goes through all graphs of that size, while they are few.
    """

    def __init__(self, family: Family, equitable: bool, *, violated: bool) -> None:
        assert family.statement is not None
        self._family, self._statement = family, family.statement
        self._equitable, self._violated = equitable, violated
        self._instances_left, self._rng = MAX_INSTANCES, Random(0)
        self.cleared = 0  # No graph with up to so many vertices has an example.

    def run(self, question: Entailment | None) -> Example | None:
        """The first example that is found, with the help of a question's facts if there is one."""
        failures = 0
        for n in range(1, MAX_VERTICES + 1):
            found, is_settled = self._by_counts(question, n) if question else (None, False)
            if not (found or is_settled):
                failures += 1
                found, is_settled = self._among_all(n)
            if found:
                return replace(found, smallest=self.cleared == n - 1)
            self.cleared += is_settled and self.cleared == n - 1
            if failures == _SIZES:
                break
        return None

    def _by_counts(self, question: Entailment, n: int) -> tuple[Example | None, bool]:
        """An example that a solution of the facts suggests, and whether they have no solution."""
        goals = [f.equal(f.N, n), question.violation if self._violated else f.TRUE]
        answer = question.nonlinear.ask(*goals)
        if answer is not Satisfiability.SOME or not question.argument.has_regions:
            return None, answer is Satisfiability.NONE
        return next(self._suggested(question, goals, n), None), False

    def _suggested(self, question: Entailment, tried: list[Node], n: int) -> Iterator[Example]:
        """Examples from solutions of the facts. Each further solution differs in some number."""
        parameters, argument = self._statement.parameters, question.argument
        solver = question.nonlinear
        numbers: list[Node] = [f.K, *[name for name in parameters if name.sort is Sort.NUMBER]]
        numbers += argument.terms.applying(Op.ALPHA)
        for _ in range(_HINTS):
            values = solver.values()
            blueprint = Blueprint(argument, values, parameters)
            for _ in range(_GRAPHS):
                if found := self._checked(blueprint.candidate(self._rng), n):
                    yield found
            tried.append(f.negated(f.both(*[f.equal(each, values(each)) for each in numbers])))
            if solver.ask(*tried) is not Satisfiability.SOME:
                return

    def _checked(self, candidate: Candidate, n: int) -> Example | None:
        """The example that a candidate is, by the statement's own evaluation."""
        poll()
        if len(candidate.colors) != n:
            return None
        graph = nx.empty_graph(n)
        graph.add_edges_from((u, v) for u in graph for v in members(candidate.adjacency[u]))
        P = Polytope(graph, equitable=self._equitable, jobs=1)
        found = _instance(self._statement, P, candidate.parameters)
        if found is None or not self._violated:
            return found
        coloring = dict(enumerate(candidate.colors))
        return _violated(found, coloring) or (self._tested(found) if n <= _ANY_COLORING else None)

    def _tested(self, instance: Example) -> Example | None:
        if not self._violated:
            return instance
        coloring = instance.polytope.counterexample(instance.inequality)
        return None if coloring is None else _violated(instance, coloring)

    def _among_all(self, n: int) -> tuple[Example | None, bool]:
        """The first example among all graphs of one size, and whether all were tried."""
        if n > _ALL_GRAPHS or self._instances_left <= 0:
            return None, False
        is_complete = not self._orders_vertices
        for graph in all_graphs(n):
            P, was_listed = Polytope(graph, equitable=self._equitable, jobs=1), False
            self._instances_left -= n
            with contextlib.suppress(InputError, LimitError):
                for parameters, inequality in self._family(P):
                    if found := self._tested(Example(P, parameters, inequality)):
                        return found, True
                    self._instances_left -= 1
                    if self._instances_left <= 0:
                        break
                was_listed = True
            poll()
            if self._instances_left <= 0:
                return None, False
            is_complete &= was_listed
        return None, is_complete

    @property
    def _orders_vertices(self) -> bool:
        """Whether the statement compares vertices, so that isomorphic graphs may differ."""
        conditions = [
            inlined(line.condition) for line in self._statement.lines if type(line) is Where
        ]
        return any(
            f.is_op(node, Op.LESS, Op.AT_MOST, Op.GREATER, Op.AT_LEAST)
            and f.arguments(node)[0].sort is Sort.VERTEX
            for node in f.outside_sums(*conditions)
        )


def undefined_instance(family: Family, equitable: bool, vertices: int) -> str | None:
    """The error that a family raises on some graph with up to so many vertices, if it does."""
    for graph in itertools.chain(*map(all_graphs, range(1, vertices + 1))):
        try:
            list(itertools.islice(family(Polytope(graph, equitable=equitable)), _FIRST_INSTANCES))
        except InputError as error:
            return f"{error}, on the graph {to_graph6(graph)}"
        except LimitError:  # Choices that are too many to list are defined all the same.
            poll()
    return None


def _instance(statement: Statement, P: Polytope, values: dict[str, object]) -> Example | None:
    """The instance with these parameters, as a scope holds them, if they pass all lines."""
    scope = Scope(P.variables, P)
    scope.update(values)
    try:
        for line in statement.lines:
            if isinstance(line, For):
                relation = Op.SUBSET if line.parameter.sort.is_set else Op.IN
                line = Where(f.condition(relation, line.parameter, line.domain))
            if isinstance(line, Where) and not compiled(line.condition)(scope):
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


def _violated(instance: Example, coloring: Coloring) -> Example | None:
    """The instance with a coloring, if that is a point of the polytope and violates it."""
    P, sizes = instance.polytope, Counter(coloring.values())
    is_coloring = (
        sorted(sizes) == list(range(1, len(sizes) + 1))
        and all(coloring[u] != coloring[v] for u, v in P.graph.edges)
        and not (P.variant.equitable and max(sizes.values()) > min(sizes.values()) + 1)
    )
    if is_coloring and instance.inequality.excess.value(coloring) > 0:
        return replace(instance, coloring=coloring)
    return None
