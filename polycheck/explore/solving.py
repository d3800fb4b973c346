"""The function `solve`, which checks its arguments and hands them to the chosen method.

Branch-and-cut is imported only when it is chosen, so the default solver does not load SCIP.
"""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Literal

import networkx as nx

from polycheck.solver.auto import solve_auto
from polycheck.solver.run import checked_seed
from polycheck.solver.solution import Solution
from polycheck.support.errors import InputError, excerpt
from polycheck.support.threads import job_count

if TYPE_CHECKING:
    from polycheck.families.family import Family


def solve(
    graph: nx.Graph,
    *,
    k: int | None = None,
    method: Literal["auto", "bc", "representatives"] = "auto",
    cuts: Literal["all", "classic", "none"] = "all",
    families: Iterable["str | Path | Family"] = (),
    jobs: int | None = None,
    seed: int = 0,
    on_bounds: Callable[[int, int], None] | None = None,
) -> Solution:
    """Compute χ_eq, or with ``k`` decide whether exactly k colors are possible.

    There are three methods:

    - ``"auto"`` is the fastest, and every step of its proof is in integers. It uses ``jobs`` cores,
      by default all.
    - ``"bc"`` is the paper's branch-and-cut, on one core. It alone takes ``cuts``, which chooses
      the paper's families to separate, and ``families``, which adds further ones.
    - ``"representatives"`` is a branch-and-cut on the formulation by representatives.

    ``on_bounds(lower, upper)`` is called as the bounds improve. At a :func:`~polycheck.time_limit`
    or Ctrl-C, nothing is raised, and the result has the best coloring and both bounds.

    >>> solve(nx.petersen_graph())
    χ_eq = 3
    >>> solve(nx.complete_bipartite_graph(7, 7), k=3)
    no equitable 3-coloring exists
    """
    if k is not None and (not isinstance(k, int) or k < 1):
        raise InputError(f"the number of colors must be an integer from 1 up, not {excerpt(k)}")
    seed = checked_seed(seed)
    if cuts not in ("all", "classic", "none"):
        raise InputError(f"unknown cuts {excerpt(cuts)}; choose all, classic or none")
    if method == "auto":
        return solve_auto(graph, k=k, jobs=job_count(jobs), seed=seed, on_bounds=on_bounds)
    if method not in ("bc", "representatives"):
        raise InputError(f"unknown method {excerpt(method)}; choose auto, bc or representatives")

    from polycheck.branch_and_cut import minimize_colors
    from polycheck.families.loading import load_families

    if method == "representatives":
        return minimize_colors(graph, cuts=method, seed=seed, on_bounds=on_bounds, k=k)
    return minimize_colors(
        graph, cuts=cuts, families=load_families(families), seed=seed, on_bounds=on_bounds, k=k
    )
