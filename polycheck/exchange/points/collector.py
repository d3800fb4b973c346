"""Collecting the 0/1 points of a file, within the limits on their number and length."""

from collections.abc import Sequence

import numpy as np

from polycheck.exchange.input_file import InputFile
from polycheck.hull.points import AffineMap
from polycheck.inequalities.notation import Number, number_text
from polycheck.polytope.listed import PointPolytope
from polycheck.support.errors import LimitError, excerpt

MAX_VARIABLES = 500
MAX_ENTRIES = 20_000_000
"""The limit on the number of points times the number of variables."""
RAY_REFUSAL = "this is a ray; polycheck takes only the convex hull of 0/1 points"

_BITS = {"0": 0, "1": 1}


class PointCollector:
    """The points that were read so far. A point is ``bytes``, with one byte for each coordinate."""

    def __init__(self, file: InputFile) -> None:
        self._file = file
        self._entries = bytearray()
        self.width = 0  # The number of coordinates, which is 0 until the file has told it.
        self.count = 0  # The number of points, with their repeats.

    def require_width(self, width: int) -> None:
        """Fix the number of coordinates, or refuse one that differs from it."""
        if self.width and width != self.width:
            raise self._file.error(f"expected {self.width} coordinates, not {width}")
        if width < 1:
            raise self._file.error("the points need at least one coordinate")
        if width > MAX_VARIABLES:
            raise LimitError(
                f"{self._file.name}: a file of points takes at most {MAX_VARIABLES:,} "
                "coordinates; leave out those that the others determine"
            )
        self.width = width

    def parse(self, words: Sequence[str]) -> bytes:
        """Read some entries, each of which must be 0 or 1 in any spelling."""
        try:
            return bytes([_BITS[word] for word in words])
        except KeyError:
            return self.bits(list(map(self._file.number, words)))

    def bits(self, values: Sequence[Number]) -> bytes:
        """Return some numbers as bytes, or refuse one that is neither 0 nor 1."""
        for value in values:
            if value not in (0, 1):
                raise self._file.error(
                    f"{excerpt(number_text(value))} is neither 0 nor 1; polycheck takes only 0/1 "
                    "points, and lrs, PORTA or PANDA takes any"
                )
        return bytes(map(int, values))

    def add(self, point: bytes) -> None:
        """Append a point."""
        self.require_width(len(point))
        self._entries += point
        self.count += 1
        if len(self._entries) > MAX_ENTRIES:
            raise LimitError(
                f"{self._file.name}: the points have more than {MAX_ENTRIES:,} coordinates in "
                "all, too many to hold; fix some variables, and look at that face"
            )

    def polytope(
        self, names: Sequence[str] | None = None, maps: Sequence[AffineMap] = ()
    ) -> PointPolytope:
        """Return the convex hull of the points."""
        if not self.count:
            raise self._file.general_error("the file has no points")
        rows = np.frombuffer(self._entries, np.uint8).reshape(-1, self.width)
        return PointPolytope(rows, names, self._file.name, maps)
