"""The MPS format, both free and in fixed columns, with the additions of CPLEX and Gurobi.

It declares the rows, and then gives their coefficients variable by variable. This file has the row
a + b <= 1::

    NAME example
    ROWS
     N  cost
     L  edge
    COLUMNS
        a  cost 1  edge 1
        b  edge 1
    RHS
        RHS  edge 1
    ENDATA
"""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress

from polycheck.exchange.input_file import InputFile
from polycheck.exchange.programs.program import (
    Bound,
    Constraint,
    Program,
    VariableDomain,
    read_bound,
    shifted,
)
from polycheck.support.errors import InputError, excerpt

_ROWS = ("ROWS", "LAZYCONS", "USERCUTS")
_LINEAR = (*_ROWS, "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA")
# These sections are about the objective alone, and are skipped.
_OBJECTIVE = ("NAME", "OBJSENSE", "OBJSENS", "OBJNAME", "QUADOBJ", "QMATRIX", "PWLOBJ")
_NONLINEAR = ("QCMATRIX", "QSECTION", "CSECTION", "INDICATORS", "SOS", "SETS", "GENCONS")
_SENSES = {"L": "<=", "G": ">=", "E": "=", "N": ""}
_FIXED_FIELDS = ((1, 3), (4, 12), (14, 22), (24, 36), (39, 47), (49, 61))


def recognizes(file: InputFile) -> bool:
    """Tell whether a file has the heading ``ROWS``, and also ``NAME`` or ``COLUMNS``."""
    headings = {_heading(file, text) for text in file.lines()}
    return "ROWS" in headings and bool({"NAME", "COLUMNS"} & headings)


def read(file: InputFile) -> Program:
    """Read an MPS file. Only fixed columns allow spaces in names, so they are tried second."""
    try:
        return _Reader(file).read(str.split)
    except InputError:
        with suppress(InputError):
            return _Reader(file).read(_fixed_fields)
        raise


def _heading(file: InputFile, text: str) -> str | None:
    """Return the section that a line opens. An indented line with several words opens none."""
    first, *rest = text.upper().split(maxsplit=1)
    if first in _OBJECTIVE + _NONLINEAR:
        return first if not (rest and file.is_indented) else None
    if first == "LAZYCONS" and rest in (["1"], ["2"], ["3"]):  # Gurobi's degrees of laziness.
        return first
    return first if first in _LINEAR and not rest else None


def _fixed_fields(text: str) -> list[str]:
    fields = [text[start:end].strip() for start, end in _FIXED_FIELDS]
    if "".join("".join(fields).split()) != "".join(text.split()):
        raise InputError("the line does not keep to the fixed columns")
    return [field for field in fields if field]


