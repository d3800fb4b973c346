"""The search for a short formula that holds for many wanted instances, and for no others.

A beam search finds clauses, which are conjunctions, and another puts clauses side by side. Both are
heuristics: a better formula may exist. But a formula is never wrong on the data.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from polycheck.explore.conditions.combination import ALWAYS, NEVER, Clause, Combination
from polycheck.explore.conditions.truth_table import Bits, Counts, Literals, TruthTable
from polycheck.support.limits import poll

_LENGTHS = (1, 2, 4, 6)  # The best formula with at most so many literals is kept, for each.
_LONGEST_EXACT = 8  # An exact formula may have so many literals,
_DEAREST_EXACT = 10  # and so much cost: with literals that are hard to read, it must be shorter.
_CLAUSE = 4  # The most literals in a clause.

# A further literal pays off if it brings in 4% of the wanted instances that are still left out.
# A tenth of all is added to those, so that a formula does not grow for the sake of a last few.
_PRICE, _FLOOR = 0.04, 0.1
_SURPRISE = math.log(1000)  # Random labels give a clause as good once in so many searches.
_WORK = 12_000_000  # The machine words that one level of the beam may read, which sets its width
_WIDTHS = (18, 60)  # within these bounds.
_STRICTNESS = (0.1, 0.3, 0.8)  # How much a clause's faults count, in each third of the beam.
_KEPT = 3  # Formulas that are extended by a further clause.


class Side(NamedTuple):
    """For each row, the instances with one label, and the graphs that they lie on."""

    instances: Counts
    graphs: Counts


def score(left_out: int, wanted: int, cost: float) -> tuple[float, float]:
    """A formula's score, of which less is better. One that leaves nothing out beats all others."""
    return left_out and (left_out + _FLOOR * wanted) * (1 + _PRICE) ** cost, cost


class _Partial(NamedTuple):
    """A clause under way, with the wanted and the unwanted rows that meet it."""

    options: tuple[int, ...]
    wanted: Bits
    unwanted: Bits


class _Draft(NamedTuple):
    """Some clauses, the wanted rows that they leave out, and whether chance explains none."""

    score: tuple[float, float]
    clauses: tuple[Clause, ...]
    left: Bits
    left_out: int
    length: int
    significant: bool


