"""What a certificate lists for the polytope or for the face: colorings on it, and its equations."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Literal, NamedTuple, TypeAlias

from polycheck.certificates.verifier.definition import Form, PolytopeDefinition, Variable, W
from polycheck.certificates.verifier.effort import Effort, OutOfEffortError
from polycheck.certificates.verifier.modular_rank import has_rank
from polycheck.certificates.verifier.reading import FlawError, field, only_keys
from polycheck.support.errors import excerpt

_Subject: TypeAlias = Literal["polytope", "face"]

_MAX_ENTRIES = 4_000_000  # The most entries that the rows of the colorings may have together.


class StatedBounds(NamedTuple):
    """The bounds that a certificate states on a dimension. They are equal if it is known."""

    lower: int
    upper: int


def stated_bounds(document: Mapping[str, Any], name: _Subject) -> StatedBounds:
    """Read a dimension, which from version 2 on may be a pair of bounds."""
    key = "face_dimension" if name == "face" else "dimension"
    match document.get(key):
        case [int(lower), int(upper)] if -1 <= lower < upper and document["version"] != 1:
            return StatedBounds(int(lower), int(upper))
    dimension = field(document, key, int)
    return StatedBounds(dimension, dimension)


class StatedEvidence:
    """The evidence that the polytope or the face has a dimension from ``lower`` to ``upper``.

    It has lower + 1 colorings, and as many equations as leave ``upper`` variables free. The face
    lists only its own ``equations``, and has those of the polytope as ``inherited``. What is stated
    to be empty needs no equations.

    ``check_lists`` fills in ``rows``, with a sparse row for each coloring. A coloring that is
    written in full gives its point, with 1 for the constant. One that is written as a change to an
    earlier one gives the difference of the two points. Either way the rows span what the points do,
    so they are linearly independent exactly if the colorings are affinely independent.
    """

    def __init__(
        self,
        polytope: PolytopeDefinition,
        document: Mapping[str, Any],
        name: _Subject,
        inherited: list[Form],
    ) -> None:
        self.polytope, self.name = polytope, name
        self.lower, self.upper = stated_bounds(document, name)
        record = field(document, name, dict)
        only_keys(record, {"colorings", "equations"})
        self._colorings = field(record, "colorings", list)
        listed = field(record, "equations", list)
        free_variables = polytope.variable_count - len(inherited) - len(listed)
        equations_fit = free_variables == self.upper or (self.upper == -1 and not listed)
        if len(self._colorings) != self.lower + 1 or not equations_fit:
            raise FlawError(f"the {name}'s colorings or equations do not number what it states")
        self.equations = [polytope.read_form(equation) for equation in listed]
        self.all_equations = [*inherited, *self.equations]
        self.rows: list[Form] = []
        self._color_counts: set[int] = set()  # The numbers of colors that the colorings have.

    def check_lists(self, tight: Form, effort: Effort) -> None:
        """Check that the colorings make ``tight`` and the equations 0, and both are independent."""
        self._read_colorings(effort)
        if any(nonzero_values([tight, *self.all_equations], self.rows, effort)):
            raise FlawError(
                f"a coloring of the {self.name} is not on it, or breaks one of its equations"
            )
        if not all(has_rank(rows, len(rows), effort) for rows in (self.rows, self.all_equations)):
            raise FlawError(f"the {self.name}'s colorings or its equations are not independent")

    def excludes(self, k: int) -> bool:
        """Return whether the certificate implies that no coloring here has k colors.

        This only chooses what is to be proved for k. Either choice proves the equations for k.
        """
        if k in self._color_counts:
            return False
        if self.upper == -1:
            return True
        # If the listed colorings span the whole, and all have w[k] = w[k+1], then so has any point.
        if self.lower == self.upper and self.polytope.has_colors:
            return True
        # An equation in w alone is a constant at k colors, and rules k out unless that is 0.
        in_w_alone = (e for e in self.equations if all(v >= W for v, _ in e))
        return any(self.polytope.restricted(equation, k) for equation in in_w_alone)

    def _read_colorings(self, effort: Effort) -> None:
        polytope, entries = self.polytope, 0
        colorings: list[bytes] = []
        for record in self._colorings:
            effort.spend(10 * polytope.n)
            match record:
                case [int(base), dict(changes)] if 0 <= base < len(colorings):
                    coloring = polytope.read_coloring(self._changed(colorings[base], changes))
                    before = polytope.ones(colorings[base])
                case _:
                    coloring, before = polytope.read_coloring(record), set()
            colorings.append(coloring)
            ones = polytope.ones(coloring)
            row = dict.fromkeys(ones - before, 1) | dict.fromkeys(before - ones, -1)
            self.rows.append(row)
            entries += len(row)
            if entries > _MAX_ENTRIES:
                raise OutOfEffortError
        self._color_counts = set(map(max, colorings))

    def _changed(self, base: bytes, changes: dict[str, object]) -> list[object]:
        colors: list[object] = list(base)
        for label, color in changes.items():
            if label not in self.polytope.index_of:
                raise FlawError(f"a coloring changes {excerpt(label)}, which is no vertex")
            colors[self.polytope.index_of[label]] = color
        return colors


def nonzero_values(
    forms: Sequence[Form], rows: Sequence[Form], effort: Effort
) -> Iterator[dict[int, int]]:
    """Yield for each row the values of the forms that are not 0 at it, by the forms' positions."""
    uses: dict[Variable, list[tuple[int, int]]] = defaultdict(list)
    for position, form in enumerate(forms):
        for variable, coefficient in form.items():
            uses[variable].append((position, coefficient))
    for row in rows:
        effort.spend(sum(1 + 2 * len(uses[variable]) for variable in row))
        totals: dict[int, int] = defaultdict(int)
        for variable, entry in row.items():
            for position, coefficient in uses[variable]:
                totals[position] += entry * coefficient
        yield {position: total for position, total in totals.items() if total}
