"""The script that a researcher would write: every coloring in NumPy, and one rank an instance.

Takes graph6 strings, and prints each graph's facet counts by family.
"""

import json
import sys

import networkx as nx
import numpy as np

from polycheck import Polytope
from polycheck.families.loading import PAPER
from tests import forms


def facet_counts(graph):
    points = forms.points(graph).astype(np.float32)

    def rank(rows):
        return np.linalg.matrix_rank((rows.T @ rows).astype(float), hermitian=True)

    def is_facet(inequality):
        values = points @ np.array(inequality.vector(), dtype=np.float32)
        return bool(values.max() == 0 and rank(points[values == 0]) == full - 1)

    full, P = rank(points), Polytope(graph)
    return {f.name: sum(is_facet(inequality) for _, inequality in f(P)) for f in PAPER}


if __name__ == "__main__":
    for graph6 in sys.argv[1:]:
        print(json.dumps(facet_counts(nx.from_graph6_bytes(graph6.encode()))))
