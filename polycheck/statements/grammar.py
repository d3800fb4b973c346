r"""The grammar of numbers, sets, conditions and linear forms.

::

    formula      = conjunction {"or" conjunction}
    conjunction  = negation {"and" negation}
    negation     = {"not"} value {comparison value}
    value        = combination {"&" combination}
    combination  = span {("+" | "-") span}                      (of sets)
    span         = arithmetic [".." arithmetic]
    arithmetic   = product {("+" | "-") product}                (of numbers and forms)
    product      = signed {("*" | "/" | "mod") signed | factor}
    signed       = {"+" | "-"} factor
    factor       = number | name ["(" value {"," value} ")"] | variable | sum product
                 | "(" formula ")" | "{" value {"," value} "}" | "|" value "|"

Outside indices, ranges and arguments, a claim has only arithmetic, and braces group as in LaTeX.

The parser descends recursively, with a method of :class:`Grammar` for each rule. It checks sorts as
it goes, because they decide between rules: after a set, ``+`` is a union. Variables, sums and
labels have readers of their own.
"""

import difflib
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from decimal import Decimal
from typing import NoReturn

from polycheck.inequalities.linear import STRICT_REFUSAL
from polycheck.inequalities.variables import Variables
from polycheck.statements.labels import LabelReader
from polycheck.statements.scanner import (
    AT_LEAST,
    AT_MOST,
    IN,
    SIGN,
    STRICT,
    SUBSET,
    TIMES,
    WORD_END,
    Scanner,
)
from polycheck.statements.sorts import CONSTANTS, FUNCTIONS, SortChecker
from polycheck.statements.spellings import VariableReader
from polycheck.statements.sums import SUM, SumReader
from polycheck.statements.tree import (
    Apply,
    Claim,
    Constant,
    Label,
    Let,
    Name,
    Node,
    Op,
    Sort,
    Use,
    Variable,
    is_op,
    walk,
)
from polycheck.support.errors import excerpt
from polycheck.support.limits import poll

MAX_NESTING = 50
"""The most brackets and sums within each other, which keeps Python's stack from overflowing."""

NAME = r"[^\W\d_]\w*+"
WORDS = {op.value: op for op in (*CONSTANTS, *FUNCTIONS) if op.value.isidentifier()}
"""The constants and functions of the language, by their names."""

KEYWORDS = {"and", "or", "not", "in", "subset", "mod", "sum"}
KEYWORDS |= {"family", "for", "where", "let", "claim", "facet", "version"}

_NUMBER = r"[0-9]++(?:\.[0-9]++)?|\.[0-9]++"
_SENSES = {AT_MOST: "<=", AT_LEAST: ">=", "==?": "="}
_COMPARISONS = {
    AT_MOST: Op.AT_MOST,
    AT_LEAST: Op.AT_LEAST,
    "==?": Op.EQUAL,
    rf"!=|≠|\\neq?{WORD_END}": Op.UNEQUAL,
    "<": Op.LESS,
    ">": Op.GREATER,
    IN: Op.IN,
    SUBSET: Op.SUBSET,
}
_SET_SIGN = rf"(?P<union>[+∪]|\\cup{WORD_END})|[-−∖]|\\(?:setminus|backslash){WORD_END}|\\(?=\{{)"
_NOT_IN = r"∉|\\notin"
_RANGE_SIGN = r"\.\.(?!\.)"
_DOTS = rf"\.\.\.(?=\s*+,)|…|\\[lc]?dots[cb]?{WORD_END}"
_TIMES_IN_FIRST_INDEX = rf"(?:{TIMES})(?!\s*+[-\])}}])"  # In x_{v*}, the star is an index.
_TWO_READINGS = "this can be read in two ways; put the divisor in parentheses, or write * here"
_BRACKETS = {"(": r"\)", "{": r"\}", "[": r"\]"}
_SYMBOLS = {r"\alpha": Op.ALPHA, "α": Op.ALPHA, r"\min": Op.MIN, r"\max": Op.MAX}
_NEED_NO_GRAPH = (Op.FLOOR, Op.CEIL, Op.MIN, Op.MAX)


