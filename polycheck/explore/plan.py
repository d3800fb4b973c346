"""What ``audit`` and ``conditions``, which both go through many graphs, do alike on each graph."""

import contextlib
from collections.abc import Iterator
from dataclasses import dataclass, field

import networkx as nx

from polycheck.families.checking import Budget
from polycheck.graphs.formats.graph6 import to_graph6
from polycheck.polytope.polytope import Polytope
from polycheck.polytope.variant import Variant
from polycheck.support.errors import InputError, LimitError, TimeLimitError

_LARGEST_NAMED = 20  # With more vertices than this, a graph6 string is too long for a message.


@dataclass(frozen=True, kw_only=True)
class GraphPlan:
    """Which polytope of each graph is meant, which instances are taken, and within what limits.

    With ``hypothesis``, only the graphs within the paper's hypothesis count. A plan is sent to the
    workers with each graph, so ``audit`` and ``conditions`` add their own questions to it.
    """

    variant: Variant = field(default_factory=Variant)
    budget: Budget = field(default_factory=Budget)
    method: str = "auto"
    max_partitions: int | None = None
    hypothesis: bool = False

    def __post_init__(self) -> None:
        if self.hypothesis and not self.variant.is_default:
            raise InputError(
                f"the paper's hypothesis is about its own polytope, not {self.variant}"
            )

    def polytope(self, graph: nx.Graph) -> Polytope:
        """Return a graph's chosen polytope. It uses one core, as other workers have the rest."""
        chosen = self.variant.keywords()
        return Polytope(
            graph, **chosen, method=self.method, max_partitions=self.max_partitions, jobs=1
        )

    def leaves_out(self, P: Polytope) -> bool:
        """Return whether the plan keeps to the paper's hypothesis, and a graph lies outside it."""
        return self.hypothesis and not P.in_hypothesis


@contextlib.contextmanager
def naming_the_graph(graph: nx.Graph) -> Iterator[None]:
    """Make the errors of a ``with`` block say on which of the many graphs they happened."""
    try:
        yield
    except (InputError, LimitError) as error:
        is_undirected = isinstance(graph, nx.Graph) and not graph.is_directed()
        if isinstance(error, TimeLimitError) or not is_undirected or len(graph) > _LARGEST_NAMED:
            raise
        raise type(error)(f"on graph {to_graph6(graph)}: {error}") from error
