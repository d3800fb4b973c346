"""The objects through which Python code writes variables, such as ``P.x`` in ``P.x[v, j]``."""

from collections.abc import Iterable, Iterator
from functools import lru_cache, partial
from typing import Any, NoReturn

from polycheck.inequalities.declared import Declaration, Indices
from polycheck.inequalities.linear import Expression
from polycheck.inequalities.notation import Number
from polycheck.inequalities.variables import ColoringVariables, Variables, Vertex
from polycheck.support.errors import InputError

_REMEMBERED_SUMS = 4_096


class XAccessor:
    """A polytope's ``P.x``. The expression ``x[v, j]`` is 1 when vertex v has color j."""

    def __init__(self, variables: Variables) -> None:
        self._variables = variables
        # A generator asks for the same few sums again and again.
        self._known_sum = lru_cache(_REMEMBERED_SUMS, typed=True)(partial(_sum_of_x, variables))

    def __getitem__(self, key: tuple[Vertex, int]) -> Expression:
        if not (isinstance(key, tuple) and len(key) == 2):
            raise InputError("x takes a vertex and a color: x[v, j]")
        return Expression(self._variables, {self._variables.x(*key): 1})

    def sum(self, vertices: Iterable[Vertex], j: int | Iterable[int]) -> Expression:
        """Return the sum of x[v, j] over the vertices, for one color or for several."""
        if type(j) is int and type(vertices) is frozenset:
            return self._known_sum(vertices, j)
        is_several = isinstance(j, Iterable) and not isinstance(j, str)
        return _sum_of_x(self._variables, vertices, *(j if is_several else [j]))  # type: ignore[misc]


def _sum_of_x(variables: Variables, vertices: Iterable[Vertex], *colors: Any) -> Expression:
    # The position of x[v, 1] is followed by those of v's other colors.
    shifts = [variables.color(j) - 1 for j in colors]
    terms: dict[int, Number] = {}
    for vertex in vertices:
        first = variables.x(vertex, 1)
        for shift in shifts:
            terms[first + shift] = terms.get(first + shift, 0) + 1
    return Expression(variables, terms)


class WAccessor:
    """A polytope's ``P.w``. The expression ``w[j]`` is 1 when color j is used.

    ``w[n + 1]`` is allowed, and is zero.
    """

    def __init__(self, variables: Variables) -> None:
        self._variables = variables
        self._known: dict[int, Expression] = {}

    def __getitem__(self, j: int) -> Expression:
        if type(j) is int and j in self._known:
            return self._known[j]
        variables = self._variables
        beyond = j == variables.n + 1 and isinstance(variables, ColoringVariables)
        self._known[j] = Expression(variables, {} if beyond else {variables.w(j): 1})
        return self._known[j]


class RAccessor:
    """A polytope's ``P.r``. The expression ``r[u, v]`` is 1 when u is the first of v's class."""

    def __init__(self, variables: Variables) -> None:
        self._variables = variables

    def __getitem__(self, key: tuple[Vertex, Vertex]) -> Expression:
        if not (isinstance(key, tuple) and len(key) == 2):
            raise InputError("r takes two vertices: r[u, v]")
        return Expression(self._variables, {self._variables.r(*key): 1})


class DeclaredAccessor:
    """The variables of one symbol, as ``M.binary`` returns them and a family finds them in ``P.x``.

    ``x[v, j]`` is an expression. An edge may be written as a pair or as its two ends: ``y[e]`` or
    ``y[u, v]``.
    """

    def __init__(self, variables: Variables, declaration: Declaration) -> None:
        self._variables, self._declaration = variables, declaration

    def __getitem__(self, key: Any) -> Expression:
        return self._at(self._declaration.position(self._indices(key)))

    def __contains__(self, key: Any) -> bool:
        return self._declaration.declares(self._indices(key))

    def __len__(self) -> int:
        return len(self._declaration.positions)

    def __iter__(self) -> NoReturn:
        # Iterating over the indices, as a dict does, would let sum(x) add up the vertices' labels.
        name = self._declaration.symbol
        raise InputError(f"write {name}.values() for the variables, or {name}.keys() for indices")

    def keys(self) -> list[Any]:
        """Return the indices of each variable, as a tuple unless there is only one."""
        return [each[0] if len(each) == 1 else each for each in self._declaration.positions]

    def values(self) -> Iterator[Expression]:
        """Yield each variable, in the order of :meth:`keys`."""
        return map(self._at, self._declaration.positions.values())

    def items(self) -> Iterator[tuple[Any, Expression]]:
        """Yield the pairs of indices and variable."""
        return zip(self.keys(), self.values(), strict=True)

    def sum(self, firsts: Iterable[Any] | None = None, *rest: Any) -> Expression:
        """Return the sum of some of these variables.

        ``x.sum(S, j)`` is the sum of ``x[v, j]`` over v in S, and ``x.sum()`` is that of all x.
        """
        terms = self.values() if firsts is None else (self[(first, *rest)] for first in firsts)
        return Expression(self._variables, {}).plus(terms)

    def _indices(self, key: Any) -> Indices:
        return self._declaration.indices(key, self._variables.places)

    def _at(self, position: int) -> Expression:
        return Expression(self._variables, {position: 1})

    def __repr__(self) -> str:
        return self._declaration.legend


def accessor(variables: Variables, declaration: Declaration) -> DeclaredAccessor | Expression:
    """Return what stands for a symbol in Python. A variable without indices is an expression."""
    indexed = DeclaredAccessor(variables, declaration)
    return indexed[()] if () in declaration.positions else indexed
