"""Searching a fractional point for violated inequalities of the paper, family by family.

The arithmetic here only picks parameters. They are checked against the family's hypothesis, the
inequality comes from the family's own formula, and its violation is computed again before use. So
a slip in a search can lose a cut, but cannot add an invalid one.
"""

from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from polycheck._native import loops
from polycheck.branch_and_cut.formulation import AssignmentProgram
from polycheck.branch_and_cut.hypotheses import HYPOTHESES
from polycheck.branch_and_cut.rows import MIN_VIOLATION, SYMMETRY, Floats
from polycheck.branch_and_cut.variation import renamed
from polycheck.families.loading import BUILT_IN
from polycheck.families.questions import ceil_div
from polycheck.graphs.bitsets import common_neighbors, universal_vertices
from polycheck.graphs.greedy import grow_clique, grow_two_rank
from polycheck.inequalities.linear import Inequality
from polycheck.solver.bounds import stability_below
from polycheck.support.limits import poll

_KEPT_SETS = 6  # The greedy search returns so many sets for each color.
_REPEAT_DISCOUNT = 0.7  # A color's second best set is much like its best, and so is worth less.

_SetsByColor: TypeAlias = dict[int, list[tuple[float, list[int]]]]
"""For each color, some sets of vertices with their weights in x, heaviest first."""


class CandidateCut(NamedTuple):
    """An instance of a family that seems to be violated.

    ``parameters`` are pairs of a name and a value. ``exchange`` names two colors that change places
    in the inequality. That keeps it valid for the colorings that use both.
    """

    family: str
    parameters: tuple[tuple[str, Any], ...]
    exchange: tuple[int, int] | None = None

    def inequality(self, program: AssignmentProgram) -> Inequality | None:
        """Build the inequality, or return None if the parameters fail the family's hypothesis."""
        P, parameters = program.P, dict(self.parameters)
        if self.family == SYMMETRY:
            return program.symmetry_row(**parameters)
        if not HYPOTHESES[self.family](P, **parameters):
            return None
        inequality = BUILT_IN[self.family].inequality(P, **parameters)
        if self.exchange is None:
            return inequality
        i, j = (color - 1 for color in self.exchange)
        return renamed(inequality, {}, {i: j, j: i})


def _candidate(family: str, **parameters: Any) -> CandidateCut:
    return CandidateCut(family, tuple(parameters.items()))


class Neighborhoods:
    """The facts about each vertex's neighborhood that the searches need at every point."""

    def __init__(self, program: AssignmentProgram) -> None:
        self._program = program

    @cached_property
    def adjacent(self) -> Floats:
        """The matrix whose row u marks N(u)."""
        return self._program.graph.matrix.astype(float)

    @cached_property
    def outside(self) -> Floats:
        """The matrix whose row u marks the vertices outside N[u]."""
        return 1 - self.adjacent - np.eye(len(self.adjacent))

    @cached_property
    def alpha(self) -> Floats:
        """For each u, an upper bound on the number of neighbors of u that share a color.

        That is α(N(u)) where a short search proves it smaller than ⌈n/fewest⌉, the size of the
        largest class. The size of a stable set that was merely found would not do.
        """
        graph = self._program.graph
        largest = ceil_div(graph.n, self._program.fewest)
        complement = [graph.non_neighbors(v) for v in range(graph.n)]
        by_degree = np.argsort(graph.matrix.sum(axis=1), kind="stable").tolist()
        bounds = []
        for mask in graph.masks:
            poll()
            greedy = grow_clique(complement, mask, by_degree).bit_count()
            alpha = None if greedy >= largest else stability_below(graph, mask, largest)
            bounds.append(min(largest, mask.bit_count()) if alpha is None else alpha)
        return np.array(bounds, dtype=float)


