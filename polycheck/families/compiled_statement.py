"""Evaluating a statement on a graph: its choices of parameters, inequalities and conditions.

The values of the parameters come in two forms. *Parameters* are what users see, with the graph's
labels for vertices and frozensets for sets. A *choice* is what the compiled code works on, with a
vertex as its position and a set of vertices as a bit set.
"""

import contextlib
import itertools
import weakref
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, lru_cache
from random import Random
from typing import Any

from polycheck.families.choices import Choice, ChoiceList, Choices, StabilityLimitError
from polycheck.families.facet_conditions import Condition
from polycheck.families.instances import Instance, Parameters, parameters_text
from polycheck.families.questions import remembered
from polycheck.families.random_choices import random_choice
from polycheck.graphs.bitsets import stability_number
from polycheck.inequalities.linear import Inequality, integer_vector
from polycheck.polytope.polytope import Polytope
from polycheck.statements.compiled_claim import CompiledClaim
from polycheck.statements.evaluation import MAX_TERMS, Scope, Undefined, compiled
from polycheck.statements.forms import as_expression
from polycheck.statements.sorts import check_variables
from polycheck.statements.tree import Apply, Node, Op, Sort, Statement, Variable, inlined, walk
from polycheck.support.algebra import Vector
from polycheck.support.errors import InputError, LimitError, TimeLimitError, excerpt
from polycheck.support.limits import poll

_ALPHA_WORK = 200_000_000  # The work for a quick stability number: about a fifth of a second.
_HARD_DRAWS = 25  # The sampler gives up after this many draws in a row that exceed that work.
_ORDERINGS = (Op.LESS, Op.AT_MOST, Op.GREATER, Op.AT_LEAST)


