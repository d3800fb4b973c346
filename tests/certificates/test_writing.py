"""The certificates that are written: they state the true verdict, and the verifier accepts them."""

import json
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings

from polycheck import (
    Inequality,
    InputError,
    LimitError,
    Polytope,
    verify_certificate,
    write_certificate,
)
from polycheck.polytope.engines.protocol import Bounds, Finding
from polycheck.polytope.listed import PointPolytope
from tests.certificates.forging import C5, FACET, INVALID, LOWER, cases, document, forge, values
from tests.commandline import run


@given(case=cases(scales=(1, 1, 10**30, 2**31 - 1)))
@settings(max_examples=100)
def test_every_verdict_is_verified(path, case):
    graph, variant, vector = case
    P = Polytope(graph, **variant)
    content = document(path, Inequality.from_vector(P.variables, vector), P)
    result = verify_certificate(path)
    assert result.verified, result
    assert result.polytope == P.variant.as_json()
    points = values(graph, variant, vector)
    if any(value > 0 for *_, value in points):
        assert content["verdict"] == "invalid"
    else:
        tight = [[*point, 1] for _, point, value in points if value == 0]
        assert content["face_dimension"] == (np.linalg.matrix_rank(tight) if tight else 0) - 1


@pytest.mark.parametrize("flags", [(), ("--plain",), ("--colors", "2..9")])
def test_a_graph_past_the_scan_is_verified_in_full(path, flags):
    graph = nx.gnp_random_graph(20, 0.5, seed=1)
    clique = " + ".join(f"x[{v},2]" for v in max(nx.find_cliques(graph), key=len))
    name = "g6:" + nx.to_graph6_bytes(graph, header=False).decode().strip()
    assert run("check", *flags, "--certificate", path, f"{clique} <= w[2]", name).status == 0
    outcome = run("verify", "--json", path)
    assert (outcome.status, outcome.record["verdict"]) == (0, "facet")


def test_the_command_decides_once(path, monkeypatch):
    calls, decide = [], Polytope.decide
    monkeypatch.setattr(Polytope, "decide", lambda *words: calls.append(1) or decide(*words))
    assert run("check", "--certificate", path, FACET, "g6:Dhc").status == 0
    assert len(calls) == 1
    assert verify_certificate(path).verified


def cut(flat, points, equations):
    """Return what an engine knows of a flat before it has found the last points and equations."""
    lower, upper = flat.dimension
    kept, proved = flat.points()[: lower + 1 - points], flat.equations[: -equations or None]
    return flat._replace(
        dimension=Bounds(lower - points, upper + equations), equations=proved, points=lambda: kept
    )


def test_open_bounds_are_certified_as_they_stand(path):
    verdict = C5.check(FACET)
    finding = replace(verdict.finding, face=cut(verdict.finding.face, 3, 0))
    content = document(path, replace(verdict, finding=finding))
    assert (content["verdict"], content["face_dimension"]) == ("valid", [17, 20])
    assert verify_certificate(path).verified
    for kind in ("facet", "lower face", "equation", "empty face"):
        assert forge(path, content | {"verdict": kind}).flaws


@pytest.mark.parametrize(("inequality", "is_lower"), [(LOWER, True), (FACET, False)])
def test_a_lower_face_of_a_polytope_whose_dimension_is_open(path, inequality, is_lower):
    verdict = C5.check(inequality)
    whole, face = cut(verdict.finding.polytope, 1, 0), cut(verdict.finding.face, 2, 0)
    content = document(path, replace(verdict, finding=Finding(True, whole, face, codimension=2)))
    assert (content["verdict"], content["dimension"]) == ("lower face", [20, 21])
    assert verify_certificate(path).verified == is_lower


def test_what_cannot_be_certified_is_refused(tmp_path):
    path, verdict = tmp_path / "proof.json", C5.check(INVALID)
    with pytest.raises(LimitError, match="validity is undecided"):
        write_certificate(C5, replace(verdict, finding=Finding(None, C5.affine_hull)), path)
    with pytest.raises(InputError, match="the verdict is about the equitable"):
        write_certificate(Polytope(C5.graph, equitable=False), verdict, path)
    with pytest.raises(InputError, match="needs a graph"):
        write_certificate(PointPolytope([[0], [1]]), "x1 <= 1", path)
    with pytest.raises(LimitError, match="200 vertices"):
        write_certificate(Polytope(nx.path_graph(201)), FACET, path)
    assert not path.exists()


def test_an_invalid_inequality_needs_no_dimension(path):
    P = Polytope(nx.gnp_random_graph(60, 0.5, seed=1))
    write_certificate(P, "x[0,1] <= w[60]", path)
    assert "dimension" not in json.loads(path.read_text())
    assert verify_certificate(path).verified
