"""A picture of an inequality: its coefficients in a grid, beside the graph."""

import math
import textwrap
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable
from decimal import Decimal
from itertools import groupby
from pathlib import Path
from typing import Any

from polycheck.inequalities.linear import Inequality
from polycheck.inequalities.notation import Number, number_text
from polycheck.inequalities.variables import Coloring, RepresentativeVariables
from polycheck.polytope.graph_drawing import SHAPES, Mark, draw_graph
from polycheck.polytope.polytope import Polytope
from polycheck.polytope.variant import heading
from polycheck.solver.drawing import class_color
from polycheck.support.errors import LimitError
from polycheck.support.extras import import_extra
from polycheck.support.pictures import picture, short_label

MAX_VERTICES = 150

_ALWAYS_WHOLE = 12  # In a larger grid, a long run of empty rows or columns shrinks to dots.
_LONG_RUN = 5
_FORMULA_LINES = 4  # A longer inequality is left out of the title.
_LONGEST_NUMBER = 7  # A number with more characters is rounded.
_POSITIVE, _NEGATIVE = (0.13, 0.47, 0.78), (0.93, 0.42, 0.13)
_PAINT = 0.55  # The paint behind a label has this strength, where 0 is white.
_SENSES = {"<=": "≤", ">=": "≥"}

Cell = tuple[int, int]


class Grid:
    """An inequality's coefficients as a table, with all its variables moved to the left side.

    x[v,j] has the row of v and the column of j, and the w[j] have a last row. In the
    representatives model, r[u,v] has the row of u and the column of v. ``entries`` maps cells to
    their coefficients, and ``ones`` are the cells whose variables are 1 at the coloring. ``rows``
    and ``columns`` list those that are shown, with None for a run of empty ones.
    """

    def __init__(self, inequality: Inequality, coloring: Coloring | None) -> None:
        variables, terms = inequality.variables, (inequality.lhs - inequality.rhs).terms
        self.n, self.has_vertex_columns = (
            variables.n,
            isinstance(variables, RepresentativeVariables),
        )
        self.cells: list[Cell] = (
            variables.pairs
            if isinstance(variables, RepresentativeVariables)
            else [divmod(index, self.n) for index in range(variables.count)]
        )
        self.sense, self.bound = _SENSES[inequality.sense], -terms.get(variables.count, 0)
        self.entries = {self.cells[i]: c for i, c in terms.items() if c and i < variables.count}
        ones = variables.ones(variables.values(coloring)) if coloring else ()
        self.ones = {self.cells[index] for index in ones}
        used = [*self.entries, *self.ones]
        self.rows = _shown(self.n, {row for row, _ in used})
        if not self.has_vertex_columns:
            self.rows.append(self.n)
        self.columns = _shown(self.n, {column for _, column in used})

    def places(self, cells: Iterable[Cell]) -> list[Cell]:
        """Return where those of the cells that are shown stand in the picture, across and down."""
        down, across = ({k: i for i, k in enumerate(keys)} for keys in (self.rows, self.columns))
        return [(across[j], down[i]) for i, j in cells if i in down and j in across]

    def groups(self) -> dict[int, int]:
        """Map the position of each vertex that has coefficients to the number of its group.

        A group is the vertices with the same coefficients. A vertex's coefficients are those of its
        row, and in the representatives model those of its column too.
        """
        coefficients: dict[int, set[tuple[object, ...]]] = defaultdict(set)
        for (row, column), c in self.entries.items():
            if self.has_vertex_columns and row == column:
                coefficients[row].add(("own", c))
            elif row < self.n:
                coefficients[row].add(("row", column, c))
                if self.has_vertex_columns:
                    coefficients[column].add(("column", row, c))
        numbers: dict[frozenset, int] = {}
        return {
            position: numbers.setdefault(frozenset(coefficients[position]), len(numbers))
            for position in sorted(coefficients)
        }


def require_small(P: Polytope) -> None:
    """Refuse, before any long work, a graph whose picture nobody could read."""
    if P.n > MAX_VERTICES:
        raise LimitError(f"--draw takes up to {MAX_VERTICES} vertices, not {P.n}; try --latex")


