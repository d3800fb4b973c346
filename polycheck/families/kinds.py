"""Finding out what a family's parameters stand for, whatever they are called.

A statement declares which parameters are vertices and which are numbers. In a generator, both may
be an int. So a generator is run on graphs whose vertices have labels that no color or count can
have, and whatever comes back as such a label is a vertex. A number is taken for a color if the
inequality's coefficients change at that color.
"""

import itertools
import numbers
from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from typing import Any, NamedTuple

import networkx as nx

from polycheck.families.family import Family
from polycheck.families.instances import Instance
from polycheck.polytope.polytope import Polytope
from polycheck.statements.tree import Sort
from polycheck.support.errors import InputError

_FIRST_LABEL = 10_007  # The vertices of a relabelled graph are numbered from here.
_FEW_VALUES = 4  # A parameter is compared with this many least values, and about as many others.
_MOSTLY = 0.9  # The share of the instances in which a parameter must act as a vertex or a color.


class ParameterKind(StrEnum):
    """What a parameter stands for. The first kind that fits all its values is taken."""

    VERTEX = "a vertex"
    VERTEX_SET = "a set of vertices"
    VERTEX_SEQUENCE = "a sequence of vertices"
    VERTEX_GROUPS = "a collection of sets of vertices"
    COLOR = "a color"
    COLOR_SET = "a set of colors"
    COLOR_SEQUENCE = "a sequence of colors"
    NUMBER = "a number"
    COLLECTION = "a collection"
    LABEL = "a label"
    UNKNOWN = "of no one kind"

    def fits(self, P: Polytope, value: Any) -> bool:
        """Return whether a :func:`frozen` value can be of this kind on a polytope."""
        if self in _MEMBERS:
            container, member = _MEMBERS[self]
            is_possible = member is ParameterKind.VERTEX or P.model.names_colors
            return (
                is_possible
                and isinstance(value, container)
                and all(member.fits(P, item) for item in value)
            )
        match self:
            case ParameterKind.VERTEX:
                return not isinstance(value, bool) and value in P.graph
            case ParameterKind.COLOR:
                return type(value) is int and P.model.names_colors and value in P.colors
            case ParameterKind.NUMBER:
                return type(value) in (int, Fraction)
            case ParameterKind.LABEL:
                return isinstance(value, str | bool | None)
            case ParameterKind.VERTEX_GROUPS:
                return ParameterKind.COLLECTION.fits(P, value) and all(
                    ParameterKind.VERTEX_SET.fits(P, item)
                    or ParameterKind.VERTEX_SEQUENCE.fits(P, item)
                    for item in value
                )
        return self is ParameterKind.UNKNOWN or isinstance(value, frozenset | tuple)


# The type of a collection of each kind, and the kind of its members.
_MEMBERS = {
    ParameterKind.VERTEX_SET: (frozenset, ParameterKind.VERTEX),
    ParameterKind.VERTEX_SEQUENCE: (tuple, ParameterKind.VERTEX),
    ParameterKind.COLOR_SET: (frozenset, ParameterKind.COLOR),
    ParameterKind.COLOR_SEQUENCE: (tuple, ParameterKind.COLOR),
}
_SEQUENCES = (ParameterKind.VERTEX_SEQUENCE, ParameterKind.COLOR_SEQUENCE)
# The kinds that a statement's parameter of each sort can have.
_OF_SORT = {
    Sort.VERTEX: [ParameterKind.VERTEX],
    Sort.VERTICES: [ParameterKind.VERTEX_SET],
    Sort.NUMBER: [ParameterKind.COLOR, ParameterKind.NUMBER],
    Sort.NUMBERS: [ParameterKind.COLOR_SET, ParameterKind.COLLECTION],
}
_OF_COLORS = (ParameterKind.COLOR, ParameterKind.COLOR_SET, ParameterKind.COLOR_SEQUENCE)
_OF_VERTICES = (
    ParameterKind.VERTEX,
    ParameterKind.VERTEX_SET,
    ParameterKind.VERTEX_SEQUENCE,
    ParameterKind.VERTEX_GROUPS,
)


@dataclass(frozen=True)
class Parameter:
    """A parameter's name and kind.

    For a number or a label, ``values`` has some of the values that it takes. For a sequence, it has
    the lengths.
    """

    name: str
    kind: ParameterKind
    values: tuple[Any, ...] = ()

    def fits(self, P: Polytope, value: Any) -> bool:
        """Return whether a :func:`frozen` value is of the kind.

        An empty sequence fits only if the parameter has been seen to be empty before.
        """
        is_never_empty = self.kind in _SEQUENCES and 0 not in self.values
        return self.kind.fits(P, value) and not (is_never_empty and value == ())


class Probe(NamedTuple):
    """Some instances of a family on one polytope, from which to learn about the family."""

    P: Polytope
    instances: Sequence[Instance]


def frozen(P: Polytope, value: Any) -> Hashable:
    """Return a parameter's value in a form that is hashable, and can be sent to another process."""
    if type(value) in (int, str, bool) or value is None:
        return value  # type: ignore[no-any-return]
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, Fraction) or (isinstance(value, Hashable) and value in P.graph):
        return value
    if isinstance(value, Collection) and not isinstance(value, Mapping | str):
        items = [item if type(item) is int else frozen(P, item) for item in value]
        return frozenset(items) if isinstance(value, Set) else tuple(items)
    return _Text(str(value))


