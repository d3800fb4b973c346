"""A 0/1 program as the lines of an LP or MPS file.

SCIP's own writers are not used, since they do not report a failed write.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Self

from polycheck.branch_and_cut.rows import Floats, IntegerProgram, ProgramRow
from polycheck.support.limits import poll


@dataclass(frozen=True)
class NamedProgram:
    """A program that minimizes ``costs``, with a name for each column. Its rows are c1, c2, ..."""

    names: Sequence[str]
    costs: Floats
    rows: Sequence[ProgramRow]
    fixed: Mapping[int, str]  # It maps each column whose bounds are equal to its value.

    @classmethod
    def of(cls, program: IntegerProgram, costs: Floats, names: Sequence[str]) -> Self:
        """List a program's rows and bounds."""
        rows = []
        for constraint in program.constraints():
            poll()
            rows.append(constraint)
        bounds = enumerate(zip(*program.bounds(), strict=True))
        fixed = {column: _text(lower) for column, (lower, upper) in bounds if lower == upper}
        return cls(names, costs, rows, fixed)

    def lp_lines(self) -> Iterator[str]:
        """Yield the lines of an LP file."""
        names, fixed = self.names, self.fixed
        step = max(1, 240 // (max(map(len, names)) + 12))  # Some readers take 255 characters.

        def wrapped(words: Sequence[str]) -> Iterator[str]:
            return (" " + " ".join(words[i : i + step]) for i in range(0, len(words), step))

        def terms(pairs: Iterable[tuple[int, float]]) -> list[str]:
            return [f"{c:+.15g} {names[column]}" for column, c in pairs if c] or [f"0 {names[0]}"]

        yield "Minimize"
        yield from wrapped(["Obj:", *terms(enumerate(self.costs))])
        yield "Subject to"
        for number, (row, is_equation) in enumerate(self.rows, start=1):
            poll()
            words = terms(zip(row.columns, row.coefficients, strict=True))
            words[0] = f"c{number}: {words[0]}"
            words[-1] += f" {'=' if is_equation else '<='} {_text(-row.constant)}"
            yield from wrapped(words)
        # Some readers reset a binary variable's bounds, so a fixed one is declared an integer.
        if fixed:
            yield "Bounds"
            yield from (f" {names[column]} = {value}" for column, value in fixed.items())
            yield "Generals"
            yield from wrapped([names[column] for column in fixed])
        if free := [name for column, name in enumerate(names) if column not in fixed]:
            yield "Binaries"
            yield from wrapped(free)
        yield "End"

    def mps_lines(self) -> Iterator[str]:
        """Yield the lines of a file in free MPS. If its names are short, that is fixed MPS too."""
        names, fixed = self.names, self.fixed
        entries = [[("Obj", float(cost))] for cost in self.costs]
        right_sides = []
        yield from ("NAME          equitable_coloring", "ROWS", " N  Obj")
        for number, (row, is_equation) in enumerate(self.rows, start=1):
            poll()
            label = f"c{number}"
            yield f" {'E' if is_equation else 'L'}  {label}"
            for column, coefficient in zip(row.columns, row.coefficients, strict=True):
                entries[column].append((label, coefficient))
            if row.constant:
                right_sides.append((label, -row.constant))
        yield from ("COLUMNS", "    INTSTART  'MARKER'                 'INTORG'")
        for name, column_entries in zip(names, entries, strict=True):
            poll()
            yield from (_mps_line("", name, label, _text(value)) for label, value in column_entries)
        yield from ("    INTEND    'MARKER'                 'INTEND'", "RHS")
        yield from (_mps_line("", "RHS", label, _text(value)) for label, value in right_sides)
        yield "BOUNDS"
        for column, name in enumerate(names):
            yield _mps_line("FX" if column in fixed else "BV", "Bound", name, fixed.get(column, ""))
        yield "ENDATA"


def _mps_line(kind: str, first: str, second: str, value: str) -> str:
    return f" {kind:2} {first:8}  {second:8}  {value:>12}".rstrip()


def _text(number: float) -> str:
    return f"{number + 0.0:.15g}"  # The sum turns -0 into 0.
