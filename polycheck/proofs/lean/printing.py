"""Formulas and proofs in Lean's syntax, with the notation of Definitions.lean.

The theorem that a user reads is printed here, so it must mean in Lean what the statement means.
"""

import functools
import re
from enum import IntEnum
from importlib.resources import files

from polycheck.proofs.facts.fact import ByTactic, Fact, LeanFunction, LeanTerm
from polycheck.proofs.formulas import K, as_inclusions, colored_vertex, set_of, union, unused_name
from polycheck.statements.text import signed_terms
from polycheck.statements.tree import (
    Apply,
    Constant,
    Name,
    Node,
    Op,
    Sort,
    Sum,
    Use,
    Variable,
    is_op,
    walk,
)

TYPES = {
    Sort.NUMBER: "Int",
    Sort.FORM: "Int",
    Sort.VERTEX: "Vertex n",
    Sort.NUMBERS: "Finset Int",
    Sort.VERTICES: "Finset (Vertex n)",
    Sort.CONDITION: "Prop",
}


class Precedence(IntEnum):
    """How tightly a formula binds in Lean, from the loosest to the tightest."""

    IMPLIES, OR, AND, NOT, COMPARISON, SUM, PLUS, TIMES, APPLICATION, ATOM = range(10)


_INFIX = {
    Op.OR: ("∨", Precedence.OR),
    Op.AND: ("∧", Precedence.AND),
    Op.EQUAL: ("=", Precedence.COMPARISON),
    Op.UNEQUAL: ("≠", Precedence.COMPARISON),
    Op.LESS: ("<", Precedence.COMPARISON),
    Op.AT_MOST: ("≤", Precedence.COMPARISON),
    Op.GREATER: (">", Precedence.COMPARISON),
    Op.AT_LEAST: ("≥", Precedence.COMPARISON),
    Op.IN: ("∈", Precedence.COMPARISON),
    Op.SUBSET: ("⊆", Precedence.COMPARISON),
    Op.UNION: ("∪", Precedence.PLUS),
    Op.TIMES: ("*", Precedence.TIMES),
    Op.MOD: ("mod", Precedence.TIMES),
    Op.INTERSECTION: ("∩", Precedence.TIMES),
    Op.DIFFERENCE: ("\\", Precedence.TIMES),
}
_FUNCTIONS = {
    Op.ORDER: "n",
    Op.CHI_EQ: "chi_eq",
    Op.ALL_VERTICES: "G.V",
    Op.ALPHA: "G.alpha",
    Op.NEIGHBORS: "G.N",
    Op.CLOSED_NEIGHBORS: "G.closedN",
    Op.COMMON: "G.common",
    Op.UNIVERSAL: "G.universal",
    Op.ADJACENT: "G.Adjacent",
    Op.CLIQUE: "G.Clique",
    Op.MAXIMAL_CLIQUE: "G.MaximalClique",
    Op.STABLE: "G.Stable",
    Op.MIN: "min",
    Op.MAX: "max",
}
# The names that need no mark: a letter other than G and c, perhaps with digits; the names with
# primes that a proof brings in; and some Greek letters.
_PLAIN_NAME = re.compile(
    r"(?![Gc]\Z)[A-Za-z][0-9]*'*|[a-z]+'+|beta|gamma|delta|kappa|rho|sigma|tau"
)


@functools.cache
def library(name: str) -> str:
    """Return the text of Definitions.lean or of Lemmas.lean."""
    return files(__package__).joinpath(f"{name}.lean").read_text(encoding="utf-8")


def name_of(text: str) -> str:
    """Return a user's name as Lean is to see it.

    A name that might mean something else, to Lean or in the definitions, is written like «name°».
    """
    return text if _PLAIN_NAME.fullmatch(text) else f"«{text}°»"


