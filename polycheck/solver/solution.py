"""What a solver returns, and the check that every coloring passes first."""

import textwrap
from collections import Counter
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal

import networkx as nx

from polycheck.support.document import Math, Paragraph, Part, Presentable, Table
from polycheck.support.screen import WIDTH

Coloring = dict[Hashable, int]


@dataclass(frozen=True, repr=False)
class Solution(Presentable):
    """Bounds on χ_eq, and an equitable coloring with ``upper_bound`` colors, named from 1.

    When only one number of colors was asked about, ``k`` is that number and the status is
    ``feasible`` (the coloring has exactly k colors), ``infeasible`` or ``limit``. Without a
    coloring, ``upper_bound`` is a bound known beforehand, such as n. ``notes`` say what else a
    reader must know, such as why no model was built. Branch-and-cut also reports ``lps``, the
    number of linear programs that it solved, and the ``seconds`` of processor time that it took.

    >>> Solution("limit", lower_bound=2, upper_bound=3, coloring={"a": 1, "b": 2, "c": 3})
    2 ≤ χ_eq ≤ 3 (stopped at a limit)
    """

    status: Literal["optimal", "limit", "feasible", "infeasible"]
    lower_bound: int
    upper_bound: int
    coloring: Coloring | None
    nodes: int = 0
    cuts: Mapping[str, int] = field(default_factory=dict)
    root_bound: float | None = None
    interrupted: bool = False
    k: int | None = None
    notes: tuple[str, ...] = ()
    lps: int | None = None
    seconds: float | None = field(default=None, compare=False)

    @property
    def chi_eq(self) -> int | None:
        """The equitable chromatic number, if it was proved."""
        return self.upper_bound if self.status == "optimal" else None

    @property
    def classes(self) -> list[list[Hashable]]:
        """The vertices of color 1, of color 2, and so on."""
        coloring = self.coloring or {}
        classes: list[list[Hashable]] = [[] for _ in range(color_count(coloring))]
        for vertex, color in coloring.items():
            classes[color - 1].append(vertex)
        return classes

    def __repr__(self) -> str:
        return "\n".join([self._headline(), *(textwrap.fill(note, WIDTH) for note in self.notes)])

    def document(self) -> Iterator[Part]:
        claim, bracket, why = self._headline().partition(" (")
        formula = Math(claim.replace("χ_eq", r"\chi_{eq}").replace("≤", r"\le"))
        yield Paragraph(formula if "χ" in claim else claim.capitalize(), bracket, why, ".")
        rows = [
            (color, len(members), ", ".join(map(str, members)))
            for color, members in enumerate(self.classes, start=1)
        ]
        if rows:
            yield Table(("color", "size", "vertices"), rows, left=(2,))
        yield from self.notes

    def _headline(self) -> str:
        why = "interrupted" if self.interrupted else "stopped at a limit"
        if self.status == "optimal":
            return f"χ_eq = {self.chi_eq}"
        if self.k is None:
            return f"{self.lower_bound} ≤ χ_eq ≤ {self.upper_bound} ({why})"
        return {
            "feasible": f"an equitable {self.k}-coloring exists",
            "infeasible": f"no equitable {self.k}-coloring exists",
            "limit": f"undecided whether an equitable {self.k}-coloring exists ({why})",
        }[self.status]


def color_count(coloring: Mapping[Hashable, int]) -> int:
    """The k of a coloring with colors 1..k."""
    return max(coloring.values(), default=0)


def coloring_fault(graph: nx.Graph, coloring: Mapping[Hashable, int]) -> str | None:
    """Why this is no equitable coloring with colors 1..k, or ``None`` if it is one.

    >>> coloring_fault(nx.star_graph(3), {0: 1, 1: 2, 2: 2, 3: 2})
    'the classes have from 1 to 3 vertices'
    """
    if coloring.keys() != set(graph):
        return "the colored vertices are not those of the graph"
    sizes = Counter(coloring.values())
    if sizes.keys() != set(range(1, len(sizes) + 1)):
        return f"the colors are not 1..{len(sizes)}"
    for u, neighbors in graph.adjacency():
        if coloring[u] in map(coloring.__getitem__, neighbors):
            return f"vertex {u!r} has a neighbor of its own color"
    smallest, largest = min(sizes.values(), default=0), max(sizes.values(), default=0)
    if largest > smallest + 1:
        return f"the classes have from {smallest} to {largest} vertices"
    return None


def verify_coloring(graph: nx.Graph, coloring: Mapping[Hashable, int], k: int) -> None:
    """Raise ``AssertionError`` unless this is an equitable coloring with exactly k colors."""
    fault = coloring_fault(graph, coloring)
    if fault is None and color_count(coloring) != k:
        fault = f"it has {color_count(coloring)} colors, not {k}"
    if fault is not None:
        raise AssertionError(f"a bug in polycheck gave a wrong coloring: {fault}")
