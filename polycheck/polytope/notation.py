"""Numbers, linear forms and colorings as text and as LaTeX."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

from polycheck.polytope.variables import Coloring, Variables

Number: TypeAlias = int | Fraction

_LATEX_ESCAPES = str.maketrans(
    {character: "\\" + character for character in "&%$#_{}"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "`": r"\textasciigrave{}"}
)


def number_text(number: Number) -> str:
    """``p`` or ``p/q``, of any length: ``str`` refuses integers past 4,300 digits."""
    numerator = format(Decimal(number.numerator), "f")
    return numerator if number.denominator == 1 else f"{numerator}/{Decimal(number.denominator):f}"


def number_latex(number: Number) -> str:
    """A number in math mode."""
    numerator, _, denominator = number_text(number).partition("/")
    return rf"\tfrac{{{numerator}}}{{{denominator}}}" if denominator else numerator


def escape_latex(text: object) -> str:
    r"""A user's text, made harmless for text mode.

    >>> print(escape_latex(r"50% \input"))
    50\% \textbackslash{}input
    """
    return "".join(c if c.isprintable() else " " for c in str(text)).translate(_LATEX_ESCAPES)


def label_latex(label: object) -> str:
    """A vertex label in math mode."""
    text = str(label)
    return text if text.isascii() and text.isdigit() else rf"\text{{{escape_latex(text)}}}"


def form_text(variables: Variables, terms: Mapping[int, Number]) -> str:
    """A linear form as the parser reads it."""
    return _join(variables, terms, variables.name, number_text)


def form_latex(variables: Variables, terms: Mapping[int, Number]) -> str:
    """A linear form in math mode."""

    def name(index: int) -> str:
        row, j = divmod(index, variables.n)
        if not variables.is_x(index):
            return f"w_{{{j + 1}}}"
        return f"x_{{{label_latex(variables.vertices[row])},{j + 1}}}"

    return _join(variables, terms, name, number_latex)


def _join(
    variables: Variables,
    terms: Mapping[int, Number],
    name: Callable[[int], str],
    number: Callable[[Number], str],
) -> str:
    """The x by color, then the w, then the constant; but a positive term leads if there is one."""
    n = variables.n
    order = sorted((i for i in terms if terms[i]), key=lambda i: (max(i // n, n - 1), i % n, i))
    if order and terms[order[0]] < 0:
        order.sort(key=lambda i: terms[i] < 0)
    text = ""
    for index in order:
        size = abs(terms[index])
        text += (" - " if text else "-") if terms[index] < 0 else (" + " if text else "")
        if index == variables.count:
            text += number(size)
        else:
            text += name(index) if size == 1 else f"{number(size)} {name(index)}"
    return text or "0"


def grid_text(variables: Variables, terms: Mapping[int, Number]) -> str:
    """The coefficients in a table: a row for each vertex and one for w, a column for each color."""
    n = variables.n
    labels = [*map(str, variables.vertices), "w"]
    rows = [["color", *map(str, range(1, n + 1))]]
    for row, label in enumerate(labels):
        entries = (terms.get(row * n + j, 0) for j in range(n))
        rows.append([label, *(number_text(entry) if entry else "." for entry in entries)])
    margin = max(len(row[0]) for row in rows)
    width = max(len(cell) for row in rows for cell in row[1:]) + 2
    return "\n".join(
        row[0].rjust(margin) + "".join(c.rjust(width) for c in row[1:]) for row in rows
    )


def _classes(coloring: Coloring) -> list[tuple[int, list[object]]]:
    colors = sorted(set(coloring.values()))
    return [(j, [v for v in coloring if coloring[v] == j]) for j in colors]


def coloring_text(coloring: Coloring) -> str:
    """The classes of a coloring.

    >>> coloring_text({"a": 2, "b": 1, "c": 2})
    'C1 = {b}, C2 = {a, c}'
    """
    return ", ".join(f"C{j} = {{{', '.join(map(str, vs))}}}" for j, vs in _classes(coloring))


def coloring_latex(coloring: Coloring) -> str:
    """The classes of a coloring, in math mode."""
    return r",\ ".join(
        rf"C_{{{j}}} = \{{{', '.join(map(label_latex, vs))}\}}" for j, vs in _classes(coloring)
    )
