"""The other programs on our files, and polycheck on theirs. ``outputs`` has some, for g6:Bg."""

import shutil
import subprocess
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

from polycheck.exchange import read_inequalities, write_facets, write_points
from polycheck.inequalities.linear import Equation
from polycheck.models.loading import BUILT_IN
from polycheck.polytope.hull import compute_hull
from polycheck.polytope.polytope import Polytope
from polycheck.support.algebra import rank
from tests import oracle
from tests.exchange.samples import between, numbers
from tests.polytope.hull.reference import faces, facets_by_cddlib, hull_of, points_of

OUTPUTS = Path(__file__).with_name("outputs")
CDD_PROGRAMS = [["lrs"], ["cddexec_gmp", "--rep"]]


def run(folder, *command, stdin=None):
    if not shutil.which(command[0]):
        pytest.skip(f"{command[0]} is not installed")
    options = {"capture_output": True, "text": True, "check": True, "timeout": 60}
    return subprocess.run(command, cwd=folder, input=stdin, **options).stdout


def closure(vectors, panda_file):
    """The images of some vectors under the maps of a PANDA file, which permute the variables."""
    lines = panda_file.read_text().splitlines()
    names = lines[lines.index("Names:") + 1].split()
    maps = [line.split() for line in lines if sorted(line.split()) == sorted(names)]
    moves = [[*map(names.index, images), len(names)] for images in maps]
    found = [tuple(vector) for vector in vectors]
    for vector in found:
        found += {tuple(vector[i] for i in move) for move in moves} - set(found)
    return sorted(map(list, found))


def assert_describes(path, P, maps=None):
    relations = [row.relation for row in read_inequalities(path, P)]
    points = points_of(P.graph)
    equations = [r.vector() for r in relations if isinstance(r, Equation)]
    others = [r.vector() for r in relations if not isinstance(r, Equation)]
    assert not (points @ np.array(equations).T).any()
    assert rank(equations) + rank(points.tolist()) == points.shape[1]
    found = sorted(set(faces(points, closure(others, maps)))) if maps else faces(points, others)
    assert found == facets_by_cddlib(points)


@pytest.fixture(scope="module")
def hull():
    return hull_of("C^")


@pytest.mark.parametrize("output", sorted(OUTPUTS.iterdir()), ids=lambda path: path.name)
def test_their_outputs_are_read_under_any_name(output, tmp_path):
    P = Polytope(nx.path_graph(3))
    write_points(maps := tmp_path / "a.panda", P)
    shutil.copy(output, tmp_path / "result")
    assert_describes(tmp_path / "result", P, maps if "reduced" in output.name else None)


@pytest.mark.parametrize("suffix", [".ieq", ".ine", ".INE", ".panda-facets"])
def test_written_facets_are_read_back(hull, suffix, tmp_path):
    write_facets(path := tmp_path / f"facets{suffix}", hull)
    assert_describes(path, hull.polytope, path if "panda" in suffix else None)


@pytest.mark.parametrize("suffix", [".ieq", ".ine"])
def test_labels_cannot_pass_for_keywords(suffix, tmp_path):
    P = Polytope(nx.path_graph(["begin", "END\nlinearity", "é"]))
    write_facets(path := tmp_path / f"a{suffix}", compute_hull(P))
    assert_describes(path, P)
    assert path.read_text().count("begin") == (suffix == ".ine")


@pytest.mark.parametrize("program", CDD_PROGRAMS, ids=" ".join)
def test_cdd_and_lrs_in_both_directions(hull, program, tmp_path):
    write_points(ext := tmp_path / "a.ext", hull.polytope)
    (tmp_path / "theirs").write_text(run(tmp_path, *program, stdin=ext.read_text()))
    assert_describes(tmp_path / "theirs", hull.polytope)
    write_facets(ine := tmp_path / "a.ine", hull)
    _, *rows = between(run(tmp_path, *program, stdin=ine.read_text()), "\nbegin", "end")
    assert numbers(rows) == sorted(np.roll(points_of(hull.polytope.graph), 1, axis=1).tolist())


def test_porta_in_both_directions(hull, tmp_path):
    write_points(tmp_path / "a.poi", hull.polytope)
    run(tmp_path, "traf", "-sv", "a.poi")
    assert_describes(tmp_path / "a.poi.ieq", hull.polytope)
    write_facets(tmp_path / "a.ieq", hull_of("Bg"))
    run(tmp_path, "traf", "a.ieq")
    rows = between((tmp_path / "a.ieq.poi").read_text(), "CONV_SECTION", "END")
    assert numbers(rows) == sorted(points_of(nx.path_graph(3))[:, :-1].tolist())


def test_panda_finds_our_facets(hull, tmp_path):
    write_points(points := tmp_path / "a.panda", hull.polytope)
    (tmp_path / "theirs").write_text(run(tmp_path, "panda", "-t", "1", "a.panda"))
    assert_describes(tmp_path / "theirs", hull.polytope, points)


@pytest.mark.parametrize("code", ["@", "A?", "A_", "B?", "BO", "Bg", "Bw", "Cs", "C^", "C~"])
def test_panda_finds_the_colorings(code, tmp_path):
    hull = hull_of(code)
    write_facets(facets := tmp_path / "a.panda-facets", hull)
    _, *rows = run(tmp_path, "panda", "-t", "1", facets.name).splitlines()
    assert closure(numbers(rows), facets) == sorted(points_of(hull.polytope.graph).tolist())


@pytest.mark.parametrize("model", BUILT_IN)
def test_panda_finds_the_points_of_another_polytope(model, tmp_path):
    graph, keywords = nx.star_graph(3), {"equitable": False, "colors": range(2, 4), "model": model}
    write_facets(facets := tmp_path / "a.panda-facets", compute_hull(Polytope(graph, **keywords)))
    _, *rows = run(tmp_path, "panda", "-t", "1", facets.name).splitlines()
    points = [[*point, 1] for _, point in oracle.variant_points(graph, **keywords)]
    assert closure(numbers(rows), facets) == sorted(points)
