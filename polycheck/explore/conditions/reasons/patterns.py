"""Equations in a family's letters, and the choice of a few that account for many faces."""

from collections import Counter
from typing import NamedTuple

from polycheck.explore.conditions.phrases import Phrase, joined, phrase
from polycheck.explore.conditions.reasons.index_names import IndexName

# For each unit of vagueness, a pattern counts as if it had only this share of its instances.
_VAGUENESS_DISCOUNT = 0.7

NO_TIGHT_COLORING = "no coloring with exactly {} colors is tight"


class Pattern(NamedTuple):
    """An equation as a template for :func:`phrase`, with the ``names`` that fill its places."""

    template: str
    names: tuple[IndexName, ...] = ()

    @property
    def vagueness(self) -> float:
        """How little the pattern says about one face. "A function of w" counts like a letter."""
        return sum(name.vagueness for name in self.names) + ("function" in self.template)

    def words(self) -> Phrase:
        """Return the pattern in words. Each unnamed vertex or color gets a letter of its own."""
        symbols, clauses, primes = [], [], Counter[str]()
        for name in self.names:
            symbols.append(phrase("${}" + "'" * primes[name.symbol] + "$", name.symbol))
            if name.noun:
                primes[name.symbol] += 1
                article = "some" if self.template == NO_TIGHT_COLORING else f"a {name.noun}"
                clauses.append(phrase("{} {}{}", article, symbols[-1], name.place))
        equation = phrase(self.template, *symbols)
        return phrase("{} for {}", equation, joined(" and ", clauses)) if clauses else equation


def choose_patterns(faces: Counter[frozenset[Pattern]]) -> dict[frozenset[Pattern], Pattern]:
    """Choose one pattern from each set, so that few and definite patterns account for all.

    ``faces`` counts the faces that have each set of patterns. This is a greedy set cover.
    """
    chosen: dict[frozenset[Pattern], Pattern] = {}
    sets_with: dict[Pattern, list[frozenset[Pattern]]] = {}
    uncovered: Counter[Pattern] = Counter()
    for patterns, count in faces.items():
        for pattern in patterns:
            sets_with.setdefault(pattern, []).append(patterns)
            uncovered[pattern] += count
    while uncovered := +uncovered:  # The plus sign drops the counts that have reached zero.
        best = max(uncovered, key=lambda p: (uncovered[p] * _VAGUENESS_DISCOUNT**p.vagueness, p))
        for patterns in sets_with[best]:
            if patterns not in chosen:
                chosen[patterns] = best
                uncovered.subtract(dict.fromkeys(patterns, faces[patterns]))
    return chosen
