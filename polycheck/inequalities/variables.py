"""The variables of a polytope: their positions, their names, and their values at a point."""

import json
import operator
import re
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from types import MappingProxyType
from typing import Any, Literal, NoReturn, TypeAlias

from polycheck.graphs.bitsets import members
from polycheck.solver.coloring import Coloring as Coloring
from polycheck.support.errors import InputError, excerpt, option

Vertex: TypeAlias = Any
Values: TypeAlias = Sequence[int]
"""A point as the engines hold it: each vertex's color, or without colors, its coordinates.

Users see it as a :data:`Coloring`, which is a dict by vertex, or else by the variables' names.
"""

Axis: TypeAlias = Literal["vertex", "color", "number"]
"""What an index of a variable stands for. A color is a number that runs through 1..n."""

Axes: TypeAlias = Mapping[str, tuple[Axis, ...]]
"""The axes of each symbol, such as a vertex and a color for x."""

_PLAIN_LABEL = re.compile(r"[\w.+-]+")


class Variables(ABC):
    """The ``count`` variables of a polytope in a fixed order, and the vertices of its graph.

    A linear form is a *vector* with one more entry, its constant, at position ``count``. A point is
    given by its :data:`Values`. ``places`` has each vertex's position in the graph, and
    ``by_label`` the vertex that a text names.

    :meth:`x`, :meth:`w`, :meth:`r` and :meth:`named` find a variable's position. Each raises an
    :class:`InputError` that says what there is instead, if there is no such variable.
    """

    count: int

    axes: Axes = MappingProxyType({})
    """The symbols whose indices a text can compute. It reaches other variables by whole names."""

    unindexed: frozenset[str] = frozenset()
    """The symbols that have no axes, like that of t[red], but which :meth:`locate` takes too."""

    legend: str
    """The variables as a message names them, such as "x[v,j] and w[j]"."""

    def __init__(self, vertices: Iterable[Hashable]) -> None:
        self.vertices: tuple[Vertex, ...] = tuple(vertices)
        self.n = len(self.vertices)
        self.places = {vertex: i for i, vertex in enumerate(self.vertices)}
        self.by_label = {str(vertex): vertex for vertex in self.vertices}
        if len(self.by_label) < self.n:
            twin = next(v for v in self.vertices if self.by_label[str(v)] is not v)
            raise InputError(f"two vertices are both written {excerpt(twin)}; relabel one")

    @abstractmethod
    def name(self, index: int) -> str:
        """Return the name of the variable at a position, as the parser reads it."""

    @abstractmethod
    def ones(self, values: Values) -> Iterable[int]:
        """Return the positions of the variables that are 1 at a point."""

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The names of all variables, in order."""
        return tuple(map(self.name, range(self.count)))

    @property
    def keys(self) -> tuple[Vertex, ...]:
        """The vertices, or without colors the names, to which a point's values belong."""
        return self.vertices

    def point(self, values: Values) -> list[int]:
        """Return the 0/1 vector of a point, with a final 1 for the constant."""
        point = [0] * self.count + [1]
        for index in self.ones(values):
            point[index] = 1
        return point

    def coloring(self, values: Iterable[int]) -> Coloring:
        """Return a point's values as a dict by their keys."""
        return dict(zip(self.keys, map(int, values), strict=True))

    def values(self, coloring: Coloring) -> Values:
        """Return the values of a point that is given as a dict. This inverts :meth:`coloring`."""
        return [coloring[key] for key in self.keys]

    def matches(self, other: "Variables") -> bool:
        """Tell whether a linear form means the same in these variables and in the other ones."""
        return type(self) is type(other) and self.keys == other.keys

    def position(self, vertex: Vertex) -> int:
        """Return the position of a vertex in the graph's order."""
        try:
            return self.places[vertex]
        except (KeyError, TypeError):
            listed = abridged([quoted_label(v) for v in self.vertices])
            raise InputError(
                f"the graph has no vertex {excerpt(vertex)}; its vertices are {listed}"
            ) from None

    def color(self, j: int) -> int:
        """Return a color as an int, after checking that it is one of 1..n."""
        if not (hasattr(j, "__index__") and 1 <= j <= self.n):
            raise InputError(f"there is no color {excerpt(j)}; the colors are 1 to {self.n}")
        return operator.index(j)

    def x(self, vertex: Vertex, j: int) -> int:
        """Return the position of x[vertex,j]."""
        self._lacks("x[v,j]")

    def w(self, j: int) -> int:
        """Return the position of w[j]."""
        self._lacks("w[j]")

    def r(self, u: Vertex, v: Vertex) -> int:
        """Return the position of r[u,v]."""
        self._lacks("r[u,v]")

    def locate(self, symbol: str, indices: Sequence[Any]) -> int | None:
        """Return the position of a variable, given vertices and numbers as ``axes`` asks for them.

        None stands for a variable that is zero by convention, as w[n+1] is.
        """
        return self.named(indexed_name(symbol, indices))

    def subscripts(self, index: int) -> tuple[str, tuple[Any, ...]] | None:
        """Return the symbol and the indices at a position, or None if the symbol has no axes."""
        return None

    def named(self, name: str) -> int:
        """Return the position of the variable that has this name."""
        if name not in self._by_name:
            self._lacks(excerpt(name))
        return self._by_name[name]

    def is_x(self, index: int) -> bool:
        """Tell whether a position holds an x[v,j]."""
        return False

    def owner(self, index: int) -> int | None:
        """Return the position of the vertex v of an x[v,j] or an r[u,v], and otherwise None.

        The variables that one vertex owns sum to 1 at every point.
        """
        return None

    def switch(self, index: int) -> int:
        """Return the position of the variable that must be 1 for the one at ``index`` to be 1.

        This *switch* is w[j] for x[v,j], and r[u,u] for r[u,v]. Any other variable is its own.
        """
        return index

    @cached_property
    def _by_name(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.names)}

    def _lacks(self, variable: str) -> NoReturn:
        raise InputError(f"this polytope has no {variable}; its variables are {self.legend}")


