"""Names, in a family's letters, for the vertices and colors of an instance and for sets of them."""

import functools
import itertools
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from polycheck.explore.conditions.objects import Objects
from polycheck.explore.conditions.trees import ORDER, VERTICES, apply, plus, without
from polycheck.explore.conditions.words import Words, joined, words
from polycheck.graphs.bitsets import members
from polycheck.statements.evaluation import Function, Scope, compiled
from polycheck.statements.tree import Constant, Node, Op

# How little a name says. A parameter, with 0, is preferred to 1 or n, and so on down this list.
_END, _NEXT, _SET, _UNNAMED = 0.1, 0.2, 0.3, 1.0


class Index(NamedTuple):
    """What stands as a variable's index. For a mere letter, the ``noun`` and ``place`` say more."""

    symbol: Words
    vagueness: float = 0
    noun: str = ""
    place: Words = words("")
    is_set: bool = False


class Axis(NamedTuple):
    """The n single indices and then some sets, as 0/1 rows, each with its names, the best first."""

    members: NDArray[np.int64]
    names: list[tuple[Index, ...]]


class Axes:
    """Works out the axes of instances. Those with the same vertices or colors share one."""

    def __init__(self, o: Objects) -> None:
        self._o = o
        self._vertices = _named(o.vertices, 0)
        self._places = list(map(compiled, (*o.sets, *o.neighborhoods, *o.universals)))
        self._vertex_sets = _named(dict.fromkeys(_vertex_sets(o)), _SET, is_set=True)
        self._colors = [
            *_named(o.colors, 0),
            *_named([ORDER, plus(ORDER, -1), Constant(1)], _END),
            *_named([plus(j, step) for j in o.colors for step in (-1, 1)], _NEXT),
        ]
        self._color_sets = _named(_color_sets(o), _SET, is_set=True)
        self._vertex_axis = functools.lru_cache(1 << 12)(self._make_vertex_axis)
        self._color_axis = functools.lru_cache(1 << 12)(self._make_color_axis)
        self._unnamed_vertex = functools.cache(self._make_unnamed_vertex)

    def vertices(self, scope: Scope) -> Axis:
        """The vertices of an instance, and its sets of vertices."""
        places = tuple([place(scope) for place in self._places])
        named, sets = _values(self._vertices, scope), _values(self._vertex_sets, scope)
        return self._vertex_axis(scope.n, named, places, sets)

    def colors(self, scope: Scope) -> Axis:
        """The colors of an instance, and its sets of colors."""
        return self._color_axis(
            scope.n, _values(self._colors, scope), _values(self._color_sets, scope)
        )

    def _make_vertex_axis(self, n: int, named: tuple, places: tuple, sets: tuple) -> Axis:
        sizable = len(places) - len(self._o.sets)  # A universal vertex is named so only if alone.
        masks = [m if i < sizable or m.bit_count() == 1 else 0 for i, m in enumerate(places)]
        singles = [
            [name for name, u in named if u == v]
            or self._unnamed_vertex(tuple([bool(mask >> v & 1) for mask in masks]))
            for v in range(n)
        ]
        return _axis(range(n), singles, [(name, members(mask)) for name, mask in sets])

    def _make_unnamed_vertex(self, is_member: tuple[bool, ...]) -> list[Index]:
        o, flags = self._o, iter(is_member)
        closed = [apply(Op.CLOSED_NEIGHBORS, u) for u in o.vertices]
        sides = list(zip((*o.sets, *o.neighborhoods), (*o.sets, *closed), flags, strict=False))
        within = [S for S, _, is_in in sides if is_in]
        # It goes without saying that a vertex outside S is outside universal(S), and that one in
        # common(S) is outside S.
        implied = [o.derived(Op.UNIVERSAL, S) for S, _, is_in in sides if not is_in]
        implied += [S for S in o.sets if o.derived(Op.COMMON, S) in within]
        others = [S for _, S, is_in in sides if not is_in and S not in implied]
        inside = [words(" in {}", S) for S in within]
        outside = words(" outside {}", joined(" and ", others)) if others else words("")
        places = [words(" in {}", Q) for Q in itertools.compress(o.universals, flags)]
        places += [words("{} and{}", inside[0], outside)] if inside and outside else []
        places += inside or [outside]
        letter = words("{}", o.some_vertex)
        return [Index(letter, _UNNAMED + i / 10, "vertex", p) for i, p in enumerate(places)]

    def _make_color_axis(self, n: int, named: tuple, sets: tuple) -> Axis:
        given, letter = named[: len(self._o.colors)], words("{}", self._o.some_number)
        singles = []
        for j in range(1, n + 1):
            names = [name for name, k in named if k == j]
            if all(k != j for _, k in given):
                below = sorted((-k, name.symbol) for name, k in given if k < j)[:1]
                above = sorted((k, name.symbol) for name, k in given if k > j)[:1]
                facts = [words(" above {}", symbol) for _, symbol in below]
                facts += [words(" below {}", symbol) for _, symbol in above]
                for name, colors in sets[: len(self._o.color_sets)]:
                    facts.append(words(" in {}" if j in colors else " outside {}", name.symbol))
                names.append(Index(letter, _UNNAMED, "color", joined(" and", facts)))
            singles.append(names)
        return _axis(range(1, n + 1), singles, sets)


def _named(
    nodes: Iterable[Node], vagueness: float, is_set: bool = False
) -> list[tuple[Index, Function]]:
    """Of several sets with the same members, the one that is listed first is the least vague."""
    return [
        (Index(words("{}", node), vagueness + is_set * i / 100, is_set=is_set), compiled(node))
        for i, node in enumerate(nodes)
    ]


def _values(named: Sequence[tuple[Index, Function]], scope: Scope) -> tuple:
    return tuple([(name, value(scope)) for name, value in named])


def _vertex_sets(o: Objects) -> Iterator[Node]:
    sets = (*o.sets, *o.neighborhoods)
    yield from (*sets, VERTICES, *o.non_neighborhoods, *o.universals)
    yield from (apply(Op.CLOSED_NEIGHBORS, u) for u in o.vertices)
    yield from (without(VERTICES, S) for S in o.sets)
    yield from map(without, o.sets, o.universals)
    yield from (apply(Op.UNION, S, T) for S, T in itertools.combinations(sets, 2))


def _color_sets(o: Objects) -> Iterator[Node]:
    yield from o.color_sets
    yield from (without(apply(Op.RANGE, 1, ORDER), C) for C in o.color_sets)
    for j in o.colors:
        yield from (apply(Op.RANGE, 1, last) for last in (plus(j, -1), j))
        yield from (apply(Op.RANGE, first, ORDER) for first in (j, plus(j, 1)))
    yield apply(Op.RANGE, plus(ORDER, -1), ORDER)


def _axis(
    indices: range, singles: Sequence[Sequence[Index]], sets: Iterable[tuple[Index, Iterable[int]]]
) -> Axis:
    """A set with one member is one more name of that member."""
    names = {frozenset([i]): list(own) for i, own in zip(indices, singles, strict=True)}
    for name, listed in sets:
        if within := frozenset(i for i in listed if i in indices):
            names.setdefault(within, []).append(name)
    rows = np.array([[i in within for i in indices] for within in names], np.int64)
    return Axis(rows, [tuple(sorted(own, key=lambda n: n.vagueness)) for own in names.values()])
