"""Separating a family that has no search of its own, and may be far too large to list.

A pool holds a sample of its instances. The most promising are then changed locally, in the way that
most families' parameters allow: a vertex gives way to another that induces the same subgraph with
the rest, or two colors are exchanged. No result is taken to be valid.
"""

import random
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

import networkx as nx
import numpy as np

from polycheck.branch_and_cut.formulation import AssignmentProgram
from polycheck.branch_and_cut.rows import MIN_VIOLATION, ColumnForm, Floats, Matrix
from polycheck.families.family import Family
from polycheck.families.instances import Instance
from polycheck.inequalities.linear import Expression, Inequality
from polycheck.polytope.polytope import Polytope
from polycheck.support.errors import InputError
from polycheck.support.limits import poll

# The pool is measured in terms: of the first sample, of each later one, and of all together.
_FIRST_TERMS = 60_000
_LATER_TERMS = 6_000
_POOL_TERMS = 400_000
_MOST_DRAWS = 200  # One round calls a family's sampler at most so often.
_STARTS = 12  # A round varies so many of the most violated instances, and as many random ones.
_MOST_EXCHANGES = 8


class Proposal(NamedTuple):
    """An instance, and two variations of its inequality.

    ``moved`` has other vertices, and ``recolored`` has other colors as well. Every coloring uses
    the colors that change, so ``recolored`` is valid if ``moved`` is.
    """

    instance: Instance
    moved: Inequality
    recolored: Inequality


class _Exchanges(NamedTuple):
    """The new positions of the vertices and colors that moved in a row, and its new violation."""

    violation: float
    vertices: dict[int, int]
    colors: dict[int, int]


class Variation:
    """A source of violated inequalities, from a sample of a family that grows with each round."""

    def __init__(self, program: AssignmentProgram, family: Family, seed: int) -> None:
        self._program, self._family, self._random = program, family, random.Random(seed)
        self._adjacent = program.graph.matrix.astype(float)
        self._pool: dict[object, tuple[Instance, ColumnForm]] = {}
        self._matrix, self._terms = Matrix([]), 0
        self._has_all = False

    def __call__(self, values: Floats, fewest: int) -> Iterator[Proposal]:
        """Yield proposals, most violated first. The colors up to ``fewest`` may be exchanged."""
        if not self._has_all and self._terms < _POOL_TERMS:
            self._sample()
        pool = list(self._pool.values())
        starts = np.argsort(-self._matrix.values(values), kind="stable")[:_STARTS].tolist()
        if not self._has_all:
            starts += self._random.sample(range(len(pool)), min(len(pool), _STARTS))
        found = [
            (self._exchange_greedily(row, values, fewest), instance)
            for instance, row in map(pool.__getitem__, starts)
        ]
        for exchanges, instance in sorted(found, key=lambda pair: -pair[0].violation):
            if exchanges.violation > MIN_VIOLATION:
                moved = renamed(instance.inequality, exchanges.vertices, {})
                yield Proposal(instance, moved, renamed(moved, {}, exchanges.colors))

    def _sample(self) -> None:
        P, family = self._program.P, self._family
        if family.draw:
            drawn = (family.drawn(P, self._random) for _ in range(_MOST_DRAWS))
            self._take(filter(None, drawn), _LATER_TERMS if self._terms else _FIRST_TERMS)
        elif not self._terms:
            self._has_all = self._take(family(P), _FIRST_TERMS)
        else:
            with suppress(InputError):  # The family may read a meaning into the labels.
                self._take(self._on_a_shuffled_copy(), _LATER_TERMS)
        self._matrix = Matrix([row for _, row in self._pool.values()])

    def _take(self, instances: Iterator[Instance], terms: int) -> bool:
        """Pool instances up to a number of terms, and tell whether they came to an end."""
        enough = self._terms + terms
        for instance in instances:
            inequality = instance.inequality
            self._terms += len(inequality.lhs.terms) + len(inequality.rhs.terms) + 1
            row = self._program.scaled_row(inequality)
            if row.columns or row.constant > 0:
                key = frozenset(zip(row.columns, row.coefficients, strict=True)), row.constant
                self._pool.setdefault(key, (instance, row))
            if self._terms >= enough:
                return False
        return True

    def _on_a_shuffled_copy(self) -> Iterator[Instance]:
        """Run the generator on a copy of the graph with shuffled labels, so that it starts anew.

        The inequalities are renamed back to this graph. The parameters are not, and are dropped.
        """
        P = self._program.P
        places = self._random.sample(range(P.n), P.n)
        labels = {P.vertices[place]: label for label, place in zip(P.vertices, places, strict=True)}
        copy = nx.empty_graph(P.vertices)
        copy.add_edges_from((labels[u], labels[v]) for u, v in P.graph.edges)
        for _, inequality in self._family(Polytope(copy)):
            yield Instance({}, renamed(inequality, dict(enumerate(places)), {}))

    def _exchange_greedily(self, row: ColumnForm, values: Floats, fewest: int) -> _Exchanges:
        """Exchange vertices or colors in a row, a few times, while that raises its violation."""
        poll()
        dense = np.zeros_like(values)
        dense[row.columns] = row.coefficients
        table, x = self._program.split(dense)[0], self._program.split(values)[0]
        vertices, colors = np.arange(len(x)), np.arange(fewest)
        for _ in range(_MOST_EXCHANGES):
            named = np.flatnonzero(table.any(axis=1))
            by_vertex = self._vertex_gains(table, x, named)
            overlap = table[named, :fewest].T @ x[named, :fewest]
            overlap -= overlap.diagonal()[:, None].copy()
            by_color = overlap + overlap.T
            if max(by_vertex.max(initial=0), by_color.max()) < MIN_VIOLATION / 5:
                break
            if by_vertex.max(initial=0) > by_color.max():
                place, v = divmod(int(by_vertex.argmax()), len(x))
                for array in (table, vertices):
                    array[[named[place], v]] = array[[v, named[place]]]
            else:
                i, j = divmod(int(by_color.argmax()), fewest)
                for array in (table.T, colors):
                    array[[i, j]] = array[[j, i]]
        return _Exchanges(float(dense @ values) + row.constant, _moves(vertices), _moves(colors))

    def _vertex_gains(self, table: Floats, x: Floats, named: np.ndarray) -> Floats:
        """Tabulate the gain in violation if a vertex v without terms replaces a ``named`` vertex u.

        The gain is zero unless v has the same neighbors as u among the other named vertices.
        """
        edges = self._adjacent[named]
        among = edges[:, named]
        differences = among @ (1 - edges) + (1 - among - np.eye(len(named))) @ edges
        differences[:, named] = 1
        worth = table[named] @ x.T
        return np.where(differences == 0, worth - worth[range(len(named)), named][:, None], 0)


def _moves(origins: np.ndarray) -> dict[int, int]:
    return {old: new for new, old in enumerate(origins.tolist()) if old != new}


def renamed(inequality: Inequality, vertices: dict[int, int], colors: dict[int, int]) -> Inequality:
    """Send some vertices and colors of an inequality to others. Both are counted from 0."""
    if not vertices and not colors:
        return inequality
    variables = inequality.variables

    def side(form: Expression) -> Expression:
        terms = {}
        for index, coefficient in form.terms.items():
            v, j = divmod(index, variables.n)
            if index < variables.count:
                v, j = vertices.get(v, v), colors.get(j, j)
            terms[v * variables.n + j] = coefficient
        return Expression(variables, terms)

    return Inequality(side(inequality.lhs), side(inequality.rhs), inequality.sense)
