"""The ways to write a variable.

==============================================  ==========================================
``x[0,1]``, ``x(0,1)``, ``x_{0,1}``, ``x_0_1``  by label; likewise ``w_1`` and ``r[0,2]``
``x_{vj}``                                      without the comma, if that can mean one thing
``x1_2``, ``r1_3``                              PANDA's names, with vertices counted from 1
``x7``                                          PORTA's: the seventh variable
``flow(a)``, ``"a b"``                          a whole name, in a user's model or file
==============================================  ==========================================
"""

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, TypeAlias

from polycheck.inequalities.notation import labels_fit_names
from polycheck.inequalities.variables import Axis, ColoringVariables, RepresentativeVariables
from polycheck.statements.labels import WORD, label_of
from polycheck.statements.scanner import QUOTED, TEXT
from polycheck.statements.sorts import PAPER_AXES, takes
from polycheck.statements.tree import Constant, Label, Node, Variable
from polycheck.support.errors import InputError, excerpt

if TYPE_CHECKING:
    from polycheck.statements.grammar import Grammar

NUMBERED = r"[xX]([0-9]++)(?!\w)"
COUNTED = r"([xr])([0-9]{1,9})_([0-9]{1,9})(?!\w)"

_Span: TypeAlias = tuple[int, int]
_CLOSING = {"[": r"\]", "(": r"\)", "{": r"\}"}
_OPENING = r"(?:\\left\s*+)?([\[(])|_\s*+(\{)"
_ANOTHER = r"\[|_\s*+\{"
# Between the brackets of x[v,j], a label needs no quotes even if it has spaces or signs.
_PLAIN_X = r'x\s*+\[([^\[\],"]++),\s*+([0-9]{1,9})\s*+\]'
# Within its brackets, a whole name may have spaces and signs.
_WHOLE_NAME = r"[^\s+*<>=0-9(-](?:\[[^\[\]]{0,200}+\]|\([^()]{0,200}+\)|[^\s+<>=-]){0,200}"
_SUMMANDS = r"[-+]?(?:\s*+(?:[0-9]{1,9}|[A-Za-z][A-Za-z0-9]*+)\s*+(?:[-+](?!\Z)|\Z))++"


