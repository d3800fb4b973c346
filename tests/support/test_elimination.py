import random

import pytest
import sympy

from polycheck.support.elimination import Span, dense, sparse


@pytest.mark.parametrize("seed", range(20))
def test_rank_pivots_and_remainders(seed):
    rng = random.Random(seed)
    *rows, other = ([rng.choice([0, 0, 0, 1, -1, 3]) for _ in range(7)] for _ in range(7))
    span = Span(map(sparse, rows))
    matrix = sympy.Matrix(rows)
    assert tuple(sorted(span.pivots)) == matrix.rref()[1]
    rest = span.remainder(sparse(other))
    assert rest.keys().isdisjoint(span.pivots)
    difference = sympy.Matrix([other]) - sympy.Matrix([dense(rest, 7)])
    assert matrix.col_join(difference).rank() == matrix.rank() == len(span)
