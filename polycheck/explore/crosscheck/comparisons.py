"""The four comparisons of a cross-check: the model, χ_eq, random objectives, and the cuts."""

import random
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeVar

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from polycheck.branch_and_cut import Maximum, maximize, minimize_colors
from polycheck.branch_and_cut.colors import REPRESENTATIVES
from polycheck.branch_and_cut.formulation import AssignmentProgram, clique_first
from polycheck.branch_and_cut.representatives import (
    RepresentativesProgram,
    representatives_polytope,
)
from polycheck.branch_and_cut.representatives_cuts import RepresentativeCuts
from polycheck.branch_and_cut.rows import SYMMETRY, Cut, Floats
from polycheck.branch_and_cut.separation import SETTINGS, Separator, unproved
from polycheck.branch_and_cut.user_cuts import cut_name
from polycheck.explore.crosscheck.programs import compare_programs, integer_points
from polycheck.explore.crosscheck.searches import decisions
from polycheck.explore.solving import solve
from polycheck.families.checking import list_instances
from polycheck.families.family import Family
from polycheck.inequalities.linear import Expression, Inequality
from polycheck.inequalities.notation import Number
from polycheck.inequalities.variables import Coloring
from polycheck.polytope.hull import Hull, compute_hull
from polycheck.polytope.polytope import Polytope
from polycheck.solver.bounds import large_clique
from polycheck.solver.coloring import color_count, coloring_fault
from polycheck.solver.indexed import IndexedGraph
from polycheck.solver.solution import Solution
from polycheck.support.errors import LimitError, TimeLimitError, option
from polycheck.support.limits import poll

MAX_VERTICES = 14
MAX_PARTITIONS = 50_000
_MAX_LISTED_COLORINGS = 200_000
_MAX_HULL_VERTICES = 5
_RANDOM_POINTS = 12


class Comparison(NamedTuple):
    """The outcome of a comparison: its name, a summary of what it compared, and each fault."""

    name: str
    summary: str
    faults: list[str]


@dataclass(frozen=True, repr=False)
class Crosscheck:
    """The comparisons that were made, which are all four if the cross-check is ``complete``.

    ``objectives`` counts the random objectives, and ``cuts`` the distinct cuts of each family, that
    were checked.
    """

    comparisons: list[Comparison]
    complete: bool
    objectives: int
    cuts: dict[str, int]

    @property
    def agree(self) -> bool | None:
        """Whether everything agreed, or None if the time ran out before any disagreement."""
        if any(comparison.faults for comparison in self.comparisons):
            return False
        return True if self.complete else None

    def __repr__(self) -> str:
        faulty = ", ".join(c.name for c in self.comparisons if c.faults)
        if faulty:
            return f"disagreement on: {faulty}"
        return "everything agrees" if self.complete else "partial: no disagreement so far"


def crosscheck(
    graph: nx.Graph,
    *,
    objectives: int = 10,
    families: Iterable[Family] = (),
    seed: int = 0,
    progress: Callable[[str], None] | None = None,
) -> Crosscheck:
    """Compare the model, χ_eq, random objectives and every cut with exact answers.

    The ``families`` are separated and checked too. At a time limit, the result is not ``complete``.

    >>> crosscheck(nx.path_graph(4), objectives=2)
    everything agrees
    """
    checker = _Checker(_small_polytope(graph), list(families), objectives, seed)
    steps = {
        "model": checker.model,
        "chi_eq": checker.chi_eq,
        "objectives": checker.objectives,
        "cuts": checker.cuts,
    }
    comparisons = []
    complete = True
    for name, step in steps.items():
        if progress:
            progress(f"checking: {name}")
        faults: list[str] = []
        try:
            summary = step(faults)
        except TimeLimitError:
            summary, complete = "stopped by the time limit", False
        except AssertionError as error:  # A solver's own check of its answer failed.
            summary = "stopped by a fault"
            faults.append(str(error))
        comparisons.append(Comparison(name, summary, faults))
        if not complete:
            break
    return Crosscheck(comparisons, complete, checker.objectives_done, dict(checker.cuts_done))


