"""Naming the known families that give a facet, up to the polytope's symmetry.

The instances of most families are listed once, and filed by their orbits. A family with too many
instances is asked through its recognizer instead, for each facet anew.
"""

import math
from collections.abc import Hashable, Iterable
from dataclasses import dataclass

from polycheck.families.checking import list_instances
from polycheck.families.deciding import within_effort
from polycheck.families.family import Family, Recognizer
from polycheck.families.instances import Instance, Listing
from polycheck.families.loading import BUILT_IN, families_for
from polycheck.families.own_model import BOUND
from polycheck.families.recognition import images_to_recognize
from polycheck.families.sampling import first_instances
from polycheck.inequalities.linear import Inequality
from polycheck.polytope.polytope import Polytope
from polycheck.polytope.symmetry.group import Symmetry
from polycheck.support.errors import LimitError, TimeLimitError
from polycheck.support.limits import poll

SMALL_GRAPH = 13  # Up to this many vertices, listing a family takes seconds with any engine.

# On a larger graph, a lenient index lists a family only if it has this few terms in all. The time
# limit is for a family that finds few instances, each after a long search.
_BRIEF_TERMS, _BRIEF_SECONDS = 120_000, 5.0
# A hull asks about up to millions of facets, and then a listing is cheaper than a recognizer. So
# after these numbers of questions, a vast family is listed if it has few instances per question.
_QUESTIONS_BEFORE_LISTING = (100, 1_000, 10_000)
_INSTANCES_PER_QUESTION = 20
_ADVICE = "all are needed to tell what is new, so try a smaller graph, or "


@dataclass(slots=True)
class _Entry:
    family: str
    instance: Instance
    orbit_key: Hashable = None  # This is computed when it is first needed.


class OrbitTable:
    """Instances of some families, which can be looked up by the orbit of their face.

    The key of an orbit costs a call of nauty. So the instances are put in buckets by a cheap
    invariant, the sorted entries of their normal, and keys are computed only within a bucket that
    is asked for.
    """

    def __init__(self, symmetry: Symmetry) -> None:
        self._symmetry = symmetry
        self._buckets: dict[Hashable, list[_Entry]] = {}

    def add(self, family: str, listing: Listing) -> None:
        """Add a family's instances, leaving out those that are known to be images of others."""
        leaders = sorted(set(listing.leaders))
        for first in sorted(set(self._symmetry.representatives(listing.vectors(leaders)))):
            poll()
            instance = listing[leaders[first]]
            bucket = self._buckets.setdefault(self._invariant(instance.inequality), [])
            bucket.append(_Entry(family, instance))

    def find(self, facet: Inequality) -> dict[str, Instance]:
        """Return an instance in a facet's orbit for each family that has one."""
        entries = self._buckets.get(self._invariant(facet))
        if not entries:
            return {}
        key = self._symmetry.orbit_key(facet)
        found: dict[str, Instance] = {}
        for entry in entries:
            if entry.family not in found and self._key(entry) == key:
                found[entry.family] = entry.instance
        return found

    def _invariant(self, inequality: Inequality) -> Hashable:
        return tuple(sorted(self._symmetry.normal(inequality)))

    def _key(self, entry: _Entry) -> Hashable:
        if entry.orbit_key is None:
            entry.orbit_key = self._symmetry.orbit_key(entry.instance.inequality)
        return entry.orbit_key


class FamilyIndex:
    """The instances of the built-in families that suit a polytope, and of further ``families``.

    ``instances`` has the families that were listed. A vast family is recognized instead. Any other
    family with too many instances raises :class:`LimitError`, unless the index is ``lenient``, and
    then it is named in ``skipped``.

    On a large graph whose polytope is searched and not scanned, a lenient index saves work. It uses
    every recognizer, lists only small families, and does not file those by their orbits.
    """

    def __init__(
        self,
        P: Polytope,
        families: Iterable[Family] = (),
        max_instances: int | None = None,
        *,
        lenient: bool = False,
    ) -> None:
        self._P, self.families = P, known_with(P, families)
        self.instances: dict[str, Listing] = {}
        self.skipped: list[str] = []
        self._recognizers: dict[Family, Recognizer] = {}
        is_large = lenient and P.n > SMALL_GRAPH and not P.is_exhaustive
        for family in self.families:
            if family.recognize and (family.is_vast or is_large):
                self._recognizers[family] = family.recognize
            elif is_large:
                self._list_briefly(family, max_instances)
            else:
                self._list(family, max_instances, lenient)
        self._table = OrbitTable(P.symmetry)
        for name, instances in self.instances.items():
            self._table.add(name, instances)
        self._questions = 0

    def _list(self, family: Family, limit: int | None, lenient: bool) -> None:
        try:
            self.instances[family.name] = list_instances(self._P, family, limit, _ADVICE)
        except LimitError as error:
            if not lenient or isinstance(error, TimeLimitError):
                raise
            self.skipped.append(family.name)

    def _list_briefly(self, family: Family, limit: int | None) -> None:
        """List a family if that is quick, and make a recognizer that goes through the list."""
        P, effort = self._P, math.inf if limit else _BRIEF_SECONDS
        listed = within_effort(P, effort, lambda: first_instances(family(P), limit, _BRIEF_TERMS))
        instances, are_all = listed or ([], False)
        if not are_all:
            self.skipped.append(family.name)
            return
        self._recognizers[family] = lambda _, tight: (
            instance for instance in instances if tight.may_be_tight(instance.inequality)
        )

    def _list_vast(self, most: int) -> None:
        """Replace the recognizer of each vast family with at most ``most`` instances by a list."""
        for family in [family for family in self._recognizers if family.is_vast]:
            instances = family.listing(self._P, most + 1)
            if len(instances) <= most:
                self._table.add(family.name, instances)
                del self._recognizers[family]

    def names(self, facet: Inequality) -> list[str]:
        """Return the names of the families that give a facet in this one's orbit."""
        self._questions += 1
        if self._questions in _QUESTIONS_BEFORE_LISTING and self._P.n <= SMALL_GRAPH:
            self._list_vast(_INSTANCES_PER_QUESTION * self._questions)
        P, found = self._P, set(self._table.find(facet))

        def is_credited(family: Family) -> bool:
            return is_credited_with_bounds(family) or BOUND not in found

        def is_open(family: Family) -> bool:
            return family.name not in found and is_credited(family)

        if any(map(is_open, self._recognizers)):
            for normal, tight in images_to_recognize(P, facet):
                for family in filter(is_open, self._recognizers):
                    proposed = self._recognizers[family](P, tight)
                    if any(P.symmetry.normal(P.own(each)) == normal for _, each in proposed):
                        found.add(family.name)
        return [f.name for f in self.families if f.name in found and is_credited(f)]


def is_credited_with_bounds(family: Family) -> bool:
    """Return whether a family counts as giving a facet that is also the bound of a variable.

    A vast family does not, because its degenerate instances of all sorts come down to bounds.
    """
    return not family.is_vast


def known_with(P: Polytope, families: Iterable[Family]) -> list[Family]:
    """Return the built-in families that suit a polytope, and some further ones.

    A further family takes the place of a built-in one of the same name.
    """
    built_in = {name: family for name, family in BUILT_IN.items() if family.suits(P.variant)}
    return list((built_in | {f.name: f for f in families_for(P.variant, families)}).values())
