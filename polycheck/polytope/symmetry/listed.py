"""The symmetry of a polytope whose points are listed.

Its model may depend on the order of the vertices, so an automorphism of the graph need not keep the
points. The group is found from the points themselves.
"""

import itertools
from collections import defaultdict
from collections.abc import Hashable, Sequence

import numpy as np
import pynauty
from numpy.typing import NDArray

from polycheck.hull.points import gram_matrix, row_keys
from polycheck.inequalities.variables import Variables
from polycheck.polytope.symmetry.group import Symmetry, colored_graph
from polycheck.support.algebra import Rows
from polycheck.support.limits import poll

MAX_NODES = 4_000  # nauty stores its graph as a dense matrix.
_FEW_POINTS = 100
_REFINEMENTS = 2
_VARIABLE, _POINT, _CONSTANT, _VECTOR, _TERM = range(5)  # A node's kind starts with one of these.


class ListedSymmetry(Symmetry):
    """The permutations of the variables that keep the points, up to those that move no point.

    The points may be too many for nauty. So it sees only some of them, chosen so that every
    symmetry permutes them. Its group therefore contains the true one, and is the true one once its
    generators keep all the points. Until then it gets more points, and if a few do not suffice, it
    also sees how often each two variables are 1 together. If ``MAX_NODES`` points do not suffice,
    the trivial group is taken.

    The group must also permute the normals that are ``kept``. *Twins* are variables that are equal
    at every point. They share one node, and constant variables have none.
    """

    def __init__(
        self, variables: Variables, equations: Rows, points: NDArray[np.uint8], kept: Rows = ()
    ) -> None:
        super().__init__(variables, equations)
        by_variable = np.ascontiguousarray(points.T).view(bool)
        self._twins = _twins(by_variable)
        columns = [same[0] for same in self._twins]
        # The group must permute each of these lists of vectors, which have an entry for each node.
        self._kept = [[[row[i] for i in (*columns, -1)] for row in kept]]
        sizes = list(map(len, self._twins))
        marks, weights = _invariants(by_variable[columns], sizes)
        self._kinds = list(zip(sizes, marks.tolist(), strict=True))
        self._choose_points(points, columns, weights)

    def _choose_points(
        self, points: NDArray[np.uint8], columns: list[int], weights: NDArray[np.uint64]
    ) -> None:
        """Show nauty more and more points, until the generators that it finds keep all of them.

        No symmetry changes a point's weight. So the points of one weight are taken together, and
        the rarest weights come first.
        """
        _, weight_index, counts = np.unique(weights, return_inverse=True, return_counts=True)
        rarest_first = np.argsort(counts, kind="stable")
        listing, most = _sorted_rows(points), 0
        while True:
            chosen = np.isin(weight_index, rarest_first[counts[rarest_first].cumsum() <= most])
            self._ones = [np.flatnonzero(row).tolist() for row in points[chosen][:, columns]]
            moved = (_sorted_rows(points[:, move]) for move in self._find_generators())
            if all(np.array_equal(rows, listing) for rows in moved):
                return
            if most == MAX_NODES:  # With a kind of its own for each node, the group is trivial.
                self._kinds, self._ones = [(0, node) for node in range(len(columns))], []
                return
            if most > _FEW_POINTS and len(self._kept) == 1:
                self._kept.append(_pair_counts(points[:, columns]))
            most = min(4 * most + 32, MAX_NODES)

    def _on_variables(self, automorphism: Sequence[int]) -> tuple[int, ...]:
        permutation = list(range(self._variables.count))
        for same, image in zip(self._twins, automorphism, strict=False):
            for index, target in zip(same, self._twins[image], strict=True):
                permutation[index] = target
        return tuple(permutation)

    def _encode(self, vector: Sequence[int]) -> tuple[pynauty.Graph, Hashable]:
        """Make a node for each set of twins, for each chosen point, and for the constant.

        A vector that is kept has a node too. It is joined to each of its variables through a node
        for the term, whose kind is the coefficient.
        """
        kinds: dict[tuple[int, ...], set[int]] = defaultdict(set)
        for node, (same, kind) in enumerate(zip(self._twins, self._kinds, strict=True)):
            kinds[_VARIABLE, *kind, vector[same[0]]].add(node)
        neighbors = dict(enumerate(self._ones, start=len(self._twins)))
        for node in neighbors:
            kinds[_POINT,].add(node)
        kinds[_CONSTANT,].add(len(self._twins) + len(neighbors))
        fresh = itertools.count(len(self._twins) + len(neighbors) + 1)
        terms: dict[tuple[int, int], int] = defaultdict(lambda: next(fresh))
        for group, rows in enumerate(self._kept):
            for (*entries, constant), row in zip(rows, fresh, strict=False):
                kinds[_VECTOR, group, constant].add(row)
                for node, entry in enumerate(entries):
                    if entry:
                        kinds[_TERM, entry].add(terms[node, entry])
                        neighbors.setdefault(terms[node, entry], [node]).append(row)
        return colored_graph(neighbors, kinds)


def _twins(by_variable: NDArray[np.bool_]) -> list[list[int]]:
    """Group the variables that are not constant by their values at all points."""
    twins = defaultdict(list)
    for index, ones in enumerate(by_variable):
        if ones.any() and not ones.all():
            twins[np.packbits(ones).tobytes()].append(index)
    return list(twins.values())


def _pair_counts(points: NDArray[np.uint8]) -> list[list[int]]:
    """Return a vector for each variable that counts how often it is 1 together with each other.

    If these vectors would take too many nodes, there are none.
    """
    counts = gram_matrix(points).tolist()
    nodes = sum(len(set(row)) for row in counts)
    return [[*row, 0] for row in counts] if nodes <= MAX_NODES else []


def _invariants(
    by_variable: NDArray[np.bool_], start: Sequence[int]
) -> tuple[NDArray[np.uint64], NDArray[np.uint64]]:
    """Give each variable a mark and each point a weight, neither of which a symmetry changes.

    This is color refinement: a point's weight hashes the marks of its variables, and in turn.
    """
    marks = np.array(start, np.uint64)
    for _ in range(_REFINEMENTS):
        poll()
        weights = np.zeros(by_variable.shape[1], np.uint64)
        for ones, mark in zip(by_variable, _scrambled(marks), strict=True):
            weights += ones * mark
        weights = _scrambled(weights)
        marks += np.array([weights[ones].sum() for ones in by_variable], np.uint64)
    return marks, weights


def _scrambled(numbers: NDArray[np.uint64]) -> NDArray[np.uint64]:
    """Hash some numbers, so that their sums rarely agree by chance, which would only cost time."""
    for _ in range(2):
        numbers = (numbers ^ numbers >> 31) * np.uint64(0x9E3779B97F4A7C15)
    return numbers


def _sorted_rows(points: NDArray[np.uint8]) -> NDArray[np.void]:
    poll()
    return np.sort(row_keys(points))
