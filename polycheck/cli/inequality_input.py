"""The INEQUALITY argument of ``check`` and ``lift``: a formula, or a file of them."""

import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from polycheck.cli.option_groups import Output, Printable
from polycheck.cli.output import Status, note, overall, say, say_json
from polycheck.support.errors import InputError, excerpt
from polycheck.support.limits import poll

if TYPE_CHECKING:
    from polycheck.exchange import FileRow
    from polycheck.inequalities.linear import Equation, Inequality
    from polycheck.polytope.base import BasePolytope

InequalityArgument = Annotated[
    str,
    typer.Argument(
        metavar="INEQUALITY",
        help="Such as 'x[0,1] + x[1,1] <= w[1]' or its LaTeX, quoted; a file of inequalities; "
        "or - for standard input.",
        show_default=False,
    ),
]

# An argument that names no file is taken for a formula if it has a relation or a bracket, or is
# blank, unless it ends as the name of a file does.
_FORMULA = re.compile(r"[<>=≤≥⩽⩾\[({]|\\[lg][et]|\A\s*\Z")
_SUFFIX = re.compile(r"\.[A-Za-z][\w-]{1,15}\Z")
_SEVERAL_OR_NAMED_ROWS = re.compile(r"\n|\\\\|;|\A\s*[\w.-]+:")


class InequalityInput:
    """The inequalities and equations of the argument. A file is read once for all graphs."""

    def __init__(self, argument: str, graph: str) -> None:
        from polycheck.exchange.input_file import InputFile

        self._argument, self._source = argument, None
        if argument == graph == "-":
            raise InputError("standard input cannot hold both the inequalities and the graph")
        if argument == "-" or os.path.exists(argument):  # noqa: PTH110 (any text may be given)
            self._source = InputFile(None if argument == "-" else Path(argument))
        elif _SUFFIX.search(argument) or not _FORMULA.search(argument):
            raise InputError(f"{excerpt(argument, 200)}: no such file, and no inequality either")

    def rows(self, P: "BasePolytope") -> "list[FileRow]":
        """Return the rows in the variables of a polytope. A row that is typed alone has line 0."""
        from polycheck.exchange import FileRow, read_inequalities

        if self._source:
            return read_inequalities(self._source, P, note)
        rows = _typed_rows(self._argument, P)
        return rows if rows[1:] else [FileRow(0, rows[0].relation)]


def only(rows: "list[FileRow]", needed_by: str) -> "Inequality":
    """Return the only inequality, or refuse several in the name of the option ``needed_by``."""
    from polycheck.inequalities.linear import Inequality

    relation = rows[0].relation
    if rows[1:] or not isinstance(relation, Inequality):
        raise InputError(f"{needed_by} takes one inequality")
    return relation


def report(
    rows: "list[FileRow]",
    handle: "Callable[[Inequality | Equation], tuple[Printable, Status]]",
    output: Output,
) -> Status:
    """Print each row's result as soon as it is found, and return the status of them all."""
    statuses = set()
    for number, (line, relation, name) in enumerate(rows):
        poll()
        result, status = handle(relation)
        statuses.add(status)
        if output.as_json:
            place = {"line": line, "name": name}
            say_json(result.as_json() | {key: value for key, value in place.items() if value})
        else:
            if number:
                say()
            if line:
                say(f"Line {line}, {name}:" if name else f"Line {line}:")
            output.print(result)
    return overall(statuses)


def _typed_rows(text: str, P: "BasePolytope") -> "list[FileRow]":
    """Read one inequality, one row of PORTA's, or several rows such as those of an ``align``."""
    from polycheck.exchange import FileRow
    from polycheck.exchange.names import explain_positions
    from polycheck.exchange.spelled_out import read_text
    from polycheck.statements.inequality_parser import PORTA_ROW

    try:
        inequality = P.parse(text)
    except InputError:
        has_rows = _SEVERAL_OR_NAMED_ROWS.search(text.strip()) or PORTA_ROW.match(text)
        if has_rows and (rows := read_text(text, "inequality", P, note)):
            return rows
        raise
    explain_positions([text], P.variables, note)
    return [FileRow(0, inequality)]
