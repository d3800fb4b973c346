"""Two ways to list a variant's partitions: a quick one in C++, and a plain one that checks it.

A partition is written as the class of each vertex. Classes count from 0, in the order of their
first vertices.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from polycheck._native import loops
from polycheck.graphs.bitsets import members
from polycheck.polytope.variant import Variant
from polycheck.support.errors import LimitError, option
from polycheck.support.limits import poll, time_limit

MAX_VERTICES = 32
MAX_PARTITIONS = 10_000_000
_FEW_PARTITIONS = 20_000
# On a larger graph, the search can be long even if it finds few partitions, so it is timed.
_UNTIMED_VERTICES = 16
_SECONDS_FOR_FEW = 0.25


def stored_partitions(adjacency: Sequence[int], variant: Variant, limit: int) -> loops.Partitions:
    """List all the partitions, or raise :class:`LimitError` if there are more than ``limit``."""
    _require_few_vertices(len(adjacency))
    counts = variant.color_counts(len(adjacency))
    try:
        return loops.Partitions(
            adjacency, variant.equitable, counts.start, counts.stop - 1, limit, poll
        )
    except OverflowError:
        raise LimitError(
            f"the graph has more than {limit:,} {'equitable ' * variant.equitable}partitions; "
            f"raise the limit with {option('--max-partitions')}, or try a smaller or denser graph"
        ) from None


def few_partitions(adjacency: Sequence[int], variant: Variant) -> loops.Partitions | None:
    """List all the partitions if they are so few that a scan is the quickest way to a verdict."""
    seconds = None if len(adjacency) <= _UNTIMED_VERTICES else _SECONDS_FOR_FEW
    with suppress(LimitError), time_limit(seconds):
        return stored_partitions(adjacency, variant, _FEW_PARTITIONS)
    poll()  # The error that was suppressed may have been the caller's time limit.
    return None


def defined_partitions(adjacency: Sequence[int], equitable: bool, k: int) -> Iterator[bytes]:
    """Yield the partitions into k classes. This shares no code with the search in C++."""
    n = len(adjacency)
    _require_few_vertices(n)
    sizes = sorted({n // k, -(-n // k)}) if equitable else range(1, n - k + 2)

    def stable_sets(candidates: int, size: int) -> Iterator[int]:
        poll()
        if size == 0:
            yield 0
        elif candidates.bit_count() >= size:
            for v in members(candidates):
                later = candidates >> (v + 1) << (v + 1)
                yield from (1 << v | rest for rest in stable_sets(later & ~adjacency[v], size - 1))

    def extend(classes: list[int], uncovered: int) -> Iterator[bytes]:
        left = k - len(classes)
        if not left * sizes[0] <= uncovered.bit_count() <= left * sizes[-1]:
            return
        if not uncovered:
            yield bytes(next(i for i, c in enumerate(classes) if c >> v & 1) for v in range(n))
            return
        first, *_ = members(uncovered)
        others = uncovered ^ 1 << first
        for size in sizes:
            for rest in stable_sets(others & ~adjacency[first], size - 1):
                yield from extend([*classes, 1 << first | rest], others ^ rest)

    return extend([], (1 << n) - 1)


def _require_few_vertices(n: int) -> None:
    if n > MAX_VERTICES:
        raise LimitError(
            f"partitions are listed on at most {MAX_VERTICES} vertices and this graph has {n}; "
            "`check` and `dim` take larger graphs in the assignment model, by the default method"
        )
