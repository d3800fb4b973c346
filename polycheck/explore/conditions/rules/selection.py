"""Proposing rules for a trial, and choosing afterwards which of them to report."""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass
from typing import Any, Self

from polycheck.explore.conditions.evidence import SUBJECTS, Evidence, Subject, Twins
from polycheck.explore.conditions.rules.boolean_formula import ALWAYS, NEVER, BooleanFormula
from polycheck.explore.conditions.rules.rule import Rule
from polycheck.explore.conditions.rules.search import FormulaSearch
from polycheck.explore.conditions.rules.truth_table import LiteralChoices


def fitting_rules(given: Evidence, seen: Evidence) -> Iterator[Rule]:
    """Yield the rules that fit all that was ``seen``. Of each sort, all but the best are spare."""
    if not seen.cases:
        return
    candidates = LiteralChoices(seen.rows, seen.properties)
    for subject in SUBJECTS:
        for is_sufficient, formulas in _fitting_formulas(seen, subject, candidates).items():
            for place, formula in enumerate(formulas):
                yield Rule(subject, is_sufficient, formula, given, spare=place > 0)


def _fitting_formulas(
    seen: Evidence, subject: Subject, candidates: LiteralChoices
) -> dict[bool, list[BooleanFormula]]:
    """Return the sufficient formulas under True and the necessary ones under False, best first.

    A condition is necessary if its negation suffices for the opposite label, so one search finds
    both sorts. If some formulas are exact, the cheapest of them heads both lists.
    """
    labels = seen.labels[subject]
    having, lacking = seen.row_counts(labels), seen.row_counts(~labels)
    sufficient = FormulaSearch(candidates, having, lacking, negated=False).formulas()
    necessary = [~f for f in FormulaSearch(candidates, lacking, having, negated=True).formulas()]
    exact = [f for f in (*sufficient, *necessary) if (seen.truth(f) == labels).all()]
    best = sorted(exact, key=lambda formula: formula.cost(seen.properties))[:1]
    return {
        True: best + [formula for formula in sufficient if formula not in exact],
        False: best + [formula for formula in necessary if formula not in exact],
    }


def trimmed_rules(tried: Iterable[Rule], known: Sequence[Rule]) -> list[Rule]:
    """Trim some rules, and return those that keep a clause and say what no known rule does."""
    keys = {rule.key for rule in known}
    trimmed = [rule.trimmed() for rule in tried]
    new = {rule.key: rule for rule in reversed(trimmed) if rule.clauses and rule.key not in keys}
    return list(new.values())


@dataclass(frozen=True)
class Rules:
    """What was found about being a facet, or about being valid.

    ``sufficient`` and ``necessary`` are the best rules that stand, or None if nothing short does.
    The ``refuted`` rules met a counterexample. The ``untested`` ones fit better than those that
    stand, but have a clause that no case of the trial tested. If no rule is exact, ``shorter``
    holds further rules that stand, and ``twins`` hint at the property that is missing.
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
        """Choose of each sort the rule that stands and best fits all that was seen.

        An exact rule is right on every case, so it stands even with an untested clause.
        """
        rules = [rule for rule in attempts if rule.subject == subject]
        refuted = [rule for rule in rules if rule.refuted and not rule.spare]
        ranked = sorted((rule for rule in rules if not rule.refuted), key=lambda r: r.score(seen))
        for rule, other in itertools.product(ranked, ranked):
            if rule.sufficient and not other.sufficient and rule.formula == other.formula:
                return cls(subject, rule, other, refuted)
        standing = [rule for rule in ranked if not rule.untested]
        best = _first_of_each_sort(standing)
        untested = [rule for rule in _first_of_each_sort(ranked).values() if rule.untested]
        shorter = [
            rule
            for rule in sorted(standing, key=lambda rule: (rule.length, -rule.count))
            if _is_worthwhile_shortening(rule, best[rule.sufficient])
        ]
        sufficient, necessary = best.get(True), best.get(False)
        return cls(subject, sufficient, necessary, refuted, untested, shorter, seen.twins(subject))

    @property
    def exact(self) -> bool:
        """Whether one rule is both sufficient and necessary."""
        one, other = self.sufficient, self.necessary
        return bool(one and other and one.formula == other.formula)

    @property
    def holds_always(self) -> bool:
        """Whether the conjecture is that every instance is a facet, or that every one is valid."""
        return self.sufficient is not None and self.sufficient.formula == ALWAYS

    def conjectures(self) -> list[tuple[str, Rule]]:
        """Return the rules that say something, each after the words such as "only if" for it."""
        if self.exact and self.sufficient:
            return [("if and only if", self.sufficient)]
        found = []
        if self.sufficient and self.sufficient.formula != NEVER:
            found.append(("if", self.sufficient))
        if self.necessary and self.necessary.formula != ALWAYS:
            found.append(("only if", self.necessary))
        return found

    def as_json(self) -> dict[str, Any]:
        """Return the rules as JSON values."""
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


def _first_of_each_sort(rules: Sequence[Rule]) -> dict[bool, Rule]:
    """Return the first sufficient rule under True, and the first necessary one under False."""
    return {rule.sufficient: rule for rule in reversed(rules)}


def _is_worthwhile_shortening(rule: Rule, best: Rule) -> bool:
    """Tell whether a rule is shorter than the best, and applies to at least half as many cases."""
    return 0 < rule.length < best.length and 2 * rule.count >= best.count > 0
