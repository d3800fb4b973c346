"""Printed inequalities are short, and can be read back alone or from a document."""

import random

import pytest

from polycheck.inequalities.accessors import WAccessor, XAccessor
from polycheck.inequalities.variables import ColoringVariables
from polycheck.statements.inequality_parser import parse_inequality, parse_relation
from polycheck.statements.splitting import split_rows
from tests.inequalities.samples import random_inequality, random_variables, sides


@pytest.mark.parametrize("seed", [*range(30), 356, 587])
def test_what_is_printed_can_be_read_back(seed):
    rng = random.Random(seed)
    variables = random_variables(rng)
    inequalities = [random_inequality(variables, rng) for _ in range(3)]
    for inequality in inequalities:
        for text in (str(inequality), inequality.pretty(), inequality._repr_latex_()):
            assert sides(parse_inequality(text, variables)) == sides(inequality)
    rows = " \\\\\n".join(inequality.latex() for inequality in inequalities)
    for document in (
        "\n".join(map(str, inequalities)),
        "\n".join(inequality.pretty(2) for inequality in inequalities),
        "\nValid, and a facet.\n".join(f"$${inequality.latex()}$$" for inequality in inequalities),
        f"\\begin{{align}}\n{rows}\n\\end{{align}}",
    ):
        found = [parse_relation(row, variables, "", line) for line, row in split_rows(document, "")]
        assert list(map(sides, found)) == list(map(sides, inequalities))


def test_a_long_inequality_is_written_with_sums():
    variables = ColoringVariables(range(70))
    x, w = XAccessor(variables), WAccessor(variables)
    left = x.sum(set(range(70)) - {3, 9}, 2) + 2 * x.sum([1, 5, 8, *range(20, 40)], 7)
    inequality = left + sum(x[0, j] for j in range(30, 71)) <= 2 * w[2]
    assert inequality.pretty() == "x[*-{3,9},2] + 2 x[{1,5,8,20..39},7] + x[0,30..70] <= 2 w[2]"
    assert inequality.latex() == (
        r"\sum_{v \notin \{3, 9\}} x_{v,2} + 2 \sum_{v \in \{1, 5, 8, 20, 21, \dots, 39\}} x_{v,7}"
        r" + \sum_{j=30}^{70} x_{0,j} \le 2 w_{2}"
    )
    assert str(inequality).count("x[") == 68 + 23 + 41


def test_a_long_set_is_wrapped():
    variables = ColoringVariables(range(120))
    lines = (XAccessor(variables).sum(range(0, 120, 2), 1) <= 1).pretty().splitlines()
    assert len(lines) <= 4
    assert max(map(len, lines)) <= 80


def test_a_short_inequality_is_written_term_by_term():
    x = XAccessor(ColoringVariables(range(70)))
    assert (x.sum(range(4), 1) <= 1).pretty() == "x[0,1] + x[1,1] + x[2,1] + x[3,1] <= 1"
