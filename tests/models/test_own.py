"""Writing a model: declarations, filters, lists of points, and what is refused."""

import itertools
import re
import textwrap
from pathlib import Path

import networkx as nx
import pyscipopt
import pytest

from polycheck import InputError, Polytope, compute_hull, model
from tests.commandline import run

EXAMPLES = Path(__file__).parents[2] / "docs/examples"
STABLE = EXAMPLES / "stable_sets.py"


def ones(P):
    return {frozenset(name for name, value in point.items() if value) for point in P.colorings()}


@model
def mixed(M):
    M.binary("x", M.vertices, range(1, M.n + 1))
    M.binary("y", M.graph.edges, range(2))
    M.binary("pick", [(v, 5) for v in M.vertices])
    M.binary("t", {"red", "blue"})
    M.binary("z")


@pytest.mark.parametrize("labels", [(0, 1), (2, 1), ("a b", "n"), ((0, 1), (1, 1))], ids=str)
def test_variables_are_reached_in_python_and_in_text_whatever_the_labels(labels):
    u, v = labels
    P = Polytope(nx.Graph([labels]), model=mixed)
    assert P.variables.axes == {
        "x": ("vertex", "color"),
        "y": ("vertex", "vertex", "number"),
        "pick": ("number" if isinstance(u, int) else "vertex", "number"),
        "z": (),
    }
    assert P.y[u, v, 1].terms == P.y[v, u, 1].terms == P.y[(v, u), 1].terms == {5: 1}
    assert (v, 2) in P.x and (v, 3) not in P.x
    assert P.variables.names[-3:] == ("t[blue]", "t[red]", "z")
    row = P.x[v, 2] + 2 * P.y[v, u, 0] + P.pick[u, 5] <= P.t["red"] - P.z + 3
    for text in (str(row), row.pretty(), row.latex()):
        assert P.parse(text).vector() == row.vector()
    assert P.parse("sum(v in V) x[v,n] <= 1").vector() == (P.x.sum(labels, 2) <= 1).vector()


@model
def two_shades(M):
    M.binary("x", M.vertices, ["red", "blue"])
    M.binary("y", M.vertices)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x[1,green]", "column 1: the model has no variable 'x[1,green]'; it declares x[0,red], "),
        ("y[0] + x[7,red]", "column 8: the model has no variable 'x[7,red]'; it declares x[0,red]"),
        ("y[1,red]", "the model has no variable 'y[1,red]'; it declares y[0], y[1]"),
        ("z[1,red]", "this polytope has no 'z'; its variables are x[...], y[v]"),
        ("x[1, red]", "write this variable exactly as the model names it: x[1,red]"),
        ("sum(v in V) x[v,red]", "not all indices of x are vertices or integers"),
        ("y[0] + floor(k)", "column 14: 'k' is no number and no sum's index"),
    ],
)
def test_a_variable_with_a_word_for_an_index_is_refused_with_the_cause(text, message):
    P = Polytope(nx.path_graph(2), model=two_shades)
    assert str(P.parse("x[1,red] <= y[1]")) == "x[1,red] <= y[1]"
    with pytest.raises(InputError, match=re.escape(message)):
        P.parse(f"{text} <= 1")


def test_a_filter_gives_the_acyclic_colorings():
    graph = nx.Graph(["ab", "bc", "cd", "da", "de"])
    expected = set()
    for colors in itertools.product((1, 2, 3), repeat=5):
        color = dict(zip(graph, colors, strict=True))
        if all(color[u] != color[v] for u, v in graph.edges) and len(set(colors[:4])) == 3:
            expected.add(frozenset(f"x[{v},{j}]" for v, j in color.items()))
    assert ones(Polytope(graph, model=EXAMPLES / "acyclic.py")) == expected


def test_listed_points_count_once_and_must_pass_the_rows_and_the_filters():
    @model
    def cuts(M):
        y = M.binary("y", M.graph.edges)
        yield y.sum() <= 3
        M.keep_if(lambda point: point.y[1, 0] or not any(point.y.values()))

        @M.points
        def each_side():
            for side in itertools.product((0, 1), repeat=M.n):
                yield [y[u, v] for u, v in M.graph.edges if side[u] != side[v]]

    P = Polytope(nx.cycle_graph(4), model=cuts)
    pairs = [frozenset({"y[0,1]", other}) for other in ("y[0,3]", "y[1,2]", "y[2,3]")]
    assert P.coloring_count == 4 and ones(P) == {frozenset(), *pairs}


