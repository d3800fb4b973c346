"""``polycheck lift``: the facets that imply a valid inequality."""

from typing import TYPE_CHECKING

from polycheck.cli import options
from polycheck.cli.inequality_input import InequalityArgument, InequalityInput, report
from polycheck.cli.option_groups import Output
from polycheck.cli.output import Status, progress
from polycheck.cli.polytope_input import PolytopeInput

if TYPE_CHECKING:
    from polycheck.inequalities.linear import Inequality
    from polycheck.polytope.base import BasePolytope


def command(
    *,
    inequality: InequalityArgument,
    source: PolytopeInput,
    families: options.Families = None,
    method: options.Method = options.ExactMethod.AUTO,
    output: Output,
    max_instances: options.MaxInstances = None,
) -> None:
    """Lift a valid inequality to the facets that imply it.

    Each facet's face contains the inequality's face. Families given with --family count as known.

    \b
    Example:
      polycheck lift 'x[0,1] + x[1,1] + 2 x[3,1] <= 2 w[1]' K33
    """
    from polycheck.explore.discovery.lifting import Lifting, lift
    from polycheck.families.loading import families_for
    from polycheck.inequalities.linear import Equation

    given = InequalityInput(inequality, source.graph)
    known = families_for(source.choice.variant, families or ())

    def handle(P: "BasePolytope") -> Status:
        def lift_row(relation: "Inequality | Equation") -> tuple[Lifting, Status]:
            with progress() as show:
                show("lifting")
                if isinstance(relation, Equation):  # Take a half that is violated, if one is.
                    relation = min(relation.halves(), key=lambda half: not P.counterexample(half))
                lifting = lift(
                    P, relation, families=known, max_instances=max_instances, progress=show
                )
            if not lifting.verdict.valid:
                return lifting, Status.REFUTED
            return lifting, Status.DONE if lifting.complete else Status.LIMIT

        return report(given.rows(P), lift_row, output)

    source.for_each(handle, as_json=output.as_json, method=method)
