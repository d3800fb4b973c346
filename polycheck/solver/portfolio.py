"""Local searches that take turns to lower the upper bound, since each suits other graphs.

A *start* for a search gives each vertex a color from 0, or -1 for none.
"""

import random
from collections import Counter, deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import chain, compress, count, cycle
from typing import NamedTuple, TypeAlias

from polycheck._native import loops
from polycheck.solver.coloring import Coloring
from polycheck.solver.indexed import IndexedGraph
from polycheck.solver.parallel import thread_count
from polycheck.support.limits import poll
from polycheck.support.threads import thread_map

# The tenure is how long tabu search forbids undoing a move, in percent of the vertices in conflict.
COLD_TENURE = 10
_WARM_TENURES = range(25, 50)

_TURNS_FOR_A_FIND = 16
_BYTES_PER_PAIR = 36  # One attempt of each strategy needs so many for each vertex and color.


@dataclass
class _Attempt:
    """One local search for a coloring with k colors, and the work that it may still do."""

    search: loops.TabuSearch | loops.EvictionSearch | loops.MemeticSearch
    k: int
    work_left: float

    def run(self, work: int) -> bool:
        """Search on, and tell whether a coloring has been found."""
        self.work_left -= work
        return self.search.advance(work, poll) == loops.Outcome.FOUND


Strategy: TypeAlias = Callable[[], Iterator[_Attempt]]
"""An endless source of attempts. The next is taken when the last is spent or out of date."""


class _Turn(NamedTuple):
    strategy: Strategy
    attempt: _Attempt


class Portfolio:
    """Four strategies, each with a share of the turns. One that finds a coloring gets more."""

    def __init__(self, graph: IndexedGraph, *, jobs: int, seed: int) -> None:
        self._graph, self._jobs = graph, jobs
        self._random = random.Random(seed)
        self._targets = range(0)
        self._best: Coloring | None = None
        eviction, tabu = self._eviction_attempts, self._tabu_attempts
        sweep, memetic = self._sweep_attempts, self._memetic_attempts
        self._turns = cycle([eviction, tabu, sweep, tabu, memetic, sweep, tabu, sweep])
        self._extra_turns: deque[Strategy] = deque()
        # A strategy that has several turns at once runs as many copies.
        self._copies: dict[tuple[Strategy, int], tuple[Iterator[_Attempt], _Attempt]] = {}

    def advance(self, targets: range, best: Coloring | None, work: int) -> Coloring | None:
        """Give each job ``work`` to find a coloring whose number of colors is in ``targets``.

        ``best`` is a coloring with more colors, from which a search may start.
        """
        self._targets, self._best = targets, best
        threads = thread_count(self._jobs, memory=_BYTES_PER_PAIR * self._graph.n * targets[-1])
        turns = [self._extra_turns.pop()] if self._extra_turns else []
        turns += [next(self._turns) for _ in range(threads - len(turns))]
        running = [
            _Turn(strategy, self._attempt(strategy, copy))
            for strategy, copies in Counter(turns).items()
            for copy in range(copies)
        ]
        successes = list(thread_map(lambda turn: turn.attempt.run(work), running, threads))
        if not any(successes):
            return None
        strategy, attempt = min(compress(running, successes), key=lambda turn: turn.attempt.k)
        self._extra_turns = deque([strategy] * _TURNS_FOR_A_FIND)
        return self._graph.labelled(attempt.search.coloring())

    def _attempt(self, strategy: Strategy, copy: int) -> _Attempt:
        """Return the attempt at which a copy of a strategy stands, or its next if that is over.

        The strategy starts afresh once a coloring has been found with as few colors as it was
        seeking.
        """
        poll()
        attempts, attempt = self._copies.get((strategy, copy), (strategy(), None))
        if attempt is None or attempt.k > self._targets[-1]:
            attempts, attempt = strategy(), None
        while attempt is None or attempt.work_left <= 0 or attempt.k not in self._targets:
            attempt = next(attempts)
        self._copies[strategy, copy] = attempts, attempt
        return attempt

    def _tabu_attempts(self) -> Iterator[_Attempt]:
        """Yield long tabu searches for one color fewer. They do best on random graphs."""
        for index, length in enumerate(_restart_lengths()):
            k = self._targets[-1]
            search = self._tabu(k, self._from_best(k) if index % 2 == 0 else None, COLD_TENURE)
            yield _Attempt(search, k, 200 * self._graph.n**3 * length)

    def _memetic_attempts(self) -> Iterator[_Attempt]:
        """Yield memetic searches for one color fewer. They do best when classes are small."""
        graph = self._graph
        for length in _restart_lengths():
            k = self._targets[-1]
            search = loops.MemeticSearch(graph.native, k, self._seed(), 16 * graph.n**2)
            yield _Attempt(search, k, 200 * graph.n**3 * length)

    def _eviction_attempts(self) -> Iterator[_Attempt]:
        """Yield searches over partial colorings. They do best when some vertices are much harder.

        Feasibility is not monotone in k, so every other search may try a smaller k.
        """
        graph = self._graph
        for index, length in enumerate(_restart_lengths()):
            k = self._random.choice(self._targets[-8:]) if index % 2 == 1 else self._targets[-1]
            start = self._from_best(k) if index % 4 == 2 else [-1] * graph.n
            pressure = self._random.choice([1, graph.n])
            search = loops.EvictionSearch(graph.native, k, start, self._seed(), pressure)
            yield _Attempt(search, k, 1_000 * graph.n**2 * length)

    def _sweep_attempts(self) -> Iterator[_Attempt]:
        """Yield warm tabu searches that carry one assignment down to far fewer colors and up again.

        A planted coloring attracts a search only near its own k, and the numbers just above that
        can be harder. Once the search has come close to it, it stays close through the changes of
        k, until the right one comes.
        """
        colors = self._from_best(self._targets[-1])
        for sweep in count(1):
            highest = self._targets[-1]
            down = range(highest, max(self._targets[0], 2 * highest // 3) - 1, -1 - highest // 40)
            for k in chain(down, reversed(down[2:-1])):
                search = self._tabu(k, self._fewer(colors, k), self._random.choice(_WARM_TENURES))
                yield _Attempt(search, k, 500 * self._graph.n**2 * sweep)
                colors = search.coloring()

    def _tabu(self, k: int, start: list[int] | None, tenure: int) -> loops.TabuSearch:
        start = start or [-1] * self._graph.n
        return loops.TabuSearch(self._graph.native, k, start, self._seed(), tenure)

    def _from_best(self, k: int) -> list[int]:
        if self._best is None:
            return [-1] * self._graph.n
        return self._fewer([color - 1 for color in self._best.values()], k)

    def _fewer(self, colors: list[int], k: int) -> list[int]:
        """Make a start that keeps at most k of these classes, chosen at random."""
        used = sorted(set(colors) - {-1})
        names = {c: name for name, c in enumerate(self._random.sample(used, min(k, len(used))))}
        return [names.get(color, -1) for color in colors]

    def _seed(self) -> int:
        return self._random.getrandbits(63)


def _restart_lengths() -> Iterator[int]:
    """Yield 1, 2, 1, 4, 1, 2, 1, 8 and so on, in which each length gets the same total time."""
    return (i & -i for i in count(1))
