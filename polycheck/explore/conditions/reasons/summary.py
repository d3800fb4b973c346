"""The instances of the given graphs that are no facets, counted by their reasons."""

from collections import Counter
from typing import NamedTuple

from polycheck.explore.audit.examples import Counterexample
from polycheck.explore.conditions.evidence import Evidence
from polycheck.explore.conditions.phrases import Phrase, phrase
from polycheck.explore.conditions.reasons.patterns import choose_patterns

# The reason for each verdict other than a lower face. The place is for the word "coloring".
_BY_KIND = {
    "facet": "",
    "invalid": "the inequality is invalid",
    "empty face": "no {} is tight",
    "equation": "every {} is tight",
}


class Reason(NamedTuple):
    """A reason for being no facet, with the number of its instances and the smallest of them."""

    pattern: Phrase
    instances: int
    example: Counterexample


class ReasonSummary:
    """The ``reasons``, the most frequent first, and a ``legend`` that defines their letters.

    ``by_case`` has the reason of each case, which is empty for a facet.
    """

    def __init__(self, given: Evidence) -> None:
        chosen = choose_patterns(Counter(case.patterns for case in given.cases))
        by_patterns = {patterns: pattern.words() for patterns, pattern in chosen.items()}
        noun = given.plan.variant.model.noun
        by_kind = {kind: phrase(template, noun) for kind, template in _BY_KIND.items()}
        self.by_case = [by_patterns.get(c.patterns) or by_kind[c.kind] for c in given.cases]
        self.reasons = [
            Reason(pattern, count, given.example(self.by_case.index(pattern)))
            for pattern, count in Counter(filter(None, self.by_case)).most_common()
        ]
        self.legend = given.plan.vocabulary.legend(list(by_patterns.values()))
        if any(name.is_set for pattern in chosen.values() for name in pattern.names):
            self.legend.append(phrase("a set as an index stands for the sum over it"))
