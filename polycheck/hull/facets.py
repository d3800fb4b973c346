"""The result of a hull computation."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from operator import itemgetter
from typing import Self

import numpy as np
from numpy.typing import NDArray

from polycheck.hull.group import Group
from polycheck.hull.points import PointSet
from polycheck.support.algebra import Rows
from polycheck.support.limits import poll
from polycheck.support.orbits import orbit

OUT_OF_TIME = "the time limit ran out"

_SMALL = 2**24  # A product of two matrices with entries below this fits in 64 bits.


@dataclass(frozen=True, repr=False, eq=False)
class Facets:
    """One facet of each orbit. There can be millions, so each array has a row for each orbit."""

    points: PointSet
    group: Group
    vectors: NDArray
    """The facets, each of which says that ``vector · (point, 1) <= 0``."""
    sizes: NDArray[np.int64]
    """The number of facets in each orbit."""
    tight: NDArray[np.int64]
    """The number of points on each facet."""
    stopped: str | None
    """The reason why facets may be missing, or None if it is proved that none is."""

    @classmethod
    def from_all(
        cls, points: PointSet, group: Group, normals: Rows, *, stopped: str | None = None
    ) -> Self:
        """Sort facets into orbits, given the normals of all members of those orbits.

        This shares no code with the search, so that the cdd engine is an independent check of it.
        """
        vectors = sorted(points.vectors(normals).tolist())
        faces = [points.slacks(vector) == 0 for vector in vectors]
        moves = [itemgetter(generator) for generator in group.generators]
        placed: set[bytes] = set()
        firsts, sizes = [], []
        for number, face in enumerate(faces):
            if face.tobytes() not in placed:
                members = [image.tobytes() for image in orbit(face, moves, key=np.ndarray.tobytes)]
                placed.update(members)
                firsts.append(number)
                sizes.append(len(members))
        chosen = np.array(vectors, object).reshape(-1, points.width)[firsts]
        tight = np.array([faces[number].sum() for number in firsts], np.int64)
        return cls(points, group, chosen, np.array(sizes, np.int64), tight, stopped)

    def members(self, row: int) -> Iterator[NDArray]:
        """Yield the vectors of all facets in the orbit of one row, in batches."""
        normals = self.points.normals(self.vectors[row : row + 1])
        seen = {tuple(normals[0].tolist())}
        while len(normals):
            poll()
            yield self.points.vectors(normals)
            small = np.abs(normals).max() < _SMALL and self._matrices.dtype != object
            images = normals.astype(np.int64 if small else object) @ self._matrices
            images = images.reshape(-1, normals.shape[1])
            images //= np.gcd.reduce(images, axis=1)[:, None]
            new = [key for key in dict.fromkeys(map(tuple, images.tolist())) if key not in seen]
            seen.update(new)
            normals = np.array(new, images.dtype)

    @cached_property
    def _matrices(self) -> NDArray:
        """For each generator, the matrix M such that ``normal @ M`` is the normal's image."""
        rank = self.points.dimension + 1
        entries = list(map(self.points.on_normals, self.group.generators))
        matrices = np.array(entries, object).reshape(-1, rank, rank).transpose(0, 2, 1)
        return matrices.astype(np.int64) if np.abs(matrices).max(initial=0) < _SMALL else matrices
