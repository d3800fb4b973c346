import enum
from collections.abc import Callable, Sequence
from typing import Annotated

import numpy
from numpy.typing import NDArray

class Partitions:
    """
    A graph's partitions into stable sets. An objective has n^2 + n + 1
    integers, each given as the same number of signed 64-bit limbs, with
    the lowest first.
    """

    def __init__(
        self,
        adjacency: Sequence[int],
        equitable: bool,
        fewest: int,
        most: int,
        limit: int,
        poll: Callable,
    ) -> None:
        """
        List the partitions with `fewest` to `most` classes, or raise OverflowError if
        there are more than `limit`.
        """

    def count(self, k: int) -> int:
        """Return the number of partitions into k classes."""

    def listed(self, k: int) -> bytes:
        """
        Return the partitions into k classes end to end, with a byte for the class of each
        vertex. The classes count from 0, in the order of their first vertices.
        """

    def maximize(self, objective: Sequence[int], poll: Callable) -> list[int]:
        """Return a coloring of the largest value."""

    def find(self, objective: Sequence[int], k: int, poll: Callable) -> list[int] | None:
        """Return a coloring with k colors and a value of at least zero, or None."""

    def face(
        self, objective: Sequence[int], variables: Sequence[int], largest_entry: int, poll: Callable
    ) -> tuple[list[list[int]], list[list[int]] | None] | None:
        """
        Return an affine basis of the colorings of value zero, and a basis of their
        equations in `variables`, or None if a coloring has a positive value. If an
        equation outgrows `largest_entry`, the colorings are only independent, and the
        equations are None.
        """

    def count_equations(
        self,
        objectives: Sequence[Sequence[int]],
        variables: Sequence[int],
        largest_entry: int,
        poll: Callable,
    ) -> list[int]:
        """
        For each objective of one limb, return the number of equations that `face` would
        give. It is -1 if a coloring has a positive value, and -2 if some number is too
        large.
        """

class OrbitTooLarge(Exception):
    pass

def extreme_rays(
    constraints: Annotated[
        NDArray[numpy.int64],
        {"shape": (None, None), "order": "C", "device": "cpu", "writable": False},
    ],
    poll: Callable,
) -> Annotated[NDArray[numpy.int64], {"shape": (None, None)}]:
    """
    Return the extreme rays of {y : constraints @ y >= 0}, by double description.
    """

class FacetSearch:
    """
    A search for the facets of a 0/1 polytope, by orbit, which threads may
    share. A method raises OverflowError where 64 bits are too few.
    """

    def __init__(
        self,
        points: Annotated[
            NDArray[numpy.uint8],
            {"shape": (None, None), "order": "C", "device": "cpu", "writable": False},
        ],
        chain: Sequence[
            Annotated[
                NDArray[numpy.uint16],
                {"shape": (None, None), "order": "C", "device": "cpu", "writable": False},
            ]
        ],
        patience: int,
        bits: int,
    ) -> None:
        """
        The points start with 1 and span their space. The chain holds the transversals of a
        group of symmetries: chain[i][p, g] is the image of point p under element g. A
        double description gets `patience` units of work before the search recurses, and a
        coefficient may have `bits` bits.
        """

    def add(self, tight: Sequence[int], closed: bool, poll: Callable) -> None:
        """List the facet with these points, unless its orbit is known."""

    def spans_facet(self, tight: Sequence[int], poll: Callable) -> bool:
        """Return whether the proper face with these points is a facet."""

    def finished(self, poll: Callable) -> bool:
        """Return whether every facet is proved to be known."""

    def take(self) -> int | None:
        """
        Reserve and return the waiting orbit with the fewest points, if there is one.
        """

    def explore(self, orbit: int, poll: Callable) -> None:
        """List the neighbors of a reserved orbit and close it, or give it back."""

    def close(self, orbit: int) -> None:
        """Close a reserved orbit whose neighbors have been added."""

    def tight(self, orbit: int) -> list[int]:
        """Return the points of an orbit's representative."""

    def closed(self) -> list[int]:
        """Return the orbits whose neighbors are all known."""

    def rows(
        self, first: int, last: int, poll: Callable
    ) -> Annotated[NDArray[numpy.int64], {"shape": (None, None)}]:
        """
        Return a row for each orbit in a range. It has the orbit's size, its number of
        tight points, and its representative's normal, which is zero if it overflowed.
        """

    def totals(self) -> tuple[int, int, int]:
        """
        Return the numbers of orbits, of facets (capped at 2^63 - 1) and of open orbits.
        """

class SearchGraph:
    """A graph on 0..n-1, as the searches read it."""

    def __init__(
        self,
        matrix: Annotated[
            NDArray[numpy.bool_],
            {"shape": (None, None), "order": "C", "device": "cpu", "writable": False},
        ],
    ) -> None: ...

class Outcome(enum.Enum):
    """What a resumable search knows so far."""

    OPEN = 0

    FOUND = 1

    EXHAUSTED = 2

def find_clique(
    graph: SearchGraph, known: int, enough: int, work: int, poll: Callable
) -> tuple[list[int], bool]:
    """
    Return a clique of more than `known` vertices or else an empty list, and whether
    the search ruled out a larger one. It stops at `enough` vertices.
    """

class TabuSearch:
    """Tabu search for an equitable k-coloring."""

    def __init__(
        self, graph: SearchGraph, k: int, start: Sequence[int], seed: int, tenure: int
    ) -> None: ...
    def advance(self, work: int, poll: Callable) -> Outcome:
        """Search on for about `work` nanoseconds."""

    def coloring(self) -> list[int]:
        """Return the color of each vertex, from 0, once a coloring is found."""

