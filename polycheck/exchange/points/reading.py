"""Telling the format of a file of 0/1 points by its content, and reading it."""

import re
from collections.abc import Callable, Iterable
from pathlib import Path

from polycheck.exchange import cdd, normaliz, polymake, sage
from polycheck.exchange.input_file import InputFile, argument_holds
from polycheck.exchange.points import sections
from polycheck.exchange.points.bare_matrix import PointMatrix, read_bare_matrix
from polycheck.exchange.points.collector import RAY_REFUSAL, PointCollector
from polycheck.exchange.rows import MatrixRow
from polycheck.polytope.listed import PointPolytope
from polycheck.support.wording import counted

# polymake's JSON and Normaliz's old syntax begin like this, and may have their marks at the end.
_MARKED_LATE = re.compile(r"\{|[0-9]++\Z")
_PORTA_OR_PANDA = "PORTA or PANDA"
_FORMATS = {
    "cdd or lrs": cdd,
    _PORTA_OR_PANDA: sections,
    "polymake": polymake,
    "Normaliz": normaliz,
    "Sage": sage,
}


def holds_points(argument: str) -> bool:
    """Tell whether a GRAPH argument names a file of points, or one that is meant as such.

    A bare 0/1 matrix counts only if it cannot be a graph.
    """

    def has_points(head: InputFile) -> bool:
        if _detect_format(head):
            return True
        if not (_MARKED_LATE.match(next(head.lines())) or read_bare_matrix(head, is_whole=False)):
            return False
        whole = InputFile(Path(argument))
        matrix = read_bare_matrix(whole)
        return not matrix.may_be_graphs() if matrix else bool(_detect_format(whole))

    return argument_holds(argument, (".poi", ".ext", ".panda"), has_points)


def read_points(path: str | Path, notify: Callable[[str], None] = lambda _: None) -> PointPolytope:
    """Return the polytope of the 0/1 points in a file.

    The file may come from PORTA, PANDA, cdd, lrs, polymake, Normaliz or Sage, or be a bare matrix
    with a point in each row. ``notify`` is told how it was read.
    """
    file = InputFile(Path(path))
    points, format = PointCollector(file), _detect_format(file)
    if format is None and (matrix := read_bare_matrix(file)):
        title, P = "a matrix with a point in each row", _from_bare(file, matrix, points, notify)
    elif format is None or format == _PORTA_OR_PANDA:  # Their headings have many spellings.
        title, P = f"a file of {_PORTA_OR_PANDA}", sections.read(file, points)
    else:
        rows = _FORMATS[format].matrix_rows(file, "points")
        title, P = f"a file of {format}", _from_matrix_rows(file, rows, points)
    size = f"{counted(P.coloring_count, 'point')} in {counted(points.width, 'variable')}"
    if repeats := points.count - P.coloring_count:
        size += f", not counting {counted(repeats, 'repeat')}"
    notify(f"{path}: read as {title}: {size}")
    return P


def _detect_format(file: InputFile) -> str | None:
    return next((name for name, module in _FORMATS.items() if module.recognizes(file)), None)


def _from_matrix_rows(
    file: InputFile, rows: Iterable[MatrixRow], points: PointCollector
) -> PointPolytope:
    for line, entries, is_linear in rows:
        file.line = line
        if is_linear:
            raise file.error("linearity makes lines; polycheck takes only 0/1 points")
        if entries[:1] != [1]:
            raise file.error(RAY_REFUSAL if entries[:1] == [0] else "a point's row starts with 1")
        points.add(points.bits(entries[1:]))
    return points.polytope()


def _from_bare(
    file: InputFile, matrix: PointMatrix, points: PointCollector, notify: Callable[[str], None]
) -> PointPolytope:
    for line, row in zip(matrix.lines, matrix.rows, strict=True):
        file.line = line
        points.add(points.parse(row))
    if not matrix.names and all(row[0] == "1" for row in matrix.rows):
        notify(
            f"{file.name}: the first column is all ones, and is read as x1; if it is polymake's "
            "leading 1, put the heading POINTS above the rows"
        )
    return points.polytope(matrix.names)
