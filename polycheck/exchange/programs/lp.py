r"""The LP format of CPLEX, with the additions of Gurobi, SCIP, HiGHS and the modeling languages::

    Maximize
     obj: a + b
    Subject To
     edge: a + b <= 1  \ A comment.
    Binary
     a b
    End

The file is cut into sections at its headings, and each section is then read token by token.
"""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from polycheck.exchange.input_file import UNSIGNED, InputFile
from polycheck.exchange.programs.program import Bound, Constraint, Program, read_bound, shifted
from polycheck.inequalities.notation import Number
from polycheck.support.errors import InputError, excerpt
from polycheck.support.limits import poll

_ROW_SECTIONS = ("rows", "lazy", "cuts")

_SUBJECT_TO = re.compile(r"(?:subject\s++to|such\s++that)\s*+:?|s\.?t\.?", re.IGNORECASE)
_HEADING = re.compile(
    r"""(?: (?P<objective> (?:min|max)(?:imi[sz]e|imum)? (?:\s++multi-objectives?)? )
          | (?P<rows> subject\s++to | such\s++that | s\.?t\.? )
          | (?P<lazy> lazy\s++constraints (?:\s++[0-9]\Z)? )
          | (?P<cuts> user\s++cuts )
          | (?P<bounds> bounds? )
          | (?P<other> sos[12]? | semis? | semi-continuous | pwl(?:obj)? | scenario
                     | gen(?:eral\s++constr(?:aints?|s)?|cons) )
          | (?P<binary> bin(?:ary|aries)? )
          | (?P<integer> gen(?:erals?)? | int(?:egers?)? )
          | (?P<end> end )
        ) (?: \s*+(?P<colon>:) | \s | \Z )""",
    re.IGNORECASE | re.VERBOSE,
)
# Between brackets, a name may have any characters, as in x[New York,1] or x(-1,2).
_BRACKETS = r"\[[^\[\]]{0,255}+\]|\([^()<>=]{0,255}+\)"
# A name has no operator or space, and does not start like a number or with a bracket.
_NAME = rf"[^-+*^<>=:/.({{\[\]\s0-9](?:{_BRACKETS}|[^-+*^<>=:\s])*+"
# The label that starts a line may have either spaces or signs of comparison, but not both.
_LABEL = re.compile(rf"((?:{_BRACKETS}|[^:\s])++|(?:{_BRACKETS}|[^:<>=])++)\s*+:")
_TOKEN = re.compile(
    rf"""(?P<arrow> <?-> ) | (?P<sign> [-+] ) | (?P<sense> [<>]=? | =[<>=]? )
       | (?P<number> {UNSIGNED} ) | (?P<name> {_NAME} ) (?P<label> \s*+: )? | (?P<symbol> \S )""",
    re.VERBOSE,
)
# Gurobi writes these settings into each of several objectives.
_OBJECTIVE_SETTING = re.compile(r"\b(?:priority|weight|abstol|reltol)\s*+=\s*+\S++", re.IGNORECASE)


class _Section(NamedTuple):
    """A heading's kind and words, and the numbered lines below it, without their comments."""

    kind: str
    title: str
    lines: list[tuple[int, str]]


class _Token(NamedTuple):
    """A piece of a section. Its kind is the name of its group in ``_TOKEN``, or else "end"."""

    kind: str
    text: str
    line: int


def recognizes(file: InputFile) -> bool:
    """Tell whether a file has a line ``Subject To``, or starts with an objective and has an End."""
    if any(_SUBJECT_TO.fullmatch(text) for text in file.lines()):
        return True
    kinds = [section.kind for section in _sections(file)]
    return kinds[0] == "objective" and "end" in kinds


def read(file: InputFile) -> Program:
    """Read an LP file."""
    program = Program()
    found = list(_sections(file))
    if found[-1].kind != "end":
        raise file.error("End is missing; the file may be cut short")
    for section in found:
        _SectionReader(file, program, section).read()
    return program


