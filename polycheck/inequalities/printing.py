"""Printing linear forms as text and as LaTeX. The parser can read all that is printed here."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from polycheck.inequalities.blocks import Block, blocks
from polycheck.inequalities.notation import Number, label_latex, number_latex, number_text
from polycheck.inequalities.variables import Variables, quoted_label
from polycheck.support.latex import fill

_NUMERAL = "0|[1-9][0-9]{0,8}"
_SHORTEST_RUN = 4  # Within a set, it takes this many consecutive numbers to write a range.
_WIDEST_SET = 220  # The widest row beneath a summation sign, in points at full size.


class _Index(NamedTuple):
    """The vertices or colors in one index of a block, or if ``excluded``, those that are not.

    Each run is a single label, or the first and the last of some consecutive numbers. ``letter`` is
    the index of the sum in LaTeX.
    """

    letter: str
    runs: list[tuple[str, ...]]
    excluded: bool = False

    @property
    def single(self) -> str | None:
        """The index's only value, or None if the index makes a sum."""
        return None if self.excluded or self.runs[1:] or self.runs[0][1:] else self.runs[0][0]


def form_text(variables: Variables, terms: Mapping[int, Number], *, compact: bool = False) -> str:
    """Return a linear form as text.

    If ``compact``, x[*,j] sums over all vertices, and a long form has sets for indices.

    >>> from polycheck.inequalities.variables import ColoringVariables
    >>> variables = ColoringVariables(range(40))
    >>> terms = {variables.x(v, j): 2 for v in range(40) for j in range(5, 9) if v not in (3, 7)}
    >>> form_text(variables, terms | {variables.w(j): -1 for j in (1, 3, 5)}, compact=True)
    '2 x[*-{3,7},5..8] - w[{1,3,5}]'
    """
    parts = blocks(variables, terms, compact=compact)
    return " ".join(_signed(parts, lambda block: _text(variables, block), number_text))


def latex_terms(variables: Variables, terms: Mapping[int, Number]) -> list[str]:
    """Return the terms of a form in math mode, each with the sign before it."""
    parts = blocks(variables, terms, compact=True)
    return _signed(parts, lambda block: _latex(variables, block), number_latex)


def _signed(
    parts: list[Block], name: Callable[[Block], str], number: Callable[[Number], str]
) -> list[str]:
    """Print each block with its sign and its coefficient, by the printers of names and numbers."""
    terms: list[str] = []
    for block in parts:
        size = max(block.coefficient, -block.coefficient)
        sign = ("- " if terms else "-") if block.coefficient < 0 else ("+ " if terms else "")
        if block.symbol == "constant":
            terms.append(sign + number(size))
        else:
            terms.append(sign + (name(block) if size == 1 else f"{number(size)} {name(block)}"))
    return terms or ["0"]


def _text(variables: Variables, block: Block) -> str:
    if block.symbol == "name":
        return variables.name(block.columns[0])
    return f"{block.symbol}[{','.join(map(_index_text, _indices(variables, block)))}]"


def _index_text(index: _Index) -> str:
    members = ",".join("..".join(map(quoted_label, run)) for run in index.runs)
    if index.excluded:
        return f"*-{{{members}}}" if members else "*"
    return f"{{{members}}}" if index.runs[1:] else members


def _latex(variables: Variables, block: Block) -> str:
    if block.symbol == "name":
        return _name_latex(variables, block.columns[0])
    indices = list(_indices(variables, block))
    sums = "".join(f"\\sum_{_range_latex(index)} " for index in indices if index.single is None)
    letters = (i.letter if i.single is None else label_latex(i.single) for i in indices)
    return f"{sums}{block.symbol}_{{{','.join(letters)}}}"


def _name_latex(variables: Variables, position: int) -> str:
    """Typeset a named variable, with subscripts if its symbol is one letter, and else as it is."""
    name = variables.name(position)
    symbol, indices = variables.subscripts(position) or ("", ())
    axes = zip(variables.axes.get(symbol, ()), indices, strict=True)
    if len(symbol) == 1 and all(axis == "vertex" or index >= 0 for axis, index in axes):
        return f"{symbol}_{{{','.join(map(label_latex, indices))}}}" if indices else symbol
    if not symbol and (numbered := re.fullmatch(f"([A-Za-z])({_NUMERAL})", name)):
        return f"{numbered[1]}_{{{numbered[2]}}}"
    return label_latex(name)


def _range_latex(index: _Index) -> str:
    """Return what follows the underscore of a summation sign."""
    letter, runs, excluded = index
    if not runs:
        return letter
    if len(runs) == 1 and not excluded:
        return f"{{{letter}={runs[0][0]}}}^{{{runs[0][1]}}}"
    members = [
        rf"{first}, {int(first) + 1}, \dots, {last[0]}" if last else label_latex(first)
        for first, *last in runs
    ]
    rows = fill(members, _WIDEST_SET, ", ")
    stack = r", \\ ".join(rows)
    relation = r"\notin" if excluded else r"\in"
    condition = rf"{letter} {relation} \{{{stack}\}}"
    return rf"{{\substack{{{condition}}}}}" if rows[1:] else f"{{{condition}}}"


def _indices(variables: Variables, block: Block) -> Iterator[_Index]:
    """Yield a block's indices. Those of x name the missing vertices where that is shorter."""
    if block.symbol == "x":
        listed = _vertices(variables, "v", block.rows)
        if 2 * len(block.rows) > variables.n > 1:
            others = sorted(set(range(variables.n)) - set(block.rows))
            lacking = _vertices(variables, "v", others)._replace(excluded=True)
            listed = min(listed, lacking, key=lambda index: len(index.runs))
        yield listed
    if block.symbol == "r":
        yield from (_vertices(variables, "u", block.rows), _vertices(variables, "v", block.columns))
    else:
        yield _Index("j", _runs([j + 1 for j in block.columns]))


def _vertices(variables: Variables, letter: str, positions: Sequence[int]) -> _Index:
    """Return the index of some vertices, with ranges only if all labels are numerals."""
    labels = [str(variables.vertices[i]) for i in positions]
    if len(labels) >= _SHORTEST_RUN and all(re.fullmatch(_NUMERAL, v) for v in variables.by_label):
        return _Index(letter, _runs(sorted(map(int, labels))))
    return _Index(letter, [(label,) for label in labels])


def _runs(numbers: Sequence[int]) -> list[tuple[str, ...]]:
    runs: list[tuple[str, ...]] = []
    for _, group in groupby(enumerate(numbers), lambda item: item[1] - item[0]):
        run = [str(number) for _, number in group]
        is_range = len(run) >= _SHORTEST_RUN or len(run) == len(numbers) > 1
        runs += [(run[0], run[-1])] if is_range else [(number,) for number in run]
    return runs
