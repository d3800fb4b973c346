"""The result of checking an inequality, as the user reads it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from polycheck.inequalities.equations import readable_basis
from polycheck.inequalities.linear import Equation, Inequality
from polycheck.inequalities.notation import (
    coloring_json,
    coloring_math,
    number_latex,
    number_text,
)
from polycheck.inequalities.variables import Coloring
from polycheck.polytope.engines.protocol import Finding, VerdictKind
from polycheck.polytope.variant import Variant, heading
from polycheck.support.document import ByMedium, Display, Math, Paragraph, Part, Presentable
from polycheck.support.elimination import sparse
from polycheck.support.errors import LimitError
from polycheck.support.limits import no_time_limit

if TYPE_CHECKING:
    from polycheck.polytope.witnesses.report import Witnesses

_MOST_EQUATIONS_IN_FULL = 12


@dataclass(frozen=True, eq=False, repr=False)
class Verdict(Presentable):
    """What is proved about one inequality on one polytope, as :meth:`Polytope.check` returns it.

    A verdict prints as a short report, and :meth:`latex` gives that report for a paper. In an
    ``if``, it is true if the inequality is valid.

    >>> import networkx as nx
    >>> from polycheck import Polytope
    >>> verdict = Polytope(nx.cycle_graph(5)).check("x[0,4] <= w[4]")
    >>> verdict.kind, verdict.face_dimension, verdict.dimension
    ('lower face', 17, 21)

    An invalid inequality comes with a :attr:`counterexample`. A valid one has :attr:`witnesses` for
    the dimension of its face, and a lower face has the :attr:`equations` that keep it from being a
    facet. If the time ran out, an attribute is None where its answer was not proved.
    """

    inequality: Inequality
    finding: Finding
    variant: Variant
    adjacency: Sequence[int] = ()  # The graph as bit sets, if the polytope has one.

    @property
    def valid(self) -> bool | None:
        """Whether every point of the polytope satisfies the inequality, or None if undecided."""
        return self.finding.valid

    @property
    def kind(self) -> VerdictKind:
        """The verdict in a word or two.

        It is ``"invalid"``, ``"facet"``, ``"lower face"`` (valid, with a face of smaller dimension
        than a facet), ``"empty face"`` (no point is tight), ``"equation"`` (every point is tight),
        or ``"undecided"``.
        """
        return self.finding.kind

    @property
    def is_facet(self) -> bool | None:
        """Whether the inequality is valid and defines a facet, or None if that is undecided."""
        return self.finding.is_facet

    @property
    def decided(self) -> bool:
        """Whether the inequality is known to define a facet, or known not to."""
        return self.is_facet is not None

    @property
    def dimension(self) -> int | None:
        """The dimension of the polytope, or None if the time ran out before it was found."""
        return self.finding.polytope.dimension.exact

    @property
    def face_dimension(self) -> int | None:
        """The dimension of the inequality's face, which is -1 if no point is tight.

        It is None if the inequality is invalid, or if only bounds are known.
        """
        return self.finding.face_dimension

    @property
    def face_dimension_bounds(self) -> tuple[int, int] | None:
        """The proved bounds on the face's dimension, or None unless the inequality is valid."""
        face = self.finding.face
        return face and (face.dimension.lower, face.dimension.upper)

    @cached_property
    def counterexample(self) -> Coloring | None:
        """A coloring that violates the inequality, or None if none was found.

        If time allowed, no coloring violates the inequality more.
        """
        values = self.finding.counterexample
        return None if values is None else self.inequality.variables.coloring(values)

    @cached_property
    def equations(self) -> list[Equation]:
        """The equations that hold on a lower face, beyond its own and those of the polytope.

        They are the reason why it is no facet, and they form a basis if the face's dimension is
        known. For any other kind of verdict the list is empty.
        """
        if self.finding.face is None or self.kind != "lower face":
            return []
        known = [*self.finding.polytope.equations, sparse(self.inequality.vector())]
        with no_time_limit():
            return readable_basis(self.inequality.variables, self.finding.face.equations, known)

    @cached_property
    def witnesses(self) -> "Witnesses":
        """A list of affinely independent tight colorings, one more than the face's dimension.

        If only bounds on that dimension are known, the list proves the lower bound. It is empty if
        the inequality is invalid.
        """
        from polycheck.polytope.witnesses.report import Witnesses

        with no_time_limit():
            basis = self.finding.face.points() if self.finding.face else ()
        return Witnesses.from_basis(self.inequality, self.variant, self.adjacency, basis)

    def __bool__(self) -> bool:
        if self.valid is None:
            raise LimitError("it is undecided whether the inequality is valid")
        return self.valid

    def as_json(self) -> dict[str, object]:
        """Return the verdict as ``polycheck check --json`` prints it."""
        coloring = self.counterexample
        return {
            "inequality": str(self.inequality),
            "polytope": self.variant.as_json(),
            "verdict": self.kind,
            "exact": True,
            "valid": self.valid,
            "facet": self.is_facet,
            "dimension": self.dimension,
            "face_dimension": self.face_dimension,
            "face_dimension_bounds": self.face_dimension_bounds and [*self.face_dimension_bounds],
            "counterexample": coloring_json(coloring),
            "lhs": coloring and number_text(self.inequality.lhs.value(coloring)),
            "rhs": coloring and number_text(self.inequality.rhs.value(coloring)),
            "equations": [str(equation) for equation in self.equations],
        }

    def headline(self) -> str:
        """Return the verdict in one sentence."""
        face, whole = self.finding.face, self.finding.polytope.dimension
        if face is None:
            return (
                "Undecided: no counterexample and no proof." if self.valid is None else "Invalid."
            )
        if whole.upper == -1:
            return "Valid, but no facet: the polytope is empty."
        dimensions = f"dimension {face.dimension} in a polytope of dimension {whole}"
        if self.is_facet is None:
            return f"Valid, and undecided whether a facet: a face of {dimensions}."
        return {
            "facet": f"Valid, and a facet: {dimensions}.",
            "empty face": f"Valid, but no facet: no {self._noun} is tight, so the face is empty.",
            "equation": "Valid, but no facet: it is an equation of the polytope.",
        }.get(self.kind, f"Valid, but no facet: a face of {dimensions}.")

    def document(self) -> Iterator[Part]:
        yield from heading(self.variant)
        yield from (Display(self.inequality), self.headline())
        if coloring := self.counterexample:
            yield self._failure(coloring)
        if self.equations:
            yield f"Every tight {self._noun} also satisfies"
            yield Display(*_condensed(self.equations), indent=2)

    def _failure(self, coloring: Coloring) -> Paragraph:
        model = self.variant.model
        described = model.describe(coloring)
        typeset = coloring_math(coloring) if model.has_colors else [described]
        values = self.inequality.lhs.value(coloring), self.inequality.rhs.value(coloring)
        left, right = (Math(number_latex(value), number_text(value)) for value in values)
        return Paragraph(
            f"It fails at the {self._noun}",
            ByMedium(screen=[f"\n  {described}\n"], paper=[" ", *typeset, ", "]),
            *("where the left side is ", left, " and the right side is ", right, "."),
        )

    @property
    def _noun(self) -> str:
        return self.variant.model.noun


def _condensed(equations: list[Equation]) -> list[Equation]:
    """In a long list, replace the equations that set a variable to zero by their sum.

    That says the same, since no variable is negative.
    """
    zeros = [equation.lhs for equation in equations if _sets_to_zero(equation)]
    if len(equations) <= _MOST_EQUATIONS_IN_FULL or not zeros:
        return equations
    others = [equation for equation in equations if not _sets_to_zero(equation)]
    return [zeros[0].plus(zeros[1:]) == 0, *others]


def _sets_to_zero(equation: Equation) -> bool:
    return len(equation.lhs.terms) == 1 and not equation.rhs.terms


@dataclass(frozen=True, repr=False)
class WitnessedVerdict(Presentable):
    """A verdict that is shown with its witnesses, as ``check --witnesses`` prints it."""

    verdict: Verdict
    witnesses: "Witnesses"

    def as_json(self) -> dict[str, object]:
        """Return the keys of the verdict, followed by those of the witnesses."""
        return self.verdict.as_json() | self.witnesses.as_json()

    def document(self) -> Iterator[Part]:
        yield from self.verdict.document()
        if self.witnesses:
            yield from ("", *self.witnesses.document())
