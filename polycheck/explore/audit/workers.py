"""Where a sweep's graphs are worked on: processes on this machine, or a Dask cluster."""

import logging
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor, wait
from contextlib import contextmanager
from typing import NamedTuple, TypeVar

from polycheck.support.errors import InputError, LimitError, PolycheckError, excerpt
from polycheck.support.extras import import_extra
from polycheck.support.limits import poll, remaining

Item = TypeVar("Item")
Result = TypeVar("Result")

_TASKS_A_WORKER = 8
_PATIENCE = 15.0  # Seconds to wait for a scheduler, and then for its first worker.


class Workers(NamedTuple):
    """An executor, and a function that tells how many tasks it can run at once."""

    executor: Executor
    capacity: Callable[[], int]

    def map(self, function: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
        """The results in order, with a bounded number of items under way.

        If reading an item fails, the results of the items before it still come first.
        """
        running: deque[Future[Result]] = deque()
        remaining_items = iter(items)
        try:
            for item in remaining_items:
                with _sigint_blocked():
                    running.append(self.executor.submit(function, item))
                while running and (
                    running[0].done() or len(running) >= _TASKS_A_WORKER * self.capacity()
                ):
                    try:
                        yield _result(running.popleft())
                    except PolycheckError:
                        running.clear()
                        raise
        except InputError:
            yield from map(_result, running)
            raise
        yield from map(_result, running)


def _result(future: Future[Result]) -> Result:
    poll()
    while not future.done():
        wait([future], timeout=0.1)
        poll()
    try:
        return future.result()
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
        yield Workers(executor, lambda: jobs)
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
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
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
        yield Workers(client.get_executor(pure=False), lambda: threads)
