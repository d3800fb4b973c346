"""Measuring the families' strength, objective by objective."""

import random
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from statistics import fmean
from typing import NamedTuple

import numpy as np

from polycheck.branch_and_cut.formulation import AssignmentProgram
from polycheck.explore.discovery.facet import Facet
from polycheck.explore.strength.pools import FamilyPool, UnprovedInstance
from polycheck.explore.strength.relaxation import FamilyRelaxation, model_pool
from polycheck.explore.strength.report import FamilyStrength, Strength
from polycheck.families.family import Family, Instances
from polycheck.families.loading import Source, families_for, known_families
from polycheck.inequalities.linear import Expression, Inequality
from polycheck.inequalities.notation import Number
from polycheck.polytope.polytope import Polytope
from polycheck.solver.indexed import IndexedGraph
from polycheck.statements.inequality_parser import parse_expression
from polycheck.support.errors import InputError, LimitError, TimeLimitError, option
from polycheck.support.orbits import orbit

OBJECTIVES = 10
MAX_VERTICES = 100
_LARGEST_COST = 100  # An objective is scaled so that this is its largest coefficient,
_NOISE = 1e-6  # and then LP values that differ by less than this are taken to be equal.


class _Gaps(NamedTuple):
    """The optimum for one objective, and by how much the value of each LP exceeds it."""

    optimum: Number
    relaxation: float  # With the paper's rows only.
    together: float  # With all families.
    alone: dict[str, float]  # With one family.
    without: dict[str, float]  # With all families but one.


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
    ranked = _families_to_rank(P, families)
    others = known_families(P.variant) if known else []
    if objective is None:
        objectives = _random_objectives(P, count, seed)
    else:
        objectives = [_given_objective(P, objective)]
    progress("finding the optimum")
    optima = [_first_optimum(P, objectives[0])]  # If this is out of reach, say so before all else.
    experiment = _Experiment(P, [family.name for family in ranked])
    for family in {family.name: family for family in (*others, *ranked)}.values():
        progress(f"listing {family.name}")
        experiment.add(family, seed, max_instances)
    while (done := len(experiment.runs)) < len(objectives):
        progress(f"objective {done + 1} of {len(objectives)}")
        try:
            if done == len(optima):
                optima.append(P.maximize(objectives[done])[0])
            experiment.run(objectives[done], optima[done])
        except TimeLimitError:
            if not experiment.runs:
                raise
            break
    return experiment.result(planned=len(objectives), is_random=objective is None)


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


def _families_to_rank(
    P: Polytope, families: Iterable[Source | Facet] | Source | None
) -> list[Family]:
    if families is None:
        return known_families(P.variant)
    entries = [families] if isinstance(families, Source) else families
    sources = (
        _orbit_family(f"facet-{number}", entry.inequality) if isinstance(entry, Facet) else entry
        for number, entry in enumerate(entries, start=1)
    )
    return families_for(P.variant, sources)


def _orbit_family(name: str, facet: Inequality) -> Family:
    def images(P: Polytope) -> Instances:
        for vector in orbit(tuple(P.own(facet).vector()), P.symmetry.moves):
            yield {}, Inequality.from_vector(P.variables, vector)

    return Family(name, images)


def _given_objective(P: Polytope, given: Expression | str) -> Expression:
    form = parse_expression(given, P) if isinstance(given, str) else P.sum([given])
    if not all(1e-100 < max(c, -c) < 1e100 for c in form.terms.values() if c):
        raise InputError("the objective's coefficients must lie between 1e-100 and 1e100")
    return form


def _random_objectives(P: Polytope, count: int, seed: int) -> list[Expression]:
    """Draw objectives that reward each x[v,j] with 0 to 9, and charge 3 to 11 for each color."""
    if count < 1:
        raise InputError(f"the number of objectives is at least 1, not {count}")
    rng = random.Random(seed)
    return [
        P.sum(rng.randint(0, 9) * P.x[v, j] for v in P.vertices for j in P.colors)
        - P.sum(rng.randint(3, 11) * P.w[j] for j in P.colors)
        for _ in range(count)
    ]


