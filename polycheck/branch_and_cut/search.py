"""One run of SCIP, with its callbacks, and what it has established so far."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from pyscipopt import SCIP_EVENTTYPE, SCIP_RESULT, Eventhdlr, Model, Sepa, Variable

from polycheck.branch_and_cut import scip_model
from polycheck.branch_and_cut.rows import Cut, Floats, IntegerProgram, Separation
from polycheck.branch_and_cut.stopping import free, interrupt, optimize, run_stoppably
from polycheck.solver.coloring import Coloring, color_count, verify_coloring
from polycheck.support.errors import LimitError, option
from polycheck.support.limits import poll

_TOLERANCE = 1e-4  # A bound that exceeds an integer by less is not rounded up to the next.


class ScipSearch:
    """A search that minimizes integer costs over a program. Its attributes hold whenever it stops.

    ``coloring`` is the best one found, already verified, and ``cost`` is its cost. No coloring
    costs less than ``bound``. With a ``ceiling``, the search ends at the first coloring that costs
    less than that. ``nodes`` and ``lps`` count the nodes searched and the LPs solved. If
    ``settings`` is None, SCIP keeps its defaults.
    """

    def __init__(
        self,
        program: IntegerProgram,
        costs: Floats,
        separate: Separation,
        *,
        seed: int,
        settings: Callable[[Model], None] | None = scip_model.allow_callbacks,
        ceiling: int | None = None,
        on_progress: Callable[["ScipSearch"], object] | None = None,
    ) -> None:
        self._program, self._find_cuts, self._settings = program, separate, settings
        self.coloring: Coloring | None = None
        self.cost, self.bound = math.inf, -math.inf
        self.root_bound: float | None = None
        self.nodes = self.lps = 0
        self._costs, self._seed, self._on_progress = costs, seed, on_progress
        self._ceiling = math.inf if ceiling is None else ceiling
        self._error: BaseException | None = None

    def run(self) -> None:
        """Search to the end, or raise what stopped it: a limit, Ctrl-C or a callback's error."""
        run_stoppably(self._run)

    def _run(self) -> None:
        self._model = model = scip_model.new_model(self._seed)
        try:
            self._originals = scip_model.load(model, self._program, self._costs)
            self._configure(model)
            optimize(model)
            self._conclude(model)
        finally:
            free(model)

    def _configure(self, model: Model) -> None:
        self._columns: list[Variable] = []
        if self._settings:
            self._settings(model)
        if self._find_cuts:
            self._plugin = _Separation(self._guarded(self._separate))
            model.includeSepa(self._plugin, "families", "", priority=1_000, freq=1)
            model.setParam("separating/families/expbackoff", 1)  # The default skips most depths.
        model.includeEventhdlr(_Progress(self._guarded(self._record)), "progress", "")
        if self._ceiling < math.inf:
            model.setObjlimit(self._ceiling - 0.5)

    def _guarded(self, step: Callable[[], Any]) -> Callable[[], dict[str, Any]]:
        """Wrap a step as a callback that keeps any exception and stops the search.

        PySCIPOpt itself would replace the exception with an "unspecified error".
        """

        def callback() -> dict[str, Any]:
            try:
                if self._error is None:
                    poll()
                    return {"result": step()}
            except BaseException as error:
                self._error = error
            interrupt(self._model)
            return {"result": SCIP_RESULT.DIDNOTRUN}

        return callback

    def _conclude(self, model: Model) -> None:
        """Record the final state, or raise the reason why SCIP stopped before the end."""
        self.nodes, self.lps = model.getNTotalNodes(), model.getNLPs()
        if self._error is not None:
            raise self._error
        poll()
        self._record()
        status = model.getStatus()
        if status == "memlimit":
            advice = f"the default solver, {option('--method auto')}, needs less"
            raise LimitError(f"SCIP reached its memory limit; {advice}")
        if status not in ("optimal", "infeasible") and self.cost >= self._ceiling:
            raise LimitError(f"SCIP stopped early, with the status {status}")

    def _record(self) -> None:
        """Copy SCIP's counts, best solution and bound into the attributes."""
        model = self._model
        self.nodes, self.lps = model.getNTotalNodes(), model.getNLPs()
        if model.getNSols():
            self._keep(model.getBestSol())
        bound = model.getDualbound()
        if model.isInfinity(abs(bound)):
            bound = math.copysign(math.inf, bound)
        if self.nodes <= 1 and bound > -math.inf:
            self.root_bound = min(bound, self.cost)
        whole = math.ceil(bound - _TOLERANCE) if math.isfinite(bound) else bound
        self.bound = min(max(self.bound, whole), self.cost, self._ceiling)
        if self._on_progress:
            self._on_progress(self)
        # The status is unknown for as long as SCIP runs.
        if self.cost < self._ceiling < math.inf and model.getStatus() == "unknown":
            interrupt(model)

    def _keep(self, solution: Any) -> None:
        if self._model.getSolObjVal(solution) < self.cost - 0.5:
            values = np.array([solution[v] for v in self._originals]).round()
            coloring = self._program.coloring(values)
            verify_coloring(self._program.P.graph, coloring, color_count(coloring))
            self.coloring, self.cost = coloring, int(values @ self._costs)

    def _read(self, attribute: Callable[[Variable], float]) -> Floats:
        """Read an attribute of every column, such as its value in the LP."""
        if not self._columns:
            self._columns = [self._model.getTransformedVar(v) for v in self._originals]
        return np.array(list(map(attribute, self._columns)))

    def _separate(self) -> Any:
        self._record()
        cuts = self._find_cuts(self._read(Variable.getLPSol), self._read(Variable.getUbLocal))
        if any(map(self._add_cut, cuts)):
            return SCIP_RESULT.CUTOFF
        return SCIP_RESULT.SEPARATED if cuts else SCIP_RESULT.DIDNOTFIND

    def _add_cut(self, cut: Cut) -> bool:
        """Add a cut to the LP, and tell whether it alone shows the node to be infeasible."""
        model, (columns, coefficients, constant) = self._model, cut.row
        row = model.createEmptyRowSepa(self._plugin, cut.family, None, -constant, local=False)
        model.cacheRowExtensions(row)
        for column, coefficient in zip(columns, coefficients, strict=True):
            model.addVarToRow(row, self._columns[column], coefficient)
        model.flushRowExtensions(row)
        infeasible = model.addCut(row, forcecut=True)
        model.releaseRow(row)
        return bool(infeasible)


class Plugin:
    """A plugin of SCIP that leaves its work to a callback."""

    def __init__(self, callback: Callable[[], dict[str, Any]]) -> None:
        self.callback = callback


class _Separation(Plugin, Sepa):  # type: ignore[misc]
    def sepaexeclp(self) -> dict[str, Any]:
        return self.callback()


class _Progress(Plugin, Eventhdlr):  # type: ignore[misc]
    def eventinit(self) -> None:
        self.model.catchEvent(SCIP_EVENTTYPE.BESTSOLFOUND | SCIP_EVENTTYPE.NODESOLVED, self)

    def eventexec(self, event: Any) -> None:
        self.callback()
