"""Reading a file of 0/1 points, in the format that its content shows."""

import os
import re
from collections.abc import Callable, Iterable
from pathlib import Path

from polycheck.exchange import cdd, normaliz, point_sections, polymake, sage
from polycheck.exchange.input_file import InputFile
from polycheck.exchange.point_list import UNBOUNDED, PointCollector
from polycheck.exchange.point_matrix import PointMatrix, read_table
from polycheck.exchange.rows import MatrixRow
from polycheck.polytope.listed import PointPolytope
from polycheck.support.errors import InputError
from polycheck.support.wording import counted

_HEAD_LINES = 200
_SUFFIX = re.compile(r"\.(?:poi|ext|panda)(?:\.(?:gz|bz2|xz))?\Z", re.IGNORECASE)
# polymake's JSON and Normaliz's old syntax begin like this, and may have their marks at the end.
_MARKED_LATE = re.compile(r"\{|[0-9]++\Z")
_FORMATS = {
    "cdd or lrs": cdd,
    "PORTA or PANDA": point_sections,
    "polymake": polymake,
    "Normaliz": normaliz,
    "Sage": sage,
}


def holds_points(argument: str) -> bool:
    """Tell whether a GRAPH argument names a file of points, or one that is meant as such.

    A pipe is not looked into, because it could not be read again. A bare 0/1 matrix counts only
    if it cannot be a graph.
    """
    if _SUFFIX.search(argument):
        return True
    if not os.path.isfile(argument):  # noqa: PTH113 (any text may be given)
        return False
    try:
        head = InputFile(Path(argument), _HEAD_LINES)
        if _format(head):
            return True
        if _MARKED_LATE.match(next(head.lines())) or read_table(head, is_whole=False):
            whole = InputFile(Path(argument))
            table = read_table(whole)
            return not table.may_be_graphs() if table else bool(_format(whole))
    except InputError:
        pass  # The reader of graphs will say what is wrong, if anything is.
    return False


def read_points(path: str | Path, notify: Callable[[str], None] = lambda _: None) -> PointPolytope:
    """Return the polytope of the 0/1 points in a file.

    The file may come from PORTA, PANDA, cdd, lrs, polymake, Normaliz or Sage, or be a bare matrix
    with a point in each row. ``notify`` is told how it was read.
    """
    source = InputFile(Path(path))
    points, kind = PointCollector(source), _format(source)
    if kind and _FORMATS[kind] is not point_sections:
        P = _from_matrix(source, _FORMATS[kind].matrix_rows(source, "points"), points)
    elif not kind and (table := read_table(source)):
        P = _from_table(source, table, points, notify)
    else:
        kind, P = "PORTA or PANDA", point_sections.read(source, points)
    size = f"{counted(P.coloring_count, 'point')} in {counted(points.width, 'variable')}"
    if repeats := len(points.entries) // points.width - P.coloring_count:
        size += f", not counting {counted(repeats, 'repeat')}"
    title = f"a file of {kind}" if kind else "a matrix with a point in each row"
    notify(f"{path}: read as {title}: {size}")
    return P


def _format(source: InputFile) -> str:
    """Return the program whose format a file has, or an empty string for none."""
    return next((name for name, module in _FORMATS.items() if module.recognizes(source)), "")


def _from_matrix(
    source: InputFile, rows: Iterable[MatrixRow], points: PointCollector
) -> PointPolytope:
    for line, entries, is_line in rows:
        source.line = line
        if is_line:
            raise source.error("linearity makes lines; polycheck takes only 0/1 points")
        if entries[:1] != [1]:
            raise source.error(UNBOUNDED if entries[:1] == [0] else "a point's row starts with 1")
        points.add(points.bits(entries[1:]))
    return points.polytope()


def _from_table(
    source: InputFile, table: PointMatrix, points: PointCollector, notify: Callable[[str], None]
) -> PointPolytope:
    for source.line, row in zip(table.lines, table.rows, strict=True):
        points.add(points.parse(row))
    if not table.names and all(row[0] == "1" for row in table.rows):
        notify(
            f"{source.name}: the first column is all ones, and is read as x1; if it is polymake's "
            "leading 1, put the heading POINTS above the rows"
        )
    return points.polytope(table.names)
