"""Writing one self-contained Lean file for some proofs.

The file has Definitions.lean, the lemmas that it needs, and a section for each proof. A section
mirrors the way that Z3 was used:

- The theorems ``fact_1``, ``fact_2``, … prove the facts, for a real graph and coloring.
- The theorem ``arithmetic`` derives the claim from the facts, with unknowns for their terms.
- The theorem ``valid`` reads like the statement, and applies ``arithmetic`` to the facts.
"""

import itertools
import re
import textwrap
from collections.abc import Iterable, Iterator, Sequence

from polycheck.proofs.argument import HYPOTHESIS
from polycheck.proofs.entailment import Derivation
from polycheck.proofs.facts.fact import Fact, some_point
from polycheck.proofs.formulas import (
    CHI_EQ,
    ONE,
    K,
    colored_vertex,
    distinct,
    formula_of,
    outside_sums,
)
from polycheck.proofs.lean.printing import TYPES, LeanPrinter, Precedence, library, name_of
from polycheck.proofs.problem import Problem
from polycheck.proofs.unknowns import Unknowns
from polycheck.statements.text import statement_text, text
from polycheck.statements.tree import (
    Apply,
    For,
    Let,
    Name,
    Node,
    Op,
    Sort,
    Use,
    Where,
    inlined,
    walk,
)

WIDTH = 100

_HEADING = """\
/-! # Valid inequalities for the coloring polytope

Written by `polycheck prove`. Check it with `lean FILE`, which needs Lean 4 (4.33) and no library.
Read the definitions, and each theorem named `valid`. Lean checks all the rest. -/
"""
_ARITHMETIC_TACTIC = "grind +splitImp -linarith -ac (splits := 200)"
_DECLARATION = re.compile(r'^(?:theorem|def) (?:\w+\.)?(\w+)|^macro "(\w+)"', re.MULTILINE)


def theorem_name(problem: Problem) -> str:
    """Return the full name of the theorem that says what the problem's statement says."""
    return f"{_namespace(problem)}.valid"


def _namespace(problem: Problem) -> str:
    return f"Family.«{problem.statement.name}»"


def lean_text(proofs: Sequence[tuple[Problem, Derivation]]) -> str:
    """Return the text of a file that proves each problem by its derivation."""
    theorems = "\n\n".join(block for proof in proofs for block in _Section(*proof).blocks())
    return "\n".join([_HEADING, library("Definitions"), _lemmas_for(theorems), "", theorems, ""])


def _lemmas_for(theorems: str) -> str:
    """Return the paragraphs of Lemmas.lean that the theorems need, directly or not.

    A lemma names only what stands above it, so one pass from the end finds them all. A paragraph
    that does not begin a line with ``theorem``, ``def`` or ``macro`` is always kept.
    """
    words, needed = set(re.findall(r"\w+", theorems)), list[str]()
    for block in reversed(library("Lemmas").strip().split("\n\n")):
        declared = _DECLARATION.search(block)
        if not declared or (declared[1] or declared[2]) in words:
            needed.append(block)
            words.update(re.findall(r"\w+", block))
    return "\n\n".join(reversed(needed))


