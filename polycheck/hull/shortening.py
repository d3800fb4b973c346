"""Rewriting many facets at once with few terms, by adding multiples of equations.

``Polytope.simplify`` does this for one inequality with coefficients of any size, in about a
millisecond. A hull can have millions of facets with small coefficients, so here each step of the
same greedy descent works on a whole array of them.
"""

import numpy as np
from numpy.typing import NDArray

_SMALL_MULTIPLIERS = (-3, -2, -1, 1, 2, 3)
_LARGE = 2**15  # Coefficients of this size leave too little room in the 64 bits of a score.


def shorten(vectors: NDArray, local: NDArray, crossing: NDArray) -> NDArray:
    """Add to each vector the multiples of some equations that leave it the fewest terms found.

    A ``local`` equation is tried by itself. A ``crossing`` equation tends to add terms, and pays
    only once the local ones have been applied again, so it is judged after that. If any coefficient
    is large, the vectors are returned as they are.
    """
    if max(np.abs(rows).max(initial=0) for rows in (vectors, local, crossing)) >= _LARGE:
        return vectors
    local, crossing = local.astype(np.int64), crossing.astype(np.int64)
    best = _descend(vectors.T.astype(np.int64), local)  # A column for each vector.
    for equation in crossing:
        start = best
        for multiplier in (*_cancelling(start, equation), *_SMALL_MULTIPLIERS):
            trial = _descend(start + equation[:, None] * multiplier, local)
            best = np.where(_cost(trial) < _cost(best), trial, best)
    return np.asarray((best // np.gcd.reduce(best)).T)


def _descend(columns: NDArray, equations: NDArray) -> NDArray:
    """Add the best multiple of each equation in turn, in place. A second round settles ties."""
    for equation in (*equations, *equations):
        support = [*np.flatnonzero(equation[:-1]), -1]
        multipliers = np.vstack([np.zeros_like(columns[0]), _cancelling(columns, equation)])
        trials = columns[support, None] + equation[support, None, None] * multipliers
        columns[support] = trials[:, _cost(trials).argmin(axis=0), np.arange(columns.shape[1])]
    return columns


def _cancelling(columns: NDArray, equation: NDArray) -> NDArray:
    """For each variable of an equation, return the multiplier that cancels it in each column.

    The multiplier is right if the variable has the coefficient ±1 in the equation.
    """
    support = np.flatnonzero(equation[:-1])
    return np.asarray(-columns[support] * np.sign(equation[support, None]))


def _cost(columns: NDArray) -> NDArray:
    """Score each column, in which the last row is the constant. A lower score is better.

    The number of variables decides first, then the sum of the coefficients' absolute values, and
    then a preference for positive coefficients.
    """
    terms = columns[:-1]
    count, size = (terms != 0).sum(axis=0), np.abs(columns).sum(axis=0)
    return np.asarray((count << 50) + (size << 25) - terms.sum(axis=0))
