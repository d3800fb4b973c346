"""The result of ``prove``, as text, JSON and LaTeX."""

import textwrap
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from polycheck.families.family import parameters_text
from polycheck.polytope.variant import Variant
from polycheck.proofs import formulas as f
from polycheck.proofs.examples import Example
from polycheck.proofs.facts import Derivation, Rank
from polycheck.proofs.problem import Problem
from polycheck.statements.latex import claim_terms, latex, line_latex
from polycheck.statements.text import text, wrapped_claim
from polycheck.statements.tree import (
    Apply,
    Let,
    Name,
    Node,
    Op,
    Sort,
    Statement,
    Where,
    conjuncts,
    inlined,
    walk,
)
from polycheck.support.document import Display, Math, Paragraph, Part, Presentable, Proposition
from polycheck.support.errors import InputError
from polycheck.support.screen import WIDTH


class Step(NamedTuple):
    """A reason in words, and the facts that the proof takes from it, if they are worth showing."""

    words: str
    facts: tuple[Node, ...]


class _Claim(NamedTuple):
    statement: Statement

    def pretty(self, indent: int = 0) -> str:
        return wrapped_claim(self.statement.claim, indent)

    def latex_terms(self) -> list[str]:
        return claim_terms(self.statement.claim)


@dataclass(frozen=True, repr=False)
class Proof(Presentable):
    """Whether a statement is valid on every graph.

    If it is proved, ``instance`` shows that it has one. If it is refuted, ``counterexample`` has
    the graph, the instance and the coloring. If it is undecided, ``reason`` says why, and no graph
    with up to ``checked_up_to`` vertices refutes it. It is vacuous if no graph has an instance.
    """

    statement: Statement
    polytope: Variant
    status: Literal["proved", "refuted", "undecided", "vacuous"]
    reason: str = ""
    counterexample: Example | None = None
    instance: Example | None = None
    checked_up_to: int = 0
    solved: tuple[Problem, Derivation] | None = field(default=None, compare=False)

    @property
    def family(self) -> str:
        """The family's name."""
        return self.statement.name

    @property
    def needs_equity(self) -> bool | None:
        """Whether the proof holds for equitable colorings only. None if there is no proof."""
        return self.solved and (self._uses_equity or self._speaks_of_equity)

    @property
    def _uses_equity(self) -> bool:
        return bool(self.solved and any(a.reason.needs_equity for a in self.solved[1].facts))

    @property
    def _speaks_of_equity(self) -> bool:
        """Whether the statement has a condition that means something else for all colorings."""
        lines = [line for line in self.statement.lines if isinstance(line, Where)]
        nodes = walk(*[inlined(line.condition) for line in lines])
        return self.polytope.equitable and any(
            f.is_op(n, Op.FEASIBLE, Op.HYPOTHESIS) for n in nodes
        )

    @property
    def needed(self) -> list[str]:
        """The hypotheses that the proof uses."""
        return list(map(text, self._hypotheses(used=True)))

    @property
    def not_needed(self) -> list[str]:
        """The hypotheses without which the inequality still holds, wherever it is defined."""
        return list(map(text, self._hypotheses(used=False)))

    @property
    def outline(self) -> list[str]:
        """The facts that the proof uses, in words."""
        return [
            " ".join([step.words, *[f"So: {each}." for each in self._texts(step)]])
            for step in self._steps()
        ]

    def lean(self) -> str:
        """The proof as a Lean 4 file."""
        from polycheck.proofs.lean.writing import lean_text

        if self.solved is None:
            raise InputError(f"family {self.family} is {self.status}, so it has no Lean proof")
        return lean_text([self.solved])

    def _hypotheses(self, used: bool) -> list[Node]:
        """They leave out that a color lies in 1..n, which goes without saying."""
        if self.solved is None:
            return []
        problem, derivation = self.solved
        formulas = {fact.formula for fact in derivation.facts}
        if problem.rests_on_signs:  # Any hypothesis may be what keeps a denominator positive.
            formulas.update(problem.hypotheses)
        plain = set[Node]()
        for name in self.statement.parameters:
            if name.sort.member is Sort.NUMBER:
                relate = f.subset if name.sort.is_set else f.member
                plain.update(conjuncts(relate(name, f.span(1, f.N))))
        return [h for h in problem.hypotheses if (h in formulas) == used and h not in plain]

    def _steps(self) -> list[Step]:
        """The reasons of the facts, the notable ones first."""
        facts = [a for a in self.solved[1].facts if a.rank < Rank.HYPOTHESIS] if self.solved else []
        steps: dict[str, list[Node]] = {}
        for fact in sorted(facts, key=lambda fact: not fact.reason.notable):
            shown = steps.setdefault(fact.reason.words, [])
            shown += [f.substituted(fact.formula, f.K, self._colors)] * fact.reason.notable
        return [Step(words, tuple(shown)) for words, shown in steps.items()]

    @property
    def _colors(self) -> Name:
        """The number of colors is K, unless the statement has a K of its own."""
        lets = [line.name for line in self.statement.lines if isinstance(line, Let)]
        is_taken = "K" in [*lets, *[name.text for name in self.statement.parameters]]
        return f.K if is_taken else Name("K", Sort.NUMBER)

    def _texts(self, step: Step) -> list[str]:
        return ["".join(_sentence(fact, text)) for fact in step.facts]

    @property
    def _colorings(self) -> str:
        return "equitable coloring" if self.polytope.equitable else "coloring"

    def headline(self) -> str:
        """The family and its status, on one line."""
        smallest = self.counterexample and self.counterexample.smallest
        rest = {
            "proved": f" for every {self._colorings} of every graph",
            "refuted": f" on {self.counterexample and _vertices(self.counterexample.n)}"
            + (", and on no fewer" if smallest else "; a smaller graph may refute it too"),
            "undecided": "",
            "vacuous": ", since no graph has an instance",
        }
        return f"{self.family}: {self.status}{rest[self.status]}"

    def _setting(self, formula: Callable[[str], object]) -> tuple:
        return (
            *("Let the coloring have ", formula(self._colors.text), " colors, and let "),
            *(formula("c(u)"), " be the color of a vertex ", formula("u")),
            ". The claim follows by arithmetic from these facts.",
        )

    def _equity(self) -> str:
        if self._uses_equity:
            return "The proof needs equity."
        if self._speaks_of_equity:
            return "Equity enters only through the hypotheses, which speak of equitable colorings."
        return "Equity is not needed: this holds for all colorings." * self.polytope.equitable

    def _open(self) -> Iterator[str]:
        """What is known of an undecided statement."""
        yield f"Cause: {self.reason}."
        if self.checked_up_to:
            yield f"No graph with up to {_vertices(self.checked_up_to)} refutes it."

    def __str__(self) -> str:
        lines = [self.headline()]
        if self.status == "undecided":
            lines += map(_filled, self._open())
        if example := self.counterexample:
            lines += [_filled(str(example)), f"  {example.inequality.pretty(4)}"]
            lines += [_filled(_violation(example)), f"  {example.command}"]
        if self.solved:
            lines.append(_filled("".join(self._setting(str)), 2, 2))
            for number, step in enumerate(self._steps(), start=1):
                lines.append(_filled(f"{number:2}. {step.words}", 2, 6))
                lines += (_filled(each, 8, 10) for each in self._texts(step))
            for title, hypotheses in (
                ("Hypotheses used", self.needed),
                ("Not needed", self.not_needed),
            ):
                lines += [_filled(f"{title}: {'; '.join(hypotheses)}.")] * bool(hypotheses)
            lines += [_filled(self._equity())] * bool(self._equity())
        return "\n".join(lines)

    def __repr__(self) -> str:
        return self.headline()

    def as_json(self) -> dict[str, object]:
        """The result as JSON values."""
        return {
            "family": self.family,
            "status": self.status,
            "counterexample": self.counterexample and self.counterexample.as_json(),
            "polytope": self.polytope.as_json(),
            "reason": self.reason or None,
            "checked_up_to": self.checked_up_to if self.status == "undecided" else None,
            "instance": self.instance and self.instance.as_json(),
            "outline": self.outline,
            "needed": self.needed,
            "not_needed": self.not_needed,
            "needs_equity": self.needs_equity,
        }

    def document(self) -> Iterator[Part]:
        """A proposition and the outline of its proof, or else what was found."""
        if self.solved:
            yield Proposition(self.family, [*self._statement()])
            yield Paragraph("Outline of the proof. ", *self._setting(Math))
            for number, step in enumerate(self._steps(), start=1):
                pieces = [piece for fact in step.facts for piece in ("; ", *_math(fact))]
                rest = [" So ", *pieces[1:], "."] if pieces else []
                yield Paragraph(f"({number}) {step.words}", *rest)
            if unused := [p for h in self._hypotheses(used=False) for p in ("; ", *_math(h))]:
                yield Paragraph("The proof does not use ", *unused[1:], ".")
            yield self._equity()
            return
        yield f"{self.headline()}."
        yield from self._open() if self.status == "undecided" else ()
        if example := self.counterexample:
            edges = ", ".join(f"{u}-{v}" for u, v in example.graph.edges) or "none"
            parts = f"edges {edges}", parameters_text(example.parameters)
            yield f"Vertices 0 to {example.n - 1}; {'; '.join(filter(None, parts))}."
            yield Display(example.inequality)
            yield _violation(example)

    def _statement(self) -> Iterator[Part]:
        lines = [piece for line in self.statement.lines for piece in ("; ", Math(line_latex(line)))]
        opening = "Let ", Math("G"), " be a graph with ", Math("n"), " vertices"
        yield Paragraph(*opening, *([", and let ", *lines[1:]] if lines else []), ". Then")
        yield Display(_Claim(self.statement))
        yield Paragraph(f"holds for every {self._colorings} of ", Math("G"), ".")


