"""Adjacency lists: a vertex and then its neighbors, a row each, with or without a colon."""

import re
from collections.abc import Iterator, Sequence

import networkx as nx

from polycheck.graphs.draft import Draft, Line, is_integer
from polycheck.graphs.formats.cells import CellTable
from polycheck.graphs.formats.columns import require_name
from polycheck.graphs.formats.registry import format_option
from polycheck.support.errors import excerpt

Row = tuple[int, list[str]]
"""A line's number, and a vertex followed by its neighbors."""

_HEAD = re.compile(
    r"""\s*+("[^"]*+"|[^:",;\t#(\[{]{1,200}?)\s*+(:(?=[\s\[{(;]|$|[\w ,;]*+$)|-?->|→)"""
)
_TWO_NAMES = re.compile(r"\s*+\d++:\d++[\s,;]++\d++:\d")
_TIME = re.compile(r"\s*+\d\d?:[0-5]\d\b")
_NUMBERED_ROW = re.compile(r"[\d\s,;]*+(?::[\d\s,;]*+)?(?:[#%].*)?")
_LIST = re.compile(r"\[[0-9, ]*\]|[0-9]++(?:[,; ]++[0-9]++)++")
_NAME = re.compile(r""""[^"]*+"|'[^']*+'|[^\s,;]++""")


def has_heads(table: CellTable) -> bool:
    """Whether the rows, perhaps under a count, start like ``1:`` or ``1 ->``."""
    rows = table.rows[1:2] if table.counts() else table.rows[:1]
    if not rows or (head := _HEAD.match(rows[0][1])) is None:
        return False
    if _TIME.match(rows[0][1]):  # 8:30 is a name, unless each row is a list of numbers.
        return all(_NUMBERED_ROW.fullmatch(text) for _, text in table.rows[:50])
    if is_integer(head[1]):  # The last row shows whether the names are like 1:5.
        return not _TWO_NAMES.match(table.rows[-1][1])
    # Neither a name such as chr1:5 nor a title such as "Graph: wheel" starts a list.
    return not rows[0][1][head.end() :][:1].isalnum() and bool(_HEAD.match(table.rows[-1][1]))


def read_adjacency(table: CellTable) -> Iterator[nx.Graph]:
    """One graph, or with colons one for each block of rows."""
    if not has_heads(table):
        yield _bare_graph(table, table.below_words().rows)
        return
    arrows = "->" in table.rows[-1][1] or "→" in table.rows[-1][1]
    for counts, rows in _blocks(table):
        names = [name for _, cells in rows for name in cells]
        heads = {cells[0] for _, cells in rows}
        if table.guessed and not arrows and not all(map(is_integer, names)):
            if table.literal and (len(heads) == len(names) or not heads.issuperset(names)):
                raise table.origin.unread(rows[0][0], "JSON")
            _require_rows(table, rows)
        yield _graph(table, rows, counts, both_ways=arrows and table.guessed)


def read_counted(table: CellTable) -> Iterator[nx.Graph]:
    """The graph of adjacency lists under a row ``n m`` or ``n``."""
    if has_heads(table):
        yield from read_adjacency(table)
    elif counts := table.counts():
        yield _bare_graph(table, table.rows[1:], counts)
    else:
        raise table.no_counts()


def _bare_graph(table: CellTable, lines: Sequence[Line], counts: Sequence[int] = ()) -> nx.Graph:
    """With no mark to go by, a guess needs a row for each vertex, and some regularity."""
    rows: list[Row] = []
    heads = set()
    for line, text in lines:
        cells = table.cells((line, text))
        if len(cells) == 2 and _LIST.fullmatch(cells[1]):  # All the neighbors in one cell.
            cells[1:] = re.findall("[0-9]+", cells[1])
        if len(set(cells[1:])) < len(cells) - 1:
            raise table.origin.error(line, "a neighbor is repeated; is this an adjacency list?")
        if table.guessed and (cells[0] in heads or cells[0] in cells[1:]):
            raise table.origin.error(line, "a vertex is repeated")
        for name in cells:
            if not name.isalnum() and f'"{name}"' not in text:
                require_name(table.origin, line, name, table.separator)
        heads.add(cells[0])
        table.origin.require_vertices(line, len(heads))
        rows.append((line, cells))
    if table.guessed:
        _require_rows(table, rows)
        if all(len(cells) == 1 for _, cells in rows):
            raise table.origin.error(0, "there is no edge")
    # Where each edge is listed once, the last row has none left.
    return _graph(table, rows, counts, both_ways=table.guessed and len(rows[-1][1]) > 1)


