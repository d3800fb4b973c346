r"""Cutting a text into its inequalities, which may run over several lines or be set in LaTeX.

A line, or a row of an ``align``, goes on with the relation above it until that has a sign such as
``<=`` and a right side. After that it goes on only if it starts with ``+`` or ``-``, and has no
such sign of its own.

All searching is done in a *mask*: a copy of the text, of the same length, in which comments and
labels are blotted out so that their signs cannot mislead. The mask is cut into regions of math,
those into pieces at the ends of lines, and the pieces are then joined into relations.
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
    STRICT,
    TEXT,
    TIMES,
    layout,
)
from polycheck.support.errors import InputError
from polycheck.support.limits import poll

_INEQUALITY_SIGN = re.compile(f"{AT_MOST}|{AT_LEAST}|{STRICT}")
_RELATION = re.compile(f"=|{_INEQUALITY_SIGN.pattern}")
_WEAK_SIGN = re.compile(f"{AT_MOST}|{AT_LEAST}")
_SIGN = re.compile(SIGN)
# What the mask hides: comments (the first group), escaped signs, and labels.
_HIDDEN = re.compile(
    rf"({COMMENT})|(?<!\\)\\[$%#]|{TEXT}|(?<=x)\[[^\[\]\n\"]*+\]"
    rf"|(?<=[\s\[({{,]){QUOTED}(?=\s*+[\])}},])"
)
# A formula in LaTeX's math mode. The groups open, unclosed and unended match if it has no end.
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
# What may stand before a relation, as (3), 3. or name:, and an equation's number after it.
_NAME = re.compile(r"\s*+(?:\(\s*+[0-9]++\s*+\)(?=\s)|[0-9]++[.)](?=\s)|[\w.-]++\s*+:)")
_NUMBER = re.compile(r"(?<=[\w\]})])(?<!\\le)(?<!\\ge)(?<!eq)\s++\([0-9]++\)[\s$]*+\Z")

_LATEX_INDENT = 100  # A row that starts with \quad or {} counts as indented by this many spaces.
# These keep the work on a line from growing with its length.
_WIDEST_MARGIN = 1_000
_LONGEST_ENDING = 40


class TextRow(NamedTuple):
    """The line on which a relation starts, and its text, indented so as to keep its column."""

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
        """Whether the piece starts with a term that has no sign before it."""
        return not (_SIGN.match(self.math) or _RELATION.match(self.math))


def split_rows(text: str, source: str) -> Iterator[TextRow]:
    r"""Yield the relations of a text, without their names or numbers.

    If the text has LaTeX's math delimiters, only what they enclose counts. Messages call the text
    ``source``.

    >>> [row.text.split() for row in split_rows("(1) a <= b\n  + c  # long\nd >= 0", "")]
    [['a', '<=', 'b', '+', 'c', '#', 'long'], ['d', '>=', '0']]
    """
    mask = _HIDDEN.sub(lambda match: (" " if match[1] else "_") * len(match[0]), text)
    line, counted = 1, 0
    for region in _regions(mask, source):
        for pieces in _paragraphs(mask, *region):
            for start, end in _rows(pieces, mask, source):
                poll()
                name, number = _NAME.match(mask, start, end), _NUMBER.search(mask, start, end)
                start, end = name.end() if name else start, number.start() if number else end
                line, counted = line + text.count("\n", counted, start), start
                margin = text[max(0, start - _WIDEST_MARGIN) : start].rpartition("\n")[2]
                yield TextRow(line, " " * len(margin) + text[start:end])


def _regions(mask: str, source: str) -> Iterator[tuple[int, int]]:
    """Yield the span of the text, or if it has math delimiters, of each formula with a relation."""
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
        if (_INEQUALITY_SIGN if inline else _RELATION).search(formula[0]):
            yield formula.span()
        end = formula.end()


def _paragraphs(mask: str, start: int, end: int) -> Iterator[list[_Piece]]:
    """Yield the non-blank pieces in groups, which a semicolon or the end of an environment ends."""
    pieces, depth = list[_Piece](), 0
    for mark in chain(_STRUCTURE.finditer(mask, start, end), [None]):
        if mark and mark[0] in "{[]}":
            depth = max(0, depth + (1 if mark[0] in "{[" else -1))
        elif not (mark and depth):
            stop = mark.start() if mark else end
            margin = (layout().match(mask, start, stop) or [""])[0]
            if math := mask[start + len(margin) : stop].rstrip():
                indent = len(margin.expandtabs())
                if "quad" in margin or "{}" in margin:
                    indent += _LATEX_INDENT
                pieces.append(_Piece(start, stop, indent, math))
            if not mark or mark[0].startswith((";", r"\end")):
                yield pieces
                pieces = []
            start = mark.end() if mark else end


def _rows(pieces: list[_Piece], mask: str, source: str) -> Iterator[tuple[int, int]]:
    """Join the pieces of a group into relations, and yield the span of each.

    The hard case is a piece that starts with a sign and has no relation, below a complete relation.
    It may end that relation or begin the next, and only the indentation can tell.
    """
    if not pieces:
        return
    first, complete = pieces[0], pieces[0].has_relation
    last_relation = max((piece.start for piece in pieces if piece.has_relation), default=0)
    for above, piece, below in zip(pieces, pieces[1:], [*pieces[2:], pieces[-1]], strict=False):
        if _UNFINISHED.search(above.math[-_LONGEST_ENDING:]) or _RELATION.match(piece.math):
            goes_on = True
        elif piece.opens_row or above.math.isdigit():
            goes_on = False
        elif not complete:
            goes_on = True
        elif piece.has_relation:
            goes_on = False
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
