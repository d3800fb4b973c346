"""Matching the variable names in other programs' files with the variables of a polytope."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cached_property

from polycheck.inequalities.notation import labels_fit_names
from polycheck.inequalities.variables import Variables
from polycheck.statements.inequality_parser import parse_expression
from polycheck.support.errors import InputError, excerpt

NUMBERED_NAME = re.compile(r"(?<![A-Za-z_\[,])[xX]([0-9]++)(?!\w)")
"""A name such as PORTA's ``x7``, which stands for the variable in that position."""

_PANDA_NAME = re.compile(r"(?<![A-Za-z_\[,])([xr])([0-9]++)_([0-9]++)(?!\w)")  # x2_3
_EXPORTED_NAME = re.compile(r"x_[0-9]++_[0-9]++")  # x_2_3
_STEM = re.compile(r"_*+[^\W\d_]*+")
# Whatever is no letter or digit separates indices, except the minus sign of a negative one.
_SEPARATOR = re.compile(r"(?:(?<=[^\W_])-|[^\w-]|_)++")


class Names:
    """A finder of the variable that a name stands for, however its indices are spelled.

    A name is first read in polycheck's own syntax. Failing that, it is reduced to its *stem*, which
    is its leading letters, and its indices, and is compared with the variables' names in that form.

    >>> from polycheck.inequalities.variables import ColoringVariables
    >>> names = Names(ColoringVariables(["a", "New York"]))
    >>> [names.position(name) for name in ("x(a_2)", "x_('New_York',_1)", "w_2_")]
    [1, 2, 5]
    """

    def __init__(self, variables: Variables) -> None:
        self._variables = variables
        self._positions = {name: position for position, name in enumerate(variables.names)}
        self._stems = set(map(_stem, variables.names))

    def position(self, name: str) -> int:
        """Return a variable's position, or raise an error that begins with the name."""
        if name not in self._positions:
            self._positions[name] = self._resolve(name)
        return self._positions[name]

    def find(self, name: str) -> int | None:
        """Return a variable's position, or None if the name stands for no one variable."""
        try:
            return self.position(name)
        except InputError:
            return None

    def knows(self, name: str) -> bool:
        """Tell whether a name stands for a variable."""
        return self.find(name) is not None

    def has_stem(self, name: str) -> bool:
        """Tell whether a name begins like one of the variables, whatever its indices are."""
        return _stem(name) in self._stems

    def _resolve(self, name: str) -> int:
        variables = self._variables
        try:
            terms = parse_expression(name, variables).terms
            if list(terms.values()) == [1] and variables.count not in terms:
                return next(iter(terms))
            cause = "this is not one variable"
        except InputError as error:
            cause = str(error).partition(": ")[2]
        is_by_label = not _is_exported(name, variables)
        matches = self._by_reduced_name.get(_reduced(name), set()) if is_by_label else set()
        if len(matches) == 1:
            return next(iter(matches))
        if matches:
            cause = f"this may be {' or '.join(variables.name(i) for i in sorted(matches)[:3])}"
        elif cause.startswith(("expected", "unknown name")) or "takes a" in cause:
            cause = f"this polytope has no such variable; its variables are {variables.legend}"
        raise InputError(f"{excerpt(name)}: {cause}")

    @cached_property
    def _by_reduced_name(self) -> dict[str, set[int]]:
        positions = defaultdict(set)
        for position, name in enumerate(self._variables.names):
            for spelling in (name, name.replace("-", "_")):  # Most writers replace a minus sign.
                positions[_reduced(spelling)].add(position)
        return positions


def explain_positions(
    texts: Iterable[str], variables: Variables, notify: Callable[[str], None]
) -> None:
    """Explain the names in some formulas that go by position and not by label, such as ``x7``.

    There is one note for each kind of such names, with the first of them as its example.
    """
    text = "\n".join(texts)
    patterns = (NUMBERED_NAME, _PANDA_NAME, _EXPORTED_NAME)
    if not variables.n or not any(pattern.search(text) for pattern in patterns):
        return
    own = set(variables.names)
    for pattern in patterns:
        found = next((match for match in pattern.finditer(text) if match[0] not in own), None)
        if found is None or (pattern is _EXPORTED_NAME and not _is_exported(found[0], variables)):
            continue
        try:
            reading = f"{found[0]} is read as {parse_expression(found[0], variables)}"
        except InputError:
            continue  # It is a part of a label or of a comment.
        if pattern is NUMBERED_NAME:
            notify(
                f"{reading}: it is PORTA's name for variable number {found[1]}; if the number "
                f"means anything else, name the variables {variables.legend}"
            )
        elif pattern is _PANDA_NAME:
            letter, first, second = found.groups()
            notify(
                f"{reading}: it is PANDA's name, which counts the vertices from 1 whatever their "
                f"labels; to go by label, write {letter}_{first}_{second}"
            )
        else:
            notify(f"{reading}: these labels do not fit in names, so vertices are counted from 1")


def _is_exported(name: str, variables: Variables) -> bool:
    """Tell whether a name counts the vertices, as ``export`` does where labels do not fit."""
    return bool(_EXPORTED_NAME.fullmatch(name)) and not labels_fit_names(variables.by_label)


def _stem(name: str) -> str:
    found = _STEM.match(name)
    return found[0].lower() if found else ""


def _reduced(name: str) -> str:
    """Reduce a name to its stem in small letters and its indices, joined by underscores."""
    stem = _stem(name)
    return _SEPARATOR.sub("_", f"{stem}_{name[len(stem) :]}").rstrip("_")
