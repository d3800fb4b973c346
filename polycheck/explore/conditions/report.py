"""The result of a study, as text, LaTeX, JSON, Python and CSV."""

import dataclasses
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from polycheck.explore.conditions.evidence import Evidence
from polycheck.explore.conditions.output import for_audit, paper, screen, sentences
from polycheck.explore.conditions.output.spreadsheet import write_table
from polycheck.explore.conditions.reasons.summary import ReasonSummary
from polycheck.explore.conditions.rules.rule import Rule
from polycheck.explore.conditions.rules.selection import Rules
from polycheck.polytope.variant import heading
from polycheck.support.document import ByMedium, Part, Presentable, Prose
from polycheck.support.screen import wrap
from polycheck.support.writing import replacing


class Conditions(Presentable):
    """When a family's instances are facets, and why the others are not. Rules are conjectures.

    ``sufficient``, ``necessary``, ``exact``, ``refuted``, ``shorter`` and ``twins`` are about being
    a facet, and are explained at :class:`Rules`. ``validity`` has the same for being valid.
    """

    def __init__(self, given: Evidence, facet: Rules, validity: Rules, *, complete: bool) -> None:
        self._given, self._facet, self._summary = given, facet, ReasonSummary(given)
        self.family, self.validity, self.complete = given.plan.name, validity, complete
        self.instances, self.facets = len(given.cases), int(given.labels["facet"].sum())
        self.exact, self.sufficient, self.necessary = facet.exact, facet.sufficient, facet.necessary
        self.refuted, self.shorter, self.twins = facet.refuted, facet.shorter, facet.twins
        self.reasons = self._summary.reasons

    @property
    def facet_when(self) -> str | None:
        """The sufficient rule as Python source, if there is one."""
        rules = [rule for rule in self._auditable if rule.sufficient]
        return for_audit.python_source(rules) if rules else None

    @property
    def facet_lines(self) -> list[str]:
        """The rules as ``facet if`` and ``facet only if`` lines, if the language can say them."""
        return list(filter(None, map(for_audit.statement_line, self._auditable)))

    @property
    def unstated_claims(self) -> list[str]:
        """The rules that ``facet_lines`` lacks since the language cannot say them, as sentences."""
        unstated = (rule for rule in self._auditable if for_audit.statement_line(rule) is None)
        return list(map(sentences.claim, unstated))

    @property
    def _auditable(self) -> list[Rule]:
        """The rules for being a facet that claim something."""
        return [rule for rule in (self.sufficient, self.necessary) if rule and rule.clauses]

    def document(self) -> Iterator[Part]:
        """Yield the counts, the reasons, the rules with their evidence, and the rules to reuse."""
        given, plan = self._given, self._given.plan
        warning = sentences.thin_evidence(given)
        both = [self.validity, self._facet]
        reported = [self._facet] if self.validity.holds_always else both
        yield from heading(plan.variant)
        yield Prose(sentences.overview(given, complete=self.complete))
        if self.instances:
            yield ByMedium(screen=screen.parameters(plan), paper=[warning])
            yield ByMedium(screen=screen.reasons(self._summary), paper=paper.reasons(self._summary))
            yield ByMedium(screen=["", wrap(warning)] if warning else [])
            yield ByMedium(screen=screen.rules(given, reported), paper=paper.rules(reported))
        yield ByMedium(
            screen=screen.source_for_audit(plan, self._auditable),
            paper=paper.proposition(plan, both),
        )

    def write_csv(self, path: str | Path) -> None:
        """Write every instance of the given graphs, with its verdict and its properties."""
        with replacing(Path(path)) as scratch, scratch.open("w", encoding="utf-8", newline="") as f:
            write_table(f, self._given, self._summary.by_case)

    def as_json(self) -> dict[str, Any]:
        """Return the result as ``polycheck conditions --json`` prints it."""
        given, plan = self._given, self._given.plan
        reasons = [
            {"pattern": str(pattern), "count": count, "example": dataclasses.asdict(example)}
            for pattern, count, example in self.reasons
        ]
        lines = {rule.sufficient: for_audit.statement_line(rule) for rule in self._auditable}
        return {
            "family": self.family,
            "polytope": plan.variant.as_json(),
            "graphs": len(given.graphs),
            "hypothesis": plan.hypothesis,
            "complete": self.complete,
            "parameters": {str(p.name): str(p.kind) for p in plan.parameters},
            "instances": self.instances,
            "facets": self.facets,
            "undecided": given.undecided,
            "valid": int(given.labels["valid"].sum()),
            **self._facet.as_json(),
            "validity": self.validity.as_json(),
            "reasons": reasons,
            "legend": list(map(str, self._summary.legend)),
            "thin": bool(sentences.thin_evidence(given)),
            "facet_when": self.facet_when,
            "facet_if": lines.get(True),
            "facet_only_if": lines.get(False),
        }
