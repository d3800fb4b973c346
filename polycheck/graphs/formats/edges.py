"""Edge lists: two vertex names a row.

The first row may be an edge, a header, or the counts ``n m``. It is judged last, against the
names in the other rows.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

import networkx as nx

from polycheck.graphs.draft import Draft, Line, is_integer
from polycheck.graphs.formats import columns
from polycheck.graphs.formats.cells import CellTable, number
from polycheck.graphs.formats.registry import format_option
from polycheck.support.errors import excerpt

_TITLE_ROWS = 3
_STATED_VERTICES = re.compile(r"# Nodes: (\d{1,9})\b")  # SNAP's comment.


def read_edges(table: CellTable) -> Iterator[nx.Graph]:
    """The graph of an edge list without counts."""
    yield EdgeList(table).graph()


def read_headed_edges(table: CellTable) -> Iterator[nx.Graph]:
    """The graph of an edge list whose first row is a header, whatever it says."""
    yield EdgeList(table, headed=True).graph()


def read_counted_edges(table: CellTable) -> Iterator[nx.Graph]:
    """The graph of an edge list under ``n m`` or ``n``: on 0..n-1 if 0 occurs, else on 1..n."""
    if not table.counts():
        raise table.no_counts()
    origin, line, (counts, rows) = table.origin, table.rows[0][0], _counted_rows(table)
    origin.require_vertices(line, n := counts[0])
    if table.guessed and counts[0] != counts[1] and len(rows) == len(table.rows) - 1:
        text, advice = excerpt(table.rows[0][1]), format_option("edges")
        origin.warn(line, f"{text} is read as the counts 'n m'; if it is an edge, give {advice}")
    edges = EdgeList(table.part([table.rows[0], *rows]))
    edges.add_rest()
    draft = edges.draft
    vertices = range(n) if "0" in draft.positions else range(1, n + 1)
    for name, place in draft.lines.items():
        if not (is_integer(name) and int(name) in vertices):
            span = f"{vertices.start}..{vertices.stop - 1}"
            raise origin.error(place, f"vertex {excerpt(name)} is outside the range {span}")
    if len(counts) == 2:
        draft.compare_count(line, counts[1])
    draft.number(line, n, vertices.start)
    yield draft.finish(list(map(str, vertices)))


def opens_with_counts(table: CellTable) -> bool:
    """Whether the first row is much more likely the counts ``n m`` than an edge.

    It must count the other rows. As an edge, it must also be a loop, end at a vertex m beyond all
    others, or be laid out unlike the rest.
    """
    counts, rows = _counted_rows(table)
    return counts[1:] == [len(rows)] and (
        counts[0] <= counts[1] or len(rows) != len(table.rows) - 1
    )


def _counted_rows(table: CellTable) -> tuple[list[int], Sequence[Line]]:
    """Return the counts, which may have a line each, and the edges, each in a row of its own."""
    counts, rows = table.counts(), table.rows[1:]
    if len(counts) == 1 and rows and table.cells(rows[0]) == [str(len(rows) - 1)]:
        return [*counts, len(rows) - 1], rows[1:]
    if len(counts) == 2 and any(re.match(r"(?:\d+ \d+  )+\d+ \d+$", row[1]) for row in rows[:1]):
        rows = [(line, pair) for line, text in rows for pair in text.split("  ")]  # As by listg.
    return counts, rows


class EdgeList:
    """A table read as edges. If its format is only guessed, more of its shape is checked."""

    def __init__(self, table: CellTable, *, headed: bool = False) -> None:
        self.table, self.origin, self.guessed = table, table.origin, table.guessed
        titles, self.first, self.header = _find_header(table)
        self.top, *self.rest = table.rows[titles:]
        self.headed = headed
        self.draft = Draft(table.origin)
        self.width: tuple[int, int] | None = None  # The line and length of the first edge read.
        self.lone: Line | None = None  # The first vertex that has a row to itself.

    def graph(self) -> nx.Graph:
        """The graph, with its vertices in their natural order."""
        self.add_rest()
        leading = []
        if self._first_row_is_data():
            leading = self._add(self.top, self.first)
        elif self.width and self.width[1] > len(self.first) > 1:
            raise self.origin.error(self.width[0], "the row has more columns than the header")
        if self.guessed:
            self._check_guess()
        columns.warn_of_lookalikes(self.draft)
        if not (names := self.draft.natural_order(leading)):
            raise self.origin.error(self.top[0], "there is a header, but no edge")
        for line, text in self.table.lines[:10]:
            if (stated := _STATED_VERTICES.match(text)) and int(stated[1]) != len(names):
                self.origin.warn(
                    line, f"{stated[1]} vertices are announced, but {len(names)} occur"
                )
        return self.draft.finish(names)

    def _check_guess(self) -> None:
        if not self.draft.listed:
            line, text = self.top
            cause = f"found no edge, nor a graph in any other format, from {excerpt(text)} on"
            raise self.origin.error(line, cause)
        if self.lone:
            line, name = self.lone
            self.origin.warn(line, f"the row {excerpt(name)} is read as a vertex, not as an edge")
        columns.warn_of_mixed_names(self.draft)
        if self.width and self.width[1] == 3 and len(self.rest) <= len(self.draft.positions):
            self._question_weights()

    def _question_weights(self) -> None:
        """Three integers a row, the first never repeated, need not be an edge and its weight."""
        rows = [self.table.cells(row) for row in (self.top, *self.rest)]
        heads = [cells[0] for cells in rows]
        if len(set(heads)) < len(heads) or not all(is_integer(cells[-1]) for cells in rows):
            return
        advice = f"if a row is a vertex and its neighbors, give {format_option('adjacency')}"
        if len(rows) > 1 and columns.is_automatic(heads):
            advice = f"if the first column numbers the rows, delete it; {advice}"
        self.draft.ignored.pop("edge weights", None)
        self.origin.warn(0, f"the third column is ignored as edge weights; {advice}")

    def add_rest(self) -> None:
        """Add the rows below the first."""
        for row in self.rest:
            cells = self.table.cells(row)
            if not (self.header.named and cells == self.first):  # Joined files repeat the header.
                self._add(row, cells)

    def _add(self, row: Line, cells: list[str]) -> list[str]:
        """Add a row's edge, or its lone vertex, and return the names."""
        line, (left, right) = row[0], self.header.ends
        if len(cells) == 1 and left == 0:
            self._vertex(row, cells[0])
            self.lone = min(self.lone or (line, cells[0]), (line, cells[0]))
            return cells
        if len(cells) <= max(left, right):
            raise self.origin.error(line, f"the row {excerpt(row[1])} lacks an end of its edge")
        self.draft.join(line, self._vertex(row, cells[left]), self._vertex(row, cells[right]))
        if self.header.named:
            self._check_named_columns(line, cells)
        else:
            self._check_plain_columns(row, cells)
        return [cells[left], cells[right]]

    def _vertex(self, row: Line, name: str) -> int:
        if name not in self.draft.positions and f'"{name}"' not in row[1]:
            columns.require_name(self.origin, row[0], name, self.table.separator)
        return self.draft.vertex(row[0], name)

    def _check_named_columns(self, line: int, cells: list[str]) -> None:
        direction = self.header.direction
        if len(cells) > len(self.first):
            raise self.origin.error(line, "the row has more columns than the header")
        if direction is not None and "".join(cells[direction:][:1]).lower() == "directed":
            raise self.origin.directed(line, "the edge's type is Directed")
        numbered = self.first[0] in columns.CORNERS  # An unnamed first column numbers the rows.
        if len(cells) > 2 + numbered:
            self.draft.ignore(line, "edge weights and other columns")

    def _check_plain_columns(self, row: Line, cells: list[str]) -> None:
        """Rows of uneven or great length are adjacency lists, or names with spaces."""
        line = row[0]
        if len(cells) > 2:
            self.draft.ignore(line, "edge weights" if len(cells) == 3 else "further columns")
        if not self.guessed:
            return
        width = len(cells) - cells[-1].startswith("{'")
        self.width = self.width or (line, width)
        if width > 3 or (width == 3 and number(cells[2]) is None):
            cause = f"expected two vertices and at most a weight, found {excerpt(row[1])}"
        elif width != self.width[1]:
            cause = f"the row has {width} columns, but line {self.width[0]} has {self.width[1]}"
        else:
            return
        raise self.origin.error(
            line,
            f"{cause}; if a row is a vertex and its neighbors, give {format_option('adjacency')}; "
            f"if it is an edge and remarks, {format_option('edges')}",
        )

    def _first_row_is_data(self) -> bool:
        """Tell an edge from a header, with a warning wherever there is room for doubt."""
        line, text = self.top[0], excerpt(self.top[1].strip())
        names = [self.first[column] for column in self.header.ends if column < len(self.first)]
        others = self.draft.positions
        recurs = any(name in others for name in names)
        if self.header.named:
            if recurs and not columns.is_automatic(self.first[1:]):
                self.origin.warn(line, f"{text} is read as a header, though it names a vertex")
            return False
        if self.headed or self.table.literal:
            return not self.headed
        if all(number(name) is not None for name in names):
            if self.guessed:
                self._question_counts()
                self._question_pandas_header()
            return True
        if recurs or not self.rest or (not names[0] and len(self.first) > 2):
            return True
        numeric = 2 * sum(number(name) is None for name in others) < len(others)
        if self.width and self.width[1] == len(self.first) == 3 and number(self.first[2]) is None:
            if not columns.is_weight_heading(self.first[2]):
                cause = f"which columns of {text} are the ends? Call them source and target"
                raise self.origin.error(line, cause)
            return False
        if numeric and all(number(name) is None for name in names):
            self.origin.warn(line, f"{text} is read as a header, not as an edge")
            return False
        if self.guessed and columns.are_likely_headings(names, others):
            advice = f"if it is an edge, give {format_option('edges')}"
            self.origin.warn(line, f"{text} is read as a header; {advice}")
            return False
        if self.guessed and len(names) == 2:
            self._warn_of_possible_header()
        return True

    def _warn_of_possible_header(self) -> None:
        line, text = self.top[0], excerpt(self.top[1].strip())
        advice = f"if it is a header, give {format_option('headed-edges')}"
        self.origin.warn(line, f"{text} is read as an edge; {advice}")

    def _question_pandas_header(self) -> None:
        """Warn of a first row ``0,1``: the commonest first edge, but also the header of pandas."""
        separator, rows = self.table.separator, self.rest[:50]
        if not separator or self.top not in [(1, separator.join(row)) for row in ("01", "012")]:
            return
        ends = {self.draft.positions.get(name) for name in "01"}
        is_edge_anyway = any(set(edge) == ends for edge in self.draft.edges())
        if rows and all(separator in text for _, text in rows) and not is_edge_anyway:
            self._warn_of_possible_header()

    def _question_counts(self) -> None:
        """Stop at a first row that is as likely the counts ``n m``, and warn if it nearly is."""
        line, text = self.top[0], excerpt(self.top[1].strip())
        if not (self.table.part([self.top]).counts() and all(map(is_integer, self.first))):
            return
        counted = format_option("counted-edges")
        choice = f"say which with {counted} or {format_option('edges')}"
        if len(self.first) == 1:
            raise self.origin.error(line, f"{text} may be a count or a vertex: {choice}")
        n, m = map(int, self.first)
        names = self.draft.positions
        if self.draft.fits(m) and len(names) <= n:
            raise self.origin.error(line, f"{text} may be the counts 'n m' or an edge: {choice}")
        in_range = all(is_integer(name) and 0 <= int(name) <= n for name in names)
        if names and in_range and 0 <= m <= n * (n - 1):
            self.origin.warn(
                line,
                f"{text} is read as an edge; if it is the counts 'n m' of a file that is not "
                f"complete, give {counted}",
            )


def _find_header(table: CellTable) -> tuple[int, list[str], columns.Columns]:
    """How many titles stand above the first row, its cells, and what it says as a header."""
    rows = [table.cells(row) for row in table.rows[: _TITLE_ROWS + 2]]
    if _lacks_corner(table, rows):
        rows[0].insert(0, "")
    for titles, (cells, below) in enumerate(pairwise([*rows, []])):
        if (header := columns.find_columns(cells, below)).named:
            for line, text in table.rows[:titles]:
                table.origin.warn(line, f"{excerpt(text)} is read as a title, and skipped")
            return titles, cells, header
        if titles == _TITLE_ROWS or len(cells) == 2 or number(cells[-1]) is not None:
            break
    return 0, table.cells(table.rows[0]), columns.Columns()


def _lacks_corner(table: CellTable, rows: list[list[str]]) -> bool:
    """Whether the rows are numbered in a column without a heading, as pandas and R print them."""
    if len(rows) < 3 or any(len(cells) != len(rows[0]) + 1 for cells in rows[1:]):
        return False
    marked = table.rows[0][1].startswith((" ", '"')) or rows[0][0] == "V1"
    return marked and columns.is_automatic([cells[0] for cells in rows[1:]])
