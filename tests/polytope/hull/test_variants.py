import json
import random
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

from polycheck.models.loading import BUILT_IN
from polycheck.polytope.hull import compute_hull
from polycheck.polytope.polytope import Polytope
from polycheck.polytope.variant import Variant
from polycheck.support.errors import LimitError
from tests import oracle
from tests.commandline import run
from tests.polytope.hull.reference import faces, facets_by_cddlib

REFERENCE = (Path(__file__).parents[2] / "cli" / "models.jsonl").read_text().splitlines()


@pytest.mark.parametrize("row", [r for r in map(json.loads, REFERENCE) if r["facets"]])
def test_facet_counts_are_those_of_normaliz(row):
    variant = Variant(not row["plain"], row["colors"], row["model"])
    record = run("hull", "--json", "--jobs", 1, *variant.flags(), f"g6:{row['graph6']}").record
    assert (record["complete"], record["facets"]) == (True, row["facets"])
    assert record["polytope"] == variant.as_json()


@pytest.mark.parametrize("seed", range(24))
def test_every_variant_gives_cddlibs_facets(seed):
    chance, model = random.Random(seed), list(BUILT_IN)[seed % len(BUILT_IN)]
    graph = nx.gnp_random_graph(4 if model == "assignment" else 5, 0.4, seed)
    colors = chance.choice([None, range(2, 3), range(2, 4), range(3, 5)])
    keywords = {"equitable": seed % 2 == 0, "colors": colors, "model": model}
    hull = compute_hull(Polytope(graph, **keywords), jobs=1)
    points = np.array([[*point, 1] for _, point in oracle.variant_points(graph, **keywords)])
    expected = facets_by_cddlib(points) if len(points) > 1 else []
    assert (hull.complete, hull.facet_count) == (True, len(expected))
    if expected:
        assert faces(points, hull.facet_vectors()) == expected
    for facet, size, _ in hull.orbits():
        assert size == hull.polytope.symmetry.orbit_size(facet)


def test_the_limits_follow_the_points():
    with pytest.raises(LimitError, match="5,000 points past dimension 40"):
        compute_hull(Polytope(nx.cycle_graph(7)))
    path = Polytope(nx.complement(nx.path_graph(12)), equitable=False, model="representatives")
    assert compute_hull(path).facet_count == 11 + 10  # The matchings of a path.
