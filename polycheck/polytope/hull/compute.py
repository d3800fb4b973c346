"""Handing a polytope's points and its group to the search for facets."""

import math
from collections.abc import Callable
from pathlib import Path

import numpy as np

from polycheck.graphs.formats.graph6 import to_graph6
from polycheck.hull.checkpoint import Checkpoint
from polycheck.hull.compute import MAX_DIMENSION, exceeded_limit, find_facets
from polycheck.hull.group import Group
from polycheck.hull.points import AffineMap, Permutation, PointSet
from polycheck.hull.symmetries import affine_symmetries
from polycheck.models.model import TooManyPointsError
from polycheck.polytope.base import BasePolytope
from polycheck.polytope.hull.description import Hull
from polycheck.polytope.listed import PointPolytope
from polycheck.polytope.polytope import Polytope
from polycheck.support.errors import InputError, LimitError, excerpt, option
from polycheck.support.limits import no_time_limit
from polycheck.support.threads import job_count


def compute_hull(
    P: BasePolytope,
    *,
    engine: str = "auto",
    jobs: int | None = None,
    checkpoint: str | Path | None = None,
    progress: Callable[[str], None] | None = None,
    by_variables: bool = False,
) -> Hull:
    """Find every facet of a polytope, as one inequality for each orbit of its symmetry group.

    ``engine`` is ``"auto"``, for adjacency decomposition on ``jobs`` threads, or ``"cdd"``, which
    hands all points to cddlib. The first keeps its state in the file ``checkpoint``, if one is
    given, and resumes from it. At a time limit the result holds the facets found so far, and is not
    ``complete``. ``progress`` is called with a line of text as the work goes on.

    The group of a graph's polytope permutes the variables. That of a file of points may have any
    affine maps, unless ``by_variables`` asks for ``P.symmetry`` there too.

    >>> import networkx as nx
    >>> compute_hull(Polytope(nx.cycle_graph(5)))
    the complete description of a polytope of dimension 21: 5,884 facets in 135 orbits
    """
    if engine not in MAX_DIMENSION:
        raise InputError(f"unknown engine {excerpt(engine)}; use 'auto' or 'cdd'")
    if engine == "cdd" and checkpoint is not None:
        raise InputError("the cdd engine cannot resume, so it takes no checkpoint")
    require_small(P, engine)
    jobs = job_count(jobs)
    report = progress or (lambda _: None)
    if by_variables or not isinstance(P, PointPolytope):
        with no_time_limit():  # These take a moment, and even an incomplete hull needs them.
            points = point_set(P)
            maps = [[{i: 1} for i in generator] for generator in P.symmetry.generators]
            group = Group(points, [_on_points(points, each) for each in maps])
            order, kind = P.symmetry.order, "variables"
    else:
        report("finding the group")
        points = point_set(P)
        group, kind = _group_of_points(P, points)
        order = group.order
    subject = _checkpoint_subject(P, points)
    file = None if checkpoint is None else Checkpoint(Path(checkpoint), subject, points, group)
    found = find_facets(points, group, engine=engine, jobs=jobs, checkpoint=file, progress=report)
    return Hull(P, found, order, kind)


def _checkpoint_subject(P: BasePolytope, points: PointSet) -> str:
    """Name the polytope, so that a checkpoint is not resumed with another."""
    if isinstance(P, Polytope) and P.model.has_colors:
        return " ".join(["graph", to_graph6(P.graph), *P.variant.flags()])
    return f"points {points.checksum()}"


def require_small(P: BasePolytope, engine: str = "auto") -> None:
    """Refuse a polytope whose hull is out of reach, without listing what is plainly too much."""
    if cause := _past_limit(P, engine):
        advice = "`polycheck dim` and `polycheck check` take more"
        if P.model.has_colors:
            advice = (
                "try `polycheck facets` for the known families, `polycheck discover` for new "
                f"facets, or a smaller polytope by {option('--colors')} or {option('--model')}"
            )
        raise LimitError(f"{cause}; {advice}")


def _past_limit(P: BasePolytope, engine: str) -> str | None:
    """Say which limit the polytope is past, if any. The cheapest tests come first."""
    if cause := exceeded_limit(_fewest_points(P), 0, engine):
        return f"{cause}, and {P.variables.n} vertices have more colorings"
    try:
        count = P.coloring_count
    except TooManyPointsError:
        if not (cause := exceeded_limit(P.max_points + 1, 0, engine)):
            raise
        raise LimitError(f"{cause}, and this has more; try a smaller instance") from None
    if cause := exceeded_limit(count, 0, engine):
        return f"{cause}, and this has {count:,}"
    cause = exceeded_limit(count, P.dimension, engine)
    return cause and f"{cause}, and this has {count:,} points in dimension {P.dimension}"


def point_set(P: BasePolytope) -> PointSet:
    """Return the polytope's points, in an order that keeps a double description small.

    The order is lexicographic. If the colors can be permuted, it takes the colorings with most
    colors first, and then goes class by class.
    """
    points = P.points()
    keys = points.T[::-1]  # The last key decides first.
    if P.model.permutes_colors:
        n = P.variables.n
        x, w = np.hsplit(points.astype(np.int64), [n * n])
        by_color = x.reshape(-1, n, n).transpose(2, 1, 0).reshape(n * n, len(points))
        keys = np.vstack([-by_color[::-1], -w.sum(axis=1)])
    ordered = points[np.lexsort(keys)] if len(keys) else points
    return PointSet(ordered, [] if P.is_empty else P.coordinates)


def _fewest_points(P: BasePolytope) -> int:
    """Return a lower bound on the number of points: every graph has n! colorings with n colors."""
    n = P.variables.n
    return math.factorial(n) if P.model.permutes_colors and n in P.variant.color_counts(n) else 0


def _group_of_points(P: PointPolytope, points: PointSet) -> tuple[Group, str]:
    """Return the group of a list of points, and its key in ``description.GROUPS``."""
    if P.maps:
        return Group(points, [_on_points(points, each) for each in P.maps]), "maps"
    generators, complete = affine_symmetries(points)
    return Group(points, generators), "affine" if complete else "subgroup"


def _on_points(points: PointSet, affine_map: AffineMap) -> Permutation:
    permutation = points.permutation(affine_map)
    if permutation is None:
        raise InputError("one of the maps does not permute the points")
    return permutation
