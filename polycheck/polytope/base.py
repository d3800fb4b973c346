"""The questions that every 0/1 polytope answers, whether or not its points are colorings.

Users pass inequalities and get colorings as dicts. Within the package, a linear form is a *vector*
of integers with an entry for each variable and a last one for the constant.
"""

import functools
from collections.abc import Iterable, Sequence
from functools import cached_property
from numbers import Real
from typing import TYPE_CHECKING, Any, cast

from polycheck.inequalities.equations import readable_basis
from polycheck.inequalities.linear import (
    Equation,
    Expression,
    Inequality,
    Operand,
    Relation,
    require_same_variables,
)
from polycheck.inequalities.notation import Number
from polycheck.inequalities.shortening import Sparsifier, size
from polycheck.inequalities.variables import Coloring
from polycheck.models.model import MAX_ENTRIES, MAX_POINTS, Formulation, Points
from polycheck.polytope.engines.exhaustive import Exhaustive
from polycheck.polytope.engines.protocol import AffineHull, Bounds, Engine, Finding, Goal
from polycheck.polytope.variant import Variant
from polycheck.polytope.verdict import Verdict
from polycheck.statements.inequality_parser import parse_inequality
from polycheck.support.algebra import Vector, combine, echelon, primitive
from polycheck.support.elimination import dense, sparse
from polycheck.support.errors import InputError, TimeLimitError, excerpt, option

if TYPE_CHECKING:
    from polycheck.polytope.symmetry.group import Symmetry


