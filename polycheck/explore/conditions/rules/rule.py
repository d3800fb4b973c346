"""A conjectured rule, with the counts that speak for it or against it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from polycheck.explore.audit.tally import Tally
from polycheck.explore.conditions.evidence import Evidence, Subject
from polycheck.explore.conditions.phrases import Phrase
from polycheck.explore.conditions.properties.property import Assertion
from polycheck.explore.conditions.rules.boolean_formula import BooleanFormula, Clause, Truth
from polycheck.explore.conditions.rules.search import Score


@dataclass(frozen=True, eq=False, repr=False)
class Rule:
    """A conjectured sufficient or necessary condition.

    A sufficient rule *applies* to the instances that meet it, and concludes that they are facets.
    A necessary rule applies to those that break it, and concludes that they are not. Only an
    instance to which a rule applies can refute it. Such an instance falls under one or more of the
    rule's :attr:`clauses`, each of which is a claim of its own.

    ``given`` is the evidence of the user's graphs. ``trials`` has that of each round since the
    search found the rule. A ``spare`` rule is shorter than the best of its sort, and is tried
    beside it in case that one falls.
    """

    subject: Subject
    sufficient: bool
    formula: BooleanFormula
    given: Evidence
    spare: bool = False
    trials: tuple[Evidence, ...] = ()

    @property
    def key(self) -> tuple[Subject, bool, frozenset[Clause]]:
        """A value that rules with the same claim share, however their formulas are written."""
        return self.subject, self.sufficient, frozenset(self.clauses)

    @cached_property
    def assertion(self) -> Assertion:
        """The rule as a tree and in words."""
        return self.formula.assertion(self.given.properties)

    @cached_property
    def clauses(self) -> list[Clause]:
        """The ways to meet a sufficient rule, or to break a necessary one."""
        return (self.formula if self.sufficient else ~self.formula).clauses()

    def clause_words(self, clause: Clause) -> Phrase:
        """Return a clause as the rule shows it, which is negated in a necessary rule."""
        return self._with_clauses([clause]).assertion.words

    @property
    def length(self) -> int:
        """The number of literals that the rule is written with."""
        return sum(1 for _ in self.formula.literals())

    # What some evidence says of the rule.

    def applies(self, evidence: Evidence) -> Truth:
        """Mark the cases to which the rule applies."""
        marks: Truth = evidence.truth(self.formula) == self.sufficient
        return marks

    def conclusion_holds(self, evidence: Evidence) -> Truth:
        """Mark the cases of which the rule's conclusion is true, whether or not it applies."""
        marks: Truth = evidence.labels[self.subject] == self.sufficient
        return marks

    def counterexamples(self, evidence: Evidence) -> Truth:
        """Mark the cases that refute the rule."""
        return self.applies(evidence) & ~self.conclusion_holds(evidence)

    def tests(self, evidence: Evidence, clause: Clause) -> Truth:
        """Mark the cases that test a clause: the rule applies to them by this clause alone."""
        others = BooleanFormula.any_of([other for other in self.clauses if other != clause])
        return evidence.truth(BooleanFormula.any_of([clause])) & ~evidence.truth(others)

    def score(self, seen: Evidence) -> Score:
        """Return the score that the search would give the rule on this evidence."""
        total = int(self.conclusion_holds(seen).sum())
        return Score.of(total - int(self.applies(seen).sum()), total, self.assertion.cost)

    @cached_property
    def count(self) -> int:
        """The number of instances of the given graphs to which the rule applies."""
        return int(self.applies(self.given).sum())

    @cached_property
    def total(self) -> int:
        """The number of instances of the given graphs to which an exact rule would apply."""
        return int(self.conclusion_holds(self.given).sum())

    # The trial.

    def tried_on(self, unseen: Evidence) -> "Rule":
        """Return the rule with one more round in its record."""
        return replace(self, trials=(*self.trials, unseen))

    @cached_property
    def trial(self) -> Tally:
        """The counts of the trial's cases that could have refuted the rule, and that did."""
        tally = Tally()
        for unseen in self.trials:
            failures = np.flatnonzero(self.counterexamples(unseen))
            smallest = unseen.example(failures[0]) if len(failures) else None
            tally += Tally(int(self.applies(unseen).sum()), len(failures), counterexample=smallest)
        return tally

    @property
    def trial_sizes(self) -> list[int]:
        """The number of vertices of each graph that the rule was tried on."""
        return [len(graph) for unseen in self.trials for graph in unseen.graphs]

    @cached_property
    def refuted(self) -> bool:
        """Whether the trial found a counterexample."""
        return any(self.counterexamples(unseen).any() for unseen in self.trials)

    @cached_property
    def tested(self) -> dict[Clause, int]:
        """For each clause, the number of the trial's cases that tested it."""
        return {
            clause: sum(int(self.tests(unseen, clause).sum()) for unseen in self.trials)
            for clause in self.clauses
        }

    @cached_property
    def untested(self) -> list[Clause]:
        """The clauses that no case of the trial tested, though the trial had cases.

        An exact rule was found for one direction, and is multiplied out for the other. That may
        give clauses which no instance can test, so there only those that a given case tests count.
        """
        if not any(unseen.cases for unseen in self.trials):
            return []
        untested = [clause for clause, cases in self.tested.items() if not cases]
        if BooleanFormula.any_of(self.clauses) in (self.formula, ~self.formula):
            return untested
        return [clause for clause in untested if self.tests(self.given, clause).any()]

    def trimmed(self) -> "Rule":
        """Return the rule with only those clauses that the trial tested and did not refute."""
        rule = self._with_clauses([c for c in self.clauses if not self._with_clauses([c]).refuted])
        while rule.untested:  # One at a time: without one clause, the cases may test another.
            rule = self._with_clauses([c for c in rule.clauses if c != rule.untested[-1]])
        return rule

    def _with_clauses(self, clauses: Sequence[Clause]) -> "Rule":
        formula = BooleanFormula.any_of(clauses)
        return replace(self, formula=formula if self.sufficient else ~formula)

    # Printing.

    @property
    def legend(self) -> list[Phrase]:
        """The definitions of the rule's letters that are no parameters."""
        return self.given.plan.vocabulary.legend([self.assertion.words])

    def __repr__(self) -> str:
        where = f", where {'; '.join(self.legend)}" if self.legend else ""
        return self.assertion.words + where

    def as_json(self) -> dict[str, Any]:
        """Return the rule as JSON values."""
        tally = self.trial.as_json()
        trial = {key: tally[key] for key in ("cases", "failures", "counterexample")}
        trial["untested"] = [str(self.clause_words(clause)) for clause in self.untested]
        return {
            "rule": str(self),
            "covers" if self.sufficient else "excludes": self.count,
            "of": self.total,
            "trial": {"status": self.trial.status, "graphs": len(self.trial_sizes), **trial},
        }
