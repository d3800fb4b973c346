"""The Trivial Graph Format: rows ``ID LABEL``, a line ``#``, then rows ``ID ID LABEL``."""

from collections.abc import Iterator

import networkx as nx

from polycheck.graphs.formats.cells import CellTable
from polycheck.graphs.formats.network import Network
from polycheck.support.decoding import require_decoded


def read_tgf(table: CellTable) -> Iterator[nx.Graph]:
    """The file's one graph, on the nodes' labels or else on their ids."""
    origin, network, top = table.origin, Network(table.origin), table.rows[0][0]
    divider = next((line for line, text in table.lines if text.strip() == "#" and line > top), None)
    if divider is None:
        raise origin.error(0, "TGF has a line '#' between its nodes and its edges")
    for line, text in table.rows:
        first, *rest = text.strip().split(maxsplit=1)
        if line < divider:
            require_decoded(text, origin.name, line)
            network.add_node(line, first, *rest)
        else:
            network.add_edge(line, first, rest[0].split(maxsplit=1)[0] if rest else None)
    graph = network.finish()
    if table.guessed and not graph.size() and table.rows[0][1].split()[0] not in ("0", "1"):
        raise origin.error(divider, "no edge follows")
    yield graph
