"""Fractional points. The files in solutions/ were written by the programs they are named for."""

from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

from polycheck import InputError, Polytope, discover
from polycheck.explore.discovery.fractional_point import read_point

WRITTEN = sorted((Path(__file__).parent / "solutions").iterdir())
C5 = Polytope(nx.cycle_graph(5))
P = Polytope(nx.empty_graph(2))
# x[0,1], x[0,2], x[1,1], x[1,2], w[1], w[2], and the denominator.
POINT = [3, 1, 1, 3, 4, 4, 4]
VALUES = {(0, 1): "0.75", (0, 2): "0.25", (1, 1): "0.25", (1, 2): "0.75", (1,): "1", (2,): "1"}


@pytest.fixture
def read(tmp_path):
    def read(text, notify=pytest.fail):
        (tmp_path / "point").write_text(text, encoding="utf-8")
        return read_point(P, tmp_path / "point", notify).vector

    return read


def table(row, name="{s}[{i}]", comma=","):
    names = (name.format(s="wx"[len(key) - 1], i=comma.join(map(str, key))) for key in VALUES)
    return "".join(
        row.format(n=n, v=v, c=v.replace(".", ","), i=i) + "\n"
        for i, (n, v) in enumerate(zip(names, VALUES.values(), strict=True))
    )


@pytest.mark.parametrize("path", WRITTEN, ids=lambda path: path.name)
def test_what_solvers_write(path):
    rows = [[7, 14, 0], [14, 7, 0], [7, 7, 7], [3, 6, 12], [0, 7, 14], [21, 21, 21]]
    point = read_point(C5, path, (notes := []).append)
    assert point.vector == [*(entry for row in rows for entry in (*row, 0, 0)), 21]
    assert len(notes) == 1
    assert "12 values rounded" in notes[0]


@pytest.mark.parametrize(
    "text",
    [
        table("{n},{v}"),
        table("{n},{v}", "{s}_{i}", "_"),
        table("{n},{v}", "{s}_{i}_"),
        table("{n} = {v};", "{s} [{i}]", ", "),
        table('"{n}","{c}",,'),
        table("{n}\t{c}", "{s}({i})"),
        table("│ ├ {n} : {v}"),
        "sep=;\nRoot LP of run 7;\n;\nVariable;Wert\n" + table("{n};{c}"),
        table("{c};{n}"),
        table("{v},{n}"),
        table("{n},{v},a remark"),
        ",name,value\n" + table("{i},{n},{v}"),
        "name;lower;Value;upper\n" + table("{n};0;{c};1"),
        "Variable Name  Solution Value\n" + table("{n}  {v}") + "All other variables are 0.\n",
        table('"{n}"').replace("\n", ",") + "\n" + ",".join(VALUES.values()),
        table("{n}").replace("\n", ";") + "\n" + ";".join(VALUES.values()).replace(".", ","),
    ],
)
def test_tables(read, text):
    assert read(text) == POINT


def test_a_models_further_variables_are_left_out_with_a_note(read):
    assert read("z 5\n" + table("{n} {v}") + "slack[1] 2\n", (notes := []).append) == POINT
    assert "left out" in notes[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name,value\n", "no line with a variable"),
        ("C0 1\nC1 0", "line 1: 'C0'"),
        (table("{n},{c}"), "line 1: expected a variable and its value"),
        (table("{n} {v}") + "x[2,1] 0", "line 7: .* no vertex '2'"),
        (table("{n} {v}") + "x_0_1 0", "line 7: 'x_0_1' has a value already"),
        (table("{n} {v}").replace("0.75", "n/a"), "line 1: 'n/a' is not a number"),
        (table("{n} {v}").replace("0.75", "0.74"), "breaks the polytope's equation"),
        (table("{n} {v}") + table("{n} {v}").replace("\n", ";"), "line 7: expected"),
        ('{"w[1]": 1, "w[1]": 1}', "has a value already"),
        ('{"SolutionInfo": {"Status": 3}}', "does not give the variables"),
        ("<CPLEXSolution><variables>", "damaged XML"),
        ("# Primal solution values\nNone\n", "no solution"),
        ("# Primal solution values\n# Columns 6\nw_1 1\n", "cut short"),
    ],
)
def test_bad_files(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def mixture(first, second):
    """A point between the two colorings with two colors, if its arguments add up to 1."""
    return {"x[0,1]": first, "x[1,2]": first, "x[0,2]": second, "x[1,1]": second, "w1": 1, "w2": 1}


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        (1 / 3, 2 / 3, Fraction(1, 3)),
        (1234 / 7919, 1 - 1234 / 7919, Fraction(1234, 7919)),
        ("0.33333333", "0.66666667", Fraction(1, 3)),
        ("0.4999999", "0.5", Fraction(1, 2)),
        ("1e-10", "1", 0),
        ("0.500001", "0.499999", Fraction(500001, 10**6)),
        ("0.333", "0.667", Fraction(333, 1000)),
        ("1/1000000007", "1000000006/1000000007", Fraction(1, 10**9 + 7)),
    ],
)
def test_what_is_rounded(first, second, expected):
    point = read_point(P, mixture(first, second))
    assert Fraction(point.vector[0], point.vector[-1]) == expected
    assert point.is_rounded == (Fraction(str(first)) != expected)


def test_values_near_no_fraction_are_moved_onto_the_equations():
    point = read_point(P, mixture("0.3183098861837907", "0.6816901238162093"))
    assert not any(np.dot(equation.vector(), point.vector) for equation in P.equations)
    for given, used in zip(point.given, point.vector, strict=True):
        assert abs(given / point.given[-1] - used / point.vector[-1]) < 1e-7


def test_a_cut_is_checked_against_the_values_as_given(monkeypatch):
    """Rounding too coarsely carries a point of the polytope across a facet."""
    monkeypatch.setattr(
        "polycheck.explore.discovery.fractional_point._exact_values", lambda *_: outside
    )
    outside = [Fraction(value) for value in (2, -1, -1, 2, 1, 1)]
    found = discover(P, point=mixture("0.5", "0.5"))
    assert (found.facets, found.complete) == ([], False)
    assert "values as given do not" in str(found)
