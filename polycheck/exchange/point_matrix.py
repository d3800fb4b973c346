"""A bare matrix of 0/1 points, as a spreadsheet, NumPy, pandas or Python's ``print`` writes it."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from polycheck.exchange.input_file import NUMBER, InputFile

_MAX_LINES_ABOVE = 8
_CELL = re.compile(r"""[^\s,;|"'\[\]()]++(?:\[[^\[\]]*+\]|\([^()]*+\))*+""")
_BLANK = re.compile(r"(?:\A|[,;])[,;](?=[,;]*+0)")
_COMMENT = re.compile(r"#(?![A-Z/0]++[!?,;\t])|%|```")  # A spreadsheet's #N/A starts no comment.
_ROW_END = re.compile(r"[\])]\s*+,?\s*+[\[(]")
_BIT = re.compile(r"[+-]?(0)(?:\.0*+)?(?:e[+-]?0++)?|\+?(1)(?:\.0*+)?(?:e[+-]?0++)?", re.IGNORECASE)
_WORDS = {"0": "0", "1": "1", "false": "0", "true": "1"}


class PointMatrix(NamedTuple):
    """The rows of a matrix as strings of zeros and ones, their lines, and the columns' names."""

    rows: list[str]
    lines: list[int]
    names: list[str] | None

    def may_be_graphs(self) -> bool:
        """Tell whether the rows could as well be an edge list or adjacency matrices."""
        height, width = len(self.rows), len(self.rows[0])
        if min(height, width) < 3 or height == width:
            return True
        if height < width:  # An adjacency matrix that is cut short.
            return _is_symmetric(self.rows) and all(self.rows[i][i] == "0" for i in range(height))
        gaps = [i for i in range(1, height) if self.lines[i] > self.lines[i - 1] + 1]
        starts = range(0, height, width)
        return height % width == 0 and (
            gaps == list(starts[1:]) or all(_is_symmetric(self.rows[i : i + width]) for i in starts)
        )


def read_table(source: InputFile, is_whole: bool = True) -> PointMatrix | None:
    """Return a file's 0/1 matrix, or None if the file is anything else.

    A title, a line with the size, and a header may stand above it, and rows may be numbered.
    Unless the source ``is_whole``, it is only the head of a file, and the size is not compared.
    """
    above: list[list[str]] = []
    rows, lines, numbers = list[str](), list[int](), list[str]()
    blanks: set[tuple[int, ...]] = set()  # An empty column is passed over, but no empty cell.
    for text in source.lines():
        for part in _ROW_END.split(text) if not _COMMENT.match(text) else ():
            if not (cells := _CELL.findall(part)):
                continue
            if not rows and (_bits(cells[1:] or cells) is None or _is_heading(cells)):
                above.append(cells)
            elif (bits := _bits(cells[1:] or cells)) is None:
                return None
            else:
                rows.append(bits)
                blanks.add(tuple(gap.start() for gap in _BLANK.finditer(_CELL.sub("0", part))))
                lines.append(source.line)
                numbers.append(cells[0] if cells[1:] else "")
        if len(above) > _MAX_LINES_ABOVE:
            return None
    if not _count_up(numbers):  # The first column is part of the points.
        firsts = [_bits([cell]) if cell else "" for cell in numbers]
        if None in firsts:
            return None
        rows = [f"{first}{row}" for first, row in zip(firsts, rows, strict=True)]
    if len(set(map(len, rows))) != 1 or len(blanks) != 1:
        return None
    for cells in above:
        is_size = cells == [str(len(rows)) if is_whole else cells[0], str(len(rows[0]))]
        is_damaged_row = 2 * sum(bool(NUMBER.fullmatch(cell)) for cell in cells) > len(cells)
        if is_damaged_row and not (is_size or _count_up(cells)):
            return None
    header = above[-1] if above else []
    header = header[1:] if _count_up(numbers) and len(header) > len(rows[0]) else header
    are_names = len(set(header)) == len(header) == len(rows[0]) and all(
        name[0].isalpha() and name.isprintable() and not {"+", "-"} & set(name) for name in header
    )
    return PointMatrix(rows, lines, header if are_names else None)


def _bits(cells: Sequence[str]) -> str | None:
    """Return some cells as a string of zeros and ones. A lone cell may be such a string already."""
    joined = "".join(cells)
    if len(cells) in (1, len(joined)) and not joined.strip("01"):
        return joined
    bits = [_WORDS.get(cell.lower()) or _decimal_bit(cell) for cell in cells]
    return "".join(bits) if all(bits) else None


def _decimal_bit(cell: str) -> str:
    found = _BIT.fullmatch(cell)
    return found[1] or found[2] if found else ""


def _is_heading(cells: Sequence[str]) -> bool:
    """Tell whether a line is a title such as ``Table 1``, or a size such as ``8 10``."""
    return _bits(cells[:1]) is None or (
        len(cells) == 2 and len(cells[1]) > 1 and cells[1].isdigit()
    )


def _count_up(cells: Sequence[str]) -> bool:
    """Tell whether three or more cells are the consecutive numbers from 0 or from 1."""
    counts = ([str(start + i) for i in range(len(cells))] for start in (0, 1))
    return len(cells) > 2 and list(cells) in counts


def _is_symmetric(rows: Sequence[str]) -> bool:
    return all(row[j] == rows[j][i] for i, row in enumerate(rows) for j in range(i))
