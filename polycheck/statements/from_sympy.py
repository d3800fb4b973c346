"""Converting a relation from SymPy. The parser reads the names of its variables."""

import re
from fractions import Fraction

import sympy

from polycheck.inequalities.linear import STRICT_REFUSAL, Expression, Relation, relation_of
from polycheck.inequalities.variables import Variables, indexed_name
from polycheck.statements.inequality_parser import parse_expression
from polycheck.statements.spellings import PANDA_NAME, PORTA_NAME
from polycheck.support.errors import InputError, excerpt

_SENSES = {"<=": "<=", ">=": ">=", "==": "="}


def relation_from_sympy(relation: object, variables: Variables) -> Relation:
    """Convert a linear relation with exact coefficients.

    Its variables are indexed, as ``x[0, 1]`` is, or are symbols with names such as ``x_0_1``.
    """
    if isinstance(relation, sympy.StrictLessThan | sympy.StrictGreaterThan):
        raise InputError(STRICT_REFUSAL)
    if not isinstance(relation, sympy.Le | sympy.Ge | sympy.Eq):
        raise InputError(f"expected a SymPy relation with <= or >=, not {excerpt(relation)}")
    lhs, rhs = (_side(side, variables) for side in relation.args)
    return relation_of(lhs, _SENSES[relation.rel_op], rhs)


def _side(side: sympy.Expr, variables: Variables) -> Expression:
    terms = sympy.Add.make_args(side.doit().expand())
    return Expression(variables, {}).plus(_term(term, variables) for term in terms)


def _term(term: sympy.Expr, variables: Variables) -> Expression | Fraction:
    number, rest = term.as_coeff_Mul()
    if not number.is_Rational:
        raise InputError(f"the coefficient {excerpt(number)} is not exact; use sympy.Rational")
    coefficient = Fraction(int(number.p), int(number.q))
    if rest is sympy.S.One:
        return coefficient
    if isinstance(rest, sympy.Symbol):
        return _variable(rest.name, variables) * coefficient
    if isinstance(rest, sympy.Indexed) and all(i.is_Integer or i.is_Symbol for i in rest.indices):
        indices = [i.name if i.is_Symbol else i for i in rest.indices]
        return _variable(indexed_name(rest.base.name, indices), variables) * coefficient
    raise InputError(f"the term {excerpt(term)} is no rational multiple of a variable")


def _variable(name: str, variables: Variables) -> Expression:
    if name in variables.names:
        return Expression(variables, {variables.named(name): 1})
    # A name such as x12 counts variables in PORTA, and is likely to mean something else here.
    is_foreign = re.fullmatch(f"{PORTA_NAME}|{PANDA_NAME}", name)
    if re.fullmatch(r"\w+[\[_].*|w[0-9]+", name) and not is_foreign:
        found = parse_expression(name, variables)
        if len(found.terms) <= 1 and variables.count not in found.terms:
            return found
    raise InputError(f"there is no variable {excerpt(name)}; write {variables.legend}")
