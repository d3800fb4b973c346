"""The catalog of named graphs.

Each graph is a graph6 file in ``catalog/graphs``, and has a row in the ``index.tsv`` beside it.
"""

import unicodedata
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path

import networkx as nx

from polycheck.graphs.formats.graph6 import from_graph6
from polycheck.support.decoding import read_lines, read_text


@dataclass(frozen=True)
class NamedGraph:
    """An entry of the catalog."""

    name: str
    description: str

    @property
    def path(self) -> Path:
        """The graph's file."""
        return catalog_folder() / "graphs" / f"{self.name}.g6"

    @property
    def graph(self) -> nx.Graph:
        """The graph on 0..n-1, which is read anew each time."""
        return from_graph6(read_text(self.path))


def catalog_folder() -> Path:
    """Return the catalog's folder, which is inside the package in a wheel, and else beside it."""
    package = Path(__file__).resolve().parents[1]
    installed = package / "catalog"
    return installed if installed.is_dir() else package.parent / "catalog"


def named_graphs() -> list[NamedGraph]:
    """Return the catalog's graphs, smallest first."""
    _, *rows = read_lines(catalog_folder() / "graphs" / "index.tsv")
    return [NamedGraph(*row.split("\t")) for row in rows]


def find_graph(name: str) -> NamedGraph | None:
    """Return the entry with this name, or None. Case, accents, commas and ``.g6`` do not matter.

    >>> find_graph("k3,3").name, find_graph("Grötzsch.G6").name
    ('K33', 'grotzsch')
    """
    return next((entry for entry in named_graphs() if _key(entry.name) == _key(name)), None)


def closest_name(name: str) -> str | None:
    """Return the catalog's name that a misspelt one most resembles, or None if none is close."""
    names = {_key(entry.name): entry.name for entry in named_graphs()}
    matches = get_close_matches(_key(name), names, n=1, cutoff=0.75)
    return names[matches[0]] if matches else None


def _key(name: str) -> str:
    letters = unicodedata.normalize("NFD", name.lower().removesuffix(".g6"))
    return "".join(c for c in letters if c != "," and not unicodedata.combining(c))