class Spellings:
    """Reads the variables of one statement.

    In a family the model is not known yet. Any name with square brackets is then a variable, and
    the other spellings are those of the paper's variables.
    """

    def __init__(self, grammar: "Grammar") -> None:
        self._grammar, self._scanner = grammar, grammar.scanner
        self._variables = variables = grammar.variables
        self._numbered: set[bool] = set()
        self._is_built_in = isinstance(variables, ColoringVariables | RepresentativeVariables)
        is_own = variables is not None and not self._is_built_in
        self._axes = variables.axes if variables and is_own else PAPER_AXES
        self._whole_names = set(variables.names if variables and is_own else ())
        self._symbols = "|".join(map(re.escape, sorted(self._axes, key=len, reverse=True)))

    def read(self) -> Node | None:
        """The variable that stands here, if one does. With a set for an index, it is a sum."""
        scanner, start = self._scanner, self._scanner.position
        if not self._is_built_in:
            return self._of_a_family(start) if self._variables is None else self._named(start)
        numbered = scanner.take(NUMBERED)
        node = self._by_number(numbered) if numbered else self._of_the_paper(start)
        if node:
            self._numbered.add(bool(numbered))
        if len(self._numbered) > 1:
            scanner.fail(
                "a name such as x12 is PORTA's, for the twelfth variable, and does not mix with "
                "other spellings; for a vertex and a color write x[1,2]",
                start,
            )
        return node

    # Which variable stands here.

    def _by_number(self, match: re.Match[str]) -> Node:
        assert self._variables
        digits, count = match[1], self._variables.count
        if digits[0] == "0" or len(digits) > 9 or int(digits) > count:
            self._scanner.fail(
                f"there is no {excerpt(match[0])}: PORTA's names are x1 to x{count}; "
                f"otherwise write {self._variables.legend}",
                match.start(),
            )
        return Variable(self._variables.name(int(digits) - 1), at=match.start())

    def _of_the_paper(self, start: int) -> Node | None:
        scanner = self._scanner
        if plain := scanner.sees(_PLAIN_X):
            label = plain[1].strip()
            is_simple = label.isdigit() or not re.fullmatch(r"\w+|\*", label)
            if is_simple and label in self._grammar.labels:
                scanner.move_to(plain.end())
                return Variable("x", (Label(label, at=start), Constant(int(plain[2]))), at=start)
        if counted := scanner.take(COUNTED):
            letter, first, second = counted.groups()
            last = self._counted(second, start) if letter == "r" else Constant(int(second))
            return Variable(letter, (self._counted(first, start), last), at=start)
        return self._indexed(start)

    def _counted(self, digits: str, start: int) -> Node:
        assert self._variables
        vertices = self._variables.vertices
        if not 1 <= int(digits) <= len(vertices):
            self._scanner.fail(
                f"a name such as x1_2 is PANDA's, and counts the vertices from 1 to "
                f"{len(vertices)}; for a label write x[v,j] or x_v_j",
                start,
            )
        return Label(str(vertices[int(digits) - 1]), at=start)

    def _of_a_family(self, start: int) -> Node | None:
        scanner = self._scanner
        if written := scanner.take(QUOTED):
            with scanner.blaming(start):
                return Variable(label_of(written), at=start)
        if stem := scanner.sees(r"(?!N\b)([^\W\d_]\w*+)\s*+(?=\[)"):
            return self._subscripted(stem[1], None, start)
        word = scanner.sees(r"\w++")
        return None if word and word[0] in self._grammar.names else self._indexed(start)

    def _named(self, start: int) -> Node | None:
        """A variable of a user's model or file. Without axes, x_{12} and x[12] are x12 too."""
        scanner = self._scanner
        if written := scanner.take(f"{QUOTED}|{TEXT}"):
            with scanner.blaming(start):
                return Variable(label_of(written), at=start)
        if not (self._axes and scanner.sees(rf"(?:{self._symbols})\[")):
            token = scanner.sees(_WHOLE_NAME)
            ends = [end.start() for end in re.finditer(r"(?!\w)", token[0])] if token else []
            for name in (scanner.text[start : start + end] for end in reversed(ends)):
                if name in self._whole_names:
                    scanner.move_to(start + len(name))
                    return Variable(name, at=start)
        if self._axes and (node := self._indexed(start)):
            return node
        if stem := scanner.sees(r"(?!sum|chi_eq)([A-Za-z]\w*+(?=\[)|[A-Za-z]++(?=_))"):
            return self._subscripted(stem[1], None, start)
        unknown = scanner.sees(r"(?!sum)[A-Za-z]\w*+(?!\s*+\()")
        assert self._variables
        if unknown and unknown[0] not in self._grammar.names and not self._variables.n:
            with scanner.blaming(start):
                self._variables.named(unknown[0])
        return None

    def _indexed(self, start: int) -> Node | None:
        scanner = self._scanner
        if self._axes is PAPER_AXES and (color := scanner.sees(r"w([0-9]++)(?!\w)")):
            return Variable("w", (self._part(color.span(1), "color"),), at=start)
        if symbol := scanner.sees(rf"(?:{self._symbols})(?=\s*+(?:[_\[(]|\\left))"):
            return self._subscripted(symbol[0], self._axes[symbol[0]], start)
        return None

    # Its indices.

    def _subscripted(self, stem: str, axes: Sequence[Axis] | None, start: int) -> Node:
        """The indices after a stem. If their ``axes`` are not known, any number will do."""
        scanner = self._scanner
        scanner.move_to(start + len(stem))
        is_pair = axes is not None and len(axes) == 2
        if joined := scanner.sees(r"_(\w++)"):
            indices = self._underscored(stem, joined.span(1), axes or ("number",))
        elif is_pair and (word := scanner.sees(rf"(?:{_OPENING})\s*+({WORD})\s*+[])}}]")):
            scanner.move_to(word.end())
            if scanner.sees(_ANOTHER):
                scanner.move_to(word.start())
                indices = self._bracketed(stem, axes)
            else:
                indices = self._split(stem, word.span(3), axes or ())
                scanner.move_to(word.end())
        else:
            indices = self._bracketed(stem, axes)
        if axes is not None and len(indices) != len(axes):
            scanner.fail(takes(stem, axes), start)
        return Variable(stem, tuple(indices), at=start)

    def _bracketed(self, stem: str, axes: Sequence[Axis] | None) -> list[Node]:
        scanner, indices = self._scanner, list[Node]()
        usual = axes or (PAPER_AXES.get(stem, ()) if self._variables is None else ())
        while not indices or (len(indices) < len(usual) and scanner.sees(_ANOTHER)):
            opening = scanner.require(_OPENING, "an index")
            closing = _CLOSING[opening[1] or opening[2]]
            with scanner.reading_sets():
                while True:
                    axis = usual[len(indices)] if len(indices) < len(usual) else None
                    indices.append(self._index(axis, is_known=axes is not None))
                    is_due = len(indices) < len(usual) and not scanner.sees(rf"{closing}|\Z")
                    if not (scanner.take(",") or is_due):
                        break
                scanner.require(closing, f"'{closing[-1]}'")
        return indices

    def _index(self, axis: Axis | None, is_known: bool = True) -> Node:
        grammar, scanner, of_vertices = self._grammar, self._scanner, axis == "vertex"
        everything = None
        if star := scanner.take(r"\*"):
            if axis == "number":
                scanner.fail("* stands for all vertices or all colors; write out this range")
            everything = grammar.sums.everything(axis != "color", star.start())
        with grammar.nested(side_by_side=not of_vertices):
            node = grammar.value(of_vertices, everything)
        if of_vertices:
            grammar.sums.note_vertices(node)
        return grammar.checker.index(grammar.checker.distinct(node), axis if is_known else None)

    def _part(self, span: _Span, axis: Axis) -> Node:
        """An index that is a part of a word."""
        with self._scanner.reading_sets(), self._scanner.within(*span):
            node = self._index(axis)
            self._scanner.require(r"\Z", f"a {axis}")
        return node

    def _underscored(self, stem: str, span: _Span, axes: Sequence[Axis]) -> list[Node]:
        """The indices of x_0_1. A label may have underscores of its own."""
        scanner, (start, end) = self._scanner, span
        cuts = [i for i in range(start, min(end, start + 200)) if scanner.text[i] == "_"]
        if len(axes) != 2:
            cuts = cuts if len(axes) == len(cuts) + 1 else []
            spans = zip([start, *(cut + 1 for cut in cuts)], [*cuts, end], strict=True)
            return [self._part(*pair) for pair in zip(spans, axes, strict=False)]
        if not cuts:
            written = excerpt(f"{stem}_{scanner.text[start:end]}")
            scanner.fail(f"{written} has one index; write {stem}_v_j", start - len(stem) - 1)
        readings = [((start, cut), (cut + 1, end)) for cut in cuts]
        first, second = self._the_reading(stem, readings, axes) or readings[-1]
        exported = self._exported(stem, first, second)
        return [exported or self._part(first, axes[0]), self._part(second, axes[1])]

    def _exported(self, stem: str, first: _Span, second: _Span) -> Node | None:
        """Where labels cannot be part of names, an LP file counts the vertices from 1."""
        variables, text = self._variables, self._text(first)
        if not (variables and self._is_built_in and stem == "x"):
            return None
        is_position = re.fullmatch("[1-9][0-9]{0,8}", text) and int(text) <= variables.n
        if not is_position or labels_fit_names(variables.by_label):
            return None
        label, color = str(variables.vertices[int(text) - 1]), self._text(second)
        if text in variables.by_label and label != text:
            raise self._ambiguous(stem, (first[0], second[1]), [(text, color), (label, color)])
        return Label(label, at=first[0])

    def _split(self, stem: str, span: _Span, axes: Sequence[Axis]) -> list[Node]:
        """Two indices without a comma, as in the paper. Digits split only if there are two."""
        start, end = span
        readings = [((start, cut), (cut, end)) for cut in range(start + 1, min(end, start + 200))]
        if self._text(span).isdigit() and readings[1:]:
            texts = [(self._text(first), self._text(second)) for first, second in readings]
            raise self._ambiguous(stem, span, texts)
        parts = readings[0] if len(readings) == 1 else self._the_reading(stem, readings, axes)
        return list(map(self._part, parts or (), axes))

    def _the_reading(
        self, stem: str, readings: Sequence[tuple[_Span, _Span]], axes: Sequence[Axis]
    ) -> tuple[_Span, _Span] | None:
        """The one way to cut a word into two indices that makes sense, if there is any."""
        fitting = [spans for spans in readings if all(map(self._fits, spans, axes))]
        if fitting[1:]:
            texts = [(self._text(first), self._text(second)) for first, second in fitting]
            raise self._ambiguous(stem, (fitting[0][0][0], fitting[0][1][1]), texts)
        return fitting[0] if fitting else None

    def _fits(self, span: _Span, axis: Axis) -> bool:
        text, names = self._text(span), self._grammar.names
        if axis == "vertex":
            return text in self._grammar.labels or text in names
        used = set(re.findall("[A-Za-z][A-Za-z0-9]*+", text))
        return bool(re.fullmatch(_SUMMANDS, text)) and used <= {"n", *names}

    def _text(self, span: _Span) -> str:
        return self._scanner.text[slice(*span)]

    def _ambiguous(self, stem: str, span: _Span, readings: Sequence[tuple[str, str]]) -> InputError:
        choices = " or ".join(
            excerpt(f"{stem}[{first},{second}]") for first, second in readings[:3]
        )
        cause = f"the index {excerpt(self._text(span))} is ambiguous; write it with a comma"
        return self._scanner.source.error(span[0], f"{cause}: {choices}")
