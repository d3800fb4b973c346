"""The points in a file of PORTA or PANDA, which consists of headings and the lines below them.

These two files have the same three points. PANDA's lists one point of each orbit, and the maps that
give the others::

    DIM = 2             Names: a b
    CONV_SECTION        Maps:
    0 0                 b a
    0 1                 Reduced Vertices:
    1 0                 0 0
    END                 0 1

PANDA takes PORTA's headings as well, so one reader serves both.
"""

import re
from collections.abc import Iterator

import numpy as np

from polycheck.exchange import panda, porta
from polycheck.exchange.input_file import InputFile
from polycheck.exchange.legend import OPTIONS_PREFIX
from polycheck.exchange.points.collector import MAX_VARIABLES, RAY_REFUSAL, PointCollector
from polycheck.hull.points import AffineMap, PointSet, mapped
from polycheck.inequalities.variables import NamedVariables
from polycheck.polytope.listed import PointPolytope
from polycheck.support.errors import excerpt
from polycheck.support.limits import poll

_NAME = re.compile(r"[^\s0-9+-][^\s+-]*+")
_RAYS = re.compile("rays|cone|conical", re.IGNORECASE)
_HEADING = re.compile(
    rf"""(?: {panda.HEADING.pattern} | (?P<comment> comment:? ) | (?P<end> end ) )
         (?: (?<=[\s:]) | (?![^\s#]) )    # The heading is not the start of a longer word.
    """,
    re.IGNORECASE | re.VERBOSE,
)
_MARK = re.compile(
    r"""(?: con[ve] | inequalit(?:y|ies) ) _section \b .*           # CONV_SECTION
      | (?: reduced\s++ )? (?: vertices | inequalities ) \s*+ :     # Reduced Vertices:
      | maps :?
    """,
    re.IGNORECASE | re.VERBOSE,
)
_GRAPH_MARK = re.compile(r"(?:edges|arcs)\b", re.IGNORECASE)


def recognizes(file: InputFile) -> bool:
    """Tell whether a file has a heading that marks it as PORTA's or PANDA's."""
    texts = [text for text in file.lines() if not text[0].isdigit()]
    has_names = {"names", "vertices"} <= {text.lower().partition(":")[0] for text in texts}
    is_marked = has_names or any(map(_MARK.fullmatch, texts))
    return is_marked and not any(map(_GRAPH_MARK.match, texts))


def read(file: InputFile, points: PointCollector) -> PointPolytope:
    """Collect a file's points, and return their polytope with the file's names and maps."""
    return _Reader(file, points).read()


