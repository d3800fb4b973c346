"""The ``polycheck`` command: its subcommands, and the exit status of each kind of failure."""

import atexit
import gc
import importlib
import io
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from polycheck.cli.option_groups import with_groups
from polycheck.cli.output import NO_SPACE, Status, discard, note, say
from polycheck.support.errors import InputError, LimitError, command_line

TASKS = {
    "Ask about one graph": ("check", "facets", "dim", "verify"),
    "Study a family on all graphs": ("audit", "prove", "conditions"),
    "Find and rank facets": ("lift", "discover", "hull", "strength"),
    "Color a graph, and test the cuts": ("solve", "export", "crosscheck", "table"),
    "Look things up": ("families", "catalog"),
}
COMMANDS = tuple(name for names in TASKS.values() for name in names)


class _GroupedByTask(TyperGroup):
    """The root command. Its help has a section for each task, and shows each summary whole."""

    def invoke(self, ctx: Any) -> Any:
        """Run a subcommand. If it lacks ``--model`` and is given one, say so in one line."""
        try:
            return super().invoke(ctx)
        except Exception as error:
            if getattr(error, "option_name", None) != "--model":
                raise
            command = ctx.invoked_subcommand
            raise InputError(f"{command} cannot serve another model; leave out --model") from None

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        width = max(map(len, COMMANDS))
        for task, names in TASKS.items():
            rows = [
                (name.ljust(width), self.commands[name].get_short_help_str(sys.maxsize))
                for name in names
            ]
            with formatter.section(task):
                formatter.write_dl(rows)


app = typer.Typer(
    cls=_GroupedByTask,
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for name in COMMANDS:
    # An inequality may begin with a minus sign.
    settings = {"ignore_unknown_options": name in ("check", "lift")}
    module = importlib.import_module(f"polycheck.cli.{name}")
    app.command(name, context_settings=settings)(with_groups(module.command))


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        say(f"polycheck {version('polycheck')}")
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Exact answers about the Equitable Coloring Polytope of a graph.

    \b
    Example:
      polycheck facets --family 2rank K33.g6
    """


@contextmanager
def _reporting_full_output() -> Iterator[None]:
    """Report a closed pipe or a full disk behind standard output. Named files report their own."""
    try:
        try:
            yield
        finally:
            sys.stdout.flush()
    except BrokenPipeError:
        discard(sys.stdout)
        sys.exit(Status.PIPE_CLOSED)
    except OSError as error:
        if error.errno not in NO_SPACE:
            raise
        discard(sys.stdout)
        raise InputError(f"cannot write the output: {error.strerror}") from None


def main() -> None:
    """Run the command line, and turn each expected failure into one line and a status."""
    gc.set_threshold(200_000)  # By default, loading the libraries alone sets off full collections.
    atexit.register(gc.freeze)  # Nor need they be collected when the process ends.
    sys.set_int_max_str_digits(0)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        with command_line(), _reporting_full_output():
            app(prog_name="polycheck")
    except InputError as error:
        note(str(error))
        sys.exit(Status.BAD_INPUT)
    except LimitError as error:
        note(str(error))
        sys.exit(Status.LIMIT)
    except MemoryError:
        note("out of memory; try a smaller graph or lower limits")
        sys.exit(Status.LIMIT)
    except KeyboardInterrupt:
        sys.exit(Status.INTERRUPTED)
    except SystemExit as stop:
        # Typer answers a closed pipe with status 1, which here would read as a refutation.
        if isinstance(stop.__context__, BrokenPipeError):
            sys.exit(Status.PIPE_CLOSED)
        if isinstance(stop.__context__, typer.Abort):  # It does the same with an EOFError.
            _exit_with_fault(stop.__context__.__cause__ or stop.__context__)
        raise
    except Exception as error:
        _exit_with_fault(error)


def _exit_with_fault(error: BaseException) -> None:
    traceback.print_exception(error)
    note("this is a fault in polycheck, not a verdict; please report it")
    sys.exit(Status.FAULT)
