"""``polycheck hull``: all facets, and the files that hold them."""

import json
from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from polycheck.cli import options
from polycheck.cli.option_groups import Output
from polycheck.cli.output import Status, note, progress
from polycheck.cli.polytope_input import PolytopeInput
from polycheck.support.errors import InputError
from polycheck.support.limits import no_time_limit
from polycheck.support.writing import require_writable, write_text

if TYPE_CHECKING:
    from polycheck.explore.classify import Classification
    from polycheck.polytope.base import BasePolytope


class HullEngine(StrEnum):
    """The methods that ``--engine`` can ask for."""

    AUTO = "auto"
    CDD = "cdd"


EngineOption = Annotated[
    HullEngine, typer.Option("--engine", help="Adjacency decomposition (auto), or cddlib alone.")
]
EveryOrbit = Annotated[bool, typer.Option("--list", help="List every orbit.")]
Outputs = Annotated[
    list[Path] | None,
    typer.Option(
        "--output",
        metavar="FILE",
        help="Write the facets (.ieq, .ine, .panda-facets, .json) or the colorings (.poi, .ext, "
        ".panda). May be repeated.",
    ),
]
PointsOnly = Annotated[
    bool, typer.Option("--points-only", help="Write the colorings, and compute no facets.")
]
CheckpointOption = Annotated[
    Path | None,
    typer.Option("--checkpoint", metavar="FILE", help="Save the state here, and resume from it."),
]


def command(
    *,
    source: PolytopeInput,
    families: options.Families = None,
    every_orbit: EveryOrbit = False,
    engine: EngineOption = HullEngine.AUTO,
    outputs: Outputs = None,
    points_only: PointsOnly = False,
    checkpoint: CheckpointOption = None,
    output: Output,
    jobs: options.Jobs = None,
) -> None:
    """Find every facet, and say which the known families explain.

    The built-in families and the model's rows always count as known; --family adds yours. A graph
    on 5 vertices takes seconds, and one on 6 may never finish; --model and --colors reach further.
    At a limit, the facets found so far are exact, and the exit status is 3.

    \b
    Examples:
      polycheck hull C5
      polycheck hull --output c5.ieq --output c5.poi C5
      polycheck hull --plain --model representatives C7
      polycheck hull --model stable_sets.py petersen
      polycheck hull program.lp
      polycheck hull points.poi
      polycheck hull --time-limit 600 --checkpoint k33.txt K33
    """
    from polycheck.cli.hull_report import print_hull
    from polycheck.exchange import write_points
    from polycheck.explore.classify import classify
    from polycheck.explore.known import Known, require_graph
    from polycheck.families.loading import families_for
    from polycheck.polytope.hull.compute import compute_hull, require_small

    point_files, facet_files = _sort_outputs(outputs or [], points_only, checkpoint)
    own_families = families_for(source.choice.variant, families or ())

    def handle(P: "BasePolytope") -> Status:
        require_graph(P, own_families)
        if not points_only:
            require_small(P, engine)
        for path in point_files:
            write_points(path, P)
            note(f"wrote {P.coloring_count:,} points to {path}")
        if points_only:
            return Status.DONE
        known = Known(P, own_families) if P.model.has_colors or P.model.has_rows else None
        with progress() as show:
            hull = compute_hull(P, engine=engine, jobs=jobs, checkpoint=checkpoint, progress=show)
            show(f"classifying {hull.orbit_count:,} orbits")
            with no_time_limit():
                result = classify(hull, known)
        with no_time_limit():
            try:  # The files come first: a reader of the output may leave early.
                _write_facets(facet_files, result)
            finally:
                print_hull(result, output, every_orbit=every_orbit)
        if hull.stopped:
            note(f"incomplete: {hull.stopped}{_advice(engine, checkpoint, hull.orbit_count)}")
        return Status.DONE if hull.complete else Status.LIMIT

    single = "--output" if outputs else "--checkpoint" if checkpoint else None
    source.for_each(handle, as_json=output.as_json, single=single)


def _sort_outputs(
    paths: Sequence[Path], points_only: bool, checkpoint: Path | None
) -> tuple[list[Path], list[Path]]:
    """Return the files for points and those for facets, and refuse any that cannot be written."""
    from polycheck.exchange import FACET_WRITERS, POINT_WRITERS

    points = [path for path in paths if path.suffix.lower() in POINT_WRITERS]
    facets = [path for path in paths if path not in points]
    for path in facets:
        if path.suffix.lower() not in (*FACET_WRITERS, ".json"):
            raise InputError(
                f"{path}: the name must tell the format: {', '.join(FACET_WRITERS)} or .json "
                f"for facets; {', '.join(POINT_WRITERS)} for colorings"
            )
    if points_only and (facets or not points):
        raise InputError(f"--points-only goes with --output FILE in {', '.join(POINT_WRITERS)}")
    for path in paths:
        require_writable(path)
        if checkpoint and path.resolve() == checkpoint.resolve():
            raise InputError(f"{path}: the output would replace the checkpoint; rename one")
    return points, facets


def _write_facets(paths: Sequence[Path], result: "Classification") -> None:
    from polycheck.exchange import write_facets

    for path in paths:
        if path.suffix.lower() == ".json":
            write_text(path, json.dumps(result.as_json()) + "\n")
        else:
            write_facets(path, result.hull)
        note(f"wrote the facets to {path}")


def _advice(engine: HullEngine, checkpoint: Path | None, orbits: int) -> str:
    """Return the end of the note on an incomplete hull, which says how to get further."""
    from polycheck.hull.decomposition import MAX_ORBITS

    if orbits >= MAX_ORBITS:
        return "; `polycheck discover` looks for the simple facets only"
    if engine is HullEngine.CDD:
        return "; the default engine is much faster"
    if checkpoint:
        return "; the same command resumes"
    return "; raise --time-limit, and add --checkpoint FILE to resume later"
