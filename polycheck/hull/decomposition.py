"""Adjacency decomposition: the threads, limits and checkpoints around the search in C++.

The search itself is ``loops.FacetSearch``, which all threads share. Each thread takes an open
orbit, explores it, and takes the next, until the search can prove that no facet is missing. A step
that overflows 64 bits is done again by the module ``wide``.
"""

import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property

import numpy as np

from polycheck._native import loops
from polycheck.hull import wide
from polycheck.hull.checkpoint import Checkpoint
from polycheck.hull.facets import OUT_OF_TIME, Facets
from polycheck.hull.group import Group
from polycheck.hull.points import PointSet
from polycheck.support.algebra import Rows, rank
from polycheck.support.errors import LimitError, TimeLimitError
from polycheck.support.limits import Deadline, no_time_limit, poll, remaining, time_limit
from polycheck.support.threads import thread_map
from polycheck.support.wording import counted

MAX_ORBITS = 2_000_000
"""The number of orbits at which the search stops, to bound its memory."""

PATIENCE = 3_000_000
"""The work, in about nanoseconds, that a double description gets before the search recurses."""

BITS = 57
"""The most bits that a coefficient may have in the C++ search, so that its sums fit in 64."""

SAVE_SECONDS = 5.0
"""The least time between two saves of a checkpoint. A large one is saved less often."""

_REPORT_SECONDS = 1.5e-4  # Reporting one orbit takes this long. A time limit leaves room for it.
_SUPERVISION_SECONDS = 0.1  # The time between two reports of progress.
_IDLE_SECONDS = 0.002  # A thread waits this long if the others have taken all open orbits.
_SEARCHING_PER_SAVING = 20  # After a save, the search runs at least this many times as long.
_CHUNK = 2_000  # The most orbits that are fetched from the search in one call.
_NORMAL = np.s_[2:]  # The columns of a collected row that hold the normal.


