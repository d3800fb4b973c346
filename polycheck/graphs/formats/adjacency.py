"""Adjacency lists, which have a vertex and then its neighbors in each row.

Here are three files for one path. The last lists each edge only once, as networkx does::

    1: 2          1 -> 2          1 2
    2: 1, 3       2 -> 1 3        2 3
    3: 2          3 -> 2          3

The vertex that starts a row is its *head* if a colon or an arrow follows it, and rows without that
mark are *bare*. A file with heads may hold several graphs, each under its counts or a blank line.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import networkx as nx

from polycheck.graphs.formats.builder import GraphBuilder, is_integer
from polycheck.graphs.formats.cells import SAMPLE_ROWS, CellTable
from polycheck.graphs.formats.names import require_name
from polycheck.graphs.formats.origin import Line
from polycheck.graphs.formats.registry import format_option
from polycheck.support.errors import excerpt

_HEAD = re.compile(
    r"""\s*+ (?P<vertex> "[^"]*+" | [^:",;\t#(\[{]{1,200}? ) \s*+
        (?: : (?= [\s\[{(;] | $ | [\w ,;]*+$ )    # A colon, unless it is inside a name.
          | -?-> | → )
    """,
    re.VERBOSE,
)
_EDGE_WITH_COLONS = re.compile(r"\s*+\d++:\d++[\s,;]++\d++:\d")  # 1:5 2:7
_TIME = re.compile(r"\s*+\d\d?:[0-5]\d\b")  # 8:30
_ROW_OF_NUMBERS = re.compile(r"[\d\s,;]*+(?::[\d\s,;]*+)?(?:[#%].*)?")  # 11:10 12
_LIST_IN_A_CELL = re.compile(r"\[[0-9, ]*\]|[0-9]++(?:[,; ]++[0-9]++)++")  # [2, 3] or 2;3
_NAME = re.compile(r""""[^"]*+"|'[^']*+'|[^\s,;]++""")


class _Row(NamedTuple):
    line: int
    vertex: str
    neighbors: list[str]


def has_heads(table: CellTable) -> bool:
    """Tell whether the rows, perhaps under their counts, start like ``1:`` or ``1 ->``."""
    rows = table.rows[1:2] if table.counts() else table.rows[:1]
    if not rows or (head := _HEAD.match(rows[0].text)) is None:
        return False
    first, last = rows[0].text, table.rows[-1].text
    if _TIME.match(first):  # 8:30 is a name, unless each row is a list of numbers.
        return all(_ROW_OF_NUMBERS.fullmatch(row.text) for row in table.rows[:SAMPLE_ROWS])
    if is_integer(head["vertex"]):  # The last row shows whether the names are like 1:5.
        return not _EDGE_WITH_COLONS.match(last)
    # Neither a name such as chr1:5 nor a title such as "Graph: wheel" starts a list.
    next_character = first[head.end() : head.end() + 1]
    return not next_character.isalnum() and bool(_HEAD.match(last))


def read_adjacency(table: CellTable) -> Iterator[nx.Graph]:
    """Yield the one graph of bare rows, or a graph for each block of rows with heads."""
    if not has_heads(table):
        yield _read_bare_rows(table, table.without_title().rows)
        return
    has_arrows = "->" in table.rows[-1].text or "→" in table.rows[-1].text
    for counts, rows in _blocks(table):
        if table.is_guessed and not has_arrows:
            _refuse_keys_and_values(table, rows)
        yield _build(table, rows, counts, needs_both_ways=has_arrows and table.is_guessed)


def read_counted_adjacency(table: CellTable) -> Iterator[nx.Graph]:
    """Yield the graph of adjacency lists under a row ``n m`` or ``n``."""
    if has_heads(table):
        yield from read_adjacency(table)
    else:
        yield _read_bare_rows(table, table.rows[1:], table.require_counts())


def _read_bare_rows(
    table: CellTable, lines: Sequence[Line], counts: Sequence[int] = ()
) -> nx.Graph:
    """Read rows without heads. With no mark to go by, a guess needs one row for each vertex."""
    origin = table.origin
    rows: list[_Row] = []
    vertices = set()
    for line in lines:
        vertex, *neighbors = table.cells(line)
        if len(neighbors) == 1 and _LIST_IN_A_CELL.fullmatch(neighbors[0]):
            neighbors = re.findall("[0-9]+", neighbors[0])
        if len(set(neighbors)) < len(neighbors):
            raise origin.error(line.number, "a neighbor is repeated; is this an adjacency list?")
        if table.is_guessed and (vertex in vertices or vertex in neighbors):
            raise origin.error(line.number, "a vertex is repeated")
        for name in (vertex, *neighbors):
            if not name.isalnum() and f'"{name}"' not in line.text:
                require_name(origin, line.number, name, table.separator)
        vertices.add(vertex)
        origin.require_vertices(line.number, len(vertices))
        rows.append(_Row(line.number, vertex, neighbors))
    if not table.is_guessed:
        return _build(table, rows, counts, needs_both_ways=False)
    _require_a_row_for_each_vertex(table, rows)
    if not any(row.neighbors for row in rows):
        raise origin.error(0, "there is no edge")
    # Where each edge is listed once, the last row has no neighbor left.
    return _build(table, rows, counts, needs_both_ways=bool(rows[-1].neighbors))


def _blocks(table: CellTable) -> Iterator[tuple[list[int], list[_Row]]]:
    """Yield the counts, if there are any, and the rows of each graph in a file with heads.

    A graph begins at a row of counts, or where the first head comes again after a blank line. If
    the file ends with a semicolon, as listg's do, a row runs on until a line ends with one.
    """
    rows_run_on = table.rows[-1].text.rstrip().endswith(";")
    counts: list[int] = []
    rows: list[_Row] = []
    is_row_open, previous_line = False, 0
    for line, text in table.rows:
        if head := _HEAD.match(text):
            vertex = head["vertex"].strip("\"'")
            follows_a_gap = line > previous_line + 1 and not table.is_literal
            if rows and vertex == rows[0].vertex and follows_a_gap:
                yield counts, rows
                counts, rows = [], []
            rows.append(_Row(line, vertex, _split_names(table, Line(line, text[head.end() :]))))
        elif is_row_open:
            rows[-1].neighbors.extend(_split_names(table, Line(line, text)))
        else:
            if rows:
                yield counts, rows
            counts, rows = table.with_rows([Line(line, text)]).counts(), []
            if not counts:
                cause = f"expected 'VERTEX: NEIGHBORS', found {excerpt(text)}"
                raise table.origin.error(line, cause)
        is_row_open = rows_run_on and bool(rows) and not text.rstrip().endswith(";")
        previous_line = line
    if not rows:
        raise table.origin.error(previous_line, "no row follows the counts")
    yield counts, rows


def _split_names(table: CellTable, line: Line) -> list[str]:
    """Return the names in a text such as ``2 3``, ``2, 3;`` or ``[2, 3]``."""
    table.require_short(line)
    words = _NAME.findall(line.text.partition(" #")[0].strip(" \t,;.").strip("[]{}()"))
    for word in words:
        if not (word.isalnum() or word[0] in "\"'"):
            require_name(table.origin, line.number, word, separator=None)
    return [word.strip("\"'") for word in words]


def _refuse_keys_and_values(table: CellTable, rows: list[_Row]) -> None:
    """Refuse words with colons that may be other data than a graph, such as ``name: wheel``."""
    names = [name for row in rows for name in (row.vertex, *row.neighbors)]
    if all(map(is_integer, names)):
        return
    heads = {row.vertex for row in rows}
    if table.is_literal and (len(heads) == len(names) or not heads.issuperset(names)):
        raise table.origin.unsupported_error(rows[0].line, "JSON")
    _require_a_row_for_each_vertex(table, rows)


def _require_a_row_for_each_vertex(table: CellTable, rows: list[_Row]) -> None:
    vertices = {row.vertex for row in rows}
    for row in rows:
        if missing := [name for name in row.neighbors if name not in vertices]:
            cause = f"{excerpt(missing[0])} has no row; if these are adjacency lists all the same"
            raise table.origin.error(row.line, f"{cause}, give {format_option('adjacency')}")


def _build(
    table: CellTable, rows: list[_Row], counts: Sequence[int], *, needs_both_ways: bool
) -> nx.Graph:
    """Return the graph of some rows.

    Either every edge is listed at both its ends, or, unless the caller ``needs_both_ways``, every
    edge at one. Anything else is taken for a directed graph.
    """
    origin, builder = table.origin, GraphBuilder(table.origin)
    arcs: dict[int, set[int]] = {}
    for line, vertex, neighbors in rows:
        u = builder.add_vertex(line, vertex)
        if u in arcs and table.is_guessed:
            cause = f"{excerpt(vertex)} has a second row; part two graphs with a blank line"
            advice = f"or give {format_option('adjacency')} to join the rows"
            raise origin.error(line, f"{cause}, {advice}")
        ends = [builder.add_vertex(line, name) for name in neighbors]
        arcs.setdefault(u, set()).update(ends)
        for v in ends:
            builder.add_edge(line, u, v)
    one_way = builder.describe_one_way_arc(arcs)
    if one_way and (needs_both_ways or _has_two_way_edge(arcs)):
        if table.is_guessed:
            advice = f"{format_option('adjacency')} ignores directions"
            raise origin.error(0, f"the graph is directed ({one_way}); {advice}")
        origin.warn(0, f"{one_way}; directions are ignored")
    if counts and not (
        counts[0] == len(builder.positions) and all(map(builder.has_edge_count, counts[1:]))
    ):
        raise origin.error(rows[0].line if rows else 0, "the rows do not fit the counts above them")
    return builder.build(builder.natural_order())


def _has_two_way_edge(arcs: dict[int, set[int]]) -> bool:
    return any(u in arcs.get(v, ()) for u in arcs for v in arcs[u] - {u})
