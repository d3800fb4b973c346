"""The vertices, sets, colors and numbers of an instance that properties can speak of."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from polycheck.explore.conditions import functions
from polycheck.explore.conditions.own import OwnProperty
from polycheck.explore.conditions.trees import (
    CHI_EQ,
    COEFFICIENTS,
    OTHER,
    VERTICES,
    Call,
    apply,
    call,
    without,
)
from polycheck.explore.conditions.words import Words, prose, words
from polycheck.families.kinds import Parameter, ParameterKind
from polycheck.inequalities.notation import Number
from polycheck.polytope.variant import Variant
from polycheck.statements.grammar import KEYWORDS, WORDS
from polycheck.statements.text import text
from polycheck.statements.tree import Constant, Let, Name, Node, Op, Sort, Use, inlined

_MOST_OF_A_SORT = 5  # No more lets are taken beyond so many sets or numbers: triples are compared.
_SORTS = {
    ParameterKind.VERTEX: Sort.VERTEX,
    ParameterKind.VERTEX_SET: Sort.VERTICES,
    ParameterKind.COLOR: Sort.NUMBER,
    ParameterKind.COLOR_SET: Sort.NUMBERS,
    ParameterKind.NUMBER: Sort.NUMBER,
}


class Objects:
    """A family's parameters and what is derived from them, as nodes, sorted by kind.

    ``names`` has the node of each parameter, under the name that the family gives it. ``numbers``
    and ``labels`` come with some of their values. ``sizes`` are numbers that are no parameters.
    """

    def __init__(
        self, parameters: Sequence[Parameter], variant: Variant, lets: Sequence[Let] = ()
    ) -> None:
        self.variant = variant
        self.vertices: list[Node] = []
        self.sets: list[Node] = []
        self.colors: list[Node] = []
        self.color_sets: list[Node] = []
        self.sizes: list[Node] = []
        self.numbers: dict[Node, Sequence[Number]] = {}
        self.labels: dict[Node, Sequence[object]] = {}
        self.conditions: list[Node] = []
        self.own: list[Call] = []
        self.names: dict[str, Name] = {}
        self._lets: dict[Node, Node] = {}

        reserved = {*KEYWORDS, *WORDS, COEFFICIENTS.text}
        plain = {p.name for p in parameters if p.name.isidentifier()} - reserved
        self._taken = {*reserved, *plain, "G", *(let.name for let in lets)}
        for parameter in parameters:
            name = parameter.name
            self._add_parameter(parameter, name if name in plain else self.unused(name))
        self.some_vertex = Name(self.unused("v", "u", "z"), Sort.VERTEX)
        self.some_number = Name(self.unused("k", "l", "t"), Sort.NUMBER)
        for let in lets:
            self._add_let(let)
        self.fewest_colors = [self._fewest_colors()] if variant.model.has_colors else []

    def unused(self, *wishes: str) -> str:
        """A name that nothing else has: the first of the wishes that is free, or one like it."""
        names = [re.sub(r"\W+", "_", wish).strip("_") for wish in wishes]
        names = [name if name.isidentifier() else f"p{name}" for name in names]
        name, number = next((name for name in names if name not in self._taken), names[0]), 1
        while name in self._taken:
            name, number = f"{names[0]}{number}", number + 1
        self._taken.add(name)
        return name

    def lettered(self, letters: str, meaning: Words, value: Call) -> Call:
        """A call that has no usual notation. It gets one of some letters, and a definition."""
        return replace(value, text=self.unused(*letters.split()), meaning=meaning)

    def derived(self, op: Op, *arguments: Node) -> Node:
        """An operator's node, or the name of a ``let`` that stands for the same."""
        node = apply(op, *arguments)
        return self._lets.get(inlined(node), node)

    @property
    def neighborhoods(self) -> list[Node]:
        """N(u) for each vertex."""
        return [self.derived(Op.NEIGHBORS, u) for u in self.vertices]

    @property
    def non_neighborhoods(self) -> list[Node]:
        """V - N[u] for each vertex."""
        return [without(VERTICES, apply(Op.CLOSED_NEIGHBORS, u)) for u in self.vertices]

    @property
    def universals(self) -> list[Node]:
        """For each set, its vertices that are adjacent to all its others."""
        found = [self.derived(Op.UNIVERSAL, S) for S in self.sets]
        return [S if S in found else Q for S, Q in zip(self.sets, found, strict=True)]

    def add_own(self, own: OwnProperty, keywords: Sequence[str], values: Sequence[Number]) -> None:
        """Take in a user's property. One that has ``values`` is a number."""
        arguments = tuple(self.names[name] for name in keywords)
        sort = Sort.NUMBER if values else Sort.CONDITION
        meaning = prose(own.words, self.names)
        node = Call(self.unused(own.name), sort, own, arguments, (), tuple(keywords), meaning)
        self.own.append(node)
        if values:
            self.numbers[node] = values

    def add_sets(self, sets: Sequence[Node]) -> None:
        """Take in further sets of vertices."""
        self.sets += sets
        self._taken.update(map(text, sets))
        self._lets.update({inlined(S): S for S in sets})

    def _add_parameter(self, parameter: Parameter, name: str) -> None:
        kind, is_sequence = parameter.kind, "sequence" in parameter.kind
        p = Name(self.unused(f"{name}_list") if is_sequence else name, _SORTS.get(kind, OTHER))
        self.names[parameter.name] = p
        shown = Name(name, OTHER)
        by_kind: Mapping[ParameterKind, list[Node]] = {
            ParameterKind.VERTEX: self.vertices,
            ParameterKind.VERTEX_SET: self.sets,
            ParameterKind.COLOR: self.colors,
            ParameterKind.COLOR_SET: self.color_sets,
        }
        if kind in by_kind:
            by_kind[kind].append(p)
        elif kind is ParameterKind.NUMBER:
            self.numbers[p] = parameter.values
        elif kind is ParameterKind.LABEL:
            self.labels[p] = parameter.values
        elif is_sequence:
            self._add_sequence(p, shown, parameter)
        if kind is ParameterKind.VERTEX_GROUPS:
            meaning = words("the set of the vertices in {}", p)
            self.sets.append(self._call("U W", meaning, Sort.VERTICES, functions.union, p))
        if kind in (ParameterKind.VERTEX_GROUPS, ParameterKind.COLLECTION):
            meaning = words("the number of members of {}", p)
            self.sizes.append(self._call("m p", meaning, Sort.NUMBER, functions.length, p))

    def _add_sequence(self, p: Name, shown: Name, parameter: Parameter) -> None:
        """Its own name stands for the set of its members. Its two ends are objects too."""
        if parameter.kind is ParameterKind.VERTEX_SEQUENCE:
            noun, sort, singles, sets = "vertex", Sort.VERTEX, self.vertices, self.sets
        else:
            noun, sort, singles, sets = "color", Sort.NUMBER, self.colors, self.color_sets
        sets.append(Call(shown.text, sort.plural, functions.as_set, (p,)))
        for end, index in () if 0 in parameter.values else (("first", 0), ("last", -1)):
            value = call(functions.entry, p, constants=(index,), sort=sort)
            meaning = words("the {} {} of {}", end, noun, shown)
            singles.append(self.lettered(f"{end} {end}_{shown.text}", meaning, value))

    def _add_let(self, let: Let) -> None:
        """A function of one number is taken at each color."""
        by_sort = {
            Sort.VERTEX: self.vertices,
            Sort.VERTICES: self.sets,
            Sort.NUMBER: self.sizes,
            Sort.NUMBERS: self.color_sets if self.variant.model.names_colors else [],
            Sort.CONDITION: self.conditions,
        }
        arguments: Iterable[tuple[Node, ...]] = [()]
        if let.arguments:
            arguments = [(j,) for j in self.colors] if len(let.arguments) == 1 else []
        for use in (Use(let, each) for each in arguments):
            if use.sort in by_sort and len(by_sort[use.sort]) < _MOST_OF_A_SORT:
                by_sort[use.sort].append(use)
                self._lets[inlined(use)] = use

    def _fewest_colors(self) -> Node:
        if self.variant.equitable and not self.variant.colors:
            return CHI_EQ
        meaning = words("the least number of colors that a coloring of the polytope has")
        letters = "h" if self.variant.colors else "chi"
        return self._call(letters, meaning, Sort.NUMBER, functions.next_feasible, Constant(1))

    def _call(
        self, letters: str, meaning: Words, sort: Sort, function: Callable[..., Any], argument: Node
    ) -> Call:
        return self.lettered(letters, meaning, call(function, argument, sort=sort))
