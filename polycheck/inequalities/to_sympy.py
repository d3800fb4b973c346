"""Converting a relation to SymPy, where x[v,j] is an element of ``IndexedBase("x")``."""

import sympy

from polycheck.inequalities.linear import Expression, Relation
from polycheck.inequalities.variables import Variables

_RELATIONS = {"<=": sympy.Le, ">=": sympy.Ge, "=": sympy.Eq}


def to_sympy(relation: Relation) -> sympy.Rel:
    """Convert a relation, with its two sides as they were written."""
    sides = _side_to_sympy(relation.lhs), _side_to_sympy(relation.rhs)
    return _RELATIONS[relation.sense](*sides, evaluate=False)


def _side_to_sympy(side: Expression) -> sympy.Expr:
    terms = side.terms.items()
    return sympy.Add(*[sympy.Rational(c) * _variable(side.variables, i) for i, c in terms])


def _variable(variables: Variables, position: int) -> sympy.Expr:
    """Convert a variable. A label that is no integer becomes a symbol, and SymPy parses no text."""
    if position == variables.count:
        return sympy.S.One
    if not ((subscripts := variables.subscripts(position)) and subscripts[1]):
        return sympy.Symbol(variables.name(position))
    symbol, indices = subscripts
    atoms = [sympy.Integer(i) if type(i) is int else sympy.Symbol(str(i)) for i in indices]
    return sympy.IndexedBase(sympy.Symbol(symbol))[tuple(atoms)]
