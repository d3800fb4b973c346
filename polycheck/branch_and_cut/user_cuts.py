"""Cuts from a family that is not the paper's. Each is proved valid before it is used.

The proof is :meth:`Polytope.counterexample`, which is exact.
"""

from collections.abc import Iterator
from itertools import islice

from polycheck.branch_and_cut.formulation import AssignmentProgram
from polycheck.branch_and_cut.rows import MIN_VIOLATION, SYMMETRY, Cut, Floats, scaled
from polycheck.branch_and_cut.variation import Proposal, Variation
from polycheck.families.family import Family
from polycheck.families.instances import Instance, parameters_text
from polycheck.families.loading import PAPER
from polycheck.inequalities.linear import Inequality
from polycheck.inequalities.variables import Coloring
from polycheck.support.errors import LimitError
from polycheck.support.limits import poll, time_limit

_PROOFS_IN_ROUND = 10
_MAX_PROPOSALS = 2_000  # One round reads at most so many instances from a separator.
_MAX_UNDECIDED = 5


def cut_name(family: Family) -> str:
    """Name the cuts of a user's family, so that they are not mistaken for the solver's own."""
    is_taken = family.name in (SYMMETRY, *(own.name for own in PAPER))
    return f"{family.name} (yours)" if is_taken else family.name


class UserCuts:
    """The cuts of one family, from its own separator or else from variations of its instances.

    The family is given up at its first invalid instance, and after a few that stay undecided.
    """

    def __init__(self, program: AssignmentProgram, family: Family, seed: int) -> None:
        self._fault: str | None = None
        self._undecided: dict[object, str] = {}  # It maps each such inequality to the cause.
        self._program, self._family = program, family
        self._propose = self._ask_separator if family.separate else Variation(program, family, seed)
        self._counterexamples: dict[object, Coloring | None] = {}

    def __call__(self, values: Floats, fewest: int) -> list[Cut]:
        """Return violated cuts that hold for every coloring with at least ``fewest`` colors."""
        cuts: dict[object, Cut] = {}
        proposals = () if self._is_given_up else self._propose(values, fewest)
        for proposal in islice(proposals, _PROOFS_IN_ROUND):
            if self._is_valid(proposal):
                cut = self._program.cut(cut_name(self._family), scaled(proposal.recolored))
                cuts[_key(cut.inequality)] = cut
            elif self._is_given_up:
                break
        return list(cuts.values())

    def remark(self) -> str | None:
        """Say what was wrong with the family, if anything was."""
        if self._fault or not self._undecided:
            return self._fault
        *_, cause = self._undecided.values()
        outcome = "The family was then given up" if self._is_given_up else "They were left out"
        return (
            f"{self._family.name}: {len(self._undecided)} of its cuts could not be proved valid "
            f"({cause}). {outcome}."
        )

    @property
    def _is_given_up(self) -> bool:
        return bool(self._fault) or len(self._undecided) >= _MAX_UNDECIDED

    def _ask_separator(self, values: Floats, fewest: int) -> Iterator[Proposal]:
        """Yield the violated instances that the family's separator finds, most violated first."""
        program = self._program
        instances = self._family.separated(program.P, *program.by_label(values))
        found = [
            (program.scaled_row(instance.inequality).value(values), instance)
            for instance in islice(instances, _MAX_PROPOSALS)
        ]
        for violation, instance in sorted(found, key=lambda entry: -entry[0]):
            if violation > MIN_VIOLATION:
                yield Proposal(instance, instance.inequality, instance.inequality)

    def _is_valid(self, proposal: Proposal) -> bool:
        """Try to prove a proposal valid.

        If a variation of an instance is invalid, the family is blamed only if the instance is too.
        """
        if (key := _key(proposal.moved)) in self._undecided:
            return False
        try:
            if self._counterexample(proposal.moved) is None:
                return True
            if coloring := self._counterexample(proposal.instance.inequality):
                self._fault = self._refutation(proposal.instance, coloring)
        except LimitError as error:
            poll()  # The caller's own time limit must still stop the search.
            cause, _, _advice = str(error).partition(";")
            self._undecided[key] = cause
        return False

    def _counterexample(self, inequality: Inequality) -> Coloring | None:
        P = self._program.P
        if (key := _key(inequality)) not in self._counterexamples:
            with time_limit(seconds=2 + P.n**2 // 1000):
                self._counterexamples[key] = P.counterexample(inequality)
        return self._counterexamples[key]

    def _refutation(self, instance: Instance, coloring: Coloring) -> str:
        parameters = f" at {parameters_text(instance.parameters)}" if instance.parameters else ""
        colors = " ".join(f"{v}:{j}" for v, j in coloring.items())
        return (
            f"{self._family.name} is NOT VALID{parameters}: {instance.inequality.pretty()} fails "
            f"on the coloring {colors}. Only cuts that were proved valid were used."
        )


def _key(inequality: Inequality) -> object:
    return frozenset(inequality.excess.terms.items())
