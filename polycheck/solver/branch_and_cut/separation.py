"""The cutting process: which families are tried at a point, and in what order."""

import functools
import heapq
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from polycheck.families.family import Family
from polycheck.families.loading import PAPER
from polycheck.families.survey import MAX_INSTANCES
from polycheck.polytope.linear import Inequality
from polycheck.polytope.polytope import Polytope
from polycheck.solver.branch_and_cut.candidates import (
    MIN_VIOLATION,
    Candidate,
    Candidates,
    Neighborhoods,
)
from polycheck.solver.branch_and_cut.formulation import Floats, Formulation, Row
from polycheck.support.errors import InputError, LimitError, excerpt
from polycheck.support.limits import poll

SYMMETRY = "symmetry"
SETTINGS = {
    "all": tuple(family.name for family in PAPER),
    "classic": ("clique", "block"),
    "none": (),
}

_FIRST = {
    SYMMETRY: Candidates.symmetry,
    "clique": Candidates.clique,
    "2rank": Candidates.two_rank,
    "clique-neighborhood": Candidates.clique_neighborhood,
}
_WHEN_TOO_FEW = {
    "block": Candidates.block,
    "subneighborhood": Candidates.subneighborhood,
    "outside-neighborhood": Candidates.outside_neighborhood,
    "scolor": Candidates.scolor,
}
_ENOUGH = 40
_PER_SEARCH = 15
_MAX_COEFFICIENTS = 5_000_000

Finder = Callable[[Candidates], Iterable[Candidate]]


class Cut(NamedTuple):
    """A violated inequality, as its family defines it and as a row of the formulation."""

    family: str
    inequality: Inequality
    row: Row


class Separator:
    """Finds the cuts of a setting, and of further ``families``, at points of a formulation.

    The paper's families give cuts that hold for every coloring with at least ``fewest`` colors,
    which a caller may raise as its lower bound rises. ``on_cut`` is told of each cut.
    """

    def __init__(
        self,
        formulation: Formulation,
        cuts: str,
        families: Sequence[Family] = (),
        on_cut: Callable[[Cut], None] | None = None,
    ) -> None:
        self.fewest = formulation.fewest
        self._formulation, self._on_cut = formulation, on_cut
        self._neighborhoods = Neighborhoods(formulation)
        names = {*SETTINGS[cuts], *(family.name for family in families if family in PAPER)}
        if any(name.startswith("2rank") for name in names):
            names.add("2rank")
        if cuts != "none" and formulation.order is not None:
            names.add(SYMMETRY)
        self._first: list[Finder] = [find for name, find in _FIRST.items() if name in names]
        self._first += [_Listed(formulation, family) for family in unproved(families)]
        self._second: list[Finder] = [f for name, f in _WHEN_TOO_FEW.items() if name in names]
        self._build = functools.lru_cache(2_000_000 // formulation.width)(self._new_cut)

    def __bool__(self) -> bool:
        return bool(self._first or self._second)

    def __call__(self, values: Floats, *, thorough: bool = False) -> list[Cut]:
        """The cuts at a point. ``thorough`` tries every family, however many cuts it has."""
        searches = Candidates(self._formulation, self._neighborhoods, values, self.fewest)
        cuts = [cut for find in self._first for cut in self._best(find(searches), values)]
        if thorough or len(cuts) < _ENOUGH:
            cuts += [cut for find in self._second for cut in self._best(find(searches), values)]
        if self._on_cut:
            for cut in cuts:
                self._on_cut(cut)
        return cuts

    def _best(self, candidates: Iterable[Candidate], values: Floats) -> Iterator[Cut]:
        distinct = {candidate[1:]: candidate.merit for candidate in candidates}
        for recipe in heapq.nlargest(_PER_SEARCH, distinct, key=distinct.__getitem__):
            poll()
            cut = self._build(*recipe)
            if cut.row.value(values) > MIN_VIOLATION / 2:
                yield cut

    def _new_cut(self, family: str, build: Callable[..., Inequality], arguments: tuple) -> Cut:
        inequality = build(self._formulation.P, *arguments)
        return Cut(family, inequality, self._formulation.row(inequality.excess))


def require_setting(cuts: str) -> None:
    """Refuse an unknown value of ``cuts``."""
    if cuts not in SETTINGS:
        raise InputError(f"unknown cuts {excerpt(cuts)}; choose all, classic or none")


def unproved(families: Iterable[Family]) -> list[Family]:
    """The families that are not the paper's, and whose validity nothing here vouches for."""
    return [family for family in families if family not in PAPER]


class _Listed:
    """Separation by enumeration, for a family that has no search of its own."""

    def __init__(self, formulation: Formulation, family: Family) -> None:
        self._name = family.name
        self._inequalities: list[Inequality] = []
        columns: list[int] = []
        entries: list[float] = []
        starts = []
        size = 0
        for _, inequality in family(formulation.P):
            excess = inequality.excess
            # A positive multiple has the same half-space, and this one fits in floats.
            row = formulation.row(excess / (max(map(abs, excess.terms.values()), default=0) or 1))
            size += 1 + len(excess.terms)
            if len(starts) == MAX_INSTANCES or size > _MAX_COEFFICIENTS:
                raise LimitError(
                    f"family {family.name} is too large to list on this graph (over "
                    f"{MAX_INSTANCES:,} instances or {_MAX_COEFFICIENTS:,} terms); yield fewer"
                )
            if row.columns or row.constant > 0:
                self._inequalities.append(inequality)
                starts.append(len(columns))
                columns += [*row.columns, formulation.width]
                entries += [*row.coefficients, row.constant]
        self._columns, self._entries = np.array(columns, dtype=int), np.array(entries)
        self._starts = np.array(starts, dtype=int)

    def __call__(self, searches: Candidates) -> Iterator[Candidate]:
        terms = np.append(searches.values, 1)[self._columns] * self._entries
        violations = np.add.reduceat(terms, self._starts)
        for number in np.flatnonzero(violations > MIN_VIOLATION).tolist():
            yield Candidate(violations[number], self._name, self._instance, (number,))

    def _instance(self, P: Polytope, number: int) -> Inequality:
        inequality = self._inequalities[number]
        largest = max(map(abs, inequality.excess.terms.values()))
        return inequality if 1 <= largest <= P.n else inequality.excess / largest <= 0
