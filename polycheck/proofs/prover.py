"""``prove``: from a family's statement to a proof, a counterexample, or the reason for neither."""

from collections.abc import Sequence
from dataclasses import replace

from polycheck.families.family import Family
from polycheck.families.loading import Source, load_families
from polycheck.inequalities.variables import ColoringVariables
from polycheck.polytope.variant import Variant
from polycheck.proofs.argument import Argument
from polycheck.proofs.entailment import Entailment, best_entailment
from polycheck.proofs.examples import MAX_VERTICES, ExampleSearch, evaluation_error
from polycheck.proofs.formulas import Unsupported, all_of, distinct, negated
from polycheck.proofs.problem import Obligation, Problem, problem_of
from polycheck.proofs.proof import Proof, SolvedProblem
from polycheck.proofs.smt import Satisfiability, SmtSolver
from polycheck.statements.sorts import check_variables
from polycheck.statements.tree import Statement, walk
from polycheck.support.errors import InputError, LimitError

_TRIAL_VERTICES = 4  # Up to this size, graphs are tried for an instance that is undefined.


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
    undecided = Proof(statement_of(first), Variant(equitable), "undecided")
    try:
        return _decide(first, undecided)
    except LimitError as error:
        return replace(undecided, reason=str(error))


def statement_of(family: Family) -> Statement:
    """Return a family's statement. Refuse a family without one, or with other variables."""
    if family.statement is None:
        raise InputError(
            f"family {family.name} is a Python generator, which can be run but not reasoned about; "
            "write it as a statement in a .family file, as `polycheck families` prints them"
        )
    lhs, _, rhs = family.statement.claim
    axes, legend = ColoringVariables.axes, ColoringVariables.legend
    try:
        check_variables(walk(lhs, rhs), family.statement.source, axes, legend)
    except InputError as error:
        scope = "prove serves only the coloring polytope's x and w, and no other model"
        raise InputError(f"{error}; {scope}") from None
    return family.statement


def _decide(family: Family, undecided: Proof) -> Proof:
    """Return the result for a family, by filling in one that is still undecided.

    The family is proved only if its obligations hold, its claim follows, and it has an instance.
    """
    equitable = undecided.polytope.equitable
    try:
        problem = problem_of(undecided.statement, equitable=equitable)
        undefined = _why_undefined(family, problem)
        # Without these obligations, the problem's claim may not mean what the statement's does.
        if unmet := _unmet_obligation(problem, for_fractions=True):
            raise Unsupported(undefined or unmet)
        entailment = best_entailment(problem.hypotheses, problem.claim, equitable=equitable)
    except Unsupported as unsupported:
        return _try_to_refute(family, replace(undecided, reason=unsupported.cause), None)

    if undefined:
        result = replace(
            undecided, reason=f"not every instance is shown to be defined: {undefined}"
        )
        if entailment.follows:
            return result
        return replace(_try_to_refute(family, result, entailment), checked_up_to=0)
    if not entailment.follows:
        return _try_to_refute(family, replace(undecided, reason=_why_open(entailment)), entailment)

    # Every graph has a coloring, so if no integers meet the facts, then no graph has an instance.
    # The nonlinear solver is slower, and is asked this only if the search for an instance fails.
    if entailment.linear_solver.rules_out():
        return replace(undecided, status="vacuous")
    if instance := ExampleSearch(family, equitable=equitable, violated=False).run(entailment):
        solved = SolvedProblem(problem, entailment.derivation())
        return replace(undecided, status="proved", instance=instance, solved=solved)
    if entailment.nonlinear_solver.rules_out():
        return replace(undecided, status="vacuous")
    reason = "every instance is valid, but no graph with an instance was found"
    return replace(undecided, reason=reason)


def _try_to_refute(family: Family, undecided: Proof, entailment: Entailment | None) -> Proof:
    """Return a refutation, or else the undecided result with how far the search got."""
    search = ExampleSearch(family, equitable=undecided.polytope.equitable, violated=True)
    if counterexample := search.run(entailment):
        return replace(undecided, status="refuted", reason="", counterexample=counterexample)
    if (
        search.none_up_to == MAX_VERTICES
        and entailment
        and entailment.answer is Satisfiability.SATISFIABLE
    ):
        reason = "the counts allow a violation, but only on large graphs"
        undecided = replace(undecided, reason=reason)
    return replace(undecided, checked_up_to=search.none_up_to)


def _why_undefined(family: Family, problem: Problem) -> str | None:
    """Return why some instance may be undefined, or None if all are shown to be defined.

    An error on a real graph says more than an unmet obligation, and so is preferred. The graph with
    one vertex is tried in any case, because the evaluation also has limits that are no obligations,
    such as on the length of a range, and those are tightest there.
    """
    unmet = _unmet_obligation(problem, for_fractions=False)
    vertices = _TRIAL_VERTICES if unmet else 1
    return evaluation_error(family, vertices, equitable=problem.equitable) or unmet


def _unmet_obligation(problem: Problem, *, for_fractions: bool) -> str | None:
    """Return the fault and the place of the first obligation of one kind that is not proved."""

    def are_proved(obligations: Sequence[Obligation]) -> bool:
        claim = all_of(*distinct(obligation.condition for obligation in obligations))
        if SmtSolver([]).rules_out(negated(claim)):  # Most obligations need no facts at all.
            return True
        return Entailment(Argument([], claim, equitable=problem.equitable)).follows

    obligations = [each for each in problem.obligations if each.for_fractions == for_fractions]
    if obligations and not are_proved(obligations):
        for obligation in obligations:
            if not are_proved([obligation]):
                return str(problem.statement.source.error(obligation.at, obligation.fault))
    return None


def _why_open(entailment: Entailment) -> str:
    """Return in words why the claim was not shown to follow from the facts."""
    argument = entailment.argument
    if entailment.answer is Satisfiability.UNKNOWN:
        return "Z3 could not settle the arithmetic, which has products or quotients of unknowns"
    if not argument.has_regions:
        return "the statement names too many sets and colors to count all their combinations"
    cause = "some numbers meet all the counting facts and violate the claim"
    if vague := argument.vague_terms():
        return f"{cause}; the facts say only a part of what holds for {', '.join(vague)}"
    return f"{cause}; a proof would need more of the graph's structure than counts"