class LeanPrinter:
    """A printer for one of the two polytopes, since the meaning of ``feasible`` depends on it."""

    def __init__(self, *, equitable: bool) -> None:
        has_coloring = "G.HasEquitableColoring" if equitable else "G.HasColoring"
        self._functions = _FUNCTIONS | {Op.FEASIBLE: has_coloring}

    def formula(self, node: Node, place: Precedence = Precedence.IMPLIES) -> str:
        """Return a node's text, in parentheses if it binds too loosely for its ``place``."""
        text, precedence = self._formula(node)
        return f"({text})" if precedence < place else text

    def _formula(self, node: Node) -> tuple[str, Precedence]:
        match node:
            case Constant(value):
                return str(value), Precedence.ATOM
            case Name() if vertex := colored_vertex(node):
                return self._applied("c.color", vertex)
            case Name(text):
                return "c.K" if node == K else name_of(text), Precedence.ATOM
            case Use(definition, arguments):
                return self._applied(name_of(definition.name), *arguments)
            case Variable():
                return self._variable(node)
            case Sum(index, over, body):
                summand = self.formula(
                    body, Precedence.SUM if isinstance(body, Sum) else Precedence.TIMES
                )
                return f"∑ {name_of(index.text)} ∈ {self.formula(over)}, {summand}", Precedence.SUM
        assert isinstance(node, Apply)
        return self._operation(node)

    def _applied(self, function: str, *arguments: Node) -> tuple[str, Precedence]:
        words = [function, *[self.formula(argument, Precedence.ATOM) for argument in arguments]]
        return " ".join(words), Precedence.APPLICATION if arguments else Precedence.ATOM

    def _variable(self, node: Variable) -> tuple[str, Precedence]:
        """Print a variable, as a sum over each index that is a set."""
        for place, over in enumerate(node.indices):
            if over.sort.is_set:
                letter = "v" if over.sort is Sort.VERTICES else "l"
                index = unused_name(letter, over.sort.member, node)
                indices = (*node.indices[:place], index, *node.indices[place + 1 :])
                return self._formula(Sum(index, over, Variable(node.symbol, indices)))
        return self._applied(f"c.{node.symbol}", *node.indices)

    def _operation(self, node: Apply) -> tuple[str, Precedence]:
        match node.op, node.arguments:
            case (Op.AND | Op.OR, ()):
                return "True" if node.op is Op.AND else "False", Precedence.ATOM
            case Op.OR, (Apply(Op.NOT, (premise,)), conclusion):
                parts = self.formula(premise, Precedence.OR), self.formula(conclusion)
                return " → ".join(parts), Precedence.IMPLIES
            case Op.NOT, (part,):
                return f"¬ {self.formula(part, Precedence.APPLICATION)}", Precedence.NOT
            case (Op.EQUAL | Op.UNEQUAL, (first, _)) if first.sort.is_set:
                # Lean's own equality would compare the lists that hold the members.
                return self._formula(as_inclusions(node))
            case (Op.MIN | Op.MAX, (*earlier, last)) if len(earlier) > 1:
                rest = Apply(node.op, tuple(earlier), node.sort)
                return self._applied(_FUNCTIONS[node.op], rest, last)
        if node.op in _INFIX:
            return self._infix(node)
        if node.op in self._functions:
            return self._applied(self._functions[node.op], *node.arguments)
        return self._set(node) if node.sort.is_set else self._number(node)

    def _infix(self, node: Apply) -> tuple[str, Precedence]:
        sign, precedence = _INFIX[node.op]
        if node.sort.is_set:
            place = Precedence.APPLICATION
        elif precedence is Precedence.COMPARISON:
            place = Precedence.PLUS
        else:
            place = Precedence(precedence + 1)
        first, *others = (self.formula(argument, place) for argument in node.arguments)
        if precedence is Precedence.COMPARISON and _has_only_numerals(node):
            first = self._integer(node.arguments[0])
        return f" {sign} ".join([first, *others]), precedence

    def _integer(self, node: Node) -> str:
        """Print a number with its type, where Lean would take numerals for natural numbers."""
        return f"({self.formula(node)} : Int)"

    def _number(self, node: Apply) -> tuple[str, Precedence]:
        match node.op, node.arguments:
            case Op.PLUS, _:
                terms = [
                    sign + self.formula(term, Precedence.TIMES) for sign, term in signed_terms(node)
                ]
                return " ".join(terms), Precedence.PLUS
            case Op.NEGATIVE, (term,):
                return f"-{self.formula(term, Precedence.ATOM)}", Precedence.PLUS
            case Op.SIZE, (members,):
                return f"#{self.formula(members, Precedence.ATOM)}", Precedence.APPLICATION
            case (Op.FLOOR | Op.CEIL, (Apply(Op.DIVIDE, operands),)):
                quotient = " / ".join(
                    self.formula(each, Precedence.APPLICATION) for each in operands
                )
                return f"⌊{quotient}⌋" if node.op is Op.FLOOR else f"⌈{quotient}⌉", Precedence.ATOM
        raise NotImplementedError(node.op)

    def _set(self, node: Apply) -> tuple[str, Precedence]:
        if node.op is Op.RANGE:
            return f"⟦{', '.join(map(self.formula, node.arguments))}⟧", Precedence.ATOM
        if not node.arguments:
            return f"(Finset.of [] : {TYPES[node.sort]})", Precedence.ATOM
        if any(part.sort.is_set for part in node.arguments):
            parts = [part if part.sort.is_set else set_of(part) for part in node.arguments]
            return self._formula(functools.reduce(union, parts))
        first, *others = map(self.formula, node.arguments)
        if _has_only_numerals(node.arguments[0]):
            first = self._integer(node.arguments[0])
        return f"Finset.of [{', '.join([first, *others])}]", Precedence.APPLICATION

    def term(self, term: LeanTerm) -> str:
        """Return the text of a proof, or of an argument of a lemma."""
        match term:
            case str():
                return term
            case LeanFunction(argument, body):
                return (
                    f"(fun {name_of(argument.text)} : {TYPES[argument.sort]} => {self.term(body)})"
                )
            case ByTactic():
                return f"(by {self.tactic(term.lemmas)})"
            case Fact():
                return f"(show {self.formula(term.formula)} by {self.tactic(term.lemmas)})"
            case list():
                return f"[{', '.join(map(self.term, term))}]"
            case tuple():
                return f"({' '.join(map(self.term, term))})"
        return (
            self._integer(term) if _has_only_numerals(term) else self.formula(term, Precedence.ATOM)
        )

    def tactic(self, lemmas: tuple[LeanTerm, ...]) -> str:
        """Return the tactic that proves a goal from lemmas. Lemmas.lean defines ``conclude``."""
        return "; ".join([*[f"have := {self.term(lemma)}" for lemma in lemmas], "conclude"])


def _has_only_numerals(node: Node) -> bool:
    """Return whether nothing in a formula tells Lean that its numbers are integers."""
    untyped = (Op.PLUS, Op.NEGATIVE, Op.TIMES, Op.MIN, Op.MAX, *_INFIX)
    return all(isinstance(each, Constant) or is_op(each, *untyped) for each in walk(node))
