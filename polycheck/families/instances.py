"""An instance of a family, its parameters as text and as JSON, and numbered lists of instances."""

from abc import abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias, overload

from polycheck.inequalities.linear import Inequality
from polycheck.support.algebra import Vector

Parameters: TypeAlias = Mapping[str, Any]


class Instance(NamedTuple):
    """A choice of a family's parameters on one graph, with the inequality that it gives."""

    parameters: Parameters
    inequality: Inequality


class Listing(Sequence[Instance]):
    """Some instances of a family on one graph, numbered from 0.

    Ask for just the part of an instance that you need. The listing of a statement builds each part
    on demand, and a vector costs far less than an inequality.
    """

    @abstractmethod
    def parameters(self, number: int) -> Parameters:
        """Return the parameters of an instance."""

    @abstractmethod
    def inequality(self, number: int) -> Inequality:
        """Return the inequality of an instance."""

    def vectors(self, numbers: Iterable[int]) -> list[Vector]:
        """Return for each instance the integer coefficients of a form that is claimed to be ≤ 0."""
        return [self.inequality(number).vector() for number in numbers]

    def vector(self, number: int) -> Vector:
        """Return what :meth:`vectors` gives for a single instance."""
        return self.vectors([number])[0]

    @cached_property
    def leaders(self) -> Sequence[int]:
        """The number of each instance's *leader*, which can be checked in its place.

        The leader is the first instance to which an automorphism of the graph is known to take it.
        The two have the same verdict, and meet the same facet conditions. Where no symmetry is
        known, each instance is its own leader.
        """
        return range(len(self))

    @overload
    def __getitem__(self, number: int) -> Instance: ...
    @overload
    def __getitem__(self, number: slice) -> list[Instance]: ...
    def __getitem__(self, number: int | slice) -> Instance | list[Instance]:
        if isinstance(number, slice):
            return [self[i] for i in range(len(self))[number]]
        return Instance(self.parameters(number), self.inequality(number))


class BuiltListing(Listing):
    """A listing of instances that have been built already."""

    def __init__(self, instances: Iterable[Instance] = ()) -> None:
        self._instances = list(instances)

    def __len__(self) -> int:
        return len(self._instances)

    def parameters(self, number: int) -> Parameters:
        return self._instances[number].parameters

    def inequality(self, number: int) -> Inequality:
        return self._instances[number].inequality


def parameters_json(parameters: Parameters) -> dict[str, object]:
    """Return parameters as JSON values, in which a set is a sorted list."""
    return {str(name): _json(value) for name, value in parameters.items()}


def parameters_text(parameters: Parameters) -> str:
    """Return parameters as one line of text.

    >>> parameters_text({"S": frozenset({10, 9}), "j": 1})
    'S={9,10} j=1'
    """
    return " ".join(f"{name}={_text(value)}" for name, value in parameters.items())


def _json(value: object) -> object:
    if isinstance(value, set | frozenset):
        value = _numbers_first(value)
    if isinstance(value, list | tuple | range):
        return [_json(item) for item in value]
    return value if isinstance(value, int | str | None) else str(value)


def _text(value: object) -> str:
    if isinstance(value, set | frozenset):
        return "{" + ",".join(map(_text, _numbers_first(value))) + "}"
    if isinstance(value, list | tuple):
        return "(" + ",".join(map(_text, value)) + ")"
    return str(value)


def _numbers_first(items: Iterable[Any]) -> list[Any]:
    return sorted(items, key=lambda item: (0, item) if isinstance(item, int) else (1, str(item)))
