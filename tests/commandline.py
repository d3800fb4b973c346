"""Running the command line from tests."""

import contextlib
import io
import json
import subprocess
import sys
from dataclasses import dataclass
from unittest import mock

from polycheck.cli.app import main


@dataclass
class Outcome:
    status: int
    stdout: str
    stderr: str

    @property
    def records(self):
        return [json.loads(line) for line in self.stdout.splitlines()]

    @property
    def record(self):
        (only,) = self.records
        return only


def run(*arguments, stdin=b""):
    """Run polycheck in this process."""
    stdout, stderr, status = io.StringIO(), io.StringIO(), 0
    data = stdin.encode() if isinstance(stdin, str) else stdin
    with (
        mock.patch.object(sys, "argv", ["polycheck", *map(str, arguments)]),
        mock.patch.object(sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(data)))),
        contextlib.redirect_stdout(stdout),
        contextlib.redirect_stderr(stderr),
    ):
        try:
            main()
        except SystemExit as stop:
            status = int(stop.code or 0)
    return Outcome(status, stdout.getvalue(), stderr.getvalue())


def start(*arguments, **options):
    """Start polycheck as a process of its own, for tests of signals and pipes."""
    command = [sys.executable, "-m", "polycheck", *map(str, arguments)]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen(command, **(pipes | options))
