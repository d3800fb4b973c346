"""Adjacency matrices, in which any entry but zero is an edge.

Here are three files for one path::

    0 1 0        3           ,a,b,c
    1 0 1        010         a,0,1,0
    0 1 0        101         b,1,0,1
                 010         c,0,1,0

A matrix may have a title, a line with its size, and labels for its rows, its columns or both. A
file may hold several matrices, with or without anything between them.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import networkx as nx

from polycheck.graphs.formats.builder import GraphBuilder
from polycheck.graphs.formats.cells import CellTable, cell_value, is_number
from polycheck.graphs.formats.headers import are_default_labels, is_weight_heading, named_ends
from polycheck.graphs.formats.origin import Line, Origin
from polycheck.graphs.formats.registry import format_option
from polycheck.support.errors import excerpt, on_command_line

MAX_MATRICES = 10_000

_MAX_TITLE_ROWS = 3


@dataclass(frozen=True)
class _Layout:
    """The place of one matrix in a table: the rows that hold its entries, and its labels."""

    table: CellTable
    rows: Sequence[Line]
    column_labels: Sequence[str] = ()
    has_row_labels: bool = False

    def label(self, row: Line) -> str | None:
        return self.table.cells(row)[0] if self.has_row_labels else None

    def entries(self, row: Line) -> list[str]:
        if not self.has_row_labels:
            return _unpacked_cells(self.table, row)
        entries = self.table.cells(row)[1:]
        if self.column_labels and self.table.separator:  # Put back the blank cells at the end.
            width = min(len(self.column_labels), row.text.count(self.table.separator))
            entries += [""] * (width - len(entries))
        return entries

    @property
    def width(self) -> int:
        """The number of entries in the first row."""
        return len(self.entries(self.rows[0]))

    @property
    def is_square(self) -> bool:
        return self.width == len(self.rows)


def read_matrix(table: CellTable) -> Iterator[nx.Graph]:
    """Yield the graph of each matrix, on its labels or on 0..n-1.

    No graph comes before all the matrices are checked, since the first rows of a table that is
    something else may look like one.
    """
    if table.is_guessed and not is_matrix(table):
        raise table.origin.error(0, "it is no matrix")
    blocks = _split_matrices(table)
    silent = Origin(table.origin.name, lambda _: None)
    for block in blocks[1:]:
        _read_one_matrix(replace(_without_titles(block), origin=silent))
    for block in blocks:
        matrix = _without_titles(block)
        for line, text in block.rows[: -len(matrix.rows)]:
            table.origin.warn_of_title(line, text.strip(" ,;"))
        yield _read_one_matrix(matrix).build()


def is_matrix(table: CellTable) -> bool:
    """Tell whether a table is meant as matrices, perhaps faulty ones, and not as an edge list."""
    return _looks_like_one_matrix(_without_titles(_split_matrices(table)[0]))


def refuse_points(table: CellTable) -> None:
    """Refuse a table that was not read as matrices if it looks like a list of 0/1 points.

    That is an unbroken run of rows, perhaps under a header, of three or more zeros and ones each.
    A square table, and an edge list with a header, are left to their own readers.
    """
    first = table.cells(table.rows[0])
    has_header = len(first) > 2 and not any(map(is_number, first))
    rows = table.rows[1:] if has_header else table.rows
    if len(rows) < 2 or rows[-1].number - rows[0].number > len(rows) - 1:
        return
    width = len(table.cells(rows[0]))
    has_weights = has_header and width == 3 and is_weight_heading(first[2])
    if width < 3 or width == len(rows) or has_weights:
        return
    if all(len(cells) == width and set(cells) <= {"0", "1"} for cells in map(table.cells, rows)):
        readers = "hull, dim or check" if on_command_line() else "read_points"
        raise table.origin.error(
            0,
            f"{_not_square(len(rows), width)}; "
            f"if its rows are points, give the file to {readers}{_edge_list_advice(width)}",
        )


def _not_square(height: int, width: int) -> str:
    return f"an adjacency matrix is square, but this is {height:,} by {width:,}"


def _edge_list_advice(width: int) -> str:
    return f"; for an edge list give {format_option('edges')}" if width <= 3 else ""


# Finding the matrices in a table.


def _without_titles(table: CellTable) -> CellTable:
    """Drop the rows at the top that are one word, or a sentence too short to be the labels."""
    for start in range(min(_MAX_TITLE_ROWS + 1, len(table.rows) - 1)):
        cells, below = table.cells(table.rows[start]), _unpacked_cells(table, table.rows[start + 1])
        rows_below = len(table.rows) - start - 1
        is_short = len(cells) == 1 or (table.separator is None and len(cells) + 1 < rows_below)
        if is_number(cells[0]) or not is_short or below[0] in cells:
            return table.with_rows(table.rows[start:])
    return table


def _split_matrices(table: CellTable) -> list[CellTable]:
    """Cut a table into square matrices with their titles, or keep it whole if that fails."""
    if _find_layout(_without_titles(table)).is_square:
        return [table]
    blocks: list[CellTable] = []
    start, rows = 0, table.rows
    while start < len(rows):
        cells = table.cells(rows[start])
        top = start + 1 if len(cells) == 1 and not is_number(cells[0]) else start  # Skip a title.
        # The second row shows the width, since the first may be a size or a header.
        width = len(_unpacked_cells(table, rows[min(top + 1, len(rows) - 1)]))
        height = _square_height(table, top, width)
        is_column_of_bits = width == 1 and len(blocks) > 2 and len(blocks[-1].rows) <= 2
        if height is None or is_column_of_bits:
            return [table]
        if len(blocks) == MAX_MATRICES:
            cause = f"past the limit of {MAX_MATRICES:,} matrices; graph6 has none"
            raise table.origin.error(rows[start].number, cause)
        blocks.append(table.with_rows(rows[start : top + height]))
        start = top + height
    return blocks if any(len(_find_layout(block).rows) > 1 for block in blocks) else [table]


def _square_height(table: CellTable, top: int, width: int) -> int | None:
    """Return how many rows, from the index ``top`` on, make a square matrix, if any do.

    A size or a header adds a row, and the labels of the rows add a cell to the ``width``.
    """
    for height in (width + 1, width, max(1, width - 1), 1):
        block = table.with_rows(table.rows[top : top + height])
        if block.rows and _find_layout(block).is_square and _looks_like_one_matrix(block):
            return len(block.rows)
    return None


def _looks_like_one_matrix(table: CellTable) -> bool:
    """Judge a table by its first rows.

    It is a matrix if its rows are named like its columns. Otherwise its first entries must be 0 and
    1, or it must be square. If it is narrow enough for an edge list, more is asked of it.
    """
    layout = _find_layout(table)
    labels, headings = [layout.label(row) for row in layout.rows[:2]], layout.column_labels
    if len(labels) == 2 and labels == headings[:2] and not are_default_labels(headings):
        return True
    blank = "0" if headings and layout.has_row_labels else ""
    sample = [layout.entries(row) for row in layout.rows[:4]]
    values = [[cell_value(entry or blank) for entry in entries] for entries in sample]
    if None in values[0] or named_ends(headings):
        return False
    width, height = len(values[0]), len(layout.rows)
    is_binary = all(value in (0, 1) for row in values for value in row)
    if width >= 4:
        return is_binary or width == height
    if width != height or values != [list(column) for column in zip(*values, strict=False)]:
        return is_binary and width == 3
    # The table is square and symmetric.
    has_zero_diagonal = all(values[i][i] == 0 for i in range(width))
    is_laplacian = all(sum(filter(None, row)) == 0 for row in values)
    if width == 3:
        return is_laplacian or has_zero_diagonal or is_binary
    return is_laplacian or (has_zero_diagonal and is_binary)


def _find_layout(table: CellTable) -> _Layout:
    """Tell the labels from the entries. Labels that are numbers show in the table's shape alone."""
    rows, first = table.rows, table.cells(table.rows[0])
    if len(rows) == 1:
        return _Layout(table, rows)
    second = _unpacked_cells(table, rows[1])
    # The first row is the size.
    if table.counts() == [len(second)] and len(second) == len(rows) - 1:
        return _Layout(table, rows[1:])
    # There are labels on both sides of a spreadsheet, whose rows may end early.
    starts_with_word = not is_number(first[0])
    has_corner = table.separator and len(first) == len(rows) and starts_with_word
    if has_corner and second[0] == first[1] != first[0]:
        return _Layout(table, rows[1:], first[1:], has_row_labels=True)
    # There are labels on both sides, with or without a cell in the corner.
    labels = first[1:] if len(first) == len(second) and starts_with_word else first
    if len(labels) == len(second) - 1 and (
        second[0] in labels or first[0] == "" or (second[0] == "1" and are_default_labels(labels))
    ):
        return _Layout(table, rows[1:], labels, has_row_labels=True)
    # Only the columns have labels, so there is one row too many.
    if len(first) == len(set(first)) == len(second) == len(rows) - 1 > 2:
        return _Layout(table, rows[1:], first)
    # Only the rows have labels, so there is one column too many.
    if len(first) == len(rows) + 1 > 3 and len({table.cells(row)[0] for row in rows}) == len(rows):
        return _Layout(table, rows, has_row_labels=True)
    return _Layout(table, rows)


