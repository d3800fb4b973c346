"""Which known families give an audited family's facets, on a few of the graphs of a sweep.

To compare on one graph takes several times as long as to audit it, so a few graphs are picked after
the sweep. A family often meets another only in a special case. So the graphs are picked to cover
the different patterns of coefficients that the facets have, and above all the rare patterns.
"""

import bisect
import io
import zlib
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr
from typing import NamedTuple

import networkx as nx

from polycheck.explore.audit.plan import AuditPlan, Score
from polycheck.families.family import Family
from polycheck.families.loading import families_for
from polycheck.families.overlap import Checked, Overlap, overlaps
from polycheck.support.errors import LimitError

GRAPHS = 6
MAX_VERTICES = 12
"""Unless more is asked for, a user's family is compared on so many graphs, of at most this size."""

_MAX_PATTERNS = 10_000
# Older results files have no patterns, and a claim of validity may not have needed the faces.
_REVISITS = 20  # So many such graphs are looked at again, for each that is to be compared.


class KnownOverlap(NamedTuple):
    """An overlap on so many ``graphs``. It ``is_complete`` if no other graph has a facet."""

    overlap: Overlap
    graphs: int
    is_complete: bool

    def as_json(self) -> dict[str, object]:
        """The keys that ``audit --json`` adds to each claim about the family."""
        compared = {"graphs": self.graphs, "facets": self.overlap.facets, "all": self.is_complete}
        return self.overlap.as_json() | {"compared": compared}


class _Candidate(NamedTuple):
    """A graph with facets. The checksum orders the graphs at random, but alike in every run."""

    checksum: int
    number: int
    graph: nx.Graph
    patterns: frozenset[int] = frozenset()


class Comparer:
    """Keeps some of the graphs of a sweep, and then compares one family on ``count`` of them."""

    def __init__(self, plan: AuditPlan, family: Family, count: int | None) -> None:
        self._plan, self.family = plan, family
        self._count, self._takes_large = count or GRAPHS, count is not None
        self._seen = self._with_facets = 0
        self._has_gaps = False  # Whether some graph may have facets that are not accounted for.
        self._unknown: list[_Candidate] = []
        self._firsts: list[_Candidate] = []
        self._first_with: dict[int, _Candidate] = {}
        self._frequency: Counter[int] = Counter()

    def add(self, graph: nx.Graph, score: Score) -> None:
        """Consider one more graph, which the audit has counted."""
        self._seen += 1
        patterns, is_large = (score.patterns or {}).get(self.family.name), len(graph) > MAX_VERTICES
        candidate = _Candidate(zlib.crc32(score.graph6.encode()), self._seen, graph)
        if is_large and not self._takes_large:
            self._has_gaps |= patterns != []
        elif patterns is not None:
            self._keep(candidate._replace(patterns=frozenset(patterns)))
        else:
            bisect.insort(self._unknown, candidate)
            if len(self._unknown) > self._count * (1 if is_large else _REVISITS):
                self._unknown.pop()
                self._has_gaps = True

    def compare(self, progress: Callable[[str], None]) -> KnownOverlap:
        """Pick the graphs, and compare on each."""
        plan, family, total, graphs = self._plan, self.family, Overlap(), 0
        given = families_for(plan.variant, plan.families)
        progress(f"looking for facets of {family.name} to compare")
        for candidate in self._unknown:
            with self._attempt():
                patterns = plan.trial(candidate.graph).facet_patterns(family)
                self._keep(candidate._replace(patterns=frozenset(patterns)))
        for graph in self._picked():
            progress(f"comparing {family.name} with the known families, graph {graphs + 1}")
            with self._attempt():
                trial = plan.trial(graph)
                checked = {family: Checked(trial.instances(family), trial.facet_numbers(family))}
                total += overlaps(trial.P, checked, given, plan.budget.max_instances)[family.name]
                graphs += 1
        return KnownOverlap(total, graphs, graphs == self._with_facets and not self._has_gaps)

    def _keep(self, candidate: _Candidate) -> None:
        if not candidate.patterns:
            return
        self._with_facets += 1
        bisect.insort(self._firsts, candidate)
        del self._firsts[self._count :]
        for pattern in candidate.patterns:
            if pattern in self._frequency or len(self._frequency) < _MAX_PATTERNS:
                self._frequency[pattern] += 1
                self._first_with[pattern] = min(candidate, self._first_with.get(pattern, candidate))

    def _picked(self) -> Iterator[nx.Graph]:
        """Each next graph is the one that adds the most new patterns, weighted by their rarity."""
        kept = {each.number: each for each in (*self._firsts, *self._first_with.values())}
        left = sorted(kept.values())
        weights = {pattern: 10**9 // graphs for pattern, graphs in self._frequency.items()}
        for _ in range(min(self._count, len(left))):
            best = left[0]
            if weights:
                best = max(left, key=lambda each: sum(weights.get(p, 0) for p in each.patterns))
            left.remove(best)
            for pattern in best.patterns:
                weights.pop(pattern, None)
            yield best.graph

    @contextmanager
    def _attempt(self) -> Iterator[None]:
        """Work on one graph, and give it up at a limit. The family's prints were seen already."""
        try:
            with redirect_stderr(io.StringIO()):
                yield
        except LimitError:
            self._has_gaps = True


def comparers(plan: AuditPlan, count: int | None = None) -> list[Comparer]:
    """One for each family that the plan audits. Without a ``count``, only for users' families."""
    audited = {claim.family for claim in plan.claims()} if count != 0 else set()
    return [
        Comparer(plan, family, count)
        for family in families_for(plan.variant, plan.families)
        if family.name in audited and not (family.is_built_in and count is None)
    ]
