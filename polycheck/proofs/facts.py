"""The one intermediate form of a proof: a fact, with its reason and its derivation in Lean."""

from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple, TypeAlias

from polycheck.statements.tree import Name, Node


class Rank(IntEnum):
    """How readily a proof does without a fact. Those of the highest rank are left out first."""

    VALUE = 0  # What a term means.
    BASIC = 1
    PRODUCT = 2
    REGION = 3  # What follows from splitting sets into the regions of a Venn diagram.
    WITNESS = 4
    HYPOTHESIS = 5


class Justification(NamedTuple):
    """Why the facts of one kind hold. An outline also lists the facts of a ``notable`` one."""

    words: str
    rank: Rank = Rank.BASIC
    notable: bool = False
    needs_equity: bool = False


class LeanFunction(NamedTuple):
    """A Lean function of one argument."""

    argument: Name
    body: "Term"


class From:
    """The Lean proof of whatever is asked for at its place, from some lemmas."""

    def __init__(self, *lemmas: "Term") -> None:
        self.lemmas = lemmas


class Fact:
    """A formula that holds for every graph, coloring and choice of the parameters.

    Lean derives it from ``lemmas``, which are instances of those in lean/Lemmas.lean. A fact with
    a ``witness`` holds for some value of that name, and all other facts hold for every value.
    """

    def __init__(
        self, reason: Justification, formula: Node, *lemmas: "Term", witness: Name | None = None
    ) -> None:
        self.reason, self.formula, self.lemmas, self.witness = reason, formula, lemmas, witness
        self.rank = reason.rank


Term: TypeAlias = "str | Node | LeanFunction | From | Fact | list[Term] | tuple[Term, ...]"
"""A Lean term: text, a formula, a function, a proof, a list, or an application."""


class Derivation(NamedTuple):
    """Facts from which a claim follows by arithmetic: ``linear`` if each product is an unknown."""

    facts: tuple[Fact, ...]
    linear: bool


@dataclass
class Unsupported(Exception):
    """A statement has something that the reduction cannot express."""

    cause: str
