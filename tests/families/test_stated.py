import gc
import random
import weakref
from fractions import Fraction

import networkx as nx
import pytest
import sympy

from polycheck import Family, InputError, LimitError, Polytope, audit, check_families
from polycheck.families import compiled_statement
from polycheck.families.instances import parameters_text
from polycheck.families.loading import BUILT_IN
from polycheck.families.sampling import sample_instances
from polycheck.testing import assert_facets
from tests import forms
from tests.commandline import run
from tests.statements.samples import RandomStatement, subsets

GRAPHS = [nx.path_graph(1), nx.path_graph(4), nx.star_graph(3), nx.cycle_graph(4), nx.bull_graph()]


def by_variable(P, inequality):
    terms = inequality.excess.terms.items()
    names = [(s, *i) for s, i in map(P.variables.subscripts, range(P.variables.count))] + [()]
    return {names[position]: c for position, c in terms if c}


def keyed(instances):
    return {parameters_text(parameters): rest for parameters, *rest in instances}


@pytest.mark.parametrize("seed", range(10))
def test_random_statements_have_the_instances_of_brute_force(seed):
    rng, instances = random.Random(seed), 0
    for _ in range(12):
        sample = RandomStatement(rng)
        family = Family.from_text(sample.text)
        for graph in rng.sample(
            GRAPHS[:4], 2
        ):  # The second uses what the first has left in tables.
            P, expected = Polytope(graph), keyed(sample.instances(graph))
            found = [(p, by_variable(P, each), family.promises(P, p)) for p, each in family(P)]
            assert (len(found), keyed(found)) == (len(expected), expected), sample.text
            for parameters, inequality in sample_instances(P, family, 2) if found else ():
                assert expected[parameters_text(parameters)][0] == by_variable(P, inequality)
            instances += len(found)
    assert instances


def test_random_statements_get_the_verdicts_of_brute_force():
    rng, kinds = random.Random(1), set()
    for _ in range(60):
        sample, graph = RandomStatement(rng), rng.choice(GRAPHS[1:4])
        family, P = Family.from_text(sample.text), Polytope(graph)
        outcomes = check_families(P, family)["random"].outcomes
        for outcome in rng.sample(outcomes, min(5, len(outcomes))):
            assert outcome.face_dimension == forms.face_dimension(
                graph, outcome.inequality.vector()
            )
            assert outcome.promised == family.promises(P, outcome.parameters)
            kinds.add(outcome.kind)
        tally = audit(graph, family, shrink=False)["random-valid"]
        assert (tally.cases, tally.failures) == (
            len(outcomes),
            sum(o.kind == "invalid" for o in outcomes),
        )
    assert kinds >= {"invalid", "facet", "lower face", "equation"}


def test_pruning_loses_no_set():
    """With more candidates than these tests usually have, the search looks ahead."""
    rng, graph, tried = random.Random(2), nx.gnp_random_graph(8, 0.6, seed=1), 0
    P, sets = Polytope(graph), subsets(graph)
    while tried < 40:
        sample = RandomStatement(rng)
        sample.names = {kind: [] for kind in sample.names} | {"vertices": []}
        sample.function, sample.lines = None, []
        sample.parameter("S")
        condition = sample.condition(1)
        if "S" in condition.text and "alpha(V" not in condition.text:
            family = Family.from_text(
                f"family f\nfor S subset V\nwhere {condition.text}\nclaim 0<=1"
            )
            expected = {S for S in sets if condition.value({"G": graph, "S": S})}
            assert {parameters["S"] for parameters, _ in family(P)} == expected, condition.text
            tried += 1


def test_a_condition_that_looks_at_labels_is_asked_about_every_instance():
    text = "family f \n for u in V; v in N(u) \n claim x[u,1] + x[v,1] <= w[1]"
    in_python, in_text = Family.from_text(text), Family.from_text(text + "\n facet if u < v")
    in_python.facet_when(lambda P, u, v: u == 0)
    for family, cases in (in_python, 2), (in_text, 5):
        assert audit(nx.cycle_graph(5), family)["f-facet"].cases == cases


