"""Listing the choices of parameters that a statement allows on one graph.

The parameters are chosen by backtracking, in the order of the ``for`` lines. Each condition is
tested as soon as its parameters are chosen. A set of vertices is grown one vertex at a time, and
the weaker conditions of :mod:`polycheck.statements.pruning` cut off branches of that search.

A condition may have no value, for example if it divides by zero. That is an error only for a choice
that no other condition excludes.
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
from polycheck.statements.pruning import LARGEST_SET, necessary_conditions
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

TestResult: TypeAlias = bool | Undefined
"""Whether some conditions hold, or else the reason why one of them has no value."""

# A listing gives up when it has rejected the first number of choices, plus the second number for
# each instance that it has found.
MAX_REJECTED = 1_000_000
REJECTED_PER_INSTANCE = 200

_FEW_CANDIDATES = 6  # With this few vertices left, trying all sets costs less than looking ahead.
_CHOICES_BETWEEN_POLLS = 256


class StabilityLimitError(LimitError):
    """A stability number needs more work than a sampler or a look-ahead is willing to do."""


class ChoiceStep:
    """The choice of one parameter, with the conditions that can be tested once it is made.

    ``tests`` are those conditions, compiled. For a set of vertices, ``hereditary`` has weaker ones
    that are closed under subsets: if a set fails one of these, so does every larger set.
    """

    def __init__(self, line: For, conditions: Sequence[Node]) -> None:
        parameter, name = line.parameter, line.parameter.text
        self.name, self.sort = name, parameter.sort
        self.domain = elements(inlined(line.domain))
        self.tests = list(map(compiled, conditions))
        self.is_maximal_clique = any(_is_about(c, Op.MAXIMAL_CLIQUE, name) for c in conditions)
        self._size_tests = [compiled(c) for c in conditions if _sees_only_size(c, name)]

        inclusions = [pair for condition in conditions for pair in _inclusions(condition)]
        subsets = [part for part, whole in inclusions if whole == parameter]
        supersets = [whole for part, whole in inclusions if part == parameter]
        self._subsets = [elements(S) for S in subsets if name not in free_names(S)]
        self._supersets = [elements(S) for S in supersets if name not in free_names(S)]

        weaker: list[Node] = []
        if self.sort is Sort.VERTICES:
            weaker = [each for c in conditions for each in necessary_conditions(c, name)]
        self.hereditary = [compiled(c) for c in weaker if LARGEST_SET.text not in free_names(c)]
        self._look_ahead = [compiled(c) for c in weaker if LARGEST_SET.text in free_names(c)]

    def may_pass(self, tests: Iterable[Function], scope: Scope, value: Any) -> bool:
        """Give the parameter a value, and return whether none of the tests is known to fail."""
        scope[self.name] = value
        return run_tests(tests, scope) is not False

    def required_and_optional(self, scope: Scope) -> tuple[Sequence[int], Sequence[int]]:
        """Return the members that the set must have, and the others that it may have.

        A subset or superset without a value is passed over here. The tests will come upon it.
        """
        required, allowed = set[int](), set(self.domain(scope))
        for subset in self._subsets:
            with contextlib.suppress(Undefined):
                required.update(subset(scope))
        for superset in self._supersets:
            with contextlib.suppress(Undefined):
                allowed.intersection_update(superset(scope))
        return sorted(required & allowed), sorted(allowed - required)

    def sizes(self, scope: Scope, least: int, most: int) -> list[int]:
        """Return the sizes in a range that pass the conditions which see only the set's size."""

        def any_set_of(size: int) -> Any:
            return range(size) if self.sort is Sort.NUMBERS else (1 << size) - 1

        sizes = range(least, most + 1)
        return [size for size in sizes if self.may_pass(self._size_tests, scope, any_set_of(size))]

    def candidates(self, scope: Scope, quick_scope: Scope) -> Iterable[Any]:
        """Return the values to test, which include all that can pass.

        Sets of vertices are pruned in ``quick_scope``, whose α gives up rather than take long.
        """
        if self.sort is Sort.NUMBERS:
            return self._number_sets(scope)
        domain = self.domain(scope)
        if self.sort is not Sort.VERTICES:
            return domain
        within, P = sum(1 << v for v in domain), scope.polytope
        if self.is_maximal_clique:
            cliques = map(P.vertex_mask, maximal_cliques(P, P.vertices))
            return (Q for Q in cliques if not Q & ~within)
        quick_scope.update(scope)
        return self._vertex_sets(quick_scope, within)

    def _number_sets(self, scope: Scope) -> Iterator[frozenset[int]]:
        required, optional = self.required_and_optional(scope)
        sizes = self.sizes(scope, len(required), len(required) + len(optional))
        additions = (itertools.combinations(optional, size - len(required)) for size in sizes)
        return map(frozenset(required).union, itertools.chain.from_iterable(additions))

    def _vertex_sets(self, scope: Scope, within: int) -> Iterator[int]:
        """Yield the subsets in lexicographic order, without the branches that hold no instance."""
        waiting = [(0, within)]
        while waiting:
            chosen, candidates = waiting.pop()
            if self.hereditary:
                for v in members(candidates):
                    if not self.may_pass(self.hereditary, scope, chosen | 1 << v):
                        candidates ^= 1 << v
            yield chosen
            is_small = candidates.bit_count() <= _FEW_CANDIDATES
            if is_small or self._may_grow(scope, chosen, candidates):
                # The branch that adds v keeps only the candidates after v.
                branches = [(chosen | 1 << v, candidates & -(2 << v)) for v in members(candidates)]
                waiting += reversed(branches)

    def _may_grow(self, scope: Scope, chosen: int, candidates: int) -> bool:
        """Return whether some set between the chosen vertices and all candidates may pass."""
        for largest in (chosen, chosen | candidates):  # The first is cheaper, and often enough.
            scope[LARGEST_SET.text] = largest
            try:
                if self.may_pass(self._look_ahead, scope, chosen):
                    return True
            except StabilityLimitError:
                return True
        return False


