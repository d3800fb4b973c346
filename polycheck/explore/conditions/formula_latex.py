"""LaTeX for a formula that was written informally, as in a docstring or a template.

Such a formula need not parse, so it is translated token by token. Every token is translated or
escaped and every bracket is closed, so no text of a user's can act as a command.
"""

import itertools
import re
from collections.abc import Mapping, Sequence

from polycheck.statements.latex import name_latex

PLACE = re.compile(r"(\{\d+\})")
"""A place in a template, such as ``{0}``."""

_TOKEN = re.compile(r"\{\d+\}|(?:ceil|floor)\(|not in\b|[<>!]=|\.\.+|\^\w+|\d+|\w+|\S")
_SYMBOLS = {
    "<=": r"\le", "≤": r"\le", ">=": r"\ge", "≥": r"\ge", "!=": r"\ne", "≠": r"\ne",
    "in": r"\in", "∈": r"\in", "not in": r"\notin", "∉": r"\notin", "⊆": r"\subseteq",
    "∪": r"\cup", "∩": r"\cap", "&": r"\cap", "∖": r"\setminus", "*": r"\cdot", "−": "-",
    "⌈": r"\lceil", "⌉": r"\rceil", "⌊": r"\lfloor", "⌋": r"\rfloor", "{": r"\{", "}": r"\}",
    "min": r"\min", "max": r"\max", "sum": r"\sum", "mod": r"\bmod", "..": r",\dots,",
    "chi_eq": r"\chi_{\mathrm{eq}}", "χ_eq": r"\chi_{\mathrm{eq}}", "...": r"\dots",
} | {sign: sign for sign in "<>=+-/|,'!)]"}  # fmt: skip
_BRACKETS = {
    "ceil(": (r"\lceil", r"\rceil"),
    "floor(": (r"\lfloor", r"\rfloor"),
    "(": ("(", ")"),
    "[": ("[", "]"),
}


def formula_latex(formula: str, places: Mapping[str, Sequence[str]]) -> str:
    r"""Translate a formula for math mode. ``places`` has the LaTeX to put in for each ``{0}``.

    >>> print(formula_latex("x[v,{0}] <= ceil(n/2", {"{0}": ["j"]}))
    x _{ v , j } \le \lceil n / 2 \rceil
    """
    written: list[str] = []
    closers: list[str] = []
    for before, token in itertools.pairwise(["", *_TOKEN.findall(formula)]):
        if token in places:
            written += places[token]
        elif token == "[" and (before.islower() or before in places):  # x[v,j], but not N[u].
            if re.search("[_}]", written[-1]):  # LaTeX refuses a double subscript.
                written[-1] = f"{{{written[-1]}}}"
            written.append("_{")
            closers.append("}")
        elif token in _BRACKETS:
            opener, closer = _BRACKETS[token]
            written.append(opener)
            closers.append(closer)
        elif token in (")", "]") and closers:
            written.append(closers.pop())
        else:
            written.append(_token_latex(token))
    return " ".join([*written, *reversed(closers)])


def _token_latex(token: str) -> str:
    if token in _SYMBOLS:
        return _SYMBOLS[token]
    if token.startswith("^"):
        return f"{{}}^{{{name_latex(token[1:])}}}"
    if PLACE.fullmatch(token):  # In a user's sentence, {1} is a set.
        return rf"\{{{token[1:-1]}\}}"
    return name_latex(token)
