"""The paper's integer program, cut down to a range of colors, with its symmetry breaking."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, product

import numpy as np
from numpy.typing import NDArray

from polycheck.branch_and_cut.rows import ColumnForm, Cut, Floats, ProgramRow, scaled
from polycheck.families.family import FractionalPoint
from polycheck.families.paper import model
from polycheck.graphs.greedy import edge_clique_cover
from polycheck.inequalities.linear import Expression, Inequality, Relation
from polycheck.polytope.polytope import Polytope
from polycheck.solver.coloring import Coloring, numbered_by_first_use
from polycheck.solver.indexed import IndexedGraph
from polycheck.support.errors import LimitError, option
from polycheck.support.limits import poll

MAX_VERTICES = 2_000
MAX_VARIABLES = 100_000
MAX_ROWS = 250_000


@dataclass(frozen=True, eq=False)
class AssignmentProgram:
    """The integer program of the equitable colorings with ``fewest`` to ``most`` colors.

    The columns are x[v,j] by vertex and then by color, followed by w[j], for j up to ``most``. An
    ``order`` of all the vertex positions switches symmetry breaking on. ``clique_rows`` replaces
    the edge rows by the clique inequalities of an edge cover, which have the same integer points.
    """

    P: Polytope
    graph: IndexedGraph
    fewest: int
    most: int
    order: tuple[int, ...] = ()
    clique_rows: bool = False

    @property
    def width(self) -> int:
        """The number of columns."""
        return (self.P.n + 1) * self.most

    def split(self, values: NDArray) -> tuple[NDArray, NDArray]:
        """View a value for each column as a table x, by vertex position and color, and as w."""
        table = values.reshape(-1, self.most)
        return table[:-1], table[-1]

    def by_label(self, values: Floats) -> tuple[FractionalPoint, FractionalPoint]:
        """Return a point as a user's separator takes it: ``x[v, j]`` and ``w[j]``.

        All n colors are there, and so is the paper's w[n + 1] = 0.
        """
        P, (x, w) = self.P, self.split(values)
        x, w = np.pad(x, [(0, 0), (0, P.n - self.most)]), np.pad(w, (0, P.n + 1 - self.most))
        by_pair = zip(product(P.vertices, P.colors), x.ravel().tolist(), strict=True)
        return dict(by_pair), dict(enumerate(w.tolist(), start=1))

    def bounds(self) -> tuple[Floats, Floats]:
        """Bound the columns: w_j = 1 up to ``fewest``, and x_vj = 0 for v < j in the order."""
        lower, upper = np.zeros(self.width), np.ones(self.width)
        self.split(lower)[1][: self.fewest] = 1
        if self.order:
            self.split(upper)[0][list(self.order)] = np.tri(len(self.order), self.most)
        return lower, upper

    def color_count(self) -> Floats:
        """Return the costs that count the colors used, which is the sum of the w_j."""
        costs = np.zeros(self.width)
        self.split(costs)[1][:] = 1
        return costs

    def constraints(self) -> Iterator[ProgramRow]:
        """Yield the model's rows."""
        for relation in chain(self._other_rows(), self._conflict_rows()):
            yield ProgramRow(self.row(relation.excess), relation.sense == "=")

    def symmetry_row(self, v: int, j: int) -> Inequality:
        """Say that the v-th vertex of the order has color j only if an earlier one has j - 1."""
        P = self.P
        *earlier, vertex = (P.vertices[i] for i in self.order[j - 2 : v])
        return P.x[vertex, j] <= P.x.sum(earlier, j - 1)

    def _conflict_rows(self) -> Iterator[Relation]:
        P, colors = self.P, range(1, self.most + 1)
        if self.clique_rows:
            for Q in map(P.vertex_set, self._cover):
                yield from (P.x.sum(Q, j) <= P.w[j] for j in colors)
        else:
            for u, v in P.graph.edges:
                yield from (model.edge.inequality(P, u, v, j) for j in colors)

    def _other_rows(self) -> Iterator[Relation]:
        P, colors = self.P, range(1, self.most + 1)
        for v in P.vertices:
            yield model.assignment_row(P, v)
            if not P.graph[v]:
                yield from (model.isolated.inequality(P, v, j) for j in colors)
        yield from (model.order.inequality(P, j) for j in colors[:-1])
        for j in colors[: P.n - 1]:
            yield model.equity_lower_row(P, j)
            yield model.equity_upper_row(P, j)

    def row(self, form: Expression) -> ColumnForm:
        """Write a form in the columns, with the variables of colors past ``most`` set to zero."""
        n, count, most = self.P.n, self.P.variables.count, self.most
        kept = {
            index // n * most + index % n: float(coefficient)
            for index, coefficient in form.terms.items()
            if coefficient and index % n < most and index < count
        }
        return ColumnForm(list(kept), list(kept.values()), float(form.terms.get(count, 0)))

    def scaled_row(self, inequality: Inequality) -> ColumnForm:
        """Write an inequality as a row, scaled so that its coefficients suit floating point."""
        return self.row(scaled(inequality).excess)

    def cut(self, family: str, inequality: Inequality) -> Cut:
        """Pair an inequality with its row and the name of its family."""
        return Cut(family, inequality, self.row(inequality.excess))

    def point(self, colors: Sequence[int]) -> Floats:
        """Return the columns' values at a coloring, given as a color from 1 for each position."""
        values = np.zeros(self.width)
        x, w = self.split(values)
        x[range(self.P.n), np.array(colors) - 1] = w[: max(colors)] = 1
        return values

    def coloring(self, values: Floats) -> Coloring:
        """Read the coloring from an integer point."""
        return self.P.variables.coloring(self.split(values)[0].argmax(axis=1) + 1)

    def in_order_of_first_use(self, colors: Sequence[int]) -> list[int]:
        """Rename the colors of a coloring so that it meets the symmetry inequalities."""
        renamed = numbered_by_first_use(colors[v] for v in self.order)
        return [color for _, color in sorted(zip(self.order, renamed, strict=True))]

    def require_rows_fit(self) -> None:
        """Refuse a model with too many rows, before any is made."""
        groups = len(self._cover) if self.clique_rows else self.P.graph.number_of_edges()
        require_within(groups * self.most, MAX_ROWS, "rows")

    @cached_property
    def _cover(self) -> list[int]:
        cover: list[int] = []
        for Q in edge_clique_cover(self.graph.masks):
            poll()
            cover.append(Q)
            require_within(len(cover) * self.most, MAX_ROWS, "rows")
        return cover


def require_columns_fit(n: int, colors: int) -> None:
    """Refuse a model with too many variables."""
    require_within(n, MAX_VERTICES, "vertices")
    require_within(n * colors, MAX_VARIABLES, "variables")


def require_within(count: int, limit: int, things: str) -> None:
    """Refuse a model whose count of ``things``, such as rows, is over the limit."""
    if count > limit:
        raise LimitError(
            f"the integer program has over {limit:,} {things}, too many to build; "
            f"the default solver, {option('--method auto')}, needs none"
        )


def clique_first(graph: IndexedGraph, first: Sequence[int]) -> tuple[int, ...]:
    """Order the vertices: a clique, and then each time the one with the most earlier neighbors.

    In this order x_vj = 0 for v < j fixes the clique's colors.
    """
    score = graph.matrix.sum(axis=1) / graph.n  # The degree breaks ties.
    order: list[int] = []
    for rank in range(graph.n):
        order.append(v := first[rank] if rank < len(first) else int(score.argmax()))
        score += graph.matrix[v]
        score[v] = -np.inf
    return tuple(order)
