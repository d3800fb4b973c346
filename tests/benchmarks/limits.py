"""Each limit, tried just above it, and the commands on graphs that are large for them.

    python -m tests.benchmarks.limits [--seconds 10] [PATTERN ...]

A run has one core, 2 GB of address space and so many CPU seconds. Its standard error is a
terminal, so that progress shows. A limit that only long work reaches is tried with its constant
lowered. The exit status is 1 if a limit is not refused with its cause, a semicolon and advice, or
if a large graph is left without an answer, a refusal or a status line ("busy").
"""

import argparse
import gzip
import json
import os
import pty
import random
import re
import resource
import signal
import subprocess
import sys
import tempfile
from contextlib import suppress
from itertools import chain, combinations, islice, repeat
from pathlib import Path
from typing import NamedTuple

import polycheck

ADDRESS_SPACE = 2 * 10**9
MEGA = 10**6


def dimacs(n, edges):
    yield f"p edge {n} {len(edges)}\n"
    yield from (f"e {u + 1} {v + 1}\n" for u, v in edges)


def random_graph(n, percent):
    draw = random.Random(0)
    return dimacs(n, [e for e in combinations(range(n), 2) if draw.random() < percent / 100])


def edge_rows(count, row):
    return (row.format(u + 1, v + 1) for u, v in islice(combinations(range(2_000), 2), count))


def points(width, numbers):
    """A PORTA file with the binary digits of each number."""
    yield f"DIM = {width}\nCONV_SECTION\n"
    yield from (" ".join(f"{number:0{width}b}") + "\n" for number in numbers)
    yield "END\n"


def random_points(width, count):
    draw = random.Random(0)
    return points(width, (draw.getrandbits(width) for _ in range(count)))


def simplex(dimension):
    return points(dimension, [0, *(1 << i for i in range(dimension))])


def long_line(start, millions, end):
    return chain([start], repeat("a" * MEGA, millions), [end])


def mapped_row():
    """An inequality on 9 vertices with 9! images under a swap and a cycle of its variables."""
    names = [f"x{v}_{j}" for v in range(1, 10) for j in range(1, 10)]
    names += [f"w{j}" for j in range(1, 10)]
    yield f"Names:\n{' '.join(names)}\nMaps:\n"
    yield " ".join([names[1], names[0], *names[2:]]) + "\n"
    yield " ".join([*names[1:9], names[0], *names[9:]]) + "\n"
    yield f"Reduced Inequalities:\n{' '.join(f'+{i + 1}{names[i]}' for i in range(9))} <= 9\n"


def certificate(n, coefficient):
    """Of x[0,1] <= 0 on a graph without edges."""
    from polycheck.certificates.verifier.reading import digest

    document = {
        "format": "polycheck-certificate",
        "version": 1,
        "vertices": list(map(str, range(n))),
        "edges": [],
        "inequality": {"x": [["0", 1, coefficient]], "w": [], "constant": "0"},
        "verdict": "invalid",
        "counterexample": [1] * n,
    }
    return [json.dumps(document | {"sha256": digest(document)})]


FAMILY = """
from polycheck import family

@family
def many(P):
    for i in range({}):
        yield {{"i": i}}, P.x[P.vertices[0], 1] <= 1 + i
"""

