"""polymake's data files, and the output of its function ``print_constraints``.

A data file has *properties*, whose matrices are laid out as ``MatrixRow`` describes. This one is
plain text, and says that x1 + 2 x2 <= 3 and, in a sparse row of 3 columns, that x1 >= 0::

    FACETS
    3 -1 -2
    (3) (1 1)

The same properties are read from JSON, from XML, and from a call ``new Polytope(POINTS=>[...])``.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise, takewhile
from pathlib import PurePath
from xml.etree.ElementTree import Element

from polycheck.exchange.input_file import MAX_COLUMNS, InputFile
from polycheck.exchange.rows import Content, MatrixRow
from polycheck.inequalities.notation import Number
from polycheck.support.errors import excerpt

# Each property that is read has what it holds, and whether its rows are lines or equations.
_PROPERTIES: dict[str, tuple[Content, bool]] = {
    "POINTS": ("points", False),
    "VERTICES": ("points", False),
    "INPUT_LINEALITY": ("points", True),
    "LINEALITY_SPACE": ("points", True),
    "FACETS": ("inequalities", False),
    "INEQUALITIES": ("inequalities", False),
    "AFFINE_HULL": ("inequalities", True),
    "EQUATIONS": ("inequalities", True),
}
PRINTED_HEADING = re.compile(
    r"(?:facets|affine\s++hull|inequalities|equations)\s*+:", re.IGNORECASE
)

# These lines occur only in polymake's plain text, and the next only in PANDA's files.
_OWN_LINE = re.compile(
    r"POINTS|FACETS|AFFINE_HULL|LINEALITY_SPACE|(?:CONE_)?AMBIENT_DIM|_application\s++polytope"
    r"|type: Polytope<.*|pm::.*|.*new Polytope.*"
)
_PANDA_LINE = re.compile(
    r"(?:names?|index|indices|maps?|reduced.*)\s*+:?|dim\w*\s*+=.*", re.IGNORECASE
)
_PROPERTY = re.compile(r"[A-Z][A-Z0-9_.]++")
_JSON_OR_XML_MARK = re.compile(r'"_ns"|"_type"\s*+:\s*+"polytope::|<object\b[^>]*Polytope')
_PAIR = re.compile(r"\(\s*+([0-9]++)\s++([^\s()]++)\s*+\)")  # (2 -1) is a column and its entry.
_SPARSE = re.compile(rf"\(\s*+(?P<width>[0-9]++)\s*+\)(?:\s*+{_PAIR.pattern})*+")
_ARGUMENT = re.compile(
    r"""\b (?P<name> [A-Z_]++ ) \s*+ => \s*+                        # POINTS =>
        \[ (?P<rows> (?: \s*+ \[ [^\[\]]*+ \] \s*+ ,? )*+ ) \s*+ \]   # [[1, 0], [1, 1]]
    """,
    re.VERBOSE,
)

_Matrix = tuple[str, Iterable[tuple[int, list[Number]]]]
"""The name of a property, and each of its rows after its line, which is 0 if unknown.

In plain text and in a call the rows are parsed on demand, since other properties may hold anything.
"""


def recognizes(file: InputFile) -> bool:
    """Tell whether a file holds polymake's matrices.

    PANDA accepts some of the same headings, but writes them with a colon and not in capitals.
    """
    texts = list(file.lines())
    if is_certain(file):
        return True
    pairs = pairwise(texts)
    if not any(above in _PROPERTIES and below[0] in "(-0123456789" for above, below in pairs):
        return False
    is_porta_or_panda = (
        PurePath(file.name).suffix.lower().startswith((".panda", ".poi", ".ieq"))
        or any(_PANDA_LINE.fullmatch(text) or "=" in text for text in texts)
        or any(row.startswith("0") for row in _vertex_rows(texts))
    )
    is_graph = any(text.upper() in ("EDGES", "ARCS") for text in texts)
    return not (is_porta_or_panda or is_graph)


def _vertex_rows(texts: list[str]) -> Iterator[str]:
    """Yield the rows under ``VERTICES``. In polymake, each of a polytope's starts with 1."""
    below = texts[texts.index("VERTICES") + 1 :] if "VERTICES" in texts else []
    return takewhile(lambda text: not text[0].isalpha(), below)


def is_unlike_panda(file: InputFile) -> bool:
    """Tell whether a file of inequalities has something of polymake's that PANDA would not take."""
    return (
        is_certain(file)
        or PurePath(file.name).suffix.lower() == ".poly"
        or any(text == "VERTICES" or _SPARSE.fullmatch(text) for text in file.lines())
    )


