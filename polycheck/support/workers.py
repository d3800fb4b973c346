"""Running tasks on several processes: on this machine, or on a Dask cluster."""

import functools
import logging
import traceback
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from typing import NamedTuple, TypeVar

from polycheck.support.errors import (
    InputError,
    LimitError,
    PolycheckError,
    command_line,
    excerpt,
    on_command_line,
)
from polycheck.support.extras import import_extra
from polycheck.support.limits import poll, remaining
from polycheck.support.processes import ProcessPool
from polycheck.support.threads import job_count

Item = TypeVar("Item")
Result = TypeVar("Result")

_BACKLOG = 8  # So many tasks wait for each worker, so that a slow one does not idle the others.
_PATIENCE = 15.0  # Seconds to wait for a scheduler, and then for its first worker.


class Workers(NamedTuple):
    """Some workers: the function that starts a task on one, and how many tasks run at once.

    If ``submit`` is None, the tasks run in this process.
    """

    submit: Callable[..., Future] | None
    capacity: int

    def map(self, function: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
        """Yield the results in order, with a bounded number of items under way.

        An exception in a task is raised here. The caller's time limit ends the wait for a result.
        If reading an item fails, the results of the items before it still come first.
        """
        if self.submit is None:
            yield from map(function, items)
            return
        running: deque[Future[Result | _Failure]] = deque()
        stream, unreadable = iter(items), None
        while True:
            try:
                item = next(stream)
            except StopIteration:
                break
            except InputError as error:
                unreadable = error
                break
            with _reporting_lost_workers():
                running.append(self.submit(_run_task, function, item, on_command_line()))
            while running and (running[0].done() or len(running) >= _BACKLOG * self.capacity):
                yield _result(running.popleft())
        while running:
            yield _result(running.popleft())
        if unreadable:
            raise unreadable


class _Failure(NamedTuple):
    """A task's own exception. It comes back as a value, to tell it from the loss of a worker."""

    error: Exception


def _run_task(function: Callable[[Item], Result], item: Item, flags: bool) -> Result | _Failure:
    """Run one task in a worker. With ``flags``, its messages are worded for the command line."""
    try:
        with command_line(flags):
            return function(item)
    except Exception as error:
        if not isinstance(error, PolycheckError):
            error.add_note(f"In a worker process:\n{traceback.format_exc()}")
        return _Failure(error)


def _result(future: Future[Result | _Failure]) -> Result:
    with _reporting_lost_workers():
        while not future.done():
            with suppress(TimeoutError):
                future.exception(timeout=0.1)
            poll()
        result = future.result()
    if isinstance(result, _Failure):
        raise result.error
    return result


@contextmanager
def _reporting_lost_workers() -> Iterator[None]:
    try:
        yield
    except PolycheckError:
        raise
    except Exception as error:
        raise LimitError(f"the workers stopped: {type(error).__name__}: {error}") from error


@contextmanager
def local_workers(jobs: int | None) -> Iterator[Workers]:
    """Provide up to ``jobs`` processes, which end with the ``with`` block.

    The default is one process for each core. A single job runs in this process.
    """
    if (jobs := job_count(jobs)) == 1:
        yield Workers(None, 1)
        return
    with ProcessPool(jobs) as pool:
        yield Workers(pool.submit, jobs)


@contextmanager
def dask_workers(address: str) -> Iterator[Workers]:
    """Provide a Dask cluster's workers. The scheduler gives a lost worker's tasks to another."""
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
