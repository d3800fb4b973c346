"""``polycheck audit``."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from polycheck.cli import options
from polycheck.cli.output import Status, note, progress, say, say_json
from polycheck.support import limits
from polycheck.support.errors import InputError

if TYPE_CHECKING:
    import networkx as nx

    from polycheck.explore.audit.claims import Claim
    from polycheck.explore.audit.sweep import Sweep


def command(
    graph: Annotated[
        str | None, typer.Argument(metavar="[GRAPH]", help=options.GRAPH_HELP, show_default=False)
    ] = None,
    all_on: Annotated[
        int | None,
        typer.Option("--all", metavar="N", min=1, help="Every graph on exactly N <= 7 vertices."),
    ] = None,
    random_on: Annotated[
        int | None,
        typer.Option("--random", metavar="N", min=1, max=32, help="Random graphs on N vertices."),
    ] = None,
    count: Annotated[
        int, typer.Option("--count", metavar="N", min=1, help="How many random graphs.")
    ] = 100,
    seed: options.Seed = 0,
    claims: Annotated[
        list[str] | None, typer.Option("--claim", metavar="ID", help="A claim. May be repeated.")
    ] = None,
    families: options.Families = None,
    list_claims: Annotated[bool, typer.Option("--list", help="Only list the claims.")] = False,
    results: Annotated[
        Path | None,
        typer.Option(
            "--results", metavar="FILE", help="Record each graph here, and resume from it."
        ),
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option("--scheduler", metavar="ADDRESS", help="Run on a Dask cluster.")
    ] = None,
    method: options.MethodOption = options.Method.AUTO,
    as_json: options.Json = False,
    latex: options.Latex = False,
    jobs: options.Jobs = None,
    time_limit: Annotated[
        float | None,
        typer.Option(
            "--time-limit", metavar="SECONDS", min=0, help="Stop the sweep after this long."
        ),
    ] = None,
    max_instances: options.MaxInstances = None,
    max_partitions: options.MaxPartitions = None,
    graph_format: options.GraphFormat = None,
) -> None:
    """Test claims over many graphs; find the smallest counterexample.

    By default, every claim of the paper, as printed and as repaired. With --family, that the family
    is valid and that its facet condition suffices. Exits 1 if a claim fails.

    \b
    Examples:
      polycheck audit --all 5
      polycheck audit --family ./mine.py --random 8 --count 300 --seed 1
      geng 8 | polycheck audit --claim scolor-facet --results eight.jsonl -
    """
    from polycheck.explore.audit.sweep import Plan, sweep

    plan = Plan(tuple(claims or ()), (), method.value, max_instances, max_partitions)
    plan = plan.with_families(families or ())
    if list_claims:
        _print_claims(plan.claims(), as_json)
        return
    if [graph, all_on, random_on].count(None) != 2:
        raise InputError("give the graphs in one way: GRAPH, --all N or --random N")
    graphs, total = _graphs(graph, graph_format, all_on, random_on, count, seed)
    of_total = f" of {total:,}" if total else ""
    with limits.time_limit(time_limit), progress() as show:
        outcome = sweep(
            plan,
            graphs,
            results=results,
            jobs=jobs,
            scheduler=scheduler,
            progress=lambda audit: show(
                f"{audit.graphs:,}{of_total} graphs; "
                f"failing claims: {sum(tally.failures > 0 for tally in audit.values())}"
            ),
        )
    if outcome.audit.graphs or not outcome.stopped_by:
        _print(outcome, as_json, latex)
    raise typer.Exit(_status(outcome))


def _graphs(
    source: str | None,
    graph_format: str | None,
    all_on: int | None,
    random_on: int | None,
    count: int,
    seed: int,
) -> tuple[Iterable["nx.Graph"], int | None]:
    from polycheck.graphs.generate import all_graphs, random_graphs
    from polycheck.graphs.reading import read_graphs

    if all_on:
        graphs = all_graphs(all_on)
        return graphs, len(graphs)
    if random_on:
        return random_graphs(random_on, count, seed), count
    return read_graphs(str(source), format=graph_format, notify=note), None


def _print_claims(claims: list["Claim"], as_json: bool) -> None:
    for claim in claims:
        if as_json:
            say_json({"claim": claim.id, "statement": claim.statement})
        else:
            say(f"{claim.id}\n    {claim.statement}")


def _print(outcome: "Sweep", as_json: bool, latex: bool) -> None:
    audit, complete = outcome.audit, outcome.stopped_by is None
    if as_json:
        for id, tally in audit.items():
            totals = {"graphs": audit.graphs, "complete": complete}
            say_json({"claim": id, "status": tally.status, **tally.as_json(), **totals})
        return
    graphs = f"{audit.graphs:,} graph{'s' * (audit.graphs != 1)}"
    say(f"Audit of {graphs}\n" if complete else f"Partial audit: the first {graphs}\n", "bold")
    say(audit.latex() if latex else str(audit))


def _status(outcome: "Sweep") -> Status:
    cause = outcome.stopped_by
    if isinstance(cause, KeyboardInterrupt):
        return Status.INTERRUPTED
    if cause:
        note(str(cause))
    if isinstance(cause, InputError):
        return Status.BAD_INPUT
    return Status.REFUTED if outcome.audit.refuted else Status.LIMIT if cause else Status.DONE
