"""The results file of a sweep: a header, then one line for each graph, in the sweep's order.

Lines are only ever appended, and each carries a checksum. If the sweep is killed, its last line can
be cut short. Resuming drops that part and does the graph again. A graph that was skipped is tried
again too, and gets a later line with the same number.
"""

import fcntl
import json
import os
import zlib
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NoReturn, Self

from polycheck.explore.audit.claims import AuditClaim
from polycheck.explore.audit.plan import GraphResult
from polycheck.explore.audit.tally import Tally
from polycheck.polytope.variant import Variant
from polycheck.support.errors import InputError, excerpt
from polycheck.support.writing import reporting_write_errors, require_writable, write_text

FORMAT = "polycheck-sweep"
VERSION = 3
_LONGEST_LINE = 1 << 24  # A longer line counts as damage, so that no file can fill the memory.


class Journal:
    """An open results file. Read :meth:`finished` to its end before appending.

    ``claims`` has the ids of the claims that the file records.
    """

    def __init__(
        self, path: Path, request: Mapping[str, object], claims: Sequence[AuditClaim]
    ) -> None:
        """Open the file, which must be about the same ``request``, or begin one for the claims."""
        self.path = path
        self._line = 0  # The number of the line that was read last.
        self._end = 0  # Where the last whole line ends.
        self._size = 0  # The file's size, as this sweep last saw or left it.
        require_writable(path)
        if path.exists() and not path.is_file():
            self.refuse("it is not a regular file")
        if not path.exists() or not path.stat().st_size:
            ids = [claim.id for claim in claims]
            header = {"format": FORMAT, "version": VERSION, "request": request, "claims": ids}
            write_text(path, _encode(header))
        with reporting_write_errors(path):
            self._file = path.open("r+b", buffering=1 << 16)
        try:
            version, ids = self._open(request)
        except BaseException:
            self._file.close()
            raise
        renamed = _last_conditions(claims) if version == 1 else {}
        # The key under which the file stores each claim, by the claim's id.
        self._keys: dict[str, str] = {renamed.get(id, id): id for id in ids}
        self.claims = list(self._keys)

    def _open(self, request: Mapping[str, object]) -> tuple[int, list[str]]:
        """Lock the file and check its header. Return its version and the keys of its claims."""
        try:
            fcntl.flock(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            self.refuse("another sweep is writing to it")
        except OSError:
            pass  # Some file systems have no locks. Then `append` notices another sweep.
        self._size = os.fstat(self._file.fileno()).st_size
        header = self._read()
        if header is None or header.get("format") != FORMAT:
            self.refuse("it is not the results file of a sweep")
        version, stored = header.get("version"), header.get("request")
        if version not in (1, 2, VERSION):
            self.refuse(f"its version is {excerpt(version)}, not 1 to {VERSION}")
        if not isinstance(stored, dict) or stored | _implied_by(version, request) != request:
            self.refuse(
                "it is from another sweep: the claims, the polytope, the method, the sample, the "
                "hypothesis or a family's file differ"
            )
        claims = header.get("claims")
        if not (isinstance(claims, list) and claims and all(isinstance(c, str) for c in claims)):
            self.refuse("line 1 is damaged")
        return version, claims

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._file.close()

    def refuse(self, cause: str) -> NoReturn:
        """Give up on the file, which has not been changed."""
        raise InputError(f"{self.path}: cannot resume: {cause}; name another file with --results")

    def finished(self) -> Iterator[tuple[int, GraphResult]]:
        """Yield each recorded graph's number in the sweep, from 1, and what was found on it."""
        while record := self._read():
            try:
                skipped, is_outside = record.get("skipped"), bool(record.get("is_outside"))
                keys = {} if skipped or is_outside else self._keys
                tallies = {id: Tally.from_json(record["tallies"][key]) for id, key in keys.items()}
                number = int(record.get("number", self._line - 1))  # Version 1 has no numbers.
                stored = record.get("patterns") or {}
                patterns = {name: list(map(int, each)) for name, each in stored.items()}
                yield number, GraphResult(record["graph6"], tallies, skipped, is_outside, patterns)
            except (KeyError, TypeError, ValueError, AttributeError):
                self.refuse(f"line {self._line} is damaged")

    def append(self, number: int, result: GraphResult) -> None:
        """Record one graph."""
        tallies = {self._keys[id]: tally.as_json() for id, tally in result.tallies.items()}
        record = {"number": number, **result._asdict(), "tallies": tallies}
        line, descriptor = _encode(record).encode(), self._file.fileno()
        with reporting_write_errors(self.path):
            if os.fstat(descriptor).st_size != self._size:
                raise OSError("another sweep is writing to it")
            # Nothing is buffered, so a full disk leaves what a kill does: a last line cut short.
            os.ftruncate(descriptor, self._end)
            while line:
                written = os.pwrite(descriptor, line, self._end)
                line, self._end = line[written:], self._end + written
            self._size = self._end

    def _read(self) -> dict[str, Any] | None:
        """Return the next line's record, or None at the end or at a line that was cut short."""
        line = self._file.readline(_LONGEST_LINE)
        self._line += 1
        if not line.endswith(b"\n") and len(line) < _LONGEST_LINE:
            return None
        self._end += len(line)
        try:
            record: dict[str, Any] = json.loads(line)
            intact = record.pop("crc32") == _checksum(record)
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
            intact = False
        if not intact:
            self.refuse(f"line {self._line} is damaged, or not from a sweep")
        return record


def _implied_by(version: int, request: Mapping[str, object]) -> dict[str, object]:
    """Return the parts of a request that a file of an earlier version did not record."""
    implied: dict[str, object] = {}
    if version < 3:
        implied |= {"hypothesis": False}
    if version < 2:  # It says nothing of the modules beside a family's file, so any will do.
        implied |= {"polytope": Variant().as_json(), "sample": None, "modules": request["modules"]}
    return implied


def _last_conditions(claims: Sequence[AuditClaim]) -> dict[str, str]:
    """Map the id of each claim on several conditions to that of the claim on the last of them.

    In version 1, a family's facet claim tried only its last condition.
    """
    return {claim.part_of: claim.id for claim in claims if claim.part_of}


def _checksum(record: Mapping[str, object]) -> int:
    return zlib.crc32(json.dumps(record, sort_keys=True, separators=(",", ":")).encode())


def _encode(record: Mapping[str, object]) -> str:
    return json.dumps({**record, "crc32": _checksum(record)}, separators=(",", ":")) + "\n"
