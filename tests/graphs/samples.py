"""Graph files written by networkx or by plain string formatting, and a way to read them back."""

import io
import sys
from unittest import mock

import networkx as nx
from hypothesis import strategies as st

from polycheck.graphs.reading import read_graphs


def read(data, format=None):
    """The graphs in some text or bytes on standard input, and the warnings."""
    data = data.encode() if isinstance(data, str) else data
    notes = []
    with mock.patch.object(sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(data)))):
        return list(read_graphs("-", format=format, notify=notes.append)), notes


def shape(graph):
    """The vertices in order, and the edges."""
    return list(graph), {frozenset(edge) for edge in graph.edges}


@st.composite
def graphs(draw, largest=9):
    n, seed = draw(st.integers(1, largest)), draw(st.integers(0, 999))
    return nx.gnp_random_graph(n, draw(st.sampled_from([0.1, 0.5, 0.9])), seed)


def dimacs(graph):
    edges = "".join(f"e {u + 1} {v + 1}\n" for u, v in graph.edges)
    return f"c a comment\np edge {len(graph)} {graph.size()}\n{edges}"


def matrix(graph, separator=" "):
    return "".join(
        separator.join(str(int(graph.has_edge(u, v))) for v in graph) + "\n" for u in graph
    )


def labelled_matrix(graph):
    rows = zip(graph, matrix(graph, ",").splitlines(), strict=True)
    return f",{','.join(map(str, graph))}\n" + "".join(f"{u},{row}\n" for u, row in rows)


WRITERS = {
    "graph6": lambda graph: nx.to_graph6_bytes(graph, header=False).decode(),
    "graph6 with header": lambda graph: nx.to_graph6_bytes(graph).decode(),
    "sparse6": lambda graph: nx.to_sparse6_bytes(graph, header=False).decode(),
    "dimacs": dimacs,
    "edges": lambda graph: "".join(f"{u} {v}\n" for u, v in graph.edges),
    "networkx edges": lambda graph: "\n".join(nx.generate_edgelist(graph)),
    "csv": lambda graph: "source,target\n" + "".join(f"{u},{v}\n" for u, v in graph.edges),
    "matrix": matrix,
    "packed matrix": lambda graph: matrix(graph, ""),
    "labelled matrix": labelled_matrix,
    "graphml": lambda graph: "\n".join(nx.generate_graphml(graph)),
    "gml": lambda graph: "\n".join(nx.generate_gml(graph)),
}
