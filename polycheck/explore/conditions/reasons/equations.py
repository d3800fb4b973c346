"""Finding the simplest further equations of a face, in the family's letters.

One random point of a face's affine hull, modulo a large prime, stands in for the face. An equation
that does not hold on the face holds at that point with a chance of one in 10¹⁴. So every sum of
variables over a named set of vertices and of colors can be tried at once.

An equation explains nothing if it already holds on the *plane*, which is the part of the polytope's
affine hull on which the inequality is tight. So each is tried at a random point of the plane too.
"""

import itertools
import random
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from polycheck.explore.conditions.phrases import phrase
from polycheck.explore.conditions.reasons.index_names import Axis, IndexName, IndexNames
from polycheck.explore.conditions.reasons.patterns import NO_TIGHT_COLORING, Pattern
from polycheck.polytope.polytope import Polytope
from polycheck.statements.evaluation import Scope
from polycheck.statements.tree import Name, Sort
from polycheck.support.algebra import Vector
from polycheck.support.elimination import Span, SparseRow, sparse

_PRIME = 2**47 - 115  # A sum of 2^16 residues fits in 64 bits.
_MOST_SUMS = 1500  # With more sums than this, no pairs of them are tried.
_MOST_EQUATIONS = 12  # Of one face's equations in sums, this many are turned into patterns.
_SIGNS = {-1: "-", 1: "+", -2: "- 2", 2: "+ 2"}  # The factors of the second of two sums.

_LONGER = Pattern("a longer equation")
_NO_SECOND_INDEX = Axis(np.ones((1, 1), np.int64), [(IndexName(phrase("")),)])

Point: TypeAlias = list[int]
Residues: TypeAlias = NDArray[np.int64]


