"""Helpers for SCIP's floating-point linear programs, which ``discovery`` and ``strength`` use."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray
from pyscipopt import LP

from polycheck.support.limits import poll


def add_row(
    program: LP,
    terms: Iterable[tuple[int, float]],
    *,
    least: float | None = None,
    most: float | None = None,
) -> None:
    """Add the row ``least <= sum of the terms <= most``. A term is a column and its coefficient."""
    program.addRow(
        list(terms),
        -program.infinity() if least is None else least,
        program.infinity() if most is None else most,
    )


def optimal_point(program: LP, *, dual: bool = True) -> NDArray[np.float64] | None:
    """Run the dual or the primal simplex method. Return an optimum, or None if it found none."""
    poll()
    try:
        program.solve(dual=dual)
    except Exception:  # PySCIPOpt reports numerical trouble as a bare Exception.
        return None
    return np.array(program.getPrimal()) if program.isOptimal() else None
