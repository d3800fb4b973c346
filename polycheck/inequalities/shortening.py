"""Shortening a linear form for people to read, by adding multiples of equations.

The search is a heuristic, but each result equals its input exactly wherever the equations hold, up
to a positive factor.
"""

from collections.abc import Callable, Sequence

from polycheck.inequalities.variables import Variables
from polycheck.support.algebra import Vector, primitive
from polycheck.support.elimination import SparseRow, sparse

_PLAIN_PASSES = 4
_MOST_PASSES = 24
_MOST_FURTHER_MULTIPLIERS = 6


def size(vector: Sequence[int]) -> tuple[int, int, int]:
    """Return a key that prefers few variables, then small coefficients, then positive ones."""
    coefficients = vector[:-1]
    return len(coefficients) - coefficients.count(0), sum(map(abs, vector)), -sum(coefficients)


class Sparsifier:
    """A function that shortens a linear form by adding multiples of the equations ``moves``.

    ``cost`` ranks forms, or the parts of them that one equation touches. By default it is
    :func:`size`.
    """

    def __init__(
        self,
        variables: Variables,
        moves: Sequence[SparseRow],
        cost: Callable[[SparseRow], tuple[int, ...]] | None = None,
    ) -> None:
        self._cost = cost or self._size
        self._constant = variables.count
        # An equation across vertices pays only after each vertex's own equation has followed it.
        self._crossing = [
            move for move in moves if len(set(map(variables.owner, move)) - {None}) > 1
        ]
        self._local = [move for move in moves if move not in self._crossing]

    def __call__(self, vector: Sequence[int]) -> Vector:
        best = self._descend(list(vector))
        for move in self._crossing:
            start = best
            for multiplier in sorted(_cancelling(start, move) | self._smallest_coefficients(start)):
                trial = self._descend(_shifted(start, move, multiplier))
                best = min(best, trial, key=lambda form: self._cost(sparse(form)))
        return primitive(best)

    def _smallest_coefficients(self, vector: Vector) -> set[int]:
        """Return the smallest coefficients with both signs, which may make others equal to them."""
        values = {c for c in vector[: self._constant] if c}
        return set(sorted(values | {-c for c in values}, key=abs)[:_MOST_FURTHER_MULTIPLIERS])

    def _descend(self, vector: Vector) -> Vector:
        """Add the best multiple of each equation in turn, for a bounded number of passes.

        With large coefficients, two equations can take turns at lowering them by 1. So after the
        first passes, the whole change that a pass made is repeated for as long as that pays.
        """
        for number in range(_MOST_PASSES):
            before = vector
            for move in self._local:
                if multipliers := _cancelling(vector, move):
                    best = min(
                        [0, *sorted(multipliers)], key=lambda m: self._after(vector, move, m)
                    )
                    if best:
                        vector = _shifted(vector, move, best)
            if vector == before:
                break
            if number >= _PLAIN_PASSES:
                change = sparse([new - old for new, old in zip(vector, before, strict=True)])
                vector = self._repeat(vector, change)
        return vector

    def _repeat(self, vector: Vector, change: SparseRow) -> Vector:
        """Add the best multiple of a change, among those that bring some term close to zero."""
        counts = {0, *(-vector[i] // c for i, c in change.items())}
        best = min(sorted(counts, key=abs), key=lambda m: self._after(vector, change, m))
        return _shifted(vector, change, best)

    def _after(self, vector: Vector, move: SparseRow, multiplier: int) -> tuple[int, ...]:
        """Return the cost of the entries that a move touches, after a multiple of it is added."""
        return self._cost({i: vector[i] + multiplier * c for i, c in move.items()})

    def _size(self, terms: SparseRow) -> tuple[int, ...]:
        return size([*terms.values()] if self._constant in terms else [*terms.values(), 0])


def _cancelling(vector: Vector, move: SparseRow) -> set[int]:
    """Return the non-zero multiples of an equation that cancel some coefficient."""
    return {-vector[i] // c for i, c in move.items() if vector[i] % c == 0} - {0}


def _shifted(vector: Vector, move: SparseRow, multiplier: int) -> Vector:
    shifted = vector.copy()
    for i, entry in move.items():
        shifted[i] += multiplier * entry
    return shifted
