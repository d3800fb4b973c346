r"""Cutting a text into its inequalities, which may run over several lines or be set in LaTeX.

A line, or a row of an ``align``, goes on with the relation above it until that has a sign such as
``<=`` and a right side. After that it goes on only if it starts with ``+`` or ``-``, and has no
such sign of its own.
"""

import re
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from polycheck.statements.scanner import (
    AT_LEAST,
    AT_MOST,
    COMMENT,
    ENVIRONMENT,
    LINE_BREAK,
    QUOTED,
    SIGN,
    TEXT,
    TIMES,
    WORD_END,
    layout,
)
from polycheck.support.errors import InputError
from polycheck.support.limits import poll

INEQUALITY_SIGN = re.compile(rf"{AT_MOST}|{AT_LEAST}|[<>]|\\[lg]t{WORD_END}")

_RELATION = re.compile(f"=|{INEQUALITY_SIGN.pattern}")
_WEAK_SIGN = re.compile(f"{AT_MOST}|{AT_LEAST}")
_SIGN = re.compile(SIGN)
_HIDDEN = re.compile(
    rf"({COMMENT})|(?<!\\)\\[$%#]|{TEXT}|(?<=x)\[[^\[\]\n\"]*+\]"
    rf"|(?<=[\s\[({{,]){QUOTED}(?=\s*+[\])}},])"
)
_FORMULA = re.compile(
    r"""(?P<dollars>\$\$?+) .*? (?:(?P=dollars)|(?P<open>\Z))
    | (?<!\\) (?: \\\[ .*? \\\] | \\\( .*? \\\) | (?P<unclosed>\\[\[(] .*+) )
    | \\begin\{(?P<name>(?:equation|align|alignat|gather|multline|eqnarray)\*?)\}
      .*? (?:\\end\{(?P=name)\}|(?P<unended>\Z))""",
    re.VERBOSE | re.DOTALL,
)
_RANGE = re.compile(r"(?:_\s*+\{|(?:sum|[∑Σ])\s*+\()[^{}()]*+")
_STRUCTURE = re.compile(rf"{ENVIRONMENT}|{LINE_BREAK}|[\n{{}}]|(?<!\\)[][;]")
_UNFINISHED = re.compile(rf"(?:{SIGN}|{TIMES}|[/(]|{_RELATION.pattern})(?:[\s&]|\{{\}})*+\Z")
_NAME = re.compile(r"\s*+(?:\(\s*+[0-9]++\s*+\)(?=\s)|[0-9]++[.)](?=\s)|[\w.-]++\s*+:)")
_NUMBER = re.compile(r"(?<=[\w\]})])(?<!\\le)(?<!\\ge)(?<!eq)\s++\([0-9]++\)[\s$]*+\Z")


class TextRow(NamedTuple):
    """A relation's text, indented to its column, and the line on which it starts."""

    line: int
    text: str


class _Piece(NamedTuple):
    """A line, or a row of an ``align``. ``math`` is the masked text from its first token on."""

    start: int
    end: int
    indent: int
    math: str

    @property
    def has_relation(self) -> bool:
        """Whether a sign such as <= stands outside the range of a sum."""
        return bool(_RELATION.search(_RANGE.sub("", self.math)))

    @property
    def opens_row(self) -> bool:
        """Whether it starts with a term that has no sign."""
        return not (_SIGN.match(self.math) or _RELATION.match(self.math))


def split_rows(text: str, source: str) -> Iterator[TextRow]:
    r"""The relations of a text, without their names or numbers. Of LaTeX, only the math counts.

    >>> [row.text.split() for row in split_rows("(1) a <= b\n  + c  # long\nd >= 0", "")]
    [['a', '<=', 'b', '+', 'c', '#', 'long'], ['d', '>=', '0']]
    """
    # In the mask, no sign of a comment or a label is left to mislead.
    mask = _HIDDEN.sub(lambda match: (" " if match[1] else "_") * len(match[0]), text)
    line, counted = 1, 0
    for region in _regions(mask, source):
        for pieces in _paragraphs(mask, *region):
            for start, end in _rows(pieces, mask, source):
                poll()
                name, number = _NAME.match(mask, start, end), _NUMBER.search(mask, start, end)
                start, end = name.end() if name else start, number.start() if number else end
                line, counted = line + text.count("\n", counted, start), start
                margin = text[max(0, start - 1000) : start].rpartition("\n")[2]
                yield TextRow(line, " " * len(margin) + text[start:end])


def _regions(mask: str, source: str) -> Iterator[tuple[int, int]]:
    """All the text, or if it has math delimiters, each formula that states a relation."""
    formulas = list(_FORMULA.finditer(mask))
    if not formulas:
        yield 0, len(mask)
        return
    end = 0
    for formula in (*formulas, None):
        if sign := _WEAK_SIGN.search(mask, end, formula.start() if formula else len(mask)):
            raise _error(mask, source, sign.start(), "an inequality stands outside math mode")
        if formula is None:
            return
        if formula.lastgroup in ("open", "unclosed", "unended"):
            raise _error(mask, source, formula.start(), "a formula begins and does not end")
        inline = formula["dollars"] == "$" or formula[0].startswith(r"\(")
        if (INEQUALITY_SIGN if inline else _RELATION).search(formula[0]):
            yield formula.span()
        end = formula.end()


def _paragraphs(mask: str, start: int, end: int) -> Iterator[list[_Piece]]:
    """The pieces that are not blank, in groups: a semicolon or an environment's end ends one."""
    pieces, depth = list[_Piece](), 0
    for mark in chain(_STRUCTURE.finditer(mask, start, end), [None]):
        if mark and mark[0] in "{[]}":
            depth = max(0, depth + (1 if mark[0] in "{[" else -1))
        elif not (mark and depth):
            stop = mark.start() if mark else end
            margin = (layout().match(mask, start, stop) or [""])[0]
            if math := mask[start + len(margin) : stop].rstrip():
                indent = len(margin.expandtabs()) + 100 * ("quad" in margin or "{}" in margin)
                pieces.append(_Piece(start, stop, indent, math))
            if not mark or mark[0].startswith((";", r"\end")):
                yield pieces
                pieces = []
            start = mark.end() if mark else end


def _rows(pieces: list[_Piece], mask: str, source: str) -> Iterator[tuple[int, int]]:
    """Where each relation starts and ends."""
    if not pieces:
        return
    first, complete = pieces[0], pieces[0].has_relation
    last_relation = max((piece.start for piece in pieces if piece.has_relation), default=0)
    for above, piece, below in zip(pieces, pieces[1:], [*pieces[2:], pieces[-1]], strict=False):
        if _UNFINISHED.search(above.math[-40:]) or _RELATION.match(piece.math):
            goes_on = True
        elif piece.opens_row or above.math.isdigit():
            goes_on = False
        elif not complete or piece.has_relation:
            goes_on = not complete
        elif piece.indent > first.indent or piece.start > last_relation or below.opens_row:
            goes_on = True
        elif below.indent > piece.indent:
            goes_on = False
        else:
            cause = "this may go on with the line above, or begin a new row; indent what goes on"
            raise _error(mask, source, piece.start, cause)
        if not goes_on:
            yield first.start, above.end
            first, complete = piece, False
        complete |= piece.has_relation
    yield first.start, pieces[-1].end


def _error(mask: str, source: str, position: int, cause: str) -> InputError:
    line = mask.count("\n", 0, position) + 1
    return InputError(f"{source}, line {line}: {cause}")
