"""The labels of vertices, in an inequality for one graph. A label may look like a formula."""

import json
import re
from collections.abc import Container, Iterator
from contextlib import contextmanager

from polycheck.inequalities.variables import Variables
from polycheck.statements.scanner import QUOTED, TEXT, Scanner
from polycheck.statements.tree import Label
from polycheck.support.errors import InputError, excerpt
from polycheck.support.latex import unescape_latex

WORD = r"[\w.+−-]++(?:(?:(?<=[-+.−])\s++|\s++(?=[-+.−]))[\w.+−-]++)*+"
"""A label or a simple formula such as ``n - 1``. It has spaces only around signs."""

_NAME = re.compile("[A-Za-z][A-Za-z0-9]*+")
_NUMBER = re.compile(r"[-+−0-9.\s]++")


class VertexLabels:
    """Tells labels from formulas. A family has no graph, and so no labels."""

    def __init__(
        self,
        scanner: Scanner,
        variables: Variables | None,
        names: Container[str],
        words: Container[str],
    ) -> None:
        self._scanner, self._names, self._words = scanner, names, words
        self._labels = variables.by_label if variables else {}
        self._has_labels, self.are_expected = variables is not None, False

    def __contains__(self, text: str) -> bool:
        return text in self._labels

    @contextmanager
    def expecting(self, of_vertices: bool) -> Iterator[None]:
        """Say whether the sets and groups in a ``with`` block hold vertices."""
        before, self.are_expected = self.are_expected, of_vertices and bool(self._labels)
        try:
            yield
        finally:
            self.are_expected = before

    def read(self, of_vertices: bool) -> Label | None:
        """The label that stands here, if one does. A number is one only among vertices."""
        scanner, start = self._scanner, self._scanner.position
        if self._has_labels and (written := scanner.take(f"{QUOTED}|{TEXT}")):
            with scanner.blaming(start):
                return Label(label_of(written), at=start)
        word = self._labels and scanner.sees(WORD)
        if not word or word[0] in self._names or scanner.sees(rf"{WORD}\s*+[(\[]"):
            return None
        text, names = word[0], _NAME.findall(word[0])
        is_formula = ".." in text or any(n in self._names or n in self._words for n in names)
        if of_vertices:
            is_label = text in self._labels or not (is_formula or text[-1] in "+-−")
        else:
            is_label = text in self._labels and not self._is_number(text, names)
        if not is_label:
            return None
        scanner.move_to(word.end())
        return Label(text, at=start)

    def _is_number(self, text: str, names: list[str]) -> bool:
        known = all(name == "n" or name in self._names for name in names)
        return known and bool(_NUMBER.fullmatch(_NAME.sub("0", text))) and text[-1].isalnum()


def label_of(written: re.Match[str]) -> str:
    """The label in a match of ``QUOTED`` or ``TEXT``. Either may hold a JSON string."""
    text = written[0] if written.lastindex is None else unescape_latex(written[1])
    try:
        return str(json.loads(text)) if text.startswith('"') else text
    except ValueError:
        raise InputError(f"{excerpt(text)} is not a well-formed quoted label") from None
