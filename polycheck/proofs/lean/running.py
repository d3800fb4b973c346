"""Running Lean on a file, and reading its verdict on each theorem."""

import re
import shutil
import subprocess
from collections.abc import Iterable
from pathlib import Path
from typing import Literal, NamedTuple

from polycheck.support.errors import TimeLimitError, excerpt
from polycheck.support.limits import poll

STANDARD_AXIOMS = frozenset({"propext", "Classical.choice", "Quot.sound"})

_AXIOMS = re.compile(r"'(\S+)' (?:depends on axioms: \[([^]]*)\]|does not depend on any axioms)")
_ERROR = re.compile(r"^.*?:(\d+):\d+: error\S*: (.*)", re.MULTILINE)


class LeanCheck(NamedTuple):
    """Lean's verdict on a theorem, with the ``cause`` if Lean did not accept it."""

    outcome: Literal["accepted", "rejected", "unchecked"]
    cause: str = ""


def check_file(path: Path, theorems: Iterable[str]) -> dict[str, LeanCheck]:
    """Run Lean on a file, and return its verdict on some theorems whose axioms the file prints.

    A theorem counts as accepted only if it rests on no more than Lean's own three axioms. If a step
    of a proof fails, Lean closes the gap with a further axiom.
    """
    if (program := shutil.which("lean")) is None:
        return dict.fromkeys(theorems, LeanCheck("unchecked", "lean is not on the PATH"))
    try:
        status, output = _run([program, str(path.absolute())])
    except (OSError, TimeLimitError) as stop:
        return dict.fromkeys(theorems, LeanCheck("unchecked", str(stop)))
    axioms = {
        _bare(name): set(re.findall(r"[\w.]+", some)) for name, some in _AXIOMS.findall(output)
    }
    standard = {name for name, used in axioms.items() if used <= STANDARD_AXIOMS}
    is_accepted = {name: _bare(name) in standard for name in theorems}
    error = _ERROR.search(output)
    if not error and (status or not axioms):
        cause = f"lean gave no verdict, but the status {status} and {excerpt(output.strip(), 80)}"
        return dict.fromkeys(is_accepted, LeanCheck("unchecked", cause))
    cause = f"line {error[1]}: {error[2]}" if error else "it needs a further axiom"
    if status and all(is_accepted.values()):  # No theorem explains the failure, so none is trusted.
        return dict.fromkeys(is_accepted, LeanCheck("rejected", cause))
    return {
        name: LeanCheck("accepted") if accepted else LeanCheck("rejected", cause)
        for name, accepted in is_accepted.items()
    }


def _bare(name: str) -> str:
    """Return a name without quotation marks, which Lean prints only where they are needed."""
    return re.sub("[«»]", "", name)


def _run(command: list[str]) -> tuple[int, str]:
    """Return a program's exit status and output. A time limit or Ctrl-C ends the program."""
    with subprocess.Popen(
        command,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    ) as process:
        try:
            while True:
                poll()
                try:
                    output, _ = process.communicate(timeout=0.1)
                except subprocess.TimeoutExpired:
                    continue
                return process.returncode, output
        finally:
            process.kill()
            process.wait()
