"""Which other known families give the same facets as a family does on one graph.

Two inequalities give the same facet if they have the same face, however they are written. Facets
that only a symmetry makes equal are different here, unlike in :mod:`polycheck.families.index`.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from random import Random
from typing import NamedTuple, TypeAlias

from polycheck.families.deciding import MAX_SYMMETRY_VERTICES
from polycheck.families.family import Family, Instances, Recognizer
from polycheck.families.index import known_with
from polycheck.families.listing import Listing
from polycheck.families.own_rows import own_rows
from polycheck.families.paper.model import bound
from polycheck.families.recognition import TightColorings, tight_colorings
from polycheck.families.survey import MAX_INSTANCES
from polycheck.inequalities.linear import Expression
from polycheck.polytope.polytope import Polytope
from polycheck.support.algebra import Projection, Vector, dot, primitive
from polycheck.support.elimination import dense
from polycheck.support.errors import LimitError, option
from polycheck.support.limits import poll, time_limit
from polycheck.support.orbits import orbit_leaders
from polycheck.support.wording import counted

Normal: TypeAlias = tuple[int, ...]
"""A facet as its face determines it. See :meth:`Symmetry.normal`."""

TITLE = "The same facets in other known families:"

_MAX_COEFFICIENTS = 4_000_000  # A listed family's instances times the variables.
_SMALL = 13  # Up to so many vertices, the clock has no say in what is compared.
_SECONDS_TO_LIST, _SECONDS_TO_RECOGNIZE = 0.25, 1.0  # On a larger graph, for each known family.


def _bounds(P: Polytope) -> Instances:
    """The bounds of the variables of a user's model."""
    for index, name in enumerate(P.variables.names):
        x = Expression(P.variables, {index: 1})
        yield from (({"variable": name}, each) for each in (x >= 0, x <= 1))


_BOUNDS = Family(bound.name, _bounds, is_built_in=True)


@dataclass(frozen=True)
class Overlap:
    """How many of a family's ``facets`` each other family gives too. Facets count as instances.

    ``unexplained`` of them are given by no family that was compared. The families in
    ``not_compared`` were past a limit, so they may give more than ``known_as`` says.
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
        """The keys that ``facets`` and ``audit`` print."""
        return {
            "known_as": dict(self.known_as),
            "unexplained": self.unexplained,
            "not_compared": list(self.not_compared),
        }

    def sentence(self, name: str) -> str:
        """The counts in words, for the family of this name.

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
    """A sentence on the families that some of these overlaps leave out, if there are any."""
    names = ", ".join(dict.fromkeys(name for overlap in found for name in overlap.not_compared))
    limits = f"{option('--max-instances')} or a time limit"
    return [f"Past {limits}, so not compared: {names}."] if names else []


class Checked(NamedTuple):
    """Instances of a family, and the numbers of those that are facets.

    The listing ``is_whole`` if no other instance of the family is a facet.
    """

    listing: Listing
    facets: Collection[int]
    is_whole: bool = False


def overlaps(
    P: Polytope,
    checked: Mapping[Family, Checked],
    others: Iterable[Family] = (),
    max_instances: int | None = None,
    progress: Callable[[str], None] = lambda _: None,
) -> dict[str, Overlap]:
    """Compare the facets of each checked family with the built-in families, these, and ``others``.

    A known family that is past a limit, the caller's time limit included, is not compared.
    """
    subjects = {family: each for family, each in checked.items() if each.facets}
    found = {family.name: Overlap() for family in checked}
    if not subjects:
        return found
    known = known_with(P, dict.fromkeys([*checked, *others]))
    if not P.model.has_colors:
        known += [f for f in (own_rows, _BOUNDS) if all(f.name != other.name for other in known)]
    given: dict[str, set[Normal]] = {}
    normals: dict[Family, list[Normal]] = {}
    with suppress(LimitError):
        comparison = _Comparison(P, subjects)
        normals = comparison.normals
        for family in known:
            progress(f"comparing with {family.name}")
            is_timed = P.n > _SMALL and max_instances is None
            seconds = _SECONDS_TO_RECOGNIZE if family.recognize else _SECONDS_TO_LIST
            with suppress(LimitError), time_limit(seconds if is_timed else None):
                given[family.name] = comparison.given_by(family, checked.get(family), max_instances)
    for family in known:
        # Degenerate instances of all sorts come down to a bound, so it is not credited to them.
        if family.is_vast and family.name in given:
            given[family.name] -= given.get(bound.name, set())
    for family, each in subjects.items():
        names = [other.name for other in known if other.name != family.name]
        givers = [
            [name for name in names if normal in given.get(name, ())]
            for normal in normals.get(family, ())
        ]
        found[family.name] = Overlap(
            len(each.facets),
            dict(Counter(name for names in givers for name in names).most_common()),
            len(each.facets) - sum(map(bool, givers)),
            tuple(name for name in names if name not in given),
        )
    return found


