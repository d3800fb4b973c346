"""Words with mathematics in them, for a screen and for a paper."""

import itertools
import re
from collections.abc import Collection, Iterable, Mapping
from typing import TypeAlias

from polycheck.statements.latex import latex, name_latex
from polycheck.statements.text import text
from polycheck.statements.tree import Node
from polycheck.support.document import Math, Paragraph
from polycheck.support.latex import GREEK

_PLACE = re.compile(r"(\{\d+\})")
_TOKEN = re.compile(r"\{\d+\}|(?:ceil|floor)\(|not in\b|[<>!]=|\.\.+|\^\w+|\d+|\w+|\S")
_SYMBOLS = {
    "<=": r"\le", "≤": r"\le", ">=": r"\ge", "≥": r"\ge", "!=": r"\ne", "≠": r"\ne",
    "in": r"\in", "∈": r"\in", "not in": r"\notin", "∉": r"\notin", "⊆": r"\subseteq",
    "∪": r"\cup", "∩": r"\cap", "&": r"\cap", "∖": r"\setminus", "*": r"\cdot", "−": "-",
    "⌈": r"\lceil", "⌉": r"\rceil", "⌊": r"\lfloor", "⌋": r"\rfloor", "{": r"\{", "}": r"\}",
    "min": r"\min", "max": r"\max", "sum": r"\sum", "mod": r"\bmod", "..": r",\dots,",
    "chi_eq": r"\chi_{\mathrm{eq}}", "χ_eq": r"\chi_{\mathrm{eq}}", "...": r"\dots",
}  # fmt: skip
_BRACKETS = {"ceil(": (r"\lceil", r"\rceil"), "floor(": (r"\lfloor", r"\rfloor"), "(": ("(", ")")}
_SIGNS = "<>=≤≥≠∈∉⊆∪∩∖+−"
_IN_FORMULAS = re.compile(rf"(?:[\w()\[\]{{}}|*/!,'⌈⌉⌊⌋{_SIGNS}-]|\.\.+|\^\w)+")
_FUNCTIONS = {"ceil", "floor", "min", "max", "sum", "chi_eq", *GREEK.values()}


class Words(str):
    """Plain text that also knows its typeset ``pieces``, and the ``nodes`` that it shows."""

    pieces: tuple[str | Math, ...] = ()
    nodes: tuple[Node, ...] = ()

    def paragraph(self) -> Paragraph:
        """The words for a paper."""
        return Paragraph(*self.pieces)


Piece: TypeAlias = Node | str


def words(template: str, *parts: Piece) -> Words:
    r"""A template with its parts put in for ``{}`` or ``{0}``. Dollar signs enclose a formula.

    A node is always set as a formula, and a plain string always as text.

    >>> from polycheck.explore.conditions.trees import ORDER
    >>> found = words("{} of the $k >= {}$", "5%", ORDER)
    >>> print(found, found.paragraph().latex(), sep="\n")
    5% of the k >= n
    5\% of the $k \ge n$
    """
    numbers = itertools.count()
    template = re.sub(r"\{\}", lambda _: f"{{{next(numbers)}}}", template)
    shown = {f"{{{number}}}": _shown(part) for number, part in enumerate(parts)}
    pieces: list[str | Math] = []
    for number, segment in enumerate(template.split("$")):
        if number % 2:
            pieces.append(Math(_formula_latex(segment, shown)))
        else:
            for chunk in _PLACE.split(segment):
                pieces += shown[chunk].pieces if chunk in shown else [chunk]
    plain = _PLACE.sub(lambda place: shown[place[0]], template.replace("$", ""))
    nodes = [node for place in _PLACE.findall(template) for node in shown[place].nodes]
    return _made(plain, pieces, nodes)


def joined(separator: str, parts: Iterable[Piece]) -> Words:
    """Some parts with the same text between each two."""
    listed = list(parts)
    return words(separator.join(["{}"] * len(listed)), *listed)


def prose(sentence: str, names: Collection[str] = ()) -> Words:
    r"""A user's sentence, in which whatever looks like a formula is set as one.

    >>> print(prose("Q is a clique with |Q| >= 2; j < alpha(S), or 5%.").paragraph().latex())
    $Q$ is a clique with $| Q | \ge 2$; $j < \alpha ( S )$, or 5\%.
    """
    chunks = re.findall(r"(\S+?)([,.;:]?)(?:\s+|\Z)", sentence)
    is_sign = [chunk == "!=" or not chunk.strip(_SIGNS) for chunk, _ in chunks]
    pieces: list[str | Math] = []
    formula: list[str] = []
    for i, (chunk, mark) in enumerate(chunks):
        ending = mark + " " * (i + 1 < len(chunks))
        is_formula = _is_formula(chunk, names, any(is_sign[max(0, i - 1) : i + 2]))
        formula += [chunk] * is_formula
        if formula and (not is_formula or ending != " "):
            pieces += [Math(_formula_latex(" ".join(formula), {})), " " * (not is_formula)]
            formula = []
        if not formula:
            pieces.append(ending if is_formula else chunk + ending)
    return _made(" ".join(sentence.split()), pieces, ())


def _is_formula(chunk: str, names: Collection[str], is_beside_sign: bool) -> bool:
    if not _IN_FORMULAS.fullmatch(chunk) or chunk.endswith("'s"):
        return False
    if is_beside_sign or re.search(f"[|{_SIGNS}]", chunk):
        return True
    stems = re.findall(r"(?<!\w)[^\W\d_]+", chunk)
    are_symbols = all(len(stem) == 1 or stem in _FUNCTIONS or stem in names for stem in stems)
    return are_symbols and chunk not in ("a", "A", "I")


def _shown(part: Piece) -> Words:
    if isinstance(part, Words):
        return part
    if isinstance(part, str):
        return _made(" ".join(part.split()), [part], ())
    return _made(text(part, tight=True), [Math(latex(part))], [part])


def _made(plain: str, pieces: Iterable[str | Math], nodes: Iterable[Node]) -> Words:
    made = Words(plain)
    made.pieces, made.nodes = tuple(filter(None, pieces)), tuple(nodes)
    return made


def _formula_latex(formula: str, shown: Mapping[str, Words]) -> str:
    """Every token is translated or escaped, so no text of a user's can act as a command."""
    tokens: list[str] = []
    closing: list[str] = []
    for before, token in itertools.pairwise(["", *_TOKEN.findall(formula)]):
        if token in shown:
            tokens += (piece.source for piece in shown[token].pieces if isinstance(piece, Math))
        elif token in _BRACKETS or token == "[":
            is_subscript = before.islower() or before in shown  # x[v,j], but not N[u].
            brackets = ("_{", "}") if is_subscript else ("[", "]")
            start, end = _BRACKETS.get(token, brackets)
            if start == "_{":
                tokens[-1] = f"{{{tokens[-1]}}}" if re.search("[_}]", tokens[-1]) else tokens[-1]
            tokens.append(start)
            closing.append(end)
        elif token in ")]" and closing:
            tokens.append(closing.pop())
        elif token in _SYMBOLS:
            tokens.append(_SYMBOLS[token])
        elif token[0] == "^":
            tokens.append(f"{{}}^{{{name_latex(token[1:])}}}")
        elif _PLACE.fullmatch(token):
            tokens.append(rf"\{{{token[1:-1]}\}}")
        else:
            tokens.append(token if token in "<>=+-/|,'!)]" else name_latex(token))
    return " ".join([*tokens, *reversed(closing)])
