"""LP and MPS files. Those in programs/ were written by the programs that they are named for."""

import gzip
import itertools
import math
import random
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pyscipopt
import pytest

from polycheck import InputError, Polytope, read_lp
from polycheck.exchange import read_inequalities
from polycheck.exchange.programs import VariableDomain, read_program
from tests.commandline import run
from tests.exchange.samples import MPS

WRITTEN = sorted((Path(__file__).parent / "programs").iterdir())
C5 = Polytope(nx.cycle_graph(5))
ROWS = [
    "x[0,1] + x[1,1] <= w[1]",
    "x[2,2] + x[3,2] <= w[2]",
    "x[0,1] + x[2,1] <= w[1]",
    "x[1,1] + x[1,2] >= 0",
    "x[1,1] + x[1,2] <= 1",
]


@pytest.fixture
def saved(tmp_path):
    def saved(text):
        (tmp_path / "program").write_bytes(text if isinstance(text, bytes) else text.encode())
        return tmp_path / "program"

    return saved


def lp(rows, rest=""):
    return f"Minimize\n obj: 0\nSubject To\n{rows}\n{rest}\nEnd\n"


def listed(program):
    return [(row.terms, row.sense, row.rhs) for row in program.constraints]


@pytest.mark.parametrize("path", WRITTEN, ids=lambda path: path.name)
def test_what_solvers_and_modelers_write(path):
    rows = read_inequalities(path, C5, pytest.fail)
    assert sorted(r.relation.vector() for r in rows) == sorted(C5.parse(t).vector() for t in ROWS)
    program = read_program(path)
    assert all(variable.is_binary for variable in program.variables.values())
    has_cut = path.stem in ("gurobi", "cplex", "docplex")
    assert sum(row.is_user_cut for row in program.constraints) == has_cut


@pytest.mark.parametrize("suffix", [".lp", ".mps"])
@pytest.mark.parametrize("seed", range(5))
def test_random_programs_keep_their_solutions(tmp_path, suffix, seed):
    draw, model = random.Random(seed), pyscipopt.Model()
    x = [model.addVar(f"y[{i}]", vtype=draw.choice("BI"), ub=1) for i in range(7)]
    points = list(itertools.product((0, 1), repeat=7))
    expected = set(points)
    for _ in range(3):
        row = [draw.randint(-12, 12) / 8 for _ in x]
        lower, upper = draw.choice([(-1.5, 1), (0.125, math.inf), (-math.inf, 0.5)])
        total = pyscipopt.quicksum(c * v for c, v in zip(row, x, strict=True))
        model.addCons(pyscipopt.ExprCons(total, max(lower, -1e20), min(upper, 1e20)))
        expected &= {p for p in points if lower <= sum(itertools.compress(row, p)) <= upper}
    model.writeProblem(str(tmp_path / f"a{suffix}"), verbose=False)
    found = set(points)
    for terms, sense, rhs in listed(read_program(tmp_path / f"a{suffix}")):
        values = {p: sum(c * p[int(name[2])] for name, c in terms.items()) for p in points}
        found &= {p for p in points if (values[p] <= rhs if sense == "<=" else values[p] >= rhs)}
    assert found == expected


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (
            "0.1 a + 1e-1 b =< .3",
            [({"a": Fraction(1, 10), "b": Fraction(1, 10)}, "<=", Fraction(3, 10))],
        ),
        ("2e1e + 3 e1 > 0", [({"e": 20, "e1": 3}, ">=", 0)]),
        ("a+a--b+1<3", [({"a": 2, "b": 1}, "<=", 2)]),
        ("c: -1 <= a + 1 <= 2", [({"a": 1}, ">=", -2), ({"a": 1}, "<=", 1)]),
        ("2 >= a >= -inf", [({"a": 1}, "<=", 2)]),
        ("c: a <= 1\n - b\n + a = 0", [({"a": 1}, "<=", 1), ({"b": -1, "a": 1}, "=", 0)]),
        ("c: a <= 1 d: b >= 0", [({"a": 1}, "<=", 1), ({"b": 1}, ">=", 0)]),
        ("0 <= 1\n -a <= 0", [({}, "<=", 1), ({"a": -1}, "<=", 0)]),
        ("a<=b(0,-1)[x:y]: a <= 1", [({"a": 1}, "<=", 1)]),
        ("my row 1: x[a-b, 1] <= 1", [({"x[a-b, 1]": 1}, "<=", 1)]),
        (
            "max: end + bin <= 1\nbounds: st <= 1",
            [({"end": 1, "bin": 1}, "<=", 1), ({"st": 1}, "<=", 1)],
        ),
        ("c: a + Rgc = 1", [({"a": 1}, "<=", 1)]),
        ("c: a - ~r_1 = 1", [({"a": 1}, ">=", 1)]),
    ],
)
def test_rows_of_an_lp_file(saved, rows, expected):
    assert listed(read_program(saved(lp(rows)))) == expected


