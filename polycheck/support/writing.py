"""Writing files whole or not at all."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from polycheck.support.errors import InputError


def require_writable(path: Path) -> None:
    """Refuse, before any long work, a path that the result could not be written to."""
    if path.is_dir():
        raise InputError(f"{path}: cannot write the file: it is a folder")
    if not path.parent.is_dir():
        raise InputError(f"{path}: cannot write the file: there is no folder {path.parent}")
    if not os.access(path if path.exists() else path.parent, os.W_OK):
        raise InputError(f"{path}: cannot write the file: permission denied")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch path, with the suffix of ``path``, that replaces it if the block succeeds."""
    require_writable(path)
    special = path.exists() and not path.is_file()  # A pipe or device is written to, not replaced.
    target = path.resolve()
    scratch = target.with_name(f".{secrets.token_hex(6)}{path.suffix}")
    try:
        if special:
            yield path
            return
        yield scratch
        with scratch.open("rb+") as file:
            os.fsync(file.fileno())
        scratch.replace(target)
    except OSError as error:
        raise InputError(f"{path}: cannot write the file: {error.strerror or error}") from None
    finally:
        if not special:
            scratch.unlink(missing_ok=True)


def write_text(path: Path, text: str) -> None:
    """Write UTF-8 text with LF line ends, atomically."""
    with replacing(path) as scratch:
        scratch.write_bytes(text.encode())
