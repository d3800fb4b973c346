"""The constraints of a linear or integer program, in the variable names of its file."""

import math
from collections import Counter
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from polycheck.exchange.input_file import InputFile
from polycheck.inequalities.notation import Number

Bound: TypeAlias = Number | float
"""An exact number, or plus or minus ``math.inf``."""

# Gurobi, Pyomo and PuLP write a constant as a multiple of a fixed variable with one of these names.
_CONSTANTS = {"Constant": 1, "ONE_VAR_CONSTANT": 1, "__dummy": 0}


@dataclass
class VariableDomain:
    """The type and the bounds of a variable."""

    is_integer: bool = False
    lower: Bound = 0
    upper: Bound = math.inf

    @property
    def is_binary(self) -> bool:
        """Whether the variable can take no value other than 0 and 1. Its bounds may fix it."""
        if self.is_integer:
            return self.lower > -1 and self.upper < 2
        return self.lower == self.upper and self.lower in (0, 1)


@dataclass
class Constraint:
    """The linear row ``terms sense rhs``, where the sense is ``<=``, ``>=`` or ``=``.

    ``name`` is empty if the file gives none. A user cut is a row that the file declares to be
    implied by the others, so it is no part of the formulation. A lazy constraint is a part of it.
    """

    name: str
    line: int
    terms: dict[str, Number]
    sense: str
    rhs: Number
    is_user_cut: bool = False

    def between(self, lower: Bound, upper: Bound) -> list["Constraint"]:
        """Return the rows which say that these terms lie between two bounds. An infinite one has
        none.
        """
        sides = [("=", lower)] if lower == upper else [(">=", lower), ("<=", upper)]
        return [
            replace(self, sense=sense, rhs=rhs)
            for sense, rhs in sides
            if not isinstance(rhs, float)
        ]


@dataclass
class Program:
    """The variables and the constraints of a file, both in its order. The objective is left out.

    ``nonlinear`` has the line and the kind of each constraint that is not a linear row.
    """

    variables: dict[str, VariableDomain] = field(default_factory=dict)
    constraints: list[Constraint] = field(default_factory=list)
    nonlinear: list[tuple[int, str]] = field(default_factory=list)

    def variable(self, name: str) -> VariableDomain:
        """Return the variable of this name, which is added if it is new."""
        if name not in self.variables:
            self.variables[name] = VariableDomain()
        return self.variables[name]

    def remove_auxiliary_variables(self) -> None:
        """Remove the variables that writers add to express a constant or a range."""
        for name, value in _CONSTANTS.items():
            self._remove_constant(name, value)
        uses = Counter(name for row in self.constraints for name in row.terms)
        self.constraints = [new for row in self.constraints for new in self._as_range(row, uses)]

    def _remove_constant(self, name: str, value: int) -> None:
        """Replace a variable by a value, if its bounds or an equation fix it at that value."""
        if (variable := self.variables.get(name)) is None:
            return
        fixing = ({name: 1}, "=", value)
        others = [row for row in self.constraints if (row.terms, row.sense, row.rhs) != fixing]
        if variable.lower == variable.upper == value or len(others) < len(self.constraints):
            del self.variables[name]
            self.constraints = others
            for row in others:
                row.rhs -= row.terms.pop(name, 0) * value

    def _as_range(self, row: Constraint, uses: Counter[str]) -> list[Constraint]:
        """Undo a range that is written as an equation with a bounded slack.

        CPLEX and Gurobi name the slack of the row c ``Rgc``, and GLPK that of row 7 ``~r_7``.
        """
        slacks = [name for name in row.terms if name.startswith(("Rg", "~r_")) and uses[name] == 1]
        if row.sense != "=" or len(slacks) != 1:
            return [row]
        slack, factor = self.variables[slacks[0]], row.terms[slacks[0]]
        if slack.is_integer or abs(factor) != 1 or slack.lower > slack.upper:
            return [row]
        del self.variables[slacks[0]], row.terms[slacks[0]]
        ends = (
            shifted(-end if factor == 1 else end, row.rhs) for end in (slack.lower, slack.upper)
        )
        return row.between(*sorted(ends))


def shifted(bound: Bound, by: Number) -> Bound:
    """Add a number to a bound without turning that number into a float."""
    return bound if isinstance(bound, float) else bound + by


def read_bound(file: InputFile, word: str) -> Bound:
    """Read a number, or a word for infinity, with its sign."""
    if word.lower().lstrip("+-") in ("inf", "infinity"):
        return -math.inf if word.startswith("-") else math.inf
    return file.number(word)
