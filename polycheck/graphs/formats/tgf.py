"""The Trivial Graph Format, which has the nodes, a line ``#``, and then the edges.

A node is an id and perhaps a label. An edge is two ids, and a label that is left out::

    1 Ann
    2 Bob
    #
    1 2 knows
"""

from collections.abc import Iterator

import networkx as nx

from polycheck.graphs.formats.builder import NodeLinkBuilder
from polycheck.graphs.formats.cells import CellTable
from polycheck.support.decoding import require_decoded


def read_tgf(table: CellTable) -> Iterator[nx.Graph]:
    """Yield the file's one graph, on the nodes' labels or else on their ids."""
    origin, builder, top = table.origin, NodeLinkBuilder(table.origin), table.rows[0]
    dividers = (line for line, text in table.lines if text.strip() == "#" and line > top.number)
    divider = next(dividers, None)
    if divider is None:
        raise origin.error(0, "TGF has a line '#' between its nodes and its edges")
    for line, text in table.rows:
        first, *rest = text.strip().split(maxsplit=1)
        if line < divider:
            require_decoded(text, origin.name, line)
            builder.add_node(line, first, *rest)
        else:
            builder.add_edge(line, first, rest[0].split(maxsplit=1)[0] if rest else None)
    graph = builder.build()
    if table.is_guessed and not graph.size() and top.text.split()[0] not in ("0", "1"):
        raise origin.error(divider, "no edge follows")
    yield graph
