"""``polycheck table``: the paper's computational table, at any size."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from enum import StrEnum
from itertools import chain, product
from typing import TYPE_CHECKING, Annotated

import typer

from polycheck.cli import options
from polycheck.cli.option_groups import Output
from polycheck.cli.output import note, progress, say, say_json, say_table
from polycheck.support.document import Math, Paragraph, Table, to_latex
from polycheck.support.errors import InputError

if TYPE_CHECKING:
    from polycheck.branch_and_cut.experiment import Run, RunSummary, TableColumn

_HEADINGS = {"all": "BC+", "classic": "BC", "none": "SCIP", "representatives": "Repr."}
# The table has a group of columns for each figure. These are their titles and their widths.
_GROUPS = {"% solved": 6, "nodes (mean)": 8, "seconds (mean)": 6}


class Setting(StrEnum):
    """The columns that ``--cuts`` can ask for."""

    ALL = "all"
    CLASSIC = "classic"
    NONE = "none"
    REPRESENTATIVES = "representatives"


def command(
    *,
    n: Annotated[
        int, typer.Option("--vertices", metavar="N", min=1, max=1000, help="Vertices of a graph.")
    ] = 50,
    graphs: Annotated[
        int, typer.Option(metavar="N", min=1, max=1000, help="Graphs for each density.")
    ] = 5,
    densities: Annotated[
        list[int] | None,
        typer.Option(
            "--density",
            metavar="PERCENT",
            min=0,
            max=100,
            help="May be repeated (default: 10, 30, 50, 70 and 90).",
        ),
    ] = None,
    cuts: Annotated[
        list[Setting] | None,
        typer.Option(
            metavar="NAME",
            help="all (BC+), classic (BC), none or representatives. May be repeated (default: the "
            "first three).",
        ),
    ] = None,
    family: options.Families = None,
    seconds: Annotated[
        float,
        typer.Option("--time-limit", metavar="SECONDS", min=0, help="Processor time for a run."),
    ] = 60,
    jobs: options.Jobs = None,
    seed: options.Seed = 0,
    output: Output,
) -> None:
    """Make the paper's table: BC+, BC, plain SCIP and representatives on random graphs.

    Each run takes one core, and --jobs runs go side by side. Means are over the graphs that were
    solved. Each --family is a further column: BC with those cuts.

    \b
    Example:
      polycheck table --vertices 40 --graphs 3 --time-limit 10
    """
    from polycheck.branch_and_cut.experiment import run_experiment

    if output.as_json and output.latex:
        raise InputError("choose one of --latex and --json")
    columns = _columns(cuts or list(Setting)[:3], family or [])
    headings = [_HEADINGS.get(name, name.replace("classic", "BC", 1)) for name in columns]
    caption = f"n = {n}, graphs a density: {graphs}, limit: {seconds:g} s a run"
    headings, legend = _abbreviated(headings)
    if output.is_text:
        say("\n".join([caption, *legend, ""]))
        _print_line("", [[title] for title in _GROUPS], len(headings), "bold")
        _print_line("density", [headings] * 3, len(headings), "bold")
    densities = densities or [10, 30, 50, 70, 90]
    runs = run_experiment(
        n, densities, columns, graphs=graphs, seconds=seconds, seed=seed, jobs=jobs
    )
    rows = []
    with closing(runs):
        for density in densities:
            summaries = _next_row(runs, density, graphs, list(columns))
            rows.append((density, list(summaries.values())))
            if output.as_json:
                for name, summary in summaries.items():
                    say_json({"n": n, "density": density, "cuts": name} | _record(summary))
            elif output.is_text:
                _print_line(str(density), _entries(list(summaries.values())), len(headings))
            for run in (run for summary in summaries.values() for run in summary.runs):
                for remark in run.notes:
                    note(f"seed {run.seed}: {remark}")
            _warn_of_unlike_means(density, summaries.values())
    if output.latex:
        say(to_latex([caption, _table(headings, rows), *legend]))
    elif output.is_text:
        _print_totals(headings, [summaries for _, summaries in rows])


def _next_row(
    runs: Iterator["Run"], density: int, graphs: int, names: Sequence[str]
) -> dict[str, "RunSummary"]:
    """Wait for the runs at one density, and sort them into columns."""
    from polycheck.branch_and_cut.experiment import RunSummary

    summaries = {name: RunSummary([]) for name in names}
    with progress() as show:
        for i, name in product(range(graphs), names):
            show(f"density {density}, graph {i + 1} of {graphs}, cuts {name}")
            summaries[name].runs.append(next(runs))
    return summaries


def _warn_of_unlike_means(density: int, summaries: Iterable["RunSummary"]) -> None:
    """A column that ran out of time on the hard graphs has a small mean, which would mislead."""
    solved = {frozenset(run.seed for run in each.solved) for each in summaries if each.solved}
    if len(solved) > 1:
        note(
            f"at density {density} the columns solved different graphs, so do not compare their "
            "means; raise --time-limit, or see each run with --json"
        )


def _columns(settings: list[Setting], names_or_files: list[str]) -> dict[str, "TableColumn"]:
    """Return the columns by name: one for each setting, and one for each source of families."""
    from polycheck.branch_and_cut.experiment import TableColumn
    from polycheck.families.loading import load_families, read_if_file

    columns = {name: TableColumn(name) for name in _HEADINGS if name in settings}
    sources = list(map(read_if_file, names_or_files))
    load_families(sources)  # This refuses two families of one name, which would share a column.
    for source in sources:
        columns[f"classic+{load_families(source)[0].name}"] = TableColumn("classic", [source])
    return columns


def _record(summary: "RunSummary") -> dict[str, object]:
    return {
        "graphs": len(summary.runs),
        "solved": len(summary.solved),
        "nodes": summary.mean("nodes"),
        "lps": summary.mean("lps"),
        "seconds": summary.mean("seconds"),
        "runs": [run._asdict() for run in summary.runs],
    }


def _abbreviated(headings: list[str]) -> tuple[list[str], list[str]]:
    """Shorten the headings that name families, and return lines that explain them too."""
    long = [heading for heading in headings if heading not in _HEADINGS.values()]
    short = {heading: f"BC+{number}" for number, heading in enumerate(long, start=1)}
    legend = [f"{name} is BC with {heading.removeprefix('BC+')}" for heading, name in short.items()]
    return [short.get(heading, heading) for heading in headings], legend


def _entries(summaries: list["RunSummary"]) -> list[list[str]]:
    """Return the figures of one row, as a list for each group of columns."""
    solved = [f"{100 * len(summary.solved) / len(summary.runs):.0f}" for summary in summaries]
    nodes = [_decimal(summary.mean("nodes")) for summary in summaries]
    seconds = [_decimal(summary.mean("seconds")) for summary in summaries]
    return [solved, nodes, seconds]


def _decimal(mean: float | None) -> str:
    return "-" if mean is None else f"{mean:.1f}"


def _print_totals(headings: list[str], rows: list[list["RunSummary"]]) -> None:
    """Print each column's LPs, and its cuts by family, summed over all its runs."""
    lps, cuts = [0] * len(headings), [Counter[str]() for _ in headings]
    for summaries in rows:
        for place, summary in enumerate(summaries):
            for run in summary.runs:
                lps[place] += run.lps
                cuts[place].update(run.cuts)
    lines = [["LPs", *(f"{count:,}" for count in lps)]]
    for family, _ in sum(cuts, Counter[str]()).most_common():
        lines.append([f"{family} cuts", *(f"{counts[family]:,}" for counts in cuts)])
    if any(lps):
        say()
        say_table(["in all runs", *headings], lines)


def _print_line(first: str, groups: list[list[str]], count: int, style: str | None = None) -> None:
    """Print one line of the table. The widths are fixed, since rows appear as they finish."""
    line = first.rjust(7)
    for (title, width), entries in zip(_GROUPS.items(), groups, strict=True):
        text = "".join(f" {entry}".rjust(width) for entry in entries)
        line += text.rjust(max(count * width, len(title) + 2))
    say(line, style)


def _table(headings: list[str], rows: list[tuple[int, list["RunSummary"]]]) -> Table:
    names = [Paragraph("BC", Math("^+")) if name == "BC+" else name for name in headings]
    lines = [[density, *chain.from_iterable(_entries(summaries))] for density, summaries in rows]
    return Table(["density", *names * len(_GROUPS)], lines, left=(), groups=list(_GROUPS))
