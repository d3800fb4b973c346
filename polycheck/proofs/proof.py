"""The result of ``prove``, and how it is shown as text, LaTeX, Markdown and JSON."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from polycheck.families.instances import parameters_text
from polycheck.polytope.variant import Variant
from polycheck.proofs.argument import HYPOTHESIS
from polycheck.proofs.entailment import Derivation
from polycheck.proofs.examples import Example
from polycheck.proofs.facts.fact import Fact
from polycheck.proofs.formulas import (
    K,
    N,
    colored_vertex,
    common,
    formula_of,
    in_domain,
    interval,
    is_empty,
    substituted,
)
from polycheck.proofs.problem import Problem
from polycheck.statements.latex import claim_terms, latex, line_latex
from polycheck.statements.text import text, wrapped_claim
from polycheck.statements.tree import (
    Apply,
    Claim,
    Let,
    Name,
    Node,
    Op,
    Sort,
    Statement,
    Where,
    conjuncts,
    inlined,
    is_op,
    walk,
)
from polycheck.support.document import (
    ByMedium,
    Display,
    Math,
    Paragraph,
    Part,
    Presentable,
    Proposition,
    Prose,
    to_text,
)
from polycheck.support.errors import InputError


class SolvedProblem(NamedTuple):
    """A problem with the derivation of its claim, which is all that a Lean file is written from."""

    problem: Problem
    derivation: Derivation


class _OutlineEntry(NamedTuple):
    """A justification in words, and its facts in the proof if they are worth showing."""

    words: str
    facts: list[Node]


class _DisplayedClaim(NamedTuple):
    """A claim as the formula of a :class:`Display`."""

    claim: Claim

    def pretty(self, indent: int = 0) -> str:
        return wrapped_claim(self.claim, indent)

    def latex_terms(self) -> list[str]:
        return claim_terms(self.claim)


@dataclass(frozen=True, repr=False)
class Proof(Presentable):
    """The answer to whether a statement is valid on every graph.

    If the statement is proved, ``instance`` is one of its instances and ``solved`` has the proof.
    If it is refuted, ``counterexample`` has the graph, the instance and the coloring. If it is
    undecided, ``reason`` says why, and no graph with up to ``checked_up_to`` vertices refutes it.
    It is vacuous if no graph has an instance.
    """

    statement: Statement
    polytope: Variant
    status: Literal["proved", "refuted", "undecided", "vacuous"]
    reason: str = ""
    counterexample: Example | None = None
    instance: Example | None = None
    checked_up_to: int = 0
    solved: SolvedProblem | None = field(default=None, compare=False)

    @property
    def family(self) -> str:
        """The name of the family."""
        return self.statement.name

    @property
    def needs_equity(self) -> bool | None:
        """Whether the proof holds for equitable colorings only, or None if there is no proof."""
        if self.solved is None:
            return None
        return self._facts_use_equity or self._hypotheses_use_equity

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
        """The facts that the proof uses, in words, with one entry for each justification."""
        return [
            " ".join([entry.words, *[f"So: {_as_text(fact)}." for fact in entry.facts]])
            for entry in self._outline_entries()
        ]

    def lean(self) -> str:
        """Return the proof as the text of a Lean 4 file."""
        from polycheck.proofs.lean.writing import lean_text

        if self.solved is None:
            raise InputError(f"family {self.family} is {self.status}, so it has no Lean proof")
        return lean_text([self.solved])

    def as_json(self) -> dict[str, object]:
        """Return the result as ``prove --json`` prints it."""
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

    # What the proof uses.

    @property
    def _facts(self) -> tuple[Fact, ...]:
        return self.solved.derivation.facts if self.solved else ()

    @property
    def _facts_use_equity(self) -> bool:
        return any(fact.justification.needs_equity for fact in self._facts)

    @property
    def _hypotheses_use_equity(self) -> bool:
        """Whether the statement has a condition that means something else for all colorings."""
        lines = [line for line in self.statement.lines if isinstance(line, Where)]
        nodes = walk(*[inlined(line.condition) for line in lines])
        return self.polytope.equitable and any(is_op(n, Op.FEASIBLE, Op.HYPOTHESIS) for n in nodes)

    def _hypotheses(self, *, used: bool) -> list[Node]:
        """Return the used or the unused hypotheses, except those that a color lies in 1..n."""
        if self.solved is None:
            return []
        problem = self.solved.problem
        in_use = {fact.formula for fact in self._facts}
        if problem.rests_on_signs:  # Any hypothesis may be what keeps a denominator positive.
            in_use.update(problem.hypotheses)
        obvious = {
            part
            for name in self.statement.parameters
            if name.sort.member is Sort.NUMBER
            for part in conjuncts(in_domain(name, interval(1, N)))
        }
        return [h for h in problem.hypotheses if (h in in_use) == used and h not in obvious]

    def _outline_entries(self) -> list[_OutlineEntry]:
        """Return the justifications that the proof uses, the notable ones first."""
        general = [fact for fact in self._facts if fact.justification is not HYPOTHESIS]
        entries: dict[str, list[Node]] = {}
        for fact in sorted(general, key=lambda fact: not fact.justification.notable):
            shown = entries.setdefault(fact.justification.words, [])
            if fact.justification.notable:
                shown.append(substituted(fact.formula, K, self._color_count))
        return [_OutlineEntry(words, shown) for words, shown in entries.items()]

    @property
    def _color_count(self) -> Name:
        """The name of the number of colors: K, or K' if the statement has a K of its own."""
        lets = [line.name for line in self.statement.lines if isinstance(line, Let)]
        is_taken = "K" in [*lets, *[name.text for name in self.statement.parameters]]
        return K if is_taken else Name("K", Sort.NUMBER)

    # Printing.

    def __repr__(self) -> str:
        return self.headline()

    def __str__(self) -> str:
        return to_text(self.document())

    def headline(self) -> str:
        """Return the family and its status, on one line."""
        start = f"{self.family}: {self.status}"
        if self.status == "proved":
            return f"{start} for every {self._coloring_noun} of every graph"
        if self.status == "vacuous":
            return f"{start}, since no graph has an instance"
        if (example := self.counterexample) is None:
            return start
        fewer = ", and on no fewer" if example.smallest else "; a smaller graph may refute it too"
        return f"{start} on {_vertices(example.n)}{fewer}"

    @property
    def _coloring_noun(self) -> str:
        return "equitable coloring" if self.polytope.equitable else "coloring"

    def document(self) -> Iterator[Part]:
        """Yield the outline of the proof, or else the counterexample or the cause."""
        if self.solved:
            yield ByMedium(screen=[self.headline()], paper=self._proposition())
            yield from self._outline_parts()
            yield from self._assumption_parts()
            return
        yield Paragraph(self.headline(), ByMedium(paper=["."]))
        if self.status == "undecided":
            yield _indented(f"Cause: {self.reason}.")
            if self.checked_up_to:
                yield _indented(f"No graph with up to {_vertices(self.checked_up_to)} refutes it.")
        if self.counterexample:
            yield from _counterexample_parts(self.counterexample)

    def _proposition(self) -> Iterator[Proposition]:
        opening = ["Let ", Math("G"), " be a graph with ", Math("n"), " vertices"]
        if lines := self.statement.lines:
            opening += [", and let ", *_joined("; ", ([Math(line_latex(line))] for line in lines))]
        parts: list[Part] = [
            Paragraph(*opening, ". Then"),
            Display(_DisplayedClaim(self.statement.claim)),
            Paragraph(f"holds for every {self._coloring_noun} of ", Math("G"), "."),
        ]
        yield Proposition(self.family, parts)

    def _outline_parts(self) -> Iterator[Part]:
        entries = self._outline_entries()
        yield Prose(
            ByMedium(paper=["Outline of the proof. "]),
            *self._notation([fact for entry in entries for fact in entry.facts]),
            " The claim follows by arithmetic from these facts.",
            first="  ",
            rest="  ",
        )
        for number, entry in enumerate(entries, start=1):
            yield ByMedium(_entry_on_screen(number, entry), _entry_on_paper(number, entry))

    def _notation(self, facts: list[Node]) -> Iterator[object]:
        """Yield the pieces of sentences that define what the statement and the facts use."""
        lhs, _, rhs = self.statement.claim
        nodes = list(walk(*facts, lhs, rhs, *map(formula_of, self.statement.lines)))
        yield from ("Let the coloring have ", Math(self._color_count.text), " colors")
        if any(map(colored_vertex, nodes)):
            yield from (", and let ", Math("c(u)"), " be the color of a vertex ", Math("u"))
        yield "."
        S = Name("S", Sort.VERTICES)
        if any(is_op(node, Op.COMMON) for node in nodes):
            yield from (" The set ", _math(common(S)), " has the vertices")
            yield from (" that are adjacent to all of ", _math(S), ".")
        if any(is_op(node, Op.UNIVERSAL) for node in nodes):
            universal = Apply(Op.UNIVERSAL, (S,), Sort.VERTICES)
            yield from (" The set ", _math(universal), " has the vertices of ", _math(S))
            yield " that are adjacent to all its others."

    def _assumption_parts(self) -> Iterator[Part]:
        """Yield which hypotheses the proof uses, and whether it needs equity."""
        if used := self._hypotheses(used=True):
            yield ByMedium(screen=[_indented("Hypotheses used: ", *self._listed(used), ".")])
        if unused := self._hypotheses(used=False):
            yield _indented(
                "Not needed for validity: ",
                *self._listed(unused),
                ". But dropping a hypothesis may leave a term undefined, such as a color above ",
                Math("n"),
                ".",
            )
        if self._facts_use_equity:
            yield _indented("The proof needs equity.")
        elif self._hypotheses_use_equity:
            yield _indented(
                "Equity enters only through the hypotheses, which speak of equitable colorings."
            )
        elif self.polytope.equitable:
            yield _indented("Equity is not needed: this holds for all colorings.")

    def _listed(self, hypotheses: list[Node]) -> list[object]:
        """Return the pieces that list some hypotheses, with a clique's maximality in words."""
        nodes = walk(*[inlined(formula_of(line)) for line in self.statement.lines])
        maximal = [node.arguments[0] for node in nodes if is_op(node, Op.MAXIMAL_CLIQUE)]
        in_words = {is_empty(common(Q)): [_math(Q), " is maximal"] for Q in maximal}
        return _joined("; ", (in_words.get(h) or [_math(h)] for h in hypotheses))


