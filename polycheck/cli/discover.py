"""``polycheck discover``: facets that no known family gives, and their ranking as cuts."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, cast

import typer

from polycheck.cli import options
from polycheck.cli.option_groups import Output
from polycheck.cli.output import Status, note, progress, say, say_json
from polycheck.cli.polytope_input import PolytopeInput
from polycheck.support.errors import TimeLimitError

if TYPE_CHECKING:
    from polycheck.explore.discovery.search import Discovery
    from polycheck.explore.strength.report import Strength
    from polycheck.polytope.base import BasePolytope
    from polycheck.polytope.polytope import Polytope


def command(
    *,
    source: PolytopeInput,
    point: Annotated[
        Path | None,
        typer.Option(
            "--point",
            metavar="FILE",
            help="Separate this point: a solver's solution file, a table, or lines like "
            "x[0,1] = 1/2.",
        ),
    ] = None,
    families: options.Families = None,
    count: Annotated[
        int, typer.Option("--count", metavar="N", min=1, help="How many orbits to show.")
    ] = 10,
    rounds: Annotated[
        int,
        typer.Option(
            "--rounds", metavar="N", min=1, help="How many fractional vertices to cut off."
        ),
    ] = 60,
    grid: Annotated[
        bool, typer.Option("--grid", help="Also show each facet as a table by vertex and color.")
    ] = False,
    rank: Annotated[
        bool, typer.Option("--rank", help="Rank the facets' orbits, as the strength command does.")
    ] = False,
    seed: options.Seed = 0,
    output: Output,
    jobs: options.Jobs = None,
    max_instances: options.MaxInstances = None,
) -> None:
    """Find facets that no known family gives, simplest first.

    Families given with --family count as known.

    \b
    Examples:
      polycheck discover --rank K33
      polycheck discover --point lp-solution.txt cube
    """
    from polycheck.explore.discovery.search import discover
    from polycheck.explore.strength.measure import require_relaxation, strength
    from polycheck.families.loading import families_for

    known = families_for(source.choice.variant, families or ())

    def handle(P: "BasePolytope") -> Status:
        if rank:
            require_relaxation(cast("Polytope", P))
        ranking = None
        with progress() as show:
            found = discover(
                P,
                point=point,
                families=known,
                count=count,
                rounds=rounds,
                seed=seed,
                jobs=jobs,
                max_instances=max_instances,
                progress=show,
                notify=note,
            )
            if rank and found.facets:
                try:
                    ranking = strength(
                        cast("Polytope", P),
                        [*found.facets, *known],
                        known=True,
                        seed=seed,
                        progress=show,
                    )
                except TimeLimitError:
                    note("the time ran out before the facets were ranked")
        if output.as_json:
            added = {"strength": ranking and ranking.as_json()} if rank else {}
            say_json(found.as_json() | added)
        else:
            _print(found, ranking, output, grid=grid)
        ranked = ranking.complete if ranking else not (rank and found.facets)
        return Status.DONE if found.complete and ranked else Status.LIMIT

    source.for_each(handle, as_json=output.as_json)


def _print(found: "Discovery", ranking: "Strength | None", output: Output, *, grid: bool) -> None:
    if output.latex:
        say(found.latex())
    else:
        say(found.headline(), "bold")
        for number, facet in enumerate(found.facets, start=1):
            say(f"\nfacet-{number}\n{facet}" if ranking else f"\n{facet}")
            if grid:
                say(f"\n{facet.inequality.grid()}")
    if ranking:
        say()
        output.print(ranking)
