"""Writing inequalities in Python: exact coefficients, and mistakes that are refused."""

from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

from polycheck import InputError, Polytope

P = Polytope(nx.cycle_graph(5))
x, w = P.x, P.w


def test_numpys_integers_are_coefficients():
    assert str(np.int64(2) * x[0, 1] <= np.int8(1)) == "2 x[0,1] <= 1"


def test_numbers_longer_than_python_will_print_are_read_printed_and_checked():
    text = f"1{'0' * 5000} x[0,1] <= 1{'0' * 5000}"
    assert str(P.parse(text)) == text
    assert not P.check(f"{text} - 1").valid
    assert P.check(text).valid


@pytest.mark.parametrize(
    "mistake",
    [
        lambda: 0.1 * x[0, 1],
        lambda: x[0, 1] * x[1, 1],
        lambda: 0 <= x[0, 1] <= 1,
        lambda: x[0, 1] < 1,
        lambda: x[0],
        lambda: x[0, 1.5],
        lambda: x[0, 1] + Polytope(nx.path_graph(3)).x[0, 1],
        lambda: P.check(x[0, 1] == 1),
        lambda: P.check(True),
    ],
)
def test_mistakes_in_python_are_refused(mistake):
    with pytest.raises(InputError):
        mistake()


def test_latex_escapes_labels():
    Q = Polytope(nx.Graph([(r"\input{x}", "a_b$")]))
    latex = (Fraction(1, 2) * Q.x[r"\input{x}", 1] <= Q.x["a_b$", 2]).latex()
    assert latex == (
        r"\tfrac{1}{2} x_{\text{\textbackslash{}input\{x\}},1} \le x_{\text{a\_b\$},2}"
    )
