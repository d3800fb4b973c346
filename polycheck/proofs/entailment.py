"""Whether a claim follows from the facts of an argument, and from how few of them."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from polycheck.proofs.argument import HYPOTHESIS, Argument
from polycheck.proofs.facts import sums
from polycheck.proofs.facts.fact import Fact
from polycheck.proofs.formulas import negated
from polycheck.proofs.smt import Satisfiability, SmtSolver
from polycheck.statements.tree import Node, walk


class Derivation(NamedTuple):
    """Facts from which a claim follows by arithmetic.

    It ``is_linear`` if the claim follows even when each product is taken for an unknown.
    """

    facts: tuple[Fact, ...]
    is_linear: bool


class Entailment:
    """The question whether an argument's facts imply its claim, with the solvers that answer it."""

    def __init__(self, argument: Argument) -> None:
        self.argument = argument
        self.violation = negated(argument.claim)

    @cached_property
    def linear_solver(self) -> SmtSolver:
        """The solver that takes each product for an unknown."""
        return SmtSolver(self.argument.facts)

    @cached_property
    def nonlinear_solver(self) -> SmtSolver:
        """The solver that knows what a product is. It proves more, but gives up more often."""
        return SmtSolver(self.argument.facts, nonlinear=True)

    @cached_property
    def follows_linearly(self) -> bool:
        """Whether linear arithmetic leads from the facts to the claim."""
        return self.linear_solver.rules_out(self.violation)

    @cached_property
    def answer(self) -> Satisfiability:
        """Z3's answer to whether some integers meet the facts and violate the claim."""
        if self.follows_linearly:
            return Satisfiability.UNSATISFIABLE
        return self.nonlinear_solver.ask(self.violation)

    @property
    def follows(self) -> bool:
        """Whether the claim was shown to follow from the facts."""
        return self.answer is Satisfiability.UNSATISFIABLE

    def derivation(self) -> Derivation:
        """Return few facts from which the claim follows. Call this only if it ``follows``.

        Equity is left out if it can be, then each hypothesis, and then each other fact.
        """
        argument, is_linear = self.argument, self.follows_linearly
        solver = self.linear_solver if is_linear else self.nonlinear_solver
        facts = [fact for fact in argument.facts if not fact.justification.needs_equity]
        if not solver.rules_out(self.violation, facts=facts):
            facts = argument.facts
        hypotheses = [fact for fact in facts if fact.justification is HYPOTHESIS]
        general = [fact for fact in facts if fact.justification is not HYPOTHESIS]
        assumed = solver.needed(self.violation, hypotheses, given=general)

        # If the hypotheses that are needed name fewer sets, then an argument from those alone has
        # smaller diagrams, and so a shorter proof.
        if is_linear and self._sets_in(assumed) != self._sets_in(hypotheses):
            shorter = Entailment(argument.assuming([fact.formula for fact in assumed]))
            if shorter.follows_linearly:
                return shorter.derivation()
        used = solver.needed(self.violation, general, given=assumed)
        return Derivation((*used, *assumed), is_linear)

    def _sets_in(self, facts: Sequence[Fact]) -> set[Node]:
        """Return the sets that occur in the facts or in the claim."""
        nodes = walk(self.argument.claim, *[fact.formula for fact in facts])
        return {node for node in nodes if node.sort.is_set}


def best_entailment(hypotheses: Sequence[Node], claim: Node, *, equitable: bool) -> Entailment:
    """Return the entailment of a claim, with witnesses for the claim's sums only if they help.

    They help if they give a proof where there was none, or a linear one where there was none.
    """
    simple = Entailment(Argument(hypotheses, claim, equitable=equitable))
    if simple.follows_linearly or not (witness_facts := list(sums.witness_facts(claim))):
        return simple
    full = Entailment(Argument(hypotheses, claim, equitable=equitable, witness_facts=witness_facts))
    return full if full.follows_linearly or (not simple.follows and full.follows) else simple
