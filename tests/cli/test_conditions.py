import csv

import pytest

from tests.commandline import run

AWKWARD = """\
from polycheck import family


@family(name="50% \\\\odd")
def made(P):
    for u, v in P.graph.edges:
        for n in P.colors:
            for r in (1, 2):
                given = {"P": [u, v], "n": n, "lambda": r, "a tag": "=cmd|`$"}
                yield given, P.x[u, n] + P.x[v, n] <= r * P.w[n]
"""
PROPERTIES = """\
from polycheck import instance_property


def _second(j):
    return j == 2


@instance_property
def early_or_late(P, j):
    \"\"\"The color j is 2, or j-1 is 100% feasible.\"\"\"
    return _second(j) or j - 1 in P.feasible_k
"""


def conditions(*arguments, n=5):
    return run(
        "conditions", "--all", n, "--trial", 1, "--trial-vertices", n + 1, "--jobs", 1, *arguments
    )


def test_json_counts_agree_with_an_audit():
    record = conditions("--family", "block", "--json").record
    (audited,) = run(
        "audit", "--all", 5, "--claim", "block-facet-repaired", "--json", "--jobs", 1
    ).records
    assert record["family"] == "block" and record["exact"] is True
    assert (
        record["facets"] == audited["cases"] + audited["missed"] == record["sufficient"]["covers"]
    )
    others = record["instances"] - record["facets"]
    assert record["necessary"]["excludes"] == sum(r["count"] for r in record["reasons"]) == others
    assert record["sufficient"]["trial"]["graphs"] > 0


def test_awkward_names_survive_every_hand_over(tmp_path):
    mine, table = tmp_path / "mine.py", tmp_path / "all.csv"
    mine.write_text(AWKWARD)
    found = conditions("--family", mine, "--json", "--csv", table, n=4).record
    latex = conditions("--family", mine, "--latex", "--trial", 0, n=4).stdout
    assert r"family 50\% \textbackslash{}odd" in latex and r"\end{proposition}" in latex
    rows = list(csv.DictReader(table.read_text().splitlines()))
    assert len(rows) == found["instances"] and rows[0]["a tag"] == "'=cmd|`$"
    assert sum(row["verdict"] == "facet" for row in rows) == found["facets"]
    assert all(row["lambda = 1"] == "1" for row in rows[::2])
    mine.write_text(f"{AWKWARD}\n\n{found['facet_when']}")
    _, audited = run("audit", "--all", 4, "--family", mine, "--json", "--jobs", 1).records
    assert (audited["status"], audited["cases"]) == ("holds", found["sufficient"]["covers"])


def test_a_built_in_family_and_own_properties_on_two_processes(tmp_path):
    (own := tmp_path / "own.py").write_text(PROPERTIES)
    source = conditions("--family", "block", "--properties", own, "--python", "--jobs", 2).stdout
    assert "early_or_late(P, j=j)" in source
    (pasted := tmp_path / "pasted.py").write_text(source)
    own.unlink()
    _, audited = run("audit", "--all", 5, "--family", pasted, "--json", "--jobs", 1).records
    facets = conditions("--family", "block", "--json", "--trial", 0).record["facets"]
    assert (audited["status"], audited["cases"]) == ("holds", facets)


def test_the_lines_can_be_appended_to_a_statement(tmp_path):
    mine = tmp_path / "mine.family"
    mine.write_text("family mine\nfor v in V; j in 1..n-2\nclaim sum(k = j..n) x[v,k] <= w[j]")
    lines = conditions("--family", mine, "--hypothesis", "--statement", "--trial", 0).stdout
    mine.write_text(mine.read_text() + lines)
    records = run("audit", "--all", 5, "--family", mine, "--json", "--jobs", 1).records
    assert [(r["claim"], r["status"]) for r in records[1:]] == [
        ("mine-facet", "holds"),
        ("mine-facet-necessary", "holds"),
    ]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "name a family"),
        (["--family", "block", "--json", "--latex"], "choose one"),
        (["--family", "block", "--csv", "no/such/folder.csv"], "there is no folder"),
        (["--family", "block", "--plain", "--hypothesis"], "hypothesis"),
        (
            ["--family", "block", "--properties", "docs/examples/five_cycles.py"],
            "defines no property",
        ),
    ],
)
def test_bad_input(arguments, message):
    outcome = conditions(*arguments)
    assert outcome.status == 2 and message in outcome.stderr and not outcome.stdout


def test_a_rule_that_a_statement_cannot_say_is_noted(tmp_path):
    model, mine = tmp_path / "domination.py", tmp_path / "cover.family"
    model.write_text(
        "from polycheck import model\n"
        "@model\n"
        "def domination(M):\n"
        "    x = M.binary('x', M.vertices)\n"
        "    for v in M.vertices:\n"
        "        yield 'cover', x.sum([v, *M.graph[v]]) >= 1\n"
    )
    mine.write_text("family cover\nfor u in V\nclaim x[N[u]] >= 1")
    outcome = conditions("--model", model, "--family", mine, "--statement", "--trial", 0)
    assert "facet if " in outcome.stdout
    assert "facet only if" not in outcome.stdout
    assert "left out, since a statement cannot say it: A facet only if" in outcome.stderr