def draw(
    P: Polytope, inequality: Inequality, verdict: str, coloring: Coloring | None, path: Path
) -> None:
    """Draw an inequality, with any coloring that violates it, into a PNG, SVG or PDF file.

    ``verdict`` is a sentence for the title.
    """
    grid = Grid(inequality, coloring)
    # Lengths are in inches, and the size of the font is in points.
    cell_side = min(0.4, max(0.14, 6.5 / max(len(grid.rows), len(grid.columns))))
    font_size = min(11, 50 * cell_side)
    digits = max(map(len, map(_number, grid.entries.values())), default=1)
    grid_width = len(grid.columns) * max(cell_side, (digits + 1) * font_size / 115)
    grid_height = len(grid.rows) * cell_side
    graph_side = min(8.0, 3.0 + P.n / 18) + max(len(short_label(v)) for v in P.vertices) / 7
    gap = 0.3 + 0.25 * grid.has_vertex_columns + 0.12 * len(f"{grid.sense} {_number(grid.bound)}")
    width, height = grid_width + gap + graph_side, max(grid_height, graph_side)
    with picture(path, width, height) as figure:

        def add_axes(left: float, across: float, down: float) -> Any:
            return figure.add_axes((left / width, 1 - down / height, across / width, down / height))

        axes = add_axes(0, grid_width, grid_height)
        _draw_cells(axes, grid, font_size)
        _draw_margins(axes, grid, P.vertices, coloring, font_size)
        marks = _marks(P, grid, coloring)
        beside_rows = len(grid.columns) - 0.5 + 0.6 * cell_side * len(grid.columns) / grid_width
        for down, row in enumerate(grid.rows):
            if row is not None and row < P.n and marks[row].group is not None:
                marks[row].draw(axes, beside_rows, down, 0.9 * font_size)
        graph_axes = add_axes(grid_width + gap, graph_side, graph_side)
        draw_graph(graph_axes, P.graph, dict(zip(P.vertices, marks, strict=True)), graph_side)
        letters = round(13 * width)
        title = [*heading(P.variant), *_formula_lines(inequality), verdict]
        top = axes.get_tightbbox().transformed(figure.transFigure.inverted()).y1 + 0.15 / height
        figure.text(0, top, _filled(title, letters), size=11, va="bottom", linespacing=1.4)
        figure.text(0, -0.15 / height, _filled(_caption(grid), letters), size=9, va="top")


def _shown(count: int, used: Collection[int]) -> list[int | None]:
    """List the rows or columns to show, with None for the middle of a long run of unused ones."""
    shown: list[int | None] = []
    for is_used, group in groupby(range(count), used.__contains__):
        run = list(group)
        is_whole = is_used or count <= _ALWAYS_WHOLE or len(run) < _LONG_RUN
        shown += run if is_whole else [run[0], None, run[-1]]
    return shown


def _number(number: Number) -> str:
    text = number_text(number)
    if len(text) > _LONGEST_NUMBER:
        text = f"≈{Decimal(number.numerator) / number.denominator:.2g}"
    return text.replace("-", "−")


def _tint(rgb: Iterable[float], strength: float) -> list[float]:
    """Mix a paint with white."""
    return [1 - strength * (1 - part) for part in rgb]


def _draw_cells(axes: Any, grid: Grid, size: float) -> None:
    """Draw the cells, shaded by the size of their coefficients, and frame those that are 1.

    There may be thousands of numbers, so each distinct one is drawn as a marker of a scatter plot.
    """
    modules = ("collections", "path", "textpath")
    collections, paths, text = (import_extra(f"matplotlib.{name}", "plot") for name in modules)

    def squares(cells: Iterable[Cell], half: float = 0.5, **style: object) -> None:
        corners = ((-half, -half), (half, -half), (half, half), (-half, half))
        shapes = [[(x + a, y + b) for a, b in corners] for x, y in grid.places(cells)]
        axes.add_collection(collections.PolyCollection(shapes, **style), autolim=False)

    largest = max((max(c, -c) for c in grid.entries.values()), default=1)
    shades, by_text = [], defaultdict(list)
    for cell, c in grid.entries.items():
        share = 0.2 + 0.4 * math.sqrt(max(c, -c) / largest)
        shades.append(_tint(_POSITIVE if c > 0 else _NEGATIVE, share))
        by_text[_number(c)].append(cell)
    squares(grid.cells, facecolors="white", edgecolors="0.8", linewidths=0.5)
    squares(grid.entries, facecolors=shades, edgecolors="0.8", linewidths=0.5)
    squares(grid.ones, 0.44, facecolors="none", edgecolors="black", linewidths=size / 7)
    for number, cells in by_text.items():
        glyphs = text.TextPath((0, 0), number, size=size)
        box = glyphs.get_extents()
        marker = paths.Path(glyphs.vertices - (box.min + box.max) / 2, glyphs.codes)
        x, y = zip(*grid.places(cells), strict=True)
        axes.scatter(x, y, max(box.size) ** 2, "black", marker=marker, linewidths=0)


