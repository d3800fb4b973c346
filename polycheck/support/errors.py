"""The exceptions that polycheck raises on purpose. Each message is one line for the user."""


class PolycheckError(Exception):
    """The base class of polycheck's exceptions."""


class InputError(PolycheckError, ValueError):
    """Bad input. The message names the place and the cause."""


class LimitError(PolycheckError):
    """The work is past a limit. The message names the limit and what to do instead."""


class TimeLimitError(LimitError):
    """The time limit ran out."""


def excerpt(text: object, width: int = 40) -> str:
    """Quote a user's text for a message: short, on one line, with control characters escaped."""
    plain = str(text)
    return repr(plain if len(plain) <= width else plain[: width - 3] + "...")