def _entry_on_screen(number: int, entry: _OutlineEntry) -> Iterator[Prose]:
    yield Prose(f"{number:2}. {entry.words}", first=" " * 2, rest=" " * 6)
    for fact in entry.facts:
        yield Prose(_as_text(fact), first=" " * 8, rest=" " * 10)


def _entry_on_paper(number: int, entry: _OutlineEntry) -> Iterator[Paragraph]:
    facts = _joined("; ", (_sentence(fact, _math) for fact in entry.facts))
    yield Paragraph(f"({number}) {entry.words}", *([" So ", *facts, "."] if facts else []))


def _counterexample_parts(example: Example) -> Iterator[Part]:
    coloring, inequality = example.coloring, example.inequality
    assert coloring is not None
    edges = ", ".join(f"{u}-{v}" for u, v in example.graph.edges) or "none"
    data = f"Vertices 0 to {example.n - 1}", f"edges {edges}", parameters_text(example.parameters)
    yield ByMedium(
        screen=[_indented(str(example)), f"  {inequality.pretty(4)}"],
        paper=[f"{'; '.join(filter(None, data))}.", Display(inequality)],
    )
    described = example.polytope.model.describe(coloring)
    left, right = inequality.lhs.value(coloring), inequality.rhs.value(coloring)
    yield _indented(
        f"The coloring {described} makes the left side {left} and the right side {right}."
    )
    yield ByMedium(screen=[f"  {example.command}"])


def _math(node: Node) -> Math:
    return Math(latex(node), text(node))


def _sentence(condition: Node, printed: Callable[[Node], object]) -> list[object]:
    """Return a condition as words and printed formulas, with "if" and "then" for implications."""

    def clause(part: Node) -> list[object]:
        match part:
            case Apply(Op.OR, (Apply(Op.NOT, (premise,)), conclusion)):
                first, second = _sentence(premise, printed), _sentence(conclusion, printed)
                return ["if ", *first, ", then ", *second]
        return [printed(part)]

    return _joined(" and ", map(clause, conjuncts(condition)))


def _as_text(condition: Node) -> str:
    return "".join(map(str, _sentence(condition, text)))


def _joined(separator: str, groups: Iterable[Iterable[object]]) -> list[object]:
    """Return the pieces of all the groups, with the separator between each group and the next."""
    return [piece for group in groups for piece in (separator, *group)][1:]


def _vertices(n: int) -> str:
    return "1 vertex" if n == 1 else f"{n} vertices"


def _indented(*pieces: object) -> Prose:
    return Prose(*pieces, first=" " * 2, rest=" " * 4)
