"""The GRAPH argument of the commands that also take a 0/1 program or a file of 0/1 points."""

import os
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from polycheck.cli import options
from polycheck.cli.graph_input import GraphInput, other_content
from polycheck.cli.option_groups import OptionGroup, PolytopeChoice
from polycheck.cli.output import Status, note
from polycheck.support.errors import InputError
from polycheck.support.limits import time_limit

if TYPE_CHECKING:
    from polycheck.polytope.base import BasePolytope

_GRAPH_FILE = re.compile(r"\.(g6|s6|col|clq|gml|graphml)(\.(gz|bz2|xz))?$", re.IGNORECASE)

GraphOrPoints = Annotated[
    str,
    typer.Argument(
        metavar="GRAPH",
        help=f"{options.GRAPH_HELP} Or a 0/1 program (.lp, .mps), or a file of 0/1 points.",
        show_default=False,
    ),
]


@dataclass(frozen=True)
class PolytopeInput(OptionGroup):
    """The polytopes that a command works on, and the time that it has for each."""

    graph: GraphOrPoints
    choice: PolytopeChoice
    graph_format: options.GraphFormat = None
    time_limit: options.TimeLimit = None

    def for_each(
        self,
        handle: Callable[["BasePolytope"], Status],
        *,
        as_json: bool,
        single: str | None = None,
        method: str = "auto",
        jobs: int | None = None,
    ) -> None:
        """Handle the polytopes and exit, as :meth:`GraphInput.for_each` does with graphs.

        ``method`` and ``jobs`` are passed to the polytope of a graph.
        """
        variant = self.choice.variant
        if (content := self._content()) is None:
            graphs = GraphInput(self.graph, self.graph_format, self.time_limit)
            return graphs.for_each(
                lambda graph: handle(self.choice.of(graph, method, jobs)),
                as_json=as_json,
                single=single,
            )
        if not variant.is_default:
            flags = " ".join(variant.flags())
            raise InputError(
                f"{flags} chooses among a graph's polytopes, but {self.graph} holds {content}"
            )
        with time_limit(self.time_limit):
            raise typer.Exit(handle(self._read(content)))

    def _content(self) -> Literal["a program", "points"] | None:
        """Say what the argument holds, if not graphs. Its name may tell, and save slow imports."""
        may_be_file = "." in self.graph or os.path.isfile(self.graph)  # noqa: PTH113
        if self.graph_format or _GRAPH_FILE.search(self.graph) or not may_be_file:
            return None
        return other_content(self.graph)

    def _read(self, content: Literal["a program", "points"]) -> "BasePolytope":
        from polycheck.exchange.points import read_points
        from polycheck.exchange.programs.polytope import read_lp

        if content == "points":
            return read_points(self.graph, notify=note)
        return read_lp(self.graph, max_partitions=self.choice.max_partitions, notify=note)
