"""The peer of the solve benchmark: OR-Tools CP-SAT on the assignment model.

It runs under an interpreter that has OR-Tools, reads a problem as JSON from standard input, and
prints χ_eq if it proves it.
"""

import json
import sys

from ortools.sat.python import cp_model


def solve(n, edges, clique, colors, seconds, jobs):
    model = cp_model.CpModel()
    x = [[model.new_bool_var(f"x{v}_{j}") for j in range(colors)] for v in range(n)]
    w = [model.new_bool_var(f"w{j}") for j in range(colors)]
    smallest = model.new_int_var(1, n, "smallest")
    for v in range(n):
        model.add_exactly_one(x[v])
    for j in range(colors):
        for u, v in edges:
            model.add_at_most_one(x[u][j], x[v][j], ~w[j])
        size = sum(x[v][j] for v in range(n))
        model.add_linear_constraint(size - smallest, 0, 1).only_enforce_if(w[j])
        model.add(size == 0).only_enforce_if(~w[j])
        if j:
            model.add_implication(w[j], w[j - 1])
    for j, v in enumerate(clique):
        model.add(x[v][j] == 1)
    model.minimize(sum(w))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = jobs
    return round(solver.objective_value) if solver.solve(model) == cp_model.OPTIMAL else None


if __name__ == "__main__":
    print(json.dumps(solve(**json.load(sys.stdin))))
