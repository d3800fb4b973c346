"""An integer program as a SCIP model, and SCIP's settings."""

from pyscipopt import SCIP_PARAMSETTING, Expr, ExprCons, Model, Variable
from pyscipopt.scip import Term

from polycheck.branch_and_cut.rows import Floats, IntegerProgram
from polycheck.support.limits import poll

_MEMORY_MEGABYTES = 1_300  # SCIP's count leaves out Python and part of the LP solver.

# SCIP must not discard a solution because it has kept another that is as good: the symmetry cuts
# and the branching rule, which it does not know, may remove that other one. The columns must also
# stay as they are, since the callbacks read them.
_BESIDE_CALLBACKS = {
    "misc/usesymmetry": 0,
    "misc/allowstrongdualreds": False,
    "presolving/donotaggr": True,
    "presolving/donotmultaggr": True,
    "presolving/maxrestarts": 0,
    "estimation/restarts/restartpolicy": "n",
}

# Once the number of colors is settled, the objective is constant and an LP can only prove a node
# infeasible. A bound that stalls is then no reason to stop cutting, so the rounds are counted.
# In a depth-first search, the dual simplex method starts each LP from a basis that is close to it.
_COLOR_SEARCH = {
    "misc/allowweakdualreds": False,
    "presolving/maxrounds": 0,
    "nodeselection/dfs/stdpriority": 1_000_000,
    "separating/maxroundsroot": 10,
    "separating/maxrounds": 5,
    "separating/maxstallroundsroot": -1,
    "separating/maxstallrounds": -1,
    "separating/poolfreq": -1,
    "constraints/linear/sepafreq": -1,
}


def new_model(seed: int = 0) -> Model:
    """Make an empty, silent model. Free it when done, since it forms a cycle with its callbacks."""
    model = Model("equitable_coloring")
    model.hideOutput()
    model.setParams({"randomization/randomseedshift": seed, "limits/memory": _MEMORY_MEGABYTES})
    return model


def load(model: Model, program: IntegerProgram, costs: Floats) -> list[Variable]:
    """Add the columns, with costs to minimize, and the rows. Return the variables by column."""
    variables = []
    for lower, upper, cost in zip(*program.bounds(), costs, strict=True):
        poll()
        variables.append(model.addVar(vtype="B", lb=lower, ub=upper, obj=cost))
    terms = [Term(variable) for variable in variables]
    for (columns, coefficients, constant), is_equation in program.constraints():
        poll()
        form = Expr({terms[i]: c for i, c in zip(columns, coefficients, strict=True)})
        model.addCons(ExprCons(form, -constant if is_equation else None, -constant))
    return variables


def allow_callbacks(model: Model) -> None:
    """Switch off what would be unsound beside the callbacks."""
    model.setPresolve(SCIP_PARAMSETTING.FAST)
    model.setHeuristics(SCIP_PARAMSETTING.FAST)
    model.setParams(_BESIDE_CALLBACKS)


def leave_search_to_callbacks(model: Model) -> None:
    """Switch off SCIP's own cuts and heuristics, for the paper's algorithm."""
    allow_callbacks(model)
    model.setHeuristics(SCIP_PARAMSETTING.OFF)
    model.setSeparating(SCIP_PARAMSETTING.OFF)
    model.setParams(_COLOR_SEARCH)
