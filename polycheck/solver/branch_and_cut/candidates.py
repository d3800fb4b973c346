"""Looking for violated inequalities, family by family.

The arithmetic here only picks parameters. Each inequality comes from its function in
``families``, and is evaluated again before use, so a slip here can lose a cut but not falsify one.
"""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from polycheck.families import (
    block,
    clique,
    clique_neighborhood,
    outside_neighborhood,
    scolor,
    subneighborhood,
    two_rank,
)
from polycheck.families.conditions import ceil_div
from polycheck.graphs.bitsets import members
from polycheck.polytope.linear import Expression, Inequality
from polycheck.polytope.polytope import Polytope
from polycheck.solver.bounds import _stability_below
from polycheck.solver.branch_and_cut.formulation import Floats, Formulation, symmetry_row
from polycheck.solver.branch_and_cut.greedy import grow_clique, grow_two_rank
from polycheck.support.limits import poll

MIN_VIOLATION = 0.02
_ZERO = 1e-6
_STARTS = 12  # Greedy searches for each color.


class Candidate(NamedTuple):
    """An inequality that seems violated, and is not yet built."""

    merit: float
    family: str
    build: Callable[..., Inequality]
    arguments: tuple


class Neighborhoods:
    """What the separators know about the graph, whatever the point."""

    def __init__(self, formulation: Formulation) -> None:
        self._formulation = formulation

    @cached_property
    def adjacent(self) -> Floats:
        """Row u marks N(u)."""
        return self._formulation.graph.matrix.astype(float)

    @cached_property
    def apart(self) -> Floats:
        """Row u marks the vertices outside N[u]."""
        return 1 - self.adjacent - np.eye(len(self.adjacent))

    @cached_property
    def alpha(self) -> Floats:
        """For each u, an upper bound on the number of neighbors of u that share a color.

        That is α(N(u)) where a short search proves it smaller than ⌈n/fewest⌉, the size of the
        largest class. The size of a stable set that was merely found would not do.
        """
        graph = self._formulation.graph
        largest = ceil_div(graph.n, self._formulation.fewest)
        bounds = []
        for mask in graph.masks:
            poll()
            alpha = _stability_below(graph, mask, largest)
            bounds.append(min(largest, mask.bit_count()) if alpha is None else alpha)
        return np.array(bounds, dtype=float)


