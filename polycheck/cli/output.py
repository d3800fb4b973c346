"""Printing. Results go to standard output; notes and progress go to standard error."""

import errno
import json
import math
import os
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from enum import IntEnum
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

from polycheck.support.limits import remaining
from polycheck.support.screen import table_lines

if TYPE_CHECKING:
    from rich.console import Console

NO_SPACE = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)  # A full disk, a quota, a limit on size.
_SECONDS_UNCOUNTED = 3


class Status(IntEnum):
    """The exit statuses. docs/commands.md says what each one means."""

    DONE = 0
    REFUTED = 1
    BAD_INPUT = 2
    LIMIT = 3
    FAULT = 70
    INTERRUPTED = 130
    PIPE_CLOSED = 141


def overall(statuses: set[Status]) -> Status:
    """Return the status of several results. Ctrl-C outranks a refutation, and both a limit."""
    order = (Status.INTERRUPTED, Status.REFUTED, Status.LIMIT)
    return next((status for status in order if status in statuses), Status.DONE)


@cache
def _console(stderr: bool = False) -> "Console":
    from rich.console import Console

    return Console(stderr=stderr, markup=False, highlight=False, emoji=False, soft_wrap=True)


def printable(text: str) -> str:
    """Escape control characters, so that a user's labels cannot steer the terminal."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() or c == "\n" else repr(c)[1:-1] for c in text)


def say(text: str = "", style: str | None = None) -> None:
    """Print a result. On a terminal it is set in ``style``, such as ``bold red``."""
    if style and sys.stdout.isatty():
        _console().print(printable(text), style=style)
    else:
        print(printable(text), flush=True)


def say_json(record: Mapping[str, object]) -> None:
    """Print one JSON object on one line."""
    print(json.dumps(record), flush=True)


def say_table(
    header: Sequence[str], rows: Iterable[Sequence[object]], left: Sequence[int] = (0,)
) -> None:
    """Print aligned columns, flush right except those in ``left``. No cell is ever cut."""
    heading, *lines = table_lines(header, ([printable(str(c)) for c in row] for row in rows), left)
    say(heading, "bold")
    for line in lines:
        say(line)


def note(text: str) -> None:
    """Tell the user something in one line on standard error, unless the disk behind it is full."""
    try:
        print(f"polycheck: {printable(text)}".replace("\n", " "), file=sys.stderr, flush=True)
    except OSError as error:
        if error.errno not in NO_SPACE:
            raise
        discard(sys.stderr)


def discard(stream: TextIO) -> None:
    """Drop what a stream could not write, or Python would try again and change the exit status."""
    with Path(os.devnull).open("wb") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """Provide a function that sets a live status line, which only a terminal shows.

    Once the work has taken a while, the line also counts the seconds, so no step is silent. If no
    time limit is set, it then says that there is an option for one. The line is cleared at the end.
    """
    if not sys.stderr.isatty():
        yield lambda _: None
        return
    from rich.live import Live
    from rich.text import Text

    start, status = time.monotonic(), ""
    advice = "; --time-limit SECONDS sets a limit" if remaining() == math.inf else ""

    def show(text: str) -> None:
        nonlocal status
        status = printable(text)

    def line() -> Text:
        seconds = time.monotonic() - start
        if seconds < _SECONDS_UNCOUNTED:
            return Text(status, "dim", no_wrap=True)
        return Text(f"{status or 'working'} ({seconds:.0f} s{advice})", "dim")

    with Live(
        console=_console(stderr=True),
        get_renderable=line,
        transient=True,
        refresh_per_second=4,
        redirect_stdout=False,
    ):
        yield show
