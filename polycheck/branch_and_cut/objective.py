"""Maximizing any linear objective over the polytope, by branch-and-cut without symmetry breaking.

SCIP minimizes integer *costs*, of which the objective is ``constant - unit * costs``.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

import numpy as np

from polycheck.branch_and_cut.cheap_colorings import cheap_colorings
from polycheck.branch_and_cut.formulation import AssignmentProgram, require_columns_fit
from polycheck.branch_and_cut.rows import Cut, Floats
from polycheck.branch_and_cut.scip_model import allow_callbacks
from polycheck.branch_and_cut.search import ScipSearch
from polycheck.branch_and_cut.separation import Separator, require_setting
from polycheck.inequalities.linear import Expression, exact
from polycheck.inequalities.notation import Number
from polycheck.polytope.polytope import Polytope
from polycheck.solver.bounds import lower_bound
from polycheck.solver.coloring import Coloring, color_count, verify_coloring
from polycheck.solver.indexed import IndexedGraph
from polycheck.solver.run import checked_seed
from polycheck.support.errors import InputError, LimitError, TimeLimitError

MAX_RANGE = 100_000  # SCIP's tolerances are 1e-6, and the objective's values lie 1 apart.

_Status: TypeAlias = Literal["optimal", "decided", "limit"]


@dataclass(frozen=True)
class Maximum:
    """The best coloring found, its exact ``value``, and a ``bound`` on every coloring's value.

    The bound rests on floating-point LPs. The status is ``optimal`` if the two meet, ``decided``
    if they only settle whether the maximum exceeds the threshold, and otherwise ``limit``.
    """

    status: _Status
    value: Number
    coloring: Coloring
    bound: Number
    nodes: int
    interrupted: bool = False


def maximize(
    P: Polytope,
    objective: Expression,
    *,
    cuts: str = "all",
    seed: int = 0,
    threshold: Number | None = None,
    on_cut: Callable[[Cut], None] | None = None,
) -> Maximum:
    """Maximize an expression over the equitable colorings, by branch-and-cut.

    Unlike ``P.maximize``, this rests on floating point, but it has a bound to show if it is
    stopped. A time limit or Ctrl-C gives the status ``limit``. With a ``threshold``, the search
    ends as soon as ``value > threshold`` or ``bound <= threshold``. If the program or the
    coefficients are too large, :class:`LimitError` is raised.

    >>> import networkx as nx
    >>> P = Polytope(nx.petersen_graph())
    >>> maximize(P, P.x.sum(P.vertices, 1) / 3).value
    Fraction(4, 3)
    """
    require_setting(cuts)
    seed = checked_seed(seed)
    if not P.variant.is_default:
        raise InputError(
            f"branch-and-cut works on the equitable coloring polytope, not on {P.variant}; "
            "use an exact method"
        )
    require_columns_fit(P.n, P.n)
    objective = P.sum([objective])
    costs, unit, constant = _integer_costs(objective)
    # A coloring exceeds the threshold exactly if it costs less than the ceiling.
    ceiling = None if threshold is None else math.ceil((constant - exact(threshold)) / unit)
    graph = IndexedGraph(P.graph)
    program = AssignmentProgram(P, graph, 1, P.n, clique_rows=cuts != "none")
    x, w = program.split(costs)
    least = round(x.min(axis=1).sum() + w.cumsum().min())  # No coloring costs less.
    if ceiling is not None:  # Past these, it would say the same, and might not fit in a float.
        ceiling = min(max(ceiling, least), MAX_RANGE + 1)
    separator = Separator(program, cuts, on_cut=on_cut)
    settings = None if cuts == "none" else allow_callbacks
    search = ScipSearch(program, costs, separator, seed=seed, settings=settings, ceiling=ceiling)
    coloring, interrupted = P.variables.coloring(P.colors), False
    try:
        separator.fewest = lower_bound(graph)
        for colors in cheap_colorings(graph, x, separator.fewest, seed):
            coloring = max(coloring, P.variables.coloring(colors), key=objective.value)
        if threshold is None or objective.value(coloring) <= threshold:
            program.require_rows_fit()
            search.run()
    except KeyboardInterrupt:
        interrupted = True
    except TimeLimitError:
        pass
    coloring = max(coloring, search.coloring or coloring, key=objective.value)
    verify_coloring(P.graph, coloring, color_count(coloring))
    value = objective.value(coloring)
    bound = exact(constant - unit * int(max(search.bound, least)))
    assert value <= bound, "SCIP's bound is below the value of a coloring"
    status = "limit" if interrupted else _status(value, bound, threshold)
    return Maximum(status, value, coloring, bound, search.nodes, interrupted)


def _status(value: Number, bound: Number, threshold: Number | None) -> _Status:
    if value == bound:
        return "optimal"
    is_decided = threshold is not None and (value > threshold or bound <= threshold)
    return "decided" if is_decided else "limit"


def _integer_costs(objective: Expression) -> tuple[Floats, Fraction, Number]:
    """Write the objective as ``constant - unit * costs``, with coprime integer costs."""
    variables = objective.variables
    terms = dict(objective.terms)
    constant = terms.pop(variables.count, 0)
    *vector, _ = Expression(variables, terms).vector()
    n = variables.n
    largest = [max(map(abs, vector[start : start + n])) for start in range(0, n * n, n)]
    if sum(largest) + sum(map(abs, vector[n * n :])) > MAX_RANGE:
        raise LimitError(
            f"as coprime integers, the coefficients can add up to over {MAX_RANGE:,}, too much "
            "for floating-point bounds to be trusted; use smaller ones, or an exact method"
        )
    unit = next((Fraction(terms[i], c) for i, c in enumerate(vector) if c), Fraction(1))
    return -np.array(vector, dtype=float), unit, constant
