"""The ranking, as a table, as JSON and for a paper."""

import textwrap
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from polycheck.explore.strength.pools import Unproved
from polycheck.families.family import parameters_json, parameters_text
from polycheck.inequalities.notation import coloring_json, coloring_math, coloring_text
from polycheck.polytope.variant import Variant, heading
from polycheck.support.document import Display, Math, Paragraph, Part, Presentable, Table
from polycheck.support.errors import option
from polycheck.support.screen import WIDTH, table_lines

_HEADER = ("family", "rows", "bound", "closed alone", "lost without")
_SIGNS = {">=": r"\ge", "<=": r"\le", "~": r"\approx"}


class FamilyStrength(NamedTuple):
    """The LP's ``bound`` with one family, and two shares of the gap, which are 0 if there is none.

    The family has ``closed`` one alone, and the other is ``lost`` if it is left out of the rest.
    Unless it was ``listed`` whole, the true bound may be lower, and ``closed`` higher.
    """

    name: str
    bound: float
    closed: float
    lost: float
    rows: int
    listed: bool


@dataclass(frozen=True, eq=False, repr=False)
class Strength(Mapping[str, FamilyStrength], Presentable):
    """The families by name, strongest first. Only the ``optimum`` is exact.

    With a number of random ``objectives``, values are means. ``together`` is the share that all
    families close, with those ``beside`` the ranking. The families of ``faults`` are left out.
    """

    variant: Variant
    optimum: Fraction
    gap: float
    ranking: list[FamilyStrength]
    together: float
    unlisted: tuple[str, ...]
    beside: tuple[str, ...]
    faults: list[Unproved]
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
        """The LP's value over the paper's rows."""
        return float(self.optimum) + self.gap

    @property
    def invalid(self) -> list[str]:
        """The families that some coloring violates."""
        return [fault.family for fault in self.faults if fault.coloring]

    def as_json(self) -> dict[str, object]:
        """The result as ``polycheck strength --json`` prints it."""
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
                result.name: dict(zip(result._fields[1:], result[1:], strict=True))
                for result in self.ranking
            },
            "not_ranked": {fault.family: _fault_json(fault) for fault in self.faults},
            "complete": self.complete,
        }

    def headline(self) -> str:
        """The polytope, the LP's value and the optimum."""
        optimum = f"{float(self.optimum):.7g}" if self.objectives else str(self.optimum)
        line = f"LP {self.relaxation:.7g}, optimum {optimum}, gap {self.gap:.7g}"
        if self.objectives == 1:
            line += ": one random objective"
        elif self.objectives:
            line += f": means of {self.objectives} random objectives"
        return "\n".join([*heading(self.variant), line])

    def shares(self, result: FamilyStrength) -> tuple[str, str]:
        """A family's two shares in percent, each marked if it is only a bound or an estimate."""
        at_least = "" if result.listed or result.closed == 1 else ">= "
        others_listed = set(self.unlisted) <= {result.name}
        mark = "~ " if not others_listed else "" if result.listed else ">= "
        return f"{at_least}{result.closed:.1%}", f"{mark}{result.lost:.1%}"

    def remarks(self) -> list[str]:
        """What the table does not say outright."""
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

    def _cells(self) -> list[tuple[str, ...]]:
        return [
            (
                r.name,
                f"{r.rows:,}",
                f"{'' if r.listed else '<= '}{r.bound:.{self._digits}}",
                *self.shares(r),
            )
            for r in (self.ranking if self.gap else ())
        ]

    @property
    def _digits(self) -> str:
        return "3f" if 0.1 <= self.gap < 1e9 else "7g"

    def __repr__(self) -> str:
        cells = self._cells()
        parts = [
            self.headline(),
            "\n".join(table_lines(_HEADER, cells)) if cells else "",
            *map(_fault_text, self.faults),
            "\n".join(textwrap.fill(r, WIDTH, break_on_hyphens=False) for r in self.remarks()),
        ]
        return "\n\n".join(filter(None, parts))

    def document(self) -> Iterator[Part]:
        yield self.headline()
        if rows := [[name, *map(_signed, cells)] for name, *cells in self._cells()]:
            yield Table(_HEADER, rows)
        for fault in self.faults:
            yield from (_fault_line(fault), Display(fault.instance.inequality))
            if fault.coloring:
                yield Paragraph("It fails at ", *coloring_math(fault.coloring), ".")
        yield from self.remarks()


def _signed(cell: str) -> Paragraph:
    sign, space, number = cell.rpartition(" ")
    return Paragraph(Math(_SIGNS[sign]) if sign else "", space, number)


def _fault_line(fault: Unproved) -> str:
    what = "is INVALID" if fault.coloring else "could not be proved valid in time"
    where = parameters_text(fault.instance.parameters)
    return f"Not ranked: {fault.family} {what}{f' at {where}' if where else ''}."


def _fault_text(fault: Unproved) -> str:
    lines = [_fault_line(fault), fault.instance.inequality.pretty(4)]
    if fault.coloring:
        lines.append(f"  fails at {coloring_text(fault.coloring)}")
    return "\n".join(lines)


def _fault_json(fault: Unproved) -> dict[str, object]:
    return {
        "valid": False if fault.coloring else None,
        "parameters": parameters_json(fault.instance.parameters),
        "inequality": str(fault.instance.inequality),
        "counterexample": coloring_json(fault.coloring),
    }
