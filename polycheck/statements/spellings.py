"""Reading a variable, in any of the ways to write one.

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

from polycheck.inequalities.declared import DeclaredVariables
from polycheck.inequalities.notation import labels_fit_names
from polycheck.inequalities.variables import (
    Axis,
    ColoringVariables,
    RepresentativeVariables,
    indexed_name,
)
from polycheck.statements.labels import WORD, read_quoted
from polycheck.statements.scanner import ASCII_NAME
from polycheck.statements.sorts import BUILT_IN_AXES, expected_indices
from polycheck.statements.tree import Constant, Label, Node, Variable
from polycheck.support.errors import InputError, excerpt

if TYPE_CHECKING:
    from polycheck.statements.grammar import Grammar

PORTA_NAME = r"[xX]([0-9]++)(?!\w)"
PANDA_NAME = r"([xr])([0-9]{1,9})_([0-9]{1,9})(?!\w)"

_Span: TypeAlias = tuple[int, int]
"""The start and the end of a part of the text."""

_Reading: TypeAlias = tuple[_Span, _Span]
"""One way to cut a word into two indices."""

_LONGEST_INDEX = 200  # A word is cut only within this many characters of its start.
_CLOSING = {"[": r"\]", "(": r"\)", "{": r"\}"}
_OPENING = r"(?:\\left\s*+)?([\[(])|_\s*+(\{)"
_NEXT_OPENING = r"\[|_\s*+\{"  # As in x[0][1].
# Between the brackets of x[v,j], a label needs no quotes even if it has spaces or signs.
_PLAIN_X = r'x\s*+\[([^\[\],"]++),\s*+([0-9]{1,9})\s*+\]'
# Within its brackets, a whole name may have spaces and signs.
_WHOLE_NAME = r"[^\s+*<>=0-9(-](?:\[[^\[\]]{0,200}+\]|\([^()]{0,200}+\)|[^\s+<>=-]){0,200}"
_WITH_WORDS = re.compile(r"(\w++)\s*+\[([\w\s,]++)\]")  # As in x[1,red].
# Numerals and names with signs between them, such as n-1.
_SUMMANDS = rf"[-+]?(?:\s*+(?:[0-9]{{1,9}}|{ASCII_NAME})\s*+(?:[-+](?!\Z)|\Z))++"


class VariableReader:
    """The reader of one statement's variables.

    In a family the model is not known yet. Any name with square brackets is then a variable, and
    the other spellings are those of the built-in x, w and r.
    """

    def __init__(self, grammar: "Grammar") -> None:
        self._grammar, self._scanner = grammar, grammar.scanner
        self._variables = variables = grammar.variables
        self._has_porta_name = self._has_other_name = False
        self._latest_start: int | None = None  # Where the latest variable with indices starts.
        self._is_built_in = isinstance(variables, ColoringVariables | RepresentativeVariables)
        own = None if self._is_built_in else variables
        self._axes = own.axes if own else BUILT_IN_AXES
        self._whole_names = set(own.names if own else ())
        self._symbols = "|".join(map(re.escape, sorted(self._axes, key=len, reverse=True)))

    def read(self) -> Node | None:
        """Read the variable that stands here, if any. With a set for an index, it is a sum."""
        scanner, start = self._scanner, self._scanner.position
        if self._variables is None:
            return self._of_a_family(start)
        if not self._is_built_in:
            return self._of_own_model(start)
        node: Node | None
        if porta_name := scanner.take(PORTA_NAME):
            node, self._has_porta_name = self._of_porta(porta_name), True
        elif node := self._built_in(start):
            self._has_other_name = True
        if self._has_porta_name and self._has_other_name:
            scanner.fail(
                "a name such as x12 is PORTA's, for the twelfth variable, and does not mix with "
                "other spellings; for a vertex and a color write x[1,2]",
                start,
            )
        return node

    def refuse_undeclared(self) -> None:
        """Blame the variable if an unknown word stands here among its indices, as in x[1,red].

        In a user's model an index may be any word, so the mistake need not be in that word.
        """
        scanner, variables, start = self._scanner, self._variables, self._latest_start
        if start is None or not isinstance(variables, DeclaredVariables):
            return
        written = _WITH_WORDS.match(scanner.text, start, scanner.end)
        if not written or written.end() <= scanner.position:
            return
        symbol, words = written[1], [word.strip() for word in written[2].split(",")]
        if symbol in variables.unindexed and any(word in self._grammar.names for word in words):
            cause = f"not all indices of {symbol} are vertices or integers, so no sum can set them"
            scanner.fail(f"{cause}; write out each variable", start)
        if (name := indexed_name(symbol, words)) not in self._whole_names:
            with scanner.errors_at(start):
                name = variables.name(variables.locate(symbol, words))
        scanner.fail(f"write this variable exactly as the model names it: {name}", start)

    # Which variable stands here.

    def _of_porta(self, match: re.Match[str]) -> Node:
        assert self._variables
        digits, count = match[1], self._variables.count
        if digits[0] == "0" or len(digits) > 9 or int(digits) > count:
            self._scanner.fail(
                f"there is no {excerpt(match[0])}: PORTA's names are x1 to x{count}; "
                f"otherwise write {self._variables.legend}",
                match.start(),
            )
        return Variable(self._variables.name(int(digits) - 1), at=match.start())

    def _built_in(self, start: int) -> Node | None:
        """Read a variable of a built-in model, in any spelling but PORTA's."""
        scanner = self._scanner
        if plain := scanner.sees(_PLAIN_X):
            label = plain[1].strip()
            # A word may be the index of a sum, and a star all vertices. The grammar decides those.
            is_only_a_label = label.isdigit() or not re.fullmatch(r"\w+|\*", label)
            if is_only_a_label and label in self._grammar.labels:
                scanner.move_to(plain.end())
                return Variable("x", (Label(label, at=start), Constant(int(plain[2]))), at=start)
        if panda_name := scanner.take(PANDA_NAME):
            letter, first, second = panda_name.groups()
            last = self._panda_vertex(second, start) if letter == "r" else Constant(int(second))
            return Variable(letter, (self._panda_vertex(first, start), last), at=start)
        return self._indexed(start)

    def _panda_vertex(self, digits: str, start: int) -> Node:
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
        if (quoted := read_quoted(scanner, latex=False)) is not None:
            return Variable(quoted, at=start)
        if found := scanner.sees(r"(?!N\b)([^\W\d_]\w*+)\s*+(?=\[)"):
            return self._subscripted(found[1], None, start)
        word = scanner.sees(r"\w++")
        return None if word and word[0] in self._grammar.names else self._indexed(start)

    def _of_own_model(self, start: int) -> Node | None:
        """Read a variable of a user's model or file. Without axes, x_{12} and x[12] are x12 too."""
        scanner = self._scanner
        if (quoted := read_quoted(scanner)) is not None:
            return Variable(quoted, at=start)
        has_computed_indices = self._axes and scanner.sees(rf"(?:{self._symbols})\[")
        if not has_computed_indices and (node := self._whole_name(start)):
            return node
        if self._axes and (node := self._indexed(start)):
            return node
        if found := scanner.sees(r"(?!sum|chi_eq)([A-Za-z]\w*+(?=\[)|[A-Za-z]++(?=_))"):
            return self._subscripted(found[1], None, start)
        unknown = scanner.sees(r"(?!sum)[A-Za-z]\w*+(?!\s*+\()")
        assert self._variables
        if unknown and unknown[0] not in self._grammar.names and not self._variables.n:
            with scanner.errors_at(start):
                self._variables.named(unknown[0])  # This fails, and says what variables there are.
        return None

    def _whole_name(self, start: int) -> Node | None:
        """Read the longest name of a variable that stands here and does not end within a word."""
        token = self._scanner.sees(_WHOLE_NAME)
        ends = [end.start() for end in re.finditer(r"(?!\w)", token[0])] if token else []
        for end in reversed(ends):
            if (name := self._scanner.text[start : start + end]) in self._whole_names:
                self._scanner.move_to(start + end)
                return Variable(name, at=start)
        return None

    def _indexed(self, start: int) -> Node | None:
        """Read a symbol whose axes are known, with its indices, if one stands here."""
        scanner = self._scanner
        if self._axes is BUILT_IN_AXES and (color := scanner.sees(r"w([0-9]++)(?!\w)")):
            return Variable("w", (self._part(color.span(1), "color"),), at=start)
        if found := scanner.sees(rf"(?:{self._symbols})(?=\s*+(?:[_\[(]|\\left))"):
            return self._subscripted(found[0], self._axes[found[0]], start)
        return None

    # The indices of a variable.

    def _subscripted(self, symbol: str, axes: Sequence[Axis] | None, start: int) -> Node:
        """Read a symbol and its indices. If their ``axes`` are not known, any number will do."""
        scanner = self._scanner
        self._latest_start = start
        scanner.move_to(start + len(symbol))
        is_pair = axes is not None and len(axes) == 2
        if joined := scanner.sees(r"_(\w++)"):
            indices = self._underscored(symbol, joined.span(1), axes or ("number",))
        elif is_pair and (word := scanner.sees(rf"(?:{_OPENING})\s*+({WORD})\s*+[])}}]")):
            scanner.move_to(word.end())
            if scanner.sees(_NEXT_OPENING):
                scanner.move_to(word.start())
                indices = self._bracketed(symbol, axes)
            else:
                indices = self._split(symbol, word.span(3), axes or ())
                scanner.move_to(word.end())
        else:
            indices = self._bracketed(symbol, axes)
        if axes is not None and len(indices) != len(axes):
            scanner.fail(expected_indices(symbol, axes), start)
        return Variable(symbol, tuple(indices), at=start)

    def _bracketed(self, symbol: str, axes: Sequence[Axis] | None) -> list[Node]:
        """Read indices in brackets, as in x[0,1], x[0][1] and x_{0 1}."""
        scanner, indices = self._scanner, list[Node]()
        # In a family, x is read as the paper's x would be, but its sorts are checked only later.
        usual = axes or (BUILT_IN_AXES.get(symbol, ()) if self._variables is None else ())
        while not indices or (len(indices) < len(usual) and scanner.sees(_NEXT_OPENING)):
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

    def _index(self, axis: Axis | None, *, is_known: bool = True) -> Node:
        """Read one index. Its sort is checked against the axis only if that ``is_known``."""
        grammar, scanner, of_vertices = self._grammar, self._scanner, axis == "vertex"
        everything = None
        if star := scanner.take(r"\*"):
            if axis == "number":
                scanner.fail("* stands for all vertices or all colors; write out this range")
            everything = grammar.sums.everything(of_vertices=axis != "color", at=star.start())
        with grammar.nested(side_by_side=not of_vertices):
            node = grammar.value(of_vertices, everything)
        if of_vertices:
            grammar.sums.note_vertices(node)
        return grammar.checker.index(grammar.checker.distinct(node), axis if is_known else None)

    def _part(self, span: _Span, axis: Axis) -> Node:
        """Read an index that is a part of a word."""
        with self._scanner.reading_sets(), self._scanner.within(*span):
            node = self._index(axis)
            self._scanner.require(r"\Z", f"a {axis}")
        return node

    def _underscored(self, symbol: str, span: _Span, axes: Sequence[Axis]) -> list[Node]:
        """Read the indices of x_0_1. A label may have underscores of its own."""
        scanner, (start, end) = self._scanner, span
        cuts = [i for i in range(start, min(end, start + _LONGEST_INDEX)) if scanner.text[i] == "_"]
        if len(axes) != 2:
            cuts = cuts if len(axes) == len(cuts) + 1 else []
            spans = zip([start, *(cut + 1 for cut in cuts)], [*cuts, end], strict=True)
            return [self._part(*pair) for pair in zip(spans, axes, strict=False)]
        if not cuts:
            written = excerpt(f"{symbol}_{scanner.text[start:end]}")
            scanner.fail(f"{written} has one index; write {symbol}_v_j", start - len(symbol) - 1)
        readings = [((start, cut), (cut + 1, end)) for cut in cuts]
        first, second = self._only_reading(symbol, readings, axes) or readings[-1]
        exported = self._exported_vertex(symbol, first, second)
        return [exported or self._part(first, axes[0]), self._part(second, axes[1])]

    def _exported_vertex(self, symbol: str, first: _Span, second: _Span) -> Node | None:
        """Return the vertex that x_3_1 means in an exported LP file, if that is not the label 3.

        Where the labels cannot be part of names, such a file counts the vertices from 1.
        """
        variables, text = self._variables, self._text(first)
        if not (variables and self._is_built_in and symbol == "x"):
            return None
        is_position = re.fullmatch("[1-9][0-9]{0,8}", text) and int(text) <= variables.n
        if not is_position or labels_fit_names(variables.by_label):
            return None
        label, color = str(variables.vertices[int(text) - 1]), self._text(second)
        if text in variables.by_label and label != text:
            raise self._ambiguous(symbol, (first[0], second[1]), [(text, color), (label, color)])
        return Label(label, at=first[0])

    def _split(self, symbol: str, span: _Span, axes: Sequence[Axis]) -> list[Node]:
        """Read two indices without a comma, as in x_{vj}. Digits split only if there are two."""
        start, end = span
        cuts = range(start + 1, min(end, start + _LONGEST_INDEX))
        readings = [((start, cut), (cut, end)) for cut in cuts]
        if self._text(span).isdigit() and readings[1:]:
            texts = [(self._text(first), self._text(second)) for first, second in readings]
            raise self._ambiguous(symbol, span, texts)
        parts = readings[0] if len(readings) == 1 else self._only_reading(symbol, readings, axes)
        return list(map(self._part, parts or (), axes))

    def _only_reading(
        self, symbol: str, readings: Sequence[_Reading], axes: Sequence[Axis]
    ) -> _Reading | None:
        """Return the reading whose indices suit the axes, if any. Several are an error."""
        fitting = [spans for spans in readings if all(map(self._fits, spans, axes))]
        if fitting[1:]:
            texts = [(self._text(first), self._text(second)) for first, second in fitting]
            (start, _), (_, end) = fitting[0]
            raise self._ambiguous(symbol, (start, end), texts)
        return fitting[0] if fitting else None

    def _fits(self, span: _Span, axis: Axis) -> bool:
        text, names = self._text(span), self._grammar.names
        if axis == "vertex":
            return text in self._grammar.labels or text in names
        used = set(re.findall(ASCII_NAME, text))
        return bool(re.fullmatch(_SUMMANDS, text)) and used <= {"n", *names}

    def _text(self, span: _Span) -> str:
        return self._scanner.text[slice(*span)]

    def _ambiguous(
        self, symbol: str, span: _Span, readings: Sequence[tuple[str, str]]
    ) -> InputError:
        choices = " or ".join(
            excerpt(f"{symbol}[{first},{second}]") for first, second in readings[:3]
        )
        cause = f"the index {excerpt(self._text(span))} is ambiguous; write it with a comma"
        return self._scanner.source.error(span[0], f"{cause}: {choices}")
