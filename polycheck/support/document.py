"""A result as paragraphs, displays and tables, from which its text, LaTeX and Markdown are made.

A result lists its parts once, in :meth:`Presentable.document`. Each part can write itself for the
screen, as plain text, and for *paper*, which stands for both LaTeX and a notebook's Markdown. Where
the two must differ, :class:`ByMedium` holds both forms.

A string is always text, and is escaped. Only what is wrapped in :class:`Math`, or given to a
:class:`Display`, is LaTeX. The LaTeX needs amsmath alone, and fits the text width of an article.
"""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import Any, Protocol, TypeAlias

from polycheck.support.latex import LINE, escape_latex, fill, portable, width
from polycheck.support.screen import table_lines, wrap

_INDENT = 10.0  # A line that continues a formula is indented by so many points.
_TAG = 40.0  # A formula's number takes so many points.
_UNBROKEN_LINES = 8  # A longer display may run over the end of a page.
_ROWS_A_PAGE = 40
_NARROWEST_COLUMN = 80.0
_LONG_WORD = re.compile(r"\S{24,}")
_SYLLABLE = re.compile(r".{1,8}")
_RELATION = re.compile(r"=|\\[lg]e\b")
_MARKUP = re.compile(r"[][!#&*<>_`|~$\\]|\A[-+=]|(?<=[0-9])[.)](?= )|:(?=//)")
# What makes a table narrower, with the scale of its type and the space beside each cell.
_TABLE_SIZES = (
    ("", 1.0, 6),
    (r"\small\setlength{\tabcolsep}{4pt}", 0.93, 4),
    (r"\footnotesize\setlength{\tabcolsep}{3pt}", 0.85, 3),
)


@dataclass(frozen=True)
class Math:
    """A formula within a line: its ``source`` in math mode, and its ``text`` for the screen."""

    source: str
    text: str = ""

    def __str__(self) -> str:
        return self.text or self.source


@dataclass(frozen=True)
class ByMedium:
    """Parts of a document, or pieces of a paragraph, that differ between the screen and paper.

    Among the parts of a document, a generator is run only for its own medium.
    """

    screen: Iterable[Any] = ()
    paper: Iterable[Any] = ()


class Formula(Protocol):
    """A relation that a display can break into lines."""

    def pretty(self, indent: int = 0) -> str:
        """Return the relation as indented lines for the screen."""

    def latex_terms(self) -> list[str]:
        """Return the terms in math mode, each with the sign or the relation before it."""


class Paragraph:
    """Text and formulas, with nothing put between them. A table's cell can be a paragraph too.

    On the screen, its lines end only where its pieces say so. :class:`Prose` is wrapped.
    """

    def __init__(self, *pieces: object) -> None:
        self._on_screen, self.pieces = _for_screen(pieces), _for_paper(pieces)

    def text(self) -> str:
        return "".join(map(str, self._on_screen))

    def latex(self) -> str:
        return "".join(
            f"${piece.source}$" if isinstance(piece, Math) else _breakable(str(piece))
            for piece in self.pieces
        )

    def markdown(self) -> str:
        return "".join(
            f"${piece.source}$" if isinstance(piece, Math) else _escape_markdown(str(piece))
            for piece in self.pieces
        ).strip()

    def width(self) -> float:
        """Return the width in points, if the paragraph is set on one line."""
        return sum(
            width(piece.source) if isinstance(piece, Math) else width(escape_latex(piece), False)
            for piece in self.pieces
        )


class Prose(Paragraph):
    """A paragraph that is wrapped to the screen, where ``first`` and ``rest`` start its lines."""

    def __init__(self, *pieces: object, first: str = "", rest: str = "") -> None:
        super().__init__(*pieces)
        self._margins = first, rest

    def text(self) -> str:
        return wrap(super().text(), *self._margins)


class Display:
    """Formulas, one below the other. A string is in math mode, and is not broken.

    With ``first``, the formulas are numbered from there on paper. ``indent`` is for the screen.
    """

    def __init__(self, *formulas: Formula | str, first: int | None = None, indent: int = 0) -> None:
        self._formulas, self._indent = formulas, indent
        self._room = LINE if first is None else LINE - _TAG
        self._tags = [
            "" if first is None else rf" \tag{{{first + i}}}" for i in range(len(formulas))
        ]

    @cached_property
    def _rows(self) -> list[list[str]]:
        return [[f] if isinstance(f, str) else f.latex_terms() for f in self._formulas]

    def text(self) -> str:
        return "\n".join(
            f if isinstance(f, str) else f.pretty(self._indent) for f in self._formulas
        )

    def latex(self) -> str:
        sides = [[" ".join(side) for side in _sides(terms)] for terms in self._rows]
        if sum(max(map(width, column)) for column in zip(*sides, strict=True)) <= self._room:
            rows = [f"{left} &{right}" if right else f"& {left}" for left, right in sides]
        else:
            rows = [aligned_lines(terms, self._room) for terms in self._rows]
        body = " \\\\\n".join(row + tag for row, tag in zip(rows, self._tags, strict=True))
        return f"\\begin{{align*}}\n{body}\n\\end{{align*}}"

    def markdown(self) -> str:
        return "\n\n".join(
            f"$$\n{within_line(terms)}{tag}\n$$"
            for terms, tag in zip(self._rows, self._tags, strict=True)
        )


