"""GML: nested lists of keys and values, read without recursion.

Vertices are in the file's order, labelled by their ``label``, or else by their ``id``.
"""

import html
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

import networkx as nx

from polycheck.graphs.draft import Line, Origin
from polycheck.graphs.formats.network import MAX_DEPTH, Network, whole_text
from polycheck.support.decoding import require_decoded
from polycheck.support.errors import excerpt

_TOKEN = re.compile(r'\n|#[^\n]*|"[^"]*"?|[\[\]]|[^\s\[\]"]+')
_KEY = re.compile(r"[A-Za-z_][\w.]*")
_ENTITY = re.compile(r"&#?\w{1,30};")
_OPENING = re.compile(r'(?:[A-Za-z]+\s+(?:"[^"]*"|[\d.]+)\s+){0,9}graph\s*\[', re.I)
_FIELDS = ("id", "label", "source", "target", "directed", "weight", "value")


@dataclass
class _Record:
    """An open list, with those of its values that matter."""

    line: int
    key: str
    values: dict[str, str] = field(default_factory=dict)


def is_gml(lines: Iterable[Line]) -> bool:
    """Whether ``graph [`` comes first, after comments and the likes of ``Creator "..."``."""
    text = "\n".join(text for _, text in lines if not text.lstrip().startswith("#"))
    return _OPENING.match(text.lstrip()) is not None


def read_gml(lines: Iterable[Line], origin: Origin) -> Iterator[nx.Graph]:
    """Each graph of the file."""
    network, found = Network(origin), False
    for path, record in _records(whole_text(lines), origin):
        line, values = record.line, record.values
        if path[0] == "graph" and len(path) <= 2 and values.get("directed", "0") != "0":
            raise origin.directed(line, f"its 'directed' is {excerpt(values['directed'])}")
        match path:
            case ["graph", "node"]:
                require_decoded(values.get("label", ""), origin.name, line)
                network.add_node(line, values.get("id"), values.get("label"))
            case ["graph", "edge"]:
                network.add_edge(line, values.get("source"), values.get("target"))
                if "weight" in values or "value" in values:
                    network.draft.ignore(line)
            case ["graph"]:
                yield network.finish()
                network, found = Network(origin), True
            case [*_, "node" | "edge" as key]:
                raise origin.error(line, f"this {key} is not directly inside 'graph [ ... ]'")
    if not found:
        raise origin.error(0, "the GML has no 'graph [ ... ]'")


def _records(text: str, origin: Origin) -> Iterator[tuple[list[str], _Record]]:
    """Each list as it closes, with the keys that lead to it."""
    stack, tokens = [_Record(0, "")], _tokens(text, origin)
    for line, token in tokens:
        if token == "]" and len(stack) > 1:
            yield [record.key for record in stack[1:]], stack.pop()
            continue
        key, (_, value) = token.lower(), next(tokens, (line, "]"))
        if not _KEY.fullmatch(key) or value == "]":
            raise origin.error(line, f"expected a GML key and its value at {excerpt(token)}")
        if value == "[":
            if len(stack) > MAX_DEPTH:
                raise origin.oversized(line, f"lists are nested more than {MAX_DEPTH} deep")
            stack.append(_Record(line, key))
        elif key in _FIELDS:
            if key in stack[-1].values and key in ("id", "source", "target", "directed"):
                raise origin.error(line, f"'{key}' is given twice")
            stack[-1].values[key] = _ENTITY.sub(lambda m: html.unescape(m[0]), value.strip('"'))
    if len(stack) > 1:
        raise origin.error(stack[-1].line, "this '[' is never closed; is the file complete?")


def _tokens(text: str, origin: Origin) -> Iterator[Line]:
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
