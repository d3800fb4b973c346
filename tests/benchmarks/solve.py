"""Whole-process times of ``polycheck solve``. Exits with an error at a wrong value."""

import argparse
import csv
import json
import statistics
import subprocess
import sys
import time
from pathlib import Path

import networkx as nx

from tests import oracle
from tests.solver.cases import RANDOM_70, random_graph


def timed(command, stdin=""):
    start = time.perf_counter()
    process = subprocess.run(command, input=stdin, capture_output=True, text=True)
    if not process.stdout:
        sys.exit(process.stderr)
    return json.loads(process.stdout), time.perf_counter() - start


def solve(source, options, known=None):
    """The record and the seconds, for a networkx graph or a file."""
    is_graph = isinstance(source, nx.Graph)
    command = [sys.executable, "-m", "polycheck", "solve", "--json", "-" if is_graph else source]
    command += ["--time-limit", str(options.limit), "--jobs", str(options.jobs)]
    record, seconds = timed(command, nx.to_graph6_bytes(source).decode() if is_graph else "")
    if known is not None and not record["lower_bound"] <= known <= record["upper_bound"]:
        sys.exit(f"{source}: {record} contradicts the value {known}")
    if is_graph:
        assert oracle.is_equitable(source, {int(v): j for v, j in record["coloring"].items()})
    return record, seconds


def cp_sat(graph, known, options):
    """Whether CP-SAT proves the value, and the seconds. It gets a maximum clique and χ_eq colors."""
    problem = {
        "n": len(graph),
        "edges": list(graph.edges),
        "clique": nx.max_weight_clique(graph, weight=None)[0],
        "colors": known,
        "seconds": options.peer_limit,
        "jobs": options.jobs,
    }
    script = Path(__file__).with_name("solve_cp_sat.py")
    value, seconds = timed([options.peer, "-P", script], json.dumps(problem))
    assert value in (None, known)
    return value is not None, seconds


def row(*cells):
    cells = (f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in cells)
    print("|", " | ".join(cells), "|", flush=True)


def header(*names):
    row(*names)
    print("|---" * len(names) + "|")


def summary(runs):
    proved = sum(record["status"] == "optimal" for record, _ in runs)
    times = [seconds for _, seconds in runs]
    return f"{proved} of {len(runs)}", statistics.median(times), max(times)


def random70(options):
    header("density", "proved", "median s", "slowest s")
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
    header("density", "polycheck, s", "CP-SAT, s", "proved by CP-SAT")
    ours = theirs = 0
    for density, group in runs.items():
        values = RANDOM_70[density][: len(group)]
        peer = [cp_sat(random_graph(70, density, i), k, options) for i, k in enumerate(values)]
        times = [sum(seconds for _, seconds in side) for side in (group, peer)]
        row(density, *times, f"{sum(proved for proved, _ in peer)} of {len(peer)}")
        ours, theirs = ours + times[0], theirs + times[1]
    row("total", ours, theirs, "")
    print(f"\nratio of the totals: {theirs / ours:.0f}")


def dimacs(options):
    header("instance", "n", "published", "bounds", "s")
    runs = []
    with (options.folder / "values.tsv").open() as file:
        for entry in csv.DictReader(file, delimiter="\t"):
            name, value = entry["instance"], int(entry["chi_eq"])
            record, seconds = solve(options.folder / f"{name}.col", options, value)
            runs.append((record, seconds))
            row(name, record["n"], value, "{lower_bound}..{upper_bound}".format(**record), seconds)
    print("\nproved {}, median {:.2f} s, slowest {:.2f} s".format(*summary(runs)))


def larger(options):
    header("n", *(f"density {density}" for density in RANDOM_70), "proved")
    for n in options.sizes:
        groups = [
            [solve(random_graph(n, density, i), options) for i in range(options.graphs)]
            for density in RANDOM_70
        ]
        everything = [run for group in groups for run in group]
        row(n, *(summary(group)[0] for group in (*groups, everything)))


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

    options = parser.parse_args()
    options.run(options)


if __name__ == "__main__":
    main()
