"""Checking the integer programs, the solvers and the cuts against a small graph's exact polytope.

`comparisons` makes the four comparisons of the command `crosscheck`. For the first, `programs`
lists the solutions of the integer programs. For the second, `searches` runs each exact search of
the default solver on its own.
"""

from polycheck.explore.crosscheck.comparisons import Crosscheck, crosscheck

__all__ = ["Crosscheck", "crosscheck"]
