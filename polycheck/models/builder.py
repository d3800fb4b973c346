"""The object ``M`` that a user's model writes to, and the formulation that comes of it.

A model may declare more variables after it has yielded some rows. So its expressions are first
written in draft variables, and are moved to the final ones when the function has ended.
"""

import inspect
import keyword
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager
from typing import Any, TypeAlias, TypeVar

import networkx as nx
import numpy as np

from polycheck.inequalities.accessors import accessor
from polycheck.inequalities.declared import Declaration, DeclaredVariables
from polycheck.inequalities.linear import (
    Equation,
    Expression,
    Inequality,
    Operand,
    relation_of,
    require_same_variables,
)
from polycheck.inequalities.variables import NamedVariables, Variables
from polycheck.models import solutions
from polycheck.models.indexing import declare
from polycheck.models.model import Formulation, Points, Row
from polycheck.models.solutions import MAX_ROWS, MAX_VARIABLES, require_size
from polycheck.support.errors import InputError, excerpt
from polycheck.support.limits import poll

Filter = TypeVar("Filter", bound=Callable[["Point"], object])
Lister = TypeVar("Lister", bound=Callable[[], Iterable[Iterable[Expression]]])
Definition: TypeAlias = Callable[["Builder"], Any]
"""A user's function under ``@model``."""

Guard: TypeAlias = Callable[[], AbstractContextManager[None]]
"""The maker of a context that turns a failure of the user's code into a message with its place."""

_SYMBOL = re.compile(r"[A-Za-z][A-Za-z0-9_]*")


class _Draft(NamedVariables):
    """The variables while they are being declared.

    Their final number is not known yet, so the constant stands at the largest position allowed.
    """

    def __init__(self, vertices: Iterable[Any]) -> None:
        super().__init__((), vertices)
        self.count = MAX_VARIABLES
        self.declarations: dict[str, Declaration] = {}
        self.declared: list[str] = []

    def name(self, index: int) -> str:
        return self.declared[index]

    def matches(self, other: Variables) -> bool:
        return self is other


class Point:
    """A 0/1 point, as a filter sees it. ``point.x[v]`` is the value of the variable ``x[v]``."""

    def __init__(self, draft: _Draft, values: bytes) -> None:
        self._draft, self._values = draft, values

    def __getattr__(self, symbol: str) -> Any:
        if symbol not in self._draft.declarations:
            raise AttributeError(f"the model declares no variable {symbol}")
        declaration = self._draft.declarations[symbol]
        values = _Values(self._draft, declaration, self._values)
        found = values[()] if () in declaration.positions else values
        setattr(self, symbol, found)
        return found


class _Values(dict[Any, int]):
    """The values of one symbol by their indices, in every spelling that the variables take."""

    def __init__(self, draft: _Draft, declaration: Declaration, values: bytes) -> None:
        positions = declaration.positions.items()
        super().__init__({key[0] if len(key) == 1 else key: values[i] for key, i in positions})
        self._draft, self._declaration, self._values = draft, declaration, values

    def __missing__(self, key: Any) -> int:
        indices = self._declaration.indices(key, self._draft.places)
        return self._values[self._declaration.position(indices)]


