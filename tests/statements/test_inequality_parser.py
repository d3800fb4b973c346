"""Inequalities for one polytope: each way to write one, and what is refused."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from polycheck import InputError
from polycheck.inequalities.accessors import WAccessor, XAccessor
from polycheck.inequalities.variables import (
    ColoringVariables,
    NamedVariables,
    RepresentativeVariables,
)
from polycheck.statements.inequality_parser import parse_inequality

FIVE = ColoringVariables(range(5))
x, w = XAccessor(FIVE), WAccessor(FIVE)
EDGE = x[0, 1] + x[1, 1] <= w[1]
BLOCK = x[0, 3] + x[0, 4] + x[0, 5] <= w[3]
PATH = RepresentativeVariables("abc", [0b010, 0b101, 0b010])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x[0,1] + 2*x[3,1] - 1/2 w[2] <= w[1]", x[0, 1] + 2 * x[3, 1] - w[2] / 2 <= w[1]),
        ("-x[0,1]>=-1", x[0, 1] <= 1),
        ("2(x[0,1] + x[1,1]) ≤ 3w[1]", 2 * x[0, 1] + 2 * x[1, 1] <= 3 * w[1]),
        ("0.1 x[ 0 , 1 ] =< w[1]/3", 3 * x[0, 1] <= 10 * w[1]),
        ("x[0,1]*2 − -1 <= w[6]", 2 * x[0, 1] + 1 <= 0),
        ("1 - (w[1] - w[2])/2 => 0", w[1] <= w[2] + 2),
        ("x[*,2] <= 2", sum(x[v, 2] for v in range(5)) <= 2),
        ("x[0,1] + x[0,1]\n <= 1", 2 * x[0, 1] <= 1),
        ("(2) x[0,1] <= w[1] (3)", 2 * x[0, 1] <= 3 * w[1]),
        (r"x_{0,1} + x_{1, 1} \le w_1", EDGE),
        (r"x_0_1+x_1_1\leq w_{1}.", EDGE),
        (r"w(1) \geq x(0,1) + x(1, 1)", EDGE),
        (r"$$x_{01} + x_{1\,1} \leqslant w1 \quad (3)$$", EDGE),
        (r"\[ x[0][1] + x_{1}_{1} &\le w_1, \label{eq:a} \\ \]", EDGE),
        (r"\frac{1}{2} \cdot x_{0,1} + \frac{x_{1,1}}{2} \le \tfrac12 w_1", EDGE),
        (r"2 \left( x_{0,1} + x_{1,1} \right) \le 2 \times w_1", EDGE),
        (r"\left[ x_{0,1} + x_{1,1} \right] \le {w_1}", EDGE),
        (r"\sum_{v \in \{0, 1\}} x_{v,1} \le w_1", EDGE),
        (r"\sum\limits_{v\in\left\{0,1\right\}} x_{v1} \le w_1", EDGE),
        (r"\sum_{v \in V \setminus \{2, \dots, 4\}} x_{v,1} \le w_1", EDGE),
        (r"\sum_{v \notin \{2,3,4\}} x_{v,1} \le w_1", EDGE),
        (r"\sum_{v < 2} x_v_1 \le w_1", EDGE),
        (r"\sum_{v=0}^1 x_{v,1} \le w_1", EDGE),
        ("sum(v in {0,1}) x[v,1] <= w[1]", EDGE),
        ("∑_{v ∈ {0,1}} x[v,1] ≤ w[1]", EDGE),
        ("x[{0,1},1] <= w[1]", EDGE),
        ("x[*-{2..4},1] <= w[1]", EDGE),
        ("(  7) +x1+x6-x26 <= 0   # 2 : 1 -1", EDGE),
        ("x1_1 +x2_1 -w1 <= 0", EDGE),
        (r"\sum_{k=3}^{n} x_{0,k} \le w_3", BLOCK),
        (r"\sum_{k = n-2}^n x_{0k} \le w_{n-2}", BLOCK),
        (r"\sum_{k \ge 3} x_{0,k} \le w_3", BLOCK),
        (r"\sum_{k=2}^{4} x_{0,k+1} \le \sum_{k=3}^n (w_k - w_{k+1})", BLOCK),
        (r"\sum_{j \in \{3,4,\ldots,5\}} x_{0,j} \le w_3", BLOCK),
        ("sum(k = 3..n) x[0,k] <= w[3]", BLOCK),
        ("sum(k in 3..5) x[0,k] <= w[3]", BLOCK),
        ("x[0,3..n] <= w[3]", BLOCK),
        (r"\sum_j x_{0,j} - w_1 \le 1", sum(x[0, j] for j in range(1, 6)) - w[1] <= 1),
        (r"\sum_{k=1}^2 k w_k \le (n-1) w_1", w[1] + 2 * w[2] <= 4 * w[1]),
        (r"\sum_{v=0}^1 \sum_{j=4}^5 2 x_{vj} \le 2", x.sum([0, 1], 4) + x.sum([0, 1], 5) <= 1),
    ],
)
def test_each_spelling_gives_the_inequality_that_python_builds(text, expected):
    assert parse_inequality(text, FIVE).vector() == expected.vector()


@pytest.mark.parametrize(
    ("variables", "text", "expected"),
    [
        (ColoringVariables(["a_1", "a"]), "x_a_1_2 <= x_a_1", "x[a_1,2] <= x[a,1]"),
        (ColoringVariables(["a b", "c"]), "x[a b,1] <= x_2_1", 'x["a b",1] <= x[c,1]'),
        (ColoringVariables("vn"), r"\sum_v x_{v,1} \le x[n,n]", "x[v,1] + x[n,1] <= x[n,2]"),
        (ColoringVariables("vn"), r"\sum_j x_{\text{v},j} \le 1", "x[v,1] + x[v,2] <= 1"),
        (ColoringVariables(["1..2", 1, 2]), "x[1..2,1] <= 1", "x[1..2,1] <= 1"),
        (PATH, "r[a,c] + r_c_c <= r_{aa}", "r[a,c] + r[c,c] <= r[a,a]"),
        (PATH, "r[*,c] >= r1_1", "r[a,c] + r[c,c] >= r[a,a]"),
        (NamedVariables(12), r"( 4) 2x1 + x_{12} \le x[2]", "2 x1 + x12 <= x2"),
        (NamedVariables(["x[a b,c]", "x(-1,2)"]), "x[a b,c]<=x(-1,2)", "x[a b,c] <= x(-1,2)"),
        (NamedVariables(3), r"\sum_{i=1}^2 x_i \le 1", "x1 + x2 <= 1"),
        (NamedVariables(["n", "p(a)", "x1_2"]), "2n-p(a) <= (x1_2)", "2 n - p(a) <= x1_2"),
    ],
)
def test_awkward_labels_and_other_models_variables_are_read(variables, text, expected):
    assert str(parse_inequality(text, variables)) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "column 1: expected a number"),
        ("x[0,1]", "column 7: expected \\+, -, <= or >=, found the end"),
        ("x[0,1] = 1", "equation"),
        ("x[0,1] < 1", "strict"),
        ("0 <= x[0,1] <= 1", "one inequality"),
        ("x[5,1] <= 1", "no vertex '5'"),
        ("1 + x[0,6] <= 1", "column 5: there is no color '6'"),
        ("w[0] <= 1", "no color"),
        ("w[7] <= 1", "no color"),
        ("x[0,1] x[1,1] <= 1", "not linear"),
        ("1/w[1] <= 1", "not linear"),
        ("x[0,1]/0 <= 1", "division by zero"),
        ("x[0,1] <= 1 000", "column 13"),
        ("1e3 x[0,1] <= 1", "column 2"),
        ("2**3 <= 1", "column 3"),
        ("(x[0,1] <= 1", "expected '\\)'"),
        ("(" * 5000, "nest"),
        ('x["\\q",1] <= 1', "quoted label"),
        ("__import__('os').system('true') <= 1", "column 1"),
        ("x_{123} <= 1", r"ambiguous; .* 'x\[1,23\]' or 'x\[12,3\]'"),
        ("x_12 <= 1", "one index"),
        ("x11 + x21 <= w1", "PORTA's, .* does not mix"),
        ("x01 <= 1", "x1 to x30"),
        ("x0_1 <= 1", "counts the vertices from 1"),
        ("r[0,2] <= 1", "representatives"),
        (r"2\frac{1}{2} <= 1", "column 2"),
        (r"x_{0,j} \le w_j", "'j' is no number"),
        (r"x_{0,1} \le w_1 \quad \forall v", "write a family"),
        (r"\sum_k x_{0,k} - w_k \le 0", "covers one term"),
        (r"\sum_{v \in S} x_{v,1} \le 1", "no vertex 'S'"),
        (r"\sum_{v \notin \{7\}} x_{v,1} \le 1", "no vertex '7'"),
        (r"\sum_{v \in \{0,2,\dots,4\}} x_{v,1} \le 1", "count up by one"),
        (r"\sum_v \sum_v x_{v,1} \le 1", "enclosing sum"),
        pytest.param(rf"w[{{1, {'9' * 5000}, \dots, 3}}] <= 1", "count up by one", id="long dots"),
        ("x[{0,1,0},1] <= 1", "twice"),
        ("w[5..2] <= 1", "backwards"),
        ("w[1..999999999] <= 1", "longer than there are variables"),
    ],
)
def test_bad_text_names_the_place_and_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_inequality(text, FIVE)


def test_nested_sums_have_a_limit(monkeypatch):
    monkeypatch.setattr("polycheck.statements.evaluation.MAX_TERMS", 100)
    with pytest.raises(InputError, match="more than 100 terms"):
        parse_inequality(r"\sum_a \sum_b \sum_c \sum_d w_1 <= 1", FIVE)


def test_a_position_that_is_also_a_label_is_ambiguous():
    with pytest.raises(InputError, match="ambiguous"):
        parse_inequality("x_1_2 <= 1", ColoringVariables(["a b", 1]))


TOKENS = [
    *'xwrnv[](){},_^+-*/<>=." \\019$&#%\n٣²\0',
    *(
        "x[0,1]",
        "w[2]",
        "w_6",
        "<=",
        ">=",
        r"\le",
        "x[*,1]",
        "x_{v,1}",
        "x3",
        "x1_1",
        "..",
        "r[a,c]",
    ),
    *(r"\sum_v", r"\sum_{v \in", r"\sum_{v=1}^", "sum(v in", r"\frac", r"\text{", r"\dots", r"\{"),
]
TEXTS = st.lists(st.sampled_from(TOKENS), max_size=10).map("".join)


@given(
    st.sampled_from([FIVE, PATH, NamedVariables(3)]),
    TEXTS | TEXTS.map("{} <= 1".format) | st.text(max_size=20),
)
@settings(max_examples=1000)
def test_any_text_is_an_inequality_or_one_line_of_error(variables, text):
    try:
        parsed = parse_inequality(text, variables)
    except InputError as error:
        assert "\n" not in str(error)
    else:
        assert parse_inequality(str(parsed), variables).vector() == parsed.vector()
