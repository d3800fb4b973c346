"""A group that permutes a polytope's variables, as the automorphisms of a graph for nauty.

The group acts on inequalities through their *normals*: see :meth:`Symmetry.normal`.
"""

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
    """A polytope's group, as it acts on variables and on inequalities.

    ``equations`` are a basis of those that hold on the polytope.
    """

    def __init__(self, variables: Variables, equations: Rows) -> None:
        self._variables = variables
        self._project = Projection(equations) if equations else primitive

    @abstractmethod
    def _encode(self, vector: Sequence[int]) -> tuple[pynauty.Graph, Hashable]:
        """Build a graph with colored nodes whose automorphisms are the symmetries fixing a vector.

        With it comes a legend that says what the nodes' colors stand for. nauty compares only the
        order of the colors, so two graphs are alike only if their legends agree too.
        """

    @abstractmethod
    def _on_variables(self, automorphism: Sequence[int]) -> tuple[int, ...]:
        """Return the permutation of the variables that an automorphism of that graph stands for."""

    @cached_property
    def generators(self) -> list[tuple[int, ...]]:
        """The generators of the group. Each takes variable i to variable ``generator[i]``."""
        return self._find_generators()

    @cached_property
    def moves(self) -> list[Move]:
        """The generators as functions that permute a vector, whose constant stays last."""
        return [itemgetter(*generator, -1) for generator in self.generators]

    def _find_generators(self) -> list[tuple[int, ...]]:
        automorphisms, *_ = pynauty.autgrp(self._graph_of_whole_group())
        return list(map(self._on_variables, automorphisms))

    def _graph_of_whole_group(self) -> pynauty.Graph:
        graph, _ = self._encode([0] * (self._variables.count + 1))  # Every symmetry fixes zero.
        return graph

    @cached_property
    def order(self) -> int:
        """The number of elements of the group."""
        return _group_order(self._graph_of_whole_group())

    def normal(self, inequality: Inequality) -> tuple[int, ...]:
        """Return an inequality's vector, projected orthogonally to the polytope's equations.

        It is the same for inequalities that differ by equations and a positive factor. So two
        inequalities that define facets have the same normal exactly when they define the same
        facet. As the projection is orthogonal, it commutes with the group.
        """
        return tuple(self._project(inequality.vector()))

    def orbit_key(self, inequality: Inequality) -> Hashable:
        """Return a value that two inequalities share exactly if their normals are in one orbit."""
        normal = self.normal(inequality)
        graph, legend = self._encode(normal)
        return normal[-1], legend, pynauty.certificate(graph)

    def orbit_size(self, inequality: Inequality) -> int:
        """Return the number of normals in the orbit of an inequality's normal."""
        graph_of_stabilizer, _ = self._encode(self.normal(inequality))
        return self.order // _group_order(graph_of_stabilizer)

    def orbit(self, normal: tuple[int, ...]) -> set[tuple[int, ...]]:
        """Return all the normals to which the group takes a normal."""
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
        """Tell whether the group maps a set of normals to itself."""
        return all(move(normal) in normals for normal in normals for move in self.moves)

    def representatives(self, vectors: Sequence[Sequence[int]]) -> list[int]:
        """For each vector, return the index of the first that the generators lead to in the list.

        Vectors with one representative are in one orbit. This is cheap, but an orbit may get
        several representatives if the list lacks some of its vectors.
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
    """Build a graph whose nodes are colored by their kinds, and the legend of its colors."""
    ordered = sorted(kinds)
    cells = [kinds[kind] for kind in ordered]
    graph = pynauty.Graph(sum(map(len, cells)), adjacency_dict=neighbors, vertex_coloring=cells)
    return graph, tuple((kind, len(kinds[kind])) for kind in ordered)


def _group_order(graph: pynauty.Graph) -> int:
    """Count a graph's automorphisms exactly. This changes the colors of its nodes.

    nauty's count is a float, which is exact only below 10¹⁰. Above that, the count is the length of
    a node's orbit times the number of automorphisms that fix the node.
    """
    factor = 1
    while True:
        _, mantissa, exponent, orbit_of, _ = pynauty.autgrp(graph)
        if exponent == 0:
            return factor * int(mantissa)
        node, length = Counter(orbit_of).most_common(1)[0]
        factor *= length
        graph.set_vertex_coloring([{node}, *(cell - {node} for cell in graph.vertex_coloring)])
