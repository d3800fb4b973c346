"""Shortening takes a bounded number of steps, however large the coefficients are."""

import itertools

import pytest

from polycheck import Polytope, read_graph
from polycheck.inequalities import shortening
from tests import oracle

ZIGZAG = (
    "{b}x[0,4] + {a}x[2,1] + {a}x[2,4] + x[2,4] + {b}x[2,5] + {c}x[2,6] + {a}x[3,5] + {b}x[3,7]"
    " + {a}x[6,6] <= {a}w[2] + {b}w[4] + w[4] + {b}w[5] - w[5] + {b}w[6]"
)


@pytest.mark.parametrize("scale", [10**6, 10**15])
def test_two_equations_do_not_take_turns_without_end(scale, monkeypatch):
    steps, shifted = itertools.count(), shortening._shifted

    def counted(*arguments):
        assert next(steps) < 5000
        return shifted(*arguments)

    monkeypatch.setattr(shortening, "_shifted", counted)
    graph = read_graph("g6:F?EaO")
    verdict = Polytope(graph).check(ZIGZAG.format(a=scale, b=2 * scale, c=3 * scale))
    assert (verdict.face_dimension, verdict.dimension) == (24, 46)
    assert max(abs(entry) for row in verdict.equations for entry in row.vector()) < 10
    tight = [c for c in oracle.colorings(graph) if verdict.inequality.excess.value(c) == 0]
    assert tight and all(row.excess.value(c) == 0 for row in verdict.equations for c in tight)
