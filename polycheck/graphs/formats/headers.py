"""Recognizing the header of an edge list by its headings, such as ``id,source,target,weight``.

A first row with other words may be a header too. The module ``first_row`` judges that case.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from polycheck.graphs.formats.cells import CellTable, is_number

_MAX_TITLE_ROWS = 3
_INDEX_HEADINGS = ("", "Unnamed: 0")  # pandas and R put these above a column of row numbers.
_VERTEX = "(?:node|vertex)"
_SOURCE = re.compile(rf"{_VERTEX}?(?:source|src|from|start|tail){_VERTEX}?(?:id)?|{_VERTEX}[1a]")
_TARGET = re.compile(rf"{_VERTEX}?(?:target|dst|dest|to|end|head){_VERTEX}?(?:id)?|{_VERTEX}[2b]")
_LETTER_PAIRS = (["u", "v"], ["i", "j"], ["v1", "v2"])
_WEIGHT = re.compile("w|c|weights?|cost|value|length|dist|distance|capacity")


@dataclass(frozen=True)
class Header:
    """The cells of a header, and what they say about the columns, which are counted from 0."""

    cells: list[str]
    ends: tuple[int, int]
    """The two columns that hold the ends of an edge."""
    direction: int | None = None
    """The column in which Gephi writes Directed or Undirected, if there is one."""

    @property
    def has_index(self) -> bool:
        """Whether the first column only numbers the rows."""
        return self.cells[0] in _INDEX_HEADINGS


def find_header(table: CellTable) -> tuple[int, Header | None]:
    """Return how many rows of titles stand above the header, and the header.

    Without a header that is known by its headings, the result is 0 and None.
    """
    rows = [table.cells(row) for row in table.rows[: _MAX_TITLE_ROWS + 2]]
    if _lacks_index_heading(table, rows):
        rows[0].insert(0, "")
    for titles, (cells, below) in enumerate(pairwise([*rows, []])):
        if header := _as_header(cells, below):
            return titles, header
        may_be_edge = len(cells) == 2 or is_number(cells[-1])
        if may_be_edge or titles == _MAX_TITLE_ROWS:
            break
    return 0, None


def named_ends(cells: Sequence[str]) -> tuple[int, int] | None:
    """Return the columns headed ``source`` and ``target``, ``from`` and ``to``, or the like."""
    headings = _normalized(cells)
    sources = [column for column, word in enumerate(headings) if _SOURCE.fullmatch(word)]
    targets = [column for column, word in enumerate(headings) if _TARGET.fullmatch(word)]
    return (sources[0], targets[0]) if sources and targets else None


def are_default_labels(labels: Sequence[str]) -> bool:
    """Tell whether labels are those that pandas or R make up, such as 0, 1, 2 or V1, V2, V3."""
    return any(
        all(label == f"{prefix}{i}" for i, label in enumerate(labels, start))
        for prefix, start in (("", 0), ("", 1), ("V", 1), ("X", 1))
    )


def is_weight_heading(cell: str) -> bool:
    """Tell whether a heading says that its column holds weights, and so no vertices."""
    return _WEIGHT.fullmatch(cell.lower()) is not None


def _as_header(cells: list[str], below: list[str]) -> Header | None:
    """Read a row as a header, given the row below it, or return None if it may be data."""
    headings = _normalized(cells)
    if ends := named_ends(cells):
        return Header(cells, ends, headings.index("type") if "type" in headings else None)
    # Above names rather than numbers, u v may be an edge.
    if headings[:2] in _LETTER_PAIRS and below and all(map(is_number, below[:2])):
        return Header(cells, ends=(0, 1))
    if len(cells) > 2 and cells[0] in _INDEX_HEADINGS:
        are_made_up = are_default_labels(cells[1:]) and len(cells) <= 4
        are_words = not is_number(cells[2]) and all(map(is_weight_heading, cells[3:]))
        if are_made_up or are_words:
            return Header(cells, ends=(1, 2))
    return None


def _lacks_index_heading(table: CellTable, rows: list[list[str]]) -> bool:
    """Tell whether the rows are numbered in a column that has no cell in the first row."""
    if len(rows) < 3 or any(len(cells) != len(rows[0]) + 1 for cells in rows[1:]):
        return False
    is_like_pandas_or_r = table.rows[0].text.startswith((" ", '"')) or rows[0][0] == "V1"
    return is_like_pandas_or_r and are_default_labels([cells[0] for cells in rows[1:]])


def _normalized(cells: Sequence[str]) -> list[str]:
    return [re.sub(r"[ _.-]", "", cell.lower()) for cell in cells]
