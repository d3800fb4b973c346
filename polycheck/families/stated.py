"""The family of a statement. Everything that a family offers is derived from the tree."""

import contextlib
import itertools
import weakref
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from random import Random
from typing import Any

from polycheck.families.choices import Choice, Choices, Chosen, HardStability
from polycheck.families.family import Condition, Draw, Family, ignores_labels, parameters_text
from polycheck.families.listing import Instance, Listing, Parameters
from polycheck.families.questions import remembered
from polycheck.families.random_choices import random_choice
from polycheck.graphs.bitsets import stability_number
from polycheck.inequalities.linear import Inequality, integer_vector
from polycheck.polytope.polytope import Polytope
from polycheck.statements.compiled_claim import Tables
from polycheck.statements.evaluation import MAX_TERMS, Scope, Undefined, compiled
from polycheck.statements.forms import as_expression
from polycheck.statements.reading import parse_statements
from polycheck.statements.sorts import check_variables
from polycheck.statements.tree import (
    Apply,
    Claim,
    For,
    Let,
    Node,
    Op,
    Sort,
    Statement,
    Variable,
    Where,
    inlined,
    terms_of,
    walk,
)
from polycheck.support.algebra import Vector
from polycheck.support.errors import InputError, LimitError, TimeLimitError, excerpt
from polycheck.support.limits import poll

_ALPHA_WORK = 200_000_000  # About a fifth of a second, for a sampler's stability numbers.
_HARD_DRAWS = 25  # So many in a row, and the sampler gives up.
_ORDERINGS = (Op.LESS, Op.AT_MOST, Op.GREATER, Op.AT_LEAST)


