"""What a certificate lists for the polytope or for the face: colorings on it, and its equations."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from polycheck.certificates.verifier.definition import Definition, Form, Variable, W
from polycheck.certificates.verifier.effort import Effort, OutOfEffortError
from polycheck.certificates.verifier.modular_rank import has_rank
from polycheck.certificates.verifier.reading import FlawError, field, only_keys
from polycheck.support.errors import excerpt

_MAX_ENTRIES = 4_000_000


class StatedFlat:
    """The dimension is stated to be ``lower`` to ``upper``. ``known`` are further equations."""

    def __init__(
        self, polytope: Definition, document: Mapping[str, Any], name: str, known: list[Form]
    ) -> None:
        self.polytope, self.name, self.known = polytope, name, known
        self.lower, self.upper = stated_bounds(document, name)
        record = field(document, name, dict)
        only_keys(record, {"colorings", "equations"})
        self._colorings = field(record, "colorings", list)
        listed = field(record, "equations", list)
        freedom = polytope.variable_count - len(known) - len(listed)
        fits = freedom == self.upper or (self.upper == -1 and not listed)
        if len(self._colorings) != self.lower + 1 or not fits:
            raise FlawError(f"the {name}'s colorings or equations do not number what it states")
        self.equations = [polytope.form(equation) for equation in listed]
        self.rows: list[Form] = []  # Each coloring's point, less that of the one it is written by.
        self.counts: set[int] = set()  # The numbers of colors that the colorings have.

    def check_lists(self, form: Form, effort: Effort) -> None:
        """The colorings make ``form`` and the equations 0, and each list is independent."""
        self._read_colorings(effort)
        equations = [*self.known, *self.equations]
        if any(values([form, *equations], self.rows, effort)):
            raise FlawError(
                f"a coloring of the {self.name} is not on it, or breaks one of its equations"
            )
        if not all(has_rank(rows, len(rows), effort) for rows in (self.rows, equations)):
            raise FlawError(f"the {self.name}'s colorings or its equations are not independent")

    def excludes(self, k: int) -> bool:
        """Whether the certificate implies that no coloring here has k colors.

        If the listed colorings span the flat and none has, then w[k] = w[k+1] holds all over it.
        """
        if k in self.counts:
            return False
        if self.upper == -1 or (self.lower == self.upper and self.polytope.has_colors):
            return True
        in_w = (e for e in self.equations if min(e)[0] >= W)
        return any(self.polytope.restricted(equation, k) for equation in in_w)

    def _read_colorings(self, effort: Effort) -> None:
        polytope, entries = self.polytope, 0
        colorings: list[bytes] = []
        for entry in self._colorings:
            effort.spend(10 * polytope.n)
            match entry:
                case [int(base), dict(changes)] if 0 <= base < len(colorings):
                    colors = polytope.coloring(self._changed(colorings[base], changes))
                    before = polytope.ones(colorings[base])
                case _:
                    colors, before = polytope.coloring(entry), set()
            colorings.append(colors)
            ones = polytope.ones(colors)
            self.rows.append(dict.fromkeys(ones - before, 1) | dict.fromkeys(before - ones, -1))
            if (entries := entries + len(self.rows[-1])) > _MAX_ENTRIES:
                raise OutOfEffortError
        self.counts = set(map(max, colorings))

    def _changed(self, base: bytes, changes: dict[str, object]) -> list[object]:
        colors: list[object] = list(base)
        for label, color in changes.items():
            if label not in self.polytope.number:
                raise FlawError(f"a coloring changes {excerpt(label)}, which is no vertex")
            colors[self.polytope.number[label]] = color
        return colors


def stated_bounds(document: Mapping[str, Any], name: str) -> tuple[int, int]:
    """A dimension, or from version 2 on, a pair of bounds."""
    key = "face_dimension" if name == "face" else "dimension"
    match document.get(key):
        case [int(lower), int(upper)] if -1 <= lower < upper and document["version"] != 1:
            return int(lower), int(upper)
    dimension = field(document, key, int)
    return dimension, dimension


def values(forms: Sequence[Form], rows: Sequence[Form], effort: Effort) -> Iterator[dict[int, int]]:
    """For each row, the forms that are not 0 at it, by their numbers."""
    uses: dict[Variable, list[tuple[int, int]]] = defaultdict(list)
    for number, form in enumerate(forms):
        for variable, coefficient in form.items():
            uses[variable].append((number, coefficient))
    for row in rows:
        effort.spend(sum(1 + 2 * len(uses[variable]) for variable in row))
        totals: dict[int, int] = defaultdict(int)
        for variable, entry in row.items():
            for number, coefficient in uses[variable]:
                totals[number] += entry * coefficient
        yield {number: total for number, total in totals.items() if total}
