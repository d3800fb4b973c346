"""The input and the output files of Normaliz, whose rows have their constant last."""

import re
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from polycheck.exchange.input_file import MAX_COLUMNS, NUMBER, InputFile
from polycheck.exchange.rows import Content, MatrixRow
from polycheck.inequalities.notation import Number
from polycheck.inequalities.variables import NamedVariables
from polycheck.statements.parsing import parse_relation
from polycheck.support.errors import excerpt


class _Type(NamedTuple):
    """An input type: what its rows hold, and how many more entries they have than ``amb_space``."""

    content: Content | None
    extra: int
    is_linear: bool = False


_TYPES = {
    "polytope": _Type("points", -1),
    "vertices": _Type("points", 1),
    "cone": _Type("points", 0),
    "integral_closure": _Type("points", 0),
    "subspace": _Type("points", 0, True),
    "inequalities": _Type("inequalities", 0),
    "support_hyperplanes": _Type("inequalities", 0),
    "equations": _Type("inequalities", 0, True),
    "inhom_inequalities": _Type("inequalities", 1),
    "inhom_equations": _Type("inequalities", 1, True),
    "constraints": _Type("inequalities", 2),
    "congruences": _Type(None, 1),
    "grading": _Type(None, 0),
    "dehomogenization": _Type(None, 0),
}
_GRADINGS = ("grading", "dehomogenization")
_OUTPUT_TYPES = {
    "vertices of polyhedron": "cone",
    "extreme rays": "cone",
    "extreme rays of recession cone": "cone",
    "basis elements of maximal subspace": "subspace",
    "support hyperplanes": "inequalities",
    "support hyperplanes of polyhedron (homogenized)": "inequalities",
    "equations": "equations",
    **{name: name for name in _GRADINGS},
}
_OUTPUT_HEADING = re.compile(r"(?:([0-9]{1,9}) )?([a-zA-Z][^:]*+):")
_INPUT_MARK = re.compile(r"(?:/\*.*\*/\s*+)?amb_space\s++(?:[0-9]|auto).*")
_OUTPUT_MARK = re.compile(
    r"embedding dimension = [0-9]++"
    r"|[0-9]++ (?:support hyperplanes|extreme rays|vertices of poly).*:"
)
_WORD = re.compile(r"[\[\];]|[<>]?=|[^\s\[\];,<>=]++|[<>]")


class _Block(NamedTuple):
    kind: str
    rows: list[tuple[int, list[Number]]]


def recognizes(source: InputFile) -> bool:
    """Tell whether a file is an input file or an output file of Normaliz."""
    return _is_output(source) or any(map(_INPUT_MARK.fullmatch, source.lines())) or _is_old(source)


def _is_output(source: InputFile) -> bool:
    return any(map(_OUTPUT_MARK.fullmatch, source.lines()))


def _is_old(source: InputFile) -> bool:
    """Tell whether a file is in the old syntax, in which each matrix is followed by its type."""
    texts = list(source.lines())
    return texts[0].split()[0].isdigit() and any(
        text in _TYPES and text != "vertices" for text in texts
    )


def matrix_rows(source: InputFile, content: Content) -> Iterator[MatrixRow]:
    """Yield the points or the inequalities of a file.

    Where the file describes a cone, the polytope is its section at which the last coordinate is 1.
    """
    blocks = list(_output_blocks(source) if _is_output(source) else _Input(source).blocks())
    is_cone = not any(_TYPES[kind].content and _TYPES[kind].extra > 0 for kind, _ in blocks)
    for kind, rows in blocks:
        holds, extra, is_linear = _TYPES[kind]
        for source.line, entries in rows:
            if kind in _GRADINGS and is_cone and entries != [*[0] * (len(entries) - 1), 1]:
                raise source.error(f"polycheck needs the last coordinate as the {kind}")
            if holds == content:
                if kind == "polytope" or not (extra or is_cone):  # The last entry is implied.
                    entries.append(1 if kind == "polytope" else 0)
                *others, last = entries
                if content == "points" and last > 1:
                    others, last = [Fraction(entry, last) for entry in others], 1
                yield MatrixRow(source.line, [last, *others], is_linear)


def _output_blocks(source: InputFile) -> Iterator[_Block]:
    lines = source.lines()
    for text in lines:
        if (heading := _OUTPUT_HEADING.fullmatch(text)) and heading[2] in _OUTPUT_TYPES:
            rows = []
            for _ in range(int(heading[1] or 1)):
                if (row := next(lines, None)) is None:
                    raise source.error("a row is missing; the file may be cut short")
                rows.append((source.line, source.numbers(row)))
            yield _Block(_OUTPUT_TYPES[heading[2]], rows)


