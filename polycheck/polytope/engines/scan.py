"""The partition scan, which serves small graphs. docs/mathematics.md says why it is exact.

The scan itself is in C++. This module passes it integers of any size, and finishes in Python the
rare face whose equations outgrow the native integers.
"""

import struct
from collections.abc import Sequence

from polycheck._native import loops
from polycheck.inequalities.variables import Values, Variables
from polycheck.polytope.engines.exhaustive import Exhaustive, exact_hull
from polycheck.polytope.engines.protocol import AffineHull
from polycheck.support.algebra import Vector, combine, dot, null_space
from polycheck.support.limits import poll

LARGEST_NATIVE_ENTRY = 2**27  # Equations with larger entries are finished in Python's integers.
_TOO_LARGE = -2  # The native count of equations is this if some entry was larger.


class Scan(Exhaustive):
    """An engine for the assignment model that solves one assignment problem for each partition."""

    def __init__(self, variables: Variables, partitions: loops.Partitions) -> None:
        self.variables, self._partitions = variables, partitions

    def partition_counts(self) -> dict[int, int]:
        return {k: self._partitions.count(k) for k in range(1, self.variables.n + 1)}

    def maximize(self, vector: Vector) -> Values:
        return self._partitions.maximize(_limbs(vector), poll)

    def find(self, vector: Vector, k: int) -> Values | None:
        return self._partitions.find(_limbs(vector), k, poll)

    def face(self, vector: Vector, columns: Sequence[int]) -> AffineHull | None:
        face = self._partitions.face(_limbs(vector), columns, LARGEST_NATIVE_ENTRY, poll)
        if face is None:
            return None
        basis, equations = face
        if equations is None:
            equations = self._complete(vector, columns, basis)
        return exact_hull(columns, equations, lambda: basis)

    def face_dimensions(self, vectors: Sequence[Vector]) -> list[int | None]:
        columns = self._columns
        try:
            counts = self._partitions.count_equations(vectors, columns, LARGEST_NATIVE_ENTRY, poll)
        except TypeError:  # A coefficient has more than 64 bits.
            return super().face_dimensions(vectors)
        found = [None if count < 0 else len(columns) - 1 - count for count in counts]
        for number, count in enumerate(counts):
            if count == _TOO_LARGE:
                (found[number],) = super().face_dimensions([vectors[number]])
        return found

    def _complete(
        self, vector: Vector, columns: Sequence[int], basis: list[list[int]]
    ) -> list[Vector]:
        """Extend ``basis`` in place to an affine basis of the face, and return its equations.

        Each equation of the colorings so far either holds on the face, or yields another coloring.
        """
        proved: list[Vector] = []
        while True:
            points = [self.variables.point(colors) for colors in basis]
            equations = null_space(points, columns, len(vector))
            for equation in equations:
                if equation in proved:
                    continue
                if colors := self._tight_coloring_breaking(vector, equation):
                    basis.append(list(colors))
                    break
                proved.append(equation)
            else:
                return equations

    def _tight_coloring_breaking(self, vector: Vector, equation: Vector) -> Values | None:
        weight = 2 * sum(map(abs, equation)) + 1  # Leaving the face costs more than it can gain.
        for sign in (1, -1):
            poll()
            colors = self.maximize(combine(weight, vector, sign, equation))
            if dot(equation, self.variables.point(colors)):
                return colors
        return None


def _limbs(vector: Vector) -> Sequence[int]:
    """Split each entry into signed 64-bit limbs, enough for all numbers of the assignment problems.

    With s the sum of the absolute coefficients, the dual objective starts at s or less and ends at
    -s or more, so no dual moves by more than 2s. Every sum formed stays below 32s.
    """
    width = (sum(map(abs, vector)).bit_length() + 6) // 64 + 1
    if width == 1:
        return vector
    packed = b"".join(entry.to_bytes(8 * width, "little", signed=True) for entry in vector)
    return struct.unpack(f"<{len(vector) * width}q", packed)