class _Section:
    """The theorems of one proof."""

    def __init__(self, problem: Problem, derivation: Derivation) -> None:
        self._problem, self._facts, self._is_linear = (
            problem,
            derivation.facts,
            derivation.is_linear,
        )
        self._printer = LeanPrinter(equitable=problem.equitable)
        self._names = {fact: f"fact_{i}" for i, fact in enumerate(self._facts, start=1)}
        self._parameters = [line.parameter for line in problem.lines if isinstance(line, For)]
        self._witnesses = self._further_names()

        # What the theorem `valid` is given, with the type of each.
        self._setting = {"G": "Graph n", "c": "Coloring G"}
        if problem.equitable:
            self._setting["equity"] = "c.Equitable"
        if CHI_EQ in walk(problem.claim, *map(formula_of, problem.lines)):
            self._setting |= {"chi_eq": "Int", "least": "G.IsChiEq chi_eq"}
        # What the theorem of every fact is given. One without a witness also gets the witnesses.
        self._context = self._setting | _typed(self._parameters)

        self._unknowns = unknowns = Unknowns()
        self._premises = [unknowns.linearized(fact.formula) for fact in self._facts]
        self._conclusion = unknowns.linearized(problem.claim)
        self._products = [] if self._is_linear else unknowns.product_equations()

    def _further_names(self) -> list[Name]:
        """Return the names in the facts that are no parameters, such as witnesses."""
        nodes = outside_sums(*[fact.formula for fact in self._facts])
        points = [colored_vertex(node) or node for node in nodes]
        points += [fact.witness for fact in self._facts if fact.witness]
        names = distinct(node for node in points if isinstance(node, Name))
        return [name for name in names if name != K and name not in self._parameters]

    def blocks(self) -> Iterator[str]:
        """Yield the text of the section, in paragraphs."""
        problem, namespace = self._problem, _namespace(self._problem)
        general = [fact for fact in self._facts if fact.justification is not HYPOTHESIS]
        yield f"/-! ## The family {problem.statement.name} -/\n\nnamespace {namespace}"
        yield f"section\n{_variables(self._context)}"
        yield from (self._fact_theorem(fact) for fact in general if fact.witness)
        if self._witnesses:
            yield _variables(_typed(self._witnesses))
        yield from (self._fact_theorem(fact) for fact in general if not fact.witness)
        yield "end"
        yield self._arithmetic_theorem()
        yield self._main_theorem()
        yield f"end {namespace}\n\n#print axioms {theorem_name(problem)}"

    def _fact_theorem(self, fact: Fact) -> str:
        formula = self._printer.formula(fact.formula)
        tactics = [f"have := {self._printer.term(lemma)}" for lemma in fact.lemmas]
        if fact.witness:
            name = name_of(fact.witness.text)
            formula = f"∃ {name} : {TYPES[fact.witness.sort]}, {formula}"
            tactics += [f"obtain ⟨{name}, _⟩ := this", f"exists {name}"]
        heading = _heading(f"theorem {self._names[fact]} : {formula} := by")
        return "\n".join([heading, *map(_tactic_lines, [*tactics, "conclude"])])

    def _arithmetic_theorem(self) -> str:
        """Return the theorem that the claim follows from the facts, whatever their terms mean."""
        formula = self._printer.formula
        # Lean's arithmetic knows how vertices are ordered only if it sees them as numbers.
        types = {
            name: "Fin m" if kind == TYPES[Sort.VERTEX] else kind
            for name, kind in _typed(self._unknowns.names.values()).items()
        }
        implicit = "{m : Nat} " if "Fin m" in types.values() else ""
        tactic = f"{_ARITHMETIC_TACTIC} -ring" if self._is_linear else _ARITHMETIC_TACTIC
        premises = [*self._premises, *self._products]
        return "\n".join(
            [
                "set_option maxHeartbeats 2000000 in",
                _heading(f"theorem arithmetic {implicit}{_binders(types)}"),
                *[_wrapped(f"(_ : {formula(premise)})", indent=4) for premise in premises],
                _wrapped(f": {formula(self._conclusion)} := by", indent=4),
                f"  {tactic}",
            ]
        )

    def _main_theorem(self) -> str:
        """Return the theorem ``valid``, with the statement in a comment above it."""
        problem = self._problem
        comment = statement_text(problem.statement).splitlines()
        cleared = [*map(self._line, problem.lines), self._printer.formula(problem.claim)]
        lines, tactics = self._as_stated(), list(self._main_tactics())
        if lines is None:
            lines = cleared
            comment += ["", *textwrap.wrap(" ".join(self._differences()), WIDTH - len("-- "))]
        elif lines != cleared:
            tactics.insert(0, f"show {' '.join(cleared)}")  # This writes out the lets.
        return "\n".join(
            [
                *[f"-- {line}".rstrip() for line in comment],
                _heading(f"theorem valid {_binders(self._setting)} :"),
                "\n".join(_wrapped(line, indent=4) for line in lines) + " := by",
                *map(_tactic_lines, tactics),
            ]
        )

    def _main_tactics(self) -> Iterator[str]:
        """Yield tactics that take the hypotheses, choose witnesses, and apply the arithmetic."""
        introduced = [
            f"{name_of(line.parameter.text)} _" if isinstance(line, For) else "_"
            for line in self._problem.lines
        ]
        if introduced:
            yield f"intro {' '.join(introduced)}"
        theorems = {fact.witness: self._names[fact] for fact in self._facts if fact.witness}
        for witness in self._witnesses:
            name = name_of(witness.text)
            if theorem := theorems.get(witness):
                yield f"obtain ⟨{name}, {theorem}⟩ := {theorem} {' '.join(self._context)}"
            else:  # The fact that chose this witness is not needed, so any value will do.
                yield f"have {name} := {some_point(witness.sort)}"
        values = map(self._printer.term, self._unknowns.names)
        proofs = [*map(self._proof_of, self._facts), *["rfl" for _ in self._products]]
        yield " ".join(["exact arithmetic", *values, *proofs])

    def _proof_of(self, fact: Fact) -> str:
        """Return the proof of a fact within the theorem ``valid``."""
        if fact.witness:
            return self._names[fact]
        if fact.justification is HYPOTHESIS:
            formula = self._printer.formula(fact.formula)
            return f"(show {formula} by first | assumption | grind [Graph.maximal_clique_iff])"
        return f"({' '.join([self._names[fact], *self._context, *_typed(self._witnesses)])})"

    def _differences(self) -> Iterator[str]:
        """Yield how the theorem differs from a statement that it cannot follow word for word."""
        yield "Below, each let and `hypothesis` are written out, and fractions are cleared."
        if self._problem.multiplier != ONE:
            yield f"Both sides of the claim are multiplied by {text(self._problem.multiplier)}."
        if self._problem.rests_on_signs:
            yield "That the denominators are positive was shown with Z3, and is not checked here."

    def _line(self, line: For | Where | Let) -> str:
        """Return a line of a statement as the start of a Lean proposition."""
        formula = self._printer.formula
        match line:
            case For(Name(letter, sort), domain) if sort.is_set:
                name = name_of(letter)
                return f"∀ {name} : {TYPES[sort]}, {name} ⊆ {formula(domain, Precedence.PLUS)} →"
            case For(parameter, domain):
                return f"∀ {name_of(parameter.text)} ∈ {formula(domain, Precedence.PLUS)},"
            case Where(condition):
                return f"{formula(condition, Precedence.OR)} →"
        assert isinstance(line, Let)
        head = f"{name_of(line.name)} {_binders(_typed(line.arguments))}".strip()
        return f"let {head} : {TYPES[line.body.sort]} := {formula(line.body)};"

    def _as_stated(self) -> list[str] | None:
        """Return the statement's own lines and claim in Lean, lets and all.

        Return None if the problem differs from the statement in more than its lets.
        """
        statement, problem = self._problem.statement, self._problem
        lhs, sense, rhs = statement.claim
        claim = Apply(Op(sense), (lhs, rhs), Sort.CONDITION)
        lines = [line for line in statement.lines if not isinstance(line, Let)]
        written = [claim, *map(formula_of, lines)]
        if list(map(inlined, written)) != [problem.claim, *map(formula_of, problem.lines)]:
            return None
        used = _lets_in(written)
        try:
            kept = [line for line in statement.lines if not isinstance(line, Let) or line in used]
            return [*map(self._line, kept), self._printer.formula(claim)]
        except NotImplementedError:  # A let is a fraction, which is rounded only where it is used.
            return None


