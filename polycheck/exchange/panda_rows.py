"""The inequalities that PANDA prints or takes: by names, or as a · x + c ≤ 0 in bare numbers."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

from polycheck.exchange.input_file import InputFile
from polycheck.exchange.names import Names
from polycheck.exchange.panda import generators
from polycheck.exchange.porta import without_label
from polycheck.exchange.rows import FileRow, relation
from polycheck.inequalities.linear import Equation, Expression
from polycheck.inequalities.notation import Terms
from polycheck.inequalities.variables import NamedVariables, Variables
from polycheck.polytope.base import BasePolytope
from polycheck.statements.parsing import parse_expression, parse_relation
from polycheck.support.errors import InputError, LimitError, excerpt
from polycheck.support.limits import poll

HEADING = re.compile(
    r"(?P<reduced>reduced[\s_]++)?(?:(?P<names>names?|index|indices)|(?P<maps>maps?)"
    r"|(?P<equations>equations?)|(?P<inequalities>inequalit(?:y|ies))"
    r"|(?P<points>vertices|rays|conv|cone|con(?:vex|ical)_hull))(?:_section)?\s*+:?",
    re.IGNORECASE,
)
MAX_IMAGES = 100_000

# The other lines that PANDA takes, or writes to standard error.
_OTHER_LINES = re.compile(
    r"polycheck options:.*|PANDA -- .*|(?:Done p|P)rocessing #.*|Fourier-Motzkin .*|Warning: .*"
    r"|dim(?:ension)?\s*+=\s*+[0-9]++|end",
    re.IGNORECASE,
)
_Line = tuple[int, str]
_Map = list[Terms]  # The image of each variable.


def read(source: InputFile, P: BasePolytope, notify: Callable[[str], None]) -> Iterator[FileRow]:
    """Yield the equations and inequalities. A reduced row stands for its images under the maps.

    Those are listed too, unless each map is known to be a symmetry of the polytope.
    """
    sections = _sections(source)
    reader = _Reader(source, P.variables, sections["names"])
    maps = [reader.map(*line) for line in sections["maps"]]
    if sections["reduced"] and not maps:
        notify(f"{source.name} has one inequality of each class and no maps; only those are read")
    if maps:
        symmetries = [[{i: 1} for i in generator] for generator in generators(P)]
        maps = maps if any(images not in symmetries for images in maps) else []
    yield from (reader.row(*line, "=") for line in sections["equations"])
    yield from (reader.row(*line, "<=") for line in sections["inequalities"])
    room = MAX_IMAGES
    for line in sections["reduced"]:
        row = reader.row(*line, "<=")
        images = _images(row.relation.excess, maps, room, source) if maps else []
        room -= len(images)
        yield row
        yield from (FileRow(row.line, relation(P.variables, terms, "<=")) for terms in images)


def _sections(source: InputFile) -> dict[str, list[_Line]]:
    sections: dict[str, list[_Line]] = defaultdict(list)
    current = ""
    for text in source.lines():
        if keyword := HEADING.fullmatch(text):
            current = str(keyword.lastgroup)
            if current == "points":
                raise source.error(f"{excerpt(text)} holds points, not inequalities")
            if current == "inequalities" and keyword["reduced"]:
                current = "reduced"
        elif not (_OTHER_LINES.fullmatch(text) or text.startswith("#")):
            if current:
                sections[current].append((source.line, text))
            elif re.search("[<>=≤≥]", text):
                raise source.error(f"expected Inequalities: before {excerpt(text)}")
    return sections


class _Reader:
    """Reads lines in the file's names, if it lists any, and else in any of polycheck's."""

    def __init__(self, source: InputFile, variables: Variables, lines: Sequence[_Line]) -> None:
        self._source, self._variables = source, variables
        self._names = Names(variables)
        self._written_in: Variables = variables
        self._positions = list(range(variables.count + 1))
        if names := [name for _, text in lines for name in text.split()]:
            source.line = lines[0][0]
            source.require_count(len(names), variables)
            if len(set(names)) < len(names):
                raise source.error("two variables have the same name")
            self._written_in = NamedVariables(names)
            self._positions = [*self._order(names), variables.count]

    def _order(self, names: Sequence[str]) -> Sequence[int]:
        """Return the position of each name. Names that are not known go in the usual order."""
        count = self._variables.count
        spelled = [self._spelled(name) for name in names]
        known = [position for position in spelled if position is not None]
        if len(set(known)) == count:
            return known
        for number, (name, position) in enumerate(zip(names, spelled, strict=True)):
            if position is None and self._variables.n and re.fullmatch("r[0-9]+_[0-9]+", name):
                raise self._source.error(
                    f"this polytope has no {excerpt(name)}; the file is for another graph or model"
                )
            if position not in (None, number) and not re.fullmatch("[xX][0-9]+", name):
                raise self._source.error(
                    f"{excerpt(name)} is out of the usual order, and not every name can be read; "
                    "if it is for another graph, give that; else use names such as x_v_j"
                )
        return range(count)

    def _spelled(self, name: str) -> int | None:
        try:
            return self._names.position(name)
        except InputError:
            return None

    def _placed(self, terms: Terms) -> Terms:
        return {self._positions[i]: c for i, c in terms.items() if c}

    def row(self, line: int, text: str, sense: str) -> FileRow:
        source, variables = self._source, self._variables
        source.line = line
        if not re.search("[<>=]|\\\\", text):
            terms = dict(enumerate(source.numbers(text)))
            source.require_count(len(terms) - 1, variables)
            return FileRow(line, relation(variables, self._placed(terms), sense))
        row = parse_relation(without_label(text), self._written_in, source.name, line)
        if isinstance(row, Equation) != (sense == "="):
            raise source.error("equations and inequalities each have a section of their own")
        return FileRow(
            line, relation(variables, self._placed((row.lhs - row.rhs).terms), row.sense)
        )

    def map(self, line: int, text: str) -> _Map:
        self._source.line = line
        images = map(self._placed, read_map(self._source, text.split(), self._written_in))
        return [image for _, image in sorted(zip(self._positions, images, strict=False))]


def read_map(source: InputFile, words: Sequence[str], variables: Variables) -> _Map:
    """Read a line of the section Maps, which has the image of each variable, such as ``-x+1``."""
    if len(words) != variables.count:
        raise source.error(
            f"a map has one word for each of the {variables.count} variables, not {len(words)}"
        )
    positions = {name: position for position, name in enumerate(variables.names)}
    try:
        return [
            {positions[word]: 1} if word in positions else parse_expression(word, variables).terms
            for word in words
        ]
    except InputError as error:
        raise source.error(f"in a map, {str(error).partition(': ')[2]}") from None


def _images(form: Expression, maps: Sequence[_Map], room: int, source: InputFile) -> list[Terms]:
    """Return the other members of a form's orbit under the maps, if ``room`` allows so many."""
    constant = form.variables.count
    members = [{i: c for i, c in form.terms.items() if c}]
    seen = {frozenset(members[0].items())}
    for member in members:
        poll()
        for images in maps:
            total: Terms = defaultdict(int, {constant: member.get(constant, 0)})
            for i in member.keys() - {constant}:
                for j, factor in images[i].items():
                    total[j] += member[i] * factor
            image = {i: c for i, c in total.items() if c}
            if any(max(abs(c.numerator), c.denominator) >= 2**256 for c in image.values()):
                raise source.error("the maps generate no finite group: coefficients grow for ever")
            if (key := frozenset(image.items())) not in seen:
                seen.add(key)
                members.append(image)
        if len(members) > room:
            raise LimitError(
                f"{source.name}: the maps make more than {MAX_IMAGES:,} inequalities; "
                "delete them from the file to check one of each class"
            )
    return members[1:]
