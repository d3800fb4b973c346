"""Edge lists, which have the two ends of an edge in each row.

Here are three files for one path: bare, under a header, and under the counts ``n m``::

    a b        source,target,weight        3 2
    b c        a,b,0.5                     1 2
               b,c,2                       2 3

A row with one name adds a vertex, and further columns are left out with a warning. The first row
is read last, because the other rows are needed to tell whether it is an edge. In the third file it
may as well be one, so the user has to name that format.
"""

import re
from collections.abc import Iterator, Sequence

import networkx as nx

from polycheck.graphs.formats.builder import GraphBuilder, is_integer
from polycheck.graphs.formats.cells import CellTable, is_number
from polycheck.graphs.formats.first_row import FirstRow
from polycheck.graphs.formats.headers import Header, are_default_labels, find_header
from polycheck.graphs.formats.names import require_name, warn_of_lookalikes, warn_of_mixed_names
from polycheck.graphs.formats.origin import Line
from polycheck.graphs.formats.registry import format_option
from polycheck.support.errors import excerpt

_SNAP_COMMENT = re.compile(r"# Nodes: (\d{1,9})\b")  # The collection SNAP states the size so.
_SNAP_LINES = 10
_LISTG_PAIRS = re.compile(r"(?:\d+ \d+  )+\d+ \d+$")  # listg -e prints 0 1  0 2  1 2.


def read_edges(table: CellTable) -> Iterator[nx.Graph]:
    """Yield the graph of an edge list that has no counts, and may have a header."""
    yield _EdgeList(table).graph(has_header=False)


def read_headed_edges(table: CellTable) -> Iterator[nx.Graph]:
    """Yield the graph of an edge list whose first row is a header, whatever it says."""
    yield _EdgeList(table).graph(has_header=True)


def read_counted_edges(table: CellTable) -> Iterator[nx.Graph]:
    """Yield the graph of an edge list under ``n m`` or ``n``, on 1..n, or on 0..n-1 if 0 occurs."""
    table.require_counts()
    origin, top = table.origin, table.rows[0]
    counts, rows = _split_counts(table)
    n = counts[0]
    origin.require_vertices(top.number, n)
    if table.is_guessed and n != counts[1] and len(rows) == len(table.rows) - 1:
        advice = f"if it is an edge, give {format_option('edges')}"
        origin.warn(top.number, f"{excerpt(top.text)} is read as the counts 'n m'; {advice}")
    builder = _EdgeList(table.with_rows([top, *rows])).builder
    vertices = range(n) if "0" in builder.positions else range(1, n + 1)
    for name, line in builder.first_lines.items():
        if not (is_integer(name) and int(name) in vertices):
            span = f"{vertices.start}..{vertices.stop - 1}"
            raise origin.error(line, f"vertex {excerpt(name)} is outside the range {span}")
    if len(counts) == 2:
        builder.compare_edge_count(top.number, counts[1])
    builder.add_numbered_vertices(top.number, n, vertices.start)
    yield builder.build(list(map(str, vertices)))


def opens_with_counts(table: CellTable) -> bool:
    """Tell whether the first row is much more likely the counts ``n m`` than an edge.

    For that, m must count the other edges. Besides, the row must make an odd edge: a loop, an edge
    to a vertex m beyond all others, or one that is laid out unlike the rest.
    """
    counts, rows = _split_counts(table)
    if len(counts) != 2:
        return False
    n, m = counts
    is_unlike_the_rest = len(rows) != len(table.rows) - 1
    return m == len(rows) and (n <= m or is_unlike_the_rest)


def _split_counts(table: CellTable) -> tuple[list[int], Sequence[Line]]:
    """Return the counts, which may have a line each, and the edges, each in a row of its own."""
    counts, rows = table.counts(), table.rows[1:]
    if len(counts) == 1 and rows and table.cells(rows[0]) == [str(len(rows) - 1)]:
        return [*counts, len(rows) - 1], rows[1:]
    if len(counts) == 2 and rows and _LISTG_PAIRS.match(rows[0].text):
        rows = [Line(line, pair) for line, text in rows for pair in text.split("  ")]
    return counts, rows


