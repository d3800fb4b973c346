"""Options that several commands take together, declared once as the fields of a dataclass.

Typer reads a command's options from its signature, and knows nothing of groups. So a command names
a group as the type of one parameter, and :func:`with_groups` shows Typer the group's fields.
"""

import inspect
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Protocol

from polycheck.cli import options
from polycheck.cli.output import say, say_json
from polycheck.polytope.variant import Variant

if TYPE_CHECKING:
    import networkx as nx

    from polycheck.polytope.polytope import Polytope


class OptionGroup:
    """The base of the dataclasses whose fields are arguments and options."""


def with_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Return the command as Typer needs it, with each group replaced by its fields."""
    own = inspect.signature(command).parameters
    # The help lists a command's own options first. Required arguments keep their order.
    parameters = sorted(
        _flattened(command),
        key=lambda each: each.name not in own and each.default is not each.empty,
    )

    def flat_command(**values: Any) -> None:
        _call(command, values)

    flat_command.__doc__ = command.__doc__
    flat_command.__annotations__ = {each.name: each.annotation for each in parameters}
    flat_command.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    return flat_command


def _flattened(function: Callable[..., object]) -> Iterator[inspect.Parameter]:
    for parameter in inspect.signature(function).parameters.values():
        if _is_group(parameter):
            yield from _flattened(parameter.annotation)
        else:
            yield parameter.replace(kind=parameter.KEYWORD_ONLY)


def _call(function: Callable[..., object], values: dict[str, Any]) -> object:
    """Call a command or make a group, with the values that Typer has read."""
    arguments = {
        name: _call(parameter.annotation, values) if _is_group(parameter) else values[name]
        for name, parameter in inspect.signature(function).parameters.items()
    }
    return function(**arguments)


def _is_group(parameter: inspect.Parameter) -> bool:
    kind = parameter.annotation
    return isinstance(kind, type) and issubclass(kind, OptionGroup)


@dataclass(frozen=True)
class PolytopeChoice(OptionGroup):
    """The options that say which polytope of a graph is meant, and how large it may be."""

    plain: options.Plain = False
    colors: options.Colors = None
    model: options.Model = "assignment"
    max_partitions: options.MaxPartitions = None

    @cached_property
    def variant(self) -> Variant:
        """The chosen kind of polytope. Asking for it loads a model file, if one is named."""
        return Variant(not self.plain, self.colors, self.model)

    def of(self, graph: "nx.Graph", method: str = "auto", jobs: int | None = None) -> "Polytope":
        """Return the chosen polytope of a graph."""
        from polycheck.polytope.polytope import Polytope

        chosen = self.variant.keywords()
        return Polytope(
            graph, **chosen, method=method, max_partitions=self.max_partitions, jobs=jobs
        )


class Printable(Protocol):
    """A result that can be printed in each format. ``str`` gives it as text."""

    def as_json(self) -> dict[str, object]:
        """Return the result as ``--json`` prints it."""

    def latex(self) -> str:
        """Return the result as ``--latex`` prints it."""


@dataclass(frozen=True)
class Output(OptionGroup):
    """The options that choose the format of a result. With neither, it is plain text."""

    as_json: options.Json = False
    latex: options.Latex = False

    @property
    def is_text(self) -> bool:
        """Whether results are printed as plain text."""
        return not (self.as_json or self.latex)

    def print(self, result: Printable) -> None:
        """Print a result in the chosen format."""
        if self.as_json:
            say_json(result.as_json())
        else:
            say(result.latex() if self.latex else str(result))
