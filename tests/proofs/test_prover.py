"""What `prove` answers."""

import pytest

from polycheck import InputError, prove, time_limit
from polycheck.families import page
from polycheck.families.loading import BUILT_IN, PAPER
from polycheck.families.paper import block, two_rank
from polycheck.families.stated import family_of
from tests.proofs.samples import TUNED, proof_of, stated
from tests.proofs.semantics import colorings


@pytest.mark.parametrize(
    "family", [*filter(page.is_proved, BUILT_IN.values())], ids=lambda f: f.name
)
def test_a_family_that_is_listed_as_proved_is_proved(family):
    proof = proof_of(family)
    assert proof.status == "proved"
    assert proof.needs_equity == family.valid_on.equitable


def test_the_paper_and_the_plain_statements_are_listed_as_proved():
    plain = [BUILT_IN[name] for name in ("rank", "neighborhood", "multicolor-clique")]
    assert all(map(page.is_proved, [*PAPER, *plain]))
    assert not page.is_proved(BUILT_IN["multicolor-path"])
    assert not page.is_proved(BUILT_IN["rank"].renamed("rank"))


def test_a_proof_names_the_hypotheses_that_it_does_without():
    proof = proof_of(BUILT_IN["subneighborhood"])
    assert (proof.needed, proof.not_needed) == (["S subset N(u)"], ["j <= n - 1", "alpha(S) >= 2"])
    assert "A color class is stable. So: x[S,j] <= alpha(S)." in proof.outline


@pytest.mark.parametrize("name", ["edge-color-numbers", "half-rank", "chromatic"])
def test_a_true_statement_beyond_the_paper_is_proved(name):
    (statement,) = (each for each in TUNED if each.name == name)
    assert prove(family_of(statement)).status == "proved"


@pytest.mark.parametrize(
    ("family", "equitable", "n"),
    [
        (two_rank.EMPTY_AS_PRINTED, True, 2),
        (block.AS_PRINTED, True, 3),
        (BUILT_IN["scolor"], False, 4),
        # On the plain polytope, chi_eq is still the equitable chromatic number.
        (stated("claim w[chi_eq] >= 1"), False, 4),
        (stated("for j in 1..n", "claim sum(k = 1..n) x[*,k]/k <= 2"), True, 3),
    ],
)
def test_a_counterexample_is_real_and_smallest(family, equitable, n):
    found = prove(family, equitable=equitable).counterexample
    assert (found.n, found.smallest) == (n, True)
    assert tuple(found.coloring.values()) in colorings(found.graph, equitable)
    assert found.inequality.excess.value(found.coloring) > 0
    instances = [(dict(each), str(inequality)) for each, inequality in family(found.polytope)]
    assert (found.parameters, str(found.inequality)) in instances


def test_a_failure_that_needs_17_vertices_is_found():
    claim = "claim x[*,j] <= sum(k = j..n) min(ceil(n/k), 8) (w[k] - w[k+1])"
    found = prove(stated("for j in 2..n", claim)).counterexample
    assert (found.n, found.smallest) == (17, True)
    assert not found.polytope.check(found.inequality).valid


@pytest.mark.parametrize(
    ("lines", "equitable"),
    [
        (["for S subset V", "where alpha(S) > |S|"], True),
        (["for u in V; v in N(u)", "where stable({u, v})"], True),
        (["for j in 1..n", "where j * j < j"], True),
        (["where hypothesis"], False),
    ],
)
def test_a_statement_without_instances_is_vacuous(lines, equitable):
    assert prove(stated(*lines, "claim w[1] <= 0"), equitable=equitable).status == "vacuous"


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        (["for u in V; j in 1..n", "claim x[u,j+1] <= 1"], "there is no color '2'"),
        (["for j in 1..n", "claim w[j+2] <= w[j]"], "there is no color '3'"),
        (["for j in 1..n", "claim w[j/2] <= 1"], "expected a whole number"),
        (["for j in 1..n", "where n mod (j - 1) >= 0", "claim w[j] <= 1"], "division by zero"),
        (["for j in 1..n", "claim w[j] <= 1 + 0 floor(1/(n - 30))"], "may be a division by zero"),
        (["for j in 1..n", "claim w[j] / (j - n - 1) <= 0"], "denominators that are positive"),
        (["for u in V", "claim sum(k = 1..2000) x[u,1] <= 2000"], "this range is longer"),
        # No graph has an instance, but the facts do not show it.
        (["where not feasible(1) and alpha(V) = n", "claim w[1] <= 1"], "no graph with an"),
    ],
)
def test_what_may_be_undefined_or_vacuous_is_not_proved(lines, cause):
    proof = prove(stated(*lines))
    assert proof.status == "undecided"
    assert cause in proof.reason


