"""Fractional vertices of the linear relaxation that the known families give.

A facet that cuts off such a vertex is one that the known families lack. The vertices come from a
floating-point linear program with random objectives, and no verdict rests on them.
"""

import random
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray
from pyscipopt import LP

from polycheck.explore.discovery.rotation import best_point
from polycheck.explore.simplex import add_row, optimal_point
from polycheck.inequalities.linear import Inequality, integer_vector
from polycheck.models.coloring import SMALL_COEFFICIENTS, ColoringModel
from polycheck.polytope.base import BasePolytope
from polycheck.polytope.polytope import Polytope
from polycheck.support.algebra import Vector, dot

TOLERANCE = 1e-6
_ROWS_AT_ONCE = 40
_LARGEST_COEFFICIENT = 2**40  # A row with a larger one is left out, as floats would garble it.
_LARGEST_DENOMINATOR = 10_000
_DRAWS_A_ROUND = 20


def rounded(entries: Iterable[float]) -> Vector:
    """Round floats to simple fractions, and scale those to integers."""
    return integer_vector([Fraction(x).limit_denominator(_LARGEST_DENOMINATOR) for x in entries])


def nonzeros(row: Iterable[float]) -> list[tuple[int, float]]:
    """Return a dense row as the terms that a linear program takes."""
    return [(i, float(entry)) for i, entry in enumerate(row) if entry]


class Relaxation:
    """The points of the unit cube that satisfy the polytope's equations and some inequalities.

    An inequality enters the linear program only when an optimum violates it.
    """

    def __init__(self, P: BasePolytope, inequalities: Iterable[Inequality]) -> None:
        count = P.variables.count
        vectors = sorted({tuple(inequality.vector()) for inequality in inequalities})
        rows = np.array([v for v in vectors if max(map(abs, v)) < _LARGEST_COEFFICIENT], float)
        rows = rows.reshape(-1, count + 1)
        self._waiting = rows / np.maximum(1, np.linalg.norm(rows, axis=1, keepdims=True))
        self._program = LP(sense="maximize")
        self._program.addCols([[] for _ in range(count)], ubs=[1.0] * count)
        for *coefficients, constant in (equation.vector() for equation in P.equations):
            add_row(self._program, nonzeros(coefficients), least=-constant, most=-constant)

    def vertex(self, objective: Sequence[int]) -> Vector | None:
        """Return a rounded maximizer with its denominator last, or None if the solver fails."""
        program = self._program
        for column in range(program.ncols()):
            program.chgObj(column, objective[column])
        # The old basis stays primal feasible with a new objective, and dual feasible with new rows.
        optimum = optimal_point(program, dual=False)
        while optimum is not None:
            point = np.append(optimum, 1.0)
            excess: NDArray = np.einsum("ij,j->i", self._waiting, point)
            worst = [i for i in np.argsort(-excess)[:_ROWS_AT_ONCE] if excess[i] > TOLERANCE]
            if not worst:
                return rounded(point)
            for row in self._waiting[worst]:
                add_row(program, nonzeros(row[:-1]), most=-row[-1])
            self._waiting[worst] = 0
            optimum = optimal_point(program)
        return None


def fractional_vertices(
    P: BasePolytope, inequalities: Iterable[Inequality], rounds: int, rng: random.Random
) -> Iterator[Vector]:
    """Yield in each round a vertex at which some objective is larger than at any coloring.

    If no round finds one, yield the fractional vertices that were only as good as a coloring.
    """
    relaxation = Relaxation(P, inequalities)
    ties: dict[tuple[int, ...], Vector] = {}
    has_beaten = False
    for _ in range(rounds):
        for _ in range(_DRAWS_A_ROUND):
            objective = _random_objective(P, rng)
            if not (vertex := relaxation.vertex(objective)):
                continue
            denominator = vertex[-1]
            if dot(objective, vertex) > dot(objective, best_point(P, objective)) * denominator:
                has_beaten = True
                yield vertex
                break
            if denominator > 1:
                ties[tuple(vertex)] = vertex
    if not has_beaten:
        yield from list(ties.values())[:rounds]


def _random_objective(P: BasePolytope, rng: random.Random) -> Vector:
    """Draw small coefficients for some variables, which lead to facets that a person can read.

    In a model without colors, half of the objectives have the signs of a sum of its rows. Those
    point to a vertex where the rows meet, as the edges of an odd hole do.
    """
    if isinstance(P, Polytope) and isinstance(P.model, ColoringModel):
        return P.model.random_objective(P.variables, P.feasible_k[-1], rng)
    if P.rows and rng.random() < 0.5:
        rows = rng.sample(P.rows, rng.randint(1, len(P.rows)))
        total = P.sum(row.excess for _, row in rows if isinstance(row, Inequality)).vector()
        return [*((c > 0) - (c < 0) for c in total[:-1]), 0]
    count = P.variables.count
    objective = [0] * (count + 1)
    for i in rng.sample(range(count), rng.randint(2, count)):
        objective[i] = rng.choice(SMALL_COEFFICIENTS) * rng.choice((1, 1, 1, -1))
    return objective
