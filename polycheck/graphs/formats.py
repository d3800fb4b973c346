"""Telling a graph's format, and handing its lines to that format's reader."""

from collections.abc import Iterable, Iterator
from itertools import chain

import networkx as nx

from polycheck.graphs.dimacs import read_dimacs
from polycheck.graphs.draft import Origin
from polycheck.graphs.graph6 import read_graph6

FORMATS = {"graph6": read_graph6, "dimacs": read_dimacs}


def parse(texts: Iterable[str], origin: Origin, format: str | None) -> Iterator[nx.Graph]:
    """The graphs in some lines of text."""
    lines = ((line, text) for line, text in enumerate(texts, start=1) if text.strip())
    if (first := next(lines, None)) is None:
        raise origin.error(0, "it is empty")
    guess = "dimacs" if first[1].split()[0] in ("c", "p") else "graph6"
    yield from FORMATS[format or guess](chain([first], lines), origin)