def _small_polytope(graph: nx.Graph) -> Polytope:
    """Return the graph's polytope, or refuse a graph that is past the limits of a cross-check."""
    try:
        if len(graph) <= MAX_VERTICES:
            P = Polytope(graph, max_partitions=MAX_PARTITIONS)
            if P.partition_count <= MAX_PARTITIONS:
                return P
    except TimeLimitError:
        raise
    except LimitError:
        pass
    raise LimitError(
        f"a cross-check takes up to {MAX_VERTICES} vertices and {MAX_PARTITIONS:,} equitable "
        f"partitions; for this graph, compare `solve` with and without {option('--method bc')}"
    )


class _Claimed(NamedTuple):
    """An inequality that a family would add as a cut."""

    family: str
    inequality: Inequality


class _Checker:
    """The four comparisons. Each appends its disagreements to ``faults``, and returns a summary.

    The cuts that the earlier ones come upon are collected for the last.
    """

    def __init__(self, P: Polytope, families: list[Family], objectives: int, seed: int) -> None:
        self.P, self.graph = P, IndexedGraph(P.graph)
        self.objectives_done = 0
        self.cuts_done: Counter[str] = Counter()
        self._families, self._objectives, self._seed = families, objectives, seed
        self._random = random.Random(seed)
        clique = large_clique(self.graph)
        self._ordered = AssignmentProgram(P, self.graph, 1, P.n, clique_first(self.graph, clique))
        self._representatives = representatives_polytope(P.graph, self.graph, clique)
        self._is_listable = P.coloring_count <= _MAX_LISTED_COLORINGS
        self._cuts: dict[tuple, _Claimed] = {}

    def model(self, faults: list[str]) -> str:
        return compare_programs(self.P, faults, is_listable=self._is_listable)

    def chi_eq(self, faults: list[str]) -> str:
        P, seed = self.P, self._seed
        values: dict[str, Number | None] = {"the scan": P.chi_eq}
        if self._is_listable:
            values["enumeration"] = Polytope(P.graph, method="enumerate").chi_eq
        if self._hull:
            values["the hull"] = -self._hull.maximize(-P.sum(P.w[j] for j in P.colors))
        values["auto"] = _finished(solve(P.graph, seed=seed)).chi_eq
        values["bc"] = _finished(minimize_colors(P.graph, seed=seed)).chi_eq
        found_by_representatives = minimize_colors(
            P.graph, cuts=REPRESENTATIVES, seed=seed, heuristics=False, on_cut=self._collect
        )
        values[REPRESENTATIVES] = _finished(found_by_representatives).chi_eq
        summary = f"{P.chi_eq} by {', '.join(values)}, and bc unaided with each cut setting"
        for cuts in SETTINGS:
            unaided = minimize_colors(
                P.graph,
                cuts=cuts,
                families=self._families,
                seed=seed,
                heuristics=False,
                on_cut=self._collect,
            )
            values[f"bc unaided with cuts {cuts}"] = _finished(unaided).chi_eq
        faults += [f"{name} gives {value}" for name, value in values.items() if value != P.chi_eq]
        for name, k, colors in decisions(self.graph):
            if not self._is_right(k, colors):
                faults.append(f"{name} is wrong about k = {k}")
        return summary + "; each exact search decides each k"

    def _is_right(self, k: int, colors: list[int] | None) -> bool:
        """Tell whether a search has rightly refuted k, or has found an equitable k-coloring."""
        if k in self.P.infeasible_k:
            return colors is None
        if colors is None:
            return False
        coloring = self.graph.labelled(colors)
        return color_count(coloring) == k and not coloring_fault(self.P.graph, coloring)

    @cached_property
    def _hull(self) -> Hull | None:
        if self.P.n > _MAX_HULL_VERTICES:
            return None
        hull = compute_hull(self.P)
        poll()
        return hull if hull.complete else None

    def objectives(self, faults: list[str]) -> str:
        for _ in range(self._objectives):
            objective = self._random_objective()
            exact = self._hull.maximize(objective) if self._hull else self.P.maximize(objective)[0]
            for cuts in SETTINGS:
                found = maximize(
                    self.P, objective, cuts=cuts, seed=self._seed, on_cut=self._collect
                )
                if not _finished(found).value == found.bound == exact:
                    faults.append(
                        f"bc with cuts {cuts} gives {found.value}, not {exact}, for {objective}"
                    )
            self.objectives_done += 1
        source = f"an LP over {self._hull.facet_count:,} facets" if self._hull else "the scan"
        return (
            f"{self._objectives} random ones, by bc with each cut setting and exactly by {source}"
        )

    def _random_objective(self) -> Expression:
        """Draw an objective. Half of them reward a few colors alike, to make the LP fractional."""
        P, draw = self.P, self._random.randint
        rewarded, bonus = draw(1, P.n), draw(0, 1) * 10
        return P.sum(
            (draw(-9, 9) + bonus * (j <= rewarded)) * P.x[v, j]
            for v in P.vertices
            for j in P.colors
        ) + P.sum((draw(-9, 9) - bonus) * P.w[j] for j in P.colors)

    def cuts(self, faults: list[str]) -> str:
        P = self.P
        from_runs = len(self._cuts)
        separator = Separator(self._ordered, "all", self._families, self._collect)
        separate_representatives = RepresentativeCuts(self._representatives, self._collect)
        for _ in range(_RANDOM_POINTS):
            separate_representatives(self._random_representatives_point())
            separator.fewest = self._random.choice((1, P.chi_eq))
            separator(self._random_point(self._ordered), thorough=True)
        for family in unproved(self._families):  # Separation may never come upon the invalid one.
            for instance in list_instances(P, family):
                self._note(cut_name(family), instance.inequality)
        for cut in self._cuts.values():
            poll()
            self.cuts_done[cut.family] += 1
            if coloring := self._violator(cut):
                colors = " ".join(f"{v}:{j}" for v, j in coloring.items())
                faults.append(
                    f"the {cut.family} cut {cut.inequality} fails on the coloring {colors}"
                )
        yours = " and your families" if self._families else ""
        return (
            f"{len(self._cuts):,} distinct ones checked exactly: {from_runs:,} from those runs, "
            f"the rest from {_RANDOM_POINTS} random points{yours}"
        )

    @cached_property
    def _ordered_points(self) -> NDArray[np.uint8]:
        """One coloring for each partition, as the comparison of the model has confirmed."""
        return integer_points(self._ordered)

    def _violator(self, cut: _Claimed) -> Coloring | None:
        """Find a coloring that a cut removes, although it should keep it."""
        inequality = cut.inequality
        if cut.family == SYMMETRY:
            columns, coefficients, constant = self._ordered.row(inequality.excess)
            points = self._ordered_points
            removed = points[points[:, columns] @ coefficients + constant > 0]
            return self._ordered.coloring(removed[0].astype(float)) if len(removed) else None
        P = self.P if inequality.variables.matches(self.P.variables) else self._representatives
        largest, coloring = P.maximize(inequality.excess)
        return coloring if largest > 0 else None

    def _random_point(self, program: AssignmentProgram) -> Floats:
        """Draw a point at which each vertex spreads one unit over the first few colors."""
        generator = np.random.default_rng(self._random.getrandbits(64))
        values = np.zeros(program.width)
        x, w = program.split(values)
        used = int(generator.integers(1, self.P.n + 1))
        x[:, :used] = generator.dirichlet(np.full(used, generator.choice([0.3, 3])), self.P.n)
        w[:used] = np.minimum(1, np.sort(generator.uniform(0, 2, used))[::-1])
        return values

    def _random_representatives_point(self) -> Floats:
        """Draw a point with r_uu = 1 and other values near one half, which violates odd holes."""
        generator = np.random.default_rng(self._random.getrandbits(64))
        values = generator.uniform(
            0.4, generator.choice([0.5, 0.8]), self._representatives.variables.count
        )
        is_own = RepresentativesProgram(
            self._representatives, 1, 1
        ).color_count()  # 1 at each r_uu.
        return np.maximum(values, is_own)

    def _collect(self, cut: Cut) -> None:
        self._note(cut.family, cut.inequality)

    def _note(self, family: str, inequality: Inequality) -> None:
        self._cuts.setdefault((family, *inequality.vector()), _Claimed(family, inequality))


Result = TypeVar("Result", bound=Solution | Maximum)


def _finished(result: Result) -> Result:
    """Pass on a complete result. A solver's partial one is raised as Ctrl-C or the time limit."""
    if result.interrupted:
        raise KeyboardInterrupt
    if result.status == "limit":
        poll()
    return result
