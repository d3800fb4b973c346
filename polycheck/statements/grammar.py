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
"""

import difflib
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from decimal import Decimal

from polycheck.inequalities.variables import Variables
from polycheck.statements.labels import VertexLabels
from polycheck.statements.scanner import AT_LEAST, AT_MOST, SIGN, TIMES, WORD_END, Scanner
from polycheck.statements.sorts import CONSTANTS, FUNCTIONS, Checker
from polycheck.statements.spellings import Spellings
from polycheck.statements.sums import SUM, Sums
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
    walk,
)
from polycheck.support.errors import excerpt
from polycheck.support.limits import poll

MAX_NESTING = 50
NAME = r"[^\W\d_]\w*+"
IN = rf"\\?in{WORD_END}|∈"
SUBSET = rf"\\?subset(?:eq)?{WORD_END}|[⊆⊂]"
WORDS = {op.value: op for op in (*CONSTANTS, *FUNCTIONS) if op.value.isidentifier()}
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
_DOTS = rf"\.\.\.(?=\s*+,)|…|\\[lc]?dots[cb]?{WORD_END}"
_TIMES_IN_FIRST_INDEX = rf"(?:{TIMES})(?!\s*+[-\])}}])"  # In x_{v*}, the star is an index.
_TWO_READINGS = "this can be read in two ways; put the divisor in parentheses, or write * here"
_BRACKETS = {"(": r"\)", "{": r"\}", "[": r"\]"}
_SYMBOLS = {r"\alpha": Op.ALPHA, "α": Op.ALPHA, r"\min": Op.MIN, r"\max": Op.MAX}


class Grammar:
    """Reads the formulas of one statement. ``variables`` is None in a family, which has no graph.

    ``names`` holds what is defined at the present place. In a family for a user's ``own_model``,
    any other name in the claim is a variable without indices.
    """

    def __init__(
        self, scanner: Scanner, variables: Variables | None = None, own_model: bool = False
    ) -> None:
        self.scanner, self.variables = scanner, variables
        self.names: dict[str, Name | Let] = {}
        self.checker = Checker(scanner.source, has_labels=variables is not None)
        self.labels = VertexLabels(scanner, variables, self.names, WORDS)
        self.sums, self._spellings = Sums(self), Spellings(self)
        self.checker.on_vertex = self.sums.note_vertices
        self._depth, self._own_model = 0, own_model
        self._side_by_side, self._in_bars = True, False

    # Whole claims and conditions.

    def claim(self, *, equations: bool = False) -> Claim:
        """An inequality that reaches to the end."""
        scanner = self.scanner
        left, start = self.side(), scanner.position
        sense = next((sense for sign, sense in _SENSES.items() if scanner.take(sign)), None)
        if sense == "=" and not equations:
            scanner.fail("this is an equation; check its two halves, with <= and >=", start)
        if sense is None:
            if scanner.sees(rf"[<>]|\\[lg]t{WORD_END}"):
                scanner.fail("a strict inequality defines no face; use <= or >=")
            scanner.expected("+, -, <= or >=")
        right = self.side()
        if any(map(scanner.sees, _SENSES)):
            scanner.fail("give one inequality at a time")
        self.finish()
        return Claim(left, sense, right)

    def side(self) -> Node:
        """One side of an inequality."""
        return self.checker.bounded(self.checker.term(self._arithmetic()))

    def finish(self) -> None:
        """Refuse anything but punctuation after an inequality."""
        self.scanner.take(r"[.,;](?![0-9])")
        if self.scanner.sees(r"\\forall|∀|for\b"):
            advice = "write a family" if self.variables else "put a for line before the claim"
            self.scanner.fail(f"give one inequality; for all vertices or colors, {advice}")
        self.scanner.require(r"\Z", "+, - or the end")

    def formula(self) -> Node:
        """A condition, a set or a number."""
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
        left, links = self.value(), list[Node]()
        while True:
            negated = self.scanner.take(rf"not\s++(?={IN}|{SUBSET})|(?=∉|\\notin)")
            op = Op.IN if self.scanner.take(r"∉|\\notin") else self._comparison()
            if op is None:
                break
            link = self.checker.comparison(op, left, left := self.value())
            links.append(self.checker.logic(Op.NOT, [link], link.at) if negated else link)
        return self.checker.logic(Op.AND, links, start) if links[1:] else (*links, left)[0]

    def _comparison(self) -> Op | None:
        return next((op for sign, op in _COMPARISONS.items() if self.scanner.take(sign)), None)

    # Sets.

    def value(self, of_vertices: bool = False, start: Node | None = None) -> Node:
        """A set, a number or a vertex, which may have begun with the set ``start``.

        With ``of_vertices``, a word that can be a label is one.
        """
        node = self._combination(start or self._span(of_vertices))
        while self.scanner.take(rf"[&∩]|\\cap{WORD_END}"):
            right = self._combination(self._span(of_vertices or node.sort is Sort.VERTICES))
            node = self.checker.set_operation(Op.INTERSECTION, node, right)
        return node

    def _combination(self, node: Node) -> Node:
        scanner, checker = self.scanner, self.checker
        while node.sort.plural.is_set and (sign := scanner.take(_SET_SIGN)):
            right = self._span(node.sort.member is Sort.VERTEX)
            if self.variables and sign[0] not in "+-":
                node = checker.as_set(node)
            if self.variables and node.sort.is_set and not _is_between_vertices(right):
                right = checker.as_sort(right, node.sort.member) if type(right) is Label else right
                right = checker.as_set(right)
            node = checker.set_operation(Op.UNION if sign["union"] else Op.DIFFERENCE, node, right)
        return node

    def _span(self, of_vertices: bool) -> Node:
        poll()
        if label := self.labels.read(of_vertices):
            return label
        with self.labels.expecting(of_vertices):
            first = self._arithmetic()
            if not self.scanner.take(r"\.\.(?!\.)"):
                return first
            node = self.checker.span(first, self._arithmetic())
        if self.scanner.sees(r"\.\.(?!\.)"):
            self.scanner.fail("ranges that are joined need parentheses, as in (1..j) + (k..n)")
        return self.checker.as_sort(node, Sort.VERTICES) if of_vertices and self.variables else node

    def members(self, of_vertices: bool) -> list[Node]:
        """Values with commas between them, where dots stand for a range."""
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
        word = self.scanner.sees(rf"\\?\{{|{NAME}")
        match word and (self.names.get(word[0]) or WORDS.get(word[0]) or word[0]):
            case Name(sort=sort) | Let(body=Name(sort=sort) | Apply(sort=sort) | Use(sort=sort)):
                return sort.is_set
            case Op() as op:
                return (CONSTANTS.get(op) or FUNCTIONS[op][1]).is_set
            case other:
                return other in ("{", r"\{")

    def _negative(self, node: Node, at: int) -> Node:
        return self.checker.arithmetic(Op.NEGATIVE, [node], at)

    def product(self) -> Node:
        """One term."""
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
                start, touches = scanner.position, scanner.position == scanner.passed
                if not (self._side_by_side and (factor := self._beside(factors))):
                    break
                # Text for one graph has always read 1/2n as n/2.
                is_doubtful = factor.sort is Sort.NUMBER and (
                    scanner.among_sets or not self.variables
                )
                if after_division and touches and is_doubtful:
                    scanner.fail(_TWO_READINGS, start)
                factors.append(factor)
            after_division = bool(sign)
        return joined()

    def _beside(self, factors: list[Node]) -> Node | None:
        """A factor without a sign before it. In ``1 000`` or ``w[1] 2``, a number is none."""
        scanner = self.scanner
        is_coefficient = not scanner.among_sets and all(f.sort is Sort.NUMBER for f in factors)
        if (
            is_coefficient
            and not scanner.text[scanner.passed - 1].isdigit()
            and scanner.sees("[0-9]")
        ):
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
        above, below = (Constant(part, at=at) for part in Decimal(digits).as_integer_ratio())
        return above if below.value == 1 else self.checker.arithmetic(Op.DIVIDE, [above, below], at)

    def _argument(self) -> Node:
        """An argument of a LaTeX command: a group, or one digit."""
        if digit := self.scanner.take("[0-9]"):
            return self._number(digit[0], digit.start())
        self.scanner.require(r"\{", "'{'")
        return self._group(r"\}")

    def _symbolic(self) -> Node | None:
        """A factor that may follow another without a sign for the product, if one stands here."""
        scanner, start = self.scanner, self.scanner.position
        if not scanner.among_sets:
            if variable := self._spellings.read():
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
        with self.nested():
            if self.scanner.among_sets:
                inner = self.value(True) if self.labels.are_expected else self.formula()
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
        scanner = self.scanner
        word = scanner.sees(rf"\\(?:alpha|min|max){WORD_END}|{NAME}")
        if not word or (word[0] in KEYWORDS and word[0] not in self.names):
            return None
        meaning = self.names.get(word[0]) or WORDS.get(word[0]) or _SYMBOLS.get(word[0])
        if meaning is None and self._own_model and not scanner.among_sets:
            scanner.move_to(word.end())
            return Variable(word[0], at=start)
        if meaning is None:
            scanner.fail(self._unknown(word[0]))
        scanner.move_to(word.end())
        if isinstance(meaning, Name):
            return Name(meaning.text, meaning.sort, at=start)
        if isinstance(meaning, Let):
            return self._call(meaning, start) if meaning.arguments else Use(meaning, at=start)
        if self.variables and not self.variables.n and meaning not in _ARITHMETIC:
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

    def _unknown(self, word: str) -> str:
        if word in self.sums.ended:
            return f"the sum over {excerpt(word)} covers one term; put several in parentheses"
        if self.variables and self.scanner.among_sets:
            return f"{excerpt(word)} is no number and no sum's index; write out its value"
        if self.variables:
            return f"unknown name {excerpt(word)}; expected a number or {self.variables.legend}"
        close = difflib.get_close_matches(word, [*self.names, *WORDS], n=1, cutoff=0.7)
        advice = f"did you mean {close[0]}?" if close else "expected a name from a for or let above"
        return f"unknown name {excerpt(word)}; {advice}"

    @contextmanager
    def nested(self, *, side_by_side: bool = True, in_bars: bool = False) -> Iterator[None]:
        """Read what brackets enclose. Without ``side_by_side``, a product needs its sign."""
        before = self._depth, self._side_by_side, self._in_bars
        self._depth += 2 if self.scanner.among_sets else 1
        if self._depth > MAX_NESTING + 2 * self.scanner.among_sets:
            most = MAX_NESTING // 2 if self.scanner.among_sets else MAX_NESTING
            self.scanner.fail(f"parentheses and sums nest more than {most} deep; expand some")
        self._side_by_side, self._in_bars = side_by_side, in_bars
        try:
            yield
        finally:
            self._depth, self._side_by_side, self._in_bars = before


_ARITHMETIC = (Op.FLOOR, Op.CEIL, Op.MIN, Op.MAX)


def _is_between_vertices(node: Node) -> bool:
    """Whether arithmetic joins two vertices. In V - u - v, their difference is hardly meant."""
    return sum(isinstance(each, Apply) and each.op is Op.NUMERAL for each in walk(node)) > 1


def _are_consecutive(first: Node, second: Node) -> bool:
    texts = [str(getattr(node, "text", getattr(node, "value", ""))) for node in (first, second)]
    return all(re.fullmatch("[0-9]{1,9}", text) for text in texts) and (
        int(texts[0]) + 1 == int(texts[1])
    )