class ColoringVariables(Variables):
    """The paper's variables: x[v,j] by vertex and then by color, followed by w[1] to w[n].

    >>> ColoringVariables(["a", "b c"]).names
    ('x[a,1]', 'x[a,2]', 'x["b c",1]', 'x["b c",2]', 'w[1]', 'w[2]')
    """

    legend = "x[v,j] and w[j]"
    axes = MappingProxyType({"x": ("vertex", "color"), "w": ("color",)})

    def __init__(self, vertices: Iterable[Hashable]) -> None:
        super().__init__(vertices)
        self.count = self.n * self.n + self.n

    def x(self, vertex: Vertex, j: int) -> int:
        return self.position(vertex) * self.n + self.color(j) - 1

    def w(self, j: int) -> int:
        return self.n * self.n + self.color(j) - 1

    def r(self, u: Vertex, v: Vertex) -> int:
        model = option("--model representatives")
        raise InputError(f"r[u,v] belongs to {model}; here are x[v,j] and w[j]")

    def locate(self, symbol: str, indices: Sequence[Any]) -> int | None:
        if symbol == "w":
            return None if indices[0] == self.n + 1 else self.w(*indices)
        return self.x(*indices) if symbol == "x" else self.r(*indices)

    def subscripts(self, index: int) -> tuple[str, tuple[Any, ...]]:
        row, j = divmod(index, self.n)
        return ("x", (self.vertices[row], j + 1)) if row < self.n else ("w", (j + 1,))

    def is_x(self, index: int) -> bool:
        return index < self.n * self.n

    def owner(self, index: int) -> int | None:
        return index // self.n if self.is_x(index) else None

    def switch(self, index: int) -> int:
        return self.n * self.n + index % self.n

    def name(self, index: int) -> str:
        row, j = divmod(index, self.n)
        return f"x[{quoted_label(self.vertices[row])},{j + 1}]" if row < self.n else f"w[{j + 1}]"

    def ones(self, values: Values) -> Iterable[int]:
        n = self.n
        used = [self.w(j) for j in set(values)]
        return [row * n + j - 1 for row, j in enumerate(values)] + used


