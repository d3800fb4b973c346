"""Whole-process times of ``polycheck solve``. Exits with an error at a wrong value."""

import argparse
import csv
import json
import os
import resource
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

import networkx as nx

from tests import oracle
from tests.solver.cases import RANDOM_70, random_graph


class Run(NamedTuple):
    answer: object
    seconds: float
    cpu_seconds: float  # Of all threads. Unlike wall time, other work hardly affects it.


def timed(command, stdin=""):
    start, before = time.perf_counter(), os.times()
    process = subprocess.run(command, input=stdin, capture_output=True, text=True)
    seconds, after = time.perf_counter() - start, os.times()
    if not process.stdout:
        sys.exit(process.stderr)
    cpu = after.children_user + after.children_system
    cpu -= before.children_user + before.children_system
    return Run(json.loads(process.stdout), seconds, cpu)


def solve(source, options, known=None):
    """A run on a networkx graph or a file. Its answer is the JSON record."""
    is_graph = isinstance(source, nx.Graph)
    command = [sys.executable, "-m", "polycheck", "solve", "--json", "-" if is_graph else source]
    command += ["--time-limit", str(options.limit), "--jobs", str(options.jobs)]
    run = timed(command, nx.to_graph6_bytes(source).decode() if is_graph else "")
    record = run.answer
    if known is not None and not record["lower_bound"] <= known <= record["upper_bound"]:
        sys.exit(f"{source}: {record} contradicts the value {known}")
    if is_graph:
        assert oracle.is_equitable(source, {int(v): j for v, j in record["coloring"].items()})
    return run


def cp_sat(graph, known, options):
    """A run of CP-SAT, which is given χ_eq colors and a maximum clique to fix."""
    problem = {
        "n": len(graph),
        "edges": list(graph.edges),
        "clique": nx.max_weight_clique(graph, weight=None)[0],
        "colors": known,
        "seconds": options.peer_limit,
        "jobs": options.jobs,
    }
    script = Path(__file__).with_name("solve_cp_sat.py")
    run = timed([options.peer, "-P", script], json.dumps(problem))
    assert run.answer in (None, known)
    return run


def row(*cells):
    cells = (f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in cells)
    print("|", " | ".join(cells), "|", flush=True)


def header(*names):
    row(*names)
    print("|---" * len(names) + "|")


SUMMARY = ("proved", "median s", "slowest s", "median CPU s", "most CPU s")


def proved(runs):
    return f"{sum(run.answer['status'] == 'optimal' for run in runs)} of {len(runs)}"


def summary(runs):
    wall, cpu = [run.seconds for run in runs], [run.cpu_seconds for run in runs]
    return proved(runs), statistics.median(wall), max(wall), statistics.median(cpu), max(cpu)


def totals(runs):
    return sum(run.seconds for run in runs), sum(run.cpu_seconds for run in runs)


def random70(options):
    header("density", *SUMMARY)
    runs = {}
    for density, values in RANDOM_70.items():
        graphs = (random_graph(70, density, i) for i in range(len(values)))
        runs[density] = [solve(g, options, value) for g, value in zip(graphs, values, strict=True)]
        row(density, *summary(runs[density]))
    row("all", *summary([run for group in runs.values() for run in group]))
    if options.peer:
        compare_with_peer({density: group[:2] for density, group in runs.items()}, options)


def compare_with_peer(runs, options):
    print()
    header("density", "polycheck s", "CPU s", "CP-SAT s", "CPU s", "proved by CP-SAT")
    ours, theirs = [], []
    for density, group in runs.items():
        values = RANDOM_70[density][: len(group)]
        peer = [cp_sat(random_graph(70, density, i), k, options) for i, k in enumerate(values)]
        finished = sum(run.answer is not None for run in peer)
        row(density, *totals(group), *totals(peer), f"{finished} of {len(peer)}")
        ours, theirs = ours + group, theirs + peer
    row("total", *totals(ours), *totals(theirs), "")
    wall, cpu = (b / a for a, b in zip(totals(ours), totals(theirs), strict=True))
    print(f"\nCP-SAT took {wall:.0f} times as long, and {cpu:.0f} times the CPU time.")


def dimacs(options):
    header("instance", "n", "published", "bounds", "s", "CPU s")
    runs = []
    with (options.folder / "values.tsv").open() as file:
        for entry in csv.DictReader(file, delimiter="\t"):
            name, value = entry["instance"], int(entry["chi_eq"])
            runs.append(run := solve(options.folder / f"{name}.col", options, value))
            bounds = "{lower_bound}..{upper_bound}".format(**run.answer)
            row(name, run.answer["n"], value, bounds, run.seconds, run.cpu_seconds)
    print()
    header(*SUMMARY)
    row(*summary(runs))


def larger(options):
    header("n", *(f"density {density}" for density in RANDOM_70), "all")
    for n in options.sizes:
        groups = [
            [solve(random_graph(n, density, i), options) for i in range(options.graphs)]
            for density in RANDOM_70
        ]
        row(n, *map(proved, groups), proved([run for group in groups for run in group]))


def limits(options):
    header("density", "bounds", "s")
    for density in (1, 10, 50, 90):
        run = solve(random_graph(options.n, density, 0), options)
        row(density, "{lower_bound}..{upper_bound}".format(**run.answer), run.seconds)
    print(f"\npeak memory: {resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1024} MB")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limit", type=float, default=60, help="seconds a graph")
    parser.add_argument("--jobs", type=int, default=2)
    suites = parser.add_subparsers(required=True)

    suite = suites.add_parser("random70", help="50 random graphs on 70 vertices")
    suite.add_argument("--peer", help="a Python interpreter that has OR-Tools")
    suite.add_argument("--peer-limit", type=float, default=30)
    suite.set_defaults(run=random70)

    suite = suites.add_parser("dimacs", help="DIMACS instances with published values")
    suite.add_argument("folder", type=Path, help="NAME.col files and values.tsv")
    suite.set_defaults(run=dimacs)

    suite = suites.add_parser("larger", help="the share of larger random graphs proved")
    suite.add_argument("--sizes", type=int, nargs="+", default=[80, 90, 100])
    suite.add_argument("--graphs", type=int, default=5, help="graphs a density")
    suite.set_defaults(run=larger)

    suite = suites.add_parser("limits", help="time and memory on graphs too large to prove")
    suite.add_argument("--n", type=int, default=1000)
    suite.set_defaults(run=limits)

    options = parser.parse_args()
    options.run(options)


if __name__ == "__main__":
    main()
