"""Choosing among the readings of a table of names or numbers that has no mark of its format.

Nearly any table is an edge list, so the formats with a structure to check are tried first. If
several readings fit, the likeliest is taken, and a warning names those that give another graph.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import networkx as nx

from polycheck.graphs.draft import Origin
from polycheck.graphs.formats.adjacency import has_heads
from polycheck.graphs.formats.cells import CellTable, number
from polycheck.graphs.formats.columns import named_ends
from polycheck.graphs.formats.edges import opens_with_counts
from polycheck.graphs.formats.market import is_market
from polycheck.graphs.formats.matrix import is_matrix, refuse_points
from polycheck.graphs.formats.registry import FORMATS, format_option
from polycheck.support.errors import InputError

# The likelier of two comes first.
_STRUCTURED = ("matrix", "mtx", "tgf", "metis", "adjacency", "counted-adjacency", "neighbors")


@dataclass
class _Reading:
    """A table read in one format: its first graph, any others, and the warnings held back."""

    format: str
    graph: nx.Graph
    others: Iterator[nx.Graph]
    notes: list[str]

    def __str__(self) -> str:
        return f"{FORMATS[self.format].title} ({format_option(self.format)})"

    def graphs(self, origin: Origin) -> Iterator[nx.Graph]:
        """Yield the graphs, each after its warnings."""
        graph: nx.Graph | None = self.graph
        while graph is not None:
            while self.notes:
                origin.notify(self.notes.pop(0))
            yield graph
            graph = next(self.others, None)


def guess(table: CellTable, by_suffix: str | None = None) -> tuple[str, Iterator[nx.Graph]]:
    """Return a table's format and graphs. The format that the file's suffix names wins a tie."""
    table = replace(table, guessed=True)
    if has_heads(table) and by_suffix != "tgf":
        return "adjacency", FORMATS["adjacency"].read(table)
    if named_ends(table.cells(table.rows[0])) and not is_matrix(table):
        return "edges", FORMATS["edges"].read(table)
    attempts = (_attempt(name, replace(table, guessed=name != by_suffix)) for name in _STRUCTURED)
    if not (readings := list(filter(None, attempts))):
        format = _unstructured_format(table, by_suffix)
        return format, FORMATS[format].read(table)
    if readings[0].format != "matrix":
        readings += _edge_lists(table)
    elif not readings[0].notes:
        del readings[1:]
    else:  # Its weights or loops may be the numbers of some other format.
        readings.append(readings.pop(0))
    preferred = (by_suffix, _likeliest_format(table, readings[0]))
    chosen = next((r for name in preferred for r in readings if r.format == name), readings[0])
    if rivals := [r for r in readings if not nx.utils.graphs_equal(r.graph, chosen.graph)]:
        others = " or as ".join(map(str, rivals))
        title = FORMATS[chosen.format].title
        table.origin.warn(0, f"it is read as {title}, and would be another graph as {others}")
    return chosen.format, chosen.graphs(table.origin)


def _attempt(format: str, table: CellTable) -> _Reading | None:
    """Read a table in a format, without a word to the user. ``None`` means that it does not fit."""
    notes: list[str] = []
    try:
        graphs = FORMATS[format].read(
            replace(table, origin=Origin(table.origin.name, notes.append))
        )
        return _Reading(format, next(graphs), graphs, notes)
    except InputError:
        return None


def _edge_lists(table: CellTable) -> Iterator[_Reading]:
    """Yield the readings as an edge list, with or without counts, that suit the rows' lengths."""
    for format, start in (("edges", 0), ("counted-edges", 1)):
        edges = [cells for row in table.rows[start:] if len(cells := table.cells(row)) > 1]
        widths = {len(cells) for cells in edges}
        if widths != {2} and (widths != {3} or any(number(cells[2]) is None for cells in edges)):
            continue
        if start and table.counts()[1:] not in ([], [len(edges)], [len(edges) / 2]):
            continue
        if reading := _attempt(format, replace(table, guessed=False)):
            yield reading


def _likeliest_format(table: CellTable, first: _Reading) -> str:
    """Choose between the first format with a structure that fits, and its rivals.

    Two different names in every row are an edge list. With a third column, a loop or a row of one
    name, the structure would be too much of a coincidence. Sets such as ``{1 5}`` are polymake's.
    """
    if first.format == "tgf":
        return "tgf" if first.graph.size() else "edges"
    if table.rows[0][1].lstrip().startswith("{"):
        return "neighbors"
    rows = map(table.cells, table.rows)
    are_edges = all(len(row) == 2 and row[0] != row[1] and row[1][:1] != "[" for row in rows)
    return "edges" if are_edges else first.format


def _unstructured_format(table: CellTable, by_suffix: str | None) -> str:
    """Take an edge list, unless the table is a faulty file of a format whose reader can say why."""
    if by_suffix == "tgf":
        return by_suffix
    refuse_points(table)
    if is_matrix(table):
        return "matrix"
    if is_market(table):
        return "mtx"
    if by_suffix == "metis" and len({len(table.cells(row)) for row in table.rows[1:50]}) > 2:
        return by_suffix
    if opens_with_counts(table) and _attempt("counted-edges", table):
        return "counted-edges"
    return "edges"
