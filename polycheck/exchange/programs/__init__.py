"""Reading LP and MPS files exactly.

The solvers' own readers round every coefficient to a double, which can change a verdict.

The modules ``lp`` and ``mps`` each turn a file into a ``Program`` (``program``). That is then used
in one of two ways: ``inequalities`` takes its constraints as claims about a graph's polytope, and
``polytope`` takes its 0/1 solutions as a polytope of their own.
"""

from collections.abc import Callable
from pathlib import Path

from polycheck.exchange.input_file import InputFile
from polycheck.exchange.programs import lp, mps
from polycheck.exchange.programs.program import Constraint, Program, VariableDomain
from polycheck.support.errors import place

__all__ = ["Constraint", "Program", "VariableDomain", "is_program", "read_program"]


def is_program(file: InputFile) -> bool:
    """Tell by its content whether a file is an LP or an MPS file."""
    return mps.recognizes(file) or lp.recognizes(file)


def read_program(
    file: str | Path | InputFile, on_nonlinear: Callable[[str], None] | None = None
) -> Program:
    """Read an LP or an MPS file, whatever its name.

    A range becomes two rows. A constraint that is not linear is refused, unless ``on_nonlinear``
    is given: then it is left out, and that function is called with a message that says so.
    """
    file = file if isinstance(file, InputFile) else InputFile(Path(file))
    if not is_program(file):
        cause = "expected the section Subject To of an LP file, or ROWS of an MPS file"
        raise file.general_error(cause)
    program = mps.read(file) if mps.recognizes(file) else lp.read(file)
    for line, kind in program.nonlinear:
        file.line = line
        if on_nonlinear is None:
            raise file.error(f"{kind} cannot be read; write it as linear rows")
        on_nonlinear(f"{place(file.name, line)}: {kind} is no linear row, and is left out")
    program.remove_auxiliary_variables()
    return program
