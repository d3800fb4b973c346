"""Guessing the format of a table of names or numbers.

This table is both the edge list of a graph with five edges, and the neighbors of the vertices 0 to
4 of another graph::

    1 2
    3 0
    0 4
    1 4
    3 2

Nearly any table is an edge list. The other formats are *structured*: their rows must agree with
each other, as a matrix must be symmetric, so they seldom fit by chance. The guess has four steps.

1. A mark, such as ``1:`` before a row or the header ``source,target``, settles the format.
2. Otherwise the table is read in each structured format, in silence.
3. If none fits, the table is an edge list, or else a faulty file whose reader will say why.
4. If some fit, the likeliest reading is taken, and a warning names those that give another graph.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import networkx as nx

from polycheck.graphs.formats.adjacency import has_heads
from polycheck.graphs.formats.cells import SAMPLE_ROWS, CellTable, is_number
from polycheck.graphs.formats.edges import opens_with_counts
from polycheck.graphs.formats.headers import named_ends
from polycheck.graphs.formats.market import is_market
from polycheck.graphs.formats.matrix import is_matrix, refuse_points
from polycheck.graphs.formats.origin import Origin
from polycheck.graphs.formats.registry import FORMATS, format_option
from polycheck.support.errors import InputError

# The likelier of two formats comes first.
_STRUCTURED = ("matrix", "mtx", "tgf", "metis", "adjacency", "counted-adjacency", "neighbors")


@dataclass
class _Reading:
    """The result of reading a table in one format, whose warnings are held back."""

    format: str
    first_graph: nx.Graph
    later_graphs: Iterator[nx.Graph]
    warnings: list[str]
    """The warnings that were not given yet. Reading a later graph may add to them."""

    def __str__(self) -> str:
        return f"{FORMATS[self.format].title} ({format_option(self.format)})"

    def graphs(self, origin: Origin) -> Iterator[nx.Graph]:
        """Yield the graphs, each after its warnings."""
        graph: nx.Graph | None = self.first_graph
        while graph is not None:
            while self.warnings:
                origin.notify(self.warnings.pop(0))
            yield graph
            graph = next(self.later_graphs, None)


def guess(table: CellTable, by_suffix: str | None) -> tuple[str, Iterator[nx.Graph]]:
    """Return the name of a table's format, and its graphs.

    ``by_suffix`` is the format that the file's suffix stands for, which is preferred if it fits.
    """
    table = replace(table, is_guessed=True)
    if format := _marked_format(table, by_suffix):
        return format, FORMATS[format].read(table)
    readings = _readings(table, by_suffix)
    if not readings:
        format = _fallback_format(table, by_suffix)
        return format, FORMATS[format].read(table)
    by_format = {reading.format: reading for reading in readings}
    likeliest = by_format.get(_likeliest_format(table, readings[0]), readings[0])
    chosen = by_format.get(by_suffix or "", likeliest)
    _warn_of_other_graphs(table.origin, chosen, readings)
    return chosen.format, chosen.graphs(table.origin)


def _marked_format(table: CellTable, by_suffix: str | None) -> str | None:
    if has_heads(table) and by_suffix != "tgf":
        return "adjacency"
    if named_ends(table.cells(table.rows[0])) and not is_matrix(table):
        return "edges"
    return None


def _readings(table: CellTable, by_suffix: str | None) -> list[_Reading]:
    """Return the readings to choose from, or an empty list if no structured format fits."""
    attempts = (
        _try_format(format, replace(table, is_guessed=format != by_suffix))
        for format in _STRUCTURED
    )
    structured = [reading for reading in attempts if reading]
    if not structured:
        return []
    first, *others = structured
    if first.format != "matrix":
        return [*structured, *_edge_list_readings(table)]
    if first.warnings:  # The matrix's weights or loops may be the numbers of some other format.
        return [*others, first]
    return [first]


def _try_format(format: str, table: CellTable) -> _Reading | None:
    """Read a table's first graph without a word to the user, or return None if that fails."""
    warnings: list[str] = []
    silent = replace(table, origin=Origin(table.origin.name, warnings.append))
    try:
        graphs = FORMATS[format].read(silent)
        return _Reading(format, next(graphs), graphs, warnings)
    except InputError:
        return None


def _edge_list_readings(table: CellTable) -> Iterator[_Reading]:
    """Yield the readings as an edge list, without and with counts, that suit the table's shape."""
    formats = []
    if _count_edges(table) is not None:
        formats.append("edges")
    if (count := _count_edges(table.with_rows(table.rows[1:]))) is not None:
        announced = table.counts()[1:]
        if not announced or count in (announced[0], 2 * announced[0]):  # Or each is listed twice.
            formats.append("counted-edges")
    for format in formats:
        if reading := _try_format(format, replace(table, is_guessed=False)):
            yield reading


def _count_edges(table: CellTable) -> int | None:
    """Count the rows with several cells, if all are pairs or all are pairs with a weight."""
    edges = [cells for cells in map(table.cells, table.rows) if len(cells) > 1]
    widths = set(map(len, edges))
    are_weighted = widths == {3} and all(is_number(cells[2]) for cells in edges)
    return len(edges) if widths == {2} or are_weighted else None


def _likeliest_format(table: CellTable, first: _Reading) -> str:
    """Choose between the first reading, which is structured, and the others.

    Two different names in every row are an edge list. With a third column, a loop or a row of one
    name, the structure would be too much of a coincidence.
    """
    if first.format == "tgf":
        return "tgf" if first.first_graph.size() else "edges"
    if table.rows[0].text.lstrip().startswith("{"):  # polymake prints neighbors as {1 5}.
        return "neighbors"
    are_edges = all(
        len(cells) == 2 and cells[0] != cells[1] and not cells[1].startswith("[")
        for cells in map(table.cells, table.rows)
    )
    return "edges" if are_edges else first.format


def _warn_of_other_graphs(origin: Origin, chosen: _Reading, readings: list[_Reading]) -> None:
    others = [
        str(reading)
        for reading in readings
        if not nx.utils.graphs_equal(reading.first_graph, chosen.first_graph)
    ]
    if others:
        title, alternatives = FORMATS[chosen.format].title, " or as ".join(others)
        origin.warn(0, f"it is read as {title}, and would be another graph as {alternatives}")


def _fallback_format(table: CellTable, by_suffix: str | None) -> str:
    """Return the format for a table that no structured format fits.

    If the table resembles such a format all the same, that one is returned, so that its reader's
    error says what is wrong.
    """
    if by_suffix == "tgf":
        return "tgf"
    refuse_points(table)
    if is_matrix(table):
        return "matrix"
    if is_market(table):
        return "mtx"
    if by_suffix == "metis":
        widths = {len(table.cells(row)) for row in table.rows[1:SAMPLE_ROWS]}
        if len(widths) > 2:
            return "metis"
    if opens_with_counts(table) and _try_format("counted-edges", table):
        return "counted-edges"
    return "edges"
