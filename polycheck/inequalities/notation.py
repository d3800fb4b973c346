"""Printing numbers, labels, colorings and tables of coefficients, as text and as LaTeX."""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

from polycheck.inequalities.variables import (
    Coloring,
    ColoringVariables,
    RepresentativeVariables,
    Variables,
)
from polycheck.support.document import Math
from polycheck.support.latex import escape_latex, width

Number: TypeAlias = int | Fraction
Terms: TypeAlias = dict[int, Number]
"""The coefficients of a linear form by position. The constant follows the last variable."""

SENSE_LATEX = {"<=": r"\le", ">=": r"\ge", "=": "="}

_UNBROKEN_SET = 100  # A set that is at most this many points wide stays on one line.


def joined_sides(left: Sequence[str], sense: str, right: Sequence[str]) -> list[str]:
    """Join the printed terms of two sides into the pieces between which a line may be broken.

    >>> joined_sides(["a", "+ b"], "<=", ["c", "- 1"])
    ['a', '+ b', '<= c', '- 1']
    """
    return [*left, f"{sense} {right[0]}", *right[1:]]


def number_text(number: Number) -> str:
    """Return a number as ``p`` or ``p/q``, even past the 4,300 digits at which ``str`` refuses."""
    numerator = format(Decimal(number.numerator), "f")
    return numerator if number.denominator == 1 else f"{numerator}/{Decimal(number.denominator):f}"


def number_latex(number: Number) -> str:
    """Return a number in math mode."""
    numerator, _, denominator = number_text(number).partition("/")
    return rf"\tfrac{{{numerator}}}{{{denominator}}}" if denominator else numerator


def label_latex(label: object) -> str:
    """Return a vertex's label in math mode, as a JSON string if it cannot be printed as it is."""
    text = str(label)
    if text.isascii() and text.isdigit():
        return text
    if not text.isprintable() or text.startswith('"'):
        text = json.dumps(text)
    return rf"\text{{{escape_latex(text)}}}"


def labels_fit_names(labels: Iterable[str]) -> bool:
    """Tell whether each label can be part of a name such as x_v_j in a solver's file."""
    return all(re.fullmatch("[A-Za-z0-9_]{1,64}", label) for label in labels)


def grid_text(variables: Variables, terms: Mapping[int, Number]) -> str:
    """Lay the coefficients out in a table.

    For x and w there is a row for each vertex and one for w, and a column for each color. r[u,v]
    has a row for u and a column for v. Other variables have a row each.
    """
    n, labels = variables.n, list(variables.by_label)
    entries = [number_text(terms[i]) if terms.get(i) else "." for i in range(variables.count)]
    if isinstance(variables, ColoringVariables):
        rows = [["color", *map(str, range(1, n + 1))]]
        rows += ([label, *entries[i * n : i * n + n]] for i, label in enumerate([*labels, "w"]))
    elif isinstance(variables, RepresentativeVariables):
        by_pair = dict(zip(variables.pairs, entries, strict=True))
        rows = [["r", *labels]]
        rows += ([labels[u], *(by_pair.get((u, v), "") for v in range(n))] for u in range(n))
    else:
        rows = [[name, entry] for name, entry in zip(variables.names, entries, strict=True)]
    margin = max(len(row[0]) for row in rows)
    column = max(len(cell) for row in rows for cell in row[1:]) + 2
    return "\n".join(
        row[0].rjust(margin) + "".join(c.rjust(column) for c in row[1:]) for row in rows
    )


def _classes(coloring: Coloring) -> list[tuple[int, list[object]]]:
    colors = sorted(set(coloring.values()))
    return [(j, [v for v in coloring if coloring[v] == j]) for j in colors]


def coloring_text(coloring: Coloring) -> str:
    """Return the classes of a coloring as text.

    >>> coloring_text({"a": 2, "b": 1, "c": 2})
    'C1 = {b}, C2 = {a, c}'
    """
    return ", ".join(f"C{j} = {{{', '.join(map(str, vs))}}}" for j, vs in _classes(coloring))


def coloring_json(coloring: Coloring | None) -> dict[str, int] | None:
    """Return a coloring with its labels as strings, as JSON needs them. None stays None."""
    return None if coloring is None else {str(v): j for v, j in coloring.items()}


def coloring_math(coloring: Coloring) -> list[Math | str]:
    """Return the classes of a coloring as pieces of a paragraph."""
    pieces: list[Math | str] = []
    for j, vertices in _classes(coloring):
        pieces += [", ", Math(f"C_{{{j}}} = {set_latex(vertices)}")]
    return pieces[1:]


def set_latex(labels: Iterable[object]) -> str:
    """Return a set in math mode. Within a paragraph, a long one may be broken after any comma."""
    members = list(map(label_latex, labels))
    comma = r",\allowbreak " if width(", ".join(members)) > _UNBROKEN_SET else ", "
    return rf"\{{{comma.join(members)}\}}"
