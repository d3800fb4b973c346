"""The family of a statement, which derives all that a family offers from the syntax tree."""

import itertools
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from random import Random
from typing import Any

from polycheck.families.choices import ChoiceList
from polycheck.families.compiled_statement import CompiledStatement
from polycheck.families.facet_conditions import Condition, ignores_labels
from polycheck.families.family import Draw, Family
from polycheck.families.instances import Instance, Listing, Parameters
from polycheck.inequalities.linear import Inequality
from polycheck.polytope.polytope import Polytope
from polycheck.statements.statement_parser import parse_statements
from polycheck.statements.tree import Apply, Claim, For, Let, Op, Sort, Statement, Where, terms_of
from polycheck.support.algebra import Vector


class StatedFamily(Family):
    """A family that is written as a statement. The statement is read when it is first needed."""

    def __init__(self, name: str, read: Callable[[], Statement], **declared: Any) -> None:
        super().__init__(name, self.__call__, **declared)
        self._read, self.draw = read, self._draw
        del self.formula, self.latex  # These would hide the cached properties below.

    @cached_property
    def statement(self) -> Statement:
        return self._read()

    @cached_property
    def _compiled(self) -> CompiledStatement:
        return CompiledStatement(self.statement)

    def renamed(self, name: str) -> "StatedFamily":
        copy = family_of(replace(self.statement, name=name, facet_if=(), facet_only_if=()))
        copy.source, copy.recognize = self.source, self.recognize
        return copy

    def dominance(self, weaker: "StatedFamily") -> "StatedFamily":
        """Return a family that is valid just if this one dominates a ``weaker`` one.

        Its instances say that the slack of this family's inequality is at most that of the weaker
        one with the same parameters. Both claims must be written with ``<=``.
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
        """The claim as text, followed by the definitions of its ``let`` lines."""
        from polycheck.statements.text import line_text, wrapped_claim

        lets = [line_text(line) for line in self.statement.lines if isinstance(line, Let)]
        rows = (f"{'and' if number else 'where'} {let}" for number, let in enumerate(lets))
        return "\n".join([wrapped_claim(self.statement.claim, 2), *rows])

    @cached_property
    def latex(self) -> str:  # type: ignore[override]
        """The claim and its definitions in LaTeX's math mode."""
        from polycheck.statements.latex import formula_latex

        return formula_latex(self.statement)

    @property
    def description(self) -> str:
        """The comment above the statement, followed by the range of the parameters."""
        from polycheck.statements.text import line_text

        comment = self.statement.comment
        if comment[-1:].isalnum():
            comment += "."
        ranges = [line_text(line) for line in self.statement.lines if isinstance(line, For | Where)]
        return (f"{comment} {'; '.join(ranges)}." if ranges else comment).strip()

    @property
    def sorts(self) -> Mapping[str, Sort]:
        return self._compiled.sorts

    # Instances.

    def __call__(self, P: Polytope) -> Iterator[Instance]:
        compiled = self._compiled
        for choice in compiled.all_choices(P):
            yield Instance(compiled.parameters(P, choice), compiled.inequality(P, choice))

    def listing(self, P: Polytope, most: int) -> Listing:
        return _StatementListing(self, P, self._compiled.first_choices(P, most))

    def inequality(
        self, P: Polytope, /, *values: Any, alpha: int | None = None, **named: Any
    ) -> Inequality:
        """Return the claim at any parameters, whether or not they are within their range.

        If ``alpha`` is given, it is taken for the value of each stability number in the claim.
        """
        parameters = dict(zip(self.sorts, values, strict=False)) | named
        return self._compiled.inequality_at(P, parameters, alpha)

    def _draw(self, P: Polytope, rng: Random) -> Draw:
        return self._compiled.random_instance(P, rng)

    # Facet conditions.

    @cached_property
    def stated_conditions(self) -> Sequence[Condition]:
        return list(map(self._compiled.condition, self.statement.facet_if))

    @cached_property
    def stated_necessary_conditions(self) -> Sequence[Condition]:
        return list(map(self._compiled.condition, self.statement.facet_only_if))

    def is_symmetric(self, P: Polytope) -> bool:
        """Return whether an automorphism keeps each instance's verdict and facet conditions."""
        return (
            P.respects_automorphisms
            and all(map(ignores_labels, itertools.chain(self._sufficient, self._necessary)))
            and not self._compiled.tells_vertices_apart
        )


class _StatementListing(Listing):
    """The instances of a statement, held as choices of its parameters and built on demand."""

    def __init__(self, family: StatedFamily, P: Polytope, listed: ChoiceList) -> None:
        self._family, self._compiled, self._P = family, family._compiled, P
        self._listed, self._choices = listed, listed.choices
        self._parameters: dict[int, Parameters] = {}

    def __len__(self) -> int:
        return len(self._choices)

    def parameters(self, number: int) -> Parameters:
        if number not in self._parameters:
            self._parameters[number] = self._compiled.parameters(self._P, self._choices[number])
        return self._parameters[number]

    def inequality(self, number: int) -> Inequality:
        return self._compiled.inequality(self._P, self._choices[number])

    def vectors(self, numbers: Iterable[int]) -> list[Vector]:
        return self._compiled.vectors(self._P, map(self._choices.__getitem__, numbers))

    @cached_property
    def leaders(self) -> Sequence[int]:
        return self._listed.leaders if self._family.is_symmetric(self._P) else range(len(self))


def stated(text: str, **declared: Any) -> StatedFamily:
    """Return a built-in family. Its text is parsed only on use, so that commands start fast."""
    first_word = text.split("family ", 1)[1].split()[0]
    name = first_word.partition("(")[0]
    return StatedFamily(name, lambda: parse_statements(text, name)[0], is_built_in=True, **declared)


def families_of(text: str, source: str, *, own_model: bool = False) -> list[StatedFamily]:
    """Return the families of a user's text. Error messages name it as ``source``."""
    return list(map(family_of, parse_statements(text, source, own_model=own_model)))


def family_of(statement: Statement) -> StatedFamily:
    """Return the family of a statement that has been parsed."""
    return StatedFamily(statement.name, lambda: statement)
