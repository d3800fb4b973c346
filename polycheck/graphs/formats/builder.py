"""Collecting the vertices and edges that a reader finds, and making a networkx graph of them."""

import re
from collections.abc import Iterator, Mapping, Sequence

import networkx as nx

from polycheck.graphs.formats.origin import MAX_VERTICES, Origin
from polycheck.support.decoding import require_decoded
from polycheck.support.errors import excerpt

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")


def is_integer(name: str) -> bool:
    """Tell whether a name is an integer as Python prints it. No two such names have one value."""
    return _INTEGER.fullmatch(name) is not None


class GraphBuilder:
    """A graph that is being read. It enforces the limits, drops loops and merges repeated edges.

    A vertex has a name, which is its text in the file, and a position, which counts the vertices
    from 0 as they are added. An argument ``line`` is the line that a message would name.
    """

    def __init__(self, origin: Origin) -> None:
        self.origin = origin
        self.positions: dict[str, int] = {}
        self.first_lines: dict[str, int] = {}  # The line on which each name first occurs.
        self.listed_edges = 0  # This count includes loops and repeats.
        self.ignored: dict[str, int] = {}  # The first line of each kind of data that is left out.
        self._edges: set[int] = set()  # The edge with the ends u < v is u * MAX_VERTICES + v.
        self._loops: dict[int, int] = {}  # The line of each vertex's first loop.

    def add_vertex(self, line: int, name: str) -> int:
        """Add a vertex unless it is there already, and return its position."""
        if name not in self.positions:
            self.origin.require_vertices(line, len(self.positions) + 1)
            require_decoded(name, self.origin.name, line)
            if not name:
                raise self.origin.error(line, "a vertex has an empty name")
            self.positions[name] = len(self.positions)
            self.first_lines[name] = line
        return self.positions[name]

    def add_new_vertex(self, line: int, name: str) -> None:
        """Add a vertex, or refuse a name that is taken."""
        if name in self.positions:
            raise self.origin.error(line, f"two vertices are called {excerpt(name)}")
        self.add_vertex(line, name)

    def add_numbered_vertices(self, line: int, count: int, start: int) -> None:
        """Add ``count`` vertices that are numbered from ``start``, unless they are there."""
        self.origin.require_vertices(line, count)
        for label in range(start, start + count):
            self.add_vertex(line, str(label))

    def rename(self, new_names: Mapping[str, str]) -> None:
        """Give every vertex a new name."""
        self.positions = {new_names[name]: position for name, position in self.positions.items()}
        self.first_lines = {new_names[name]: line for name, line in self.first_lines.items()}

    def add_edge(self, line: int, u: int, v: int) -> None:
        """Add the edge between the vertices at two positions."""
        self.listed_edges += 1
        if u == v:
            self._loops.setdefault(u, line)
        else:
            self._edges.add(u * MAX_VERTICES + v if u < v else v * MAX_VERTICES + u)
            self.origin.require_edges(line, len(self._edges))

    def edges(self) -> Iterator[tuple[int, int]]:
        """Yield the distinct edges so far, as pairs of positions."""
        return (divmod(edge, MAX_VERTICES) for edge in self._edges)

    def note_ignored(self, line: int, what: str = "edge weights") -> None:
        """Record data that the graph leaves out. Each kind gets one warning at the end."""
        self.ignored.setdefault(what, line)

    def has_edge_count(self, count: int) -> bool:
        """Tell whether a number counts the edges, be it with or without repeats and loops."""
        return count in (self.listed_edges, len(self._edges), len(self._edges) + len(self._loops))

    def compare_edge_count(self, line: int, announced: int) -> None:
        """Warn if the file announces another number of edges than it has."""
        if not self.has_edge_count(announced):
            self.origin.warn(
                line,
                f"{announced:,} edges are announced, but the file lists {self.listed_edges:,} "
                f"({len(self._edges):,} distinct); is it complete?",
            )

    def describe_one_way_arc(self, arcs: Mapping[int, set[int]]) -> str | None:
        """Describe an arc whose reverse is missing, or return None if there is no such arc.

        ``arcs`` maps a vertex's position to the positions that the file lists as its neighbors.
        """
        one_way = ((u, v) for u in arcs for v in arcs[u] if u not in arcs.get(v, ()))
        if arc := next(one_way, None):
            u, v = map(self._quoted_name, arc)
            return f"{u} lists {v}, but {v} does not list {u}"
        return None

    def natural_order(self, leading: Sequence[str] = ()) -> list[str]:
        """Return the names in ascending order if all are integers, and else as they were added.

        The ``leading`` names count as added first.
        """
        names = list(dict.fromkeys([*leading, *self.positions]))
        return sorted(names, key=int) if all(map(is_integer, names)) else names

    def build(self, order: Sequence[str] | None = None) -> nx.Graph:
        """Give the warnings and return the graph, with its vertices in ``order`` or as added.

        The labels are integers if all names are, and else strings. Each vertex's neighbors are in
        the order of the vertices, so the order of the file's edges leaves no trace.
        """
        self._warn()
        order = list(self.positions) if order is None else order
        rank_of_name = {name: rank for rank, name in enumerate(order)}
        ranks = [rank_of_name[name] for name in self.positions]
        later_neighbors: list[list[int]] = [[] for _ in order]
        for edge in self._edges:
            u, v = ranks[edge // MAX_VERTICES], ranks[edge % MAX_VERTICES]
            later_neighbors[min(u, v)].append(max(u, v))
        labels = list(map(int, order)) if all(map(is_integer, order)) else order
        graph: nx.Graph = nx.Graph()
        graph.add_nodes_from(labels)
        for label, neighbors in zip(labels, later_neighbors, strict=True):
            graph.add_edges_from((label, labels[v]) for v in sorted(neighbors))
        return graph

    def _warn(self) -> None:
        if self._loops:
            vertex, line = next(iter(self._loops.items()))
            name = self._quoted_name(vertex)
            more = f" and {len(self._loops) - 1:,} more" if len(self._loops) > 1 else ""
            self.origin.warn(line, f"dropped the self-loop at vertex {name}{more}")
        for what, line in self.ignored.items():
            self.origin.warn(line, f"{what} are ignored")

    def _quoted_name(self, position: int) -> str:
        return excerpt(list(self.positions)[position])


class NodeLinkBuilder:
    """A graph whose file declares each node with an id, and gives an edge as two ids.

    GraphML, GML and TGF are like that. An edge may come before the nodes at its ends.
    """

    def __init__(self, origin: Origin) -> None:
        self._origin = origin
        self._graph = GraphBuilder(origin)
        self._labels: dict[str, str | None] = {}  # The declared nodes, by their ids.

    def add_node(self, line: int, identifier: str | None, label: str | None = None) -> None:
        if identifier is None:
            raise self._origin.error(line, "a node has no id")
        if identifier in self._labels:
            raise self._origin.error(line, f"two nodes have the id {excerpt(identifier)}")
        self._graph.add_vertex(line, identifier)
        self._labels[identifier] = label

    def add_edge(self, line: int, source: str | None, target: str | None) -> None:
        if source is None or target is None:
            raise self._origin.error(line, "an edge lacks its source or its target")
        graph = self._graph
        graph.add_edge(line, graph.add_vertex(line, source), graph.add_vertex(line, target))

    def note_weight(self, line: int) -> None:
        """Record that an edge has a weight, which the graph leaves out."""
        self._graph.note_ignored(line)

    def build(self) -> nx.Graph:
        """Return the graph on the nodes' labels if each has one of its own, or on their ids."""
        for identifier, line in self._graph.first_lines.items():
            if identifier not in self._labels:
                raise self._origin.error(line, f"an edge ends at {excerpt(identifier)}, not a node")
        labels = {identifier: label for identifier, label in self._labels.items() if label}
        if len(set(labels.values())) == len(self._labels):
            self._graph.rename(labels)
            return self._graph.build(list(labels.values()))
        if labels:
            self._origin.warn(0, "some labels are missing or repeated, so vertices go by their ids")
        return self._graph.build(list(self._labels))
