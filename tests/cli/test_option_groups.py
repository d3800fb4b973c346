"""A group of options reaches its command as one object."""

from dataclasses import dataclass
from typing import Annotated

import typer
from typer.testing import CliRunner

from polycheck.cli.option_groups import OptionGroup, Output, with_groups


@dataclass(frozen=True)
class Outer(OptionGroup):
    name: Annotated[str, typer.Argument()]
    output: Output
    size: Annotated[int, typer.Option("--size")] = 3


def test_groups_nest_and_keep_the_order_of_arguments():
    calls = []

    def command(*, first: str, outer: Outer, last: str):
        calls.append((first, outer, last))

    app = typer.Typer()
    app.command()(with_groups(command))
    for arguments in (["a", "b", "c"], ["a", "--latex", "b", "c", "--size", "5"]):
        assert CliRunner().invoke(app, arguments).exit_code == 0
    assert calls == [
        ("a", Outer("b", Output(as_json=False, latex=False), 3), "c"),
        ("a", Outer("b", Output(as_json=False, latex=True), 5), "c"),
    ]
