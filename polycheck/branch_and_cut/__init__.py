"""The paper's branch-and-cut, on SCIP. Colorings are checked exactly, but bounds rest on floats.

docs/branch-and-cut.md describes the method. Begin with `colors`, which minimizes the number of
colors, or with `objective`, which maximizes any linear form. Each puts three things together:

- An integer program. `formulation` has the paper's and `representatives` another, and both
  consist of the floating-point `rows`.
- A source of cuts. `separation` runs each round. It takes the paper's families from the searches
  of `candidates`, whose parameters `hypotheses` checks. It takes other families from `user_cuts`,
  which proves each cut valid, and uses `variation` for a family without a separator.
  `representatives_cuts` serves the other program.
- A run of SCIP, in `search`. `scip_model` sets it up, and `stopping` ends it on time. For the
  paper's algorithm, `color_search` adds a heuristic and the rule of `branching`.

`experiment`, `export` and `validity` are the commands `table`, `export` and `check --method bc`.
"""

from polycheck.branch_and_cut.colors import minimize_colors
from polycheck.branch_and_cut.objective import Maximum, maximize

__all__ = ["Maximum", "maximize", "minimize_colors"]
