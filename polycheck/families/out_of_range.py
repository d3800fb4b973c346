"""Which facets are a known family's formula, at colors outside the family's stated range."""

import contextlib
import itertools
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

from polycheck.families.family import Family, Instance, parameters_text
from polycheck.families.index import FamilyIndex, OrbitTable
from polycheck.families.kinds import ParameterKind, Probe, parameters_of
from polycheck.families.listing import Listing
from polycheck.inequalities.linear import Inequality
from polycheck.polytope.polytope import Polytope
from polycheck.support.errors import InputError
from polycheck.support.limits import poll

_PROBED = 5  # The instances from which the kinds of the parameters are told.


class OutOfRange(NamedTuple):
    """A family's formula at some colors that its definition leaves out."""

    family: str
    colors: Mapping[str, int]

    def __str__(self) -> str:
        return f"{self.family} at {parameters_text(self.colors)}, outside its stated range"


class OutOfRangeIndex:
    """The formulas of an index's families, with every color for each color among the parameters.

    A generator takes part only if it gives its ``inequality`` as a function.
    """

    def __init__(self, P: Polytope, index: FamilyIndex) -> None:
        self._P, self._index = P, index

    def find(self, facet: Inequality) -> list[OutOfRange]:
        """One for each family whose formula gives a facet of this one's orbit."""
        return [
            OutOfRange(name, instance.parameters)
            for name, instance in self._table.find(facet).items()
        ]

    @cached_property
    def _table(self) -> OrbitTable:
        table = OrbitTable(self._P.symmetry)
        for family in self._index.families:
            if family.has_formula and self._index.instances.get(family.name):
                table.add(family.name, Listing(list(self._strays(family))))
        return table

    def _strays(self, family: Family) -> Iterator[Instance]:
        """Instances outside the range, each with only its colors as parameters."""
        P, listing = self._P, self._index.instances[family.name]
        names = self._numbers(family)[:2]
        ranges: dict[str, tuple[dict[str, object], set[tuple[int, ...]]]] = {}
        for parameters in map(listing.parameters, range(len(listing)) if names else ()):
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

    def _numbers(self, family: Family) -> list[str]:
        """The names of the parameters that are colors or other numbers."""

        def first(P: Polytope) -> list[Instance]:
            return list(family.listing(P, _PROBED))

        parameters = parameters_of(family, [Probe(self._P, first(self._P))], first)
        return [p.name for p in parameters if p.kind in (ParameterKind.COLOR, ParameterKind.NUMBER)]
