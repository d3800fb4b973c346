"""``polycheck strength``: how much each family is worth as cuts."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from polycheck.cli import options
from polycheck.cli.graph_input import GraphInput
from polycheck.cli.option_groups import Output, PolytopeChoice
from polycheck.cli.output import Status, note, progress
from polycheck.support.errors import InputError

if TYPE_CHECKING:
    import networkx as nx


def command(
    *,
    source: GraphInput,
    families: options.Families = None,
    objective: Annotated[
        str | None,
        typer.Option("--objective", metavar="EXPRESSION", help="What to maximize, in x and w."),
    ] = None,
    count: Annotated[
        int | None,
        typer.Option(
            "--objectives", metavar="N", min=1, help="How many random objectives. Default: 10."
        ),
    ] = None,
    known: Annotated[
        bool, typer.Option("--known", help="Count the built-in families among the rest.")
    ] = False,
    picture: Annotated[
        Path | None,
        typer.Option("--draw", metavar="FILE", help="Draw the ranking: .png, .svg or .pdf."),
    ] = None,
    plain: options.Plain = False,
    colors: options.Colors = None,
    seed: options.Seed = 0,
    output: Output,
    jobs: options.Jobs = None,
    max_instances: options.MaxInstances = None,
    max_partitions: options.MaxPartitions = None,
) -> None:
    """Rank families by the share of the LP's gap that they close.

    Each is measured alone, and by what is lost when it is left out of the rest. By default, all
    built-in families. Exits 1 if one of yours is invalid.

    \b
    Examples:
      polycheck strength --draw strength.png cube
      polycheck strength --family ./mine.py --known --objective '-w[*]' petersen
    """
    from polycheck.exchange.names import explain_positions
    from polycheck.explore.strength.drawing import draw
    from polycheck.explore.strength.measure import OBJECTIVES, strength
    from polycheck.families.loading import families_for
    from polycheck.support.pictures import require_drawable

    if objective is not None and count:
        raise InputError("--objectives counts random objectives; leave it out with --objective")
    if picture:
        require_drawable(picture)
    choice = PolytopeChoice(plain, colors, max_partitions=max_partitions)
    variant = choice.variant
    chosen = families_for(variant, families) if families else None

    def handle(graph: "nx.Graph") -> Status:
        P = choice.of(graph, jobs=jobs)
        explain_positions([objective or ""], P.variables, note)
        with progress() as show:
            result = strength(
                P,
                chosen,
                objective=objective,
                count=count or OBJECTIVES,
                known=known,
                seed=seed,
                max_instances=max_instances,
                progress=show,
            )
        output.print(result)
        if picture:
            draw(result, picture)
        if result.invalid:
            return Status.REFUTED
        return Status.DONE if result.complete and not result.faults else Status.LIMIT

    single = "--draw" if picture else None
    source.for_each(handle, as_json=output.as_json, single=single)
