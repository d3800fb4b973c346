"""What nauty's programs listg and showg print.

Each graph has a heading, and then adjacency lists as here, a matrix (with -a or -A), or its counts
and edges (with -e)::

    Graph 1, order 3.
      0 : 1;
      1 : 0 2;
      2 : 1;
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

import networkx as nx

from polycheck.graphs.formats.adjacency import has_heads, read_adjacency
from polycheck.graphs.formats.cells import CellTable
from polycheck.graphs.formats.edges import read_counted_edges
from polycheck.graphs.formats.matrix import read_matrix
from polycheck.graphs.formats.origin import (
    Line,
    Origin,
)
from polycheck.support.errors import excerpt

HEADING = re.compile(r"\s*Graph \d+, order (\d{1,9})\.")


def read_listg(lines: Iterable[Line], origin: Origin) -> Iterator[nx.Graph]:
    """Yield the graph under each heading."""
    block: list[Line] = []
    for line in lines:
        if HEADING.match(line.text) and block:
            yield _read_block(block, origin)
            block = []
        block.append(line)
    yield _read_block(block, origin)


def _read_block(block: list[Line], origin: Origin) -> nx.Graph:
    (line, text), *rows = block
    if not (heading := HEADING.match(text)) or not rows:
        raise origin.error(line, f"expected 'Graph 1, order N.' and rows, found {excerpt(text)}")
    table, n = CellTable.from_lines(rows, origin), int(heading[1])
    if has_heads(table):
        graphs = list(read_adjacency(table))
    elif len(counts := table.counts()) == 2 and counts[0] == n:
        graphs = list(read_counted_edges(replace(table, is_guessed=True)))
    else:
        graphs = list(read_matrix(table))
    if list(map(len, graphs)) != [n]:
        raise origin.error(line, f"the rows below are not those of one graph of order {n:,}")
    return graphs[0]
