"""The search for a short formula that holds for many wanted instances, and for no unwanted one.

An inner beam search grows a clause one literal at a time, until no unwanted row meets it. An outer
one adds such clauses to a *draft*, each for the wanted rows that are still left out. Both are
heuristics, so a better formula may exist. But a formula is never wrong on the data.

With hundreds of properties, some formula fits a few instances by chance. So a formula is kept only
if random labels would seldom allow one that is as good.
"""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from polycheck.explore.conditions.evidence import RowCounts
from polycheck.explore.conditions.rules.boolean_formula import (
    ALWAYS,
    NEVER,
    BooleanFormula,
    Clause,
    Truth,
)
from polycheck.explore.conditions.rules.truth_table import Bits, LiteralChoices, TruthTable
from polycheck.support.limits import poll

_LENGTHS = (
    1,
    2,
    4,
    6,
)  # For each of these, the best formula with at most that many literals stays.
_LONGEST_EXACT = 8  # A formula that leaves nothing out may have this many literals,
_DEAREST_EXACT = 10  # and cost this much, so it must be shorter if they are hard to read.
_LONGEST_UNDOUBTED = 2  # Up to this length, such a formula is not tested against chance.
_LONGEST_CLAUSE = 4

# A further literal pays off if it brings in 4% of the wanted instances that are still left out.
# A tenth of all is added to those, so that a formula does not grow for the sake of a last few.
_PRICE, _FLOOR = 0.04, 0.1
_SIGNIFICANCE = math.log(1000)  # Random labels may give as good a clause once in 1000 searches.
_WORDS_A_LEVEL = 12_000_000  # What one level of the inner beam may read. This sets its width,
_WIDTH_BOUNDS = (18, 60)  # within these bounds.
_STRICTNESS = (0.1, 0.3, 0.8)  # How much a clause's unwanted rows count, in each third of the beam.
_DRAFTS_KEPT = 3  # The width of the outer beam.


class Score(NamedTuple):
    """How good a formula is. Scores compare as tuples, and the lesser is the better."""

    penalty: float
    cost: float

    @classmethod
    def of(cls, left_out: int, wanted: int, cost: float) -> Self:
        """Weigh coverage against cost. A formula that leaves nothing out beats all that do."""
        return cls(_penalty(left_out, wanted, cost) if left_out else 0, cost)


def _penalty(left_out: Any, wanted: int, cost: Any) -> Any:
    """Return the penalty of one formula, or with arrays, that of many."""
    return (left_out + _FLOOR * wanted) * (1 + _PRICE) ** cost


class _PartialClause(NamedTuple):
    """The options of a clause under way, with the wanted and the unwanted rows that meet them."""

    options: tuple[int, ...]
    wanted: Bits
    unwanted: Bits


class _Draft(NamedTuple):
    """A formula under way."""

    score: Score
    clauses: tuple[Clause, ...]
    open_rows: Bits  # The wanted rows that a further clause could still cover.
    left_out: int  # The wanted instances that it misses, including the inseparable ones.
    length: int
    is_significant: bool  # Whether each of its clauses beats chance.


