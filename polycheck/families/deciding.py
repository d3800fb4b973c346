"""Deciding many inequalities on one polytope, each with a bounded effort.

Most instances of a family are images of each other, so only one of each kind is decided. First,
those that differ only by the names of the colors are merged, which is cheap. Then, where deciding
is costly, so are those that a symmetry of the polytope exchanges.
"""

import functools
import itertools
import operator
from collections.abc import Callable, Hashable, Sequence
from typing import TypeAlias, TypeVar

from polycheck.inequalities.linear import Inequality
from polycheck.polytope.engines.exhaustive import Exhaustive
from polycheck.polytope.engines.protocol import AffineHull, Bounds, Finding, Goal
from polycheck.polytope.polytope import Polytope
from polycheck.support.algebra import Vector
from polycheck.support.errors import TimeLimitError
from polycheck.support.limits import poll, time_limit
from polycheck.support.threads import thread_map

Answer = TypeVar("Answer")
Progress: TypeAlias = Callable[[int, int], None]
"""A function that is told how many inequalities have been decided, and how many are to be."""

EFFORT = 60.0  # The default seconds for one search, whose length nothing else bounds.
MAX_SYMMETRY_VERTICES = 32  # Beyond this the group costs too much, as it acts on dense vectors.
_FEW_COLORINGS = 50_000  # Below this a scan costs less than a thread or a search for orbits.
_BATCH_WORK = 50_000  # A batch's inequalities times the partitions: some hundredths of a second.


def within_effort(
    P: Polytope, effort: float | None, question: Callable[[], Answer]
) -> Answer | None:
    """Return the answer to a question, or None if it takes more than ``effort`` seconds.

    The default effort is :data:`EFFORT` if the polytope's engine searches, and unlimited if it goes
    through all points. The caller's own time limit still raises an error.
    """
    if effort is None and P.is_exhaustive:
        return question()
    try:
        with time_limit(EFFORT if effort is None else effort):
            poll()
            return question()
    except TimeLimitError:
        return None
    finally:
        poll()


def decide(
    P: Polytope,
    inequalities: Sequence[Inequality],
    jobs: int | None = 1,
    progress: Progress | None = None,
    effort: float | None = None,
    goal: Goal = Goal.DIMENSION,
) -> list[Finding]:
    """Return what is proved of each inequality, without witnesses, counterexamples or equations."""
    return decide_vectors(P, [each.vector() for each in inequalities], jobs, progress, effort, goal)


def decide_vectors(
    P: Polytope,
    vectors: Sequence[Vector],
    jobs: int | None = 1,
    progress: Progress | None = None,
    effort: float | None = None,
    goal: Goal = Goal.DIMENSION,
    known: dict[Hashable, Finding] | None = None,
) -> list[Finding]:
    """Do as :func:`decide` does, for each inequality ``vector <= 0``.

    ``known`` is a cache, which may be shared by calls with the same polytope and goal.
    """
    if known is None:
        known = {}
    # The keys are long, so each is hashed once, and then replaced by the place of its first vector.
    first_with: dict[Hashable, int] = {}
    keys = map(_key_up_to_colors(P), vectors)
    firsts = list(map(first_with.setdefault, keys, itertools.count()))
    new = {key: vectors[first] for key, first in first_with.items() if key not in known}
    findings = _decide_up_to_symmetry(P, list(new.values()), jobs, progress, effort, goal)
    known.update(zip(new, findings, strict=True))
    finding_at = {first: known[key] for key, first in first_with.items()}
    return [finding_at[first] for first in firsts]


def _key_up_to_colors(P: Polytope) -> Callable[[Vector], Hashable]:
    """Return a key function that is equal for two forms if renaming some colors makes them agree.

    Call the colors above one feasible number of colors, up to the next, a block. A coloring uses
    all colors of a block or none. So those colors may be permuted, and their w[j] are equal.
    """
    if not P.model.permutes_colors:
        return tuple
    n, ends = P.n, sorted({0, *P.feasible_k, P.n})
    columns = operator.itemgetter(*(slice(j, n * n, n) for j in range(n)), slice(n * n, None))
    blocks = [slice(*pair) for pair in itertools.pairwise(ends) if pair[1] - pair[0] > 1]

    def key(vector: Vector) -> Hashable:
        *x, w = columns(tuple(vector))
        w = list(w)
        for block in blocks:
            x[block] = sorted(x[block])
            w[block] = [sum(w[block]), *[0] * (block.stop - block.start - 1)]
        return *x, *w

    return key


def _decide_up_to_symmetry(
    P: Polytope,
    vectors: Sequence[Vector],
    jobs: int | None,
    progress: Progress | None,
    effort: float | None,
    goal: Goal,
) -> list[Finding]:
    is_cheap = P.is_exhaustive and P.scans_partitions and P.coloring_count < _FEW_COLORINGS
    leaders: Sequence[int] = range(len(vectors))
    if not is_cheap and P.model.permutes_colors and P.n <= MAX_SYMMETRY_VERTICES:
        leaders = P.symmetry.representatives(vectors)
    distinct = sorted(set(leaders))
    # One pass over the points can decide many vectors, unless each must be timed on its own.
    is_batched = effort is None and P.is_exhaustive and not P.is_empty
    size = max(1, _BATCH_WORK // P.partition_count) if is_batched else 1
    batches = [distinct[start : start + size] for start in range(0, len(distinct), size)]
    polytope, engine = P.affine_hull, P.engine

    @functools.cache
    def with_dimension(dimension: int | None) -> Finding:
        """Return the finding for a face of this dimension. None means an invalid inequality."""
        face = None if dimension is None else AffineHull(Bounds(dimension, dimension))
        return Finding(dimension is not None, polytope, face)

    def decide_batch(numbers: Sequence[int]) -> list[Finding]:
        if is_batched and isinstance(engine, Exhaustive):
            return list(map(with_dimension, engine.face_dimensions([vectors[i] for i in numbers])))
        found = within_effort(P, effort, lambda: P.decide(vectors[numbers[0]], goal))
        if found is None:
            return [Finding(None, polytope)]
        face = found.face and AffineHull(found.face.dimension)
        return [Finding(found.valid, found.polytope, face, codimension=found.codimension)]

    findings: dict[int, Finding] = {}
    results = thread_map(decide_batch, batches, 1 if is_cheap else jobs)
    for found, numbers in zip(results, batches, strict=True):
        poll()
        findings.update(zip(numbers, found, strict=True))
        if progress:
            progress(len(findings), len(distinct))
    return [findings[leader] for leader in leaders]
