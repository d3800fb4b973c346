"""``polycheck prove``: a family's validity on every graph, and Lean's check of the proof."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from polycheck.cli import options
from polycheck.cli.option_groups import Output
from polycheck.cli.output import Status, note, overall, progress, say, say_json
from polycheck.support import limits
from polycheck.support.errors import InputError
from polycheck.support.writing import require_writable, write_text

if TYPE_CHECKING:
    from polycheck.proofs.lean.running import LeanCheck
    from polycheck.proofs.proof import Proof

_STATUSES = {"proved": Status.DONE, "refuted": Status.REFUTED}


def command(
    *,
    families: Annotated[
        list[str] | None,
        typer.Option(
            "--family",
            metavar="NAME_OR_FILE",
            help="A built-in family, or a .family file. May be repeated (default: the paper's).",
        ),
    ] = None,
    plain: options.Plain = False,
    lean: Annotated[
        Path | None,
        typer.Option(
            "--lean", metavar="FILE", help="Write the proofs for Lean 4, and run lean if present."
        ),
    ] = None,
    output: Output,
    time_limit: Annotated[
        float | None,
        typer.Option(
            "--time-limit",
            metavar="SECONDS",
            min=0,
            help="Stop after this long on a family, and on Lean's check.",
        ),
    ] = None,
) -> None:
    """Prove a family valid on every graph, or refute it.

    The family must be a statement, not a Python generator. Exits 1 if one is refuted, and 3 if one
    is undecided or vacuous, or if Lean rejects its proof.

    \b
    Examples:
      polycheck prove --family subneighborhood
      polycheck prove --family mine.family --lean mine.lean
      polycheck prove --plain --family rank --latex
    """
    from polycheck.families.loading import PAPER, load_families
    from polycheck.proofs.prover import prove, statement_of

    if output.as_json and output.latex:
        raise InputError("give --json or --latex, not both")
    chosen = load_families(families) if families else list(PAPER)
    for family in chosen:
        statement_of(family)  # This refuses a generator before any other family is proved.
    if lean:
        require_writable(lean)

    proofs = []
    for family in chosen:
        with limits.time_limit(time_limit), progress() as show:
            show(f"proving {family.name}")
            proofs.append(proof := prove(family, equitable=not plain))
        if len(proofs) > 1 and not output.as_json:
            say()
        if not (lean and output.as_json):  # Such a record waits for Lean's verdict.
            output.print(proof)

    statuses = {_STATUSES.get(proof.status, Status.LIMIT) for proof in proofs}
    if lean:
        checks = _checked(proofs, lean, time_limit)
        _print_checks(proofs, checks, lean, output)
        statuses |= {Status.LIMIT for check in checks.values() if check.outcome == "rejected"}
    raise typer.Exit(overall(statuses))


def _checked(
    proofs: Sequence["Proof"], path: Path, seconds: float | None
) -> dict[str, "LeanCheck"]:
    """Write the Lean file, and return Lean's verdict on each family in it."""
    from polycheck.proofs.lean.running import check_file
    from polycheck.proofs.lean.writing import lean_text, theorem_name

    solved = {proof.family: proof.solved for proof in proofs if proof.solved}
    if not solved:
        note(f"nothing is proved, so {path} is not written")
        return {}
    write_text(path, lean_text(list(solved.values())))
    theorems = {theorem_name(problem): name for name, (problem, _) in solved.items()}
    with limits.time_limit(seconds), progress() as show:
        show("Lean is checking the file")
        return {theorems[name]: check for name, check in check_file(path, theorems).items()}


def _print_checks(
    proofs: Sequence["Proof"], checks: dict[str, "LeanCheck"], path: Path, output: Output
) -> None:
    if output.as_json:
        for proof in proofs:
            check = checks.get(proof.family)
            outcome = check and {"file": str(path), **check._asdict()}
            say_json(proof.as_json() | {"lean": outcome})
        return
    for check in dict.fromkeys(checks.values()):
        names = ", ".join(name for name in checks if checks[name] == check)
        line = {
            "accepted": f"Lean accepts the proof of {names} in {path}.",
            "rejected": f"Lean rejects the proof of {names} in {path} ({check.cause}), "
            "so that rests on Z3 and the reduction alone.",
            "unchecked": f"{path} is written, but unchecked: {check.cause}.",
        }[check.outcome]
        if output.latex:
            note(line)
        else:
            say(f"\n{line}", "bold")
