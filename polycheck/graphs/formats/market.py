"""Matrix Market: a square matrix, entry by entry, with or without its banner."""

from collections.abc import Iterator

import networkx as nx

from polycheck.graphs.draft import Draft, is_integer
from polycheck.graphs.formats.cells import CellTable, number
from polycheck.support.errors import excerpt

Entry = tuple[int, int, int, list[str]]
"""A line's number, a row and a column counted from 0, and the value's words."""


def is_market(table: CellTable) -> bool:
    """Whether the first row is ``n n entries``, above bare pairs or that many entries up to n."""
    size = table.cells(table.rows[0])
    if len(size) != 3 or size[0] != size[1] or size[0] == "0" or not all(map(is_integer, size)):
        return False
    if [len(table.cells(row)) for row in table.rows[1:2]] == [2]:
        return True
    ends = (number(end) or 0 for row in table.rows[1:] for end in table.cells(row)[:2])
    return size[2] == str(len(table.rows) - 1) and all(end <= int(size[0]) for end in ends)


def read_market(table: CellTable) -> Iterator[nx.Graph]:
    """The graph on 1..n with an edge for each entry that is not zero."""
    origin, draft = table.origin, Draft(table.origin)
    banner = next(text for _, text in table.lines if text.strip()).lower()
    banner = banner if "matrixmarket" in banner else ""
    line, size = table.rows[0][0], table.cells(table.rows[0])
    dense = "array" in banner
    if len(size) != 3 - dense or size[0] != size[1] or (table.guessed and not is_market(table)):
        cause = f"expected the size of a square matrix, found {excerpt(table.rows[0][1])}"
        raise origin.error(line, cause)
    n, *_, count = (origin.natural(line, word, "a size") for word in size)
    draft.number(line, n, start=1)
    arcs: dict[int, set[int]] = {}
    for place, u, v, words in _array(table, n, banner) if dense else _coordinates(table, n):
        values = list(map(number, words))
        if None in values or len(values) > 1 + ("complex" in banner):
            raise origin.error(place, f"expected a number, found {excerpt(' '.join(words))}")
        if any(values) or not values:
            draft.join(place, u, v)
            arcs.setdefault(u, set()).add(v)
        elif not dense:
            draft.ignore(place, "entries that are 0")
        if any(value not in (0, 1) for value in values):
            draft.ignore(place)
    if "general" in banner and (lone := draft.one_way(arcs)):
        if len({u < v for u in arcs for v in arcs[u] - {u}}) > 1:
            raise origin.directed(0, lone)
        origin.warn(0, "the matrix has one triangle only, which is read as a symmetric one")
    if not dense and count != (found := len(table.rows) - 1):
        origin.warn(line, f"{count:,} entries are announced, but {found:,} follow; is it complete?")
    yield draft.finish()


def _coordinates(table: CellTable, n: int) -> Iterator[Entry]:
    for line, text in table.rows[1:]:
        cells = table.cells((line, text))
        ends = [table.origin.natural(line, word, "a row and a column") for word in cells[:2]]
        if len(ends) < 2 or not all(1 <= end <= n for end in ends):
            cause = f"expected a row and a column in 1..{n}, found {excerpt(text)}"
            raise table.origin.error(line, cause)
        yield line, ends[0] - 1, ends[1] - 1, cells[2:]


def _array(table: CellTable, n: int, banner: str) -> Iterator[Entry]:
    """The entries column by column; of a symmetric matrix, from the diagonal down."""
    skew = "skew" in banner
    starts = [0] * n if "general" in banner else range(skew, n + skew)
    if (expected := sum(n - start for start in starts)) != len(table.rows) - 1:
        raise table.origin.error(0, f"expected {expected:,} entries, found {len(table.rows) - 1:,}")
    places = ((u, v) for v, start in enumerate(starts) for u in range(start, n))
    for row, (u, v) in zip(table.rows[1:], places, strict=True):
        yield row[0], u, v, table.cells(row)