class Decomposition:
    """One run of the search, which may resume from a checkpoint."""

    def __init__(
        self,
        points: PointSet,
        group: Group,
        checkpoint: Checkpoint | None,
        progress: Callable[[str], None],
    ) -> None:
        self._points, self._group = points, group
        self._checkpoint, self._progress = checkpoint, progress
        self._search = loops.FacetSearch(points.rows, group.chain(), PATIENCE, BITS)
        self._complete = False
        self._tables = [np.zeros((0, 2 + points.rows.shape[1]), np.int16)]
        self._collected = 0
        self._supervising = threading.Lock()
        self._next_supervision = 0.0
        self._next_save = time.monotonic() + SAVE_SECONDS

    def run(self, jobs: int) -> Facets:
        """Search until the hull is complete or a limit is reached."""
        self._resume()
        try:
            with time_limit(None) as deadline:
                list(thread_map(self._work, [deadline] * jobs, jobs))
        except loops.OrbitTooLarge as error:
            raise LimitError(f"{error}; give a smaller group as Maps in a .panda file") from None
        finally:
            with no_time_limit():
                self._save()
        with no_time_limit():
            return self._result()

    # The search.

    def _work(self, deadline: Deadline) -> None:
        """Explore orbits on this thread, those with the fewest tight points first.

        The first thread that ends expires the shared deadline, which ends all the others.
        """

        def supervise() -> None:
            self._supervise(deadline)
            poll()

        try:
            with suppress(TimeLimitError):
                while not self._finished(supervise):
                    supervise()
                    if (orbit := self._search.take()) is None:
                        time.sleep(_IDLE_SECONDS)
                    else:
                        self._explore(orbit, supervise)
                self._complete = True
        finally:
            deadline.expire()

    def _finished(self, supervise: Callable[[], None]) -> bool:
        """Return whether every facet is known. This also finds the first facet to explore."""
        orbits, _, still_open = self._search.totals()
        if (orbits and not still_open) or self._points.dimension == 0:
            return True
        try:
            return self._search.finished(supervise)
        except OverflowError:
            if orbits:
                return False
        # Even the search for a first facet overflows, so cddlib finds them all.
        for facet in wide.facets(self._wide_points):
            self._search.add(facet, closed=False, poll=poll)
        return True

    def _explore(self, orbit: int, supervise: Callable[[], None]) -> None:
        try:
            self._search.explore(orbit, supervise)
        except OverflowError:
            for facet in wide.neighbors(self._wide_points, self._search.tight(orbit)):
                self._search.add(facet, closed=False, poll=poll)
            self._search.close(orbit)

    @cached_property
    def _wide_points(self) -> Rows:
        return list(self._points.rows.tolist())

    def _supervise(self, deadline: Deadline) -> None:
        """Show progress, watch the limits and save the checkpoint, if it is time to.

        All threads call this often. Only one of them does the work, and the others do not wait.
        """
        if time.monotonic() < self._next_supervision or not self._supervising.acquire(
            blocking=False
        ):
            return
        try:
            orbits, facets, still_open = self._search.totals()
            self._progress(
                f"{counted(facets, 'facet')} in {counted(orbits, 'orbit')}, "
                f"{still_open:,} still to explore"
            )
            self._collect()
            if orbits >= MAX_ORBITS or remaining() < orbits * _REPORT_SECONDS:
                deadline.expire()
            elif time.monotonic() >= self._next_save:
                self._save()
            self._next_supervision = time.monotonic() + _SUPERVISION_SECONDS
        finally:
            self._supervising.release()

    # The checkpoint.

    def _resume(self) -> None:
        """Give the search the checkpoint's orbits, after proving again that each is a facet."""
        if self._checkpoint is None:
            return
        self._progress("reading the checkpoint")
        for line, closed, vector in self._checkpoint.read():
            slacks = self._points.slacks(vector)
            tight = np.flatnonzero(slacks == 0).tolist()
            if slacks.min() < 0 or len(tight) == len(slacks) or not self._spans_facet(tight):
                raise self._checkpoint.refusal("the checkpoint is damaged: this is no facet", line)
            self._search.add(tight, closed, poll)
            if line % _CHUNK == 0:
                self._collect()

    def _spans_facet(self, tight: list[int]) -> bool:
        try:
            return self._search.spans_facet(tight, poll)
        except OverflowError:
            return rank([self._wide_points[i] for i in tight]) == self._points.dimension

    def _save(self) -> None:
        if self._checkpoint is None:
            return
        start = time.monotonic()
        # Other threads go on meanwhile. Asking for the closed orbits before collecting makes sure
        # that the neighbors of each are saved too.
        closed = range(sys.maxsize) if self._complete else set(self._search.closed())
        self._collect()
        self._checkpoint.save(closed)
        now = time.monotonic()
        self._next_save = now + max(SAVE_SECONDS, _SEARCHING_PER_SAVING * (now - start))

    # The result.

    def _collect(self) -> None:
        """Fetch the orbits that the search has found since the last call, as rows of a table.

        A row holds the size of an orbit, the number of tight points, and then a facet's normal.
        """
        count = self._search.totals()[0]
        while (first := self._collected) < count:
            table = self._search.rows(first, min(first + _CHUNK, count), lambda: None)
            overflowed = np.flatnonzero(~table[:, _NORMAL].any(axis=1))
            if len(overflowed):
                table = table.astype(object)
                for i in overflowed.tolist():
                    table[i, _NORMAL] = wide.normal(
                        self._wide_points, self._search.tight(first + i)
                    )
            elif np.abs(table).max() < 2**15:  # This saves memory when there are millions.
                table = table.astype(np.int16)
            if self._checkpoint is not None:
                self._checkpoint.note(first, self._points.vectors(table[:, _NORMAL]).tolist())
            self._tables.append(table)
            self._collected = first + len(table)

    def _result(self) -> Facets:
        self._collect()
        table = np.concatenate(self._tables)
        vectors = self._points.vectors(table[:, _NORMAL])
        stopped = None if self._complete else OUT_OF_TIME
        if stopped and len(table) >= MAX_ORBITS:
            stopped = f"the search stops at {MAX_ORBITS:,} orbits"
        sizes, tight = table[:, :2].T.astype(np.int64)
        return Facets(self._points, self._group, vectors, sizes, tight, stopped)
