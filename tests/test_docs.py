"""The manual's examples run, print what it shows, and end with the exit status that it gives.

A ``console`` block holds commands and their standard output, with ``...`` for what is left out. A
command must exit with status 0, unless ``echo $?`` follows it and shows another. A page's ``pycon``
blocks form one session. Both start in a copy of docs/examples.
"""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import polycheck
import polycheck.testing
from polycheck.cli.app import COMMANDS
from tests.commandline import Outcome, run

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)


def steps(block):
    """Each command of a console block, with the output and the exit status that are shown."""
    for step in re.split(r"^\$ (?!echo \$\?)", block.replace("\\\n", ""), flags=re.MULTILINE)[1:]:
        command, _, shown = step.partition("\n")
        output, _, status = shown.partition("$ echo $?\n")
        yield command, output, int(status or 0)


def outcome_of(command):
    words = shlex.split(command, comments=True)
    if words[0] == "polycheck" and not {"|", ">", "<"} & set(words):
        return run(*words[1:])
    python = shlex.quote(sys.executable)
    script = "".join(
        f'{name}() {{ {python} -m {name} "$@"; }}\n' for name in ("polycheck", "pytest")
    )
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    done = subprocess.run(
        ["bash", "-c", script + command], capture_output=True, text=True, env=environment
    )
    return Outcome(done.returncode, done.stdout, done.stderr)


@pytest.fixture
def in_examples(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(ROOT / "docs" / "examples", tmp_path / "examples"))


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "console")], ids=lambda p: p.name)
def test_commands(page, in_examples):
    for block in blocks(page, "console"):
        for command, output, status in steps(block):
            actual = outcome_of(command)
            is_shown = doctest.OutputChecker().check_output(output, actual.stdout, FLAGS)
            assert is_shown, f"{command}\n{actual.stdout}{actual.stderr}"
            assert actual.status == status, f"{command}\n{actual.stderr}"


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "pycon")], ids=lambda p: p.name)
def test_python(page, in_examples):
    session = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(page, "pycon")), {}, page.name, None, 0
    )
    assert doctest.DocTestRunner(optionflags=FLAGS).run(session).failed == 0


@each_page
def test_links_and_listings(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
    listed = [*(ROOT / "docs/examples").glob("*.*"), *(ROOT / "polycheck/families").rglob("*.py")]
    examples = [path.read_text() for path in listed]
    for listing in blocks(page, "python") + blocks(page, "family"):
        assert any(listing in example for example in examples), listing


def test_the_architecture_names_files_that_exist():
    paths = re.findall(r"`([\w.]+/[\w./]*)`", (ROOT / "docs" / "architecture.md").read_text())
    assert paths
    assert [
        p for p in paths if not (ROOT / p).exists() and not (ROOT / "polycheck" / p).exists()
    ] == []


def test_the_references_are_complete():
    api, commands = ((ROOT / "docs" / name).read_text() for name in ("api.md", "commands.md"))
    for name in (*polycheck.__all__, *polycheck.testing.__all__):
        assert f"`{name}" in api
    for name in polycheck.__all__:
        assert getattr(polycheck, name).__name__ == name
    for command in COMMANDS:
        assert f"`{command}" in commands
        for flag in re.findall(r"^  (--[a-z-]+)", run(command, "--help").stdout, re.MULTILINE):
            assert flag in commands, (command, flag)