class RuleSearch:
    """One search. A wanted row that some unwanted instance has too is inseparable from it.

    With ``opposite``, the formulas will be shown negated, so the opposites' costs count.
    """

    def __init__(self, choices: Literals, wanted: Side, unwanted: Side, opposite: bool) -> None:
        self._rows, self._sides = choices.rows, (wanted, unwanted)
        mixed = unwanted.instances > 0
        self._total, self._inseparable = int(wanted.instances.sum()), wanted.instances[mixed].sum()
        self._wanted = TruthTable(choices.rows, wanted.instances * ~mixed, choices.columns)
        self._unwanted = TruthTable(choices.rows, mixed.astype(np.int64), choices.columns)
        self._literals, self._costs = choices.literals(opposite)
        self._cost_of = dict(zip(self._literals, self._costs, strict=True))
        size = self._wanted.words.size + self._unwanted.words.size
        self._width = int(np.clip(_WORK // max(1, size), *_WIDTHS))

    def formulas(self) -> list[Combination]:
        """The best formula and some shorter ones, or none if nothing short beats chance."""
        if not self._total or not self._sides[1].instances.any():
            return [ALWAYS if self._total else NEVER]
        total = self._total
        empty = _Draft(score(total, total, 0), (), self._wanted.all, total, 0, True)
        accepted, drafts = [empty], [empty] if self._literals else []
        while drafts:
            found = {frozenset(d.clauses): d for draft in drafts for d in self._extended(draft)}
            accepted += filter(self._acceptable, found.values())
            accepted.sort(key=lambda draft: draft.score)
            drafts = self._promising(sorted(found.values(), key=lambda d: d.score), accepted[0])
        lengths = (_LONGEST_EXACT, *reversed(_LENGTHS))
        best = (next(d.clauses for d in accepted if d.length <= most) for most in lengths)
        return [Combination.any_of(clauses) for clauses in dict.fromkeys(best) if clauses]

    def _promising(self, drafts: list[_Draft], best: _Draft) -> list[_Draft]:
        """The first drafts that may still grow into an improvement, no two equally long."""
        kept: dict[int, _Draft] = {}
        longest = _LENGTHS[-1] if self._inseparable else _LONGEST_EXACT
        for draft in drafts:
            lucky = not draft.significant and 2 * draft.left_out > self._total
            short = draft.length < (longest if best.left_out else best.length)
            if draft.left.any() and short and not lucky:
                kept.setdefault(draft.length, draft)
        return list(kept.values())[:_KEPT]

    def _acceptable(self, draft: _Draft) -> bool:
        if draft.left_out:
            return draft.significant and draft.length <= _LENGTHS[-1]
        wanted, unwanted = (int(side.graphs.sum()) for side in self._sides)
        short = draft.length <= _LONGEST_EXACT and draft.score[1] <= _DEAREST_EXACT
        return draft.length <= 2 or (
            short and self._beats_chance(wanted, wanted, unwanted, draft.length)
        )

    def _beats_chance(self, covered: int, wanted: int, unwanted: int, length: int) -> bool:
        """Whether random labels would hardly let a formula so long cover so much without fault.

        Instances of one graph with the same properties count once: they are mostly symmetric.
        """
        odds = _log_choices(wanted + unwanted, covered) - _log_choices(wanted, covered)
        return odds >= length * math.log(len(self._literals)) + _SURPRISE

    def _extended(self, draft: _Draft) -> Iterator[_Draft]:
        wanted, unwanted = self._sides
        open_rows = ~Combination.any_of(draft.clauses).truth(self._rows)
        for options, covered in self._clauses(draft):
            clause = frozenset(self._literals[option] for option in options)
            clauses = (*(old for old in draft.clauses if not clause <= old), clause)
            literals = list(Combination.any_of(clauses).literals())
            gained = wanted.graphs[open_rows & Combination.any_of([clause]).truth(self._rows)].sum()
            significant = draft.significant and self._beats_chance(
                gained, wanted.graphs[open_rows].sum(), unwanted.graphs.sum(), len(clause)
            )
            left = draft.left & ~covered
            left_out = int(self._inseparable) + self._wanted.count(left)
            cost = sum(self._cost_of[literal] for literal in literals)
            merit = score(left_out, self._total, cost)
            yield _Draft(merit, clauses, left, left_out, len(literals), significant)

    def _clauses(self, draft: _Draft) -> Iterator[tuple[tuple[int, ...], Bits]]:
        """The best faultless clauses of each length, with the rows that they add to a draft."""
        shared = frozenset.intersection(*draft.clauses) if draft.clauses else frozenset()
        prices = np.where([literal in shared for literal in self._literals], 0, self._costs)
        beam, record = [_Partial((), draft.left, self._unwanted.all)], 0
        for _ in range(_CLAUSE):
            poll()
            gains = np.array([self._wanted.counts(partial.wanted) for partial in beam])
            faults = np.array([self._unwanted.counts(partial.unwanted) for partial in beam])
            costs = prices + np.array([[prices[list(partial.options)].sum()] for partial in beam])
            faultless = np.where((faults == 0) & (gains > record), gains, 0)
            if faultless.any():
                record = faultless.max()
                left_out = draft.left_out - faultless + _FLOOR * self._total
                scores = np.where(faultless, left_out * (1 + _PRICE) ** costs, np.inf)
                for place in {
                    scores.argmin(),
                    np.where(faultless == record, costs, np.inf).argmin(),
                }:
                    found = self._child(beam, int(place))
                    yield found.options, found.wanted
            places = self._next_beam(gains, faults, costs, gains > record)
            if not (beam := [self._child(beam, place) for place in places]):
                return

    def _child(self, beam: list[_Partial], place: int) -> _Partial:
        parent, option = divmod(place, len(self._literals))
        options, wanted, unwanted = beam[parent]
        return _Partial(
            (*options, option),
            wanted & self._wanted.column(option),
            unwanted & self._unwanted.column(option),
        )

    def _next_beam(
        self, gains: NDArray, faults: NDArray, costs: NDArray, open_: NDArray
    ) -> list[int]:
        """The clauses that keep the most wanted rows for the fewest unwanted ones."""
        places = np.flatnonzero(open_)
        gain, fault, cost = (values.ravel()[places] for values in (gains, faults, costs))
        chosen: dict[tuple[float, float], int] = {}
        for share, rate in enumerate(_STRICTNESS, start=1):
            merit = np.log(gain) - rate * np.log1p(fault) - cost * _PRICE
            for i in np.argsort(-merit, kind="stable"):
                if len(chosen) >= self._width * share // len(_STRICTNESS):
                    break
                chosen.setdefault((gain[i], fault[i]), int(places[i]))
        return list(chosen.values())


def _log_choices(n: int, k: int) -> float:
    return math.lgamma(n + 1) - math.lgamma(k + 1) - math.lgamma(n - k + 1)
