"""``polycheck export``: the integer program, for other solvers."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from polycheck.cli import options
from polycheck.cli.graph_input import GraphInput
from polycheck.cli.output import Status, note, say, say_json

if TYPE_CHECKING:
    import networkx as nx


def command(
    *,
    source: GraphInput,
    path: Annotated[
        Path, typer.Argument(metavar="FILE", help="Ends in .lp or .mps.", show_default=False)
    ],
    full: Annotated[
        bool,
        typer.Option(
            "--full", help="All n colors and no symmetry breaking: for your own objective."
        ),
    ] = False,
    as_json: options.Json = False,
    seed: options.Seed = 0,
) -> None:
    """Write the paper's integer program as an LP or MPS file.

    Its minimum is the equitable chromatic number. The variables are x_V_J and w_J.

    \b
    Example:
      polycheck export petersen petersen.lp
    """
    from polycheck.branch_and_cut.export import export_model

    def handle(graph: "nx.Graph") -> Status:
        written = export_model(graph, path, full=full, seed=seed)
        if not written.uses_labels:
            note("some labels do not suit this format, so V in x_V_J is a position, from 1")
        if as_json:
            say_json({"file": str(path), **written._asdict()})
        else:
            size = f"{written.variables:,} variables and {written.rows:,} rows"
            say(f"wrote {path}: {size}, for colors 1 to {written.colors}")
        return Status.DONE

    source.for_each(handle, as_json=as_json, single="export")
