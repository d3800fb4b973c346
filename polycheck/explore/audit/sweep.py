"""Running an audit over a stream of graphs: in parallel, in constant memory, and resumably."""

import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from pathlib import Path

import networkx as nx

from polycheck.explore.audit.journal import Journal
from polycheck.explore.audit.plan import AuditPlan
from polycheck.explore.audit.report import Audit
from polycheck.families.checking import Budget
from polycheck.families.loading import Source, families_for
from polycheck.graphs.formats.graph6 import to_graph6
from polycheck.graphs.selection import Selection
from polycheck.models.loading import ModelSource
from polycheck.polytope.variant import ColorCounts, Variant
from polycheck.support.errors import InputError, LimitError
from polycheck.support.limits import poll
from polycheck.support.workers import dask_workers, local_workers

Numbered = tuple[int, nx.Graph]
"""A graph after its number in the stream, which counts from 1."""


@dataclass(frozen=True)
class Sweep:
    """The audit of the graphs that were finished, and what stopped the sweep early, if anything."""

    audit: Audit
    stopped_by: InputError | LimitError | KeyboardInterrupt | None = None

    @property
    def complete(self) -> bool:
        """Whether every graph was tried to its end."""
        return self.stopped_by is None and not self.audit.skipped


def audit(
    graphs: Iterable[nx.Graph] | nx.Graph,
    families: Iterable[Source] | Source = (),
    *,
    claims: Sequence[str] | str = (),
    sample: int | None = None,
    seed: int = 0,
    effort: float | None = None,
    shrink: bool = True,
    hypothesis: bool = False,
    compare: int | None = None,
    equitable: bool = True,
    colors: ColorCounts = None,
    model: ModelSource = "assignment",
    method: str = "auto",
    max_instances: int | None = None,
) -> Audit:
    """Try the claims with these ids, or else those of these families, or else the paper's.

    With ``hypothesis``, only the graphs within the paper's hypothesis count. ``compare`` is the
    number of graphs on which each family's facets are compared with those of the known families.

    >>> audit(nx.cycle_graph(5), claims=["block-valid-repaired"])["block-valid-repaired"].status
    'holds'
    """
    variant, budget = Variant(equitable, colors, model), Budget(sample, seed, max_instances, effort)
    plan = AuditPlan(
        (claims,) if isinstance(claims, str) else tuple(claims),
        tuple(families_for(variant, families)),
        variant=variant,
        budget=budget,
        method=method,
        hypothesis=hypothesis,
    )
    if isinstance(graphs, nx.Graph):
        graphs = [graphs]
    outcome = sweep(plan, graphs, jobs=1, shrink=shrink, compare=compare)
    if outcome.stopped_by:
        raise outcome.stopped_by
    return outcome.audit


def sweep(
    plan: AuditPlan,
    graphs: Iterable[nx.Graph],
    *,
    results: Path | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    shrink: bool = True,
    compare: int | None = None,
    progress: Callable[[Audit], None] = lambda _: None,
    on_step: Callable[[str], None] = lambda _: None,
    on_skip: Callable[[int, str], None] = lambda number, cause: None,
) -> Sweep:
    """Carry out a plan on each graph, on ``jobs`` processes or on a Dask ``scheduler``.

    Each graph is recorded in the file ``results``, and those that it has already are not tried
    again. ``progress`` is called after each graph, and ``on_skip`` with the number of a skipped
    graph and the cause. ``on_step`` is told in words of the work that follows the last graph.
    """
    stream: Iterator[Numbered] = enumerate(graphs, start=1)
    total, journal = Audit(plan, compare), None
    with ExitStack() as stack:
        if results:
            journal = stack.enter_context(Journal(results, plan.request(), total.claims))
            # A later release may know more claims. The file goes on with those it began with.
            plan = replace(plan, claim_ids=tuple(journal.claims))
            total = Audit(plan, compare)
            stream = itertools.chain(_resume(journal, total, stream), stream)
        workers = stack.enter_context(dask_workers(scheduler) if scheduler else local_workers(jobs))
        sent, awaited = itertools.tee(stream)  # This holds only the graphs in progress.
        try:
            graph_results = workers.map(plan, (graph for _, graph in sent))
            for result, (number, graph) in zip(graph_results, awaited, strict=False):
                if journal:
                    journal.append(number, result)
                if result.skipped:
                    on_skip(number, result.skipped)
                total.add(graph, result)
                progress(total)
                poll()
        except (InputError, LimitError, KeyboardInterrupt) as cause:
            return Sweep(total, cause)
    exhaustive = graphs.exhaustive if isinstance(graphs, Selection) else ()
    try:
        total.settle_examples(exhaustive, shrink, on_step)
        total.compare(on_step)
    except (InputError, LimitError, KeyboardInterrupt) as cause:
        return Sweep(total, cause)
    return Sweep(total)


def _resume(journal: Journal, total: Audit, stream: Iterator[Numbered]) -> list[Numbered]:
    """Count the graphs that a results file has, and take them off the stream, which must agree.

    Return those that were skipped, to be tried again, since the limits may have been raised.
    """
    skipped: dict[int, nx.Graph] = {}
    for number, result in journal.finished():
        poll()
        graph: nx.Graph | None
        if number in skipped:
            place, graph = number, skipped.pop(number)
        else:
            place, graph = next(stream, (0, None))
        if graph is None or place != number or to_graph6(graph) != result.graph6:
            journal.refuse(f"it is from another sweep: graph {number} differs")
        if result.skipped:
            skipped[number] = graph
        else:
            total.add(graph, result)
    return list(skipped.items())
