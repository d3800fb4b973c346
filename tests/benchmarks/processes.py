"""Timing whole processes."""

import json
import os
import subprocess
import sys
import time
from typing import NamedTuple


class Timing(NamedTuple):
    seconds: float
    megabytes: float
    stdout: str

    @property
    def records(self):
        return [json.loads(line) for line in self.stdout.splitlines()]


def timed(module, *arguments, repeats=1):
    """Run ``python -m module``: the run of median wall time, with its largest process's memory."""
    runs = []
    for _ in range(repeats):
        start = time.perf_counter()
        command = [sys.executable, "-m", module, *map(str, arguments)]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
            stdout = process.stdout.read()
            _, status, usage = os.wait4(process.pid, 0)
        if os.waitstatus_to_exitcode(status) not in (0, 1):
            raise SystemExit(f"failed: {command}")
        runs.append(Timing(time.perf_counter() - start, usage.ru_maxrss / 1024, stdout))
    return sorted(runs)[repeats // 2]