def test_bounds_and_types(saved):
    rest = "Bounds\n a free\n -1 <= b <= 2.5\n c = 1\n 1 >= d\n -inf <= e\nGenerals d\nBinary\n c f"
    assert read_program(saved(lp("a <= 1", rest))).variables == {
        "a": VariableDomain(False, -math.inf, math.inf),
        "b": VariableDomain(False, -1, Fraction(5, 2)),
        "c": VariableDomain(True, 1, 1),
        "d": VariableDomain(True, 0, 1),
        "e": VariableDomain(False, -math.inf, math.inf),
        "f": VariableDomain(True, 0, 1),
    }


@pytest.mark.parametrize(
    "text",
    [MPS, MPS.replace("w_1 ", "w 1 "), MPS.replace("RHS1", "    "), gzip.compress(MPS.encode())],
)
def test_ranges_and_bounds_of_an_mps_file(saved, text):
    program = read_program(saved(text))
    sides = [(row.name, row.sense, row.rhs) for row in program.constraints]
    assert sides == [
        *[("less", ">=", -1), ("less", "<=", 1), ("more", ">=", 0), ("more", "<=", 2)],
        *[("down", ">=", -1), ("down", "<=", 1), ("same", "=", 0)],
    ]
    assert list(program.variables.values()) == [
        VariableDomain(True, 0, 1),
        VariableDomain(True, 1, math.inf),
        VariableDomain(False, -math.inf, 4),
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a <= 1", "expected the section Subject To"),
        (lp("a <= 2 b\n - a <= 0"), "line 4: expected the row to end"),
        (lp("a b <= 1"), "line 4: expected .* not 'b'"),
        (lp("c: a +\nd: b <= 1"), "line 5: expected a number or a variable"),
        (lp("1 <= a >= 0"), "a range has two signs"),
        (lp("a >= inf"), "infinite right side"),
        (lp("a <= 1e99999"), "expected a number"),
        (lp("a + [ a * b ] <= 1"), "line 4: a quadratic constraint"),
        (lp("c: a = 1 -> b <= 0"), "line 4: an indicator constraint"),
        (lp("a <= 1", "SOS\n s: S1:: a:1 b:2"), "line 6: the section 'SOS'"),
        (lp("a <= 1") + "b <= 1\n", "nothing after End"),
        (MPS.replace("w_2       same", "w_2       sane"), "no row named 'sane'"),
        (MPS.replace(" E  same", " E  down"), "two rows are named"),
        (MPS.replace("RHS1      down", "RHS2      down"), "a second set"),
        (MPS.replace("RANGES", "    RHS1      down      77\nRANGES"), "a second value for 'down'"),
        (MPS.replace(" MI ", " SC "), "semi-continuous"),
        (MPS.replace("RANGES", "RANGE"), "'RANGE' is no section"),
        (MPS.replace("ENDATA", "INDICATORS\n IF same w_1 1\nENDATA"), "INDICATORS cannot be read"),
    ],
)
def test_what_is_refused(saved, text, cause):
    with pytest.raises(InputError, match=cause):
        read_program(saved(text))


