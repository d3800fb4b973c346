"""The polytope of an LP or MPS file: the hull of its 0/1 solutions, in the file's own names."""

from collections.abc import Callable, Iterator
from pathlib import Path

import networkx as nx

from polycheck.exchange.input_file import argument_holds
from polycheck.exchange.programs import Program, VariableDomain, is_program, read_program
from polycheck.exchange.programs.inequalities import note_rounded_numbers
from polycheck.inequalities.linear import Expression, relation_of
from polycheck.inequalities.variables import NamedVariables
from polycheck.models.graphless import BinaryProgram
from polycheck.models.model import Row
from polycheck.polytope.base import BasePolytope
from polycheck.polytope.variant import Variant
from polycheck.support.errors import InputError, excerpt
from polycheck.support.wording import counted


def holds_program(argument: str) -> bool:
    """Tell whether a GRAPH argument names an LP or MPS file, by its suffix or its first lines."""
    return argument_holds(argument, (".lp", ".mps"), is_program)


def read_lp(
    path: str | Path,
    *,
    max_partitions: int | None = None,
    notify: Callable[[str], None] = lambda _: None,
) -> BasePolytope:
    """Return the polytope of the 0/1 solutions of an LP or MPS file.

    All its variables must be binary, and its objective plays no part. ``max_partitions`` limits the
    number of solutions.
    """
    program = read_program(path)
    if not program.variables:
        raise InputError(f"{path}: the program has no variables")
    for name, variable in program.variables.items():
        if not variable.is_binary:
            raise InputError(
                f"{path}: the variable {excerpt(name, 100)} is {_kind(variable)}, not binary; "
                "polycheck takes only 0/1 programs"
            )
    variables = NamedVariables(program.variables)
    rows = list(_rows(program, variables))
    model = BinaryProgram(variables, rows, str(path))
    notify(f"{path}: {counted(variables.count, 'binary variable')}, {counted(len(rows), 'row')}")
    note_rounded_numbers(str(path), program, notify)
    return BasePolytope(Variant(model=model), model.formulate(nx.Graph()), max_partitions)


def _kind(variable: VariableDomain) -> str:
    return "an integer with other values than 0 and 1" if variable.is_integer else "continuous"


def _rows(program: Program, variables: NamedVariables) -> Iterator[Row]:
    """Yield the constraints that are no user cuts, and then the bounds that fix a variable."""
    for row in program.constraints:
        if not row.is_user_cut:
            lhs = Expression(variables, {variables.named(v): c for v, c in row.terms.items()})
            rhs = Expression(variables, {variables.count: row.rhs})
            yield Row(row.name or f"line {row.line}", relation_of(lhs, row.sense, rhs))
    for position, (name, variable) in enumerate(program.variables.items()):
        x, title = Expression(variables, {position: 1}), f"bound on {name}"
        if not variable.lower <= 0 <= variable.upper:
            yield Row(title, x >= 1)
        if not variable.lower <= 1 <= variable.upper:
            yield Row(title, x <= 0)