def _draw_margins(
    axes: Any, grid: Grid, vertices: tuple[Hashable, ...], coloring: Coloring | None, size: float
) -> None:
    """Label the rows and columns, each in the paint of its color, and write the right side."""
    colors = [coloring[v] if coloring else None for v in vertices]
    of_vertices = [*zip(map(short_label, vertices), colors, strict=True), ("w", None)]
    of_colors = [(str(j), j if j in colors else None) for j in range(1, grid.n + 1)]
    for axis, shown, names, dots in (
        (axes.yaxis, grid.rows, of_vertices, "⋮"),
        (axes.xaxis, grid.columns, of_vertices if grid.has_vertex_columns else of_colors, "⋯"),
    ):
        entries = [(dots, None) if index is None else names[index] for index in shown]
        upright = axis is axes.yaxis or max(len(name) for name, _ in entries) <= 2
        axis.set_ticks(range(len(shown)))
        axes.tick_params(length=0, labeltop=True, labelbottom=False, top=False)
        labels = axis.set_ticklabels(
            [n for n, _ in entries], size=size, rotation=0 if upright else 90
        )
        for label, (_, j) in zip(labels, entries, strict=True):
            if j:
                label.set_bbox(
                    {"color": class_color(j), "alpha": _PAINT, "pad": size / 12, "lw": 0}
                )
    right, bottom = len(grid.columns) - 0.5, len(grid.rows) - 0.5
    axes.set(xlim=(-0.5, right), ylim=(bottom, -0.5), facecolor="0.92")
    axes.set_xlabel("v" if grid.has_vertex_columns else "color", style="italic")
    axes.set_ylabel("u" if grid.has_vertex_columns else "vertex", style="italic")
    axes.xaxis.set_label_position("top")
    axes.spines[:].set_color("0.5")
    if not grid.has_vertex_columns:
        axes.axhline(bottom - 1, color="0.2", linewidth=1.2)
    bound = " " * (7 if grid.has_vertex_columns else 2) + f"{grid.sense} {_number(grid.bound)}"
    axes.text(right, bottom - 0.5, bound, size=12, va="center")


def _marks(P: Polytope, grid: Grid, coloring: Coloring | None) -> list[Mark]:
    """Choose each vertex's mark. The shape shows its group, and the paint its color or group."""
    groups = grid.groups()

    def paint(position: int) -> Any:
        if not coloring and position not in groups:
            return "white"
        full = class_color(coloring[P.vertices[position]] if coloring else groups[position] + 1)
        return _tint(full, _PAINT)

    return [Mark(groups.get(position), paint(position)) for position in range(P.n)]


def _formula_lines(inequality: Inequality) -> list[str]:
    lines = inequality.pretty().splitlines()
    return [short_label(line, 100) for line in lines] if len(lines) <= _FORMULA_LINES else []


def _caption(grid: Grid) -> list[str]:
    names = "r[u,v]" if grid.has_vertex_columns else "x[v,j] and w[j]"
    lines = [f"The coefficients of {names}, with all variables moved to the left side."]
    if count := len(set(grid.groups().values())):
        lines.append(
            "Vertices with the same coefficients have the same shape, which stands beside their "
            "rows. A circle has no coefficient." + " Shapes repeat." * (count > len(SHAPES))
        )
    if not grid.ones:
        return lines
    total = _number(sum(grid.entries.get(cell, 0) for cell in grid.ones))
    return [
        *lines,
        "The counterexample colors the graph. The framed variables are 1 at it, and their "
        f"coefficients sum to {total}.",
    ]


def _filled(lines: Iterable[str], letters: int) -> str:
    return "\n".join(textwrap.fill(line, letters, break_on_hyphens=False) for line in lines)
