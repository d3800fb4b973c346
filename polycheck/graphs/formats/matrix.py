"""Adjacency matrices, one or several, with or without labels, a title or a line with the size."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import networkx as nx

from polycheck.graphs.draft import Draft, Line, Origin
from polycheck.graphs.formats.cells import CellTable, number
from polycheck.graphs.formats.columns import is_automatic, is_weight_heading, named_ends
from polycheck.graphs.formats.registry import format_option
from polycheck.support.errors import excerpt, on_command_line

MAX_MATRICES = 10_000


@dataclass(frozen=True)
class _Layout:
    """Where the entries of a matrix lie in a table."""

    table: CellTable
    rows: Sequence[Line]
    header: Sequence[str] = ()
    row_labels: bool = False

    def split(self, row: Line) -> tuple[str | None, list[str]]:
        """A row's label, if rows have one, and its entries."""
        cells = self.table.cells(row) if self.row_labels else _cells(self.table, row)
        if self.row_labels and self.header and self.table.separator:  # Put back the last blanks.
            blanks = min(len(self.header), row[1].count(self.table.separator)) + 1 - len(cells)
            return cells[0], cells[1:] + [""] * blanks
        return (cells[0], cells[1:]) if self.row_labels else (None, cells)

    def is_square(self) -> bool:
        return len(self.rows) == len(self.split(self.rows[0])[1])


def read_matrix(table: CellTable) -> Iterator[nx.Graph]:
    """Yield the graph of each matrix, on its labels or on 0..n-1.

    No graph comes before all the matrices are checked, since the first rows of a table that is
    something else may look like one.
    """
    if table.guessed and not is_matrix(table):
        raise table.origin.error(0, "it is no matrix")
    blocks = _blocks(table)
    silent = Origin(table.origin.name, lambda _: None)
    for titled in blocks[1:]:
        _draft(replace(_untitled(titled), origin=silent))
    for titled in blocks:
        block = _untitled(titled)
        for line, text in titled.rows[: -len(block.rows)]:
            table.origin.warn(line, f"{excerpt(text.strip(' ,;'))} is read as a title, and skipped")
        yield _draft(block).finish()


def is_matrix(table: CellTable) -> bool:
    """Whether a table is meant as matrices, perhaps faulty ones, rather than as an edge list."""
    return _is_one_matrix(_untitled(_blocks(table)[0]))


def refuse_points(table: CellTable) -> None:
    """Refuse a table that was not read as matrices if it looks like a list of 0/1 points.

    That is an unbroken run of rows, perhaps under a header, of three or more zeros and ones each.
    A square table, and an edge list with a header, are left to their own readers.
    """
    first = table.cells(table.rows[0])
    headed = len(first) > 2 and all(number(cell) is None for cell in first)
    rows = table.rows[headed:]
    if len(rows) < 2 or rows[-1][0] - rows[0][0] > len(rows) - 1:
        return
    width = len(table.cells(rows[0]))
    if width < 3 or width == len(rows) or (headed and width == 3 and is_weight_heading(first[2])):
        return
    if all(len(cells) == width and set(cells) <= {"0", "1"} for cells in map(table.cells, rows)):
        edges = f"; for an edge list give {format_option('edges')}" if width == 3 else ""
        takers = "hull, dim or check" if on_command_line() else "read_points"
        raise table.origin.error(
            0,
            f"an adjacency matrix is square, but this is {len(rows):,} by {width:,}; "
            f"if its rows are points, give the file to {takers}{edges}",
        )


def _untitled(table: CellTable) -> CellTable:
    """A table without the rows at its top that are a word or a sentence."""
    for start, row in enumerate(table.rows[:-1][:4]):
        cells, below = table.cells(row), _cells(table, table.rows[start + 1])
        spaced = table.separator is None and len(cells) + 1 < len(table.rows) - start - 1
        if number(cells[0]) is not None or not (len(cells) == 1 or spaced) or below[0] in cells:
            return table.part(table.rows[start:])
    return table


def _blocks(table: CellTable) -> list[CellTable]:
    """The table cut into square matrices, if that leaves nothing over, or else whole."""
    blocks: list[CellTable] = []
    start, rows = 0, table.rows
    if _layout(_untitled(table)).is_square():
        return [table]
    while start < len(rows):
        title = len(cells := table.cells(rows[start])) == 1 and number(cells[0]) is None
        width = len(_cells(table, rows[min(start + title + 1, len(rows) - 1)]))
        for height in (width + 1, width, max(1, width - 1), 1):
            block = table.part(rows[start + title : start + title + height])
            if block.rows and _layout(block).is_square() and _is_one_matrix(block):
                break
        else:
            return [table]
        if width == 1 and len(blocks) > 2 and len(blocks[-1].rows) <= 2:  # A column of 0 and 1.
            return [table]
        if len(blocks) == MAX_MATRICES:
            cause = f"past the limit of {MAX_MATRICES:,} matrices; graph6 has none"
            raise table.origin.error(rows[start][0], cause)
        blocks.append(table.part(rows[start : (start := start + title + len(block.rows))]))
    return blocks if any(len(_layout(block).rows) > 1 for block in blocks) else [table]