class BasePolytope:
    """The convex hull of some 0/1 points.

    ``variant`` says which points these are, and ``engine`` answers the questions about them. In
    this class the model lists the points, and :class:`Polytope` adds the engines that need no list.
    Where a method speaks of a coloring, a model without colors gives a dict from the name of each
    variable to its value.

    A polytope may be empty. Its dimension is then -1, and every inequality is valid and has an
    empty face.
    """

    adjacency: Sequence[int] = ()
    """The neighbors of each vertex as a bit set, if there is a graph."""

    def __init__(
        self, variant: Variant, formulation: Formulation, max_points: int | None = None
    ) -> None:
        self.variant, self.model = variant, variant.model
        self.variables, self.rows = formulation.variables, formulation.rows
        self._list_points = formulation.points
        most = min(MAX_POINTS, MAX_ENTRIES // max(1, self.variables.count))
        self.max_points = most if max_points is None else _whole_limit(max_points)

    @cached_property
    def engine(self) -> Engine:
        """The exact method that answers the questions about this polytope."""
        from polycheck.polytope.engines.listed import ListedPoints

        return ListedPoints(self.variables, self._points)

    @cached_property
    def is_exhaustive(self) -> bool:
        """Whether the engine goes through all points or partitions, so that it can count them."""
        return isinstance(self.engine, Exhaustive)

    @cached_property
    def is_empty(self) -> bool:
        """Whether the polytope has no point."""
        return self.engine.is_empty()

    @property
    def coloring_count(self) -> int:
        """The number of points, each of which is a vertex of the polytope."""
        return len(self._points)

    def points(self) -> Points:
        """Return an array with a 0/1 row for each point, and a column for each variable."""
        return self._points.copy()

    @cached_property
    def _points(self) -> Points:
        assert self._list_points is not None
        return self._list_points(self.max_points)

    @cached_property
    def symmetry(self) -> "Symmetry":
        """A group of permutations of the variables that map the polytope to itself.

        It takes each row of the model that defines a facet to another such row. So either all
        facets of an orbit are rows of the model, or none is.
        """
        from polycheck.polytope.symmetry.listed import ListedSymmetry

        find_group = functools.partial(
            ListedSymmetry, self.variables, self._equation_rows, self.points()
        )
        symmetry = find_group()
        rows = {symmetry.normal(row): row for _, row in self.rows if isinstance(row, Inequality)}
        if symmetry.keeps(rows):
            return symmetry
        facets = {normal for normal, row in rows.items() if self.decide(row.vector()).is_facet}
        return symmetry if symmetry.keeps(facets) else find_group(kept=sorted(facets))

    def __repr__(self) -> str:
        return str(self.variant)

    # Writing inequalities.

    def sum(self, terms: Iterable[Operand]) -> Expression:
        """Return the sum of some terms.

        Unlike Python's ``sum``, it is an expression even if there are no terms, and it stays quick
        if there are many.
        """
        return Expression(self.variables, {}).plus(terms)

    def parse(self, text: str) -> Inequality:
        """Read an inequality from text such as ``x[0,1] + x[1,1] <= w[1]``."""
        return parse_inequality(text, self)

    def from_sympy(self, relation: Any) -> Relation:
        """Convert a SymPy inequality or equation to one in this polytope's variables."""
        from polycheck.statements.from_sympy import relation_from_sympy

        return relation_from_sympy(relation, self.variables)

    def own(self, inequality: Inequality | str) -> Inequality:
        """Make an argument into an inequality in this polytope's variables, or refuse it."""
        if isinstance(inequality, str):
            return self.parse(inequality)
        if type(inequality).__module__.startswith("sympy."):
            return self.own(cast(Inequality, self.from_sympy(inequality)))
        if isinstance(inequality, Equation):
            raise InputError("this is an equation; check its two halves, with <= and >=")
        if not isinstance(inequality, Inequality):
            raise InputError(
                f"expected an inequality in {self.variables.legend}, not {excerpt(inequality)}"
            )
        require_same_variables(self.variables, inequality.variables)
        return inequality

    # The affine hull.

    @cached_property
    def affine_hull(self) -> AffineHull:
        """The polytope's affine hull: its dimension, and bases of its equations and its points."""
        if self.is_empty:
            return AffineHull(Bounds(-1, -1), [{i: 1} for i in range(self.variables.count + 1)])
        return self.engine.affine_hull()

    @cached_property
    def _equation_rows(self) -> list[Vector]:
        return [dense(row, self.variables.count + 1) for row in self.affine_hull.equations]

    @property
    def dimension(self) -> int:
        """The dimension of the polytope, which is -1 if it is empty.

        It is computed from the points, and never taken from a formula.
        """
        return self.affine_hull.dimension.lower

    @cached_property
    def equations(self) -> list[Equation]:
        """A basis of the equations that hold on the whole polytope, or 0 = 1 if it is empty."""
        if self.is_empty:
            return [self.sum(()) == 1]
        rows = [sparse(row.vector()) for _, row in self.rows if isinstance(row, Equation)]
        return readable_basis(self.variables, self.affine_hull.equations, preferred=rows)

    @cached_property
    def coordinates(self) -> list[int]:
        """The positions of ``dimension`` variables that determine all others on the polytope."""
        return [i for i in range(self.variables.count) if i not in self._echelon]

    @cached_property
    def _echelon(self) -> dict[int, Vector]:
        return echelon(self._equation_rows)

    # Inequalities.

    def maximize(self, objective: Expression) -> tuple[Number, Coloring]:
        """Return the exact maximum of an expression, and a coloring that attains it."""
        objective = self.sum([objective])
        if self.is_empty:
            raise InputError(f"there is no maximum, since {self} is empty")
        coloring = self.variables.coloring(self.engine.maximize(objective.vector()))
        return objective.value(coloring), coloring

    def counterexample(self, inequality: Inequality | str) -> Coloring | None:
        """Return a coloring that violates an inequality, or None if the inequality is valid.

        This is quicker than :meth:`check`, since it finds no dimension.
        """
        vector = self.own(inequality).vector()
        values = None if self.is_empty else self.engine.counterexample(vector)
        return None if values is None else self.variables.coloring(values)

    def check(self, inequality: Inequality | str, *, partial: bool = False) -> Verdict:
        """Decide whether an inequality is valid, and find the dimension of its face.

        The inequality may be given as text. If the time runs out before the kind of verdict is
        known, :class:`LimitError` is raised. With ``partial=True``, the verdict is returned all the
        same, and has None for whatever was not proved.
        """
        inequality = self.own(inequality)
        finding = self.decide(inequality.vector(), Goal.REPORT)
        verdict = Verdict(inequality, finding, self.variant, self.adjacency)
        if verdict.kind == "undecided" and not partial:
            raise out_of_time(verdict.headline())
        return verdict

    def decide(self, vector: Vector, goal: Goal = Goal.DIMENSION) -> Finding:
        """Work on ``vector <= 0`` until the goal is met or time runs out, and return the result."""
        if self.is_empty:
            return Finding(True, self.affine_hull, AffineHull(Bounds(-1, -1)))
        return self.engine.decide(vector, goal)

    def face_equations(self, vector: Vector) -> list[Vector] | None:
        """Return the equations that the face of ``vector <= 0`` adds, or None if that is invalid.

        They form a basis, so each lowers the dimension by one. They are written in
        :attr:`coordinates`.
        """
        columns = [*self.coordinates, self.variables.count]
        finding = self.decide(vector)
        if finding.kind == "empty face" and not self.is_empty:
            return [dense({i: 1}, len(vector)) for i in columns]
        if not finding.meets(Goal.DIMENSION):
            raise out_of_time("A face's dimension is not known.")
        face = finding.face
        return face and [self.reduce(dense(row, len(vector))) for row in face.equations]

    def simplify(self, inequality: Inequality | str) -> Inequality:
        """Return a short inequality in integers that is equivalent to this one on the polytope.

        The two differ only by a positive factor and by equations of the polytope.
        """
        vector = self.own(inequality).vector()
        reduced = self.reduce(vector)
        starts = [vector] if reduced == vector else [vector, reduced]
        shortest = min(map(self._sparsifier, starts), key=size)
        return Inequality.from_vector(self.variables, shortest)

    def reduce(self, vector: Vector) -> Vector:
        """Rewrite a linear form in :attr:`coordinates` alone, up to a positive factor."""
        for pivot, row in self._echelon.items():
            if vector[pivot]:
                vector = combine(row[pivot], vector, -vector[pivot], row)
        return primitive(vector)

    @cached_property
    def _sparsifier(self) -> Sparsifier:
        return Sparsifier(
            self.variables, [sparse(equation.vector()) for equation in self.equations]
        )


def _whole_limit(limit: float) -> int:
    """Turn a user's limit on points or partitions, such as 1e8, into an integer that C++ takes."""
    if not (isinstance(limit, Real) and limit >= 0):
        raise InputError(f"max_partitions is a number, 0 or more, not {excerpt(limit)}")
    return int(min(limit, 2**63))


def out_of_time(proved: str) -> TimeLimitError:
    """Return the error for a question left open. ``proved`` says in a sentence what is known."""
    return TimeLimitError(f"the time ran out; raise it with {option('--time-limit')}. {proved}")