def _sentence(fact: Node, printed: Callable[[Node], object]) -> Iterator:
    """A fact as words and formulas, with "if" and "then" for its implications."""
    for number, part in enumerate(conjuncts(fact)):
        yield from [" and "] * bool(number)
        match part:
            case Apply(Op.OR, (Apply(Op.NOT, (premise,)), conclusion)):
                yield from ("if ", *_sentence(premise, printed), ", then ")
                yield from _sentence(conclusion, printed)
            case _:
                yield printed(part)


def _math(fact: Node) -> Iterator:
    return _sentence(fact, lambda node: Math(latex(node)))


def _violation(example: Example) -> str:
    coloring, inequality = example.coloring, example.inequality
    assert coloring is not None
    listed = example.polytope.model.describe(coloring)
    sides = inequality.lhs.value(coloring), inequality.rhs.value(coloring)
    return f"The coloring {listed} makes the left side {sides[0]} and the right side {sides[1]}."


def _vertices(n: int) -> str:
    return "1 vertex" if n == 1 else f"{n} vertices"


def _filled(words: str, indent: int = 2, further: int = 4) -> str:
    margins = {"initial_indent": " " * indent, "subsequent_indent": " " * further}
    return textwrap.fill(words, WIDTH, break_long_words=False, break_on_hyphens=False, **margins)  # type: ignore[arg-type]
