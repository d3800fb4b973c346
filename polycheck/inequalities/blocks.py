"""Grouping a linear form into *blocks*, which are sums over a set of rows and a set of columns.

The printers write each block as one term, such as 2 x[{0,3},5..8]. x[v,j] and r[u,v] have a row and
a column, and w[j] has a column only. Rows and columns are positions from 0.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple

from polycheck.inequalities.notation import Number
from polycheck.inequalities.variables import ColoringVariables, RepresentativeVariables, Variables

SHORT = 24
"""A form with more terms than this is written with sets.

On graphs with at most this many vertices, x[*,j] counts as one term.
"""

_SMALLEST_SUM = 3  # A block with fewer variables is written term by term.
_SMALLEST_COLUMN = 4  # It takes this many equal coefficients to write x[*,j].


class Block(NamedTuple):
    """A coefficient times a sum. A ``name`` block is the variable whose position is its column."""

    coefficient: Number
    symbol: Literal["x", "w", "r", "name", "constant"]
    rows: tuple[int, ...] = ()
    columns: tuple[int, ...] = ()


def blocks(variables: Variables, terms: Mapping[int, Number], *, compact: bool) -> list[Block]:
    """Return the non-zero terms as blocks, starting with a positive one if there is any.

    Without ``compact``, each block is a single variable or the constant.
    """
    cells = [cell for cell in _cells(variables, terms, compact) if cell.coefficient]
    if compact and (len(cells) > SHORT or (variables.n > SHORT and len(terms) > SHORT)):
        cells = list(_small_ones_apart(_columns_merged(_rows_merged(cells))))
    if constant := terms.get(variables.count, 0):
        cells.append(Block(constant, "constant"))
    if cells and cells[0].coefficient < 0:
        cells.sort(key=lambda cell: cell.coefficient < 0)
    return cells


def _cells(variables: Variables, terms: Mapping[int, Number], compact: bool) -> Iterator[Block]:
    positions = sorted(terms.keys() - {variables.count})
    if isinstance(variables, ColoringVariables):
        yield from _columns(variables, terms, compact)
        n = variables.n
        yield from (Block(terms[i], "w", (), (i - n * n,)) for i in positions if i >= n * n)
    elif isinstance(variables, RepresentativeVariables):
        for i in positions:
            u, v = variables.pairs[i]
            yield Block(terms[i], "r", (u,), (v,))
    else:
        yield from (Block(terms[i], "name", (), (i,)) for i in positions)


def _columns(variables: Variables, terms: Mapping[int, Number], compact: bool) -> Iterator[Block]:
    """Yield the x by color. If ``compact``, what all vertices or all but one share is one block."""
    n = variables.n
    columns: dict[int, dict[int, Number]] = defaultdict(dict)
    for index in sorted(filter(variables.is_x, terms)):
        columns[index % n][index // n] = terms[index]
    for j, column in sorted(columns.items()):
        common, times = Counter(column.values()).most_common(1)[0]
        if compact and common and times >= max(_SMALLEST_COLUMN, n - 1):
            yield Block(common, "x", tuple(range(n)), (j,))
            column = {row: column.get(row, 0) - common for row in range(n)}
        yield from (Block(c, "x", (row,), (j,)) for row, c in column.items())


def _rows_merged(cells: list[Block]) -> list[Block]:
    """Unite the single variables that differ only in their rows. A block x[*,j] stays apart."""
    rows: dict[Block, list[int]] = defaultdict(list)
    for cell in cells:
        rows[cell._replace(rows=()) if len(cell.rows) == 1 else cell] += cell.rows
    return [shape._replace(rows=tuple(sorted(members))) for shape, members in rows.items()]


def _columns_merged(cells: list[Block]) -> list[Block]:
    """Unite the blocks that differ only in their columns. Named variables stay apart."""
    columns: dict[Block, list[int]] = defaultdict(list)
    for cell in cells:
        columns[cell if cell.symbol == "name" else cell._replace(columns=())] += cell.columns
    return [shape._replace(columns=tuple(sorted(members))) for shape, members in columns.items()]


def _small_ones_apart(cells: list[Block]) -> Iterator[Block]:
    for cell in cells:
        rows: list[tuple[int, ...]] = [(row,) for row in cell.rows] or [()]
        if len(rows) * len(cell.columns) >= _SMALLEST_SUM:
            yield cell
        else:
            yield from (cell._replace(rows=r, columns=(j,)) for j in cell.columns for r in rows)
