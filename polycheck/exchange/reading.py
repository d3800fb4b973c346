"""Telling the format of a file of inequalities by its content, and reading it."""

import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from polycheck.exchange import cdd, legend, normaliz, panda, polymake, porta, sage, spelled_out
from polycheck.exchange.input_file import NUMBER, InputFile
from polycheck.exchange.names import NUMBERED_NAME
from polycheck.exchange.programs import is_program
from polycheck.exchange.programs.inequalities import read_constraints
from polycheck.exchange.rows import FileRow, MatrixRow, relation
from polycheck.inequalities.variables import Variables
from polycheck.polytope.base import BasePolytope

_MATRIX_READERS = {
    "cdd": cdd.matrix_rows,
    "polymake": polymake.matrix_rows,
    "Normaliz": normaliz.matrix_rows,
    "Sage": sage.matrix_rows,
}
_SUFFIXES = {".ieq": "PORTA", ".ine": "cdd", ".panda-facets": "PANDA"}
_HEADINGS = {"PORTA": porta.HEADING, "PANDA": panda.HEADING, "cdd": cdd.HEADING}
# The first line of JSON opens an object, or a list of objects.
_JSON_OPENING = re.compile(r'(?:\[\s*+)?\{\s*+(?:"\w++"\s*+:|\Z)|\[\Z')


def read_inequalities(
    file: str | Path | InputFile, P: BasePolytope, notify: Callable[[str], None] = lambda _: None
) -> list[FileRow]:
    """Read the inequalities and equations of a file, in their order.

    The file may be text, LaTeX, polycheck's JSON, LP or MPS, or come from PORTA, PANDA, cdd, lrs,
    polymake, Normaliz or Sage. Columns and numbered variables are in the order of ``P.variables``.
    ``notify`` is told of doubts, as when the file was written for another polytope.
    """
    file = file if isinstance(file, InputFile) else InputFile(Path(file))
    format = _detect_format(file)
    legend.compare(file, P, notify, is_numbered=format in (*_MATRIX_READERS, "PORTA", "PANDA"))
    rows = list(_read(file, format, P, notify))
    if not rows:
        raise file.general_error("the file has no inequalities")
    if format == "PANDA" and polymake.recognizes(file):
        notify(
            f"{file.name} is read as PANDA's, with the constants last: a·x + c <= 0; "
            "if it is polymake's, with c + a·x >= 0, put the line _application polytope at its top"
        )
    return rows


def _read(
    file: InputFile, format: str, P: BasePolytope, notify: Callable[[str], None]
) -> Iterable[FileRow]:
    match format:
        case "LP or MPS":
            return read_constraints(file, P, notify)
        case "PORTA":
            return porta.read(file, P.variables)
        case "PANDA":
            return panda.read(file, P, notify)
        case "JSON":
            return spelled_out.read_json(file, P.variables)
        case "print_constraints":
            return _read_printed_constraints(file, P, notify)
        case "text":
            _refuse_bare_numbers(file)
            return spelled_out.read_text("\n".join(file.raw_lines), file.name, P, notify)
        case _:
            return _from_matrix_rows(
                file, _MATRIX_READERS[format](file, "inequalities"), P.variables
            )


def _detect_format(file: InputFile) -> str:
    """Tell a file's format by its content, or failing that, by its suffix."""
    if _JSON_OPENING.match(next(file.lines())):
        return "polymake" if polymake.is_certain(file) else "JSON"
    if is_program(file):
        return "LP or MPS"
    by_heading = _format_of_first_heading(file)
    if by_heading and by_heading != "PANDA":  # The comments of PORTA and cdd may say anything.
        return by_heading
    # These formats come before PANDA's, since they use some of its headings.
    if polymake.recognizes(file) and polymake.is_unlike_panda(file):
        return "polymake"
    if polymake.is_printed(file):
        return "print_constraints"
    if normaliz.recognizes(file):
        return "Normaliz"
    if sage.recognizes(file):
        return "Sage"
    return by_heading or _SUFFIXES.get(Path(file.name).suffix.lower(), "text")


def _format_of_first_heading(file: InputFile) -> str | None:
    for text in file.lines():
        for format, heading in _HEADINGS.items():
            if heading.fullmatch(text):
                return format
    return None


def _from_matrix_rows(
    file: InputFile, rows: Iterable[MatrixRow], variables: Variables
) -> Iterator[FileRow]:
    for line, (constant, *entries), is_equation in rows:
        file.line = line
        file.require_count(len(entries), variables)
        terms = {i: -entry for i, entry in enumerate([*entries, constant]) if entry}
        yield FileRow(line, relation(variables, terms, "=" if is_equation else "<="))


def _read_printed_constraints(
    file: InputFile, P: BasePolytope, notify: Callable[[str], None]
) -> list[FileRow]:
    """Read polymake's ``print_constraints``, whose x1, x2, … are the coordinates in order."""
    headless = ("" if polymake.PRINTED_HEADING.fullmatch(t.strip()) else t for t in file.raw_lines)
    text = "\n".join(headless)
    if {found[0] for found in NUMBERED_NAME.finditer(text)} <= set(P.variables.names):
        return spelled_out.read_text(text, file.name, P, notify)
    return spelled_out.read_by_position(text, file.name, P.variables)


def _refuse_bare_numbers(file: InputFile) -> None:
    """Refuse a matrix without a heading, since the programs differ on where the constant is."""
    words = re.split(r"[\s,\[\]()]++", next(file.lines()).strip("[(,)]"))
    if len(words) > 1 and all(map(NUMBER.fullmatch, words)) and "=" not in file.text():
        raise file.error(
            "bare numbers do not say where the constant stands; for c + a·x >= 0, as in polymake "
            "and Sage, put the heading FACETS above the rows, and for PANDA's a·x + c <= 0, "
            "the heading Inequalities:"
        )
