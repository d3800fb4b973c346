"""MiniZinc data that consists of a vertex count and one array of edges.

The count may have any of the usual names, and the array any name at all::

    n = 3;
    edges = [| 1, 2 | 2, 3 |];
"""

import re
from collections.abc import Iterable, Iterator

import networkx as nx

from polycheck.graphs.formats.builder import GraphBuilder
from polycheck.graphs.formats.origin import (
    Line,
    Origin,
)

OPENING = r"\w++ *+= *+(?:\d++ *+;|\[\|)"
"""The pattern of a first statement, which assigns a number or an array."""

_COUNT_NAME = r"n|n?_?v|(?:n|nb|num|number)?_?(?:of_?)?(?:nodes|vertices)"  # Such as num_nodes.
_COUNT = re.compile(rf"\b(?:{_COUNT_NAME})\s*+=\s*+(\d{{1,9}})\s*+;", re.IGNORECASE)
_EDGE = r"\s*+\d{1,9}\s*+,\s*+\d{1,9}[\s,]*+\|"  # 1, 2 |
_ARRAY = re.compile(rf"=\s*+\[\|((?:{_EDGE})++)\s*+\]")


def read_minizinc(lines: Iterable[Line], origin: Origin) -> Iterator[nx.Graph]:
    """Yield the file's one graph, on 1..n, or on 0..n-1 if 0 occurs."""
    text = "\n".join(text.partition("%")[0] for _, text in lines)
    counts, array = _COUNT.findall(text), _ARRAY.search(text)
    if len(counts) != 1 or array is None or text.count("[") != 1:
        raise origin.unsupported_error(
            0, "MiniZinc data other than 'n = 3; edges = [| 1, 2 | 2, 3 |];'"
        )
    origin.require_edges(0, array[1].count("|"))
    n, ends = int(counts[0]), list(map(int, re.findall(r"\d+", array[1])))
    builder, start = GraphBuilder(origin), 0 if 0 in ends else 1
    builder.add_numbered_vertices(0, n, start)
    if max(ends) >= start + n:
        raise origin.error(0, f"vertex {max(ends)} is outside the range {start}..{start + n - 1}")
    for u, v in zip(ends[::2], ends[1::2], strict=True):
        builder.add_edge(0, u - start, v - start)
    yield builder.build()
