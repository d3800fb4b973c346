"""Lists in which the i-th row holds only the neighbors of vertex i.

Here is the path on three vertices as polymake prints it, and as METIS has it under its header::

    {1}          3 2
    {0 2}        2
    {1}          1 3
                 2

The vertices are numbered from 0 or from 1, whichever makes the rows agree.
"""

from collections.abc import Iterator, Sequence
from itertools import islice

import networkx as nx

from polycheck.graphs.formats.builder import GraphBuilder
from polycheck.graphs.formats.cells import CellTable, has_data
from polycheck.graphs.formats.origin import MAX_VERTICES, Line
from polycheck.support.errors import InputError, excerpt

_ALL_COLUMNS = slice(None)


def read_neighbors(table: CellTable) -> Iterator[nx.Graph]:
    """Yield the graph of rows without a header. Blank lines are vertices only if they must be."""
    table = table.without_title()
    table.origin.require_vertices(0, len(table.rows))
    with_blanks = _rows_and_blank_lines(table, below=0)
    try:
        builder = _read_rows(table, table.rows, len(table.rows))
    except InputError:
        if len(with_blanks) == len(table.rows):
            raise
        builder = _read_rows(table, with_blanks, len(with_blanks))
    last = with_blanks[-1]
    if len(builder.positions) < len(with_blanks):
        table.origin.warn(0, "blank lines are skipped; write {} for a vertex without neighbors")
    elif not last.text.strip():
        table.origin.warn(last.number, "each blank line is read as a vertex without neighbors")
    yield builder.build()


def read_metis(table: CellTable) -> Iterator[nx.Graph]:
    """Yield the graph of a METIS file, whose header is ``n m``, and perhaps two more numbers.

    The third has three binary digits, which say whether there are sizes of vertices, weights of
    vertices, and weights of edges. The fourth says how many weights a vertex has.
    """
    origin, (line, text) = table.origin, table.rows[0]
    header = table.cells(table.rows[0])
    flags = header[2].zfill(3) if len(header) > 2 else "000"
    if len(header) > 4 or header[0].startswith("0") or flags.strip("01") or table.is_bracketed():
        raise origin.error(line, f"expected METIS's header 'n m', found {excerpt(text)}")
    numbers = [origin.parse_natural(line, word, "a count") for word in header]
    n = numbers[0]
    origin.require_vertices(line, n)
    rows = table.rows[1:]
    if len(rows) < n:  # A blank line is a vertex without neighbors; the last may be missing.
        rows = _rows_and_blank_lines(table, below=line)
        while len(rows) > n and not rows[-1].text.strip():
            rows.pop()
    if len(rows) > n or (table.is_guessed and len(rows) < n and len(table.rows) == 1):
        raise origin.error(line, f"{n:,} vertices are announced, but {len(rows):,} rows follow")
    builder = _read_rows(table, rows, n, _neighbor_columns(flags, max([1, *numbers[3:]])))
    if len(numbers) > 1 and not builder.has_edge_count(m := numbers[1]):
        cause = f"{m:,} edges are announced, but the rows have {builder.listed_edges // 2:,}"
        raise origin.error(line, cause)
    if flags != "000":
        builder.note_ignored(line, "weights")
    yield builder.build()


def _neighbor_columns(flags: str, weights_per_vertex: int) -> slice:
    """Return the columns of a METIS row that are neither sizes nor weights."""
    has_size, has_vertex_weights, has_edge_weights = (flag == "1" for flag in flags[-3:])
    first = (1 if has_size else 0) + (weights_per_vertex if has_vertex_weights else 0)
    return slice(first, None, 2 if has_edge_weights else 1)


def _rows_and_blank_lines(table: CellTable, below: int) -> list[Line]:
    """Return the lines below a line number, without comments, and well past the vertex limit."""
    kept = (
        line if has_data(line.text) else Line(line.number, "")
        for line in table.lines
        if line.number > below and (has_data(line.text) or not line.text.strip(" \t,;[]"))
    )
    return list(islice(kept, 2 * MAX_VERTICES))


def _read_rows(
    table: CellTable, rows: Sequence[Line], n: int, columns: slice = _ALL_COLUMNS
) -> GraphBuilder:
    """Read the neighbors of n vertices, and refuse them unless each edge is listed at both ends."""
    origin, builder = table.origin, GraphBuilder(table.origin)
    origin.require_vertices(0, n)
    lists = []
    for row in rows:
        line, words = row.number, [word for word in table.cells(row) if word][columns]
        lists.append([origin.parse_natural(line, word, "a vertex number") for word in words])
        if table.is_guessed and len(set(words)) < len(words):
            raise origin.error(line, "a neighbor is repeated")
    start = _first_number(lists)
    builder.add_numbered_vertices(0, n, start)
    arcs = {u: {v - start for v in neighbors} for u, neighbors in enumerate(lists)}
    for u, (line, _) in enumerate(rows):
        for v in arcs[u]:
            if not 0 <= v < n or (u == v and table.is_guessed):
                raise origin.error(line, f"vertex {u + start} cannot have the neighbor {v + start}")
            builder.add_edge(line, u, v)
    if one_way := builder.describe_one_way_arc(arcs):
        raise origin.directed_error(0, one_way)
    return builder


def _first_number(lists: list[list[int]]) -> int:
    """Tell whether the vertices are numbered from 0 or from 1.

    The least vertex that is a neighbor is also the least that has one. So its number, beside the
    index of the first list that is not empty, shows where the numbers start.
    """
    first_index = next((index for index, neighbors in enumerate(lists) if neighbors), None)
    least_number = min((min(neighbors) for neighbors in lists if neighbors), default=-1)
    return 0 if first_index == least_number else 1
