"""The ``.ext`` files of points and the ``.ine`` files of inequalities of cdd and lrs.

Each has a matrix, laid out as ``MatrixRow`` describes. This one says that x1 = x2, since its row 1
is listed under ``linearity``, and that x1 + 2 x2 <= 3::

    H-representation
    linearity 1 1
    begin
    2 3 integer
    0 1 -1
    3 -1 -2
    end

The numbers may be spread over lines in any way, and options may also follow the matrix.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import TYPE_CHECKING

from polycheck.exchange.input_file import MAX_COLUMNS, InputFile
from polycheck.exchange.legend import legend
from polycheck.exchange.rows import Content, MatrixRow, point_lines
from polycheck.inequalities.notation import Number
from polycheck.polytope.base import BasePolytope
from polycheck.support.errors import excerpt

if TYPE_CHECKING:
    from polycheck.polytope.hull import Hull

HEADING = re.compile(r"[hv]-representation|begin(?:\s.*)?", re.IGNORECASE)

_LINEARITY = ("linearity", "equality", "partial_enum")
_CUT_SHORT = "the word end is missing; the file may be cut short"


def point_file(P: BasePolytope) -> Iterator[str]:
    """Yield the lines of an ``.ext`` file."""
    yield from (f"* {line}" for line in legend(P))
    yield from ("V-representation", "begin", f"{P.coloring_count} {P.variables.count + 1} integer")
    yield from point_lines(P, prefix="1 ")
    yield "end"


def facet_file(hull: "Hull") -> Iterator[str]:
    """Yield the lines of an ``.ine`` file, with the equations first."""
    P = hull.polytope
    equations = [equation.vector() for equation in P.equations]
    yield from (f"* {line}" for line in legend(P, hull))
    yield "H-representation"
    if equations:
        yield " ".join(map(str, ["linearity", len(equations), *range(1, len(equations) + 1)]))
    yield from ("begin", f"{len(equations) + hull.facet_count} {P.variables.count + 1} integer")
    vectors: Iterator[Sequence[int]] = chain(equations, hull.facet_vectors())
    for *coefficients, constant in vectors:
        yield " ".join([str(-entry) for entry in (constant, *coefficients)])
    yield "end"


def recognizes(file: InputFile) -> bool:
    """Tell whether a file names its representation, or is an ``.ext`` file with a matrix."""
    headings = [text.lower() for text in file.lines() if HEADING.fullmatch(text)]
    names_representation = any(not text.startswith("begin") for text in headings)
    return names_representation or (bool(headings) and ".ext" in file.name.lower())


def matrix_rows(file: InputFile, content: Content) -> Iterator[MatrixRow]:
    """Yield the rows of a V-representation if points are wanted, or else of an H-representation."""
    kind = "V" if content == "points" else "H"
    linearity: dict[int, int] = {}  # From a row's number to the line that names it.
    lines = file.lines()
    after_begin = _options(file, lines, kind, linearity)
    if after_begin is None:
        raise file.error(
            f"the word begin is missing; this is no {kind}-representation of cdd or lrs"
        )
    rows = list(_rows(file, _words(chain([after_begin], lines))))
    if _options(file, lines, kind, linearity) is not None:
        raise file.error("a second matrix begins; keep one in a file")
    for number, line in linearity.items():
        file.line = line
        if not 1 <= number <= len(rows):
            raise file.error(f"linearity names row {excerpt(number)} of {len(rows)}")
    for number, (line, entries) in enumerate(rows, start=1):
        yield MatrixRow(line, entries, number in linearity)


def _options(
    file: InputFile, lines: Iterator[str], kind: str, linearity: dict[int, int]
) -> str | None:
    """Read options up to the word begin, and return the rest of its line, or None without it.

    The rows that an option names as linear are added to ``linearity``.
    """
    for text in lines:
        first = text.split(maxsplit=1)[0]
        keyword, rest = first.lower(), text[len(first) :]
        if keyword == "begin":
            return rest
        if keyword == "v-representation" and kind == "H":
            raise file.error("a V-representation holds points, not inequalities")
        if keyword == "h-representation" and kind == "V":
            raise file.error("an H-representation holds inequalities, not points")
        if keyword == "nonnegative":
            raise file.error("lrs's option nonnegative hides rows; write them out")
        if keyword in _LINEARITY:
            numbers = _linear_rows(file, rest, lines)
            linearity.update(dict.fromkeys(numbers, file.line))
    return None


def _linear_rows(file: InputFile, rest: str, lines: Iterator[str]) -> list[int]:
    """Read the row numbers after ``linearity``, which may run over several lines."""
    numbers: list[int] = []
    for text in chain([rest], lines):
        for word in text.split():
            if not (word.isascii() and word.isdigit()):
                raise file.error(f"linearity wants a row number here, not {excerpt(word)}")
            numbers.append(int(file.number(word)))
        if numbers and len(numbers) > numbers[0]:
            break
    if not numbers or len(numbers) != numbers[0] + 1:
        raise file.error("linearity takes a count, and then that many row numbers")
    return numbers[1:]


def _words(lines: Iterator[str]) -> Iterator[str]:
    """Yield the words of a matrix, without comments. lrs's stars for the row count are kept."""
    for text in lines:
        if not text.startswith(("*", "#", "F#", "V#")) or re.match(r"\*++\s++[0-9]", text):
            yield from text.split()


def _rows(file: InputFile, words: Iterator[str]) -> Iterator[tuple[int, list[Number]]]:
    """Yield the entries of each row up to the word end, after the line on which the row starts."""
    announced, columns = _size(file, words)
    if columns < 2:
        raise file.error(f"a matrix needs 2 columns or more, not {columns}")
    count, entries, start = 0, list[Number](), 0
    for word in words:
        if word.lower() == "end":
            break
        start = start if entries else file.line
        entries.append(file.number(word))
        if len(entries) == columns:
            yield start, entries
            count, entries = count + 1, []
    else:
        raise file.error(_CUT_SHORT)
    if entries:
        raise file.error(f"the last row has {len(entries)} of its {columns} numbers")
    if announced is not None and announced != count:
        raise file.error(f"the row count is {excerpt(announced)}, but there are {count} rows")


def _size(file: InputFile, words: Iterator[str]) -> tuple[Number | None, int]:
    """Read the numbers in ``rows columns type``. lrs writes stars for the first."""
    rows, columns, kind = (next(words, "") for _ in range(3))
    if not kind:
        raise file.error(_CUT_SHORT)
    if kind.lower() not in ("integer", "rational", "real"):
        found = excerpt(f"{rows} {columns} {kind}")
        raise file.error(f"expected rows, columns and integer or rational, not {found}")
    announced = file.number(rows) if rows.strip("*") else None
    return announced, file.natural(columns, MAX_COLUMNS)
