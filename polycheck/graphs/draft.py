"""What the readers of all formats share: places in messages, size limits, and vertex labels."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import networkx as nx

from polycheck.support.decoding import require_decoded
from polycheck.support.errors import InputError, excerpt

MAX_VERTICES = 5_000
MAX_EDGES = 1_000_000

Line = tuple[int, str]
"""A line's number and its text."""

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")


@dataclass(frozen=True)
class Origin:
    """The input being read, for errors and warnings. Line 0 stands for all of it."""

    name: str
    notify: Callable[[str], None]

    def error(self, line: int, cause: str) -> InputError:
        return InputError(self._located(line, cause))

    def warn(self, line: int, cause: str) -> None:
        self.notify(self._located(line, cause))

    def directed(self, line: int, evidence: str) -> InputError:
        return self.error(line, f"the graph is directed ({evidence}); give an undirected one")

    def unread(self, line: int, what: str) -> InputError:
        advice = "save the graph as graph6, DIMACS, GraphML or an edge list"
        return self.error(line, f"{what} is not read; {advice}")

    def oversized(self, line: int, cause: str) -> InputError:
        return self.error(line, f"{cause}; save the graph alone, as graph6 or DIMACS")

    def require_vertices(self, line: int, count: int) -> None:
        if count > MAX_VERTICES:
            raise self._too_many(line, f"{count:,} vertices", MAX_VERTICES)

    def require_edges(self, line: int, count: int) -> None:
        if count > MAX_EDGES:
            raise self._too_many(line, f"{count:,} edges", MAX_EDGES)

    def natural(self, line: int, word: str, meaning: str) -> int:
        """The value of a word that must be a whole number, such as "a vertex count"."""
        if not (word.isascii() and word.isdigit()):
            raise self.error(line, f"expected {meaning}, found {excerpt(word)}")
        if len(word) > 18:
            raise self.error(line, f"{excerpt(word)} is too large for {meaning}")
        return int(word)

    def _too_many(self, line: int, things: str, limit: int) -> InputError:
        return self.error(line, f"{things} are past the limit of {limit:,}; try a subgraph")

    def _located(self, line: int, cause: str) -> str:
        return f"{self.name}, line {line}: {cause}" if line else f"{self.name}: {cause}"


class Draft:
    """A graph being read. It holds the limits, drops self-loops and merges repeated edges."""

    def __init__(self, origin: Origin) -> None:
        self.origin = origin
        self.positions: dict[str, int] = {}
        self.lines: dict[str, int] = {}  # Where each name first occurs.
        self.listed = 0  # Edges as the input lists them, with loops and repeats.
        self._edges: set[int] = set()  # An edge u < v is u * MAX_VERTICES + v.
        self._loops: dict[int, int] = {}  # From a vertex to the line of its first loop.
        self.ignored: dict[str, int] = {}

    def vertex(self, line: int, name: str) -> int:
        """The position of the vertex with this name, which is added if it is new."""
        if name not in self.positions:
            self.origin.require_vertices(line, len(self.positions) + 1)
            require_decoded(name, self.origin.name, line)
            if not name:
                raise self.origin.error(line, "a vertex has an empty name")
            self.positions[name] = len(self.positions)
            self.lines[name] = line
        return self.positions[name]

    def declare(self, line: int, name: str) -> None:
        """Add a vertex that must be new."""
        if name in self.positions:
            raise self.origin.error(line, f"two vertices are called {excerpt(name)}")
        self.vertex(line, name)

    def number(self, line: int, count: int, start: int) -> None:
        """Add ``count`` vertices numbered from ``start``, except those already there."""
        self.origin.require_vertices(line, count)
        for label in range(start, start + count):
            self.vertex(line, str(label))

    def rename(self, names: Mapping[str, str]) -> None:
        """Give each vertex a new name."""
        self.positions = {names[name]: position for name, position in self.positions.items()}
        self.lines = {names[name]: line for name, line in self.lines.items()}

    def join(self, line: int, u: int, v: int) -> None:
        """Add the edge between the vertices at two positions."""
        self.listed += 1
        if u == v:
            self._loops.setdefault(u, line)
        else:
            self._edges.add(u * MAX_VERTICES + v if u < v else v * MAX_VERTICES + u)
            self.origin.require_edges(line, len(self._edges))

    def edges(self) -> Iterator[tuple[int, int]]:
        """The distinct edges so far, as pairs of positions."""
        return (divmod(edge, MAX_VERTICES) for edge in self._edges)

    def ignore(self, line: int, what: str = "edge weights") -> None:
        """Record data that the graph leaves out, for one warning at the end."""
        self.ignored.setdefault(what, line)

    def fits(self, count: int) -> bool:
        """Whether a stated edge count is that of the listed edges or of the distinct ones."""
        return count in (self.listed, len(self._edges), len(self._edges) + len(self._loops))

    def compare_count(self, line: int, count: int) -> None:
        """Warn of a stated edge count that does not fit."""
        if not self.fits(count):
            self.origin.warn(
                line,
                f"{count:,} edges are announced, but the file lists {self.listed:,} "
                f"({len(self._edges):,} distinct); is it complete?",
            )

    def one_way(self, arcs: Mapping[int, set[int]]) -> str | None:
        """An arc between two positions that lacks its reverse, in words, if there is one."""
        pairs = ((u, v) for u in arcs for v in arcs[u] if u not in arcs.get(v, ()))
        if pair := next(pairs, None):
            u, v = (excerpt(list(self.positions)[position]) for position in pair)
            return f"{u} lists {v}, but {v} does not list {u}"
        return None

    def natural_order(self, leading: Sequence[str] = ()) -> list[str]:
        """Integer names in ascending order, or any names in order of appearance."""
        names = list(dict.fromkeys([*leading, *self.positions]))
        return sorted(names, key=int) if all(map(is_integer, names)) else names

    def finish(self, order: Sequence[str] | None = None) -> nx.Graph:
        """Give the warnings and build the graph, with the vertices in ``order`` or as they came.

        Neighbors are in vertex order too, so the order of the input's edges leaves no trace.
        """
        self._warn()
        order = list(self.positions) if order is None else order
        rank = {name: position for position, name in enumerate(order)}
        ranks = [rank[name] for name in self.positions]
        later: list[list[int]] = [[] for _ in order]
        for edge in self._edges:
            u, v = ranks[edge // MAX_VERTICES], ranks[edge % MAX_VERTICES]
            later[min(u, v)].append(max(u, v))
        labels = list(map(int, order)) if all(map(is_integer, order)) else order
        graph: nx.Graph = nx.Graph()
        graph.add_nodes_from(labels)
        for label, row in zip(labels, later, strict=True):
            graph.add_edges_from((label, labels[v]) for v in sorted(row))
        return graph

    def _warn(self) -> None:
        if self._loops:
            vertex, line = next(iter(self._loops.items()))
            name = excerpt(list(self.positions)[vertex])
            more = f" and {len(self._loops) - 1:,} more" if len(self._loops) > 1 else ""
            self.origin.warn(line, f"dropped the self-loop at vertex {name}{more}")
        for what, line in self.ignored.items():
            self.origin.warn(line, f"{what} are ignored")


def is_integer(name: str) -> bool:
    """Whether a name is an integer as Python prints it, so that no two names have one value."""
    return _INTEGER.fullmatch(name) is not None
