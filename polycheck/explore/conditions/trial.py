"""The trial, which looks for counterexamples to some rules on graphs that were not seen before."""

import contextlib
import functools
import itertools
import marshal
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from random import Random
from typing import TypeAlias

import networkx as nx
import numpy as np

from polycheck.explore.conditions.cases import Case, describe, frozen_parameters, leaders_of
from polycheck.explore.conditions.combination import Combination
from polycheck.explore.conditions.evaluation import Evaluator
from polycheck.explore.conditions.evidence import Evidence
from polycheck.explore.conditions.plan import FamilyPlan
from polycheck.explore.conditions.rules import Rule
from polycheck.explore.conditions.unseen import changed, classic_graphs, varied_graphs
from polycheck.explore.plan import naming_the_graph
from polycheck.families.deciding import decide_vectors
from polycheck.graphs.automorphisms import canonical_form
from polycheck.graphs.bitsets import adjacency_masks
from polycheck.polytope.engines.protocol import Goal
from polycheck.polytope.polytope import Polytope
from polycheck.support.errors import InputError, LimitError, TimeLimitError
from polycheck.support.limits import poll

Task: TypeAlias = Callable[[nx.Graph], list[Case] | None]
Runner: TypeAlias = Callable[[Task, Sequence[nx.Graph], str], Evidence]

_LARGER = (1, 2, 3)  # By default, the vertices that graphs have beyond the largest given one.
_SMALL = 10  # Up to so many vertices, the catalog's graphs are cheap enough to try in any case.
_STEPS = 2  # How often graphs near a rule's boundary are changed, each time with the latest.
_RARE = 3  # The rare properties that are followed up for each clause.
_ATTEMPTS = 20  # Tries for each new graph, since few vertices allow few graphs.
_DECIDED = 150  # The cases of a graph with up to 9 vertices. They get fewer with n to the sixth.
_DESCRIBED = 24  # Of those, so many are kept for further searches, which need all their properties.
_LISTED = 2_000  # If a graph has this many instances, the cases are chosen from a sample,
_SAMPLED = 3  # which is so many times as large.
# Without a sampler, a sample means going through the whole family. That is done on this share of
# the graphs. On the others, the cases are chosen from the first instances.
_WALKED = 0.2


