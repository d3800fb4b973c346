"""``polycheck solve``: the equitable chromatic number."""

import csv
import io
from collections import Counter
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from polycheck.cli import options
from polycheck.cli.graph_input import GraphInput
from polycheck.cli.output import Status, note, printable, progress, say, say_json, say_table
from polycheck.support.screen import wrap
from polycheck.support.writing import require_writable, write_text

if TYPE_CHECKING:
    import networkx as nx

    from polycheck.families.family import Family
    from polycheck.solver.solution import Solution


class SolveMethod(StrEnum):
    """The solvers that ``--method`` can ask for."""

    AUTO = "auto"
    BC = "bc"
    REPRESENTATIVES = "representatives"


class Cuts(StrEnum):
    """The sets of families that ``--cuts`` can ask for."""

    ALL = "all"
    CLASSIC = "classic"
    NONE = "none"


def command(
    *,
    source: GraphInput,
    k: Annotated[
        int | None,
        typer.Option("--k", metavar="K", min=1, help="Only decide whether exactly K colors work."),
    ] = None,
    method: Annotated[
        SolveMethod,
        typer.Option(
            metavar="NAME",
            help="The fastest exact method (auto), the paper's branch-and-cut (bc), or one on the "
            "formulation by representatives (representatives).",
        ),
    ] = SolveMethod.AUTO,
    cuts: Annotated[
        Cuts | None,
        typer.Option(help="For bc: every family (the default), clique and block, or none."),
    ] = None,
    family: options.Families = None,
    csv_file: Annotated[
        Path | None, typer.Option("--csv", metavar="FILE", help="Write the coloring as CSV.")
    ] = None,
    picture: Annotated[
        Path | None,
        typer.Option("--draw", metavar="FILE", help="Draw the coloring: .png, .svg or .pdf."),
    ] = None,
    as_json: options.Json = False,
    jobs: options.Jobs = None,
    seed: options.Seed = 0,
) -> None:
    """Compute the equitable chromatic number, with a coloring.

    At the time limit or Ctrl-C, it prints the best coloring and both bounds. With --method bc,
    each --family is added as cuts.

    \b
    Example:
      polycheck solve petersen
      polycheck solve --k 3 K33.g6
      polycheck solve --method bc --cuts classic --time-limit 60 queen6_6.col
    """
    from polycheck.explore.solving import solve
    from polycheck.solver.drawing import draw
    from polycheck.support.pictures import require_drawable

    if method != SolveMethod.BC and (cuts or family):
        note("--cuts and --family have no effect without --method bc")
    if csv_file:
        require_writable(csv_file)
    if picture:
        require_drawable(picture)
    families = _load(family) if family else []

    def handle(graph: "nx.Graph") -> Status:
        with progress() as show:
            solution = solve(
                graph,
                k=k,
                method=method.value,
                cuts=(cuts or Cuts.ALL).value,
                families=families,
                jobs=jobs,
                seed=seed,
                on_bounds=lambda lower, upper: show(f"{lower} ≤ χ_eq ≤ {upper}"),
            )
        if as_json:
            say_json(_record(graph, solution))
        else:
            _print(solution)
        if solution.coloring is None and (csv_file or picture):
            note("there is no coloring, so no file was written")
        elif solution.coloring is not None:
            if csv_file:
                write_text(csv_file, _as_csv(solution))
            if picture:
                draw(graph, solution, picture)
        return _status(solution)

    single = "--csv" if csv_file else "--draw" if picture else None
    source.for_each(handle, as_json=as_json, single=single)


def _load(names_or_files: list[str]) -> list["Family"]:
    """Load the families. Their code is slow to import, and most runs need none of it."""
    from polycheck.families.loading import load_families

    return load_families(names_or_files)


def _status(solution: "Solution") -> Status:
    if solution.interrupted:
        return Status.INTERRUPTED
    return Status.LIMIT if solution.status == "limit" else Status.DONE


def _record(graph: "nx.Graph", solution: "Solution") -> dict[str, object]:
    coloring = solution.coloring
    return {
        "status": solution.status,
        "chi_eq": solution.chi_eq,
        "lower_bound": solution.lower_bound,
        "upper_bound": solution.upper_bound,
        "n": len(graph),
        "edges": graph.number_of_edges(),
        "k": solution.k,
        "nodes": solution.nodes,
        "lps": solution.lps,
        "seconds": solution.seconds,
        "root_bound": solution.root_bound,
        "cuts": dict(solution.cuts),
        "interrupted": solution.interrupted,
        "notes": solution.notes,
        "coloring": None if coloring is None else {str(v): j for v, j in coloring.items()},
    }


def _print(solution: "Solution") -> None:
    say(repr(solution), "bold yellow" if solution.status == "limit" else "bold")
    if solution.lps is not None:
        root = "" if solution.root_bound is None else f", root bound {solution.root_bound:.2f}"
        work = f"LPs: {solution.lps:,}, seconds: {solution.seconds:.2f}"
        say(f"nodes: {solution.nodes:,}, {work}{root}")
    elif solution.nodes:
        say(f"nodes: {solution.nodes:,}")
    if solution.cuts:
        say()
        say_table(("family", "cuts"), ((name, f"{n:,}") for name, n in solution.cuts.items()))
    if classes := solution.classes:
        sizes = sorted(Counter(map(len, classes)).items(), reverse=True)
        say()
        say("classes: " + ", ".join(f"{number} of size {size}" for size, number in sizes))
        digits = len(str(len(classes)))
        for color, vertices in enumerate(classes, start=1):
            _print_class(f"  {color:>{digits}}: ", list(map(str, vertices)))


def _print_class(heading: str, labels: list[str]) -> None:
    separator = ", " if any(" " in label for label in labels) else " "
    text = printable(separator.join(labels)).replace("\n", "\\n")
    say(wrap(text, heading, " " * len(heading)))


def _as_csv(solution: "Solution") -> str:
    text = io.StringIO()
    rows = (solution.coloring or {}).items()
    csv.writer(text, lineterminator="\n").writerows([("vertex", "color"), *rows])
    return text.getvalue()
