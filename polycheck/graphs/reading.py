"""Reading graphs from a file, standard input, a ``g6:`` string or the catalog."""

import os
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path

import networkx as nx

from polycheck.graphs.catalog import closest_name, find_graph
from polycheck.graphs.formats.detection import read_file
from polycheck.graphs.formats.graph6 import decode
from polycheck.graphs.formats.origin import (
    Origin,
)
from polycheck.graphs.formats.registry import FORMATS
from polycheck.graphs.standard import is_standard_name, standard_graph
from polycheck.support.decoding import read_chunks, source_name
from polycheck.support.errors import InputError, excerpt


def read_graphs(
    source: str | Path,
    *,
    format: str | None = None,
    notify: Callable[[str], None] = warnings.warn,
) -> Iterator[nx.Graph]:
    """Yield the graphs of a file, of ``-`` (standard input), of ``g6:STRING``, or of a name.

    A ``Path`` is always a file. The format is told from the content unless ``format`` names it, and
    warnings go to ``notify``. Files in graph6 and sparse6 are streamed, so a bad line raises
    ``InputError`` only when it is reached.

    >>> [graph.number_of_edges() for graph in read_graphs("g6:EFz_")]
    [9]
    """
    return (graph for graph, _ in read_with_formats(source, format, notify))


def read_graph(
    source: str | Path,
    *,
    format: str | None = None,
    notify: Callable[[str], None] = warnings.warn,
) -> nx.Graph:
    """Return the only graph of a source. The arguments are those of ``read_graphs``."""
    return only_graph(read_graphs(source, format=format, notify=notify), source, needed_by=None)


def read_with_formats(
    source: str | Path, format: str | None, notify: Callable[[str], None]
) -> Iterator[tuple[nx.Graph, str | None]]:
    """Yield each graph with the title of its file's format, or with None if it is from no file."""
    if format is not None and format.lower() not in FORMATS:
        raise InputError(f"no graph format is called {excerpt(format)}: use {', '.join(FORMATS)}")
    if isinstance(source, str) and source[:3].lower() == "g6:":
        return iter([(_from_string(source[3:], notify), None)])
    if isinstance(source, str) and _is_bare_name(source):
        return iter([(_from_name(source, notify), None)])
    return _from_file(None if source == "-" else Path(source), format and format.lower(), notify)


def only_graph(graphs: Iterator[nx.Graph], source: str | Path, needed_by: str | None) -> nx.Graph:
    """Return the first graph of a source, or refuse the source if it has a second.

    For that error, ``needed_by`` names the option that suits one graph only.
    """
    graph = next(graphs)
    if next(graphs, None) is not None:
        name = source_name(None if source == "-" else Path(source))
        need = f"{needed_by} takes exactly one" if needed_by else "exactly one is needed"
        raise InputError(f"{name}: it holds several graphs, but {need}")
    return graph


def _from_file(
    path: Path | None, format: str | None, notify: Callable[[str], None]
) -> Iterator[tuple[nx.Graph, str]]:
    title, graphs = read_file(read_chunks(path), Origin(source_name(path), notify), format)
    for graph in graphs:
        yield graph, title


def _from_string(text: str, notify: Callable[[str], None]) -> nx.Graph:
    try:
        return decode(text.strip(), Origin(excerpt(f"g6:{text}"), notify))
    except InputError as error:
        raise InputError(
            f"{error}; the shell may have changed it: use single quotes, as in 'g6:E?~o'"
        ) from None


def _is_bare_name(source: str) -> bool:
    """Tell whether a source has no folder part, and is not the name of a file or a pipe."""
    if source == "-" or "/" in source or os.sep in source:
        return False
    # Unlike the methods of Path, these answer False for a name that no file can have.
    if os.path.isdir(source):  # noqa: PTH112
        return find_graph(source) is not None or is_standard_name(source)
    return not os.path.lexists(source)


def _from_name(name: str, notify: Callable[[str], None]) -> nx.Graph:
    """Look a name up in the catalog, and then among the standard series."""
    stem = name[:-3] if name.lower().endswith(".g6") else name
    entry = find_graph(name)
    if entry or is_standard_name(stem):
        if stem != name:
            known = f"the catalog's {entry.name}" if entry else f"the graph {stem}"
            notify(f"{name} is not a file here; using {known}")
        return entry.graph if entry else standard_graph(stem, Origin(stem, notify))
    if close := closest_name(name):
        advice = f"did you mean {close}?"
    else:
        advice = "'polycheck catalog' lists those, and a graph6 string needs the prefix g6:"
    raise InputError(f"{excerpt(name, 80)}: no such file or named graph; {advice}")
