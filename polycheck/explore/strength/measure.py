"""Measuring the families, objective by objective."""

import random
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from statistics import fmean
from typing import NamedTuple

import numpy as np

from polycheck.branch_and_cut.formulation import AssignmentProgram
from polycheck.explore.discovery.found import Facet
from polycheck.explore.strength.pools import FamilyPool, Pool, Unproved
from polycheck.explore.strength.relaxation import FamilyRelaxation, model_pool
from polycheck.explore.strength.report import FamilyStrength, Strength
from polycheck.families.family import Family, Instances
from polycheck.families.loading import Source, families_for, known_families
from polycheck.inequalities.linear import Expression, Inequality
from polycheck.inequalities.notation import Number
from polycheck.polytope.polytope import Polytope
from polycheck.solver.indexed import IndexedGraph
from polycheck.statements.parsing import parse_expression
from polycheck.support.errors import InputError, LimitError, TimeLimitError, option
from polycheck.support.orbits import orbit

OBJECTIVES = 10
MAX_VERTICES = 100
_LARGEST_COST = 100  # The objective is scaled to this,
_NOISE = 1e-6  # and then LP values that differ by less are the same.


class _Bounds(NamedTuple):
    """The optimum for one objective, and by how much each LP's value exceeds it."""

    optimum: Number
    relaxation: float
    together: float
    alone: dict[str, float]
    without: dict[str, float]


def strength(
    P: Polytope,
    families: Iterable[Source | Facet] | Source | None = None,
    *,
    objective: Expression | str | None = None,
    count: int = OBJECTIVES,
    known: bool = False,
    seed: int = 0,
    max_instances: int | None = None,
    progress: Callable[[str], None] = lambda _: None,
) -> Strength:
    """Rank families, or the orbits of facets, by the share of the LP's gap that they close.

    The ``objective`` is maximized, or else ``count`` random ones. A family is measured alone, and
    by what is lost without it among the others. With ``known``, those include all built-in ones.

    >>> import networkx as nx
    >>> P = Polytope(nx.complete_graph(3), equitable=False)
    >>> strength(P, "clique", objective="x[*,1]")["clique"].closed
    1.0
    """
    require_relaxation(P)
    ranked = _chosen(P, families)
    others = known_families(P.variant) if known else []
    everyone = {family.name: family for family in (*others, *ranked)}.values()
    objectives = _objectives(P, objective, count, seed)
    progress("finding the optimum")
    try:  # If this is out of reach, say so before all else.
        optima = [P.maximize(objectives[0])[0]]
    except TimeLimitError:
        raise TimeLimitError(
            "the time ran out before the exact optimum was found; try a smaller graph, "
            f"an {option('--objective')} with few terms such as '-w[*]', "
            f"or a longer {option('--time-limit')}"
        ) from None
    formulation = AssignmentProgram(P, IndexedGraph(P.graph), 1, P.n)
    model, pools = model_pool(formulation), {}
    faults: list[Unproved] = []
    for family in everyone:
        progress(f"listing {family.name}")
        try:
            pools[family.name] = FamilyPool(formulation, family, seed, max_instances)
        except Unproved as fault:
            faults.append(fault)
    runs: list[_Bounds] = []
    while (done := len(runs)) < len(objectives):
        progress(f"objective {done + 1} of {len(objectives)}")
        names = [family.name for family in ranked if family.name in pools]
        try:
            if done == len(optima):
                optima.append(P.maximize(objectives[done])[0])
            runs.append(_measure(formulation, model, pools, names, objectives[done], optima[done]))
        except Unproved as fault:  # Start again, so that all objectives have the same families.
            faults.append(fault)
            del pools[fault.family]
            runs.clear()
        except TimeLimitError:
            if not runs:
                raise
            break
    return _summary(P, runs, pools, faults, len(objectives), objective is None)


def require_relaxation(P: Polytope) -> None:
    """Refuse a polytope whose LP is not the paper's, or is too large."""
    if not P.model.permutes_colors:
        raise InputError(f"strength starts from the assignment model's LP, and not {P.variant}")
    if P.n > MAX_VERTICES:
        raise LimitError(
            f"strength needs exact optima, and takes up to {MAX_VERTICES} vertices; "
            f"to see what cuts do on these {P.n:,}, use solve with "
            f"{option('--method bc')} and {option('--family')}"
        )