def test_an_empty_list_of_points_and_a_false_row_both_leave_nothing():
    @model
    def nothing(M):
        M.binary("x", M.vertices)
        M.points(list)

    @model
    def total_domination(M):
        x = M.binary("x", M.vertices)
        return [sum(x[u] for u in M.graph[v]) >= 1 for v in M.vertices]

    assert Polytope(nx.path_graph(2), model=nothing).dimension == -1
    assert Polytope(nx.empty_graph(2), model=total_domination).dimension == -1
    assert Polytope(nx.path_graph(2), model=total_domination).dimension == 0


def test_pairs_that_equal_the_edges_by_chance_keep_their_order():
    @model
    def list_coloring(M):
        x = M.binary("x", [(v, (v + 1) % 3) for v in M.vertices])
        for v, c in x.keys():  # noqa: SIM118 (x is no dict)
            yield x[v, c] == 1
            yield from (x[v, c] + x[u, c] <= 1 for u in M.graph[v] if (u, c) in x)

    assert ones(Polytope(nx.complete_graph(3), model=list_coloring)) == {
        frozenset({"x[0,1]", "x[1,2]", "x[2,0]"})
    }


def test_the_ends_of_another_graphs_edge_may_be_exchanged():
    def non_edges(M):
        M.binary("y", nx.complement(M.graph).edges)

    P = Polytope(nx.path_graph(3), model=model(non_edges))
    assert P.check("y[2,0] <= y[0,2]").kind == "equation"


def test_a_graph_on_which_there_is_no_variable_has_one_point():
    P = Polytope(nx.empty_graph(3), model=model(lambda M: M.binary("y", M.graph.edges) and None))
    assert (P.coloring_count, P.dimension, compute_hull(P).facet_count) == (1, 0, 0)
    assert P.check(P.y.sum() <= 0).kind == "equation"


@pytest.mark.parametrize("question", ["chi_eq", "infeasible_k", "in_hypothesis"])
def test_a_model_without_colors_says_so(question):
    with pytest.raises(InputError, match="built-in coloring models, not the model stable-sets"):
        getattr(Polytope(nx.path_graph(3), model=STABLE), question)


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("yield x[9] <= 1", "line 5: model m: the model has no variable 'x[9]'; it declares x[0]"),
        ("yield x[0] * x[1] <= 1", "line 5: model m: a product or quotient"),
        ("yield 0.1 * x[0] <= 1", "use an int or a Fraction"),
        ("yield 0 <= x[0] <= 1", "as two inequalities"),
        ("yield x[0] != x[1]", "neither true nor false"),
        ("yield x[0] + x[1]", "line 5 yields 'x[0] + x[1]'; a row is an inequality"),
        ("yield {'v': 0}, x[0] <= 1", "a row is an inequality"),
        ("return x[0] <= 1", "yield the rows"),
        ("yield sum(x) <= 1", "write x.values() for the variables"),
        ("M.binary('x', M.vertices)", "declared twice"),
        ("M.binary('y', 3)", "an index set is a collection"),
        ("M.binary('y[1]')", "a variable's name is a word"),
        ("M.binary('y', [1, '1'])", "two variables are named 'y[1]'"),
        ("M.binary('alpha', M.vertices)", "P.alpha is taken"),
        ("M.graph.add_edge(0, 2)", "Frozen graph"),
        ("M.keep_if(lambda point: None)", "returns True or False, not None"),
        ("M.keep_if(lambda point: x[0])", "returns True or False, not"),
        ("M.keep_if(lambda point: point.q)", "line 5: model m: AttributeError"),
        ("M.points([[x[0]]])", "@M.points goes above a function"),
        ("M.points(lambda: [[0, 1]])", "'0' is no variable"),
        ("M.points(lambda: [[M.binary('y')]])", "belongs in the model's own function"),
        ("yield (", "SyntaxError"),
        ("pass\nn = model(print)", "defines the models m and print"),
        ("pass\nm = None", "defines no model"),
    ],
)
def test_a_mistake_in_a_model_file_gets_one_line(body, message, tmp_path):
    start = "from polycheck import model\n@model\ndef m(M):\n    x = M.binary('x', M.vertices)\n"
    (tmp_path / "m.py").write_text(f"{start}    {body}\n")
    outcome = run("dim", "--model", tmp_path / "m.py", "g6:Bg")
    assert (outcome.status, outcome.stdout) == (2, "")
    assert message in outcome.stderr and outcome.stderr.count("\n") == 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["dim", "--plain"], "--plain is for the built-in coloring models"),
        (["dim", "--method", "scan"], "serves the assignment model only"),
        (["check", "x[0] <= 1", "--method", "bc"], "--method bc is for the built-in"),
        (["discover", "--rank"], "strength starts from the assignment model's LP"),
        (["hull", "--family", "clique"], "family clique is stated for"),
    ],
)
def test_what_needs_colorings_is_refused_in_one_line(arguments, message):
    outcome = run(*arguments, "--model", STABLE, "g6:Bg")
    assert outcome.status == 2
    assert message in outcome.stderr and outcome.stderr.count("\n") == 1