class FormulaSearch:
    """One search for formulas that cover the ``wanted`` cases, and none of the ``unwanted``.

    A wanted instance is *inseparable* if an unwanted one has the same row. No formula can cover it.
    If the formulas will be shown ``negated``, the costs of their literals' opposites count.
    """

    def __init__(
        self, candidates: LiteralChoices, wanted: RowCounts, unwanted: RowCounts, *, negated: bool
    ) -> None:
        self._rows, self._wanted_counts, self._unwanted_counts = candidates.rows, wanted, unwanted
        is_unwanted = unwanted.instances > 0
        self._total = int(wanted.instances.sum())
        self._inseparable = int(wanted.instances[is_unwanted].sum())
        self._wanted = TruthTable(self._rows, wanted.instances * ~is_unwanted, candidates.columns)
        self._unwanted = TruthTable(self._rows, is_unwanted.astype(np.int64), candidates.columns)
        self._costs = candidates.cheapest_literals(negated=negated)
        self._literals = list(self._costs)  # The literal of each option.
        words = self._wanted.words.size + self._unwanted.words.size
        self._width = int(np.clip(_WORDS_A_LEVEL // max(1, words), *_WIDTH_BOUNDS))

    def formulas(self) -> list[BooleanFormula]:
        """Return the best formula and some shorter ones, or none if nothing short beats chance."""
        total = self._total
        if not total:
            return [NEVER]
        if not self._unwanted_counts.instances.any():
            return [ALWAYS]
        score = Score.of(total, total, 0)
        empty = _Draft(score, (), self._wanted.all_rows, total, length=0, is_significant=True)
        accepted, drafts = [empty], [empty] if self._literals else []
        while drafts:
            found = {frozenset(d.clauses): d for draft in drafts for d in self._extended(draft)}
            accepted += filter(self._is_acceptable, found.values())
            accepted.sort(key=lambda draft: draft.score)
            drafts = self._promising(sorted(found.values(), key=lambda d: d.score), accepted[0])
        lengths = (_LONGEST_EXACT, *reversed(_LENGTHS))
        best = (next(d.clauses for d in accepted if d.length <= most) for most in lengths)
        return [BooleanFormula.any_of(clauses) for clauses in dict.fromkeys(best) if clauses]

    # The outer search, over drafts.

    def _promising(self, drafts: list[_Draft], best: _Draft) -> list[_Draft]:
        """Return the first drafts that may still grow to beat the best, no two equally long."""
        longest = _LENGTHS[-1] if self._inseparable else _LONGEST_EXACT
        if not best.left_out:
            longest = best.length
        kept: dict[int, _Draft] = {}
        for draft in drafts:
            is_mere_luck = not draft.is_significant and 2 * draft.left_out > self._total
            if draft.open_rows.any() and draft.length < longest and not is_mere_luck:
                kept.setdefault(draft.length, draft)
        return list(kept.values())[:_DRAFTS_KEPT]

    def _is_acceptable(self, draft: _Draft) -> bool:
        """Tell whether a draft is short and beats chance: by clause, or if exact as a whole."""
        if draft.left_out:
            return draft.is_significant and draft.length <= _LENGTHS[-1]
        if draft.length <= _LONGEST_UNDOUBTED:
            return True
        wanted = int(self._wanted_counts.graphs.sum())
        is_short = draft.length <= _LONGEST_EXACT and draft.score.cost <= _DEAREST_EXACT
        return is_short and self._beats_chance(wanted, wanted, draft.length)

    def _beats_chance(self, covered: int, wanted: int, length: int) -> bool:
        """Tell whether random labels would hardly let a formula of this length cover so much.

        The odds against ``covered`` random cases all being wanted must outweigh the number of such
        formulas. Instances of one graph with the same row count once, as they are mostly symmetric.
        """
        cases = wanted + int(self._unwanted_counts.graphs.sum())
        log_odds = _log_binomial(cases, covered) - _log_binomial(wanted, covered)
        return log_odds >= length * math.log(len(self._literals)) + _SIGNIFICANCE

    def _extended(self, draft: _Draft) -> Iterator[_Draft]:
        """Yield the draft with each of the best further clauses."""
        uncovered = self._wanted_counts.graphs * ~self._truth(draft.clauses)
        for found in self._best_clauses(draft):
            clause = frozenset(self._literals[option] for option in found.options)
            clauses = (*(old for old in draft.clauses if not clause <= old), clause)
            literals = list(BooleanFormula.any_of(clauses).literals())
            is_significant = draft.is_significant and self._beats_chance(
                uncovered[self._truth([clause])].sum(), uncovered.sum(), len(clause)
            )
            open_rows = draft.open_rows & ~found.wanted
            left_out = self._inseparable + self._wanted.weight(open_rows)
            score = Score.of(left_out, self._total, sum(self._costs[each] for each in literals))
            yield _Draft(score, clauses, open_rows, left_out, len(literals), is_significant)

    def _truth(self, clauses: Sequence[Clause]) -> Truth:
        return BooleanFormula.any_of(clauses).truth(self._rows)

    # The inner search, over clauses. Its arrays have a row for each clause of the beam and a column
    # for each option, and a *place* is an index into such an array when it is flattened.

    def _best_clauses(self, draft: _Draft) -> Iterator[_PartialClause]:
        """Yield for each length the best clauses that no unwanted row meets.

        These are the clause with the best score and the cheapest that gains the most. A clause must
        gain more than every shorter one.
        """
        # A literal that all clauses share is written once, so using it again is free.
        shared = frozenset.intersection(*draft.clauses) if draft.clauses else frozenset()
        prices = np.array([0.0 if each in shared else cost for each, cost in self._costs.items()])
        beam, record = [_PartialClause((), draft.open_rows, self._unwanted.all_rows)], 0
        for _ in range(_LONGEST_CLAUSE):
            poll()
            gains = np.array([self._wanted.weight_by_option(each.wanted) for each in beam])
            faults = np.array([self._unwanted.weight_by_option(each.unwanted) for each in beam])
            costs = prices + np.array([[prices[list(each.options)].sum()] for each in beam])
            clean_gains = np.where((faults == 0) & (gains > record), gains, 0)
            if clean_gains.any():
                record = clean_gains.max()
                penalties = _penalty(draft.left_out - clean_gains, self._total, costs)
                best_scored = np.where(clean_gains, penalties, np.inf).argmin()
                widest = np.where(clean_gains == record, costs, np.inf).argmin()
                yield from (self._child(beam, int(place)) for place in {best_scored, widest})
            places = self._next_places(np.flatnonzero(gains > record), gains, faults, costs)
            if not (beam := [self._child(beam, place) for place in places]):
                return

    def _child(self, beam: list[_PartialClause], place: int) -> _PartialClause:
        parent, option = divmod(place, len(self._literals))
        options, wanted, unwanted = beam[parent]
        return _PartialClause(
            (*options, option),
            self._wanted.meeting(option, wanted),
            self._unwanted.meeting(option, unwanted),
        )

    def _next_places(
        self, places: NDArray[np.intp], gains: NDArray, faults: NDArray, costs: NDArray
    ) -> list[int]:
        """Choose among some places those with the most wanted rows for the fewest unwanted ones.

        Clauses with equal counts are likely to be equivalent, so only the first of them is taken.
        """
        gain, fault, cost = (values.ravel()[places] for values in (gains, faults, costs))
        chosen: dict[tuple[float, float], int] = {}
        for share, strictness in enumerate(_STRICTNESS, start=1):
            merit = np.log(gain) - strictness * np.log1p(fault) - cost * _PRICE
            for i in np.argsort(-merit, kind="stable"):
                if len(chosen) >= self._width * share // len(_STRICTNESS):
                    break
                chosen.setdefault((gain[i], fault[i]), int(places[i]))
        return list(chosen.values())


def _log_binomial(n: int, k: int) -> float:
    return math.lgamma(n + 1) - math.lgamma(k + 1) - math.lgamma(n - k + 1)
