"""Time limits, which hold for all the work inside a ``with`` block.

No function passes a limit to another. Each long loop, in Python and in C++, calls :func:`poll`,
which raises an exception once the time of any enclosing block is up.
"""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from polycheck.support.errors import InputError, TimeLimitError, option


@dataclass
class Deadline:
    """The moment at which the work in a :func:`time_limit` block must stop."""

    seconds: float
    end: float

    def expire(self) -> None:
        """Stop the work now, in every thread that runs under this deadline."""
        self.end = -math.inf


_deadlines: ContextVar[tuple[Deadline, ...]] = ContextVar("deadlines", default=())


@contextmanager
def time_limit(seconds: float | None) -> Iterator[Deadline]:
    """Limit the work in a ``with`` block to some seconds. Limits nest, and ``None`` adds none.

    Work that has a partial answer returns it, marked as partial. Any other work raises
    :class:`TimeLimitError`, which is a ``LimitError``.
    """
    if seconds is None:
        seconds = math.inf
    if not seconds >= 0:
        raise InputError(f"a time limit is a number of seconds, 0 or more, not {seconds}")
    deadline = Deadline(seconds, time.monotonic() + seconds)
    token = _deadlines.set((*_deadlines.get(), deadline))
    try:
        yield deadline
    finally:
        _deadlines.reset(token)


@contextmanager
def no_time_limit() -> Iterator[None]:
    """Lift all limits in a ``with`` block, so that what was computed in time can be presented.

    Nothing can stop the block's loops, so each needs a bound of its own, which must not grow with
    the size of a coefficient.
    """
    token = _deadlines.set(())
    try:
        yield
    finally:
        _deadlines.reset(token)


def remaining() -> float:
    """Return the seconds that are left, or infinity if there is no limit."""
    end = min((deadline.end for deadline in _deadlines.get()), default=math.inf)
    return max(0.0, end - time.monotonic())


def poll() -> None:
    """Raise :class:`TimeLimitError` if the time is up."""
    for deadline in _deadlines.get():
        if time.monotonic() >= deadline.end:
            raise TimeLimitError(
                f"the time limit of {deadline.seconds:g} s ran out; "
                f"raise it with {option('--time-limit')}"
            )
