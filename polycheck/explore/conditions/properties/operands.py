"""The vertices, sets, colors and numbers of an instance that its properties can speak of."""

import itertools
import re
from collections.abc import Sequence
from dataclasses import replace

from polycheck.explore.conditions.phrases import Phrase, from_sentence, phrase
from polycheck.explore.conditions.properties import primitives
from polycheck.explore.conditions.properties.trees import (
    CHI_EQ,
    COEFFICIENTS,
    OPAQUE,
    VERTICES,
    Call,
    apply,
    call,
    without,
)
from polycheck.explore.conditions.properties.user_defined import UserProperty
from polycheck.families.kinds import Parameter, ParameterKind
from polycheck.inequalities.notation import Number
from polycheck.polytope.variant import Variant
from polycheck.statements.grammar import KEYWORDS, WORDS
from polycheck.statements.text import text
from polycheck.statements.tree import Constant, Let, Name, Node, Op, Sort, Use, inlined

SEQUENCES = (ParameterKind.VERTEX_SEQUENCE, ParameterKind.COLOR_SEQUENCE)
LIST_SUFFIX = "_list"
"""What is added to a sequence's name, since in a rule the name alone means the set of members."""

_MOST_OF_A_SORT = 5  # No more lets are taken beyond this many of a sort, as triples are compared.
_SORTS = {
    ParameterKind.VERTEX: Sort.VERTEX,
    ParameterKind.VERTEX_SET: Sort.VERTICES,
    ParameterKind.COLOR: Sort.NUMBER,
    ParameterKind.COLOR_SET: Sort.NUMBERS,
    ParameterKind.NUMBER: Sort.NUMBER,
}