class RepresentativeVariables(Variables):
    """The variables r[u,v], each of which says that u is the first vertex of v's class.

    ``pairs`` has the positions of u and v for each variable.

    >>> RepresentativeVariables("abc", [0b010, 0b101, 0b010]).names
    ('r[a,a]', 'r[a,c]', 'r[b,b]', 'r[c,c]')
    """

    legend = "r[u,v], for u = v and for non-adjacent u before v"
    axes = MappingProxyType({"r": ("vertex", "vertex")})

    def __init__(self, vertices: Iterable[Hashable], adjacency: Sequence[int]) -> None:
        super().__init__(vertices)
        from_u = [(1 << self.n) - (1 << u) for u in range(self.n)]
        self.pairs = [(u, v) for u in range(self.n) for v in members(from_u[u] & ~adjacency[u])]
        self.count = len(self.pairs)
        self._index = {pair: index for index, pair in enumerate(self.pairs)}

    def r(self, u: Vertex, v: Vertex) -> int:
        pair = self.position(u), self.position(v)
        if pair not in self._index:
            a, b = quoted_label(u), quoted_label(v)
            cause = (
                f"{b} comes before {a} in the graph's order, so the variable is r[{b},{a}]"
                if pair[::-1] in self._index
                else "the two are adjacent"
            )
            raise InputError(f"there is no r[{a},{b}]: {cause}")
        return self._index[pair]

    def locate(self, symbol: str, indices: Sequence[Any]) -> int | None:
        return self.r(*indices) if symbol == "r" else super().locate(symbol, indices)

    def subscripts(self, index: int) -> tuple[str, tuple[Any, ...]]:
        return "r", tuple(self.vertices[end] for end in self.pairs[index])

    def owner(self, index: int) -> int | None:
        return self.pairs[index][1] if index < self.count else None

    def switch(self, index: int) -> int:
        u, _ = self.pairs[index]
        return self._index[u, u]

    def name(self, index: int) -> str:
        u, v = self.pairs[index]
        return f"r[{quoted_label(self.vertices[u])},{quoted_label(self.vertices[v])}]"

    def ones(self, values: Values) -> Iterable[int]:
        first: dict[int, int] = {}
        return [
            self.r(self.vertices[first.setdefault(j, v)], self.vertices[v])
            for v, j in enumerate(values)
        ]

    def matches(self, other: Variables) -> bool:
        return super().matches(other) and self.names == other.names


class NamedVariables(Variables):
    """Variables that are known by their names. A point's values are its coordinates.

    If ``names`` is a number, that many variables are named x1, x2 and so on.

    >>> NamedVariables(3).names
    ('x1', 'x2', 'x3')
    """

    def __init__(self, names: int | Iterable[str], vertices: Iterable[Hashable] = ()) -> None:
        super().__init__(vertices)
        if isinstance(names, int):
            names = [f"x{i + 1}" for i in range(names)]
        self._names = tuple(names)
        self.count = len(self._names)
        self.legend = abridged(self._names)
        if twins := [name for name, times in Counter(self._names).items() if times > 1]:
            raise InputError(f"two variables are named {excerpt(twins[0])}")

    @property
    def keys(self) -> tuple[str, ...]:
        return self._names

    def name(self, index: int) -> str:
        return self._names[index]

    def ones(self, values: Values) -> Iterable[int]:
        return [index for index, value in enumerate(values) if value]


def abridged(names: Sequence[str], most: int = 8) -> str:
    """List some names for a message. Of more than ``most``, show the first three and the last."""
    return ", ".join(names if len(names) <= most else [*names[:3], "...", names[-1]])


def indexed_name(symbol: str, indices: Iterable[object]) -> str:
    """Return the name of a variable with indices.

    >>> indexed_name("x", ["a b", 1])
    'x["a b",1]'
    """
    return f"{symbol}[{','.join(map(quoted_label, indices))}]"


def quoted_label(vertex: Vertex) -> str:
    """Return a label as it stands between brackets: as it is, or if need be as a JSON string."""
    label = str(vertex)
    if _PLAIN_LABEL.fullmatch(label):
        return label
    return json.dumps(label, ensure_ascii=not label.isprintable())
