"""Property-based tests of a family, with shrunk counterexamples. Needs the ``testing`` extra.

::

    from polycheck.testing import assert_valid, for_all_graphs
    from mine import edge

    @for_all_graphs(max_vertices=6)
    def test_edge(graph):
        assert_valid(edge, graph)
"""

import itertools
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import networkx as nx

from polycheck.explore.audit.graph_check import GraphCheck
from polycheck.explore.audit.tally import Tally
from polycheck.families.family import Family
from polycheck.families.loading import families_for
from polycheck.polytope.polytope import Polytope
from polycheck.polytope.variant import heading
from polycheck.support.errors import InputError, LimitError
from polycheck.support.extras import import_extra

if TYPE_CHECKING:
    import hypothesis
else:
    hypothesis = import_extra("hypothesis", "testing")

__all__ = ["assert_facets", "assert_valid", "for_all_graphs", "graphs"]


def graphs(min_vertices: int = 1, max_vertices: int = 7) -> "hypothesis.strategies.SearchStrategy":
    """Return a Hypothesis strategy for graphs on 0..n-1. It shrinks to fewer vertices and edges."""
    strategies = hypothesis.strategies

    def build(n: int, present: list[bool]) -> nx.Graph:
        # Pairs come by their larger end, so a smaller n keeps the edges among the other vertices.
        pairs = ((u, v) for v in range(n) for u in range(v))
        graph: nx.Graph = nx.empty_graph(n)
        graph.add_edges_from(itertools.compress(pairs, present))
        return graph

    pairs = max_vertices * (max_vertices - 1) // 2
    present = strategies.lists(strategies.booleans(), min_size=pairs, max_size=pairs)
    return strategies.builds(build, strategies.integers(min_vertices, max_vertices), present)


def for_all_graphs(
    min_vertices: int = 1, max_vertices: int = 7, *, examples: int = 100, seed: int = 0
) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Decorate a test, so that it runs on ``examples`` seeded values of its argument ``graph``.

    The test has no deadline, and a graph on which it fails is shrunk.
    """

    def decorate(test: Callable[..., None]) -> Any:
        settings = hypothesis.settings(max_examples=examples, deadline=None, database=None)
        given = hypothesis.given(graph=graphs(min_vertices, max_vertices))
        return hypothesis.seed(seed)(settings(given(test)))

    return decorate


def assert_valid(family: Family | str, graph: nx.Graph, **variant: Any) -> None:
    """Fail unless every instance of a family, or of the built-in one of this name, is valid.

    ``equitable``, ``colors`` and ``model`` choose the polytope, as for :class:`Polytope`.
    """
    __tracebackhide__ = True
    P = Polytope(graph, **variant)
    subject = families_for(P.variant, [family])[0]
    _require(P, GraphCheck(P).valid(subject), f"{subject.name} is not valid")


def assert_facets(
    family: Family | str, graph: nx.Graph, when: Callable[..., object] | None = None, **variant: Any
) -> None:
    """Fail unless each instance that meets ``when(P, **parameters)`` is a facet.

    ``when`` defaults to the family's ``facet_when`` condition; without one, all must be facets.
    Without ``when``, each facet must also meet the family's necessary conditions, and a family that
    has only those is not expected to give facets. The polytope is as for :func:`assert_valid`.
    """
    __tracebackhide__ = True
    P = Polytope(graph, **variant)
    subject = families_for(P.variant, [family])[0]
    check = GraphCheck(P)
    if when is None and subject.necessary_conditions:
        _require(P, check.facet_only_if(subject), f"a facet of {subject.name} is unexpected")
        if subject.condition is None:
            return
    if when is None and subject.condition is None:
        when = _always
    elif when is None and subject.valid_on and not P.variant.is_default:
        raise InputError(
            f"the facet condition of {subject.name} is not about {P.variant}; give one as `when`"
        )
    _require(P, check.facet(subject, when), f"{subject.name} is not a facet")


def _always(P: Polytope, /, **_parameters: object) -> bool:
    return True


def _require(P: Polytope, tally: Tally, message: str) -> None:
    __tracebackhide__ = True
    if tally.failures:
        failure = f"{message} on {tally.counterexample}"
        raise AssertionError("\n".join([*heading(P.variant), failure]))
    if tally.undecided:
        raise LimitError(f"{tally.undecided} instances stayed undecided; try smaller graphs")