class Trial:
    """Each round has ``count`` graphs of each of the ``sizes``, and as many changed graphs.

    Without ``sizes``, the first round takes the next three, and later rounds the next four.
    """

    def __init__(self, given: Evidence, sizes: Sequence[int], count: int, run: Runner) -> None:
        self._plan, self._count, self._run = given.plan, count, run
        self._rng = Random(given.plan.budget.seed)
        self._met = set(map(_form, given.graphs))
        known = [len(graph) for graph in given.graphs] or [0]
        self._sizes = sizes or [max(known) + more for more in _LARGER]
        self._later_sizes = sizes or [*self._sizes, self._sizes[-1] + 1]
        self._classic = classic_graphs(sizes or range(min(known), max(_SMALL, *self._sizes) + 1))

    def round(self, rules: Sequence[Rule], seen: Evidence) -> Evidence:
        """The cases of new graphs, chosen to refute these rules."""
        numbers = {literal.number for rule in rules for literal in rule.formula.literals()}
        task = functools.partial(_cases_to_try, self._plan, tuple(sorted(numbers)))
        # The classic graphs are tried only once, so later searches learn from all their cases.
        graphs = self._new(self._classic, self._count * len(self._sizes))
        unseen = self._run(functools.partial(task, keep=_DECIDED), graphs, "trying the catalog's")
        varied = (self._new(varied_graphs(n, self._rng), self._count) for n in self._sizes)
        unseen += self._run(task, list(itertools.chain(*varied)), "trying the rules on")
        for _ in range(_STEPS):
            graphs = self._near_boundary(rules, seen + unseen.described())
            unseen += self._run(task, graphs, "attacking the rules with")
        self._sizes = self._later_sizes
        return unseen

    def _near_boundary(self, rules: Sequence[Rule], seen: Evidence) -> list[nx.Graph]:
        """Small changes of graphs on which a rule is close to failing.

        A spare rule is attacked only once the better one has fallen.
        """
        led = {(rule.subject, rule.sufficient) for rule in rules if not rule.spare}
        rules = [r for r in rules if not r.spare or (r.subject, r.sufficient) not in led]
        groups = [group for rule in rules for group in _boundary(rule, seen) if len(group)]
        self._rng.shuffle(groups)
        starts = (seen.graphs[self._rng.choice(group)] for group in itertools.cycle(groups))
        graphs = (changed(graph, self._sizes, self._rng) for graph in starts)
        return self._new(graphs, -(-self._count * len(self._sizes) // _STEPS))

    def _new(self, graphs: Iterable[nx.Graph], most: int) -> list[nx.Graph]:
        """The first graphs that are not isomorphic to any that was met."""
        found: list[nx.Graph] = []
        for graph in itertools.islice(graphs, _ATTEMPTS * most):
            if (form := _form(graph)) not in self._met:
                self._met.add(form)
                found.append(graph)
            if len(found) == most:
                break
        return found


def _form(graph: nx.Graph) -> tuple[int, bytes]:
    return len(graph), canonical_form(adjacency_masks(graph))


def _boundary(rule: Rule, seen: Evidence) -> Iterator[list[int]]:
    """Groups of graphs, by their numbers, from which a small change may refute a clause.

    One group has the graphs that test the clause. For each literal, another has those with a case
    that would refute the rule if only that literal held too. Others have the graphs on which the
    clause met something rare, since it has hardly been tried there.
    """
    wrong = ~rule.concluded(seen)
    for clause in rule.clauses:
        cases = rule.tests(seen, clause)
        testing = np.unique(seen.graph_of[cases])
        yield testing.tolist()
        for literal in seen.rarest(cases, _RARE):
            yield np.unique(
                seen.graph_of[cases & seen.truth(Combination(True, (literal,)))]
            ).tolist()
        for literal in sorted(clause):
            almost = wrong & seen.truth(Combination.any_of([clause - {literal}]))
            near = np.unique(seen.graph_of[almost])
            yield np.intersect1d(near, testing).tolist() or near.tolist()


def _cases_to_try(
    plan: FamilyPlan, numbers: tuple[int, ...], graph: nx.Graph, keep: int = _DESCRIBED
) -> list[Case] | None:
    """Some cases of a graph, or None if it does not count or is past a limit."""
    try:
        with naming_the_graph(graph):
            P = plan.polytope(graph)
            return _chosen_cases(plan, numbers, P, keep) if plan.counts(P) else None
    except TimeLimitError:
        raise
    except LimitError:
        return None
    except InputError as error:
        raise InputError(f"in the trial, {error}") from error


def _chosen_cases(plan: FamilyPlan, numbers: tuple[int, ...], P: Polytope, keep: int) -> list[Case]:
    """Cases that are spread evenly over the values of the properties with these numbers.

    In a uniform sample, a clause that few instances meet would hardly be tried. Some are
    described in full: at least ``keep``, and with them a counterexample to each refuted rule.
    """
    count = max(4, min(_DECIDED, round(_DECIDED * (9 / P.n) ** 6)))
    most, rng = _LISTED * count // _DECIDED, Random(f"{plan.budget.seed} {P.adjacency}")
    listing = plan.family.listing(P, most)
    if len(listing) == most and (plan.family.draw or rng.random() < _WALKED):
        with contextlib.suppress(LimitError):
            listing = replace(plan.budget, sample=_SAMPLED * count).instances(P, plan.family)
        poll()
    pool = sorted(set(leaders_of(plan, listing)))
    rng.shuffle(pool)
    rows = {i: np.zeros(len(plan.vocabulary.properties), bool) for i in pool}
    described = describe(plan, P, listing, pool, _evaluator(plan, numbers))
    for i, (_, row) in zip(pool, described, strict=True):
        rows[i][list(numbers)] = row

    chosen = _spread(pool, lambda i: rows[i].tobytes(), count)
    vectors = dict(zip(chosen, listing.vectors(chosen), strict=True))
    findings = decide_vectors(P, list(vectors.values()), goal=Goal.KIND)
    found = dict(zip(chosen, findings, strict=True))

    outcome = {i: (rows[i].tobytes(), found[i].kind) for i in chosen}
    kept = _spread(chosen, outcome.get, max(keep, len(set(outcome.values()))))
    described = describe(plan, P, listing, kept, plan.vocabulary.evaluator)
    rows.update(zip(kept, (row for _, row in described), strict=True))
    return [
        Case(
            frozen_parameters(P, listing, i),
            marshal.dumps(vectors[i], 2),
            np.packbits(rows[i]).tobytes(),
            found[i].kind,
            found[i].face_dimension,
            is_described=i in kept,
        )
        for i in chosen
    ]


def _spread(numbers: Iterable[int], key: Callable[[int], Hashable], count: int) -> list[int]:
    """One number for each key, then a second for each, and so on up to a count."""
    alike: dict[Hashable, list[int]] = {}
    for number in numbers:
        alike.setdefault(key(number), []).append(number)
    in_turn = itertools.chain(*itertools.zip_longest(*alike.values()))
    return [number for number in in_turn if number is not None][:count]


@functools.lru_cache(maxsize=1)
def _evaluator(plan: FamilyPlan, numbers: tuple[int, ...]) -> Evaluator:
    return Evaluator([plan.vocabulary.properties[i].holds.condition for i in numbers])
