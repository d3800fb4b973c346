"""Rows of cells, the common ground of edge lists, adjacency lists and matrices."""

import csv
import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from polycheck.graphs.draft import MAX_EDGES, Line, Origin
from polycheck.graphs.formats import literals
from polycheck.graphs.formats.network import whole_text
from polycheck.support.decoding import as_windows_1252
from polycheck.support.errors import InputError, excerpt

MAX_ROWS = 2 * MAX_EDGES + 10_000
MAX_ROW_CHARACTERS = 1_000_000

_SAMPLE_ROWS = 50
_NO_DATA = re.compile(r"""[\s,;|"\[\]]*+$|\s*+(?:#(?!N/A|[A-Z/0]+[!?])|%|//|```|"# |"?sep=."?$)""")
# Between other separators than spaces, a # after a word may be part of a name.
_COMMENTED = re.compile(r"""([-+.\d\s,;]++|[^#%"\t,;]++)(?<=\s)[#%](?:\s|$)""")
_QUOTED = re.compile(r'"[^"]*"')
_INTEGERS = re.compile(r"[0-9 ]+")
_NUMBERS = re.compile(r'[0-9\s,;|"\[\]{}]+')
_TUPLE = re.compile(r"""\([^()",]++(?:, [^()",]++)++\)""")
_TUPLES = re.compile(
    rf"({_TUPLE.pattern}(?:[ \t]++{_TUPLE.pattern})++(?:\s[-+.\de]++)?)\s*+(\{{.*\}})?"
)


@dataclass(frozen=True)
class CellTable:
    """The rows of a file that hold data. Each is split on demand, at one separator for all."""

    origin: Origin
    lines: Sequence[Line]  # With the comments and the blank lines.
    rows: Sequence[Line]
    separator: str | None
    literal: bool  # The rows were the members of a printed list.
    guessed: bool = False  # No one named the format, so a reader checks more of its shape.

    @classmethod
    def of(cls, source: Iterable[Line], origin: Origin) -> "CellTable":
        lines = list(islice(source, MAX_ROWS + 1))
        code = [line for line in lines if not line[1].lstrip().startswith(("#", "%", "//", "```"))]
        if literal := len(lines) <= MAX_ROWS and literals.is_literal(code):
            lines = list(islice(literals.unfold(whole_text(code), origin), MAX_ROWS + 1))
        if len(lines) > MAX_ROWS:
            raise origin.oversized(lines[-1][0], f"past the limit of {MAX_ROWS:,} rows")
        if not (rows := [row for row in lines if has_data(row[1])]):
            raise origin.error(0, "it has only comments or empty rows")
        separator = "," if literal else _separator(rows[:_SAMPLE_ROWS], origin)
        return cls(origin, lines, _recoded(rows, origin) if separator else rows, separator, literal)

    def part(self, rows: Sequence[Line]) -> "CellTable":
        return replace(self, rows=rows)

    def below_words(self) -> "CellTable":
        """The table without a first row of words, if only whole numbers follow it."""
        (line, text), *below = self.rows[:_SAMPLE_ROWS]
        if (
            self.literal
            or not below
            or _NUMBERS.fullmatch(text)
            or not all(_NUMBERS.fullmatch(t) for _, t in below)
        ):
            return self
        self.origin.warn(line, f"{excerpt(text)} is read as a title, and skipped")
        return replace(self, rows=self.rows[1:], lines=[row for row in self.lines if row[0] > line])

    def is_bracketed(self) -> bool:
        """Whether the first row is one of a list, which has no header."""
        return self.literal or self.rows[0][1].lstrip().startswith(("(", "[", "{"))

    def counts(self) -> list[int]:
        """The first row as ``n m`` or ``n``, if it can be that."""
        cells = self.cells(self.rows[0])
        fit = len(cells) <= 2 and all(re.fullmatch("[0-9]{1,18}", cell) for cell in cells)
        return list(map(int, cells)) if fit and not self.is_bracketed() else []

    def no_counts(self) -> InputError:
        line, text = self.rows[0]
        return self.origin.error(line, f"expected the counts 'n m', found {excerpt(text)}")

    def require_short(self, row: Line) -> None:
        if len(row[1]) > MAX_ROW_CHARACTERS:
            raise self.origin.oversized(row[0], f"a row is past {MAX_ROW_CHARACTERS:,} characters")

    def cells(self, row: Line) -> list[str]:
        """A row's cells, trimmed and unquoted, without the empty ones at its end."""
        line, text = row
        self.require_short(row)
        text, attributes = _undecorated(unicodedata.normalize("NFC", text))
        if '"' in text:
            cells = self._unquote(line, text)
        elif self.separator is None or (self.separator == "\t" and _INTEGERS.fullmatch(text)):
            cells = text.split()
        else:
            cells = [cell.strip() for cell in text.split(self.separator)]
        while cells and not cells[-1]:
            cells.pop()
        return [*cells, attributes] if attributes else cells or [""]

    def _unquote(self, line: int, text: str) -> list[str]:
        if text.count('"') % 2:
            raise self.origin.error(line, "a quotation mark is not closed on this line")
        text = text if self.separator else text.replace("\t", " ").strip()
        try:
            cells = next(csv.reader([text], delimiter=self.separator or " ", skipinitialspace=True))
        except csv.Error as error:
            raise self.origin.error(line, f"cannot split the row: {error}") from None
        return [cell.strip() for cell in cells]