def _blocks(table: CellTable) -> Iterator[tuple[list[int], list[Row]]]:
    """The rows of each graph, under its counts if it has any. A row may go on until a ``;``."""
    counts: list[int] = []
    rows: list[Row] = []
    wraps, ended, previous = table.rows[-1][1].rstrip().endswith(";"), True, 0
    for line, text in table.rows:
        head = _HEAD.match(text)
        if head is None and not ended:
            rows[-1][1].extend(_names(table, line, text))
        elif head is None:
            if rows:
                yield counts, rows
            counts, rows = table.part([(line, text)]).counts(), []
            if not counts:
                cause = f"expected 'VERTEX: NEIGHBORS', found {excerpt(text)}"
                raise table.origin.error(line, cause)
        else:
            name = head[1].strip("\"'")
            if rows and name == rows[0][1][0] and line > previous + 1 and not table.literal:
                yield counts, rows
                counts, rows = [], []
            rows.append((line, [name, *_names(table, line, text[head.end() :])]))
        ended, previous = not (wraps and rows) or text.rstrip().endswith(";"), line
    if not rows:
        raise table.origin.error(previous, "no row follows the counts")
    yield counts, rows


def _names(table: CellTable, line: int, text: str) -> list[str]:
    """The neighbors in ``2 3``, ``2, 3;`` or ``[2, 3]``."""
    table.require_short((line, text))
    words = _NAME.findall(text.partition(" #")[0].strip(" \t,;.").strip("[]{}()"))
    for word in words:
        if not (word.isalnum() or word[0] in "\"'"):
            require_name(table.origin, line, word, None)
    return [word.strip("\"'") for word in words]


def _require_rows(table: CellTable, rows: list[Row]) -> None:
    heads = {cells[0] for _, cells in rows}
    for line, cells in rows:
        if missing := [name for name in cells if name not in heads]:
            cause = f"{excerpt(missing[0])} has no row; if these are adjacency lists all the same"
            raise table.origin.error(line, f"{cause}, give {format_option('adjacency')}")


def _graph(
    table: CellTable, rows: list[Row], counts: Sequence[int] = (), *, both_ways: bool = False
) -> nx.Graph:
    """Each edge is listed at both its ends, or each at one. Anything between is suspect."""
    origin, draft = table.origin, Draft(table.origin)
    arcs: dict[int, set[int]] = {}
    for line, (head, *neighbors) in rows:
        u = draft.vertex(line, head)
        if u in arcs and table.guessed:
            cause = f"{excerpt(head)} has a second row; part two graphs with a blank line"
            advice = f"or give {format_option('adjacency')} to join the rows"
            raise origin.error(line, f"{cause}, {advice}")
        arcs.setdefault(u, set()).update(ends := [draft.vertex(line, name) for name in neighbors])
        for v in ends:
            draft.join(line, u, v)
    lone = draft.one_way(arcs)
    if lone and (both_ways or any(u in arcs.get(v, ()) for u in arcs for v in arcs[u] - {u})):
        if table.guessed:
            advice = f"{format_option('adjacency')} ignores directions"
            raise origin.error(0, f"the graph is directed ({lone}); {advice}")
        origin.warn(0, f"{lone}; directions are ignored")
    if counts and (counts[0] != len(draft.positions) or not all(map(draft.fits, counts[1:]))):
        raise origin.error(rows[0][0] if rows else 0, "the rows do not fit the counts above them")
    return draft.finish(draft.natural_order())
