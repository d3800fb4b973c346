"""A fact: a true formula, with its justification in words and its proof in Lean."""

from enum import IntEnum
from typing import NamedTuple, TypeAlias

from polycheck.statements.tree import Name, Node, Sort


class Tier(IntEnum):
    """How gladly a proof does without a fact. Facts of the highest tier are left out first."""

    DEFINITION = 0  # What a term means.
    BASIC = 1
    PRODUCT = 2
    REGION = 3  # What follows from splitting sets into the regions of a Venn diagram.
    WITNESS = 4
    HYPOTHESIS = 5


class Justification(NamedTuple):
    """Why the facts of one kind hold, in the words that the outline of a proof prints.

    If the justification is ``notable``, the outline also lists its facts.
    """

    words: str
    tier: Tier = Tier.BASIC
    notable: bool = False
    needs_equity: bool = False


class Fact:
    """A formula that holds for every graph, coloring and choice of the parameters.

    A fact with a ``witness`` holds for some value of that name. All other facts hold for every
    value of it, so all facts can be true at once.

    Lean proves the formula from the ``lemmas``, most of which are instances of those in
    lean/Lemmas.lean. Z3 does not look at them. The ``tier`` is that of the justification, until an
    argument raises it for a fact that only its Venn diagrams bring in.
    """

    def __init__(
        self,
        justification: Justification,
        formula: Node,
        *lemmas: "LeanTerm",
        witness: Name | None = None,
    ) -> None:
        self.justification = justification
        self.formula = formula
        self.lemmas = lemmas
        self.witness = witness
        self.tier = justification.tier


class LeanFunction(NamedTuple):
    """The Lean function ``fun argument => body``."""

    argument: Name
    body: "LeanTerm"


class ByTactic:
    """A proof of whatever Lean expects at its place, which a tactic finds from the ``lemmas``."""

    def __init__(self, *lemmas: "LeanTerm") -> None:
        self.lemmas = lemmas


LeanTerm: TypeAlias = (
    "str | Node | LeanFunction | ByTactic | Fact | list[LeanTerm] | tuple[LeanTerm, ...]"
)
"""A term of Lean.

A string is Lean's source, in which ``G`` is the graph, ``c`` the coloring, ``equity`` the proof
that c is equitable, and ``least`` the proof that chi_eq is the least feasible number of colors. A
fact stands for its own proof. A tuple applies its first entry to the others, so that
``("c.class_alpha", S, j)`` is the lemma ``class_alpha`` for the set S and the color j.
"""


def some_point(sort: Sort) -> str:
    """Return Lean's source for an arbitrary vertex, or an arbitrary number."""
    return "c.some_vertex" if sort is Sort.VERTEX else "(0 : Int)"
