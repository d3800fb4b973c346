"""Phrases with mathematics in them, which can be printed as plain text or typeset."""

import itertools
import re
from collections.abc import Collection, Iterable
from typing import TypeAlias

from polycheck.explore.conditions.formula_latex import PLACE, formula_latex
from polycheck.statements.latex import latex
from polycheck.statements.text import text
from polycheck.statements.tree import Node
from polycheck.support.document import Math, Paragraph
from polycheck.support.latex import GREEK

_SIGNS = "<>=≤≥≠∈∉⊆∪∩∖+−"
_FORMULA_CHARACTERS = re.compile(rf"(?:[\w()\[\]{{}}|*/!,'⌈⌉⌊⌋{_SIGNS}-]|\.\.+|\^\w)+")
_FUNCTIONS = {"ceil", "floor", "min", "max", "sum", "chi_eq", *GREEK.values()}
_WORD_AND_PUNCTUATION = re.compile(r"(\S+?)([,.;:]?)(?:\s+|\Z)")


class Phrase(str):
    """Plain text that also knows its typeset ``pieces``, and the ``nodes`` that it shows.

    Unlike a :class:`Paragraph` it is a string, since phrases are compared, counted and sorted. The
    nodes decide what a property costs, and which letters a legend must define.
    """

    pieces: tuple[str | Math, ...] = ()
    nodes: tuple[Node, ...] = ()

    def paragraph(self) -> Paragraph:
        """Return the phrase as a paragraph for a paper."""
        return Paragraph(*self.pieces)


Piece: TypeAlias = Node | str


def phrase(template: str, *parts: Piece) -> Phrase:
    r"""Put some parts in for ``{}`` or ``{0}`` in a template, where dollar signs enclose a formula.

    A node is always set as a formula, and a plain string always as text.

    >>> from polycheck.explore.conditions.properties.trees import ORDER
    >>> found = phrase("{} of the $k >= {}$", "5%", ORDER)
    >>> print(found, found.paragraph().latex(), sep="\n")
    5% of the k >= n
    5\% of the $k \ge n$
    """
    numbers = itertools.count()
    template = re.sub(r"\{\}", lambda _: f"{{{next(numbers)}}}", template)
    at_place = {f"{{{number}}}": _as_phrase(part) for number, part in enumerate(parts)}
    pieces: list[str | Math] = []
    for number, segment in enumerate(template.split("$")):
        if number % 2:
            sources = {place: _math_sources(part) for place, part in at_place.items()}
            pieces.append(Math(formula_latex(segment, sources)))
        else:
            for chunk in PLACE.split(segment):
                pieces += at_place[chunk].pieces if chunk in at_place else [chunk]
    plain = PLACE.sub(lambda place: at_place[place[0]], template.replace("$", ""))
    nodes = [node for place in PLACE.findall(template) for node in at_place[place].nodes]
    return _new_phrase(plain, pieces, nodes)


def joined(separator: str, parts: Iterable[Piece]) -> Phrase:
    """Join some parts into one phrase, as ``separator.join`` does for strings."""
    listed = list(parts)
    return phrase(separator.join(["{}"] * len(listed)), *listed)


def from_sentence(sentence: str, names: Collection[str] = ()) -> Phrase:
    r"""Make a phrase of a user's sentence, and set whatever looks like a formula as one.

    The ``names`` count as symbols, like single letters do.

    >>> found = from_sentence("Q is a clique with |Q| >= 2; j < alpha(S), or 5%.")
    >>> print(found.paragraph().latex())
    $Q$ is a clique with $| Q | \ge 2$; $j < \alpha ( S )$, or 5\%.
    """
    words = _WORD_AND_PUNCTUATION.findall(sentence)
    is_sign = [word == "!=" or not word.strip(_SIGNS) for word, _ in words]
    pieces: list[str | Math] = []
    formula: list[str] = []

    def end_formula(ending: str) -> None:
        if formula:
            pieces.extend([Math(formula_latex(" ".join(formula), {})), ending])
            formula.clear()

    for i, (word, punctuation) in enumerate(words):
        ending = punctuation if i + 1 == len(words) else f"{punctuation} "
        if _is_formula(word, names, is_beside_sign=any(is_sign[max(0, i - 1) : i + 2])):
            formula.append(word)
            if ending != " ":
                end_formula(ending)
        else:
            end_formula(" ")
            pieces.append(word + ending)
    return _new_phrase(" ".join(sentence.split()), pieces)


def _is_formula(word: str, names: Collection[str], *, is_beside_sign: bool) -> bool:
    if not _FORMULA_CHARACTERS.fullmatch(word) or word.endswith("'s"):
        return False
    if is_beside_sign or re.search(f"[|{_SIGNS}]", word):
        return True
    stems = re.findall(r"(?<!\w)[^\W\d_]+", word)
    are_symbols = all(len(stem) == 1 or stem in _FUNCTIONS or stem in names for stem in stems)
    return are_symbols and word not in ("a", "A", "I")


def _as_phrase(part: Piece) -> Phrase:
    if isinstance(part, Phrase):
        return part
    if isinstance(part, str):
        return _new_phrase(" ".join(part.split()), [part])
    return _new_phrase(text(part, tight=True), [Math(latex(part))], [part])


def _math_sources(part: Phrase) -> list[str]:
    return [piece.source for piece in part.pieces if isinstance(piece, Math)]


def _new_phrase(plain: str, pieces: Iterable[str | Math], nodes: Iterable[Node] = ()) -> Phrase:
    made = Phrase(plain)
    made.pieces, made.nodes = tuple(filter(None, pieces)), tuple(nodes)
    return made