@dataclass(frozen=True)
class _Text:
    """A value of which only the text is kept."""

    text: str

    def __str__(self) -> str:
        return self.text


def parameters_of(
    family: Family, probes: Sequence[Probe], instances: Callable[[Polytope], Sequence[Instance]]
) -> tuple[Parameter, ...]:
    """Return each parameter with the first kind that fits all its values in some probes.

    ``instances`` gives some instances on a relabelled copy of a probe's graph. If a generator fails
    on such a copy, the probes themselves are used, and :func:`_acts_as_vertices` tells the
    vertices.
    """
    sorts = family.sorts or {}
    relabelled = [] if sorts else _relabelled(probes, instances)
    probes = relabelled or probes
    cases = [(P, instance) for P, listed in probes for instance in listed]
    found = []
    for name in dict.fromkeys(name for _, instance in cases for name in instance.parameters):
        if any(name not in instance.parameters for _, instance in cases):
            found.append(Parameter(name, ParameterKind.UNKNOWN))
            continue
        values = [(P, frozen(P, instance.parameters[name])) for P, instance in cases]
        possible = [*_OF_SORT[sorts[name]], ParameterKind.UNKNOWN] if sorts else list(ParameterKind)
        kinds = [kind for kind in possible if all(kind.fits(P, value) for P, value in values)]
        vertices_are_certain = sorts or relabelled
        if not (vertices_are_certain or _acts_as_vertices(name, kinds, cases)):
            kinds = [kind for kind in kinds if kind not in _OF_VERTICES]
        if kinds[0] is ParameterKind.COLOR and not _acts_as_color(name, probes):
            kinds.remove(ParameterKind.COLOR)
        found.append(Parameter(name, kinds[0], some_values(kinds[0], (v for _, v in values))))
    return tuple(found)


def _relabelled(
    probes: Sequence[Probe], instances: Callable[[Polytope], Sequence[Instance]]
) -> list[Probe]:
    try:
        copies = [
            Polytope(
                nx.convert_node_labels_to_integers(P.graph, _FIRST_LABEL), **P.variant.keywords()
            )
            for P, _ in probes
        ]
        return [Probe(P, listed) for P in copies if (listed := instances(P))]
    except InputError:  # The family or the model computes with the labels.
        return []


def some_values(kind: ParameterKind, values: Iterable[Any]) -> tuple[Any, ...]:
    """Return the constants to compare a parameter with: all its values, or a spread of many."""
    if kind in _SEQUENCES:
        return tuple(sorted(set(map(len, values))))
    if kind not in (ParameterKind.NUMBER, ParameterKind.LABEL):
        return ()
    distinct = sorted(set(values), key=repr if kind is ParameterKind.LABEL else None)
    least, others = distinct[:_FEW_VALUES], distinct[_FEW_VALUES:]
    return (*least, *others[:: max(1, len(others) // _FEW_VALUES)])


def _acts_as_vertices(
    name: str, kinds: Sequence[ParameterKind], cases: Sequence[tuple[Polytope, Instance]]
) -> bool:
    """Return whether ints that fit these kinds are vertices, where their labels do not tell.

    Some instance must rule out that they are colors. A single vertex must also occur in most
    inequalities, with other coefficients than some other vertex.
    """
    if any(kind in _OF_COLORS for kind in kinds):
        return False
    if kinds[0] is not ParameterKind.VERTEX:
        return True
    marked = 0
    for P, instance in cases:
        if not P.model.names_colors:
            return True
        vector = instance.inequality.vector()
        rows = [vector[i * P.n : (i + 1) * P.n] for i in range(P.n)]
        own = rows[P.variables.position(instance.parameters[name])]
        marked += any(own) and rows.count(own) < P.n
    return marked >= _MOSTLY * len(cases)


def _acts_as_color(name: str, probes: Sequence[Probe]) -> bool:
    """Return whether a number from 1 to n says where, among the colors, the coefficients change.

    A color's *column* is the coefficients of its variables. If two instances differ only in that
    this number is a in one and b in the other, they must differ in a column at or next to a..b. If
    there are no two such instances, the number's own column must differ from one beside it.
    """
    changes, marks = [], []
    for P, instances in probes:
        by_others = defaultdict(list)  # The instances that differ in this parameter alone.
        for parameters, inequality in instances:
            j, terms = int(parameters[name]), inequality.excess.terms
            columns = [
                [terms.get(i, 0) for i in range(l, P.variables.count, P.n)] for l in range(P.n)
            ]
            marks.append(any(column != columns[j - 1] for column in columns[_around(j, j)]))
            others = tuple(frozen(P, value) for key, value in parameters.items() if key != name)
            by_others[others].append((j, columns))
        for alike in by_others.values():
            for (a, before), (b, after) in itertools.pairwise(sorted(alike)):
                if a != b and before != after:
                    changes.append(before[_around(a, b)] != after[_around(a, b)])
    evidence = changes or marks
    return sum(evidence) >= _MOSTLY * len(evidence)


def _around(first: int, last: int) -> slice:
    """Return the slice of the columns for the colors from ``first`` - 1 to ``last`` + 1."""
    return slice(max(0, first - 2), last + 1)
