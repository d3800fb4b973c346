"""The model's integer points, against brute force."""

from hypothesis import given, settings
from hypothesis import strategies as st

from polycheck.branch_and_cut.formulation import AssignmentProgram, clique_first
from polycheck.explore.crosscheck.programs import integer_points
from polycheck.polytope.polytope import Polytope
from polycheck.solver.bounds import large_clique
from polycheck.solver.indexed import IndexedGraph
from tests import oracle


@settings(max_examples=60)
@given(oracle.graphs(largest=6), st.booleans(), st.data())
def test_a_cut_down_model_holds_the_colorings_in_its_range(graph, clique_rows, data):
    n, indexed = len(graph), IndexedGraph(graph)
    most = data.draw(st.integers(1, n))
    fewest = data.draw(st.integers(1, most))
    colorings = [c for c in oracle.colorings(graph) if fewest <= max(c.values()) <= most]

    def expected(kept):
        vectors = (oracle.vector(graph, coloring) for coloring in kept)
        return sorted([one for i, one in enumerate(vector) if i % n < most] for vector in vectors)

    plain = AssignmentProgram(Polytope(graph), indexed, fewest, most, (), clique_rows)
    assert sorted(integer_points(plain).tolist()) == expected(colorings)

    def colors_appear_in_order(coloring):
        first_uses = list(dict.fromkeys(coloring[v] for v in order))
        return first_uses == sorted(first_uses)

    order = clique_first(indexed, large_clique(indexed))
    broken = AssignmentProgram(Polytope(graph), indexed, fewest, most, order, clique_rows)
    assert sorted(integer_points(broken).tolist()) == expected(
        filter(colors_appear_in_order, colorings)
    )
