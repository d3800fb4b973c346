"""The named graphs: a graph6 file each under ``catalog/graphs``, described in ``index.tsv``."""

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
        return catalog_folder() / "graphs" / f"{self.name}.g6"

    @property
    def graph(self) -> nx.Graph:
        return from_graph6(read_text(self.path))


def catalog_folder() -> Path:
    """The catalog: inside the package in a wheel, beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    installed = package / "catalog"
    return installed if installed.is_dir() else package.parent / "catalog"


def named_graphs() -> list[NamedGraph]:
    """The catalog's graphs, smallest first."""
    _, *rows = read_lines(catalog_folder() / "graphs" / "index.tsv")
    return [NamedGraph(*row.split("\t")) for row in rows]


def find_graph(name: str) -> NamedGraph | None:
    """The entry with this name, whatever its case, accents and commas, with or without ``.g6``.

    >>> find_graph("k3,3").name, find_graph("Grötzsch.G6").name
    ('K33', 'grotzsch')
    """
    return next((entry for entry in named_graphs() if _key(entry.name) == _key(name)), None)


def closest_name(name: str) -> str | None:
    """The catalog's name that a misspelt one most resembles, if any."""
    names = {_key(entry.name): entry.name for entry in named_graphs()}
    return next((names[key] for key in get_close_matches(_key(name), names, 1, 0.75)), None)


def _key(name: str) -> str:
    letters = unicodedata.normalize("NFD", name.lower().removesuffix(".g6"))
    return "".join(c for c in letters if c != "," and not unicodedata.combining(c))
