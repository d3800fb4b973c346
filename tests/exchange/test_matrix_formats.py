"""The points and rows of polymake, Normaliz and Sage, and bare matrices."""

import shutil
import subprocess
from pathlib import Path

import pytest

from polycheck import InputError
from polycheck.exchange import read_inequalities
from polycheck.exchange.points import holds_points, read_points
from polycheck.polytope.listed import PointPolytope
from tests.exchange.samples import POINT_FILES, ROW_FILES

POINTS = [[0, 0, 1], [0, 1, 0], [1, 0, 0], [1, 1, 0]]
P = PointPolytope(POINTS, "abc")
GRAPHS = Path(__file__).parents[1] / "graphs" / "inputs"


@pytest.fixture
def saved(tmp_path):
    def saved(text):
        (tmp_path / "file").write_text(text, encoding="utf-8")
        return tmp_path / "file"

    return saved


@pytest.mark.parametrize("text", POINT_FILES.values(), ids=POINT_FILES)
def test_points_are_known_by_their_content(saved, text):
    assert holds_points(str(saved(text)))
    assert read_points(saved(text)).points().tolist() == POINTS


@pytest.mark.parametrize("text", ROW_FILES.values(), ids=ROW_FILES)
def test_rows_are_known_by_their_content(saved, text):
    rows = [row.relation for row in read_inequalities(saved(text), P)]
    assert [row.sense == "=" for row in rows] == [False, True]
    assert rows[0].vector() == [2, 0, 1, -3]
    assert rows[1].vector() in ([0, 1, -1, 0], [0, -1, 1, 0])


@pytest.mark.skipif(not shutil.which("normaliz"), reason="Normaliz is not installed")
@pytest.mark.parametrize("name", ["Normaliz polytope", "Normaliz vertices"])
def test_the_output_of_normaliz(tmp_path, name):
    (tmp_path / "a.in").write_text(POINT_FILES[name])
    subprocess.run(["normaliz", "-s", "--cst", tmp_path / "a.in"], check=True, timeout=60)
    assert read_points(tmp_path / "a.out").points().tolist() == POINTS
    for output in ("a.out", "a.cst"):
        rows = read_inequalities(tmp_path / output, P)
        assert [P.check(row.relation).kind for row in rows] == ["facet"] * 4


def test_a_mark_at_the_end_of_a_long_file(saved):
    assert holds_points(str(saved("300\n3\n" + "0 0 1\n" * 300 + "polytope\n")))


def test_a_header_names_the_variables(saved):
    text = 'id,"y[0,1]",b,c\n1,0,0,1\n2,0,1,0\n3,1,0,0\n4,1,1,0\n'
    assert read_points(saved(text)).variables.names == ("y[0,1]", "b", "c")


@pytest.mark.parametrize(
    "text",
    [
        "0 1 1\n1 0 1\n1 1 0\n",
        "0 1 1\n1 0 1\n1 1 0\n0 1 0\n1 0 0\n0 0 0\n",
        "0 1 1\n1 0 1\n1 1 0\n\n0 1 0\n0 0 0\n0 0 0\n",
        "0 1 1 0\n1 0 1 0\n1 1 0 1\n",
        "0 1\n1 0\n0 1\n",
        "Vertices:\n0 1 2\nEdges:\n0 1\n",
    ],
)
def test_what_may_be_a_graph_is_left_to_that_reader(saved, text):
    assert not holds_points(str(saved(text)))


@pytest.mark.parametrize("first", ["n/a,0,0,1", "#N/A,0,0,1", "1,,0,1,1", "0,2,0,1"])
def test_a_damaged_row_is_no_title(saved, first):
    with pytest.raises(InputError):
        read_points(saved(f"{first}\n0,0,1,1\n0,1,1,1\n1,1,1,1\n"))


def test_no_graph_file_is_taken_for_points():
    assert [path.name for path in GRAPHS.iterdir() if holds_points(str(path))] == []


