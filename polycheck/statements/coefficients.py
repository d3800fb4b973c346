"""The coefficients of a statement's claim, as SymPy expressions in its parameters.

The claim is expanded into terms, and each term says what it adds to the coefficient of a general
variable such as x[v,l].

Vertices are integers from 0 to n - 1. A set that the statement does not spell out stays a symbol,
under undefined functions such as ``member(v, S)``, which is 1 or 0, ``size``, ``alpha`` and ``N``.
"""

from collections.abc import Iterator
from typing import NamedTuple

import sympy

from polycheck.statements.tree import (
    Apply,
    Constant,
    For,
    Name,
    Node,
    Op,
    Sort,
    Statement,
    Sum,
    Variable,
    inlined,
)

_N = sympy.Symbol("n", integer=True)
_ARITHMETIC = {
    Op.PLUS: sympy.Add,
    Op.NEGATIVE: lambda a: -a,
    Op.TIMES: sympy.Mul,
    Op.DIVIDE: lambda a, b: a / b,
    Op.MOD: sympy.Mod,
    Op.FLOOR: sympy.floor,
    Op.CEIL: sympy.ceiling,
    Op.MIN: sympy.Min,
    Op.MAX: sympy.Max,
    Op.ORDER: lambda: _N,
    Op.CHI_EQ: lambda: sympy.Symbol("chi_eq", integer=True),
    Op.ALL_VERTICES: lambda: sympy.Symbol("V"),
}


class _Term(NamedTuple):
    """A factor, the sums around it, and the variable that it multiplies, if there is one."""

    factor: sympy.Expr
    sums: tuple[Sum, ...]
    variable: Variable | None


def coefficients(statement: Statement) -> dict[sympy.Expr, sympy.Expr]:
    r"""Return the coefficient of each general variable in the form that is claimed to be at most 0.

    The constant has the key 1.

    >>> from polycheck.statements.statement_parser import parse_statements
    >>> (f,) = parse_statements("family f \n for j in 1..n \n claim x[*,j] <= ceil(n/j) w[j]")
    >>> list(coefficients(f).items())[1]
    (w[l], -KroneckerDelta(j, l)*ceiling(n/j))
    """
    translator, found = _Translator(statement), dict[sympy.Expr, sympy.Expr]()
    lhs, sense, rhs = statement.claim
    left_sign = 1 if sense == "<=" else -1
    for side, sign in (lhs, left_sign), (rhs, -left_sign):
        for term in translator.terms(inlined(side), sympy.Integer(sign), ()):
            variable, coefficient = translator.coefficient(term)
            found[variable] = found.get(variable, 0) + coefficient
    return found


