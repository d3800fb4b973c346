"""The choices of parameters that a statement allows on one graph.

Each condition is tested as soon as its parameters are chosen, and prunes the search for a set.
A condition without a value, such as one that divides by zero, is an error only for a choice that
no other condition excludes.
"""

import contextlib
import itertools
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any, TypeAlias

from polycheck.families.subsets import maximal_cliques
from polycheck.graphs.automorphisms import orbit_numbers
from polycheck.graphs.bitsets import members
from polycheck.statements.evaluation import Function, Scope, Undefined, compiled, elements
from polycheck.statements.pruning import AT_MOST, necessary_conditions
from polycheck.statements.tree import (
    Apply,
    For,
    Name,
    Node,
    Op,
    Sort,
    Statement,
    Where,
    children,
    conjuncts,
    free_names,
    inlined,
    walk,
)
from polycheck.support.errors import LimitError, option
from polycheck.support.limits import poll

Choice: TypeAlias = tuple[Any, ...]
"""The values of the parameters, in the order of the ``for`` lines and as a scope holds them."""

MAX_REJECTED = 1_000_000
REJECTED_PER_INSTANCE = 200
"""A listing gives up once it has rejected so many choices, and so many more for each instance."""

_FEW = 6  # With so few candidates left, trying all sets costs less than looking ahead.


class ChoiceStep:
    """The choice of one parameter, with the conditions that can be tested once it is made."""

    def __init__(self, line: For, conditions: Sequence[Node]) -> None:
        self.name, self.sort = name, _ = line.parameter.text, line.parameter.sort
        self.domain = elements(inlined(line.domain))
        self.tests = list(map(compiled, conditions))
        self.size_tests = [compiled(c) for c in conditions if _sees_only_size(c, name)]
        self.is_maximal_clique = any(_is_about(c, Op.MAXIMAL_CLIQUE, name) for c in conditions)
        inclusions = [pair for condition in conditions for pair in _inclusions(condition)]
        self._least, self._most = (
            [
                elements(pair[side])
                for pair in inclusions
                if pair[1 - side] == line.parameter and name not in free_names(pair[side])
            ]
            for side in (0, 1)
        )
        weaker = [
            each
            for condition in (conditions if self.sort is Sort.VERTICES else ())
            for each in necessary_conditions(condition, name)
        ]
        self.hereditary = [compiled(c) for c in weaker if AT_MOST.text not in free_names(c)]
        self._look_ahead = [compiled(c) for c in weaker if AT_MOST.text in free_names(c)]

    def may_pass(self, tests: Iterable[Function], scope: Scope, value: Any) -> bool:
        """Whether no test is known to fail for a value."""
        scope[self.name] = value
        return verdict(tests, scope) is not False

    def extent(self, scope: Scope) -> tuple[Sequence[int], Sequence[int]]:
        """The members that the set must have, and the others that it may have.

        A bound without a value is left out here. The tests will meet it.
        """
        domain = self.domain(scope)
        least, most = set[int](), set(domain)
        for bounds, narrow in (self._least, least.update), (self._most, most.intersection_update):
            for bound in bounds:
                with contextlib.suppress(Undefined):
                    narrow(bound(scope))
        return sorted(least & most), sorted(most - least)

    def sizes(self, scope: Scope, most: int) -> list[int]:
        """The sizes that the set may have, by the conditions that speak of its size alone."""
        return [
            size
            for size in range(most + 1)
            if self.may_pass(
                self.size_tests, scope, range(size) if self.sort is Sort.NUMBERS else 2**size - 1
            )
        ]

    def candidates(self, scope: Scope, rough: Scope) -> Iterable[Any]:
        """The values to test. ``rough`` is the same scope with a limit on the work for alpha."""
        if self.sort is Sort.NUMBERS:
            required, optional = self.extent(scope)
            more = [
                size - len(required) for size in self.sizes(scope, len(required) + len(optional))
            ]
            subsets = (itertools.combinations(optional, k) for k in more if k >= 0)
            return map(frozenset(required).union, itertools.chain.from_iterable(subsets))
        domain = self.domain(scope)
        if self.sort is not Sort.VERTICES:
            return domain
        within, P = sum(1 << v for v in domain), scope.polytope
        if self.is_maximal_clique:
            return (Q for Q in map(P.vertex_mask, maximal_cliques(P)) if not Q & ~within)
        rough.update(scope)
        return self._vertex_sets(rough, within)

    def _vertex_sets(self, scope: Scope, within: int) -> Iterator[int]:
        """The subsets in lexicographic order, without the branches that hold no instance."""
        waiting = [(0, within)]
        while waiting:
            chosen, candidates = waiting.pop()
            if self.hereditary:
                for v in members(candidates):
                    if not self.may_pass(self.hereditary, scope, chosen | 1 << v):
                        candidates ^= 1 << v
            yield chosen
            if candidates.bit_count() <= _FEW or self._may_grow(scope, chosen, candidates):
                branches = [(chosen | 1 << v, candidates & -(2 << v)) for v in members(candidates)]
                waiting += reversed(branches)

    def _may_grow(self, scope: Scope, chosen: int, candidates: int) -> bool:
        for scope[AT_MOST.text] in (chosen, chosen | candidates):  # The first is the cheaper.
            try:
                if self.may_pass(self._look_ahead, scope, chosen):
                    return True
            except HardStability:
                return True
        return False


