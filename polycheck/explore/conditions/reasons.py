"""Why a face is no facet: a further equation that it satisfies, in the family's letters.

One random point of a face's affine hull, modulo a large prime, stands in for the face. An equation
that does not hold on the face holds at that point with a chance of one in 10¹⁴. So every sum of
variables over a named set of vertices and of colors can be tried at once.
"""

import itertools
import random
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from polycheck.explore.conditions.axes import Axes, Axis, Index
from polycheck.explore.conditions.words import Words, joined, words
from polycheck.polytope.polytope import Polytope
from polycheck.statements.evaluation import Scope
from polycheck.statements.tree import Name, Sort
from polycheck.support.algebra import Vector
from polycheck.support.elimination import Span, SparseRow, sparse

_PRIME = 2**47 - 115  # A sum of 2^16 residues fits 64 bits.
_MOST_SUMS = 1500  # With more sums than this, no pairs of them are tried.
_MOST_HITS = 12  # The equations of one face whose patterns are kept.
_VAGUE = 0.7  # A pattern wins over a more definite one only if that has less than this share.

Residues: TypeAlias = NDArray[np.int64]


class Pattern(NamedTuple):
    """An equation as a template for :func:`words`, and what stands in its places."""

    template: str
    names: tuple[Index, ...] = ()

    @property
    def vagueness(self) -> float:
        """How little it says about one face."""
        return sum(name.vagueness for name in self.names) + ("function" in self.template)


_NO_COUNT = "no coloring with exactly {} colors is tight"
_LONGER = Pattern("a longer equation")
_NO_SECOND_INDEX = Axis(np.ones((1, 1), np.int64), [(Index(words("")),)])


class Explainer:
    """Finds the patterns of the simplest further equations of one polytope's faces.

    The model's first variables with a vertex as first index, such as x[v,j], are laid out in a
    grid. Sums are taken over its rows and columns.
    """

    def __init__(self, P: Polytope, axes: Axes) -> None:
        self._P, self._axes, variables = P, axes, P.variables
        rng = random.Random(0)
        self._random = [rng.randrange(_PRIME) for _ in range(variables.count)]
        self._hull = Span(P.affine_hull.equations)
        fitting = (s for s, a in variables.axes.items() if a[:1] == ("vertex",) and len(a) <= 2)
        symbol = next(fitting, "")
        self._symbol = Index(words("{}", Name(symbol, Sort.FORM)))
        self._second = variables.axes.get(symbol, ())[1:]
        self._term = "{}[{},{}]" if self._second else "{}[{}{}]"
        self._cells: dict[int, tuple[int, int]] = {}
        for position in range(variables.count):
            own, indices = variables.subscripts(position) or (None, ())
            if own == symbol and 0 <= (column := self._column(indices[-1])) < P.n:
                self._cells[position] = variables.position(indices[0]), column
        self._w = [variables.w(j) for j in P.colors] if P.model.names_colors else []
        others = "$w$" if self._w else "the other variables"
        has_others = len(self._cells) < variables.count
        self._fixed = Pattern(f"$ a function of {others}" if has_others else "$ a constant")

    def _column(self, index: int) -> int:
        if self._second == ("vertex",):
            return self._P.variables.position(index)
        return index - 1 if self._second else 0

    def patterns(
        self, scope: Scope, vector: Vector, equations: Sequence[SparseRow]
    ) -> frozenset[Pattern]:
        """The patterns of the face of ``vector <= 0``, which has these further equations."""
        face, plane = self._hull.copy(), self._hull.copy()
        face.extend(equations)
        plane.add(sparse(vector))
        on_face, on_plane = self._point(face), self._point(plane)
        rows, columns = self._axes.vertices(scope), _NO_SECOND_INDEX
        if self._second:
            columns = rows if self._second == ("vertex",) else self._axes.colors(scope)
        return (
            frozenset(self._color_counts(on_face, on_plane, columns))
            or frozenset(self._zeros(on_face, on_plane, rows, columns))
            or frozenset(self._constant_sums(face, plane, on_face, rows, columns))
            or frozenset([_LONGER])
        )

    def _point(self, equations: Span, direction: bool = False) -> list[int]:
        """A random solution, or a random ``direction`` in which only the grid's variables move."""
        point = [*self._random, 1]
        if direction:
            point = [value if i in self._cells else 0 for i, value in enumerate(point)]
        return [
            x.numerator * pow(x.denominator, -1, _PRIME) % _PRIME
            if type(x) is not int
            else x % _PRIME
            for x in equations.solution(point)
        ]

    def _color_counts(
        self, on_face: list[int], on_plane: list[int], colors: Axis
    ) -> Iterator[Pattern]:
        """Every equation in w alone says that no tight coloring has some number of colors."""
        face, plane = ([*(point[i] for i in self._w), 0] for point in (on_face, on_plane))
        for k in range(len(self._w)):
            if face[k] == face[k + 1] and plane[k] != plane[k + 1]:
                yield from (Pattern(_NO_COUNT, (name,)) for name in colors.names[k])

    def _zeros(
        self, on_face: list[int], on_plane: list[int], rows: Axis, columns: Axis
    ) -> Iterator[Pattern]:
        zeros = [cell for i, cell in self._cells.items() if not on_face[i] and on_plane[i]]
        for choices in {(rows.names[row], columns.names[column]) for row, column in zeros}:
            for names in itertools.product(*choices):
                yield Pattern(f"${self._term} = 0$", (self._symbol, *names))

    def _constant_sums(
        self, face: Span, plane: Span, on_face: list[int], rows: Axis, columns: Axis
    ) -> Iterator[Pattern]:
        """One sum that the variables outside the grid decide, or else a combination of two."""
        if self._second == ("vertex",) and not self._P.model.has_colors:
            return  # The variable of an edge lies in the grid only once, so sums would mislead.
        moved, free = (self._sums(self._point(span, True), rows, columns) for span in (face, plane))
        values, term = self._sums(on_face, rows, columns), self._term

        def terms(place: int) -> list[tuple[Index, ...]]:
            row, column = divmod(place, len(columns.names))
            return list(itertools.product([self._symbol], rows.names[row], columns.names[column]))

        singles = np.flatnonzero((moved == 0) & (free != 0))
        for place in singles[:_MOST_HITS]:
            for right in self._right_sides(int(values[place]), on_face, columns):
                for names in terms(place):
                    yield Pattern(f"${term} ={right.template}", names + right.names)
        if not len(singles) and len(moved) <= _MOST_SUMS:
            for a, factor, b in itertools.islice(_pairs(moved, free), _MOST_HITS):
                sign = {1: "+", -1: "-", 2: "+ 2", -2: "- 2"}[factor]
                names = (*terms(a)[0], *terms(b)[0])
                value = int(values[a] + factor * values[b])
                for right in self._right_sides(value, on_face, columns):
                    yield Pattern(f"${term} {sign} {term} ={right.template}", names + right.names)

    def _sums(self, point: list[int], rows: Axis, columns: Axis) -> Residues:
        grid = np.zeros((self._P.n, columns.members.shape[1]), np.int64)
        for position, cell in self._cells.items():
            grid[cell] = point[position]
        sums: Residues = rows.members @ grid @ columns.members.T % _PRIME
        return sums.ravel()

    def _right_sides(self, value: int, on_face: list[int], colors: Axis) -> Iterator[Pattern]:
        """The ways to end an equation whose left side has this value at the face's point."""
        yield self._fixed
        if (value := value % _PRIME) <= 2:
            yield Pattern(f" {value}$")
            return
        named = [[name for name in names if not name.noun] for names in colors.names]
        for k, (own, following) in enumerate(
            itertools.pairwise([*(on_face[i] for i in self._w), 0])
        ):
            for template, other in (
                (" w[{}]$", own),
                (" 2 w[{}]$", 2 * own),
                (" 1 - w[{}]$", 1 - own),
            ):
                if value == other % _PRIME:
                    yield from (Pattern(template, (name,)) for name in named[k])
            if following and value == (own - following) % _PRIME:
                for names in itertools.product(named[k], named[k + 1]):
                    yield Pattern(" w[{}] - w[{}]$", names)


