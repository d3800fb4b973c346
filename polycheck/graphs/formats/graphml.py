"""GraphML. Vertices are labelled by their ``id``, in the file's order.

This reads expat's events itself, to name lines, to hold the limits while reading, and to refuse
entities, which let a small file grow without bound.
"""

import re
from collections.abc import Iterable, Iterator
from xml.parsers import expat

import networkx as nx

from polycheck.graphs.draft import Line, Origin
from polycheck.graphs.formats.network import MAX_DEPTH, Network, whole_text
from polycheck.support.decoding import require_decoded

_DECLARED_ENCODING = re.compile(r"""<\?xml[^>]{0,80}encoding=["'](iso-8859-1|windows-1252)""", re.I)
_MAX_TAG_CHARACTERS = 1_000_000


def read_graphml(lines: Iterable[Line], origin: Origin) -> Iterator[nx.Graph]:
    """Each graph of the file."""
    text = whole_text(lines)
    if not text.isascii() and (declared := _DECLARED_ENCODING.match(text.lstrip())):
        text = _recoded(text, declared[1])
    require_decoded(text, origin.name)
    yield from _Reader(origin).read(text)


def _recoded(text: str, encoding: str) -> str:
    """Text in its declared code page, unless it was UTF-8 after all."""
    try:
        text.encode()
    except UnicodeEncodeError:
        return text.encode(errors="surrogateescape").decode(encoding, "surrogateescape")
    return text


class _Reader:
    def __init__(self, origin: Origin) -> None:
        self.origin = origin
        self.parser = expat.ParserCreate(namespace_separator=" ")
        self.parser.StartDoctypeDeclHandler = self._doctype
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.skipped_lines = 0
        self.path: list[str] = []
        self.weight_keys: set[str | None] = set()
        self.network = Network(origin)
        self.directed_by_default = False
        self.arrows_needed: int | None = None  # The line of an edge that is directed by default.
        self.finished: list[Network] = []

    @property
    def line(self) -> int:
        return self.parser.CurrentLineNumber + self.skipped_lines

    def read(self, text: str) -> Iterator[nx.Graph]:
        document = text.lstrip()  # XML allows nothing before its declaration.
        self.skipped_lines = text.count("\n", 0, len(text) - len(document))
        found, fed = False, 0
        for start in range(0, len(document), 1 << 16):
            piece = document[start : start + (1 << 16)]
            try:
                self.parser.Parse(piece, start + len(piece) == len(document))
            except expat.ExpatError as error:
                cause = f"damaged XML: {expat.ErrorString(error.code)}"
                raise self.origin.error(error.lineno + self.skipped_lines, cause) from None
            fed += len(piece.encode())
            if fed - self.parser.CurrentByteIndex > _MAX_TAG_CHARACTERS:
                raise self.origin.oversized(
                    self.line, f"a tag is past {_MAX_TAG_CHARACTERS:,} bytes"
                )
            while self.finished:
                found = True
                yield self.finished.pop(0).finish()
        if not found:
            raise self.origin.error(self.line, "the GraphML has no <graph> element")

    def _doctype(self, _name: str, _system: object, _public: object, has_subset: bool) -> None:
        if has_subset:
            raise self.origin.error(self.line, "XML entities are not read; remove the <!DOCTYPE>")

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self.path.append(name.rpartition(" ")[2])
        if len(self.path) > MAX_DEPTH:
            raise self.origin.oversized(
                self.line, f"elements are nested more than {MAX_DEPTH} deep"
            )
        match self.path:
            case [root] if root != "graphml":
                raise self.origin.error(self.line, "this XML is not GraphML: no <graphml> element")
            case [_, "key"] if attributes.get("attr.name", "").lower() == "weight":
                self.weight_keys.add(attributes.get("id"))
            case [_, "graph"]:
                self.network = Network(self.origin)
                self.directed_by_default = attributes.get("edgedefault", "").lower() == "directed"
            case [_, "graph", "node"]:
                self.network.add_node(self.line, attributes.get("id"))
            case [_, "graph", "edge"]:
                self._edge(attributes)
            case [_, "graph", "edge", "data"] if attributes.get("key") in self.weight_keys:
                self.network.draft.ignore(self.line)
            case [_, "graph", "edge", "data", *_, "Arrows"]:  # yEd calls every graph directed.
                if attributes.get("source") == attributes.get("target") == "none":
                    self.arrows_needed = None
            case [*above, "graph" | "hyperedge" | "locator" | "node" | "edge" as tag]:
                if "data" not in above:
                    cause = f"<{tag}> cannot be read here; give one flat list of nodes and edges"
                    raise self.origin.error(self.line, cause)

    def _edge(self, attributes: dict[str, str]) -> None:
        directed = attributes.get("directed", "").lower()
        if directed in ("true", "1"):
            raise self.origin.directed(self.line, 'an edge has directed="true"')
        if self.directed_by_default and directed not in ("false", "0"):
            self.arrows_needed = self.line
        self.network.add_edge(self.line, attributes.get("source"), attributes.get("target"))

    def _end(self, _name: str) -> None:
        if self.arrows_needed and self.path[1:] == ["graph", "edge"]:
            advice = 'if it is not, write edgedefault="undirected" in the file'
            raise self.origin.error(self.arrows_needed, f"the graph is directed; {advice}")
        if self.path[1:] == ["graph"]:
            self.finished.append(self.network)
        self.path.pop()
