"""Making an audit's examples smaller, by deleting vertices and edges while an example remains."""

import io
from collections.abc import Iterator, Sequence
from contextlib import redirect_stderr, suppress
from dataclasses import replace
from typing import TypeVar

import networkx as nx

from polycheck.explore.audit.claims import AuditClaim
from polycheck.explore.audit.examples import Counterexample
from polycheck.explore.audit.plan import AuditPlan
from polycheck.explore.audit.tally import ExampleKind, Tally
from polycheck.graphs.formats.graph6 import to_graph6
from polycheck.support.errors import InputError, LimitError, TimeLimitError
from polycheck.support.limits import poll

Item = TypeVar("Item")

# Even a sampled audit tries every instance, if the graph and the family are no larger than this.
_FEW_VERTICES, _FEW_INSTANCES = 7, 3000


def smaller_graphs(graph: nx.Graph) -> Iterator[nx.Graph]:
    """Yield the graph without runs of consecutive vertices, and then of edges, long runs first.

    Every deletion of a single vertex or edge is among them. If the vertices were 0..n-1, they are
    numbered afresh.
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
    """Cut the items into runs of a length, then of half that length, and so on down to 1.

    Runs of 2 are not skipped, because many claims depend on the parity of n.
    """
    while length:
        yield from (items[start : start + length] for start in range(0, len(items), length))
        length = 2 if length == 3 else length // 2


def shrink(
    plan: AuditPlan, claim: AuditClaim, kind: ExampleKind, graph: nx.Graph, example: Counterexample
) -> Counterexample:
    """Delete from a graph until no deletion leaves an example, or until the time is up.

    The result is ``minimal`` only if every instance was decided on each graph that is smaller
    still.
    """
    origin = to_graph6(graph)
    with suppress(TimeLimitError):
        while True:
            is_minimal = True
            for smaller in smaller_graphs(graph):
                tally, covers_all = _attempt(plan, claim, smaller)
                if found := kind.of(tally):
                    graph, example = smaller, replace(found, shrunk_from=origin)
                    break
                is_minimal &= covers_all and not tally.undecided
            else:
                return replace(example, minimal=is_minimal)
    return example


def _attempt(plan: AuditPlan, claim: AuditClaim, graph: nx.Graph) -> tuple[Tally, bool]:
    """Return a claim's tally on a graph, and whether that covers all instances."""
    budgets = [plan.budget]
    if plan.budget.sample and len(graph) <= _FEW_VERTICES:
        budgets.insert(0, replace(plan.budget, sample=None, max_instances=_FEW_INSTANCES))
    for budget in budgets:
        try:
            # What a family prints here would be about graphs that the user never gave.
            with redirect_stderr(io.StringIO()):
                tally = claim.try_on(replace(plan, budget=budget).graph_check(graph))
            return tally, budget.sample is None
        except InputError:  # A user's family need not be defined on every graph.
            continue
        except LimitError:
            poll()  # This raises again if it was the time limit.
    return Tally(), False