class Grammar:
    """The parser of the formulas in one statement, or in one inequality for a polytope.

    ``variables`` are those of the polytope, or None in a family, which has no graph. ``names``
    holds what is defined at the current position. In a family for a user's ``own_model``, any other
    name in the claim is a variable without indices.

    Where a method takes ``of_vertices``, that says that vertices are expected, so that a word which
    can be a label is read as one.
    """

    def __init__(
        self, scanner: Scanner, variables: Variables | None = None, *, own_model: bool = False
    ) -> None:
        self.scanner, self.variables = scanner, variables
        self.names: dict[str, Name | Let] = {}
        self.checker = SortChecker(scanner.source, has_labels=variables is not None)
        self.labels = LabelReader(scanner, variables, self.names, WORDS)
        self.sums, self._variable_reader = SumReader(self), VariableReader(self)
        self.checker.on_vertex = self.sums.note_vertices
        self._own_model = own_model
        self._depth, self._side_by_side, self._in_bars = 0, True, False  # See `nested`.

    # Whole claims and conditions.

    def claim(self, *, equations: bool = False) -> Claim:
        """Read an inequality, or with ``equations`` any relation, that reaches to the end."""
        scanner = self.scanner
        left, start = self.side(), scanner.position
        sense = scanner.take_any(_SENSES)
        if sense == "=" and not equations:
            scanner.fail("this is an equation; check its two halves, with <= and >=", start)
        if sense is None:
            if scanner.sees(STRICT):
                scanner.fail(STRICT_REFUSAL)
            scanner.expected("+, -, <= or >=")
        right = self.side()
        if any(map(scanner.sees, _SENSES)):
            scanner.fail("give one inequality at a time")
        self.finish()
        return Claim(left, sense, right)

    def side(self) -> Node:
        """Read one side of an inequality."""
        return self.checker.bounded(self.checker.term(self._arithmetic()))

    def finish(self) -> None:
        """Refuse anything but punctuation after an inequality."""
        self.scanner.take(r"[.,;](?![0-9])")
        if self.scanner.sees(r"\\forall|∀|for\b"):
            advice = "write a family" if self.variables else "put a for line before the claim"
            self.scanner.fail(f"give one inequality; for all vertices or colors, {advice}")
        self.scanner.require(r"\Z", "+, - or the end")

    def formula(self) -> Node:
        """Read a condition, a set, a number or a vertex."""
        return self._joined(Op.OR, lambda: self._joined(Op.AND, self._negation))

    def _joined(self, op: Op, read: Callable[[], Node]) -> Node:
        parts = [read()]
        while self.scanner.take(rf"{op.value}\b"):
            parts.append(read())
        return self.checker.logic(op, parts, parts[0].at) if parts[1:] else parts[0]

    def _negation(self) -> Node:
        start = self.scanner.position
        if self.scanner.take(r"not\b"):
            with self.nested():
                return self.checker.logic(Op.NOT, [self._negation()], start)
        return self._comparisons()

    def _comparisons(self) -> Node:
        """Read a value alone, or a chain such as ``1 <= j < k``, which is a conjunction."""
        scanner, start = self.scanner, self.scanner.position
        left, links = self.value(), list[Node]()
        while True:
            negated = scanner.take(rf"not\s++(?={IN}|{SUBSET})|(?={_NOT_IN})")
            op = Op.IN if scanner.take(_NOT_IN) else scanner.take_any(_COMPARISONS)
            if op is None:
                break
            right = self.value()
            link = self.checker.comparison(op, left, right)
            links.append(self.checker.logic(Op.NOT, [link], link.at) if negated else link)
            left = right
        if not links:
            return left
        return self.checker.logic(Op.AND, links, start) if links[1:] else links[0]

    # Sets.

    def value(self, of_vertices: bool = False, first: Node | None = None) -> Node:
        """Read a set, a number or a vertex. ``first`` is its first set, if that has been read."""
        node = self._combination(first or self._span(of_vertices))
        while self.scanner.take(rf"[&∩]|\\cap{WORD_END}"):
            right = self._combination(self._span(of_vertices or node.sort is Sort.VERTICES))
            node = self.checker.set_operation(Op.INTERSECTION, node, right)
        return node

    def _combination(self, node: Node) -> Node:
        """Read the unions and differences that follow a first operand."""
        scanner, checker = self.scanner, self.checker
        while node.sort.plural.is_set and (sign := scanner.take(_SET_SIGN)):
            right = self._span(node.sort.member is Sort.VERTEX)
            # In text for one graph, a vertex or a number may stand for its set, as in V - 0.
            if self.variables and sign[0] not in "+-":
                node = checker.as_set(node)
            if self.variables and node.sort.is_set and not _is_between_vertices(right):
                if isinstance(right, Label):
                    right = checker.as_sort(right, node.sort.member)
                right = checker.as_set(right)
            node = checker.set_operation(Op.UNION if sign["union"] else Op.DIFFERENCE, node, right)
        return node

    def _span(self, of_vertices: bool) -> Node:
        poll()
        if label := self.labels.read(of_vertices):
            return label
        with self.labels.expecting(of_vertices):
            first = self._arithmetic()
            if not self.scanner.take(_RANGE_SIGN):
                return first
            node = self.checker.span(first, self._arithmetic())
        if self.scanner.sees(_RANGE_SIGN):
            self.scanner.fail("ranges that are joined need parentheses, as in (1..j) + (k..n)")
        return self.checker.as_sort(node, Sort.VERTICES) if of_vertices and self.variables else node

    def members(self, of_vertices: bool) -> list[Node]:
        """Read values with commas between them. Dots stand for a range, as in ``1, ..., n``."""
        scanner, members = self.scanner, [self.value(of_vertices)]
        while scanner.take(","):
            dots = scanner.sees(_DOTS)
            if not dots or dots[0] in self.labels:
                members.append(self.value(of_vertices))
                continue
            if members[1:] and not _are_consecutive(*members[-2:]):
                scanner.fail("dots count up by one, as in 3, 4, \\dots, 9")
            scanner.move_to(dots.end())
            scanner.take(",")
            members[-1] = self.checker.span(members[-1], self.value())
        return members

    # Numbers and forms.

    def _arithmetic(self) -> Node:
        scanner, terms = self.scanner, [self.product()]
        while not terms[0].sort.is_set and (sign := scanner.sees(SIGN)):
            poll()
            before = scanner.passed
            scanner.move_to(sign.end())
            if scanner.among_sets and self._starts_set():  # As in 1..n - C.
                scanner.move_to(before)
                break
            term = self.product()
            if term.sort.is_set and scanner.among_sets:
                cause = "expected a number, found a set; a range before it needs parentheses"
                scanner.fail(f"{cause}, as in (1..n) - (C + D)", term.at)
            terms.append(term if sign[0] == "+" else self._negative(term, sign.start()))
        return self.checker.arithmetic(Op.PLUS, terms, terms[0].at) if terms[1:] else terms[0]

    def _starts_set(self) -> bool:
        """Tell whether the next token is a brace, or a name whose value is a set."""
        if self.scanner.sees(r"\\?\{"):
            return True
        word = self.scanner.sees(NAME)
        match word and (self.names.get(word[0]) or WORDS.get(word[0])):
            case Name(sort=sort):
                return sort.is_set
            case Let(body=body):
                return body.sort.is_set
            case Op() as op:
                return (CONSTANTS.get(op) or FUNCTIONS[op][1]).is_set
        return False

    def _negative(self, node: Node, at: int) -> Node:
        return self.checker.arithmetic(Op.NEGATIVE, [node], at)

    def product(self) -> Node:
        """Read one term: factors that are multiplied, divided, or written side by side."""
        scanner, factors, after_division = self.scanner, [self._signed()], False

        def joined() -> Node:
            first = factors[0]
            return self.checker.arithmetic(Op.TIMES, factors, first.at) if factors[1:] else first

        while factors[0].sort not in (Sort.VERTICES, Sort.NUMBERS, Sort.CONDITION):
            if sign := scanner.take(r"(/)|(?:\\b)?mod\b"):
                op = Op.DIVIDE if sign[1] else Op.MOD
                factors = [self.checker.arithmetic(op, [joined(), self._signed()], factors[0].at)]
            elif scanner.take(TIMES if self._side_by_side else _TIMES_IN_FIRST_INDEX):
                factors.append(self._signed())
            else:
                start = scanner.position
                touches_divisor = after_division and start == scanner.passed
                if not (self._side_by_side and (factor := self._unsigned_factor(factors))):
                    break
                # n/2j is refused. But among the terms of an inequality for one graph, released
                # versions read 1/2n as n/2, so that stays.
                is_strict = scanner.among_sets or not self.variables
                if touches_divisor and factor.sort is Sort.NUMBER and is_strict:
                    scanner.fail(_TWO_READINGS, start)
                factors.append(factor)
            after_division = bool(sign)
        return joined()

    def _unsigned_factor(self, factors: list[Node]) -> Node | None:
        """Read a factor that follows others without a sign for the product, if one stands here.

        A numeral is no such factor in ``1 000`` or in ``w[1] 2``, which are likely to be mistakes.
        """
        scanner = self.scanner
        is_coefficient = not scanner.among_sets and all(f.sort is Sort.NUMBER for f in factors)
        follows_digit = scanner.text[scanner.passed - 1].isdigit()
        if is_coefficient and not follows_digit and scanner.sees("[0-9]"):
            return self._factor()
        return self._symbolic()

    def _signed(self) -> Node:
        start, negative = self.scanner.position, False
        while sign := self.scanner.take(SIGN):
            negative ^= sign[0] != "+"
        node = self._factor()
        return self._negative(node, start) if negative else node

    def _factor(self) -> Node:
        scanner, start = self.scanner, self.scanner.position
        if digits := scanner.take(_NUMBER):
            return self._number(digits[0], start)
        if scanner.take(rf"\\[dtc]?frac{WORD_END}"):
            return self.checker.arithmetic(Op.DIVIDE, [self._argument(), self._argument()], start)
        if scanner.among_sets and scanner.take(r"\\?\{"):
            return self._listed(start)
        if scanner.take(r"\|"):
            return self._size(start)
        if scanner.among_sets:
            return self._symbolic() or scanner.expected("a number, a vertex or a set")
        legend = self.variables.legend if self.variables else "a variable such as x[v,j]"
        return self._symbolic() or scanner.expected(f"a number or {legend}")

    def _number(self, digits: str, at: int) -> Node:
        """Return a decimal numeral as a constant, or as an exact quotient of two."""
        above, below = (Constant(part, at=at) for part in Decimal(digits).as_integer_ratio())
        return above if below.value == 1 else self.checker.arithmetic(Op.DIVIDE, [above, below], at)

    def _argument(self) -> Node:
        """Read an argument of a LaTeX command, which is a group in braces or a single digit."""
        if digit := self.scanner.take("[0-9]"):
            return self._number(digit[0], digit.start())
        self.scanner.require(r"\{", "'{'")
        return self._group(r"\}")

    def _symbolic(self) -> Node | None:
        """Read a variable, a sum, a formula in brackets or a name, if one stands here."""
        scanner, start = self.scanner, self.scanner.position
        if not scanner.among_sets:
            if variable := self._variable_reader.read():
                return variable
            if scanner.take(SUM):
                return self.sums.read(start)
        if opening := scanner.take(r"\(|(?<=\\left)\[" + ("" if scanner.among_sets else r"|\{")):
            return self._group(_BRACKETS[opening[0]])
        if not self._in_bars and scanner.take(r"\|"):
            return self._size(start)
        if opening := scanner.take(r"(\\lfloor|⌊)|\\lceil|⌈"):
            inner = self._group(r"\\rfloor|⌋" if opening[1] else r"\\rceil|⌉")
            return self.checker.call(Op.FLOOR if opening[1] else Op.CEIL, [inner], start)
        return self._named(start)

    def _group(self, closing: str) -> Node:
        """Read a formula up to its closing bracket. The opening one has been passed."""
        with self.nested():
            if self.scanner.among_sets:
                inner = self.value(of_vertices=True) if self.labels.are_expected else self.formula()
            else:
                inner = self._arithmetic()
            self.scanner.require(closing, f"'{closing[-1]}'")
        return inner

    def _listed(self, start: int) -> Node:
        of_vertices = self.labels.are_expected
        with self.nested():
            members = [] if self.scanner.sees(r"\\?\}") else self.members(of_vertices)
            self.scanner.require(r"\\?\}", "',' or '}'")
        return self.checker.listed(members, Sort.VERTICES if of_vertices else None, start)

    def _size(self, start: int) -> Node:
        with self.scanner.reading_sets(), self.nested(in_bars=True):
            inner = self.checker.require_set(self.value())
            self.scanner.require(r"\|", "'|'")
        return Apply(Op.SIZE, (inner,), Sort.NUMBER, at=start)

    # Names.

    def _named(self, start: int) -> Node | None:
        """Read a name, with its arguments if it is a function, unless it is a keyword."""
        scanner = self.scanner
        word = scanner.sees(rf"\\(?:alpha|min|max){WORD_END}|{NAME}")
        if not word or (word[0] in KEYWORDS and word[0] not in self.names):
            return None
        meaning = self.names.get(word[0]) or WORDS.get(word[0]) or _SYMBOLS.get(word[0])
        if meaning is None and self._own_model and not scanner.among_sets:
            scanner.move_to(word.end())
            return Variable(word[0], at=start)
        if meaning is None:
            self._refuse_unknown(word[0])
        scanner.move_to(word.end())
        if isinstance(meaning, Name):
            return Name(meaning.text, meaning.sort, at=start)
        if isinstance(meaning, Let):
            return self._call(meaning, start) if meaning.arguments else Use(meaning, at=start)
        if self.variables and not self.variables.n and meaning not in _NEED_NO_GRAPH:
            scanner.fail(f"there is no graph, so {word[0]} has no meaning", start)
        if meaning in FUNCTIONS:
            return self._call(meaning, start)
        if meaning is Op.ALL_VERTICES:
            scanner.take(r"\(G\)")
        return Apply(meaning, (), CONSTANTS[meaning], at=start)

    def _call(self, function: Op | Let, start: int) -> Node:
        scanner = self.scanner
        closing = r"\)"
        if function is Op.NEIGHBORS and scanner.take(r"\["):
            function, closing = Op.CLOSED_NEIGHBORS, r"\]"
        elif function in (Op.MIN, Op.MAX) and scanner.take(r"\\?\{"):
            closing = r"\\?\}"
        else:
            scanner.require(r"\(", "'(' and the arguments of this function")
        of_vertices = isinstance(function, Op) and FUNCTIONS[function][0][0].member is Sort.VERTEX
        with scanner.reading_sets(), self.nested():
            arguments = [self.value(of_vertices)]
            while scanner.take(","):
                arguments.append(self.value(of_vertices))
            scanner.require(closing, f"',' or '{closing[-1]}'")
        return self.checker.call(function, arguments, start)

    def _refuse_unknown(self, word: str) -> NoReturn:
        scanner, quoted = self.scanner, excerpt(word)
        if word in self.sums.ended:
            scanner.fail(f"the sum over {quoted} covers one term; put several in parentheses")
        if self.variables and scanner.among_sets:
            self._variable_reader.refuse_undeclared()
            scanner.fail(f"{quoted} is no number and no sum's index; write out its value")
        if self.variables:
            scanner.fail(f"unknown name {quoted}; expected a number or {self.variables.legend}")
        close = difflib.get_close_matches(word, [*self.names, *WORDS], n=1, cutoff=0.7)
        advice = f"did you mean {close[0]}?" if close else "expected a name from a for or let above"
        scanner.fail(f"unknown name {quoted}; {advice}")

    @contextmanager
    def nested(self, *, side_by_side: bool = True, in_bars: bool = False) -> Iterator[None]:
        """Count one more level of nesting in a ``with`` block, which reads what brackets enclose.

        Without ``side_by_side``, a product there needs its sign, so that ``x_{v j}`` has two
        indices. With ``in_bars``, the next ``|`` closes the size of a set, and does not open
        another.
        """
        before = self._depth, self._side_by_side, self._in_bars
        # Among sets a level passes through more rules, and counts double. One more is allowed
        # there, for the indices of a variable that stands at the greatest depth.
        cost, allowance = (2, 2) if self.scanner.among_sets else (1, 0)
        self._depth += cost
        if self._depth > MAX_NESTING + allowance:
            most = MAX_NESTING // cost
            self.scanner.fail(f"parentheses and sums nest more than {most} deep; expand some")
        self._side_by_side, self._in_bars = side_by_side, in_bars
        try:
            yield
        finally:
            self._depth, self._side_by_side, self._in_bars = before


def _is_between_vertices(node: Node) -> bool:
    """Tell whether arithmetic joins two vertices. In V - u - v, no one means the number u - v."""
    return sum(is_op(each, Op.NUMERAL) for each in walk(node)) > 1


def _are_consecutive(first: Node, second: Node) -> bool:
    lower, upper = _numeral(first), _numeral(second)
    return lower is not None and upper == lower + 1


def _numeral(node: Node) -> int | None:
    """Return the value of a constant or a label that has up to nine digits, or else None."""
    match node:
        case Constant(value) if value < 10**9:
            return value
        case Label(text) if re.fullmatch("[0-9]{1,9}", text):
            return int(text)
    return None
