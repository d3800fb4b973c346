"""The table of graph formats. It imports no reader until one is used, so ``--help`` can list it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Any, cast

from polycheck.support.errors import option

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True)
class Format:
    """A format of graph files."""

    title: str
    """The words that follow "read as" in a message."""
    reader: str
    """The module and the name of the function that yields a file's graphs."""
    suffixes: tuple[str, ...] = ()
    is_tabular: bool = True
    """Whether the reader takes a ``CellTable``, and not the lines and an ``Origin``."""

    def read(self, *arguments: Any) -> Iterator["nx.Graph"]:
        """Import the reader and call it."""
        module, function = self.reader.split(".")
        reader = getattr(import_module(f"{__package__}.{module}"), function)
        return cast("Callable[..., Iterator[nx.Graph]]", reader)(*arguments)


FORMATS = {
    "graph6": Format("graph6", "graph6.read_graph6", (".g6", ".d6", ".graph6"), is_tabular=False),
    "sparse6": Format("sparse6", "graph6.read_graph6", (".s6", ".sparse6"), is_tabular=False),
    "dimacs": Format("DIMACS", "dimacs.read_dimacs", is_tabular=False),
    "pace": Format("PACE", "dimacs.read_dimacs", is_tabular=False),
    "edges": Format("an edge list", "edges.read_edges", (".edges", ".edgelist")),
    "counted-edges": Format("an edge list under its counts", "edges.read_counted_edges"),
    "headed-edges": Format("an edge list under a header", "edges.read_headed_edges"),
    "adjacency": Format("adjacency lists", "adjacency.read_adjacency", (".adjlist",)),
    "counted-adjacency": Format(
        "adjacency lists under their counts", "adjacency.read_counted_adjacency"
    ),
    "neighbors": Format("the neighbors of vertex i in row i", "neighbors.read_neighbors"),
    "metis": Format("METIS", "neighbors.read_metis", (".graph", ".metis")),
    "matrix": Format("an adjacency matrix", "matrix.read_matrix"),
    "mtx": Format("Matrix Market", "market.read_market", (".mtx",)),
    "tgf": Format("TGF", "tgf.read_tgf", (".tgf",)),
    "listg": Format("nauty's listg", "listg.read_listg", is_tabular=False),
    "dzn": Format("MiniZinc data", "minizinc.read_minizinc", (".dzn",), is_tabular=False),
    "graphml": Format("GraphML", "graphml.read_graphml", (".graphml",), is_tabular=False),
    "gml": Format("GML", "gml.read_gml", (".gml",), is_tabular=False),
}


def format_option(name: str) -> str:
    """Spell the option that chooses a format, for the advice in a message."""
    return option(f"--graph-format {name}")


def format_of_suffix(suffix: str) -> str | None:
    """Return the name of the format that a suffix such as ``.g6`` stands for, if there is one."""
    return next((name for name, format in FORMATS.items() if suffix in format.suffixes), None)
