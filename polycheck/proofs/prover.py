"""``prove``: from a family's statement to a proof, a counterexample, or the reason for neither."""

from collections.abc import Sequence
from dataclasses import replace

from polycheck.families.family import Family
from polycheck.families.loading import Source, load_families
from polycheck.inequalities.variables import ColoringVariables
from polycheck.polytope.variant import Variant
from polycheck.proofs import formulas as f
from polycheck.proofs.argument import Argument
from polycheck.proofs.examples import MAX_VERTICES, ExampleSearch, undefined_instance
from polycheck.proofs.facts import Unsupported
from polycheck.proofs.problem import Obligation, Problem, problem_of
from polycheck.proofs.proof import Proof
from polycheck.proofs.question import Entailment, best_question
from polycheck.proofs.smt import Satisfiability, SmtSolver
from polycheck.statements.sorts import check_variables
from polycheck.statements.tree import Statement, walk
from polycheck.support.errors import InputError, LimitError


def prove(family: Source, *, equitable: bool = True) -> Proof:
    """Decide whether a family is valid on every graph, of every size.

    ``family`` is a :class:`Family` that has a statement, a built-in name, or a ``.family`` file
    with one statement. With ``equitable=False``, the question is about all colorings.

    >>> prove("rank").status
    'proved'
    """
    first, *others = load_families(family)
    if others and first.name != str(family).lower():
        names = ", ".join(each.name for each in (first, *others))
        raise InputError(f"{family} has several families ({names}); prove them one at a time")
    proof = Proof(statement_of(first), Variant(equitable), "undecided")
    try:
        return _decided(first, proof)
    except LimitError as error:
        return replace(proof, reason=str(error))


def statement_of(family: Family) -> Statement:
    """A family's statement, which must be about x[v,j] and w[j]."""
    if family.statement is None:
        raise InputError(
            f"family {family.name} is a Python generator, which can be run but not reasoned about; "
            "write it as a statement in a .family file, as `polycheck families` prints them"
        )
    lhs, _, rhs = family.statement.claim
    axes, legend = ColoringVariables.axes, ColoringVariables.legend
    check_variables(walk(lhs, rhs), family.statement.source, axes, legend)
    return family.statement


def _decided(family: Family, proof: Proof) -> Proof:
    equitable = proof.polytope.equitable
    try:
        problem = problem_of(proof.statement, equitable)
        unmet = _unmet(problem, for_fractions=False)
        # The evaluation also has limits, as on the length of a range. They are least at n = 1.
        undefined = undefined_instance(family, equitable, 4 if unmet else 1) or unmet
        if inexact := _unmet(problem, for_fractions=True):
            raise Unsupported(undefined or inexact)
        question = best_question(problem.hypotheses, problem.claim, equitable)
    except Unsupported as unsupported:
        return _refuted(family, replace(proof, reason=unsupported.cause), None)
    if undefined:
        proof = replace(proof, reason=f"not every instance is shown to be defined: {undefined}")
        return (
            proof
            if question.follows
            else replace(_refuted(family, proof, question), checked_up_to=0)
        )
    if not question.follows:
        return _refuted(family, replace(proof, reason=_shortfall(question)), question)
    if question.linear.ask() is Satisfiability.NONE:
        return replace(proof, status="vacuous")
    if instance := ExampleSearch(family, equitable, violated=False).run(question):
        solved = problem, question.derivation()
        return replace(proof, status="proved", instance=instance, solved=solved)
    if question.nonlinear.ask() is Satisfiability.NONE:
        return replace(proof, status="vacuous")
    return replace(proof, reason="every instance is valid, but no graph with an instance was found")


def _refuted(family: Family, proof: Proof, question: Entailment | None) -> Proof:
    """An undecided proof, or its refutation if a counterexample is found."""
    search = ExampleSearch(family, proof.polytope.equitable, violated=True)
    if found := search.run(question):
        return replace(proof, status="refuted", reason="", counterexample=found)
    if search.cleared == MAX_VERTICES and question and question.answer is Satisfiability.SOME:
        proof = replace(proof, reason="the counts allow a violation, but only on large graphs")
    return replace(proof, checked_up_to=search.cleared)


def _unmet(problem: Problem, *, for_fractions: bool) -> str | None:
    """The first obligation of one kind that cannot be proved, with its place in the text."""

    def hold(obligations: Sequence[Obligation]) -> bool:
        conditions = f.both(*f.distinct(each.condition for each in obligations))
        is_plain = SmtSolver([]).ask(f.negated(conditions)) is Satisfiability.NONE
        return is_plain or Entailment(Argument([], conditions, problem.equitable)).follows

    obligations = [each for each in problem.obligations if each.for_fractions == for_fractions]
    if obligations and not hold(obligations):
        for obligation in obligations:
            if not hold([obligation]):
                return str(problem.statement.source.error(obligation.at, obligation.fault))
    return None


def _shortfall(question: Entailment) -> str:
    """Why the facts do not settle a claim."""
    argument = question.argument
    if question.answer is Satisfiability.UNKNOWN:
        return "Z3 could not settle the arithmetic, which has products or quotients of unknowns"
    if not argument.has_regions:
        return "the statement names too many sets and colors to count all their combinations"
    cause = "some numbers meet all the counting facts and violate the claim"
    if vague := argument.vague_terms():
        return f"{cause}; the facts say only a part of what holds for {', '.join(vague)}"
    return f"{cause}; a proof would need more of the graph's structure than counts"
