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
from polycheck.families.deciding import within
from polycheck.families.loading import BUILT_IN, Source, families_for, read_family_file
from polycheck.graphs.formats.graph6 import to_graph6
from polycheck.support.errors import LimitError, TimeLimitError, option
from polycheck.support.user_code import UserFile


class Score(NamedTuple):
    """The tallies of one graph, or else the limit for which it was ``skipped``.

    A graph ``is_outside`` if the plan asks for the paper's hypothesis, and it does not meet that.
    ``patterns`` has :meth:`Trial.facet_patterns` for each user's family whose faces were needed.
    """

    graph6: str
    tallies: dict[str, Tally]
    skipped: str | None = None
    is_outside: bool = False
    patterns: dict[str, list[int]] | None = None


@dataclass(frozen=True)
class AuditPlan(GraphPlan):
    """With its families as names or files, it holds no code, so any worker can take it."""

    claim_ids: tuple[str, ...] = ()
    families: tuple[Source, ...] = ()

    def with_families(self, names_or_files: Iterable[str]) -> Self:
        """The plan for these ``--family`` options. Files are read now, once."""
        families = (e if e.lower() in BUILT_IN else read_family_file(e) for e in names_or_files)
        return replace(self, families=tuple(families))

    def claims(self) -> list[AuditClaim]:
        """The claims to try."""
        families = families_for(self.variant, self.families)
        claims = select_claims(self.claim_ids, families, self.variant)
        return [replace(c, needs_hypothesis=True) for c in claims] if self.hypothesis else claims

    def request(self) -> dict[str, object]:
        """What must be the same for a results file to be resumed."""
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

    def trial(self, graph: nx.Graph) -> GraphCheck:
        """A graph's trial, once its polytope's dimension is known."""
        P = self.polytope(graph)
        if within(P, self.budget.effort, lambda: P.dimension) is None:
            what = (
                "numbers of colors were not decided"
                if P.model.has_colors
                else "points were not listed"
            )
            raise LimitError(
                f"its {what} in time; try a smaller graph, or raise {option('--effort')}"
            )
        return GraphCheck(P, self.budget)

    def __call__(self, graph: nx.Graph) -> Score:
        """How each claim fares on one graph. An error names the graph."""
        with naming_the_graph(graph):
            return self._score(graph)

    def _score(self, graph: nx.Graph) -> Score:
        try:
            trial, claims = self.trial(graph), self.claims()
            if self.leaves_out(trial.P):
                return Score(to_graph6(graph), {}, is_outside=True)
            if not trial.P.is_exhaustive:
                self._list_first(trial, claims)
            tallies = {claim.id: claim.try_on(trial) for claim in claims}
            given = families_for(self.variant, self.families)
            own = (f for f in given if not f.is_built_in and trial.has_decided(f))
            patterns = {family.name: trial.facet_patterns(family) for family in own}
            return Score(to_graph6(graph), tallies, patterns=patterns)
        except TimeLimitError:
            raise
        except LimitError as error:
            return Score(to_graph6(graph), {}, str(error))

    def _list_first(self, trial: GraphCheck, claims: Iterable[AuditClaim]) -> None:
        """Meet a family with too many instances before any long work on the others."""
        known = BUILT_IN | {f.name: f for f in families_for(self.variant, self.families)}
        for claim in claims:
            if claim.family and not claim.exempts(trial.P):
                trial.instances(known[claim.family])


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()
