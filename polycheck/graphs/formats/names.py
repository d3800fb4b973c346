"""Checks on the names of vertices in a table, which catch a file that was split wrongly."""

import re
import unicodedata

from polycheck.graphs.formats.builder import GraphBuilder
from polycheck.graphs.formats.cells import cell_value, is_number
from polycheck.graphs.formats.origin import Origin
from polycheck.support.errors import excerpt

_ARROWS = ("->", "-->", "<-", "=>", ">", "→")
_NOT_A_NAME = re.compile(
    r"[-<>=—–:|]+|.*:"  # The middle of a -- b, or the start of the adjacency list a: b c.
    r"|.*(?:->|<-| -- ).*|\d++--\d++"  # A whole edge.
    r"|[-+.\d]++(?:[\s,;]++[-+.\d]++)+"  # Numbers between separators of another kind.
    r"|[#%].*"  # A spreadsheet's #N/A, or a name that would start a comment in the first column.
)
_BRACKETED = re.compile(r"[(\[{][^()\[\]{}]*[)\]}]")
_BRACKET = re.compile(r"[()\[\]{}]")


def require_name(origin: Origin, line: int, cell: str, separator: str | None) -> None:
    """Refuse an unquoted cell that looks less like a name than like a piece of another notation."""
    if not cell:
        raise origin.error(line, "a cell is empty where a vertex should be")
    if cell in _ARROWS:
        raise origin.directed_error(line, f"{excerpt(cell)} marks an arc")
    has_unpaired_bracket = _BRACKET.search(_BRACKETED.sub("", cell))
    has_other_separator = separator is None and re.search(",(?! )|;", cell)
    if _NOT_A_NAME.fullmatch(cell) or has_unpaired_bracket or has_other_separator:
        raise origin.error(
            line,
            f"{excerpt(cell)} does not look like one vertex: write two names a row, with the "
            "same separator in every row, and such a name in double quotes",
        )


def warn_of_lookalikes(builder: GraphBuilder) -> None:
    """Point out two spellings of what is probably one name, such as ``2`` and ``02``."""
    spellings: dict[float | str, str] = {}
    for name, line in sorted(builder.first_lines.items(), key=lambda item: item[1]):
        if (other := spellings.setdefault(_normalized(name), name)) != name:
            builder.origin.warn(line, f"{excerpt(other)} and {excerpt(name)} are two vertices")
            return


def warn_of_mixed_names(builder: GraphBuilder) -> None:
    """Point out a word among numbers, such as ``NA``, or a number among words."""
    words = [name for name in builder.positions if not is_number(name)]
    numbers = [name for name in builder.positions if is_number(name)]
    if words and numbers:
        odd, rest = (words[0], "numbers") if len(words) <= len(numbers) else (numbers[0], "words")
        cause = f"{excerpt(odd)} is read as a vertex, among {rest}"
        builder.origin.warn(builder.first_lines[odd], cause)


def _normalized(name: str) -> float | str:
    """Return a name's value, or its text without case, invisible characters and punctuation."""
    visible = "".join(filter(str.isprintable, unicodedata.normalize("NFKC", name).casefold()))
    value = cell_value(visible)
    if value is not None and abs(value) < 2**53:  # Larger integers may round to the same float.
        return value
    return " ".join(visible.strip(".,;'").split())
