"""Finding facets that are a known family's formula at colors outside the family's stated range.

Such a facet is not new in its form, and shows that the family's range could be widened.
"""

import contextlib
import itertools
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

from polycheck.families.family import Family
from polycheck.families.index import FamilyIndex, OrbitTable
from polycheck.families.instances import BuiltListing, Instance, parameters_text
from polycheck.families.kinds import ParameterKind, Probe, parameters_of
from polycheck.inequalities.linear import Inequality
from polycheck.polytope.polytope import Polytope
from polycheck.support.errors import InputError
from polycheck.support.limits import poll

_PROBED = 5  # The kinds of the parameters are told from this many instances.
_VARIED = 2  # Only this many of the numeric parameters are varied, since each has n values.


class OutOfRange(NamedTuple):
    """A family's formula at some colors that its definition leaves out."""

    family: str
    colors: Mapping[str, int]

    def __str__(self) -> str:
        return f"{self.family} at {parameters_text(self.colors)}, outside its stated range"


class OutOfRangeIndex:
    """The inequalities that an index's listed families would have if their colors had no range.

    A generator takes part only if it gives its ``inequality`` as a function.
    """

    def __init__(self, P: Polytope, index: FamilyIndex) -> None:
        self._P, self._index = P, index

    def find(self, facet: Inequality) -> list[OutOfRange]:
        """Return an entry for each family whose formula gives a facet in this one's orbit."""
        return [
            OutOfRange(name, instance.parameters)
            for name, instance in self._table.find(facet).items()
        ]

    @cached_property
    def _table(self) -> OrbitTable:
        table = OrbitTable(self._P.symmetry)
        for family in self._index.families:
            if family.has_formula and self._index.instances.get(family.name):
                table.add(family.name, BuiltListing(self._outside_range(family)))
        return table

    def _outside_range(self, family: Family) -> Iterator[Instance]:
        """Yield the instances outside the range, each with only its colors as parameters."""
        P, listing = self._P, self._index.instances[family.name]
        if not (names := self._numeric_parameters(family)[:_VARIED]):
            return
        # For each choice of the other parameters, the colors that the family has with it.
        ranges: dict[str, tuple[dict[str, object], set[tuple[int, ...]]]] = {}
        for parameters in map(listing.parameters, range(len(listing))):
            if parameters.keys() >= set(names):
                others = {name: value for name, value in parameters.items() if name not in names}
                _, stated = ranges.setdefault(parameters_text(others), (others, set()))
                stated.add(tuple(parameters[name] for name in names))
        for others, stated in ranges.values():
            for values in itertools.product(P.colors, repeat=len(names)):
                colors = dict(zip(names, values, strict=True))
                poll()
                if values not in stated:
                    with contextlib.suppress(InputError):  # The formula may have no meaning there.
                        yield Instance(colors, family.inequality(P, **others, **colors))

    def _numeric_parameters(self, family: Family) -> list[str]:
        """Return the names of the parameters that are colors or other numbers."""

        def first(P: Polytope) -> list[Instance]:
            return list(family.listing(P, _PROBED))

        parameters = parameters_of(family, [Probe(self._P, first(self._P))], first)
        return [p.name for p in parameters if p.kind in (ParameterKind.COLOR, ParameterKind.NUMBER)]
