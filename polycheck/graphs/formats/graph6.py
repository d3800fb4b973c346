"""nauty's formats graph6 and sparse6, which have one graph on each line.

The path on three vertices is ``Bg`` in graph6, and ``:Bd`` in sparse6. Each character from ``?`` to
``~`` stands for six bits. The number of vertices comes first, in one character, or in three after
``~``, or in six after ``~~``. The rest is called the body.

The decoder is strict, because a damaged string often decodes to some other graph.
"""

import re
import warnings
from collections.abc import Iterable, Iterator
from math import isqrt

import networkx as nx

from polycheck.graphs.formats.builder import GraphBuilder
from polycheck.graphs.formats.origin import (
    Line,
    Origin,
)
from polycheck.support.errors import excerpt

_HEADER = re.compile(r">>(?:graph6|sparse6|digraph6)<<")
_FOREIGN = re.compile(r"[^?-~]")
_BITS = {ord("?") + value: f"{value:06b}" for value in range(64)}  # A table for str.translate.
_CHARACTERS = bytes((ord("?") + value) % 256 for value in range(256))  # One for bytes.translate.
_ONE = re.compile("1")
_PADDING = re.compile("[01]?1{0,4}")  # The bits that may fill the last character of sparse6.


def to_graph6(graph: nx.Graph) -> str:
    """Return the graph6 string of a graph, in which vertex i is the graph's i-th vertex.

    >>> to_graph6(nx.cycle_graph(5))
    'Dhc'
    """
    n = len(graph)
    position = {vertex: i for i, vertex in enumerate(graph)}
    values = bytearray(_body_length(n))
    for v, (_, neighbors) in enumerate(graph.adjacency()):
        column = v * (v - 1) // 2
        for u in map(position.__getitem__, neighbors):
            if u < v:
                values[(column + u) // 6] |= 32 >> (column + u) % 6
    tildes, digits = (0, 1) if n < 63 else (1, 3) if n < 258_048 else (2, 6)
    size = bytes([63] * tildes + [n >> 6 * place & 63 for place in reversed(range(digits))])
    return (size + values).translate(_CHARACTERS).decode()


def from_graph6(text: str) -> nx.Graph:
    """Return the graph on 0..n-1 of a graph6 or sparse6 string, or refuse a damaged string.

    >>> list(from_graph6("Bg").edges)
    [(0, 1), (1, 2)]
    """
    return decode(text.strip(), Origin(excerpt(text), warnings.warn))


def read_graph6(lines: Iterable[Line], origin: Origin) -> Iterator[nx.Graph]:
    """Yield the graph of each line, which is decoded only when it is reached."""
    has_graph = False
    for line, text in lines:
        if not _HEADER.fullmatch(text.strip()):
            has_graph = True
            yield decode(text.strip(), origin, line)
    if not has_graph:
        raise origin.error(0, "it has a graph6 header, but no graph")


def is_graph6(text: str) -> bool:
    """Tell whether a line is marked as one of nauty's formats, or has the exact shape of graph6."""
    if _HEADER.match(text) or re.fullmatch(r"[:&][?-~]+", text):
        return True
    if _FOREIGN.search(text) or (parts := _split_size(text)) is None:
        return False
    n, body = parts
    return len(body) == _body_length(n)


def decode(text: str, origin: Origin, line: int = 0) -> nx.Graph:
    """Return the graph of one string, which may start with a header such as ``>>graph6<<``."""
    if header := _HEADER.match(text):
        text = text[header.end() :]
    if text.startswith("&"):
        raise origin.directed_error(line, "'&' starts digraph6")
    if text.startswith(";"):
        raise origin.error(line, "incremental sparse6 is not read; convert it with nauty's copyg")
    kind, start = ("sparse6", 1) if text.startswith(":") else ("graph6", 0)
    if found := _FOREIGN.search(text, start):
        raise origin.error(
            line,
            f"{found[0]!r} at position {found.end()} is not a {kind} character "
            "(bytes 63..126, '?' to '~')",
        )
    if (parts := _split_size(text[start:])) is None:
        raise origin.error(line, f"the {kind} string ends before its vertex count does")
    n, body = parts
    origin.require_vertices(line, n)
    decode_body = _decode_sparse6 if kind == "sparse6" else _decode_graph6
    return decode_body(n, body, origin, line)


def _body_length(n: int) -> int:
    """Return the number of characters in the body of a graph6 string for n vertices."""
    return (n * (n - 1) // 2 + 5) // 6


def _split_size(text: str) -> tuple[int, str] | None:
    """Return the number of vertices and the body, or None if the string is too short."""
    start, end = (2, 8) if text.startswith("~~") else (1, 4) if text.startswith("~") else (0, 1)
    if len(text) < end:
        return None
    return int(text[start:end].translate(_BITS), 2), text[end:]


def _decode_graph6(n: int, body: str, origin: Origin, line: int) -> nx.Graph:
    """Decode the body of graph6, whose bit v(v - 1)/2 + u tells whether u < v are adjacent."""
    if len(body) != _body_length(n):
        raise origin.error(
            line,
            f"graph6 of the wrong length: for n = {n} the size is followed by "
            f"{_body_length(n):,} characters, not {len(body):,}",
        )
    bits = body.translate(_BITS)
    if "1" in bits[n * (n - 1) // 2 :]:
        raise origin.error(line, "damaged graph6: the unused bits of its last character are not 0")
    origin.require_edges(line, bits.count("1"))
    vertices = list(range(n))  # All edges share these objects, which saves memory.
    graph: nx.Graph = nx.Graph()
    graph.add_nodes_from(vertices)
    for one in _ONE.finditer(bits):
        v = (1 + isqrt(1 + 8 * one.start())) // 2
        graph.add_edge(vertices[one.start() - v * (v - 1) // 2], vertices[v])
    return graph


def _decode_sparse6(n: int, body: str, origin: Origin, line: int) -> nx.Graph:
    """Decode the body of sparse6, which is a run of records about a current vertex v.

    A record is a bit that is added to v, and then a vertex u. If u > v, then u becomes the current
    vertex, and otherwise uv is an edge.
    """
    builder = GraphBuilder(origin)
    builder.add_numbered_vertices(line, n, start=0)
    width = max(1, (n - 1).bit_length())
    records = 6 * len(body) // (width + 1)
    origin.require_edges(line, records - n - 3)  # At most n records move v, and 3 are padding.
    bits, start, v = body.translate(_BITS), 0, 0
    while start + width < len(bits):
        v += bits[start] == "1"
        u = int(bits[start + 1 : start + 1 + width], 2)
        if max(u, v) >= n:
            break
        if u > v:
            v = u
        else:
            builder.add_edge(line, u, v)
        start += width + 1
    if not _PADDING.fullmatch(bits, start):
        raise origin.error(line, f"damaged sparse6: it is cut short, or a vertex is past {n - 1}")
    return builder.build()