def is_certain(file: InputFile) -> bool:
    """Tell whether a file has a mark that only polymake's files have."""
    if next(file.lines()).startswith(("{", "<")):
        return any(map(_JSON_OR_XML_MARK.search, file.lines()))
    return any(map(_OWN_LINE.fullmatch, file.lines()))


def is_printed(file: InputFile) -> bool:
    """Tell whether a file is what ``print_constraints`` writes: a heading over rows ``0: …``."""
    texts = [text for text in file.lines() if not text.startswith("#")]
    return any(
        PRINTED_HEADING.fullmatch(above) and re.match(r"[^\s:]++:.*=", below)
        for above, below in pairwise(texts)
    )


def matrix_rows(file: InputFile, content: Content) -> Iterator[MatrixRow]:
    """Yield the points or the inequalities of a data file, or of a call ``new Polytope(…)``."""
    has_points = False
    for name, rows in _properties(file):
        holds, is_linear = _PROPERTIES.get(name, (None, False))
        lists_points = name in ("POINTS", "VERTICES")  # Of 0/1 points, the two are the same.
        if holds == content and not (lists_points and has_points):
            has_points |= lists_points
            yield from (MatrixRow(line, entries, is_linear) for line, entries in rows)


def _properties(file: InputFile) -> Iterator[_Matrix]:
    text = file.text()
    if "new Polytope" in text:
        return _read_call(file, text)
    read = {"{": _read_json, "<": _read_xml}.get(text.lstrip()[0], _read_plain)
    return read(file)


def _read_plain(file: InputFile) -> Iterator[_Matrix]:
    """Yield the properties of a text in which each name is followed by the rows of its value."""
    properties: list[tuple[str, list[tuple[int, str]]]] = [("", [])]
    for line in file.lines():
        if _PROPERTY.fullmatch(text := line.partition("#")[0].strip()):
            properties.append((text, []))
        elif text and not text.startswith("pm::"):
            properties[-1][1].append((file.line, text))
    for name, lines in properties:
        yield name, ((line, _plain_row(file, line, text)) for line, text in lines)


def _plain_row(file: InputFile, line: int, text: str) -> list[Number]:
    """Read a dense row, or a sparse one such as ``(4) (0 1) (2 -1)``."""
    file.line = line
    if sparse := _SPARSE.fullmatch(text):
        return _dense(file, sparse["width"], _PAIR.findall(text))
    return file.numbers(text)


def _read_call(file: InputFile, text: str) -> Iterator[_Matrix]:
    for argument in _ARGUMENT.finditer(text):
        file.line = text.count("\n", 0, argument.start()) + 1
        rows = re.findall(r"\[([^\]]*+)\]", argument["rows"])
        yield argument["name"], ((file.line, file.numbers(row.replace(",", " "))) for row in rows)


def _read_json(file: InputFile) -> Iterator[_Matrix]:
    for name, rows in file.json_object().items():
        if name in _PROPERTIES and isinstance(rows, list):
            yield name, ((0, entries) for entries in _json_rows(file, rows))


def _json_rows(file: InputFile, rows: list[object]) -> Iterator[list[Number]]:
    """Yield the rows of a matrix. If they are sparse, a last item gives the number of columns."""
    last = rows[-1] if rows else None
    columns = last.get("cols") if isinstance(last, dict) else None
    for row in rows if columns is None else rows[:-1]:
        if isinstance(row, dict):
            pairs = [(key, str(value)) for key, value in row.items() if key != "_dim"]
            yield _dense(file, str(row.get("_dim", columns)), pairs)
        else:
            yield [file.number(str(entry)) for entry in (row if isinstance(row, list) else [row])]


def _read_xml(file: InputFile) -> Iterator[_Matrix]:
    for element in file.xml().iterfind("{*}property"):
        if (name := element.get("name", "")) not in _PROPERTIES:
            continue
        for matrix in element.iterfind("{*}m"):
            yield name, [(0, _xml_row(file, row, matrix.get("cols", ""))) for row in matrix]


def _xml_row(file: InputFile, row: Element, columns: str) -> list[Number]:
    """Read a dense row ``<v>1 0</v>``, or a sparse one such as ``<v><e i="0">1</e></v>``."""
    if row.text and not len(row):
        return file.numbers(row.text)
    return _dense(file, columns, [(entry.get("i", ""), entry.text or "") for entry in row])


def _dense(file: InputFile, columns: str, pairs: Iterable[tuple[str, str]]) -> list[Number]:
    """Return the row that has the given values at the given columns, and zeros elsewhere."""
    entries: list[Number] = [0] * file.natural(columns, MAX_COLUMNS)
    for column, value in pairs:
        if file.natural(column) >= len(entries):
            raise file.error(f"a row of {len(entries)} entries has no column {excerpt(column)}")
        entries[int(column)] = file.number(value.strip())
    return entries
