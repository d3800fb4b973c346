"""Cutting a file into rows of cells, for the readers of edge lists, adjacency lists and matrices.

One separator serves the whole file: a tab, a semicolon, a comma, a bar, or else white space. A cell
may be in double quotes, as in CSV. Comments, and the brackets around a row, belong to no cell. So
each of these rows has the cells ``a`` and ``b``::

    a b  # a remark
    "a";"b";;
    (a, b),
"""

import csv
import math
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from polycheck.graphs.formats import literals
from polycheck.graphs.formats.origin import MAX_EDGES, Line, Origin, whole_text
from polycheck.support.decoding import as_windows_1252
from polycheck.support.errors import excerpt

MAX_ROWS = 2 * MAX_EDGES + 10_000
MAX_ROW_CHARACTERS = 1_000_000
SAMPLE_ROWS = 50
"""The number of rows, from the top, by which the style of a table is judged."""

_NO_DATA = re.compile(
    r"""[\s,;|"\[\]]*+ $                        # Nothing but separators and brackets.
      | \s*+ (?: \# (?! N/A | [A-Z/0]+[!?] )    # A comment, but no spreadsheet's #N/A or #DIV/0!.
               | % | // | ```
               | "\#[ ]                         # A comment that a spreadsheet has quoted.
               | "?sep=."? $ )                  # Excel's note of the separator.
    """,
    re.VERBOSE,
)
# After a word, and with other separators than spaces, # may be part of a name: a,Room # 5.
_COMMENTED = re.compile(
    r"""(?P<data> [-+.\d\s,;]++ | [^#%"\t,;]++ ) (?<=\s) [#%] (?:\s|$)""", re.VERBOSE
)
_COMMENT_OR_BRACKET = re.compile(r"[#%(\[{]")
_QUOTED = re.compile(r'"[^"]*"')
_SPACED_INTEGERS = re.compile(r"[0-9 ]+")
_ROW_OF_INTEGERS = re.compile(r'[0-9\s,;|"\[\]{}]+')
_TUPLE = re.compile(r"""\([^()",]++(?:, [^()",]++)++\)""")
# networkx writes an edge of a grid as (0, 0) (0, 1), and then perhaps a weight or {'weight': 2}.
_ROW_OF_TUPLES = re.compile(
    rf"(?P<cells>{_TUPLE.pattern}(?:[ \t]++{_TUPLE.pattern})++(?:\s[-+.\de]++)?)"
    r"\s*+(?P<attributes>\{.*\})?"
)


@dataclass(frozen=True)
class CellTable:
    """The rows of a file, each of which is split into cells on demand."""

    origin: Origin
    lines: Sequence[Line]
    """All lines, with the comments and the blank ones."""
    rows: Sequence[Line]
    """The lines that hold data. A whole file has at least one."""
    separator: str | None
    """The character between two cells, or None for white space."""
    is_literal: bool
    """Whether the file is a printed list or dictionary, whose members were rewritten as rows."""
    is_guessed: bool = False
    """Whether the format is only a guess, in which case a reader is stricter about the shape."""

    @classmethod
    def from_lines(cls, file_lines: Iterable[Line], origin: Origin) -> "CellTable":
        """Find the rows and the separator of a file."""
        lines = list(islice(file_lines, MAX_ROWS + 1))
        is_literal = len(lines) <= MAX_ROWS and literals.is_literal(_without_comments(lines))
        if is_literal:
            text = whole_text(_without_comments(lines))
            lines = list(islice(literals.as_rows(text, origin), MAX_ROWS + 1))
        if len(lines) > MAX_ROWS:
            raise origin.too_large_error(lines[-1].number, f"past the limit of {MAX_ROWS:,} rows")
        rows = [line for line in lines if has_data(line.text)]
        if not rows:
            raise origin.error(0, "it has only comments or empty rows")
        separator = "," if is_literal else _find_separator(rows[:SAMPLE_ROWS], origin)
        if separator:
            rows = _recode_spreadsheet(rows, origin)
        return cls(origin, lines, rows, separator, is_literal)

    def with_rows(self, rows: Sequence[Line]) -> "CellTable":
        """Return a table in the same style with other rows."""
        return replace(self, rows=rows)

    def without_title(self) -> "CellTable":
        """Drop a first row of words, with a warning, if the rows below it are whole numbers."""
        first, *below = self.rows[:SAMPLE_ROWS]
        if (
            self.is_literal
            or not below
            or _ROW_OF_INTEGERS.fullmatch(first.text)
            or not all(_ROW_OF_INTEGERS.fullmatch(row.text) for row in below)
        ):
            return self
        self.origin.warn_of_title(first.number, first.text)
        lines = [line for line in self.lines if line.number > first.number]
        return replace(self, rows=self.rows[1:], lines=lines)

    def is_bracketed(self) -> bool:
        """Tell whether the first row is a member of a list, and therefore no header."""
        return self.is_literal or self.rows[0].text.lstrip().startswith(("(", "[", "{"))

    def counts(self) -> list[int]:
        """Return the first row as the counts ``n m`` or ``n``, or an empty list if it is neither.

        These are the numbers of vertices and edges, with which some formats begin.
        """
        cells = self.cells(self.rows[0])
        are_counts = len(cells) <= 2 and all(re.fullmatch("[0-9]{1,18}", cell) for cell in cells)
        return list(map(int, cells)) if are_counts and not self.is_bracketed() else []

    def require_counts(self) -> list[int]:
        """Return the :meth:`counts`, or refuse a table that has none."""
        if counts := self.counts():
            return counts
        line, text = self.rows[0]
        raise self.origin.error(line, f"expected the counts 'n m', found {excerpt(text)}")

    def require_short(self, row: Line) -> None:
        """Refuse a row that is too long to be split."""
        if len(row.text) > MAX_ROW_CHARACTERS:
            cause = f"a row is past {MAX_ROW_CHARACTERS:,} characters"
            raise self.origin.too_large_error(row.number, cause)

    def cells(self, row: Line) -> list[str]:
        """Return a row's cells, trimmed and unquoted, without the empty ones at its end.

        There is always at least one. A dictionary of attributes, as networkx appends it to an edge,
        is one last cell.
        """
        self.require_short(row)
        text, attributes = _strip_decoration(unicodedata.normalize("NFC", row.text))
        if '"' in text:
            cells = self._split_quoted(row.number, text)
        elif self.separator is None or (
            self.separator == "\t" and _SPACED_INTEGERS.fullmatch(text)
        ):
            cells = text.split()
        else:
            cells = [cell.strip() for cell in text.split(self.separator)]
        while cells and not cells[-1]:
            cells.pop()
        return [*cells, attributes] if attributes else cells or [""]

    def _split_quoted(self, line: int, text: str) -> list[str]:
        if text.count('"') % 2:
            raise self.origin.error(line, "a quotation mark is not closed on this line")
        text = text if self.separator else text.replace("\t", " ").strip()
        try:
            cells = next(csv.reader([text], delimiter=self.separator or " ", skipinitialspace=True))
        except csv.Error as error:
            raise self.origin.error(line, f"cannot split the row: {error}") from None
        return [cell.strip() for cell in cells]


