"""What checking an inequality finds."""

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
from polycheck.polytope.engines.protocol import Finding, Kind
from polycheck.polytope.variant import Variant, heading
from polycheck.support.document import ByMedium, Display, Math, Paragraph, Part, Presentable
from polycheck.support.elimination import sparse
from polycheck.support.errors import LimitError
from polycheck.support.limits import no_time_limit

if TYPE_CHECKING:
    from polycheck.polytope.witnesses.report import Witnesses

_SHOWN = 12  # With more equations than this, the text sums those that set a variable to zero.


@dataclass(frozen=True, eq=False, repr=False)
class Verdict(Presentable):
    """What is proved about one inequality. None stands for what is not. It is true if valid."""

    inequality: Inequality
    finding: Finding
    variant: Variant
    adjacency: Sequence[int] = ()  # The graph, if the polytope has one.

    @property
    def valid(self) -> bool | None:
        """Whether every point of the polytope satisfies the inequality."""
        return self.finding.valid

    @property
    def kind(self) -> Kind:
        """The verdict in a word or two."""
        return self.finding.kind

    @property
    def is_facet(self) -> bool | None:
        """Whether the inequality is valid and defines a facet."""
        return self.finding.is_facet

    @property
    def decided(self) -> bool:
        """Whether both validity and facetness are known."""
        return self.is_facet is not None

    @property
    def dimension(self) -> int | None:
        """The dimension of the polytope, if it is known."""
        return self.finding.polytope.dimension.exact

    @property
    def face_dimension(self) -> int | None:
        """-1 if no point is tight. None if the inequality is invalid, or the bounds differ."""
        return self.finding.face_dimension

    @property
    def face_dimension_bounds(self) -> tuple[int, int] | None:
        """Proved bounds, if the inequality is valid."""
        face = self.finding.face
        return face and (face.dimension.lower, face.dimension.upper)

    @cached_property
    def counterexample(self) -> Coloring | None:
        """A coloring that violates the inequality most, or the worst that was found in time."""
        values = self.finding.counterexample
        return None if values is None else self.inequality.variables.coloring(values)

    @cached_property
    def equations(self) -> list[Equation]:
        """Why a lower face is no facet: its equations beyond the inequality's own.

        They are a basis if the face's dimension is known.
        """
        if self.finding.face is None or self.kind != "lower face":
            return []
        known = [*self.finding.polytope.equations, sparse(self.inequality.vector())]
        with no_time_limit():
            return readable_basis(self.inequality.variables, self.finding.face.equations, known)

    @cached_property
    def witnesses(self) -> "Witnesses":
        """Affinely independent tight colorings, one more than the face's dimension.

        If only bounds on that are known, they prove the lower one. An invalid inequality has none.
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
        """The verdict as ``polycheck check --json`` prints it."""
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
        """The verdict in one sentence."""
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
            "empty face": f"Valid, but no facet: no {self._point} is tight, so the face is empty.",
            "equation": "Valid, but no facet: it is an equation of the polytope.",
        }.get(self.kind, f"Valid, but no facet: a face of {dimensions}.")

    def document(self) -> Iterator[Part]:
        yield from heading(self.variant)
        yield from (Display(self.inequality), self.headline())
        if coloring := self.counterexample:
            yield self._failure(coloring)
        if self.equations:
            yield f"Every tight {self._point} also satisfies"
            yield Display(*self._shown(), indent=2)

    def _failure(self, coloring: Coloring) -> Paragraph:
        model = self.variant.model
        described = model.describe(coloring)
        typeset = coloring_math(coloring) if model.has_colors else [described]
        values = self.inequality.lhs.value(coloring), self.inequality.rhs.value(coloring)
        left, right = (Math(number_latex(value), number_text(value)) for value in values)
        return Paragraph(
            f"It fails at the {self._point}",
            ByMedium(screen=[f"\n  {described}\n"], paper=[" ", *typeset, ", "]),
            *("where the left side is ", left, " and the right side is ", right, "."),
        )

    @property
    def _point(self) -> str:
        return self.variant.model.noun

    def _shown(self) -> list[Equation]:
        zero = [len(e.lhs.terms) == 1 and not e.rhs.terms for e in self.equations]
        zeros = [e.lhs for e, is_zero in zip(self.equations, zero, strict=True) if is_zero]
        if len(self.equations) <= _SHOWN or not zeros:
            return self.equations
        others = [e for e, is_zero in zip(self.equations, zero, strict=True) if not is_zero]
        return [zeros[0].plus(zeros[1:]) == 0, *others]


@dataclass(frozen=True, repr=False)
class WitnessedVerdict(Presentable):
    """A verdict that is shown with its witnesses, as ``check --witnesses`` prints it."""

    verdict: Verdict
    witnesses: "Witnesses"

    def as_json(self) -> dict[str, object]:
        """The verdict's keys, and those of the witnesses."""
        return self.verdict.as_json() | self.witnesses.as_json()

    def document(self) -> Iterator[Part]:
        yield from self.verdict.document()
        if self.witnesses:
            yield from ("", *self.witnesses.document())