class EvictionSearch:
    """Local search over partial k-colorings."""

    def __init__(
        self, graph: SearchGraph, k: int, start: Sequence[int], seed: int, pressure: int
    ) -> None: ...
    def advance(self, work: int, poll: Callable) -> Outcome:
        """Search on for about `work` nanoseconds."""

    def coloring(self) -> list[int]:
        """Return the color of each vertex, from 0, once a coloring is found."""

class MemeticSearch:
    """
    A search that crosses the results of tabu searches. Each of
    those gets `upbringing` units of work at first.
    """

    def __init__(self, graph: SearchGraph, k: int, seed: int, upbringing: int) -> None: ...
    def advance(self, work: int, poll: Callable) -> Outcome:
        """Search on for about `work` nanoseconds."""

    def coloring(self) -> list[int]:
        """Return the color of each vertex, from 0, once a coloring is found."""

class DsaturSearch:
    """Exhaustive search for a k-coloring, one vertex at a time."""

    def __init__(
        self, graph: SearchGraph, k: int, clique: Sequence[int], equitable: bool
    ) -> None: ...
    def advance(self, work: int, poll: Callable) -> Outcome:
        """Search on for about `work` nanoseconds."""

    def coloring(self) -> list[int]:
        """Return the color of each vertex, from 0, once a coloring is found."""

    def split(self) -> DsaturSearch | None:
        """
        Hand part of what is left to a new search and return that, or return None.
        """

    @property
    def nodes(self) -> int:
        """The number of nodes visited so far."""

class StableSets:
    """The possible classes of an equitable k-coloring."""

    def __len__(self) -> int: ...

def list_stable_sets(
    graph: SearchGraph, k: int, limit: int, work: int, poll: Callable
) -> StableSets | None:
    """
    Return the stable sets of floor(n/k) or ceil(n/k) vertices, or None if there are
    more than `limit` or if listing them takes more than `work`.
    """

class PartitionSearch:
    """Exhaustive search for an equitable coloring, by classes."""

    def __init__(self, sets: StableSets, plain_classes: int) -> None: ...
    def advance(self, work: int, poll: Callable) -> Outcome:
        """Search on for about `work` nanoseconds."""

    def coloring(self) -> list[int]:
        """Return the color of each vertex, from 0, once a coloring is found."""

    def split(self) -> PartitionSearch | None:
        """
        Hand part of what is left to a new search and return that, or return None.
        """

    @property
    def nodes(self) -> int:
        """The number of nodes visited so far."""

def heavy_sets(
    graph: SearchGraph,
    weights: Annotated[
        NDArray[numpy.float64], {"shape": (None,), "order": "C", "device": "cpu", "writable": False}
    ],
    alpha: int,
    kept: int,
) -> list[tuple[float, list[int]]]:
    """
    Return up to `kept` heavy sets of stability number at most `alpha`, with their
    weights, heaviest first. A vertex that is not adjacent to all the rest of its set
    counts half.
    """

def list_solutions(
    count: int,
    inequalities: Sequence[tuple[Sequence[tuple[int, int]], int]],
    most_solutions: int,
    most_work: int,
    poll: Callable,
) -> tuple[int, bytes] | None:
    """
    Return the number of 0/1 solutions, and their bits as numpy.packbits packs rows.
    An inequality is given as its (variable, coefficient) pairs and an upper bound.
    Past `most_work` the result is None, and past `most_solutions` OverflowError is
    raised.
    """

class Colorings:
    """The equitable colorings of a graph, or all its proper colorings."""

    def __init__(self, graph: SearchGraph, equitable: bool) -> None: ...
    def reach(
        self,
        form: Form,
        counts: Sequence[int],
        work: int,
        thorough: bool,
        seed: int,
        share: tuple[int, int],
        poll: Callable,
    ) -> tuple[list[int], list[int] | None]:
        """
        Look for a coloring with one of these numbers of colors at which a form is at least
        zero. Return the numbers that were ruled out, and the coloring if one was found.
        """

class Form:
    """A linear form in x and w."""

    def __init__(self, colorings: Colorings, terms: Sequence[tuple[int, int, int]]) -> None: ...
    def best_renaming(self, colors: Sequence[int]) -> list[int]:
        """Return the same classes, with the colors that make the form largest."""

    def tight_arcs(self, anchor: Sequence[int]) -> list[tuple[int, int]]:
        """
        Return the pairs (u, v) of vertices that are alone in their classes, such that u
        gets the color of v in some tight permutation of those vertices' colors.
        """

class FaceWalk:
    """The span of the tight colorings found so far."""

    def __init__(
        self, colorings: Colorings, form: Form, usable: Sequence[int], seed: int
    ) -> None: ...
    def walk(self, start: Sequence[int], patience: int, poll: Callable) -> None:
        """Walk on from a tight coloring."""

    def found_since(self, first: int) -> list[list[int]]:
        """Return the colorings that raised the rank, from number `first` on."""

    def unseen(self) -> list[int]:
        """
        Return the columns that are zero in every image so far, and not usable.
        """

    def null_vectors(self) -> list[list[tuple[int, int]]]:
        """
        Return vectors modulo 2^61 - 1 that, with the unit vectors of the columns that no
        image has, form a basis of the null space.
        """