class Candidates:
    """The searches at one point. In arrays, color j has index j - 1."""

    def __init__(
        self, formulation: Formulation, graph: Neighborhoods, values: Floats, fewest: int
    ) -> None:
        self.formulation, self.graph, self.P = formulation, graph, formulation.P
        self.n, self.fewest, self.most = self.P.n, fewest, formulation.most
        self.values = values
        self.x, self.w = formulation.split(values)
        self.exactly = self.w - np.append(self.w[1:], 0)
        self.colors = np.arange(1, self.most + 1)
        self.ceilings, self.floors = -(-self.n // self.colors), self.n // self.colors

    @cached_property
    def _supports(self) -> dict[int, list[int]]:
        """For each color below n with a fractional x, the vertices that have some, most first."""
        supports = {}
        for j, column in enumerate(self.x.T[: self.n - 1], start=1):
            if ((column > _ZERO) & (column < 1 - _ZERO)).any():
                order = np.argsort(-column, kind="stable")[: (column > _ZERO).sum()]
                supports[j] = order.tolist()
        return supports

    @cached_property
    def _cliques(self) -> dict[int, list[int]]:
        """For each color, heavy maximal cliques, violated or not."""
        masks = self.P.adjacency
        return {
            j: list(
                dict.fromkeys(grow_clique(masks, 1 << v, masks[v], order) for v in order[:_STARTS])
            )
            for j, order in self._supports.items()
        }

    def clique(self) -> Iterator[Candidate]:
        for j, cliques in self._cliques.items():
            weights = self.x[:, j - 1].tolist()
            for Q in cliques:
                violation = sum(weights[v] for v in members(Q)) - self.w[j - 1]
                if violation > MIN_VIOLATION:
                    yield Candidate(
                        violation, "clique", clique.inequality, (self.P.vertex_set(Q), j)
                    )

    def two_rank(self) -> Iterator[Candidate]:
        """S grows from nothing, or among the neighbors of a vertex that is to be in Q."""
        masks, everyone = self.P.adjacency, range(self.n)
        for j, order in self._supports.items():
            poll()
            weights = self.x[:, j - 1].tolist()
            for allowed in [(1 << self.n) - 1, *(masks[q] | 1 << q for q in order[:_STARTS])]:
                S = grow_two_rank(masks, allowed, order)
                Q = sum(1 << q for q in members(S) if S & ~masks[q] == 1 << q)
                violation = sum(weights[v] for v in (*members(S), *members(Q))) - 2 * self.w[j - 1]
                if violation > MIN_VIOLATION and S != Q:
                    common = allowed
                    for q in members(Q):
                        common &= masks[q] | 1 << q
                    S = grow_two_rank(masks, common, (*members(S), *everyone))
                    yield self._strongest_two_rank(violation / 2, self.P.vertex_set(S), j)

    def _strongest_two_rank(self, violation: float, S: frozenset, j: int) -> Candidate:
        size = len(two_rank.universal(self.P, S))
        if size == 0 and j <= self.n - 2:
            return Candidate(violation, "2rank-empty", two_rank.inequality_empty, (S, j))
        if size == 1:
            return Candidate(violation, "2rank-single", two_rank.inequality_single, (S, j))
        return Candidate(violation, "2rank", two_rank.inequality, (S, j))

    def clique_neighborhood(self) -> Iterator[Candidate]:
        """For each u and j, Q is the heaviest part outside N[u] of a clique found for j."""
        P, x, alpha = self.P, self.x, self.graph.alpha
        for j, cliques in self._cliques.items():
            poll()
            incidence = np.zeros((self.n, len(cliques)))
            for i, Q in enumerate(cliques):
                incidence[list(members(Q)), i] = 1
            outside = self.graph.apart @ (incidence * x[:, j - 1, None])
            counted = self.graph.adjacent @ x[:, j - 1] + outside.max(axis=1)
            for k in self._steps(j):
                size = self.ceilings[k - 1]
                left = (size - 1) * x[:, j - 1] + counted + x[:, k:] @ (size - self.ceilings[k:])
                earlier = np.minimum(self.ceilings[j - 1 : k - 1], alpha[:, None] + 1)
                right = earlier @ self.exactly[j - 1 : k - 1] + size * self.w[k - 1]
                violations = (left - right) * (alpha >= size - 1) * self.graph.apart.any(axis=1)
                for u in np.flatnonzero(violations > MIN_VIOLATION).tolist():
                    apart = (1 << self.n) - 1 & ~P.adjacency[u] & ~(1 << u)
                    seed = members(cliques[outside[u].argmax()])
                    Q = P.vertex_set(
                        grow_clique(P.adjacency, 0, apart, (*seed, *self._supports[j]))
                    )
                    arguments = (P.vertices[u], j, k, Q, int(alpha[u]))
                    yield Candidate(
                        violations[u],
                        "clique-neighborhood",
                        clique_neighborhood.inequality,
                        arguments,
                    )

    def _steps(self, j: int) -> list[int]:
        """The least k for each value of ⌈n/k⌉. The others give the same inequalities."""
        first, last = max(j, self.fewest), min(self.most, self.n - 2)
        return [
            k
            for k in range(first, last + 1)
            if k == first or self.ceilings[k - 1] < self.ceilings[k - 2]
        ]

    def block(self) -> Iterator[Candidate]:
        violations = self.x + _later(self.x) - self.w
        for violation, v, j in _violated(violations[:, : self.n - 2]):
            yield Candidate(violation, "block", block.inequality, (self.P.vertices[v], j))

    def subneighborhood(self) -> Iterator[Candidate]:
        """With S = N(u)."""
        P, x = self.P, self.x
        alpha = np.minimum(self.graph.alpha, self.ceilings[self.fewest - 1])
        gamma = np.minimum(self.ceilings, alpha[:, None])
        violations = gamma * (x + _later(x) - self.w) + self.graph.adjacent @ x - _later(gamma * x)
        violations[alpha < 2] = 0
        for violation, u, j in _violated(violations[:, : self.n - 1]):
            arguments = (P.vertices[u], j, P.vertex_set(P.adjacency[u]), int(alpha[u]))
            yield Candidate(violation, "subneighborhood", subneighborhood.inequality, arguments)

    def outside_neighborhood(self) -> Iterator[Candidate]:
        """A color below ``fewest`` takes the stronger inequality of color ``fewest``."""
        if self.fewest > self.n // 2:
            return
        floors = np.minimum(self.floors, self.floors[self.fewest - 1])
        surplus = self.x - self.exactly
        later = floors * _later(surplus) - _later(floors * surplus)
        violations = (floors - 1) * self.x - self.graph.apart @ self.x + later
        for violation, u, j in _violated(violations[:, : self.n // 2]):
            arguments = (self.P.vertices[u], j, max(j, self.fewest))
            yield Candidate(violation, "outside-neighborhood", _outside_neighborhood, arguments)

    def scolor(self) -> Iterator[Candidate]:
        """S gains, each time, the color that leaves its inequality the most violated."""
        sizes, large = self.x.sum(axis=0), self.n % self.colors
        counts = np.triu(np.ones((self.most, self.most)))  # Color j counts in d_k if j <= k.
        S: list[int] = []
        for _ in self.colors:
            d = counts[S].sum(axis=0) + counts
            right = (d * self.floors + np.minimum(d, large)) @ self.exactly
            violations = sizes[S].sum() + sizes - right
            violations[S] = -np.inf
            S.append(int(violations.argmax()))
            if violations[S[-1]] > MIN_VIOLATION:
                colors = frozenset(j + 1 for j in S)
                yield Candidate(violations[S[-1]], "scolor", scolor.inequality, (colors,))

    def symmetry(self) -> Iterator[Candidate]:
        order = self.formulation.order
        assert order is not None
        x = self.x[list(order)]
        violations = np.tril(x[1:, 1:] - np.tril(x).cumsum(axis=0)[:-1, :-1])
        for violation, v, j in _violated(violations):
            yield Candidate(violation, "symmetry", symmetry_row, (order, v + 2, j + 1))


def _later(table: Floats) -> Floats:
    """For each color, the sum of the entries of the later colors."""
    return table.sum(axis=1, keepdims=True) - table.cumsum(axis=1)


def _violated(violations: Floats) -> Iterator[tuple[float, int, int]]:
    """The violation, the position and the color of each violated entry."""
    for v, index in np.argwhere(violations > MIN_VIOLATION).tolist():
        yield violations[v, index], v, index + 1


def _outside_neighborhood(P: Polytope, u: object, j: int, t: int) -> Inequality:
    """The inequality of color t, with the classes j and t exchanged.

    The exchange maps the colorings with at least t colors onto themselves, so it keeps validity.
    """
    inequality = outside_neighborhood.inequality(P, u, t)
    shift = {j - 1: t - j, t - 1: j - t}
    terms = {i + shift.get(i % P.n, 0): c for i, c in inequality.lhs.terms.items()}
    return Expression(P.variables, terms) <= inequality.rhs
