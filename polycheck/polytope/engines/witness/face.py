"""A face, closed in from below by tight colorings and from above by proved equations."""

from collections.abc import Hashable, Iterable, Iterator

from polycheck._native import loops
from polycheck.polytope.engines.witness import guesses
from polycheck.polytope.engines.witness.search import Colorings, Colors, Question
from polycheck.polytope.engines.witness.trades import Trades
from polycheck.support.elimination import Span, SparseRow, added
from polycheck.support.limits import poll

_PATIENCE = 6  # A walk ends after so many times n² steps that find nothing.
_BATCHES = 100  # Variables that seem to be zero are asked about in up to so many sums.


class FaceSearch:
    """The face of a valid ``terms <= 0``. The polytope itself is the face of 0 <= 0.

    ``given`` spans equations that hold on the polytope. The bounds hold at every moment.
    """

    def __init__(self, colorings: Colorings, terms: SparseRow, given: Span) -> None:
        self._colorings, self._terms, self._n = colorings, terms, colorings.n
        self.span = given.copy()
        """The equations that are proved on the face."""
        self.span.add(terms)
        self._tight = Question(colorings, terms, colorings.possible)
        self._start: tuple[Trades, loops.FaceWalk] | None = None
        self._found: list[Colors] = []
        self._doubts: dict[Hashable, tuple[int, list[int]]] = {}  # The level asked at, the k left.
        self._stuck = False

    @property
    def bounds(self) -> tuple[int, int]:
        """The least and the greatest dimension that the face may have."""
        upper = self._n**2 + self._n - len(self.span) if self._tight.open else -1
        return len(self._found) - 1 + (self._start[0].dimension if self._start else 0), upper

    @property
    def exact(self) -> bool:
        """Whether the bounds have met."""
        lower, upper = self.bounds
        if lower > upper:
            raise AssertionError("a face's colorings contradict its equations")
        return lower == upper

    @property
    def unsettled(self) -> list[SparseRow]:
        """w[k] - w[k+1] for each k that may have a tight coloring, though none is known."""
        return [guesses.exactly(self._n, k) for k in self._unseeded()]

    def basis(self) -> list[Colors]:
        """Affinely independent tight colorings, one more than the lower bound."""
        return [*self._found, *self._start[0].basis()] if self._start else []

    def advance(self, level: int) -> None:
        """Work until the bounds meet, or until this level's effort finds nothing more."""
        self._seed(level)
        while self._start and not self.exact:
            walk = self._start[1]
            if not (self._question_zeros(walk, level) or self._question_others(walk, level)):
                break

    # From below.

    def _seed(self, level: int) -> None:
        """Find a tight coloring for each number of colors, most colors first."""
        for k in self._tight.open if self._stuck else self._unseeded():
            if found := self._tight.ask(level, [k]):
                self._walk_from(found)
        n, counts = self._n, self._tight.open
        if counts:
            self.span.extend(guesses.exactly(n, k) for k in range(n, 0, -1) if k not in counts)
            self.span.extend({v * n + j: 1} for j in range(counts[0], n) for v in range(n))

    def _unseeded(self) -> list[int]:
        seeded = set(map(max, self._found))
        return [k for k in self._tight.open if k not in seeded]

    def _walk_from(self, colors: Colors) -> bool:
        """Take in a tight coloring and its surroundings, and say whether the lower bound rose."""
        if self._start is None:
            form = self._colorings.form(self._terms)
            trades = Trades(form, colors)
            self._start = trades, loops.FaceWalk(self._colorings.native, form, trades.usable, 0)
        before, walk = len(self._found), self._start[1]
        try:
            walk.walk(colors, _PATIENCE * self._n**2, poll)
        finally:
            self._found += map(self._checked, walk.found_since(before))
        return len(self._found) > before

    def _checked(self, colors: Colors) -> Colors:
        if self._colorings.value(self._terms, colors):
            raise AssertionError(f"a walk took {colors} for a tight coloring")
        return self._colorings.keep(colors)

    # From above. Each method says whether the lower bound rose.

    def _question_zeros(self, walk: loops.FaceWalk, level: int) -> bool:
        """Variables that no coloring so far has. None is negative, so one sum speaks for many."""
        n, before = self._n, len(self._found)
        zeros = [i - 2 * n for i in walk.unseen() if i >= 2 * n]
        zeros = [i for i in zeros if self._due(i, level) and {i: 1} not in self.span]
        size = max(1, -(-len(zeros) // min(_BATCHES, 1 + 50 * level)))
        for start in range(0, len(zeros), size):
            batch = zeros[start : start + size]
            while batch and self._question(dict.fromkeys(batch, 1), batch, level):
                unseen = set(walk.unseen())
                batch = [i for i in batch if i + 2 * n in unseen]
                if self.exact:
                    return True
            self.span.extend({i: 1} for i in batch if not self._left(i))
        return len(self._found) > before

    def _question_others(self, walk: loops.FaceWalk, level: int) -> bool:
        """The other equations of the colorings so far, shortest first."""
        guessed = [guesses.equation(self._n, vector) for vector in walk.null_vectors()]
        self._stuck = None in guessed
        before = len(self._found)
        for equation in sorted(filter(None, guessed), key=len):
            poll()
            if self.exact or equation in self.span:
                continue
            if any(self._colorings.value(equation, colors) for colors in self._found[before:]):
                continue
            halves = {frozenset(half.items()): half for half in _both_signs(equation)}
            for key, half in halves.items():
                if self._due(key, level) and self._question(half, [key], level):
                    break
            if not any(map(self._left, halves)):
                self.span.add(equation)
        return len(self._found) > before

    def _question(self, form: SparseRow, keys: Iterable[Hashable], level: int) -> bool:
        """Look for a tight coloring at which a form is positive.

        The inequality gets such a weight that leaving its face costs more than the form can gain.
        """
        weight = sum(map(abs, form.values()))
        terms = added(form | {self._n**2 + self._n: -1}, self._terms, weight)
        question = Question(self._colorings, terms, set().union(*map(self._left, keys)))
        found = question.ask(level)
        risen = found is not None and self._walk_from(found)
        self._doubts.update(dict.fromkeys(keys, (level - risen, question.open)))
        return risen

    def _due(self, key: Hashable, level: int) -> bool:
        return key not in self._doubts or self._doubts[key][0] < level

    def _left(self, key: Hashable) -> set[int]:
        """The numbers of colors with which a tight coloring might make a form positive."""
        counts = set(self._tight.open)
        return counts.intersection(self._doubts[key][1]) if key in self._doubts else counts


def _both_signs(terms: SparseRow) -> Iterator[SparseRow]:
    yield terms
    yield {i: -entry for i, entry in terms.items()}
