"""A group that permutes a polytope's variables, as the automorphisms of a graph for nauty."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping, Sequence
from functools import cached_property, partial
from operator import itemgetter
from typing import Any, TypeAlias, TypeVar

import pynauty

from polycheck.inequalities.linear import Inequality
from polycheck.inequalities.variables import Variables
from polycheck.support.algebra import Projection, Rows, primitive
from polycheck.support.orbits import orbit, orbit_leaders

Entry = TypeVar("Entry")
Move: TypeAlias = Callable[[Sequence[Any]], tuple[Any, ...]]


class Symmetry(ABC):
    """The group, as it acts on variables and on inequalities."""

    def __init__(self, variables: Variables, equations: Rows) -> None:
        self._variables = variables
        self._project = Projection(equations) if equations else primitive

    @abstractmethod
    def _encode(self, vector: Sequence[int]) -> tuple[pynauty.Graph, Hashable]:
        """A colored graph whose automorphisms are the symmetries that fix a normal.

        With it comes a legend that says what the nodes' colors stand for.
        """

    @abstractmethod
    def _on_variables(self, automorphism: Sequence[int]) -> tuple[int, ...]:
        """The permutation of the variables that an automorphism of that graph stands for."""

    @cached_property
    def generators(self) -> list[tuple[int, ...]]:
        """Permutations of the variables: variable i goes to variable ``generator[i]``."""
        return self._find_generators()

    @cached_property
    def moves(self) -> list[Move]:
        """The generators as functions that permute a vector, whose constant stays last."""
        return [itemgetter(*generator, -1) for generator in self.generators]

    def _find_generators(self) -> list[tuple[int, ...]]:
        graph, _ = self._encode([0] * (self._variables.count + 1))
        return list(map(self._on_variables, pynauty.autgrp(graph)[0]))

    @cached_property
    def order(self) -> int:
        """The number of elements."""
        return _group_order(self._encode([0] * (self._variables.count + 1))[0])

    def normal(self, inequality: Inequality) -> tuple[int, ...]:
        """A form that is equal for inequalities that differ by equations and positive scaling.

        Two facet-defining inequalities have the same normal exactly when they have the same face.
        The projection is orthogonal, so it commutes with the group.
        """
        return tuple(self._project(inequality.vector()))

    def orbit_key(self, inequality: Inequality) -> Hashable:
        """A value that is equal exactly for inequalities whose normals lie in one orbit."""
        normal = self.normal(inequality)
        graph, legend = self._encode(normal)
        return normal[-1], legend, pynauty.certificate(graph)

    def orbit_size(self, inequality: Inequality) -> int:
        """The number of different normals that the group makes of an inequality's."""
        return self.order // _group_order(self._encode(self.normal(inequality))[0])

    def orbit(self, normal: tuple[int, ...]) -> set[tuple[int, ...]]:
        """The normals that the group makes of one."""
        return set(orbit(normal, self.moves))

    def carry(
        self, inequality: Inequality, entries: Sequence[Entry]
    ) -> Iterator[tuple[tuple[int, ...], Sequence[Entry]]]:
        """Yield each normal in an inequality's orbit, with the ``entries`` permuted as it was.

        There is an entry for each variable, and a last one that stays in its place.
        """
        start = self.normal(inequality), entries
        moves = [partial(_move_both, move) for move in self.moves]
        return orbit(start, moves, key=itemgetter(0))

    def keeps(self, normals: Collection[tuple[int, ...]]) -> bool:
        """Whether the group permutes a set of normals."""
        return all(move(normal) in normals for normal in normals for move in self.moves)

    def representatives(self, vectors: Sequence[Sequence[int]]) -> list[int]:
        """For each vector, the first one that the generators lead to within the list.

        This is cheap, and may leave an orbit in several parts.
        """
        forms = [frozenset((i, c) for i, c in enumerate(vector) if c) for vector in vectors]
        constant = self._variables.count
        moves = [partial(_move_terms, (*generator, constant)) for generator in self.generators]
        return orbit_leaders(forms, moves)


def _move_both(move: Move, pair: tuple[Sequence[Any], Sequence[Any]]) -> tuple[Any, Any]:
    return move(pair[0]), move(pair[1])


def _move_terms(
    permutation: Sequence[int], terms: frozenset[tuple[int, int]]
) -> frozenset[tuple[int, int]]:
    return frozenset([(permutation[i], coefficient) for i, coefficient in terms])


def colored_graph(
    neighbors: dict[int, list[int]], kinds: Mapping[tuple[int, ...], set[int]]
) -> tuple[pynauty.Graph, Hashable]:
    """A graph whose nodes are colored by their kinds, and the legend of its colors."""
    ordered = sorted(kinds)
    cells = [kinds[kind] for kind in ordered]
    graph = pynauty.Graph(sum(map(len, cells)), False, neighbors, cells)
    return graph, tuple((kind, len(kinds[kind])) for kind in ordered)


def _group_order(graph: pynauty.Graph) -> int:
    """nauty's count is a float, exact below 10¹⁰. Above, fix a node and count its orbit."""
    factor = 1
    while True:
        _, mantissa, exponent, orbit_of, _ = pynauty.autgrp(graph)
        if exponent == 0:
            return factor * int(mantissa)
        node, length = Counter(orbit_of).most_common(1)[0]
        factor *= length
        graph.set_vertex_coloring([{node}, *(cell - {node} for cell in graph.vertex_coloring)])