def _first_optimum(P: Polytope, objective: Expression) -> Number:
    try:
        return P.maximize(objective)[0]
    except TimeLimitError:
        raise TimeLimitError(
            "the time ran out before the exact optimum was found; try a smaller graph, "
            f"an {option('--objective')} with few terms such as '-w[*]', "
            f"or a longer {option('--time-limit')}"
        ) from None


class _Experiment:
    """The families' pools, and in ``runs`` the gaps that they leave for each objective so far."""

    def __init__(self, P: Polytope, ranked: Sequence[str]) -> None:
        self._variant, self._ranked = P.variant, ranked
        self._formulation = AssignmentProgram(P, IndexedGraph(P.graph), 1, P.n)
        self._model_rows = model_pool(self._formulation)
        self._pools: dict[str, FamilyPool] = {}
        self._faults: list[UnprovedInstance] = []
        self.runs: list[_Gaps] = []

    def add(self, family: Family, seed: int, max_instances: int | None) -> None:
        """Give a family its pool, unless one of its instances cannot be proved valid."""
        try:
            self._pools[family.name] = FamilyPool(self._formulation, family, seed, max_instances)
        except UnprovedInstance as fault:
            self._faults.append(fault)

    def run(self, objective: Expression, optimum: Number) -> None:
        """Measure one more objective.

        If a family turns out not to be valid, it is dropped and so are all runs, so that every
        objective is measured with the same families.
        """
        try:
            self.runs.append(self._gaps(objective, optimum))
        except UnprovedInstance as fault:
            self._faults.append(fault)
            del self._pools[fault.family]
            self.runs.clear()

    def _gaps(self, objective: Expression, optimum: Number) -> _Gaps:
        row = self._formulation.row(objective - optimum)
        unit = max(map(abs, row.coefficients), default=1) / _LARGEST_COST
        costs = np.zeros(self._formulation.width)
        costs[row.columns] = row.coefficients
        program = FamilyRelaxation(self._formulation, self._model_rows, costs / unit)

        def gap(pools: Sequence[FamilyPool], most: float) -> float:
            """Return the gap with some pools, rounded to 0 or to ``most`` within the noise."""
            if not most:
                return 0.0
            excess, noise = program.bound(pools) * unit + row.constant, _NOISE * unit
            if excess < noise:
                return 0.0
            return most if excess > most - noise else excess

        every = list(self._pools.values())
        ranked = {name: self._pools[name] for name in self._ranked if name in self._pools}
        relaxation = gap([], np.inf)
        alone = {name: gap([pool], relaxation) for name, pool in ranked.items()}
        together = gap(every, relaxation)
        binding = program.binding() if relaxation else set()
        without = {
            name: gap([other for other in every if other is not pool], relaxation)
            for name, pool in ranked.items()
            if pool in binding
        }
        # One search may have found rows that another missed.
        together = min([together, *alone.values(), *without.values()])
        without = dict.fromkeys(ranked, together) | without
        return _Gaps(optimum, relaxation, together, alone, without)

    def result(self, *, planned: int, is_random: bool) -> Strength:
        """Return the means over the runs. Each share is a share of the mean gap."""
        runs, pools = self.runs, self._pools
        optimum = Fraction(sum(run.optimum for run in runs), len(runs))
        gap, together = fmean(run.relaxation for run in runs), fmean(run.together for run in runs)

        def share(part: float) -> float:
            return round(part / gap, 9) if gap else 0.0

        def measured(name: str) -> FamilyStrength:
            alone = fmean(run.alone[name] for run in runs)
            return FamilyStrength(
                name,
                bound=float(optimum) + alone,
                closed=share(gap - alone),
                lost=share(fmean(run.without[name] for run in runs) - together),
                rows=len(pools[name].rows),
                listed=pools[name].is_whole,
            )

        return Strength(
            self._variant,
            optimum,
            gap,
            sorted(map(measured, runs[0].alone), key=lambda result: (-result.closed, -result.lost)),
            together=share(gap - together),
            unlisted=tuple(name for name, pool in pools.items() if not pool.is_whole),
            beside=tuple(name for name in pools if name not in self._ranked),
            faults=self._faults,
            objectives=len(runs) if is_random else None,
            complete=len(runs) == planned,
        )
