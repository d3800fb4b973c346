"""The paper's experiment: BC⁺, BC, plain SCIP and representatives on random graphs, by density."""

import gc
import math
import threading
import time
from collections.abc import Generator, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import product
from statistics import fmean
from typing import Literal, NamedTuple

import networkx as nx

from polycheck.branch_and_cut.colors import minimize_colors
from polycheck.families.loading import Source, load_families
from polycheck.support.limits import time_limit
from polycheck.support.threads import job_count
from polycheck.support.workers import local_workers

_WATCH_SECONDS = 0.05


class TableColumn(NamedTuple):
    """A method to compare: a value of ``cuts`` for :func:`minimize_colors`, and further families.

    The families are names or the texts of files, which can be sent to another process.
    """

    cuts: str
    families: Sequence[Source] = ()


class Run(NamedTuple):
    """The outcome of one method on one graph. ``seconds`` is processor time, with heuristics."""

    seed: int
    lower_bound: int
    upper_bound: int
    solved: bool
    nodes: int
    lps: int
    seconds: float
    cuts: Mapping[str, int]
    notes: Sequence[str]


class RunSummary(NamedTuple):
    """The runs of one method at one density."""

    runs: list[Run]

    @property
    def solved(self) -> list[Run]:
        """The runs that ended within the limit."""
        return [run for run in self.runs if run.solved]

    def mean(self, measure: Literal["nodes", "lps", "seconds"]) -> float | None:
        """Average a measure over the solved graphs, or return None if there are none."""
        return fmean(getattr(run, measure) for run in self.solved) if self.solved else None


def run_experiment(
    n: int,
    densities: Sequence[int],
    columns: Mapping[str, TableColumn],
    *,
    graphs: int,
    seconds: float | None,
    seed: int = 0,
    jobs: int | None = 1,
) -> Generator[Run, None, None]:
    """Yield the runs of the table by density, then by graph, and then by column.

    The graphs are ``gnp_random_graph`` with seeds from 1000 · density + ``seed``. Up to ``jobs``
    runs go side by side, each in a process of its own. Closing the generator ends them.
    """
    tasks = [
        (n, density, 1000 * density + seed + i, column, seconds)
        for density, i, column in product(densities, range(graphs), columns.values())
    ]
    with local_workers(min(job_count(jobs), len(tasks))) as workers:
        yield from workers.map(lambda task: run_once(*task), tasks)


def run_once(n: int, density: int, seed: int, column: TableColumn, seconds: float | None) -> Run:
    """Solve one random graph, within some seconds of processor time."""
    graph, families = nx.gnp_random_graph(n, density / 100, seed), load_families(column.families)
    gc.collect()  # Otherwise this run would pay for what the last one left behind.
    with _processor_limit(math.inf if seconds is None else seconds):
        found = minimize_colors(graph, cuts=column.cuts, families=families)
    if found.interrupted:
        raise KeyboardInterrupt
    return Run(
        seed,
        found.lower_bound,
        found.upper_bound,
        solved=found.status == "optimal",
        nodes=found.nodes,
        lps=found.lps or 0,
        seconds=found.seconds or 0.0,
        cuts=found.cuts,
        notes=found.notes,
    )


@contextmanager
def _processor_limit(seconds: float) -> Iterator[None]:
    """Limit a block's processor time, which other work on the machine does not use up."""
    end, done = time.process_time() + seconds, threading.Event()

    def watch() -> None:
        while not done.wait(_WATCH_SECONDS):
            if time.process_time() >= end:
                deadline.expire()

    with time_limit(None if seconds > 0 else seconds) as deadline:
        threading.Thread(target=watch, daemon=True).start()
        try:
            yield
        finally:
            done.set()
