"""What Sage prints for a polyhedron, such as ``An inequality (-1, -1) x + 1 >= 0``."""

import re
from collections.abc import Iterator

from polycheck.exchange.input_file import InputFile
from polycheck.exchange.rows import Content, MatrixRow

_RELATIONS = ("inequality", "equation")
_OPENING = (
    r"\bAn?\s++(inequality|equation|vertex\s++at|(?:ray|line)\s++in\s++the\s++direction)\s*+\("
)
_ELEMENT = re.compile(
    rf"{_OPENING}([^()]*+)\)(?:\s*+x\s*+([-+]\s*+[^\s>=]++)\s*+[>=]=\s*+0(?![0-9.]))?"
)
_START = re.compile(rf"{_OPENING}-?[0-9][^()]*+(?:\)(?:\s*+(?:x|,|\)|\]|\Z))|\Z)")
_LOST_ROW = re.compile(rf"(?m)^(?!\s*+(?:#|sage:)).*?(?:[<>=]=|{_OPENING})")


def recognizes(source: InputFile) -> bool:
    """Tell whether a file has one of Sage's sentences for an inequality or a vertex."""
    return any(_START.search(text) for text in source.lines() if not text.startswith(("#", "%")))


def matrix_rows(source: InputFile, content: Content) -> Iterator[MatrixRow]:
    """Yield the elements of an H- or a V-representation, however they are spread over lines."""
    text, position, source.line = source.text(), 0, 1
    for element in [*_ELEMENT.finditer(text), None]:
        start = element.start() if element else len(text)
        lost = _LOST_ROW.search(text[position:start])
        source.line += text.count("\n", position, position + lost.end() if lost else start)
        if lost or (element and element[1] in _RELATIONS and not element[3]):
            raise source.error("expected a row such as An inequality (-1, -1) x + 1 >= 0")
        if element is None:
            return
        kind = element[1].split()[0]
        if (kind in _RELATIONS) == (content == "inequalities"):
            first = "".join(element[3].split()) if element[3] else "1" if kind == "vertex" else "0"
            entries = source.numbers(f"{first} {element[2]}".replace(",", " "))
            yield MatrixRow(source.line, entries, kind in ("equation", "line"))
        position = element.end()
        source.line += element[0].count("\n")
