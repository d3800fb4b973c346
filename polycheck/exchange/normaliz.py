"""The input and the output files of Normaliz.

An input file gives the dimension of its space, and then matrices, each under its *input type* and
its number of rows. A row has its constant last, so this file says that x1 + 2 x2 <= 3::

    amb_space 2
    inhom_inequalities 1
    -1 -2 3

An output file has its matrices under headings such as ``4 support hyperplanes:``.
"""

import re
from collections import deque
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from polycheck.exchange.input_file import MAX_COLUMNS, NUMBER, InputFile
from polycheck.exchange.rows import Content, MatrixRow
from polycheck.inequalities.notation import Number
from polycheck.inequalities.variables import NamedVariables
from polycheck.statements.inequality_parser import parse_relation
from polycheck.support.algebra import dot
from polycheck.support.errors import excerpt
from polycheck.support.limits import poll


class _Type(NamedTuple):
    """What the rows of an input type mean."""

    content: Content | None
    extra: int
    """The number of entries in a row, less the dimension that ``amb_space`` gives."""
    is_linear: bool = False
    """Whether the rows are equations or lines, and not inequalities or rays."""


_TYPES = {
    "polytope": _Type("points", -1),
    "vertices": _Type("points", 1),
    "cone": _Type("points", 0),
    "integral_closure": _Type("points", 0),
    "subspace": _Type("points", 0, is_linear=True),
    "inequalities": _Type("inequalities", 0),
    "support_hyperplanes": _Type("inequalities", 0),
    "equations": _Type("inequalities", 0, is_linear=True),
    "inhom_inequalities": _Type("inequalities", 1),
    "inhom_equations": _Type("inequalities", 1, is_linear=True),
    "constraints": _Type("inequalities", 2),
    "congruences": _Type(None, 1),
    "grading": _Type(None, 0),
    "dehomogenization": _Type(None, 0),
}
_GRADINGS = ("grading", "dehomogenization")
# Each heading of an output file has the input type whose rows mean the same.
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
_OUTPUT_HEADING = re.compile(r"(?:(?P<count>[0-9]{1,9}) )?(?P<title>[a-zA-Z][^:]*+):")
_INPUT_MARK = re.compile(r"(?:/\*.*\*/\s*+)?amb_space\s++(?:[0-9]|auto).*")
_OUTPUT_MARK = re.compile(
    r"embedding dimension = [0-9]++"
    r"|[0-9]++ (?:support hyperplanes|extreme rays|vertices of poly).*:"
)
_COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)", re.DOTALL)
# Brackets, semicolons and signs of comparison are words even without spaces. Commas are dropped.
_WORD = re.compile(r"[\[\];]|[<>]?=|[^\s\[\];,<>=]++|[<>]")

_Row = tuple[int, list[Number]]
"""The line on which a row starts, and its entries as Normaliz orders them."""


class _Block(NamedTuple):
    """A matrix with the name of its input type."""

    kind: str
    rows: list[_Row]


def recognizes(file: InputFile) -> bool:
    """Tell whether a file is an input file or an output file of Normaliz."""
    return _is_output(file) or any(map(_INPUT_MARK.fullmatch, file.lines())) or _is_old(file)


def _is_output(file: InputFile) -> bool:
    return any(map(_OUTPUT_MARK.fullmatch, file.lines()))


def _is_old(file: InputFile) -> bool:
    """Tell whether a file is in the old syntax, in which each matrix is followed by its type."""
    texts = list(file.lines())
    return texts[0].split()[0].isdigit() and any(
        text in _TYPES and text != "vertices" for text in texts
    )


def matrix_rows(file: InputFile, content: Content) -> Iterator[MatrixRow]:
    """Yield the points or the inequalities of a file.

    Where the file describes a cone, the polytope is its section at which the last coordinate is 1.
    """
    if _is_output(file):
        return _rows_of(file, list(_output_blocks(file)), content)
    blocks = list(_Input(file).blocks())
    rows = _rows_of(file, blocks, content)
    if content != "points":
        return rows
    return _uncut(file, rows, list(_rows_of(file, blocks, "inequalities")))