class _Translator:
    """The translator of one statement's nodes. Each index of a sum gets a dummy symbol."""

    def __init__(self, statement: Statement) -> None:
        lines = [line for line in statement.lines if isinstance(line, For)]
        self._domains = {line.parameter.text: inlined(line.domain) for line in lines}
        self._dummies: dict[str, sympy.Dummy] = {}

    def terms(self, node: Node, factor: sympy.Expr, sums: tuple[Sum, ...]) -> Iterator[_Term]:
        """Expand a form, which stands within some sums and is multiplied by a factor."""
        match node:
            case Variable():
                yield _Term(factor, sums, node)
            case Sum() if node.sort is Sort.FORM:
                yield from self.terms(node.body, factor, (*sums, node))
            case Apply(Op.PLUS, terms, Sort.FORM):
                for term in terms:
                    yield from self.terms(term, factor, sums)
            case Apply(op, arguments, Sort.FORM):
                (form,) = (a for a in arguments if a.sort is Sort.FORM)
                values = [sympy.S.One if a is form else self.value(a) for a in arguments]
                yield from self.terms(form, factor * _ARITHMETIC[op](*values), sums)
            case _:
                yield _Term(factor * self.value(node), sums, None)

    def coefficient(self, term: _Term) -> tuple[sympy.Expr, sympy.Expr]:
        """Return a general variable such as x[v,l], and what a term adds to its coefficient.

        Where a sum over k has the variable x[v,k+1], only k = l - 1 counts, so that value is put
        in for k. A sum whose index is not fixed in this way stays a sum.
        """
        factor, sums, variable = term
        open_sums = {self.value(each.index): each.over for each in sums}
        for index, over in reversed(open_sums.items()):
            factor = self._only_for(index, over, factor)
        indices = variable.indices if variable else ()
        targets = self._general_indices(indices)
        fixed: list[tuple[sympy.Expr, sympy.Expr]] = []
        for target, index in zip(targets, indices, strict=True):
            if index.sort.is_set:
                factor *= self._member(target, index)
                continue
            value = self.value(index).subs(fixed)
            free = [s for s in open_sums if s not in dict(fixed) and not (value - s).has(s)]
            if free:
                fixed.append((free[-1], target - (value - free[-1])))
            else:
                factor *= sympy.KroneckerDelta(target, value)
        for index, over in reversed(open_sums.items()):
            if index not in dict(fixed):
                factor = sympy.Sum(factor, (index, *self._extent(over)))
        general = sympy.Symbol(variable.symbol) if variable else sympy.S.One
        return sympy.IndexedBase(general)[targets] if targets else general, factor.subs(fixed)

    def _general_indices(self, indices: tuple[Node, ...]) -> tuple[sympy.Symbol, ...]:
        """Return v for a vertex and l for a number, with primes where the letter is taken."""
        names: list[str] = []
        for index in indices:
            names.append("v" if index.sort.member is Sort.VERTEX else "l")
            while names[-1] in self._domains or names[-1] in names[:-1]:
                names[-1] += "'"
        return tuple([sympy.Symbol(name, integer=True) for name in names])

    def value(self, node: Node) -> sympy.Expr:
        """Translate a number, a vertex or a set."""
        match node:
            case Constant(value):
                return sympy.Integer(value)
            case Name(text, sort) if text in self._domains:
                return sympy.Symbol(text) if sort.is_set else sympy.Symbol(text, integer=True)
            case Name(text):
                return self._dummies.setdefault(text, sympy.Dummy(text, integer=True))
            case Sum(index, over, body):
                return self._total(self.value(index), over, self.value(body))
            case Apply(Op.SIZE, (numbers,)) if numbers.sort is Sort.NUMBERS:
                return self._total(sympy.Dummy("i", integer=True), numbers, sympy.S.One)
            case Apply(op, arguments):
                name = "N" if op is Op.NEIGHBORS else op.name.lower()
                return (_ARITHMETIC.get(op) or sympy.Function(name))(*map(self.value, arguments))
        raise AssertionError(node)

    def _total(self, index: sympy.Expr, over: Node, body: sympy.Expr) -> sympy.Expr:
        return sympy.Sum(self._only_for(index, over, body), (index, *self._extent(over)))

    def _only_for(self, item: sympy.Expr, node: Node, value: sympy.Expr) -> sympy.Expr:
        """Return ``value`` if an item is in a set, and else 0. Outside it, n/k may be undefined."""
        member = self._member(item, node)
        if node.sort is Sort.VERTICES:
            return member * value
        inside = member.args[0].cond if member.is_Piecewise else sympy.Eq(member, 1)
        return sympy.Piecewise((value, inside), (0, True))

    def _member(self, item: sympy.Expr, node: Node) -> sympy.Expr:
        """Return the expression that is 1 if an item is in a set, and otherwise 0."""
        match node:
            case Apply(Op.ALL_VERTICES):
                return sympy.S.One
            case Apply(Op.RANGE, (first, last)):
                inside = sympy.And(self.value(first) <= item, item <= self.value(last))
                return sympy.Piecewise((1, inside), (0, True))
            case Apply(Op.INTERSECTION | Op.DIFFERENCE as op, (left, right)):
                second = self._member(item, right)
                return self._member(item, left) * (second if op is Op.INTERSECTION else 1 - second)
            case Apply(Op.UNION | Op.LISTED, parts):
                return 1 - sympy.Mul(*[1 - self._member(item, part) for part in parts])
        if node.sort.is_set:
            return sympy.Function("member")(item, self.value(node))
        return sympy.KroneckerDelta(item, self.value(node))

    def _extent(self, node: Node) -> tuple[sympy.Expr, sympy.Expr]:
        """Return two numbers between which all members of a set lie."""
        match node:
            case _ if node.sort.member is Sort.VERTEX:
                return sympy.S.Zero, _N - 1
            case Name(text, Sort.NUMBERS):
                return self._extent(self._domains[text])
            case Apply(Op.RANGE, (first, last)):
                return self.value(first), self.value(last)
            case Apply(Op.INTERSECTION | Op.DIFFERENCE, (left, _)):
                return self._extent(left)
            case Apply(Op.UNION | Op.LISTED, parts):
                lows, highs = zip(*map(self._extent, parts or [Constant(0)]), strict=True)
                return sympy.Min(*lows), sympy.Max(*highs)
        return self.value(node), self.value(node)
