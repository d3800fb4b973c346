"""Rules about sets that are no parameters, and the forms in which rules are written for audit."""

import networkx as nx
import pytest

from polycheck import Family, audit, conditions, family
from polycheck.explore.conditions.phrases import from_sentence
from polycheck.graphs.generate import all_graphs

GRAPHS = all_graphs(5)
STABLE_SETS = {"model": "docs/examples/stable_sets.py"}
EDGES = """\
family edges
for    u in V; v in N(u)
let    lambda = N(u) & N(v); ratio = 1 / |lambda|
claim  x[u] + x[v] + sum(t in lambda) x[t] <= 1
"""


def audited(subject, graphs=GRAPHS):
    found = audit(graphs, subject, **STABLE_SETS)
    return {claim: (tally.status, tally.cases) for claim, tally in found.items()}


@pytest.mark.parametrize("file", ["cliques.family", "cliques.py"])
def test_a_clique_gives_a_facet_of_the_stable_sets_if_it_is_maximal(file):
    result = conditions(GRAPHS, f"docs/examples/{file}", trial=2, trial_vertices=[6], **STABLE_SETS)
    assert result.exact and str(result.sufficient) == "Q is a maximal clique"
    assert result.facet_lines == ["facet if maximal_clique(Q)", "facet only if maximal_clique(Q)"]
    assert [reason.pattern for reason in result.reasons] == ["x[v] = 0 for a vertex v outside Q"]
    assert result.unstated_claims == []


def test_a_rule_that_no_statement_can_say_is_not_dropped_silently():
    @family
    def subject(P):
        for u in P.vertices:
            yield {"u": u}, P.x[u] >= (0 if nx.is_connected(P.graph) else -1)

    result = conditions(GRAPHS, subject, trial=0, **STABLE_SETS)
    assert result.facet_lines == []
    assert result.unstated_claims == [
        "A facet if G is connected.",
        "A facet only if G is connected.",
    ]


def test_a_statement_gets_rules_in_its_own_names(tmp_path):
    (file := tmp_path / "edges.family").write_text(EDGES)
    result = conditions(GRAPHS, file, trial=1, trial_vertices=[6], **STABLE_SETS)
    assert result.facet_lines == ["facet if clique(lambda)", "facet only if clique(lambda)"]
    assert r"$\lambda$ is a clique" in result.latex() and "textbar" not in result.latex()
    stated = audited(Family.from_text(EDGES + "\n".join(result.facet_lines), **STABLE_SETS))
    assert stated["edges-facet"] == ("holds", result.facets)
    assert stated["edges-facet-necessary"][0] == "holds"
    (pasted := tmp_path / "pasted.py").write_text(result.facet_when)
    assert audited(pasted)["edges-facet"] == ("holds", result.facets)


@pytest.mark.parametrize(
    ("hidden", "definition"),
    [
        (lambda P, u, v: P.neighbors(u) & P.neighbors(v), "S = N(u) & N(v)"),
        (
            lambda P, u, v: {t for t in P.neighbors(u) & P.neighbors(v) if t != 2},
            "S is the set of the vertices of V - {u, v} with the largest nonzero coefficient",
        ),
    ],
)
def test_a_generator_gets_rules_about_a_set_that_it_does_not_yield(hidden, definition):
    @family
    def subject(P):
        for u, v in P.graph.edges:
            yield {"u": u, "v": v}, P.x.sum({u, v, *hidden(P, u, v)}) <= 1

    result = conditions(GRAPHS, subject, trial=0, **STABLE_SETS)
    assert str(result.validity.sufficient) == f"S is a clique, where {definition}"
    exec(result.facet_when, {"subject": subject})
    assert audited(subject)["subject-facet"] == ("holds", result.sufficient.count)


def test_a_pasted_rule_replaces_no_function_of_the_file(tmp_path):
    source = """\
from polycheck import family

def edge_count(P):
    return [frozenset([u, *P.graph[u]]) for u in P.vertices]

@family
def mine(P):
    for S in edge_count(P):
        yield {"S": S}, P.x[P.vertices[0]] >= (0 if P.graph.subgraph(S).size() == 3 else -1)
"""
    (file := tmp_path / "mine.py").write_text(source)
    result = conditions(GRAPHS, file, trial=0, **STABLE_SETS)
    assert str(result.sufficient).startswith("e = 3")
    file.write_text(f"{source}\n\n{result.facet_when}")
    assert audited(file)["mine-facet"] == ("holds", result.facets)


def test_both_rules_keep_to_the_hypothesis():
    result = conditions(
        [*GRAPHS, nx.complete_bipartite_graph(3, 3), nx.path_graph(6)], "block", trial=0
    )
    assert result.facet_lines == [
        "facet if hypothesis and (j = 2 or feasible(j - 1))",
        "facet only if not hypothesis or j = 2 or feasible(j - 1)",
    ]


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("Q is a clique with |Q| >= 2.", r"$Q$ is a clique with $| Q | \ge 2$."),
        ("a k-eqcol has gamma < ceil(n/j)", r"a k-eqcol has $\gamma < \lceil n / j \rceil$"),
        ("x[v,j] + a <= w[j] for N[u]", r"$x _{ v , j } + a \le w _{ j }$ for $N [ u ]$"),
        (r"50% of \input{x} $", r"50\% of \textbackslash{}input\{x\} \$"),
        ("x[{ = ceil(", r"$x _{ \{ = \lceil \rceil }$"),
    ],
)
def test_the_formulas_in_a_users_sentence_are_typeset_and_the_rest_is_escaped(sentence, expected):
    assert (
        from_sentence(sentence) == sentence
        and from_sentence(sentence).paragraph().latex() == expected
    )
