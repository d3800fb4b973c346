"""Every claim of the paper, as printed and as repaired, and the claims of users' families."""

import difflib
import functools
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from polycheck.explore.audit.graph_check import GraphCheck
from polycheck.explore.audit.tally import Tally
from polycheck.families import conjectures
from polycheck.families.family import CP, ECP, Condition, Family
from polycheck.families.loading import BUILT_IN, PLAIN, REPRESENTATIVES
from polycheck.families.paper import block, clique_neighborhood, scolor, two_rank
from polycheck.families.plain.multicolor_path import multicolor_path
from polycheck.polytope.formulas import dimension_formula
from polycheck.polytope.polytope import Polytope
from polycheck.polytope.variant import Variant
from polycheck.support.errors import InputError, excerpt, option

_ALL_VALID = "every instance is valid"


@dataclass(frozen=True)
class AuditClaim:
    """A statement about the polytopes that it ``concerns``, on all graphs.

    With ``needs_hypothesis``, the paper's polytope is tried only within the paper's hypothesis.
    The ``negation`` says what a counterexample shows, where there are plain words for that.
    """

    id: str
    family: str | None
    statement: str
    test: Callable[[GraphCheck], Tally]
    concerns: Callable[[Variant], bool] = ECP.__eq__
    needs_hypothesis: bool = True
    part_of: str | None = None
    negation: str | None = None

    def fewest_vertices(self, variant: Variant) -> int:
        """Below this, no graph has a case."""
        return 5 if self.needs_hypothesis and variant.is_default else 1

    def exempts(self, P: Polytope) -> bool:
        """Whether a graph lies outside the claim's hypothesis."""
        return self.needs_hypothesis and P.variant.is_default and not P.in_hypothesis

    def try_on(self, trial: GraphCheck) -> Tally:
        """How the claim fares on one graph."""
        return Tally() if self.exempts(trial.P) else self.test(trial)


def family_claims(subject: Family) -> Iterator[AuditClaim]:
    """That a family is valid, and that its facet conditions are right, together and each alone."""
    name, paper = subject.name, subject.is_of_paper
    yield _valid(subject, "valid", _ALL_VALID)
    # A built-in family's conditions are stated for one polytope.
    concerns = (
        ECP.__eq__ if paper else subject.valid_on.__eq__ if subject.valid_on else subject.suits
    )
    if conditions := subject.conditions:
        words = "the facet conditions suffice"
        whole = AuditClaim(
            f"{name}-facet", name, words, lambda t: t.facet(subject), concerns, paper
        )
        yield replace(whole, negation="an instance meets a sufficient condition and is no facet")
        for number, condition in enumerate(conditions if conditions[1:] else (), start=1):
            alone = subject.joined(any, [condition])
            words = f"the condition {getattr(condition, '__name__', number)}"
            yield replace(
                whole,
                id=f"{whole.id}-{number}",
                statement=f"{words} suffices",
                negation=f"an instance meets {words} and is no facet",
                test=functools.partial(GraphCheck.facet, family=subject, condition=alone),
                part_of=whole.id,
            )
    if subject.necessary_conditions:
        words = "every facet meets the necessary conditions"
        test = functools.partial(GraphCheck.facet_only_if, family=subject)
        necessary = AuditClaim(f"{name}-facet-necessary", name, words, test, concerns, paper)
        yield replace(necessary, negation="a facet does not meet a necessary condition")


def _valid(subject: Family, suffix: str, statement: str) -> AuditClaim:
    name, paper = subject.name, subject.is_of_paper
    claim = AuditClaim(
        f"{name}-{suffix}", name, statement, lambda t: t.valid(subject), subject.suits, paper
    )
    return replace(claim, negation="an instance is invalid") if statement == _ALL_VALID else claim


def _about(name: str, *rows: tuple[str, str, Callable[[GraphCheck], Tally]]) -> list[AuditClaim]:
    return [
        AuditClaim(f"{name}-{suffix}", name, statement, test) for suffix, statement, test in rows
    ]


def _conjecture(subject: Family, suffix: str, condition: Condition) -> AuditClaim:
    name, statement = subject.name, "the condition that docs/conditions.md conjectures suffices"
    return AuditClaim(
        f"{name}-facet-{suffix}", name, statement, lambda t: t.facet(subject, condition)
    )


_DOMINATES = "it dominates the 2-rank inequality"
_EMPTY_DOMINATES = two_rank.EMPTY_AS_PRINTED.dominance(two_rank.two_rank)
_SINGLE_DOMINATES = two_rank.two_rank_single.dominance(two_rank.two_rank)
_BLOCK, _SCOLOR = block.block, scolor.scolor
_NEIGHBORHOOD = clique_neighborhood.clique_neighborhood