def row_text(file: InputFile) -> str:
    """Return the text of the constraints, each on the line on which it stands in the file."""
    found = list(_sections(file))
    texts = [""] * len(file.raw_lines)
    if found[-1].kind not in ("", "objective", *_ROW_SECTIONS):  # Or else it is cut short.
        rows = (row for section in found if section.kind in _ROW_SECTIONS for row in section.lines)
        for line, text in rows:
            raw = file.raw_lines[line - 1]
            indentation = raw[: len(raw) - len(raw.lstrip())]
            texts[line - 1] = indentation + text
    return "\n".join(texts)


def _sections(file: InputFile) -> Iterator[_Section]:
    """Cut a file at its headings. What stands before the first one is a section without a kind."""
    current = _Section("", "", [])
    for line in file.lines():
        text = line.partition("\\")[0].rstrip()
        if heading := _heading(text, current.kind, is_indented=file.is_indented):
            if current.kind or current.lines:
                yield current
            current, text = heading, text[len(heading.title) :].strip()
        if text:
            current.lines.append((file.line, text))
    yield current


def _heading(text: str, current: str, *, is_indented: bool) -> _Section | None:
    """Return the section that a line opens. A row or a variable may be named like a heading."""
    if not (found := _HEADING.match(text)):
        return None
    kind = next(kind for kind, words in found.groupdict().items() if words)
    rest = text[found.end() :].strip()
    if kind == "objective":
        opens = not current
    elif kind == "rows":
        opens = current in ("", "objective")
    else:
        is_name = found["colon"] or is_indented or rest.startswith(tuple("+-<>="))
        opens = bool(current) and not (rest and is_name)
    return _Section(kind, found[0], []) if opens else None


def _tokens(section: _Section) -> Iterator[_Token]:
    for line, text in section.lines:
        poll()
        if section.kind == "objective":
            text = _OBJECTIVE_SETTING.sub("", text)
        if label := _LABEL.match(text):
            yield _Token("label", label[1].strip(), line)
        for token in _TOKEN.finditer(text, label.end() if label else 0):
            yield _Token(str(token.lastgroup), token["name"] or token[0], line)


