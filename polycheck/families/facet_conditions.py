"""Facet conditions, which are functions ``condition(P, **parameters)`` of an instance."""

from collections.abc import Callable, Iterator
from typing import TypeAlias

from polycheck.families.deciding import within_effort
from polycheck.families.instances import Parameters
from polycheck.polytope.polytope import Polytope
from polycheck.support.errors import InputError
from polycheck.support.limits import poll

Condition: TypeAlias = Callable[..., object]


def holds(condition: Condition, P: Polytope, parameters: Parameters) -> bool:
    """Return whether a condition holds for an instance.

    A generator is refused as an answer, since it would count as true whatever it yields.
    """
    answer = condition(P, **parameters)
    if type(answer) is not bool and isinstance(answer, Iterator):
        raise InputError(
            "the facet condition returned a generator; is all(...) or any(...) missing?"
        )
    return bool(answer)


def meets(
    P: Polytope, condition: Condition | None, parameters: Parameters, effort: float | None
) -> bool | None:
    """Return whether an instance meets a condition, or None if that takes more than the effort.

    If there is no condition, then no instance meets it.
    """
    poll()
    if condition is None:
        return False
    if (
        effort is None and P.is_exhaustive
    ):  # As in `within_effort`, but this path is taken very often.
        return holds(condition, P, parameters)
    return within_effort(P, effort, lambda: holds(condition, P, parameters))


def ignores_labels(condition: Condition) -> bool:
    """Return whether a condition is known to have one answer for an instance and its images.

    That is known of the functions in ``families/paper``. A user's may ask for a vertex by name.
    """
    module = str(getattr(condition, "__globals__", {}).get("__name__"))
    return module.startswith("polycheck.families.paper.")


def condition_in_words(condition: Condition) -> str:
    """Return the first paragraph of a condition's docstring on one line, or else its name."""
    text = condition.__doc__ or getattr(condition, "__name__", "")
    return " ".join(text.strip().split("\n\n")[0].split())
