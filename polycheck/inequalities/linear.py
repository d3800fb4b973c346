"""Linear expressions, inequalities and equations, with exact coefficients."""

import math
import numbers
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NoReturn, Self, TypeAlias

from polycheck.inequalities import notation, printing
from polycheck.inequalities.blocks import SHORT
from polycheck.inequalities.notation import Number
from polycheck.inequalities.variables import Coloring, Variables
from polycheck.support.algebra import primitive
from polycheck.support.document import within_line
from polycheck.support.errors import InputError, excerpt
from polycheck.support.screen import wrap_formula

if TYPE_CHECKING:
    import sympy

Operand: TypeAlias = "Expression | Number"

STRICT_REFUSAL = "a strict inequality defines no face; use <= or >="


def exact(value: object) -> Number:
    """Return a coefficient as an int or a Fraction. A float passes only as a small whole number."""
    if type(value) is int:
        return value
    if isinstance(value, numbers.Rational):
        numerator, denominator = int(value.numerator), int(value.denominator)
        return numerator if denominator == 1 else Fraction(numerator, denominator)
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
        return int(value)
    if isinstance(value, Expression):
        raise InputError("a product or quotient of variables is not linear")
    raise InputError(f"the coefficient {excerpt(value)} is not exact; use an int or a Fraction")


