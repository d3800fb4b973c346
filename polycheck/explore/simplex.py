"""Running a floating-point linear program."""

from pyscipopt import LP

from polycheck.support.limits import poll


def solved(program: LP, dual: bool = True) -> bool:
    """Run the dual or the primal simplex method, and say whether it reached an optimum."""
    poll()
    try:
        program.solve(dual=dual)
    except Exception:  # PySCIPOpt reports numerical trouble as a bare Exception.
        return False
    return bool(program.isOptimal())
