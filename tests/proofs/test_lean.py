"""The Lean files: they are the catalog's, Lean accepts them, and they mean what they should."""

import re
import shutil
from dataclasses import replace
from pathlib import Path
from random import Random

import networkx as nx
import pytest

from polycheck import Polytope
from polycheck.families.loading import BUILT_IN, PAPER, load_families
from polycheck.families.paper import two_rank
from polycheck.families.stated import family_of
from polycheck.proofs.formulas import equal, negated, outside_sums
from polycheck.proofs.lean.printing import TYPES, LeanPrinter, library, name_of
from polycheck.proofs.lean.running import check_file
from polycheck.proofs.lean.writing import lean_text, theorem_name
from polycheck.proofs.problem import problem_of
from polycheck.statements.tree import Op, Sort, Where, children, is_op, walk
from tests.proofs.samples import BUILT, ODD, proof_of
from tests.proofs.semantics import World

CATALOG = Path(__file__).parents[2] / "catalog" / "proofs"
needs_lean = pytest.mark.skipif(not shutil.which("lean"), reason="lean is absent")

GRAPH = nx.Graph([(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (1, 5)])
COLORS = (1, 2, 3, 1, 2, 4)
EXAMPLE = f"""
namespace Example
def n : Int := {len(GRAPH)}
def vertex (v : Nat) : Vertex n := Fin.ofNat {len(GRAPH)} v
def number (v : Vertex n) : Nat := Fin.val v
instance (p : Vertex n → Prop) [h : DecidablePred p] : Decidable (∀ v, p v) :=
  @Nat.decidableForallFin _ p h
instance (p : Vertex n → Prop) [h : DecidablePred p] : Decidable (∃ v, p v) :=
  @Nat.decidableExistsFin _ p h
def G : Graph n where
  Adjacent u v := (number u, number v) ∈ {list(GRAPH.to_directed().edges)}
  symmetric := by decide
  loopless := by decide
def c : Coloring G where
  K := {max(COLORS)}
  color v := {list(COLORS)}[number v]!
  some_color := by decide
  in_range := by decide
  all_used := by decide
  proper := by decide
instance (u v : Vertex n) : Decidable (u ≤ v) := Nat.decLe (number u) (number v)
theorem equity : c.Equitable := by unfold Coloring.Equitable; decide
instance {{α}} [DecidableEq α] (s t : Finset α) : Decidable (s ⊆ t) :=
  inferInstanceAs (Decidable (∀ a ∈ s, a ∈ t))
instance (Q) : Decidable (G.Clique Q) := by unfold Graph.Clique; infer_instance
instance (Q) : Decidable (G.MaximalClique Q) := by unfold Graph.MaximalClique; infer_instance
"""


@pytest.mark.parametrize("family", PAPER, ids=lambda family: family.name)
def test_the_catalog_has_what_the_command_writes(family):
    text = lean_text([proof_of(each).solved for each in load_families(family.name)])
    assert (CATALOG / f"{family.name}.lean").read_text("utf-8") == text
    assert not re.search(r"\b(sorry|axiom|native_decide|import|unsafe|bv_decide)\b", text)


def test_the_theorem_reads_like_the_statement():
    assert """
    ∀ u ∈ G.V,
    ∀ S : Finset (Vertex n), S ⊆ G.N u →
    ∀ j ∈ ⟦1, n - 1⟧,
    G.alpha S ≥ 2 →
    let gamma (k : Int) : Int := min ⌈n / k⌉ (G.alpha S);
    gamma j * c.x u j + (∑ v ∈ S, c.x v j) + """ in proof_of(BUILT_IN["subneighborhood"]).lean()


def _literal(value, sort):
    if sort.is_set:
        return f".of [{', '.join(_literal(each, sort.member) for each in value)}]"
    return f"vertex {value}" if sort is Sort.VERTEX else str(value)


def _evaluations(statement, rng):
    """Return Lean commands that fail unless some formulas have the values that Python gives
    them.
    """
    P, problem = Polytope(nx.Graph(sorted(GRAPH.edges))), problem_of(statement, equitable=True)
    draws = (family_of(statement).drawn(P, rng) for _ in range(1000))
    parameters = next(filter(None, draws)).parameters
    value = World(GRAPH, True).valuation(COLORS, dict(parameters))
    conditions = [line.condition for line in problem.lines if isinstance(line, Where)]
    nodes = [n for n in outside_sums(*conditions) if n.sort is Sort.CONDITION]
    nodes = [n for n in nodes if not is_op(n, Op.AND, Op.OR, Op.NOT)]
    nodes = [n if value(n) else negated(n) for n in nodes]
    nodes += [equal(side, value(side)) for side in children(problem.claim)]
    nodes = [n for n in nodes if not any(is_op(m, Op.FEASIBLE, Op.CHI_EQ) for m in walk(n))]
    lets = "".join(
        f"let {name_of(p.text)} : {TYPES[p.sort]} := {_literal(parameters[p.text], p.sort)}; "
        for p in statement.parameters
    )
    return [f"#guard {lets}decide ({LeanPrinter(equitable=True).formula(node)})" for node in nodes]


@pytest.fixture(scope="module")
def checked(tmp_path_factory):
    """Lean's verdicts on the paper's nine families, and on a misprint with the true one's proof."""
    sections = [proof_of(family).solved for family in PAPER]
    misprint = replace(two_rank.EMPTY_AS_PRINTED.statement, name="misprint")
    derivation = proof_of(two_rank.two_rank_empty).solved.derivation
    sections.append((problem_of(misprint, equitable=True), derivation))
    path = tmp_path_factory.mktemp("lean") / "paper.lean"
    path.write_text(lean_text(sections), "utf-8")
    return check_file(path, [theorem_name(problem) for problem, _ in sections])


@needs_lean
def test_lean_accepts_the_paper_and_rejects_its_misprint(checked):
    assert [check.outcome for check in checked.values()] == ["accepted"] * 9 + ["rejected"]


@needs_lean
def test_the_definitions_have_instances_and_agree_with_python(tmp_path):
    rng = Random(0)
    guards = [line for each in (*BUILT[6:9], *ODD) for line in _evaluations(each, rng)]
    path = tmp_path / "example.lean"
    ending = "end Example\n#print axioms Example.equity\n"
    path.write_text("\n".join([library("Definitions"), EXAMPLE, *guards, ending]), "utf-8")
    assert len(guards) > 40
    assert check_file(path, ["Example.equity"])["Example.equity"] == ("accepted", "")
