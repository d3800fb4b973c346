"""``polycheck verify``: the independent check of a certificate."""

from pathlib import Path
from typing import Annotated

import typer

from polycheck.cli import options
from polycheck.cli.output import Status, say, say_json
from polycheck.support import limits


def command(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="A certificate.", show_default=False)
    ],
    max_vertices: Annotated[
        int | None,
        typer.Option(
            "--max-vertices",
            metavar="N",
            min=0,
            help="Prove statements about all colorings up to this size, however long it takes, "
            "and not above it (default: at any size, with bounded effort).",
        ),
    ] = None,
    as_json: options.Json = False,
    time_limit: options.TimeLimit = None,
) -> None:
    """Recheck a certificate, with independent code.

    Exits 0 if all of it is proved, 1 if it is flawed, 3 if a part stays unchecked.

    \b
    Example:
      polycheck check --certificate edge.json 'x[0,1] + x[1,1] <= w[1]' C5
      polycheck verify edge.json
    """
    from polycheck.certificates.verifier.proof import verify_certificate

    with limits.time_limit(time_limit):
        result = verify_certificate(file, max_vertices=max_vertices)
    if as_json:
        say_json({"verified": result.verified, **vars(result)})
    else:
        say(str(result))
    if not result.verified:
        raise typer.Exit(Status.REFUTED if result.flaws else Status.LIMIT)
