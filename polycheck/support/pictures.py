"""What all pictures share: how the file is written, and how a user's text is set in it."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from polycheck.support.errors import InputError
from polycheck.support.extras import import_extra
from polycheck.support.writing import replacing, require_writable

SUFFIXES = (".png", ".svg", ".pdf")


def require_drawable(path: Path) -> None:
    """Refuse, before any long work, a picture that could not be written."""
    if path.suffix.lower() not in SUFFIXES:
        raise InputError(f"{path}: a picture's name must end in one of {', '.join(SUFFIXES)}")
    require_writable(path)
    import_extra("matplotlib", "plot")


@contextmanager
def picture(path: Path, width: float, height: float) -> Iterator[Any]:
    """Provide a Matplotlib figure, sized in inches, which replaces the file if the block succeeds.

    Text in the figure is never taken for mathematics, unless it is given ``parse_math=True``.
    """
    require_drawable(path)
    settings = {"text.parse_math": False, "text.usetex": False, "pdf.fonttype": 42}
    with import_extra("matplotlib", "plot").rc_context(settings), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = import_extra("matplotlib.figure", "plot").Figure(figsize=(width, height))
        yield figure
        content = io.BytesIO()  # The PDF writer hides a failed write behind an error of its own.
        figure.savefig(content, format=path.suffix[1:].lower(), dpi=150, bbox_inches="tight")
        with replacing(path) as scratch:
            scratch.write_bytes(content.getvalue())


def short_label(label: object, most: int = 16) -> str:
    r"""Return a user's name for something in at most ``most`` printable characters.

    >>> short_label("a\tlong name", 8)
    'a?long …'
    """
    text = "".join(letter if letter.isprintable() else "?" for letter in str(label))
    return text if len(text) <= most else text[: most - 1] + "…"
