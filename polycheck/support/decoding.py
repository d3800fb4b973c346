"""Decoding users' text files: UTF-8, UTF-16 or UTF-32, with any line ends."""

import codecs
import io
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from itertools import chain
from pathlib import Path
from typing import cast

from polycheck.support.errors import InputError

MAX_CHARACTERS = 64_000_000
"""The most text held at once: a file that is read whole, or one line of a stream."""

_CHUNK_BYTES = 1 << 16
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",  # It starts with the mark of UTF-16, so it comes first.
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_BINARY_FORMATS = {
    (b"\x1f\x8b", b"\xfd7zX", b"\x28\xb5\x2f\xfd"): "it is compressed; unpack it first",
    (b"PK\x03\x04", b"\xd0\xcf\x11\xe0"): "it is an archive or a workbook; unpack or export it",
}
_UNDECODED = re.compile("[\ud800-\udfff]")


def source_name(path: Path | None) -> str:
    """Return what messages call a file. None stands for standard input."""
    return "standard input" if path is None else str(path)


def read_text(path: Path, *, limit: int = MAX_CHARACTERS) -> str:
    """Return a file's text, with LF line ends and without a byte order mark.

    A file of more than ``limit`` characters is refused.
    """
    pieces, size = [], 0
    for piece in _pieces(read_chunks(path), str(path)):
        size += len(piece)
        if size > limit:
            raise InputError(
                f"{path}: the file is too large: the limit is {limit:,} characters; "
                "check that this is the right file, or split it"
            )
        pieces.append(piece)
    text = "".join(pieces).lstrip("\ufeff")
    require_decoded(text, str(path))
    return text


def read_lines(path: Path | None, *, strict: bool = True) -> Iterator[str]:
    """Yield the lines of a file, or of standard input for None, as :func:`decode_lines` does."""
    return decode_lines(read_chunks(path), source_name(path), strict=strict)


def decode_lines(chunks: Iterator[bytes], name: str, *, strict: bool = True) -> Iterator[str]:
    """Yield the lines of some bytes, without their ends.

    A line is yielded as soon as it has arrived, and none is kept. Unless ``strict``, bytes that are
    not UTF-8 pass as surrogates: a caller can then overlook them in comments, and call
    :func:`require_decoded` on the text that matters.
    """
    for number, line in enumerate(_split(_pieces(chunks, name), name), start=1):
        if strict:
            require_decoded(line, name, number)
        yield line.lstrip("\ufeff")  # Files joined by cat have a mark each.


def require_decoded(text: str, name: str, first_line: int = 1) -> None:
    """Refuse text with bytes that did not decode. Their code page cannot be known."""
    if not text.isascii() and (found := _UNDECODED.search(text)):
        line = first_line + text.count("\n", 0, found.start())
        raise InputError(
            f"{name}, line {line}: the byte 0x{ord(found[0]) & 0xFF:02X} is not UTF-8 text; "
            "save the file as UTF-8"
        )


def as_windows_1252(text: str) -> str:
    """Read the bytes that did not decode as Windows-1252.

    Text in which some other bytes did decode as UTF-8 is returned as it is.
    """
    try:
        return text.encode("ascii", "surrogateescape").decode("windows-1252")
    except UnicodeError:
        return text


def _split(pieces: Iterable[str], name: str) -> Iterator[str]:
    """Cut pieces of text into lines, in linear time however long a line is."""
    pending: list[str] = []
    size, number = 0, 1
    for piece in pieces:
        first, *others = piece.split("\n")
        pending.append(first)
        size += len(first)
        if size > MAX_CHARACTERS:
            raise InputError(
                f"{name}, line {number}: the line is too long: "
                f"the limit is {MAX_CHARACTERS:,} characters; check that this is the right file"
            )
        if others:
            yield "".join(pending)
            yield from others[:-1]
            pending, size, number = [others[-1]], len(others[-1]), number + len(others)
    if size:
        yield "".join(pending)


def _pieces(chunks: Iterator[bytes], name: str) -> Iterator[str]:
    """Yield the decoded text, with LF line ends, piece by piece as it arrives."""
    start = b""
    for chunk in chunks:
        start += chunk
        if len(start) >= 4 or start[1:] == b"\n":  # A pipe may pause after one short line.
            break
    for signatures, cause in _BINARY_FORMATS.items():
        if start.startswith(signatures):
            raise InputError(f"{name}: not a text file: {cause}")
    encoding = _encoding(start)
    errors = "surrogateescape" if encoding == "utf-8" else "strict"
    decoder = io.IncrementalNewlineDecoder(codecs.getincrementaldecoder(encoding)(errors), True)
    for chunk in chain([start], chunks, [b""]):
        try:
            piece = decoder.decode(chunk, final=not chunk)
        except UnicodeDecodeError as error:
            raise InputError(f"{name}: damaged {encoding.upper()} text: {error.reason}") from None
        if "\0" in piece:
            yield piece[: piece.index("\0")]  # The lines of a stream before the damage are good.
            raise InputError(f"{name}: not a text file: it has NUL bytes")
        yield piece


def _encoding(start: bytes) -> str:
    """Tell the encoding by its byte order mark, or by the zero bytes of a first ASCII character."""
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    match list(start[:4]):
        case [low, 0, 0, 0] if low:
            return "utf-32-le"
        case [0, 0, 0, low] if low:
            return "utf-32-be"
        case [low, 0, *_] if low:
            return "utf-16-le"
        case [0, low, *_] if low:
            return "utf-16-be"
    return "utf-8"


def read_chunks(path: Path | None) -> Iterator[bytes]:
    """Yield the bytes of a file or of standard input, without waiting for more than has arrived."""
    name = source_name(path)
    if path is None and sys.stdin is None:
        raise InputError(f"{name}: it is closed")
    try:
        with nullcontext(sys.stdin.buffer) if path is None else path.open("rb") as file:
            while chunk := cast(io.BufferedReader, file).read1(_CHUNK_BYTES):
                yield chunk
    except FileNotFoundError:
        raise InputError(f"{name}: no such file") from None
    except IsADirectoryError:
        raise InputError(f"{name}: it is a folder, not a file") from None
    except (OSError, ValueError) as error:  # ValueError: a NUL in the path, or a closed stream.
        cause = str(getattr(error, "strerror", None) or error).lower()
        raise InputError(f"{name}: cannot read the file: {cause}") from None
