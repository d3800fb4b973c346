r"""Reading a sum, in any of the ways to write one.

::

    sum   = "sum(" range ")" | "\sum_{" range "}" ["^{" number "}"] | "\sum_" letter
    range = name [("in" | "not in" | "!=") set | ("<" | "<=" | ">" | ">=") number | "=" members]

A range such as ``{0, 1}`` or a bare name holds vertices if the index is used as a vertex, and
otherwise numbers. That shows only in the body of the sum. So the range is first taken for numbers,
and if the index then stands where a vertex belongs, the sum is read again.
"""

import contextlib
from typing import TYPE_CHECKING, NamedTuple

from polycheck.statements.scanner import AT_LEAST, AT_MOST, IN, WORD_END
from polycheck.statements.tree import Apply, Constant, Name, Node, Op, Sort, Sum, walk
from polycheck.support.errors import InputError, excerpt

if TYPE_CHECKING:
    from polycheck.statements.grammar import Grammar

SUM = rf"\\?sum{WORD_END}|[∑Σ]"

_INDEX = r"[^\W\d_][^\W_]*+(?:_[^\W_]++)*+"
_BEYOND_LABELS = Constant(10**12)  # A label counts as a number only if it has at most 12 digits.


class _Limit(NamedTuple):
    """The meaning of a sign in a range such as ``k > j``, whose lower limit is j + ``shift``."""

    is_lower: bool
    shift: int = 0


_LIMITS = {
    AT_MOST: _Limit(is_lower=False),
    AT_LEAST: _Limit(is_lower=True),
    "<": _Limit(is_lower=False, shift=-1),
    ">": _Limit(is_lower=True, shift=1),
}


class _RunsOverVertices(Exception):
    """The signal to read a sum again, over vertices. Its argument is the position of the sum."""


