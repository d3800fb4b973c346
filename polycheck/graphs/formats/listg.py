"""What nauty's listg and showg print: a heading, then lists, a matrix (-a, -A) or pairs (-e)."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain

import networkx as nx

from polycheck.graphs.draft import Line, Origin
from polycheck.graphs.formats.adjacency import has_heads, read_adjacency
from polycheck.graphs.formats.cells import CellTable
from polycheck.graphs.formats.edges import read_counted_edges
from polycheck.graphs.formats.matrix import read_matrix
from polycheck.support.errors import excerpt

HEADING = re.compile(r"\s*Graph \d+, order (\d{1,9})\.")


def read_listg(lines: Iterable[Line], origin: Origin) -> Iterator[nx.Graph]:
    """The graph under each heading."""
    block: list[Line] = []
    for line, text in chain(lines, [(0, "Graph 0, order 0.")]):
        if HEADING.match(text) and block:
            yield _graph(block, origin)
            block = []
        block.append((line, text))


def _graph(block: list[Line], origin: Origin) -> nx.Graph:
    (line, text), *rows = block
    if not (heading := HEADING.match(text)) or not rows:
        raise origin.error(line, f"expected 'Graph 1, order N.' and rows, found {excerpt(text)}")
    table, n = CellTable.of(rows, origin), int(heading[1])
    if has_heads(table):
        graphs = list(read_adjacency(table))
    elif len(counts := table.counts()) == 2 and counts[0] == n:
        graphs = list(read_counted_edges(replace(table, guessed=True)))
    else:
        graphs = list(read_matrix(table))
    if list(map(len, graphs)) != [n]:
        raise origin.error(line, f"the rows below are not those of one graph of order {n:,}")
    return graphs[0]
