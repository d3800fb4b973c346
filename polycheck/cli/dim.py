"""``polycheck dim``: the dimension of a polytope, beside the formula that is known for it."""

from typing import TYPE_CHECKING, Annotated

import typer

from polycheck.cli import options
from polycheck.cli.option_groups import Output
from polycheck.cli.output import Status, progress
from polycheck.cli.polytope_input import PolytopeInput

if TYPE_CHECKING:
    from polycheck.polytope.base import BasePolytope


def command(
    *,
    source: PolytopeInput,
    equations: Annotated[
        bool, typer.Option("--equations", help="Also print the equations of the affine hull.")
    ] = False,
    points: Annotated[
        bool, typer.Option("--points", help="Also print every point as a 0/1 vector.")
    ] = False,
    method: options.Method = options.ExactMethod.AUTO,
    output: Output,
) -> None:
    """Compute the dimension, beside the known formula.

    \b
    Examples:
      polycheck dim --equations petersen
      polycheck dim --plain --model representatives C5
      polycheck dim --model stable_sets.py petersen
      polycheck dim program.lp
      polycheck dim points.poi
    """
    from polycheck.cli.dim_report import DimensionReport

    def handle(P: "BasePolytope") -> Status:
        with progress():
            report = DimensionReport(P, equations=equations, points=points)
        report.print(output)
        return Status.REFUTED if report.refutes_formula else Status.DONE

    source.for_each(handle, as_json=output.as_json, method=method)
