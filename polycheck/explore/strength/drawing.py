"""The ranking as a bar chart."""

import textwrap
from pathlib import Path
from typing import Any

from polycheck.explore.strength.report import Strength
from polycheck.support.pictures import picture, short_label

_LABEL_WIDTH = 32
_BAR = 0.38  # The thickness of a bar, where the families are 1 apart.


def draw(strength: Strength, path: Path) -> None:
    """Draw each family's two shares into a PNG, SVG or PDF file."""
    with picture(path, 7, 1.4 + 0.42 * max(2, len(strength))) as figure:
        # The strongest family is at the top, and a bar of 100% leaves room for its label.
        axes = figure.add_subplot(xlim=(0, 112), ylim=(max(1, len(strength)) - 0.4, -0.6))
        if strength.ranking and strength.gap:
            _draw_bars(axes, strength)
        _label_axes(axes, strength)


def _draw_bars(axes: Any, strength: Strength) -> None:
    ranking = strength.ranking
    series = (
        ("closed alone", "#1f77b4", [result.closed for result in ranking]),
        ("lost when left out of the rest", "#ff7f0e", [result.lost for result in ranking]),
    )
    for number, (label, color, shares) in enumerate(series):
        places = [place + _BAR * number - _BAR / 2 for place in range(len(ranking))]
        bars = axes.barh(places, [100 * share for share in shares], _BAR, color=color, label=label)
        texts = [strength.shares(r)[number].replace(">=", "≥").replace("~", "≈") for r in ranking]
        axes.bar_label(bars, texts, padding=3, size=8)
    axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, frameon=False)


def _label_axes(axes: Any, strength: Strength) -> None:
    axes.set_yticks(range(len(strength)), [_label(name) for name in strength])
    axes.set_xticks(range(0, 101, 20), [f"{percent}%" for percent in range(0, 101, 20)])
    axes.spines[["top", "right"]].set_visible(False)
    axes.spines["bottom"].set_bounds(0, 100)
    axes.set_title(strength.headline(), size=11, pad=32)
    notes = ["Share of the gap between the LP and the optimum" if strength.gap else "No gap"]
    if strength.faults:
        notes.append(f"Not ranked: {', '.join(_label(fault.family) for fault in strength.faults)}")
    axes.set_xlabel("\n".join(textwrap.fill(note) for note in notes))


def _label(name: str) -> str:
    return short_label(name, _LABEL_WIDTH)
