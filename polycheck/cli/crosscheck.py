"""``polycheck crosscheck``: the solvers against the exact polytope."""

from typing import TYPE_CHECKING, Annotated

import typer

from polycheck.cli import options
from polycheck.cli.graph_input import GraphInput
from polycheck.cli.output import Status, progress, say, say_json, say_table
from polycheck.support.screen import wrap

if TYPE_CHECKING:
    import networkx as nx

    from polycheck.explore.crosscheck import Crosscheck

_SHOWN_FAULTS = 3
_MARGIN = 12


def command(
    *,
    source: GraphInput,
    objectives: Annotated[
        int, typer.Option(metavar="N", min=0, help="How many random objectives to try.")
    ] = 10,
    family: options.Families = None,
    as_json: options.Json = False,
    seed: options.Seed = 0,
) -> None:
    """Check the model, the solvers and the cuts against exact answers.

    For a small graph. The cuts of each --family are checked too.

    \b
    Example:
      polycheck crosscheck C5
    """
    from polycheck.explore.crosscheck import crosscheck
    from polycheck.families.loading import load_families

    families = load_families(family or ())

    def handle(graph: "nx.Graph") -> Status:
        with progress() as show:
            result = crosscheck(
                graph, objectives=objectives, families=families, seed=seed, progress=show
            )
        if as_json:
            say_json(_record(graph, result))
        else:
            _print(result)
        return {True: Status.DONE, False: Status.REFUTED, None: Status.LIMIT}[result.agree]

    source.for_each(handle, as_json=as_json)


def _record(graph: "nx.Graph", result: "Crosscheck") -> dict[str, object]:
    from polycheck.graphs.formats.graph6 import to_graph6

    return {
        "graph6": to_graph6(graph),
        "agree": result.agree,
        "complete": result.complete,
        "objectives": result.objectives,
        "cuts_checked": sum(result.cuts.values()),
        "cuts": result.cuts,
        "comparisons": [comparison._asdict() for comparison in result.comparisons],
    }


def _print(result: "Crosscheck") -> None:
    say(repr(result), "bold red" if result.agree is False else "bold")
    say()
    for name, summary, faults in result.comparisons:
        if not faults:
            _say_wrapped(name, summary)
            continue
        _say_wrapped(name, f"FAILED in {len(faults):,} of the cases:", "bold red")
        for fault in sorted(faults, key=len)[:_SHOWN_FAULTS]:
            _say_wrapped("", fault)
    if result.cuts:
        say()
        say_table(("family", "cuts checked"), sorted(result.cuts.items()))


def _say_wrapped(heading: str, text: str, style: str | None = None) -> None:
    say(wrap(text, heading.ljust(_MARGIN), " " * _MARGIN), style)
