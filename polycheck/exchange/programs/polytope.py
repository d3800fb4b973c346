"""The polytope of an LP or MPS file: the hull of its 0/1 solutions, in the file's own names."""

import os
import re
from collections.abc import Callable, Iterator
from pathlib import Path

import networkx as nx

from polycheck.exchange.input_file import InputFile
from polycheck.exchange.programs import Program, VariableDomain, is_program, read_program
from polycheck.exchange.programs.rows import note_rounded_numbers
from polycheck.inequalities.linear import Equation, Expression, Inequality
from polycheck.inequalities.variables import NamedVariables
from polycheck.models.model import Row
from polycheck.models.program import BinaryProgram
from polycheck.polytope.base import BasePolytope
from polycheck.polytope.variant import Variant
from polycheck.support.errors import InputError, excerpt
from polycheck.support.wording import counted

_SUFFIX = re.compile(r"\.(lp|mps)(\.(gz|bz2|xz))?$", re.IGNORECASE)
_HEAD_LINES = 200


def holds_program(argument: str) -> bool:
    """Tell whether a GRAPH argument names an LP or MPS file, by its suffix or its first lines."""
    if _SUFFIX.search(argument):
        return True
    try:
        is_file = os.path.isfile(argument)  # noqa: PTH113 (any text may be given)
        return is_file and is_program(InputFile(Path(argument), _HEAD_LINES))
    except InputError:
        return False  # The reader of graphs will say what is wrong, if anything is.


def read_lp(
    path: str | Path,
    *,
    max_partitions: int | None = None,
    notify: Callable[[str], None] = lambda _: None,
) -> BasePolytope:
    """Read an LP or MPS file whose variables are all binary. Its objective plays no part."""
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
    """The constraints but the user cuts, and the bounds that fix a variable."""
    for row in program.constraints:
        if not row.is_user_cut:
            lhs = Expression(variables, {variables.named(v): c for v, c in row.terms.items()})
            rhs = Expression(variables, {variables.count: row.rhs})
            relation = Equation(lhs, rhs) if row.sense == "=" else Inequality(lhs, rhs, row.sense)
            yield Row(row.name or f"line {row.line}", relation)
    for position, (name, variable) in enumerate(program.variables.items()):
        x, title = Expression(variables, {position: 1}), f"bound on {name}"
        if not variable.lower <= 0 <= variable.upper:
            yield Row(title, x >= 1)
        if not variable.lower <= 1 <= variable.upper:
            yield Row(title, x <= 0)