class Choices:
    """A statement's ``for`` and ``where`` lines, compiled into a step for each parameter.

    ``graph_tests`` are the conditions that mention no parameter.
    """

    def __init__(self, statement: Statement) -> None:
        self._family_name = statement.name
        lines = [line for line in statement.lines if isinstance(line, For)]
        self.names = [line.parameter.text for line in lines]
        self.sorts = [line.parameter.sort for line in lines]
        # Entry i has the conditions that can be tested once the first i parameters are chosen.
        ready: list[list[Node]] = [[] for _ in range(len(lines) + 1)]
        for where in (line for line in statement.lines if isinstance(line, Where)):
            for condition in conjuncts(inlined(where.condition)):
                last = max(map(self.names.index, free_names(condition)), default=-1)
                ready[last + 1].append(condition)
        self.graph_tests = list(map(compiled, ready[0]))
        self.steps = list(map(ChoiceStep, lines, ready[1:]))

    def __call__(self, scope: Scope, quick_scope: Scope) -> Iterator[Choice]:
        """Yield every choice. The scopes are those of :meth:`ChoiceStep.candidates`."""
        allowance = MAX_REJECTED

        def extend(chosen: Choice, earlier: TestResult) -> Iterator[Choice]:
            """Yield the choices that begin with some values, whose tests gave ``earlier``."""
            nonlocal allowance
            step, is_last = self.steps[len(chosen)], len(chosen) + 1 == len(self.steps)
            name, tests = step.name, step.tests
            poll()
            if is_last and not tests and earlier is True and not step.sort.is_set:
                values = step.domain(scope)  # A shortcut for the usual last line, `j in 1..n`.
                allowance += REJECTED_PER_INSTANCE * len(values)
                yield from [(*chosen, value) for value in values]
                return
            for value in step.candidates(scope, quick_scope):
                scope[name], allowance = value, allowance - 1
                if allowance % _CHOICES_BETWEEN_POLLS == 0:
                    self._require_progress(allowance)
                result = run_tests(tests, scope) if tests else True
                if result is False:
                    continue
                if is_last:
                    require_defined(earlier, result)
                    allowance += REJECTED_PER_INSTANCE
                    yield (*chosen, value)
                else:
                    yield from extend((*chosen, value), result if earlier is True else earlier)

        result = run_tests(self.graph_tests, scope)
        if result is False:
            return
        if self.steps:
            yield from extend((), result)
        else:
            require_defined(result)
            yield ()

    def _require_progress(self, allowance: int) -> None:
        poll()
        if allowance <= 0:
            raise LimitError(
                f"family {self._family_name} rejects over {MAX_REJECTED:,} choices of its "
                "parameters on this graph; narrow its for lines, or draw some with "
                f"{option('--sample N')}"
            )


