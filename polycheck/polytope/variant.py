"""The choice among a graph's polytopes: which partitions count, and how each becomes points."""

import operator
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self, TypeAlias

from polycheck.models.coloring import ColoringModel
from polycheck.models.loading import BUILT_IN, ModelSource, load_model
from polycheck.models.model import Model
from polycheck.support.errors import InputError, excerpt, option

ColorCounts: TypeAlias = range | int | str | None

_MOST_COLORS = 10**9 - 1
_RANGE = re.compile(r"\s*([0-9]{1,9})\s*(?:\.\.\s*([0-9]{1,9})\s*)?")


@dataclass(frozen=True, init=False)
class Variant:
    """The choice of one polytope for every graph.

    The polytope's points are the partitions into stable sets, as ``model`` writes them. With
    ``equitable``, only the equitable partitions count. ``colors`` restricts their number of classes
    to a range, to one number, or to what a text such as ``"3..4"`` says, and None allows any
    number. A model without colors has points of its own, and takes neither ``equitable`` nor
    ``colors``.

    >>> print(Variant(equitable=False, colors="3..4", model="ordered"))
    the plain coloring polytope with 3 to 4 colors in the ordered model
    """

    equitable: bool
    colors: range | None
    model: Model

    def __init__(
        self, equitable: bool = True, colors: ColorCounts = None, model: ModelSource = "assignment"
    ) -> None:
        if equitable not in (True, False):
            raise InputError(f"equitable is True or False, not {excerpt(equitable)}")
        object.__setattr__(self, "equitable", bool(equitable))
        object.__setattr__(self, "colors", _color_range(colors))
        object.__setattr__(self, "model", load_model(model))
        if not equitable or colors is not None:
            self.coloring_model(option("--colors" if equitable else "--plain"))

    def coloring_model(self, needed_by: str) -> ColoringModel:
        """Return the model if its points are colorings, and otherwise refuse ``needed_by``."""
        if not isinstance(self.model, ColoringModel):
            raise InputError(f"{needed_by} is for the built-in coloring models, not {self.model}")
        return self.model

    @property
    def is_default(self) -> bool:
        """Whether this is the paper's polytope."""
        return self == _DEFAULT

    def color_counts(self, n: int) -> range:
        """Return the numbers of colors that are allowed on a graph with n vertices."""
        allowed = self.colors or range(1, n + 1)
        return range(allowed.start, min(allowed.stop, n + 1))

    def includes(self, other: "Variant") -> bool:
        """Tell whether, on every graph, the other polytope's points are among this one's.

        An inequality that is valid here is then valid there.

        >>> Variant(equitable=False).includes(Variant(colors=3, model="ordered"))
        True
        """
        ours, theirs = (variant.color_counts(_MOST_COLORS) for variant in (self, other))
        return (
            (other.equitable or not self.equitable)
            and ours.start <= theirs.start
            and theirs.stop <= ours.stop
            and self.model.includes(other.model)
        )

    def keywords(self) -> dict[str, Any]:
        """Return the arguments with which ``Polytope(graph, **keywords)`` is this polytope."""
        return {"equitable": self.equitable, "colors": self.colors, "model": self.model}

    def flags(self) -> list[str]:
        """Return the options that choose this polytope on the command line."""
        words = [] if self.equitable else ["--plain"]
        if self.colors:
            words += ["--colors", _range_text(self.colors)]
        return [*words, "--model", self.model.argument] if self.model.argument else words

    def as_json(self) -> dict[str, object]:
        """Return what a result's JSON holds under the key ``polytope``."""
        return self.model.as_json() | self._partitions_json()

    def identity(self) -> dict[str, object]:
        """Return what a stored file records, so that no run on another polytope resumes it."""
        return self.model.identity() | self._partitions_json()

    def _partitions_json(self) -> dict[str, object]:
        colors = self.colors and _range_text(self.colors)
        return {"plain": not self.equitable, "colors": colors} if self.model.has_colors else {}

    @classmethod
    def from_json(cls, record: object) -> Self:
        """Read a built-in variant that :meth:`as_json` wrote. None stands for the default."""
        match record:
            case None:
                return cls()
            case Mapping() if record.keys() == {"model", "plain", "colors"}:
                if isinstance(record["plain"], bool) and str(record["model"]) in BUILT_IN:
                    return cls(not record["plain"], record["colors"], record["model"])
        raise InputError(f"{excerpt(record)} names no polytope by its model, plain and colors")

    def __str__(self) -> str:
        if not self.model.has_colors:
            return f"the hull of {self.model}"
        words = f"the {'equitable' if self.equitable else 'plain'} coloring polytope"
        if self.colors:
            first, last = self.colors[0], self.colors[-1]
            words += f" with {first} to {last}" if first < last else f" with exactly {first}"
            words += " colors" if last > 1 else " color"
        return words if self.model == _DEFAULT.model else f"{words} in {self.model}"


def heading(variant: Variant) -> list[str]:
    """Return the line that names a result's polytope, or no line for the default polytope."""
    return [] if variant.is_default else [f"On {variant}:"]


def _range_text(colors: range) -> str:
    return f"{colors[0]}..{colors[-1]}"


def _color_range(colors: ColorCounts) -> range | None:
    if colors is None:
        return None
    if isinstance(colors, str) and (match := _RANGE.fullmatch(colors)):
        first, last = int(match[1]), int(match[2] or match[1])
    elif isinstance(colors, range) and colors.step == 1:
        first, last = colors.start, colors.stop - 1
    elif hasattr(colors, "__index__") and not isinstance(colors, bool):
        first = last = operator.index(colors)
    else:
        raise InputError(
            f"the number of colors is a number K or a range A..B, not {excerpt(colors)}"
        )
    if not 1 <= first <= last:
        raise InputError(f"colors {excerpt(colors)} allow no coloring; A..B needs 1 <= A <= B")
    return range(min(first, _MOST_COLORS), min(last, _MOST_COLORS) + 1)


_DEFAULT = Variant()
