from xml.etree import ElementTree

import networkx as nx
import pytest

from polycheck import Polytope
from polycheck.polytope.base import BasePolytope
from polycheck.polytope.drawing import Grid
from tests.commandline import run

LARGE = nx.to_graph6_bytes(nx.path_graph(151), header=False).decode().strip()


def test_the_grid_has_the_coefficients_and_the_counterexample():
    P = Polytope(nx.path_graph("abc"))
    grid = Grid(P.parse("x[a,2] + 3 x[c,1] <= 2 w[3] + 1"), {"a": 2, "b": 1, "c": 2})
    assert (grid.entries, grid.bound) == ({(0, 1): 1, (2, 0): 3, (3, 2): -2}, 1)
    assert grid.ones == {(0, 1), (1, 0), (2, 1), (3, 0), (3, 1)}


def test_representatives_have_a_column_for_each_vertex():
    P = Polytope(nx.path_graph("abc"), model="representatives")
    grid = Grid(P.parse("r[a,c] >= r[b,b]"), {"a": 1, "b": 2, "c": 1})
    assert (grid.entries, grid.sense, grid.rows) == ({(0, 2): 1, (1, 1): -1}, "≥", [0, 1, 2])
    assert grid.ones == {(0, 0), (0, 2), (1, 1)}


def test_vertices_are_grouped_by_their_coefficients():
    P = Polytope(nx.path_graph("abcde"))
    grid = Grid(P.parse("x[a,1] + 2 x[b,1] + x[c,2] + x[e,1] <= 2 w[1]"), None)
    assert grid.groups() == {0: 0, 1: 1, 2: 2, 4: 0}
    P = Polytope(P.graph, model="representatives")
    assert Grid(P.parse("r[a,c] + r[a,d] <= r[a,a]"), None).groups() == {0: 0, 2: 1, 3: 1}


def test_empty_runs_shrink_in_a_large_grid():
    grid = Grid(Polytope(nx.path_graph(70)).parse("x[0,1] <= w[30]"), None)
    assert grid.rows == [0, 1, None, 69, 70]
    assert grid.columns == [0, 1, None, 28, 29, 30, None, 69]
    assert grid.places(grid.entries) == [(0, 0), (4, 4)]


@pytest.mark.parametrize(
    ("suffix", "start", "arguments"),
    [
        ("png", b"\x89PNG", ["--model", "ordered", "0 <= 1"]),
        ("pdf", b"%PDF", ["--plain", "--model", "representatives", "r[0,2] <= 0"]),
        ("svg", b"<?xml", ["--colors", "3", f"{10**400} x[0,3] <= {10**400} w[3]"]),
    ],
)
def test_each_format_is_written_for_another_variant(tmp_path, suffix, start, arguments):
    path = tmp_path / f"picture.{suffix}"
    assert run("check", "--draw", path, *arguments, "C5").status <= 1
    assert path.read_bytes().startswith(start) and list(tmp_path.iterdir()) == [path]


def test_labels_stay_text(tmp_path):
    graph, path = tmp_path / "graph.graphml", tmp_path / "picture.svg"
    nx.write_graphml(nx.path_graph([r"$\nosuch$", "--><script>", "日"]), graph)
    assert run("check", "--draw", path, "x[*,1] <= 0", graph).status == 1
    assert not [node for node in ElementTree.parse(path).iter() if "script" in node.tag]
    assert "nosuch" in path.read_text()


@pytest.mark.parametrize(
    ("name", "inequality", "source", "status", "message"),
    [
        ("a.jpg", "w[1] <= 1", "C5", 2, "must end in"),
        ("a.png", "w[1] <= 1; w[2] <= 1", "C5", 2, "--draw takes one inequality"),
        ("a.png", "x1 <= 1", "docs/examples/cut5.poi", 2, "--draw is for the built-in coloring"),
        ("a.png", "w[1] <= 1", f"g6:{LARGE}", 3, "up to 150 vertices"),
    ],
    ids=["suffix", "several", "points", "large"],
)
def test_refusals_come_before_the_work(
    tmp_path, monkeypatch, name, inequality, source, status, message
):
    monkeypatch.setattr(BasePolytope, "decide", lambda *_: pytest.fail("the work began"))
    outcome = run("check", "--draw", tmp_path / name, inequality, source)
    assert (outcome.status, outcome.stdout) == (status, "") and message in outcome.stderr
    assert not list(tmp_path.iterdir())
