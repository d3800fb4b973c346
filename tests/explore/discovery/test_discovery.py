import random
from fractions import Fraction
from itertools import islice

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from polycheck import Inequality, InputError, Polytope, discover, family, lift
from polycheck.explore.discovery.fractional_point import read_point
from polycheck.explore.discovery.separation import separating_facet
from polycheck.families.loading import BUILT_IN
from polycheck.inequalities.pattern import PatternWriter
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


VARIANTS = [
    {"equitable": False},
    {"colors": range(3, 5)},
    {"model": "ordered"},
    {"equitable": False, "colors": range(3, 4), "model": "ordered"},
    {"model": "representatives"},
    {"equitable": False, "model": "representatives"},
]


def variant_points(graph, variant):
    return np.array([[*point, 1] for _, point in oracle.variant_points(graph, **variant)])


def is_facet(points, inequality):
    values = points @ inequality.vector()
    rank = np.linalg.matrix_rank
    return (values <= 0).all() and rank(points[values == 0]) == rank(points) - 1


@pytest.mark.parametrize("variant", VARIANTS, ids=str)
def test_lift_and_discover_on_a_variant(variant):
    graph = nx.path_graph(6)
    P, points = Polytope(graph, **variant), variant_points(graph, variant)
    vector = [(0, 1, 0, 0, -1, 0, 2)[i % 7] for i in range(P.variables.count)]
    inequality = Inequality.from_vector(P.variables, [*vector, -max(points[:, :-1] @ vector)])
    lifting, found = lift(P, inequality), discover(P, rounds=6)
    assert lifting.as_json()["polytope"] == found.as_json()["polytope"] == P.variant.as_json()
    assert str(P.variant) in str(lifting).splitlines()[0]
    assert str(P.variant) in str(found).splitlines()[0]
    faces = [tight(points, facet.inequality) for facet in lifting.facets]
    assert frozenset.intersection(*faces) == tight(points, inequality)
    assert all(is_facet(points, facet.inequality) for facet in (*lifting.facets, *found.facets))


@pytest.mark.parametrize("variant", [{}, *VARIANTS], ids=str)
def test_the_pattern_is_the_same_inequality_with_nothing_negative_on_the_left(variant):
    draw = random.Random(0)
    for graph in draw.sample(nx.graph_atlas_g()[8:53], 8):
        P, points = Polytope(graph, **variant), variant_points(graph, variant)
        if P.is_empty:
            continue
        write = PatternWriter(P.variables, [equation.vector() for equation in P.equations])
        for _ in range(5):
            vector = [draw.choice((0, 0, 0, 1, -1, 2)) for _ in points.T]
            written = write(vector)
            before, after = (points @ form for form in (vector, written.vector()))
            assert (before * np.gcd.reduce(after) == after * np.gcd.reduce(before)).all()
            assert written.sense == "<="
            assert all(c > 0 for c in written.lhs.terms.values())
            assert all(P.variables.switch(i) == i for i in written.rhs.terms if i < len(vector) - 1)


@pytest.mark.parametrize(
    ("given", "pattern"),
    [
        ("x[0,2] + x[1,2] <= 1", "x[0,2] + x[1,2] <= w[2]"),
        ("x[0,1] + x[0,2] + x[0,3] >= 1 - w[4]", "x[0,4] + x[0,5] <= w[4]"),
        (
            "x[0,2] + x[1,2] + x[0,3] + x[1,3] >= 1 - w[4]",
            "x[0,1] + x[1,1] + x[0,4] + x[1,4] + x[0,5] + x[1,5] <= w[1] + w[4]",
        ),
    ],
)
def test_a_facet_is_written_as_the_paper_would(given, pattern):
    (facet,) = lift(Polytope(nx.cycle_graph(5)), given).facets
    assert str(facet.inequality) == pattern


def test_a_clique_inequality_of_the_representatives_model_shows_its_clique():
    P = Polytope(nx.cycle_graph(7), equitable=False, model="representatives")
    (facet,) = lift(P, "r[0,3] <= r[2,2]").facets
    assert str(facet.inequality) == "r[0,2] + r[0,3] <= r[0,0]"