@pytest.mark.parametrize(
    ("text", "vectors"),
    [
        ("INEQUALITIES\n2 0 1 -3\n", [[2, 0, 1, -3]]),
        ("INEQUALITIES\n2 0 1 -3\nEQUATIONS\n0 1 -1 0\n", [[0, 1, -1, 0], [2, 0, 1, -3]]),
        ("Inequalities:\n2 0 1 -3\nEQUATIONS\n0 1 -1 0\n", [[0, 1, -1, 0], [2, 0, 1, -3]]),
        ("_application polytope\nINEQUALITIES\n3 -2 0 -1\n", [[2, 0, 1, -3]]),
        ("INEQUALITIES\n(4) (0 3) (1 -2) (3 -1)\n", [[2, 0, 1, -3]]),
        ("VERTICES\n1 0 0 1\n\nINEQUALITIES\n3 -2 0 -1\n0 1 0 0\n", [[2, 0, 1, -3], [-1, 0, 0, 0]]),
    ],
)
def test_headings_in_capitals_are_pandas_unless_a_mark_is_polymakes(saved, text, vectors):
    assert [row.relation.vector() for row in read_inequalities(saved(text), P)] == vectors


def test_vertices_without_a_leading_one_are_pandas(saved):
    assert read_points(saved("VERTICES\n1 0\n0 1\n")).variables.count == 2


def test_doubtful_readings_come_with_a_note(saved):
    read_points(saved("1 0 0\n1 0 1\n1 1 0\n1 1 1\n"), (notes := []).append)
    read_inequalities(saved("INEQUALITIES\n1 -1 0 0\n"), P, notes.append)
    read_inequalities(saved(ROW_FILES["Sage text"]), P, notes.append)
    for note in ("polymake's leading 1", "if it is polymake's, with", "x0 is read as a"):
        assert note in " ".join(notes)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("POINTS\n1 0 1\n0 1 0\n", "line 3: this is a ray"),
        ("POINTS\n1 0 1\n1 1\n", "line 3: expected 2 coordinates"),
        ("POINTS\n1 0 1\n\nINPUT_LINEALITY\n0 1 0\n", "lines"),
        ("POINTS\n(3) (0 1) (3 1)\n", "no column '3'"),
        ("FACETS\n1 0 1\n", "no points"),
        ("amb_space 3\npolytope 2\n0 1\n1", "cut short"),
        ("amb_space 3\npolytope 1\n0 1\n1 0", "line 4: the number '1' belongs to no matrix"),
        ("amb_space 2\nvertices 1\n0 1 2", "'1/2' is neither 0 nor 1"),
        ("amb_space 3\ncone 1\n1 0 1\ngrading\n1 1 1", "the last coordinate as the grading"),
        (
            "amb_space 3\npolytope 3\n0 0\n0 1\n1 1\ninequalities 1\n-1 -1 1",
            "line 5: the constraint in line 7 cuts this point off",
        ),
        ("amb_space 2\nvertices 2\n0 0 1\n0 1 1\nequations 1\n1 1", "line 4: the constraint"),
        ("amb_space 2\nlattice 1\n1 1", "'lattice' is not read"),
        ("(A vertex at (0, 1), A ray in the direction (1, 0))", "this is a ray"),
        ("(A vertex at (0, 1),\n A vertex at (1,", "line 2: expected"),
    ],
)
def test_bad_points(saved, text, cause):
    with pytest.raises(InputError, match=cause):
        read_points(saved(text))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("3 -2 0 -1\n", "where the constant stands"),
        ("FACETS\n3 -2 0\n", "line 2: .* variables is '2'"),
        ("An inequality (1, 0, 0) x + 0 >= 0\na + b <= 1", "line 2: expected"),
        ("An inequality (1, 0, 0) x + 0 >= 0\nAn inequality (1, 0, 0) x + 1", "line 2: expected"),
        ("2 support hyperplanes:\n 1 0 0 0\n", "cut short"),
    ],
)
def test_bad_rows(saved, text, cause):
    with pytest.raises(InputError, match=cause):
        read_inequalities(saved(text), P)
