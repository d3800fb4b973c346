"""Making an audit's examples smaller, by deleting vertices and edges."""

import io
from collections.abc import Iterator, Sequence
from contextlib import redirect_stderr, suppress
from dataclasses import replace
from typing import TypeVar

import networkx as nx

from polycheck.explore.audit.claims import AuditClaim
from polycheck.explore.audit.examples import Counterexample
from polycheck.explore.audit.plan import AuditPlan
from polycheck.explore.audit.tally import Exhibit, Tally
from polycheck.graphs.formats.graph6 import to_graph6
from polycheck.support.errors import InputError, LimitError, TimeLimitError
from polycheck.support.limits import poll

Item = TypeVar("Item")

_SMALL = 7  # Up to so many vertices, even a sampled audit tries every instance,
_FEW_INSTANCES = 3000  # unless there are more than this.


def smaller_graphs(graph: nx.Graph) -> Iterator[nx.Graph]:
    """The graph without runs of its vertices, and then of its edges: long runs first.

    Every single deletion is among them. Vertices that were 0..n-1 are numbered afresh.
    """
    numbered = list(graph) == list(range(len(graph)))
    for run in _runs(list(graph), len(graph) // 2):
        smaller = graph.copy()
        smaller.remove_nodes_from(run)
        yield nx.convert_node_labels_to_integers(smaller) if numbered else smaller
    for run in _runs(list(graph.edges), graph.number_of_edges()):
        smaller = graph.copy()
        smaller.remove_edges_from(run)
        yield smaller


def _runs(items: Sequence[Item], length: int) -> Iterator[Sequence[Item]]:
    """Runs of 2 are always tried: many claims depend on the parity of n."""
    while length:
        yield from (items[start : start + length] for start in range(0, len(items), length))
        length = 2 if length == 3 else length // 2


def shrink(
    plan: AuditPlan, claim: AuditClaim, exhibit: Exhibit, graph: nx.Graph, example: Counterexample
) -> Counterexample:
    """Delete while an example remains, or until the time is up."""
    origin = to_graph6(graph)
    with suppress(TimeLimitError):
        while True:
            certain = True
            for smaller in smaller_graphs(graph):
                tally, whole = _attempt(plan, claim, smaller)
                if found := exhibit.of(tally):
                    graph, example = smaller, replace(found, shrunk_from=origin)
                    break
                certain &= whole and not tally.undecided
            else:
                return replace(example, minimal=certain)
    return example


def _attempt(plan: AuditPlan, claim: AuditClaim, graph: nx.Graph) -> tuple[Tally, bool]:
    """A claim's tally on a graph, and whether it covers all instances."""
    budgets = [plan.budget]
    if plan.budget.sample and len(graph) <= _SMALL:
        budgets.insert(0, replace(plan.budget, sample=None, max_instances=_FEW_INSTANCES))
    for budget in budgets:
        try:
            with redirect_stderr(io.StringIO()):  # A family's prints would be about strange graphs.
                tally = claim.try_on(replace(plan, budget=budget).trial(graph))
            return tally, budget.sample is None
        except InputError:  # A user's family need not be defined on every graph.
            continue
        except LimitError:
            poll()
    return Tally(), False