def _is_one_matrix(table: CellTable) -> bool:
    """Rows that are named like the columns settle it.

    Otherwise the first entries must be 0 and 1, or the table square; one narrow enough for an
    edge list must look symmetric too.
    """
    layout = _layout(table)
    labels = [layout.split(row)[0] for row in layout.rows[:2]]
    if len(labels) == 2 and labels == layout.header[:2] and not is_automatic(layout.header):
        return True
    blank = "0" if layout.header and layout.row_labels else ""
    sample = [layout.split(row)[1] for row in layout.rows[:4]]
    values = [[number(cell or blank) for cell in row] for row in sample]
    width, height = len(values[0]), len(layout.rows)
    if None in values[0] or named_ends(layout.header):
        return False
    binary = all(value in (0, 1) for row in values for value in row)
    if width >= 4:
        return binary or width == height
    if width == height and values == [list(column) for column in zip(*values, strict=False)]:
        hollow = all(values[i][i] == 0 for i in range(width))
        laplacian = all(sum(filter(None, row)) == 0 for row in values)
        return laplacian or ((hollow or binary) if width == 3 else (hollow and binary))
    return binary and width == 3


def _draft(table: CellTable) -> Draft:
    """Read one matrix, with an edge for each entry that is not zero."""
    layout, draft = _layout(table), Draft(table.origin)
    _add_vertices(layout, draft)
    names = list(draft.positions)
    earlier: list[set[int]] = [set() for _ in names]  # The neighbors that the rows above gave.
    for u, row in enumerate(layout.rows):
        line, neighbors = row[0], _neighbors(layout, row, draft)
        if unmatched := earlier[u] ^ {v for v in neighbors if v < u}:
            pair = f"{excerpt(names[min(unmatched)])} and {excerpt(names[u])}"
            raise table.origin.directed(line, f"the matrix is not symmetric at vertices {pair}")
        for v in neighbors:
            if v >= u:
                draft.join(line, u, v)
                earlier[v].add(u)
    return draft


def _cells(table: CellTable, row: Line) -> list[str]:
    """A row's cells, where ``0110`` is four of them."""
    cells = table.cells(row)
    return list(cells[0]) if len(cells) == 1 and cells[0] and not cells[0].strip("01") else cells


def _layout(table: CellTable) -> _Layout:
    """Tell labels from entries. Labels that are numbers show in the table's shape alone."""
    rows, first = table.rows, table.cells(table.rows[0])
    if len(rows) == 1:
        return _Layout(table, rows)
    second = _cells(table, rows[1])
    if table.counts() == [len(second)] and len(second) == len(rows) - 1:
        return _Layout(table, rows[1:])
    corner = len(first) == len(second) and number(first[0]) is None
    header = first[1:] if corner else first
    blanks = table.separator and len(first) == len(rows) and number(first[0]) is None
    if blanks and second[0] == first[1] != first[0]:  # Its rows may end early.
        return _Layout(table, rows[1:], first[1:], row_labels=True)
    if len(header) == len(second) - 1 and (
        second[0] in header or first[0] == "" or (second[0] == "1" and is_automatic(header))
    ):
        return _Layout(table, rows[1:], header, row_labels=True)
    if len(first) == len(set(first)) == len(second) == len(rows) - 1 > 2:
        return _Layout(table, rows[1:], first)
    if len(first) == len(rows) + 1 > 3 and len({table.cells(r)[0] for r in rows}) == len(rows):
        return _Layout(table, rows, row_labels=True)
    return _Layout(table, rows)


def _add_vertices(layout: _Layout, draft: Draft) -> None:
    origin, line = draft.origin, layout.rows[0][0]
    n = len(layout.split(layout.rows[0])[1])
    origin.require_vertices(line, n)
    if len(layout.rows) != n:
        raise origin.error(
            layout.rows[min(n, len(layout.rows) - 1)][0],
            f"an adjacency matrix is square, but this is {len(layout.rows):,} by {n:,}"
            + (f"; for an edge list give {format_option('edges')}" if n <= 3 else ""),
        )
    if layout.row_labels:
        labels = [layout.split(row)[0] or "" for row in layout.rows]
        for row, name in zip(layout.rows, _agreed(layout, labels), strict=True):
            draft.declare(row[0], name)
    elif layout.header:
        for name in layout.header:
            draft.declare(layout.table.rows[0][0], name)
    else:
        draft.number(line, n, start=0)


def _agreed(layout: _Layout, labels: list[str]) -> Sequence[str]:
    """The names of the rows and columns. On one side they may be made up, or mangled by R."""
    header = layout.header
    if len(header) == len(labels) and set(header) != set(labels):
        if is_automatic(header):
            return labels
        if is_automatic(labels) and not set(header) & set(labels):
            return header
    for (line, _), name, heading in zip(layout.rows, labels, header, strict=False):
        if heading not in (name, mangled := re.sub(r"\W", ".", name), f"X{mangled}"):
            cause = f"the row is labelled {excerpt(name)}, but its column {excerpt(heading)}"
            raise layout.table.origin.error(line, cause)
    return labels


def _neighbors(layout: _Layout, row: Line, draft: Draft) -> list[int]:
    """The columns at which a row is not zero."""
    line, entries, n = row[0], layout.split(row)[1], len(layout.rows)
    if len(entries) != n:
        raise draft.origin.error(line, f"expected {n:,} matrix entries, found {len(entries):,}")
    values = {entry: number(entry or "0") for entry in dict.fromkeys(entries)}
    for entry, value in values.items():
        if value is None:
            raise draft.origin.error(line, f"the matrix entry {excerpt(entry)} is not a number")
        if not entry:
            draft.ignore(line, "blank cells")
        if value not in (0, 1):
            draft.ignore(line, "edge weights (matrix entries other than 0 and 1)")
    return [column for column, entry in enumerate(entries) if values[entry]]
