"""Matrix Market, which gives a square matrix entry by entry.

This is the path 1-2-3. Its size is 3 by 3 with 2 entries, each of which has its row and column::

    %%MatrixMarket matrix coordinate pattern symmetric
    3 3 2
    2 1
    3 2

An entry may have a value as well, and the first line, called the banner, may be missing. If the
banner says ``array``, the file is dense: it has the value of every entry, but no rows and columns.
"""

from collections.abc import Iterator

import networkx as nx

from polycheck.graphs.formats.builder import GraphBuilder, is_integer
from polycheck.graphs.formats.cells import CellTable, cell_value
from polycheck.support.errors import excerpt

_Entry = tuple[int, int, int, list[str]]
"""An entry's line, its row and its column counted from 0, and the words of its value."""


def is_market(table: CellTable) -> bool:
    """Tell whether the first row is ``n n k``, above bare pairs or above k entries up to n."""
    size, entries = table.cells(table.rows[0]), table.rows[1:]
    if len(size) != 3 or size[0] != size[1] or size[0] == "0" or not all(map(is_integer, size)):
        return False
    if entries and len(table.cells(entries[0])) == 2:
        return True
    indices = (cell_value(cell) or 0 for row in entries for cell in table.cells(row)[:2])
    return size[2] == str(len(entries)) and all(index <= int(size[0]) for index in indices)


def read_market(table: CellTable) -> Iterator[nx.Graph]:
    """Yield the graph on 1..n that has an edge for each entry that is not zero."""
    origin, builder, banner = table.origin, GraphBuilder(table.origin), _banner(table)
    is_dense = "array" in banner
    words_in_a_value = 2 if "complex" in banner else 1
    n, *_, announced = _read_size(table, is_dense=is_dense)
    top = table.rows[0].number
    builder.add_numbered_vertices(top, n, start=1)
    arcs: dict[int, set[int]] = {}
    entries = _dense_entries(table, n, banner) if is_dense else _sparse_entries(table, n)
    for line, u, v, words in entries:
        values = list(map(cell_value, words))
        if None in values or len(values) > words_in_a_value:
            raise origin.error(line, f"expected a number, found {excerpt(' '.join(words))}")
        if any(values) or not values:
            builder.add_edge(line, u, v)
            arcs.setdefault(u, set()).add(v)
        elif not is_dense:
            builder.note_ignored(line, "entries that are 0")
        if any(value not in (0, 1) for value in values):
            builder.note_ignored(line)
    if "general" in banner and (one_way := builder.describe_one_way_arc(arcs)):
        has_both_triangles = len({u < v for u in arcs for v in arcs[u] - {u}}) > 1
        if has_both_triangles:
            raise origin.directed_error(0, one_way)
        origin.warn(0, "the matrix has one triangle only, which is read as a symmetric one")
    if not is_dense and announced != (found := len(table.rows) - 1):
        cause = f"{announced:,} entries are announced, but {found:,} follow; is it complete?"
        origin.warn(top, cause)
    yield builder.build()


def _banner(table: CellTable) -> str:
    """Return the banner in small letters, or an empty string if there is none."""
    first = next(text for _, text in table.lines if text.strip()).lower()
    return first if "matrixmarket" in first else ""


def _read_size(table: CellTable, *, is_dense: bool) -> list[int]:
    """Return the numbers of rows and of columns, and in a sparse file that of the entries."""
    top, size = table.rows[0], table.cells(table.rows[0])
    is_square = len(size) == (2 if is_dense else 3) and size[0] == size[1]
    if not is_square or (table.is_guessed and not is_market(table)):
        cause = f"expected the size of a square matrix, found {excerpt(top.text)}"
        raise table.origin.error(top.number, cause)
    return [table.origin.parse_natural(top.number, word, "a size") for word in size]


def _sparse_entries(table: CellTable, n: int) -> Iterator[_Entry]:
    for row in table.rows[1:]:
        line, cells = row.number, table.cells(row)
        ends = [table.origin.parse_natural(line, word, "a row and a column") for word in cells[:2]]
        if len(ends) < 2 or not all(1 <= end <= n for end in ends):
            cause = f"expected a row and a column in 1..{n}, found {excerpt(row.text)}"
            raise table.origin.error(line, cause)
        yield line, ends[0] - 1, ends[1] - 1, cells[2:]


def _dense_entries(table: CellTable, n: int, banner: str) -> Iterator[_Entry]:
    """Yield the entries column by column.

    A column of a symmetric matrix starts on the diagonal, and of a skew-symmetric one below it.
    """
    offset = 1 if "skew" in banner else 0
    starts = [0] * n if "general" in banner else range(offset, n + offset)
    if (expected := sum(n - start for start in starts)) != len(table.rows) - 1:
        raise table.origin.error(0, f"expected {expected:,} entries, found {len(table.rows) - 1:,}")
    places = ((u, v) for v, start in enumerate(starts) for u in range(start, n))
    for row, (u, v) in zip(table.rows[1:], places, strict=True):
        yield row.number, u, v, table.cells(row)
