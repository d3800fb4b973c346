"""``polycheck audit``: claims about families, tested over many graphs."""

import itertools
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from polycheck.cli import options
from polycheck.cli.graph_selection import GraphSelection
from polycheck.cli.option_groups import Output, PolytopeChoice
from polycheck.cli.output import Status, note, progress, say, say_json
from polycheck.support import limits
from polycheck.support.errors import InputError
from polycheck.support.screen import wrap
from polycheck.support.wording import counted

if TYPE_CHECKING:
    from polycheck.explore.audit.claims import AuditClaim
    from polycheck.explore.audit.sweep import Sweep

_SKIPS_SHOWN = 10


def command(
    *,
    selection: GraphSelection,
    choice: PolytopeChoice,
    seed: options.Seed = 0,
    claims: Annotated[
        list[str] | None, typer.Option("--claim", metavar="ID", help="A claim. May be repeated.")
    ] = None,
    families: options.Families = None,
    hypothesis: Annotated[
        bool,
        typer.Option(
            "--hypothesis", help="Only the graphs with n >= 5 and 2 <= chi_eq <= n-2, as the paper."
        ),
    ] = False,
    compare: Annotated[
        int | None,
        typer.Option(
            "--compare",
            metavar="N",
            min=0,
            help="Compare each --family's facets with the known families on N of the graphs "
            "(default: your own families, on 6 graphs of up to 12 vertices).",
        ),
    ] = None,
    sample: options.Sample = None,
    effort: options.Effort = None,
    as_found: Annotated[bool, typer.Option("--no-shrink", help="Show examples as found.")] = False,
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
    method: options.Method = options.ExactMethod.AUTO,
    output: Output,
    jobs: options.Jobs = None,
    time_limit: Annotated[
        float | None,
        typer.Option(
            "--time-limit", metavar="SECONDS", min=0, help="Stop the sweep after this long."
        ),
    ] = None,
    max_instances: options.MaxInstances = None,
) -> None:
    """Test claims over many graphs; find the smallest counterexample.

    By default, every claim of the paper, as printed and as repaired. With --family, that the family
    is valid and that its facet conditions are right. Exits 1 if a claim fails.

    \b
    Examples:
      polycheck audit --all 5..6
      polycheck audit --family ./mine.py --random 8 --count 300 --seed 1
      polycheck audit --random 20..30 --count 2 --sample 10
      geng 8 | polycheck audit --claim scolor-facet --results eight.jsonl -
    """
    from polycheck.explore.audit.plan import AuditPlan
    from polycheck.explore.audit.sweep import sweep
    from polycheck.families.checking import Budget

    plan = AuditPlan(
        tuple(claims or ()),
        variant=choice.variant,
        budget=Budget(sample, seed, max_instances, effort),
        method=method.value,
        max_partitions=choice.max_partitions,
        hypothesis=hypothesis,
    )
    plan = plan.with_families(families or ())
    if list_claims:
        _print_claims(plan.claims(), output)
        return
    graphs = selection.graphs(seed)
    of_total = f" of {graphs.total:,}" if graphs.total else ""
    with limits.time_limit(time_limit), progress() as show:
        outcome = sweep(
            plan,
            graphs,
            results=results,
            jobs=jobs,
            scheduler=scheduler,
            shrink=not as_found,
            compare=compare,
            on_skip=_skip_notes(),
            on_step=show,
            progress=lambda audit: show(
                f"{audit.seen:,}{of_total} graphs; "
                f"failing claims: {sum(tally.failures > 0 for tally in audit.values())}"
            ),
        )
    if outcome.audit.graphs or not outcome.stopped_by:
        if output.as_json:
            _print_json(outcome)
        else:
            _print(outcome, output)
    raise typer.Exit(_status(outcome))


def _skip_notes() -> Callable[[int, str], None]:
    """Return a function that notes each of the first few skipped graphs. The totals count all."""
    seen = itertools.count()

    def tell(number: int, cause: str) -> None:
        if next(seen) < _SKIPS_SHOWN:
            note(f"skipped graph {number}: {cause}")

    return tell


def _print_claims(claims: list["AuditClaim"], output: Output) -> None:
    for claim in claims:
        if output.as_json:
            say_json({"claim": claim.id, "statement": claim.statement})
        else:
            say(claim.id)
            say(wrap(claim.statement, "    ", "    "))


def _print_json(outcome: "Sweep") -> None:
    audit = outcome.audit
    totals = {
        "graphs": audit.graphs,
        "skipped": audit.skipped,
        "hypothesis": audit.plan.hypothesis,
        "outside": audit.outside,
        "complete": outcome.complete,
        "polytope": audit.plan.variant.as_json(),
        "sample": audit.plan.budget.sample,
    }
    for claim in audit.claims:
        tally, comparison = audit[claim.id], audit.comparisons.get(claim.family or "")
        record = {"claim": claim.id, "status": tally.status, **tally.as_json(), **totals}
        say_json(record | (comparison.as_json() if comparison else {}))


def _print(outcome: "Sweep", output: Output) -> None:
    audit = outcome.audit
    graphs = counted(audit.graphs, "graph")
    if outcome.stopped_by:
        say(f"Partial audit: the first {graphs}\n", "bold")
    else:
        say(f"{'Audit' if outcome.complete else 'Partial audit'} of {graphs}\n", "bold")
    if output.latex:
        say(audit.latex())
        return
    for text, is_failure in audit.paragraphs():
        say(text, "bold red" if is_failure else None)


def _status(outcome: "Sweep") -> Status:
    """Return the exit status, and note why the sweep stopped early, if it did."""
    audit, cause = outcome.audit, outcome.stopped_by
    if isinstance(cause, KeyboardInterrupt):
        return Status.INTERRUPTED
    if isinstance(cause, InputError):
        note(str(cause))
        return Status.BAD_INPUT
    if cause:
        note(f"stopped at graph {audit.seen + 1}: {cause}")
    if audit.refuted:
        return Status.REFUTED
    return Status.DONE if outcome.complete and not audit.undecided else Status.LIMIT