class ChoiceList:
    """Some choices on one graph, for parameters of the given sorts."""

    def __init__(
        self, sorts: Sequence[Sort], choices: Sequence[Choice], adjacency: Sequence[int]
    ) -> None:
        self._sorts, self.choices, self._adjacency = sorts, choices, adjacency

    @cached_property
    def leaders(self) -> Sequence[int]:
        """For each choice, the number of the first to which an automorphism is known to take it.

        Their vertices and sets of vertices lie in one orbit, and their numbers are equal.
        """
        columns = list(zip(self._sorts, zip(*self.choices, strict=True), strict=False))
        number_columns = [column for sort, column in columns if sort.member is Sort.NUMBER]
        mask_columns = [
            [1 << v for v in column] if sort is Sort.VERTEX else column
            for sort, column in columns
            if sort.member is Sort.VERTEX
        ]
        if not mask_columns:
            return range(len(self.choices))
        orbits = orbit_numbers(self._adjacency, list(zip(*mask_columns, strict=True)))
        keys = zip(orbits, *number_columns, strict=True)
        first_with: dict[tuple, int] = {}
        return list(map(first_with.setdefault, keys, itertools.count()))


def run_tests(tests: Iterable[Function], scope: Scope) -> TestResult:
    """Return False if some test fails, or else the first reason why one has no value, or True."""
    result: TestResult = True
    for test in tests:
        try:
            if not test(scope):
                return False
        except Undefined as undefined:
            if result is True:
                result = undefined
    return result


def require_defined(*results: TestResult) -> None:
    """Raise the first reason why a condition had no value, if there is such a reason."""
    for result in results:
        if isinstance(result, Undefined):
            raise result


def _inclusions(condition: Node) -> list[tuple[Node, Node]]:
    """Return the pairs of sets of which a condition says that the first lies within the second."""
    match condition:
        case Apply(Op.IN, (member, whole)):
            return [(Apply(Op.LISTED, (member,), whole.sort), whole)]
        case Apply(Op.SUBSET, (part, whole)):
            return [(part, whole)]
        case Apply(Op.EQUAL, (one, other)) if one.sort.is_set:
            return [(one, other), (other, one)]
    return []


def _is_about(condition: Node, op: Op, name: str) -> bool:
    """Return whether a condition has this operator, and the name as its last argument."""
    last = children(condition)[-1:]
    is_named = any(isinstance(node, Name) and node.text == name for node in last)
    return isinstance(condition, Apply) and condition.op is op and is_named


def _sees_only_size(condition: Node, name: str) -> bool:
    """Return whether the set of this name occurs in a condition only as ``|S|``, if at all."""
    nodes = list(walk(condition))
    uses = sum(isinstance(node, Name) and node.text == name for node in nodes)
    return uses == sum(_is_about(node, Op.SIZE, name) for node in nodes)
