"""The 0/1 solutions of a small formulation, from its rows alone: no solver, and no graph."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from polycheck.branch_and_cut.formulation import AssignmentProgram
from polycheck.branch_and_cut.rows import ColumnForm, Floats, IntegerProgram
from polycheck.support.limits import poll

_BATCH = 8_192


def integer_points(formulation: IntegerProgram) -> NDArray[np.uint8]:
    """List every solution, a row each. With an order, the symmetry cuts count as rows too.

    The columns are fixed one at a time, any w first. A partial solution is dropped when some row is
    violated whatever the other columns are. All values are small integers, so floats are exact.
    """
    columns, further = np.arange(formulation.width), []
    if isinstance(formulation, AssignmentProgram):
        columns, further = np.roll(columns, formulation.most), _symmetry_rows(formulation)
    matrix, constants = _rows(formulation, further)
    lower, upper = formulation.bounds()
    found = [np.zeros((0, formulation.width), np.uint8)]
    stack = [(0, np.zeros((1, formulation.width), np.uint8))]
    while stack:
        poll()
        depth, points = stack.pop()
        if depth == len(columns):
            found.append(points)
            continue
        column, touched = columns[depth], matrix[:, columns[depth]] != 0
        values = np.arange(lower[column], upper[column] + 1)
        points = np.repeat(points, len(values), axis=0)
        points[:, column] = np.tile(values, len(points) // len(values))
        rows = matrix[touched]
        least = constants[touched] + np.minimum(rows[:, columns[depth + 1 :]], 0).sum(axis=1)
        points = points[(points @ rows.T + least <= 0).all(axis=1)]
        stack += [(depth + 1, points[i : i + _BATCH]) for i in range(0, len(points), _BATCH)]
    return np.concatenate(found)


def _symmetry_rows(formulation: AssignmentProgram) -> list[ColumnForm]:
    count = len(formulation.order)
    pairs = [(v, j) for j in range(2, formulation.most + 1) for v in range(j, count + 1)]
    return [formulation.row(formulation.symmetry_row(v, j).excess) for v, j in pairs]


def _rows(formulation: IntegerProgram, further: Sequence[ColumnForm]) -> tuple[Floats, Floats]:
    """Write the rows as the system ``matrix @ point + constants <= 0``."""
    rows = list(further)
    for row, is_equation in formulation.constraints():
        rows.append(row)
        if is_equation:
            rows.append(ColumnForm(row.columns, [-c for c in row.coefficients], -row.constant))
    matrix = np.zeros((len(rows), formulation.width))
    for line, row in zip(matrix, rows, strict=True):
        line[row.columns] = row.coefficients
    return matrix, np.array([row.constant for row in rows])
