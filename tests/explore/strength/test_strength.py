import itertools
import json
from pathlib import Path

import networkx as nx
import pytest
from pyscipopt import Model, quicksum

from polycheck import InputError, Polytope, built_in_family, family, lift, strength
from polycheck.explore.strength import pools
from polycheck.families.loading import BUILT_IN
from polycheck.families.paper.model import MODEL, assignment_row
from tests import oracle
from tests.commandline import run

REFERENCE = list(map(json.loads, Path(__file__).with_name("reference.jsonl").open()))
NO_GAP, SEVEN, EIGHT = REFERENCE
NAMES = ("clique", "block", "scolor")
ASKED = [word for name in NAMES for word in ("--family", name)]


def polytope(row, **keywords):
    return Polytope(nx.from_graph6_bytes(row["graph6"].encode()), **keywords)


def whole_lp(P, objective, inequalities):
    """All rows at once, in SCIP's modeling layer."""
    model = Model()
    model.hideOutput()
    columns = [*(model.addVar(ub=1) for _ in range(P.variables.count)), 1]

    def form(expression):
        return quicksum(c * columns[i] for i, c in expression.terms.items())

    rows = [i.inequality for rows in MODEL if rows.suits(P.variant) for i in rows(P)]
    for inequality in (*rows, *inequalities):
        model.addCons(form(inequality.excess) <= 0)
    for v in P.vertices:
        model.addCons(form(assignment_row(P, v).excess) == 0)
    model.setObjective(form(P.parse(f"{objective} <= 0").lhs), "maximize")
    model.optimize()
    return model.getObjVal()


@pytest.mark.parametrize("row", REFERENCE, ids=lambda row: row["graph6"])
def test_the_bounds_agree_with_the_stored_reference(row):
    arguments = *ASKED, "--objective", row["objective"], f"g6:{row['graph6']}"
    record = run("strength", "--json", *arguments).record
    assert record["optimum"] == row["optimum"]
    assert record["relaxation"] == pytest.approx(row["relaxation"], abs=1e-6)
    gap = row["relaxation"] - row["optimum"]
    for name, bound in row["bounds"].items():
        assert record["families"][name]["bound"] == pytest.approx(bound, abs=1e-6)
        closed = gap and (row["relaxation"] - bound) / gap
        assert record["families"][name]["closed"] == pytest.approx(closed, abs=1e-6)


@pytest.mark.parametrize("equitable", [True, False])
def test_leaving_a_family_out_agrees_with_the_whole_lp(equitable):
    P, objective = polytope(EIGHT, equitable=equitable), EIGHT["objective"]
    names = {"clique", "block", "neighborhood"}
    result = strength(P, sorted(names), objective=objective)

    def bound(some):
        return whole_lp(P, objective, [i.inequality for name in some for i in BUILT_IN[name](P)])

    together = bound(names)
    for name in names:
        lost = (bound(names - {name}) - together) / result.gap
        assert result[name].lost == pytest.approx(lost, abs=1e-6)
    assert any(result[name].lost > 0.01 for name in names)
    assert [r.closed for r in result.ranking] == sorted(r.closed for r in result.values())[::-1]


def test_no_gap_is_an_answer():
    done = run("strength", *ASKED, "--objective", NO_GAP["objective"], f"g6:{NO_GAP['graph6']}")
    assert done.status == 0
    assert "There is no gap" in done.stdout


def test_shares_do_not_depend_on_the_scale_or_the_constant():
    P = polytope(SEVEN)
    plain = strength(P, "clique", objective=SEVEN["objective"])
    moved = strength(P, "clique", objective=f"1/7000000000 ({SEVEN['objective']}) + 1000")
    assert moved["clique"].closed == pytest.approx(plain["clique"].closed)
    assert (moved.optimum - 1000) * 7_000_000_000 == plain.optimum


def test_random_objectives_follow_the_seed():
    P = polytope(SEVEN, colors="4..5")
    first, again, other = (strength(P, "clique", count=2, seed=s).as_json() for s in (1, 1, 2))
    assert first == again != other
    assert first["optimum"] <= first["families"]["clique"]["bound"] <= first["relaxation"]


