"""The file from which a hull computation resumes. docs/hulls.md describes the format."""

import hashlib
import re
from collections.abc import Container, Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from polycheck.hull.group import Group
from polycheck.hull.points import PointSet
from polycheck.support.algebra import Rows
from polycheck.support.decoding import read_lines
from polycheck.support.errors import InputError, excerpt, place
from polycheck.support.limits import poll
from polycheck.support.writing import replacing, require_writable

_TITLE = "polycheck hull checkpoint"
# Version 1 lists no maps, and needs none: its group is always within that of the present run.
_VERSIONS = ("1", "2")
_LINES_PER_WRITE = 10_000
_ENTRY = re.compile(r"(open|closed)((?: -?[0-9]{1,200})++)")
_MAP = re.compile(r"map((?: [0-9]{1,5})++)")


class StoredOrbit(NamedTuple):
    """A line with one facet of an orbit. It is ``closed`` if all neighboring orbits are listed."""

    line: int
    closed: bool
    vector: list[int]


class Checkpoint:
    """The checkpoint file of some points under a group. The file need not exist yet.

    ``subject`` is a line that tells these points from any others, such as ``graph Dhc --plain``.
    """

    def __init__(self, path: Path, subject: str, points: PointSet, group: Group) -> None:
        require_writable(path)
        self._path, self._subject, self._points, self._group = path, subject, points, group
        number = np.argsort(points.ascending)  # The file numbers the points in ascending order.
        maps = [number[generator[points.ascending]].tolist() for generator in group.generators]
        lines = [f"{_TITLE} {_VERSIONS[-1]}", subject]
        lines += [" ".join(["map", *map(str, images)]) for images in maps]
        self._header = "".join(f"{line}\n" for line in lines).encode()
        self._rows: list[bytes] = []

    def read(self) -> Iterator[StoredOrbit]:
        """Verify that the whole file is intact, and then yield its entries."""
        if not self._path.exists():
            return
        if not self._path.is_file():
            raise self.refusal("not a regular file")
        self._verify()
        for number, line in self._lines():
            if images := _MAP.fullmatch(line):
                self._verify_map(list(map(int, images[1].split())), number)
            elif entry := _ENTRY.fullmatch(line):
                yield StoredOrbit(number, entry[1] == "closed", list(map(int, entry[2].split())))

    def note(self, first: int, vectors: Rows) -> None:
        """Format the orbits from number ``first`` on ahead of time, so that Ctrl-C saves quickly.

        A call that was interrupted may be repeated.
        """
        rows = [f" {' '.join(map(str, vector))}\n".encode() for vector in vectors]
        self._rows[first : first + len(rows)] = rows

    def save(self, closed: Container[int]) -> None:
        """Replace the file atomically by the orbits noted. ``closed`` has those that are closed."""
        rows = ((b"closed" if i in closed else b"open") + row for i, row in enumerate(self._rows))
        block, digest = self._header, hashlib.sha256()
        with replacing(self._path) as scratch, scratch.open("wb") as file:
            while block:
                digest.update(block)
                file.write(block)
                block = b"".join(islice(rows, _LINES_PER_WRITE))
            file.write(f"sha256 {digest.hexdigest()}\n".encode())

    def refusal(self, cause: str, line: int = 0) -> InputError:
        """Return the error for a file from which the search cannot resume."""
        where = place(self._path, line)
        return InputError(f"{where}: {cause}; it is left as it is, so name another checkpoint")

    def _lines(self) -> Iterator[tuple[int, str]]:
        """Yield the lines that are not blank, with their numbers and with single spaces."""
        longest = max(self._points.width, len(self._points), len(self._subject))
        for number, line in enumerate(read_lines(self._path), start=1):
            poll()
            if words := line.split(maxsplit=longest + 1):
                yield number, " ".join(words)

    def _verify(self) -> None:
        lines = self._lines()
        (_, title), (_, subject) = next(lines, (1, "")), next(lines, (2, ""))
        self._verify_header(title, subject)
        digest = hashlib.sha256(f"{title}\n{subject}\n".encode())
        for number, line in lines:
            if line.startswith("sha256 "):
                if line != f"sha256 {digest.hexdigest()}" or next(lines, None):
                    raise self.refusal("the checkpoint is damaged: its checksum differs", number)
                return
            is_entry = _ENTRY.fullmatch(line) and line.count(" ") == self._points.width
            if not (is_entry or _MAP.fullmatch(line)):
                raise self.refusal(f"the checkpoint is damaged at {excerpt(line)}", number)
            digest.update(f"{line}\n".encode())
        raise self.refusal("the checkpoint is damaged: its end is missing")

    def _verify_header(self, title: str, subject: str) -> None:
        name, _, version = title.rpartition(" ")
        if name != _TITLE:
            raise self.refusal("not a hull checkpoint")
        if version not in _VERSIONS:
            known = " or ".join(_VERSIONS)
            raise self.refusal(f"the checkpoint has version {excerpt(version)}, not {known}")
        if subject != self._subject:
            raise self.refusal(
                f"the checkpoint is of another polytope, {excerpt(subject)}, "
                f"not {excerpt(self._subject)}"
            )

    def _verify_map(self, images: list[int], line: int) -> None:
        """Refuse a map that is not in this run's group.

        An orbit that is closed under one group stays closed under a larger one, but it need not be
        closed under any other.
        """
        ascending = self._points.ascending
        if sorted(images) != list(range(len(ascending))):
            raise self.refusal("the checkpoint is damaged: this is no permutation", line)
        if ascending[images][np.argsort(ascending)] not in self._group:
            raise self.refusal(
                "the checkpoint has a symmetry that is not in this run's group", line
            )
