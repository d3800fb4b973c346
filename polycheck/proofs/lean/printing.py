"""Formulas and proofs in Lean's syntax, with the notation of Definitions.lean."""

import functools
import re
from enum import IntEnum
from importlib.resources import files

from polycheck.proofs import formulas as f
from polycheck.proofs.facts import Fact, From, LeanFunction, Term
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


class Level(IntEnum):
    """How tightly a formula binds in Lean."""

    IMPLIES, OR, AND, NOT, COMPARISON, SUM, PLUS, TIMES, APPLICATION, ATOM = range(10)


_INFIX = {
    Op.OR: ("∨", Level.OR),
    Op.AND: ("∧", Level.AND),
    Op.EQUAL: ("=", Level.COMPARISON),
    Op.UNEQUAL: ("≠", Level.COMPARISON),
    Op.LESS: ("<", Level.COMPARISON),
    Op.AT_MOST: ("≤", Level.COMPARISON),
    Op.GREATER: (">", Level.COMPARISON),
    Op.AT_LEAST: ("≥", Level.COMPARISON),
    Op.IN: ("∈", Level.COMPARISON),
    Op.SUBSET: ("⊆", Level.COMPARISON),
    Op.UNION: ("∪", Level.PLUS),
    Op.TIMES: ("*", Level.TIMES),
    Op.MOD: ("mod", Level.TIMES),
    Op.INTERSECTION: ("∩", Level.TIMES),
    Op.DIFFERENCE: ("\\", Level.TIMES),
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
_PLAIN_NAME = re.compile(
    r"(?![Gc]\Z)[A-Za-z][0-9]*'*|[a-z]+'+|beta|gamma|delta|kappa|rho|sigma|tau"
)


@functools.cache
def library(name: str) -> str:
    """The text of Definitions.lean or Lemmas.lean."""
    return files(__package__).joinpath(f"{name}.lean").read_text(encoding="utf-8")


def name_of(text: str) -> str:
    """A user's name in Lean. One that Lean or this file may know gets a mark that no other has."""
    return text if _PLAIN_NAME.fullmatch(text) else f"«{text}°»"


class Printer:
    """Prints for one polytope, on which the meaning of ``feasible`` depends."""

    def __init__(self, equitable: bool) -> None:
        feasible = "G.HasEquitableColoring" if equitable else "G.HasColoring"
        self._functions = _FUNCTIONS | {Op.FEASIBLE: feasible}

    def formula(self, node: Node, least: Level = Level.IMPLIES) -> str:
        """A node, in parentheses if it binds less tightly than its place needs."""
        text, level = self._formula(node)
        return f"({text})" if level < least else text

    def _formula(self, node: Node) -> tuple[str, Level]:
        match node:
            case Constant(value):
                return str(value), Level.ATOM
            case Name() if vertex := f.colored_vertex(node):
                return self._applied("c.color", vertex)
            case Name(text):
                return "c.K" if node == f.K else name_of(text), Level.ATOM
            case Use(definition, arguments):
                return self._applied(name_of(definition.name), *arguments)
            case Variable():
                return self._variable(node)
            case Sum(index, over, body):
                summand = self.formula(body, Level.SUM if isinstance(body, Sum) else Level.TIMES)
                return f"∑ {name_of(index.text)} ∈ {self.formula(over)}, {summand}", Level.SUM
        assert isinstance(node, Apply)
        return self._operation(node)

    def _applied(self, function: str, *arguments: Node) -> tuple[str, Level]:
        words = [function, *[self.formula(argument, Level.ATOM) for argument in arguments]]
        return " ".join(words), Level.APPLICATION if arguments else Level.ATOM

    def _variable(self, node: Variable) -> tuple[str, Level]:
        """Where an index is a set, the sum over it."""
        for place, over in enumerate(node.indices):
            if over.sort.is_set:
                letter = "v" if over.sort is Sort.VERTICES else "l"
                index = f.unused_name(letter, over.sort.member, node)
                indices = (*node.indices[:place], index, *node.indices[place + 1 :])
                return self._formula(Sum(index, over, Variable(node.symbol, indices)))
        return self._applied(f"c.{node.symbol}", *node.indices)

    def _operation(self, node: Apply) -> tuple[str, Level]:
        match node.op, node.arguments:
            case (Op.AND | Op.OR, ()):
                return str(node.op is Op.AND), Level.ATOM
            case Op.OR, (Apply(Op.NOT, (premise,)), conclusion):
                parts = self.formula(premise, Level.OR), self.formula(conclusion)
                return " → ".join(parts), Level.IMPLIES
            case Op.NOT, (part,):
                return f"¬ {self.formula(part, Level.APPLICATION)}", Level.NOT
            case (Op.EQUAL | Op.UNEQUAL, (first, second)) if first.sort.is_set:
                mutual = f.both(f.subset(first, second), f.subset(second, first))
                return self._formula(mutual if node.op is Op.EQUAL else f.negated(mutual))
            case (Op.MIN | Op.MAX, (*earlier, last)) if earlier[1:]:
                rest = Apply(node.op, tuple(earlier), node.sort)
                return self._applied(_FUNCTIONS[node.op], rest, last)
        if node.op in _INFIX:
            return self._infix(node)
        if node.op in self._functions:
            return self._applied(self._functions[node.op], *node.arguments)
        return self._set(node) if node.sort.is_set else self._number(node)

    def _infix(self, node: Apply) -> tuple[str, Level]:
        sign, level = _INFIX[node.op]
        least = Level.PLUS if level is Level.COMPARISON else Level(level + 1)
        if node.sort.is_set:
            least = Level.APPLICATION
        first, *others = (self.formula(argument, least) for argument in node.arguments)
        if level is Level.COMPARISON and _has_only_numerals(node.arguments[0]):
            first = self._integer(node.arguments[0]) if _has_only_numerals(node) else first
        return f" {sign} ".join([first, *others]), level

    def _integer(self, node: Node) -> str:
        """A number with its type, where Lean would take numerals for natural numbers."""
        return f"({self.formula(node)} : Int)"

    def _number(self, node: Apply) -> tuple[str, Level]:
        match node.op, node.arguments:
            case Op.PLUS, _:
                terms = [
                    sign + self.formula(term, Level.TIMES) for sign, term in signed_terms(node)
                ]
                return " ".join(terms), Level.PLUS
            case Op.NEGATIVE, (term,):
                return f"-{self.formula(term, Level.ATOM)}", Level.PLUS
            case Op.SIZE, (members,):
                return f"#{self.formula(members, Level.ATOM)}", Level.APPLICATION
            case (Op.FLOOR | Op.CEIL, (Apply(Op.DIVIDE, operands),)):
                quotient = " / ".join(self.formula(each, Level.APPLICATION) for each in operands)
                return f"⌊{quotient}⌋" if node.op is Op.FLOOR else f"⌈{quotient}⌉", Level.ATOM
        raise NotImplementedError(node.op)

    def _set(self, node: Apply) -> tuple[str, Level]:
        if node.op is Op.RANGE:
            return f"⟦{', '.join(map(self.formula, node.arguments))}⟧", Level.ATOM
        if not node.arguments:
            return f"(Finset.of [] : {TYPES[node.sort]})", Level.ATOM
        if any(part.sort.is_set for part in node.arguments):
            parts = [part if part.sort.is_set else f.listed(part) for part in node.arguments]
            return self._formula(functools.reduce(f.union, parts))
        first, *others = map(self.formula, node.arguments)
        if _has_only_numerals(node.arguments[0]):
            first = self._integer(node.arguments[0])
        return f"Finset.of [{', '.join([first, *others])}]", Level.APPLICATION

    def term(self, term: Term) -> str:
        """A proof, or an argument of a lemma."""
        match term:
            case str():
                return term
            case LeanFunction(argument, body):
                return (
                    f"(fun {name_of(argument.text)} : {TYPES[argument.sort]} => {self.term(body)})"
                )
            case From():
                return f"(by {self.tactic(term.lemmas)})"
            case Fact():
                return f"(show {self.formula(term.formula)} by {self.tactic(term.lemmas)})"
            case list():
                return f"[{', '.join(map(self.term, term))}]"
            case tuple():
                return f"({' '.join(map(self.term, term))})"
        return self._integer(term) if _has_only_numerals(term) else self.formula(term, Level.ATOM)

    def tactic(self, lemmas: tuple[Term, ...], between: str = "; ") -> str:
        """The tactic that proves a goal from some lemmas."""
        return between.join([*[f"have := {self.term(lemma)}" for lemma in lemmas], "conclude"])


def _has_only_numerals(node: Node) -> bool:
    """Whether nothing in a formula tells Lean that its numbers are integers."""
    silent = (Op.PLUS, Op.NEGATIVE, Op.TIMES, Op.MIN, Op.MAX, *_INFIX)
    return all(isinstance(each, Constant) or f.is_op(each, *silent) for each in walk(node))
