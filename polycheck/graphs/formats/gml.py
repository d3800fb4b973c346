"""GML, which consists of nested lists of keys and values::

    graph [
      node [ id 0 label "Ann" ]
      node [ id 1 label "Bob" ]
      edge [ source 0 target 1 ]
    ]

The vertices keep the file's order. They are named by their ``label``, or else by their ``id``.
"""

import html
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

import networkx as nx

from polycheck.graphs.formats.builder import NodeLinkBuilder
from polycheck.graphs.formats.origin import (
    MAX_DEPTH,
    Line,
    Origin,
    whole_text,
)
from polycheck.support.decoding import require_decoded
from polycheck.support.errors import excerpt

# A token is the end of a line, a comment, a string, a bracket or a word.
_TOKEN = re.compile(r'\n|#[^\n]*|"[^"]*"?|[\[\]]|[^\s\[\]"]+')
_KEY = re.compile(r"[A-Za-z_][\w.]*")
_ENTITY = re.compile(r"&#?\w{1,30};")
_KEY_AND_VALUE = r'[A-Za-z]+\s+(?:"[^"]*"|[\d.]+)\s+'
_OPENING = re.compile(rf"(?:{_KEY_AND_VALUE}){{0,9}}graph\s*\[", re.IGNORECASE)
_FIELDS = ("id", "label", "source", "target", "directed", "weight", "value")


@dataclass
class _Record:
    """A list in brackets: the line and the key that open it, and the values in it that matter."""

    line: int
    key: str
    values: dict[str, str] = field(default_factory=dict)


def is_gml(lines: Iterable[Line]) -> bool:
    """Tell whether ``graph [`` comes first, after comments and the likes of ``Creator "yEd"``."""
    text = "\n".join(text for _, text in lines if not text.lstrip().startswith("#"))
    return _OPENING.match(text.lstrip()) is not None


def read_gml(lines: Iterable[Line], origin: Origin) -> Iterator[nx.Graph]:
    """Yield each graph of the file."""
    builder, has_graph = NodeLinkBuilder(origin), False
    for path, record in _records(whole_text(lines), origin):
        line, values = record.line, record.values
        if path[0] == "graph" and len(path) <= 2 and values.get("directed", "0") != "0":
            raise origin.directed_error(line, f"its 'directed' is {excerpt(values['directed'])}")
        match path:
            case ["graph", "node"]:
                require_decoded(values.get("label", ""), origin.name, line)
                builder.add_node(line, values.get("id"), values.get("label"))
            case ["graph", "edge"]:
                builder.add_edge(line, values.get("source"), values.get("target"))
                if "weight" in values or "value" in values:
                    builder.note_weight(line)
            case ["graph"]:
                yield builder.build()
                builder, has_graph = NodeLinkBuilder(origin), True
            case [*_, "node" | "edge" as key]:
                raise origin.error(line, f"this {key} is not directly inside 'graph [ ... ]'")
    if not has_graph:
        raise origin.error(0, "the GML has no 'graph [ ... ]'")


def _records(text: str, origin: Origin) -> Iterator[tuple[list[str], _Record]]:
    """Yield each list as it closes, after the keys of the lists around it and its own key."""
    stack, tokens = [_Record(0, "")], _tokens(text, origin)
    for line, token in tokens:
        if token == "]" and len(stack) > 1:
            yield [record.key for record in stack[1:]], stack.pop()
            continue
        key = token.lower()
        _, value = next(tokens, (line, "]"))
        if not _KEY.fullmatch(key) or value == "]":
            raise origin.error(line, f"expected a GML key and its value at {excerpt(token)}")
        if value == "[":
            if len(stack) > MAX_DEPTH:
                raise origin.too_large_error(line, f"lists are nested more than {MAX_DEPTH} deep")
            stack.append(_Record(line, key))
        elif key in _FIELDS:
            if key in stack[-1].values and key in ("id", "source", "target", "directed"):
                raise origin.error(line, f"'{key}' is given twice")
            stack[-1].values[key] = _ENTITY.sub(lambda m: html.unescape(m[0]), value.strip('"'))
    if len(stack) > 1:
        raise origin.error(stack[-1].line, "this '[' is never closed; is the file complete?")


def _tokens(text: str, origin: Origin) -> Iterator[tuple[int, str]]:
    """Yield each string, bracket and word, after the number of its line."""
    line = 1
    for found in _TOKEN.finditer(text):
        token = found[0]
        if token == "\n":
            line += 1
        elif token[0] == '"':
            if token.count('"') < 2:
                raise origin.error(line, "a quotation mark is never closed")
            yield line, token
            line += token.count("\n")
        elif token[0] != "#":
            yield line, token
