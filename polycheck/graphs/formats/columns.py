"""The columns of an edge list: which two hold the ends of an edge, and what may stand in them."""

import re
import unicodedata
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from polycheck.graphs.draft import Draft, Origin
from polycheck.graphs.formats.cells import number
from polycheck.support.errors import excerpt

CORNERS = ("", "Unnamed: 0")
"""The heading of a column that numbers the rows."""

_THING = "(?:node|vertex)"
_SOURCE = re.compile(rf"{_THING}?(?:source|src|from|start|tail){_THING}?(?:id)?|{_THING}[1a]")
_TARGET = re.compile(rf"{_THING}?(?:target|dst|dest|to|end|head){_THING}?(?:id)?|{_THING}[2b]")
_LETTER_PAIRS = (["u", "v"], ["i", "j"], ["v1", "v2"])
_WEIGHT = re.compile("w|c|weights?|cost|value|length|dist|distance|capacity")

_ARROWS = ("->", "-->", "<-", "=>", ">", "→")
_NOT_A_NAME = re.compile(
    r"[-<>=—–:|]+|.*:"  # a -- b, or the adjacency list a: b c
    r"|.*(?:->|<-| -- ).*|\d++--\d++"  # A whole edge.
    r"|[-+.\d]++(?:[\s,;]++[-+.\d]++)+"  # Numbers between separators of another kind.
    r"|[#%].*"  # A spreadsheet's #N/A, or a name that would start a comment in the first column.
)
_BRACKETED = re.compile(r"[(\[{][^()\[\]{}]*[)\]}]")
_BRACKET = re.compile(r"[()\[\]{}]")


@dataclass(frozen=True)
class Columns:
    """What the first row of an edge list says of the columns, if it is a header."""

    ends: tuple[int, int] = (0, 1)
    named: bool = False  # The headings are ones that only a header has.
    direction: int | None = None  # Gephi's column of Directed or Undirected.


def find_columns(first: list[str], second: list[str]) -> Columns:
    """Read a row as headings, such as ``id,source,target,weight``, given the row below it."""
    headings = _headings(first)
    if ends := named_ends(first):
        direction = headings.index("type") if "type" in headings else None
        return Columns(ends, named=True, direction=direction)
    if headings[:2] in _LETTER_PAIRS and second and None not in map(number, second[:2]):
        return Columns(named=True)  # Above names rather than numbers, u v may be an edge.
    numbered = len(first) > 2 and first[0] in CORNERS  # By pandas or R.
    if numbered and (
        (is_automatic(first[1:]) and len(first) <= 4)
        or (number(first[2]) is None and all(map(is_weight_heading, first[3:])))
    ):
        return Columns((1, 2), named=True)
    return Columns()


def named_ends(row: Sequence[str]) -> tuple[int, int] | None:
    """The columns headed ``source`` and ``target``, ``from`` and ``to``, or the like."""
    headings = _headings(row)
    sources = [column for column, word in enumerate(headings) if _SOURCE.fullmatch(word)]
    targets = [column for column, word in enumerate(headings) if _TARGET.fullmatch(word)]
    return (sources[0], targets[0]) if sources and targets else None


def is_automatic(labels: Sequence[str]) -> bool:
    """Whether labels are those that pandas or R make up: 0, 1, ... or 1, 2, ... or V1, V2, ..."""
    return any(
        all(label == f"{prefix}{i}" for i, label in enumerate(labels, start))
        for prefix, start in (("", 0), ("", 1), ("V", 1), ("X", 1))
    )


def are_likely_headings(cells: list[str], names: Collection[str]) -> bool:
    """Whether two cells, above rows with these other names, are much more likely a header.

    They are ``u v`` above longer names, or a word with 1 and 2, or A and B, that starts no name.

    >>> are_likely_headings(["Team A", "Team B"], ["Ajax", "Porto"])
    True
    >>> are_likely_headings(["Room 1", "Room 2"], ["Room 3", "Room 4"])
    False
    """
    if cells in (["u", "v"], ["i", "j"]):
        return all(len(name) > 1 for name in names)
    word = cells[0][:-1]
    numbered = sorted(cells) in ([f"{word}1", f"{word}2"], [f"{word}A", f"{word}B"])
    is_word = len(word) > 2 and word.rstrip(" _").isalpha()
    return numbered and is_word and not any(name.startswith(word) for name in names)


def is_weight_heading(cell: str) -> bool:
    """Whether a heading says that its column holds no vertices."""
    return _WEIGHT.fullmatch(cell.lower()) is not None


def require_name(origin: Origin, line: int, name: str, separator: str | None) -> None:
    """Refuse an unquoted cell that is no name, but the debris of some other notation."""
    if not name:
        raise origin.error(line, "a cell is empty where a vertex should be")
    if name in _ARROWS:
        raise origin.directed(line, f"{excerpt(name)} marks an arc")
    if (
        _NOT_A_NAME.fullmatch(name)
        or _BRACKET.search(_BRACKETED.sub("", name))
        or (separator is None and re.search(",(?! )|;", name))
    ):
        raise origin.error(
            line,
            f"{excerpt(name)} does not look like one vertex: write two names a row, with the "
            "same separator in every row, and such a name in double quotes",
        )


def warn_of_lookalikes(draft: Draft) -> None:
    """Point out two spellings of what is probably one name, such as ``2`` and ``02``."""
    spellings: dict[float | str, str] = {}
    for name, line in sorted(draft.lines.items(), key=lambda item: item[1]):
        if (other := spellings.setdefault(_essence(name), name)) != name:
            draft.origin.warn(line, f"{excerpt(other)} and {excerpt(name)} are two vertices")
            return


def warn_of_mixed_names(draft: Draft) -> None:
    """Point out a word among numbers, such as ``NA``, or a number among words."""
    words = [name for name in draft.lines if number(name) is None]
    numbers = [name for name in draft.lines if number(name) is not None]
    if words and numbers:
        odd, rest = (words[0], "numbers") if len(words) <= len(numbers) else (numbers[0], "words")
        draft.origin.warn(draft.lines[odd], f"{excerpt(odd)} is read as a vertex, among {rest}")


def _headings(row: Sequence[str]) -> list[str]:
    return [re.sub(r"[ _.-]", "", cell.lower()) for cell in row]


def _essence(name: str) -> float | str:
    """What a reader sees in a name: not case, invisible characters, stray stops or number forms."""
    visible = "".join(filter(str.isprintable, unicodedata.normalize("NFKC", name).casefold()))
    value = number(visible)
    return (
        value
        if value is not None and abs(value) < 2**53
        else " ".join(visible.strip(".,;'").split())
    )
