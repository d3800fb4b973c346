"""The input that a graph is read from: its numbered lines, its limits, and messages about it."""

import io
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from polycheck.support.errors import InputError, excerpt, place

MAX_VERTICES = 5_000
MAX_EDGES = 1_000_000
MAX_DEPTH = 100
"""The limit on the nesting of GML's lists and of GraphML's elements."""

_MAX_DIGITS = 18


class Line(NamedTuple):
    """A line of a file, with its number counted from 1."""

    number: int
    text: str


def whole_text(lines: Iterable[Line]) -> str:
    """Join lines into one text, with a blank line for each number that is missing among them."""
    text, previous = io.StringIO(), 1
    for line, content in lines:
        text.write("\n" * (line - previous) + content)
        previous = line
    return text.getvalue()


@dataclass(frozen=True)
class Origin:
    """The name of an input, and the function that takes the warnings about it.

    Each method takes the number of the line that its message names, or 0 for the whole input.
    """

    name: str
    notify: Callable[[str], None]

    def warn(self, line: int, cause: str) -> None:
        self.notify(f"{place(self.name, line)}: {cause}")

    def warn_of_title(self, line: int, text: str) -> None:
        self.warn(line, f"{excerpt(text)} is read as a title, and skipped")

    def error(self, line: int, cause: str) -> InputError:
        return InputError(f"{place(self.name, line)}: {cause}")

    def directed_error(self, line: int, evidence: str) -> InputError:
        return self.error(line, f"the graph is directed ({evidence}); give an undirected one")

    def unsupported_error(self, line: int, what: str) -> InputError:
        advice = "save the graph as graph6, DIMACS, GraphML or an edge list"
        return self.error(line, f"{what} is not read; {advice}")

    def too_large_error(self, line: int, cause: str) -> InputError:
        """Return the error for a file that is past a limit, though its graph may not be."""
        return self.error(line, f"{cause}; save the graph alone, as graph6 or DIMACS")

    def require_vertices(self, line: int, count: int) -> None:
        """Refuse a number of vertices that is past the limit."""
        if count > MAX_VERTICES:
            raise self._too_many(line, f"{count:,} vertices", MAX_VERTICES)

    def require_edges(self, line: int, count: int) -> None:
        """Refuse a number of edges that is past the limit."""
        if count > MAX_EDGES:
            raise self._too_many(line, f"{count:,} edges", MAX_EDGES)

    def parse_natural(self, line: int, word: str, meaning: str) -> int:
        """Read a whole number. Its ``meaning``, such as "a vertex count", is for the error."""
        if not (word.isascii() and word.isdigit()):
            raise self.error(line, f"expected {meaning}, found {excerpt(word)}")
        if len(word) > _MAX_DIGITS:
            raise self.error(line, f"{excerpt(word)} is too large for {meaning}")
        return int(word)

    def _too_many(self, line: int, things: str, limit: int) -> InputError:
        return self.error(line, f"{things} are past the limit of {limit:,}; try a subgraph")
