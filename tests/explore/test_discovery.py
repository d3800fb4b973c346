from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from polycheck import Inequality, InputError, Polytope, discover, family, lift
from polycheck.explore.discovery.points import point_vector
from polycheck.explore.discovery.separation import separating_facet
from polycheck.families.loading import BUILT_IN
from tests import forms, oracle
from tests.commandline import run

K33 = nx.complete_bipartite_graph(3, 3)


def tight(points, inequality):
    return frozenset(np.flatnonzero(points @ inequality.vector() == 0).tolist())


@given(forms.graph_and_vector(offsets=(0,)))
@settings(max_examples=50)
def test_lifted_facets_meet_exactly_in_the_face(case):
    graph, vector = case
    P, points = Polytope(graph), forms.points(graph)
    inequality = Inequality.from_vector(P.variables, vector)
    common = frozenset(range(len(points)))
    for facet in lift(P, inequality).facets:
        assert forms.face_dimension(graph, facet.inequality.vector()) == P.dimension - 1
        common &= tight(points, facet.inequality)
    assert common == tight(points, inequality)


def test_lift_on_the_command_line():
    assert run("lift", "x[0,1] + x[1,1] <= 1", "K33").status == 1
    record = run("lift", "--json", "-x[0,1] - x[3,1] >= -5", "K33").record
    assert record["tightened"] == "x[0,1] + x[3,1] <= 1"
    assert [facet["families"] for facet in record["facets"]] == [["clique", "model-edge"]]


@pytest.mark.parametrize("graph", [nx.cycle_graph(5), K33])
def test_discovered_facets_are_facets_that_no_instance_gives(graph):
    P, points = Polytope(graph), forms.points(graph)
    known = {tight(points, inequality) for f in BUILT_IN.values() for _, inequality in f(P)}
    found = discover(P).facets
    assert len({P.symmetry.orbit_key(facet.inequality) for facet in found}) == len(found) >= 3
    for facet in found:
        assert forms.face_dimension(graph, facet.inequality.vector()) == P.dimension - 1
        assert tight(points, facet.inequality) not in known


def test_a_users_family_counts_as_known():
    P = Polytope(nx.cycle_graph(5))
    counts = [
        len(discover(P, families=f, count=200).facets)
        for f in ([], ["docs/examples/clique_tail.py"])
    ]
    assert counts[0] > counts[1]


@given(oracle.graphs(2, 5), st.randoms(use_true_random=False))
@settings(max_examples=40)
def test_exact_separation(graph, random):
    P, points = Polytope(graph), forms.points(graph)
    first, second, *others = (points[i] for i in random.choices(range(len(points)), k=6))
    assert separating_facet(P, (first + sum(others)).tolist()) is None
    if (first != second).any():
        beyond = 1001 * first - second  # Past a vertex, on the line from another.
        facet = separating_facet(P, beyond.tolist())
        assert beyond @ facet > 0
        assert forms.face_dimension(graph, facet) == P.dimension - 1


HALVES = {f"x[{v},{j}]": Fraction(1, 2) for v in range(5) for j in (1, 2)} | {
    f"w[{j}]": 1 for j in (1, 2, 3)
}


@pytest.mark.parametrize("row", ["{} = {}", "{}\t{}", '"{}",{}', "{};{};\r"])
def test_a_point_from_a_file(tmp_path, row):
    path = tmp_path / "point.txt"
    path.write_text("\n".join(row.format(*item) for item in HALVES.items()))
    P = Polytope(nx.cycle_graph(5))
    (facet,) = run("discover", "--json", "--point", path, "C5").record["facets"]
    assert P.check(facet["inequality"]).is_facet
    assert np.dot(P.parse(facet["inequality"]).vector(), point_vector(P, HALVES)) > 0


@given(
    text=st.lists(st.sampled_from([*'xw[],=/ \n{}":.e-019', "x[0,1]", "w[1] = 1\n"])).map("".join)
)
@settings(max_examples=300)
def test_a_bad_point_is_one_line_of_error(tmp_path_factory, text):
    path = tmp_path_factory.getbasetemp() / "point.txt"
    path.write_text(text)
    with pytest.raises(InputError, match=r"^[^\n]*point\.txt[^\n]*$"):
        point_vector(Polytope(nx.cycle_graph(5)), path)


def test_an_invalid_family_hides_nothing():
    @family
    def wrong(P):
        yield {}, P.w[2] <= 0

    P = Polytope(K33)
    assert str(discover(P, families=[wrong], rounds=20)) == str(discover(P, rounds=20))


def test_lift_says_which_families_were_too_large_to_compare():
    lifting = lift(Polytope(K33), "x[0,1] + x[3,1] <= 1", max_instances=60)
    assert "scolor" in lifting.not_compared
    assert "clique" in lifting.facets[0].families
