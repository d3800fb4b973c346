"""Names, in a family's letters, for the vertices and colors of an instance and for sets of them.

In an instance with j = 3 on five vertices, color 4 goes by the names "j+1", "n-1" and "a color k
above j". Each name has a *vagueness*, and a pattern with less of it is preferred.
"""

import functools
import itertools
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from polycheck.explore.conditions.phrases import Phrase, joined, phrase
from polycheck.explore.conditions.properties.operands import Operands
from polycheck.explore.conditions.properties.trees import (
    COLORS,
    ORDER,
    VERTICES,
    apply,
    plus,
    without,
)
from polycheck.graphs.bitsets import members
from polycheck.statements.evaluation import Function, Scope, compiled
from polycheck.statements.tree import Constant, Node, Op, inlined, is_op

# The vagueness of each sort of name.
_PARAMETER = 0.0
_END_COLOR = 0.1  # 1, n-1 and n.
_NEXT_COLOR = 0.2  # j-1 and j+1.
_SET = 0.3
_MERE_LETTER = 1.0

_CACHED_AXES = 1 << 12


class IndexName(NamedTuple):
    """What stands as a variable's index in a pattern.

    A mere letter has a ``noun`` and a ``place`` too, as in "a *vertex* v *outside S*".
    """

    symbol: Phrase
    vagueness: float = 0
    noun: str = ""
    place: Phrase = phrase("")
    is_set: bool = False


class Axis(NamedTuple):
    """What can stand as one index: each of the n vertices or colors, and then some sets of them.

    Each has a 0/1 row in ``members``, and its ``names``, the least vague first.
    """

    members: NDArray[np.int64]
    names: list[tuple[IndexName, ...]]


_Named: TypeAlias = list[tuple[IndexName, Function]]  # Names, and how to get their values.
_Valued: TypeAlias = tuple[tuple[IndexName, Any], ...]  # Names, and their values at one instance.


class IndexNames:
    """Works out the axes of a family's instances. Instances with the same values share an axis."""

    def __init__(self, operands: Operands) -> None:
        self._operands = operands
        self._vertices = _named(operands.vertices, _PARAMETER)
        self._regions = list(map(compiled, (*operands.sets, *operands.neighborhoods)))
        self._universals = list(map(compiled, operands.universals))
        self._vertex_sets = _named_sets(dict.fromkeys(_vertex_sets(operands)))
        self._colors = [
            *_named(operands.colors, _PARAMETER),
            *_named([ORDER, plus(ORDER, -1), Constant(1)], _END_COLOR),
            *_named([plus(j, step) for j in operands.colors for step in (-1, 1)], _NEXT_COLOR),
        ]
        self._color_sets = _named_sets(_color_sets(operands))
        self._vertex_axis = functools.lru_cache(_CACHED_AXES)(self._make_vertex_axis)
        self._color_axis = functools.lru_cache(_CACHED_AXES)(self._make_color_axis)
        self._unnamed_vertex = functools.cache(self._describe_vertex)

    def vertices(self, scope: Scope) -> Axis:
        """Return the axis of an instance's vertices and sets of vertices."""
        regions = tuple([region(scope) for region in self._regions])
        universals = tuple([universal(scope) for universal in self._universals])
        named, sets = _values(self._vertices, scope), _values(self._vertex_sets, scope)
        return self._vertex_axis(scope.n, named, sets, regions, universals)

    def colors(self, scope: Scope) -> Axis:
        """Return the axis of an instance's colors and sets of colors."""
        named, sets = _values(self._colors, scope), _values(self._color_sets, scope)
        return self._color_axis(scope.n, named, sets)

    def _make_vertex_axis(
        self,
        n: int,
        named: _Valued,
        sets: _Valued,
        regions: tuple[int, ...],
        universals: tuple[int, ...],
    ) -> Axis:
        # A vertex is said to be in universal(S) only if it is alone there.
        singles = [
            [name for name, u in named if u == v]
            or self._unnamed_vertex(
                tuple([bool(mask >> v & 1) for mask in regions]),
                tuple([mask == 1 << v for mask in universals]),
            )
            for v in range(n)
        ]
        return _axis(range(n), singles, [(name, members(mask)) for name, mask in sets])

    def _describe_vertex(
        self, in_region: tuple[bool, ...], is_universal: tuple[bool, ...]
    ) -> list[IndexName]:
        """Return the names of a vertex that is no parameter, from the sets that it lies in."""
        operands = self._operands
        within = list(itertools.compress((*operands.sets, *operands.neighborhoods), in_region))
        others = self._worth_excluding(within)
        inside = [phrase(" in {}", S) for S in within]
        outside = phrase(" outside {}", joined(" and ", others)) if others else phrase("")
        places = [
            phrase(" in {}", Q) for Q in itertools.compress(operands.universals, is_universal)
        ]
        if inside and outside:
            places.append(phrase("{} and{}", inside[0], outside))
        places += inside or [outside]
        letter = phrase("{}", operands.some_vertex)
        return [IndexName(letter, _MERE_LETTER + i / 10, "vertex", p) for i, p in enumerate(places)]

    def _worth_excluding(self, within: Sequence[Node]) -> list[Node]:
        """Return the sets that a vertex is outside, unless that goes without saying.

        A vertex outside S is outside universal(S), and one in common(S) is outside S. If a let
        defines R as V - S, a vertex in either of the two is outside the other.
        """
        operands = self._operands
        # The vertex is no parameter, so for it N(u) and N[u] are the same. N[u] says more.
        shown = {S: S for S in operands.sets}
        shown |= dict(zip(operands.neighborhoods, operands.closed_neighborhoods, strict=True))
        outside = [S for S in shown if S not in within]
        implied = [operands.derived(Op.UNIVERSAL, S) for S in outside]
        implied += [S for S in operands.sets if operands.derived(Op.COMMON, S) in within]

        def subtracts(S: Node, T: Node) -> bool:
            return any(each in (inlined(T), inlined(shown[T])) for each in _subtracted(inlined(S)))

        implied += [S for S in outside for T in within if subtracts(S, T) or subtracts(T, S)]
        return [shown[S] for S in outside if S not in implied]

    def _make_color_axis(self, n: int, named: _Valued, sets: _Valued) -> Axis:
        parameters = named[: len(self._operands.colors)]
        parameter_sets = sets[: len(self._operands.color_sets)]
        singles = []
        for j in range(1, n + 1):
            names = [name for name, k in named if k == j]
            if all(k != j for _, k in parameters):
                names.append(self._describe_color(j, parameters, parameter_sets))
            singles.append(names)
        return _axis(range(1, n + 1), singles, sets)

    def _describe_color(self, j: int, parameters: _Valued, sets: _Valued) -> IndexName:
        """Name a color that is no parameter by the nearest ones, and by the sets that hold it."""
        lower = sorted((-k, name.symbol) for name, k in parameters if k < j)[:1]
        higher = sorted((k, name.symbol) for name, k in parameters if k > j)[:1]
        facts = [phrase(" above {}", symbol) for _, symbol in lower]
        facts += [phrase(" below {}", symbol) for _, symbol in higher]
        facts += [phrase(" in {}" if j in C else " outside {}", name.symbol) for name, C in sets]
        letter = phrase("{}", self._operands.some_number)
        return IndexName(letter, _MERE_LETTER, "color", joined(" and", facts))


