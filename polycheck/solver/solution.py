"""The result of a solver, as the user reads it."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from polycheck.solver.coloring import Coloring, color_count
from polycheck.support.document import ByMedium, Math, Paragraph, Part, Presentable, Prose, Table

Status: TypeAlias = Literal["optimal", "limit", "feasible", "infeasible"]


@dataclass(frozen=True, repr=False)
class Solution(Presentable):
    """Bounds on χ_eq, and an equitable coloring with the colors 1 to ``upper_bound``.

    The status is ``optimal`` if the bounds meet, and ``limit`` if the work stopped before. If only
    one number of colors was asked about, ``k`` is that number, and the status is ``feasible`` (the
    coloring has exactly k colors), ``infeasible`` or ``limit``. Without a coloring, ``upper_bound``
    is a bound that was known beforehand, such as n.

    ``nodes`` counts the nodes of the search trees, and ``interrupted`` tells whether Ctrl-C stopped
    the work. ``notes`` say what else a reader must know, such as why no model was built.
    Branch-and-cut also reports the number of ``cuts`` by family, the ``root_bound`` that its first
    node proved, the number ``lps`` of linear programs that it solved, and the ``seconds`` of
    processor time that it took.

    >>> Solution("limit", lower_bound=2, upper_bound=3, coloring={"a": 1, "b": 2, "c": 3})
    2 ≤ χ_eq ≤ 3 (stopped at a limit)
    """

    status: Status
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
        """The equitable chromatic number, or None if it was not proved."""
        return self.upper_bound if self.status == "optimal" else None

    @property
    def classes(self) -> list[list[Hashable]]:
        """The vertices of color 1, of color 2, and so on."""
        coloring = self.coloring or {}
        classes: list[list[Hashable]] = [[] for _ in range(color_count(coloring))]
        for vertex, color in coloring.items():
            classes[color - 1].append(vertex)
        return classes

    def document(self) -> Iterator[Part]:
        why = " (interrupted)" if self.interrupted else " (stopped at a limit)"
        yield Paragraph(self._claim(), why if self.status == "limit" else "", ByMedium(paper=["."]))
        rows = [
            (color, len(members), ", ".join(map(str, members)))
            for color, members in enumerate(self.classes, start=1)
        ]
        if rows:
            yield ByMedium(paper=[Table(("color", "size", "vertices"), rows, left=(2,))])
        yield from map(Prose, self.notes)

    def _claim(self) -> Math | ByMedium:
        lower, upper = self.lower_bound, self.upper_bound
        if self.status == "optimal":
            return Math(rf"\chi_{{eq}} = {upper}", f"χ_eq = {upper}")
        if self.k is None:
            return Math(rf"{lower} \le \chi_{{eq}} \le {upper}", f"{lower} ≤ χ_eq ≤ {upper}")
        words = {
            "feasible": f"an equitable {self.k}-coloring exists",
            "infeasible": f"no equitable {self.k}-coloring exists",
            "limit": f"undecided whether an equitable {self.k}-coloring exists",
        }[self.status]
        return ByMedium(screen=[words], paper=[words.capitalize()])
