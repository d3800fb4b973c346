"""The polytope of a graph, and the choice of the engine that answers for it."""

import itertools
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import cached_property, lru_cache, partial
from typing import TYPE_CHECKING, Any

import networkx as nx

from polycheck._native import loops
from polycheck.graphs.bitsets import adjacency_masks, members, stability_number
from polycheck.inequalities.accessors import RAccessor, WAccessor, XAccessor
from polycheck.inequalities.linear import Expression
from polycheck.inequalities.variables import Coloring, Vertex
from polycheck.models.assignment import meets_hypothesis
from polycheck.models.coloring import ColoringModel, DimensionFormula
from polycheck.models.loading import ModelSource
from polycheck.models.model import Points
from polycheck.polytope.base import BasePolytope
from polycheck.polytope.engines.exhaustive import Exhaustive
from polycheck.polytope.engines.partitions import (
    MAX_PARTITIONS,
    defined_partitions,
    few_partitions,
    stored_partitions,
)
from polycheck.polytope.engines.protocol import Engine
from polycheck.polytope.engines.scan import Scan
from polycheck.polytope.engines.witness_then_scan import WitnessThenScan
from polycheck.polytope.symmetry.assignment import AssignmentSymmetry
from polycheck.polytope.symmetry.group import Symmetry
from polycheck.polytope.variant import ColorCounts, Variant
from polycheck.support.errors import InputError, LimitError, TimeLimitError, excerpt

if TYPE_CHECKING:  # NumPy is slow to import, and the scan does without it.
    from polycheck.polytope.engines.enumeration import Enumeration

METHODS = ("auto", "scan", "witness", "enumerate")
_CACHED_SETS = 1 << 14