class Candidates:
    """The searches at one point. Each method yields its most promising candidates first.

    ``allowed`` marks the columns that can still be 1 at the node, which cuts prefer to include.
    Every coloring of interest has at least ``fewest`` colors. In arrays, color j has index j - 1.
    The letters are those of each family's file in `families/paper`.
    """

    def __init__(
        self,
        program: AssignmentProgram,
        neighborhoods: Neighborhoods,
        values: Floats,
        allowed: Floats,
        fewest: int,
    ) -> None:
        self.values = values
        self._program, self._neighborhoods, self._fewest = program, neighborhoods, fewest
        self.P, self.n = program.P, program.P.n
        self.x, self.w = program.split(values)
        self._allowed, _ = program.split(allowed)
        self._exactly = self.w - np.append(self.w[1:], 0)  # This is w[k] - w[k+1] for each k.
        self._colors = np.arange(1, program.most + 1)
        self._ceilings, self._floors = -(-self.n // self._colors), self.n // self._colors

    def symmetry(self) -> Iterator[CandidateCut]:
        """Enumerate the v and j where x[v,j] exceeds the earlier vertices' sum of color j - 1."""
        x = np.tril(self.x[list(self._program.order)])
        earlier = x.cumsum(axis=0) - x
        for row, previous in _violated(x[:, 1:] - earlier[:, :-1]):
            yield _candidate(SYMMETRY, v=row + 1, j=previous + 1)

    def clique(self) -> Iterator[CandidateCut]:
        """Find heavy cliques for each color greedily, and make them maximal."""
        everyone = (1 << self.n) - 1
        for j, found in self._violated_sets(self._cliques):
            Q = grow_clique(self.P.adjacency, everyone, found + self._preference[j - 1])
            yield _candidate("clique", Q=self.P.vertex_set(Q), j=j)

    def two_rank(self) -> Iterator[CandidateCut]:
        """Find heavy sets S with α(S) = 2 greedily, and take the strongest form that suits each.

        A set is made maximal among those that keep Q, the vertices adjacent to all others in it.
        """
        P = self.P
        for j, found in self._violated_sets(self._heavy_sets(2)):
            Q = universal_vertices(P.adjacency, sum(1 << v for v in found))
            if Q.bit_count() == len(found):
                continue
            allowed = Q | common_neighbors(P.adjacency, Q)
            S = grow_two_rank(P.adjacency, allowed, found + self._preference[j - 1])
            match universal_vertices(P.adjacency, S).bit_count():
                case 0 if j <= self.n - 2:
                    family = "2rank-empty"
                case 1:
                    family = "2rank-single"
                case _:
                    family = "2rank"
            yield _candidate(family, S=P.vertex_set(S), j=j)

    def clique_neighborhood(self) -> Iterator[CandidateCut]:
        """For each u and j, take as Q the heaviest part outside N[u] of a clique found for j."""
        P, found = self.P, []
        fractional = (self.x * (1 - self.x) > MIN_VIOLATION).any(axis=0)
        for j, cliques in self._cliques.items():
            poll()
            if not fractional[j - 1]:
                continue
            weights = np.zeros((self.n, len(cliques)))
            for column, (_, vertices) in zip(weights.T, cliques, strict=True):
                column[vertices] = self.x[vertices, j - 1]
            outside = self._neighborhoods.outside @ weights
            for k in self._class_size_steps(j):
                violations = self._clique_neighborhood_violations(j, k, outside.max(axis=1))
                found += [
                    (violations[u], u, j, k, cliques[outside[u].argmax()][1])
                    for u in np.flatnonzero(violations > MIN_VIOLATION).tolist()
                ]
        for _, u, j, k, start in sorted(found, reverse=True):
            allowed = self._program.graph.non_neighbors(u)
            grown = grow_clique(P.adjacency, allowed, start + self._preference[j - 1])
            Q, alpha = P.vertex_set(grown), int(self._neighborhoods.alpha[u])
            yield _candidate("clique-neighborhood", u=P.vertices[u], j=j, k=k, Q=Q, alpha=alpha)

    def _clique_neighborhood_violations(self, j: int, k: int, in_clique: Floats) -> Floats:
        """Estimate the violation for each u, or give zero where the family has no instance.

        The estimate leaves out the terms of the colors n - 1 and n.
        """
        x, alpha, ceilings = self.x, self._neighborhoods.alpha, self._ceilings
        size = ceilings[k - 1]
        left = (size - 1) * x[:, j - 1] + self._neighborhoods.adjacent @ x[:, j - 1] + in_clique
        left += x[:, k:] @ (size - ceilings[k:])
        earlier = np.minimum(ceilings[j - 1 : k - 1], alpha[:, None] + 1)
        right = earlier @ self._exactly[j - 1 : k - 1] + size * self.w[k - 1]
        return np.where((alpha >= size - 1) & (in_clique > 0), left - right, 0)

    def _class_size_steps(self, j: int) -> list[int]:
        """List one k for each value of ⌈n/k⌉, since the others give the same inequalities."""
        allowed = range(max(j, self._fewest), min(self._program.most, self.n - 2) + 1)
        return list({ceil_div(self.n, k): k for k in allowed}.values())

    def block(self) -> Iterator[CandidateCut]:
        """Enumerate the vertices and colors."""
        violations = self.x + _later(self.x) - self.w
        for v, j in _violated(violations[:, : max(self.n - 2, 0)]):
            yield _candidate("block", v=self.P.vertices[v], j=j)

    def subneighborhood(self) -> Iterator[CandidateCut]:
        """Enumerate the vertices u and the colors, with S = N(u)."""
        P, x = self.P, self.x
        alpha = np.minimum(self._neighborhoods.alpha, self._ceilings[self._fewest - 1])
        gamma = np.minimum(self._ceilings, alpha[:, None])
        violations = (
            gamma * (x + _later(x) - self.w) + self._neighborhoods.adjacent @ x - _later(gamma * x)
        )
        violations[alpha < 2] = 0
        for u, j in _violated(violations[:, : self.n - 1]):
            S = P.vertex_set(P.adjacency[u])
            yield _candidate("subneighborhood", u=P.vertices[u], j=j, S=S, alpha=int(alpha[u]))

    def outside_neighborhood(self) -> Iterator[CandidateCut]:
        """Enumerate the vertices and colors.

        The colors up to ``fewest`` are always used, so they can be exchanged. A color below
        ``fewest`` therefore takes the inequality of the color ``fewest``, which is stronger.
        """
        if self._fewest > self.n // 2:
            return
        floors = np.minimum(self._floors, self._floors[self._fewest - 1])
        surplus = self.x - self._exactly
        later = floors * _later(surplus) - _later(floors * surplus)
        violations = (floors - 1) * self.x - self._neighborhoods.outside @ self.x + later
        alpha = self._neighborhoods.alpha
        violations[alpha[:, None] < floors] = 0
        for u, j in _violated(violations[:, : self.n // 2]):
            t = max(j, self._fewest)
            found = _candidate(
                "outside-neighborhood", u=self.P.vertices[u], j=t, alpha=int(alpha[u])
            )
            yield found if j == t else found._replace(exchange=(j, t))

    def scolor(self) -> Iterator[CandidateCut]:
        """Grow S greedily, each time by the color that leaves the inequality most violated."""
        sizes, large = self.x.sum(axis=0), self.n % self._colors
        counts = self._colors[:, None] <= self._colors  # Color j counts in d_k if j <= k.
        S: list[int] = []
        found = []
        for _ in self._colors:
            poll()
            d = counts[S].sum(axis=0) + counts
            right = (d * self._floors + np.minimum(d, large)) @ self._exactly
            violations = sizes[S].sum() + sizes - right
            violations[S] = -np.inf
            S.append(int(violations.argmax()))
            found.append(violations[S[-1]])
        for _, size in _violated(np.array([found])):
            yield _candidate("scolor", S=frozenset(j + 1 for j in S[:size]))

    @cached_property
    def _cliques(self) -> _SetsByColor:
        return self._heavy_sets(1)

    def _heavy_sets(self, alpha: int) -> _SetsByColor:
        """Find, for each color, heavy sets of stability number at most ``alpha``."""
        native, sets = self._program.graph.native, {}
        for j, weights in enumerate(np.ascontiguousarray(self.x.T[: self.n - 1]), start=1):
            poll()
            if found := loops.heavy_sets(native, weights, alpha, _KEPT_SETS):
                sets[j] = found
        return sets

    def _violated_sets(self, sets: _SetsByColor) -> list[tuple[int, list[int]]]:
        """List the violated sets with their colors, roughly by their distance from the point."""
        found = [
            (violation / len(vertices) ** 0.5 * _REPEAT_DISCOUNT**rank, j, vertices)
            for j, heaviest in sets.items()
            for rank, (weight, vertices) in enumerate(heaviest)
            if (violation := weight - self.w[j - 1]) > MIN_VIOLATION
        ]
        return [(j, vertices) for _, j, vertices in sorted(found, reverse=True)]

    @cached_property
    def _preference(self) -> list[list[int]]:
        """For each color, the vertices in order of x, and then of their chance to take it later."""
        chances = self._allowed / np.maximum(self._allowed.sum(axis=1, keepdims=True), 1)
        return list(np.argsort(-(self.x + chances / 1000).T, kind="stable").tolist())


def _later(table: Floats) -> Floats:
    """Sum, for each color, the entries of the later colors."""
    from_here: Floats = table[:, ::-1].cumsum(axis=1)[:, ::-1]
    return from_here - table


def _violated(violations: Floats) -> Iterator[tuple[int, int]]:
    """Yield the row (from 0) and column (from 1) of each violated entry, most violated first."""
    rows, columns = np.nonzero(violations > MIN_VIOLATION)
    for i in np.argsort(-violations[rows, columns], kind="stable"):
        yield int(rows[i]), int(columns[i]) + 1