def test_hull_names_the_rows_and_resumes_from_a_checkpoint(tmp_path):
    arguments = ["hull", "--json", "--model", STABLE, "--checkpoint", tmp_path / "state", "g6:Dhc"]
    record = run(*arguments).record
    orbits = [(o["orbit_size"], o["families"], o["rows"]) for o in record["representatives"]]
    assert orbits == [(5, ["model-bound"], []), (5, ["model-row"], ["edge"]), (1, [], [])]
    assert record["polytope"] == {"model": "own", "name": "stable-sets", "source": str(STABLE)}
    assert run(*arguments).record == record


def test_discover_finds_an_odd_hole_where_it_cannot_take_the_whole_hull():
    outcome = run("discover", "--json", "--rounds", 10, "--model", STABLE, "g6:JhCGGC@?K?_")
    (facet,) = outcome.record["facets"]
    assert facet["inequality"] == " + ".join(f"x[{v}]" for v in range(11)) + " <= 5"


LP = textwrap.dedent("""\
    Minimize
     obj: a + b + c
    Subject To
     one: a + b + c <= 2
    Bounds
     {}
    Binaries
     a b
    {}
    End
    """)


@pytest.mark.parametrize(
    ("bound", "section", "answer"),
    [
        ("0 <= c <= 1", "Generals\n c", 7),
        ("c = 1", "", 3),
        ("c = 0", "Generals\n c", 4),
        ("0 <= c <= 1", "", "the variable 'c' is continuous, not binary"),
        ("0 <= c <= 2", "Generals\n c", "the variable 'c' is an integer"),
    ],
)
def test_the_variables_of_an_lp_file_must_be_binary(bound, section, answer, tmp_path):
    (tmp_path / "a.lp").write_text(LP.format(bound, section))
    outcome = run("dim", "--json", tmp_path / "a.lp")
    if isinstance(answer, int):
        assert outcome.record["colorings"] == answer
    else:
        assert outcome.status == 2 and answer in outcome.stderr


def test_an_mps_file_of_another_program_is_known_by_its_content(tmp_path):
    program = pyscipopt.Model()
    program.hideOutput()
    program.readProblem(str(EXAMPLES / "knapsack.lp"))
    program.writeProblem(str(tmp_path / "a.mps"), verbose=False)
    record = run("hull", "--json", (tmp_path / "a.mps").rename(tmp_path / "instance")).record
    assert (record["colorings"], record["facets"], record["explained_facets"]) == (9, 8, 6)
    assert [row for orbit in record["representatives"] for row in orbit["rows"]] == ["pair"]


def test_lift_and_discover_take_a_file_of_points():
    points = EXAMPLES / "cut5.poi"
    found = run("discover", "--json", points).record
    assert found["exhaustive"] and sum(facet["orbit_size"] for facet in found["facets"]) == 56
    for facet in run("lift", "--json", "x1 <= 1", points).record["facets"]:
        assert run("check", "--json", facet["inequality"], points).record["facet"]
