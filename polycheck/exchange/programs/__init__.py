"""Reading LP and MPS files exactly.

The solvers' own readers round every coefficient to a double, which can change a verdict.
"""

from collections.abc import Callable
from pathlib import Path

from polycheck.exchange.input_file import InputFile
from polycheck.exchange.programs import lp, mps
from polycheck.exchange.programs.program import Constraint, Program, VariableDomain

__all__ = ["Constraint", "Program", "VariableDomain", "is_program", "read_program"]


def is_program(source: InputFile) -> bool:
    """Tell by its content whether a file is an LP or an MPS file."""
    return mps.recognizes(source) or lp.recognizes(source)


def read_program(
    source: str | Path | InputFile, on_nonlinear: Callable[[str], None] | None = None
) -> Program:
    """Read an LP or an MPS file, whatever its name.

    A range becomes two rows. A constraint that is not linear is refused, unless ``on_nonlinear``
    is given: then it is left out, and that function is called with a message that says so.
    """
    source = source if isinstance(source, InputFile) else InputFile(Path(source))
    if not is_program(source):
        source.line = 0
        raise source.error("expected the section Subject To of an LP file, or ROWS of an MPS file")
    program = mps.read(source) if mps.recognizes(source) else lp.read(source)
    for source.line, kind in program.nonlinear:
        if on_nonlinear is None:
            raise source.error(f"{kind} cannot be read; write it as linear rows")
        on_nonlinear(f"{source.place}: {kind} is no linear row, and is left out")
    program.remove_auxiliary_variables()
    return program
