"""The ranking of the families, as a table and as JSON."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from polycheck.explore.strength.pools import UnprovedInstance
from polycheck.families.instances import parameters_json, parameters_text
from polycheck.inequalities.notation import coloring_json, coloring_math, coloring_text
from polycheck.polytope.variant import Variant, heading
from polycheck.support.document import (
    ByMedium,
    Display,
    Math,
    Paragraph,
    Part,
    Presentable,
    Prose,
    Table,
)
from polycheck.support.errors import option

_HEADER = ("family", "rows", "bound", "closed alone", "lost without")
_SIGNS = {">=": r"\ge", "<=": r"\le", "~": r"\approx"}


class FamilyStrength(NamedTuple):
    """The LP's ``bound`` with one family, and two shares of the gap, which are 0 without a gap.

    ``closed`` is the share that the family closes alone. ``lost`` is the share that opens again if
    it is left out of all the families. Unless its ``rows`` were ``listed`` whole, the true bound
    may be lower, and ``closed`` higher.
    """

    name: str
    bound: float
    closed: float
    lost: float
    rows: int
    listed: bool


@dataclass(frozen=True, eq=False, repr=False)
class Strength(Mapping[str, FamilyStrength], Presentable):
    """The families by name, the strongest first. Only the ``optimum`` is exact.

    With a number of random ``objectives``, the values are means. ``together`` is the share of the
    gap that all families close, including those ``beside`` the ranking. The ``unlisted`` families
    were too large to list. Each of the ``faults`` is an instance that could not be proved valid,
    whose family is left out.
    """

    variant: Variant
    optimum: Fraction
    gap: float
    ranking: list[FamilyStrength]
    together: float
    unlisted: tuple[str, ...]
    beside: tuple[str, ...]
    faults: list[UnprovedInstance]
    objectives: int | None
    complete: bool

    def __getitem__(self, name: str) -> FamilyStrength:
        return {result.name: result for result in self.ranking}[name]

    def __iter__(self) -> Iterator[str]:
        return (result.name for result in self.ranking)

    def __len__(self) -> int:
        return len(self.ranking)

    @property
    def relaxation(self) -> float:
        """The value of the LP with the paper's rows alone."""
        return float(self.optimum) + self.gap

    @property
    def invalid(self) -> list[str]:
        """The families that some coloring violates."""
        return [fault.family for fault in self.faults if fault.coloring]

    def as_json(self) -> dict[str, object]:
        """Return the result as ``polycheck strength --json`` prints it."""
        optimum = self.optimum
        return {
            "polytope": self.variant.as_json(),
            "objectives": self.objectives,
            "relaxation": self.relaxation,
            "optimum": int(optimum) if optimum.denominator == 1 else float(optimum),
            "exact_optimum": str(optimum),
            "gap": self.gap,
            "together": self.together,
            "families": {
                result.name: {k: value for k, value in result._asdict().items() if k != "name"}
                for result in self.ranking
            },
            "not_ranked": {fault.family: _fault_json(fault) for fault in self.faults},
            "complete": self.complete,
        }

    def headline(self) -> str:
        """Return the LP's value and the optimum, and name a polytope that is not the default."""
        optimum = f"{float(self.optimum):.7g}" if self.objectives else str(self.optimum)
        line = f"LP {self.relaxation:.7g}, optimum {optimum}, gap {self.gap:.7g}"
        if self.objectives == 1:
            line += ": one random objective"
        elif self.objectives:
            line += f": means of {self.objectives} random objectives"
        return "\n".join([*heading(self.variant), line])

    def shares(self, result: FamilyStrength) -> tuple[str, str]:
        """Return a family's two shares in percent, marked where one is a bound or an estimate."""
        at_least = "" if result.listed or result.closed == 1 else ">= "
        mark = "" if result.listed else ">= "
        if set(self.unlisted) - {result.name}:  # The bounds of the other families are loose too.
            mark = "~ "
        return f"{at_least}{result.closed:.1%}", f"{mark}{result.lost:.1%}"

    def remarks(self) -> list[str]:
        """Return the sentences that go under the table."""
        remarks = []
        if not self.gap:
            remarks.append("There is no gap: the paper's rows already give the optimum.")
        elif self.ranking:
            who = "Together with the built-in families" if self.beside else "Together"
            at_least = "at least " if self.unlisted and self.together < 1 else ""
            remarks.append(f"{who} they close {at_least}{self.together:.1%} of the gap.")
            if self.unlisted:
                remarks.append(
                    f"Too large to list, so sampled or separated: {', '.join(self.unlisted)}. "
                    "What rests on them is a bound or an estimate; "
                    f"raise {option('--max-instances')}."
                )
        if not self.complete:
            remarks.append("Partial: the time ran out before the other objectives.")
        return [*remarks, "The optimum is exact. LP values are floating point."]

    def document(self) -> Iterator[Part]:
        yield self.headline()
        if self.gap and self.ranking:
            yield from ("", Table(_HEADER, list(map(self._table_row, self.ranking))))
        for fault in self.faults:
            yield from ("", *_fault_parts(fault))
        yield ""
        yield from map(Prose, self.remarks())

    def _table_row(self, result: FamilyStrength) -> list[object]:
        bound = f"{result.bound:.3f}" if 0.1 <= self.gap < 1e9 else f"{result.bound:.7g}"
        cells = f"{result.rows:,}", bound if result.listed else f"<= {bound}", *self.shares(result)
        return [result.name, *map(_with_sign, cells)]


def _with_sign(cell: str) -> Paragraph:
    """Typeset the sign with which a cell such as ">= 50%" may begin."""
    sign, space, number = cell.rpartition(" ")
    return Paragraph(Math(_SIGNS[sign], sign) if sign else "", space, number)


def _fault_parts(fault: UnprovedInstance) -> Iterator[Part]:
    what = "is INVALID" if fault.coloring else "could not be proved valid in time"
    where = parameters_text(fault.instance.parameters)
    yield f"Not ranked: {fault.family} {what}{f' at {where}' if where else ''}."
    yield Display(fault.instance.inequality, indent=4)
    if fault.coloring:
        yield ByMedium(
            screen=[f"  fails at {coloring_text(fault.coloring)}"],
            paper=[Paragraph("It fails at ", *coloring_math(fault.coloring), ".")],
        )


def _fault_json(fault: UnprovedInstance) -> dict[str, object]:
    return {
        "valid": False if fault.coloring else None,
        "parameters": parameters_json(fault.instance.parameters),
        "inequality": str(fault.instance.inequality),
        "counterexample": coloring_json(fault.coloring),
    }
