import networkx as nx
import pytest

from polycheck.exchange import read_inequalities
from polycheck.polytope.polytope import Polytope
from polycheck.support.errors import InputError, LimitError
from tests.exchange.samples import JSON, LATEX, LP, PANDA, ROWS, TEXT

P = Polytope(nx.path_graph("ab"))


@pytest.fixture
def read(tmp_path):
    def read(text, notify=print):
        (path := tmp_path / "rows").write_text(text, encoding="utf-8")
        return [(row.line, str(row.relation)) for row in read_inequalities(path, P, notify)]

    return read


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        (TEXT, [2, 6, 9]),
        (LATEX, [3, 5, 7]),
        (LP, [5, 7, 8]),
        (JSON, [1, 2, 3]),
        ("; ".join(ROWS), [1, 1, 1]),
        ("\n".join(f'"{row}",' for row in ROWS), [1, 2, 3]),
    ],
)
def test_rows_come_with_their_lines(read, text, lines):
    assert read(text) == list(zip(lines, ROWS, strict=True))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("# nothing", "no inequalities"),
        ("w[1] <= 1\n  w[1] + w[3,1] <= 1", "line 2, column 10: w takes a color"),
        ("w[1] <= 1\nw[2]\nw[1] <= 1", "line 2, column 5: expected"),
        ("2\n-w[1] <= 1\n-w[2] <= 1", "line 1, column 2: expected"),
        ("w[1] <= 1\n- w[2]\n- w[1] <= 0", "line 2: this may go on"),
        ("w[1] <= 1\n  <= 2", "one inequality at a time"),
        ("$w_1 \\le 1$\nw[2] <= 1", "line 2: an inequality stands outside math mode"),
        (LATEX.replace(r"\end{align}", ""), "line 2: a formula begins and does not end"),
        (LP.partition("Bounds")[0], "cut short"),
        (JSON[:-5], "damaged JSON"),
        ("# polycheck options: --model mine\nw[1] <= 1", "line 1: unknown model"),
        ("Vertices:\n1 0 0 1 1 1", "holds points"),
        ("Inequalities:\n1 0 0 1", "line 2: .* variables is '3'"),
        ("Inequalities:\nw1 = 1", "section of their own"),
        (
            "Names:\nr1_1 r1_2 r1_3 r2_2 r2_3 r3_3\nInequalities:\nr1_1 <= 1",
            "another graph or model",
        ),
        ("Names:\nw1 w2 a b c d\nInequalities:\na <= 1", "out of the usual order"),
        (PANDA.replace("f e\n", "f\n"), "line 4: a map has one word for each of the 6"),
        (PANDA.replace("f e\n", "f g\n"), "line 4: in a map, .* 'g'"),
        (PANDA.replace("b a d", "2a b d"), "no finite group"),
    ],
)
def test_errors_name_the_place_and_the_cause(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_pandas_names_are_read_in_their_order(read):
    text = "Names:\nw2 w1 x2_2 x2_1 x1_2 x1_1\nInequalities:\n1 0 0 0 0 2 -1\nw1 -x2_2 >= 0"
    assert read(text) == [(4, "2 x[a,1] + w[2] <= 1"), (5, "w[1] - x[b,2] >= 0")]


def test_a_map_that_is_no_known_symmetry_is_applied(read):
    rows = read(PANDA.replace("b a d c f e", "-a+1 b c d e f"))
    assert rows[1:] == [(8, "x[a,1] + x[b,1] - w[1] <= 0"), (8, "x[b,1] - x[a,1] - w[1] <= -1")]


def test_an_endless_class_is_refused(read, monkeypatch):
    monkeypatch.setattr("polycheck.exchange.panda.MAX_IMAGES", 50)
    with pytest.raises(LimitError, match="more than 50"):
        read(PANDA.replace("b a d c f e", "a+1 b c d e f"))


def test_classes_without_maps_come_with_a_note(read):
    assert read("Reduced Inequalities:\n-x1_1 <= 0", (notes := []).append) == [(2, "-x[a,1] <= 0")]
    assert "one inequality of each class" in notes[0]
