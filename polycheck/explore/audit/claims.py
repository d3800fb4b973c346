"""The claims that an audit can try: the paper's, as printed and as repaired, and any family's.

The ids of the claims are stored in results files, so they must not change.
"""

import difflib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeAlias

from polycheck.explore.audit.graph_check import GraphCheck
from polycheck.explore.audit.tally import Tally
from polycheck.families.facet_conditions import Condition
from polycheck.families.family import CP, ECP, Family
from polycheck.families.loading import BUILT_IN, OTHER_SOURCES
from polycheck.families.paper import block, clique_neighborhood, conjectures, scolor, two_rank
from polycheck.families.plain.multicolor_path import multicolor_path
from polycheck.families.representatives.model import PLAIN_REPRESENTATIVES
from polycheck.families.stated import StatedFamily
from polycheck.polytope.polytope import Polytope
from polycheck.polytope.variant import Variant
from polycheck.support.errors import InputError, excerpt, option

Test: TypeAlias = Callable[[GraphCheck], Tally]

_FEWEST_IN_HYPOTHESIS = 5  # The paper assumes n >= 5.


def _only(variant: Variant) -> Callable[[Variant], bool]:
    return lambda other: other == variant


_ONLY_ECP = _only(ECP)


@dataclass(frozen=True)
class AuditClaim:
    """Something that is claimed of all graphs, with the ``test`` that tries it on one.

    The claim is about the polytopes that it ``concerns``, and about the ``family`` of that name, if
    any. With ``needs_hypothesis``, the paper's polytope is tried only within the paper's
    hypothesis. A claim on one of several sufficient conditions is ``part_of`` the claim on them
    all. The ``negation`` says what a counterexample shows, where there are plain words for that.
    """

    id: str
    family: str | None
    statement: str
    test: Test
    concerns: Callable[[Variant], bool] = _ONLY_ECP
    needs_hypothesis: bool = True
    part_of: str | None = None
    negation: str | None = None

    def fewest_vertices(self, variant: Variant) -> int:
        """Return the number of vertices below which the claim says nothing."""
        return _FEWEST_IN_HYPOTHESIS if self.needs_hypothesis and variant.is_default else 1

    def exempts(self, P: Polytope) -> bool:
        """Return whether the claim needs the paper's hypothesis, and a polytope lies outside it."""
        return self.needs_hypothesis and P.variant.is_default and not P.in_hypothesis

    def try_on(self, check: GraphCheck) -> Tally:
        """Return how the claim fares on one graph."""
        return Tally() if self.exempts(check.P) else self.test(check)


def family_claims(subject: Family) -> Iterator[AuditClaim]:
    """Yield the claims that a family is valid, and that its facet conditions are right.

    Several sufficient conditions get one claim together, and then one each.
    """
    yield _validity(subject)
    name, conditions = subject.name, subject.conditions
    # A built-in family's conditions are stated for one polytope.
    home = ECP if subject.is_of_paper else subject.valid_on
    claim = partial(
        AuditClaim,
        family=name,
        concerns=_only(home) if home else subject.suits,
        needs_hypothesis=subject.is_of_paper,
    )
    if conditions:
        yield claim(
            f"{name}-facet",
            statement=f"an instance of {name} that meets a sufficient condition is a facet",
            negation="an instance meets a sufficient condition and is no facet",
            test=_suffices(subject),
        )
    if len(conditions) > 1:
        for number, condition in enumerate(conditions, start=1):
            words = f"the condition {getattr(condition, '__name__', number)}"
            yield claim(
                f"{name}-facet-{number}",
                statement=f"an instance of {name} that meets {words} is a facet",
                negation=f"an instance meets {words} and is no facet",
                test=_suffices(subject, subject.joined(any, [condition])),
                part_of=f"{name}-facet",
            )
    if subject.necessary_conditions:
        yield claim(
            f"{name}-facet-necessary",
            statement=f"every facet of {name} meets the necessary conditions",
            negation="a facet does not meet a necessary condition",
            test=lambda check: check.facet_only_if(subject),
        )


