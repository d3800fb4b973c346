"""The ways to name many graphs, for the commands that sweep over them."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated

import typer

from polycheck.cli import options
from polycheck.cli.graph_input import graphs_of
from polycheck.cli.option_groups import OptionGroup
from polycheck.support.errors import InputError

if TYPE_CHECKING:
    from polycheck.graphs.selection import Selection


@dataclass(frozen=True)
class GraphSelection(OptionGroup):
    """The graphs of a sweep: those of GRAPH, all of some sizes, or random ones."""

    graph: Annotated[
        str | None, typer.Argument(metavar="[GRAPH]", help=options.GRAPH_HELP, show_default=False)
    ] = None
    all_on: Annotated[
        list[str] | None,
        typer.Option(
            "--all",
            metavar="N|A..B",
            help="Every graph on exactly N, or on A to B, vertices; at most 8. Repeats add up.",
        ),
    ] = None
    random_on: Annotated[
        list[str] | None,
        typer.Option(
            "--random", metavar="N|A..B", help="Random graphs on N, or on each of A to B, vertices."
        ),
    ] = None
    count: Annotated[
        int,
        typer.Option("--count", metavar="N", min=1, help="How many random graphs of each size."),
    ] = 100
    graph_format: options.GraphFormat = None

    def graphs(self, seed: int) -> "Selection":
        """Return the graphs that GRAPH, ``--all`` or ``--random`` names."""
        from polycheck.graphs.selection import Selection, every_graph, parse_sizes, some_graphs
        from polycheck.polytope.engines.witness.engine import MAX_VERTICES

        if (self.graph is not None) + bool(self.all_on) + bool(self.random_on) != 1:
            raise InputError("give the graphs in one way: GRAPH, --all N or --random N")
        if self.all_on:
            return every_graph(parse_sizes(self.all_on, "--all"))
        if self.random_on:
            sizes = parse_sizes(self.random_on, "--random")
            if sizes[-1] > MAX_VERTICES:
                raise InputError(
                    f"--random takes at most {MAX_VERTICES} vertices, as verdicts do; ask for fewer"
                )
            return some_graphs(sizes, self.count, seed)
        return Selection(graphs_of(str(self.graph), self.graph_format))