def _uncut(
    file: InputFile, points: Iterator[MatrixRow], constraints: list[MatrixRow]
) -> Iterator[MatrixRow]:
    """Yield the points, unless a constraint of the same file cuts one off.

    Normaliz would intersect their hull with the constraints, which can make new vertices.
    """
    for point in points:
        poll()
        for line, row, is_equation in constraints:
            slack = dot(row, point.entries)
            if len(row) != len(point.entries) or slack < 0 or (is_equation and slack):
                raise file.error(
                    f"the constraint in line {line} cuts this point off; give the points alone, "
                    "or the file that Normaliz writes"
                )
        yield point


def _rows_of(file: InputFile, blocks: list[_Block], content: Content) -> Iterator[MatrixRow]:
    """Yield the rows of the blocks that hold this content, each with its constant first."""
    types = [_TYPES[block.kind] for block in blocks]
    is_cone = not any(content and extra > 0 for content, extra, _ in types)
    for kind, rows in blocks:
        holds, extra, is_linear = _TYPES[kind]
        for line, entries in rows:
            file.line = line
            if kind in _GRADINGS and is_cone and entries != [*[0] * (len(entries) - 1), 1]:
                raise file.error(f"polycheck needs the last coordinate as the {kind}")
            if holds != content:
                continue
            if kind == "polytope":  # Its rows are points without their denominator.
                entries = [*entries, 1]
            elif not (extra or is_cone):  # A homogeneous row of a polyhedron has no constant.
                entries = [*entries, 0]
            *others, last = entries
            if content == "points" and last > 1:
                others, last = [Fraction(entry, last) for entry in others], 1
            yield MatrixRow(line, [last, *others], is_linear)


def _output_blocks(file: InputFile) -> Iterator[_Block]:
    lines = file.lines()
    for text in lines:
        if (heading := _OUTPUT_HEADING.fullmatch(text)) and heading["title"] in _OUTPUT_TYPES:
            rows = []
            for _ in range(int(heading["count"] or 1)):
                if (row := next(lines, None)) is None:
                    raise file.error("a row is missing; the file may be cut short")
                rows.append((file.line, file.numbers(row)))
            yield _Block(_OUTPUT_TYPES[heading["title"]], rows)


