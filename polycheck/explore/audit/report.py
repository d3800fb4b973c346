"""The running total of an audit, and how it is shown."""

import itertools
import textwrap
import time
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

import networkx as nx

from polycheck.explore.audit.claims import AuditClaim
from polycheck.explore.audit.comparing import KnownOverlap, comparers
from polycheck.explore.audit.examples import ALL_GRAPHS, WITHIN_HYPOTHESIS, Counterexample
from polycheck.explore.audit.plan import AuditPlan, Score
from polycheck.explore.audit.shrinking import shrink
from polycheck.explore.audit.tally import EXHIBITS, FAILURE, Exhibit, Tally
from polycheck.families.deciding import EFFORT
from polycheck.families.overlap import TITLE, not_compared_remark
from polycheck.polytope.variant import heading
from polycheck.support.document import Part, Presentable, Table
from polycheck.support.errors import option
from polycheck.support.limits import time_limit
from polycheck.support.screen import WIDTH, list_entry, table_lines
from polycheck.support.wording import counted

_HEADER = ("claim", "status", "cases", "failures", "missed")


class Audit(Mapping[str, Tally], Presentable):
    """A tally for each claim, by its id, over so many ``graphs``.

    Other graphs were ``skipped`` for a limit, or lie ``outside`` the hypothesis that was asked for.
    ``comparisons`` says, by family, which known families give the same facets.
    """

    def __init__(self, plan: AuditPlan, compare: int | None = None) -> None:
        self.plan, self.claims = plan, plan.claims()
        self.graphs = self.skipped = self.outside = 0
        self.comparisons: dict[str, KnownOverlap] = {}
        self._comparers = comparers(plan, compare)
        self._tallies = {claim.id: Tally() for claim in self.claims}
        self._smallest: dict[tuple[AuditClaim, Exhibit], nx.Graph] = {}

    def add(self, graph: nx.Graph, score: Score) -> None:
        """Count one more graph."""
        if score.skipped:
            self.skipped += 1
            return
        if score.is_outside:
            self.outside += 1
            return
        for comparer in self._comparers:
            comparer.add(graph, score)
        for claim in self.claims:
            for exhibit in EXHIBITS:
                if exhibit.occurs(score.tallies[claim.id]):
                    before = self._smallest.get((claim, exhibit), graph)
                    self._smallest[claim, exhibit] = min(before, graph, key=_size)
        totals = {id: total + score.tallies[id] for id, total in self._tallies.items()}
        self._tallies, self.graphs = totals, self.graphs + 1

    @property
    def seen(self) -> int:
        """How many graphs the sweep has gone through."""
        return self.graphs + self.skipped + self.outside

    def compare(self, progress: Callable[[str], None]) -> None:
        """Compare the facets of the plan's families with those of the known families."""
        self.comparisons = {each.family.name: each.compare(progress) for each in self._comparers}

    def settle_examples(
        self, exhaustive: tuple[int, ...], shrinking: bool, progress: Callable[[str], None]
    ) -> None:
        """Say among what each example is the smallest, and shrink those that may not be at all.

        The audit has seen every graph whose number of vertices is in ``exhaustive``. All shrinking
        shares one effort: each example may take half of what is left, counterexamples first.
        """
        effort = self.plan.budget.effort
        end = time.monotonic() + (EFFORT if effort is None else effort)
        for exhibit, claim in itertools.product(EXHIBITS, self.claims):
            if (graph := self._smallest.get((claim, exhibit))) is None:
                continue
            example = exhibit.of(self[claim.id])
            if example is None or example.size > _size(graph):  # Version 1 files have no misses.
                example = exhibit.of(self.plan(graph).tallies.get(claim.id, Tally()))
            if example:
                among = self._among(claim, example, exhaustive)
                if among == ALL_GRAPHS:
                    example = replace(example, minimal=True)
                elif shrinking:
                    progress(f"shrinking the {exhibit.title} of {claim.id}")
                    with time_limit(max(0.0, end - time.monotonic()) / 2):
                        example = shrink(self.plan, claim, exhibit, graph, example)
                among += WITHIN_HYPOTHESIS * self.plan.hypothesis
                example = replace(example, smallest_among=among)
                self._tallies[claim.id] = exhibit.put(self[claim.id], example)

    def _among(
        self, claim: AuditClaim, example: Counterexample, exhaustive: tuple[int, ...]
    ) -> str:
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

    def paragraphs(self) -> Iterator[tuple[str, bool]]:
        """The text in pieces of whole lines, each with whether it announces a failure."""
        header, *rows = table_lines(*self._table(), left=(0, 1))
        yield from ((line, False) for line in (*heading(self.plan.variant), header))
        yield from zip(rows, (tally.failures > 0 for tally in self.values()), strict=True)
        yield from ((textwrap.fill(remark, WIDTH), False) for remark in self._remarks())
        for exhibit, subjects, example in self._examples():
            wrapped = (textwrap.fill(line, WIDTH, subsequent_indent="    ") for line in subjects)
            yield "\n".join(["", *wrapped]), exhibit is FAILURE
            yield textwrap.indent(f"Smallest {exhibit.title} found:\n{example}", "  "), False
        if sentences := self._known_as():
            yield "\n".join(["", TITLE, *map(list_entry, sentences)]), False

    def __repr__(self) -> str:
        return "\n".join(text for text, _ in self.paragraphs())

    def document(self) -> Iterator[Part]:
        yield from heading(self.plan.variant)
        yield Table(*self._table(), left=(0, 1))
        yield from self._remarks()
        for exhibit, subjects, example in self._examples():
            yield from subjects
            yield from example.parts(f"Smallest {exhibit.title} found:", self.plan.variant)
        if sentences := self._known_as():
            yield from (TITLE, *sentences)

    def _table(self) -> tuple[tuple[str, ...], list[tuple[str, ...]]]:
        header = (*_HEADER, "undecided") if self.undecided else _HEADER
        rows = []
        for id, tally in self.items():
            counts = (tally.cases, tally.failures, tally.missed, tally.undecided)
            cells = ("" if count is None else f"{count:,}" for count in counts)
            rows.append((id, "FAILS" if tally.failures else tally.status, *cells)[: len(header)])
        return header, rows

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
        """A sentence on each family that was compared, and what the comparison left out."""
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

    def _examples(self) -> Iterator[tuple[Exhibit, list[str], Counterexample]]:
        """Each different example once, with a line on each of the claims that share it."""
        for exhibit in EXHIBITS:
            pairs = [(claim, exhibit.of(self[claim.id])) for claim in self.claims]
            for example in {str(e): e for _, e in pairs if e}.values():
                claims = [claim for claim, other in pairs if str(other) == str(example)]
                yield exhibit, [_subject(claim, exhibit) for claim in claims], example


def _subject(claim: AuditClaim, exhibit: Exhibit) -> str:
    if exhibit is not FAILURE:
        return f"{claim.id}: {claim.statement}"
    if claim.negation:
        return f"{claim.id} FAILS: {claim.negation}"
    return f'{claim.id} FAILS: the claim "{claim.statement}" is false'


def _size(graph: nx.Graph) -> tuple[int, int]:
    return len(graph), graph.number_of_edges()