class _Reader:
    """A reader of one file, which collects the rows until all their parts have come."""

    def __init__(self, file: InputFile) -> None:
        self._file, self._program = file, Program()
        self._rows: dict[str, Constraint] = {}  # A row without a sense is left out at the end.
        self._right_sides: dict[str, Bound] = {}
        self._ranges: dict[str, Bound] = {}
        self._bounded: set[str] = set()  # The variables that the section BOUNDS names.
        self._set_names: dict[str, str] = {}
        self._in_integers = False  # The columns are between the markers INTORG and INTEND.

    def read(self, split: Callable[[str], list[str]]) -> Program:
        """Read the file, with a function that splits a line into its fields."""
        file, section = self._file, ""
        for text in file.lines():
            if text.startswith("*"):
                continue
            if heading := _heading(file, text):
                section = heading
                if section == "ENDATA":
                    return self._finish()
                if section in _NONLINEAR:
                    self._nonlinear(section, text.split()[1:])
            elif section not in _OBJECTIVE:
                self._take(section, split(file.raw_line))
        raise file.error("ENDATA is missing; the file may be cut short")

    def _take(self, section: str, words: list[str]) -> None:
        if section == "INDICATORS":  # A line such as IF edge a 1 makes that row conditional.
            self._row(words[min(1, len(words) - 1)]).sense = ""
        elif section in _NONLINEAR:
            return
        elif len(words) < 2 or not section:
            raise self._file.error(f"{excerpt(' '.join(words))} is no section of an MPS file")
        elif section in _ROWS:
            self._declare(words, is_user_cut=section == "USERCUTS")
        elif section == "COLUMNS":
            self._column(words[0], words[1:])
        elif section == "BOUNDS":
            self._bound(words[0].upper(), words[1:])
        else:
            values = self._right_sides if section == "RHS" else self._ranges
            start = len(words) % 2  # An odd word before the pairs names the set.
            self._require_one_set(section, words[:start])
            for row, word in self._pairs(words[start:]):
                value = read_bound(self._file, word)
                if values.setdefault(row.name, value) != value:  # Solvers differ on which counts.
                    name = excerpt(row.name)
                    raise self._file.error(f"{section} has a second value for {name}; keep one")

    def _nonlinear(self, section: str, names: list[str]) -> None:
        """Record a section that is not linear. A row that it names is then no linear row."""
        if section in ("QCMATRIX", "QSECTION"):
            row = self._row(" ".join(names))
            if not row.sense:
                return
            row.sense = ""
        self._program.nonlinear.append((self._file.line, f"the section {section}"))

    def _declare(self, words: list[str], *, is_user_cut: bool) -> None:
        sense, name = _SENSES.get(words[0].upper()), words[1]
        if sense is None or (sense and len(words) > 2):
            raise self._file.error(f"expected N, L, G or E and a name, not {excerpt(words[0])}")
        if name in self._rows:
            raise self._file.error(f"two rows are named {excerpt(name)}")
        self._rows[name] = Constraint(name, self._file.line, {}, sense, 0, is_user_cut)

    def _column(self, name: str, words: list[str]) -> None:
        if words[0] == "'MARKER'":
            if words[-1] not in ("'INTORG'", "'INTEND'"):
                raise self._file.error(f"the marker {excerpt(words[-1])} is not known")
            self._in_integers = words[-1] == "'INTORG'"
            return
        self._program.variable(name).is_integer |= self._in_integers
        for row, word in self._pairs(words):
            if name in row.terms:
                raise self._file.error(f"{excerpt(name)} is in {excerpt(row.name)} already")
            row.terms[name] = self._file.number(word)

    def _bound(self, kind: str, words: list[str]) -> None:
        value: Bound = 0
        if kind in ("UP", "LO", "FX", "LI", "UI"):
            value = read_bound(self._file, words.pop())
        elif len(words) > 2 or (len(words) == 2 and words[1] not in self._program.variables):
            read_bound(self._file, words.pop())  # Some writers give the others a value too.
        if len(words) not in (1, 2):
            raise self._file.error("a bound has a type, a set, a variable and perhaps a number")
        self._require_one_set("BOUNDS", words[:-1])
        variable = self._program.variable(words[-1])
        self._bounded.add(words[-1])
        self._set_bound(variable, kind, value)

    def _set_bound(self, variable: VariableDomain, kind: str, value: Bound) -> None:
        variable.is_integer |= kind in ("BV", "LI", "UI")
        match kind:
            case "UP" | "UI":
                variable.upper = value
                if value < 0 and variable.lower == 0:  # By convention, this lifts the default 0.
                    variable.lower = -math.inf
            case "LO" | "LI":
                variable.lower = value
            case "FX":
                variable.lower = variable.upper = value
            case "BV":
                variable.lower, variable.upper = 0, 1
            case "FR":
                variable.lower, variable.upper = -math.inf, math.inf
            case "MI":
                variable.lower = -math.inf
            case "PL":
                variable.upper = math.inf
            case "SC" | "SI":
                self._program.nonlinear.append((self._file.line, "a semi-continuous variable"))
            case _:
                raise self._file.error(f"{excerpt(kind)} is no type of bound")

    def _pairs(self, words: list[str]) -> Iterator[tuple[Constraint, str]]:
        if len(words) % 2:
            raise self._file.error("expected pairs of a row's name and a number")
        return zip(map(self._row, words[::2]), words[1::2], strict=True)

    def _row(self, name: str) -> Constraint:
        if name not in self._rows:
            raise self._file.error(f"ROWS has no row named {excerpt(name)}")
        return self._rows[name]

    def _require_one_set(self, section: str, names: list[str]) -> None:
        """Refuse a second set of values in a section, since solvers differ on which counts."""
        for name in names:
            if self._set_names.setdefault(section, name) != name:
                raise self._file.error(f"{section} has a second set, {excerpt(name)}; keep one")

    def _finish(self) -> Program:
        for name, variable in self._program.variables.items():
            if variable.is_integer and name not in self._bounded:
                variable.upper = 1  # The solvers take a marked column without bounds for binary.
        for row in self._rows.values():
            if row.sense:
                self._program.constraints += row.between(*self._ends(row))
        return self._program

    def _ends(self, row: Constraint) -> tuple[Bound, Bound]:
        """Return the least and the greatest value that a row may have."""
        rhs = self._right_sides.get(row.name, 0)
        if isinstance(rhs, float):
            if row.sense != ("<=" if rhs > 0 else ">="):
                self._file.line = row.line
                raise self._file.error("nothing can meet this row's infinite right side")
            return -math.inf, math.inf
        width = self._ranges.get(row.name, 0 if row.sense == "=" else math.inf)
        if row.sense == "<=" or (row.sense == "=" and width < 0):
            return shifted(min(width, -width), rhs), rhs
        return rhs, shifted(max(width, -width), rhs)
