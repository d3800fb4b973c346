"""The equitable chromatic number by branch-and-cut."""

import math
import time
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

import networkx as nx

from polycheck.branch_and_cut.color_search import ColorSearch
from polycheck.branch_and_cut.formulation import (
    AssignmentProgram,
    clique_first,
    require_columns_fit,
)
from polycheck.branch_and_cut.representatives import (
    programs_by_class_size,
    representatives_polytope,
)
from polycheck.branch_and_cut.representatives_cuts import RepresentativeCuts
from polycheck.branch_and_cut.rows import Cut
from polycheck.branch_and_cut.search import ScipSearch
from polycheck.branch_and_cut.separation import Separator, require_setting
from polycheck.branch_and_cut.stopping import run_stoppably
from polycheck.families.family import Family
from polycheck.polytope.polytope import Polytope
from polycheck.polytope.variant import Variant
from polycheck.solver.bounds import large_clique, lower_bound
from polycheck.solver.coloring import Coloring, color_count
from polycheck.solver.heuristics import good_coloring, tabu_coloring
from polycheck.solver.run import SolverRun
from polycheck.solver.solution import Solution
from polycheck.support.errors import InputError, LimitError, TimeLimitError
from polycheck.support.limits import poll

REPRESENTATIVES = "representatives"

_TABU_WORK = 50_000_000


def minimize_colors(
    graph: nx.Graph,
    *,
    cuts: str = "all",
    families: Iterable[Family] = (),
    seed: int = 0,
    on_bounds: Callable[[int, int], None] | None = None,
    k: int | None = None,
    heuristics: bool = True,
    on_cut: Callable[[Cut], None] | None = None,
) -> Solution:
    """Compute χ_eq, or with ``k`` decide whether exactly k colors are possible.

    ``cuts`` is ``all`` (the paper's BC⁺), ``classic`` (its BC), ``none`` (plain SCIP) or
    ``representatives`` (that formulation, with its own cuts). ``families`` adds cuts to the first
    three. Those of a user's family are proved valid one by one.

    Without ``heuristics`` the search starts from the bounds 1 and n, and has all the work to do.
    At a limit or Ctrl-C, the result has the best coloring and both bounds.

    >>> minimize_colors(nx.mycielski_graph(4))
    χ_eq = 4
    """
    families = list(families)
    _require_cuts(cuts, families)
    run = _BranchAndCutRun(graph, cuts, k, seed, on_bounds, on_cut)
    try:
        run_stoppably(lambda: run.start(heuristics=heuristics))
        run.finish(families)
    except KeyboardInterrupt:
        return run.solution(interrupted=True)
    except TimeLimitError:
        pass
    except LimitError as error:
        run.notes.append(str(error))
    return run.solution(interrupted=False)


def _require_cuts(cuts: str, families: list[Family]) -> None:
    if cuts != REPRESENTATIVES:
        require_setting(cuts)
    for family in families:
        if cuts == REPRESENTATIVES:
            raise InputError(f"the representatives model takes no further cuts; drop {family.name}")
        if not family.suits(Variant()):
            raise InputError(f"family {family.name} is not one of the polytope in x and w")


