"""Turning the index sets of ``M.binary`` into a declaration.

Besides listing the variables, this works out what each index stands for: a vertex, a color or a
number. That decides how text may compute the index.
"""

import itertools
import math
import numbers
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import networkx as nx
from networkx.classes.coreviews import AtlasView
from networkx.classes.reportviews import EdgeView, NodeView

from polycheck.inequalities.declared import Declaration, Indices, flattened
from polycheck.inequalities.variables import Axis
from polycheck.models.solutions import MAX_VARIABLES, require_size
from polycheck.support.errors import InputError, excerpt


class _IndexSet(NamedTuple):
    """The members of an index set, each as a tuple of indices, and the axes of those indices."""

    members: list[Indices]
    axes: tuple[Axis, ...] | None
    is_edges: bool = False
    is_unordered: bool = False  # A list may equal the edges by chance, so only a view of them is.


def declare(
    symbol: str, index_sets: Sequence[Any], graph: nx.Graph, vertices: Sequence[Any], first: int
) -> Declaration:
    """Declare a variable for each choice from the index sets, with positions from ``first`` on.

    ``vertices`` is the object that the model knows as ``M.vertices``.
    """
    sets = [_index_set(each, graph, vertices) for each in index_sets]
    require_size("variables", first + math.prod(len(s.members) for s in sets), MAX_VARIABLES)
    choices = itertools.product(*(each.members for each in sets))
    positions = {sum(choice, ()): i for i, choice in enumerate(choices, start=first)}
    if any(each.axes is None for each in sets):
        axes = None
    else:
        axes = tuple(axis for each in sets for axis in each.axes or ())
    widths = [len(each.members[0]) if each.members else 0 for each in sets]
    edge_at = tuple(sum(widths[:i]) for i, each in enumerate(sets) if each.is_edges)
    unordered_at = tuple(sum(widths[:i]) for i, each in enumerate(sets) if each.is_unordered)
    return Declaration(symbol, positions, axes, edge_at, unordered_at)


def _index_set(given: Any, graph: nx.Graph, vertices: Sequence[Any]) -> _IndexSet:
    members = _members(given, {v: i for i, v in enumerate(vertices)})
    is_view = given is vertices or isinstance(given, nx.Graph | NodeView | AtlasView)
    if is_view and all(len(each) == 1 and each[0] in graph for each in members):
        return _IndexSet(members, ("vertex",))
    if isinstance(given, range):
        return _IndexSet(members, ("color" if given == range(1, len(graph) + 1) else "number",))
    if isinstance(given, EdgeView) and all(v in graph for edge in members for v in edge):
        return _IndexSet(members, ("vertex", "vertex"), is_edges=True, is_unordered=True)
    if members and _are_the_edges(members, graph):
        return _IndexSet(members, ("vertex", "vertex"), is_edges=True)
    axes = [_axis(column, graph) for column in zip(*members, strict=True)]
    return _IndexSet(members, tuple(filter(None, axes)) if axes and all(axes) else None)


def _members(given: Any, places: Mapping[Any, int]) -> list[Indices]:
    """List an index set. A Python set is sorted, so that the order is the same in every run."""
    if isinstance(given, str | bytes) or not isinstance(given, Iterable):
        raise InputError(
            f"an index set is a collection such as M.vertices or range(1, 4), not {excerpt(given)}"
        )
    keys = list(itertools.islice(given, MAX_VARIABLES + 1))
    members = [flattened(tuple(key) if isinstance(key, list) else key, places) for key in keys]
    if len(set(map(len, members))) > 1 or () in members:
        raise InputError("the members of an index set must all have the same number of indices")
    if isinstance(given, set | frozenset):
        members.sort(key=lambda indices: [_rank(index, places) for index in indices])
    return list(dict.fromkeys(members))


def _rank(index: Any, places: Mapping[Any, int]) -> tuple[int, Any]:
    if isinstance(index, numbers.Integral):
        return 0, index
    return (1, places[index]) if index in places else (2, str(index))


def _are_the_edges(members: list[Indices], graph: nx.Graph) -> bool:
    pairs = {frozenset(each) for each in members if len(each) == 2 and graph.has_edge(*each)}
    return len(pairs) == len(members) == graph.number_of_edges()


def _axis(column: Sequence[Any], graph: nx.Graph) -> Axis | None:
    """Return the axis of one index's values, or None if they are not all integers or all vertices.

    Integers may be labels of vertices by chance, so they count as numbers, whose axis takes both.
    """
    if all(isinstance(index, numbers.Integral) and not isinstance(index, bool) for index in column):
        return "number"
    return "vertex" if all(index in graph for index in column) else None
