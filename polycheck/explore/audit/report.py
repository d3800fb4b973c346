"""The running total of an audit, and how it is printed."""

import itertools
import textwrap
import time
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

import networkx as nx

from polycheck.explore.audit.claims import AuditClaim
from polycheck.explore.audit.comparing import KnownOverlap, comparers
from polycheck.explore.audit.examples import ALL_GRAPHS, INDENT, WITHIN_HYPOTHESIS, Counterexample
from polycheck.explore.audit.plan import AuditPlan, GraphResult
from polycheck.explore.audit.shrinking import shrink
from polycheck.explore.audit.tally import EXAMPLE_KINDS, FAILURE, ExampleKind, Tally
from polycheck.families.deciding import EFFORT
from polycheck.families.overlap import TITLE, not_compared_remark
from polycheck.polytope.variant import heading
from polycheck.support.document import ByMedium, Part, Presentable, Prose, Table, to_text
from polycheck.support.errors import option
from polycheck.support.limits import time_limit
from polycheck.support.screen import list_entry, table_lines
from polycheck.support.wording import counted

_HEADER = ("claim", "status", "cases", "failures", "missed")


class _Failure(Prose):
    """A paragraph that announces a failure, which the command prints in red."""


class Audit(Mapping[str, Tally], Presentable):
    """The tally of each claim, by the claim's id, summed over a number of ``graphs``.

    Other graphs were ``skipped`` for a limit, or lie ``outside`` the hypothesis that was asked for.
    ``comparisons`` says, by family, which known families give the same facets.
    """

    def __init__(self, plan: AuditPlan, compare: int | None = None) -> None:
        self.plan, self.claims = plan, plan.claims()
        self.graphs = self.skipped = self.outside = 0
        self.comparisons: dict[str, KnownOverlap] = {}
        self._comparers = comparers(plan, compare)
        self._tallies = {claim.id: Tally() for claim in self.claims}
        # The smallest graph on which each claim has a counterexample, and a missed facet.
        self._smallest: dict[tuple[AuditClaim, ExampleKind], nx.Graph] = {}

    def add(self, graph: nx.Graph, result: GraphResult) -> None:
        """Count one more graph."""
        if result.skipped:
            self.skipped += 1
            return
        if result.is_outside:
            self.outside += 1
            return
        for comparer in self._comparers:
            comparer.add(graph, result)
        for claim in self.claims:
            for kind in EXAMPLE_KINDS:
                if kind.occurs(result.tallies[claim.id]):
                    before = self._smallest.get((claim, kind), graph)
                    self._smallest[claim, kind] = min(before, graph, key=_size)
        # Both change in one statement, so that they still agree after a Ctrl-C.
        totals = {id: total + result.tallies[id] for id, total in self._tallies.items()}
        self._tallies, self.graphs = totals, self.graphs + 1

    @property
    def seen(self) -> int:
        """The number of graphs that the sweep has gone through."""
        return self.graphs + self.skipped + self.outside

    def compare(self, progress: Callable[[str], None]) -> None:
        """Compare the facets of the plan's families with those of the known families."""
        self.comparisons = {each.family.name: each.compare(progress) for each in self._comparers}

    def settle_examples(
        self, exhaustive: tuple[int, ...], shrinking: bool, progress: Callable[[str], None]
    ) -> None:
        """Record among which graphs each example is the smallest, and shrink it unless that is all.

        The audit has seen every graph whose number of vertices is in ``exhaustive``. All shrinking
        shares one effort: each example may take half of what is left, counterexamples first.
        """
        effort = self.plan.budget.effort
        end = time.monotonic() + (EFFORT if effort is None else effort)
        for kind, claim in itertools.product(EXAMPLE_KINDS, self.claims):
            if (graph := self._smallest.get((claim, kind))) is None:
                continue
            example = kind.of(self[claim.id])
            if example is None or example.size > _size(graph):  # Version 1 files have no misses.
                example = kind.of(self.plan(graph).tallies.get(claim.id, Tally()))
            if example is None:
                continue
            among = self._among(claim, example, exhaustive)
            if among == ALL_GRAPHS:
                example = replace(example, minimal=True)
            elif shrinking:
                progress(f"shrinking the {kind.title} of {claim.id}")
                with time_limit(max(0.0, end - time.monotonic()) / 2):
                    example = shrink(self.plan, claim, kind, graph, example)
            if self.plan.hypothesis:
                among += WITHIN_HYPOTHESIS
            example = replace(example, smallest_among=among)
            self._tallies[claim.id] = kind.put(self[claim.id], example)

    def _among(
        self, claim: AuditClaim, example: Counterexample, exhaustive: tuple[int, ...]
    ) -> str:
        """Return in words the graphs among which an example is known to be the smallest."""
        tried = f"the {self.graphs:,} graphs tried" if self.graphs > 1 else "the graphs tried"
        if self.plan.budget.sample:
            return f"the samples on {tried}"
        # A model may depend on the order of the vertices, and only one order was tried.
        any_order = self.plan.variant.model.respects_automorphisms
        if self.skipped or self[claim.id].undecided or not any_order or not exhaustive:
            return tried
        if set(range(claim.fewest_vertices(self.plan.variant), example.n + 1)) <= set(exhaustive):
            return ALL_GRAPHS
        return f"all graphs on {' or '.join(map(str, exhaustive))} vertices"

    def __getitem__(self, claim: str) -> Tally:
        return self._tallies[claim]

    def __iter__(self) -> Iterator[str]:
        return iter(self._tallies)

    def __len__(self) -> int:
        return len(self._tallies)

    @property
    def refuted(self) -> bool:
        """Whether some claim fails."""
        return any(tally.failures for tally in self.values())

    @property
    def undecided(self) -> bool:
        """Whether some verdict or condition stayed undecided."""
        return any(tally.undecided for tally in self.values())

    def document(self) -> Iterator[Part]:
        yield from heading(self.plan.variant)
        yield self._table()
        yield from map(Prose, self._remarks())
        for kind, claims, example in self._examples():
            yield ""
            yield from (_caption(claim, kind) for claim in claims)
            title = f"Smallest {kind.title} found:"
            yield ByMedium(
                screen=[textwrap.indent(f"{title}\n{example}", INDENT)],
                paper=example.parts(title, self.plan.variant),
            )
        if sentences := self._known_as():
            yield from ("", TITLE, ByMedium(screen=map(list_entry, sentences), paper=sentences))

    def paragraphs(self) -> Iterator[tuple[str, bool]]:
        """Yield the text in pieces of whole lines, each with whether it announces a failure."""
        for part in self.document():
            if isinstance(part, Table):
                lines = table_lines(list(map(str, part.header)), part.rows, part.left)
                failing = [False, *(tally.failures > 0 for tally in self.values())]
                yield from zip(lines, failing, strict=True)
            else:
                yield to_text([part]), isinstance(part, _Failure)

    def _table(self) -> Table:
        header = (*_HEADER, "undecided") if self.undecided else _HEADER
        rows = []
        for id, tally in self.items():
            counts = (tally.cases, tally.failures, tally.missed, tally.undecided)
            cells = ("" if count is None else f"{count:,}" for count in counts)
            rows.append((id, "FAILS" if tally.failures else tally.status, *cells)[: len(header)])
        return Table(header, rows, left=(0, 1))

    def _remarks(self) -> Iterator[str]:
        if any(tally.missed is not None for tally in self.values()):
            yield "(missed: facets that do not meet the sufficient conditions)"
        if self.undecided:
            yield f"(undecided: a verdict or a condition took too long; raise {option('--effort')})"
        if sample := self.plan.budget.sample:
            yield f"A sample: up to {sample:,} random instances of each family on each graph."
        if self.outside:
            yield (
                f"Left out: {counted(self.outside, 'graph')} outside the hypothesis, "
                "n >= 5 and 2 <= chi_eq <= n-2."
            )
        if self.skipped:
            yield f"The totals are partial: {self.skipped:,} skipped, past a limit."

    def _known_as(self) -> list[str]:
        """Return a sentence on each family that was compared, and on what was left out."""
        sentences = []
        for name, (overlap, graphs, is_complete) in self.comparisons.items():
            if overlap.facets:
                where = f"{graphs:,} of the graphs"
                sentences.append(overlap.sentence(name if is_complete else f"{name} on {where}"))
            elif not is_complete:
                sentences.append(f"{name}: no facet was compared.")
        sentences += not_compared_remark(each.overlap for each in self.comparisons.values())
        if not all(each.is_complete for each in self.comparisons.values()):
            flag = option("--compare N")
            sentences.append(f"Not all graphs were compared; {flag} takes N of any size.")
        return sentences

    def _examples(self) -> Iterator[tuple[ExampleKind, list[AuditClaim], Counterexample]]:
        """Yield each different example once, with the claims that share it."""
        for kind in EXAMPLE_KINDS:
            pairs = [(claim, kind.of(self[claim.id])) for claim in self.claims]
            for example in {str(e): e for _, e in pairs if e}.values():
                claims = [claim for claim, other in pairs if str(other) == str(example)]
                yield kind, claims, example


def _caption(claim: AuditClaim, kind: ExampleKind) -> Prose:
    """Return the line above an example that names its claim."""
    if kind is not FAILURE:
        words = "misses a facet, which does not meet its condition"
        return Prose(f"{claim.id} {words}", rest=2 * INDENT)
    negation = claim.negation or f'the claim "{claim.statement}" is false'
    return _Failure(f"{claim.id} FAILS: {negation}", rest=2 * INDENT)


def _size(graph: nx.Graph) -> tuple[int, int]:
    return len(graph), graph.number_of_edges()
