"""No change to a certificate makes a false statement pass."""

import json
from pathlib import Path

import flint
import networkx as nx
import pytest

from polycheck import Polytope, verify_certificate
from polycheck.certificates.verifier import obligations, proof
from polycheck.support.limits import time_limit
from tests.certificates.forging import C5, FACET, INVALID, LOWER, document, forge, in_full
from tests.commandline import run

RELEASED = Path(__file__).parent / "version-1"
C16 = Polytope(nx.cycle_graph(16), method="witness")


def form(x=(), w=(), constant=0):
    x, w = [[str(v), j, str(c)] for v, j, c in x], [[j, str(c)] for j, c in w]
    return {"x": x, "w": w, "constant": str(constant)}


def keep(content, name, wanted):
    """Drop colorings, and list all equations of the rest: only a search can then object."""
    n, flat = len(content["vertices"]), in_full(content)[name]
    flat["colorings"] = list(filter(wanted, flat["colorings"]))
    colors = range(1, n + 1)
    points = [
        [*(int(c == j) for c in coloring for j in colors), *(int(j in coloring) for j in colors), 1]
        for coloring in flat["colorings"]
    ]
    if name == "face":  # Equations that are orthogonal to the polytope's are independent of them.
        for equation in content["polytope"]["equations"]:
            row = [0] * (n * n + n) + [int(equation["constant"])]
            for v, j, c in equation["x"]:
                row[int(v) * n + j - 1] = int(c)
            for j, c in equation["w"]:
                row[n * n + j - 1] = int(c)
            points.append(row)
    basis, count = flint.fmpz_mat(points).nullspace()
    flat["equations"] = [
        form([(i // n, i % n + 1, c) for i, c in enumerate(row[: n * n]) if c],
             enumerate(row[n * n : -1], start=1), row[-1])
        for row in basis.transpose().tolist()[:count]
    ]  # fmt: skip
    content["face_dimension" if name == "face" else "dimension"] = len(flat["colorings"]) - 1
    return content


def test_any_edit_breaks_the_checksum(path):
    content = document(path, INVALID)
    content["edges"].pop()
    path.write_text(json.dumps(content))
    assert "checksum" in verify_certificate(path).flaws[0]
    assert run("verify", path).status == 1


@pytest.mark.parametrize("inequality", [FACET, LOWER, "w[1] <= 1", "w[1] <= 2"])
def test_no_other_verdict_passes(path, inequality):
    content = document(path, inequality)
    for kind in {"facet", "lower face", "equation", "empty face", "invalid", "true"}:
        assert forge(path, content | {"verdict": kind}).verified == (kind == content["verdict"])


@pytest.mark.parametrize("P", [C5, C16], ids=["scan", "witness"])
def test_a_lower_face_cannot_pass_for_a_facet(path, P):
    content = in_full(document(path, "x[0,2] <= w[2]", P))
    content |= {"verdict": "facet", "face_dimension": P.dimension - 1}
    face = content["face"]
    missing = len(face["equations"]) - 1
    del face["equations"][1:]
    listed, others = face["colorings"], content["polytope"]["colorings"]
    face["colorings"] = listed + listed[:missing]
    assert "not independent" in forge(path, content).flaws[0]
    face["colorings"] = listed + [[0, {}]] * missing
    assert "not independent" in forge(path, content).flaws[0]
    face["colorings"] = listed + [c for c in others if c[0] != 2][:missing]
    assert "is not on it" in forge(path, content).flaws[0]


@pytest.mark.parametrize("P", [C5, Polytope(nx.cycle_graph(7))], ids=["C5", "C7"])
@pytest.mark.parametrize("method", ["_by_branching", "_by_subsets"])
def test_a_facet_cannot_pass_for_a_lower_face(path, P, method, monkeypatch):
    monkeypatch.setattr(
        obligations.Obligation, "methods", lambda obligation, _: [getattr(obligation, method)]
    )
    content = in_full(document(path, FACET, P)) | {"verdict": "lower face"}
    last = content["face"]["colorings"][-1]
    result = forge(path, keep(content, "face", lambda colors: colors != last))
    assert result.flaws == ["some coloring of the face breaks one of its equations"]
    assert verify_certificate(path, max_vertices=4).unchecked


@pytest.mark.parametrize("P", [C5, C16], ids=["scan", "witness"])
def test_a_feasible_k_cannot_pass_for_infeasible(path, P):
    k = P.chi_eq
    content = keep(document(path, "w[1] <= 2", P), "polytope", lambda colors: max(colors) != k)
    assert f"some equitable coloring has {k} colors" in forge(path, content).flaws[0]


def test_an_extra_equation_of_the_polytope_is_rejected(path):
    content = in_full(document(path, "w[1] <= 2"))
    first = content["polytope"]["colorings"][0]
    content = keep(content, "polytope", lambda colors: colors != first)
    assert forge(path, content).flaws[0].startswith("some ")


def test_a_dependent_equation_does_not_lower_a_dimension(path):
    content = document(path, FACET) | {"verdict": "lower face", "face_dimension": 19}
    content["face"]["colorings"].pop()
    content["face"]["equations"].append(content["polytope"]["equations"][0])
    assert "not independent" in forge(path, content).flaws[0]


def test_a_tight_inequality_cannot_pass_for_slack(path):
    content = document(path, "x[0,1] <= 2") | {"inequality": form([(0, 1, 1)], constant=-1)}
    assert forge(path, content).flaws


@pytest.mark.parametrize("P", [Polytope(nx.cycle_graph(6)), C16], ids=["scan", "witness"])
def test_a_certificate_for_another_graph_is_rejected(path, P):
    content = document(path, FACET, P)
    content["edges"].remove(["0", "1"])
    assert forge(path, content).flaws == ["some coloring violates the inequality"]
    content["edges"] += [["0", "1"], ["0", "2"]]
    assert "adjacent" in forge(path, content).flaws[0]


@pytest.mark.parametrize(
    ("written", "change"),
    [
        ({}, {"plain": True}),
        ({"equitable": False}, {"plain": False}),
        ({}, {"colors": "2..5"}),
        ({"colors": "2..5"}, {"colors": None}),
        ({}, {"model": "ordered"}),
        ({"model": "ordered"}, {"model": "assignment"}),
        ({}, {"model": "representatives"}),
        ({}, {"colors": "5..2"}),
        ({}, {"symmetric": True}),
    ],
)
def test_a_certificate_for_another_variant_is_rejected(path, written, change):
    content = document(path, FACET, Polytope(nx.star_graph(5), **written))
    assert forge(path, content).verified
    assert forge(path, content | {"variant": content["variant"] | change}).flaws


@pytest.mark.parametrize(
    "colors", [[1, 1, 1, 1, 1], [1, 2, 1, 2, 4], [2, 1, 2, 1, 3], [1, 2, 1], [True, 2, 1, 2, 3], 7]
)
def test_a_false_counterexample_is_rejected(path, colors):
    assert forge(path, document(path, INVALID) | {"counterexample": colors}).flaws


def test_a_statement_that_nothing_proves_is_rejected(path):
    assert "'dimension'" in forge(path, document(path, INVALID) | {"dimension": 999}).flaws[0]


def test_what_the_effort_leaves_open_is_named(path, monkeypatch):
    graph = nx.disjoint_union(nx.mycielski_graph(5), nx.empty_graph(1))
    document(path, FACET, Polytope(graph))
    monkeypatch.setattr(obligations, "ROUNDS", (50_000,) * 2 + (50_001,))
    outcome = run("verify", "--json", path)
    assert (outcome.status, outcome.record["verified"]) == (3, False)
    assert outcome.record["unchecked"] == ["no equitable coloring has 4 colors"]
    assert "every coloring satisfies the inequality" in outcome.record["proved"]
    assert all(("at most" in line) == line.startswith("if ") for line in outcome.record["proved"])
    first_line = run("verify", path).stdout.partition("\n")[0]
    assert first_line.startswith("Not verified: validity holds, but the dimensions behind 'facet'")
    assert run("verify", "--max-vertices", 24, path).status == 0
    weaker = forge(path, json.loads(path.read_text()) | {"verdict": "valid"})
    assert str(weaker).startswith("Partly verified: the inequality is valid")


def test_a_false_verdict_without_evidence_is_not_verified_in_any_part(path):
    graph = nx.cycle_graph(20)
    nothing = {"colorings": [], "equations": []}
    claim = document(path, "x[0,1] + x[2,1] <= w[1]", Polytope(graph))
    del claim["counterexample"]
    claim |= {"verdict": "valid", "polytope": nothing, "face": nothing}
    assert forge(path, claim | {"dimension": [-1, 420], "face_dimension": [-1, 420]}).flaws
    outcome = run("verify", "--max-vertices", 14, path)
    assert outcome.status == 3
    assert outcome.stdout.startswith("Not verified: it is not proved that every coloring satisfies")


def test_a_time_limit_leaves_the_rest_unchecked(path, monkeypatch):
    document(path, FACET)
    with time_limit(None) as deadline:
        monkeypatch.setattr(
            proof, "settle", lambda *a, **k: deadline.expire() or obligations.settle(*a, **k)
        )
        result = verify_certificate(path)
    assert result.timed_out and not result.verified and not result.flaws
    assert "every coloring with 3 to 5 colors satisfies the inequality" in result.unchecked
    assert "time_limit" in str(result)
    assert str(result).startswith("Not verified: it is not proved that every coloring satisfies")


@pytest.mark.parametrize("name", ["facet", "lower", "invalid", "empty", "equation"])
def test_version_1_gets_the_report_that_it_always_got(name):
    outcome = run("verify", RELEASED / f"{name}.json")
    assert (outcome.status, outcome.stdout) == (0, (RELEASED / f"{name}.txt").read_text())


def test_max_vertices_leaves_all_colorings_unchecked():
    outcome = run("verify", "--max-vertices", 4, RELEASED / "facet.json")
    assert (outcome.status, outcome.stdout) == (3, (RELEASED / "facet-partly.txt").read_text())


@pytest.mark.parametrize(
    "stored", sorted(Path("catalog/findings").glob("*.certificate.json")), ids=str
)
def test_the_catalog_s_certificates_verify(stored):
    assert verify_certificate(stored).verified
