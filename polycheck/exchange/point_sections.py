"""The points in a file of PORTA or PANDA, which consists of headings and the lines below them."""

import re
from collections.abc import Iterator

import numpy as np

from polycheck.exchange import panda_rows, porta
from polycheck.exchange.input_file import InputFile
from polycheck.exchange.point_list import MAX_VARIABLES, UNBOUNDED, PointCollector
from polycheck.hull.points import AffineMap, PointSet, mapped
from polycheck.inequalities.variables import NamedVariables
from polycheck.polytope.listed import PointPolytope
from polycheck.support.errors import InputError, excerpt
from polycheck.support.limits import poll

_NAME = re.compile(r"[^\s0-9+-][^\s+-]*+")
_RAYS = re.compile("rays|cone|conical", re.IGNORECASE)
_HEADING = re.compile(
    rf"(?:{panda_rows.HEADING.pattern}|(?P<comment>comment:?)|(?P<end>end))(?:(?<=[\s:])|(?![^\s#]))",
    re.IGNORECASE,
)
_MARK = re.compile(
    r"(?:con[ve]|inequalit(?:y|ies))_section\b.*|(?:reduced\s++)?(?:vertices|inequalities)\s*+:|maps:?",
    re.IGNORECASE,
)
_GRAPH_MARK = re.compile(r"(?:edges|arcs)\b", re.IGNORECASE)


def recognizes(source: InputFile) -> bool:
    """Tell whether a file has a heading that marks it as PORTA's or PANDA's."""
    texts = [text for text in source.lines() if not text[0].isdigit()]
    has_names = {"names", "vertices"} <= {text.lower().partition(":")[0] for text in texts}
    is_marked = has_names or any(map(_MARK.fullmatch, texts))
    return is_marked and not any(map(_GRAPH_MARK.match, texts))


def read(source: InputFile, points: PointCollector) -> PointPolytope:
    """Add a file's points to a list, and return their polytope with the file's names and maps."""
    return _Sections(source, points).read()


class _Sections:
    """Reads the sections. ``_classes`` has PANDA's reduced vertices, one of each orbit."""

    def __init__(self, source: InputFile, points: PointCollector) -> None:
        self._source, self._points = source, points
        self._names: dict[str, int] = {}
        self._maps: dict[int, list[str]] = {}  # By line.
        self._classes: list[bytes] = []

    def read(self) -> PointPolytope:
        for section, text in self._lines():
            self._take(section, text)
        if self._names and len(self._names) != self._points.width > 0:
            counts = f"{len(self._names)} names for {self._points.width} coordinates"
            raise InputError(f"{self._source.name}: there are {counts}")
        maps = {line: self._map(line, words) for line, words in self._maps.items()}
        self._expand(maps)
        P = self._points.polytope(list(self._names) or None, list(maps.values()))
        points = PointSet(P.points(), [])
        for self._source.line, affine_map in maps.items():
            poll()
            if points.permutation(affine_map) is None:
                raise self._source.error("this map does not permute the points")
        return P

    def _lines(self) -> Iterator[tuple[str, str]]:
        """Yield each line of content with its section. What PORTA puts after END is a report."""
        section, needs_end, ended = "", False, False
        for text in self._source.lines():
            found, rest = _heading(text, section)
            if ended and found in ("points", "classes"):
                raise self._source.error("more points follow END; keep one polytope in a file")
            if found:
                ended |= found == "end" and bool(self._points.entries or self._classes)
                needs_end = found != "end" and (needs_end or text.startswith("CONV_SECTION"))
                section = "end" if ended and found in ("equations", "inequalities") else found
            elif not ended and (dim := porta.DIM.fullmatch(text.partition("#")[0].strip())):
                self._points.require_width(self._source.natural(dim[1]))
                section, rest = "", ""
            if rest := rest.partition("#")[0].strip():
                yield "report" if ended and section == "end" else section, rest
        if needs_end:
            raise self._source.error("END is missing; the file may be cut short")

    def _take(self, section: str, text: str) -> None:
        if section == "points":
            text = text.replace(",", " ").replace(";", " ")
        words = porta.without_label(text).split(maxsplit=MAX_VARIABLES)
        match section:
            case "points":
                self._points.add(self._points.parse(words))
            case "classes":
                self._points.require_width(len(words))
                self._classes.append(self._points.parse(words))
            case "names":
                self._name(words)
            case "maps":
                self._maps[self._source.line] = words
            case "rays":
                raise self._source.error(UNBOUNDED)
            case "equations" | "inequalities":
                raise self._source.error("the file holds inequalities, not points")
            case "report" if len(words) == self._points.width and set(words) <= {"0", "1"}:
                raise self._source.error("a point follows END; move it up, or delete it")
            case "" | "end" if not text.startswith("polycheck options:"):
                raise self._source.error(f"expected CONV_SECTION or Vertices, not {excerpt(text)}")

    def _name(self, names: list[str]) -> None:
        for name in names:
            if not (_NAME.fullmatch(name) and name.isprintable()):
                raise self._source.error(f"{excerpt(name)} is no name for a variable")
            if name in self._names:
                raise self._source.error(f"two variables are named {excerpt(name)}")
            self._names[name] = len(self._names)

    def _map(self, line: int, words: list[str]) -> AffineMap:
        self._source.line = line
        if not self._names:
            raise self._source.error("maps need a section Names that names the variables")
        images = panda_rows.read_map(self._source, words, NamedVariables(self._names))
        if any(c != int(c) for image in images for c in image.values()):
            raise self._source.error("a map's coefficients must be integers")
        return [{i: int(c) for i, c in image.items()} for image in images]

    def _expand(self, maps: dict[int, AffineMap]) -> None:
        """Add PANDA's reduced vertices, and all that the maps make of them."""
        if self._classes and not maps:
            raise InputError(f"{self._source.name}: Reduced Vertices need Maps")
        seen: set[bytes] = set()
        new = self._classes
        while new := [point for point in dict.fromkeys(new) if point not in seen]:
            seen.update(new)
            for point in new:
                self._points.add(point)
            rows, new = np.frombuffer(b"".join(new), np.uint8).reshape(len(new), -1), []
            for self._source.line, affine_map in maps.items():
                poll()
                if (images := mapped(rows, affine_map)).max() > 1:
                    raise self._source.error("this map leads to a point that is not 0/1")
                new += [image.tobytes() for image in images]


def _heading(text: str, section: str) -> tuple[str | None, str]:
    """Return the section that a line opens, if any, and the rest of the line."""
    found = _HEADING.match(text)
    if found is None:
        return None, text
    rest = text[found.end() :].partition("#")[0]
    is_capitalized = found[0].isupper() and ("_" in found[0] or found["comment"])
    if rest.strip() and not (is_capitalized or (":" in found[0] and section != "comment")):
        return None, text
    if found["points"] and _RAYS.match(found["points"]):
        return "rays", rest
    return "classes" if found["points"] and found["reduced"] else found.lastgroup, rest
