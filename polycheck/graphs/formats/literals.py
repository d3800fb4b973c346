"""Nested lists and dictionaries, as Python, JSON, Sage and Mathematica print them.

These are three ways to print one path::

    E = [(0, 1), (1, 2)]
    {0: [1], 1: [0, 2], 2: [1]}
    {0 <-> 1, 1 <-> 2}

Each member is rewritten as a row, which is then read like that of any table. Nothing is evaluated.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

from polycheck.graphs.formats.origin import Line, Origin
from polycheck.support.errors import excerpt

# This matches what stands before the outer bracket.
_OPENING = re.compile(
    r"""\s*+ (?: \w++ \s*+ :?= \s*+ )?      # An assignment: E =
        (?: \w++ [(\[] (?=[\[{]) )?         # A call: EdgeView(
        (?= [\[{] \s*+ (?: [\[({] | Undirected | \w++\s*+<-> )    # A list of lists, or of edges.
          | \{ \s*+ (?! [A-Za-z]\w*+:[\w/] | \d\d?:[0-5]\d\b )    # Not the names chr1:5 or 8:30,
            (?: " | [\w']++\s*+: ) )                              # but the key of a dictionary.
    """,
    re.VERBOSE,
)
# Tuples with no brackets around them all: (0, 1), (1, 2) or (0, 1) (1, 2).
_BARE_TUPLES = re.compile(r"\s*+\([^()]*+\)(?:, *+\(|(?: ++\([^()]*+\))++\s*+\Z)")
# A token is a quoted string, a word, any other character, or the end of a line.
_TOKEN = re.compile(r""""[^"\n]*"|'[^'"\n]*'|[^\s,:()\[\]{}"']++|\S|\n""")
_MATHEMATICA_EDGE = re.compile(r"\b(\w++)\s*+<->\s*+(\w++)|UndirectedEdge")
_OPEN, _CLOSE = ("(", "[", "{"), (")", "]", "}")
_OPENING_LINES = 5


def is_literal(lines: Iterable[Line]) -> bool:
    """Tell whether lines without comments start a nested list, a dictionary or a run of tuples."""
    opening = "\n".join(islice((text for _, text in lines if text.strip()), _OPENING_LINES))
    return bool(_OPENING.match(opening) or _BARE_TUPLES.match(opening))


def as_rows(text: str, origin: Origin) -> Iterator[Line]:
    """Yield a row for each member of a list or a dictionary.

    Inside the outer brackets, the depth is 1, and inside a member it is 2. Anything deeper is kept
    as text in one cell, since it may be a vertex such as ``(0, 1)``.

    >>> [row.text for row in as_rows("{'a': [1, 2], 'b': []}", Origin("a file", print))]
    ['"a": "1","2"', '"b": ']
    """
    text = _as_nested_list(text, origin)
    start = opening.end() if (opening := _OPENING.match(text)) else 0
    line, depth = 1 + text.count("\n", 0, start), 0
    key = ""  # The key of the current member, with its colon once that was read.
    cells: list[str] = []
    cell_start = 0  # The index at which the latest list inside a member began.
    for found in _TOKEN.finditer(text, start):
        token = found[0]
        line += token == "\n"
        depth += (token in _OPEN) - (token in _CLOSE)
        if token in _OPEN:
            cell_start = found.start() if depth == 3 else cell_start
        elif token in _CLOSE and depth == 2:  # A list inside a member ends.
            cells.append(" ".join(text[cell_start : found.end()].split()))
        elif token in _CLOSE and depth == 1:  # A member ends.
            yield Line(line, _row_text(key, cells, line, origin))
            key, cells = "", []
        elif depth <= 0 and token != "\n":  # The outer list ends.
            if key or text[found.end() :].strip(")]}; \t\n"):
                raise origin.error(line, "expected one list of edges or of rows, and no more")
            return
        elif token in (",", "\n") or depth > 2:
            continue
        elif depth == 2:
            cells.append(token)
        elif not key or (token == ":" and not key.endswith(":")):
            key += token
        else:
            raise origin.unsupported_error(line, "JSON, or a list of this shape,")
    raise origin.error(line, "a bracket is never closed; is the file complete?")


def _as_nested_list(text: str, origin: Origin) -> str:
    """Write Mathematica's edges as pairs, and put brackets around a run of bare tuples."""
    text = _MATHEMATICA_EDGE.sub(lambda edge: f"({edge[1]},{edge[2]})" if edge[1] else "", text)
    if not _BARE_TUPLES.match(text):
        return text
    tuples_per_row = [row.count("(") for row in text.splitlines() if row.strip()]
    if len(tuples_per_row) > 1 and set(tuples_per_row) == {2}:
        advice = "if they are the two ends of an edge, put each in double quotes"
        origin.warn(0, f"the two tuples of each row are read as two edges; {advice}")
    return f"[{text}]"


def _row_text(key: str, cells: list[str], line: int, origin: Origin) -> str:
    attributes = ""
    # The third part of an edge is its label in Sage, and its attributes in networkx.
    if not key and len(cells) == 3 and cells[2].startswith(("None", "{}", "{'")):
        attributes = cells.pop().removeprefix("None")
    if ":" in cells or any(cell.startswith(("[", "{")) for cell in cells):
        raise origin.unsupported_error(line, "JSON, or a list nested so deep,")
    if key == ":":
        raise origin.unsupported_error(line, "a dictionary with tuples as keys")
    if "..." in cells or (key and not key.endswith(":")):
        cause = f"{excerpt(key or '...')} is no row; was the list printed in full?"
        raise origin.error(line, cause)
    row = ",".join(map(_quoted, cells)) + attributes
    if key:
        return f"{_quoted(key.removesuffix(':'))}: {row}"
    return row or "{}"  # Unlike a blank line, this counts as a row.


def _quoted(token: str) -> str:
    return '"' + token.strip("\"'") + '"'
