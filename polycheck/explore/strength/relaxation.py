"""The linear program over the paper's rows, with families that can be switched on and off."""

from collections.abc import Collection

import numpy as np
from pyscipopt import LP

from polycheck.branch_and_cut.formulation import AssignmentProgram
from polycheck.branch_and_cut.rows import ColumnForm, Floats
from polycheck.explore.simplex import add_row, optimal_point
from polycheck.explore.strength.pools import FamilyPool, Pool
from polycheck.families.paper import model
from polycheck.support.errors import LimitError

_ENOUGH_ROWS = 20  # A round that takes fewer rows from the pools also searches for new instances.
# With a family that is not listed whole, the rounds end after _MOST_ROUNDS, or once the last
# _PATIENCE of them have lowered the bound by less than _LEAST_PROGRESS.
_MOST_ROUNDS, _PATIENCE, _LEAST_PROGRESS = 100, 20, 0.01
_KEPT_ROWS = 1_000  # More rows than this slow the next question by more than they help it.


def model_pool(formulation: AssignmentProgram) -> Pool:
    """Return the inequalities of the paper's program, as far as they hold on the polytope."""
    P = formulation.P
    rows = [family for family in model.MODEL if family.suits(P.variant) and family != model.bound]
    return Pool(formulation, (instance.inequality for family in rows for instance in family(P)))


class FamilyRelaxation:
    """The maximum of ``costs`` over the ``model_rows`` and any choice of families.

    A row enters the program when an optimum violates it, and stays for later questions.
    """

    def __init__(self, formulation: AssignmentProgram, model_rows: Pool, costs: Floats) -> None:
        P, self._model_rows = formulation.P, model_rows
        counts = P.variant.color_counts(P.n)
        lower, upper = np.zeros(formulation.width), np.ones(formulation.width)
        (_, least_w), (_, most_w) = formulation.split(lower), formulation.split(upper)
        if P.variant.colors:
            least_w[: counts[0]] = 1
        most_w[counts[-1] :] = 0
        self._program = LP(sense="maximize")
        self._program.addCols([[] for _ in costs], costs.tolist(), lower.tolist(), upper.tolist())
        for v in P.vertices:
            self._add(formulation.row(model.assignment_row(P, v).excess), is_equation=True)
        self._equations = P.n
        self._places: dict[Pool, dict[int, int]] = {}  # From a pool's row numbers to the program's.
        self._active: set[Pool] = set()

    def bound(self, pools: Collection[FamilyPool]) -> float:
        """Return the maximum with just these families, or a bound on it if one is not whole."""
        wanted = [self._model_rows, *pools]
        self._thin_out()
        self._switch_to(set(wanted))
        is_exact = all(pool.is_whole for pool in pools)
        values: list[float] = []
        while True:
            point = self._solve()
            values.append(self._program.getObjVal())
            stalls = len(values) > _PATIENCE and values[-_PATIENCE] - values[-1] < _LEAST_PROGRESS
            if not is_exact and (stalls or len(values) > _MOST_ROUNDS):
                return values[-1]
            taken = sum(self._take_violated(pool, point) for pool in wanted)
            if taken < _ENOUGH_ROWS:
                taken += sum(self._take_violated(p, point) for p in pools if p.search(point))
            if not taken:
                return values[-1]

    def binding(self) -> set[Pool]:
        """Return the pools that the last bound rests on. No other pool could have changed it."""
        duals = self._program.getDual()
        return {
            pool for pool, places in self._places.items() if any(duals[i] for i in places.values())
        }

    def _thin_out(self) -> None:
        """Drop the rows of a large program, except those that the last bound rests on."""
        if self._program.nrows() <= _KEPT_ROWS:
            return
        duals = self._program.getDual()
        self._program.delRows(self._equations, self._program.nrows() - 1)
        for pool, places in self._places.items():
            kept = [number for number, place in places.items() if duals[place]]
            places.clear()
            self._enter(pool, kept)

    def _switch_to(self, wanted: set[Pool]) -> None:
        """Switch the wanted pools on, and the others off.

        A row is switched off by a right side that no point of the unit cube reaches, since SoPlex
        fails on an infinite one.
        """
        for pool in wanted ^ self._active:
            for number, place in self._places.setdefault(pool, {}).items():
                row = pool.rows[number]
                side = -row.constant if pool in wanted else sum(map(abs, row.coefficients)) + 1
                self._program.chgSide(place, -self._program.infinity(), side)
        self._active = wanted

    def _take_violated(self, pool: Pool, point: Floats) -> int:
        """Enter the rows of a pool that a point violates most, and return how many there were."""
        places = self._places[pool]
        new = [number for number in pool.violated(point) if number not in places]
        self._enter(pool, new)
        return len(new)

    def _enter(self, pool: Pool, numbers: list[int]) -> None:
        for number in numbers:
            self._places[pool][number] = self._program.nrows()
            self._add(pool.rows[number])

    def _add(self, row: ColumnForm, *, is_equation: bool = False) -> None:
        terms, side = zip(row.columns, row.coefficients, strict=True), -row.constant
        add_row(self._program, terms, least=side if is_equation else None, most=side)

    def _solve(self) -> Floats:
        for dual in (True, False):
            if (point := optimal_point(self._program, dual=dual)) is not None:
                return point
        raise LimitError("an LP could not be solved in floating point; try smaller coefficients")