def _pairs(moved: Residues, free: Residues) -> Iterator[tuple[int, int, int]]:
    """Blocks a and b such that a + factor·b stands still on the face, but not off it."""
    order = np.flatnonzero(moved)
    first: dict[int, list[int]] = {}
    for block, value in zip(order.tolist(), moved[order].tolist(), strict=True):
        first.setdefault(value, []).append(block)
    for factor in (-1, 1, -2, 2):
        for value, blocks in first.items():
            for a, b in itertools.product(first.get(-factor * value % _PRIME, ()), blocks):
                if (abs(factor) == 2 or a < b) and (free[a] + factor * free[b]) % _PRIME:
                    yield a, factor, b


def choose_patterns(cases: Counter[frozenset[Pattern]]) -> dict[frozenset[Pattern], Pattern]:
    """One pattern from each set, so that few and definite patterns account for all."""
    chosen: dict[frozenset[Pattern], Pattern] = {}
    holders: dict[Pattern, list[frozenset[Pattern]]] = {}
    counts: Counter[Pattern] = Counter()
    for patterns, count in cases.items():
        for pattern in patterns:
            holders.setdefault(pattern, []).append(patterns)
            counts[pattern] += count
    while counts := +counts:
        best = max(counts, key=lambda p: (counts[p] * _VAGUE**p.vagueness, p))
        for patterns in holders[best]:
            if patterns not in chosen:
                chosen[patterns] = best
                counts.subtract(dict.fromkeys(patterns, cases[patterns]))
    return chosen


def pattern_words(pattern: Pattern) -> Words:
    """A pattern as a sentence. Each unnamed vertex or color gets a letter of its own."""
    symbols, clauses, used = [], [], Counter[str]()
    for name in pattern.names:
        symbols.append(words("${}" + "'" * used[name.symbol] + "$", name.symbol))
        if name.noun:
            used[name.symbol] += 1
            article = "some" if pattern.template == _NO_COUNT else f"a {name.noun}"
            clauses.append(words("{} {}{}", article, symbols[-1], name.place))
    equation = words(pattern.template, *symbols)
    return words("{} for {}", equation, joined(" and ", clauses)) if clauses else equation
