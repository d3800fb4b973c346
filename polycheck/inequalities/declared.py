"""The variables that a user's model declares, such as x[v] for each vertex and y[u,v] for edges."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from polycheck.inequalities.variables import Axis, NamedVariables, abridged, indexed_name
from polycheck.support.errors import InputError, excerpt

Indices: TypeAlias = tuple[Hashable, ...]

_LETTERS = {"vertex": "uvt", "color": "jkl", "number": "ikl"}


class Declaration(NamedTuple):
    """The variables that share a symbol, with their positions by their indices.

    ``axes`` is None if the indices are not all vertices and integers. If the variables are indexed
    by edges, ``edge_at`` has the place of each edge's first end, and the ends may be exchanged.
    Only at the places ``unordered_at`` do the exchanged ends also count as declared.
    """

    symbol: str
    positions: Mapping[Indices, int]
    axes: tuple[Axis, ...] | None
    edge_at: tuple[int, ...] = ()
    unordered_at: tuple[int, ...] = ()

    def name(self, indices: Indices) -> str:
        """Return the name of the variable that has these indices."""
        return indexed_name(self.symbol, indices) if indices else self.symbol

    def indices(self, key: Any, vertices: Mapping[Any, int]) -> Indices:
        """Return the indices that ``x[key]`` stands for, on a graph with these vertices."""
        is_flat = isinstance(key, tuple) and self.find(key) is not None
        return tuple(key) if is_flat else flattened(key, vertices)

    def find(self, indices: Indices) -> int | None:
        """Return the position of a variable, or None if it was not declared."""
        return self._find(indices, self.edge_at)

    def declares(self, indices: Indices) -> bool:
        """Tell whether the index sets hold these indices. The order of a listed pair matters."""
        return self._find(indices, self.unordered_at) is not None

    def _find(self, indices: Indices, exchanging: Iterable[int]) -> int | None:
        spellings = [indices]
        for i in exchanging:
            spellings += [(*s[:i], *s[i : i + 2][::-1], *s[i + 2 :]) for s in spellings]
        try:
            return next((self.positions[s] for s in spellings if s in self.positions), None)
        except TypeError:  # An index cannot be hashed.
            return None

    def position(self, indices: Indices) -> int:
        """Return the position of a variable, or raise an error that says which ones there are."""
        if (position := self.find(indices)) is None:
            missing = excerpt(self.name(indices))
            names = [self.name(each) for each in self.positions]
            shown = abridged(names, most=5)
            declared = f"it declares {shown}" if names else f"it has no {self.symbol} on this graph"
            raise InputError(f"the model has no variable {missing}; {declared}")
        return position

    @property
    def legend(self) -> str:
        """These variables as a message names them, such as ``y[u,v]``."""
        if self.axes is None or len(self.axes) > 3:
            return f"{self.symbol}[...]"
        if self.axes.count("vertex") == 1:
            letters = ["v" if axis == "vertex" else _LETTERS[axis][0] for axis in self.axes]
        else:
            letters = [
                _LETTERS[axis][self.axes[:i].count(axis)] for i, axis in enumerate(self.axes)
            ]
        return self.name(tuple(letters))


class DeclaredVariables(NamedVariables):
    """All variables of a user's model on one graph, in the order of their declarations."""

    def __init__(self, vertices: Iterable[Hashable], declarations: Iterable[Declaration]) -> None:
        self.declarations = {each.symbol: each for each in declarations}
        declared = self.declarations.values()
        self._subscripts = [(each, indices) for each in declared for indices in each.positions]
        super().__init__([each.name(indices) for each, indices in self._subscripts], vertices)
        self.axes = {each.symbol: each.axes for each in declared if each.axes is not None}
        self.unindexed = frozenset(self.declarations.keys() - self.axes.keys())
        self.legend = ", ".join(each.legend for each in declared)

    def locate(self, symbol: str, indices: Sequence[Any]) -> int:
        if symbol not in self.declarations:
            self._lacks(excerpt(symbol))
        return self.declarations[symbol].position(tuple(indices))

    def subscripts(self, index: int) -> tuple[str, Indices] | None:
        declaration, indices = self._subscripts[index]
        return None if declaration.axes is None else (declaration.symbol, indices)


def flattened(key: Any, vertices: Mapping[Any, int]) -> Indices:
    """Return the indices in a key. A tuple is taken apart, unless it is the label of a vertex.

    >>> flattened(((0, 1), 2), {}), flattened(((0, 1), 2), {(0, 1): 0})
    ((0, 1, 2), ((0, 1), 2))
    """
    try:
        if not isinstance(key, tuple) or key in vertices:
            return (key,)
    except TypeError:  # A part cannot be hashed, so it is no vertex.
        pass
    return tuple(index for part in key for index in flattened(part, vertices))
