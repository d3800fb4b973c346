import itertools

import networkx as nx
import pytest

from polycheck import InputError, LimitError, Polytope, family
from polycheck.families.instances import parameters_text
from polycheck.families.loading import BUILT_IN
from polycheck.families.sampling import sample_instances


def texts(instances):
    return [(parameters_text(parameters), str(inequality)) for parameters, inequality in instances]


@pytest.mark.parametrize("graph6", ["@", "A_", "C~", "D@c", "Dn{"])
@pytest.mark.parametrize("name", BUILT_IN)
def test_a_sampler_draws_the_listed_instances_and_no_others(name, graph6):
    subject = BUILT_IN[name]
    P = Polytope(nx.from_graph6_bytes(graph6.encode()), **subject.valid_on.keywords())
    listed = texts(subject(P))
    count = min(len(listed), 300)  # The last few of thousands take long to turn up.
    drawn = texts(sample_instances(P, subject, count or 1))
    assert subject.draw is not None
    assert len(drawn) == count and set(drawn) <= set(listed)


def test_samples_at_seventy_vertices_meet_their_definitions():
    graph = nx.gnp_random_graph(70, 0.5, seed=1)
    P, complement = Polytope(graph), nx.complement(graph)

    def sample(name):
        instances = sample_instances(P, BUILT_IN[name], 8)
        assert len(set(texts(instances))) == 8
        return [instance.parameters for instance in instances]

    def alpha(S):
        return max(map(len, nx.find_cliques(complement.subgraph(S))))

    for p in sample("clique"):
        assert alpha(p["Q"]) == 1
        assert not set.intersection(*(set(graph[q]) for q in p["Q"]))
    for name, universal in (("2rank", range(70)), ("2rank-empty", [0]), ("2rank-single", [1])):
        for p in sample(name):
            assert alpha(p["S"]) == 2
            assert nx.number_of_isolates(complement.subgraph(p["S"])) in universal
    for p in sample("subneighborhood"):
        assert p["S"] <= set(graph[p["u"]]) and alpha(p["S"]) >= 2
    for p in sample("outside-neighborhood"):
        assert p["j"] <= 35 and alpha(graph[p["u"]]) >= 70 // p["j"]
    for p in sample("clique-neighborhood"):
        assert p["Q"] <= set(complement[p["u"]]) and alpha(p["Q"]) == 1
        assert p["j"] <= p["k"] <= 68 and (alpha(graph[p["u"]]) + 1) * p["k"] >= 70


def test_a_sample_depends_on_the_seed_and_not_on_the_labels():
    graph = nx.petersen_graph()
    named = nx.relabel_nodes(graph, {v: f"vertex{v}" for v in graph})

    def vectors(graph, seed):
        sample = sample_instances(Polytope(graph), BUILT_IN["subneighborhood"], 9, seed)
        return [instance.inequality.vector() for instance in sample]

    assert vectors(graph, 1) == vectors(named, 1) != vectors(graph, 2)


def test_a_family_without_a_sampler_is_drawn_from_its_whole_listing():
    @family
    def numbered(P):
        for i in range(100):
            yield {"i": i}, P.w[1] <= i

    P = Polytope(nx.path_graph(2))
    drawn = [p["i"] for seed in range(40) for p, _ in sample_instances(P, numbered, 5, seed)]
    assert 80 < sum(i < 50 for i in drawn) < 120
    with pytest.raises(LimitError, match=r"@numbered\.sampler"):
        sample_instances(P, numbered, 5, limit=99)


def test_a_users_sampler_stands_in_for_an_endless_listing():
    @family
    def endless(P):
        return (({"i": i}, P.w[1] <= i) for i in itertools.count())

    endless.sampler(lambda P, rng: ({"i": (i := rng.randrange(3))}, f"w[1] <= {i}"))
    P = Polytope(nx.path_graph(2))
    assert sorted(p["i"] for p, _ in sample_instances(P, endless, 10)) == [0, 1, 2]
    endless.sampler(lambda P, rng: P.w[1] <= 1)
    with pytest.raises(InputError, match="a sampler must return a dict of parameters"):
        sample_instances(P, endless, 1)
