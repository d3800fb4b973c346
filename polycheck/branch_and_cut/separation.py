"""One round of separation: which families are tried at a point, and in what order."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from polycheck.branch_and_cut.candidates import CandidateCut, Candidates, Neighborhoods
from polycheck.branch_and_cut.formulation import AssignmentProgram
from polycheck.branch_and_cut.rows import MIN_VIOLATION, SYMMETRY, Cut, Floats
from polycheck.branch_and_cut.user_cuts import UserCuts, cut_name
from polycheck.families.family import Family
from polycheck.families.loading import PAPER
from polycheck.support.errors import InputError, excerpt
from polycheck.support.limits import poll

SETTINGS = {
    "all": tuple(family.name for family in PAPER),
    "classic": ("clique", "block"),
    "none": (),
}
"""The families that each value of ``cuts`` separates."""


class _Step(NamedTuple):
    """A search for violated inequalities, and the most cuts that one round takes from it."""

    find: Callable[[Candidates], Iterable[CandidateCut]]
    quota: int


# The steps are in the paper's order. Dense inequalities slow the LP, so their quotas are small.
_STEPS = {
    SYMMETRY: _Step(Candidates.symmetry, 10),
    "clique": _Step(Candidates.clique, 30),
    "2rank": _Step(Candidates.two_rank, 20),
    "clique-neighborhood": _Step(Candidates.clique_neighborhood, 3),
    "block": _Step(Candidates.block, 20),
    "subneighborhood": _Step(Candidates.subneighborhood, 10),
    "outside-neighborhood": _Step(Candidates.outside_neighborhood, 10),
    "scolor": _Step(Candidates.scolor, 3),
}
# The other families of the paper are tried when these steps together do not fill their quotas.
_FIRST = ("clique", "2rank", "clique-neighborhood")

# Once the number of colors is settled, these rows of the model imply a whole family.
_IMPLIED_BY = {"block": "the assignment rows", "scolor": "the equity rows"}


class Separator:
    """The source of cuts for the assignment program: those of a setting, and of ``families``.

    The cuts hold for every coloring with at least ``fewest`` colors, which a caller may raise as
    its lower bound rises. Symmetry cuts are the exception: they keep one coloring of each
    partition. A family in ``families`` is separated in every round. The cuts are counted by family
    in ``counts``, and ``on_cut`` is called with each.
    """

    def __init__(
        self,
        program: AssignmentProgram,
        cuts: str,
        families: Sequence[Family] = (),
        on_cut: Callable[[Cut], None] | None = None,
        seed: int = 0,
    ) -> None:
        self.fewest = program.fewest
        self.counts: Counter[str] = Counter()
        self._program, self._on_cut, self._rounds = program, on_cut, 0
        self._neighborhoods = Neighborhoods(program)
        self._users = {cut_name(f): UserCuts(program, f, seed) for f in unproved(families)}
        asked = {_step_of(family.name) for family in families if family.is_of_paper}
        chosen = {*asked, *SETTINGS[cuts]}
        if cuts != "none" and program.order:
            chosen.add(SYMMETRY)
        self._steps = [name for name in _STEPS if name in chosen]
        self._asked = [name for name in self._steps if name in asked]

    def __bool__(self) -> bool:
        return bool(self._steps or self._users)

    def __call__(
        self, values: Floats, allowed: Floats | None = None, *, thorough: bool = False
    ) -> list[Cut]:
        """Return cuts that a point violates, at a node with the upper bounds ``allowed``.

        With ``thorough``, the later families are tried however many cuts the first ones give.
        """
        self._rounds += 1
        if allowed is None:
            allowed = np.ones_like(values)
        searches = Candidates(self._program, self._neighborhoods, values, allowed, self.fewest)
        first = [name for name in self._steps if name in _FIRST]
        cuts = [cut for name in first for cut in self._take(name, searches)]
        too_few = thorough or len(cuts) < sum(_STEPS[name].quota for name in first)
        for name in self._steps:
            if name not in first and (too_few or name == SYMMETRY or name in self._asked):
                cuts += self._take(name, searches)
        for separate in self._users.values():
            cuts += separate(values, self.fewest)
        self.counts.update([cut.family for cut in cuts])
        if self._on_cut:
            for cut in cuts:
                self._on_cut(cut)
        return cuts

    def remarks(self) -> Iterator[str]:
        """Say, for each family that was asked for, why it was given up or added no cut."""
        for name in (*self._asked, *self._users):
            if name in self._users and (fault := self._users[name].remark()):
                yield fault
            elif not any(_step_of(counted) == name for counted in self.counts):
                yield f"{name} added no cut: {self._why_none(name)}."

    def _why_none(self, name: str) -> str:
        if not self._rounds:
            return "the search ended before any round of separation"
        rounds = "1 round" if self._rounds == 1 else f"{self._rounds:,} rounds"
        cause = f"no violated instance was found in {rounds}"
        if rows := _IMPLIED_BY.get(name):
            return f"{cause}. Once the number of colors is settled, {rows} imply them all"
        return cause

    def _take(self, name: str, searches: Candidates) -> Iterator[Cut]:
        """Yield the best candidates of a step that meet their hypotheses and are violated."""
        find, quota = _STEPS[name]
        for candidate in dict.fromkeys(islice(find(searches), quota)):
            poll()
            if (inequality := candidate.inequality(self._program)) is not None:
                cut = self._program.cut(candidate.family, inequality)
                if cut.row.value(searches.values) > MIN_VIOLATION / 2:
                    yield cut


def _step_of(name: str) -> str:
    """Name the search that finds a family's cuts. The three 2-rank families share one."""
    return "2rank" if name in ("2rank-empty", "2rank-single") else name


def require_setting(cuts: str) -> None:
    """Refuse an unknown value of ``cuts``."""
    if cuts not in SETTINGS:
        raise InputError(f"unknown cuts {excerpt(cuts)}; choose all, classic or none")


def unproved(families: Iterable[Family]) -> list[Family]:
    """Pick the families that are not the paper's, whose cuts must be proved valid one by one."""
    return [family for family in families if not family.is_of_paper]
