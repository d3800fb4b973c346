"""The properties that a user writes as Python functions."""

import inspect
import numbers
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, TypeVar

from polycheck.inequalities.linear import exact
from polycheck.inequalities.notation import Number
from polycheck.polytope.polytope import Polytope
from polycheck.support.errors import InputError, excerpt
from polycheck.support.user_code import UserFile, users_code

_Function = TypeVar("_Function", bound=Callable[..., object])
_MARK = "_is_instance_property"


def instance_property(function: _Function) -> _Function:
    """Decorate ``function(P, some parameters)``, so that :func:`conditions` may use it in rules.

    It returns a truth value or a number. Its docstring gives the words for the rule.
    """
    setattr(function, _MARK, True)
    return function


@dataclass(frozen=True)
class UserProperty:
    """A user's function of an instance, which returns a truth value or a number.

    ``source`` is the text of its file if that is not the family's. A rule that uses the property
    must bring that text along when it is written as Python.
    """

    function: Callable[..., object]
    source: str = ""

    def __post_init__(self) -> None:
        if not inspect.isfunction(self.function) or not self.name.isidentifier():
            raise InputError(f"a property is a function made by def, not {excerpt(self.function)}")

    @property
    def name(self) -> str:
        """The function's name, by which a rule in Python calls it."""
        return self.function.__name__

    @property
    def words(self) -> str:
        """The first paragraph of the docstring, or else the name, as part of a sentence."""
        text = (inspect.getdoc(self.function) or "").split("\n\n")[0].strip().removesuffix(".")
        if not text:
            return self.name.replace("_", " ")
        first = text.split(maxsplit=1)[0]
        is_capitalized_word = len(first) > 1 and first.isalpha() and first.istitle()
        return text[0].lower() + text[1:] if is_capitalized_word else text

    def arguments(self, names: list[str]) -> list[str] | None:
        """Return those of the names that the function takes, or None if it needs another."""
        wanted = list(inspect.signature(self.function).parameters.values())[1:]  # The first is P.
        named = [p for p in wanted if p.kind not in (p.VAR_KEYWORD, p.VAR_POSITIONAL)]
        if any(p.name not in names and p.default is p.empty for p in named):
            return None
        if any(p.kind is p.VAR_KEYWORD for p in wanted):
            return names
        return [p.name for p in named if p.name in names]

    def __call__(self, P: Polytope, /, **parameters: Any) -> Number | bool:
        with users_code(self.function.__code__.co_filename, f"property {self.name}"):
            answer = self.function(P, **parameters)
            if isinstance(answer, Iterator):
                raise InputError("it returned a generator; is all(...) or any(...) missing?")
            if isinstance(answer, float):
                raise InputError("it returned a float; use an int or a Fraction")
            is_number = isinstance(answer, numbers.Rational) and not isinstance(answer, bool)
            return exact(answer) if is_number else bool(answer)


def properties_in(file: UserFile, family_file: UserFile | None = None) -> list[UserProperty]:
    """Return the functions of a file that are decorated with :func:`instance_property`."""
    values = vars(file.run()).values()
    marked = dict.fromkeys(v for v in values if inspect.isfunction(v) and hasattr(v, _MARK))
    return [UserProperty(function, "" if file == family_file else file.text) for function in marked]
