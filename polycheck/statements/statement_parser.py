"""Parsing the statements of a ``.family`` file.

The text is first cut into lines, each of which starts with a keyword such as ``for`` or ``claim``
and includes the indented lines below it. The formulas within a line are left to the grammar.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from polycheck.statements.grammar import KEYWORDS, NAME, WORDS, Grammar
from polycheck.statements.scanner import IN, SUBSET, Scanner
from polycheck.statements.tree import (
    Claim,
    For,
    Let,
    Name,
    Node,
    Sort,
    SourceText,
    Statement,
    Where,
)
from polycheck.support.errors import InputError, excerpt

VERSION = 1
MAX_PARAMETERS = 30
MAX_LENGTH = 200_000

_KEYWORD = re.compile(r"(version|family|for|where|let|claim|facet)\b")
_FAMILY_NAME = r"\w[\w.+-]{0,79}+(?![\w.+-])"
_EXPECTED = "for, where, let or claim"


class _Line(NamedTuple):
    """A line from its keyword at ``start`` to ``end``, with the ``comment`` directly above it."""

    keyword: str
    start: int
    end: int
    comment: str


def parse_statements(
    text: str, name: str = "statement", *, own_model: bool = False
) -> list[Statement]:
    """Parse the statements of a text, or raise an :class:`InputError` with the line and column.

    Messages call the text ``name``. With ``own_model``, a claim may use the variables without
    indices that a user's model declares.

    >>> (block,) = parse_statements('''
    ...     family block
    ...     for    v in V; j in 1..n
    ...     claim  sum(k = j..n) x[v,k] <= w[j]
    ... ''')
    >>> [parameter.text for parameter in block.parameters]
    ['v', 'j']
    """
    source = SourceText(text, name)
    if len(text) > MAX_LENGTH:
        raise source.error(MAX_LENGTH, f"the text is longer than {MAX_LENGTH:,} characters")
    scanner = Scanner(source, in_family=True)
    readers: list[_StatementReader] = []
    for number, line in enumerate(_lines(source)):
        with scanner.within(line.start + len(line.keyword), line.end):
            if line.keyword == "version" and number == 0:
                _check_version(scanner)
            elif line.keyword == "family":
                readers.append(_StatementReader(Grammar(scanner, own_model=own_model), line))
            elif readers and line.keyword != "version":
                readers[-1].read(line)
            else:
                wanted = _EXPECTED if readers else "family and a name"
                scanner.fail(f"expected {wanted}, found {line.keyword}", line.start)
    if not readers:
        raise source.error(len(text.rstrip()), "expected family and a name, found the end")
    names: set[str] = set()
    for reader in readers:
        if reader.name in names:
            cause = f"two families are named {excerpt(reader.name)}; rename one"
            raise source.error(reader.heading.start, cause)
        names.add(reader.name)
    return [reader.statement() for reader in readers]


def parse_condition(text: str, statement: Statement) -> Node:
    """Parse a condition on a statement's parameters, which may use its ``let`` lines too."""
    scanner = Scanner(SourceText(text, "condition"), in_family=True)
    grammar = Grammar(scanner)
    grammar.names.update({parameter.text: parameter for parameter in statement.parameters})
    grammar.names.update({line.name: line for line in statement.lines if isinstance(line, Let)})
    with scanner.reading_sets():
        condition = _condition(grammar)
        scanner.require(r"\Z", "and, or, or the end")
    return condition


def _lines(source: SourceText) -> Iterator[_Line]:
    """Yield the lines. A row of text without a keyword must be indented, and continues a line."""
    line, indent, comments = None, 0, list[str]()
    for row in re.finditer(r"^([^\S\n]*+)(.*+)$", source.text, re.MULTILINE):
        margin, content = len(row[1].expandtabs()), row[2]
        if not content or content.startswith("#"):
            comments = [*comments, content.lstrip("#").strip()] if content else []
            continue
        if keyword := _KEYWORD.match(content):
            if line:
                yield line
            comment = " ".join(" ".join(comments).split())
            line, indent = _Line(keyword[0], row.start(2), row.end(), comment), margin
        elif line and margin > indent:
            line = line._replace(end=row.end())
        else:
            wanted = f"{_EXPECTED}, or an indented line" if line else "family and a name"
            raise source.error(row.start(2), f"expected {wanted}, found {excerpt(content, 20)}")
        comments = []
    if line:
        yield line


def _check_version(scanner: Scanner) -> None:
    start, number = scanner.position, scanner.require("[0-9]++", "the number of a version")
    if number[0] != str(VERSION):
        scanner.fail(f"this polycheck reads version {VERSION} of the language; upgrade it", start)
    scanner.require(r"\Z", "the end of the line")


def _condition(grammar: Grammar) -> Node:
    return grammar.checker.bounded(grammar.checker.as_sort(grammar.formula(), Sort.CONDITION))


