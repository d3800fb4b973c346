"""What Sage prints for the H- or the V-representation of a polyhedron.

Each element is a sentence, and the sentences may be spread over lines in any way::

    (An inequality (-1, -1) x + 1 >= 0, An equation (1, -1) x + 0 == 0)
    (A vertex at (0, 1), A ray in the direction (1, 0))
"""

import re
from collections.abc import Iterator

from polycheck.exchange.input_file import InputFile
from polycheck.exchange.rows import Content, MatrixRow
from polycheck.support.errors import InputError

_RELATIONS = ("inequality", "equation")
_OPENING = r"""
    \b An? \s++
    (?P<kind> inequality | equation | vertex\s++at | (?:ray|line)\s++in\s++the\s++direction )
    \s*+ \(
"""
_ELEMENT = re.compile(
    rf"""{_OPENING} (?P<vector> [^()]*+ ) \)
        (?: \s*+ x \s*+ (?P<constant> [-+]\s*+[^\s>=]++ ) \s*+ [>=]= \s*+ 0(?![0-9.]) )?
    """,
    re.VERBOSE,
)
# This finds as much of an element as one line has, but not prose such as "A vertex at (1) is".
_START_OF_ELEMENT = re.compile(
    rf"{_OPENING} -?[0-9] [^()]*+ (?: \) \s*+ (?: x | , | \) | \] | \Z ) | \Z )", re.VERBOSE
)
# Between the elements, a comparison or an opening is a damaged row, except in comments and prompts.
_DAMAGED_ROW = re.compile(
    rf"^ (?! \s*+(?:\#|sage:) ) .*? (?: [<>=]= | {_OPENING} )", re.MULTILINE | re.VERBOSE
)


def recognizes(file: InputFile) -> bool:
    """Tell whether a file has one of Sage's sentences."""
    lines = (text for text in file.lines() if not text.startswith(("#", "%")))
    return any(map(_START_OF_ELEMENT.search, lines))


def matrix_rows(file: InputFile, content: Content) -> Iterator[MatrixRow]:
    """Yield the points, or the inequalities and equations, of a file."""
    text, position, file.line = file.text(), 0, 1
    for element in _ELEMENT.finditer(text):
        _skip_between_elements(file, text[position : element.start()])
        kind = element["kind"].split()[0]
        if kind in _RELATIONS and not element["constant"]:
            raise _expected_row(file)
        if (kind in _RELATIONS) == (content == "inequalities"):
            first = element["constant"] or ("1" if kind == "vertex" else "0")
            words = f"{''.join(first.split())} {element['vector']}".replace(",", " ")
            yield MatrixRow(file.line, file.numbers(words), kind in ("equation", "line"))
        position = element.end()
        file.line += element[0].count("\n")
    _skip_between_elements(file, text[position:])


def _skip_between_elements(file: InputFile, text: str) -> None:
    """Count the lines of a text that has no element, and refuse it if it has a damaged one."""
    if damaged := _DAMAGED_ROW.search(text):
        file.line += text.count("\n", 0, damaged.end())
        raise _expected_row(file)
    file.line += text.count("\n")


def _expected_row(file: InputFile) -> InputError:
    return file.error("expected a row such as An inequality (-1, -1) x + 1 >= 0")
