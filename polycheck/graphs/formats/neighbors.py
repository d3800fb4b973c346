"""Lists whose i-th row holds the neighbors of vertex i: polymake's, and under a header METIS's."""

from collections.abc import Iterator, Sequence
from itertools import islice

import networkx as nx

from polycheck.graphs.draft import MAX_VERTICES, Draft, Line
from polycheck.graphs.formats.cells import CellTable, has_data
from polycheck.support.errors import InputError, excerpt

_EVERYTHING = slice(None)


def read_neighbors(table: CellTable) -> Iterator[nx.Graph]:
    """The vertices are numbered from 0 or from 1, whichever makes the lists agree."""
    table = table.below_words()
    table.origin.require_vertices(0, len(table.rows))
    rows = _with_blanks(table, 0)
    try:
        draft = _draft(table, table.rows, len(table.rows))
    except InputError:
        if len(rows) == len(table.rows):
            raise
        draft = _draft(table, rows, len(rows))
    if len(draft.positions) < len(rows):
        table.origin.warn(0, "blank lines are skipped; write {} for a vertex without neighbors")
    elif not rows[-1][1].strip():
        table.origin.warn(rows[-1][0], "each blank line is read as a vertex without neighbors")
    yield draft.finish()


def read_metis(table: CellTable) -> Iterator[nx.Graph]:
    """The header is ``n m``, and may go on to say which sizes and weights the rows have."""
    origin, (line, text) = table.origin, table.rows[0]
    header = table.cells(table.rows[0])
    flags = header[2].zfill(3) if len(header) > 2 else "000"
    if len(header) > 4 or header[0][:1] == "0" or flags.strip("01") or table.is_bracketed():
        raise origin.error(line, f"expected METIS's header 'n m', found {excerpt(text)}")
    n, *numbers = (origin.natural(line, word, "a count") for word in header)
    origin.require_vertices(line, n)
    weights = (flags[-3] == "1") + (flags[-2] == "1") * max([1, *numbers[2:]])
    rows = table.rows[1:]
    if len(rows) < n:  # A blank line is a vertex without neighbors; the last may be missing.
        rows = _with_blanks(table, line)
        while len(rows) > n and not rows[-1][1].strip():
            rows.pop()
    if len(rows) > n or (table.guessed and len(rows) < n and len(table.rows) == 1):
        raise origin.error(line, f"{n:,} vertices are announced, but {len(rows):,} rows follow")
    draft = _draft(table, rows, n, slice(weights, None, 1 + (flags[-1] == "1")))
    if numbers and not draft.fits(numbers[0]):
        cause = f"{numbers[0]:,} edges are announced, but the rows have {draft.listed // 2:,}"
        raise origin.error(line, cause)
    if flags != "000":
        draft.ignore(line, "weights")
    yield draft.finish()


def _with_blanks(table: CellTable, after: int) -> list[Line]:
    """The rows and blank lines below some line, as far as a graph within the limit could reach."""
    kept = (
        (line, text if has_data(text) else "")
        for line, text in table.lines
        if line > after and (has_data(text) or not text.strip(" \t,;[]"))
    )
    return list(islice(kept, 2 * MAX_VERTICES))


def _draft(table: CellTable, rows: Sequence[Line], n: int, columns: slice = _EVERYTHING) -> Draft:
    origin, draft = table.origin, Draft(table.origin)
    origin.require_vertices(0, n)
    lists = []
    for line, text in rows:
        words = [word for word in table.cells((line, text)) if word][columns]
        lists.append([origin.natural(line, word, "a vertex number") for word in words])
        if table.guessed and len(set(words)) < len(words):
            raise origin.error(line, "a neighbor is repeated")
    # The first row that has a neighbor is that of the least vertex that is one.
    first = next((u for u, row in enumerate(lists) if row), None)
    start = 0 if first == min((min(row) for row in lists if row), default=-1) else 1
    draft.number(0, n, start)
    arcs = {u: {v - start for v in row} for u, row in enumerate(lists)}
    for u, (line, _) in enumerate(rows):
        for v in arcs[u]:
            if not 0 <= v < n or (u == v and table.guessed):
                raise origin.error(line, f"vertex {u + start} cannot have the neighbor {v + start}")
            draft.join(line, u, v)
    if lone := draft.one_way(arcs):
        raise origin.directed(0, lone)
    return draft
