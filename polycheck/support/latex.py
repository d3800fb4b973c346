"""Text for pdflatex without packages: escaping it, and estimating how wide it is set.

The estimates decide where formulas and tables are broken, since polycheck cannot ask TeX.
"""

import re
from collections.abc import Iterable, Iterator

LINE = 330.0
"""The width that a line may take, in points. An article has 345, but our widths are estimates."""

_ESCAPES = (
    {character: "\\" + character for character in "&%$#_{}"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "`": r"\textasciigrave{}"}
)
_NAMES = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau"
_NAMES += " upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
GREEK = dict(zip("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ", _NAMES.split(), strict=True))
"""The Greek letters that LaTeX has a command for, and the commands' names."""
_SYMBOLS = {letter: rf"\ensuremath{{\{name}}}" for letter, name in GREEK.items()}
# The default fonts set the Latin letters but for a few, such as those with an ogonek.
_FOREIGN = re.compile("[^\0-\x7fÀ-ž]|[ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų]")
_LIGATURE = re.compile(r"(?<=-)(?=-)|(?<=')(?=')")
_UNESCAPED = {escape: text for text, escape in (_ESCAPES | _SYMBOLS).items()} | {r"\/": ""}
_ESCAPE = re.compile(
    r"\\texttt\{U\+((?:10|[0-9A-F])?[0-9A-F]{4})\}|" + "|".join(map(re.escape, _UNESCAPED))
)

_TOKEN = re.compile(r"\\[A-Za-z]+|\\?.", re.DOTALL)
_SCRIPT = 0.8  # The size of a subscript, relative to the line's.
_SUM_SIGN = 14.5
# These are widths in points, for the tokens that differ from the usual ones in `_atom`.
_IN_TEXT = dict.fromkeys(" .,;:'!ijlf[]", 3.3) | dict.fromkeys("+=mw@", 8.0) | {"M": 9, "W": 10}
_IN_MATH = _IN_TEXT | dict.fromkeys(("+", "-", "=", r"\le", r"\ge"), 13.0) | {" ": 0, ",": 4}
_WIDTHS = dict.fromkeys((r"\substack", r"\ensuremath", r"\allowbreak", "&"), 0.0)
_WIDTHS |= {r"\dots": 13, r"\quad": 10, r"\{": 5, r"\}": 5, r"\_": 4}


def escape_latex(text: object) -> str:
    r"""Escape a user's text, so that LaTeX's text mode sets it as it stands.

    >>> print(escape_latex(r"50% \input"))
    50\% \textbackslash{}input
    """
    escaped = "".join(_ESCAPES.get(c, c) if c.isprintable() else " " for c in str(text))
    return _LIGATURE.sub(r"\\/", escaped)


def portable(source: str) -> str:
    r"""Replace each character that pdflatex lacks by its symbol, or else by its code point.

    >>> print(portable("é α 日"))
    é \ensuremath{\alpha} \texttt{U+65E5}
    """
    return _FOREIGN.sub(lambda c: _SYMBOLS.get(c[0], rf"\texttt{{U+{ord(c[0]):04X}}}"), source)


def unescape_latex(text: str) -> str:
    """Undo :func:`escape_latex`, whether or not :func:`portable` was applied after it."""
    return _ESCAPE.sub(lambda e: chr(int(e[1], 16)) if e[1] else _UNESCAPED[e[0]], text)


def width(source: str, math: bool = True) -> float:
    """Estimate the width in points of a formula that we wrote, or of escaped text."""
    return _group(iter(_TOKEN.findall(portable(source))), math)


def fill(pieces: Iterable[str], room: float, between: str = " ") -> list[str]:
    """Join the pieces of a formula into lines of at most ``room`` points. No piece is broken."""
    lines: list[str] = []
    used = 0.0
    for piece in pieces:
        needed = width(between + piece)
        if lines and used + needed <= room:
            lines[-1] += between + piece
            used += needed
        else:
            lines.append(piece)
            used = needed
    return lines


def _group(tokens: Iterator[str], math: bool) -> float:
    """Return the width of the widest row up to the closing brace.

    The limits of a sum stand below and above its sign, so they add only what they stick out.
    """
    rows, covered = [0.0], 0.0
    for token in tokens:
        if token == "}":
            break
        if token == r"\\":
            rows.append(0.0)
        elif token in "_^":
            script = _SCRIPT * _atom(next(tokens, ""), tokens, math)
            rows[-1] += max(0.0, script - covered)
            covered = max(covered, script) if covered else 0.0
        else:
            rows[-1] += _atom(token, tokens, math)
            covered = _SUM_SIGN if token == r"\sum" else 0.0
    return max(rows)


def _atom(token: str, tokens: Iterator[str], math: bool) -> float:
    """Return the width of one token, together with the group that it opens or takes."""
    if token == "{":
        return _group(tokens, math)
    if token in (r"\text", r"\texttt"):
        return _atom(next(tokens, ""), tokens, math=False)
    if token == r"\sum":
        return 18.0
    if token in _WIDTHS:
        return _WIDTHS[token]
    usual = 7.6 if token.isupper() or len(token) > 1 else 5.0 if token.isdigit() else 5.4
    return (_IN_MATH if math else _IN_TEXT).get(token, usual)
