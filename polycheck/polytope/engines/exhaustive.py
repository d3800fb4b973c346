"""What the engines share that go through all partitions or all points. They leave nothing open."""

from abc import abstractmethod
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

from polycheck.inequalities.variables import Values, Variables
from polycheck.polytope.engines.protocol import Bounds, Engine, Finding, Flat, Goal
from polycheck.support.algebra import Vector, dot
from polycheck.support.elimination import Span, sparse


class FaceBasis(NamedTuple):
    """An affine basis of a face's points, and a basis of its equations."""

    basis: Sequence[Values]
    equations: list[Vector]


class Exhaustive(Engine):
    """An engine, from ``find``, ``maximize`` and the two methods below."""

    variables: Variables

    @abstractmethod
    def partition_counts(self) -> dict[int, int]:
        """The number of partitions into k classes, for k = 1..n."""

    @abstractmethod
    def face(self, vector: Vector, columns: Sequence[int]) -> FaceBasis | None:
        """The face of ``vector <= 0``, or None if that is invalid.

        The equations are in ``columns``, which must determine every variable on the polytope.
        """

    def is_empty(self) -> bool:
        return not self.feasible_k()

    def feasible_k(self) -> tuple[int, ...]:
        return tuple(k for k, count in self.partition_counts().items() if count)

    def counterexample(self, vector: Vector) -> Values | None:
        best = self.maximize(vector)
        return best if dot(vector, self.variables.point(best)) > 0 else None

    def affine_hull(self) -> Flat:
        return self._affine_hull

    def decide(self, vector: Vector, goal: Goal) -> Finding:
        polytope = self._affine_hull
        if face := self._flat(vector, self._columns):
            return Finding(True, polytope, face)
        if goal < Goal.REPORT:
            return Finding(False, polytope)
        return Finding(False, polytope, counterexample=self.maximize(vector), worst=True)

    def face_dimensions(self, vectors: Sequence[Vector]) -> list[int | None]:
        """For each ``vector <= 0``, the dimension of its face, or None if it is invalid."""
        faces = (self._flat(vector, self._columns) for vector in vectors)
        return [face and face.dimension.lower for face in faces]

    def _flat(self, vector: Vector, columns: Sequence[int]) -> Flat | None:
        face = self.face(vector, columns)
        return face and flat(columns, face.equations, lambda: face.basis)

    @cached_property
    def _affine_hull(self) -> Flat:
        """The polytope is the face of 0 <= 0."""
        length = self.variables.count + 1
        polytope = self._flat([0] * length, range(length))
        assert polytope is not None
        return polytope

    @cached_property
    def _columns(self) -> list[int]:
        dependent = set(Span(self._affine_hull.equations).pivots)
        return [i for i in range(self.variables.count + 1) if i not in dependent]


def flat(
    columns: Sequence[int], equations: list[Vector], points: Callable[[], Sequence[Values]]
) -> Flat:
    """The solutions of some independent equations in ``columns``, the last being the constant's."""
    dimension = len(columns) - 1 - len(equations)
    return Flat(Bounds(dimension, dimension), list(map(sparse, equations)), points)
