"""Whether a claim follows from the facts of an argument, and from how few of them."""

from collections.abc import Sequence
from functools import cached_property

from polycheck.proofs import formulas as f
from polycheck.proofs import sums
from polycheck.proofs.argument import HYPOTHESIS, Argument
from polycheck.proofs.facts import Derivation, Fact
from polycheck.proofs.smt import Satisfiability, SmtSolver
from polycheck.statements.tree import Node, walk


class Entailment:
    """An argument, and the solvers that have its facts."""

    def __init__(self, argument: Argument) -> None:
        self.argument, self.violation = argument, f.negated(argument.claim)

    @cached_property
    def linear(self) -> SmtSolver:
        """The solver that takes each product for an unknown."""
        return SmtSolver(self.argument.facts)

    @cached_property
    def nonlinear(self) -> SmtSolver:
        """The solver that multiplies. It may fail to answer."""
        return SmtSolver(self.argument.facts, nonlinear=True)

    @cached_property
    def follows_linearly(self) -> bool:
        """Whether linear arithmetic leads from the facts to the claim."""
        return self.linear.ask(self.violation) is Satisfiability.NONE

    @cached_property
    def answer(self) -> Satisfiability:
        """Whether some numbers meet the facts and violate the claim."""
        return Satisfiability.NONE if self.follows_linearly else self.nonlinear.ask(self.violation)

    @property
    def follows(self) -> bool:
        """Whether the claim follows from the facts."""
        return self.answer is Satisfiability.NONE

    def derivation(self) -> Derivation:
        """Few facts from which the claim follows, as it must.

        Equity is left out if it can be, and then each hypothesis. An argument for the remaining
        hypotheses alone may have fewer sets, and so a shorter proof.
        """
        argument, is_linear = self.argument, self.follows_linearly
        solver = self.linear if is_linear else self.nonlinear
        facts = [fact for fact in argument.facts if not fact.reason.needs_equity]
        if solver.ask(self.violation, facts=facts) is not Satisfiability.NONE:
            facts = argument.facts
        assumed, general = _parted(facts)
        needed = solver.needed(self.violation, assumed, general)
        if is_linear and _sets(argument.claim, needed) != _sets(argument.claim, assumed):
            shorter = Entailment(argument.assuming([fact.formula for fact in needed]))
            if shorter.follows_linearly:
                return shorter.derivation()
        return Derivation((*solver.needed(self.violation, general, needed), *needed), is_linear)


def _parted(facts: Sequence[Fact]) -> tuple[list[Fact], list[Fact]]:
    """The hypotheses among some facts, and the others."""
    assumed = [fact for fact in facts if fact.reason is HYPOTHESIS]
    return assumed, [fact for fact in facts if fact.reason is not HYPOTHESIS]


def _sets(claim: Node, facts: Sequence[Fact]) -> set[Node]:
    """The sets that a claim and some facts name."""
    return {node for node in walk(claim, *[fact.formula for fact in facts]) if node.sort.is_set}


def best_question(hypotheses: Sequence[Node], claim: Node, equitable: bool) -> Entailment:
    """The question for a claim. It has witnesses for the claim's sums only if they may help."""
    plain = Entailment(Argument(hypotheses, claim, equitable))
    if plain.follows_linearly or not (witnesses := list(sums.witnesses(claim))):
        return plain
    further = Entailment(Argument(hypotheses, claim, equitable, witnesses))
    return further if further.follows_linearly or (not plain.follows and further.follows) else plain
