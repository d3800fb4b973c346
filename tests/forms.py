"""Random linear forms, and what they are on a graph by the definitions."""

import numpy as np
from hypothesis import strategies as st

from tests import oracle


def points(graph):
    """Every coloring as a 0/1 row, with a final 1."""
    return np.array([[*oracle.vector(graph, c), 1] for c in oracle.colorings(graph)])


def face_dimension(graph, vector):
    """None if ``vector <= 0`` is invalid."""
    rows = points(graph)
    values = rows.astype(object) @ np.array(vector, dtype=object)
    if (values > 0).any():
        return None
    tight = rows[values == 0]
    return int(np.linalg.matrix_rank(tight.T @ tight)) - 1


@st.composite
def graph_and_vector(draw, largest=5, offsets=(0, 0, 0, 0, 1, -1), scales=(1,)):
    """A form whose maximum over the colorings is one of ``offsets``: mostly a proper face."""
    graph = draw(oracle.graphs(1, largest))
    count = len(graph) ** 2 + len(graph)
    entry = st.builds(int.__mul__, st.integers(-3, 3), st.sampled_from(scales))
    terms = draw(st.dictionaries(st.integers(0, count - 1), entry, max_size=count))
    vector = [terms.get(i, 0) for i in range(count)]
    best = max(points(graph).astype(object) @ np.array([*vector, 0], dtype=object))
    return graph, [*vector, draw(st.sampled_from(offsets)) - best]
