"""Laying out text for an 80-column screen."""

import re
import textwrap
from collections.abc import Iterable, Sequence

WIDTH = 80
# A term reaches up to the next sign between spaces, and a set's member up to the next comma.
# Neither ends inside a quoted label.
_TERM = re.compile(r'(?=\S)(?:"(?:[^"\\]|\\.)*+"|(?! (?:[-+=]|[<>]=) ).)++', re.DOTALL)
_MEMBER = re.compile(r'(?:"(?:[^"\\]|\\.)*+"|[^,])++,?|,', re.DOTALL)


def table_lines(
    header: Sequence[str], rows: Iterable[Sequence[object]], left: Sequence[int] = (0,)
) -> list[str]:
    """Return the lines of a table. Columns are flush right, except those numbered in ``left``.

    No cell is ever cut, even if the table is wider than the screen.

    >>> table_lines(["name", "n"], [["cube", 8], ["C5", 5]])
    ['name  n', 'cube  8', 'C5    5']
    """
    lines = [[str(cell) for cell in row] for row in (header, *rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return [
        "  ".join(
            cell.ljust(width) if i in left else cell.rjust(width)
            for i, (cell, width) in enumerate(zip(line, widths, strict=True))
        ).rstrip()
        for line in lines
    ]


def wrap(text: str, first: str = "", rest: str = "") -> str:
    """Break a text into lines at spaces only, so that names and graph6 strings stay whole.

    The first line starts with ``first``, and the others with ``rest``.
    """
    wrapper = textwrap.TextWrapper(WIDTH, first, rest)
    wrapper.break_on_hyphens = wrapper.break_long_words = False
    return wrapper.fill(text)


def list_entry(sentence: str) -> str:
    """Lay a sentence out as an indented entry of a list, on as many lines as it needs."""
    return wrap(sentence, "  ", " " * 6)


def wrap_formula(formula: object, indent: int = 0) -> str:
    """Indent a formula, and break it before a sign wherever a line would be too long.

    A term with a set that is too long for a line is broken after commas.
    """
    terms = _TERM.findall(str(formula))
    lines = [" " * indent]
    for number, term in enumerate(terms):
        # The right side moves to a new line whole, if it can.
        unbroken = term if term[0] in "+-" else " ".join(terms[number:])
        if number and len(lines[-1]) + 1 + len(unbroken) > WIDTH:
            lines.append(" " * (indent + 1))
        first, *others = _MEMBER.findall(term) if "{" in term else [term]
        lines[-1] += f" {first}" if number else first
        for member in others:
            if len(lines[-1]) + len(member) > WIDTH:
                lines.append(" " * (indent + 6))
            lines[-1] += member
    return "\n".join(lines)
