"""A text file that is being read: its lines, its numbers, and errors that name the place."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from itertools import islice
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from polycheck.inequalities.linear import exact
from polycheck.inequalities.notation import Number
from polycheck.inequalities.variables import Variables
from polycheck.support.decoding import decode_lines, read_chunks, source_name
from polycheck.support.errors import InputError, excerpt, option
from polycheck.support.limits import poll
from polycheck.support.unpacking import unpacked

MAX_COLUMNS = 100_000
MAX_DIGITS = 4_000
UNSIGNED = r"(?:[0-9]++(?:/[0-9]++|\.[0-9]*+)?|\.[0-9]++)(?:[eE][+-]?[0-9]++)?"
NUMBER = re.compile(rf"[+-]?{UNSIGNED}")

_LONG_EXPONENT = re.compile(r"[eE][+-]?0*+[0-9]{4}")
_TYPOGRAPHY = str.maketrans({"\xa0": " ", "−": "-", "–": "-", "≤": "<=", "≥": ">="})


class InputFile:
    """The lines of a file, or of standard input if the path is None.

    All lines are kept in ``texts``, because a pipe can be read only once. A compressed file is
    unpacked. Bytes that are not UTF-8 are let through, since they are harmless in comments.
    """

    def __init__(self, path: Path | None, max_lines: int | None = None) -> None:
        self.name = source_name(path)
        chunks = unpacked(read_chunks(path), self.name)
        self.texts = list(islice(decode_lines(chunks, self.name, strict=False), max_lines))
        self.line = 0  # The line that an error names, or 0 for none.

    def lines(self) -> Iterator[str]:
        """Yield the lines that are not blank, stripped, and keep ``line`` up to date."""
        self.line = 0
        for number, text in enumerate(self.texts, start=1):
            poll()
            if stripped := text.strip():
                self.line = number
                yield stripped if stripped.isascii() else stripped.translate(_TYPOGRAPHY)
        if not self.line:
            raise self.error("the file is empty")

    def text(self) -> str:
        """Return the whole text."""
        return "\n".join(self.texts).translate(_TYPOGRAPHY)

    def number(self, word: str) -> Number:
        """Read an integer, a fraction or a decimal exactly."""
        if len(word) > MAX_DIGITS:
            raise self.error(f"a number has more than {MAX_DIGITS:,} digits; scale its row down")
        if word.isascii() and word.isdigit():
            return int(word)
        try:
            if NUMBER.fullmatch(word) and not _LONG_EXPONENT.search(word):
                return exact(Fraction(word))
        except ZeroDivisionError:
            raise self.error(f"{excerpt(word)} divides by zero") from None
        except ValueError:
            pass
        raise self.error(f"expected a number, not {excerpt(word)}")

    def numbers(self, text: str) -> list[Number]:
        """Read the numbers of a text, which are separated by white space."""
        return list(map(self.number, text.split()))

    def natural(self, word: str, most: int = 10**12) -> int:
        """Read a count or a position."""
        if not (word.isascii() and word.isdigit() and len(word) < 20 and int(word) <= most):
            raise self.error(f"expected a whole number up to {most:,}, not {excerpt(word)}")
        return int(word)

    def json_object(self) -> dict[str, Any]:
        """Parse the file as a JSON object, in which every number is kept as a string."""
        self.line = 0
        try:
            parsed = json.loads(
                self.text(), parse_int=str, parse_float=str, object_pairs_hook=_unique
            )
        except (ValueError, RecursionError) as error:
            raise self.error(f"damaged JSON: {error}") from None
        if not isinstance(parsed, dict):
            raise self.error("expected a JSON object")
        return parsed

    def xml(self) -> ElementTree.Element:
        """Parse the file as XML, and return its root."""
        self.line, text = 0, self.text().lstrip()
        if "<!ENTITY" in text:
            raise self.error("XML entities are not read; remove the <!DOCTYPE>")
        try:
            return ElementTree.fromstring(text.encode(errors="replace").decode())
        except ElementTree.ParseError as error:
            raise self.error(f"damaged XML: {error}") from None

    def require_count(self, count: Number, variables: Variables) -> None:
        """Refuse a file that is written in another number of variables."""
        if count != variables.count:
            raise self.error(
                f"the file's number of variables is {excerpt(count)}, but this polytope's is "
                f"{variables.count}; give the graph and the {option('--model')} that it was "
                "written for"
            )

    @contextmanager
    def blaming(self) -> Iterator[None]:
        """Put the current line before the message of any error in a ``with`` block."""
        try:
            yield
        except InputError as error:
            raise self.error(str(error)) from None

    @property
    def place(self) -> str:
        """The file's name and the current line, as a message gives them."""
        return f"{self.name}, line {self.line}" if self.line else self.name

    def error(self, cause: str) -> InputError:
        """Return an error that names the current line."""
        return InputError(f"{self.place}: {cause}")


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if twins := [key for key, times in Counter(key for key, _ in pairs).items() if times > 1]:
        raise ValueError(f"{excerpt(twins[0])} has a value already")
    return dict(pairs)
