"""Where a sweep's graphs are worked on: processes on this machine, or a Dask cluster."""

import functools
import logging
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import contextmanager, suppress
from typing import NamedTuple, TypeVar

from polycheck.support.errors import InputError, LimitError, PolycheckError, excerpt
from polycheck.support.extras import import_extra
from polycheck.support.limits import poll, remaining

Item = TypeVar("Item")
Result = TypeVar("Result")

_BACKLOG = 8  # Tasks a worker, so that one slow graph does not idle the others.
_PATIENCE = 15.0  # Seconds to wait for a scheduler, and then for its first worker.


class Workers(NamedTuple):
    """A way to start a task, and how many can run at once."""

    submit: Callable[..., Future]
    capacity: int

    def map(self, function: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
        """The results in order, with a bounded number of items under way.

        If reading an item fails, the results of the items before it still come first.
        """
        running: deque[Future[Result]] = deque()
        stream, unreadable = iter(items), None
        while True:
            try:
                item = next(stream)
            except StopIteration:
                break
            except InputError as error:
                unreadable = error
                break
            with _reporting(), _sigint_blocked():
                running.append(self.submit(function, item))
            while running and (running[0].done() or len(running) >= _BACKLOG * self.capacity):
                yield _result(running.popleft())
        yield from map(_result, running)
        if unreadable:
            raise unreadable


def _result(future: Future[Result]) -> Result:
    with _reporting():
        while not future.done():
            with suppress(TimeoutError):
                future.exception(timeout=0.1)
            poll()
        return future.result()


@contextmanager
def _reporting() -> Iterator[None]:
    try:
        yield
    except PolycheckError:
        raise
    except Exception as error:
        raise LimitError(f"the workers stopped: {type(error).__name__}: {error}") from error


@contextmanager
def _sigint_blocked() -> Iterator[None]:
    """Processes started in here inherit the block, so Ctrl-C reaches only their parent."""
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


@contextmanager
def local_workers(jobs: int) -> Iterator[Workers]:
    """Processes that end with the block, or with this process if it is killed."""
    others = set(multiprocessing.active_children())
    executor = ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), _follow_parent)
    try:
        yield Workers(executor.submit, jobs)
    finally:
        for process in set(multiprocessing.active_children()) - others:
            process.terminate()
        executor.shutdown()


def _follow_parent() -> None:
    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def dask_workers(address: str) -> Iterator[Workers]:
    """A cluster's workers. Its scheduler gives a lost worker's tasks to another."""
    distributed = import_extra("distributed", "cluster")
    for logger in ("distributed", "distributed.client"):  # They narrate each recovery.
        logging.getLogger(logger).setLevel(logging.CRITICAL)
    patience = max(1.0, min(_PATIENCE, remaining()))
    try:
        client = distributed.Client(address, timeout=patience, set_as_default=False)
    except (OSError, ValueError, RuntimeError) as error:
        raise InputError(f"no Dask scheduler answers at {excerpt(address)}: {error}") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=patience)
        except TimeoutError:
            raise InputError(f"the scheduler at {excerpt(address)} has no workers") from None
        threads = max(2, sum(client.nthreads().values()))
        # Without pure=False, Dask would take equal graphs for one task.
        yield Workers(functools.partial(client.submit, pure=False), threads)