def _subtracted(node: Node) -> Iterator[Node]:
    """Yield B and C from a set that is written as A - B - C."""
    while is_op(node, Op.DIFFERENCE):
        yield node.arguments[1]
        node = node.arguments[0]


def _named(nodes: Iterable[Node], vagueness: float) -> _Named:
    return [(IndexName(phrase("{}", node), vagueness), compiled(node)) for node in nodes]


def _named_sets(nodes: Iterable[Node]) -> _Named:
    """Name some sets. Of several with the same members, the first is the least vague."""
    return [
        (IndexName(phrase("{}", node), _SET + i / 100, is_set=True), compiled(node))
        for i, node in enumerate(nodes)
    ]


def _values(named: _Named, scope: Scope) -> _Valued:
    return tuple([(name, value(scope)) for name, value in named])


def _vertex_sets(operands: Operands) -> Iterator[Node]:
    sets = (*operands.sets, *operands.neighborhoods)
    yield from (*sets, VERTICES, *operands.non_neighborhoods, *operands.universals)
    yield from operands.closed_neighborhoods
    yield from (without(VERTICES, S) for S in operands.sets)
    yield from map(without, operands.sets, operands.universals)
    yield from (apply(Op.UNION, S, T) for S, T in itertools.combinations(sets, 2))


def _color_sets(operands: Operands) -> Iterator[Node]:
    yield from operands.color_sets
    yield from (without(COLORS, C) for C in operands.color_sets)
    for j in operands.colors:
        yield from (apply(Op.RANGE, 1, last) for last in (plus(j, -1), j))
        yield from (apply(Op.RANGE, first, ORDER) for first in (j, plus(j, 1)))
    yield apply(Op.RANGE, plus(ORDER, -1), ORDER)


def _axis(
    indices: range,
    singles: Sequence[Sequence[IndexName]],
    sets: Iterable[tuple[IndexName, Iterable[int]]],
) -> Axis:
    """Group names by their members, so a set with one member is one more name of that member."""
    names = {frozenset([i]): list(own) for i, own in zip(indices, singles, strict=True)}
    for name, listed in sets:
        if within := frozenset(i for i in listed if i in indices):
            names.setdefault(within, []).append(name)
    rows = np.array([[i in within for i in indices] for within in names], np.int64)
    return Axis(rows, [tuple(sorted(own, key=lambda n: n.vagueness)) for own in names.values()])
