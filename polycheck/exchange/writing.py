"""Writing points or facets, in the format that a file's name asks for."""

from pathlib import Path
from typing import TYPE_CHECKING

from polycheck.exchange import cdd, panda, porta
from polycheck.polytope.base import BasePolytope
from polycheck.support.errors import LimitError, option
from polycheck.support.writing import write_lines

if TYPE_CHECKING:
    from polycheck.polytope.hull import Hull

MAX_ROWS = 2_000_000
POINT_WRITERS = {".poi": porta.point_file, ".ext": cdd.point_file, ".panda": panda.point_file}
FACET_WRITERS = {
    ".ieq": porta.facet_file,
    ".ine": cdd.facet_file,
    ".panda-facets": panda.facet_file,
}


def write_points(path: Path, P: BasePolytope) -> None:
    """Write every point to a file with a suffix in ``POINT_WRITERS``."""
    if P.coloring_count > MAX_ROWS:
        raise LimitError(
            f"{path}: a file takes at most {MAX_ROWS:,} points, not {P.coloring_count:,}; "
            f"try a smaller polytope by {option('--colors')} or {option('--model')}"
        )
    write_lines(path, POINT_WRITERS[path.suffix.lower()](P))


def write_facets(path: Path, hull: "Hull") -> None:
    """Write the equations and the facets to a file with a suffix in ``FACET_WRITERS``."""
    writer = FACET_WRITERS[path.suffix.lower()]
    by_orbit = writer is panda.facet_file and panda.can_reduce(hull.polytope)
    if hull.facet_count > MAX_ROWS and not by_orbit:
        raise LimitError(
            f"{path}: a file takes at most {MAX_ROWS:,} facets, not {hull.facet_count:,}; "
            "a .json file holds one for each orbit, and so does .panda-facets where PANDA can"
        )
    write_lines(path, writer(hull))
