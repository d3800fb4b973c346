"""A picture of a coloring: each class is an arc of a circle, so no edge stays within an arc."""

import math
import random
import warnings
from collections.abc import Hashable
from pathlib import Path
from typing import Any

import networkx as nx

from polycheck.solver.solution import Solution
from polycheck.support.errors import InputError
from polycheck.support.extras import import_extra
from polycheck.support.writing import replacing, require_writable

SUFFIXES = (".png", ".svg", ".pdf")

_MAX_EDGES = 10_000
_MAX_LABELS = 150
_LABEL_WIDTH = 16


def require_drawable(path: Path) -> None:
    """Refuse, before any long work, a picture that could not be written."""
    if path.suffix.lower() not in SUFFIXES:
        raise InputError(f"{path}: a picture's name must end in one of {', '.join(SUFFIXES)}")
    require_writable(path)
    import_extra("matplotlib", "plot")


def draw(graph: nx.Graph, solution: Solution, path: Path) -> None:
    """Draw the solution's coloring into a PNG, SVG or PDF file."""
    require_drawable(path)
    figure = import_extra("matplotlib.figure", "plot").Figure(figsize=(7, 7))
    axes = figure.add_subplot(aspect="equal", xlim=(-1.3, 1.3), ylim=(-1.3, 1.3))
    axes.set_axis_off()
    angles = _angles(solution.classes)
    shown = _draw_edges(axes, graph, angles)
    _draw_classes(axes, solution.classes, angles)
    plain = repr(solution).replace("$", r"\$")  # A note may hold the name of a user's family.
    title = plain.replace("χ_eq", r"$\chi_\mathrm{eq}$")
    if shown < graph.number_of_edges():
        title += f"\n{shown:,} of {graph.number_of_edges():,} edges are drawn"
    longest = max((len(text.get_text()) for text in axes.texts), default=0)
    axes.set_title(title, pad=max(6, 6 * (longest - 3)))  # Clear of the labels at the top.
    with replacing(path) as scratch, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(scratch, dpi=150, bbox_inches="tight")


def _angles(classes: list[list[Hashable]]) -> dict[Hashable, float]:
    """Clockwise from the top, with an empty place after each class."""
    places = [vertex for members in classes for vertex in (*members, None)]
    return {
        vertex: math.pi / 2 - math.tau * (place + 1) / len(places)
        for place, vertex in enumerate(places)
        if vertex is not None
    }


def _point(angle: float, radius: float = 1) -> tuple[float, float]:
    return radius * math.cos(angle), radius * math.sin(angle)


def _draw_edges(axes: Any, graph: nx.Graph, angles: dict[Hashable, float]) -> int:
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


def _draw_classes(axes: Any, classes: list[list[Hashable]], angles: dict[Hashable, float]) -> None:
    """Colors repeat after twenty classes, but neighboring arcs always differ."""
    pairs = import_extra("matplotlib", "plot").colormaps["tab20"].colors
    palette = pairs[::2] + pairs[1::2]
    spacing = 900 / max(1, len(angles) + len(classes))  # In points, along the circle.
    points = [_point(angle) for angle in angles.values()]
    axes.scatter(
        [x for x, _ in points],
        [y for _, y in points],
        s=min(16, max(3, 0.9 * spacing)) ** 2,
        color=[palette[j % len(palette)] for j, members in enumerate(classes) for _ in members],
        linewidths=0,
        zorder=2,
    )
    if len(angles) <= _MAX_LABELS:
        for vertex, angle in angles.items():
            _draw_label(axes, str(vertex), angle, spacing)


def _draw_label(axes: Any, label: str, angle: float, spacing: float) -> None:
    text = "".join(letter if letter.isprintable() else "?" for letter in label)
    if len(text) > _LABEL_WIDTH:
        text = text[: _LABEL_WIDTH - 1] + "…"
    style: dict[str, object] = {"ha": "center"}
    radius = 1.12
    if len(text) > 2 or spacing < 24:  # Along the radius, so that neighbors do not overlap.
        on_left = math.cos(angle) < 0
        style = {
            "ha": "right" if on_left else "left",
            "rotation": math.degrees(angle) + 180 * on_left,
            "rotation_mode": "anchor",
        }
        radius = 1.07
    size = min(11, max(4, 0.9 * spacing))
    axes.text(*_point(angle, radius), text, va="center", size=size, parse_math=False, **style)
