"""The LP over the paper's rows, with families that can be switched on and off."""

from collections.abc import Collection

import numpy as np
from pyscipopt import LP

from polycheck.branch_and_cut.formulation import AssignmentProgram
from polycheck.branch_and_cut.rows import ColumnForm, Floats
from polycheck.explore.simplex import solved
from polycheck.explore.strength.pools import FamilyPool, Pool
from polycheck.families.paper import model
from polycheck.support.errors import LimitError

# Separation is tried in a round that has too few rows, and ends when the bound all but stands.
_ENOUGH, _MAX_ROUNDS, _PATIENCE, _PROGRESS = 20, 100, 20, 0.01
_KEPT_ROWS = 1_000  # More than these slow the next question by more than they help it.


def model_pool(formulation: AssignmentProgram) -> Pool:
    """The inequalities of the paper's program as printed, as far as they hold on the polytope."""
    P = formulation.P
    rows = [family for family in model.MODEL if family.suits(P.variant) and family != model.bound]
    return Pool(formulation, (instance.inequality for family in rows for instance in family(P)))


class FamilyRelaxation:
    """Maximizes ``costs``. A row enters when it is violated, and stays for later questions."""

    def __init__(self, formulation: AssignmentProgram, rows: Pool, costs: Floats) -> None:
        P, self._model = formulation.P, rows
        counts = P.variant.color_counts(P.n)
        lower, upper = np.zeros(formulation.width), np.ones(formulation.width)
        formulation.split(lower)[1][: counts[0] if P.variant.colors else 0] = 1
        formulation.split(upper)[1][counts[-1] :] = 0
        self._lp = LP(sense="maximize")
        self._lp.addCols([[] for _ in costs], costs.tolist(), lower.tolist(), upper.tolist())
        for v in P.vertices:
            self._add(formulation.row(model.assignment_row(P, v).excess), is_equation=True)
        self._equations = P.n
        self._places: dict[Pool, dict[int, int]] = {}  # From a pool's numbers to the LP's.
        self._active: set[Pool] = set()

    def bound(self, pools: Collection[FamilyPool]) -> float:
        """The maximum with just these families, or a bound on it if one of them is not whole."""
        wanted = [self._model, *pools]
        self._thin_out()
        self._switch(set(wanted))
        is_exact = all(pool.is_whole for pool in pools)
        values: list[float] = []
        while True:
            point = self._solve()
            values.append(self._lp.getObjVal())
            stalls = len(values) > _PATIENCE and values[-_PATIENCE] - values[-1] < _PROGRESS
            if not is_exact and (stalls or len(values) > _MAX_ROUNDS):
                return values[-1]
            taken = sum(self._take(pool, point) for pool in wanted)
            if taken < _ENOUGH:
                taken += sum(self._take(pool, point) for pool in pools if pool.search(point))
            if not taken:
                return values[-1]

    def binding(self) -> set[Pool]:
        """The pools that the last bound rests on. Without any other it would be the same."""
        duals = self._lp.getDual()
        return {
            pool for pool, places in self._places.items() if any(duals[i] for i in places.values())
        }

    def _thin_out(self) -> None:
        """Drop the rows of a large LP, but for those that the last bound rests on."""
        if self._lp.nrows() <= _KEPT_ROWS:
            return
        duals = self._lp.getDual()
        self._lp.delRows(self._equations, self._lp.nrows() - 1)
        for pool, places in self._places.items():
            kept = [number for number, place in places.items() if duals[place]]
            places.clear()
            self._enter(pool, kept)

    def _switch(self, wanted: set[Pool]) -> None:
        """A row is switched off by a side beyond the unit cube. SoPlex fails on an infinite one."""
        for pool in wanted ^ self._active:
            for number, place in self._places.setdefault(pool, {}).items():
                row = pool.rows[number]
                side = -row.constant if pool in wanted else sum(map(abs, row.coefficients)) + 1
                self._lp.chgSide(place, -self._lp.infinity(), side)
        self._active = wanted

    def _take(self, pool: Pool, point: Floats) -> int:
        places = self._places[pool]
        new = [number for number in pool.violated(point) if number not in places]
        self._enter(pool, new)
        return len(new)

    def _enter(self, pool: Pool, numbers: list[int]) -> None:
        for number in numbers:
            self._places[pool][number] = self._lp.nrows()
            self._add(pool.rows[number])

    def _add(self, row: ColumnForm, is_equation: bool = False) -> None:
        least = -row.constant if is_equation else -self._lp.infinity()
        self._lp.addRow(list(zip(row.columns, row.coefficients, strict=True)), least, -row.constant)

    def _solve(self) -> Floats:
        if solved(self._lp) or solved(self._lp, dual=False):
            return np.array(self._lp.getPrimal())
        raise LimitError("an LP could not be solved in floating point; try smaller coefficients")