class HardStability(LimitError):
    """A stability number was given up. It is a :class:`LimitError` that is no time limit."""


class Choices:
    """A statement's ``for`` and ``where`` lines, compiled."""

    def __init__(self, statement: Statement) -> None:
        self._name = statement.name
        lines = [line for line in statement.lines if isinstance(line, For)]
        self.names = [line.parameter.text for line in lines]
        self.sorts = [line.parameter.sort for line in lines]
        due: list[list[Node]] = [[] for _ in range(len(lines) + 1)]
        for where in (line for line in statement.lines if isinstance(line, Where)):
            for part in conjuncts(inlined(where.condition)):
                due[max(map(self.names.index, free_names(part)), default=-1) + 1].append(part)
        self.opening = list(map(compiled, due[0]))
        self.steps = list(map(ChoiceStep, lines, due[1:]))

    def __call__(self, scope: Scope, rough: Scope) -> Iterator[Choice]:
        """Every choice. The scopes are those of :meth:`Step.candidates`."""
        allowance = MAX_REJECTED

        def extend(chosen: Choice, doubt: Undefined | bool) -> Iterator[Choice]:
            nonlocal allowance
            step, is_last = self.steps[len(chosen)], len(chosen) + 1 == len(self.steps)
            name, tests = step.name, step.tests
            poll()
            if is_last and not tests and doubt is True and not step.sort.is_set:
                values = step.domain(scope)
                allowance += REJECTED_PER_INSTANCE * len(values)
                yield from [(*chosen, value) for value in values]
                return
            for value in step.candidates(scope, rough):
                scope[name], allowance = value, allowance - 1
                if allowance % 256 == 0:
                    self._require_progress(allowance)
                passed = verdict(tests, scope) if tests else True
                if passed is False:
                    continue
                if not is_last:
                    yield from extend((*chosen, value), passed if doubt is True else doubt)
                    continue
                require_defined(doubt, passed)
                allowance += REJECTED_PER_INSTANCE
                yield (*chosen, value)

        if (passed := verdict(self.opening, scope)) is not False:
            if self.steps:
                yield from extend((), passed)
            else:
                require_defined(passed)
                yield ()

    def _require_progress(self, allowance: int) -> None:
        poll()
        if allowance <= 0:
            raise LimitError(
                f"family {self._name} rejects over {MAX_REJECTED:,} choices of its parameters on "
                f"this graph; narrow its for lines, or draw some with {option('--sample N')}"
            )


class Chosen:
    """Some choices on one graph, for parameters of these sorts."""

    def __init__(
        self, sorts: Sequence[Sort], choices: Sequence[Choice], adjacency: Sequence[int]
    ) -> None:
        self._sorts, self.choices, self._adjacency = sorts, choices, adjacency

    @cached_property
    def leaders(self) -> Sequence[int]:
        """For each choice, the first that an automorphism of the graph is known to take it to."""
        columns = list(zip(self._sorts, zip(*self.choices, strict=True), strict=False))
        numbers = [column for sort, column in columns if sort.member is Sort.NUMBER]
        sets = [
            [1 << v for v in column] if sort is Sort.VERTEX else column
            for sort, column in columns
            if sort.member is Sort.VERTEX
        ]
        if not sets:
            return range(len(self.choices))
        orbits = orbit_numbers(self._adjacency, list(zip(*sets, strict=True)))
        first: dict[tuple, int] = {}
        return list(map(first.setdefault, zip(orbits, *numbers, strict=True), itertools.count()))


def verdict(tests: Iterable[Function], scope: Scope) -> Undefined | bool:
    """False if some test fails. Otherwise True, or the reason why one has no value."""
    outcome: Undefined | bool = True
    for test in tests:
        try:
            if not test(scope):
                return False
        except Undefined as undefined:
            outcome = undefined if outcome is True else outcome
    return outcome


def require_defined(*outcomes: Undefined | bool) -> None:
    """Raise the first reason why a condition on an instance had no value."""
    for outcome in outcomes:
        if isinstance(outcome, Undefined):
            raise outcome


def _inclusions(condition: Node) -> list[tuple[Node, Node]]:
    """The pairs of sets of which a condition says that the first lies within the second."""
    match condition:
        case Apply(Op.IN, (member, whole)):
            return [(Apply(Op.LISTED, (member,), whole.sort), whole)]
        case Apply(Op.SUBSET, (part, whole)):
            return [(part, whole)]
        case Apply(Op.EQUAL, (one, other)) if one.sort.is_set:
            return [(one, other), (other, one)]
    return []


def _is_about(condition: Node, op: Op, name: str) -> bool:
    """Whether a condition has this operator, and the name for its last argument."""
    last = children(condition)[-1:]
    is_named = any(isinstance(node, Name) and node.text == name for node in last)
    return isinstance(condition, Apply) and condition.op is op and is_named


def _sees_only_size(condition: Node, name: str) -> bool:
    nodes = list(walk(condition))
    uses = sum(isinstance(node, Name) and node.text == name for node in nodes)
    return uses == sum(_is_about(node, Op.SIZE, name) for node in nodes)
