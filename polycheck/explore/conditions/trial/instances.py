"""Choosing and deciding a few instances on one graph of a trial.

In a uniform sample, a clause that few instances meet would hardly be tried. So the properties that
the rules mention are evaluated on a pool of instances, and the cases are spread evenly over the
combinations of their values.
"""

import contextlib
import functools
import itertools
from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from random import Random

import networkx as nx
import numpy as np

from polycheck.explore.conditions.decided_instances import (
    Case,
    describe,
    frozen_parameters,
    leaders_of,
    packed_vector,
)
from polycheck.explore.conditions.plan import FamilyPlan
from polycheck.explore.conditions.properties.evaluation import Evaluator
from polycheck.explore.plan import naming_the_graph
from polycheck.families.deciding import decide_vectors
from polycheck.families.instances import Listing
from polycheck.polytope.engines.protocol import Goal
from polycheck.polytope.polytope import Polytope
from polycheck.support.errors import InputError, LimitError, TimeLimitError
from polycheck.support.limits import poll

MOST_DECIDED = 150
"""The number of cases on a graph with up to nine vertices. Above that, it falls with n⁶."""

_FULL_SIZE = 9
_FEWEST_DECIDED = 4
_DESCRIBED = 24  # The cases of a graph that get all their properties, for later searches.
_MOST_LISTED = 2_000  # If a graph has this many instances, the pool is a sample,
_SAMPLED_FOR_EACH = 3  # which has this many instances for each case.
# Without a sampler, a sample means going through the whole family. That is done on this share of
# the graphs. On the others, the pool is the family's first instances.
_SHARE_WALKED = 0.2


def cases_to_try(
    plan: FamilyPlan, mentioned: tuple[int, ...], graph: nx.Graph, described: int = _DESCRIBED
) -> list[Case] | None:
    """Return some cases of a graph, or None if the plan leaves it out or it is past a limit.

    ``mentioned`` has the numbers of the properties in the rules. Up to ``described`` cases get all
    the other properties too, and more if it takes more to include one of each outcome. So a later
    search knows a counterexample to each rule that was refuted.
    """
    try:
        with naming_the_graph(graph):
            P = plan.polytope(graph)
            return _chosen_cases(plan, mentioned, P, described) if plan.includes(P) else None
    except TimeLimitError:
        raise
    except LimitError:
        return None
    except InputError as error:
        raise InputError(f"in the trial, {error}") from error


def _chosen_cases(
    plan: FamilyPlan, mentioned: tuple[int, ...], P: Polytope, described: int
) -> list[Case]:
    count = max(_FEWEST_DECIDED, min(MOST_DECIDED, round(MOST_DECIDED * (_FULL_SIZE / P.n) ** 6)))
    rng = Random(f"{plan.budget.seed} {P.adjacency}")
    listing = _listing(plan, P, count, rng)
    pool = sorted(set(leaders_of(plan, listing)))
    rng.shuffle(pool)
    rows = {i: np.zeros(len(plan.vocabulary.properties), bool) for i in pool}
    in_part = describe(plan, P, listing, pool, _evaluator(plan, mentioned))
    for i, (_, row) in zip(pool, in_part, strict=True):
        rows[i][list(mentioned)] = row

    chosen = _spread(pool, lambda i: rows[i].tobytes(), count)
    vectors = dict(zip(chosen, listing.vectors(chosen), strict=True))
    findings = decide_vectors(P, list(vectors.values()), goal=Goal.KIND)
    found = dict(zip(chosen, findings, strict=True))

    outcome = {i: (rows[i].tobytes(), found[i].kind) for i in chosen}
    kept = _spread(chosen, outcome.get, max(described, len(set(outcome.values()))))
    in_full = describe(plan, P, listing, kept, plan.vocabulary.evaluator)
    rows.update(zip(kept, (row for _, row in in_full), strict=True))
    return [
        Case(
            frozen_parameters(P, listing, i),
            packed_vector(vectors[i]),
            np.packbits(rows[i]).tobytes(),
            found[i].kind,
            found[i].face_dimension,
            is_described=i in kept,
        )
        for i in chosen
    ]


def _listing(plan: FamilyPlan, P: Polytope, count: int, rng: Random) -> Listing:
    """Return the instances from which ``count`` cases are to be chosen."""
    most = _MOST_LISTED * count // MOST_DECIDED
    listing = plan.family.listing(P, most)
    if len(listing) == most and (plan.family.draw or rng.random() < _SHARE_WALKED):
        with contextlib.suppress(LimitError):
            sample = replace(plan.budget, sample=_SAMPLED_FOR_EACH * count)
            listing = sample.instances(P, plan.family)
        poll()  # If it was the time limit that was suppressed, this raises it again.
    return listing


def _spread(numbers: Iterable[int], key: Callable[[int], Hashable], count: int) -> list[int]:
    """Take one number for each key, then a second for each, and so on up to a count."""
    alike: dict[Hashable, list[int]] = {}
    for number in numbers:
        alike.setdefault(key(number), []).append(number)
    in_turn = itertools.chain(*itertools.zip_longest(*alike.values()))
    return [number for number in in_turn if number is not None][:count]


@functools.lru_cache(maxsize=1)
def _evaluator(plan: FamilyPlan, mentioned: tuple[int, ...]) -> Evaluator:
    return Evaluator([plan.vocabulary.properties[i].holds.condition for i in mentioned])
