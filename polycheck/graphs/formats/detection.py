"""Telling a graph file's format by its first lines, and handing it to that format's reader.

The content decides before the file's suffix does. A file without the mark of any format is a table
of names or numbers, and goes on to ``guessing``.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import PurePath

import networkx as nx

from polycheck.graphs.formats import dimacs, listg, minizinc
from polycheck.graphs.formats.cells import MAX_ROWS, CellTable, has_data
from polycheck.graphs.formats.gml import is_gml
from polycheck.graphs.formats.graph6 import is_graph6
from polycheck.graphs.formats.guessing import guess
from polycheck.graphs.formats.origin import Line, Origin
from polycheck.graphs.formats.registry import FORMATS, format_of_suffix
from polycheck.support import unpacking
from polycheck.support.decoding import MAX_CHARACTERS, decode_lines

_HEAD_LINES = 20
_MAX_COMMENT_LINES = 100_000
_MAX_LINES = 3 * MAX_ROWS
_DOS_END_OF_FILE = "\x1a"
_STREAMED_FORMATS = ("graph6", "sparse6")
_DIMACS_SUFFIXES = (".col", ".clq", ".dimacs")
_TABLE_SUFFIXES = (".csv", ".tsv", ".edges", ".edgelist")
_COMMENTS = r"(?:(?:#|%|//).*\n|/\*(?s:.*?)\*/\s*)*+"  # Lines of comment, and C's /* ... */.
# These formats are refused by name, since some of them would pass for a table of another graph.
_UNSUPPORTED_OPENINGS = {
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
_XML_OPENING = re.compile(
    r"""< (?: [?!] | graphml                    # A declaration, a comment, or GraphML's root.
            | [\w:]+ (?: \s+[\w:]+=             # Any tag with an attribute,
                       | >\s*(?:<|$) | $ ) )    # or one that no plain text follows.
    """,
    re.VERBOSE,
)
_GRAPH6_OPENING = re.compile(
    r"""[:&?-Z\\-z] | [|}~]    # A character that starts one of nauty's strings.
      | \{ [?-z]+ $            # So do { and [, but they may also open a set or a list.
      | \[ [^\d\[\](]
    """,
    re.VERBOSE,
)


def read_file(
    chunks: Iterator[bytes], origin: Origin, format: str | None
) -> tuple[str, Iterator[nx.Graph]]:
    """Return the title of a file's format, and its graphs, of which there is at least one.

    If ``format`` is None, it is detected.
    """
    chunks, is_binary = dimacs.peek_binary(unpacking.unpacked(chunks, origin.name))
    if is_binary:
        return "binary DIMACS", dimacs.read_binary(chunks, origin)
    lines, suffix = _decode(chunks, origin), _suffix(origin.name)
    head = _take_head(_within_limits(lines, origin), 1, count_comments=True)
    if not head or not (first := head[-1].text.strip()):
        raise origin.error(0, "it is empty")
    if format is None and is_graph6(first) and suffix not in _TABLE_SUFFIXES:
        # One line has to suffice, since the next line of a pipe may be long in coming.
        format = "sparse6" if first.startswith((":", ">>sparse6")) else "graph6"
    if format is None:
        head += _take_head(_within_limits(lines, origin), _HEAD_LINES, count_comments=False)
        format = _detect(list(_without_blanks(head)), suffix, origin)
    lines = chain(head, lines)
    if format not in _STREAMED_FORMATS:
        lines = _within_limits(lines, origin)
    if format is None:
        format, graphs = guess(CellTable.from_lines(lines, origin), format_of_suffix(suffix))
    elif FORMATS[format].is_tabular:
        graphs = FORMATS[format].read(CellTable.from_lines(lines, origin))
    else:
        graphs = FORMATS[format].read(_without_blanks(lines), origin)
    return FORMATS[format].title, graphs


def _decode(chunks: Iterator[bytes], origin: Origin) -> Iterator[Line]:
    for line, text in enumerate(decode_lines(chunks, origin.name, strict=False), start=1):
        if text.strip() != _DOS_END_OF_FILE:
            yield Line(line, text)


def _without_blanks(lines: Iterable[Line]) -> Iterator[Line]:
    return (line for line in lines if line.text.strip())


def _suffix(name: str) -> str:
    """Return a file's suffix in small letters, which for ``a.COL.gz`` is ``.col``."""
    path = PurePath(name.lower())
    return PurePath(path.stem).suffix if path.suffix in unpacking.SUFFIXES else path.suffix


def _within_limits(lines: Iterable[Line], origin: Origin) -> Iterator[Line]:
    """Pass the lines on, and refuse a file that is too large to be held in memory."""
    size = 0
    for line in lines:
        size += len(line.text)
        if size + line.number > MAX_CHARACTERS:  # Each line's end is a character too.
            cause = f"the file is past the limit of {MAX_CHARACTERS:,} characters"
            raise origin.too_large_error(line.number, cause)
        if line.number > _MAX_LINES:
            cause = f"the file is past the limit of {_MAX_LINES:,} lines"
            raise origin.too_large_error(line.number, cause)
        yield line


def _take_head(lines: Iterator[Line], wanted: int, *, count_comments: bool) -> list[Line]:
    """Take lines until ``wanted`` of them hold data, or with ``count_comments``, are not blank."""
    head: list[Line] = []
    for line in lines:
        words = line.text.split(maxsplit=1)
        if words or len(head) < _MAX_COMMENT_LINES:
            head.append(line)
        if not words:
            continue
        is_comment = not has_data(line.text) or words[0] in ("c", "C")  # The latter is DIMACS's.
        if count_comments or not is_comment:
            wanted -= 1
        if not wanted or len(head) >= _MAX_COMMENT_LINES:
            break
    return head


def _detect(head: list[Line], suffix: str, origin: Origin) -> str | None:
    """Return the format that the first lines or the suffix mark, or None for a bare table."""
    first, opening = head[0], "".join(f"{text.strip()[:1000]}\n" for _, text in head)
    for name, pattern in _UNSUPPORTED_OPENINGS.items():
        if re.match(pattern, opening, re.IGNORECASE):
            raise origin.unsupported_error(first.number, name)
    if is_gml(head):
        return "gml"
    if _XML_OPENING.match(first.text.strip()):
        return "graphml"
    if format := dimacs.dialect(head, is_expected=suffix in _DIMACS_SUFFIXES):
        return format
    if re.match(r"%+\s*MatrixMarket\s+(?:matrix|vector)", opening, re.IGNORECASE):
        return "mtx"
    if listg.HEADING.match(opening):
        return "listg"
    if re.match(_COMMENTS + minizinc.OPENING, opening):
        return "dzn"
    if opening.startswith(">A "):
        raise origin.error(first.number, "this is nauty's log, not a graph; run geng with -q")
    if (format := format_of_suffix(suffix)) and not FORMATS[format].is_tabular:
        return format
    return "graph6" if suffix not in _TABLE_SUFFIXES and _is_damaged_graph6(head) else None


def _is_damaged_graph6(head: list[Line]) -> bool:
    """Tell whether each row is one word, and the first starts like graph6 or sparse6."""
    rows = [text.strip() for _, text in head if has_data(text)]
    if not rows or not _GRAPH6_OPENING.match(rows[0]):
        return False
    may_be_tgf = any(text.strip() == "#" for _, text in head)
    has_bars = all("|" in row[1:] for row in rows)
    has_other_separators = any(re.search(r"[\s,;]|.:|^\{\d+\}", row) for row in rows)
    return not (may_be_tgf or has_bars or has_other_separators)