def has_data(text: str) -> bool:
    """Tell whether a line has more than separators or a comment."""
    return _NO_DATA.match(text) is None


def cell_value(cell: str) -> float | None:
    """Return the value of a cell such as ``1``, ``1.0e+00``, ``0,5`` or ``TRUE``, or else None."""
    try:
        value = float(cell.replace(",", "."))
    except ValueError:
        return {"true": 1.0, "false": 0.0}.get(cell.lower())
    return value if math.isfinite(value) and "_" not in cell else None


def is_number(cell: str) -> bool:
    """Tell whether a cell has a :func:`cell_value`. Any other cell is called a word."""
    return cell_value(cell) is not None


def _without_comments(lines: Iterable[Line]) -> Iterator[Line]:
    return (line for line in lines if not line.text.lstrip().startswith(("#", "%", "//", "```")))


def _recode_spreadsheet(rows: list[Line], origin: Origin) -> list[Line]:
    """Read rows that are not UTF-8 in Windows-1252, as Excel saves them.

    If some row beyond ASCII is UTF-8 after all, or is not Windows-1252 either, nothing is changed.
    """
    recoded = {row.number: as_windows_1252(row.text) for row in rows if not row.text.isascii()}
    if not recoded or any(recoded.get(line) == text for line, text in rows):
        return rows
    origin.warn(min(recoded), "the text is not UTF-8, and is read as Windows-1252")
    return [Line(line, recoded.get(line, text)) for line, text in rows]


def _find_separator(sample: list[Line], origin: Origin) -> str | None:
    """Return the first of tab, semicolon and comma that half the rows have.

    Failing that, return a bar if every row has one, or None for white space.
    """
    texts = [_QUOTED.sub("_", _strip_decoration(row.text)[0]).strip() for row in sample]
    texts = [text for text in texts if re.search(r"[\s,;|]", text)] or texts  # Skip lone names.
    for separator in "\t;,":
        if 2 * sum(separator in text for text in texts) >= len(texts):
            return separator
    bars = [text.count("|") for text in texts]
    if not all(bars):
        return None
    # Names may have bars of their own, as in a|x b|y. A row with fewer of them is then one name.
    fullest = (text for text, count in zip(texts, bars, strict=True) if count == max(bars))
    if not all(re.search(r"[^\s|]\s++[^\s|]", text) for text in fullest):
        return "|"
    if max(bars) == 1:
        advice = "if the bars separate the names, put each name in double quotes"
        origin.warn(sample[0].number, f"the rows are split at their spaces, and not at |; {advice}")
    return None


def _strip_decoration(text: str) -> tuple[str, str]:
    """Return a row without its comment and outer brackets, and its attributes if it has any.

    >>> _strip_decoration("(0, 1),"), _strip_decoration("0 1 {'weight': 2}")
    (('0, 1', ''), ('0 1 ', "{'weight': 2}"))
    """
    if not _COMMENT_OR_BRACKET.search(text):  # This holds for most rows of a large file.
        return text.rstrip().rstrip(",;"), ""
    if commented := _COMMENTED.match(text):
        text = commented["data"]
    bare = text.strip().rstrip(",;")
    if tuples := _ROW_OF_TUPLES.fullmatch(bare):  # Quotes keep each tuple in one cell.
        attributes = (tuples["attributes"] or "").removeprefix("{}")
        return _TUPLE.sub(r'"\g<0>"', tuples["cells"]), attributes
    if bare.startswith(("(", "[", "{")) and bare.endswith((")", "]", "}")):
        return bare.strip("()[]{} "), ""
    if bare.endswith("{}"):
        return bare[:-2], ""
    if bare.endswith("}") and (start := bare.find("{'")) > 0:
        return bare[:start], bare[start:]
    return text.rstrip().rstrip(",;"), ""
