"""Telling a graph's format by its opening, and handing its lines to that format's reader."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import PurePath

import networkx as nx

from polycheck.graphs.draft import Line, Origin
from polycheck.graphs.formats import dimacs, listg, minizinc
from polycheck.graphs.formats.cells import MAX_ROWS, CellTable, has_data
from polycheck.graphs.formats.gml import is_gml
from polycheck.graphs.formats.graph6 import is_graph6
from polycheck.graphs.formats.guessing import guess
from polycheck.graphs.formats.registry import FORMATS, named_by
from polycheck.support import unpacking
from polycheck.support.decoding import MAX_CHARACTERS, decode_lines

_DIMACS_SUFFIXES = (".col", ".clq", ".dimacs")
_TABLE_SUFFIXES = (".csv", ".tsv", ".edges", ".edgelist")
_COMMENTS = r"(?:(?:#|%|//).*\n|/\*(?s:.*?)\*/\s*)*+"
_OTHER_FORMATS = {
    "Pajek": _COMMENTS + r"\*(?:Vertices|Network)",
    "DOT": _COMMENTS + r"(?:strict\s+)?(?:di)?graph\b[^{\[]{0,80}\{",
    "LEDA": _COMMENTS + r"LEDA\.GRAPH",
    "GEXF": r"(?:<\?.*?>\s*)?+<gexf",
    "TSPLIB": r"(?:.*\n){0,5}DIMENSION *:",
    "UCINET's DL": r"DL[\s,]+N *=",
    "Mathematica's Graph[...]": r"Graph\[\{",
    "dreadnaut's input": r"(?:!.*\n)*+n=\d+ +[$g]",
    "LGL": r"# \d+\n(?:\d+(?: \S+)?\n)++# \d+\n",
    "networkx's multiline adjacency list": _COMMENTS + r"(?:\S+ 0\n)*+\S+ \d+\n\S+ \{.*\}\n",
    "KONECT's bipartite list": r"% *bip ",
}
_HEAD_LINES = 20
_MAX_COMMENT_LINES = 100_000


def parse(
    chunks: Iterator[bytes], origin: Origin, format: str | None
) -> tuple[str, Iterator[nx.Graph]]:
    """The title of a file's format, and its graphs: at least one, or an ``InputError``."""
    chunks, binary = dimacs.peek_binary(unpacking.unpacked(chunks, origin.name))
    if binary:
        return "binary DIMACS", dimacs.read_binary(chunks, origin)
    # DOS may end a file with Ctrl-Z.
    texts = decode_lines(chunks, origin.name, strict=False)
    lines = ((line, text) for line, text in enumerate(texts, start=1) if text.strip() != "\x1a")
    head, suffix = _head(_bounded(lines, origin), 1, comments=True), _suffix(origin.name)
    if not head or not (first := head[-1][1].strip()):
        raise origin.error(0, "it is empty")
    if format is None and is_graph6(first) and suffix not in _TABLE_SUFFIXES:
        # Told from one line, since a pipe's next may be long in coming.
        format = "sparse6" if first.startswith((":", ">>sparse6")) else "graph6"
    if format is None:
        head += _head(_bounded(lines, origin), _HEAD_LINES)
        format = _detect([line for line in head if line[1].strip()], suffix, origin)
    whole = _bounded(chain(head, lines), origin)
    if format is None:
        format, graphs = guess(CellTable.of(whole, origin), named_by(suffix))
    elif FORMATS[format].tabular:
        graphs = FORMATS[format].read(CellTable.of(whole, origin))
    else:
        source = chain(head, lines) if format in ("graph6", "sparse6") else whole
        graphs = FORMATS[format].read((line for line in source if line[1].strip()), origin)
    return FORMATS[format].title, graphs


def _suffix(name: str) -> str:
    """A file's extension, under that of its compression."""
    path = PurePath(name.lower())
    return PurePath(path.stem).suffix if path.suffix in unpacking.SUFFIXES else path.suffix


def _bounded(lines: Iterable[Line], origin: Origin) -> Iterator[Line]:
    """Hold the size limits of the formats that are not streamed."""
    size = 0
    for line, text in lines:
        size += len(text)
        if size + line > MAX_CHARACTERS:
            raise origin.oversized(
                line, f"the file is past the limit of {MAX_CHARACTERS:,} characters"
            )
        if line > 3 * MAX_ROWS:
            raise origin.oversized(line, f"the file is past the limit of {3 * MAX_ROWS:,} lines")
        yield line, text


def _head(lines: Iterator[Line], wanted: int, *, comments: bool = False) -> list[Line]:
    """The next lines, up to so many that are not blank and, unless these count, no comments."""
    head: list[Line] = []
    for line, text in lines:
        if len(head) < _MAX_COMMENT_LINES or text.strip():
            head.append((line, text))
        if words := text.split(maxsplit=1):
            wanted -= comments or (has_data(text) and words[0] not in ("c", "C"))
            if not wanted or len(head) >= _MAX_COMMENT_LINES:
                break
    return head


def _detect(head: list[Line], suffix: str, origin: Origin) -> str | None:
    """The format that the opening marks, or else the file's name. ``None`` for a bare table."""
    line, opening = head[0][0], "".join(f"{text.strip()[:1000]}\n" for _, text in head)
    for name, pattern in _OTHER_FORMATS.items():
        if re.match(pattern, opening, re.IGNORECASE):
            raise origin.unread(line, name)
    if is_gml(head):
        return "gml"
    if re.match(r"<(?:[?!]|graphml|[\w:]+(?:\s+[\w:]+=|>\s*(?:<|$)|$))", head[0][1].strip()):
        return "graphml"
    if format := dimacs.dialect(head, expected=suffix in _DIMACS_SUFFIXES):
        return format
    if re.match(r"%+\s*MatrixMarket\s+(?:matrix|vector)", opening, re.IGNORECASE):
        return "mtx"
    if listg.HEADING.match(opening):
        return "listg"
    if re.match(_COMMENTS + minizinc.OPENING, opening):
        return "dzn"
    if opening.startswith(">A "):
        raise origin.error(line, "this is nauty's log, not a graph; run geng with -q")
    if (format := named_by(suffix)) and not FORMATS[format].tabular:
        return format
    return "graph6" if suffix not in _TABLE_SUFFIXES and _is_damaged_graph6(head) else None


def _is_damaged_graph6(head: list[Line]) -> bool:
    """Whether each row is one word, and the first starts like graph6 or sparse6."""
    rows = [text.strip() for _, text in head if has_data(text)]
    if not rows or re.match(r"[:&?-Z\\-z]|[|}~]|\{[?-z]+$|\[[^\d\[\](]", rows[0]) is None:
        return False
    if any(text.strip() == "#" for _, text in head) or all("|" in row[1:] for row in rows):
        return False
    return not any(re.search(r"[\s,;]|.:|^\{\d+\}", row) for row in rows)
