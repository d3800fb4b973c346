"""A text file that is being read: its lines, its numbers, and errors that name the place."""

import json
import os
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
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
from polycheck.support.errors import InputError, excerpt, option, place
from polycheck.support.limits import poll
from polycheck.support.unpacking import SUFFIXES, unpacked

MAX_COLUMNS = 100_000
MAX_DIGITS = 4_000
UNSIGNED = r"(?:[0-9]++(?:/[0-9]++|\.[0-9]*+)?|\.[0-9]++)(?:[eE][+-]?[0-9]++)?"
"""The pattern of a number without a sign, such as ``3``, ``1/2``, ``.5`` or ``1.5e-3``."""
NUMBER = re.compile(rf"[+-]?{UNSIGNED}")

_HEAD_LINES = 200
_LONG_EXPONENT = re.compile(r"[eE][+-]?0*+[0-9]{4}")  # The exact value would be huge.
_TYPOGRAPHY = str.maketrans({"\xa0": " ", "−": "-", "–": "-", "≤": "<=", "≥": ">="})


class InputFile:
    """The lines of a file, or of standard input if the path is None, and a current line in them.

    An error names the current line. Going through :meth:`lines` keeps it up to date, and a reader
    that comes back to a line later sets ``line`` itself.

    All lines are kept, because a pipe can be read only once. A compressed file is unpacked. Bytes
    that are not UTF-8 are let through, since they are harmless in comments.
    """

    def __init__(self, path: Path | None, max_lines: int | None = None) -> None:
        self.name = source_name(path)
        chunks = unpacked(read_chunks(path), self.name)
        self.raw_lines = list(islice(decode_lines(chunks, self.name, strict=False), max_lines))
        self.line = 0  # The number of the current line, counted from 1, or 0 for none.

    @property
    def raw_line(self) -> str:
        """The current line as it stands in the file."""
        return self.raw_lines[self.line - 1]

    @property
    def is_indented(self) -> bool:
        """Whether the current line starts with white space."""
        return self.raw_line[0].isspace()

    def lines(self) -> Iterator[str]:
        """Yield the lines that are not blank, stripped, and with typographic signs made plain."""
        self.line = 0
        for number, text in enumerate(self.raw_lines, start=1):
            poll()
            if stripped := text.strip():
                self.line = number
                yield stripped if stripped.isascii() else stripped.translate(_TYPOGRAPHY)
        if not self.line:
            raise self.error("the file is empty")

    def text(self) -> str:
        """Return the whole text, with typographic signs made plain."""
        return "\n".join(self.raw_lines).translate(_TYPOGRAPHY)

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
                self.text(),
                parse_int=str,
                parse_float=str,
                object_pairs_hook=_without_repeated_keys,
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
    def locating_errors(self) -> Iterator[None]:
        """Put the current line before the message of any error in a ``with`` block."""
        try:
            yield
        except InputError as error:
            raise self.error(str(error)) from None

    def error(self, cause: str) -> InputError:
        """Return an error that names the current line."""
        return InputError(f"{place(self.name, self.line)}: {cause}")

    def general_error(self, cause: str) -> InputError:
        """Return an error about the file as a whole, which names no line."""
        return InputError(f"{self.name}: {cause}")


def argument_holds(
    argument: str, suffixes: Iterable[str], recognizes: Callable[[InputFile], bool]
) -> bool:
    """Tell whether a GRAPH argument names some other kind of file than a graph.

    It does if it has one of the ``suffixes``, perhaps compressed, or if ``recognizes`` accepts its
    first lines. A pipe is not looked into, because it could not be read again.
    """
    endings = tuple(suffix + packing for suffix in suffixes for packing in ("", *SUFFIXES))
    if argument.lower().endswith(endings):
        return True
    try:
        is_file = os.path.isfile(argument)  # noqa: PTH113 (any text may be given)
        return is_file and recognizes(InputFile(Path(argument), _HEAD_LINES))
    except InputError:
        return False  # The reader of graphs will say what is wrong, if anything is.


def _without_repeated_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    for key, times in Counter(key for key, _ in pairs).items():
        if times > 1:
            raise ValueError(f"{excerpt(key)} has a value already")
    return dict(pairs)
