"""Nothing false is proved. tests/benchmarks/proofs.py runs the same at length."""

from random import Random

import pytest

from polycheck import prove
from polycheck.families.stated import family_of
from tests.proofs import soundness
from tests.proofs.samples import BUILT, ODD, TUNED, mutant

# The benchmark has the others, whose arguments take seconds to build.
QUICK = [each for each in ODD if each.name not in ("weights", "fractions", "differences")]
QUICK += [each for each in TUNED if each.name in ("weighted-clique", "remainder", "by-differences")]
ON_ALL_COLORINGS = ("products", "taken-names", "weighted-clique", "by-differences")


@pytest.mark.parametrize("statement", QUICK, ids=lambda statement: statement.name)
def test_every_fact_holds_at_real_colorings(statement):
    equitable = statement.name not in ON_ALL_COLORINGS
    assert soundness.check_facts(statement, equitable, Random(0), cases=3) == 3


@pytest.mark.parametrize("statement", [BUILT[6], BUILT[7]], ids=lambda statement: statement.name)
def test_z3_reads_the_facts_as_they_are_meant(statement):
    assert soundness.check_facts(statement, True, Random(0), cases=3, with_solver=True) == 3


def test_no_small_graph_contradicts_the_answer_for_a_changed_statement():
    rng, statuses = Random(1), set()
    for statement in rng.sample([*BUILT[:5], *TUNED], 8):
        proof = prove(family_of(mutant(statement, rng)))
        soundness.check_against_audit(proof, 4)
        statuses.add(proof.status)
    assert {"proved", "refuted"} <= statuses