class _Comparison:
    """Some facets of a polytope, to be looked for in one family after another."""

    def __init__(self, P: Polytope, subjects: Mapping[Family, Checked]) -> None:
        self._P = P
        equations = [dense(row, P.variables.count + 1) for row in P.affine_hull.equations]
        self._project = Projection(equations) if equations else primitive
        self._probes = [self._project(_symmetric_weights(P, Random(seed))) for seed in (0, 1)]
        self._vectors: dict[Normal, Vector] = {}  # One way to write each facet.
        self.normals: dict[Family, list[Normal]] = {family: [] for family in subjects}
        for family, (listing, facets, _) in subjects.items():
            for vector in listing.vectors(facets):
                self.normals[family].append(normal := self._normal(vector))
                self._vectors.setdefault(normal, vector)
        self._fingerprints = set(map(self._fingerprint, self._vectors))
        self._tight: dict[Normal, TightColorings | None] = {}

    def given_by(self, family: Family, checked: Checked | None, limit: int | None) -> set[Normal]:
        """The facets that a family gives. Past ``limit`` instances it raises a limit error."""
        if checked and checked.is_whole:
            return set(self.normals.get(family, ()))
        is_large = self._P.n > _SMALL and self._P.model.names_colors
        if family.recognize and (family.is_vast or is_large):
            return self._recognized(family.recognize)
        most = limit or min(MAX_INSTANCES, _MAX_COEFFICIENTS // (self._P.variables.count or 1))
        listing = family.listing(self._P, min(most, 2**62) + 1)
        if len(listing) > most:
            raise LimitError(f"family {family.name} has more than {most:,} instances")
        return self._listed(listing)

    def _normal(self, vector: Vector) -> Normal:
        poll()
        return tuple(self._project(vector))

    def _fingerprint(self, vector: Sequence[int]) -> tuple[int, ...]:
        """Two numbers that equations, scaling and automorphisms leave as they are."""
        poll()
        return tuple(primitive([dot(vector, probe) for probe in self._probes]))

    def _listed(self, listing: Listing) -> set[Normal]:
        """Look for the facets in a listing. One fingerprint rules out a whole orbit of it."""
        orbits = defaultdict(list)
        leaders = listing.leaders if self._P.model.permutes_colors else range(len(listing))
        for number, leader in enumerate(leaders):
            orbits[leader].append(number)
        fingerprints = map(self._fingerprint, listing.vectors(orbits))
        candidates = [
            number
            for orbit, fingerprint in zip(orbits.values(), fingerprints, strict=True)
            if fingerprint in self._fingerprints
            for number in orbit
        ]
        return self._vectors.keys() & set(map(self._normal, listing.vectors(candidates)))

    def _recognized(self, recognize: Recognizer) -> set[Normal]:
        """Ask a family's recognizer about one facet of each orbit."""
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
        orbits = defaultdict(list)
        for leader, normal in zip(leaders, normals, strict=True):
            orbits[leader].append(normal)
        return list(orbits.values())


def _symmetric_weights(P: Polytope, draw: Random) -> Vector:
    """A random number for each variable. That of x[v,j] depends only on j and the degree of v."""
    variables = P.variables
    weights: dict[object, int] = defaultdict(lambda: draw.getrandbits(16))

    def kind(index: int) -> object:
        if not (P.model.permutes_colors and variables.is_x(index)):
            return index
        vertex, color = divmod(index, P.n)
        return P.adjacency[vertex].bit_count(), color

    return [weights[kind(index)] for index in range(variables.count + 1)]