def _unpacked_cells(table: CellTable, row: Line) -> list[str]:
    """Return a row's cells, where ``0110`` alone is four of them."""
    cells = table.cells(row)
    return list(cells[0]) if len(cells) == 1 and cells[0] and not cells[0].strip("01") else cells


# Reading one matrix.


def _read_one_matrix(table: CellTable) -> GraphBuilder:
    layout, builder = _find_layout(table), GraphBuilder(table.origin)
    _add_vertices(layout, builder)
    names = list(builder.positions)
    from_above: list[set[int]] = [set() for _ in names]  # The neighbors that earlier rows gave.
    for u, row in enumerate(layout.rows):
        line, neighbors = row.number, _nonzero_columns(layout, row, builder)
        if unmatched := from_above[u] ^ {v for v in neighbors if v < u}:
            pair = f"{excerpt(names[min(unmatched)])} and {excerpt(names[u])}"
            evidence = f"the matrix is not symmetric at vertices {pair}"
            raise table.origin.directed_error(line, evidence)
        for v in neighbors:
            if v >= u:
                builder.add_edge(line, u, v)
                from_above[v].add(u)
    return builder


def _add_vertices(layout: _Layout, builder: GraphBuilder) -> None:
    rows, n = layout.rows, layout.width
    builder.origin.require_vertices(rows[0].number, n)
    if len(rows) != n:
        line = rows[min(n, len(rows) - 1)].number
        raise builder.origin.error(line, _not_square(len(rows), n) + _edge_list_advice(n))
    if layout.has_row_labels:
        for row, name in zip(rows, _vertex_names(layout), strict=True):
            builder.add_new_vertex(row.number, name)
    elif layout.column_labels:
        for name in layout.column_labels:
            builder.add_new_vertex(layout.table.rows[0].number, name)
    else:
        builder.add_numbered_vertices(rows[0].number, n, start=0)