class CompiledStatement:
    """A statement as functions that work on any graph. Each part is compiled on first use."""

    def __init__(self, statement: Statement) -> None:
        self.statement = statement
        self.sorts = {parameter.text: parameter.sort for parameter in statement.parameters}

    @cached_property
    def _choices(self) -> Choices:
        return Choices(self.statement)

    @cached_property
    def _compiled_claim(self) -> CompiledClaim:
        return CompiledClaim(self.statement.claim)

    @cached_property
    def variables(self) -> list[Variable]:
        """The variables that the claim mentions."""
        lhs, _, rhs = self.statement.claim
        return [node for node in walk(lhs, rhs) if isinstance(node, Variable)]

    @cached_property
    def tells_vertices_apart(self) -> bool:
        """Whether the claim or a facet condition depends on the labels or order of the vertices.

        A claim can do so only by a variable's whole name, such as ``"x[0,1]"``, and a facet
        condition only by a comparison such as ``u < v``.
        """
        conditions = map(inlined, (*self.statement.facet_if, *self.statement.facet_only_if))
        has_whole_name = not all(variable.indices for variable in self.variables)
        return has_whole_name or any(
            node.op in _ORDERINGS and node.arguments[0].sort is Sort.VERTEX
            for node in walk(*conditions)
            if isinstance(node, Apply)
        )

    # Choices of the parameters.

    def all_choices(self, P: Polytope) -> Iterator[Choice]:
        """Yield every choice that the ``for`` and ``where`` lines allow on a polytope's graph."""
        scope = _empty_scope(P, self).fresh()
        with self._reporting_undefined(P, scope):
            yield from self._choices(scope, scope.fresh(alpha=_quick_alpha(P)))

    def first_choices(self, P: Polytope, most: int) -> ChoiceList:
        """Return up to ``most`` choices. Statements with the same lines share the list."""
        _empty_scope(P, self)  # This checks the variables, even if the list is there already.
        lists, key = _choice_lists(P), (self.statement.lines, most)
        if (listed := lists.get(key)) is None:
            choices = list(itertools.islice(self.all_choices(P), most))
            listed = lists[key] = ChoiceList(self._choices.sorts, choices, P.adjacency)
        return listed

    def random_instance(self, P: Polytope, rng: Random) -> Instance | None:
        """Return a random instance, or None if this try fails."""
        for _ in range(_HARD_DRAWS):
            scope = _empty_scope(P, self).fresh(alpha=_quick_alpha(P))
            with contextlib.suppress(StabilityLimitError), self._reporting_undefined(P, scope):
                if (choice := random_choice(self._choices, scope, rng)) is None:
                    return None
                return Instance(self.parameters(P, choice), self._claim(P, scope))
        raise LimitError(
            f"family {self.statement.name} needs stability numbers that take too long on this "
            "graph; bound the size of its sets, or try a smaller graph"
        )

    # The claim and the facet conditions.

    def inequality(self, P: Polytope, choice: Choice) -> Inequality:
        """Return the inequality of a choice."""
        scope = _empty_scope(P, self).fresh(zip(self._choices.names, choice, strict=True))
        return self._claim(P, scope)

    def inequality_at(self, P: Polytope, parameters: Parameters, alpha: int | None) -> Inequality:
        """Return the inequality at some parameters, with ``alpha`` for each stability number."""
        scope = self._scope_of(P, parameters)
        if alpha is not None:
            scope.alpha = lambda _: alpha
        return self._claim(P, scope)

    def vectors(self, P: Polytope, choices: Iterable[Choice]) -> list[Vector]:
        """Return a positive multiple of ``inequality(P, choice).vector()`` for each choice.

        An audit spends much of its time here, so no inequality is built.
        """
        scope, names, vectors = _empty_scope(P, self).fresh(), self._choices.names, []
        add_excess, has_fractions = (
            self._compiled_claim.add_excess,
            self._compiled_claim.has_fractions,
        )
        zeros = [0] * (P.variables.count + 1)
        with self._reporting_undefined(P, scope):
            for choice in choices:
                poll()
                scope.update(zip(names, choice, strict=True))
                scope.terms_left = MAX_TERMS
                coefficients = zeros.copy()
                add_excess(scope, coefficients)
                vectors.append(integer_vector(coefficients) if has_fractions else coefficients)
        return vectors

    def condition(self, node: Node) -> Condition:
        """Return a condition of the statement as a function like those under ``facet_when``."""
        from polycheck.statements.text import text

        test = compiled(inlined(node))

        def condition(P: Polytope, /, **parameters: Any) -> bool:
            scope = self._scope_of(P, parameters)
            with self._reporting_undefined(P, scope):
                return bool(test(scope))

        condition.__name__ = condition.__doc__ = text(node)
        return condition

    def _claim(self, P: Polytope, scope: Scope) -> Inequality:
        left, right = defaultdict(int), defaultdict(int)  # type: ignore[var-annotated]
        with self._reporting_undefined(P, scope):
            self._compiled_claim.add_sides(scope, left, right)
        lhs, rhs = as_expression(scope.variables, left), as_expression(scope.variables, right)
        return Inequality(lhs, rhs, self.statement.claim.sense)

    @contextlib.contextmanager
    def _reporting_undefined(self, P: Polytope, scope: Scope) -> Iterator[None]:
        """Report a formula without a value as bad input, naming the parameters chosen so far."""
        try:
            yield
        except Undefined as undefined:
            padded = tuple(scope.get(name, 0) for name in self._choices.names)
            chosen = {name: v for name, v in self.parameters(P, padded).items() if name in scope}
            unquoted = excerpt(parameters_text(chosen), 100)[1:-1]
            place = f"n={P.n} {unquoted}".rstrip()
            raise undefined.error(self.statement.source, f" (at {place})") from None

    # Between the two forms of the parameters.

    def parameters(self, P: Polytope, choice: Choice) -> Parameters:
        """Return the parameters of a choice, in the order in which the statement declares them."""
        vertex_set, parameters = P.vertex_set, {}
        for name, place, sort in self._places:
            if sort is Sort.VERTEX:
                parameters[name] = P.vertices[choice[place]]
            elif sort is Sort.VERTICES:
                parameters[name] = vertex_set(choice[place])
            else:
                parameters[name] = choice[place]
        return parameters

    @cached_property
    def _places(self) -> list[tuple[str, int, Sort]]:
        """The name of each parameter, its place in a choice, and its sort."""
        return [(name, self._choices.names.index(name), sort) for name, sort in self.sorts.items()]

    def _scope_of(self, P: Polytope, parameters: Parameters) -> Scope:
        scope = _empty_scope(P, self).fresh()
        for name, sort in self.sorts.items():
            if name not in parameters:
                raise InputError(f"family {self.statement.name} needs its parameter {name}")
            value = parameters[name]
            if sort is Sort.VERTEX:
                value = P.variables.position(value)
            elif sort is Sort.VERTICES:
                value = P.vertex_mask(value)
            elif sort is Sort.NUMBERS:
                value = frozenset(value)
            scope[name] = value
        return scope


@remembered
def _empty_scope(P: Polytope, owner: CompiledStatement) -> Scope:
    """Check that a polytope has a statement's variables, and return a scope without values.

    The polytope keeps this scope, so the scope refers to it only weakly.
    """
    variables = P.variables
    indexed = (each for each in owner.variables if each.symbol not in variables.unindexed)
    check_variables(indexed, owner.statement.source, variables.axes, variables.legend)
    return Scope(variables, weakref.proxy(P), P.alpha_of_mask)


@remembered
def _choice_lists(P: Polytope) -> "weakref.WeakValueDictionary[object, ChoiceList]":
    """Return the lists of choices on a polytope that some listing still holds."""
    return weakref.WeakValueDictionary()


@remembered
def _quick_alpha(P: Polytope) -> Callable[[int], int]:
    """Return α of a bit set as a function that raises StabilityLimitError rather than take long."""
    adjacency = P.adjacency

    @lru_cache(1 << 16)
    def alpha_or_none(mask: int) -> int | None:  # A cache keeps a None, but not an exception.
        try:
            return stability_number(adjacency, mask, _ALPHA_WORK)
        except TimeLimitError:
            raise
        except LimitError:
            return None

    def alpha(mask: int) -> int:
        if (value := alpha_or_none(mask)) is None:
            raise StabilityLimitError("a stability number takes too long; try a smaller graph")
        return value

    return alpha