# By the pattern of a file's name, the pieces of its text. The numbers in the name are passed on.
FILES = {
    r"random(\d+)-(\d+)\.col": random_graph,
    r"edges(\d+)\.col": lambda m: chain([f"p edge 2000 {m}\n"], edge_rows(m, "e {} {}\n")),
    r"edges(\d+)\.txt": lambda m: edge_rows(m, "{} {}\n"),
    r"empty(\d+)\.col": lambda n: dimacs(n, []),
    r"path(\d+)\.txt": lambda n: (f"v{v} v{v + 1}\n" for v in range(1, n)),
    r"rows(\d+)\.txt": lambda count: repeat("a b\n", count),
    r"row(\d+)\.txt": lambda millions: long_line("b c\nb ", millions, "\n"),
    r"line(\d+)\.g6(?:\.gz)?": lambda millions: long_line("", millions, "a\n"),
    r"comments(\d+)x(\d+)\.col": lambda lines, width: chain(
        ["p edge 2 1\ne 1 2\n"], repeat("c".ljust(width - 1) + "\n", lines)
    ),
    r"matrices(\d+)\.txt": lambda count: repeat("0 1 1\n1 0 1\n1 1 0\n\n", count),
    r"nested(\d+)\.gml": lambda depth: ["graph [ ", "a [ " * (depth - 1), "] " * depth],
    r"nested(\d+)\.graphml": lambda depth: ["<graphml>", "<a>" * (depth - 1)],
    r"tag(\d+)\.graphml": lambda millions: long_line('<graphml><graph id="', millions, '"/>'),
    r"terms(\d+)\.txt": lambda count: ["x[*,*] + " * (count // 100), "w[1] <= 1\n"],
    r"nested(\d+)\.txt": lambda depth: ["(" * depth, "w[1]", ")" * depth, " <= 1\n"],
    r"digits(\d+)\.txt": lambda count: ["1" * count, " x[1,1] + x[2,1] <= 1\n"],
    r"digits(\d+)\.ine": lambda count: [
        f"H-representation\nbegin\n1 21 integer\n{'1' * count}{' 0' * 20}\nend\n"
    ],
    r"mapped\.txt": mapped_row,
    r"points(\d+)x(\d+)\.poi": lambda count, width: random_points(width, count),
    r"simplex(\d+)\.poi": simplex,
    r"vertices(\d+)\.json": lambda n: certificate(n, "1"),
    r"digits(\d+)\.json": lambda count: certificate(2, "1" * count),
    r"long(\d+)\.json": lambda millions: long_line('{"format": "', millions, '"}'),
    r"family(\d+)\.py": lambda count: [FAMILY.format(count)],
}


class Case(NamedTuple):
    name: str
    command: str
    says: str = ""  # A pattern. With none, any answer or refusal will do.
    lowered: str = ""  # An assignment to a constant in polycheck.


EDGE = "x[1,1]+x[2,1]<=2w[1]"

# fmt: off
LIMITS = [
    Case("read: vertices, stated", "dim empty5001.col", "5,000"),
    Case("read: vertices, counted", "dim path5001.txt", "5,000"),
    Case("read: edges, stated", "dim edges1000001.col", "1,000,000"),
    Case("read: edges, counted", "dim edges1000001.txt", "1,000,000"),
    Case("read: characters", "dim comments64001x1000.col", "64,000,000 char"),
    Case("read: a graph6 line", "dim line64.g6", "64,000,000 char"),
    Case("read: unpacked bytes", "dim line64.g6.gz", "64,000,000 bytes"),
    Case("read: lines", "dim comments6030000x2.col", "6,030,000"),
    Case("read: rows of a table", "dim rows2010001.txt", "2,010,000"),
    Case("read: a row of a table", "dim row1.txt", "1,000,000"),
    Case("read: matrices", "dim matrices10001.txt", "10,000"),
    Case("read: nesting in GML", "dim nested101.gml", "100 deep"),
    Case("read: nesting in GraphML", "dim nested101.graphml", "100 deep"),
    Case("read: a tag in GraphML", "dim tag2.graphml", "1,000,000"),
    Case("text: terms", "check terms500000.txt petersen", "500,000"),
    Case("text: nesting", "check nested51.txt C5", "50 deep"),
    Case("text: digits in a cdd file", "check digits4001.ine C4", "4,000"),
    Case("text: images under maps", "check mapped.txt C9", "100,000"),
    Case("verdict: vertices", f"check {EDGE} random201-50.col", "200 vertices"),
    Case("verdict: coefficients", "check digits38.txt random70-50.col", "too long"),
    Case("verdict: seconds", "dim random200-50.col", "ran out",
         "polytope.engines.witness.engine.PATIENCE = 1"),
    Case("verdict: vertices, listed", "dim --model ordered random33-90.col", "32 vertices"),
    Case("verdict: partitions", "dim --model ordered --plain empty13.col", "10,000,000"),
    Case("verdict: enumerate", "dim --method enumerate random11-100.col", "5,000,000"),
    Case("verdict: points", "dim --points empty10.col", "5,000,000"),
    Case("verdict: picture", f"check {EDGE} random151-50.col --draw out.svg", "150"),
    Case("family: instances", "facets --family family50001.py C5", "50,000"),
    Case("family: coefficients", "facets --family family2415.py random70-50.col", "2,414"),
    Case("family: partitions", "facets --family family50000.py --model ordered empty12.col",
         "instances"),
    Case("family: no sampler", "facets --family family200001.py --sample 5 C5", "200,000"),
    Case("certificate: vertices", "verify vertices201.json", "200"),
    Case("certificate: digits read", "verify digits20001.json", "20,000"),
    Case("certificate: digits written", "check digits20001.txt C5 --certificate out.json",
         "20,000"),
    Case("certificate: characters read", "verify long64.json", "64,000,000"),
    Case("certificate: characters written", f"check {EDGE} C5 --certificate out.json", "1,000",
         "certificates.writing.MAX_CHARACTERS = 1_000"),
    Case("points: variables", "dim points2x501.poi", "500"),
    Case("points: entries", "dim points40001x500.poi", "20,000,000"),
    Case("hull: points", "hull points65536x40.poi", "65,535"),
    Case("hull: points in high dimension", "hull points5001x41.poi", "5,000"),
    Case("hull: a graph", "hull C7", "at most"),
    Case("hull: dimension", "hull simplex64.poi", "63"),
    Case("hull: dimension with cdd", "hull --engine cdd simplex201.poi", "200"),
    Case("hull: orbits", "hull K33", "100 orbits", "hull.decomposition.MAX_ORBITS = 100"),
    Case("hull: the stored group", "hull simplex20.poi", "too long",
         "hull.group.MAX_ENTRIES = 100"),
    Case("hull: points written", "hull empty10.col --points-only --output out.poi", "2,000,000"),
    Case("hull: facets written", "hull C5 --output out.ine", "5,883",
         "exchange.writing.MAX_ROWS = 5_883"),
    Case("audit: all graphs", "audit --all 9", "8 vertices"),
    Case("audit: random graphs", "audit --random 201", "200 vertices"),
    Case("conditions: instances", "conditions --family block --all 5", "100 inst",
         "explore.conditions.study.MAX_CASES = 100"),
    Case("audit: effort", "audit --effort 1 random200-50.col", "not decided"),
    Case("strength: seconds", "strength random70-50.col", "exact optimum",
         "polytope.engines.witness.engine.PATIENCE = 1"),
    Case("strength: vertices", "strength random101-50.col", "100 vertices"),
    Case("crosscheck: vertices", "crosscheck random15-90.col", "14 vertices"),
    Case("crosscheck: partitions", "crosscheck empty12.col", "50,000"),
    Case("program: vertices", "export random2001-1.col out.lp", "2,000"),
    Case("program: variables", "export --full empty317.col out.lp", "100,000"),
    Case("program: rows", "export --full random101-50.col out.lp", "250,000"),
    Case("program: objective's vertices", f"check --method bc {EDGE} empty317.col", "100,000"),
    Case("program: objective's range", "check --method bc 100000x[1,1]+x[2,1]<=1 C5", "100,000"),
]
# fmt: on

LARGE = [
    Case(f"large: {command.split()[0]} {n}", f"{command} random{n}-50.col")
    for command in (
        "facets",
        "audit",
        "conditions --family block",
        "discover",
        f"lift {EDGE}",
        "hull",
        "strength",
        "crosscheck",
        "dim --points",
        f"check --model ordered {EDGE}",
    )
    for n in (20, 70, 200)
]


def build(path):
    """Write a file that ``FILES`` names, in pieces: a child inherits our peak memory."""
    for pattern, pieces in FILES.items():
        if match := re.fullmatch(pattern, path.name):
            with (gzip.open if path.suffix == ".gz" else open)(path, "wt") as file:
                file.writelines(pieces(*map(int, match.groups())))


def program(lowered):
    """The arguments of Python that start the command."""
    if not lowered:
        return ["-m", "polycheck"]
    module, _, assignment = lowered.rpartition(".")
    constant = assignment.split()[0]
    return [
        "-c",
        f"import polycheck.{module} as m; m.{constant}; m.{assignment}\n"
        "from polycheck.cli.app import main; main()",
    ]


def run(case, folder, seconds):
    """The exit status, the resources used, and the lines of standard output and error."""

    def confine():
        os.sched_setaffinity(0, [random.choice(list(os.sched_getaffinity(0)))])
        resource.setrlimit(resource.RLIMIT_AS, (ADDRESS_SPACE, ADDRESS_SPACE))
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds + 1))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        signal.alarm(20 * seconds)  # For a run that waits without working.

    for word in case.command.split():
        build(folder / word)
    screen, terminal = pty.openpty()
    with (folder / "stdout").open("w") as stdout:
        process = subprocess.Popen(
            [sys.executable, *program(case.lowered), *case.command.split()],
            cwd=folder,
            env=os.environ | {"PYTHONPATH": str(Path(polycheck.__file__).parents[1])},
            stdout=stdout,
            stderr=terminal,
            preexec_fn=confine,
        )
    os.close(terminal)
    shown = b""
    with suppress(OSError), os.fdopen(screen, "rb", 0) as file:  # It ends with an error.
        while chunk := file.read(4096):
            shown += chunk
    _, status, usage = os.wait4(process.pid, 0)
    text = (folder / "stdout").read_text() + re.sub(r"\x1b\[[0-9;?]*\w", "", shown.decode())
    lines = [line.strip() for line in text.splitlines() if line.strip() and "read as" not in line]
    return os.waitstatus_to_exitcode(status), usage, lines


