"""The exceptions that polycheck raises on purpose, and the wording of their messages.

Each message is one line for the user. Where it names an option, it does so with :func:`option`, so
that a user of the command reads a flag and a user of Python reads an argument.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

# Any other flag is the argument of the same name, with underscores for its hyphens.
_PYTHON_NAMES = {
    "--claim": "claims",
    "--family": "families",
    "--graph-format": "format",
    "--objectives": "count",
    "--plain": "equitable=False",
    "--time-limit": "time_limit(seconds)",
}
_on_command_line = ContextVar("on_command_line", default=False)


class PolycheckError(Exception):
    """The base class of the exceptions that polycheck raises on purpose."""


class InputError(PolycheckError, ValueError):
    """The input is bad. The message names the place and the cause."""


class LimitError(PolycheckError):
    """The work is past a limit. The message names the limit and what to do instead."""


class TimeLimitError(LimitError):
    """The time limit ran out."""


def excerpt(text: object, width: int = 40) -> str:
    """Quote a user's text for a message: short, on one line, with control characters escaped."""
    plain = str(text)
    return repr(plain if len(plain) <= width else plain[: width - 3] + "...")


def place(name: object, line: int = 0) -> str:
    """Name a line of a file, as a message begins. Line 0 stands for the whole file."""
    return f"{name}, line {line}" if line else str(name)


def option(flag: str, *, python: str | None = None) -> str:
    """Spell a flag, and its value if it has one, as the reader of a message would write it.

    ``python`` is for a flag that is no argument in Python, such as ``P.points()`` for ``--points``.
    Call this when the message is made, and not for a module's constant.

    >>> option("--max-instances"), option("--sample N"), option("--graph-format edges")
    ('`max_instances`', '`sample=N`', '`format="edges"`')
    >>> with command_line():
    ...     option("--graph-format edges")
    '--graph-format edges'
    """
    if on_command_line():
        return flag
    if python is None:
        name, _, value = flag.partition(" ")
        python = _PYTHON_NAMES.get(name, name.removeprefix("--").replace("-", "_"))
        if value:
            is_text = not (value.isupper() or value.isdigit())
            python += f'="{value}"' if is_text else f"={value}"
    return f"`{python}`"


def on_command_line() -> bool:
    """Say whether messages are read by a user of the ``polycheck`` command, and not of Python."""
    return _on_command_line.get()


@contextmanager
def command_line(in_use: bool = True) -> Iterator[None]:
    """Word the messages that are made in a ``with`` block for a user of the command."""
    token = _on_command_line.set(in_use)
    try:
        yield
    finally:
        _on_command_line.reset(token)