def _validity(subject: Family) -> AuditClaim:
    return AuditClaim(
        f"{subject.name}-valid",
        subject.name,
        f"every instance of {subject.name} is valid",
        _is_valid(subject),
        concerns=subject.suits,
        needs_hypothesis=subject.is_of_paper,
        negation="an instance is invalid",
    )


def _repaired_validity(subject: Family, statement: str) -> AuditClaim:
    """Return the claim of validity for a family that differs from the one the paper prints."""
    id = f"{subject.name}-valid-repaired"
    return replace(_validity(subject), id=id, statement=statement, negation=None)


def _is_valid(subject: Family) -> Test:
    return lambda check: check.valid(subject)


def _suffices(subject: Family, condition: Condition | None = None) -> Test:
    return lambda check: check.facet(subject, condition)


def _on_ecp(subject: Family, suffix: str, statement: str, test: Test) -> AuditClaim:
    """Return a claim about a family on the paper's polytope, within the paper's hypothesis."""
    return AuditClaim(f"{subject.name}-{suffix}", subject.name, statement, test)


def _dominance(stronger: StatedFamily, weaker: StatedFamily) -> AuditClaim:
    test = _is_valid(stronger.dominance(weaker))
    statement = f"every instance of {stronger.name} dominates the same instance of {weaker.name}"
    return _on_ecp(stronger, "dominates", statement, test)


def _conjecture(subject: Family, suffix: str, condition: Condition) -> AuditClaim:
    statement = f"the facet condition for {subject.name} in docs/conditions.md suffices"
    return _on_ecp(subject, f"facet-{suffix}", statement, _suffices(subject, condition))


def _paper_claims() -> Iterator[AuditClaim]:
    """Yield the paper's claims in its order, each followed by its repairs, and then our own."""
    yield AuditClaim(
        "dimension",
        None,
        "the polytope's dimension is n^2 - (|A(G)| + 2)",
        GraphCheck.dimension_formula,
    )
    yield from family_claims(BUILT_IN["clique"])
    yield from _block_claims()
    yield from _two_rank_claims()
    yield from family_claims(BUILT_IN["subneighborhood"])
    yield from _scolor_claims()
    yield from family_claims(BUILT_IN["outside-neighborhood"])
    yield from _clique_neighborhood_claims()
    yield _conjecture(two_rank.two_rank_single, "conjecture", conjectures.two_rank_single)
    yield _conjecture(two_rank.two_rank_empty, "conjecture", conjectures.two_rank_empty)
    yield _conjecture(scolor.scolor, "wider", conjectures.scolor)
    yield _conjecture(BUILT_IN["clique-neighborhood"], "wider", conjectures.clique_neighborhood)


def _block_claims() -> Iterator[AuditClaim]:
    subject = block.block
    yield _on_ecp(
        subject,
        "valid",
        "the block inequality is valid as printed, with the term x[v,j] in its sum",
        _is_valid(block.AS_PRINTED),
    )
    yield _repaired_validity(
        subject, "the block inequality is valid with the term x[v,k] in its sum"
    )
    yield _on_ecp(
        subject,
        "facet",
        "the block inequality with x[v,k] is a facet if j-1 is not in A(G)",
        _suffices(subject, block.promised_as_printed),
    )
    yield _on_ecp(
        subject,
        "facet-repaired",
        "the block inequality with x[v,k] is a facet if j >= 2 and j-1 is not in A(G)",
        _suffices(subject),
    )


def _two_rank_claims() -> Iterator[AuditClaim]:
    subject, as_printed = two_rank.two_rank, two_rank.EMPTY_AS_PRINTED
    yield from family_claims(subject)
    yield _on_ecp(
        as_printed,
        "valid",
        "the 2rank-empty inequality is valid for j <= n-1",
        _is_valid(as_printed),
    )
    yield _repaired_validity(
        two_rank.two_rank_empty, "the 2rank-empty inequality is valid for j <= n-2"
    )
    yield _dominance(as_printed, subject)
    yield from family_claims(two_rank.two_rank_single)
    yield _dominance(two_rank.two_rank_single, subject)