def judge(case, status, lines):
    """A mark for a run, and the line that earned it."""
    refusals = [line for line in lines if re.match(f"polycheck: .*{case.says}.*; ", line)]
    if refusals and status in (2, 3):
        return "ok", refusals[0].removeprefix("polycheck: ")
    if not lines:
        return "FAIL", "(silent)"
    marks = {} if case.says else {0: "ok", 1: "ok", -signal.SIGXCPU: "busy"}
    return marks.get(status, "FAIL"), lines[-1]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("patterns", nargs="*", default=[""], help="only the rows with such names")
    parser.add_argument("--seconds", type=int, default=10)
    arguments = parser.parse_args()
    failures = 0
    print(f"     {'':40} exit  CPU s     MB")
    for case in LIMITS + LARGE:
        if not any(re.search(pattern, case.name) for pattern in arguments.patterns):
            continue
        with tempfile.TemporaryDirectory() as folder:
            status, usage, lines = run(case, Path(folder), arguments.seconds)
        mark, message = judge(case, status, lines)
        failures += mark == "FAIL"
        print(
            f"{mark:4} {case.name + ' (lowered)' * bool(case.lowered):40} "
            f"{status:4} {usage.ru_utime + usage.ru_stime:6.1f} {usage.ru_maxrss / 1024:6.0f}  "
            f"{message}",
            flush=True,
        )
    sys.exit(bool(failures))


if __name__ == "__main__":
    main()
