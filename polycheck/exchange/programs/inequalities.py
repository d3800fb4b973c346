"""The constraints of an LP or MPS file, as inequalities about a polytope."""

import re
from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction

from polycheck.exchange.input_file import InputFile
from polycheck.exchange.names import Names, explain_positions
from polycheck.exchange.programs import Program, lp, read_program
from polycheck.exchange.rows import FileRow, relation
from polycheck.exchange.spelled_out import read_text
from polycheck.inequalities.notation import Number, Terms
from polycheck.inequalities.variables import Variables
from polycheck.polytope.base import BasePolytope
from polycheck.support.errors import InputError, place

_PYOMO_ROW = re.compile(r"\b[cr]_[elu]_x[0-9]++_")  # Pyomo's default name of a row, as in c_u_x7_.


def read_constraints(
    file: InputFile, P: BasePolytope, notify: Callable[[str], None]
) -> list[FileRow]:
    """Read the constraints, the lazy constraints and the user cuts, but not the bounds.

    An LP file that was written by hand may have rows that only polycheck's own syntax allows,
    such as ``x[*,1] <= 2 w[1]``. So that syntax is tried if the format's own fails.
    """
    _check_for_pyomo_counters(file, P.variables, notify)
    notes: list[str] = []
    try:
        program = read_program(file, notes.append)
        rows = _in_variables(file, program, P.variables, notes.append)
    except InputError:
        with suppress(InputError):
            if rows := read_text(lp.row_text(file), file.name, P, notify):
                return rows
        raise
    for note in notes:
        notify(note)
    return rows


def _check_for_pyomo_counters(
    file: InputFile, variables: Variables, notify: Callable[[str], None]
) -> None:
    """Refuse Pyomo's default names, or warn if the polytope has such names of its own."""
    if not any(map(_PYOMO_ROW.search, file.raw_lines)):
        return
    cause = (
        f"{file.name}: names such as x2 are Pyomo's counters, which do not say which variable "
        "they stand for; write the file with io_options={'symbolic_solver_labels': True}"
    )
    if not any(re.fullmatch("x[0-9]+", name) for name in variables.names):
        raise InputError(cause)
    notify(f"{cause}, unless the polytope has the same names")


def _in_variables(
    file: InputFile, program: Program, variables: Variables, notify: Callable[[str], None]
) -> list[FileRow]:
    """Restate a program's constraints in a polytope's variables, which its names must match."""
    names, rows = Names(variables), []
    spellings: dict[int, str] = {}
    for row in program.constraints:
        file.line = row.line
        terms: Terms = {variables.count: -row.rhs}
        for name, coefficient in row.terms.items():
            with file.locating_errors():
                position = names.position(name)
            if (other := spellings.setdefault(position, name)) != name:
                raise file.error(f"{other} and {name} both stand for {variables.name(position)}")
            terms[position] = coefficient
        rows.append(FileRow(row.line, relation(variables, terms, row.sense), row.name))
    explain_positions(spellings.values(), variables, notify)
    for name in filter(names.has_stem, program.variables):
        try:
            names.position(name)
        except InputError as error:
            notify(f"{file.name} may count vertices or colors differently; it declares {error}")
            break
    note_rounded_numbers(file.name, program, notify)
    return rows


def note_rounded_numbers(name: str, program: Program, notify: Callable[[str], None]) -> None:
    """Point out the first number that looks like a simple fraction which its writer rounded."""
    for row in program.constraints:
        for number in (*row.terms.values(), row.rhs):
            if meant := _fraction_before_rounding(number):
                written = Decimal(number.numerator) / number.denominator
                notify(
                    f"{place(name, row.line)}: {written} is read exactly as it stands; "
                    f"if it means {meant}, scale the row to integers"
                )
                return


def _fraction_before_rounding(number: Number) -> Fraction | None:
    """Return the simple fraction that a number with many decimals is very near, if there is one."""
    if not (10**5 < number.denominator < 10**30 and -(10**9) < number < 10**9):
        return None
    simple = Fraction(number).limit_denominator(100)
    return simple if abs(simple - number) < 1e-6 else None