class StatedFamily(Family):
    """A family that is written as a statement. The statement is read when it is first needed."""

    def __init__(self, name: str, read: Callable[[], Statement], **declared: Any) -> None:
        super().__init__(name, self.__call__, **declared)
        self._read, self.draw = read, self._draw
        del self.formula, self.latex

    @cached_property
    def statement(self) -> Statement:
        """The syntax tree."""
        return self._read()

    def renamed(self, name: str) -> "StatedFamily":
        """A copy that a user owns, without the facet conditions."""
        copy = family_of(replace(self.statement, name=name, facet_if=(), facet_only_if=()))
        copy.source, copy.recognize = self.source, self.recognize
        return copy

    def dominance(self, weaker: "StatedFamily") -> "StatedFamily":
        """The family that says that no instance has more slack than its weaker counterpart.

        Both claims have ``<=``, and the same parameters.
        """

        def read() -> Statement:
            ours, theirs = self.statement.claim, weaker.statement.claim
            lhs = Apply(Op.PLUS, (*terms_of(theirs.lhs), *terms_of(ours.rhs)), Sort.FORM)
            rhs = Apply(Op.PLUS, (*terms_of(ours.lhs), *terms_of(theirs.rhs)), Sort.FORM)
            return replace(self.statement, claim=Claim(lhs, "<=", rhs))

        return StatedFamily(self.name, read)

    # What is printed.

    @cached_property
    def formula(self) -> str:  # type: ignore[override]
        """The claim as text, with its definitions."""
        from polycheck.statements.text import line_text, wrapped_claim

        lets = [line_text(line) for line in self.statement.lines if isinstance(line, Let)]
        words = itertools.chain(["where"], itertools.repeat("and"))
        rows = (f"{word} {let}" for word, let in zip(words, lets, strict=False))
        return "\n".join([wrapped_claim(self.statement.claim, 2), *rows])

    @cached_property
    def latex(self) -> str:  # type: ignore[override]
        """The same in LaTeX's math mode."""
        from polycheck.statements.latex import formula_latex

        return formula_latex(self.statement)

    @property
    def description(self) -> str:
        """The range of the parameters, after the comment above the statement."""
        from polycheck.statements.text import line_text

        ranges = [line_text(line) for line in self.statement.lines if isinstance(line, For | Where)]
        comment = self.statement.comment
        comment += "." * comment[-1:].isalnum()
        return f"{comment} {'; '.join(ranges)}{'.' * bool(ranges)}".strip()

    @cached_property
    def kinds(self) -> Mapping[str, Sort]:
        """The sort of each parameter."""
        return {parameter.text: parameter.sort for parameter in self.statement.parameters}

    # Instances.

    def __call__(self, P: Polytope) -> Iterator[Instance]:
        """The instances on a polytope's graph, one at a time."""
        for choice in self._listed_choices(P):
            yield Instance(self.parameters(P, choice), self.built(P, choice))

    def listing(self, P: Polytope, most: int) -> Listing:
        """The first ``most`` instances, of which only the parameters are chosen yet."""
        _scope(P, self)
        if (chosen := _listings(P).get(key := (self.statement.lines, most))) is None:
            choices = list(itertools.islice(self._listed_choices(P), most))
            chosen = _listings(P)[key] = Chosen(self._choices.sorts, choices, P.adjacency)
        return _ChosenListing(self, P, chosen)

    def _listed_choices(self, P: Polytope) -> Iterator[Choice]:
        scope = _scope(P, self).fresh()
        with self._explained(P, scope):
            yield from self._choices(scope, scope.fresh(alpha=_quick_alpha(P)))

    def _draw(self, P: Polytope, rng: Random) -> Draw:
        for _ in range(_HARD_DRAWS):
            scope = _scope(P, self).fresh(alpha=_quick_alpha(P))
            with contextlib.suppress(HardStability), self._explained(P, scope):
                if (choice := random_choice(self._choices, scope, rng)) is None:
                    return None
                return self.parameters(P, choice), self._built(scope)
        raise LimitError(
            f"family {self.name} needs stability numbers that take too long on this graph; "
            "bound the size of its sets, or try a smaller graph"
        )

    def inequality(
        self, P: Polytope, /, *values: Any, alpha: int | None = None, **named: Any
    ) -> Inequality:
        """The claim at any parameters. ``alpha`` stands for each stability number in it."""
        scope = self.scope(P, dict(zip(self.kinds, values, strict=False)) | named)
        if alpha is not None:
            scope.alpha = lambda _: alpha
        try:
            return self._built(scope)
        except Undefined as undefined:
            raise self._error(undefined, P, scope) from None

    def built(self, P: Polytope, choice: Choice) -> Inequality:
        """The inequality of a choice of parameters."""
        scope = _scope(P, self).fresh(zip(self._choices.names, choice, strict=True))
        with self._explained(P, scope):
            return self._built(scope)

    def _built(self, scope: Scope) -> Inequality:
        left, right = defaultdict(int), defaultdict(int)  # type: ignore[var-annotated]
        self._tables.add_sides(scope, left, right)
        lhs, rhs = as_expression(scope.variables, left), as_expression(scope.variables, right)
        return Inequality(lhs, rhs, self.statement.claim.sense)

    def vectors(self, P: Polytope, choices: Iterable[Choice]) -> list[Vector]:
        """A positive multiple of ``built(P, choice).vector()`` for each choice."""
        scope, names, vectors = _scope(P, self).fresh(), self._choices.names, []
        add, zeros = self._tables.add_excess, [0] * (P.variables.count + 1)
        has_fractions = self._tables.has_fractions
        with self._explained(P, scope):
            for choice in choices:
                poll()
                scope.update(zip(names, choice, strict=True))
                scope.terms_left, coefficients = MAX_TERMS, zeros.copy()
                add(scope, coefficients)
                vectors.append(integer_vector(coefficients) if has_fractions else coefficients)
        return vectors

    @cached_property
    def _choices(self) -> Choices:
        return Choices(self.statement)

    @cached_property
    def _tables(self) -> Tables:
        return Tables(self.statement.claim)

    # Parameters, between a scope's values and a user's.

    def parameters(self, P: Polytope, choice: Choice) -> Parameters:
        """A choice with the graph's labels, and with frozensets for sets."""
        vertex_set, parameters = P.vertex_set, {}
        for name, place, sort in self._places:
            if sort is Sort.VERTEX:
                parameters[name] = P.vertices[choice[place]]
            else:
                parameters[name] = (
                    vertex_set(choice[place]) if sort is Sort.VERTICES else choice[place]
                )
        return parameters

    @cached_property
    def _places(self) -> list[tuple[str, int, Sort]]:
        return [(name, self._choices.names.index(name), sort) for name, sort in self.kinds.items()]

    def scope(self, P: Polytope, parameters: Parameters) -> Scope:
        """The scope in which a compiled node sees these parameters."""
        scope = _scope(P, self).fresh()
        for name, sort in self.kinds.items():
            if name not in parameters:
                raise InputError(f"family {self.name} needs its parameter {name}")
            value = parameters[name]
            if sort is Sort.VERTEX:
                value = P.variables.position(value)
            elif sort is Sort.VERTICES:
                value = P.vertex_mask(value)
            elif sort is Sort.NUMBERS:
                value = frozenset(value)
            scope[name] = value
        return scope

    @contextlib.contextmanager
    def _explained(self, P: Polytope, scope: Scope) -> Iterator[None]:
        try:
            yield
        except Undefined as undefined:
            raise self._error(undefined, P, scope) from None

    def _error(self, undefined: Undefined, P: Polytope, scope: Scope) -> InputError:
        known = self.parameters(P, tuple([scope.get(name, 0) for name in self._choices.names]))
        chosen = {name: value for name, value in known.items() if name in scope}
        where = excerpt(parameters_text(chosen), 100)[1:-1]
        return undefined.error(self.statement.source, f" (at n={P.n} {where}".rstrip() + ")")

    # Facet conditions.

    @cached_property
    def stated_conditions(self) -> Sequence[Condition]:
        """The ``facet if`` lines."""
        return list(map(self.condition_of, self.statement.facet_if))

    @cached_property
    def stated_necessary_conditions(self) -> Sequence[Condition]:
        """The ``facet only if`` lines."""
        return list(map(self.condition_of, self.statement.facet_only_if))

    def condition_of(self, node: Node) -> Condition:
        """A condition on the parameters, as a function like those under ``facet_when``."""
        from polycheck.statements.text import text

        test = compiled(inlined(node))

        def condition(P: Polytope, /, **parameters: Any) -> bool:
            scope = self.scope(P, parameters)
            try:
                return bool(test(scope))
            except Undefined as undefined:
                raise self._error(undefined, P, scope) from None

        condition.__name__ = condition.__doc__ = text(node)
        return condition

    def is_symmetric(self, P: Polytope) -> bool:
        """Whether automorphisms keep the verdicts and the conditions of its instances."""
        in_python = all(map(ignores_labels, (*self._sufficient, *self._necessary)))
        return P.respects_automorphisms and in_python and not self._tells_vertices_apart

    @cached_property
    def _tells_vertices_apart(self) -> bool:
        """A claim can do so only by a whole name, and a facet condition only by ``u < v``."""
        statement = self.statement
        conditions = map(inlined, (*statement.facet_if, *statement.facet_only_if))
        return not all(variable.indices for variable in self.variables) or any(
            node.op in _ORDERINGS and node.arguments[0].sort is Sort.VERTEX
            for node in walk(*conditions)
            if isinstance(node, Apply)
        )

    @cached_property
    def variables(self) -> list[Variable]:
        """The variables that the claim mentions."""
        lhs, _, rhs = self.statement.claim
        return [node for node in walk(lhs, rhs) if isinstance(node, Variable)]


