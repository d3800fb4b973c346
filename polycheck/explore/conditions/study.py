"""The whole study of a family: decide its instances, guess rules, and try to refute them."""

import functools
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import networkx as nx

from polycheck.explore.conditions.decided_instances import decide_instances
from polycheck.explore.conditions.evidence import SUBJECTS, Evidence, GraphCases
from polycheck.explore.conditions.plan import FamilyPlan, plans_for
from polycheck.explore.conditions.properties.evaluation import UnusableName
from polycheck.explore.conditions.report import Conditions
from polycheck.explore.conditions.rules.rule import Rule
from polycheck.explore.conditions.rules.selection import Rules, fitting_rules, trimmed_rules
from polycheck.explore.conditions.trial.rounds import Task, Trial
from polycheck.families.checking import Budget
from polycheck.families.family import Family
from polycheck.models.loading import ModelSource
from polycheck.polytope.variant import ColorCounts, Variant
from polycheck.support.errors import InputError, LimitError, TimeLimitError, option
from polycheck.support.limits import no_time_limit, poll
from polycheck.support.workers import Workers, local_workers

MAX_CASES = 2_000_000  # All cases are kept in memory, at about a kilobyte each.
TRIAL_GRAPHS = 30
_MOST_ROUNDS = 5
_ROUNDS_TO_SURVIVE = 2  # The trial ends early once the best rules have stood for this many rounds.
_ROUNDS_WITH_SEARCH = 3  # The later rounds only try the rules that are left.


@dataclass(frozen=True)
class Study:
    """The study of one family, and how hard its rules are tried.

    Each round of the trial has ``trial`` new graphs of each of the ``sizes``. By default the sizes
    are the next three above the given graphs. With ``trial`` at 0, there is no trial.
    """

    plan: FamilyPlan
    trial: int = TRIAL_GRAPHS
    sizes: Sequence[int] = ()
    jobs: int | None = None
    progress: Callable[[str], None] = lambda _: None

    def run(self, graphs: Sequence[nx.Graph]) -> Conditions:
        """Study the family on some graphs. At a time limit, use the graphs that were finished."""
        largest = max(map(len, graphs), default=0)
        if any(size <= largest for size in self.sizes):
            raise InputError(f"a trial needs unseen graphs, with more than {largest} vertices")
        self.progress(f"{self.plan.name}: looking at the parameters")
        plan = self.plan.probed(graphs)
        with local_workers(self.jobs) as workers:
            while True:
                try:
                    return self._study(_Runner(plan, workers, self.progress), graphs)
                except UnusableName as unusable:  # The probes were misleading, so start again.
                    plan = plan.without(unusable.args)

    def _study(self, run: "_Runner", graphs: Sequence[nx.Graph]) -> Conditions:
        given = run(functools.partial(decide_instances, run.plan), graphs, "deciding")
        if not given.graphs:
            poll()  # If the time ran out this early, there is no partial result to return.
        rules, seen = self._run_trial(self._new_rules(given, given, []), given, run)
        with no_time_limit():
            rules = [rule for rule in rules if rule.trials] or rules
            facet, valid = (Rules.among(rules, subject, seen) for subject in SUBJECTS)
            return Conditions(given, facet, valid, complete=run.complete)

    def _run_trial(
        self, rules: list[Rule], given: Evidence, run: "_Runner"
    ) -> tuple[list[Rule], Evidence]:
        """Return every rule that was proposed with its record, and all the evidence seen."""
        trial, seen = Trial(given, self.sizes, self.trial, run), given
        for number in range(1, _MOST_ROUNDS + 1):
            standing = [rule for rule in rules if not rule.refuted]
            if not (run.complete and self.trial and standing):
                break
            unseen = trial.round(standing, seen)
            with no_time_limit():
                seen += unseen.described()
                tried = {rule: rule.tried_on(unseen) for rule in standing}
                rules = [tried.get(rule, rule) for rule in rules]
                rules += trimmed_rules(tried.values(), rules)
            best = [rule for rule in tried.values() if not rule.spare]
            has_fallen = any(rule.refuted or rule.untested for rule in best)
            may_search = run.complete and number <= _ROUNDS_WITH_SEARCH
            proposed = self._new_rules(given, seen, rules) if may_search and has_fallen else []
            rules += proposed
            if not proposed and all(map(self._is_settled, best)):
                break
        return rules, seen

    def _is_settled(self, rule: Rule) -> bool:
        """Tell whether a rule has stood long enough, and no clause of it had only a few cases."""
        is_thin = any(0 < cases < self.trial for cases in rule.tested.values())
        return len(rule.trials) >= _ROUNDS_TO_SURVIVE and not (rule.refuted or is_thin)

    def _new_rules(self, given: Evidence, seen: Evidence, known: Sequence[Rule]) -> list[Rule]:
        """Return the rules that best fit all that was seen, except those already known."""
        self.progress(f"{self.plan.name}: searching for rules")
        with no_time_limit():
            rules = list(fitting_rules(given, seen))
        old = {(rule.key, rule.formula) for rule in known}
        return [rule for rule in rules if (rule.key, rule.formula) not in old]


@dataclass
class _Runner:
    """Runs a task on graphs and gathers their cases. It is ``complete`` until the time runs out."""

    plan: FamilyPlan
    workers: Workers
    progress: Callable[[str], None]
    complete: bool = True

    def __call__(self, task: Task, graphs: Sequence[nx.Graph], doing: str) -> Evidence:
        finished, total = [], 0
        try:
            for number, cases in enumerate(self.workers.map(task, graphs if self.complete else ())):
                if cases is not None:
                    finished.append(GraphCases(graphs[number], cases))
                    total += len(cases)
                if total > MAX_CASES:
                    raise LimitError(
                        f"family {self.plan.name} has more than {MAX_CASES:,} instances on these "
                        "graphs; take fewer graphs, "
                        f"or some instances of each with {option('--sample')}"
                    )
                self.progress(f"{self.plan.name}: {doing} graph {number + 1:,} of {len(graphs):,}")
        except TimeLimitError:
            self.complete = False
        return Evidence(self.plan, finished)


def conditions(
    graphs: Iterable[nx.Graph] | nx.Graph,
    family: Family | str | Path,
    *,
    properties: Iterable[Callable[..., object] | str | Path] = (),
    hypothesis: bool | None = None,
    sample: int | None = None,
    trial: int = TRIAL_GRAPHS,
    trial_vertices: Iterable[int] = (),
    seed: int = 0,
    jobs: int | None = 1,
    equitable: bool = True,
    colors: ColorCounts = None,
    model: ModelSource = "assignment",
) -> Conditions:
    """Conjecture when a family's instances are facets, and say why the others are not.

    ``properties`` lists further functions, or files of them, that a rule may use. The rules are
    tried on ``trial`` unseen graphs for each number of vertices in ``trial_vertices``, and ``jobs``
    processes share the work.

    >>> from polycheck.graphs.generate import all_graphs
    >>> print(conditions(all_graphs(5), "block", trial=0).sufficient)
    j = 2 or j > chi_eq
    """
    variant = Variant(equitable, colors, model)
    plan, *others = plans_for(
        [family], properties, variant, hypothesis, budget=Budget(sample, seed)
    )
    if others and not isinstance(plan.source, str):
        raise InputError(f"{family} defines several families; import it, and pass one")
    listed = [graphs] if isinstance(graphs, nx.Graph) else list(graphs)
    return Study(plan, trial, list(trial_vertices), jobs).run(listed)