@pytest.mark.parametrize("name", ["clique", "subneighborhood", "scolor", "multicolor-clique"])
def test_an_unlisted_family_is_separated_and_gives_only_a_bound(name, monkeypatch):
    monkeypatch.setattr(pools, "_SAMPLE", 3)
    P = polytope(EIGHT)
    whole, part = (
        strength(P, name, objective=EIGHT["objective"], max_instances=most) for most in (None, 1)
    )
    assert whole[name].listed and not part[name].listed
    assert 0 < part[name].closed <= whole[name].closed + 1e-9
    assert ">= " in str(part) and ">= " not in str(whole)


def test_a_users_separator_is_asked():
    mine = built_in_family("clique", rename="mine")
    mine.draw = None

    @mine.separator
    def separate(P, x, w):
        for parameters, inequality in BUILT_IN["clique"](P):
            if sum(x[v, parameters["j"]] for v in parameters["Q"]) > w[parameters["j"]]:
                yield parameters, inequality

    result = strength(polytope(SEVEN), mine, objective=SEVEN["objective"], max_instances=1)
    assert result["mine"].bound == pytest.approx(SEVEN["bounds"]["clique"], abs=1e-6)


@pytest.mark.parametrize("method", ["scan", "witness"])
def test_an_invalid_family_is_reported_and_not_ranked(method, monkeypatch):
    monkeypatch.setattr(pools, "_PROVED_AT_ONCE", 0)

    @family
    def greedy(P):
        for j in P.colors:
            yield {"j": j}, P.x.sum(P.vertices, j) <= P.w[j]

    P = polytope(SEVEN, method=method)
    result = strength(P, ["clique", greedy], objective=SEVEN["objective"])
    (fault,) = result.faults
    assert (list(result), result.invalid) == (["clique"], ["greedy"])
    assert oracle.is_equitable(P.graph, fault.coloring)
    assert fault.instance.inequality.excess.value(fault.coloring) > 0
    assert result.together == result["clique"].closed


def test_a_facet_stands_for_its_orbit():
    P, objective = Polytope(nx.complete_graph(4), equitable=False, colors=4), "x[{0,1,2},3]"
    (facet,) = lift(P, "x[0,1] >= 0").facets
    assert strength(P, [facet], objective=objective)["facet-1"].rows == facet.orbit_size == 16
    P = Polytope(nx.cycle_graph(5))
    (facet,) = lift(P, "x[{0,1},{1,4,5}] <= w[1] + w[4]").facets
    orbit = [
        P.parse(f"x[{{{u},{v}}},{{{j},4,5}}] <= w[{j}] + w[4]")
        for (u, v), j in itertools.product(P.graph.edges, (1, 2, 3))
    ]
    objective = "x[{2,3},{2,4,5}] - w[2] - w[4]"
    result = strength(P, [facet], objective=objective)
    assert result["facet-1"].bound == pytest.approx(whole_lp(P, objective, orbit), abs=1e-6)
    assert result["facet-1"].closed == 1


def test_discover_ranks_its_facets():
    record = run("discover", "--rank", "--count", "2", "--json", "--jobs", "1", "g6:Ch").record
    assert sorted(record["strength"]["families"]) == ["facet-1", "facet-2"]


def test_a_users_names_stay_text(tmp_path):
    source, picture = tmp_path / "mine.py", tmp_path / "strength.svg"
    source.write_text(
        "from polycheck import family\n"
        "@family(name='$a_<b>&%$')\ndef mine(P):\n    yield {}, P.x[0, 1] <= P.w[1]\n"
        "@family(name='$\\\\bad{$')\ndef bad(P):\n    yield {}, P.x[0, 1] <= 0\n"
    )
    arguments = "--family", str(source), "--objective", SEVEN["objective"], "--draw", str(picture)
    done = run("strength", "--latex", *arguments, f"g6:{SEVEN['graph6']}")
    assert done.status == 1
    assert r"\begin{tabular}" in done.stdout and r"\$a\_" in done.stdout
    assert r"\bad" not in done.stdout
    assert "<b>" not in picture.read_text()


@pytest.mark.parametrize(
    ("keywords", "arguments", "cause"),
    [
        ({"model": "ordered"}, {}, "assignment model"),
        ({}, {"count": 0}, "at least 1"),
        ({}, {"objective": f"{10**400} w[4]"}, "between"),
        ({"equitable": False}, {"families": "scolor"}, "is stated for"),
    ],
)
def test_bad_input_is_refused_with_its_cause(keywords, arguments, cause):
    with pytest.raises(InputError, match=cause):
        strength(Polytope(nx.cycle_graph(5), **keywords), **arguments)
