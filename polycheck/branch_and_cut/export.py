"""The integer program as a file for other solvers."""

from pathlib import Path
from typing import NamedTuple

import networkx as nx

from polycheck.branch_and_cut.formulation import (
    AssignmentProgram,
    clique_first,
    require_columns_fit,
)
from polycheck.branch_and_cut.program_files import NamedProgram
from polycheck.inequalities.notation import labels_fit_names
from polycheck.polytope.polytope import Polytope
from polycheck.solver.bounds import large_clique, lower_bound
from polycheck.solver.coloring import color_count
from polycheck.solver.heuristics import good_coloring
from polycheck.solver.indexed import IndexedGraph
from polycheck.support.errors import InputError
from polycheck.support.limits import poll
from polycheck.support.writing import require_writable, write_lines


class Exported(NamedTuple):
    """The size of a written model, and whether its names hold labels or positions from 1."""

    colors: int
    variables: int
    rows: int
    uses_labels: bool


def export_model(graph: nx.Graph, path: Path, *, full: bool = False, seed: int = 0) -> Exported:
    """Write a program whose minimum is χ_eq, as LP or MPS by the suffix, in ``x_v_j`` and ``w_j``.

    It has the colors that a heuristic needs, w_j = 1 up to a lower bound, and the first symmetry
    family. ``full`` has all n colors and fixes nothing: its solutions are all the colorings.
    """
    if path.suffix.lower() not in (".lp", ".mps"):
        raise InputError(f"{path}: the name must end in .lp or .mps")
    require_writable(path)
    program = _program(graph, full=full, seed=seed)
    program.require_rows_fit()
    labels = [str(v) for v in graph]
    if not (uses_labels := labels_fit_names(labels)):
        labels = [str(position) for position in range(1, len(graph) + 1)]
    stems = [*(f"x_{label}" for label in labels), "w"]
    names = [f"{stem}_{j}" for stem in stems for j in range(1, program.most + 1)]
    named = NamedProgram.of(program, program.color_count(), names)
    write_lines(path, named.lp_lines() if path.suffix.lower() == ".lp" else named.mps_lines())
    return Exported(program.most, len(names), len(named.rows), uses_labels)


def _program(graph: nx.Graph, *, full: bool, seed: int) -> AssignmentProgram:
    n = len(graph)
    require_columns_fit(n, n if full else 1)
    P, indexed = Polytope(graph), IndexedGraph(graph)
    if full:
        return AssignmentProgram(P, indexed, 1, n)
    clique = large_clique(indexed)
    fewest = lower_bound(indexed, clique)
    most = color_count(good_coloring(indexed, fewest, seed=seed))
    poll()
    require_columns_fit(n, most)
    return AssignmentProgram(P, indexed, fewest, most, clique_first(indexed, clique))