def test_a_users_condition_on_a_built_in_family_is_asked_about_every_instance(monkeypatch):
    def one_instance(P, v, j):
        return v == 1 and j == 3

    with pytest.raises(AssertionError):
        assert_facets("block", nx.cycle_graph(5), when=one_instance)
    monkeypatch.setattr(BUILT_IN["block"], "_sufficient", [one_instance])
    assert len(check_families(Polytope(nx.cycle_graph(5)), "block")["block"].broken_promises) == 1


def test_a_whole_name_follows_its_label():
    family = Family.from_text('family f \n claim "x[0,1]" <= 1')
    for labels in ([0, 1], [1, 0]):
        assert str(next(family(Polytope(nx.empty_graph(labels)))).inequality) == "x[0,1] <= 1"


def test_conditions_narrow_a_set_of_colors():
    P = Polytope(nx.empty_graph(200))
    head = "family f \n for j in 1..n; C subset 1..n \n claim w[C] <= n"
    few = Family.from_text(head.replace("claim", "where j = 2; j in C; C subset 1..3 \n claim"))
    assert [set(p["C"]) for p, _ in few(P)] == [{2}, {1, 2}, {2, 3}, {1, 2, 3}]
    tails = sample_instances(
        P, Family.from_text(head.replace("claim", "where C = j..n \n claim")), 3
    )
    assert [p["C"] == set(range(p["j"], 201)) for p, _ in tails] == [True] * 3


def test_a_variable_without_indices_in_a_users_model(tmp_path):
    (tmp_path / "any.py").write_text(
        "from polycheck import model\n@model\ndef some(M):\n"
        "    x, z = M.binary('x', M.vertices), M.binary('z')\n"
        "    yield M.sum(x[v] for v in M.vertices) <= M.n * z\n"
    )
    (tmp_path / "f.family").write_text(
        "family f\nfor u in V\nclaim x[u] + 0 sum(v in * - {u}) x[v] <= z"
    )
    outcome = run(
        "facets", "--json", "--model", tmp_path / "any.py", "--family", tmp_path / "f.family", "C4"
    )
    assert outcome.record["families"]["f"]["facets"] == 4


def test_automorphisms_are_not_assumed_in_the_ordered_model():
    P = Polytope(nx.cycle_graph(5), model="ordered")
    outcomes = check_families(P, "clique")["clique"].outcomes
    assert [o.kind for o in outcomes] == [P.check(o.inequality).kind for o in outcomes]


@pytest.mark.parametrize("density", [0.05, 0.5, 0.95])
def test_samples_at_two_hundred_vertices(density):
    graph = nx.gnp_random_graph(200, density, seed=1)
    family = Family.from_text("""
        family f
        for    u in V; Q subset N(u); S subset V - Q; C subset 1..n; j in C
        where  clique(Q) and |Q| >= 2 and u in S and stable(S) and 2 <= |S| and |C| = |Q| + 1
        claim  x[Q + S,C] <= alpha(Q + S) w[j]
    """)
    sample = [parameters for parameters, _ in sample_instances(Polytope(graph), family, 5)]
    assert len(sample) == 5
    for u, Q, S, C, j in (parameters.values() for parameters in sample):
        assert nx.density(graph.subgraph({u, *Q})) == 1 and len(C) == len(Q) + 1 >= 3 and j in C
        assert u in S and len(S) >= 2 and not graph.subgraph(S).size()


def test_a_sampler_gives_up_stability_numbers_that_take_too_long(monkeypatch):
    monkeypatch.setattr(compiled_statement, "_ALPHA_WORK", 10_000)
    family = Family.from_text("family f \n for j in 1..n \n claim x[*,j] <= alpha(V) w[j]")
    with pytest.raises(LimitError, match="stability numbers that take too long"):
        sample_instances(Polytope(nx.gnp_random_graph(200, 0.1, seed=1)), family, 1)


def test_a_polytope_is_freed_without_the_collector():
    P = Polytope(nx.cycle_graph(5))
    check_families(P, "clique-neighborhood")
    reference = weakref.ref(P)
    gc.disable()
    try:
        del P
        assert reference() is None
    finally:
        gc.enable()


