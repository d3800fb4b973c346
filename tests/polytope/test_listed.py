import random

import numpy as np
import pytest

from polycheck import Inequality, InputError
from polycheck.polytope.engines import listed
from polycheck.polytope.listed import PointPolytope


def dimension(points):
    return int(np.linalg.matrix_rank(points.T @ points)) - 1


@pytest.mark.parametrize("scale", [1, 2**70])
def test_verdicts_match_ranks(scale, monkeypatch):
    monkeypatch.setattr(listed, "_CHUNK", 7)
    draw = random.Random(scale)
    for _ in range(40):
        width, count = draw.randint(1, 7), draw.randint(1, 40)
        points = np.array([[*draw.choices((0, 1), k=width), 1] for _ in range(count)])
        P = PointPolytope(points[:, :-1])
        assert (P.dimension, P.coloring_count) == (
            dimension(points),
            len(np.unique(points, axis=0)),
        )
        vector = [*(scale * draw.choice((0, 0, 1, -1)) + (i == 0) for i in range(width)), 0]
        values = points.astype(object) @ vector
        vector[-1] = -max(values)
        verdict = P.check(Inequality.from_vector(P.variables, vector))
        assert verdict.face_dimension == dimension(points[values == max(values)])
        assert len(P.engine.face(vector, range(width + 1)).points()) == verdict.face_dimension + 1
        vector[-1] += 1
        worst = P.check(Inequality.from_vector(P.variables, vector)).counterexample
        assert [*worst.values(), 1] in points[values == max(values)].tolist()


def test_no_points_make_an_empty_polytope():
    assert PointPolytope([], ["a", "b"]).dimension == -1


@pytest.mark.parametrize(
    ("points", "names", "message"),
    [
        ([[0, 1], [1]], None, "differ in length"),
        ([[0, 2]], None, "zeros and ones"),
        ([[0, 1]], ["a"], "1 names for 2"),
        ([[0, 1]], ["a", "a"], "two variables are named"),
    ],
)
def test_bad_points_are_refused(points, names, message):
    with pytest.raises(InputError, match=message):
        PointPolytope(points, names)
