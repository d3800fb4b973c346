"""Rules, each with the counts that speak for it or against it."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from polycheck.explore.audit.tally import Tally
from polycheck.explore.conditions.combination import NEVER, Clause, Combination, Truth
from polycheck.explore.conditions.evidence import Evidence, Subject, Twins
from polycheck.explore.conditions.properties import Assertion
from polycheck.explore.conditions.search import score
from polycheck.explore.conditions.words import Words


@dataclass(frozen=True, eq=False)
class Rule:
    """A conjectured sufficient or necessary condition.

    A sufficient one speaks of the instances that meet it, and a necessary one of those that do not.
    Only those can refute it. They fall under its :attr:`clauses`, each of which is a claim of its
    own. The ``trials`` are on graphs that the search had not seen when it found the rule.
    A ``spare`` rule is shorter than the best, and is tried beside it in case that one fails.
    """

    subject: Subject
    sufficient: bool
    formula: Combination
    given: Evidence
    spare: bool = False
    trials: tuple[Evidence, ...] = ()

    @property
    def key(self) -> tuple[Subject, bool, frozenset[Clause]]:
        """What is the same for two rules that say the same."""
        return self.subject, self.sufficient, frozenset(self.clauses)

    @cached_property
    def assertion(self) -> Assertion:
        """The rule as a tree and in words."""
        return self.formula.assertion(self.given.properties)

    @cached_property
    def clauses(self) -> list[Clause]:
        """The ways to meet a sufficient rule, or to break a necessary one."""
        return (self.formula if self.sufficient else ~self.formula).clauses()

    def clause_words(self, clause: Clause) -> Words:
        """A clause as the rule shows it."""
        return self._of([clause]).assertion.words

    @property
    def length(self) -> int:
        """How many properties it mentions."""
        return sum(1 for _ in self.formula.literals())

    # What some evidence says of it.

    def speaks_of(self, evidence: Evidence) -> Truth:
        """The cases that could refute it."""
        spoken: Truth = evidence.truth(self.formula) == self.sufficient
        return spoken

    def concluded(self, evidence: Evidence) -> Truth:
        """The cases that are what the rule would conclude: facets, say, if it is sufficient."""
        concluded: Truth = evidence.labels[self.subject] == self.sufficient
        return concluded

    def tests(self, evidence: Evidence, clause: Clause) -> Truth:
        """The cases that the rule speaks of only because of this clause."""
        others = Combination.any_of([other for other in self.clauses if other != clause])
        return evidence.truth(Combination.any_of([clause])) & ~evidence.truth(others)

    def score(self, seen: Evidence) -> tuple[float, float]:
        """The score of the search, of which less is better."""
        total = int(self.concluded(seen).sum())
        return score(total - int(self.speaks_of(seen).sum()), total, self.assertion.cost)

    @cached_property
    def count(self) -> int:
        """The instances of the given graphs that it speaks of."""
        return int(self.speaks_of(self.given).sum())

    @cached_property
    def total(self) -> int:
        """The instances of the given graphs that an exact rule would speak of."""
        return int(self.concluded(self.given).sum())

    # The trials.

    @cached_property
    def trial(self) -> Tally:
        """The cases of the trials that could have refuted it, and those that did."""
        tally = Tally()
        for unseen in self.trials:
            cases = self.speaks_of(unseen)
            failures = np.flatnonzero(cases & ~self.concluded(unseen))
            smallest = unseen.example(failures[0]) if len(failures) else None
            tally += Tally(int(cases.sum()), len(failures), counterexample=smallest)
        return tally

    @property
    def trial_sizes(self) -> list[int]:
        """The number of vertices of each graph of the trials."""
        return [len(graph) for unseen in self.trials for graph in unseen.graphs]

    @cached_property
    def refuted(self) -> bool:
        """Whether a trial found a counterexample."""
        return any((self.speaks_of(t) & ~self.concluded(t)).any() for t in self.trials)

    @cached_property
    def tested(self) -> dict[Clause, int]:
        """For each clause, the cases of the trials that tested it."""
        return {c: sum(int(self.tests(t, c).sum()) for t in self.trials) for c in self.clauses}

    @cached_property
    def untested(self) -> list[Clause]:
        """The clauses that no case of a trial tested, though the trial had cases.

        Multiplying out an exact rule may give clauses that no instance can test. They are left out.
        """
        if not any(unseen.cases for unseen in self.trials):
            return []
        idle = [clause for clause, cases in self.tested.items() if not cases]
        is_plain = Combination.any_of(self.clauses) in (self.formula, ~self.formula)
        return [clause for clause in idle if is_plain or self.tests(self.given, clause).any()]

    def trimmed(self) -> "Rule":
        """The rule of those clauses that the trials tested and did not refute."""
        rule = self._of([clause for clause in self.clauses if not self._of([clause]).refuted])
        while rule.untested:  # One at a time: without one clause, the cases may test another.
            rule = self._of([clause for clause in rule.clauses if clause != rule.untested[-1]])
        return rule

    def _of(self, clauses: Sequence[Clause]) -> "Rule":
        formula = Combination.any_of(clauses)
        return replace(self, formula=formula if self.sufficient else ~formula)

    # Printing.

    @property
    def legend(self) -> list[Words]:
        """What the letters mean that are no parameters."""
        return self.given.plan.vocabulary.legend([self.assertion.words])

    def __str__(self) -> str:
        where = f", where {'; '.join(self.legend)}" if self.legend else ""
        return self.assertion.words + where

    __repr__ = __str__

    def as_json(self) -> dict[str, Any]:
        """The rule as JSON values."""
        tally = self.trial.as_json()
        trial = {key: tally[key] for key in ("cases", "failures", "counterexample")}
        trial["untested"] = [str(self.clause_words(clause)) for clause in self.untested]
        return {
            "rule": str(self),
            "covers" if self.sufficient else "excludes": self.count,
            "of": self.total,
            "trial": {"status": self.trial.status, "graphs": len(self.trial_sizes), **trial},
        }


@dataclass(frozen=True)
class Rules:
    """What was found about being a facet, or about being valid.

    ``sufficient`` and ``necessary`` stand, and are None where nothing short does. The ``refuted``
    rules do not, nor do the ``untested`` ones, which have a clause that no case of a trial tested.
    Without an exact rule, ``shorter`` holds further ones that stand.
    """

    subject: Subject
    sufficient: Rule | None
    necessary: Rule | None
    refuted: Sequence[Rule]
    untested: Sequence[Rule] = ()
    shorter: Sequence[Rule] = ()
    twins: Twins | None = None

    @classmethod
    def among(cls, attempts: Sequence[Rule], subject: Subject, seen: Evidence) -> Self:
        """Of each sort, the rule that stands and fits all that was seen best.

        An exact rule is right on every case, so it stands even with an untested clause.
        """
        own = [rule for rule in attempts if rule.subject == subject]
        refuted = [rule for rule in own if rule.refuted and not rule.spare]
        ranked = sorted((rule for rule in own if not rule.refuted), key=lambda r: r.score(seen))
        for rule, other in ((a, b) for a in ranked for b in ranked):
            if rule.sufficient and not other.sufficient and rule.formula == other.formula:
                return cls(subject, rule, other, refuted)
        standing = [rule for rule in ranked if not rule.untested]
        best = {rule.sufficient: rule for rule in reversed(standing)}
        fittest = {rule.sufficient: rule for rule in reversed(ranked)}
        shorter = [
            rule
            for rule in sorted(standing, key=lambda rule: (rule.length, -rule.count))
            if 0 < rule.length < best[rule.sufficient].length
            and 2 * rule.count >= best[rule.sufficient].count > 0
        ]
        untested = [rule for rule in fittest.values() if rule.untested]
        sufficient, necessary = best.get(True), best.get(False)
        return cls(subject, sufficient, necessary, refuted, untested, shorter, seen.twins(subject))

    @property
    def exact(self) -> bool:
        """Whether one rule is both sufficient and necessary."""
        one, other = self.sufficient, self.necessary
        return bool(one and other and one.formula == other.formula)

    def conjectures(self) -> list[tuple[str, Rule]]:
        """The rules that say something, each with the words that join it to its conclusion."""
        if self.exact and self.sufficient:
            return [("if and only if", self.sufficient)]
        sorts = (("if", self.sufficient, NEVER), ("only if", self.necessary, ~NEVER))
        return [(link, rule) for link, rule, void in sorts if rule and rule.formula != void]

    def as_json(self) -> dict[str, Any]:
        """The rules as JSON values."""
        twins = self.twins and {
            "having": asdict(self.twins.having),
            "lacking": asdict(self.twins.lacking),
            "differences": self.twins.differences,
        }
        sufficient, necessary = self.sufficient, self.necessary
        return {
            "exact": self.exact,
            "sufficient": sufficient.as_json() if sufficient else {"rule": None, "covers": 0},
            "necessary": necessary.as_json() if necessary else {"rule": None, "excludes": 0},
            "refuted": [rule.as_json() for rule in self.refuted],
            "untested": [rule.as_json() for rule in self.untested],
            "shorter": [rule.as_json() for rule in self.shorter],
            "twins": twins,
        }
