"""The files of other programs: of solvers, of modeling languages, and of convex hull codes.

There is an entry point for each kind of content:

- ``reading`` reads inequalities, and is the place to begin;
- the package ``points`` reads 0/1 points, and ``programs`` reads LP and MPS files;
- ``solution_files`` reads a fractional point;
- ``writing`` writes points and facets.

Each of ``porta``, ``panda``, ``cdd``, ``polymake``, ``normaliz`` and ``sage`` has one program's
format, and ``spelled_out`` has text, LaTeX and JSON. They all read from an ``InputFile``
(``input_file``) and yield the types of ``rows``. The module ``names`` matches other programs' names
with a polytope's variables, and ``legend`` records in a file which polytope it is about.

Numbers are read exactly, and never pass through floating point.
"""

from polycheck.exchange.reading import read_inequalities
from polycheck.exchange.rows import FileRow
from polycheck.exchange.writing import (
    FACET_WRITERS,
    POINT_WRITERS,
    write_facets,
    write_points,
)

__all__ = [
    "FACET_WRITERS",
    "POINT_WRITERS",
    "FileRow",
    "read_inequalities",
    "write_facets",
    "write_points",
]
