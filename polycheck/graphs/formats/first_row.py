"""Deciding what the first row of an edge list is, when no known heading says so.

It may be an edge, a header such as ``Course 1,Course 2``, or the counts ``n m``. The row is judged
against the rows below it, which have been read by then. Wherever room for doubt is left, a warning
or an error names the format that gives the other meaning.
"""

from collections.abc import Collection

from polycheck.graphs.formats.builder import GraphBuilder, is_integer
from polycheck.graphs.formats.cells import SAMPLE_ROWS, CellTable, is_number
from polycheck.graphs.formats.headers import is_weight_heading
from polycheck.graphs.formats.registry import format_option
from polycheck.support.errors import excerpt


class FirstRow:
    """The first row of a table, beside the graph that the rows ``below`` it make."""

    def __init__(self, table: CellTable, below: GraphBuilder) -> None:
        self._table, self._origin, self._below = table, table.origin, below
        self._line = table.rows[0].number
        self._quoted = excerpt(table.rows[0].text.strip())
        self._cells = table.cells(table.rows[0])
        self._names = self._cells[:2]

    def is_data(self, width_below: int | None) -> bool:
        """Tell whether the row is an edge or a vertex, and not a header.

        ``width_below`` is the number of columns of the other edges, if that is known.
        """
        if self._table.is_literal:
            return True
        if all(map(is_number, self._names)):
            if self._table.is_guessed:
                self._check_for_counts()
                self._check_for_pandas_header()
            return True
        recurs = any(name in self._below.positions for name in self._names)
        is_only_row = len(self._table.rows) == 1
        lacks_an_end = not self._names[0] and len(self._cells) > 2  # It is refused as data.
        return recurs or is_only_row or lacks_an_end or not self._is_header(width_below)

    def _is_header(self, width_below: int | None) -> bool:
        """Judge a row that has a word, and whose names occur in no other row."""
        cells, names, others = self._cells, self._names, self._below.positions
        if width_below == len(cells) == 3 and not is_number(cells[2]):
            if is_weight_heading(cells[2]):
                return True
            cause = f"which columns of {self._quoted} are the ends? Call them source and target"
            raise self._origin.error(self._line, cause)
        is_above_numbers = 2 * sum(map(is_number, others)) > len(others)
        if is_above_numbers and not any(map(is_number, names)):
            self._warn("is read as a header, not as an edge")
            return True
        if self._table.is_guessed and _are_likely_headings(names, others):
            self._warn(f"is read as a header; if it is an edge, give {format_option('edges')}")
            return True
        if self._table.is_guessed and len(names) == 2:
            self._warn_of_possible_header()
        return False

    def _check_for_counts(self) -> None:
        """Stop if the row is as likely the counts ``n m`` as data, and warn if it nearly is."""
        if not (self._table.counts() and all(map(is_integer, self._cells))):
            return
        counted = format_option("counted-edges")
        choice = f"say which with {counted} or {format_option('edges')}"
        if len(self._cells) == 1:
            cause = f"{self._quoted} may be a count or a vertex: {choice}"
            raise self._origin.error(self._line, cause)
        n, m = map(int, self._cells)
        others = self._below.positions
        if self._below.has_edge_count(m) and len(others) <= n:
            cause = f"{self._quoted} may be the counts 'n m' or an edge: {choice}"
            raise self._origin.error(self._line, cause)
        are_in_range = all(is_integer(name) and 0 <= int(name) <= n for name in others)
        if others and are_in_range and m <= n * (n - 1):
            self._warn(
                "is read as an edge; if it is the counts 'n m' of a file that is not complete, "
                f"give {counted}"
            )

    def _check_for_pandas_header(self) -> None:
        """Warn of a first line ``0,1``, which is a common edge but also the header of pandas."""
        separator, (top, *sample) = self._table.separator, self._table.rows[: 1 + SAMPLE_ROWS]
        if not separator or top.number != 1:
            return
        if top.text not in (separator.join("01"), separator.join("012")):
            return
        ends = {self._below.positions.get(name) for name in ("0", "1")}
        is_edge_anyway = any(set(edge) == ends for edge in self._below.edges())
        if sample and all(separator in row.text for row in sample) and not is_edge_anyway:
            self._warn_of_possible_header()

    def _warn_of_possible_header(self) -> None:
        self._warn(f"is read as an edge; if it is a header, give {format_option('headed-edges')}")

    def _warn(self, predicate: str) -> None:
        self._origin.warn(self._line, f"{self._quoted} {predicate}")


def _are_likely_headings(cells: list[str], names: Collection[str]) -> bool:
    """Tell whether two cells are much more likely a header than an edge, above the given names.

    That holds for ``u v`` above longer names. It also holds for one word that is followed by 1 and
    by 2, or by A and by B, if no name starts with that word.

    >>> _are_likely_headings(["Team A", "Team B"], ["Ajax", "Porto"])
    True
    >>> _are_likely_headings(["Room 1", "Room 2"], ["Room 3", "Room 4"])
    False
    """
    if cells in (["u", "v"], ["i", "j"]):
        return all(len(name) > 1 for name in names)
    word = cells[0][:-1]
    are_numbered = sorted(cells) in ([f"{word}1", f"{word}2"], [f"{word}A", f"{word}B"])
    is_word = len(word) > 2 and word.rstrip(" _").isalpha()
    return are_numbered and is_word and not any(name.startswith(word) for name in names)
