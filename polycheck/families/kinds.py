"""What a family's parameters stand for, whatever they are called.

A statement declares its vertices and its numbers. In a generator, both may be an int. So it is run
on graphs whose vertices have been given labels that no color or count can have, and whatever comes
back as such a label is a vertex.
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

from polycheck.families.family import Family, Instance
from polycheck.polytope.polytope import Polytope
from polycheck.statements.tree import Sort
from polycheck.support.errors import InputError

_FIRST_LABEL = 10_007
_MOST_VALUES = 8  # The constants that one parameter is compared with.
_MOSTLY = 0.9  # The share of the instances in which a parameter must act as a vertex or a color.


class ParameterKind(StrEnum):
    """A kind of parameter, in words."""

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
        """Whether a :func:`frozen` value can be one of this kind."""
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


_MEMBERS = {
    ParameterKind.VERTEX_SET: (frozenset, ParameterKind.VERTEX),
    ParameterKind.VERTEX_SEQUENCE: (tuple, ParameterKind.VERTEX),
    ParameterKind.COLOR_SET: (frozenset, ParameterKind.COLOR),
    ParameterKind.COLOR_SEQUENCE: (tuple, ParameterKind.COLOR),
}
_SEQUENCES = (ParameterKind.VERTEX_SEQUENCE, ParameterKind.COLOR_SEQUENCE)
_OF_SORT = {
    Sort.VERTEX: [ParameterKind.VERTEX],
    Sort.VERTICES: [ParameterKind.VERTEX_SET],
    Sort.NUMBER: [ParameterKind.COLOR, ParameterKind.NUMBER],
    Sort.NUMBERS: [ParameterKind.COLOR_SET, ParameterKind.COLLECTION],
}
_OF_VERTICES = (
    ParameterKind.VERTEX,
    ParameterKind.VERTEX_SET,
    ParameterKind.VERTEX_SEQUENCE,
    ParameterKind.VERTEX_GROUPS,
)


@dataclass(frozen=True)
class Parameter:
    """A parameter's name and kind, with some ``values`` of a number or a label.

    The values of a sequence are its lengths.
    """

    name: str
    kind: ParameterKind
    values: tuple[Any, ...] = ()

    def fits(self, P: Polytope, value: Any) -> bool:
        """Whether all that is said about the parameter makes sense for a :func:`frozen` value."""
        has_ends = self.kind in _SEQUENCES and 0 not in self.values
        return self.kind.fits(P, value) and not (has_ends and value == ())


class Probe(NamedTuple):
    """Some instances on one graph."""

    P: Polytope
    instances: Sequence[Instance]


def frozen(P: Polytope, value: Any) -> Hashable:
    """A parameter's value in a form that can be a key, and can travel between processes."""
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
    """Each parameter with the first kind that fits all its values in some instances.

    ``instances`` gives those of a relabelled copy of a probe's graph. If the family cannot do
    without the labels, an int counts as a vertex only if the inequality treats that vertex
    differently from another, and some instance rules out that it is a color.
    """
    sorts = family.kinds or {}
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
        if not (sorts or relabelled or _acts_as_vertices(name, kinds, cases)):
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
    """The constants to compare a number or a label with: all its values, or a spread of them."""
    if kind in _SEQUENCES:
        return tuple(sorted(set(map(len, values))))
    if kind not in (ParameterKind.NUMBER, ParameterKind.LABEL):
        return ()
    distinct = sorted(set(values), key=repr if kind is ParameterKind.LABEL else None)
    step = max(1, (len(distinct) - _MOST_VALUES // 2) // (_MOST_VALUES // 2))
    return (*distinct[: _MOST_VALUES // 2], *distinct[_MOST_VALUES // 2 :: step])


def _acts_as_vertices(
    name: str, kinds: Sequence[ParameterKind], cases: Sequence[tuple[Polytope, Instance]]
) -> bool:
    if {ParameterKind.COLOR, ParameterKind.COLOR_SET, ParameterKind.COLOR_SEQUENCE} & set(kinds):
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
    """Whether a number from 1 to n says where, among the colors, the coefficients change.

    Changing it alone from a to b must change the columns at or next to a..b. If it never changes
    alone, its own column must differ from a neighbor.
    """
    changes, marks = [], []
    for P, instances in probes:
        lines = defaultdict(list)
        for parameters, inequality in instances:
            j, terms = int(parameters[name]), inequality.excess.terms
            columns = [
                [terms.get(i, 0) for i in range(l, P.variables.count, P.n)] for l in range(P.n)
            ]
            near = columns[max(0, j - 2) : j + 1]
            marks.append(any(column != columns[j - 1] for column in near))
            others = tuple(frozen(P, value) for key, value in parameters.items() if key != name)
            lines[others].append((j, columns))
        for line in lines.values():
            for (a, before), (b, after) in itertools.pairwise(sorted(line)):
                if a != b and before != after:
                    changes.append(before[max(0, a - 2) : b + 1] != after[max(0, a - 2) : b + 1])
    evidence = changes or marks
    return sum(evidence) >= _MOSTLY * len(evidence)