def _lets_in(nodes: Sequence[Node]) -> set[Let]:
    """Return the lets that the nodes use, directly or through other lets."""
    direct = {node.definition for node in walk(*nodes) if isinstance(node, Use)}
    return direct | _lets_in([let.body for let in direct]) if direct else direct


def _typed(names: Iterable[Name]) -> dict[str, str]:
    """Return the type of each name, both as Lean writes them."""
    return {name_of(name.text): TYPES[name.sort] for name in names}


def _binders(types: dict[str, str]) -> str:
    """Return binders such as ``(j k : Int) (u : Vertex n)``."""
    groups = itertools.groupby(types, types.__getitem__)
    return " ".join(f"({' '.join(names)} : {kind})" for kind, names in groups)


def _variables(types: dict[str, str]) -> str:
    """Return the commands that make these names arguments of every theorem that follows."""
    return f"{_wrapped(f'variable {_binders(types)}')}\ninclude {' '.join(types)}"


def _wrapped(source: str, *, indent: int = 0, hanging: int = 2) -> str:
    """Break Lean's source at spaces. The later lines are indented by ``hanging`` more."""
    return textwrap.fill(
        source,
        WIDTH,
        initial_indent=" " * indent,
        subsequent_indent=" " * (indent + hanging),
        break_long_words=False,
        break_on_hyphens=False,
    )


def _heading(source: str) -> str:
    return _wrapped(source, hanging=4)


def _tactic_lines(tactic: str) -> str:
    """Indent and wrap a tactic. One with a tactic inside stays whole, as Lean heeds columns."""
    return f"  {tactic}" if " by " in tactic or "(by " in tactic else _wrapped(tactic, indent=2)