class _SectionReader:
    """A reader that adds one section to a program, and looks one token ahead to ``_next``."""

    def __init__(self, file: InputFile, program: Program, section: _Section) -> None:
        self._file, self._program, self._section = file, program, section
        self._tokens = _tokens(section)
        self._end = _Token("end", "", section.lines[-1][0] if section.lines else 0)
        self._next = next(self._tokens, self._end)

    def read(self) -> None:
        kind = self._section.kind
        if kind == "other" and self._section.lines:
            title = excerpt(self._section.title.strip())
            self._program.nonlinear.append((self._next.line, f"the section {title}"))
            return
        while self._next.kind != "end":
            if kind in _ROW_SECTIONS:
                self._row()
            elif kind == "bounds":
                self._bound()
            elif kind in ("binary", "integer"):
                self._integer(is_binary=kind == "binary")
            elif kind == "objective":  # Only its variables matter.
                if (token := self._advance()).kind == "name":
                    self._program.variable(token.text)
            else:
                raise self._expected("nothing after End" if kind else "Minimize or Maximize")

    def _row(self) -> None:
        line, name = self._next.line, self._take("label") or ""
        row = Constraint(name, line, {}, "=", 0, is_user_cut=self._section.kind == "cuts")
        left = self._sum(row.terms)
        if self._next.text == "[":
            self._skip_row(line, "a quadratic constraint")
            return
        sense = self._sense()
        if row.terms:
            lower, upper = _bounds(sense, shifted(self._value(), -left))
        else:
            lower, upper = self._after_constant(row, left, sense)
        if self._next.kind == "arrow":
            self._skip_row(line, "an indicator constraint")
            return
        if self._next.line == self._file.line and self._next.kind not in ("label", "end"):
            raise self._expected("the row to end after the number on its right side")
        if lower == math.inf or upper == -math.inf:
            raise self._file.error("nothing can meet this infinite right side")
        self._program.constraints += row.between(lower, upper)

    def _after_constant(self, row: Constraint, left: Number, sense: str) -> tuple[Bound, Bound]:
        """Read the rest of a range such as ``1 <= x + y <= 2``, or of a row without variables."""
        middle = self._sum(row.terms, ends_with_line=True)
        if not row.terms:
            return _bounds(sense, shifted(middle, -left))
        if sense == "=" or self._sense() != sense:
            raise self._file.error("a range has two signs <= or two signs >=")
        first, last = shifted(left, -middle), shifted(self._value(), -middle)
        return (first, last) if sense == "<=" else (last, first)

    def _sum(self, terms: dict[str, Number], *, ends_with_line: bool = False) -> Number:
        """Add the terms that come next to ``terms``, and return the sum of the constants.

        With ``ends_with_line``, a first number that ends its line is the whole sum, and not the
        coefficient of a name on the next line.
        """
        constant: Number = 0
        while self._next.kind in ("sign", "number", "name"):
            sign, size = self._sign(), self._take("number")
            coefficient = sign * (self._file.number(size) if size else 1)
            if ends_with_line and size and not terms and self._next.line > self._file.line:
                return coefficient
            if name := self._take("name"):
                self._program.variable(name)
                terms[name] = terms.get(name, 0) + coefficient
            elif size:
                constant += coefficient
            elif self._next.text != "[":
                raise self._expected("a number or a variable")
            if self._next.kind != "sign":
                break
        return constant

    def _skip_row(self, line: int, kind: str) -> None:
        """Pass over the rest of a row that is not linear, and record its kind."""
        self._program.nonlinear.append((line, kind))
        while self._next.kind not in ("sense", "end"):
            self._advance()
        self._sense()
        self._value()

    def _bound(self) -> None:
        """Read a bound such as ``a <= 1``, ``0 <= a <= 1`` or ``a free``."""
        limits = []
        if self._next.kind != "name" or self._next.text.lower() in ("inf", "infinity"):
            value = self._value()
            limits.append(({"<=": ">=", ">=": "<=", "=": "="}[self._sense()], value))
        variable = self._program.variable(self._require("name", "a variable"))
        if not limits and self._next.text.lower() == "free":
            self._advance()
            limits = [(">=", -math.inf), ("<=", math.inf)]
        elif not limits or self._next.kind == "sense":
            limits.append((self._sense(), self._value()))
        for sense, value in limits:
            if sense != "<=":
                variable.lower = value
            if sense != ">=":
                variable.upper = value

    def _integer(self, *, is_binary: bool) -> None:
        variable = self._program.variable(self._require("name", "a variable"))
        variable.is_integer = True
        if is_binary:
            variable.lower, variable.upper = max(variable.lower, 0), min(variable.upper, 1)

    def _sense(self) -> str:
        """Read a sign of comparison. In this format ``<`` means ``<=``."""
        text = self._require("sense", "+, -, <=, >= or =")
        return "<=" if "<" in text else ">=" if ">" in text else "="

    def _sign(self) -> int:
        sign = 1
        while text := self._take("sign"):
            sign *= -1 if text == "-" else 1
        return sign

    def _value(self) -> Bound:
        sign = self._sign()
        if self._next.kind not in ("number", "name"):
            raise self._expected("a number")
        return sign * read_bound(self._file, self._advance().text)

    def _advance(self) -> _Token:
        token, self._next = self._next, next(self._tokens, self._end)
        self._file.line = token.line
        return token

    def _take(self, kind: str) -> str | None:
        """Take the next token and return its text if it has this kind, or else return None."""
        return self._advance().text if self._next.kind == kind else None

    def _require(self, kind: str, what: str) -> str:
        if self._next.kind != kind:
            raise self._expected(what)
        return self._advance().text

    def _expected(self, what: str) -> InputError:
        self._file.line = self._next.line
        found = excerpt(self._next.text) if self._next.text else "the end of the section"
        return self._file.error(f"expected {what}, not {found}")


def _bounds(sense: str, rhs: Bound) -> tuple[Bound, Bound]:
    """Return the least and the greatest value that ``sense rhs`` allows."""
    return -math.inf if sense == "<=" else rhs, math.inf if sense == ">=" else rhs
