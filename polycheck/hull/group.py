"""A group of symmetries of any order, stored as a chain of stabilizers.

Each link of the chain is a group with a *base* object, and the next link is the subgroup that fixes
that object. A link stores one element from each coset of the next, which is its *transversal*. The
order of the group is the product of the transversals' sizes. The chain is built by the algorithm of
Schreier and Sims.

The objects on which the group acts here are some faces of the polytope, followed by its points. The
faces serve only as bases with short orbits.
"""

import math
import random
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import reduce

import numpy as np
from numpy.typing import NDArray

from polycheck.hull.points import Permutation, PointSet
from polycheck.support.errors import LimitError
from polycheck.support.limits import poll

MAX_LISTED_ORDER = 6_000
"""The largest order of a group that the search gets as a list, which is quicker than a chain."""

MAX_ENTRIES = 2**25
"""The most images of points that are stored. Each takes ten bytes."""

_FEW_POINTS = 128  # Up to this many points, the points themselves are good enough as bases.


@dataclass
class _Link:
    """One group of the chain. The next one is the stabilizer of ``base`` in it."""

    base: int
    cosets: dict[int, Permutation]
    """For each object in the orbit of the base, an element that takes it to the base."""
    generators: list[Permutation] = field(default_factory=list)


class Group:
    """The group that some symmetries of a point set generate.

    >>> square = PointSet(np.array([[0, 0], [0, 1], [1, 0], [1, 1]], np.uint8), [0, 1])
    >>> Group(square, np.array([[0, 2, 1, 3], [1, 0, 3, 2]])).order
    8
    """

    def __init__(self, points: PointSet, generators: Iterable[Permutation]) -> None:
        given = [np.asarray(generator, np.int32) for generator in generators]
        self._degree = len(points)
        self._faces = _short_orbits(points, given)
        self._links: list[_Link] = []
        self.generators: list[Permutation] = []
        for generator in (*_random_products(given), *given):
            if generator not in self:
                self.generators.append(generator)
                self._add(self._extended(generator), 0)
        self.order = math.prod(len(link.cosets) for link in self._links)

    def __contains__(self, permutation: Permutation) -> bool:
        try:
            return self._holds(self._extended(permutation), 0)
        except KeyError:
            return False

    def chain(self) -> list[NDArray[np.uint16]]:
        """Return the transversals, each with a row for each point and a column for each element.

        Each element of the group is an element of the first transversal, followed by one of the
        second, and so on. A small group is returned as a single transversal with all its elements.
        """
        skipped = len(self._faces)
        links = [
            (np.stack(list(link.cosets.values()), axis=1)[skipped:] - skipped).astype(np.uint16)
            for link in self._links
        ]
        if self.order > min(MAX_LISTED_ORDER, MAX_ENTRIES // self._degree):
            return links
        listed = np.arange(self._degree, dtype=np.uint16)[:, None]
        for link in links:
            listed = link[listed].reshape(self._degree, -1)
        return [listed]

    def _extended(self, permutation: Permutation) -> Permutation:
        """Extend a permutation of the points to all objects.

        This raises KeyError if the permutation takes one of the faces to a set that is not one.
        """
        faces = [self._faces[_image(face, permutation)] for face in self._faces]
        return np.concatenate([np.array(faces, np.int32), permutation + len(faces)])

    def _holds(self, element: Permutation, depth: int) -> bool:
        """Return whether the group of the link at this depth contains an element."""
        for link in self._links[depth:]:
            coset = link.cosets.get(_preimage(element, link.base))
            if coset is None:
                return False
            element = _after(coset, element)
        return _is_identity(element)

    def _add(self, generator: Permutation, depth: int) -> None:
        """Add a generator to the link at this depth, and by Schreier's lemma to those below it."""
        poll()
        if self._holds(generator, depth):
            return
        if depth == len(self._links):
            identity = np.arange(len(generator), dtype=np.int32)
            base = int((generator != identity).argmax())
            self._links.append(_Link(base, {base: identity}))
        link = self._links[depth]
        link.generators.append(generator)
        pairs = [(generator, coset) for coset in link.cosets.values()]
        for first, then in pairs:
            element = then[first]
            coset = link.cosets.setdefault(_preimage(element, link.base), element)
            if coset is element:
                self._require_room()
                pairs += [(other, coset) for other in link.generators]
            else:
                self._add(_after(coset, element), depth + 1)

    def _require_room(self) -> None:
        if sum(len(link.cosets) for link in self._links) * self._degree > MAX_ENTRIES:
            raise LimitError(
                f"the group's orbits on {self._degree:,} points are too long to store; "
                "give a smaller group as the Maps of a .panda file"
            )


def _random_products(generators: Sequence[Permutation]) -> Iterator[Permutation]:
    """Yield some seeded random products of the generators.

    A few of them tend to generate the whole group, and the work of building the chain grows with
    the number of generators that it takes in.
    """
    chance = random.Random(0)
    for _ in range(len(generators) // 3):
        length = 10 * len(generators) + chance.randrange(2)  # Both parities should occur.
        yield reduce(np.take, chance.choices(generators, k=length))


def _preimage(permutation: Permutation, image: int) -> int:
    return int((permutation == image).argmax())


def _is_identity(permutation: Permutation) -> bool:
    return bool((permutation[1:] > permutation[:-1]).all())


def _after(first: Permutation, whole: NDArray) -> NDArray:
    """Return what remains to be done of ``whole`` after ``first``: ``rest[first] == whole``."""
    rest = np.empty_like(whole)
    rest[first] = whole
    return rest


def _short_orbits(points: PointSet, generators: Sequence[Permutation]) -> dict[bytes, int]:
    """Number the images of the faces on which a coordinate is 1, with the shortest orbits first.

    A face is a set of points, packed into bits. A chain stores a permutation for each image of each
    base. A cube has 2^d images of a point but only 2d of such a face, so faces make the better
    bases. An orbit that is too long to help is left out.
    """
    if len(points) <= _FEW_POINTS:
        return {}
    longest = min(len(points) // 2, MAX_ENTRIES // len(points) // 4)
    orbits: list[list[bytes]] = []
    seen = set()
    for column in points.rows.T[1:]:
        if (start := np.packbits(column).tobytes()) in seen:
            continue
        orbit, members = [start], {start}
        for face in orbit:
            poll()
            images = dict.fromkeys(_image(face, generator) for generator in generators)
            orbit += [image for image in images if image not in members]
            members.update(images)
            if len(orbit) > longest:
                break
        else:
            orbits.append(orbit)
        seen |= members
    faces = [face for orbit in sorted(orbits, key=len) for face in orbit]
    return {face: number for number, face in enumerate(faces)}


def _image(face: bytes, permutation: Permutation) -> bytes:
    members = np.unpackbits(np.frombuffer(face, np.uint8), count=len(permutation))
    return np.packbits(_after(permutation, members)).tobytes()
