"""A bare matrix of 0/1 points, as a spreadsheet, NumPy, pandas or Python's ``print`` writes it.

Here are three files with the same points::

    3 2        [[0, 0],        id,p,q
    0 0         [0, 1],        1,0,0
    0 1         [1, 0]]        2,0,1
    1 0                        3,1,0

A title, a line with the size and a header may stand above the matrix, and its rows may be numbered.
Since every entry is one bit, any separator will do, unlike in a table of a graph's vertices.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from polycheck.exchange.input_file import NUMBER, InputFile

_MAX_LINES_ABOVE = 8
# A cell has no separator, quote or bracket, except in the indices of a name such as y[0,1].
_CELL = re.compile(r"""[^\s,;|"'\[\]()]++(?:\[[^\[\]]*+\]|\([^()]*+\))*+""")
# This finds an empty cell before a full one, in a row whose full cells were all replaced by 0.
_EMPTY_CELL = re.compile(r"(?:\A|[,;])[,;](?=[,;]*+0)")
_COMMENT = re.compile(r"#(?![A-Z/0]++[!?,;\t])|%|```")  # A spreadsheet's #N/A starts no comment.
_BETWEEN_ROWS = re.compile(r"[\])]\s*+,?\s*+[\[(]")  # The middle of [0, 1], [1, 0].
_ZERO_DECIMALS = r"(?:\.0*+)?(?:e[+-]?0++)?"  # NumPy writes 1.000e+00.
_DECIMAL_BIT = re.compile(rf"[+-]?(0){_ZERO_DECIMALS}|\+?(1){_ZERO_DECIMALS}", re.IGNORECASE)
_BIT_WORDS = {"0": "0", "1": "1", "false": "0", "true": "1"}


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
        if height < width:  # This may be an adjacency matrix that is cut short.
            return _is_symmetric(self.rows) and all(self.rows[i][i] == "0" for i in range(height))
        if height % width:
            return False
        starts = range(0, height, width)
        after_gaps = [i for i in range(1, height) if self.lines[i] > self.lines[i - 1] + 1]
        squares = (self.rows[start : start + width] for start in starts)
        return after_gaps == list(starts[1:]) or all(map(_is_symmetric, squares))


@dataclass
class _Scan:
    """The parts of a file. Each row's first cell is kept apart, since it may number the row."""

    above: list[list[str]] = field(default_factory=list)  # The cells of each line above the rows.
    lines: list[int] = field(default_factory=list)
    first_cells: list[str] = field(default_factory=list)  # This is "" for a row of one cell.
    other_bits: list[str] = field(default_factory=list)


def read_bare_matrix(file: InputFile, *, is_whole: bool = True) -> PointMatrix | None:
    """Return a file's 0/1 matrix, or None if the file is anything else.

    Unless the file ``is_whole``, it has only its first lines, and the size is not compared.
    """
    if (scan := _scan(file)) is None:
        return None
    rows, are_numbered = scan.other_bits, _count_up(scan.first_cells)
    if not are_numbered:
        first_bits = [_bits([cell]) if cell else "" for cell in scan.first_cells]
        if None in first_bits:
            return None
        rows = [f"{first}{others}" for first, others in zip(first_bits, rows, strict=True)]
    if len(set(map(len, rows))) != 1:
        return None
    width = len(rows[0])
    for cells in scan.above:
        is_size = cells == [str(len(rows)) if is_whole else cells[0], str(width)]
        is_mostly_numbers = 2 * sum(bool(NUMBER.fullmatch(cell)) for cell in cells) > len(cells)
        if is_mostly_numbers and not (is_size or _count_up(cells)):
            return None  # This is a damaged row, which must not be skipped as a title.
    header = scan.above[-1] if scan.above else []
    if are_numbered and len(header) > width:
        header = header[1:]
    are_names = len(set(header)) == len(header) == width and all(map(_is_name, header))
    return PointMatrix(rows, scan.lines, header if are_names else None)


def _scan(file: InputFile) -> _Scan | None:
    """Cut a file into its parts, or return None as soon as it shows to be no 0/1 matrix."""
    scan = _Scan()
    empty_cells: set[tuple[int, ...]] = set()  # An empty column is skipped, but no other gap.
    for text in file.lines():
        if _COMMENT.match(text):
            continue
        for part in _BETWEEN_ROWS.split(text):
            if not (cells := _CELL.findall(part)):
                continue
            bits = _bits(cells[1:] or cells)
            if not scan.lines and (bits is None or _is_title_or_size(cells)):
                scan.above.append(cells)
                continue
            if bits is None:
                return None
            scan.lines.append(file.line)
            scan.first_cells.append(cells[0] if len(cells) > 1 else "")
            scan.other_bits.append(bits)
            gaps = _EMPTY_CELL.finditer(_CELL.sub("0", part))
            empty_cells.add(tuple(gap.start() for gap in gaps))
        if len(scan.above) > _MAX_LINES_ABOVE:
            return None
    return scan if len(empty_cells) == 1 else None


def _bits(cells: Sequence[str]) -> str | None:
    """Return some cells as a string of zeros and ones, or None if they are anything else.

    A lone cell may be such a string already.
    """
    joined = "".join(cells)
    if len(cells) in (1, len(joined)) and not joined.strip("01"):
        return joined
    bits = [_BIT_WORDS.get(cell.lower()) or _decimal_bit(cell) for cell in cells]
    return "".join(bits) if all(bits) else None


def _decimal_bit(cell: str) -> str:
    found = _DECIMAL_BIT.fullmatch(cell)
    return (found[1] or found[2]) if found else ""


def _is_title_or_size(cells: Sequence[str]) -> bool:
    """Tell whether a line that ends in bits is like ``Table 1`` or ``8 10`` all the same."""
    is_size = len(cells) == 2 and len(cells[1]) > 1 and cells[1].isdigit()
    return is_size or _bits(cells[:1]) is None


def _is_name(cell: str) -> bool:
    return cell[0].isalpha() and cell.isprintable() and "+" not in cell and "-" not in cell


def _count_up(cells: list[str]) -> bool:
    """Tell whether three or more cells are the consecutive numbers from 0 or from 1."""
    counts = ([str(start + i) for i in range(len(cells))] for start in (0, 1))
    return len(cells) > 2 and cells in counts


def _is_symmetric(rows: Sequence[str]) -> bool:
    return all(row[j] == rows[j][i] for i, row in enumerate(rows) for j in range(i))
