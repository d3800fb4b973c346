"""The rows that all formats share: their types when read, and their text when written."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple, TypeAlias

from polycheck.inequalities.linear import Equation, Expression, Inequality, relation_of
from polycheck.inequalities.notation import Number, Terms
from polycheck.inequalities.variables import Variables
from polycheck.polytope.base import BasePolytope
from polycheck.statements.inequality_parser import parse_relation
from polycheck.support.limits import poll

Content: TypeAlias = Literal["points", "inequalities"]
"""What a reader is to take from a file that may hold both."""


class FileRow(NamedTuple):
    """An inequality or an equation, the line on which it starts, and its name if it has one."""

    line: int
    relation: Inequality | Equation
    name: str = ""


class MatrixRow(NamedTuple):
    """A row of a matrix, laid out as cdd and polymake do it.

    The entries ``1, x`` are the point x, and ``0, x`` is a ray. Among inequalities, the entries
    ``b, a`` say that b + a·x ≥ 0. ``is_linear`` makes that an equation, and a ray a line.
    """

    line: int
    entries: list[Number]
    is_linear: bool = False


def relation(variables: Variables, terms: Terms, sense: str) -> Inequality | Equation:
    """Return the relation ``terms sense 0``, with its constant moved to the right side."""
    constant = variables.count
    lhs = Expression(variables, {i: c for i, c in terms.items() if c and i != constant})
    rhs = Expression(variables, {constant: -terms.get(constant, 0)})
    return relation_of(lhs, sense, rhs)


def parse_terms(text: str, variables: Variables, name: str, line: int) -> tuple[Terms, str]:
    """Parse a relation on a line of the named file, and return it as ``terms sense 0``.

    Such terms go by position alone, so :func:`relation` can restate them in other variables.
    """
    parsed = parse_relation(text, variables, name, line)
    return (parsed.lhs - parsed.rhs).terms, parsed.sense


def signed_terms(vector: Sequence[int], names: Sequence[str]) -> list[str]:
    """Return a vector's terms without its constant, as PORTA and PANDA write them.

    >>> signed_terms([1, 0, -2, 5], "abc")
    ['+a', '-2c']
    """
    signs = {1: "+", -1: "-"}
    terms = zip(vector, names, strict=False)
    return [f"{signs.get(c) or f'{c:+}'}{name}" for c, name in terms if c] or [f"+0{names[0]}"]


def point_lines(P: BasePolytope, prefix: str = "") -> Iterator[str]:
    """Yield each point of a polytope as a line of zeros and ones."""
    for point in P.points():
        poll()
        yield prefix + " ".join(map(str, point.tolist()))
