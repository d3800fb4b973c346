"""Comparing an audited family's facets with the known families, on a few graphs of a sweep.

To compare on one graph takes several times as long as to audit it, so a few graphs are picked after
the sweep. A family often meets another only in a special case. So the graphs are picked to cover
the different patterns of coefficients that the facets have, and above all the rare patterns.
:meth:`GraphCheck.facet_patterns` says what a pattern is.
"""

import bisect
import io
import zlib
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr
from typing import NamedTuple

import networkx as nx

from polycheck.explore.audit.plan import AuditPlan, GraphResult
from polycheck.families.family import Family
from polycheck.families.overlap import Checked, Overlap, overlaps
from polycheck.support.errors import LimitError

# By default, a user's family is compared on this many graphs, with at most this many vertices.
_GRAPHS, _MAX_VERTICES = 6, 12

_MAX_PATTERNS = 10_000  # Further patterns are ignored, so that a long sweep's memory is bounded.
# A graph's patterns are unknown if it comes from an older results file, or if its claims did not
# need the faces. This many such graphs are looked at again, for each that is to be compared.
_REVISITS = 20
_WEIGHT = 10**9  # A pattern that k graphs have weighs this over k. Integers make the sums exact.


class KnownOverlap(NamedTuple):
    """A family's overlap with the known families, summed over a number of ``graphs``.

    It ``is_complete`` if the family has no facet on any other graph of the sweep.
    """

    overlap: Overlap
    graphs: int
    is_complete: bool

    def as_json(self) -> dict[str, object]:
        """Return the keys that ``audit --json`` adds to each claim about the family."""
        compared = {"graphs": self.graphs, "facets": self.overlap.facets, "all": self.is_complete}
        return self.overlap.as_json() | {"compared": compared}


class _Candidate(NamedTuple):
    """A graph that may be picked. The checksum gives a random order that each run repeats."""

    checksum: int
    number: int
    graph: nx.Graph
    patterns: frozenset[int] = frozenset()


class Comparer:
    """The comparison for one family. It keeps some graphs of a sweep, and picks ``count``."""

    def __init__(self, plan: AuditPlan, family: Family, count: int | None) -> None:
        self._plan, self.family = plan, family
        self._count, self._takes_large = count or _GRAPHS, count is not None
        self._seen = self._with_facets = 0
        self._has_gaps = False  # Whether some graph may have facets that are not accounted for.
        # Below, "first" is by the order of the checksums.
        self._unknown: list[_Candidate] = []  # The first graphs whose patterns are unknown.
        self._firsts: list[_Candidate] = []  # The first graphs that have facets.
        self._first_with: dict[int, _Candidate] = {}  # The first graph with each pattern.
        self._frequency: Counter[int] = Counter()  # The number of graphs with each pattern.

    def add(self, graph: nx.Graph, result: GraphResult) -> None:
        """Consider one more graph, which the audit has counted."""
        self._seen += 1
        patterns = (result.patterns or {}).get(self.family.name)
        is_large = len(graph) > _MAX_VERTICES
        candidate = _Candidate(zlib.crc32(result.graph6.encode()), self._seen, graph)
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
        given = plan.given_families()
        progress(f"looking for facets of {family.name} to compare")
        for candidate in self._unknown:
            with self._attempt():
                patterns = plan.graph_check(candidate.graph).facet_patterns(family)
                self._keep(candidate._replace(patterns=frozenset(patterns)))
        for graph in self._picked():
            progress(f"comparing {family.name} with the known families, graph {graphs + 1}")
            with self._attempt():
                check = plan.graph_check(graph)
                checked = {family: Checked(check.instances(family), check.facet_numbers(family))}
                total += overlaps(check.P, checked, given, plan.budget.max_instances)[family.name]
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
        """Yield the graphs greedily. Each adds the most new patterns, weighted by their rarity."""
        kept = {each.number: each for each in (*self._firsts, *self._first_with.values())}
        left = sorted(kept.values())
        weights = {pattern: _WEIGHT // graphs for pattern, graphs in self._frequency.items()}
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
        """Give up the work on one graph at a limit, and hide the family's repeated prints."""
        try:
            with redirect_stderr(io.StringIO()):
                yield
        except LimitError:
            self._has_gaps = True


def comparers(plan: AuditPlan, count: int | None = None) -> list[Comparer]:
    """Return a comparer for each family that the plan audits.

    Without a ``count``, only users' families get one. With a count of 0, none does.
    """
    if count == 0:
        return []
    audited = {claim.family for claim in plan.claims()}
    return [
        Comparer(plan, family, count)
        for family in plan.given_families()
        if family.name in audited and not (family.is_built_in and count is None)
    ]