@pytest.mark.parametrize("text", [MPS, lp("c: w_1 <= 10\nd: w_2 <= 1", "Bounds\n w_1 <= 1")])
def test_a_cut_file_is_never_read_as_a_shorter_one(saved, text):
    for length in range(len(text) - 1):
        with pytest.raises(InputError):
            read_program(saved(text[:length]))


def checked(path, P=C5):
    notes = []
    return [str(row.relation) for row in read_inequalities(path, P, notes.append)], " ".join(notes)


@pytest.mark.parametrize(
    ("labels", "name", "expected"),
    [
        ("ab", "x_('b',_1)", "x[b,1]"),
        ("ab", "X[b][1]", "x[b,1]"),
        (["a", "New York"], "x(New_York_2)", 'x["New York",2]'),
        ([(0, 1), (1, 0)], "x[(1,0),2]", 'x["(1, 0)",2]'),
        ([-1, 1], "x(-1,2)", "x[-1,2]"),
    ],
)
def test_labels_in_names(saved, labels, name, expected):
    P = Polytope(nx.path_graph(labels))
    assert checked(saved(lp(f"{name} <= 1")), P) == ([f"{expected} <= 1"], "")


@pytest.mark.parametrize(
    ("labels", "row", "cause"),
    [
        ([-1, 1], "x_(_1,_2)", r"may be x\[-1,2\] or x\[1,2\]"),
        ([0, 1], "x(-1,2)", "no vertex '-1'"),
        ([0, 1], "x_0_0", "no color '0'"),
        ([0, 1], "y_1", "line 4: 'y_1': this polytope has no"),
        ([0, 1], "x(0_1) + x_0_1", "both stand for"),
    ],
)
def test_names_that_fit_no_variable(saved, labels, row, cause):
    with pytest.raises(InputError, match=cause):
        checked(saved(lp(f"{row} <= 1")), Polytope(nx.path_graph(labels)))


@pytest.mark.parametrize(
    ("rows", "rest", "expected", "note"),
    [
        ("x2 <= 1", "", "x[0,2] <= 1", "x2 is read as x[0,2]"),
        (
            "x_1_1 <= 1",
            "Binaries\n x_1_0",
            "x[1,1] <= 1",
            "may count vertices or colors differently",
        ),
        ("w_1 <= 0.666667", "", "w[1] <= 666667/1000000", "if it means 2/3"),
        ("w_1 <= 1\n w_1 = 1 -> w_2 <= 0", "", "w[1] <= 1", "line 5: an indicator constraint"),
        ("x[{0,1},1] <= 2*w[1]", "", "x[0,1] + x[1,1] <= 2 w[1]", ""),
    ],
)
def test_doubts_are_noted(saved, rows, rest, expected, note):
    found, notes = checked(saved(lp(rows, rest)))
    assert (found, note in notes, bool(notes)) == ([expected], True, bool(note))


def test_a_rounded_number_in_a_formulation_is_noted_as_it_is_written(saved):
    path = saved(lp("0.10000000000000001 a + 0.9 b <= 1", "Binary a b"))
    assert read_lp(path, notify=(notes := []).append).coloring_count == 3
    assert "0.10000000000000001 is read exactly as it stands; if it means 1/10" in notes[-1]


def test_gurobis_degrees_of_laziness(saved):
    text = MPS.replace(" G  more", "LAZYCONS 2\n G  more").replace(" E  same", "LAZYCONS\n E  same")
    rows = listed(read_program(saved(text)))
    assert rows == listed(read_program(saved(MPS)))


def test_a_verdict_names_its_row(saved):
    path = saved(lp("edge[0,1]: x_0_1 + x_1_1 - w_1 <= 0"))
    assert run("check", path, "C5").stdout.startswith("Line 4, edge[0,1]:\n")
    assert run("check", "--json", path, "C5").record["name"] == "edge[0,1]"
