"""The parser's position in a text, and the tokens that several modules look for.

The text is not cut into tokens beforehand, since what a token is depends on its place: ``n-1`` may
be a formula or the label of a vertex. The parser instead tries regular expressions at the current
position. After each match the scanner skips the *layout*, which is white space, comments, and the
LaTeX commands that change only how a formula looks.
"""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from typing import NoReturn, TypeVar

from polycheck.statements.tree import SourceText
from polycheck.support.errors import InputError, excerpt

Meaning = TypeVar("Meaning")

WORD_END = "(?![A-Za-z])"
ASCII_NAME = "[A-Za-z][A-Za-z0-9]*+"
SIGN = "[-+−–]"
TIMES = rf"[*·×⋅]|\\(?:cdot|times){WORD_END}"
AT_MOST = rf"<=|=<|[≤⩽]|\\le(?:q(?:slant|q)?)?{WORD_END}"
AT_LEAST = rf">=|=>|[≥⩾]|\\ge(?:q(?:slant|q)?)?{WORD_END}"
STRICT = rf"[<>]|\\[lg]t{WORD_END}"
IN = rf"\\?in{WORD_END}|∈"
SUBSET = rf"\\?subset(?:eq)?{WORD_END}|[⊆⊂]"

# A label may be written as a JSON string, or in a LaTeX command such as \text{New York}.
QUOTED = r'"(?:[^"\\\n]|\\.)*+"'
_LETTER = r"[^{}\\\n]|\\[a-z]++\{(?:\\[A-Za-z]++|U\+[0-9A-F]++)?\}|\\."
TEXT = rf"\\(?:text(?:rm|tt|it)?|math(?:rm|tt|it))\s*+\{{((?:{_LETTER})*+)\}}"

COMMENT = r"(?<!\S)[#%].*+"
ENVIRONMENT = r"\\begin\{(?:array|align(?:ed)?at\*?)\}\{[^{}]*+\}|\\(?:begin|end)\{[^{}]*+\}"
LINE_BREAK = r"\\\\(?:\[[0-9.]++[a-z]{2}\])?"
_LATEX_LAYOUT = "|".join(
    (
        ENVIRONMENT,
        LINE_BREAK,
        r"\\[][(),;:!\s]",
        r"\\(?:label|tag\*?)\{[^{}]*+\}",
        r"\\(?:left|right)\.",
        r"\\q?quad\s*+\([0-9]++\)(?=[\s$]*+\Z)",  # An equation's number.
        r"\\(?:left|right|[Bb]igg?[lr]?|q?quad|(?:no)?limits|(?:display|text)style|nonumber|notag)"
        + WORD_END,
    )
)
_compiled = cache(re.compile)


@cache
def layout(among_sets: bool = False, in_family: bool = False, latex: bool = True) -> re.Pattern:
    """Return the pattern of what may stand between two tokens.

    ``&`` and ``{}`` lay out LaTeX, but have a meaning among sets. In a family, ``%`` starts no
    comment, since ``n % 2`` would then be read as ``n``. ``latex`` says whether the text has any
    backslash.
    """
    parts = [r"\s++|[$~]", "#.*+" if in_family else COMMENT]
    if not among_sets and (latex or not in_family):
        parts.append(r"&|\{\}")
    if latex:
        parts.append(_LATEX_LAYOUT)
    return re.compile(f"(?:{'|'.join(parts)})*+")


class Scanner:
    """A position in a source, which is read up to the offset ``end``.

    ``position`` is where the next token starts, and ``passed`` is where the last one ended.
    ``among_sets`` is the parser's mode. It is false among the terms of an inequality, and true
    wherever a set may stand: in indices, ranges, arguments and conditions.
    """

    def __init__(self, source: SourceText, *, in_family: bool = False) -> None:
        self.source, self.text, self.end = source, source.text, len(source.text)
        self.among_sets = False
        self._in_family, self._has_latex = in_family, "\\" in source.text
        self.move_to(0)

    def move_to(self, position: int) -> None:
        """Go to the first token at or after a position."""
        pattern = layout(self.among_sets, self._in_family, self._has_latex)
        skipped = pattern.match(self.text, position, self.end)
        self.passed, self.position = position, skipped.end() if skipped else position

    def sees(self, pattern: str) -> re.Match[str] | None:
        """Return the match of a regular expression at the current position, without moving."""
        return _compiled(pattern).match(self.text, self.position, self.end)

    def take(self, pattern: str) -> re.Match[str] | None:
        """Return the match of a regular expression at the current position, and move past it."""
        if match := self.sees(pattern):
            self.move_to(match.end())
        return match

    def take_any(self, meanings: Mapping[str, Meaning]) -> Meaning | None:
        """Take the first of several regular expressions that matches, and return its meaning."""
        return next((meaning for pattern, meaning in meanings.items() if self.take(pattern)), None)

    def require(self, pattern: str, what: str) -> re.Match[str]:
        """Take a regular expression, or raise an error that says ``what`` was expected."""
        return self.take(pattern) or self.expected(what)

    @contextmanager
    def reading_sets(self) -> Iterator[None]:
        """Set ``among_sets`` for a ``with`` block.

        The layout after the last token is skipped anew at both ends, since it depends on the mode.
        """
        before, self.among_sets = self.among_sets, True
        self.move_to(self.passed)
        try:
            yield
        finally:
            self.among_sets = before
            self.move_to(self.passed)

    @contextmanager
    def within(self, start: int, end: int) -> Iterator[None]:
        """Read only a part of the text in a ``with`` block, and go on after that part."""
        before, self.end = self.end, end
        self.move_to(start)
        try:
            yield
        finally:
            self.end = before
            self.move_to(end)

    def expected(self, what: str) -> NoReturn:
        """Raise an error that says what was expected here, and what was found instead."""
        rest = self.text[self.position : min(self.end, self.position + 30)]
        if not rest:
            # In a file, the end may lie some comments and lines below the unfinished formula.
            position = self.position if self.source.line is None else self.passed
            self.fail(f"expected {what}, found the end", position)
        advice = "; for a remainder, write a mod b" if rest[0] == "%" else ""
        self.fail(f"expected {what}, found {excerpt(rest.splitlines()[0], 20)}{advice}")

    def fail(self, cause: str, position: int | None = None) -> NoReturn:
        """Raise an error at a position, by default the current one."""
        raise self.source.error(self.position if position is None else position, cause) from None

    @contextmanager
    def errors_at(self, position: int) -> Iterator[None]:
        """Add a position to any :class:`InputError` that a ``with`` block raises."""
        try:
            yield
        except InputError as error:
            self.fail(str(error), position)