class _EdgeList:
    """A table that is read as edges. At first, ``builder`` has all rows but the top one."""

    def __init__(self, table: CellTable) -> None:
        self._table, self._origin = table, table.origin
        titles, self._header = find_header(table)
        for line, text in table.rows[:titles]:
            self._origin.warn_of_title(line, text)
        self._top, *self._rest = table.rows[titles:]
        self._ends = self._header.ends if self._header else (0, 1)
        self._lone: tuple[int, str] | None = None  # The first line with one name, and that name.
        # If the format is guessed and no header is known, all edges must have as many columns as
        # the first that was read. These are that number, and the line of that edge.
        self._width: int | None = None
        self._width_line = 0
        self.builder = GraphBuilder(table.origin)
        for row in self._rest:
            cells = table.cells(row)
            if not (self._header and cells == self._header.cells):  # Joined files repeat it.
                self._add_row(row, cells)

    def graph(self, *, has_header: bool) -> nx.Graph:
        """Read the top row and return the graph. With ``has_header``, that row is never data."""
        leading_names = self._read_top_row(has_header=has_header)
        if self._table.is_guessed:
            self._check_guess()
        warn_of_lookalikes(self.builder)
        names = self.builder.natural_order(leading_names)
        if not names:
            raise self._origin.error(self._top.number, "there is a header, but no edge")
        for line, text in self._table.lines[:_SNAP_LINES]:
            if (stated := _SNAP_COMMENT.match(text)) and int(stated[1]) != len(names):
                cause = f"{stated[1]} vertices are announced, but {len(names)} occur"
                self._origin.warn(line, cause)
        return self.builder.build(names)

    def _read_top_row(self, *, has_header: bool) -> list[str]:
        """Add the top row if it is data, and return the names in it."""
        if self._header:
            self._warn_if_header_names_a_vertex(self._header)
            return []
        cells = self._table.cells(self._top)
        if not has_header and FirstRow(self._table, self.builder).is_data(self._width):
            self._add_row(self._top, cells)
            return cells[:2]
        if self._width and self._width > len(cells) > 1:
            raise self._origin.error(self._width_line, "the row has more columns than the header")
        return []

    def _warn_if_header_names_a_vertex(self, header: Header) -> None:
        names_a_vertex = any(header.cells[end] in self.builder.positions for end in header.ends)
        if names_a_vertex and not are_default_labels(header.cells[1:]):
            line, text = self._top
            cause = f"{excerpt(text.strip())} is read as a header, though it names a vertex"
            self._origin.warn(line, cause)

    def _add_row(self, row: Line, cells: list[str]) -> None:
        """Add a row's edge, or its lone vertex."""
        line, (left, right) = row.number, self._ends
        if len(cells) == 1 and left == 0:
            self._add_vertex(row, cells[0])
            if self._lone is None or (line, cells[0]) < self._lone:
                self._lone = line, cells[0]
            return
        if len(cells) <= max(left, right):
            raise self._origin.error(line, f"the row {excerpt(row.text)} lacks an end of its edge")
        u, v = self._add_vertex(row, cells[left]), self._add_vertex(row, cells[right])
        self.builder.add_edge(line, u, v)
        if self._header:
            self._check_against_header(line, cells, self._header)
            return
        if len(cells) > 2:
            self.builder.note_ignored(
                line, "edge weights" if len(cells) == 3 else "further columns"
            )
        if self._table.is_guessed:
            self._check_width(row, cells)

    def _add_vertex(self, row: Line, name: str) -> int:
        if name not in self.builder.positions and f'"{name}"' not in row.text:
            require_name(self._origin, row.number, name, self._table.separator)
        return self.builder.add_vertex(row.number, name)

    def _check_against_header(self, line: int, cells: list[str], header: Header) -> None:
        if len(cells) > len(header.cells):
            raise self._origin.error(line, "the row has more columns than the header")
        column = header.direction
        if column is not None and column < len(cells) and cells[column].lower() == "directed":
            raise self._origin.directed_error(line, "the edge's type is Directed")
        if len(cells) > (3 if header.has_index else 2):
            self.builder.note_ignored(line, "edge weights and other columns")

    def _check_width(self, row: Line, cells: list[str]) -> None:
        """Refuse long or uneven rows, which may be adjacency lists, or have names with spaces."""
        has_attributes = cells[-1].startswith("{'")
        width = len(cells) - 1 if has_attributes else len(cells)
        if self._width is None:
            self._width, self._width_line = width, row.number
        if width > 3 or (width == 3 and not is_number(cells[2])):
            cause = f"expected two vertices and at most a weight, found {excerpt(row.text)}"
        elif width != self._width:
            cause = f"the row has {width} columns, but line {self._width_line} has {self._width}"
        else:
            return
        raise self._origin.error(
            row.number,
            f"{cause}; if a row is a vertex and its neighbors, give {format_option('adjacency')}; "
            f"if it is an edge and remarks, {format_option('edges')}",
        )

    def _check_guess(self) -> None:
        """Stop or warn at the signs that the table, now read in full, is no edge list after all."""
        if not self.builder.listed_edges:
            line, text = self._top
            cause = f"found no edge, nor a graph in any other format, from {excerpt(text)} on"
            raise self._origin.error(line, cause)
        if self._lone:
            line, name = self._lone
            self._origin.warn(line, f"the row {excerpt(name)} is read as a vertex, not as an edge")
        warn_of_mixed_names(self.builder)
        if self._width == 3 and len(self._rest) <= len(self.builder.positions):
            self._check_third_column()

    def _check_third_column(self) -> None:
        """Warn if the weights may be vertices: they are integers, and no two rows start alike."""
        rows = [self._table.cells(row) for row in (self._top, *self._rest)]
        starts = [cells[0] for cells in rows]
        if len(set(starts)) < len(starts) or not all(is_integer(cells[-1]) for cells in rows):
            return
        advice = f"if a row is a vertex and its neighbors, give {format_option('adjacency')}"
        if len(rows) > 1 and are_default_labels(starts):
            advice = f"if the first column numbers the rows, delete it; {advice}"
        self.builder.ignored.pop("edge weights", None)  # This warning replaces the usual one.
        self._origin.warn(0, f"the third column is ignored as edge weights; {advice}")
