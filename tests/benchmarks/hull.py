"""Whole-process times of ``polycheck hull``: C5 beside Normaliz, and all graphs on 5 vertices.

python -m tests.benchmarks.hull --jobs 1 --jobs 2
"""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import networkx as nx

from polycheck.graphs.catalog import catalog_folder
from polycheck.polytope.hull.points import PointSet
from polycheck.polytope.polytope import Polytope


def timed(*command):
    """A command's output, its seconds of wall and processor time, and its peak memory in MB."""
    start = time.perf_counter()
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE, text=True) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{command[0]} failed")
    seconds = time.perf_counter() - start
    return output, (seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def polycheck(graphs, jobs):
    command = (sys.executable, "-m", "polycheck", "hull", "--json", "--jobs", jobs, graphs)
    output, cost = timed(*command)
    return sum(json.loads(line)["facets"] for line in output.splitlines()), *cost


def normaliz(graph, jobs):
    """Support hyperplanes only, from the full-dimensional points that polycheck itself uses."""
    rows = PointSet(Polytope(graph)).rows
    lines = [f"amb_space {rows.shape[1]}", f"cone {len(rows)}"]
    lines += [" ".join(map(str, row)) for row in rows]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "hull.in").write_text("\n".join([*lines, "SupportHyperplanes", ""]))
        _, cost = timed("normaliz", f"-x={jobs}", Path(folder, "hull"))
        count = re.search(r"(\d+) support hyperplanes", Path(folder, "hull.out").read_text())
    return int(count[1]), *cost


def row(graphs, program, jobs, result):
    print(
        "| {} | {} | {} | {:,} | {:.2f} | {:.2f} | {:.0f} |".format(graphs, program, jobs, *result)
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--jobs", type=int, action="append", help="threads; may be repeated")
    print("| graphs | program | threads | facets | seconds | CPU seconds | MB |")
    print("|---|---|--:|--:|--:|--:|--:|")
    for jobs in parser.parse_args().jobs or [1]:
        row("C5", "polycheck", jobs, sorted(polycheck("g6:Dhc", jobs) for _ in range(3))[1])
        if shutil.which("normaliz"):
            row("C5", "Normaliz", jobs, normaliz(nx.cycle_graph(5), jobs))
        graphs = catalog_folder() / "hulls" / "complete5.g6"
        row("all 34 on 5 vertices", "polycheck", jobs, polycheck(graphs, jobs))


if __name__ == "__main__":
    main()
