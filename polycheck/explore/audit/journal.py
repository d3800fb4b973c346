"""The results file of a sweep: a header, then one line for each graph, in the sweep's order.

Lines are only ever appended, and each carries a checksum. A kill can cut the last line short, and
resuming drops that part and does the graph again.
"""

import fcntl
import json
import zlib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NoReturn, Self

from polycheck.explore.audit.tally import Tally
from polycheck.support.errors import InputError, excerpt
from polycheck.support.writing import require_writable, write_text

FORMAT = "polycheck-sweep"
VERSION = 1
_LONGEST_LINE = 1 << 24


class Journal:
    """An open, locked results file. Read :meth:`finished` to its end before appending."""

    def __init__(self, path: Path, request: Mapping[str, object], claims: list[str]) -> None:
        """``request`` is what the user asked for; a new file also records the ``claims``."""
        self.path, self._line = path, 0
        require_writable(path)
        if path.exists() and not path.is_file():
            self.refuse("it is not a regular file")
        if not path.exists() or not path.stat().st_size:
            header = {"format": FORMAT, "version": VERSION, "request": request, "claims": claims}
            write_text(path, _encode(header))
        self._file = path.open("r+b", buffering=1 << 16)
        try:
            self.claims: list[str] = self._open(request)
        except BaseException:
            self._file.close()
            raise

    def _open(self, request: Mapping[str, object]) -> Any:
        try:
            fcntl.flock(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            self.refuse("another sweep is writing to it")
        header = self._read()
        if header is None or header.get("format") != FORMAT:
            self.refuse("it is not the results file of a sweep")
        if header.get("version") != VERSION:
            self.refuse(f"its version is {excerpt(header.get('version'))}, not {VERSION}")
        if header.get("request") != request:
            self.refuse(
                "it is from another sweep: the claims, the method or a family's file differ"
            )
        claims = header.get("claims")
        if not (isinstance(claims, list) and claims and all(isinstance(c, str) for c in claims)):
            self.refuse("line 1 is damaged")
        return claims

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._file.close()

    def refuse(self, cause: str) -> NoReturn:
        """Give up on the file, which has not been changed."""
        raise InputError(f"{self.path}: cannot resume: {cause}; name another file with --results")

    def finished(self) -> Iterator[tuple[str, dict[str, Tally]]]:
        """The graph6 string and the tallies of each graph that is done."""
        while record := self._read():
            try:
                tallies = {id: Tally.from_json(record["tallies"][id]) for id in self.claims}
                yield record["graph6"], tallies
            except (KeyError, TypeError):
                self.refuse(f"line {self._line} is damaged")

    def append(self, graph6: str, tallies: Mapping[str, Tally]) -> None:
        """Record one graph."""
        record = {"graph6": graph6, "tallies": {id: t.as_json() for id, t in tallies.items()}}
        try:
            self._file.truncate(self._file.tell())
            self._file.write(_encode(record).encode())
            self._file.flush()
        except OSError as error:
            raise InputError(f"{self.path}: cannot write the file: {error.strerror}") from None

    def _read(self) -> dict[str, Any] | None:
        start, line = self._file.tell(), self._file.readline(_LONGEST_LINE)
        self._line += 1
        if not line.endswith(b"\n") and len(line) < _LONGEST_LINE:
            self._file.seek(start)
            return None
        try:
            record: dict[str, Any] = json.loads(line)
            intact = record.pop("crc32") == _checksum(record)
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
            intact = False
        if not intact:
            self.refuse(f"line {self._line} is damaged, or not from a sweep")
        return record


def _checksum(record: Mapping[str, object]) -> int:
    return zlib.crc32(json.dumps(record, sort_keys=True, separators=(",", ":")).encode())


def _encode(record: Mapping[str, object]) -> str:
    return json.dumps({**record, "crc32": _checksum(record)}, separators=(",", ":")) + "\n"
