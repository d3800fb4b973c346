"""The coloring polytopes of a graph."""

import itertools
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import cached_property, lru_cache, partial
from typing import TYPE_CHECKING, Any

import networkx as nx

from polycheck._native import loops
from polycheck.graphs.bitsets import adjacency_masks, members, stability_number
from polycheck.inequalities.linear import (
    AssignmentVariables,
    ColorVariables,
    Expression,
    PairVariables,
)
from polycheck.inequalities.variables import Coloring, Vertex
from polycheck.models.assignment import meets_hypothesis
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
from polycheck.polytope.formulas import dimension_formula
from polycheck.polytope.symmetry.assignment import AssignmentSymmetry
from polycheck.polytope.symmetry.group import Symmetry
from polycheck.polytope.variant import Colors, Variant
from polycheck.support.errors import InputError, LimitError, TimeLimitError, excerpt

if TYPE_CHECKING:  # NumPy is slow to import, and the scan does without it.
    from polycheck.polytope.engines.enumeration import Enumeration

METHODS = ("auto", "scan", "witness", "enumerate")
_REMEMBERED_SETS = 1 << 14


class Polytope(BasePolytope):
    """The convex hull of a graph's equitable colorings, in the variables ``x`` and ``w``.

    ``equitable``, ``colors`` and ``model`` choose another polytope: see :class:`Variant`. The
    representatives model has the variables ``r``. A user's model, given as a function under
    ``@model`` or as its file, has the variables that it declares, and no colors.

    Nothing is computed until it is asked for, so a large graph's polytope still serves to write
    inequalities. ``method`` is ``"auto"``, ``"scan"``, ``"witness"`` or ``"enumerate"``. All are
    exact. With ``max_partitions``, ``"auto"`` is the scan. The witness engine uses ``jobs`` cores.

    >>> P = Polytope(nx.petersen_graph())
    >>> P.dimension
    96
    >>> P.check(P.x[0, 1] + P.x[1, 1] <= P.w[1]).is_facet
    True
    """

    def __init__(
        self,
        graph: nx.Graph,
        *,
        equitable: bool = True,
        colors: Colors = None,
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
        self.x = AssignmentVariables(self.variables)
        self.w = ColorVariables(self.variables)
        self.r = PairVariables(self.variables)
        self.respects_automorphisms = self.model.respects_automorphisms
        self.scans_partitions = method != "enumerate"
        self._method = "scan" if method == "auto" and max_partitions is not None else method
        self._jobs, self._in_reach = jobs, True
        self._max_partitions = MAX_PARTITIONS if max_partitions is None else max_partitions
        # Neither function refers to the polytope, so that it is freed as soon as it is dropped.
        adjacency, vertices, cached = self.adjacency, self.vertices, lru_cache(_REMEMBERED_SETS)
        self.alpha_of_mask: Callable[[int], int] = cached(partial(stability_number, adjacency))
        self.vertex_set: Callable[[int], frozenset[Vertex]] = cached(
            lambda mask: frozenset([vertices[i] for i in members(mask)])
        )
        self.answers: dict[Hashable, Any] = {}  # What facet conditions have found out about it.
        for symbol, variables in formulation.symbols.items():
            if symbol not in ("x", "w", "r") and symbol in dir(self):
                raise InputError(f"P.{symbol} is taken; give the variables {symbol} another name")
            setattr(self, symbol, variables)

    # Writing inequalities.

    def exactly(self, k: int) -> Expression:
        """w[k] - w[k+1], which is 1 when exactly k colors are used."""
        self._require_colors("P.exactly")
        first = self.variables.w(k)
        return Expression(self.variables, {first: 1, first + 1: -1} if k < self.n else {first: 1})

    def neighbors(self, u: Vertex) -> frozenset[Vertex]:
        """N(u)."""
        return self.vertex_set(self.adjacency[self.variables.position(u)])

    def non_neighbors(self, u: Vertex) -> frozenset[Vertex]:
        """The vertices outside N[u]."""
        v = self.variables.position(u)
        return self.vertex_set((1 << self.n) - 1 ^ self.adjacency[v] ^ 1 << v)

    def alpha(self, vertices: Iterable[Vertex]) -> int:
        """The size of a largest stable set among some vertices."""
        return self.alpha_of_mask(self.vertex_mask(vertices))

    def vertex_mask(self, vertices: Iterable[Vertex]) -> int:
        """Some vertices as a bit set. ``vertex_set`` is the inverse."""
        return sum({1 << self.variables.position(v) for v in vertices})

    # The engines.

    @cached_property
    def engine(self) -> Engine:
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
        return (
            witness
            if self._method == "witness"
            else WitnessThenScan(witness, self._scan_if_in_reach)
        )

    @property
    def is_countable(self) -> bool:
        """Whether the partitions can be counted within the limits. Finding out takes a moment."""
        return self.is_exhaustive or (self._method == "auto" and bool(self._scan_if_in_reach()))

    def _scan_if_in_reach(self) -> Scan | None:
        if self._in_reach:
            try:
                return self.scan
            except TimeLimitError:
                raise
            except LimitError:
                self._in_reach = False
        return None

    @cached_property
    def scan(self) -> Scan:
        """The partition scan, which serves the assignment model."""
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

        one_each = self.scans_partitions and not self.model.permutes_colors
        limit = self._max_partitions if one_each else MAX_COLORINGS
        return Enumeration(self.variables, self.variant, partitions, limit)

    # The colorings.

    def _require_colors(self, needed_by: str) -> None:
        self.variant.coloring_model(needed_by)

    @cached_property
    def feasible_k(self) -> tuple[int, ...]:
        """The numbers of colors that this polytope's colorings have."""
        self._require_colors("the number of colors")
        return self.engine.feasible_k()

    @cached_property
    def infeasible_k(self) -> tuple[int, ...]:
        """The other numbers up to n. On the paper's polytope, this is A(G)."""
        return tuple(k for k in self.colors if k not in self.feasible_k)

    @cached_property
    def is_empty(self) -> bool:
        all_apart = self.model.has_colors and self.n in self.variant.color_counts(self.n)
        return not all_apart and self.engine.is_empty()

    @cached_property
    def chi_eq(self) -> int:
        """The graph's equitable chromatic number, whichever polytope this is."""
        self._require_colors("chi_eq")
        if self.variant.equitable and self.variant.colors is None:
            return self.feasible_k[0]
        return Polytope(self.graph, jobs=self._jobs).chi_eq

    @cached_property
    def in_hypothesis(self) -> bool:
        """Whether this is the paper's polytope, with n ≥ 5 and 2 ≤ χ_eq ≤ n - 2, as it assumes."""
        self._require_colors("the paper's hypothesis")
        return self.variant.is_default and meets_hypothesis(self.n, self.chi_eq)

    @property
    def partition_count(self) -> int:
        """The number of partitions, which is what a scan's time depends on.

        In a model without colors, each point counts as one.
        """
        if not self.model.has_colors:
            return self.coloring_count
        return sum(self._partition_counts.values())

    @property
    def coloring_count(self) -> int:
        if not self.model.has_colors:
            return super().coloring_count
        model, counts = self.variant.coloring_model("counting"), self._partition_counts.items()
        return sum(count * model.points_of_a_partition(k) for k, count in counts)

    @cached_property
    def _partition_counts(self) -> dict[int, int]:
        engine = self.engine
        return (engine if isinstance(engine, Exhaustive) else self.scan).partition_counts()

    def colorings(self) -> Iterator[Coloring]:
        """Every coloring, in the order of :meth:`points`."""
        values = self._enumeration.values if self.model.has_colors else self._points
        return map(self.variables.coloring, values)

    def points(self) -> Points:
        """Every coloring as a 0/1 row: x by vertex and then by color, followed by w; or r."""
        from polycheck.polytope.engines.enumeration import require_listable

        if not self.model.has_colors:
            return super().points()
        require_listable(len(self._enumeration.values))
        return self._enumeration.points(slice(None))

    def find(self, expression: Expression, k: int) -> Coloring | None:
        """A coloring with k colors at which a form is at least zero. None proves there is none."""
        self._require_colors("P.find")
        vector = self.sum([expression]).vector()
        values = self.engine.find(vector, k) if k in self.variant.color_counts(self.n) else None
        return None if values is None else self.variables.coloring(values)

    @property
    def dimension_formula(self) -> int | None:
        """The dimension by the known formula, if any: the paper's is n² - (|A(G)| + 2).

        No computation here relies on it.
        """
        if not self.model.has_colors:
            return None
        formula = dimension_formula(self.variant, self.adjacency, self.feasible_k)
        return formula and formula.value

    @cached_property
    def symmetry(self) -> Symmetry:
        if self.model.permutes_colors:
            return AssignmentSymmetry(
                self.variables, self._equation_rows, self.adjacency, self.feasible_k
            )
        return super().symmetry

    def __repr__(self) -> str:
        size = f"{self.n} vertices and {self.graph.number_of_edges()} edges"
        return f"{self.variant}{'' if self.variant.is_default else ','} of a graph with {size}"
