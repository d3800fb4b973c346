"""The files of PANDA, which is the one program here whose format carries the symmetry.

A *map* has the image of each variable. Reduced inequalities stand for all their images, so this
file has the facets a >= 0, b >= 0 and a + b <= 1::

    Names:
    a b
    Maps:
    b a
    Reduced Inequalities:
    -a <= 0
    a +b <= 1

A row may also be bare numbers with the constant last, so that ``1 1 -1`` is a + b - 1 <= 0. This
module writes points and facets, and reads inequalities. Points are read in ``points.sections``.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING

from polycheck.exchange.input_file import InputFile
from polycheck.exchange.legend import OPTIONS_PREFIX, variant_record
from polycheck.exchange.names import Names
from polycheck.exchange.porta import without_label
from polycheck.exchange.rows import FileRow, parse_terms, point_lines, relation, signed_terms
from polycheck.inequalities.notation import Terms
from polycheck.inequalities.variables import (
    ColoringVariables,
    NamedVariables,
    RepresentativeVariables,
    Variables,
)
from polycheck.polytope.base import BasePolytope
from polycheck.polytope.polytope import Polytope
from polycheck.statements.inequality_parser import parse_expression
from polycheck.support.algebra import Vector, echelon
from polycheck.support.errors import InputError, LimitError, excerpt
from polycheck.support.orbits import orbit

if TYPE_CHECKING:
    from polycheck.polytope.hull import Hull

HEADING = re.compile(
    r"""(?P<reduced> reduced[\s_]++ )?
        (?: (?P<names> names? | index | indices )
          | (?P<maps> maps? )
          | (?P<equations> equations? )
          | (?P<inequalities> inequalit(?:y|ies) )
          | (?P<points> vertices | rays | conv | cone | con(?:vex|ical)_hull ) )
        (?:_section)? \s*+ :?
    """,
    re.IGNORECASE | re.VERBOSE,
)
"""The heading of a section, whose kind is the name of the last group that matches."""

MAX_IMAGES = 100_000

_MAX_COEFFICIENT = 2**256
# These are the other lines that PANDA takes, or writes to standard error.
_OTHER_LINES = re.compile(
    rf"{OPTIONS_PREFIX}.*|PANDA -- .*|(?:Done p|P)rocessing #.*|Fourier-Motzkin .*|Warning: .*"
    r"|dim(?:ension)?\s*+=\s*+[0-9]++|end",
    re.IGNORECASE,
)

Map = list[Terms]
"""An affine map, as the image of each variable."""


# Writing.


def point_file(P: BasePolytope) -> Iterator[str]:
    """Yield the lines of a file with the group and the points."""
    yield from _header(P)
    yield "Vertices:"
    yield from point_lines(P)


def facet_file(hull: "Hull") -> Iterator[str]:
    """Yield the lines of a file with the group, the equations and, if possible, one facet an orbit.

    To expand an orbit, PANDA drops the first variable of each equation from the row, as if its
    coefficient were zero. So the equations are in echelon form, and each row is reduced by them.
    """
    P = hull.polytope
    names, equations = _plain_names(P.variables), _equations_by_pivot(P)

    def line(vector: Sequence[int], sense: str) -> str:
        return f"{' '.join(signed_terms(vector, names)).removeprefix('+')} {sense} {-vector[-1]}"

    yield from _header(P)
    if equations:
        yield "Equations:"
        yield from (line(equation, "=") for equation in equations.values())
    vectors: Iterable[Sequence[int]]
    if not hull.orbit_count:  # PANDA wants an inequality even for one point.
        yield "Inequalities:"
        vectors = [[1, *[0] * (len(names) - 1), -1]]
    elif can_reduce(P):
        yield "Reduced Inequalities:"
        vectors = (P.reduce(orbit.inequality.vector()) for orbit in hull.orbits())
    else:
        yield "Inequalities:"
        vectors = hull.facet_vectors()
    yield from (line(vector, "<=") for vector in vectors)


def can_reduce(P: BasePolytope) -> bool:
    """Tell whether PANDA can expand orbits, for which it needs maps and pivots that are 1."""
    leading = (equation[pivot] for pivot, equation in _equations_by_pivot(P).items())
    return bool(_generators(P)) and all(coefficient == 1 for coefficient in leading)


def _generators(P: BasePolytope) -> Sequence[Sequence[int]]:
    """Return the permutations of the variables that are written as maps."""
    return P.symmetry.generators if isinstance(P, Polytope) else []


def _plain_names(variables: Variables) -> Sequence[str]:
    """Return names that PANDA accepts. They cannot hold labels, so x2_3 counts the vertices."""
    if isinstance(variables, RepresentativeVariables):
        return [f"r{u + 1}_{v + 1}" for u, v in variables.pairs]
    if isinstance(variables, ColoringVariables):
        counted = range(1, variables.n + 1)
        return [f"x{i}_{j}" for i in counted for j in counted] + [f"w{j}" for j in counted]
    are_plain = all(re.fullmatch("[A-Za-z][A-Za-z0-9_]*", name) for name in variables.names)
    return variables.names if are_plain else NamedVariables(variables.count).names


def _equations_by_pivot(P: BasePolytope) -> dict[int, Vector]:
    return echelon([equation.vector() for equation in P.equations])


def _header(P: BasePolytope) -> Iterator[str]:
    names = _plain_names(P.variables)
    yield from variant_record(P)  # PANDA has no comments, but skips to its first keyword.
    yield from ("Names:", " ".join(names))
    if generators := _generators(P):
        yield "Maps:"
        yield from (" ".join(names[i] for i in images) for images in generators)


# Reading.


def read(file: InputFile, P: BasePolytope, notify: Callable[[str], None]) -> Iterator[FileRow]:
    """Yield the equations and inequalities of a file.

    The images of a reduced inequality follow it, unless each map is known to be a symmetry of the
    polytope, in which case they would all get the same verdict.
    """
    sections = _sections(file)
    reader = _LineReader(file, P.variables, sections["names"])
    maps = [reader.map(line, text) for line, text in sections["maps"]]
    if sections["reduced"] and not maps:
        notify(f"{file.name} has one inequality of each class and no maps; only those are read")
    if maps and _are_known_symmetries(maps, P):
        maps = []
    yield from (reader.row(line, text, "=") for line, text in sections["equations"])
    yield from (reader.row(line, text, "<=") for line, text in sections["inequalities"])
    room = MAX_IMAGES
    for line, text in sections["reduced"]:
        row = reader.row(line, text, "<=")
        images = _other_images(file, row.relation.excess.terms, maps, room) if maps else []
        room -= len(images)
        yield row
        yield from (FileRow(line, relation(P.variables, terms, "<=")) for terms in images)


def read_map(file: InputFile, words: Sequence[str], variables: Variables) -> Map:
    """Read a line of the section Maps, which has the image of each variable, such as ``-x+1``."""
    if len(words) != variables.count:
        raise file.error(
            f"a map has one word for each of the {variables.count} variables, not {len(words)}"
        )
    positions = {name: position for position, name in enumerate(variables.names)}
    try:
        return [
            {positions[word]: 1} if word in positions else parse_expression(word, variables).terms
            for word in words
        ]
    except InputError as error:
        raise file.error(f"in a map, {str(error).partition(': ')[2]}") from None


def _sections(file: InputFile) -> dict[str, list[tuple[int, str]]]:
    """Return the numbered lines of each kind of section. Reduced inequalities are "reduced"."""
    sections = defaultdict(list)
    current = ""
    for text in file.lines():
        if heading := HEADING.fullmatch(text):
            current = str(heading.lastgroup)
            if current == "points":
                raise file.error(f"{excerpt(text)} holds points, not inequalities")
            if current == "inequalities" and heading["reduced"]:
                current = "reduced"
        elif not (_OTHER_LINES.fullmatch(text) or text.startswith("#")):
            if current:
                sections[current].append((file.line, text))
            elif re.search("[<>=≤≥]", text):
                raise file.error(f"expected Inequalities: before {excerpt(text)}")
    return sections


class _LineReader:
    """A reader of rows and maps, in the file's names if it lists any, and else in polycheck's."""

    def __init__(
        self, file: InputFile, variables: Variables, name_lines: Sequence[tuple[int, str]]
    ) -> None:
        self._file, self._variables = file, variables
        self._file_variables: Variables = variables
        # This has the polytope's position for each of the file's, and for the constant.
        self._positions = list(range(variables.count + 1))
        if names := [name for _, text in name_lines for name in text.split()]:
            file.line, _ = name_lines[0]
            file.require_count(len(names), variables)
            if len(set(names)) < len(names):
                raise file.error("two variables have the same name")
            self._file_variables = NamedVariables(names)
            self._positions = [*self._match_names(names), variables.count]

    def row(self, line: int, text: str, sense: str) -> FileRow:
        """Read a row. ``sense`` is that of its section, which a row of bare numbers takes."""
        file = self._file
        file.line = line
        if re.search(r"[<>=\\]", text):
            terms, written = parse_terms(without_label(text), self._file_variables, file.name, line)
            if (written == "=") != (sense == "="):
                raise file.error("equations and inequalities each have a section of their own")
            sense = written
        else:
            terms = dict(enumerate(file.numbers(text)))
            file.require_count(len(terms) - 1, self._variables)
        return FileRow(line, relation(self._variables, self._renumbered(terms), sense))

    def map(self, line: int, text: str) -> Map:
        self._file.line = line
        images = map(self._renumbered, read_map(self._file, text.split(), self._file_variables))
        return [image for _, image in sorted(zip(self._positions, images, strict=False))]

    def _renumbered(self, terms: Terms) -> Terms:
        return {self._positions[i]: c for i, c in terms.items() if c}

    def _match_names(self, names: Sequence[str]) -> Sequence[int]:
        """Return the position of each name. Unless all are known, they go in the usual order."""
        count, known_names = self._variables.count, Names(self._variables)
        positions = list(map(known_names.find, names))
        known = [position for position in positions if position is not None]
        if len(set(known)) == count:
            return known
        for usual, (name, position) in enumerate(zip(names, positions, strict=True)):
            if position is None and self._variables.n and re.fullmatch("r[0-9]+_[0-9]+", name):
                raise self._file.error(
                    f"this polytope has no {excerpt(name)}; the file is for another graph or model"
                )
            if position not in (None, usual) and not re.fullmatch("[xX][0-9]+", name):
                raise self._file.error(
                    f"{excerpt(name)} is out of the usual order, and not every name can be read; "
                    "if it is for another graph, give that; else use names such as x_v_j"
                )
        return range(count)


def _are_known_symmetries(maps: Sequence[Map], P: BasePolytope) -> bool:
    symmetries = [[{i: 1} for i in generator] for generator in _generators(P)]
    return all(affine_map in symmetries for affine_map in maps)


def _other_images(file: InputFile, form: Terms, maps: Sequence[Map], room: int) -> list[Terms]:
    """Return the other members of a form's orbit, or refuse an orbit larger than ``room``."""
    start = {i: c for i, c in form.items() if c}
    moves = [partial(_substitute, file, affine_map) for affine_map in maps]
    images = orbit(start, moves, key=lambda terms: frozenset(terms.items()))
    members = list(islice(images, max(room, 0) + 1))
    if len(members) > room:
        raise LimitError(
            f"{file.name}: the maps make more than {MAX_IMAGES:,} inequalities; "
            "delete them from the file to check one of each class"
        )
    return members[1:]


def _substitute(file: InputFile, affine_map: Map, form: Terms) -> Terms:
    """Replace each variable of a linear form by its image under a map."""
    constant = len(affine_map)
    total: Terms = defaultdict(int, {constant: form.get(constant, 0)})
    for i in form.keys() - {constant}:
        for j, factor in affine_map[i].items():
            total[j] += form[i] * factor
    image = {i: c for i, c in total.items() if c}
    if any(max(abs(c.numerator), c.denominator) >= _MAX_COEFFICIENT for c in image.values()):
        raise file.error("the maps generate no finite group: coefficients grow for ever")
    return image