@pytest.mark.parametrize(
    "lines",
    [
        ["for j in 1..n", "where j > 1 and n mod (j - 1) = 0", "claim w[j] <= 1"],
        ["for j in 1..n", "where j = 1 or n/(j - 1) > 1", "claim w[j] <= 1"],
        ["for j in 1..n", "let never = 1/(j - j)", "claim w[j+1] <= w[j]"],
        ["for j in 1..n", "where j mod 2 = 0", "claim w[j] <= w[j/2]"],
    ],
)
def test_what_the_evaluation_never_reaches_need_not_be_defined(lines):
    assert prove(stated(*lines)).status == "proved"


def test_a_denominator_of_an_empty_sum_does_not_multiply_the_claim():
    # Times j - 1, this would be true at j = 1.
    proof = prove(stated("for j in 1..n", "claim sum(k = 2..j) w[k]/(j - 1) + 2 - j <= w[j] - 1/2"))
    assert proof.status == "refuted"


@pytest.mark.parametrize(
    "lines",
    [
        ["for S subset V", "where |S| >= 1", "claim sum(v in S) x[v,1..n]/|S| >= 1"],
        ["for u in V; j in 1..n", "where j >= 3", "claim x[u,j]/(j-2) <= w[j]/(j-2)"],
    ],
)
def test_what_keeps_a_denominator_positive_is_needed(lines):
    proof = prove(stated(*lines))
    assert (proof.status, proof.needed, proof.not_needed) == ("proved", [lines[1][6:]], [])
    assert "Both sides of the claim are multiplied by" in proof.lean().replace("\n-- ", " ")


def test_feasible_keeps_a_proof_to_equitable_colorings():
    family = stated("for k in 1..n", "where feasible(k)", "claim chi_eq w[1] <= k")
    assert prove(family, equitable=False).status == "refuted"
    proof = prove(family)
    assert (proof.status, proof.needs_equity) == ("proved", True)
    assert "all colorings" not in str(proof)


def test_a_weight_that_is_zero_is_not_paired_with_itself():
    lines = "for j in 1..n", "let g(k) = k - j", "claim sum(k = 1..n) g(j) k w[k] <= 0"
    assert prove(stated(*lines)).status == "proved"


def test_the_tutorials_family_is_proved_and_its_unused_hypotheses_come_with_a_warning():
    family = stated(
        "for Q subset V; k in 2..n-|Q|+1; j in 1..k-1",
        "where maximal_clique(Q) and |Q| >= 2",
        "claim sum(v in Q) (x[v,j] + x[v,k..n]) <= w[j] + sum(l = k..k+|Q|-2) w[l]",
    )
    proof = prove(family)
    assert proof.status == "proved"
    assert proof.not_needed == ["k <= n - |Q| + 1", "|common(Q)| = 0", "|Q| >= 2"]
    words = " ".join(str(proof).split())
    assert "Not needed for validity: k <= n - |Q| + 1; Q is maximal; |Q| >= 2." in words
    for printed in (words, proof.latex()):
        assert "may leave a term undefined" in printed
        assert "common" not in printed and "c(u)" not in printed


def test_an_outline_defines_the_notation_that_it_uses():
    assert "let c(u) be the color of a vertex u" in str(proof_of(BUILT_IN["subneighborhood"]))
    proof = prove(stated("for Q subset V", "let T = common(Q)", "claim x[T,1] <= |T|"))
    assert r"The set $\operatorname{common}(S)$ has the vertices that" in proof.latex()
    assert "universal" not in proof.latex()


def test_a_generator_is_refused():
    with pytest.raises(InputError, match="write it as a statement"):
        prove("multicolor-path")


def test_a_statement_about_another_model_is_refused():
    with pytest.raises(InputError, match=r"column 7: x takes .* only the coloring polytope's"):
        prove(stated("for u in V", "claim x[N[u]] >= 1"))


def test_a_time_limit_leaves_it_undecided():
    with time_limit(0):
        assert "time limit" in prove("scolor").reason