class Explainer:
    """Finds the patterns of the simplest further equations of one polytope's faces.

    The model's first variables with a vertex as first index, such as x[v,j], are laid out in a
    grid. A *block* is the sum of the grid over a named set of rows and a named set of columns.
    """

    def __init__(self, P: Polytope, names: IndexNames) -> None:
        self._P, self._names, variables = P, names, P.variables
        rng = random.Random(0)
        self._random = [rng.randrange(_PRIME) for _ in range(variables.count)]
        self._hull = Span(P.affine_hull.equations)
        fitting = (s for s, a in variables.axes.items() if a[:1] == ("vertex",) and len(a) <= 2)
        symbol = next(fitting, "")
        self._symbol = IndexName(phrase("{}", Name(symbol, Sort.FORM)))
        self._second_axis = next(iter(variables.axes.get(symbol, ())[1:]), None)
        self._term = "{}[{},{}]" if self._second_axis else "{}[{}{}]"
        self._cells = self._grid_cells(symbol)
        self._w = [variables.w(j) for j in P.colors] if P.model.names_colors else []
        others = "$w$" if self._w else "the other variables"
        has_others = len(self._cells) < variables.count
        self._vague_right_side = Pattern(
            f"$ a function of {others}" if has_others else "$ a constant"
        )

    def _grid_cells(self, symbol: str) -> dict[int, tuple[int, int]]:
        """Return the row and the column of each variable with this symbol, by its position."""
        variables, cells = self._P.variables, {}
        for position in range(variables.count):
            its_symbol, indices = variables.subscripts(position) or (None, ())
            if its_symbol == symbol and 0 <= (column := self._column(indices[-1])) < self._P.n:
                cells[position] = variables.position(indices[0]), column
        return cells

    def _column(self, index: int) -> int:
        if self._second_axis == "vertex":
            return self._P.variables.position(index)
        return index - 1 if self._second_axis else 0

    def patterns(
        self, scope: Scope, vector: Vector, equations: Sequence[SparseRow]
    ) -> frozenset[Pattern]:
        """Return the patterns of the face of ``vector <= 0``, which has these further equations.

        Only the simplest sort that the face has is returned.
        """
        face, plane = self._hull.copy(), self._hull.copy()
        face.extend(equations)
        plane.add(sparse(vector))
        on_face, on_plane = self._random_point(face), self._random_point(plane)
        rows, columns = self._names.vertices(scope), _NO_SECOND_INDEX
        if self._second_axis:
            columns = rows if self._second_axis == "vertex" else self._names.colors(scope)
        return (
            frozenset(self._missing_color_counts(on_face, on_plane, columns))
            or frozenset(self._zeros(on_face, on_plane, rows, columns))
            or frozenset(self._fixed_blocks(face, plane, on_face, rows, columns))
            or frozenset([_LONGER])
        )

    def _random_point(self, equations: Span) -> Point:
        return _residues(equations.solution([*self._random, 1]))

    def _random_direction(self, equations: Span) -> Point:
        """Return a direction within some equations in which only the grid moves freely."""
        free = [value if i in self._cells else 0 for i, value in enumerate(self._random)]
        return _residues(equations.solution([*free, 0]))

    def _w_values(self, point: Point) -> list[int]:
        """Return the values of w[1] to w[n + 1], of which the last is zero."""
        return [*(point[i] for i in self._w), 0]

    def _missing_color_counts(
        self, on_face: Point, on_plane: Point, colors: Axis
    ) -> Iterator[Pattern]:
        """Yield the equations w[k] = w[k+1], which say that no coloring with k colors is tight."""
        face, plane = self._w_values(on_face), self._w_values(on_plane)
        for k in range(len(self._w)):
            if face[k] == face[k + 1] and plane[k] != plane[k + 1]:
                yield from (Pattern(NO_TIGHT_COLORING, (name,)) for name in colors.names[k])

    def _zeros(
        self, on_face: Point, on_plane: Point, rows: Axis, columns: Axis
    ) -> Iterator[Pattern]:
        zeros = [cell for i, cell in self._cells.items() if not on_face[i] and on_plane[i]]
        for choices in {(rows.names[row], columns.names[column]) for row, column in zeros}:
            for names in itertools.product(*choices):
                yield Pattern(f"${self._term} = 0$", (self._symbol, *names))

    def _fixed_blocks(
        self, face: Span, plane: Span, on_face: Point, rows: Axis, columns: Axis
    ) -> Iterator[Pattern]:
        """Yield the blocks that the variables outside the grid fix, or else pairs of blocks."""
        if self._second_axis == "vertex" and not self._P.model.has_colors:
            return  # The variable of an edge lies in the grid only once, so sums would mislead.
        along_face = self._blocks(self._random_direction(face), rows, columns)
        along_plane = self._blocks(self._random_direction(plane), rows, columns)
        values, term = self._blocks(on_face, rows, columns), self._term

        def names_of(block: int) -> list[tuple[IndexName, ...]]:
            row, column = divmod(block, len(columns.names))
            return list(itertools.product([self._symbol], rows.names[row], columns.names[column]))

        fixed = np.flatnonzero((along_face == 0) & (along_plane != 0))
        for block in fixed[:_MOST_EQUATIONS]:
            for right in self._right_sides(int(values[block]), on_face, columns):
                for names in names_of(block):
                    yield Pattern(f"${term} ={right.template}", names + right.names)
        if len(fixed) or len(values) > _MOST_SUMS:
            return
        pairs = _fixed_pairs(along_face, along_plane)
        for a, factor, b in itertools.islice(pairs, _MOST_EQUATIONS):
            left, names = f"{term} {_SIGNS[factor]} {term}", names_of(a)[0] + names_of(b)[0]
            for right in self._right_sides(int(values[a] + factor * values[b]), on_face, columns):
                yield Pattern(f"${left} ={right.template}", names + right.names)

    def _blocks(self, point: Point, rows: Axis, columns: Axis) -> Residues:
        """Return the value of every block at a point, by rows and then by columns."""
        grid = np.zeros((self._P.n, columns.members.shape[1]), np.int64)
        for position, cell in self._cells.items():
            grid[cell] = point[position]
        sums: Residues = rows.members @ grid @ columns.members.T % _PRIME
        return sums.ravel()

    def _right_sides(self, value: int, on_face: Point, colors: Axis) -> Iterator[Pattern]:
        """Yield the ways to end an equation whose left side has this value at the face's point.

        Each template closes the formula that the left side has opened with a dollar sign.
        """
        yield self._vague_right_side
        if (value := value % _PRIME) <= 2:
            yield Pattern(f" {value}$")
            return
        named = [[name for name in names if not name.noun] for names in colors.names]
        for k, (w, next_w) in enumerate(itertools.pairwise(self._w_values(on_face))):
            for template, side in ((" w[{}]$", w), (" 2 w[{}]$", 2 * w), (" 1 - w[{}]$", 1 - w)):
                if value == side % _PRIME:
                    yield from (Pattern(template, (name,)) for name in named[k])
            if next_w and value == (w - next_w) % _PRIME:
                for names in itertools.product(named[k], named[k + 1]):
                    yield Pattern(" w[{}] - w[{}]$", names)


def _residues(rationals: Iterable[int | Fraction]) -> Point:
    return [
        x % _PRIME if type(x) is int else x.numerator * pow(x.denominator, -1, _PRIME) % _PRIME
        for x in rationals
    ]


def _fixed_pairs(along_face: Residues, along_plane: Residues) -> Iterator[tuple[int, int, int]]:
    """Yield each a, factor and b such that a + factor·b is fixed on the face but not the plane.

    The arguments say how much each block changes in a direction within the face, and the plane.
    """
    moving = np.flatnonzero(along_face)
    by_change: dict[int, list[int]] = {}
    for block, change in zip(moving.tolist(), along_face[moving].tolist(), strict=True):
        by_change.setdefault(change, []).append(block)
    for factor in _SIGNS:
        for change, blocks in by_change.items():
            for a, b in itertools.product(by_change.get(-factor * change % _PRIME, ()), blocks):
                is_new = abs(factor) == 2 or a < b
                if is_new and (along_plane[a] + factor * along_plane[b]) % _PRIME:
                    yield a, factor, b