def test_what_families_prints_can_be_used_as_a_file(tmp_path):
    path = tmp_path / "copy.family"
    path.write_text(run("families").stdout)
    copied = run("facets", "--json", "--family", path, "C4").record["families"]
    assert set(copied) == {name for name, family in BUILT_IN.items() if family.statement}
    path.write_text(run("families", "--family", "block").stdout.replace("<= w[j]", "<= w[j+1]"))
    records = run("audit", "--json", "--family", path, "--all", 5, "--jobs", 1).records
    assert [(r["claim"], r["status"]) for r in records] == [
        ("block-valid", "fails"),
        ("block-facet", "fails"),
    ]


def test_a_file_of_statements_is_never_run(tmp_path):
    for name in ("mine.family", "mine.txt"):
        (path := tmp_path / name).write_text(f"family f\nopen({str(tmp_path / 'ran')!r}, 'w')\n")
        outcome = run("facets", "--family", path, "C5")
        assert outcome.status == 2 and "line 2, column 1: expected for" in outcome.stderr
    assert not (tmp_path / "ran").exists()


def test_a_sum_over_several_colors():
    P = Polytope(nx.path_graph(3))
    assert str(P.x.sum([0, 2, 0], range(2, 4))) == "2 x[0,2] + x[2,2] + 2 x[0,3] + x[2,3]"
    with pytest.raises(InputError, match="no color"):
        P.x.sum([], [4])


def test_inequalities_go_to_sympy_and_back():
    P = Polytope(nx.relabel_nodes(nx.cycle_graph(5), {0: "a b", 1: "__import__('os')"}))
    for _, inequality in [*BUILT_IN["subneighborhood"](P), (0, P.x[2, 1] / 3 >= Fraction(1, 2))]:
        assert P.from_sympy(inequality.as_sympy()).vector() == inequality.vector()
    x, w, j = sympy.IndexedBase("x"), sympy.IndexedBase("w"), sympy.Symbol("j")
    assert P.check(sympy.Sum(x[2, j], (j, 2, 5)) <= w[2]).is_facet
    assert P.check(sympy.Symbol("x_{2,1}") + x[3, 1] <= sympy.Symbol("w_1")).is_facet
    for relation, cause in (
        (x[2, 1] * w[1] <= 1, "no rational multiple"),
        (0.1 * x[2, 1] <= 1, "not exact"),
        (x[2, 1] < 1, "strict"),
        (sympy.Eq(x[2, 1], 1), "equation"),
        (sympy.Symbol("x12") <= 1, "no variable 'x12'"),
        (x[2, j] <= 1, "'j' is no number"),
        (x[9, 1] <= 1, "no vertex"),
    ):
        with pytest.raises(InputError, match=cause):
            P.check(relation)


@pytest.mark.parametrize(
    "name", ["subneighborhood", "scolor", "clique-neighborhood", "2rank-single"]
)
def test_symbolic_coefficients_have_the_instances_values(name):
    graph, family = nx.bull_graph(), BUILT_IN[name]
    P, coefficients = Polytope(graph), family.coefficients()
    parameters, inequality = sample_instances(P, family, 1)[0]
    functions = {
        "member": lambda item, S: int(item in S),
        "alpha": P.alpha,
        "N": P.neighbors,
        "universal": lambda S: {q for q in S if S - {q} <= set(graph[q])},
        "KroneckerDelta": lambda a, b: int(a == b),
    }
    found = {}
    for variable, coefficient in coefficients.items():
        names = {str(s): s for s in coefficient.free_symbols | set(variable.indices)}
        value = sympy.lambdify(list(names.values()), coefficient, [functions, "math"], dummify=True)
        for symbol, indices in map(P.variables.subscripts, range(P.variables.count)):
            if symbol == variable.base.name:
                given = {
                    "n": 5,
                    **parameters,
                    **dict(zip(map(str, variable.indices), indices, strict=True)),
                }
                found[symbol, *indices] = value(*(given[name] for name in names))
    assert {variable: c for variable, c in found.items() if c} == by_variable(P, inequality)
