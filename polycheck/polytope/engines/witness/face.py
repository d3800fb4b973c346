"""The dimension of a face, bounded from below by tight colorings and from above by equations.

Random walks on the face supply the colorings. Each equation that all of them satisfy is a guess,
which is put to the test: either it is proved on the whole face, and the upper bound falls, or a
tight coloring breaks it, and the lower bound rises.
"""

from collections.abc import Hashable, Iterable
from typing import NamedTuple

from polycheck._native import loops
from polycheck.polytope.engines.protocol import Bounds
from polycheck.polytope.engines.witness import guesses
from polycheck.polytope.engines.witness.permutations import TightPermutations
from polycheck.polytope.engines.witness.search import Colors, FeasibilityProblem, KnownColorings
from polycheck.support.elimination import Span, SparseRow, added
from polycheck.support.limits import poll

_IDLE_STEPS = 6  # A walk ends after so many times n² steps in a row that find nothing.
_MOST_BATCHES = 100  # Variables that seem to be zero are tested in up to so many sums.


class _Anchor(NamedTuple):
    """What the first tight coloring gives: its permutations, and the walk that ignores them."""

    permutations: TightPermutations
    walk: loops.FaceWalk


class _LastTest(NamedTuple):
    """The outcome of the latest search for a tight coloring at which some form is positive."""

    level: int
    """The form is not tested again until the work is past this level."""
    open: list[int]
    """The numbers of colors that the search did not rule out."""