PAPER_CLAIMS = (
    AuditClaim(
        "dimension", None, "the dimension is n^2 - (|A(G)| + 2)", GraphCheck.dimension_formula
    ),
    *family_claims(BUILT_IN["clique"]),
    *_about(
        "block",
        ("valid", "valid, with the term x[v,j] in the sum", lambda t: t.valid(block.AS_PRINTED)),
    ),
    _valid(_BLOCK, "valid-repaired", "valid, with the term x[v,k]"),
    *_about(
        "block",
        (
            "facet",
            "with the term x[v,k], a facet if j-1 is not in A(G)",
            lambda t: t.facet(_BLOCK, block.promised_as_printed),
        ),
        ("facet-repaired", "the same for j >= 2", lambda t: t.facet(_BLOCK)),
    ),
    *family_claims(two_rank.two_rank),
    *_about(
        "2rank-empty",
        ("valid", "valid for j <= n-1", lambda t: t.valid(two_rank.EMPTY_AS_PRINTED)),
    ),
    _valid(two_rank.two_rank_empty, "valid-repaired", "valid for j <= n-2"),
    *_about(
        "2rank-empty",
        (
            "dominates",
            _DOMINATES,
            lambda t: t.valid(_EMPTY_DOMINATES),
        ),
    ),
    *family_claims(two_rank.two_rank_single),
    *_about(
        "2rank-single",
        (
            "dominates",
            _DOMINATES,
            lambda t: t.valid(_SINGLE_DOMINATES),
        ),
    ),
    *family_claims(BUILT_IN["subneighborhood"]),
    *family_claims(_SCOLOR),
    *_about(
        "scolor",
        (
            "facet-conjecture",
            "they suffice if d(S,k) < n mod k for a feasible k with k+1..n in S",
            lambda t: t.facet(_SCOLOR, scolor.conjectured),
        ),
    ),
    *family_claims(BUILT_IN["outside-neighborhood"]),
    _valid(_NEIGHBORHOOD, "valid", _ALL_VALID),
    *_about(
        "clique-neighborhood",
        (
            "facet",
            "the facet conditions suffice, with l = max{...}",
            lambda t: t.facet(_NEIGHBORHOOD, clique_neighborhood.promised_as_printed),
        ),
        ("facet-repaired", "the same with l = min{...}", lambda t: t.facet(_NEIGHBORHOOD)),
        (
            "facet-conjecture",
            "with min{...}, if a tight coloring uses color j and has u in C_1",
            lambda t: t.facet(_NEIGHBORHOOD, clique_neighborhood.conjectured),
        ),
        (
            "dimension",
            "the lower bound on the face's dimension holds",
            lambda t: t.dimension_at_least(_NEIGHBORHOOD, clique_neighborhood.dimension_bound),
        ),
    ),
    *(
        _conjecture(*row)
        for row in (
            (two_rank.two_rank_single, "conjecture", conjectures.two_rank_single),
            (two_rank.two_rank_empty, "conjecture", conjectures.two_rank_empty),
            (_SCOLOR, "wider", conjectures.scolor),
            (_NEIGHBORHOOD, "wider", conjectures.clique_neighborhood),
        )
    ),
)


def _dimension_of(variant: Variant, formula: str) -> AuditClaim:
    def test(trial: GraphCheck) -> Tally:
        known = dimension_formula(variant, trial.P.adjacency, trial.P.feasible_k)
        return trial.dimension_formula() if known and known.claimed else Tally()

    return AuditClaim("dimension", None, f"the dimension is {formula}", test, variant.__eq__)


_OTHER_DIMENSIONS = (
    _dimension_of(CP, "n^2 - chi - 1, if chi <= n-2"),
    _dimension_of(Variant(equitable=False, model="representatives"), "the number of non-edges"),
)


def select_claims(
    ids: Sequence[str], families: Sequence[Family], variant: Variant
) -> list[AuditClaim]:
    """The claims with these ids; without ids, those about the families; else the built-in ones.

    On the paper's polytope those are the paper's. Elsewhere they leave out the multicolor paths,
    which from 6 vertices on can only be sampled.
    """
    others = [*PLAIN, *REPRESENTATIVES]
    own = {f.name for f in families if not f.is_built_in}  # One may have a built-in's name.
    usual = [claim for claim in (*PAPER_CLAIMS, *_OTHER_DIMENSIONS) if claim.family not in own]
    further = [c for f in (*others, *families) if not f.is_of_paper for c in family_claims(f)]
    known = {claim.id: claim for claim in (*usual, *further) if claim.concerns(variant)}
    for id in (id for id in ids if id not in known):
        listing = " ".join(["polycheck audit --list", *variant.flags()])
        if any(claim.id == id for claim in (*usual, *further)):
            raise InputError(f"claim {id} is not about {variant}; `{listing}` shows those that are")
        close = difflib.get_close_matches(id, known, n=1)
        hint = f"did you mean {close[0]}?" if close else f"`{listing}` shows them"
        raise InputError(f"there is no claim {excerpt(id)}; {hint}")
    if ids:
        return [known[id] for id in dict.fromkeys(ids)]
    if names := {f.name for f in families}:
        return [claim for claim in known.values() if claim.family in names]
    if not variant.model.has_colors:
        raise InputError(f"no built-in claim is about {variant.model}; give {option('--family')}")
    if variant.is_default:
        return list(PAPER_CLAIMS)
    return [claim for claim in known.values() if claim.family != multicolor_path.name]
