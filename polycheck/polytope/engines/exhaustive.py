"""The part that the scan shares with the engines that go through a list of points."""

from abc import abstractmethod
from collections.abc import Callable, Sequence
from functools import cached_property

from polycheck.inequalities.variables import Values, Variables
from polycheck.polytope.engines.protocol import AffineHull, Bounds, Engine, Finding, Goal
from polycheck.support.algebra import Vector, dot
from polycheck.support.elimination import Span, sparse


class Exhaustive(Engine):
    """An engine that goes through all points or all partitions, and so leaves nothing undecided.

    A subclass supplies ``find``, ``maximize`` and the two abstract methods below.
    """

    variables: Variables

    @abstractmethod
    def partition_counts(self) -> dict[int, int]:
        """Return the number of partitions into k classes, for each k from 1 to n."""

    @abstractmethod
    def face(self, vector: Vector, columns: Sequence[int]) -> AffineHull | None:
        """Return the affine hull of the face of ``vector <= 0``, or None if that is invalid.

        Its equations use only the ``columns``. These must determine every variable on the polytope,
        and end with the constant's column.
        """

    def is_empty(self) -> bool:
        return not self.feasible_k()

    def feasible_k(self) -> tuple[int, ...]:
        return tuple(k for k, count in self.partition_counts().items() if count)

    def counterexample(self, vector: Vector) -> Values | None:
        best = self.maximize(vector)
        return best if dot(vector, self.variables.point(best)) > 0 else None

    def affine_hull(self) -> AffineHull:
        return self._affine_hull

    def decide(self, vector: Vector, goal: Goal) -> Finding:
        polytope = self._affine_hull
        if face := self.face(vector, self._columns):
            return Finding(True, polytope, face)
        if goal < Goal.REPORT:
            return Finding(False, polytope)
        return Finding(False, polytope, counterexample=self.maximize(vector), is_worst=True)

    def face_dimensions(self, vectors: Sequence[Vector]) -> list[int | None]:
        """Return the dimension of the face of each ``vector <= 0``, or None if it is invalid."""
        faces = (self.face(vector, self._columns) for vector in vectors)
        return [face and face.dimension.lower for face in faces]

    @cached_property
    def _affine_hull(self) -> AffineHull:
        """The affine hull of the polytope, which is the face of 0 <= 0."""
        length = self.variables.count + 1
        polytope = self.face([0] * length, range(length))
        assert polytope is not None
        return polytope

    @cached_property
    def _columns(self) -> list[int]:
        """The positions of variables that determine all others, followed by the constant's."""
        dependent = set(Span(self._affine_hull.equations).pivots)
        return [i for i in range(self.variables.count + 1) if i not in dependent]


def exact_hull(
    columns: Sequence[int], equations: list[Vector], points: Callable[[], Sequence[Values]]
) -> AffineHull:
    """Return the affine hull that some independent equations in ``columns`` define."""
    dimension = len(columns) - 1 - len(equations)
    return AffineHull(Bounds(dimension, dimension), list(map(sparse, equations)), points)
