"""Rewriting an inequality into the form that the paper uses, in which a person sees its pattern.

The sign is ``<=``. On the right stand the *switches*: w[j], or r[u,u], without which no vertex has
that color or that representative. On the left stands the rest. No coefficient is negative where the
equations allow that, and a right side of 1 is written w[j] if the left side is about color j.

Switches that are equal on the polytope, as w[1], w[2] and the constant 1 often are, are first
merged into one. The form is then shortened, and at last the merged coefficient is shared out again.
"""

from collections import defaultdict
from collections.abc import Sequence

from polycheck.inequalities.linear import Inequality, split_sides
from polycheck.inequalities.shortening import Sparsifier
from polycheck.inequalities.variables import Variables
from polycheck.support.algebra import Rows, Vector, combine, primitive
from polycheck.support.elimination import SparseRow, sparse


class PatternWriter:
    """A function that rewrites vectors by a polytope's equations, which are a readable basis."""

    def __init__(self, variables: Variables, equations: Rows) -> None:
        self._variables = variables
        count = variables.count
        self._switches = {variables.switch(i) for i in range(count)}
        # For a switch, the later switch or the constant that an equation makes it equal to.
        self._equal: dict[int, int] = {}
        self._zero: set[int] = set()
        others, mergeable = [], {*self._switches, count}
        for equation in equations:
            match [i for i, entry in enumerate(equation) if entry]:
                case [i]:
                    self._zero.add(i)
                case [i, k] if (
                    equation[i] == -equation[k] and {i, k} <= mergeable and i not in self._equal
                ):
                    self._equal[i] = k
                case _:
                    others.append(equation)
        # With its own equation, a vertex can always lose its negative terms.
        self._rows = list(map(self._merged, _vertex_equations(variables)))
        moves = dict.fromkeys(map(tuple, [*self._rows, *map(self._merged, others)]))
        self._sparsifier = Sparsifier(variables, list(map(sparse, moves)), self._cost)

    def __call__(self, vector: Sequence[int]) -> Inequality:
        variables, count = self._variables, self._variables.count
        vector = self._sparsifier(primitive(self._merged(vector)))
        vector = self._spread(self._without_idle_switches(vector))
        terms = {i: entry for i, entry in enumerate(vector) if entry}
        # r[u,u] also places u, so it may stand on the left. w[j] does only for want of any x.
        left = {i for i in terms if i < count and i not in self._switches}
        left |= {
            i
            for i in terms.keys() & self._switches
            if terms[i] > 0 and not (left and variables.owner(i) is None)
        }
        return Inequality(*split_sides(variables, terms, left))

    def _last_equal(self, index: int) -> int:
        while index in self._equal:
            index = self._equal[index]
        return index

    def _merged(self, vector: Sequence[int]) -> Vector:
        """Drop the variables that are always zero, and move equal switches to the last of them."""
        merged = [0] * len(vector)
        for i, entry in enumerate(vector):
            if entry and i not in self._zero:
                merged[self._last_equal(i)] += entry
        return merged

    def _cost(self, terms: SparseRow) -> tuple[int, ...]:
        """Rank by the negative terms on the left, those on the right, all terms, and their size."""
        count = self._variables.count
        left = [c for i, c in terms.items() if c and i < count and i not in self._switches]
        right = [-c for i, c in terms.items() if c and i in self._switches]
        negative = (sum(c < 0 for c in side) for side in (left, right))
        return *negative, len(left) + len(right), sum(map(abs, terms.values()))

    def _needs(self, vector: Vector) -> dict[int, int]:
        """Return the switches of the left side's variables, each with their largest coefficient."""
        needs: dict[int, int] = {}
        for i in range(self._variables.count):
            if vector[i] > 0 and i not in self._switches:
                switch = self._variables.switch(i)
                needs[switch] = max(needs.get(switch, 0), vector[i])
        return needs

    def _without_idle_switches(self, vector: Vector) -> Vector:
        """Replace r[u,u] by 1 less u's other variables, where u represents nothing on the left."""
        for row in reversed(self._rows):
            for switch in self._switches:
                if row[switch] == 1 and vector[switch] < 0:
                    needed = set(map(self._last_equal, self._needs(vector)))
                    if needed and switch not in needed:
                        vector = combine(1, vector, -vector[switch], row)
        return vector

    def _spread(self, vector: Vector) -> Vector:
        """Share out the coefficient of merged switches among those that the left side needs."""
        needs = self._needs(vector)
        equal: dict[int, list[int]] = defaultdict(list)
        for switch in sorted(self._switches):
            equal[self._last_equal(switch)].append(switch)
        for last, switches in equal.items():
            rest, vector[last] = -vector[last], 0
            used = [switch for switch in switches if switch in needs]
            for switch in used if rest > 0 else ():
                share = rest if len(used) == 1 else min(rest, needs[switch])
                vector[switch] -= share
                rest -= share
            vector[last if last == self._variables.count else switches[0]] -= rest
        return vector


def _vertex_equations(variables: Variables) -> list[Vector]:
    """Return the equations that each vertex has one color, or one representative."""
    owners = list(map(variables.owner, range(variables.count)))
    return [[*(int(owner == v) for owner in owners), -1] for v in range(variables.n)]
