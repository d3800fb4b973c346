"""Facets and linear programs by cddlib, in exact arithmetic."""

import contextlib
import json
import math
import os
import subprocess
import sys
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path

import cdd
from flint import fmpz_mat

from polycheck.inequalities.linear import exact
from polycheck.inequalities.notation import Number
from polycheck.support.algebra import Rows, Vector
from polycheck.support.errors import InputError, LimitError
from polycheck.support.limits import poll

_BATCH = 40  # The most violated rows that are added to a linear program in one round.


def facets(points: Rows) -> list[Vector]:
    """Return the facets a, with a · p >= 0, of points p that start with 1 and span their space.

    cddlib cannot be interrupted, so it runs in a process of its own, which a time limit can kill.

    >>> sorted(facets([[1, 0], [1, 2**70]]))
    [[0, 1], [1180591620717411303424, -1]]
    """
    command = [sys.executable, "-P", Path(__file__).with_name("cdd_process.py"), str(os.getpid())]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen(command, text=True, **pipes) as process:  # type: ignore[call-overload]
        try:
            # The process reads all before it writes anything, so this cannot block for long.
            with contextlib.suppress(BrokenPipeError):
                print(json.dumps(points), file=process.stdin, flush=True)
            answer, complaint = _wait(process)
        finally:
            process.kill()
    if process.returncode:
        cause = complaint.strip().rpartition("\n")[2] or "it was killed, perhaps for lack of memory"
        raise LimitError(f"cddlib did not finish: {cause}")
    return list(json.loads(answer))


def _wait(process: subprocess.Popen[str]) -> tuple[str, str]:
    """Return the standard output and error of a process once it ends, under the time limit."""
    while True:
        poll()
        with contextlib.suppress(subprocess.TimeoutExpired):
            return process.communicate(timeout=0.05)


class LinearProgram:
    """A polyhedron to maximize over, which may have very many inequalities.

    It consists of the points y with ``row · (y, 1) <= 0`` for each row, and ``= 0`` for each
    equation. cddlib gets the simplest rows first, and then those that its optimum violates, so each
    call to it is short.

    >>> LinearProgram([[-1, 0, 0], [0, -1, 0], [2, 3, -1]]).maximize([1, 1, 0])
    (Fraction(1, 2), [Fraction(1, 2), 0])
    """

    def __init__(self, rows: Rows, equations: Rows = ()) -> None:
        self._rows = sorted(rows, key=lambda row: sum(map(abs, row)))
        self._matrix = fmpz_mat(list(map(list, self._rows)))
        self._equations = equations

    def maximize(self, objective: Sequence[Number]) -> tuple[Number, list[Number]]:
        """Return the maximum of ``objective · (y, 1)``, and a point that attains it."""
        active = set(range(min(2 * _BATCH, len(self._rows))))
        while True:
            poll()
            program = self._solve(objective, [self._rows[i] for i in sorted(active)])
            if program.status == cdd.LPStatusType.OPTIMAL:
                point = list(map(exact, program.primal_solution))
                if not (violated := self._most_violated(point)):
                    return exact(program.obj_value), point
                active.update(violated)
            elif len(active) < len(self._rows):  # The active rows may be too few to bound it.
                active.update(range(min(2 * len(active), len(self._rows))))
            else:
                raise InputError("the linear program is infeasible or unbounded")

    def _solve(self, objective: Sequence[Number], rows: Rows) -> cdd.LinProg:
        def in_cdd_form(row: Sequence[Number]) -> list[Number]:
            return [-row[-1], *(-entry for entry in row[:-1])]

        trivial = [1] + [0] * (len(objective) - 1)  # This says 1 >= 0. cddlib needs some row.
        matrix = cdd.Matrix([trivial, *map(in_cdd_form, rows)], number_type="fraction")
        if self._equations:
            matrix.extend(list(map(in_cdd_form, self._equations)), linear=True)
        matrix.obj_type = cdd.LPObjType.MAX
        matrix.obj_func = [objective[-1], *objective[:-1]]
        program = cdd.LinProg(matrix)
        program.solve()
        return program

    def _most_violated(self, point: Sequence[Number]) -> list[int]:
        if not self._rows:
            return []
        scale = math.lcm(*(Fraction(entry).denominator for entry in point))
        column = fmpz_mat([[int(entry * scale)] for entry in (*point, 1)])
        excess = (self._matrix * column).entries()
        violated = [i for i, entry in enumerate(excess) if entry > 0]
        return sorted(violated, key=lambda i: -excess[i])[:_BATCH]