class Builder:
    """The argument ``M`` of a function under ``@model``, with ``graph``, ``n`` and ``vertices``."""

    def __init__(self, graph: nx.Graph, guard: Guard) -> None:
        self._draft, self._guard = _Draft(graph), guard
        self.graph, self.n, self.vertices = graph, len(graph), self._draft.vertices
        self._filters: list[Callable[[Point], object]] = []
        self._listers: list[Callable[[], Iterable[Iterable[Expression]]]] = []
        self._is_finished = False

    def binary(self, name: str, *index_sets: Iterable[Any]) -> Any:
        """Declare a 0/1 variable for each choice of one member from each index set."""
        self._require_open("M.binary")
        draft = self._draft
        if not (isinstance(name, str) and _SYMBOL.fullmatch(name)) or keyword.iskeyword(name):
            raise InputError(f"a variable's name is a word such as x or y2, not {excerpt(name)}")
        if name in draft.declarations:
            raise InputError(f"the variables {name} are declared twice")
        declaration = declare(name, index_sets, self.graph, self.vertices, len(draft.declared))
        draft.declarations[name] = declaration
        draft.declared += map(declaration.name, declaration.positions)
        return accessor(draft, declaration)

    def sum(self, terms: Iterable[Operand]) -> Expression:
        """Return the sum of some terms.

        Unlike Python's ``sum``, this gives an expression even for no terms, and takes linear time.
        """
        return Expression(self._draft, {}).plus(terms)

    def keep_if(self, condition: Filter) -> Filter:
        """Decorate ``condition(point)``. Only the points for which it is true are kept."""
        self._filters.append(self._function("M.keep_if", condition))
        return condition

    def points(self, lister: Lister) -> Lister:
        """Decorate a generator that yields each point as a list of its variables that are 1.

        The points are then those that it yields and that satisfy the rows.
        """
        self._listers.append(self._function("M.points", lister))
        return lister

    def _function(self, decorator: str, function: Any) -> Any:
        self._require_open(decorator)
        if not callable(function):
            raise InputError(f"@{decorator} goes above a function, not {excerpt(function)}")
        return function

    def _require_open(self, call: str) -> None:
        if self._is_finished:
            raise InputError(f"{call} belongs in the model's own function, not in one within it")

    def _finish(self, definition: Definition) -> Formulation:
        """Run the user's function, and write its rows in the finished variables."""
        with self._guard():
            drafts = self._rows(definition(self))
            if not self._draft.declarations:
                raise InputError("it declares no variables; call M.binary")
            variables = DeclaredVariables(self.vertices, self._draft.declarations.values())
        self._is_finished = True

        def finished(side: Expression) -> Expression:
            # Only the constant has a position beyond the variables, and only it moves.
            terms = {min(i, variables.count): c for i, c in side.terms.items()}
            return Expression(variables, terms)

        rows = [
            Row(name, relation_of(finished(draft.lhs), draft.sense, finished(draft.rhs)))
            for name, draft in drafts
        ]
        symbols = {name: accessor(variables, d) for name, d in variables.declarations.items()}
        return Formulation(variables, lambda limit: self._points(rows, limit), rows, symbols)

    def _rows(self, items: Any) -> list[Row]:
        """Check and name the rows that the user's function yields or returns."""
        rows = []
        if not isinstance(items, Iterable | None):
            raise InputError(f"yield the rows; it returned {excerpt(items)}")
        for number, item in enumerate(items or (), start=1):
            poll()
            require_size("rows", number, MAX_ROWS)
            is_named = isinstance(item, tuple) and len(item) == 2 and isinstance(item[0], str)
            name, relation = item if is_named else (_place(items, number), item)
            # Python's sum of nothing is 0, so a row without variables may be True or False.
            if isinstance(relation, bool | np.bool_):
                relation = self.sum(()) >= (0 if relation else 1)
            if not isinstance(relation, Inequality | Equation):
                raise InputError(
                    f"{_place(items, number)} yields {excerpt(item)}; "
                    "a row is an inequality or an equation, or a name followed by one"
                )
            require_same_variables(self._draft, relation.variables)
            rows.append(Row(name, relation))
        return rows

    def _points(self, rows: list[Row], limit: int) -> Points:
        if self._listers:
            points = solutions.satisfying(self._listed(limit), rows)
        else:
            points = solutions.solutions(len(self._draft.declared), rows, limit)
        if self._filters:
            with self._guard():
                points = points[np.fromiter(map(self._is_kept, points), bool, len(points))]
        return points

    def _listed(self, limit: int) -> Points:
        """Return the points that the generators under ``@M.points`` yield, each once."""
        count, entries, listed = len(self._draft.declared), bytearray(), 0
        with self._guard():
            for listed, ones in enumerate((p for each in self._listers for p in each()), start=1):
                poll()
                if listed > limit:
                    raise solutions.too_many(f"the model yields more than {limit:,} points")
                point = bytearray(count)
                for variable in ones:
                    point[self._position(variable)] = 1
                entries += point
        return solutions.distinct(np.frombuffer(entries, np.uint8).reshape(listed, count))

    def _position(self, variable: object) -> int:
        if isinstance(variable, Expression) and variable.variables is self._draft:
            match list(variable.terms.items()):
                case [(position, 1)] if position < self._draft.count:
                    return position
        raise InputError(
            "a point is a list of the variables that are 1, such as [x[0], x[2]]; "
            f"{excerpt(variable)} is no variable"
        )

    def _is_kept(self, values: Points) -> bool:
        poll()
        point = Point(self._draft, values.tobytes())
        for condition in self._filters:
            answer = condition(point)
            if answer is None or isinstance(answer, Iterator | Expression):
                what = "None" if answer is None else f"a {type(answer).__name__}"
                raise InputError(f"a function under @M.keep_if returns True or False, not {what}")
            if not answer:
                return False
        return True


def formulate(definition: Definition, graph: nx.Graph, guard: Guard) -> Formulation:
    """Run a function under ``@model`` on a graph."""
    return Builder(graph, guard)._finish(definition)


def _place(items: object, number: int) -> str:
    """Name the line at which a generator has just yielded a row, or else the number of the row."""
    while inspect.isgenerator(items) and inspect.isgenerator(items.gi_yieldfrom):
        items = items.gi_yieldfrom
    if inspect.isgenerator(items) and items.gi_frame:
        return f"line {items.gi_frame.f_lineno}"
    return f"row {number}"
