"""Every writer, when the disk is full: one line, exit status 2, and the old file as it was."""

import errno
import fcntl
import json
import os
import resource
from contextlib import contextmanager
from pathlib import Path

import pytest

from polycheck.explore.audit.journal import Journal
from polycheck.explore.audit.plan import AuditPlan, GraphResult
from polycheck.support.errors import InputError
from polycheck.support.writing import write_text
from tests.commandline import run, start

EDGE = "x[0,1] + x[1,1] <= w[1]"
SWEEP = ("audit", "--json", "--all", 4, "--claim", "dimension", "--jobs", 1)
WRITERS = [
    *((name, ["export", "C5"]) for name in ("a.lp", "a.mps")),
    ("a.json", ["check", EDGE, "C5", "--certificate"]),
    *((name, ["check", EDGE, "C4", "--draw"]) for name in ("a.svg", "a.pdf", "a.png")),
    *((name, ["hull", "P3", "--output"]) for name in ("a.json", "a.ine", "a.poi")),
    ("a.csv", ["solve", "petersen", "--csv"]),
    ("a.csv", ["conditions", "C5", "--family", "block", "--trial", 0, "--jobs", 1, "--csv"]),
    ("checkpoint", ["hull", "P3", "--checkpoint"]),
]


@contextmanager
def size_limit(size):
    """Python ignores the signal of this limit, so a write fails as it does on a full disk."""
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


@pytest.mark.parametrize(("name", "command"), WRITERS, ids=lambda value: str(value)[:12])
def test_a_failed_write_is_reported_and_loses_nothing(name, command, tmp_path):
    path = tmp_path / name
    assert run(*command, path).status == 0
    before = path.read_bytes()
    with size_limit(len(before) // 2):
        outcome = run(*command, path)
    assert outcome.status == 2
    assert outcome.stderr == f"polycheck: {path}: cannot write the file: File too large\n"
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], before)


def test_cddlib_needs_no_disk():
    with size_limit(0):
        assert run("hull", "--engine", "cdd", "P3").status == 0


def test_a_sweep_resumes_after_a_full_disk(tmp_path):
    path = tmp_path / "results"
    with size_limit(1000):
        outcome = run(*SWEEP, "--results", path)
    assert (outcome.status, outcome.record["complete"]) == (2, False)
    assert outcome.stderr == f"polycheck: {path}: cannot write the file: File too large\n"
    assert run(*SWEEP, "--results", path).records == run(*SWEEP).records
    assert len(list(map(json.loads, path.read_text().splitlines()))) == 12


def test_a_sweep_needs_no_locks_and_still_notices_another(tmp_path, monkeypatch):
    def unsupported(*_):
        raise OSError(errno.ENOLCK, "No locks available")

    monkeypatch.setattr(fcntl, "flock", unsupported)
    assert run(*SWEEP, "--results", tmp_path / "results").records == run(*SWEEP).records
    plan = AuditPlan(("dimension",))
    first, second = (Journal(tmp_path / "shared", plan.request(), plan.claims()) for _ in "ab")
    with first, second:
        first.append(1, GraphResult("@", {}))
        with pytest.raises(InputError, match="another sweep is writing"):
            second.append(1, GraphResult("@", {}))


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="there is no device that is full")
def test_full_standard_streams_do_not_pass_for_a_verdict():
    with Path("/dev/full").open("w") as full:
        output = start("dim", "--points", "C4", stdout=full)
        notes = start("dim", "C4.g6", stderr=full)
    assert (
        output.communicate()[1] == "polycheck: cannot write the output: No space left on device\n"
    )
    assert "dimension" in notes.communicate()[0]
    assert (output.returncode, notes.returncode) == (2, 0)


def test_a_folder_whose_name_is_not_utf8(tmp_path):
    folder = tmp_path / os.fsdecode(b"caf\xe9")
    folder.mkdir()
    assert run("export", "C5", folder / "a.lp").status == 0
    assert (folder / "a.lp").read_text().endswith("End\n")


def test_a_name_that_is_too_long(tmp_path):
    with pytest.raises(InputError, match="too long"):
        write_text(tmp_path / ("a" * 300), "")


def test_a_replaced_file_stays_private(tmp_path):
    (tmp_path / "a").touch(0o600)
    write_text(tmp_path / "a", "new")
    assert (tmp_path / "a").stat().st_mode & 0o777 == 0o600
