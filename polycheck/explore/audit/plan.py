"""What an audit does on each graph."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import networkx as nx

from polycheck.explore.audit.claims import AuditClaim, select_claims
from polycheck.explore.audit.graph_check import GraphCheck
from polycheck.explore.audit.tally import Tally
from polycheck.explore.plan import GraphPlan, naming_the_graph
from polycheck.families.deciding import within_effort
from polycheck.families.family import Family
from polycheck.families.loading import BUILT_IN, Source, families_for, read_if_file
from polycheck.graphs.formats.graph6 import to_graph6
from polycheck.support.errors import LimitError, TimeLimitError, option
from polycheck.support.user_code import UserFile


class GraphResult(NamedTuple):
    """The tally of each claim on one graph, by the claim's id.

    There are no tallies if the graph was ``skipped``, and then that field names the limit. Nor are
    there any if it ``is_outside`` the paper's hypothesis, and the plan keeps to that. ``patterns``
    has :meth:`GraphCheck.facet_patterns` for each user's family whose faces were needed.
    """

    graph6: str
    tallies: dict[str, Tally]
    skipped: str | None = None
    is_outside: bool = False
    patterns: dict[str, list[int]] | None = None


@dataclass(frozen=True)
class AuditPlan(GraphPlan):
    """The claims and families of an audit. Calling the plan on a graph tries the claims there.

    If its families are names or files, the plan holds no code, so it can be sent to any worker.
    """

    claim_ids: tuple[str, ...] = ()
    families: tuple[Source, ...] = ()

    def with_families(self, names_or_files: Iterable[str]) -> Self:
        """Return the plan for these ``--family`` options. Their files are read now, once."""
        return replace(self, families=tuple(map(read_if_file, names_or_files)))

    def given_families(self) -> list[Family]:
        """Return the families that were asked for."""
        return families_for(self.variant, self.families)

    def claims(self) -> list[AuditClaim]:
        """Return the claims to try."""
        claims = select_claims(self.claim_ids, self.given_families(), self.variant)
        return [replace(c, needs_hypothesis=True) for c in claims] if self.hypothesis else claims

    def request(self) -> dict[str, object]:
        """Return what must be the same for a results file to be resumed."""
        files = [entry for entry in self.families if isinstance(entry, UserFile)]
        return {
            "claims": list(self.claim_ids),
            "families": [_digest(e.text) if isinstance(e, UserFile) else e for e in self.families],
            "modules": [_digest(module.text) for file in files for module in file.neighbors],
            "method": str(self.method),
            "polytope": self.variant.identity(),
            "sample": self.budget.sample and [self.budget.sample, self.budget.seed],
            "hypothesis": self.hypothesis,
        }

    def graph_check(self, graph: nx.Graph) -> GraphCheck:
        """Return the checks on a graph, or raise LimitError if its dimension takes too long."""
        P = self.polytope(graph)
        if within_effort(P, self.budget.effort, lambda: P.dimension) is None:
            what = (
                "numbers of colors were not decided"
                if P.model.has_colors
                else "points were not listed"
            )
            raise LimitError(
                f"its {what} in time; try a smaller graph, or raise {option('--effort')}"
            )
        return GraphCheck(P, self.budget)

    def __call__(self, graph: nx.Graph) -> GraphResult:
        """Return how each claim fares on one graph. An error names the graph."""
        with naming_the_graph(graph):
            return self._result(graph)

    def _result(self, graph: nx.Graph) -> GraphResult:
        try:
            check, claims = self.graph_check(graph), self.claims()
            if self.leaves_out(check.P):
                return GraphResult(to_graph6(graph), {}, is_outside=True)
            if not check.P.is_exhaustive:
                self._list_first(check, claims)
            tallies = {claim.id: claim.try_on(check) for claim in claims}
            own = (f for f in self.given_families() if not f.is_built_in and check.has_decided(f))
            patterns = {family.name: check.facet_patterns(family) for family in own}
            return GraphResult(to_graph6(graph), tallies, patterns=patterns)
        except TimeLimitError:
            raise
        except LimitError as error:
            return GraphResult(to_graph6(graph), {}, skipped=str(error))

    def _list_first(self, check: GraphCheck, claims: Iterable[AuditClaim]) -> None:
        """List all families, so that one with too many instances is noticed before long work."""
        known = BUILT_IN | {family.name: family for family in self.given_families()}
        for claim in claims:
            if claim.family and not claim.exempts(check.P):
                check.instances(known[claim.family])


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()
