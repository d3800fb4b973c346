"""The fractional point that a user asks to separate, made exact.

A solver prints 1/3 as 0.3333333333333333, and three of those do not add up to 1. Separation is
exact and needs a point that meets the polytope's equations, so such values are rounded first.
"""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from polycheck.exchange.input_file import InputFile
from polycheck.exchange.names import Names, explain_positions
from polycheck.exchange.solution_files import NamedValue, read_solution
from polycheck.inequalities.linear import Inequality, integer_vector
from polycheck.polytope.base import BasePolytope
from polycheck.support.algebra import Vector, dot, echelon
from polycheck.support.errors import InputError, excerpt, place
from polycheck.support.wording import counted

# A value is near a fraction with a denominator up to q if they differ by at most 1/(10 q²), which
# an arbitrary value seldom does. Each bound is tried in turn, from full doubles to 3 decimals.
_DENOMINATORS = (10**6, 10**5, 10**4, 4_000, 1_000, 300, 100, 30, 14)
_FINE_DENOMINATORS = _DENOMINATORS[:4]
_TOLERANCE = Fraction(1, 10**5)  # By how much a solver's point may miss an equation.
_NUMBER = re.compile(
    r"[-+]?(\d{1,200}/0*[1-9]\d{0,200}|(\d{1,200}\.?|\d{0,200}\.\d{1,200})([eE][-+]?\d{1,3})?)"
)


@dataclass(frozen=True)
class GivenPoint:
    """A point as the user gave it, and the point of the affine hull that is separated for it.

    Both are integer vectors whose last entry is their denominator.
    """

    given: Vector
    vector: Vector

    @property
    def is_rounded(self) -> bool:
        """Whether the point that is separated differs from the given one."""
        return self.given != self.vector

    def violates(self, inequality: Inequality) -> bool:
        """Tell whether the values as they were given violate an inequality."""
        return dot(inequality.vector(), self.given) > 0


def read_point(
    P: BasePolytope,
    point: Mapping[str, object] | str | Path,
    notify: Callable[[str], None] = lambda _: None,
) -> GivenPoint:
    """Read a point from its values by variable name, or from a file. Other variables are zero."""
    names = Names(P.variables)
    if isinstance(point, Mapping):
        source, entries = "the point", [NamedValue(0, str(k), str(v)) for k, v in point.items()]
    else:
        source = str(point)
        in_file = read_solution(InputFile(Path(point)), names, notify)
        entries = _own_entries(source, in_file, names, notify)
    texts = _by_position(source, entries, names)
    explain_positions((entry.name for entry in entries), P.variables, notify)
    given = [Fraction(texts.get(i, "0")) for i in range(P.variables.count)]
    decimals = [i for i, text in texts.items() if "/" not in text and _has_decimals(given[i], 3)]
    values = _exact_values(P, source, given, decimals)
    if changed := [i for i in range(len(given)) if values[i] != given[i]]:
        example = min(changed, key=lambda i: values[i].denominator == 1)
        shown = values[example] if values[example].denominator <= 10**6 else float(values[example])
        notify(
            f"{source}: {counted(len(changed), 'value')} rounded, such as "
            f"{P.variables.name(example)} from {texts.get(example, 0)} to {shown}"
        )
    return GivenPoint(_vector(given), _vector(values))


def _own_entries(
    source: str, entries: Sequence[NamedValue], names: Names, notify: Callable[[str], None]
) -> list[NamedValue]:
    """Leave out a model's further variables, whose names begin like none of the polytope's."""
    if not entries:
        raise InputError(f"{source}: the file has no line with a variable and its value")
    is_own = [names.has_stem(entry.name) or names.knows(entry.name) for entry in entries]
    if not any(is_own):
        return list(entries)  # The first of them is then refused by name.
    if others := [entry.name for entry, own in zip(entries, is_own, strict=True) if not own]:
        count = counted(len(others), "variable")
        notify(f"{source}: left out {count} that this polytope lacks, such as {excerpt(others[0])}")
    return [entry for entry, own in zip(entries, is_own, strict=True) if own]


def _by_position(source: str, entries: Iterable[NamedValue], names: Names) -> dict[int, str]:
    """Return the text of each value by its variable's position, and refuse what is no number."""
    texts: dict[int, str] = {}
    for line, name, value in entries:
        where = place(source, line)
        try:
            position = names.position(name)
        except InputError as error:
            raise InputError(f"{where}: {error}") from None
        if position in texts:
            raise InputError(f"{where}: {excerpt(name)} has a value already")
        if not _NUMBER.fullmatch(value):
            raise InputError(f"{where}: {excerpt(value)} is not a number such as 0.25 or 1/3")
        texts[position] = value
    return texts


def _exact_values(
    P: BasePolytope, source: str, given: list[Fraction], decimals: Sequence[int]
) -> list[Fraction]:
    """Return values that meet the equations, and are the given ones or close to them.

    ``decimals`` are the positions of the values that may have been rounded. If the given values
    meet the equations already, only those with 8 or more decimals are taken to be such.
    """
    equations = [equation.vector() for equation in P.equations]

    def meets_equations(values: Sequence[Fraction]) -> bool:
        vector = _vector(values)
        return not any(dot(equation, vector) for equation in equations)

    if is_exact := meets_equations(given):
        decimals = [i for i in decimals if _has_decimals(given[i], 8)]
    for limit in _FINE_DENOMINATORS if is_exact else _DENOMINATORS:
        values = given.copy()
        for i in decimals:
            values[i] = given[i].limit_denominator(limit)
        is_near = all(abs(values[i] - given[i]) * 10 * limit**2 <= 1 for i in decimals)
        if is_near and meets_equations(values):
            return values
    if is_exact:
        return given
    vector = _vector(given)
    misses = [Fraction(abs(dot(e, vector)), vector[-1] * max(map(abs, e))) for e in equations]
    if not decimals or max(misses) > _TOLERANCE:
        raise InputError(
            f"{source}: breaks the polytope's equation {P.equations[misses.index(max(misses))]}; "
            "give each variable that is not zero, as a fraction or with all its digits"
        )
    return _solved(given, equations)


def _solved(values: Sequence[Fraction], equations: Sequence[Vector]) -> list[Fraction]:
    """Keep the free variables of some equations, and compute the others from them.

    The equations are solved for the values that are farthest from 0 and 1, so that the point
    stays on the bounds that it meets.
    """
    order = sorted(range(len(values)), key=lambda i: abs(values[i] - Fraction(1, 2)))
    solved = list(values)
    for pivot, row in echelon([[*(e[i] for i in order), e[-1]] for e in equations]).items():
        miss = sum(c * values[i] for c, i in zip(row, order, strict=False) if c) + row[-1]
        solved[order[pivot]] -= Fraction(miss, row[pivot])
    return solved


def _has_decimals(value: Fraction, count: int) -> bool:
    """Tell whether it takes at least this many decimals to write a value."""
    return bool(value * 10 ** (count - 1) % 1)


def _vector(values: Sequence[Fraction]) -> Vector:
    return integer_vector([*values, Fraction(1)])
