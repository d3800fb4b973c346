"""The entry point, which finds the facets of some points by either engine, and its limits."""

from collections.abc import Callable

from polycheck.hull import cddlib
from polycheck.hull.checkpoint import Checkpoint
from polycheck.hull.decomposition import Decomposition
from polycheck.hull.facets import OUT_OF_TIME, Facets
from polycheck.hull.group import Group
from polycheck.hull.points import PointSet
from polycheck.support.errors import TimeLimitError, option
from polycheck.support.limits import no_time_limit

MAX_POINTS = 65_535
"""The most points that a hull takes. The search numbers them in 16 bits."""

MAX_DIMENSION = {"auto": 63, "cdd": 200}
"""The largest dimension for each engine. The search keeps a point and a leading 1 in 64 bits."""

HIGH_DIMENSION, MAX_POINTS_IN_HIGH_DIMENSION = 40, 5_000
"""A polytope that exceeds both of these is refused, because its search would not end."""


def exceeded_limit(count: int, dimension: int, engine: str) -> str | None:
    """Describe the limit that ``count`` points of this dimension exceed, or return None."""
    if count > MAX_POINTS:
        return f"a hull takes at most {MAX_POINTS:,} points"
    if dimension > HIGH_DIMENSION and count > MAX_POINTS_IN_HIGH_DIMENSION:
        most = MAX_POINTS_IN_HIGH_DIMENSION
        return f"a hull takes at most {most:,} points past dimension {HIGH_DIMENSION}"
    if dimension > MAX_DIMENSION[engine]:
        most, by_cddlib = MAX_DIMENSION["auto"], MAX_DIMENSION["cdd"]
        return f"a hull takes dimensions up to {most} ({by_cddlib} with {option('--engine cdd')})"
    return None


def find_facets(
    points: PointSet,
    group: Group,
    *,
    engine: str = "auto",
    jobs: int = 1,
    checkpoint: Checkpoint | None = None,
    progress: Callable[[str], None] = lambda _: None,
) -> Facets:
    """Find one facet of each orbit, by adjacency decomposition or (``engine="cdd"``) by cddlib.

    At a time limit the result holds the facets found so far, and says why it stopped.
    """
    if not len(points):
        return Facets.from_all(points, group, [])
    if engine == "auto":
        return Decomposition(points, group, checkpoint, progress).run(jobs)
    progress(f"cddlib is working on {len(points):,} points")
    try:
        normals = cddlib.facets(points.rows.tolist()) if points.dimension else []
    except TimeLimitError:
        return Facets.from_all(points, group, [], stopped=OUT_OF_TIME)
    with no_time_limit():
        return Facets.from_all(points, group, normals)