class _BranchAndCutRun(SolverRun):
    """The starting bounds, and the runs of SCIP that close the gap between them."""

    def __init__(
        self,
        graph: nx.Graph,
        cuts: str,
        k: int | None,
        seed: int,
        on_bounds: Callable[[int, int], None] | None,
        on_cut: Callable[[Cut], None] | None,
    ) -> None:
        self.started = time.process_time()
        super().__init__(graph, k)
        self.cuts, self.seed = cuts, seed
        self.on_bounds, self.on_cut = on_bounds, on_cut
        self.clique: list[int] = []
        self.searches: list[ScipSearch] = []
        self.counts: Counter[str] = Counter()
        self.notes: list[str] = []

    def start(self, *, heuristics: bool) -> None:
        """Find a large clique and, with ``heuristics``, the starting bounds."""
        graph = self.indexed
        self.clique = large_clique(graph)
        if not heuristics:
            return
        self._improve(lower=lower_bound(graph, self.clique))
        if not self.open:
            return
        if self.k is None:
            self._improve(coloring=good_coloring(graph, self.lower, seed=self.seed))
        else:
            self._improve(coloring=tabu_coloring(graph, self.k, seed=self.seed, work=_TABU_WORK))

    def finish(self, families: list[Family]) -> None:
        """Search the numbers of colors that the starting bounds leave open."""
        if not self.open:
            if names := ", ".join(family.name for family in families):
                self.notes.append(
                    f"{names} added no cut: the starting bounds left no search to do."
                )
            return
        poll()
        if self.cuts == REPRESENTATIVES:
            self._search_representatives()
        else:
            self._search_assignments(families)

    def _search_assignments(self, families: list[Family]) -> None:
        require_columns_fit(self.indexed.n, self.open[-1])
        P, is_plain_scip = Polytope(self.graph, jobs=1), self.cuts == "none"
        order = clique_first(self.indexed, self.clique)
        program = AssignmentProgram(
            P, self.indexed, self.open[0], self.open[-1], order, clique_rows=not is_plain_scip
        )
        program.require_rows_fit()
        separator = Separator(program, self.cuts, families, self.on_cut, self.seed)
        self.counts = separator.counts

        def on_progress(search: ScipSearch) -> None:
            bound = self._advance(search, program.fewest, program.most)
            separator.fewest = min(bound, program.most)

        if is_plain_scip:
            costs = program.color_count()
            search = ScipSearch(
                program,
                costs,
                separator,
                seed=self.seed,
                settings=None,
                on_progress=on_progress,
            )
        else:
            search = ColorSearch(program, separator, seed=self.seed, on_progress=on_progress)
        self.searches.append(search)
        try:
            search.run()
        finally:
            self.notes += separator.remarks()

    def _search_representatives(self) -> None:
        P = representatives_polytope(self.graph, self.indexed, self.clique)
        separator = RepresentativeCuts(P, self.on_cut)
        self.counts = separator.counts
        for program in programs_by_class_size(P, self.open):
            if not self.open:
                break
            on_progress = partial(self._advance, fewest=program.fewest, most=program.most)
            costs = program.color_count()
            search = ScipSearch(program, costs, separator, seed=self.seed, on_progress=on_progress)
            self.searches.append(search)
            search.run()

    def _advance(self, search: ScipSearch, fewest: int, most: int) -> int:
        """Take what a search over these numbers of colors has found, and return its bound."""
        bound = int(min(max(search.bound, fewest), most + 1))
        # A search on a single k says nothing about the smaller numbers of colors.
        self._improve(lower=bound if self.k is None else 0, coloring=search.coloring)
        self.is_k_refuted = self.k is not None and bound > self.k
        return bound

    def _improve(self, *, lower: int = 0, coloring: Coloring | None = None) -> None:
        before = self.lower, self.upper
        if coloring and color_count(coloring) < self.upper:
            self.keep(self.indexed.labelled([coloring[v] for v in self.graph]))
        self.lower = max(self.lower, lower)
        if self.on_bounds and (self.lower, self.upper) != before:
            self.on_bounds(self.lower, self.upper)

    def _root_bound(self) -> float | None:
        """Return the root bound of the first search whose root was not infeasible."""
        if self.k or not self.searches:
            return None
        roots = (search.root_bound for search in self.searches if search.root_bound != math.inf)
        root = next(roots, self.lower)
        return None if root is None else float(min(root, self.upper))

    def solution(self, *, interrupted: bool) -> Solution:
        solution = super().solution(interrupted=interrupted)
        return replace(
            solution,
            status="limit" if interrupted else solution.status,
            nodes=sum(search.nodes for search in self.searches),
            lps=sum(search.lps for search in self.searches),
            seconds=time.process_time() - self.started,
            cuts=dict(self.counts.most_common()),
            root_bound=self._root_bound(),
            notes=tuple(self.notes),
        )