class Polytope(BasePolytope):
    """The convex hull of the equitable colorings of a networkx graph.

    Write inequalities in its variables: ``P.x[v, j]`` is 1 if vertex v has color j, and ``P.w[j]``
    is 1 if color j is used. The vertices keep their labels, and the colors are 1 to n. Then ask
    :meth:`check` whether an inequality is valid, and whether it defines a facet.

    >>> P = Polytope(nx.petersen_graph())
    >>> P.dimension
    96
    >>> P.check(P.x[0, 1] + P.x[1, 1] <= P.w[1])
    x[0,1] + x[1,1] <= w[1]
    Valid, and a facet: dimension 95 in a polytope of dimension 96.

    Every answer is exact. Nothing is computed until you ask for it, so the polytope of a large
    graph still serves to write inequalities.

    Three arguments choose another polytope of the graph:

    - ``equitable=False`` takes all colorings, whether equitable or not.
    - ``colors`` takes only those with this number of colors, or with a number in this range.
    - ``model`` chooses the formulation. It is ``"assignment"``, ``"ordered"``,
      ``"representatives"``, a function under ``@model``, or the path of a file with such a
      function. The representatives model has the variables ``P.r[u, v]``. Your own model has the
      variables that it declares, and no colors.

    The other arguments affect only how the answers are found:

    - ``method`` is ``"scan"`` to go through all partitions into color classes, ``"enumerate"`` to
      list every coloring, or ``"witness"`` to search for a few colorings and prove that they
      suffice, which works on up to 200 vertices. The default, ``"auto"``, chooses for you.
    - ``max_partitions`` limits the number of partitions, or of the points of your own model. If it
      is given, ``"auto"`` never uses the witness engine.
    - ``jobs`` is the number of cores for the witness engine, by default all.
    """

    def __init__(
        self,
        graph: nx.Graph,
        *,
        equitable: bool = True,
        colors: ColorCounts = None,
        model: ModelSource = "assignment",
        method: str = "auto",
        max_partitions: int | None = None,
        jobs: int | None = None,
    ) -> None:
        if method not in METHODS:
            raise InputError(f"unknown method {excerpt(method)}; use one of {', '.join(METHODS)}")
        variant = Variant(equitable, colors, model)
        if method not in variant.model.methods:
            raise InputError(f"the method {method} serves the assignment model only; leave it out")
        self.adjacency = adjacency_masks(graph)
        if not self.adjacency:
            raise InputError("the graph has no vertices, so the polytope has no variables")
        self.graph: nx.Graph = nx.freeze(nx.Graph(graph))
        formulation = variant.model.formulate(self.graph)
        super().__init__(variant, formulation, max_partitions)
        self.vertices = self.variables.vertices
        self.n = self.variables.n
        self.colors = range(1, self.n + 1)
        self.x = XAccessor(self.variables)
        self.w = WAccessor(self.variables)
        self.r = RAccessor(self.variables)
        self.respects_automorphisms = self.model.respects_automorphisms
        self.scans_partitions = method != "enumerate"
        self._method = "scan" if method == "auto" and max_partitions is not None else method
        self._jobs = jobs
        self._scan_may_fit = True  # It turns false once the partitions have proved too many.
        self._max_partitions = MAX_PARTITIONS if max_partitions is None else self.max_points
        # Neither function refers to the polytope, so that it is freed as soon as it is dropped.
        adjacency, vertices, cached = self.adjacency, self.vertices, lru_cache(_CACHED_SETS)
        self.alpha_of_mask: Callable[[int], int] = cached(partial(stability_number, adjacency))
        self.vertex_set: Callable[[int], frozenset[Vertex]] = cached(
            lambda mask: frozenset([vertices[i] for i in members(mask)])
        )
        self.answers: dict[Hashable, Any] = {}  # Facet conditions cache their results here.
        for symbol, variables in formulation.symbols.items():
            if symbol not in ("x", "w", "r") and symbol in dir(self):
                raise InputError(f"P.{symbol} is taken; give the variables {symbol} another name")
            setattr(self, symbol, variables)

    # Writing inequalities.

    def exactly(self, k: int) -> Expression:
        """Return the expression w[k] - w[k+1], which is 1 when exactly k colors are used."""
        self._require_colors("P.exactly")
        first = self.variables.w(k)
        return Expression(self.variables, {first: 1, first + 1: -1} if k < self.n else {first: 1})

    def neighbors(self, u: Vertex) -> frozenset[Vertex]:
        """Return N(u), the set of the vertices that are adjacent to u."""
        return self.vertex_set(self.adjacency[self.variables.position(u)])

    def non_neighbors(self, u: Vertex) -> frozenset[Vertex]:
        """Return the set of the vertices other than u that are not adjacent to u."""
        v = self.variables.position(u)
        everyone = (1 << self.n) - 1
        return self.vertex_set(everyone & ~self.adjacency[v] & ~(1 << v))

    def alpha(self, vertices: Iterable[Vertex]) -> int:
        """Return the size of a largest stable set among some vertices."""
        return self.alpha_of_mask(self.vertex_mask(vertices))

    def vertex_mask(self, vertices: Iterable[Vertex]) -> int:
        """Return the bit set of some vertices' positions. ``vertex_set`` converts it back."""
        return sum({1 << self.variables.position(v) for v in vertices})

    # The engines.

    @cached_property
    def engine(self) -> Engine:
        """The exact method that answers the questions about this polytope."""
        if not self.model.has_colors:
            return super().engine
        if self._method == "enumerate" or "scan" not in self.model.methods:
            return self._enumeration
        if self._method == "scan":
            return self.scan
        if self._method == "auto" and (few := few_partitions(self.adjacency, self.variant)):
            self._partitions = few
            return self.scan
        from polycheck.polytope.engines.witness.engine import WitnessEngine

        witness = WitnessEngine(self.graph, self.variant, self._jobs)
        if self._method == "witness":
            return witness
        return WitnessThenScan(witness, self._scan_within_limits)

    @property
    def is_countable(self) -> bool:
        """Whether the partitions can be counted within the limits. Finding out may list them."""
        return self.is_exhaustive or (self._method == "auto" and bool(self._scan_within_limits()))

    def _scan_within_limits(self) -> Scan | None:
        """Return the scan, or None if the graph has too many vertices or partitions for it."""
        if self._scan_may_fit:
            try:
                return self.scan
            except TimeLimitError:
                raise
            except LimitError:
                self._scan_may_fit = False
        return None

    @cached_property
    def scan(self) -> Scan:
        """The engine that scans the partitions. Only the assignment model has one."""
        if "scan" not in self.model.methods:
            raise InputError(f"the partition scan does not serve {self.variant}")
        return Scan(self.variables, self._partitions)

    @cached_property
    def _partitions(self) -> loops.Partitions:
        return stored_partitions(self.adjacency, self.variant, self._max_partitions)

    @cached_property
    def _enumeration(self) -> "Enumeration":
        from polycheck.polytope.engines.enumeration import MAX_COLORINGS, Enumeration

        def partitions(k: int, enough: int) -> bytes:
            if self.scans_partitions:
                return self._partitions.listed(k)
            found = defined_partitions(self.adjacency, self.variant.equitable, k)
            return b"".join(itertools.islice(found, enough))

        points_are_partitions = self.scans_partitions and not self.model.permutes_colors
        limit = self._max_partitions if points_are_partitions else MAX_COLORINGS
        return Enumeration(self.variables, self.variant, partitions, limit)

    # The colorings.

    def _require_colors(self, needed_by: str) -> None:
        self.variant.coloring_model(needed_by)

    @cached_property
    def feasible_k(self) -> tuple[int, ...]:
        """The numbers of colors that this polytope's colorings have, in rising order."""
        self._require_colors("the number of colors")
        return self.engine.feasible_k()

    @cached_property
    def infeasible_k(self) -> tuple[int, ...]:
        """The numbers of colors up to n that none of this polytope's colorings has.

        On the default polytope, this is the paper's A(G).
        """
        return tuple(k for k in self.colors if k not in self.feasible_k)

    @cached_property
    def is_empty(self) -> bool:
        """Whether the polytope has no point."""
        if self.model.has_colors and self.n in self.variant.color_counts(self.n):
            return False  # Each vertex can have a color of its own.
        return self.engine.is_empty()

    @cached_property
    def chi_eq(self) -> int:
        """The graph's equitable chromatic number, whichever polytope this is."""
        self._require_colors("chi_eq")
        if self.variant.equitable and self.variant.colors is None:
            return self.feasible_k[0]
        return Polytope(self.graph, jobs=self._jobs).chi_eq

    @cached_property
    def in_hypothesis(self) -> bool:
        """Whether the paper's assumptions hold.

        They are that this is the default polytope, that n ≥ 5, and that 2 ≤ χ_eq ≤ n - 2.
        """
        self._require_colors("the paper's hypothesis")
        return self.variant.is_default and meets_hypothesis(self.n, self.chi_eq)

    @property
    def partition_count(self) -> int:
        """The number of partitions into color classes, on which the time of a scan depends.

        In a model without colors, this is the number of points.
        """
        if not self.model.has_colors:
            return self.coloring_count
        return sum(self._partition_counts.values())

    @property
    def coloring_count(self) -> int:
        """The number of colorings, each of which is a vertex of the polytope."""
        if not self.model.has_colors:
            return super().coloring_count
        model, counts = self.variant.coloring_model("counting"), self._partition_counts.items()
        return sum(count * model.points_of_a_partition(k) for k, count in counts)

    @cached_property
    def _partition_counts(self) -> dict[int, int]:
        engine = self.engine
        return (engine if isinstance(engine, Exhaustive) else self.scan).partition_counts()

    def colorings(self) -> Iterator[Coloring]:
        """Yield each coloring as a dict from vertices to colors, in the order of :meth:`points`."""
        values = self._enumeration.values if self.model.has_colors else self._points
        return map(self.variables.coloring, values)

    def points(self) -> Points:
        """Return an array with a 0/1 row for each coloring, and a column for each variable.

        A row has x by vertex and then by color, followed by w. In the representatives model it has
        r, by u and then by v.
        """
        from polycheck.polytope.engines.enumeration import require_listable

        if not self.model.has_colors:
            return super().points()
        require_listable(len(self._enumeration.values))
        return self._enumeration.points(slice(None))

    def find(self, expression: Expression, k: int) -> Coloring | None:
        """Return a coloring with exactly k colors at which an expression is at least zero.

        The result None is a proof that there is no such coloring.
        """
        self._require_colors("P.find")
        vector = self.sum([expression]).vector()
        values = self.engine.find(vector, k) if k in self.variant.color_counts(self.n) else None
        return None if values is None else self.variables.coloring(values)

    @property
    def dimension_formula(self) -> int | None:
        """The dimension by the known formula, or None if this polytope has no formula.

        The paper's formula is n² - (|A(G)| + 2). No computation relies on it.
        """
        formula = self.known_formula
        return formula and formula.value

    @property
    def known_formula(self) -> DimensionFormula | None:
        """The formula behind :attr:`dimension_formula`, with its text and its hypothesis."""
        if self.variant.colors or not isinstance(self.model, ColoringModel):
            return None
        return self.model.dimension_formula(self.variant.equitable, self.adjacency, self.feasible_k)

    @cached_property
    def symmetry(self) -> Symmetry:
        """A group of permutations of the variables that map the polytope to itself."""
        if self.model.permutes_colors:
            return AssignmentSymmetry(
                self.variables, self._equation_rows, self.adjacency, self.feasible_k
            )
        return super().symmetry

    def __repr__(self) -> str:
        size = f"{self.n} vertices and {self.graph.number_of_edges()} edges"
        return f"{self.variant}{'' if self.variant.is_default else ','} of a graph with {size}"
