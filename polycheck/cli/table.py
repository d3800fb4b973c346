"""``polycheck table``: the paper's computational table, at any size."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing
from enum import StrEnum
from itertools import chain, product
from typing import TYPE_CHECKING, Annotated

import typer

from polycheck.cli import options
from polycheck.cli.output import note, progress, say, say_json, say_table
from polycheck.support.document import Math, Paragraph, Table, to_latex
from polycheck.support.errors import InputError

if TYPE_CHECKING:
    from polycheck.branch_and_cut.experiment import Column, Run, RunSummary

_HEADINGS = {"all": "BC+", "classic": "BC", "none": "SCIP", "representatives": "Repr."}
_GROUPS = {"% solved": 6, "nodes (mean)": 8, "seconds (mean)": 6}


class Setting(StrEnum):
    ALL = "all"
    CLASSIC = "classic"
    NONE = "none"
    REPRESENTATIVES = "representatives"


def command(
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
    as_json: options.Json = False,
    latex: options.Latex = False,
) -> None:
    """Make the paper's table: BC+, BC, plain SCIP and representatives on random graphs.

    Each run takes one core, and --jobs runs go side by side. Means are over the graphs that were
    solved. Each --family is a further column: BC with those cuts.

    \b
    Example:
      polycheck table --vertices 40 --graphs 3 --time-limit 10
    """
    from polycheck.branch_and_cut.experiment import run_trials

    if as_json and latex:
        raise InputError("choose one of --latex and --json")
    columns = _columns(cuts or list(Setting)[:3], family or [])
    headings = [_HEADINGS.get(name, name.replace("classic", "BC", 1)) for name in columns]
    caption = f"n = {n}, graphs a density: {graphs}, limit: {seconds:g} s a run"
    headings, legend = _abbreviated(headings)
    if not (as_json or latex):
        say("\n".join([caption, *legend, ""]))
        _print_line("", [[title] for title in _GROUPS], len(headings), "bold")
        _print_line("density", [headings] * 3, len(headings), "bold")
    densities = densities or [10, 30, 50, 70, 90]
    trials = run_trials(n, densities, columns, graphs=graphs, seconds=seconds, seed=seed, jobs=jobs)
    rows = []
    with closing(trials):
        for density in densities:
            cells = _next_row(trials, density, graphs, list(columns))
            rows.append((density, list(cells.values())))
            if as_json:
                for name, cell in cells.items():
                    say_json({"n": n, "density": density, "cuts": name} | _record(cell))
            elif not latex:
                _print_line(str(density), _entries(list(cells.values())), len(headings))
            for trial in (trial for cell in cells.values() for trial in cell.trials):
                for remark in trial.notes:
                    note(f"seed {trial.seed}: {remark}")
    if latex:
        say(to_latex([caption, _table(headings, rows), *legend]))
    elif not as_json:
        _print_totals(headings, [cells for _, cells in rows])


def _next_row(
    trials: Iterator["Run"], density: int, graphs: int, names: Sequence[str]
) -> dict[str, "RunSummary"]:
    """Wait for the trials of one density, and sort them into columns."""
    from polycheck.branch_and_cut.experiment import RunSummary

    cells = {name: RunSummary([]) for name in names}
    with progress() as show:
        for i, name in product(range(graphs), names):
            show(f"density {density}, graph {i + 1} of {graphs}, cuts {name}")
            cells[name].trials.append(next(trials))
    return cells


def _columns(settings: list[Setting], names_or_files: list[str]) -> dict[str, "Column"]:
    from polycheck.branch_and_cut.experiment import Column
    from polycheck.families.loading import BUILT_IN, load_families, read_family_file

    columns = {name: Column(name) for name in _HEADINGS if name in settings}
    sources = [e if e.lower() in BUILT_IN else read_family_file(e) for e in names_or_files]
    load_families(sources)  # This refuses two families of one name, which would share a column.
    for source in sources:
        columns[f"classic+{load_families(source)[0].name}"] = Column("classic", [source])
    return columns


def _record(cell: "RunSummary") -> dict[str, object]:
    return {
        "graphs": len(cell.trials),
        "solved": len(cell.solved),
        "nodes": cell.mean("nodes"),
        "lps": cell.mean("lps"),
        "seconds": cell.mean("seconds"),
        "runs": [trial._asdict() for trial in cell.trials],
    }


def _abbreviated(headings: list[str]) -> tuple[list[str], list[str]]:
    """Shorten the headings that name families, and return lines that explain them too."""
    long = [heading for heading in headings if heading not in _HEADINGS.values()]
    short = {heading: f"BC+{number}" for number, heading in enumerate(long, start=1)}
    legend = [f"{name} is BC with {heading.removeprefix('BC+')}" for heading, name in short.items()]
    return [short.get(heading, heading) for heading in headings], legend


def _entries(cells: list["RunSummary"]) -> list[list[str]]:
    solved = [f"{100 * len(cell.solved) / len(cell.trials):.0f}" for cell in cells]
    nodes = [_decimal(cell.mean("nodes")) for cell in cells]
    seconds = [_decimal(cell.mean("seconds")) for cell in cells]
    return [solved, nodes, seconds]


def _decimal(mean: float | None) -> str:
    return "-" if mean is None else f"{mean:.1f}"


def _print_totals(headings: list[str], rows: list[list["RunSummary"]]) -> None:
    """Print each column's LPs, and its cuts by family, summed over all its runs."""
    lps, cuts = [0] * len(headings), [Counter[str]() for _ in headings]
    for cells in rows:
        for place, cell in enumerate(cells):
            for trial in cell.trials:
                lps[place] += trial.lps
                cuts[place].update(trial.cuts)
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
    lines = [[density, *chain.from_iterable(_entries(cells))] for density, cells in rows]
    return Table(["density", *names * len(_GROUPS)], lines, left=(), groups=list(_GROUPS))
