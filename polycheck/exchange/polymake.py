"""polymake's data files (JSON, XML or plain text), and the output of ``print_constraints``."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise, takewhile
from pathlib import PurePath

from polycheck.exchange.input_file import MAX_COLUMNS, InputFile
from polycheck.exchange.rows import Content, MatrixRow
from polycheck.inequalities.notation import Number
from polycheck.support.errors import excerpt

# For each property that is read: what it holds, and whether its rows are lines or equations.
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

_OWN_LINE = re.compile(
    r"POINTS|FACETS|AFFINE_HULL|LINEALITY_SPACE|(?:CONE_)?AMBIENT_DIM|_application\s++polytope"
    r"|type: Polytope<.*|pm::.*|.*new Polytope.*"
)
_PANDA_LINE = re.compile(
    r"(?:names?|index|indices|maps?|reduced.*)\s*+:?|dim\w*\s*+=.*", re.IGNORECASE
)
_PROPERTY = re.compile(r"[A-Z][A-Z0-9_.]++")
_SERIALIZED = re.compile(r'"_ns"|"_type"\s*+:\s*+"polytope::|<object\b[^>]*Polytope')
_PAIR = re.compile(r"\(\s*+([0-9]++)\s++([^\s()]++)\s*+\)")
_SPARSE = re.compile(rf"\(\s*+([0-9]++)\s*+\)(?:\s*+{_PAIR.pattern})*+")
_ARGUMENT = re.compile(r"\b([A-Z_]++)\s*+=>\s*+\[((?:\s*+\[[^\[\]]*+\]\s*+,?)*+)\s*+\]")

_Matrix = tuple[str, Iterable[tuple[int, list[Number]]]]  # A property, and its rows by line.


def recognizes(source: InputFile) -> bool:
    """Tell whether a file holds polymake's matrices.

    PANDA accepts some of the same headings, but writes them with a colon and not in capitals.
    """
    texts = list(source.lines())
    return is_certain(source) or (
        any(above in _PROPERTIES and below[0] in "(-0123456789" for above, below in pairwise(texts))
        and not PurePath(source.name).suffix.lower().startswith((".panda", ".poi", ".ieq"))
        and not any(_PANDA_LINE.fullmatch(text) or "=" in text for text in texts)
        and not any(text.upper() in ("EDGES", "ARCS") for text in texts)
        and not any(row.startswith("0") for row in _vertex_rows(texts))
    )


def _vertex_rows(texts: list[str]) -> Iterator[str]:
    """Yield the rows under ``VERTICES``. In polymake, those of a polytope start with 1."""
    below = texts[texts.index("VERTICES") + 1 :] if "VERTICES" in texts else []
    return takewhile(lambda text: not text[0].isalpha(), below)


def is_unlike_panda(source: InputFile) -> bool:
    """Tell whether a file of inequalities has something of polymake's that PANDA would not take."""
    return (
        is_certain(source)
        or PurePath(source.name).suffix.lower() == ".poly"
        or any(text == "VERTICES" or _SPARSE.fullmatch(text) for text in source.lines())
    )


def is_certain(source: InputFile) -> bool:
    """Tell whether a file has a mark that only polymake's files have."""
    is_serialized = next(source.lines()).startswith(("{", "<"))
    return any(map(_SERIALIZED.search if is_serialized else _OWN_LINE.fullmatch, source.lines()))


def is_printed(source: InputFile) -> bool:
    """Tell whether a file is what ``print_constraints`` writes: a heading over rows ``0: …``."""
    texts = [text for text in source.lines() if not text.startswith("#")]
    return any(
        PRINTED_HEADING.fullmatch(above) and re.match(r"[^\s:]++:.*=", below)
        for above, below in pairwise(texts)
    )


def matrix_rows(source: InputFile, content: Content) -> Iterator[MatrixRow]:
    """Yield the points or the inequalities of a data file, or of a call ``new Polytope(…)``."""
    text = source.text()
    reader = {"{": _json, "<": _xml}.get(text.lstrip()[0], _plain)
    has_points = False
    for name, rows in _call(source, text) if "new Polytope" in text else reader(source):
        holds, is_linear = _PROPERTIES.get(name, (None, False))
        lists_points = name in ("POINTS", "VERTICES")  # Of 0/1 points, the two are the same.
        if holds == content and not (lists_points and has_points):
            has_points |= lists_points
            yield from (MatrixRow(line, entries, is_linear) for line, entries in rows)


def _plain(source: InputFile) -> Iterator[_Matrix]:
    """Yield the properties of a text in which each name is followed by the rows of its value."""
    properties: list[tuple[str, list[tuple[int, str]]]] = [("", [])]
    for line in source.lines():
        if _PROPERTY.fullmatch(text := line.partition("#")[0].strip()):
            properties.append((text, []))
        elif text and not text.startswith("pm::"):
            properties[-1][1].append((source.line, text))
    for name, lines in properties:
        yield name, ((source.line, _text_row(source, text)) for source.line, text in lines)


def _text_row(source: InputFile, text: str) -> list[Number]:
    """Read a dense row, or a sparse one such as ``(4) (0 1) (2 -1)``."""
    if sparse := _SPARSE.fullmatch(text):
        return _dense(source, sparse[1], _PAIR.findall(text))
    return source.numbers(text)


def _call(source: InputFile, text: str) -> Iterator[_Matrix]:
    for argument in _ARGUMENT.finditer(text):
        source.line = text.count("\n", 0, argument.start()) + 1
        rows = re.findall(r"\[([^\]]*+)\]", argument[2])
        yield argument[1], ((source.line, source.numbers(row.replace(",", " "))) for row in rows)


def _json(source: InputFile) -> Iterator[_Matrix]:
    for name, rows in source.json_object().items():
        if name in _PROPERTIES and isinstance(rows, list):
            yield name, ((0, entries) for entries in _json_rows(source, rows))


def _json_rows(source: InputFile, rows: list[object]) -> Iterator[list[Number]]:
    """Yield the rows of a matrix. If they are sparse, a last item gives the number of columns."""
    last = rows[-1] if rows else None
    columns = last.get("cols") if isinstance(last, dict) else None
    for row in rows if columns is None else rows[:-1]:
        if isinstance(row, dict):
            pairs = [(key, str(value)) for key, value in row.items() if key != "_dim"]
            yield _dense(source, str(row.get("_dim", columns)), pairs)
        else:
            yield [source.number(str(entry)) for entry in (row if isinstance(row, list) else [row])]


def _xml(source: InputFile) -> Iterator[_Matrix]:
    for element in source.xml().iterfind("{*}property"):
        if (name := element.get("name", "")) not in _PROPERTIES:
            continue
        for matrix in element.iterfind("{*}m"):
            rows = [
                _dense(
                    source, matrix.get("cols", ""), [(e.get("i", ""), e.text or "") for e in row]
                )
                if len(row) or not row.text
                else source.numbers(row.text)
                for row in matrix
            ]
            yield name, ((0, entries) for entries in rows)


def _dense(source: InputFile, columns: str, pairs: Iterable[tuple[str, str]]) -> list[Number]:
    """Return the row that has the given values at the given columns, and zeros elsewhere."""
    entries: list[Number] = [0] * source.natural(columns, MAX_COLUMNS)
    for column, value in pairs:
        if source.natural(column) >= len(entries):
            raise source.error(f"a row of {len(entries)} entries has no column {excerpt(column)}")
        entries[int(column)] = source.number(value.strip())
    return entries
