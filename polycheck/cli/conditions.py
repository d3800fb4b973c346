"""``polycheck conditions``: conjectures on when a family's instances are facets."""

import re
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from polycheck.cli import options
from polycheck.cli.graph_selection import GraphSelection
from polycheck.cli.option_groups import Output, PolytopeChoice
from polycheck.cli.output import Status, note, progress, say
from polycheck.support import limits
from polycheck.support.errors import InputError

if TYPE_CHECKING:
    from polycheck.explore.conditions.report import Conditions


def command(
    *,
    selection: GraphSelection,
    choice: PolytopeChoice,
    families: options.Families = None,
    sample: options.Sample = None,
    seed: options.Seed = 0,
    hypothesis: Annotated[
        bool | None,
        typer.Option(
            "--hypothesis/--no-hypothesis",
            help="Keep to graphs with n >= 5 and 2 <= chi_eq <= n-2 (default: for the paper's "
            "families).",
            show_default=False,
        ),
    ] = None,
    properties: Annotated[
        list[Path] | None,
        typer.Option(
            "--properties", metavar="FILE", help="A Python file with properties of your own."
        ),
    ] = None,
    trial: Annotated[
        int,
        typer.Option(
            "--trial",
            metavar="N",
            min=0,
            max=10**5,
            help="Graphs of each size to try the rules on.",
        ),
    ] = 30,
    trial_vertices: Annotated[
        list[str] | None,
        typer.Option(
            "--trial-vertices", metavar="N|A..B", help="Their sizes (default: the next three)."
        ),
    ] = None,
    table: Annotated[
        Path | None,
        typer.Option("--csv", metavar="FILE", help="Write all instances with their properties."),
    ] = None,
    python: Annotated[
        bool, typer.Option("--python", help="Print only the facet_when function.")
    ] = False,
    statement: Annotated[
        bool,
        typer.Option("--statement", help="Print only the `facet if` and `facet only if` lines."),
    ] = False,
    output: Output,
    method: options.Method = options.ExactMethod.AUTO,
    jobs: options.Jobs = None,
    time_limit: Annotated[
        float | None,
        typer.Option(
            "--time-limit", metavar="SECONDS", min=0, help="Decide instances for so long a family."
        ),
    ] = None,
    max_instances: options.MaxInstances = None,
) -> None:
    """Conjecture when a family gives facets, and say why not.

    Searches the instances on the given graphs for short sufficient and necessary conditions, and
    tries to refute those on other graphs.

    \b
    Examples:
      polycheck conditions --family block --all 5..6
      polycheck conditions --family ./mine.py --all 5..7 --python >> mine.py
      polycheck conditions --family mine.family --all 5..7 --statement >> mine.family
    """
    from polycheck.explore.conditions.plan import plans_for
    from polycheck.explore.conditions.study import Study
    from polycheck.families.checking import Budget
    from polycheck.graphs.selection import parse_sizes

    if not families:
        raise InputError("name a family or a file with --family; `polycheck families` lists them")
    if python + statement + output.latex + output.as_json > 1:
        raise InputError("choose one of --python, --statement, --latex and --json")
    sizes = parse_sizes(trial_vertices or (), "--trial-vertices")
    plans = plans_for(
        families,
        properties or (),
        choice.variant,
        hypothesis,
        budget=Budget(sample, seed, max_instances),
        method=method.value,
        max_partitions=choice.max_partitions,
    )
    if statement and len(plans) > 1:
        note("there are several families, so put each one's lines at the end of its own statement")
    tables = _table_paths(table, [plan.name for plan in plans])
    graphs = list(selection.graphs(seed))
    status = Status.DONE
    for number, plan in enumerate(plans):
        with limits.time_limit(time_limit), progress() as show:
            result = Study(plan, trial, sizes, jobs, show).run(graphs)
        if number and not output.as_json:
            say()
        if statement:
            _print_statement_lines(result)
        elif python:
            _print_function(result)
        else:
            output.print(result)
        if tables:
            result.write_csv(tables[number])
        if not result.complete:
            note(f"{plan.name}: the time limit ran out, so the result is partial")
            status = Status.LIMIT
    raise typer.Exit(status)


def _table_paths(path: Path | None, names: list[str]) -> list[Path]:
    """Return a CSV file for each family. Several cannot share one, as their columns differ."""
    from polycheck.support.writing import require_writable

    if path is None:
        return []
    require_writable(path)
    if len(names) == 1:
        return [path]
    safe = [re.sub(r"[^\w-]", "_", name) for name in names]
    if len(set(safe)) < len(safe):
        raise InputError("two families would share a file; run --csv with one at a time")
    return [path.with_stem(f"{path.stem}-{name}") for name in safe]


def _print_statement_lines(result: "Conditions") -> None:
    if result.facet_lines:
        say("\n".join(["", f"# Conjectured for {result.family}.", *result.facet_lines]))
        for claim in result.unstated_claims:
            note(f"{result.family}: left out, since a statement cannot say it: {claim}")
    else:
        note(f"{result.family}: no rule stands that a statement can say; try --python")


def _print_function(result: "Conditions") -> None:
    if source := result.facet_when:
        say(f"\n\n{source.rstrip()}")
    else:
        note(f"{result.family}: no sufficient condition stands, so there is no function to print")
