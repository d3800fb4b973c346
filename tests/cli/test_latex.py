"""What ``--latex`` prints compiles with amsmath alone, fits the page, and can be read again."""

import json
import random
import re
import shutil
import subprocess

import networkx as nx
import pytest

import polycheck
from polycheck.cli.app import COMMANDS
from polycheck.exchange.spelled_out import read_text
from polycheck.inequalities.linear import Inequality
from polycheck.inequalities.variables import ColoringVariables
from polycheck.support.document import Display, Table, to_latex
from tests.cli.test_prove import STATEMENTS
from tests.commandline import run
from tests.inequalities.samples import random_inequality, random_variables, sides

LABELS = [r"\input{x}", "50%_$&#", "[é]--ą", "α日本", "<b>|`~^"]
NAME = r"[my] \stop{ 100%_$ é日"
FAMILY = f"""
from polycheck import family

@family(name={NAME!r}, formula="x_u^j <= w[j] % #1")
def mine(P):
    '''With $ and }} in its description.'''
    for u in P.vertices:
        for j in P.colors:
            yield {{"u": u, "j": j}}, P.x[u, j] <= P.w[j] - (j == 1)
"""
needs_pdflatex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is absent")


def typeset(bodies, folder, preamble=""):
    """Compile an article, and fail at anything that sticks out of the page or is left out."""
    body = "\n\n\\bigskip\\hrule\\bigskip\n\n".join(bodies)
    source = rf"\documentclass{{article}}\usepackage{{amsmath}}{preamble}\begin{{document}}"
    (folder / "paper.tex").write_text(f"{source}\n{body}\n\\end{{document}}\n", encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-no-shell-escape", "paper.tex"]
    status = subprocess.run(command, cwd=folder, capture_output=True, timeout=300).returncode
    log = (folder / "paper.log").read_text(errors="replace")
    assert not re.findall(r"^(?:!|Overfull|Missing character).*\n.*", log, re.MULTILINE)
    assert status == 0


@pytest.fixture(scope="module")
def printed(tmp_path_factory):
    """The LaTeX of each command line, with awkward labels and names wherever they can occur."""
    folder = tmp_path_factory.mktemp("inputs")
    graph, mine, points = folder / "graph.graphml", folder / "mine.py", folder / "a_%.poi"
    nx.write_graphml(nx.cycle_graph(LABELS), graph)
    mine.write_text(FAMILY, encoding="utf-8")
    statements = folder / "mine.family"
    statements.write_text(STATEMENTS, encoding="utf-8")
    points.write_text("DIM = 2\nCONV_SECTION\n0 0\n0 1\n1 0\nEND\n")
    wide = " + ".join(f"{v + j} x[{v},{j}]" for v in range(6) for j in range(2, 6))
    every = " + ".join(f"x[{json.dumps(v)},2]" for v in LABELS)
    lines = [
        ("check", f"{wide} <= 3 w[2]", "K33"),
        ("check", f"{every} <= w[2]", graph),
        ("check", "x[*,3] <= 2 w[3]", graph),
        ("check", "--witnesses", "x[*,3] <= 2 w[3]", graph),
        ("check", "x1 + x2 <= 0", points),
        ("dim", "--equations", graph),
        ("dim", "--points", "--plain", "g6:A_"),
        ("facets", "--family", mine, "--family", "scolor", "--jobs", 1, graph),
        ("audit", "--family", mine, "--jobs", 1, graph),
        ("conditions", "--family", mine, "--trial", 0, "--jobs", 1, graph),
        ("conditions", "--family", "block", "--trial", 0, "--jobs", 1, "--all", 5),
        ("lift", f"x[{json.dumps(LABELS[3])},4] <= w[4]", graph),
        ("discover", "--count", 2, "--jobs", 1, "C4"),
        ("hull", "--list", "--jobs", 1, "C4"),
        ("hull", "--jobs", 1, points),
        ("strength", "--family", mine, "--family", "clique", "--objectives", 1, graph),
        ("table", "--graphs", 1, "--density", 50, "--time-limit", 0),
        ("prove", "--family", statements, "--family", "scolor"),
        ("families",),
        ("families", "--family", mine),
    ]
    outcomes = {line: run(*line, "--latex") for line in lines}
    for line, outcome in outcomes.items():
        assert outcome.status <= 1 and outcome.stdout, (line, outcome.stderr)
    return {line: outcome.stdout for line, outcome in outcomes.items()}


def test_every_command_gives_real_tables_and_displays(printed):
    having = {command for command in COMMANDS if "--latex" in run(command, "--help").stdout}
    assert {line[0] for line in printed} == having
    for (command, *_), text in printed.items():
        assert "$$" not in text and "{array}" not in text
        assert command in ("check", "families", "prove") or r"\begin{tabular}" in text


@needs_pdflatex
def test_every_command_compiles(printed, tmp_path):
    typeset(printed.values(), tmp_path)


@needs_pdflatex
def test_a_document_may_have_its_own_proposition(printed, tmp_path):
    texts = [text for line, text in printed.items() if line[0] == "conditions"]
    assert r"\begin{proposition}" in texts[1]
    typeset(texts, tmp_path, r"\newtheorem{proposition}{Satz}")


def test_printed_facets_are_read_again(printed):
    (text,) = (text for line, text in printed.items() if line[0] == "lift")
    P = polycheck.Polytope(nx.cycle_graph(LABELS))
    verdicts = [P.check(row.relation) for row in read_text(text, "", P.variables)]
    assert [verdict.is_facet for verdict in verdicts] == [False, True, True]


def displays():
    """Seeded inequalities: with awkward labels, and long ones on 6 and on 70 vertices."""
    rng = random.Random(1)
    labels = [range(6), range(70), [f"Room {v}W" for v in range(70)]]
    for variables in [*(random_variables(rng) for _ in range(25)), *map(ColoringVariables, labels)]:
        yield [random_inequality(variables, rng) for _ in range(3)]
    for n in (6, 12):
        vectors = ([rng.randint(-99, 99) for _ in range(n * n + n + 1)] for _ in range(2))
        yield [Inequality.from_vector(ColoringVariables(range(n)), vector) for vector in vectors]


@pytest.mark.parametrize("first", [None, 1])
def test_displays_are_read_again(first):
    for inequalities in displays():
        text = to_latex(["Before.", Display(*inequalities, first=first), "After."])
        found = read_text(text, "", inequalities[0].variables)
        assert [sides(row.relation) for row in found] == list(map(sides, inequalities))


@needs_pdflatex
def test_what_is_long_fits_the_page(tmp_path):
    bodies = [to_latex([Display(*inequalities, first=1)]) for inequalities in displays()]
    for graph in (nx.path_graph(70), nx.path_graph([f"Room {v}W" for v in range(70)])):
        P = polycheck.Polytope(graph)
        bodies += [P.check(text).latex() for text in ("x[*,1] <= 3", "w[70] <= 0")]
        bodies.append(polycheck.solve(graph).latex())
    letters = " ".join(map(chr, [*range(0x250), *range(0x390, 0x3D0), 0x2028, 0xD800, 0x1F600]))
    many = Table(["name", "count"], [["*a_very_long_name" * (i % 9), 10**i] for i in range(12)])
    wide = Table(["n", *"abcdef" * 3], [[1, *["12345.6"] * 18]] * 50, (), ["x", "y", "z"])
    typeset([*bodies, to_latex([letters, many, wide])], tmp_path)
