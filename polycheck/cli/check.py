"""``polycheck check``: the verdict on an inequality, with its certificate or its picture."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, cast

import typer

from polycheck.cli import options
from polycheck.cli.inequality_input import InequalityArgument, InequalityInput, only, report
from polycheck.cli.option_groups import Output, Printable
from polycheck.cli.output import Status, progress
from polycheck.cli.polytope_input import PolytopeInput
from polycheck.support.errors import InputError
from polycheck.support.pictures import require_drawable
from polycheck.support.writing import require_writable

if TYPE_CHECKING:
    from polycheck.branch_and_cut.validity import Validity
    from polycheck.inequalities.linear import Equation, Inequality
    from polycheck.polytope.base import BasePolytope
    from polycheck.polytope.polytope import Polytope
    from polycheck.polytope.verdict import Verdict


class CheckMethod(StrEnum):
    """The exact engines, and branch-and-cut."""

    AUTO = "auto"
    SCAN = "scan"
    WITNESS = "witness"
    ENUMERATE = "enumerate"
    BC = "bc"


def command(
    *,
    inequality: InequalityArgument,
    source: PolytopeInput,
    certificate: Annotated[
        Path | None,
        typer.Option("--certificate", metavar="FILE", help="Write a proof for `verify`."),
    ] = None,
    witnesses: Annotated[
        bool,
        typer.Option(
            "--witnesses",
            help="Show affinely independent tight colorings, one more than the face's dimension.",
        ),
    ] = False,
    picture: Annotated[
        Path | None,
        typer.Option(
            "--draw",
            metavar="FILE",
            help="Draw the coefficients beside the graph, as PNG, SVG or PDF.",
        ),
    ] = None,
    method: Annotated[
        CheckMethod,
        typer.Option(
            "--method",
            help="Scan the partitions, search for witnesses, or list every coloring; auto takes "
            "the faster of the first two. bc decides validity alone, in floating point.",
        ),
    ] = CheckMethod.AUTO,
    output: Output,
    jobs: options.Jobs = None,
    seed: options.Seed = 0,
) -> None:
    """Decide whether an inequality is valid, and a facet.

    An invalid one comes with a coloring that violates it, and exits 1. A lower face comes with the
    equations that keep it from being a facet. If validity or facetness is undecided when the time
    runs out, what was proved is printed, and the exit status is 3.

    \b
    Examples:
      polycheck check 'x[0,1] + x[1,1] <= w[1]' petersen
      polycheck check --certificate proof.json 'x[0,3] <= w[3]' K33
      polycheck check --witnesses 'x[0,1] + x[1,1] <= w[1]' C5
      polycheck check --draw picture.pdf 'x[*,3] <= w[3]' K33
      polycheck check --plain --model representatives 'r[1,3] <= r[1,1]' C5
      polycheck check --model stable_sets.py 'sum(v in V) x[v] <= 2' C5
      polycheck check facets.ieq C4
      polycheck check 'x1 + x2 <= 1' points.poi
    """
    from polycheck.certificates.writing import write_certificate
    from polycheck.polytope.drawing import draw, require_small
    from polycheck.polytope.verdict import WitnessedVerdict

    given = InequalityInput(inequality, source.graph)
    is_exact = method != CheckMethod.BC
    if certificate and not is_exact:
        raise InputError("--certificate takes one inequality and an exact method")
    _require_outputs(certificate, picture)
    if witnesses and not is_exact:
        raise InputError("--witnesses needs an exact method; leave out --method bc")
    single = "--certificate" if certificate else "--draw" if picture else None

    def handle(P: "BasePolytope") -> Status:
        if single or not is_exact:
            P.variant.coloring_model(single or "--method bc")
        of_graph = cast("Polytope", P)  # It is used only for the options that were just allowed.
        if picture:
            require_small(of_graph)
        verdict: Verdict | Validity

        def decide(relation: "Inequality | Equation") -> tuple[Printable, Status]:
            nonlocal verdict
            with progress() as show:
                show("checking")
                verdict = _decide(P, relation, method, seed)
                if witnesses:
                    show("looking for small changes between the tight colorings")
                    exact = cast("Verdict", verdict)
                    return WitnessedVerdict(exact, exact.witnesses), _status(verdict)
            return verdict, _status(verdict)

        rows = given.rows(P)
        if single:
            only(rows, single)
        status = report(rows, decide, output)
        if certificate:
            write_certificate(of_graph, cast("Verdict", verdict), certificate)
        if picture:
            draw(of_graph, verdict.inequality, verdict.headline(), verdict.counterexample, picture)
        return status

    engine = method if is_exact else CheckMethod.AUTO
    source.for_each(handle, as_json=output.as_json, single=single, method=engine, jobs=jobs)


def _require_outputs(certificate: Path | None, picture: Path | None) -> None:
    """Refuse, before the work, a file that could not be written after it."""
    if certificate:
        require_writable(certificate)
    if picture:
        require_drawable(picture)
        if certificate and picture.resolve() == certificate.resolve():
            raise InputError(f"{picture}: the picture would replace the certificate; rename one")


def _status(verdict: "Verdict | Validity") -> Status:
    if verdict.valid is False:
        return Status.REFUTED
    return Status.DONE if verdict.decided else Status.LIMIT


def _decide(
    P: "BasePolytope", relation: "Inequality | Equation", method: CheckMethod, seed: int
) -> "Verdict | Validity":
    """Return the verdict. An equation is checked as two inequalities, and gets the worse one."""
    from polycheck.inequalities.linear import Equation

    if isinstance(relation, Equation):
        verdicts = [_decide(P, half, method, seed) for half in relation.halves()]
        worst_first = (False, None, True)
        return min(verdicts, key=lambda each: (worst_first.index(each.valid), each.decided))
    if method == CheckMethod.BC:
        from polycheck.branch_and_cut.validity import check_validity

        return check_validity(cast("Polytope", P), relation, seed)
    return P.check(relation, partial=True)
