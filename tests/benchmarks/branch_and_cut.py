"""The paper's table. Each run is added to a file as it ends, and is not made twice.

The default solver checks every bound. An unsolved run is made again if the limit is higher.
"""

import argparse
import itertools
import json
import sys
from collections import Counter
from pathlib import Path
from statistics import fmean

import networkx as nx

from polycheck.branch_and_cut.experiment import TableColumn, run_once
from polycheck.explore.solving import solve

CUTS = ["all", "classic", "none", "representatives"]
MEASURES = ["nodes", "lps", "seconds"]


def read(path, n):
    records = map(json.loads, path.read_text().splitlines() if path.exists() else ())
    return {(r["density"], r["seed"], r["column"]): r for r in records if r["n"] == n}


def run(options):
    n = options.vertices
    for density, i, cuts in itertools.product(
        options.densities, range(options.graphs), options.cuts
    ):
        seed, runs = 1000 * density + i, read(options.file, n)
        known = runs.get((density, seed, cuts))
        if known and (known["solved"] or known["limit"] >= options.limit):
            continue
        run = run_once(n, density, seed, TableColumn(cuts), options.limit)
        chi_eq = next((r["chi_eq"] for key, r in runs.items() if key[:2] == (density, seed)), None)
        chi_eq = chi_eq or solve(nx.gnp_random_graph(n, density / 100, seed), jobs=1).chi_eq
        if not run.lower_bound <= chi_eq <= run.upper_bound:
            sys.exit(f"{run} contradicts the value {chi_eq}")
        record = {
            "n": n,
            "density": density,
            "column": cuts,
            "limit": options.limit,
            "chi_eq": chi_eq,
        }
        with options.file.open("a") as file:
            print(json.dumps(record | run._asdict()), file=file)


def mean(runs, key):
    return f"{fmean(r[key] for r in runs):,.1f}" if runs else "-"


def report(runs):
    print("| density | cuts | solved | nodes | LPs | seconds | limit of the unsolved |")
    for density in sorted({key[0] for key in runs}):
        cells = {c: [r for k, r in runs.items() if k[::2] == (density, c)] for c in CUTS}
        solved = {c: {r["seed"]: r for r in cell if r["solved"]} for c, cell in cells.items()}
        for cuts, cell in cells.items():
            done = solved[cuts].values()
            means = " | ".join(mean(done, key) for key in MEASURES)
            limit = min((r["limit"] for r in cell if not r["solved"]), default="-")
            print(f"| {density} | {cuts} | {len(done)} of {len(cell)} | {means} | {limit} |")
        both = solved["all"].keys() & solved["classic"].keys()
        for key in MEASURES:
            new, classic = (sum(solved[c][seed][key] for seed in both) for c in CUTS[:2])
            if classic:
                print(
                    f"BC+ has {new / classic:.2f} of BC's {key} on the {len(both)} that both solved"
                )
    for cuts in CUTS:
        counts = sum((Counter(r["cuts"]) for r in runs.values() if r["column"] == cuts), Counter())
        print(f"cuts added in all runs of {cuts}: {dict(counts.most_common())}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--vertices", type=int, default=70)
    parser.add_argument("--densities", type=int, nargs="*", default=[10, 90, 70, 30, 50])
    parser.add_argument("--cuts", nargs="+", choices=CUTS, default=CUTS)
    parser.add_argument("--graphs", type=int, default=5)
    parser.add_argument("--limit", type=float, default=150, help="seconds of processor time")
    options = parser.parse_args()
    run(options)
    report(read(options.file, options.vertices))


if __name__ == "__main__":
    main()
