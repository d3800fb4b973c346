"""Reading a file of inequalities, in the format that its content shows."""

import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from polycheck.exchange import cdd, legend, normaliz, panda_rows, polymake, porta, sage, spelled_out
from polycheck.exchange.input_file import NUMBER, InputFile
from polycheck.exchange.names import NUMBERED_NAME
from polycheck.exchange.programs import is_program
from polycheck.exchange.programs.rows import read_rows
from polycheck.exchange.rows import FileRow, MatrixRow, relation
from polycheck.inequalities.variables import Variables
from polycheck.polytope.base import BasePolytope
from polycheck.support.errors import InputError

_MATRIX_READERS = {
    "cdd": cdd.matrix_rows,
    "polymake": polymake.matrix_rows,
    "Normaliz": normaliz.matrix_rows,
    "Sage": sage.matrix_rows,
}
_SUFFIXES = {".ieq": "PORTA", ".ine": "cdd", ".panda-facets": "PANDA"}
_HEADINGS = {"PORTA": porta.HEADING, "PANDA": panda_rows.HEADING, "cdd": cdd.HEADING}
_JSON = re.compile(r'(?:\[\s*+)?\{\s*+(?:"\w++"\s*+:|\Z)|\[\Z')


def read_inequalities(
    source: str | Path | InputFile, P: BasePolytope, notify: Callable[[str], None] = lambda _: None
) -> list[FileRow]:
    """Read the inequalities and equations of a file, in their order.

    The file may be text, LaTeX, polycheck's JSON, LP or MPS, or come from PORTA, PANDA, cdd, lrs,
    polymake, Normaliz or Sage. Columns and numbered variables are in the order of ``P.variables``.
    ``notify`` is told of doubts, as when the file was written for another polytope.
    """
    source = source if isinstance(source, InputFile) else InputFile(Path(source))
    variables, kind = P.variables, _format(source)
    legend.compare(source, P, notify, numbered=kind in (*_MATRIX_READERS, "PORTA", "PANDA"))
    found: Iterable[FileRow]
    match kind:
        case "program":
            found = read_rows(source, P, notify)
        case "PORTA":
            found = porta.read(source, variables)
        case "PANDA":
            found = panda_rows.read(source, P, notify)
        case "JSON":
            found = spelled_out.read_json(source, variables)
        case "printed":
            found = _printed_rows(source, P, notify)
        case "text":
            _refuse_bare_numbers(source)
            found = spelled_out.read_text("\n".join(source.texts), source.name, P, notify)
        case _:
            found = _from_matrix(source, _MATRIX_READERS[kind](source, "inequalities"), variables)
    rows = list(found)
    if not rows:
        raise InputError(f"{source.name}: the file has no inequalities")
    if kind == "PANDA" and polymake.recognizes(source):
        notify(
            f"{source.name} is read as PANDA's, with the constants last: a·x + c <= 0; "
            "if it is polymake's, with c + a·x >= 0, put the line _application polytope at its top"
        )
    return rows


def _format(source: InputFile) -> str:
    """Tell a file's format by its content, or failing that, by its suffix."""
    if _JSON.match(next(source.lines())):
        return "polymake" if polymake.is_certain(source) else "JSON"
    if is_program(source):
        return "program"
    headed = (kind for t in source.lines() for kind, mark in _HEADINGS.items() if mark.fullmatch(t))
    kind = next(headed, "")
    if kind in ("PORTA", "cdd"):  # Their comments may say anything.
        return kind
    # These come before PANDA, since they use some of its headings.
    if polymake.recognizes(source) and polymake.is_unlike_panda(source):
        return "polymake"
    for other, recognizes in {
        "printed": polymake.is_printed,
        "Normaliz": normaliz.recognizes,
        "Sage": sage.recognizes,
    }.items():
        if recognizes(source):
            return other
    return kind or _SUFFIXES.get(Path(source.name).suffix.lower(), "text")


def _from_matrix(
    source: InputFile, rows: Iterable[MatrixRow], variables: Variables
) -> Iterator[FileRow]:
    for line, (constant, *entries), is_equation in rows:
        source.line = line
        source.require_count(len(entries), variables)
        terms = {i: -entry for i, entry in enumerate([*entries, constant]) if entry}
        yield FileRow(line, relation(variables, terms, "=" if is_equation else "<="))


def _printed_rows(
    source: InputFile, P: BasePolytope, notify: Callable[[str], None]
) -> list[FileRow]:
    """Read the output of ``print_constraints``, whose x1, x2, … are the coordinates in order."""
    headless = ("" if polymake.PRINTED_HEADING.fullmatch(t.strip()) else t for t in source.texts)
    text = "\n".join(headless)
    if {found[0] for found in NUMBERED_NAME.finditer(text)} <= set(P.variables.names):
        return spelled_out.read_text(text, source.name, P, notify)
    return spelled_out.read_by_position(text, source.name, P.variables)


def _refuse_bare_numbers(source: InputFile) -> None:
    """Refuse a matrix without a heading, since the programs differ on where the constant is."""
    words = re.split(r"[\s,\[\]()]++", next(source.lines()).strip("[(,)]"))
    if len(words) > 1 and all(map(NUMBER.fullmatch, words)) and "=" not in source.text():
        raise source.error(
            "bare numbers do not say where the constant stands; for c + a·x >= 0, as in polymake "
            "and Sage, put the heading FACETS above the rows, and for PANDA's a·x + c <= 0, "
            "the heading Inequalities:"
        )