class Operands:
    """A family's parameters and what is derived from them, as nodes, sorted by kind.

    It also hands out the letters for further nodes, so that no two share one.
    """

    def __init__(
        self, parameters: Sequence[Parameter], variant: Variant, lets: Sequence[Let] = ()
    ) -> None:
        self.variant = variant
        self.parameters: dict[str, Name] = {}  # By the names that the family gives them.
        self.vertices: list[Node] = []
        self.sets: list[Node] = []  # Sets of vertices.
        self.colors: list[Node] = []
        self.color_sets: list[Node] = []
        self.numbers: dict[Node, Sequence[Number]] = {}  # Each with some of its values.
        self.labels: dict[Node, Sequence[object]] = {}  # Strings and the like, with some values.
        self.derived_numbers: list[Node] = []  # From lets, and the lengths of collections.
        self.conditions: list[Node] = []  # From lets.
        self.user_properties: list[Call] = []
        self._abbreviations: dict[Node, Node] = {}  # From a let written out to its name.

        reserved = {*KEYWORDS, *WORDS, COEFFICIENTS.text}
        usable = {p.name for p in parameters if p.name.isidentifier()} - reserved
        self._taken = {*reserved, *usable, "G", *(let.name for let in lets)}
        for parameter in parameters:
            name = parameter.name
            self._add_parameter(parameter, name if name in usable else self.unused_name(name))
        # The letters in phrases such as "for a vertex v" and "some k >= j".
        self.some_vertex = Name(self.unused_name("v", "u", "z"), Sort.VERTEX)
        self.some_number = Name(self.unused_name("k", "l", "t"), Sort.NUMBER)
        for let in lets:
            self._add_let(let)
        self.fewest_colors = self._fewest_colors() if variant.model.has_colors else None

    def unused_name(self, *wishes: str) -> str:
        """Reserve a name: the first of the wishes that is free, or else the first with a number."""
        names = [re.sub(r"\W+", "_", wish).strip("_") for wish in wishes]
        names = [name if name.isidentifier() else f"p{name}" for name in names]
        numbered = (f"{names[0]}{number}" for number in itertools.count(1))
        name = next(name for name in itertools.chain(names, numbered) if name not in self._taken)
        self._taken.add(name)
        return name

    def lettered(self, value: Call, meaning: Phrase, *letters: str) -> Call:
        """Give a call that has no usual notation one of some letters, and a definition."""
        return replace(value, text=self.unused_name(*letters), meaning=meaning)

    def derived(self, op: Op, *arguments: Node) -> Node:
        """Return an operator's node, or the name of a ``let`` that stands for the same."""
        node = apply(op, *arguments)
        return self._abbreviations.get(inlined(node), node)

    @property
    def neighborhoods(self) -> list[Node]:
        """N(u) for each vertex u."""
        return [self.derived(Op.NEIGHBORS, u) for u in self.vertices]

    @property
    def closed_neighborhoods(self) -> list[Node]:
        """N[u] for each vertex u."""
        return [apply(Op.CLOSED_NEIGHBORS, u) for u in self.vertices]

    @property
    def non_neighborhoods(self) -> list[Node]:
        """V - N[u] for each vertex u."""
        return [without(VERTICES, closed) for closed in self.closed_neighborhoods]

    @property
    def universals(self) -> list[Node]:
        """For each set, the set of its vertices that are adjacent to all its others.

        A set that is itself the universal vertices of another is a clique, and so is left as it is.
        """
        found = [self.derived(Op.UNIVERSAL, S) for S in self.sets]
        return [S if S in found else Q for S, Q in zip(self.sets, found, strict=True)]

    def add_user_property(
        self, function: UserProperty, keywords: Sequence[str], values: Sequence[Number]
    ) -> None:
        """Add a user's property. It is a number if it has ``values``, and otherwise a condition."""
        node = Call(
            self.unused_name(function.name),
            Sort.NUMBER if values else Sort.CONDITION,
            function,
            arguments=tuple(self.parameters[name] for name in keywords),
            keywords=tuple(keywords),
            meaning=from_sentence(function.words, self.parameters),
        )
        self.user_properties.append(node)
        if values:
            self.numbers[node] = values

    def add_sets(self, sets: Sequence[Node]) -> None:
        """Add sets of vertices that have their letters already."""
        self.sets += sets
        self._taken.update(map(text, sets))
        self._abbreviations.update({inlined(S): S for S in sets})

    def _add_parameter(self, parameter: Parameter, name: str) -> None:
        kind = parameter.kind
        own_name = self.unused_name(name + LIST_SUFFIX) if kind in SEQUENCES else name
        self.parameters[parameter.name] = node = Name(own_name, _SORTS.get(kind, OPAQUE))
        by_kind = {
            ParameterKind.VERTEX: self.vertices,
            ParameterKind.VERTEX_SET: self.sets,
            ParameterKind.COLOR: self.colors,
            ParameterKind.COLOR_SET: self.color_sets,
        }
        if kind in by_kind:
            by_kind[kind].append(node)
        elif kind is ParameterKind.NUMBER:
            self.numbers[node] = parameter.values
        elif kind is ParameterKind.LABEL:
            self.labels[node] = parameter.values
        elif kind in SEQUENCES:
            self._add_sequence(node, name, parameter)
        if kind is ParameterKind.VERTEX_GROUPS:
            union = call(primitives.union, node, sort=Sort.VERTICES)
            meaning = phrase("the set of the vertices in {}", node)
            self.sets.append(self.lettered(union, meaning, "U", "W"))
        if kind in (ParameterKind.VERTEX_GROUPS, ParameterKind.COLLECTION):
            length = call(primitives.length, node, sort=Sort.NUMBER)
            meaning = phrase("the number of members of {}", node)
            self.derived_numbers.append(self.lettered(length, meaning, "m", "p"))

    def _add_sequence(self, node: Name, name: str, parameter: Parameter) -> None:
        """Add the set of a sequence's members, and its two ends unless it can be empty."""
        if parameter.kind is ParameterKind.VERTEX_SEQUENCE:
            noun, sort, singles, sets = "vertex", Sort.VERTEX, self.vertices, self.sets
        else:
            noun, sort, singles, sets = "color", Sort.NUMBER, self.colors, self.color_sets
        sets.append(Call(name, sort.plural, primitives.as_set, (node,)))
        if 0 in parameter.values:  # The values of a sequence are its lengths.
            return
        for end, index in (("first", 0), ("last", -1)):
            entry = call(primitives.entry, node, constants=(index,), sort=sort)
            meaning = phrase("the {} {} of {}", end, noun, Name(name, OPAQUE))
            singles.append(self.lettered(entry, meaning, end, f"{end}_{name}"))

    def _add_let(self, let: Let) -> None:
        """Add a let. A function of one number is taken at each color, and no other is used."""
        by_sort = {
            Sort.VERTEX: self.vertices,
            Sort.VERTICES: self.sets,
            Sort.NUMBER: self.derived_numbers,
            Sort.CONDITION: self.conditions,
        }
        if self.variant.model.names_colors:
            by_sort[Sort.NUMBERS] = self.color_sets
        if not let.arguments:
            uses = [Use(let)]
        else:
            uses = [Use(let, (j,)) for j in self.colors] if len(let.arguments) == 1 else []
        for use in uses:
            if use.sort in by_sort and len(by_sort[use.sort]) < _MOST_OF_A_SORT:
                by_sort[use.sort].append(use)
                self._abbreviations[inlined(use)] = use

    def _fewest_colors(self) -> Node:
        """Return χ_eq, or what takes its place on this polytope."""
        if self.variant.equitable and not self.variant.colors:
            return CHI_EQ
        fewest = call(primitives.next_feasible, Constant(1), sort=Sort.NUMBER)
        meaning = phrase("the least number of colors that a coloring of the polytope has")
        return self.lettered(fewest, meaning, "h" if self.variant.colors else "chi")