def _vertex_names(layout: _Layout) -> Sequence[str]:
    """Return the names in a matrix with labelled rows, after comparing them with the columns'.

    The labels on one side may be made up by pandas or R. Also, R changes a column's label into a
    name of its language, such as ``New.York`` or ``X7``.
    """
    labels, headings = [layout.label(row) or "" for row in layout.rows], layout.column_labels
    if len(headings) == len(labels) and set(headings) != set(labels):
        if are_default_labels(headings):
            return labels
        if are_default_labels(labels) and set(headings).isdisjoint(labels):
            return headings
    for row, label, heading in zip(layout.rows, labels, headings, strict=False):
        dotted = re.sub(r"\W", ".", label)
        if heading not in (label, dotted, f"X{dotted}"):
            cause = f"the row is labelled {excerpt(label)}, but its column {excerpt(heading)}"
            raise layout.table.origin.error(row.number, cause)
    return labels


def _nonzero_columns(layout: _Layout, row: Line, builder: GraphBuilder) -> list[int]:
    line, entries, n = row.number, layout.entries(row), len(layout.rows)
    if len(entries) != n:
        raise builder.origin.error(line, f"expected {n:,} matrix entries, found {len(entries):,}")
    values = {entry: cell_value(entry or "0") for entry in dict.fromkeys(entries)}
    for entry, value in values.items():
        if value is None:
            raise builder.origin.error(line, f"the matrix entry {excerpt(entry)} is not a number")
        if not entry:
            builder.note_ignored(line, "blank cells")
        if value not in (0, 1):
            builder.note_ignored(line, "edge weights (matrix entries other than 0 and 1)")
    return [column for column, entry in enumerate(entries) if values[entry]]
