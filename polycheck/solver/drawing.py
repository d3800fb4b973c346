"""A picture of a coloring: each class is an arc of a circle, so no edge stays within an arc."""

import math
import random
from collections.abc import Hashable
from pathlib import Path
from typing import Any

import networkx as nx

from polycheck.solver.solution import Solution
from polycheck.support.extras import import_extra
from polycheck.support.pictures import picture, short_label

_MAX_EDGES = 10_000
_MAX_LABELS = 150
_INCHES = 5.4  # The picture is a square of this side.


def draw(graph: nx.Graph, solution: Solution, path: Path) -> None:
    """Draw the solution's coloring into a PNG, SVG or PDF file."""
    with picture(path, _INCHES, _INCHES) as figure:
        axes = figure.add_axes((0, 0, 1, 1))
        _draw_classes(axes, graph, solution.classes)
        plain = repr(solution).replace("$", r"\$")  # A note may hold the name of a user's family.
        axes.set_title(plain.replace("χ_eq", r"$\chi_\mathrm{eq}$"), parse_math=True)


def class_color(j: int) -> Any:
    """Return the paint for color j. It repeats after twenty, but consecutive colors differ."""
    pairs = import_extra("matplotlib", "plot").colormaps["tab20"].colors
    return (pairs[::2] + pairs[1::2])[(j - 1) % len(pairs)]


def _draw_classes(axes: Any, graph: nx.Graph, classes: list[list[Hashable]]) -> None:
    """Draw the graph with each class as an arc, and the labels outside the circle."""
    paints = {v: class_color(j) for j, members in enumerate(classes, start=1) for v in members}
    angles = _angles(classes)
    labels = {v: short_label(v) for v in angles} if len(angles) <= _MAX_LABELS else {}
    longest = max(map(len, labels.values()), default=0)
    half = 72 * _INCHES / 2  # This length and the next two are in points.
    radius = max(half / 2, half - 25 - 6 * longest)
    spacing = math.tau * radius / max(1, len(angles) + len(classes))
    reach = half / radius
    axes.set(aspect="equal", xlim=(-reach, reach), ylim=(-reach, reach))
    axes.set_axis_off()
    shown = _draw_edges(axes, graph, angles)
    if shown < graph.number_of_edges():
        axes.text(
            0, -reach, f"{shown:,} of {graph.number_of_edges():,} edges are drawn", ha="center"
        )
    points = [_point(angle) for angle in angles.values()]
    diameter = min(16, max(3, 0.9 * spacing))
    axes.scatter(
        [x for x, _ in points],
        [y for _, y in points],
        s=diameter**2,
        color=[paints[vertex] for vertex in angles],
        linewidths=0,
        zorder=2,
    )
    for vertex, label in labels.items():
        _draw_label(axes, label, angles[vertex], spacing, 1 + (diameter / 2 + 3) / radius)


def _angles(classes: list[list[Hashable]]) -> dict[Hashable, float]:
    """Place the vertices clockwise from the top, with a gap between any two classes."""
    gap = [None] if classes[1:] else []
    places = [vertex for members in classes for vertex in (*members, *gap)]
    return {
        vertex: math.pi / 2 - math.tau * (place + len(gap)) / len(places)
        for place, vertex in enumerate(places)
        if vertex is not None
    }


def _point(angle: float, radius: float = 1) -> tuple[float, float]:
    return radius * math.cos(angle), radius * math.sin(angle)


def _draw_edges(axes: Any, graph: nx.Graph, angles: dict[Hashable, float]) -> int:
    """Draw the edges, or a sample if they are too many, and return how many were drawn."""
    edges = list(graph.edges())
    if len(edges) > _MAX_EDGES:
        edges = random.Random(0).sample(edges, _MAX_EDGES)
    lines = import_extra("matplotlib.collections", "plot").LineCollection(
        [(_point(angles[u]), _point(angles[v])) for u, v in edges],
        colors="0.2",
        linewidths=0.7,
        alpha=min(0.7, 5 / math.sqrt(len(edges) + 1)),
        zorder=1,
    )
    axes.add_collection(lines)
    return len(edges)


def _draw_label(axes: Any, text: str, angle: float, spacing: float, radius: float) -> None:
    style: dict[str, object] = {"ha": "center"}
    if len(text) > 2 or spacing < 24:  # Along the radius, so that neighbors do not overlap.
        on_left = math.cos(angle) < 0
        style = {
            "ha": "right" if on_left else "left",
            "rotation": math.degrees(angle) + 180 * on_left,
            "rotation_mode": "anchor",
        }
    else:
        radius += 0.6 * (radius - 1)
    size = min(11, max(4, 0.9 * spacing))
    axes.text(*_point(angle, radius), text, va="center", size=size, **style)