class _ChosenListing(Listing):
    """The instances of a statement, held as choices of its parameters."""

    def __init__(self, family: StatedFamily, P: Polytope, chosen: Chosen) -> None:
        super().__init__(chosen.choices)
        self._family, self._P, self._chosen = family, P, chosen
        self._parameters: dict[int, Parameters] = {}

    def parameters(self, number: int) -> Parameters:
        if number not in self._parameters:
            self._parameters[number] = self._family.parameters(self._P, self._instances[number])
        return self._parameters[number]

    def inequality(self, number: int) -> Inequality:
        return self._family.built(self._P, self._instances[number])

    def vectors(self, numbers: Iterable[int]) -> list[Vector]:
        return self._family.vectors(self._P, map(self._instances.__getitem__, numbers))

    @cached_property
    def leaders(self) -> Sequence[int]:
        return self._chosen.leaders if self._family.is_symmetric(self._P) else range(len(self))


@remembered
def _listings(P: Polytope) -> "weakref.WeakValueDictionary[object, Chosen]":
    """The choices that some listing holds. Families with the same lines share them."""
    return weakref.WeakValueDictionary()


@remembered
def _scope(P: Polytope, family: StatedFamily) -> Scope:
    """The scope that a family's formulas start from. It must not keep the polytope alive."""
    statement, variables, proxy = family.statement, P.variables, weakref.proxy(P)
    known = (each for each in family.variables if each.symbol not in variables.unindexed)
    check_variables(known, statement.source, variables.axes, variables.legend)
    return Scope(variables, proxy, P.alpha_of_mask)


@remembered
def _quick_alpha(P: Polytope) -> Callable[[int], int]:
    """The stability number, which raises :class:`HardStability` rather than take long."""
    adjacency = P.adjacency

    @lru_cache(1 << 16)
    def bounded(mask: int) -> int | None:
        try:
            return stability_number(adjacency, mask, _ALPHA_WORK)
        except TimeLimitError:
            raise
        except LimitError:
            return None

    def alpha(mask: int) -> int:
        if (value := bounded(mask)) is None:
            raise HardStability("a stability number takes too long; try a smaller graph")
        return value

    return alpha


def stated(text: str, **declared: Any) -> StatedFamily:
    """A built-in family. Its text is read only when it is needed, so that commands start fast."""
    name = text.split("family ", 1)[1].split()[0].partition("(")[0]
    return StatedFamily(name, lambda: parse_statements(text, name)[0], is_built_in=True, **declared)


def families_of(text: str, source: str, own_model: bool = False) -> list[StatedFamily]:
    """The families of a user's text."""
    return list(map(family_of, parse_statements(text, source, own_model=own_model)))


def family_of(statement: Statement) -> StatedFamily:
    """The family of a tree."""
    return StatedFamily(statement.name, lambda: statement)
