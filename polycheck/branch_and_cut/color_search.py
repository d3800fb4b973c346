"""The paper's search for a coloring with few colors.

SCIP keeps the tree and solves an LP at each node. The cuts, the branching rule and the primal
heuristic are callbacks.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from pyscipopt import SCIP_RESULT, Branchrule, Model, Variable

from polycheck.branch_and_cut import scip_model
from polycheck.branch_and_cut.branching import Branch, branches
from polycheck.branch_and_cut.formulation import AssignmentProgram
from polycheck.branch_and_cut.rows import Floats, Separation
from polycheck.branch_and_cut.search import Plugin, ScipSearch
from polycheck.solver.heuristics import tabu_coloring

_HEURISTIC_PERIOD = 16  # The primal heuristic runs once in so many branchings.
_TABU_WORK = 8_000_000


class ColorSearch(ScipSearch):
    """A search that minimizes the number of colors, in a program with symmetry breaking."""

    _program: AssignmentProgram

    def __init__(
        self,
        program: AssignmentProgram,
        separate: Separation,
        *,
        seed: int,
        on_progress: Callable[[ScipSearch], None],
    ) -> None:
        super().__init__(
            program,
            program.color_count(),
            separate,
            seed=seed,
            settings=scip_model.leave_search_to_callbacks,
            on_progress=on_progress,
        )
        self._branchings = 0

    def _configure(self, model: Model) -> None:
        super()._configure(model)
        rule = _Branching(self._guarded(self._branch))
        model.includeBranchrule(
            rule, "coloring", "", priority=1_000_000, maxdepth=-1, maxbounddist=1.0
        )

    def _branch(self) -> Any:
        values = self._read(Variable.getLPSol)
        lower, upper = self._read(Variable.getLbLocal), self._read(Variable.getUbLocal)
        children = branches(self._program, values, lower, upper)
        if self._branchings % _HEURISTIC_PERIOD == 0:
            self._run_heuristic(values)
        self._branchings += 1
        for rank, child in enumerate(children):
            self._create(child, priority=-rank)
        return SCIP_RESULT.BRANCHED if children else SCIP_RESULT.CUTOFF

    def _create(self, child: Branch, priority: int) -> None:
        model = self._model
        node = model.createChild(priority, model.getLocalEstimate())
        for column in child.ones:
            model.chgVarLbNode(node, self._columns[column], 1)
        for column in child.zeros:
            model.chgVarUbNode(node, self._columns[column], 0)

    def _run_heuristic(self, values: Floats) -> None:
        """Seek a coloring with one color fewer than the best, or in turn with the LP's number."""
        model, program = self._model, self._program
        fewest = round(program.split(values)[1].sum())
        most = int(min(self.cost - 1, program.most))
        is_odd_turn = self._branchings // _HEURISTIC_PERIOD % 2 == 1
        k = fewest if is_odd_turn else most
        seed = self._seed + model.getNTotalNodes()
        if fewest <= most and (colors := round_to_coloring(program, values, k, seed)):
            solution = model.createOrigSol()
            for variable, value in zip(self._originals, program.point(colors), strict=True):
                solution[variable] = value
            model.trySol(solution, printreason=False)


def round_to_coloring(
    program: AssignmentProgram, values: Floats, k: int, seed: int
) -> list[int] | None:
    """Seek an equitable k-coloring by a tabu search that starts from each vertex's largest x."""
    x, _ = program.split(values)
    start = np.where(x[:, :k].max(axis=1) > 0, x[:, :k].argmax(axis=1) + 1, 0)
    found = tabu_coloring(program.graph, k, start.tolist(), seed=seed, work=_TABU_WORK)
    return None if found is None else program.in_order_of_first_use(list(found.values()))


class _Branching(Plugin, Branchrule):  # type: ignore[misc]
    def branchexeclp(self, may_add_constraints: bool) -> dict[str, Any]:
        return self.callback()

    def branchexecps(self, may_add_constraints: bool) -> dict[str, Any]:
        """Leave a node whose LP could not be solved to SCIP's own rules."""
        return {"result": SCIP_RESULT.DIDNOTRUN}
