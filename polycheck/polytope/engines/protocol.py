"""What a polytope asks of an engine, and the form of the answers.

Every answer is exact. An engine that is stopped early answers with bounds, which still hold.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import Literal, NamedTuple, Protocol, TypeAlias

from polycheck.inequalities.variables import Values
from polycheck.support.algebra import Vector
from polycheck.support.elimination import SparseRow

VerdictKind: TypeAlias = Literal[
    "invalid", "facet", "lower face", "empty face", "equation", "undecided"
]


class Goal(IntEnum):
    """How much a caller wants to know about an inequality. Each goal includes the earlier ones."""

    KIND = 0
    """The kind of verdict."""
    DIMENSION = 1
    """The exact dimension of a valid inequality's face."""
    REPORT = 2
    """The polytope's exact dimension, and a point that violates an invalid inequality most."""


class Bounds(NamedTuple):
    """Proved bounds on a dimension."""

    lower: int
    upper: int

    @property
    def exact(self) -> int | None:
        """The dimension if the bounds meet, and otherwise None."""
        return self.lower if self.lower == self.upper else None

    def __str__(self) -> str:
        return f"{self.lower} to {self.upper}" if self.exact is None else str(self.exact)


class AffineHull(NamedTuple):
    """What is proved about the affine hull of a polytope or of a face.

    The ``equations`` hold on it and are independent, so they bound its dimension from above. Those
    of a face are independent of the polytope's too. ``points()`` lists affinely independent points
    in it, which bound the dimension from below. It is a function because the list is costly and
    seldom needed. Where the bounds meet at 0 or more, both lists are bases.
    """

    dimension: Bounds
    equations: Sequence[SparseRow] = ()
    points: Callable[[], Sequence[Values]] = list


@dataclass(frozen=True, eq=False)
class Finding:
    """What an engine has proved about one inequality.

    ``valid`` is None if validity is undecided, and only a valid inequality has a ``face``.
    """

    valid: bool | None
    polytope: AffineHull
    face: AffineHull | None = None
    counterexample: Values | None = None
    is_worst: bool = False
    """Whether it is proved that no point violates the inequality more than the counterexample."""
    codimension: int = 0
    """A lower bound on dim P - dim F, which may be known even if neither dimension is."""

    @property
    def kind(self) -> VerdictKind:
        """The verdict in a word or two. It follows from the bounds, often before they meet."""
        if self.face is None:
            return "undecided" if self.valid is None else "invalid"
        face, polytope = self.face.dimension, self.polytope.dimension
        if face.upper == -1:
            return "empty face"
        if face.lower == polytope.upper:
            return "equation"
        if face.lower < 0:
            return "undecided"  # The face may still be empty.
        if self._least_codimension > 1:
            return "lower face"
        is_facet = face.lower == polytope.upper - 1 and self._least_codimension == 1
        return "facet" if is_facet else "undecided"

    @property
    def is_facet(self) -> bool | None:
        """Whether the inequality is valid and defines a facet, or None if that is undecided."""
        if self.kind == "undecided":
            return False if self._least_codimension > 1 else None
        return self.kind == "facet"

    @property
    def face_dimension(self) -> int | None:
        """The face's dimension, or None if the inequality is invalid or only bounds are known."""
        return self.face and self.face.dimension.exact

    def meets(self, goal: Goal) -> bool:
        """Tell whether everything that the goal asks for is known."""
        if goal == Goal.REPORT and self.polytope.dimension.exact is None:
            return False
        if self.valid is False:
            return self.is_worst or goal < Goal.REPORT
        return self.kind != "undecided" and (goal == Goal.KIND or self.face_dimension is not None)

    @property
    def _least_codimension(self) -> int:
        if self.face is None:
            return 0
        return max(self.codimension, self.polytope.dimension.lower - self.face.dimension.upper)


class Engine(Protocol):
    """An exact method for the questions about one polytope.

    A linear form is given as a vector, and a point by its values: see :class:`Variables`. At a time
    limit, :meth:`decide` may return what it has proved, and the other methods raise
    :class:`TimeLimitError`. The last four methods need a polytope that is not empty.
    """

    def is_empty(self) -> bool:
        """Tell whether the polytope has no point."""

    def feasible_k(self) -> tuple[int, ...]:
        """Return the numbers of colors that the colorings have, in rising order."""

    def find(self, vector: Vector, k: int) -> Values | None:
        """Return a coloring with k colors at which a form is at least zero, if there is one.

        k must be from 1 to n.
        """

    def maximize(self, vector: Vector) -> Values:
        """Return a point that maximizes a linear form."""

    def counterexample(self, vector: Vector) -> Values | None:
        """Return a point that violates ``vector <= 0``, if there is one."""

    def affine_hull(self) -> AffineHull:
        """Return the affine hull of the polytope, with its exact dimension."""

    def decide(self, vector: Vector, goal: Goal) -> Finding:
        """Decide whether ``vector <= 0`` is valid, and find out what the goal asks for."""