class _Input:
    """A reader of an input file, which goes word by word since lines do not matter in it."""

    def __init__(self, file: InputFile) -> None:
        self._file = file
        self._dimension = 0  # It stays 0 until amb_space gives a number.
        code = _COMMENT.sub(lambda comment: "\n" * comment[0].count("\n"), file.text())
        lines = enumerate(code.split("\n"), start=1)
        # These are the words that were not taken yet, each after its line.
        self._words: deque[tuple[int, str]] = deque(
            (line, word) for line, text in lines for word in _WORD.findall(text)
        )

    def blocks(self) -> Iterator[_Block]:
        """Yield each matrix of the file."""
        while self._words:
            word = self._take()
            if word == "amb_space":
                self._dimension = 0 if self._skip("auto") else self._size()
            elif word.isdigit() and not self._dimension:  # This is the old syntax.
                rows = self._rows(self._file.natural(word), self._size())
                yield _Block(self._known(self._take()), rows)
            elif word in _TYPES:
                yield from self._block(word)
            elif NUMBER.fullmatch(word):
                raise self._file.error(f"the number {excerpt(word)} belongs to no matrix")
            elif NUMBER.fullmatch(self._peek()) or self._peek() == "[":
                self._known(word)  # Only a word without data is skipped, as a goal or an option.

    def _known(self, kind: str) -> str:
        """Return the name of an input type, or refuse one that is not read."""
        if kind not in _TYPES:
            raise self._file.error(
                f"Normaliz's input type {excerpt(kind)} is not read; give the points as polytope "
                "or vertices, and the rows as inhom_inequalities"
            )
        return kind

    def _block(self, kind: str) -> Iterator[_Block]:
        """Read what follows the name of an input type. Each constraint is a block of its own."""
        width = self._dimension + _TYPES[kind].extra
        is_transposed = self._skip("transpose")
        if self._peek() == "[":
            rows = self._bracketed()
        elif not self._dimension:
            raise self._file.error("amb_space must give a number before this matrix")
        elif kind == "constraints":
            count = self._file.natural(self._take())
            read = self._symbolic_constraint if self._skip("symbolic") else self._constraint
            yield from (read() for _ in range(count))
            return
        elif self._skip("unit_vector"):
            position = self._size()
            rows = [(self._file.line, [int(i + 1 == position) for i in range(width)])]
        else:
            count = 1 if kind in _GRADINGS else self._file.natural(self._take())
            if self._skip("sparse"):
                rows = [self._sparse(width) for _ in range(count)]
            else:
                rows = self._rows(width, count) if is_transposed else self._rows(count, width)
        yield _Block(kind, self._transposed(rows) if is_transposed and rows else rows)

    def _transposed(self, rows: list[_Row]) -> list[_Row]:
        lines, matrix = zip(*rows, strict=True)
        if len(set(map(len, matrix))) > 1:
            raise self._file.error("the rows of a matrix differ in length")
        return [(lines[0], list(column)) for column in zip(*matrix, strict=True)]

    def _rows(self, count: int, width: int) -> list[_Row]:
        if count and not width:
            raise self._file.error("a row needs at least one entry")
        return [(self._line(), [self._number() for _ in range(width)]) for _ in range(count)]

    def _bracketed(self) -> list[_Row]:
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

    def _sparse(self, width: int) -> _Row:
        """Read a row such as ``1:1 4:-1;``."""
        line, entries = self._line(), list[Number]([0] * width)
        while not self._skip(";"):
            column, _, value = self._take().partition(":")
            if not (position := self._file.natural(column, width)):
                raise self._file.error("Normaliz counts the columns from 1")
            entries[position - 1] = self._file.number(value)
        return line, entries

    def _constraint(self) -> _Block:
        """Read a row such as ``1 1 0 <= 1``."""
        ((line, entries),) = self._rows(1, self._dimension)
        if (sense := self._take()) not in ("<=", ">=", "="):
            raise self._file.error(f"expected <=, >= or =, not {excerpt(sense)}")
        row = [-entry if sense == "<=" else entry for entry in (*entries, -self._number())]
        return _Block("inhom_equations" if sense == "=" else "inhom_inequalities", [(line, row)])

    def _symbolic_constraint(self) -> _Block:
        """Read a row such as ``x[1] + x[2] <= 1;``."""
        line, text = self._line(), " ".join(iter(self._take, ";")).replace(" [", "[")
        row = parse_relation(text, NamedVariables(self._dimension), self._file.name, line)
        terms = row.excess.terms
        kind = "inhom_equations" if row.sense == "=" else "inhom_inequalities"
        return _Block(kind, [(line, [-terms.get(i, 0) for i in range(self._dimension + 1)])])

    def _line(self) -> int:
        """Return the line of the next word."""
        return self._words[0][0] if self._words else self._file.line

    def _peek(self) -> str:
        return self._words[0][1] if self._words else ""

    def _take(self) -> str:
        if not self._words:
            raise self._file.error("a matrix is not complete; the file may be cut short")
        self._file.line, word = self._words.popleft()
        return word

    def _skip(self, word: str) -> bool:
        """Take the next word if it is this one, and tell whether it was."""
        return self._peek() == word and bool(self._take())

    def _number(self) -> Number:
        return self._file.number(self._take())

    def _size(self) -> int:
        return self._file.natural(self._take(), MAX_COLUMNS)
