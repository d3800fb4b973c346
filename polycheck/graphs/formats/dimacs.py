"""The DIMACS format for coloring instances.

The ``p`` line has the numbers of vertices and edges, and the vertices are counted from 1::

    c the path on three vertices
    p edge 3 2
    e 1 2
    e 2 3

The files of the PACE challenge have another word for ``edge``, and leave out the ``e``. A binary
file has a length on its first line, and then a text of that length, which ends with the ``p`` line.
The lower triangle of the adjacency matrix follows, with each row in whole bytes.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

import networkx as nx

from polycheck.graphs.formats.builder import GraphBuilder
from polycheck.graphs.formats.origin import (
    Line,
    Origin,
)
from polycheck.support.errors import excerpt

_PROBLEMS = ("edge", "edges", "col", "band", "clq")
_PACE_PROBLEMS = ("tw", "td", "ds", "cep", "vc", "tww", "twin")
_COMMENTS = ("c", "C", "#", "%")
_OPENING = re.compile(
    r"""\s* (?: p \s+ [a-z]+ \s+ \S+ \s+ \S    # p edge 3 2
              | p \s+ (?:edge|col) \s+ \d      # The reader will say that a count is missing,
              | e \s+ \d+ \s+ \d )             # or that the whole p line is.
    """,
    re.IGNORECASE | re.VERBOSE,
)
_BINARY_LENGTH = re.compile(rb" *(\d{1,6})\n(?=[cp]\s)")
_BINARY_VERTEX_COUNT = re.compile(rb"^p[ \t]+\w+[ \t]+(\d{1,9})\s", re.MULTILINE)
_MAX_TEXT_BYTES = 1 << 20  # A length of six digits is less.
_MAX_BINARY_BYTES = 1 << 22  # No graph within the limit on vertices takes as much.


def dialect(head: list[Line], *, is_expected: bool) -> str | None:
    """Return "dimacs" or "pace" if the first line after the comments is a ``p`` or an ``e`` line.

    If DIMACS ``is_expected`` from the file's suffix, a first word ``c`` or ``p`` is enough.
    """
    first = next((text for _, text in head if not text.lstrip().startswith(_COMMENTS)), "")
    if _OPENING.match(first):
        return "pace" if first.lower().split()[1] in _PACE_PROBLEMS else "dimacs"
    return "dimacs" if is_expected and head[0].text.lower().split()[0] in ("c", "p") else None


def peek_binary(chunks: Iterator[bytes]) -> tuple[Iterator[bytes], bool]:
    """Return the same bytes again, and whether they are binary DIMACS.

    Only a file that starts with a digit is read ahead, so this never waits on a stream of graph6.
    """
    start = next(chunks, b"")
    if start.lstrip(b" ")[:1].isdigit():
        while len(start) < _MAX_TEXT_BYTES and (more := next(chunks, b"")):
            start += more
    length = _BINARY_LENGTH.match(start)
    text = start[length.end() :][: int(length[1])] if length else b""
    return chain([start] if start else [], chunks), bool(_BINARY_VERTEX_COUNT.search(text))


def read_binary(chunks: Iterable[bytes], origin: Origin) -> Iterator[nx.Graph]:
    """Yield the one graph of bytes that :func:`peek_binary` has found to be binary DIMACS."""
    data = b""
    for chunk in chunks:
        data += chunk
        if len(data) > _MAX_BINARY_BYTES:
            break
    length, _, data = data.partition(b"\n")
    text, bits = data[: int(length)], data[int(length) :]
    n = int(_BINARY_VERTEX_COUNT.findall(text)[0])
    origin.require_vertices(0, n)
    if len(bits) != (size := sum(v // 8 + 1 for v in range(n))):
        cause = f"binary DIMACS on {n:,} vertices has {size:,} bytes of edges, not {len(bits):,}"
        raise origin.error(0, cause)
    numbered = enumerate(text.decode("latin-1").split("\n"), start=2)
    lines = (Line(line, content) for line, content in numbered if content.strip())
    yield from read_dimacs(chain(lines, _edge_lines(bits, n)), origin)


def _edge_lines(bits: bytes, n: int) -> Iterator[Line]:
    """Yield the ``e`` line of each bit that is set in the lower triangle."""
    start = 0
    for v in range(n):
        row = bits[start : start + v // 8 + 1]
        start += len(row)
        for one in re.finditer("1", f"{int.from_bytes(row):0{8 * len(row)}b}"[: v + 1]):
            yield Line(0, f"e {v + 1} {one.end()}")


def read_dimacs(lines: Iterable[Line], origin: Origin) -> Iterator[nx.Graph]:
    """Yield the file's one graph, on the vertices 1..n."""
    statements = (
        (line.number, line.text.lower().split(maxsplit=5))
        for line in lines
        if not line.text.lstrip().startswith(_COMMENTS)
    )
    problem_line, words = next(statements, (0, []))
    builder = GraphBuilder(origin)
    edge_count = _read_problem(problem_line, words, builder)
    for line, words in statements:
        match words:
            case ["e", u, v] | ["e", u, v, _]:
                builder.add_edge(line, _position(line, u, builder), _position(line, v, builder))
                if len(words) == 4:  # The edge has a weight.
                    builder.note_ignored(line)
            case [u, v] if u.isdigit():
                builder.add_edge(line, _position(line, u, builder), _position(line, v, builder))
            case ["n", v, *_]:  # A vertex weight, which plain coloring has no use for.
                _position(line, v, builder)
            case ["a", *_]:
                raise origin.directed_error(line, "an 'a' line is an arc")
            case ["p", *_]:
                raise origin.error(line, "a second 'p' line; a DIMACS file holds one graph")
            case _:
                raise origin.error(line, f"expected 'e U V', found {excerpt(' '.join(words))}")
    builder.compare_edge_count(problem_line, edge_count)
    yield builder.build()


def _read_problem(line: int, words: list[str], builder: GraphBuilder) -> int:
    """Add the vertices of the ``p`` line, and return its edge count."""
    origin = builder.origin
    match words:
        case ["p", problem, n, m] if problem in _PROBLEMS + _PACE_PROBLEMS:
            builder.add_numbered_vertices(
                line, origin.parse_natural(line, n, "a vertex count"), start=1
            )
            return origin.parse_natural(line, m, "an edge count")
        case ["p", "sp" | "max" | "min" | "arc", *_]:
            raise origin.directed_error(line, f"'p {words[1]}' has arcs")
    found = excerpt(" ".join(words)) if words else "only comments"
    raise origin.error(line, f"expected the line 'p edge VERTICES EDGES', found {found}")


def _position(line: int, word: str, builder: GraphBuilder) -> int:
    """Return the position of the vertex with this number, which may have leading zeros."""
    if word in builder.positions:
        return builder.positions[word]
    vertex, n = builder.origin.parse_natural(line, word, "a vertex number"), len(builder.positions)
    if not 1 <= vertex <= n:
        raise builder.origin.error(line, f"vertex {vertex} is outside the 'p' line's range 1..{n}")
    return vertex - 1
