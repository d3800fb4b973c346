"""The branching rule. The paper says that it has one but does not describe it, so this is ours.

Renaming the colors, or exchanging two twins (vertices with the same neighbors), turns a coloring
into one that is as good. Of each set of such colorings, the search keeps the one whose list of
colors, in the program's order of the vertices, is lexicographically least. That coloring meets
the paper's symmetry inequalities, and of two twins it gives the earlier one no higher color. A rule
that skipped a child merely because it resembles another would be unsound beside the symmetry cuts,
since they may remove the colorings of that other child.
"""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from polycheck.branch_and_cut.formulation import AssignmentProgram
from polycheck.branch_and_cut.rows import Floats

_Marks: TypeAlias = NDArray[np.bool_]


class Branch(NamedTuple):
    """A child of a node, given by the columns that it fixes to 1 and to 0."""

    ones: list[int]
    zeros: list[int]


def branches(
    program: AssignmentProgram, values: Floats, lower: Floats, upper: Floats
) -> list[Branch]:
    """List the children of a node, in the order in which they are to be searched.

    ``values`` is the solution of the node's LP, and ``lower`` and ``upper`` are its bounds, which
    must leave some column open. The number of colors is settled first, fewest first. After that, a
    vertex gets one child for each color that it can take. No children means no coloring to keep.
    """
    most = program.most
    for column in range(program.width - most, program.width):  # These are the w[j].
        if lower[column] < upper[column]:
            return [Branch([], [column]), Branch([column], [])]
    x, _ = program.split(values)
    fixed, used = program.split(lower > 0.5)
    allowed = _in_order_of_first_use(program, program.split(upper > 0.5)[0])
    v = _next_in_order(program, fixed, used.sum())
    if v is None:
        v = _most_constrained(program, x, fixed, allowed)
    earlier, later = _twins(program, v)
    children = []
    for j in sorted(np.flatnonzero(allowed[v]).tolist(), key=lambda j: -x[v, j]):
        zeros = [u * most + i for u in earlier for i in range(j + 1, most)]
        zeros += [u * most + i for u in later for i in range(j)]
        if not lower[zeros].any():
            children.append(Branch([v * most + j], [column for column in zeros if upper[column]]))
    return children


def _in_order_of_first_use(program: AssignmentProgram, allowed: _Marks) -> _Marks:
    """Deny color j to each vertex that has no earlier vertex which can take color j - 1."""
    order = list(program.order)
    ranked = allowed[order]
    ranked[0, 1:] = False
    for j in range(1, program.most):
        ranked[1:, j] &= np.logical_or.accumulate(ranked[:-1, j - 1])
    return ranked[np.argsort(order)]


def _next_in_order(program: AssignmentProgram, fixed: _Marks, colors: int) -> int | None:
    """Return the first uncolored vertex, if the vertices before it leave two colors unused.

    Of the unused colors it can take only the lowest, while a later vertex needs a child for each.
    """
    ranked = fixed[list(program.order)]
    first = int(ranked.any(axis=1).argmin())
    return program.order[first] if colors - ranked[:first].any(axis=0).sum() >= 2 else None


def _most_constrained(program: AssignmentProgram, x: Floats, fixed: _Marks, allowed: _Marks) -> int:
    """Choose an uncolored vertex with few colors left, which its neighbors hold much of in the LP.

    The more of a color the neighbors lose, the smaller that child's tree is expected to be.
    """
    uncolored = np.flatnonzero(~fixed.any(axis=1))
    lost = program.graph.matrix[uncolored] @ x
    tree_sizes = (allowed[uncolored] * np.exp(-lost / 2)).sum(axis=1)
    return int(uncolored[tree_sizes.argmin()])


def _twins(program: AssignmentProgram, v: int) -> tuple[list[int], list[int]]:
    """Return the twins of v that come before it in the order, and those that come after it."""
    masks = program.graph.masks
    alike = [u for u in program.order if masks[u] & ~(1 << v) == masks[v] & ~(1 << u)]
    place = alike.index(v)
    return alike[:place], alike[place + 1 :]
