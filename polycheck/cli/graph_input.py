"""The GRAPH argument: reading its graphs, and running a command on each of them."""

import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

import typer

from polycheck.cli import options
from polycheck.cli.option_groups import OptionGroup
from polycheck.cli.output import Status, note, overall, say
from polycheck.support.errors import InputError, LimitError
from polycheck.support.limits import time_limit
from polycheck.support.wording import extent

if TYPE_CHECKING:
    import networkx as nx

_GraphAndFormat = tuple["nx.Graph", str | None]  # The format is None if there is no file.


@dataclass(frozen=True)
class GraphInput(OptionGroup):
    """The graphs that a command works on, and the time that it has for each."""

    graph: options.Graph
    graph_format: options.GraphFormat = None
    time_limit: options.TimeLimit = None

    def for_each(
        self, handle: Callable[["nx.Graph"], Status], *, as_json: bool, single: str | None = None
    ) -> None:
        """Handle the graphs in order, each under its own time limit, and exit with their status.

        A graph that is past a limit does not stop the others. ``single`` names an option that
        was given and suits only one graph, such as an output file; several are then refused.
        """
        statuses = set()
        for number, graph in enumerate(graphs_of(self.graph, self.graph_format, single), start=1):
            if number > 1 and not as_json:
                say()
            try:
                with time_limit(self.time_limit):
                    statuses.add(handle(graph))
            except LimitError as error:
                note(str(error) if number == 1 else f"graph {number}: {error}")
                statuses.add(Status.LIMIT)
            if Status.INTERRUPTED in statuses:
                break
        raise typer.Exit(overall(statuses))


def graphs_of(
    source: str, graph_format: str | None, single: str | None = None
) -> Iterator["nx.Graph"]:
    """Yield the graphs of a GRAPH argument. ``single`` names an option that allows only one."""
    from polycheck.graphs.reading import only_graph, read_with_formats

    read = read_with_formats(source, graph_format, note)
    graphs = _announced(read if graph_format else _refusing_polytopes(read, source), source)
    return graphs if single is None else iter([only_graph(graphs, source, single)])


def other_content(source: str) -> Literal["a program", "points"] | None:
    """Say whether a file holds a 0/1 program or a list of 0/1 points, in place of graphs."""
    from polycheck.exchange.points import holds_points
    from polycheck.exchange.programs.polytope import holds_program

    if holds_program(source):
        return "a program"
    return "points" if holds_points(source) else None


def _refusing_polytopes(read: Iterator[_GraphAndFormat], source: str) -> Iterator[_GraphAndFormat]:
    """Give a better message for a file that failed as a graph because it holds a polytope."""
    try:
        yield from read
    except InputError:
        # The argument may be any text, which pathlib would refuse if it is too long.
        if os.path.isfile(source) and (content := other_content(source)):  # noqa: PTH113
            raise InputError(
                f"{source} {'lists points' if content == 'points' else 'is a 0/1 program'}, and "
                "this command needs a graph; dim, check, hull, lift and discover take such a file"
            ) from None
        raise


def _announced(read: Iterator[_GraphAndFormat], source: str) -> Iterator["nx.Graph"]:
    """Say what a file was read as: at its first graph, and after the last if there are more."""
    name, count = "standard input" if source == "-" else source, 0
    vertex_counts, edge_counts = set(), set()
    for count, (graph, format_name) in enumerate(read, start=1):
        vertex_counts.add(len(graph))
        edge_counts.add(graph.number_of_edges())
        if count == 1 and format_name:
            note(f"{name}: read as {format_name}: {_sizes(vertex_counts, edge_counts)}")
        yield graph
    if count > 1:
        note(f"{name}: {count:,} graphs in all, with {_sizes(vertex_counts, edge_counts)}")


def _sizes(vertex_counts: set[int], edge_counts: set[int]) -> str:
    vertices = "vertex" if vertex_counts == {1} else "vertices"
    edges = "edge" if edge_counts == {1} else "edges"
    return f"{extent(vertex_counts)} {vertices}, {extent(edge_counts)} {edges}"