def _chosen(P: Polytope, families: Iterable[Source | Facet] | Source | None) -> list[Family]:
    if families is None:
        return known_families(P.variant)
    entries = [families] if isinstance(families, Source) else families
    return families_for(
        P.variant,
        (
            _orbit(f"facet-{number}", entry.inequality) if isinstance(entry, Facet) else entry
            for number, entry in enumerate(entries, start=1)
        ),
    )


def _orbit(name: str, facet: Inequality) -> Family:
    def images(P: Polytope) -> Instances:
        for vector in orbit(tuple(P.own(facet).vector()), P.symmetry.moves):
            yield {}, Inequality.from_vector(P.variables, vector)

    return Family(name, images)


def _objectives(
    P: Polytope, given: Expression | str | None, count: int, seed: int
) -> list[Expression]:
    """A random one rewards each x[v,j] with 0 to 9, and charges 3 to 11 for each color."""
    if given is not None:
        form = parse_expression(given, P) if isinstance(given, str) else P.sum([given])
        if not all(1e-100 < max(c, -c) < 1e100 for c in form.terms.values() if c):
            raise InputError("the objective's coefficients must lie between 1e-100 and 1e100")
        return [form]
    if count < 1:
        raise InputError(f"the number of objectives is at least 1, not {count}")
    rng = random.Random(seed)
    return [
        P.sum(rng.randint(0, 9) * P.x[v, j] for v in P.vertices for j in P.colors)
        - P.sum(rng.randint(3, 11) * P.w[j] for j in P.colors)
        for _ in range(count)
    ]


def _measure(
    formulation: AssignmentProgram,
    model: Pool,
    pools: dict[str, FamilyPool],
    names: Sequence[str],
    objective: Expression,
    optimum: Number,
) -> _Bounds:
    row = formulation.row(objective - optimum)
    unit = max(map(abs, row.coefficients), default=1) / _LARGEST_COST
    costs = np.zeros(formulation.width)
    costs[row.columns] = row.coefficients
    program = FamilyRelaxation(formulation, model, costs / unit)

    def gap(chosen: Sequence[FamilyPool], most: float) -> float:
        if not most:
            return 0.0
        excess = program.bound(chosen) * unit + row.constant
        return 0.0 if excess < _NOISE * unit else most if excess > most - _NOISE * unit else excess

    relaxation = gap([], np.inf)
    alone = {name: gap([pools[name]], relaxation) for name in names}
    together = gap(list(pools.values()), relaxation)
    binding = program.binding() if relaxation else set()
    without = {
        name: gap([pool for pool in pools.values() if pool is not pools[name]], relaxation)
        for name in names
        if pools[name] in binding
    }
    # One search may have found rows that another missed.
    together = min([together, *alone.values(), *without.values()])
    return _Bounds(optimum, relaxation, together, alone, dict.fromkeys(names, together) | without)


def _summary(
    P: Polytope,
    runs: Sequence[_Bounds],
    pools: dict[str, FamilyPool],
    faults: list[Unproved],
    planned: int,
    is_random: bool,
) -> Strength:
    """The means over the objectives. A share is that of the mean gap."""
    optimum = Fraction(sum(run.optimum for run in runs), len(runs))
    gap, together = fmean(run.relaxation for run in runs), fmean(run.together for run in runs)

    def share(part: float) -> float:
        return round(part / gap, 9) if gap else 0.0

    def measured(name: str) -> FamilyStrength:
        alone = fmean(run.alone[name] for run in runs)
        lost = fmean(run.without[name] for run in runs) - together
        pool = pools[name]
        bound = float(optimum) + alone
        return FamilyStrength(
            name, bound, share(gap - alone), share(lost), len(pool.rows), pool.is_whole
        )

    return Strength(
        P.variant,
        optimum,
        gap,
        sorted(map(measured, runs[0].alone), key=lambda result: (-result.closed, -result.lost)),
        together=share(gap - together),
        unlisted=tuple(name for name, pool in pools.items() if not pool.is_whole),
        beside=tuple(name for name in pools if name not in runs[0].alone),
        faults=faults,
        objectives=len(runs) if is_random else None,
        complete=len(runs) == planned,
    )
