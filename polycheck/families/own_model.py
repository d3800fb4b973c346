"""The rows and the bounds of a user's model as families, so that they can be checked like others.

The rows and bounds of the built-in models are in ``paper/model.py`` and
``representatives/model.py``.
"""

from collections.abc import Iterator

from polycheck.families.family import Instances, family
from polycheck.inequalities.linear import Expression, Inequality
from polycheck.polytope.base import BasePolytope

BOUND, ROW = "model-bound", "model-row"


def named_rows(P: BasePolytope) -> Iterator[tuple[str, Inequality]]:
    """Yield the model's rows that are inequalities, each after its name."""
    return ((name, row) for name, row in P.rows if isinstance(row, Inequality))


def named_bounds(P: BasePolytope) -> Iterator[tuple[str, Inequality]]:
    """Yield x >= 0 and x <= 1 for each variable x, each after the variable's name."""
    for index, name in enumerate(P.variables.names):
        x = Expression(P.variables, {index: 1})
        yield name, x >= 0
        yield name, x <= 1


@family(name=ROW)
def own_rows(P: BasePolytope) -> Instances:
    """The instances are the model's rows that are inequalities."""
    return (({"row": name}, row) for name, row in named_rows(P))


@family(name=BOUND, is_built_in=True)
def own_bounds(P: BasePolytope) -> Instances:
    """Each variable of the model lies between 0 and 1."""
    return (({"variable": name}, bound) for name, bound in named_bounds(P))
