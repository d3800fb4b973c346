"""``polycheck hull`` beside polyhedral_common, PANDA, Normaliz and PORTA, on one thread each.

    python -m tests.benchmarks.hull --cap 10
    python -m tests.benchmarks.hull --cap 30 --peer PANDA cut7 tours8

Whole processes are timed. polycheck gets a .poi file with its points and coordinates shuffled, and
finds the group. The peers get the points in order, and the first two are given that group. A peer
that is not on the PATH is left out. One that is stopped at the cap gives a lower bound on the ratio
of the CPU times. One that finishes must agree with polycheck on the number of facets or orbits.
"""

import argparse
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import networkx as nx

from polycheck.exchange.rows import signed_terms
from polycheck.hull.group import Group
from polycheck.hull.symmetries import affine_symmetries
from polycheck.polytope.hull.compute import point_set
from polycheck.polytope.listed import PointPolytope
from polycheck.polytope.polytope import Polytope
from polycheck.support.algebra import solve
from tests.benchmarks import polyhedral_common
from tests.benchmarks.processes import timed, timed_command
from tests.hull import polytopes

CASES = {
    "C5": polytopes.Known(Polytope(nx.cycle_graph(5)).points, 270, 21, 5_884),
    **polytopes.CLASSIC,
    **polytopes.LARGE,
}


def normaliz(points, folder, cap):
    """Ask Normaliz for the support hyperplanes only, in coordinates that span their space."""
    size = f"amb_space {points.dimension + 1}\ncone {len(points)}\n"
    (folder / "a.in").write_text(f"{size}{polytopes.rows(points.rows)}SupportHyperplanes\n")
    timing = timed_command("normaliz", "-x=1", folder / "a", cap=cap)
    found = timing and re.search(r"(\d+) support hyperplanes", (folder / "a.out").read_text())
    return timing, found and ("facets", int(found[1]))


def porta(points, folder, cap):
    """Run PORTA's Fourier-Motzkin elimination."""
    (folder / "a.poi").write_text(polytopes.poi(points.points))
    timing = timed_command("traf", "a.poi", cap=cap, cwd=folder, stderr=subprocess.DEVNULL)
    return timing, timing and ("facets", (folder / "a.poi.ieq").read_text().count("<="))


def panda(points, folder, cap):
    """Run PANDA's adjacency decomposition, with the group as its maps."""
    names = [f"x{i}" for i in range(1, points.width)]
    maps = [
        " ".join(image(points, c, names) for c in points.points[g].T) for g in generators(points)
    ]
    lines = ["Names:", " ".join(names), "Maps:", *maps, "Vertices:", polytopes.rows(points.points)]
    (folder / "a.panda").write_text("\n".join(lines))
    timing = timed_command("panda", folder / "a.panda", "-t", 1, cap=cap, stderr=subprocess.DEVNULL)
    return timing, timing and ("orbits", timing.stdout.count("<="))


def image(points, column, names):
    """Write a 0/1 column for a map of PANDA, as a variable, its complement or an integer sum."""
    for name, other in zip(names, points.points.T, strict=True):
        if (column == other).all() or (column != other).all():
            return name if column[0] == other[0] else f"-{name}+1"
    rows = points.rows.astype(int)
    normal, denominator = solve((rows.T @ rows).tolist(), (rows.T @ column[:, None]).tolist())
    if denominator != 1:
        raise SystemExit("PANDA takes no maps with fractions")
    vector = (-points.vectors([[entry for (entry,) in normal]])[0]).tolist()
    return "".join(signed_terms(vector, names)) + f"{vector[-1]:+}" * bool(vector[-1])


def recursive_decomposition(points, folder, cap):
    """Run polyhedral_common, which gets the group."""
    settings = polyhedral_common.write_input(folder, points, generators(points))
    command = polyhedral_common.PROGRAM, settings
    timing = timed_command(*command, cap=cap, cwd=folder, statuses=(0,), stderr=subprocess.DEVNULL)
    return timing, timing and ("orbits", polyhedral_common.orbit_count(folder))


def generators(points):
    """Return a few generators of the group of all affine symmetries."""
    return Group(points, affine_symmetries(points).generators).generators


# Each peer's program, and a function that runs it. That returns the timing and what was counted,
# such as ("facets", 368), or else None twice if the run was stopped.
PEERS = {
    "polyhedral_common": (polyhedral_common.PROGRAM, recursive_decomposition),
    "PANDA": ("panda", panda),
    "Normaliz": ("normaliz", normaliz),
    "PORTA": ("traf", porta),
}


def compare(name, peers, cap, folder):
    """Print the rows of one polytope, and fail if any count differs."""
    known = CASES[name]
    given, path = known.build(), folder / "shuffled.poi"
    path.write_text(polytopes.poi(polytopes.shuffled(given)))
    ours = timed("polycheck", "hull", "--json", "--jobs", 1, path, repeats=3)
    (record,) = ours.records
    if record["facets"] != known.facets:
        raise SystemExit(f"{name} has {known.facets} facets, not {record['facets']}")
    row(name, "polycheck", f"{known.facets:,} facets, {record['orbits']} orbits", ours, "")
    points = point_set(PointPolytope(given))
    for peer in peers:
        _, run = PEERS[peer]
        timing, found = run(points, folder, cap)
        if not timing:
            ratio = f"> {cap / ours.cpu_seconds:.1f}"
            print(f"| {name} | {peer} | stopped | | > {cap} | {ratio} |", flush=True)
            continue
        noun, count = found
        row(name, peer, f"{count:,} {noun}", timing, f"{timing.cpu_seconds / ours.cpu_seconds:.2f}")
        if count != record[noun]:
            raise SystemExit(f"{peer} and polycheck disagree on the {noun} of {name}")


def row(name, program, found, timing, ratio):
    costs = f"{timing.seconds:.2f} | {timing.cpu_seconds:.2f}"
    print(f"| {name} | {program} | {found} | {costs} | {ratio} |", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("cases", nargs="*", help=f"of {', '.join(CASES)} (default: all)")
    parser.add_argument("--cap", type=int, default=120, help="CPU seconds for each run of a peer")
    parser.add_argument("--peer", action="append", choices=PEERS, help="default: all")
    arguments = parser.parse_args()
    peers = [peer for peer in arguments.peer or PEERS if shutil.which(PEERS[peer][0])]
    print("| polytope | program | found | seconds | CPU seconds | ratio |")
    print("|---|---|---|--:|--:|--:|")
    for name in arguments.cases or CASES:
        with tempfile.TemporaryDirectory() as folder:
            compare(name, peers, arguments.cap, Path(folder))


if __name__ == "__main__":
    main()