class SumReader:
    """The reader of one statement's sums. ``ended`` has the indices of those that it has read."""

    def __init__(self, grammar: "Grammar") -> None:
        self._grammar, self._scanner, self._checker = grammar, grammar.scanner, grammar.checker
        self.ended: set[str] = set()
        # Both know a sum by its position: the sums that have turned out to run over vertices, and
        # by its index each open sum that still may.
        self._over_vertices: set[int] = set()
        self._undecided: dict[str, int] = {}

    def read(self, start: int) -> Node:
        """Read the rest of a sum, whose sign stands at ``start`` and has been passed."""
        after_sign = self._scanner.passed
        try:
            return self._sum(start)
        except _RunsOverVertices as signal:
            if signal.args != (start,):
                raise
        self._over_vertices.add(start)
        self._scanner.move_to(after_sign)
        return self._sum(start)

    def note_vertices(self, index: Node) -> None:
        """Start a sum again if its index, taken for a number, is in a formula for a vertex."""
        for node in walk(index):
            if isinstance(node, Name) and node.text in self._undecided:
                raise _RunsOverVertices(self._undecided[node.text])

    def everything(self, of_vertices: bool, at: int) -> Node:
        """Return the set of all vertices, or that of all colors."""
        if self._grammar.variables and not self._grammar.variables.n:
            self._scanner.fail("there is no graph, so a sum needs its range, such as i = 1..5", at)
        if of_vertices:
            return Apply(Op.ALL_VERTICES, (), Sort.VERTICES, at=at)
        return self._checker.span(Constant(1, at=at), Apply(Op.ORDER, (), Sort.NUMBER, at=at))

    def _sum(self, start: int) -> Node:
        grammar, names = self._grammar, self._grammar.names
        with self._scanner.reading_sets(), grammar.nested():
            name, over, is_bare = self._heading(start)
        if name in names:
            owner = "the index of an enclosing sum" if grammar.variables else "defined"
            self._scanner.fail(f"{excerpt(name)} is {owner} already; take another letter", start)
        names[name] = index = Name(name, over.sort.member, at=start)
        if start not in self._over_vertices and (is_bare or grammar.variables):
            self._undecided[name] = start
        try:
            with grammar.nested():
                body = self._checker.term(grammar.product())
        finally:
            del names[name]
            self._undecided.pop(name, None)
        self.ended.add(name)
        return Sum(index, over, body, at=start)

    def _heading(self, start: int) -> tuple[str, Node, bool]:
        """Read the index and its range. Return both, and whether the range was left unsaid."""
        scanner, of_vertices = self._scanner, start in self._over_vertices
        if short := scanner.take(r"_\s*+([A-Za-z])"):
            name, over = short[1], None
        else:
            opening = scanner.require(r"\(|_\s*+\{", "a range such as (v in {0,1}) or _{j=2}^{n}")
            stacked = scanner.take(r"\\substack\s*+\{")
            name = scanner.require(_INDEX, "the name of an index")[0]
            over = self._range_of_either(of_vertices)
            if stacked:
                scanner.require(r"\}", "'}'")
            closing = ")" if opening[0] == "(" else "}"
            scanner.require(f"[{closing}]", f"'{closing}'")
        if scanner.sees(r"\^"):
            over = self._up_to(over)
        if over is None:
            return name, self.everything(of_vertices, start), True
        over = self._checker.distinct(self._checker.as_set(over))
        return name, self._checker.as_sort(over, Sort.VERTICES) if of_vertices else over, False

    def _range_of_either(self, of_vertices: bool) -> Node | None:
        """Read a range as numbers, unless it has a vertex or can be read only with labels."""
        variables, before = self._grammar.variables, self._scanner.passed
        # A family has no labels, so there only a star can be read in both ways.
        may_be_either = variables.n if variables else self._scanner.sees(r"(?:\\?in|∈)\s*+\*")
        if of_vertices or not may_be_either:
            return self._range(of_vertices)
        with contextlib.suppress(InputError):
            over = self._range(of_vertices=False)
            if over is None or over.sort.member is Sort.NUMBER:
                return over
        self._scanner.move_to(before)
        return self._range(of_vertices=True)

    def _range(self, of_vertices: bool) -> Node | None:
        """Read what follows the index. Return None if that does not restrict the index."""
        scanner, grammar, start = self._scanner, self._grammar, self._scanner.position
        if scanner.take(IN):
            if scanner.take(r"\*\s*+(?=[)}])"):
                return None
            if star := scanner.take(r"\*|V(?:\(G\))?(?!\w)" if grammar.variables else r"\*"):
                return grammar.value(of_vertices, self.everything(of_vertices, star.start()))
            return grammar.value(of_vertices)
        if scanner.take(rf"(?:\\not\s*+\\?in|not\s++in|\\neq?){WORD_END}|!=|[∉≠]"):
            without = self._checker.as_set(grammar.value(of_vertices))
            everything = self.everything(of_vertices or without.sort is Sort.VERTICES, start)
            return self._checker.set_operation(Op.DIFFERENCE, everything, without)
        if limit := scanner.take_any(_LIMITS):
            end = self._shifted(grammar.value(), limit.shift)
            return self._limited(end, limit.is_lower, of_vertices)
        if not scanner.take("="):
            return None
        members = grammar.members(of_vertices)
        return self._checker.listed(members, None, start) if members[1:] else members[0]

    def _shifted(self, limit: Node, shift: int) -> Node:
        one = Constant(1) if shift > 0 else Apply(Op.NEGATIVE, (Constant(1),), Sort.NUMBER)
        limit = self._checker.as_sort(limit, Sort.NUMBER)
        return self._checker.arithmetic(Op.PLUS, [limit, one], limit.at) if shift else limit

    def _limited(self, limit: Node, is_lower: bool, of_vertices: bool) -> Node:
        """Return the set of the colors, or the vertices by label, from a limit on or up to it."""
        everything = self.everything(of_vertices, limit.at)
        assert isinstance(everything, Apply)
        all_labels = Apply(Op.NEGATIVE, (_BEYOND_LABELS,), Sort.NUMBER), _BEYOND_LABELS
        least, most = all_labels if of_vertices else everything.arguments
        ends = (limit, most) if is_lower else (least, limit)
        part = Apply(Op.RANGE, ends, Sort.NUMBERS, at=limit.at)
        if of_vertices:
            return Apply(Op.LABELS_IN, (part,), Sort.VERTICES, at=limit.at)
        return self._checker.set_operation(Op.INTERSECTION, everything, part)

    def _up_to(self, first: Node | None) -> Node:
        """Read an upper limit such as ``^{n}``, and return the range from ``first`` up to it."""
        scanner = self._scanner
        if first is None or first.sort.is_set:
            scanner.fail("an upper limit needs a lower one, as in \\sum_{j=2}^{n}")
        if short := scanner.sees(r"\^\s*+([0-9]++|\w)"):
            with scanner.within(*short.span(1)):
                return self._checker.span(first, self._grammar.value())
        scanner.require(r"\^\s*+\{", "an upper limit")
        last = self._grammar.value()
        scanner.require(r"\}", "'}'")
        return self._checker.span(first, last)
