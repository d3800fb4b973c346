"""Counting which other known families give the same facets as a family does on one graph.

Two inequalities give the same facet if they have the same face, however they are written. Facets
that only a symmetry makes equal are different here, unlike in :mod:`polycheck.families.index`.

The index files the known families, so that many facets can be looked up later. Here the facets are
there first. So they are filed, and each known family is searched for them, within its own limits.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from random import Random
from typing import NamedTuple, TypeVar

from polycheck.families.checking import MAX_INSTANCES, list_instances
from polycheck.families.deciding import MAX_SYMMETRY_VERTICES
from polycheck.families.family import Family, Recognizer
from polycheck.families.index import SMALL_GRAPH, is_credited_with_bounds, known_with
from polycheck.families.instances import Listing
from polycheck.families.own_model import BOUND, own_bounds, own_rows
from polycheck.families.recognition import Normal, TightColorings, tight_colorings
from polycheck.polytope.polytope import Polytope
from polycheck.support.algebra import Projection, Vector, dot, primitive
from polycheck.support.elimination import dense
from polycheck.support.errors import LimitError, option
from polycheck.support.limits import poll, time_limit
from polycheck.support.orbits import orbit_leaders
from polycheck.support.wording import counted

Item = TypeVar("Item")

TITLE = "The same facets in other known families:"

_MAX_COEFFICIENTS = 4_000_000  # The default limit on a known family's instances times variables.
# The time for each known family on a large graph. On a small one the clock has no say.
_SECONDS_TO_LIST, _SECONDS_TO_RECOGNIZE = 0.25, 1.0


@dataclass(frozen=True)
class Overlap:
    """How many of a family's ``facets`` each other family gives too, in ``known_as``.

    Each instance that is a facet counts, even if another has the same face. Of these,
    ``unexplained`` many are given by no family that was compared. The families in ``not_compared``
    were past a limit, so they may give some too.
    """

    facets: int = 0
    known_as: Mapping[str, int] = field(default_factory=dict)
    unexplained: int = 0
    not_compared: tuple[str, ...] = ()

    def __add__(self, other: "Overlap") -> "Overlap":
        return Overlap(
            self.facets + other.facets,
            dict((Counter(self.known_as) + Counter(other.known_as)).most_common()),
            self.unexplained + other.unexplained,
            tuple(dict.fromkeys(self.not_compared + other.not_compared)),
        )

    def as_json(self) -> dict[str, object]:
        """Return the keys that ``facets --json`` and ``audit --json`` print."""
        return {
            "known_as": dict(self.known_as),
            "unexplained": self.unexplained,
            "not_compared": list(self.not_compared),
        }

    def sentence(self, name: str) -> str:
        """Return the counts in words, for the family of this name.

        >>> Overlap(9, {"2rank": 5, "rank": 2}, 4).sentence("fan")
        'fan, 9 facets: 2rank gives 5, rank gives 2, no other known family gives the remaining 4.'
        """
        clauses = [
            f"{other} gives {'all' if count == self.facets else f'{count:,}'}"
            for other, count in self.known_as.items()
        ]
        if self.unexplained:
            nobody = "none of those compared" if self.not_compared else "no other known family"
            which = f"the remaining {self.unexplained:,}" if clauses else "any"
            clauses.append(f"{nobody} gives {which}")
        return f"{name}, {counted(self.facets, 'facet')}: {', '.join(clauses)}."


def not_compared_remark(found: Iterable[Overlap]) -> list[str]:
    """Return a sentence on the families that these overlaps leave out, or none if they have all."""
    names = ", ".join(dict.fromkeys(name for overlap in found for name in overlap.not_compared))
    limits = f"{option('--max-instances')} or a time limit"
    return [f"Past {limits}, so not compared: {names}."] if names else []


class Checked(NamedTuple):
    """A checked listing of a family, with the numbers of the instances that are ``facets``.

    It ``has_all_facets`` if no other instance of the family can be a facet.
    """

    listing: Listing
    facets: Collection[int]
    has_all_facets: bool = False


def overlaps(
    P: Polytope,
    checked: Mapping[Family, Checked],
    others: Iterable[Family] = (),
    max_instances: int | None = None,
    progress: Callable[[str], None] = lambda _: None,
) -> dict[str, Overlap]:
    """Compare the facets of each checked family with the known families, and return it by name.

    The known families are the built-in ones, the other checked ones, and ``others``. One that is
    past a limit is not compared, and that may also be the caller's time limit.
    """
    subjects = {family: each for family, each in checked.items() if each.facets}
    found = {family.name: Overlap() for family in checked}
    if not subjects:
        return found
    known = known_with(P, dict.fromkeys([*checked, *others]))
    if not P.model.has_colors:
        taken = {family.name for family in known}
        known += [f for f in (own_rows, own_bounds) if f.name not in taken]
    given: dict[str, set[Normal]] = {}  # The facets that each compared family gives.
    normals: dict[Family, list[Normal]] = {}
    is_timed = P.n > SMALL_GRAPH and max_instances is None
    with suppress(LimitError):
        facets = _FacetTable(P, subjects)
        normals = facets.normals
        for family in known:
            progress(f"comparing with {family.name}")
            seconds = _SECONDS_TO_RECOGNIZE if family.recognize else _SECONDS_TO_LIST
            with suppress(LimitError), time_limit(seconds if is_timed else None):
                given[family.name] = facets.given_by(family, checked.get(family), max_instances)
    for family in known:
        if family.name in given and not is_credited_with_bounds(family):
            given[family.name] -= given.get(BOUND, set())
    for family, each in subjects.items():
        names = [other.name for other in known if other.name != family.name]
        givers_by_facet = [
            [name for name in names if normal in given.get(name, ())]
            for normal in normals.get(family, ())
        ]
        counts = Counter(name for givers in givers_by_facet for name in givers)
        found[family.name] = Overlap(
            facets=len(each.facets),
            known_as=dict(counts.most_common()),
            unexplained=len(each.facets) - sum(map(bool, givers_by_facet)),
            not_compared=tuple(name for name in names if name not in given),
        )
    return found


class _FacetTable:
    """The facets of some checked families, to be looked for in one known family after another.

    ``normals`` has the facets of each checked family. They are computed without the polytope's
    symmetry group, which can be costly to find.
    """

    def __init__(self, P: Polytope, subjects: Mapping[Family, Checked]) -> None:
        self._P = P
        equations = [dense(row, P.variables.count + 1) for row in P.affine_hull.equations]
        self._project = Projection(equations) if equations else primitive
        self._weights = [self._project(_symmetric_weights(P, Random(seed))) for seed in (0, 1)]
        self._vectors: dict[Normal, Vector] = {}  # One way to write each facet.
        self.normals: dict[Family, list[Normal]] = {family: [] for family in subjects}
        for family, (listing, facets, _) in subjects.items():
            for vector in listing.vectors(facets):
                self.normals[family].append(normal := self._normal(vector))
                self._vectors.setdefault(normal, vector)
        self._fingerprints = set(map(self._fingerprint, self._vectors))
        self._tight: dict[Normal, TightColorings | None] = {}

    def given_by(self, family: Family, checked: Checked | None, limit: int | None) -> set[Normal]:
        """Return the facets that a family gives, or raise LimitError past ``limit`` instances."""
        if checked and checked.has_all_facets:
            return set(self.normals.get(family, ()))
        is_large = self._P.n > SMALL_GRAPH and self._P.model.names_colors
        if family.recognize and (family.is_vast or is_large):
            return self._recognized(family.recognize)
        most = limit or min(MAX_INSTANCES, _MAX_COEFFICIENTS // (self._P.variables.count or 1))
        return self._listed(list_instances(self._P, family, most))

    def _normal(self, vector: Vector) -> Normal:
        poll()
        return tuple(self._project(vector))

    def _fingerprint(self, vector: Sequence[int]) -> tuple[int, ...]:
        """Return two numbers that stay the same under equations, scaling and automorphisms.

        They cost far less than a normal, and tell most inequalities that are none of the facets.
        """
        poll()
        return tuple(primitive([dot(vector, weights) for weights in self._weights]))

    def _listed(self, listing: Listing) -> set[Normal]:
        """Return the facets that a listing has. One fingerprint can rule out a whole orbit."""
        numbers = range(len(listing))
        orbits = _grouped(numbers, listing.leaders if self._P.model.permutes_colors else numbers)
        fingerprints = map(self._fingerprint, listing.vectors(orbits))
        candidates = [
            number
            for orbit, fingerprint in zip(orbits.values(), fingerprints, strict=True)
            if fingerprint in self._fingerprints
            for number in orbit
        ]
        return self._vectors.keys() & set(map(self._normal, listing.vectors(candidates)))

    def _recognized(self, recognize: Recognizer) -> set[Normal]:
        """Return the facets that a recognizer finds. It is asked about one facet of each orbit."""
        P, found = self._P, set()
        for first, *images in self._orbits:
            if first not in self._tight:
                self._tight[first] = tight_colorings(P, self._vectors[first])
            proposed = recognize(P, tight) if (tight := self._tight[first]) else ()
            if any(self._normal(P.own(each).vector()) == first for _, each in proposed):
                found |= {first, *images}
        return found

    @cached_property
    def _orbits(self) -> list[list[Normal]]:
        """The facets, in groups that the families with a recognizer give wholly or not at all."""
        P, normals = self._P, list(self._vectors)
        uses_symmetry = P.model.permutes_colors and P.n <= MAX_SYMMETRY_VERTICES
        leaders = orbit_leaders(normals, P.symmetry.moves if uses_symmetry else [])
        return list(_grouped(normals, leaders).values())


def _grouped(items: Iterable[Item], leaders: Iterable[int]) -> dict[int, list[Item]]:
    groups = defaultdict(list)
    for item, leader in zip(items, leaders, strict=True):
        groups[leader].append(item)
    return groups


def _symmetric_weights(P: Polytope, rng: Random) -> Vector:
    """Return a random weight for each variable, such that automorphisms keep the weights.

    To that end, the weight of x[v,j] depends only on j and on the degree of v.
    """
    variables = P.variables
    weights: dict[Hashable, int] = defaultdict(lambda: rng.getrandbits(16))

    def kind(index: int) -> Hashable:
        if not (P.model.permutes_colors and variables.is_x(index)):
            return index
        vertex, color = divmod(index, P.n)
        return P.adjacency[vertex].bit_count(), color

    return [weights[kind(index)] for index in range(variables.count + 1)]