class _Input:
    """Reads an input file word by word. ``_words`` has the rest of them, last first."""

    def __init__(self, source: InputFile) -> None:
        self._source, self._dimension = source, 0
        text = re.sub(r"(?s)/\*.*?(?:\*/|\Z)", lambda c: "\n" * c[0].count("\n"), source.text())
        lines = enumerate(text.split("\n"), start=1)
        self._words: list[tuple[int, str]] = [
            (line, word) for line, text in lines for word in _WORD.findall(text)
        ][::-1]

    def blocks(self) -> Iterator[_Block]:
        while self._words:
            word = self._take()
            if word == "amb_space":
                self._dimension = 0 if self._skip("auto") else self._size()
            elif word.isdigit() and not self._dimension:
                rows = self._rows(self._source.natural(word), self._size())
                yield _Block(self._known(self._take()), rows)
            elif word in _TYPES:
                yield from self._block(word)
            elif NUMBER.fullmatch(word):
                raise self._source.error(f"the number {excerpt(word)} belongs to no matrix")
            elif NUMBER.fullmatch(self._peek()) or self._peek() == "[":
                self._known(word)  # A word without data is a goal or an option.

    def _known(self, kind: str) -> str:
        if kind not in _TYPES:
            raise self._source.error(
                f"Normaliz's input type {excerpt(kind)} is not read; give the points as polytope "
                "or vertices, and the rows as inhom_inequalities"
            )
        return kind

    def _block(self, kind: str) -> Iterator[_Block]:
        width = self._dimension + _TYPES[kind].extra
        is_transposed = self._skip("transpose")
        if self._peek() == "[":
            rows = self._bracketed()
        elif not self._dimension:
            raise self._source.error("amb_space must give a number before this matrix")
        elif kind == "constraints":
            count = self._source.natural(self._take())
            read = self._symbolic_constraint if self._skip("symbolic") else self._constraint
            yield from (read() for _ in range(count))
            return
        elif self._skip("unit_vector"):
            position = self._size()
            rows = [(self._source.line, [int(i + 1 == position) for i in range(width)])]
        else:
            count = 1 if kind in _GRADINGS else self._source.natural(self._take())
            if self._skip("sparse"):
                rows = [self._sparse(width) for _ in range(count)]
            else:
                rows = self._rows(width, count) if is_transposed else self._rows(count, width)
        if is_transposed and rows:
            if len({len(entries) for _, entries in rows}) > 1:
                raise self._source.error("the rows of a matrix differ in length")
            rows = [(rows[0][0], list(c)) for c in zip(*(row for _, row in rows), strict=True)]
        yield _Block(kind, rows)

    def _rows(self, count: int, width: int) -> list[tuple[int, list[Number]]]:
        if count and not width:
            raise self._source.error("a row needs at least one entry")
        return [(self._line(), [self._number() for _ in range(width)]) for _ in range(count)]

    def _bracketed(self) -> list[tuple[int, list[Number]]]:
        """Read a matrix such as ``[[0, 1], [1, 0]]``, or a single vector."""
        rows, entries, line, depth = [], list[Number](), 0, 0
        while True:
            if self._peek() not in ("[", "]", ";"):
                line = line if entries else self._line()
                entries.append(self._number())
                continue
            if entries:
                rows.append((line, entries))
            entries, depth = [], depth + {"[": 1, "]": -1, ";": 0}[self._take()]
            if not depth:
                return rows

    def _sparse(self, width: int) -> tuple[int, list[Number]]:
        """Read a row such as ``1:1 4:-1;``."""
        line, entries = self._line(), list[Number]([0] * width)
        while not self._skip(";"):
            column, _, value = self._take().partition(":")
            if not (position := self._source.natural(column, width)):
                raise self._source.error("Normaliz counts the columns from 1")
            entries[position - 1] = self._source.number(value)
        return line, entries

    def _constraint(self) -> _Block:
        """Read a row such as ``1 1 0 <= 1``."""
        ((line, entries),) = self._rows(1, self._dimension)
        if (sense := self._take()) not in ("<=", ">=", "="):
            raise self._source.error(f"expected <=, >= or =, not {excerpt(sense)}")
        row = [-entry if sense == "<=" else entry for entry in (*entries, -self._number())]
        return _Block("inhom_equations" if sense == "=" else "inhom_inequalities", [(line, row)])

    def _symbolic_constraint(self) -> _Block:
        """Read a row such as ``x[1] + x[2] <= 1;``."""
        line, text = self._line(), " ".join(iter(self._take, ";")).replace(" [", "[")
        row = parse_relation(text, NamedVariables(self._dimension), self._source.name, line)
        terms = row.excess.terms
        kind = "inhom_equations" if row.sense == "=" else "inhom_inequalities"
        return _Block(kind, [(line, [-terms.get(i, 0) for i in range(self._dimension + 1)])])

    def _line(self) -> int:
        return self._words[-1][0] if self._words else self._source.line

    def _peek(self) -> str:
        return self._words[-1][1] if self._words else ""

    def _take(self) -> str:
        if not self._words:
            raise self._source.error("a matrix is not complete; the file may be cut short")
        self._source.line, word = self._words.pop()
        return word

    def _skip(self, word: str) -> bool:
        return self._peek() == word and bool(self._take())

    def _number(self) -> Number:
        return self._source.number(self._take())

    def _size(self) -> int:
        return self._source.natural(self._take(), MAX_COLUMNS)
