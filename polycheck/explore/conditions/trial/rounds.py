"""The rounds of a trial: which graphs the rules are tried on."""

import functools
import itertools
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from random import Random
from typing import TypeAlias

import networkx as nx

from polycheck.explore.conditions.decided_instances import Case
from polycheck.explore.conditions.evidence import Evidence
from polycheck.explore.conditions.rules.boolean_formula import BooleanFormula
from polycheck.explore.conditions.rules.rule import Rule
from polycheck.explore.conditions.trial.graphs import classic_graphs, perturbed, varied_graphs
from polycheck.explore.conditions.trial.instances import MOST_DECIDED, cases_to_try
from polycheck.graphs.automorphisms import canonical_form
from polycheck.graphs.bitsets import adjacency_masks

Task: TypeAlias = Callable[[nx.Graph], list[Case] | None]
"""The work on one graph. It gives None if the graph is left out."""

Runner: TypeAlias = Callable[[Task, Sequence[nx.Graph], str], Evidence]
"""Runs a task on some graphs. The string says what is being done, for the progress line."""

_EXTRA_VERTICES = (1, 2, 3)  # By default, what the graphs have beyond the largest given one.
_CHEAP_SIZE = 10  # Classic graphs with up to this many vertices are tried in any case.
_BOUNDARY_STEPS = 2  # How often a round changes graphs, each time starting from all that were seen.
_RARE_LITERALS = 3  # The number of rare literals that are followed up for each clause.
_ATTEMPTS = 20  # The tries for each new graph, which are limited since small graphs run out.


class Trial:
    """A source of evidence from graphs that are not isomorphic to any that was met before.

    Each round has classic graphs while they last, ``count`` varied graphs of each of the ``sizes``,
    and as many small changes of graphs on which a rule is close to failing. Without ``sizes``, the
    first round takes the three above the given graphs, and later rounds take four.
    """

    def __init__(self, given: Evidence, sizes: Sequence[int], count: int, run: Runner) -> None:
        self._plan, self._count, self._run = given.plan, count, run
        self._rng = Random(given.plan.budget.seed)
        self._met = set(map(_isomorphism_class, given.graphs))
        given_sizes = [len(graph) for graph in given.graphs] or [0]
        self._sizes = sizes or [max(given_sizes) + extra for extra in _EXTRA_VERTICES]
        self._later_sizes = sizes or [*self._sizes, self._sizes[-1] + 1]
        classic_sizes = sizes or range(min(given_sizes), max(_CHEAP_SIZE, *self._sizes) + 1)
        self._classic = classic_graphs(classic_sizes)

    def round(self, rules: Sequence[Rule], seen: Evidence) -> Evidence:
        """Return the cases of new graphs, which were chosen to refute these rules."""
        mentioned = {literal.number for rule in rules for literal in rule.formula.literals()}
        task = functools.partial(cases_to_try, self._plan, tuple(sorted(mentioned)))
        total = self._count * len(self._sizes)

        # The classic graphs are tried only once, so later searches must learn from all their cases.
        classic = self._unmet(self._classic, total)
        describing_all = functools.partial(task, described=MOST_DECIDED)
        unseen = self._run(describing_all, classic, "trying the catalog's")

        varied = (self._unmet(varied_graphs(n, self._rng), self._count) for n in self._sizes)
        unseen += self._run(task, list(itertools.chain(*varied)), "trying the rules on")

        for _ in range(_BOUNDARY_STEPS):
            near = self._near_boundary(rules, seen + unseen.described())
            graphs = self._unmet(near, math.ceil(total / _BOUNDARY_STEPS))
            unseen += self._run(task, graphs, "attacking the rules with")
        self._sizes = self._later_sizes
        return unseen

    def _near_boundary(self, rules: Sequence[Rule], seen: Evidence) -> Iterator[nx.Graph]:
        """Yield small changes of graphs on which a rule is close to failing, without end.

        A spare rule is attacked only once the better rule of its sort has fallen.
        """
        with_best = {(rule.subject, rule.sufficient) for rule in rules if not rule.spare}
        rules = [r for r in rules if not r.spare or (r.subject, r.sufficient) not in with_best]
        groups = [group for rule in rules for group in _starting_points(rule, seen) if group]
        self._rng.shuffle(groups)
        starts = (seen.graphs[self._rng.choice(group)] for group in itertools.cycle(groups))
        return (perturbed(graph, self._sizes, self._rng) for graph in starts)

    def _unmet(self, graphs: Iterable[nx.Graph], most: int) -> list[nx.Graph]:
        """Return the first graphs that are not isomorphic to any that was met, and note them."""
        found: list[nx.Graph] = []
        for graph in itertools.islice(graphs, _ATTEMPTS * most):
            if (key := _isomorphism_class(graph)) not in self._met:
                self._met.add(key)
                found.append(graph)
            if len(found) == most:
                break
        return found


def _isomorphism_class(graph: nx.Graph) -> tuple[int, bytes]:
    return len(graph), canonical_form(adjacency_masks(graph))


def _starting_points(rule: Rule, seen: Evidence) -> Iterator[list[int]]:
    """Yield groups of graphs, by their numbers, from which a small change may refute a clause.

    One group has the graphs that test the clause. Some have the graphs on which the clause met
    something rare, since it has hardly been tried there. For each literal, another group has the
    graphs with a case that would refute the rule if only that literal held too.
    """
    wrong = ~rule.conclusion_holds(seen)
    for clause in rule.clauses:
        cases = rule.tests(seen, clause)
        yield (testing := seen.graphs_with(cases))
        for literal in seen.rarest_literals(cases, _RARE_LITERALS):
            yield seen.graphs_with(cases & seen.truth(literal))
        for literal in sorted(clause):
            near = seen.graphs_with(wrong & seen.truth(BooleanFormula.any_of([clause - {literal}])))
            yield sorted(set(near).intersection(testing)) or near
