"""What a polytope asks of an engine. Every answer is exact, and what is not proved says so."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import Literal, NamedTuple, Protocol, TypeAlias

from polycheck.inequalities.variables import Values
from polycheck.support.algebra import Vector
from polycheck.support.elimination import SparseRow

Kind: TypeAlias = Literal["invalid", "facet", "lower face", "empty face", "equation", "undecided"]


class Goal(IntEnum):
    """How much is wanted of a decision. Each includes those before it."""

    KIND = 0
    DIMENSION = 1  # The face's exact dimension.
    REPORT = 2  # For an invalid inequality too: the polytope's dimension and the worst point.


class Bounds(NamedTuple):
    """Proved bounds on a dimension."""

    lower: int
    upper: int

    @property
    def exact(self) -> int | None:
        """The dimension, if the bounds meet."""
        return self.lower if self.lower == self.upper else None

    def __str__(self) -> str:
        return f"{self.lower} to {self.upper}" if self.exact is None else str(self.exact)


class Flat(NamedTuple):
    """An affine hull from both sides. Where the bounds meet at 0 or more, both lists are bases.

    ``equations`` hold on it, and are independent; a face's are so modulo the polytope's.
    ``points()`` lie in it and are affinely independent.
    """

    dimension: Bounds
    equations: Sequence[SparseRow] = ()
    points: Callable[[], Sequence[Values]] = list


@dataclass(frozen=True, eq=False)
class Finding:
    """What is proved about one inequality. Only a valid one has a ``face``."""

    valid: bool | None
    polytope: Flat
    face: Flat | None = None
    counterexample: Values | None = None
    worst: bool = False  # Whether no point violates the inequality more.
    codimension: int = 0  # A lower bound that may be known though the polytope's dimension is not.

    @property
    def kind(self) -> Kind:
        """The verdict in a word or two."""
        if self.face is None:
            return "undecided" if self.valid is None else "invalid"
        (lower, upper), most = self.face.dimension, self.polytope.dimension.upper
        if upper == -1:
            return "empty face"
        if lower == most:
            return "equation"
        if lower >= 0 and self._least_codimension > 1:
            return "lower face"
        return "facet" if lower == most - 1 >= 0 and self._least_codimension else "undecided"

    @property
    def is_facet(self) -> bool | None:
        """Whether the inequality is valid and defines a facet, if that is known."""
        if self.kind == "undecided":
            return False if self._least_codimension > 1 else None
        return self.kind == "facet"

    @property
    def face_dimension(self) -> int | None:
        """None if the inequality is invalid, or if only bounds are known."""
        return self.face and self.face.dimension.exact

    def meets(self, goal: Goal) -> bool:
        """Whether nothing that the goal asks for is left open."""
        if goal == Goal.REPORT and self.polytope.dimension.exact is None:
            return False
        if self.valid is False:
            return self.worst or goal < Goal.REPORT
        return self.kind != "undecided" and (goal == Goal.KIND or self.face_dimension is not None)

    @property
    def _least_codimension(self) -> int:
        if self.face is None:
            return 0
        return max(self.codimension, self.polytope.dimension.lower - self.face.dimension.upper)


class Engine(Protocol):
    """Answers for all points of a polytope.

    A linear form is a vector and a point is its values: see :class:`Variables`. At a time limit
    :meth:`decide` may return what it has proved. Otherwise a :class:`TimeLimitError` is raised.
    The last four methods need a polytope that is not empty.
    """

    def is_empty(self) -> bool:
        """Whether there is no point."""

    def feasible_k(self) -> tuple[int, ...]:
        """The numbers of colors that the colorings have, in rising order."""

    def find(self, vector: Vector, k: int) -> Values | None:
        """A coloring with k colors, 1 to n, at which a form is at least zero, if there is one."""

    def maximize(self, vector: Vector) -> Values:
        """A point that maximizes a linear form."""

    def counterexample(self, vector: Vector) -> Values | None:
        """A point that violates ``vector <= 0``, if there is one."""

    def affine_hull(self) -> Flat:
        """The polytope's, with its exact dimension."""

    def decide(self, vector: Vector, goal: Goal) -> Finding:
        """Whether ``vector <= 0`` is valid, and its face."""