class _Reader:
    """A reader of one file, with the names, the maps and the reduced vertices found so far."""

    def __init__(self, file: InputFile, points: PointCollector) -> None:
        self._file, self._points = file, points
        self._names: dict[str, int] = {}
        self._maps: dict[int, list[str]] = {}  # The words of each map, by its line.
        self._reduced: list[bytes] = []

    def read(self) -> PointPolytope:
        for section, text in self._lines():
            self._take(section, text)
        if self._names and self._points.width not in (0, len(self._names)):
            counts = f"{len(self._names)} names for {self._points.width} coordinates"
            raise self._file.general_error(f"there are {counts}")
        maps = {line: self._map(line, words) for line, words in self._maps.items()}
        self._expand(maps)
        P = self._points.polytope(list(self._names) or None, list(maps.values()))
        points = PointSet(P.points(), [])
        for line, affine_map in maps.items():
            poll()
            if points.permutation(affine_map) is None:
                self._file.line = line
                raise self._file.error("this map does not permute the points")
        return P

    def _lines(self) -> Iterator[tuple[str, str]]:
        """Yield each line of content, after the kind of its section.

        PORTA writes a report below END, which may have the equations of the points. Its kind is
        "report".
        """
        section = ""
        needs_end = False  # PORTA's CONV_SECTION is open.
        ended = False  # An END has followed the points.
        for text in self._file.lines():
            found, rest = _heading(text, section)
            if ended and found in ("points", "reduced"):
                raise self._file.error("more points follow END; keep one polytope in a file")
            if found:
                ended |= found == "end" and bool(self._points.count or self._reduced)
                needs_end = found != "end" and (needs_end or text.startswith("CONV_SECTION"))
                section = "end" if ended and found in ("equations", "inequalities") else found
            elif not ended and (dim := porta.DIM.fullmatch(text.partition("#")[0].strip())):
                self._points.require_width(self._file.natural(dim[1]))
                section, rest = "", ""
            if rest := rest.partition("#")[0].strip():
                yield "report" if ended and section == "end" else section, rest
        if needs_end:
            raise self._file.error("END is missing; the file may be cut short")

    def _take(self, section: str, text: str) -> None:
        if section == "points":
            text = text.replace(",", " ").replace(";", " ")
        words = porta.without_label(text).split(maxsplit=MAX_VARIABLES)
        match section:
            case "points":
                self._points.add(self._points.parse(words))
            case "reduced":
                self._points.require_width(len(words))
                self._reduced.append(self._points.parse(words))
            case "names":
                self._add_names(words)
            case "maps":
                self._maps[self._file.line] = words
            case "rays":
                raise self._file.error(RAY_REFUSAL)
            case "equations" | "inequalities":
                raise self._file.error("the file holds inequalities, not points")
            case "report" if len(words) == self._points.width and set(words) <= {"0", "1"}:
                raise self._file.error("a point follows END; move it up, or delete it")
            case "" | "end" if not text.startswith(OPTIONS_PREFIX):
                raise self._file.error(f"expected CONV_SECTION or Vertices, not {excerpt(text)}")

    def _add_names(self, names: list[str]) -> None:
        for name in names:
            if not (_NAME.fullmatch(name) and name.isprintable()):
                raise self._file.error(f"{excerpt(name)} is no name for a variable")
            if name in self._names:
                raise self._file.error(f"two variables are named {excerpt(name)}")
            self._names[name] = len(self._names)

    def _map(self, line: int, words: list[str]) -> AffineMap:
        self._file.line = line
        if not self._names:
            raise self._file.error("maps need a section Names that names the variables")
        images = panda.read_map(self._file, words, NamedVariables(self._names))
        if any(c != int(c) for image in images for c in image.values()):
            raise self._file.error("a map's coefficients must be integers")
        return [{i: int(c) for i, c in image.items()} for image in images]

    def _expand(self, maps: dict[int, AffineMap]) -> None:
        """Add the orbits of the reduced vertices, by mapping all new points at once in NumPy."""
        if self._reduced and not maps:
            raise self._file.general_error("Reduced Vertices need Maps")
        seen: set[bytes] = set()
        new = self._reduced
        while new := [point for point in dict.fromkeys(new) if point not in seen]:
            seen.update(new)
            for point in new:
                self._points.add(point)
            rows, new = np.frombuffer(b"".join(new), np.uint8).reshape(len(new), -1), []
            for line, affine_map in maps.items():
                self._file.line = line
                poll()
                if (images := mapped(rows, affine_map)).max() > 1:
                    raise self._file.error("this map leads to a point that is not 0/1")
                new += [image.tobytes() for image in images]


def _heading(text: str, section: str) -> tuple[str | None, str]:
    """Return the kind of section that a line opens, or None, and the rest of the line.

    A heading may share its line only if it is clearly one: it is in PORTA's capitals, or it has
    PANDA's colon and stands outside a comment.
    """
    found = _HEADING.match(text)
    if found is None:
        return None, text
    rest = text[found.end() :].partition("#")[0]
    is_capitalized = found[0].isupper() and ("_" in found[0] or found["comment"])
    if rest.strip() and not (is_capitalized or (":" in found[0] and section != "comment")):
        return None, text
    if found["points"] and _RAYS.match(found["points"]):
        return "rays", rest
    return "reduced" if found["points"] and found["reduced"] else found.lastgroup, rest
