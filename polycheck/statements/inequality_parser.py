"""Parsing an inequality for one polytope, such as the argument of ``polycheck check``.

The text is read like the claim of a statement without parameters, and is evaluated at once.
"""

import re
from typing import Protocol, TypeAlias

from polycheck.inequalities.linear import Equation, Expression, Inequality, relation_of
from polycheck.inequalities.variables import Variables
from polycheck.statements.evaluation import Scope, Undefined
from polycheck.statements.forms import compiled_form, expression
from polycheck.statements.grammar import Grammar
from polycheck.statements.scanner import Scanner
from polycheck.statements.spellings import PORTA_NAME
from polycheck.statements.tree import Node, SourceText

PORTA_ROW = re.compile(rf"\s*+\(\s*+[0-9]++\s*+\)(?=[-+−\s0-9/.*]*+{PORTA_NAME})")
"""The number that PORTA puts before a row, as in ``( 7) +x1 <= 1``. It is not a coefficient."""


class _HasVariables(Protocol):
    @property
    def variables(self) -> Variables: ...


Setting: TypeAlias = Variables | _HasVariables
"""A polytope, or its variables alone. Only with the polytope can text ask for N(u) or alpha(S)."""


def parse_inequality(text: str, setting: Setting) -> Inequality:
    r"""Parse an inequality, or raise an :class:`InputError` that names the column and the cause.

    >>> from polycheck.inequalities.variables import ColoringVariables
    >>> parse_inequality("2(x[a,1] + x[b,1]) - 1/2w[2] <= w[1]", ColoringVariables("ab"))
    2 x[a,1] + 2 x[b,1] - 1/2 w[2] <= w[1]
    >>> parse_inequality(r"\sum_{k=2}^n x_{0,k} \le w_2", ColoringVariables(range(3)))
    x[0,2] + x[0,3] <= w[2]
    """
    relation = _relation(SourceText(text, "inequality", None), setting, equations=False)
    assert isinstance(relation, Inequality)
    return relation


def parse_relation(
    text: str, setting: Setting, source: str, line: int | None
) -> Inequality | Equation:
    """Parse an inequality or an equation that starts on some line of the file ``source``."""
    return _relation(SourceText(text, source, line), setting, equations=True)


def parse_expression(text: str, setting: Setting) -> Expression:
    """Parse one side of an inequality."""
    source, scope = SourceText(text, "expression", None), _scope(setting, text)
    grammar = Grammar(Scanner(source), scope.variables)
    side = grammar.side()
    grammar.finish()
    return _evaluated(side, scope, source)


def _relation(source: SourceText, setting: Setting, *, equations: bool) -> Inequality | Equation:
    scanner, scope = Scanner(source), _scope(setting, source.text)
    if row_number := PORTA_ROW.match(source.text):
        scanner.move_to(row_number.end())
    left, sense, right = Grammar(scanner, scope.variables).claim(equations=equations)
    lhs, rhs = _evaluated(left, scope, source), _evaluated(right, scope, source)
    return relation_of(lhs, sense, rhs)


def _scope(setting: Setting, text: str) -> Scope:
    scope = Scope(setting) if isinstance(setting, Variables) else Scope(setting.variables, setting)
    scope.terms_left += 2 * len(text)  # A long text may be long without any nested sums.
    return scope


def _evaluated(node: Node, scope: Scope, source: SourceText) -> Expression:
    try:
        return expression(compiled_form(node), scope)
    except Undefined as undefined:
        raise undefined.error(source) from None
