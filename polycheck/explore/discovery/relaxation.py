"""Floating-point linear programs that steer the search. No verdict rests on them."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray
from pyscipopt import LP

from polycheck.explore.discovery.rotation import best_point
from polycheck.explore.simplex import solved
from polycheck.inequalities.linear import Inequality
from polycheck.polytope.base import BasePolytope
from polycheck.support.algebra import Vector

_TOLERANCE = 1e-6
_ROWS_AT_ONCE = 40
_MAX_ROUNDS = 2000


def integer_vector(entries: Sequence[Fraction]) -> Vector:
    """Rationals, scaled by their common denominator."""
    scale = math.lcm(*(entry.denominator for entry in entries))
    return [int(entry * scale) for entry in entries]


def _rounded(entries: Iterable[float]) -> Vector:
    return integer_vector([Fraction(entry).limit_denominator(10_000) for entry in entries])


def _entries(row: Iterable[float]) -> list[tuple[int, float]]:
    return [(i, float(entry)) for i, entry in enumerate(row) if entry]


class Relaxation:
    """The points of the unit cube that satisfy the polytope's equations and some inequalities."""

    def __init__(self, P: BasePolytope, inequalities: Iterable[Inequality]) -> None:
        count = P.variables.count
        vectors = {tuple(inequality.vector()) for inequality in inequalities}
        rows = np.array([v for v in sorted(vectors) if max(map(abs, v)) < 2**40], dtype=float)
        rows = rows.reshape(-1, count + 1)
        self._waiting = rows / np.maximum(1, np.linalg.norm(rows, axis=1, keepdims=True))
        self._program = LP(sense="maximize")
        self._program.addCols([[] for _ in range(count)], ubs=[1.0] * count)
        for *coefficients, constant in (equation.vector() for equation in P.equations):
            self._program.addRow(_entries(coefficients), -constant, -constant)

    def vertex(self, objective: Sequence[int]) -> Vector | None:
        """A maximizer, rounded to rationals, with its denominator as the last entry."""
        program = self._program
        for column in range(program.ncols()):
            program.chgObj(column, objective[column])
        dual = False
        while solved(program, dual):
            point = [*program.getPrimal(), 1.0]
            excess: NDArray = np.einsum("ij,j->i", self._waiting, point)
            worst = [i for i in np.argsort(-excess)[:_ROWS_AT_ONCE] if excess[i] > _TOLERANCE]
            if not worst:
                return _rounded(point)
            for row in self._waiting[worst]:
                program.addRow(_entries(row[:-1]), -program.infinity(), -row[-1])
            self._waiting[worst] = 0
            dual = True
        return None


def sparse_cut(P: BasePolytope, target: Vector) -> Vector | None:
    """About the inequality of least 1-norm that a point violates by 1 and no coloring violates.

    Each coefficient is a difference of two columns. The engine supplies the rows.
    """
    length = len(target)
    costs = [1.0] * (length - 1) + [0.0]
    program = LP(sense="minimize")
    program.addCols([[] for _ in range(2 * length)], objs=costs * 2)

    def both_signs(point: Sequence[float]) -> list[tuple[int, float]]:
        return _entries([*point, *(-entry for entry in point)])

    program.addRow(both_signs([entry / target[-1] for entry in target]), 1.0, program.infinity())
    for _ in range(_MAX_ROUNDS):
        if not solved(program):
            return None
        columns = np.array(program.getPrimal())
        cut = columns[:length] - columns[length:]
        point = best_point(P, [round(entry * 2**30) for entry in cut])
        if cut @ point <= _TOLERANCE * max(1.0, np.abs(cut).max()):
            return _rounded(cut / np.abs(cut).max())
        program.addRow(both_signs(point), -program.infinity(), 0.0)
    return None
