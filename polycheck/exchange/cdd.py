"""The ``.ext`` and ``.ine`` files of cdd and lrs, in which x1 + 2 x2 ≤ 3 is ``3 -1 -2``."""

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

_WORD = re.compile(r"\S+")
_LINEARITY = ("linearity", "equality", "partial_enum")
_CUT_SHORT = "the word end is missing; the file may be cut short"


def points(P: BasePolytope) -> Iterator[str]:
    """Yield the lines of an ``.ext`` file."""
    yield from (f"* {line}" for line in legend(P))
    yield from ("V-representation", "begin", f"{P.coloring_count} {P.variables.count + 1} integer")
    yield from point_lines(P, prefix="1 ")
    yield "end"


def facets(hull: "Hull") -> Iterator[str]:
    """Yield the lines of an `.ine`` file, equations first."""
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


def recognizes(source: InputFile) -> bool:
    """Tell whether a file names its representation, or is an ``.ext`` file with a matrix."""
    headings = {text.lower()[:5] for text in source.lines() if HEADING.fullmatch(text)}
    return bool(headings - {"begin"}) or (bool(headings) and ".ext" in source.name.lower())


def matrix_rows(source: InputFile, content: Content) -> Iterator[MatrixRow]:
    """Yield the rows of a V-representation if points are wanted, or else of an H-representation."""
    kind = "V" if content == "points" else "H"
    linearity: dict[int, int] = {}  # From a row's number to the line that names it.
    lines = source.lines()
    first = _options(source, lines, kind, linearity)
    if first is None:
        raise source.error(
            f"the word begin is missing; this is no {kind}-representation of cdd or lrs"
        )
    rows = list(_rows(source, _words(chain([first], lines))))
    if _options(source, lines, kind, linearity) is not None:
        raise source.error("a second matrix begins; keep one in a file")
    for number, source.line in linearity.items():
        if not 1 <= number <= len(rows):
            raise source.error(f"linearity names row {excerpt(number)} of {len(rows)}")
    for number, (line, entries) in enumerate(rows, start=1):
        yield MatrixRow(line, entries, number in linearity)


def _options(
    source: InputFile, lines: Iterator[str], kind: str, equations: dict[int, int]
) -> str | None:
    """Read options up to the word begin, and return the rest of its line, or None without it."""
    for text in lines:
        first = text.split(maxsplit=1)[0]
        keyword, rest = first.lower(), text[len(first) :]
        if keyword == "begin":
            return rest
        if keyword == "v-representation" and kind == "H":
            raise source.error("a V-representation holds points, not inequalities")
        if keyword == "h-representation" and kind == "V":
            raise source.error("an H-representation holds inequalities, not points")
        if keyword == "nonnegative":
            raise source.error("lrs's option nonnegative hides rows; write them out")
        if keyword in _LINEARITY:
            equations.update(dict.fromkeys(_linearity(source, rest, lines), source.line))
    return None


def _linearity(source: InputFile, rest: str, lines: Iterator[str]) -> list[int]:
    """Read the row numbers after ``linearity``, which may run over several lines."""
    numbers: list[int] = []
    for text in chain([rest], lines):
        for word in _WORD.finditer(text):
            if not (word[0].isascii() and word[0].isdigit()):
                raise source.error(f"linearity wants a row number here, not {excerpt(word[0])}")
            numbers.append(int(source.number(word[0])))
        if numbers and len(numbers) > numbers[0]:
            break
    if not numbers or len(numbers) != numbers[0] + 1:
        raise source.error("linearity takes a count, and then that many row numbers")
    return numbers[1:]


def _words(lines: Iterator[str]) -> Iterator[str]:
    """Yield the words of a matrix, without comments. lrs's stars for the row count are kept."""
    for text in lines:
        if not text.startswith(("*", "#", "F#", "V#")) or re.match(r"\*++\s++[0-9]", text):
            yield from (word[0] for word in _WORD.finditer(text))


def _rows(source: InputFile, words: Iterator[str]) -> Iterator[tuple[int, list[Number]]]:
    announced, columns = _size(source, words)
    if columns < 2:
        raise source.error(f"a matrix needs 2 columns or more, not {columns}")
    count, entries, start = 0, list[Number](), 0
    for word in words:
        if word.lower() == "end":
            break
        start = start if entries else source.line
        entries.append(source.number(word))
        if len(entries) == columns:
            yield start, entries
            count, entries = count + 1, []
    else:
        raise source.error(_CUT_SHORT)
    if entries:
        raise source.error(f"the last row has {len(entries)} of its {columns} numbers")
    if announced is not None and announced != count:
        raise source.error(f"the row count is {excerpt(announced)}, but there are {count} rows")


def _size(source: InputFile, words: Iterator[str]) -> tuple[Number | None, int]:
    """Read the numbers in ``rows columns type``. lrs writes stars for the first."""
    rows, columns, kind = (next(words, "") for _ in range(3))
    if not kind:
        raise source.error(_CUT_SHORT)
    if kind.lower() not in ("integer", "rational", "real"):
        found = excerpt(f"{rows} {columns} {kind}")
        raise source.error(f"expected rows, columns and integer or rational, not {found}")
    return source.number(rows) if rows.strip("*") else None, source.natural(columns, MAX_COLUMNS)
