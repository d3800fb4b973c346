"""A place in a formula. It steps over whatever only lays the formula out."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import NoReturn

from polycheck.statements.tree import SourceText
from polycheck.support.errors import InputError, excerpt

WORD_END = "(?![A-Za-z])"
SIGN = "[-+−–]"
TIMES = rf"[*·×⋅]|\\(?:cdot|times){WORD_END}"
AT_MOST = rf"<=|=<|[≤⩽]|\\le(?:q(?:slant|q)?)?{WORD_END}"
AT_LEAST = rf">=|=>|[≥⩾]|\\ge(?:q(?:slant|q)?)?{WORD_END}"
QUOTED = r'"(?:[^"\\\n]|\\.)*+"'
_LETTER = r"[^{}\\\n]|\\[a-z]++\{(?:\\[A-Za-z]++|U\+[0-9A-F]++)?\}|\\."
TEXT = rf"\\(?:text(?:rm|tt|it)?|math(?:rm|tt|it))\s*+\{{((?:{_LETTER})*+)\}}"
COMMENT = r"(?<!\S)[#%].*+"
ENVIRONMENT = r"\\begin\{(?:array|align(?:ed)?at\*?)\}\{[^{}]*+\}|\\(?:begin|end)\{[^{}]*+\}"
LINE_BREAK = r"\\\\(?:\[[0-9.]++[a-z]{2}\])?"
_LATEX = "|".join(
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
    """What may stand between two tokens.

    ``&`` and ``{}`` lay out LaTeX, but have a meaning among sets. In a family, ``%`` starts no
    comment, since ``n % 2`` would then be read as ``n``.
    """
    parts = [r"\s++|[$~]", "#.*+" if in_family else COMMENT]
    parts += [] if among_sets or (in_family and not latex) else [r"&|\{\}"]
    parts += [_LATEX] if latex else []
    return re.compile(f"(?:{'|'.join(parts)})*+")


class Scanner:
    """Reads a source from ``position`` up to ``end``. ``passed`` is where the last token ended."""

    def __init__(self, source: SourceText, *, in_family: bool = False) -> None:
        self.source, self.text, self.end = source, source.text, len(source.text)
        self.among_sets, self._in_family, self._has_latex = False, in_family, "\\" in source.text
        self.move_to(0)

    def move_to(self, position: int) -> None:
        """Go to the first token at or after a position."""
        pattern = layout(self.among_sets, self._in_family, self._has_latex)
        skipped = pattern.match(self.text, position, self.end)
        self.passed, self.position = position, skipped.end() if skipped else position

    def sees(self, pattern: str) -> re.Match[str] | None:
        """A regular expression's match here."""
        return _compiled(pattern).match(self.text, self.position, self.end)

    def take(self, pattern: str) -> re.Match[str] | None:
        """The same, which is then passed."""
        if match := self.sees(pattern):
            self.move_to(match.end())
        return match

    def require(self, pattern: str, what: str) -> re.Match[str]:
        """The same, which must be there."""
        return self.take(pattern) or self.expected(what)

    @contextmanager
    def reading_sets(self, among_sets: bool = True) -> Iterator[None]:
        """Read sets and conditions in a ``with`` block, or else the terms of an inequality."""
        before, self.among_sets = self.among_sets, among_sets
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
        """Refuse what stands here."""
        rest = self.text[self.position : min(self.end, self.position + 30)]
        if not rest:
            end_of_text = self.source.line is None
            self.fail(f"expected {what}, found the end", None if end_of_text else self.passed)
        advice = "; for a remainder, write a mod b" if rest[0] == "%" else ""
        self.fail(f"expected {what}, found {excerpt(rest.splitlines()[0], 20)}{advice}")

    def fail(self, cause: str, position: int | None = None) -> NoReturn:
        """Raise an error at a position, by default this one."""
        raise self.source.error(self.position if position is None else position, cause) from None

    @contextmanager
    def blaming(self, position: int) -> Iterator[None]:
        """Give a position to an error that has none."""
        try:
            yield
        except InputError as error:
            self.fail(str(error), position)