def integer_vector(coefficients: Sequence[Any]) -> list[int]:
    """Scale some integers and fractions by a positive number, to coprime integers."""
    try:
        divisor = math.gcd(*coefficients)
    except TypeError:  # There is a fraction. That is rare, so it is not looked for beforehand.
        scale = math.lcm(*[c.denominator for c in coefficients])
        return primitive([int(c * scale) for c in coefficients])
    return [c // divisor for c in coefficients] if divisor > 1 else list(coefficients)


class Expression:
    """A linear form. ``terms`` maps positions (see :class:`Variables`) to coefficients.

    No operation changes an expression, so expressions may be shared. Comparing one gives a
    :class:`Relation`.
    """

    __slots__ = ("terms", "variables")
    __array_ufunc__ = None  # NumPy's integers leave products with an expression to it.

    def __init__(self, variables: Variables, terms: dict[int, Number]) -> None:
        self.variables = variables
        self.terms = terms

    def _operand(self, other: Operand) -> "Expression":
        if not isinstance(other, Expression):
            return Expression(self.variables, {self.variables.count: exact(other)})
        require_same_variables(self.variables, other.variables)
        return other

    def plus(self, others: Iterable[Operand], factor: int = 1) -> "Expression":
        """Return this expression plus ``factor`` times each of the others, in linear time."""
        terms, variables = self.terms.copy(), self.variables
        for other in others:
            is_ours = type(other) is Expression and other.variables is variables
            added = (other if is_ours else self._operand(other)).terms  # type: ignore[union-attr]
            if factor == 1 and terms.keys().isdisjoint(added):
                terms.update(added)
            else:
                for index, coefficient in added.items():
                    terms[index] = terms.get(index, 0) + factor * coefficient
        return Expression(variables, terms)

    def __add__(self, other: Operand) -> "Expression":
        return self.plus((other,))

    __radd__ = __add__

    def __sub__(self, other: Operand) -> "Expression":
        return self.plus((other,), -1)

    def __rsub__(self, other: Operand) -> "Expression":
        return self._operand(other) - self

    def __mul__(self, factor: Number) -> "Expression":
        factor = exact(factor)
        return Expression(self.variables, {i: factor * c for i, c in self.terms.items()})

    __rmul__ = __mul__

    def __truediv__(self, divisor: Number) -> "Expression":
        return self * Fraction(1, exact(divisor))

    def __neg__(self) -> "Expression":
        return self * -1

    def __pos__(self) -> "Expression":
        return self

    def __le__(self, other: Operand) -> "Inequality":
        return Inequality(self, self._operand(other))

    def __ge__(self, other: Operand) -> "Inequality":
        return Inequality(self, self._operand(other), ">=")

    def __lt__(self, other: Operand) -> NoReturn:
        raise InputError(STRICT_REFUSAL)

    __gt__ = __lt__

    def __eq__(self, other: Operand) -> "Equation":  # type: ignore[override]
        return Equation(self, self._operand(other))

    def value(self, coloring: Coloring) -> Number:
        """Return the value at a coloring, which is given as a color for each vertex."""
        variables = self.variables
        ones = [*variables.ones(variables.values(coloring)), variables.count]
        return exact(sum(self.terms.get(index, 0) for index in ones))

    def vector(self) -> list[int]:
        """Return the coefficients and then the constant, scaled positively to coprime integers."""
        coefficients: list[Number] = [0] * (self.variables.count + 1)
        for index, coefficient in self.terms.items():
            coefficients[index] = coefficient
        return integer_vector(coefficients)

    def latex(self) -> str:
        """Return the expression in LaTeX's math mode."""
        return " ".join(printing.latex_terms(self.variables, self.terms))

    def __repr__(self) -> str:
        return printing.form_text(self.variables, self.terms)

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"


class Relation:
    """Two expressions, kept as they were written, and the ``sense`` between them: <=, >= or =."""

    __slots__ = ("lhs", "rhs", "sense")

    def __init__(self, lhs: Expression, rhs: Expression, sense: str) -> None:
        self.lhs, self.rhs, self.sense = lhs, rhs, sense

    @property
    def variables(self) -> Variables:
        """The variables that both sides are written in."""
        return self.lhs.variables

    @property
    def excess(self) -> Expression:
        """The form that the relation says is at most zero, or for an equation, is zero."""
        return self.rhs - self.lhs if self.sense == ">=" else self.lhs - self.rhs

    def vector(self) -> list[int]:
        """Return ``excess.vector()``, without building that expression."""
        less, more = (self.rhs, self.lhs) if self.sense == ">=" else (self.lhs, self.rhs)
        coefficients: list[Number] = [0] * (self.variables.count + 1)
        for index, coefficient in less.terms.items():
            coefficients[index] = coefficient
        for index, coefficient in more.terms.items():
            coefficients[index] -= coefficient
        return integer_vector(coefficients)

    def as_sympy(self) -> "sympy.Rel":
        """Return the relation as one of SymPy's, which :meth:`Polytope.check` takes too."""
        from polycheck.inequalities.to_sympy import to_sympy

        return to_sympy(self)

    _sympy_ = as_sympy

    def pretty(self, indent: int = 0) -> str:
        """Return the relation wrapped for a screen, with sums such as x[*,j] and x[{0,3},2..5]."""
        lhs = printing.form_text(self.variables, self.lhs.terms, compact=True)
        rhs = printing.form_text(self.variables, self.rhs.terms, compact=True)
        return wrap_formula(f"{lhs} {self.sense} {rhs}", indent)

    def latex(self) -> str:
        """Return the relation in LaTeX's math mode. A long one on a large graph needs amsmath."""
        most_terms = max(len(self.lhs.terms), len(self.rhs.terms))
        if self.variables.n > SHORT and most_terms > SHORT:
            return within_line(self.latex_terms())
        return " ".join(self.latex_terms())

    def latex_terms(self) -> list[str]:
        """Return the pieces in math mode between which a display may break the relation."""
        left = printing.latex_terms(self.variables, self.lhs.terms)
        right = printing.latex_terms(self.variables, self.rhs.terms)
        return notation.joined_sides(left, notation.SENSE_LATEX[self.sense], right)

    def __repr__(self) -> str:
        return f"{self.lhs} {self.sense} {self.rhs}"

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"

    def __bool__(self) -> NoReturn:
        # Python would silently reduce 0 <= x <= 1 to its second half.
        raise InputError(
            "a relation between variables is neither true nor false; "
            "pass it to check, and write a chain such as 0 <= x <= 1 as two inequalities"
        )


class Inequality(Relation):
    """The relation ``lhs <= rhs`` or ``lhs >= rhs``. Its text can be parsed again."""

    __slots__ = ()

    def __init__(self, lhs: Expression, rhs: Expression, sense: str = "<=") -> None:
        super().__init__(lhs, rhs, sense)

    @classmethod
    def from_vector(cls, variables: Variables, vector: Sequence[int]) -> Self:
        """Return the inequality ``vector · (x, w, 1) <= 0``, laid out as in the paper.

        The x stand on the left, or if there are none, the positive terms. If all x are negative, or
        without them all variables, the signs are turned and the sense is ``>=``.
        """
        support = [i for i in range(variables.count) if vector[i]]
        leading = [i for i in support if variables.is_x(i)] or support
        flipped = bool(leading) and all(vector[i] < 0 for i in leading)
        terms = {i: int(-c if flipped else c) for i, c in enumerate(vector) if c}
        left = {i for i in leading if variables.is_x(i) or terms[i] > 0}
        return cls(*split_sides(variables, terms, left), ">=" if flipped else "<=")

    def grid(self) -> str:
        """Return the inequality as a table of coefficients, by vertex and color, and its bound."""
        terms = (self.lhs - self.rhs).terms
        bound = notation.number_text(-terms.get(self.variables.count, 0))
        return f"{notation.grid_text(self.variables, terms)}   {self.sense} {bound}"


class Equation(Relation):
    """The relation ``lhs = rhs``."""

    __slots__ = ()

    def __init__(self, lhs: Expression, rhs: Expression) -> None:
        super().__init__(lhs, rhs, "=")

    @classmethod
    def from_terms(cls, variables: Variables, terms: dict[int, int]) -> Self:
        """Return ``terms = 0`` for some non-zero terms, with no negative variable on a side."""
        sign = 1 if terms[min(terms)] > 0 else -1
        signed = {i: sign * c for i, c in sorted(terms.items())}
        left = {i for i, c in signed.items() if c > 0 and i < variables.count}
        return cls(*split_sides(variables, signed, left))

    def halves(self) -> tuple[Inequality, Inequality]:
        """Return the two inequalities that together say the same as the equation."""
        return self.lhs <= self.rhs, self.lhs >= self.rhs


def relation_of(lhs: Expression, sense: str, rhs: Expression) -> Inequality | Equation:
    """Return the inequality or the equation that has this sense."""
    return Equation(lhs, rhs) if sense == "=" else Inequality(lhs, rhs, sense)


def split_sides(
    variables: Variables, terms: dict[int, int], left: set[int]
) -> tuple[Expression, Expression]:
    """Return the terms at the positions ``left``, and the others negated for the right side."""
    return (
        Expression(variables, {i: c for i, c in terms.items() if i in left}),
        Expression(variables, {i: -c for i, c in terms.items() if i not in left}),
    )


def require_same_variables(ours: Variables, theirs: Variables) -> None:
    """Refuse to mix the variables of different models, or of graphs whose vertices differ."""
    if ours is not theirs and not ours.matches(theirs):
        if ours.vertices != theirs.vertices:
            raise InputError("these variables belong to a graph with other vertices")
        raise InputError("these variables belong to another polytope")
