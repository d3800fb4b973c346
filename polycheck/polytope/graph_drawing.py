"""The graph in the picture of an inequality. Vertices with the same coefficients look alike."""

import math
from collections.abc import Hashable, Mapping
from typing import Any, NamedTuple

import networkx as nx

from polycheck.graphs.layout import layout
from polycheck.support.extras import import_extra
from polycheck.support.pictures import short_label

SHAPES = "sD^pv<>h"
"""Matplotlib's markers for the groups of vertices. A vertex without a coefficient is a circle."""

_LONGEST_INNER_LABEL = 3  # A label with more characters stands below its vertex.
# These factors make the shapes look about equally large.
_SCALES = {"s": 0.92, "D": 0.88, "o": 1.0, "^": 1.3, "v": 1.3, "<": 1.3, ">": 1.3}


class Mark(NamedTuple):
    """How a vertex is drawn. Its ``group`` counts from 0, and is None if it has no coefficient."""

    group: int | None
    paint: Any

    def draw(self, axes: Any, x: float, y: float, diameter: float) -> None:
        """Draw the mark at (x, y), with a diameter that is given in points."""
        shape = "o" if self.group is None else SHAPES[self.group % len(SHAPES)]
        axes.plot(
            x,
            y,
            marker=shape,
            markersize=diameter * _SCALES.get(shape, 1.15),
            markerfacecolor=self.paint,
            markeredgecolor="0.55" if self.group is None else "black",
            markeredgewidth=diameter / (30 if self.group is None else 16),
            clip_on=False,
            zorder=3,
        )


def draw_graph(axes: Any, graph: nx.Graph, marks: Mapping[Hashable, Mark], inches: float) -> None:
    """Draw a graph into square axes whose side is ``inches`` long.

    The edges between vertices that have coefficients are dark.
    """
    groups = {v: mark.group for v, mark in marks.items() if mark.group is not None}
    places = layout(graph, sorted(groups, key=groups.__getitem__))
    axes.set(aspect="equal", xlim=(-1.12, 1.12), ylim=(-1.12, 1.12))
    axes.set_axis_off()
    for is_dark in (False, True):
        edges = [edge for edge in graph.edges if all(v in groups for v in edge) == is_dark]
        lines = import_extra("matplotlib.collections", "plot").LineCollection(
            [[(places[v].real, places[v].imag) for v in edge] for edge in edges],
            colors="black" if is_dark else "0.45",
            linewidths=1.3 if is_dark else 0.8,
            alpha=min(1, (7 if is_dark else 5) / math.sqrt(len(edges) + 1)),
        )
        axes.add_collection(lines)
    for v, place in places.items():
        nearest = min((abs(place - other) for u, other in places.items() if u != v), default=1)
        diameter = min(21, max(9, 0.7 * nearest * 32 * inches))  # In points.
        marks[v].draw(axes, place.real, place.imag, diameter)
        _draw_label(axes, short_label(v), place, diameter)


def _draw_label(axes: Any, label: str, place: complex, diameter: float) -> None:
    point = place.real, place.imag
    if len(label) <= _LONGEST_INNER_LABEL:
        size = diameter * (0.52 if len(label) < _LONGEST_INNER_LABEL else 0.42)
        axes.text(*point, label, size=size, ha="center", va="center_baseline", zorder=4)
        return
    axes.annotate(
        label,
        point,
        (0, -0.7 * diameter),
        textcoords="offset points",
        size=max(5, 0.42 * diameter),
        ha="center",
        va="top",
        bbox={"color": "white", "alpha": 0.8, "pad": 0.5, "lw": 0},
        zorder=4,
    )
