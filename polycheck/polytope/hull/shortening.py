"""Sparse forms of many facets at once.

``Polytope.simplify`` takes one form of any size and a millisecond. A hull has up to millions of
small ones, so here each step of the same descent works on an array.
"""

import numpy as np
from numpy.typing import NDArray

from polycheck.polytope.polytope import Polytope

_SMALL_MULTIPLIERS = (-3, -2, -1, 1, 2, 3)


def shorten(P: Polytope, vectors: NDArray) -> NDArray:
    """Each row, plus the multiples of the polytope's equations that leave it the fewest terms."""
    if np.abs(vectors).max(initial=0) >= 2**15:
        return vectors
    equations = np.array([equation.vector() for equation in P.equations])
    vertices = equations[:, : P.n**2].reshape(-1, P.n, P.n).any(axis=2).sum(axis=1)
    local, crossing = equations[vertices <= 1], equations[vertices > 1]
    best = _descend(vectors.T.astype(np.int64), local)  # A column for each vector.
    # An equation across vertices pays only after each vertex's own equation has followed it.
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
    """For each variable of an equation, the multipliers that cancel it if its coefficient is ±1."""
    support = np.flatnonzero(equation[:-1])
    return np.asarray(-columns[support] * np.sign(equation[support, None]))


def _cost(columns: NDArray) -> NDArray:
    """Few variables, then small coefficients, then positive ones. The last row is the constant."""
    terms = columns[:-1]
    return np.asarray(
        ((terms != 0).sum(axis=0) << 50) + (np.abs(columns).sum(axis=0) << 25) - terms.sum(axis=0)
    )
