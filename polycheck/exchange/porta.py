"""PORTA's ``.poi`` files of points and ``.ieq`` files of inequalities.

This ``.ieq`` file has an equation and an inequality, and a point that satisfies them::

    DIM = 2
    VALID
    0 0
    INEQUALITIES_SECTION
    (  1) +x1-x2 == 0
    (  1) +x1+2x2 <= 3
    END

This module writes both kinds, and reads inequalities. Points are read in ``points.sections``.
"""

import re
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from polycheck.exchange.input_file import InputFile
from polycheck.exchange.legend import legend
from polycheck.exchange.rows import FileRow, parse_terms, point_lines, relation, signed_terms
from polycheck.inequalities.notation import Terms
from polycheck.inequalities.variables import NamedVariables, Variables
from polycheck.polytope.base import BasePolytope
from polycheck.support.errors import LimitError, excerpt

if TYPE_CHECKING:
    from polycheck.polytope.hull import Hull

HEADING = re.compile(r"comment|valid|(?:inequalit(?:y|ies)|con[ve])_section", re.IGNORECASE)
DIM = re.compile(r"DIM(?:ENSION)?\s*+=\s*+(.*)", re.IGNORECASE)

_LABEL = re.compile(r"\A\(\s*+(?![xX][0-9])\w++\s*+\)")  # ( 12), but not the term (x12).
_PLAIN_TERM = re.compile(r"([-+]) *+([0-9]{0,18})x([1-9][0-9]{0,8}) *+")  # - 2x7
_PLAIN_ROW = re.compile(
    rf" *+(?P<terms>(?:{_PLAIN_TERM.pattern})+)(?P<sense>[<>=]=) *+(?P<rhs>-?[0-9]{{1,18}}) *+"
)
_INEQUALITIES = ("INEQUALITIES_SECTION", "INEQUALITY_SECTION")
_POINTS = ("CONV_SECTION", "CONE_SECTION")
_NUMBERS = ("VALID", "LOWER_BOUNDS", "UPPER_BOUNDS", "ELIMINATION_ORDER")
_KEYWORDS = {*_INEQUALITIES, *_POINTS, *_NUMBERS, "COMMENT", "END"}


def point_file(P: BasePolytope) -> Iterator[str]:
    """Yield the lines of a ``.poi`` file."""
    yield from (f"DIM = {P.variables.count}", "", "COMMENT", *legend(P), "", "CONV_SECTION")
    yield from point_lines(P)
    yield "END"


def facet_file(hull: "Hull") -> Iterator[str]:
    """Yield the lines of an ``.ieq`` file.

    PORTA needs a point of the polytope, so one is given under VALID, since the origin may be none.
    """
    P = hull.polytope
    names = NamedVariables(P.variables.count).names

    def line(number: int, vector: Sequence[int], sense: str) -> str:
        if max(map(abs, vector)) >= 2**31:
            raise LimitError("a coefficient is past PORTA's 32 bits; write an .ine file instead")
        return f"({number:3}) {''.join(signed_terms(vector, names))} {sense} {-vector[-1]}"

    yield from (f"DIM = {len(names)}", "", "COMMENT", *legend(P, hull), "")
    if not P.is_empty:
        yield from ("VALID", " ".join(map(str, P.points()[0])), "")
    yield "INEQUALITIES_SECTION"
    for number, equation in enumerate(P.equations, start=1):
        yield line(number, equation.vector(), "==")
    yield ""
    for number, vector in enumerate(hull.facet_vectors(), start=1):
        yield line(number, vector, "<=")
    yield from ("", "END")


def read(file: InputFile, variables: Variables) -> Iterator[FileRow]:
    """Yield the rows of an ``.ieq`` file, without the bounds that only PORTA's vint uses."""
    numbered = NamedVariables(variables.count)
    section, has_dim = "", False
    for text in file.lines():
        keyword = _keyword(text, section)
        if keyword == "END":
            return
        if keyword in _POINTS:
            raise file.error(f"{keyword} holds points, not inequalities; convert it with traf")
        if keyword:
            section, text = keyword, text[len(keyword) :].strip()
        elif not has_dim and (dim := DIM.fullmatch(text)):
            file.require_count(file.number(dim[1]), variables)
            section, has_dim, text = "", True, ""
        if not text or section == "COMMENT":
            continue
        if not has_dim:
            raise file.error(f"the line DIM = {variables.count} is missing before {excerpt(text)}")
        if not section:
            raise file.error(f"expected INEQUALITIES_SECTION, not {excerpt(text)}")
        if section in _INEQUALITIES:
            terms, sense = _row(file, text, numbered)
            yield FileRow(file.line, relation(variables, terms, sense))
        else:
            file.numbers(text)  # A line is passed over only if it is all numbers.
    raise file.error("END is missing; the file may be cut short")


def _row(file: InputFile, text: str, numbered: NamedVariables) -> tuple[Terms, str]:
    """Return a row's terms, all moved to the left side, and its sense.

    Any row may go to the parser of inequalities. Those that are spelled just as PORTA writes them
    take a shortcut, because a hull has thousands of them and the parser is slow beside a verdict.
    """
    formula = without_label(text.partition("#")[0]).lower()  # traf -s appends statistics.
    if plain := _PLAIN_ROW.fullmatch(formula):
        found = _PLAIN_TERM.findall(plain["terms"])
        terms: Terms = {int(i) - 1: int(sign + (size or "1")) for sign, size, i in found}
        if len(terms) == len(found) and max(terms) < numbered.count:
            return terms | {numbered.count: -int(plain["rhs"])}, plain["sense"].replace("==", "=")
    return parse_terms(formula, numbered, file.name, file.line)


def without_label(text: str) -> str:
    """Blank out the label that PORTA and PANDA put before a row, such as ``( 12)``."""
    return _LABEL.sub(lambda label: " " * len(label[0]), text)


def _keyword(text: str, section: str) -> str | None:
    """Return the keyword that starts a line. In a comment it must be in capitals, or alone."""
    word = text.split(maxsplit=1)[0]
    if section != "COMMENT" or word == text:
        word = word.upper()
    return word if word in _KEYWORDS else None
