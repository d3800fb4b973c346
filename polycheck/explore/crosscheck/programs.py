"""Checking that the integer programs of branch-and-cut have just the solutions that they should."""

import sys
from collections.abc import Iterator
from fractions import Fraction

from polycheck.branch_and_cut.formulation import AssignmentProgram, clique_first
from polycheck.branch_and_cut.representatives import (
    programs_by_class_size,
    representatives_polytope,
)
from polycheck.branch_and_cut.rows import ColumnForm, IntegerProgram, ProgramRow
from polycheck.inequalities.linear import Expression, exact
from polycheck.inequalities.variables import NamedVariables
from polycheck.models.model import Points, Row
from polycheck.models.solutions import solutions
from polycheck.polytope.polytope import Polytope
from polycheck.solver.bounds import large_clique
from polycheck.solver.coloring import coloring_fault, numbered_by_first_use
from polycheck.solver.indexed import IndexedGraph
from polycheck.support.limits import poll


def compare_programs(P: Polytope, faults: list[str], *, is_listable: bool) -> str:
    """Append each disagreement to ``faults``, and return a summary of what was compared.

    If the colorings are too many to list, only the programs with one point for each partition are
    tried.
    """
    graph = IndexedGraph(P.graph)
    clique = large_clique(graph)
    for clique_rows, rows in ((False, "edge rows"), (True, "clique rows")):
        if is_listable:
            points = integer_points(AssignmentProgram(P, graph, 1, P.n, clique_rows=clique_rows))
            if set(map(bytes, points)) != set(map(bytes, P.points())):
                faults.append(f"with {rows}, the integer points are not the colorings")
        ordered = AssignmentProgram(P, graph, 1, P.n, clique_first(graph, clique), clique_rows)
        if not _has_each_partition_once(ordered):
            faults.append(f"with {rows}, symmetry breaking does not keep each partition once")
    by_representatives = representatives_polytope(P.graph, graph, clique)
    programs = programs_by_class_size(by_representatives, P.colors)
    found = [bytes(point) for program in programs for point in integer_points(program)]
    if sorted(found) != sorted(map(bytes, by_representatives.points())):
        faults.append("the representatives model does not have each partition once")
    of_partitions = (
        f"symmetry breaking keeps one for each of the {P.partition_count:,} partitions, "
        "as do representatives"
    )
    if is_listable:
        return f"its integer points are the {P.coloring_count:,} colorings, and {of_partitions}"
    return f"of its integer points, too many to list, {of_partitions}"


def _has_each_partition_once(program: AssignmentProgram) -> bool:
    P, points, partitions = program.P, integer_points(program), set()
    for point in points:
        poll()
        coloring = program.coloring(point.astype(float))
        colors = list(coloring.values())
        if coloring_fault(P.graph, coloring) or P.variables.point(colors) != [*point, 1]:
            return False
        partitions.add(tuple(numbered_by_first_use(colors)))
    return len(points) == len(partitions) == P.partition_count


def integer_points(program: IntegerProgram) -> Points:
    """List a program's 0/1 solutions from its rows alone, with no solver and no look at the graph.

    If the program breaks symmetry, its symmetry cuts count as rows too.
    """
    variables, rows = NamedVariables(program.width), []
    for (columns, coefficients, constant), is_equation in _all_rows(program):
        terms = {i: exact(Fraction(c)) for i, c in zip(columns, coefficients, strict=True)}
        form = Expression(variables, terms) + Fraction(constant)
        rows.append(Row("", form == 0 if is_equation else form <= 0))
    return solutions(program.width, rows, limit=sys.maxsize)


def _all_rows(program: IntegerProgram) -> Iterator[ProgramRow]:
    yield from program.constraints()
    for column, (lower, upper) in enumerate(zip(*program.bounds(), strict=True)):
        if lower == upper:
            yield ProgramRow(ColumnForm([column], [1], -lower), is_equation=True)
    if isinstance(program, AssignmentProgram):
        for j in range(2, program.most + 1):
            for v in range(j, len(program.order) + 1):
                yield ProgramRow(program.row(program.symmetry_row(v, j).excess), is_equation=False)