class FaceSearch:
    """The search for the dimension of the face of a valid ``terms <= 0``.

    The polytope itself is the face of 0 <= 0. ``given`` spans equations that hold on the polytope.
    The bounds hold at every moment, so a time limit may interrupt any method.
    """

    def __init__(self, colorings: KnownColorings, terms: SparseRow, given: Span) -> None:
        self._colorings, self._terms, self._n = colorings, terms, colorings.n
        self.equations = given.copy()
        """The span of the equations that are proved on the face."""
        self.equations.add(terms)
        self._tight = FeasibilityProblem(colorings, terms, colorings.possible)
        self._anchor: _Anchor | None = None
        self._found: list[Colors] = []  # Their images are independent.
        # A form's key is its set of terms or, if it is a single variable, that one's position.
        self._tests: dict[Hashable, _LastTest] = {}
        self._guess_failed = False

    @property
    def bounds(self) -> Bounds:
        """The least and the greatest dimension that the face may have."""
        upper = self._colorings.constant - len(self.equations) if self._tight.open else -1
        permuted = self._anchor.permutations.dimension if self._anchor else 0
        return Bounds(len(self._found) - 1 + permuted, upper)

    @property
    def is_exact(self) -> bool:
        """Whether the bounds have met."""
        lower, upper = self.bounds
        if lower > upper:
            raise AssertionError("a face's colorings contradict its equations")
        return lower == upper

    @property
    def undecided_equations(self) -> list[SparseRow]:
        """The form w[k] - w[k+1] for each k that may have a tight coloring, but none so far."""
        return [guesses.exactly(self._n, k) for k in self._counts_without_coloring()]

    def basis(self) -> list[Colors]:
        """Return affinely independent tight colorings, one more than the lower bound."""
        return [*self._found, *self._anchor.permutations.basis()] if self._anchor else []

    def advance(self, level: int) -> None:
        """Work until the bounds meet, or until this level's effort finds nothing more."""
        self._start_walks(level)
        while self._anchor and not self.is_exact:
            walk = self._anchor.walk
            if not (self._test_zeros(walk, level) or self._test_other_equations(walk, level)):
                break

    # The lower bound.

    def _start_walks(self, level: int) -> None:
        """Walk from a tight coloring for each number of colors that has none, most colors first.

        If an equation could not be guessed, all numbers get a new walk. The numbers that turn out
        to have no tight coloring give equations.
        """
        for k in self._tight.open if self._guess_failed else self._counts_without_coloring():
            if found := self._tight.attempt(level, [k]):
                self._walk_from(found)
        n, counts = self._n, self._tight.open
        if counts:
            self.equations.extend(guesses.exactly(n, k) for k in range(n, 0, -1) if k not in counts)
            self.equations.extend({v * n + j: 1} for j in range(max(counts), n) for v in range(n))

    def _counts_without_coloring(self) -> list[int]:
        with_coloring = set(map(max, self._found))
        return [k for k in self._tight.open if k not in with_coloring]

    def _walk_from(self, colors: Colors) -> bool:
        """Walk on the face from a tight coloring, and tell whether the lower bound rose."""
        if self._anchor is None:
            form = self._colorings.form(self._terms)
            permutations = TightPermutations(form, colors)
            walk = loops.FaceWalk(self._colorings.native, form, permutations.usable, seed=0)
            self._anchor = _Anchor(permutations, walk)
        before, walk = len(self._found), self._anchor.walk
        try:
            walk.walk(colors, _IDLE_STEPS * self._n**2, poll)
        finally:
            self._found += map(self._checked, walk.found_since(before))
        return len(self._found) > before

    def _checked(self, colors: Colors) -> Colors:
        if self._colorings.value(self._terms, colors):
            raise AssertionError(f"a walk took {colors} for a tight coloring")
        return self._colorings.keep(colors)

    # The upper bound. Each test tells whether it raised the lower bound instead.

    def _test_zeros(self, walk: loops.FaceWalk, level: int) -> bool:
        """Test the variables that are zero at every coloring so far.

        No variable is negative, so a test of their sum serves for a whole batch. The batches get
        smaller as the level rises.
        """
        before = len(self._found)
        zeros = guesses.x_positions(self._n, walk.unseen())
        zeros = [i for i in zeros if self._is_due(i, level) and {i: 1} not in self.equations]
        size = max(1, -(-len(zeros) // min(_MOST_BATCHES, 1 + 50 * level)))
        for start in range(0, len(zeros), size):
            batch = zeros[start : start + size]
            while batch and self._test(dict.fromkeys(batch, 1), batch, level):
                still_zero = set(guesses.x_positions(self._n, walk.unseen()))
                batch = [i for i in batch if i in still_zero]
                if self.is_exact:
                    return True
            self.equations.extend({i: 1} for i in batch if not self._open_counts(i))
        return len(self._found) > before

    def _test_other_equations(self, walk: loops.FaceWalk, level: int) -> bool:
        """Test the other equations of the colorings so far, shortest first.

        An equation holds if neither its form nor the negative of that can be positive.
        """
        guessed = [guesses.equation(self._n, vector) for vector in walk.null_vectors()]
        self._guess_failed = None in guessed
        before = len(self._found)
        for equation in sorted(filter(None, guessed), key=len):
            poll()
            if self.is_exact or equation in self.equations:
                continue
            if any(self._colorings.value(equation, colors) for colors in self._found[before:]):
                continue
            negative = {i: -entry for i, entry in equation.items()}
            halves = {frozenset(half.items()): half for half in (equation, negative)}
            for key, half in halves.items():
                if self._is_due(key, level) and self._test(half, [key], level):
                    break
            if not any(map(self._open_counts, halves)):
                self.equations.add(equation)
        return len(self._found) > before

    def _test(self, form: SparseRow, keys: Iterable[Hashable], level: int) -> bool:
        """Look for a tight coloring at which a form is positive, and note the outcome by ``keys``.

        The inequality gets such a weight that leaving its face costs more than the form can gain.
        """
        weight = sum(map(abs, form.values()))
        terms = added(form | {self._colorings.constant: -1}, self._terms, weight)
        counts = set().union(*map(self._open_counts, keys))
        problem = FeasibilityProblem(self._colorings, terms, counts)
        found = problem.attempt(level)
        has_risen = found is not None and self._walk_from(found)
        # A test that found a coloring has not used up this level's effort.
        outcome = _LastTest(level - 1 if has_risen else level, problem.open)
        self._tests.update(dict.fromkeys(keys, outcome))
        return has_risen

    def _is_due(self, key: Hashable, level: int) -> bool:
        return key not in self._tests or self._tests[key].level < level

    def _open_counts(self, key: Hashable) -> set[int]:
        """Return the numbers of colors with which a tight coloring might make a form positive."""
        counts = set(self._tight.open)
        return counts.intersection(self._tests[key].open) if key in self._tests else counts
