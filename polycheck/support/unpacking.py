"""Unpacking gzip, bzip2 and xz, a piece at a time and up to a limit."""

import bz2
import lzma
import re
import zlib
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import Any

from polycheck.support.errors import InputError

MAX_UNPACKED_BYTES = 64_000_000
SUFFIXES = (".gz", ".bz2", ".xz")

_PIECE_BYTES = 1 << 16
_PACKINGS: dict[str, tuple[bytes, Callable[[], Any]]] = {
    "gzip": (rb"\x1f\x8b", lambda: zlib.decompressobj(16 + zlib.MAX_WBITS)),
    "bzip2": (rb"BZh[1-9](?:1AY&SY|\x17rE8P\x90)", bz2.BZ2Decompressor),
    "xz": (rb"\xfd7zXZ", lambda: lzma.LZMADecompressor(memlimit=1 << 27)),  # xz -9 needs half.
}


def unpacked(chunks: Iterator[bytes], name: str) -> Iterator[bytes]:
    """Yield the bytes of a file, and unpack them if the first ones say that it is compressed."""
    start = next(chunks, b"")
    chunks = chain([start] if start else [], chunks)
    packing = next((key for key, (mark, _) in _PACKINGS.items() if re.match(mark, start)), None)
    if packing is None:
        yield from chunks
        return
    size = 0
    try:
        for piece in _pieces(chunks, _PACKINGS[packing][1]):
            size += len(piece)
            if size > MAX_UNPACKED_BYTES:
                raise InputError(
                    f"{name}: it unpacks past the limit of {MAX_UNPACKED_BYTES:,} bytes; "
                    f"pipe a long graph6 stream through {packing} -dc"
                )
            yield piece
    except (zlib.error, lzma.LZMAError, OSError, EOFError) as error:
        raise InputError(f"{name}: damaged {packing} data: {str(error).lower()}") from None


def _pieces(chunks: Iterable[bytes], new_unpacker: Callable[[], Any]) -> Iterator[bytes]:
    """Yield the unpacked bytes of one stream after another.

    Files that were joined by cat have several streams, perhaps with zeros between them.
    """
    unpacker = new_unpacker()
    for chunk in chunks:
        data, piece = chunk, b""
        while data or piece:
            if unpacker.eof:
                if not (data := data.lstrip(b"\0")):
                    break
                unpacker = new_unpacker()
            if piece := unpacker.decompress(data, _PIECE_BYTES):
                yield piece
            held_back = getattr(unpacker, "unconsumed_tail", b"")  # Only zlib hands input back.
            data = unpacker.unused_data if unpacker.eof else held_back
    if not unpacker.eof:
        raise EOFError("it is cut short")