def test_a_known_formula_is_recognized_outside_its_range():
    def edge_and_tail(P, u, v, k):
        return P.sum(P.x.sum((u, v), j) for j in (1, *range(k, P.n + 1))) <= P.w[1] + P.w[k]

    @family(inequality=edge_and_tail)
    def timid(P):
        for u, v in P.graph.edges:
            yield {"u": u, "v": v, "k": 2}, edge_and_tail(P, u, v, 2)

    P = Polytope(nx.cycle_graph(5))
    (block,) = lift(P, "x[4,4] + x[4,5] <= w[4]").facets
    assert "block at j=4, outside its stated range" in str(block)
    (tail,) = lift(P, edge_and_tail(P, 1, 2, 4), families=[timid]).facets
    assert {"family": "timid", "colors": {"k": 4}} in tail.as_json()["outside_range"]


def test_discover_where_the_relaxation_is_nearly_tight():
    assert discover(Polytope(nx.petersen_graph(), colors=3), rounds=3).facets


def test_an_empty_polytope_has_nothing_to_find():
    P = Polytope(nx.cycle_graph(5), colors=2)
    assert lift(P, "x[0,1] <= 0").facets == discover(P).facets == []


def test_lift_on_the_command_line():
    assert run("lift", "x[0,1] + x[1,1] <= 1", "K33").status == 1
    record = run("lift", "--json", "-x[0,1] - x[3,1] >= -5", "K33").record
    assert record["tightened"] == "x[0,1] + x[3,1] <= 1"
    assert [facet["families"] for facet in record["facets"]] == [["clique", "model-edge", "rank"]]


@pytest.mark.parametrize("graph", [nx.cycle_graph(5), K33])
def test_discovered_facets_are_facets_that_no_instance_gives(graph):
    P, points = Polytope(graph), forms.points(graph)
    listed = (islice(f(P), 1_000) for f in BUILT_IN.values() if f.suits(P.variant))
    known = {tight(points, inequality) for instances in listed for _, inequality in instances}
    found = discover(P).facets
    assert len({P.symmetry.orbit_key(facet.inequality) for facet in found}) == len(found) >= 3
    for facet in found:
        assert forms.face_dimension(graph, facet.inequality.vector()) == P.dimension - 1
        assert tight(points, facet.inequality) not in known


def test_a_users_family_counts_as_known():
    P = Polytope(nx.cycle_graph(5))
    first, second = discover(P, count=2).facets
    mine = family(name="mine")(lambda P: [({}, first.inequality)])
    assert str(discover(P, families=[mine], count=1).facets[0]) == str(second)


@given(oracle.graphs(2, 5), st.randoms(use_true_random=False))
@settings(max_examples=40)
def test_a_point_is_separated_by_a_facet_exactly_if_it_is_outside(graph, draw):
    P, points = Polytope(graph), forms.points(graph)
    first, second, *others = (points[i] for i in draw.choices(range(len(points)), k=6))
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
def test_a_point_from_a_file_is_cut_off(tmp_path, row):
    path = tmp_path / "point.txt"
    path.write_text("\n".join(row.format(*item) for item in HALVES.items()))
    P = Polytope(nx.cycle_graph(5))
    (facet,) = run("discover", "--json", "--point", path, "C5").record["facets"]
    assert P.check(facet["inequality"]).is_facet
    assert np.dot(P.parse(facet["inequality"]).vector(), read_point(P, HALVES).vector) > 0


@given(
    text=st.lists(st.sampled_from([*'xw[],=/ \n{}":.e-019', "x[0,1]", "w[1] = 1\n"])).map("".join)
)
@settings(max_examples=300)
def test_a_bad_point_is_one_line_of_error(tmp_path_factory, text):
    path = tmp_path_factory.getbasetemp() / "point.txt"
    path.write_text(text)
    with pytest.raises(InputError, match=r"^[^\n]*point\.txt[^\n]*$"):
        read_point(Polytope(nx.cycle_graph(5)), path)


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
