"""Checking that the integer programs have exactly the solutions that they should."""

import numpy as np
from numpy.typing import NDArray

from polycheck.branch_and_cut.formulation import AssignmentProgram, clique_first
from polycheck.branch_and_cut.integer_points import integer_points
from polycheck.branch_and_cut.representatives import models, representatives_polytope
from polycheck.polytope.polytope import Polytope
from polycheck.solver.bounds import large_clique
from polycheck.solver.indexed import IndexedGraph
from polycheck.solver.solution import coloring_fault
from polycheck.support.limits import poll


def compare_models(P: Polytope, listable: bool, faults: list[str]) -> str:
    """Append each disagreement to ``faults``, and return a summary.

    Unless the colorings are ``listable``, only the models with one point a partition are tried.
    """
    graph = IndexedGraph(P.graph)
    clique = large_clique(graph)
    for clique_rows, rows in ((False, "edge rows"), (True, "clique rows")):
        if listable:
            points = integer_points(AssignmentProgram(P, graph, 1, P.n, clique_rows=clique_rows))
            if set(map(bytes, points)) != set(map(bytes, P.points())):
                faults.append(f"with {rows}, the integer points are not the colorings")
        ordered = AssignmentProgram(P, graph, 1, P.n, clique_first(graph, clique), clique_rows)
        if not _one_for_each_partition(ordered, integer_points(ordered)):
            faults.append(f"with {rows}, symmetry breaking does not keep each partition once")
    rival = representatives_polytope(P.graph, graph, clique)
    found = [bytes(point) for model in models(rival, P.colors) for point in integer_points(model)]
    if sorted(found) != sorted(map(bytes, rival.points())):
        faults.append("the representatives model does not have each partition once")
    broken = (
        f"symmetry breaking keeps one for each of the {P.partition_count:,} partitions, "
        "as do representatives"
    )
    if listable:
        return f"its integer points are the {P.coloring_count:,} colorings, and {broken}"
    return f"of its integer points, too many to list, {broken}"


def _one_for_each_partition(formulation: AssignmentProgram, points: NDArray[np.uint8]) -> bool:
    P, partitions = formulation.P, set()
    for point in points:
        poll()
        coloring = formulation.coloring(point.astype(float))
        colors = list(coloring.values())
        if coloring_fault(P.graph, coloring) or P.variables.point(colors) != [*point, 1]:
            return False
        partitions.add(tuple(formulation.graph.labelled(colors).values()))
    return len(points) == len(partitions) == P.partition_count
