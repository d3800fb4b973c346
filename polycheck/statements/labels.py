"""Telling the labels of vertices from formulas, in an inequality for one graph.

A label may look like a formula: a graph can have vertices named ``n``, ``n-1`` or ``1..2``. Where a
vertex is expected, a label of the graph wins over the formula. Elsewhere, a word that can be read
as a number is a number. The index of a sum always wins over a label.
"""

import json
import re
from collections.abc import Container, Iterator
from contextlib import contextmanager

from polycheck.inequalities.variables import Variables
from polycheck.statements.scanner import ASCII_NAME, QUOTED, TEXT, Scanner
from polycheck.statements.tree import Label
from polycheck.support.errors import excerpt
from polycheck.support.latex import unescape_latex

WORD = r"[\w.+−-]++(?:(?:(?<=[-+.−])\s++|\s++(?=[-+.−]))[\w.+−-]++)*+"
"""The pattern of a label or of a simple formula such as ``n - 1``, with spaces only at signs."""

_NAME = re.compile(ASCII_NAME)
_NUMBER = re.compile(r"[-+−0-9.\s]++")


class LabelReader:
    """The reader of labels, which is also a container of the graph's labels.

    ``variables`` is None in a family, which has no graph and so no labels. ``names`` are the names
    that the text has defined so far, and ``words`` are those of the language, such as ``alpha``.
    """

    def __init__(
        self,
        scanner: Scanner,
        variables: Variables | None,
        names: Container[str],
        words: Container[str],
    ) -> None:
        self._scanner, self._names, self._words = scanner, names, words
        self._labels = variables.by_label if variables else {}
        self._is_family = variables is None
        self.are_expected = False

    def __contains__(self, text: str) -> bool:
        return text in self._labels

    @contextmanager
    def expecting(self, of_vertices: bool) -> Iterator[None]:
        """Set ``are_expected`` in a ``with`` block: whether braces and parentheses hold labels."""
        before, self.are_expected = self.are_expected, of_vertices and bool(self._labels)
        try:
            yield
        finally:
            self.are_expected = before

    def read(self, of_vertices: bool) -> Label | None:
        """Read the label that stands here, if any. With ``of_vertices``, a vertex is expected."""
        scanner, start = self._scanner, self._scanner.position
        if not self._is_family and (quoted := read_quoted(scanner)) is not None:
            return Label(quoted, at=start)
        word = self._labels and scanner.sees(WORD)
        if not word or word[0] in self._names or scanner.sees(rf"{WORD}\s*+[(\[]"):
            return None
        text, names = word[0], _NAME.findall(word[0])
        if of_vertices:
            # An unknown word counts as a label too, so that the error names the missing vertex.
            is_formula = ".." in text or any(n in self._names or n in self._words for n in names)
            is_label = text in self._labels or not (is_formula or text[-1] in "+-−")
        else:
            is_label = text in self._labels and not self._is_number(text, names)
        if not is_label:
            return None
        scanner.move_to(word.end())
        return Label(text, at=start)

    def _is_number(self, text: str, names: list[str]) -> bool:
        """Tell whether a word, in which these names occur, is a formula such as ``n-k+1``."""
        known = all(name == "n" or name in self._names for name in names)
        return known and bool(_NUMBER.fullmatch(_NAME.sub("0", text))) and text[-1].isalnum()


def read_quoted(scanner: Scanner, *, latex: bool = True) -> str | None:
    r"""Read a label or a name in quotes or, with ``latex``, in ``\text``, if one stands here.

    What ``\text`` encloses may be a JSON string in turn.
    """
    start = scanner.position
    if not (written := scanner.take(f"{QUOTED}|{TEXT}" if latex else QUOTED)):
        return None
    text = written[0] if written.lastindex is None else unescape_latex(written[1])
    try:
        return str(json.loads(text)) if text.startswith('"') else text
    except ValueError:
        scanner.fail(f"{excerpt(text)} is not a well-formed quoted label", start)