@dataclass(frozen=True)
class Table:
    """A table whose columns are flush right, except those numbered in ``left``.

    With ``groups``, the columns after the first fall in equal shares under these titles on paper.
    """

    header: Sequence[object]
    rows: Sequence[Sequence[object]]
    left: Sequence[int] = (0,)
    groups: Sequence[str] = ()

    def text(self) -> str:
        header, *rows = (
            [cell.text() if isinstance(cell, Paragraph) else str(cell) for cell in row]
            for row in (self.header, *self.rows)
        )
        return "\n".join(table_lines(header, rows, self.left))

    def latex(self) -> str:
        """Return the table in the largest type that fits. Its widest left column may be wrapped."""
        cells = self._cells()
        widths = [max(cell.width() for cell in column) for column in zip(*cells, strict=True)]
        wrapped = max(self.left, key=widths.__getitem__, default=0)
        for size, scale, gap in _TABLE_SIZES:  # noqa: B007 (the first that fits, or the last)
            room = LINE - 2 * gap * len(widths) - scale * (sum(widths) - widths[wrapped])
            if room >= min(scale * widths[wrapped], 1.5 * _NARROWEST_COLUMN):
                break
        if room < scale * widths[wrapped] and self.groups[1:]:
            return "\n".join(table.latex() for table in self._by_group())
        room = max(room, _NARROWEST_COLUMN)

        def entry(column: int, cell: Paragraph) -> str:
            if column == wrapped and scale * cell.width() > room:
                return rf"\parbox[t]{{{room:.0f}pt}}{{\raggedright {cell.latex()}\strut}}"
            return re.sub(r"\A(?=\s*[\[*])", "{}", cell.latex())  # No argument of the \\ above.

        header, *rows = (" & ".join(map(entry, range(len(row)), row)) + r" \\" for row in cells)
        return "\n".join(
            line
            for start in range(0, len(rows) or 1, _ROWS_A_PAGE)
            for line in self._tabular(size, header, rows[start : start + _ROWS_A_PAGE])
        )

    def markdown(self) -> str:
        header, *rows = ([cell.markdown() for cell in row] for row in self._cells())
        for column in range(1, len(header) if self.groups else 1):
            title = _escape_markdown(self.groups[(column - 1) // self._share])
            header[column] = f"{title}: {header[column]}"
        rule = [":--" if column in self.left else "--:" for column in range(len(header))]
        return "\n".join(f"| {' | '.join(row)} |" for row in (header, rule, *rows))

    @property
    def _share(self) -> int:
        """The number of columns in each group."""
        return (len(self.header) - 1) // len(self.groups)

    def _cells(self) -> list[list[Paragraph]]:
        return [
            [c if isinstance(c, Paragraph) else Paragraph(Math(c) if c == "-" else c) for c in row]
            for row in (self.header, *self.rows)
        ]

    def _by_group(self) -> Iterator["Table"]:
        """Yield a table for each group of columns, for when they do not fit side by side."""
        for number, title in enumerate(self.groups):
            share = slice(1 + number * self._share, 1 + (number + 1) * self._share)
            header, *rows = ([row[0], *row[share]] for row in (self.header, *self.rows))
            yield replace(self, header=header, rows=rows, groups=[title])

    def _tabular(self, size: str, header: str, rows: list[str]) -> list[str]:
        columns = "".join("l" if i in self.left else "r" for i in range(len(self.header)))
        if self.groups:
            columns = columns[0] + f"|{'r' * self._share}" * len(self.groups)
            span = rf" & \multicolumn{{{self._share}}}{{c}}"
            titles = "".join(f"{span}{{{escape_latex(title)}}}" for title in self.groups)
            header = f"{titles} \\\\\n{header}"
        opening = [r"\begin{center}" + size, rf"\begin{{tabular}}{{{columns}}}", r"\hline", header]
        return [*opening, r"\hline", *rows, r"\hline", r"\end{tabular}", r"\end{center}"]


@dataclass(frozen=True)
class Proposition:
    """A numbered statement with a remark in its heading. It defines its environment if needed."""

    remark: str
    parts: Sequence["Part"]

    def text(self) -> str:
        return f"Proposition ({self.remark}).\n{to_text(self.parts)}"

    def latex(self) -> str:
        return "\n".join(
            [
                r"\ifdefined\proposition\else\newtheorem{proposition}{Proposition}\fi",
                rf"\begin{{proposition}}[{escape_latex(self.remark)}]",
                _joined(_wrapped(self.parts)),
                r"\end{proposition}",
            ]
        )

    def markdown(self) -> str:
        return f"**Proposition ({_escape_markdown(self.remark)}).** {to_markdown(self.parts)}"


_Block: TypeAlias = Paragraph | Display | Table | Proposition
Part: TypeAlias = str | ByMedium | _Block
"""A string is a paragraph. The empty one is a blank line on the screen, and nothing on paper."""


class Presentable(ABC):
    """A result that prints as text, can go into a paper, and is shown typeset by a notebook.

    A dataclass that derives from this needs ``repr=False``.
    """

    @abstractmethod
    def document(self) -> Iterable[Part]:
        """Yield the parts of the result, in order."""

    def __repr__(self) -> str:
        return to_text(self.document())

    def latex(self) -> str:
        """Return the result for the body of a document that loads amsmath."""
        return to_latex(self.document())

    def _repr_markdown_(self) -> str:
        return to_markdown(self.document())


def to_text(parts: Iterable[Part]) -> str:
    r"""Return plain text for the screen, with each part on lines of its own.

    >>> print(to_text([Paragraph("Here ", Math(r"n \ge 5", "n >= 5")), ByMedium(paper=["Note."])]))
    Here n >= 5
    """
    return "\n".join(part if isinstance(part, str) else part.text() for part in _for_screen(parts))


def to_latex(parts: Iterable[Part]) -> str:
    r"""Return LaTeX for the body of a document.

    >>> print(to_latex([Paragraph("100% of ", Math("G")), Display("a = b")]))
    100\% of $G$
    \begin{align*}
    & a = b
    \end{align*}
    """
    return portable(_joined(_wrapped(parts)))


def to_markdown(parts: Iterable[Part]) -> str:
    """Return Markdown, with the formulas between dollar signs."""
    return "\n\n".join(part.markdown() for part in _wrapped(parts))


def aligned_lines(terms: Sequence[str], room: float = LINE) -> str:
    """Return a formula as rows of an alignment. If it can, the right side stays on one row."""
    left, right = _sides(terms)
    whole = " ".join(right)
    pieces = [*left, whole] if right and width(whole) <= room - _INDENT else terms
    return "& " + " \\\\\n& \\quad ".join(fill(pieces, room - _INDENT))


def within_line(terms: Sequence[str]) -> str:
    """Return a formula in math mode, on several rows if it is too long for one."""
    rows = aligned_lines(terms)
    return f"\\begin{{aligned}}\n{rows}\n\\end{{aligned}}" if "\n" in rows else " ".join(terms)


def _sides(terms: Sequence[str]) -> tuple[Sequence[str], Sequence[str]]:
    cut = next((i for i, term in enumerate(terms) if _RELATION.match(term)), len(terms))
    return terms[:cut], terms[cut:]


def _for_screen(items: Iterable[object]) -> list[Any]:
    choices = (_for_screen(item.screen) if isinstance(item, ByMedium) else [item] for item in items)
    return list(chain.from_iterable(choices))


def _for_paper(items: Iterable[object]) -> list[Any]:
    choices = (_for_paper(item.paper) if isinstance(item, ByMedium) else [item] for item in items)
    return list(chain.from_iterable(choices))


def _wrapped(parts: Iterable[Part]) -> list[_Block]:
    return [Paragraph(p) if isinstance(p, str) else p for p in _for_paper(parts) if p]


def _joined(parts: Sequence[_Block]) -> str:
    """Join the LaTeX of some parts. A display stays in the paragraph around it.

    If a part is long, TeX is allowed to break lines and pages wherever it must.
    """
    source, is_long = "", False
    for number, part in enumerate(parts):
        text = part.latex()
        if number:
            in_paragraph = isinstance(part, Display) or isinstance(parts[number - 1], Display)
            source += "\n" if in_paragraph else "\n\n"
        source += text
        is_long |= isinstance(part, Paragraph) and part.width() > LINE
        is_long |= isinstance(part, Display) and text.count("\n") > _UNBROKEN_LINES
    if is_long:
        return f"\\begingroup\\allowdisplaybreaks\\raggedright\n{source}\n\\par\\endgroup"
    return source


def _breakable(text: str) -> str:
    """Escape a text, and allow a line to end inside a very long word."""
    pieces = re.split(f"({_LONG_WORD.pattern})", text)
    return "".join(
        r"\allowbreak{}".join(map(escape_latex, _SYLLABLE.findall(piece)))
        if i % 2
        else escape_latex(piece)
        for i, piece in enumerate(pieces)
    )


def _escape_markdown(text: str) -> str:
    """Escape a text for Markdown.

    MathJax runs after Markdown, so each sign that it heeds must stand in an element of its own.
    """

    def entity(sign: re.Match[str]) -> str:
        code = f"&#{ord(sign[0])};"
        return f"<span>{code}</span>" if sign[0] in "$\\" else code

    return _MARKUP.sub(entity, "".join(c if c.isprintable() else " " for c in text))