class _StatementReader:
    """The reader of one statement, which collects its parts line by line."""

    def __init__(self, grammar: Grammar, heading: _Line) -> None:
        """Read the rest of the ``family`` line: the name, and perhaps the parameters' order."""
        self.grammar, self.heading = grammar, heading
        self.lines: list[For | Where | Let] = []
        self.claim: Claim | None = None
        self.facet_if: list[Node] = []
        self.facet_only_if: list[Node] = []
        scanner = grammar.scanner
        self.name = scanner.require(_FAMILY_NAME, "the family's name, of up to 80 letters")[0]
        self.order = [word[0] for word in self._bracketed_names()]
        scanner.require(r"\Z", "the end of the line")

    def read(self, line: _Line) -> None:
        """Read the rest of a line whose keyword the scanner has passed."""
        scanner = self.grammar.scanner
        if line.keyword == "facet" and not self.claim:
            scanner.fail(f"expected {_EXPECTED}; a facet condition follows the claim", line.start)
        if line.keyword not in ("facet", "let") and self.claim:
            cause = f"expected facet or family after the claim, found {line.keyword}"
            scanner.fail(cause, line.start)
        if line.keyword == "claim":
            self.claim = self.grammar.claim()
            return
        with scanner.reading_sets():
            if line.keyword == "facet":
                self._facet()
                return
            read_part = {"for": self._for, "where": self._where, "let": self._let}[line.keyword]
            read_part()
            while scanner.take(";") and not scanner.sees(r"\Z"):
                read_part()
            scanner.require(r"\Z", "';' or the end of the line")

    def _facet(self) -> None:
        scanner = self.grammar.scanner
        is_necessary = scanner.require(r"(only\s++)?if\b", "if, or only if")[1]
        conditions = self.facet_only_if if is_necessary else self.facet_if
        conditions.append(_condition(self.grammar))
        scanner.require(r"\Z", "and, or, or the end of the line")

    def _where(self) -> None:
        self.lines.append(Where(_condition(self.grammar)))

    def _for(self) -> None:
        grammar, scanner = self.grammar, self.grammar.scanner
        words = [scanner.require(NAME, "the name of a parameter")]
        while scanner.take(","):
            words.append(scanner.require(NAME, "the name of a parameter"))
        is_subset = scanner.take(SUBSET)
        if not is_subset:
            scanner.require(f"{IN}|=", "in or subset")
        domain = grammar.checker.bounded(grammar.checker.require_set(grammar.value()))
        for word in words:
            self._require_new(word)
            sort = domain.sort if is_subset else domain.sort.member
            grammar.names[word[0]] = parameter = Name(word[0], sort, at=word.start())
            self.lines.append(For(parameter, domain))
            if sum(isinstance(line, For) for line in self.lines) > MAX_PARAMETERS:
                scanner.fail(f"a family has at most {MAX_PARAMETERS} parameters", word.start())

    def _let(self) -> None:
        grammar, scanner = self.grammar, self.grammar.scanner
        word = scanner.require(NAME, "a name")
        self._require_new(word)
        outer, arguments = dict(grammar.names), dict[str, Name]()
        for each in self._bracketed_names():
            if each[0] in arguments or each[0] in KEYWORDS or each[0] in WORDS:
                scanner.fail(f"{excerpt(each[0])} is taken; use another name", each.start())
            arguments[each[0]] = Name(each[0], Sort.NUMBER, at=each.start())
        scanner.require(":?=", "'='")
        grammar.names.update(arguments)
        try:
            body = grammar.checker.bounded(grammar.formula())
        except InputError as error:
            if not any(f"but {name} is a number" in str(error) for name in arguments):
                raise
            raise InputError(f"{error}, as every argument of a let is") from None
        let = Let(word[0], tuple(arguments.values()), body)
        grammar.names.clear()  # The dict is changed in place, since the label reader holds it too.
        grammar.names.update(outer | {let.name: let})
        self.lines.append(let)

    def _bracketed_names(self) -> list[re.Match[str]]:
        """Read a list such as ``(u, j, S)``, if one stands here."""
        scanner, words = self.grammar.scanner, list[re.Match[str]]()
        while scanner.take("," if words else r"\("):
            words.append(scanner.require(NAME, "a name"))
        if words:
            scanner.require(r"\)", "',' or ')'")
        return words

    def _require_new(self, word: re.Match[str]) -> None:
        scanner, name = self.grammar.scanner, excerpt(word[0])
        if word[0] in KEYWORDS or word[0] in WORDS:
            scanner.fail(f"{name} is a word of the language; use another name", word.start())
        if word[0] in self.grammar.names:
            scanner.fail(f"{name} is defined already; use another name", word.start())

    def statement(self) -> Statement:
        """Return the statement, once all its lines have been read."""
        source, start = self.grammar.scanner.source, self.heading.start
        if self.claim is None:
            raise source.error(start, f"family {self.name} has no claim; expected a claim line")
        named = {line.parameter.text: line.parameter for line in self.lines if type(line) is For}
        if self.order and sorted(self.order) != sorted(named):
            cause = f"expected each parameter once after the name: {', '.join(named) or 'none'}"
            raise source.error(start, cause)
        return Statement(
            self.name,
            tuple([named[name] for name in self.order or named]),
            tuple(self.lines),
            self.claim,
            tuple(self.facet_if),
            tuple(self.facet_only_if),
            self.heading.comment,
            source,
        )