def has_data(text: str) -> bool:
    """Whether a line is more than separators or a comment. ``#N/A`` is a cell, not a comment."""
    return _NO_DATA.match(text) is None


def number(cell: str) -> float | None:
    """The value of a cell such as ``1``, ``1.0e+00``, ``0,5`` or ``TRUE``, if it has one."""
    try:
        value = float(cell.replace(",", "."))
    except ValueError:
        return {"true": 1.0, "false": 0.0}.get(cell.lower())
    return value if math.isfinite(value) and "_" not in cell else None


def _recoded(rows: list[Line], origin: Origin) -> list[Line]:
    """A spreadsheet's rows in Windows-1252, if none that needs decoding is UTF-8."""
    changed = {line: as_windows_1252(text) for line, text in rows if not text.isascii()}
    if not changed or any(changed.get(line) == text for line, text in rows):
        return rows
    origin.warn(min(changed), "the text is not UTF-8, and is read as Windows-1252")
    return [(line, changed.get(line, text)) for line, text in rows]


def _separator(sample: list[Line], origin: Origin) -> str | None:
    """The first of tab, semicolon and comma that half the rows have, or ``|``, or ``None``."""
    bare = [_QUOTED.sub("_", _undecorated(text)[0]).strip() for _, text in sample]
    bare = [text for text in bare if re.search(r"[\s,;|]", text)] or bare  # No lone names.
    for separator in "\t;,":
        if 2 * sum(separator in text for text in bare) >= len(bare):
            return separator
    bars = [text.count("|") for text in bare]
    if not all(bars):
        return None
    # Names may have bars of their own, as in a|x b|y. A row with fewer of them is then one name.
    fullest = (text for text, count in zip(bare, bars, strict=True) if count == max(bars))
    if not all(re.search(r"[^\s|]\s++[^\s|]", text) for text in fullest):
        return "|"
    if max(bars) == 1:
        advice = "if the bars separate the names, put each name in double quotes"
        origin.warn(sample[0][0], f"the rows are split at their spaces, and not at |; {advice}")
    return None


def _undecorated(text: str) -> tuple[str, str]:
    """A row without its comment and outer brackets, and the ``{...}`` that networkx appends."""
    if commented := _COMMENTED.match(text):
        text = commented[1]
    bare = text.strip().rstrip(",;")
    if tuples := _TUPLES.fullmatch(bare):  # Vertices such as (0, 1).
        return _TUPLE.sub(r'"\g<0>"', tuples[1]), (tuples[2] or "").removeprefix("{}")
    if bare.startswith(("(", "[", "{")) and bare.endswith((")", "]", "}")):
        return bare.strip("()[]{} "), ""
    if bare.endswith("{}"):
        return bare[:-2], ""
    if bare.endswith("}") and (start := bare.find("{'")) > 0:
        return bare[:start], bare[start:]
    return text.rstrip().rstrip(",;"), ""
