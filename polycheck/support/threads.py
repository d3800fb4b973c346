"""Threads for loops that release the GIL."""

import os
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import copy_context
from typing import TypeVar

from polycheck.support.errors import InputError
from polycheck.support.limits import poll, time_limit

Item = TypeVar("Item")
Result = TypeVar("Result")

_BACKLOG = 4  # So many items wait for each thread, so that a slow one does not idle the others.


def job_count(jobs: int | None) -> int:
    """Return ``jobs``, or if it is None, the number of cores that this process may use."""
    if jobs is None:
        if hasattr(os, "sched_getaffinity"):
            return len(os.sched_getaffinity(0))
        return os.cpu_count() or 1
    if jobs < 1:
        raise InputError(f"the number of jobs must be at least 1, not {jobs}")
    return jobs


def thread_map(
    function: Callable[[Item], Result], items: Iterable[Item], jobs: int | None = None
) -> Iterator[Result]:
    """Apply a function to each item on several threads, and yield the results in order.

    The threads work under the caller's time limit. When the caller stops, for whatever reason, they
    stop at their next poll.
    """
    jobs = job_count(jobs)
    if jobs == 1:
        yield from map(function, items)
        return
    with time_limit(None) as deadline:
        context = copy_context()
    pool = ThreadPoolExecutor(jobs)
    running: deque[Future[Result]] = deque()
    try:
        for item in items:
            running.append(pool.submit(context.copy().run, function, item))
            if len(running) >= _BACKLOG * jobs:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()
    finally:
        deadline.expire()
        pool.shutdown(cancel_futures=True)


@contextmanager
def holding(lock: "threading.Lock") -> Iterator[None]:
    """Hold a lock in a ``with`` block. The wait for it is under the time limit."""
    while not lock.acquire(timeout=0.02):
        poll()
    try:
        yield
    finally:
        lock.release()