def _scolor_claims() -> Iterator[AuditClaim]:
    yield from family_claims(scolor.scolor)
    yield _on_ecp(
        scolor.scolor,
        "facet-conjecture",
        "an instance of scolor is a facet if it meets the paper's conditions, "
        "and d(S,k) < n mod k for some feasible k with k+1..n in S",
        _suffices(scolor.scolor, scolor.conjectured),
    )


def _clique_neighborhood_claims() -> Iterator[AuditClaim]:
    subject = clique_neighborhood.clique_neighborhood
    is_a_facet = f"an instance of {subject.name} is a facet if it meets the paper's conditions"
    yield _validity(subject)
    yield _on_ecp(
        subject,
        "facet",
        f"{is_a_facet} as printed, with l = max{{...}}",
        _suffices(subject, clique_neighborhood.promised_as_printed),
    )
    yield _on_ecp(
        subject, "facet-repaired", f"{is_a_facet} with l = min{{...}}", _suffices(subject)
    )
    yield _on_ecp(
        subject,
        "facet-conjecture",
        f"{is_a_facet} with l = min{{...}}, "
        "and some tight coloring uses color j and gives u color 1",
        _suffices(subject, clique_neighborhood.conjectured),
    )
    yield _on_ecp(
        subject,
        "dimension",
        f"the paper's lower bound on the dimension of a {subject.name} face holds",
        lambda check: check.dimension_at_least(subject, clique_neighborhood.dimension_bound),
    )


def _dimension_of(variant: Variant, formula: str) -> AuditClaim:
    """Return the claim that the dimension has its formula, on the graphs where that is claimed."""

    def test(check: GraphCheck) -> Tally:
        known = check.P.known_formula
        return check.dimension_formula() if known and known.claimed else Tally()

    return AuditClaim(
        "dimension", None, f"the polytope's dimension is {formula}", test, _only(variant)
    )


PAPER_CLAIMS = tuple(_paper_claims())
_OTHER_DIMENSIONS = (
    _dimension_of(CP, "n^2 - chi - 1, if chi <= n-2"),
    _dimension_of(PLAIN_REPRESENTATIVES, "the number of non-edges"),
)


def select_claims(
    ids: Sequence[str], families: Sequence[Family], variant: Variant
) -> list[AuditClaim]:
    """Return the claims with these ids, or else those about the families, or else the default.

    On the paper's polytope, the default is the paper's claims. Elsewhere it is all built-in claims
    that concern the polytope, except those on multicolor paths, which from 6 vertices on can only
    be sampled.
    """
    # A user's family may have a built-in one's name, and then the built-in claims are not about it.
    own = {f.name for f in families if not f.is_built_in}
    claims = [claim for claim in (*PAPER_CLAIMS, *_OTHER_DIMENSIONS) if claim.family not in own]
    for subject in (*OTHER_SOURCES, *families):
        if not subject.is_of_paper:
            claims += family_claims(subject)
    known = {claim.id: claim for claim in claims if claim.concerns(variant)}
    if unknown := [id for id in ids if id not in known]:
        raise _no_such_claim(unknown[0], claims, variant)
    if ids:
        return [known[id] for id in dict.fromkeys(ids)]
    if names := {f.name for f in families}:
        return [claim for claim in known.values() if claim.family in names]
    if not variant.model.has_colors:
        raise InputError(f"no built-in claim is about {variant.model}; give {option('--family')}")
    if variant.is_default:
        return list(PAPER_CLAIMS)
    return [claim for claim in known.values() if claim.family != multicolor_path.name]


def _no_such_claim(id: str, claims: Sequence[AuditClaim], variant: Variant) -> InputError:
    command = " ".join(["polycheck audit --list", *variant.flags()])
    if any(claim.id == id for claim in claims):
        return InputError(f"claim {id} is not about {variant}; `{command}` shows those that are")
    close = difflib.get_close_matches(id, [c.id for c in claims if c.concerns(variant)], n=1)
    hint = f"did you mean {close[0]}?" if close else f"`{command}` shows them"
    return InputError(f"there is no claim {excerpt(id)}; {hint}")
