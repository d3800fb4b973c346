"""GraphML, in which the vertices keep the file's order and are named by their ``id``::

    <graphml>
      <graph edgedefault="undirected">
        <node id="a"/> <node id="b"/>
        <edge source="a" target="b"/>
      </graph>
    </graphml>

This module handles the events of the XML parser expat itself. That lets it name lines, enforce the
limits while reading, and refuse entities, with which a small file can grow without bound.
"""

import re
from collections.abc import Iterable, Iterator
from xml.parsers import expat

import networkx as nx

from polycheck.graphs.formats.builder import NodeLinkBuilder
from polycheck.graphs.formats.origin import (
    MAX_DEPTH,
    Line,
    Origin,
    whole_text,
)
from polycheck.support.decoding import require_decoded

_DECLARED_ENCODING = re.compile(
    r"""<\?xml[^>]{0,80}encoding=["'](iso-8859-1|windows-1252)""", re.IGNORECASE
)
_MAX_TAG_BYTES = 1_000_000
_PIECE_CHARACTERS = 1 << 16


def read_graphml(lines: Iterable[Line], origin: Origin) -> Iterator[nx.Graph]:
    """Yield each graph of the file."""
    text = whole_text(lines)
    if not text.isascii() and (declared := _DECLARED_ENCODING.match(text.lstrip())):
        text = _recoded(text, declared[1])
    require_decoded(text, origin.name)
    yield from _Reader(origin).read(text)


def _recoded(text: str, encoding: str) -> str:
    """Decode a text again in the encoding that it declares, unless it was UTF-8 after all."""
    try:
        text.encode()
    except UnicodeEncodeError:
        return text.encode(errors="surrogateescape").decode(encoding, "surrogateescape")
    return text


class _Reader:
    """The handlers of expat's events, and what they have found so far."""

    def __init__(self, origin: Origin) -> None:
        self.origin = origin
        self.parser = expat.ParserCreate(namespace_separator=" ")
        self.parser.StartDoctypeDeclHandler = self._doctype
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.skipped_lines = 0
        self.path: list[str] = []  # The open elements, from the root down.
        self.weight_keys: set[str | None] = set()
        self.builder = NodeLinkBuilder(origin)
        self.directed_by_default = False
        self.arc_line: int | None = None  # The open edge's line, while it seems to be directed.
        self.finished: list[NodeLinkBuilder] = []

    @property
    def line(self) -> int:
        return self.parser.CurrentLineNumber + self.skipped_lines

    def read(self, text: str) -> Iterator[nx.Graph]:
        """Feed the text to the parser piece by piece, and yield each graph once it is complete."""
        document = text.lstrip()  # XML allows nothing before its declaration.
        self.skipped_lines = text.count("\n", 0, len(text) - len(document))
        has_graph, bytes_fed = False, 0
        for start in range(0, len(document), _PIECE_CHARACTERS):
            piece = document[start : start + _PIECE_CHARACTERS]
            try:
                self.parser.Parse(piece, start + len(piece) == len(document))
            except expat.ExpatError as error:
                cause = f"damaged XML: {expat.ErrorString(error.code)}"
                raise self.origin.error(error.lineno + self.skipped_lines, cause) from None
            bytes_fed += len(piece.encode())
            if bytes_fed - self.parser.CurrentByteIndex > _MAX_TAG_BYTES:
                cause = f"a tag is past {_MAX_TAG_BYTES:,} bytes"
                raise self.origin.too_large_error(self.line, cause)
            while self.finished:
                has_graph = True
                yield self.finished.pop(0).build()
        if not has_graph:
            raise self.origin.error(self.line, "the GraphML has no <graph> element")

    def _doctype(self, _name: str, _system: object, _public: object, has_subset: bool) -> None:
        if has_subset:
            raise self.origin.error(self.line, "XML entities are not read; remove the <!DOCTYPE>")

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self.path.append(name.rpartition(" ")[2])
        if len(self.path) > MAX_DEPTH:
            raise self.origin.too_large_error(
                self.line, f"elements are nested more than {MAX_DEPTH} deep"
            )
        match self.path:
            case [root] if root != "graphml":
                raise self.origin.error(self.line, "this XML is not GraphML: no <graphml> element")
            case [_, "key"] if attributes.get("attr.name", "").lower() == "weight":
                self.weight_keys.add(attributes.get("id"))
            case [_, "graph"]:
                self.builder = NodeLinkBuilder(self.origin)
                self.directed_by_default = attributes.get("edgedefault", "").lower() == "directed"
            case [_, "graph", "node"]:
                self.builder.add_node(self.line, attributes.get("id"))
            case [_, "graph", "edge"]:
                self._edge(attributes)
            case [_, "graph", "edge", "data"] if attributes.get("key") in self.weight_keys:
                self.builder.note_weight(self.line)
            case [_, "graph", "edge", "data", *_, "Arrows"]:  # yEd calls every graph directed.
                if attributes.get("source") == attributes.get("target") == "none":
                    self.arc_line = None
            case [*above, "graph" | "hyperedge" | "locator" | "node" | "edge" as tag]:
                if "data" not in above:
                    cause = f"<{tag}> cannot be read here; give one flat list of nodes and edges"
                    raise self.origin.error(self.line, cause)

    def _edge(self, attributes: dict[str, str]) -> None:
        directed = attributes.get("directed", "").lower()
        if directed in ("true", "1"):
            raise self.origin.directed_error(self.line, 'an edge has directed="true"')
        if self.directed_by_default and directed not in ("false", "0"):
            self.arc_line = self.line
        self.builder.add_edge(self.line, attributes.get("source"), attributes.get("target"))

    def _end(self, _name: str) -> None:
        if self.arc_line and self.path[1:] == ["graph", "edge"]:
            advice = 'if it is not, write edgedefault="undirected" in the file'
            raise self.origin.error(self.arc_line, f"the graph is directed; {advice}")
        if self.path[1:] == ["graph"]:
            self.finished.append(self.builder)
        self.path.pop()
