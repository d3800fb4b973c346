"""All the properties of one family."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from polycheck.explore.conditions import functions
from polycheck.explore.conditions.axes import Axes
from polycheck.explore.conditions.colorings import coloring_properties
from polycheck.explore.conditions.evaluation import Evaluator
from polycheck.explore.conditions.number_properties import arithmetic_properties, color_bounds
from polycheck.explore.conditions.objects import Objects
from polycheck.explore.conditions.properties import OWN, Property, says
from polycheck.explore.conditions.structure import structural_properties
from polycheck.explore.conditions.trees import Call, call, parts
from polycheck.explore.conditions.words import Words, words
from polycheck.statements.tree import Apply, Name, Node, Op, Sort, Use

_OPERATORS = {
    Op.COMMON: "the set of the vertices that are adjacent to all of {}",
    Op.UNIVERSAL: "the set of the vertices of {0} that are adjacent to all others of {0}",
}


class Vocabulary:
    """The ``properties`` of some objects. Of two that fit equally well, the earlier is used."""

    def __init__(self, objects: Objects) -> None:
        self.objects = objects
        distinct: dict[str, Property] = {}
        for each in _properties(objects):
            distinct.setdefault(each.holds.words, each)
        self.properties = list(distinct.values())

    @cached_property
    def axes(self) -> Axes:
        """The names of vertices and colors, for the reasons."""
        return Axes(self.objects)

    @cached_property
    def evaluator(self) -> Evaluator:
        """All the properties, compiled."""
        o = self.objects
        conditions = [each.holds.condition for each in self.properties]
        return Evaluator(conditions, [*o.vertices, *o.sets, *o.colors, *o.color_sets])

    def legend(self, texts: Sequence[Words]) -> list[Words]:
        """The definitions that a reader of some words needs."""
        nodes = (node for text in texts for node in text.nodes)
        shown = (part for node in nodes for part in reversed(list(parts(node))))
        found = list(dict.fromkeys(filter(None, map(self._definition, shown))))
        if not self.objects.variant.is_default and any("A(G)" in text for text in texts):
            found.append(words("$A(G)$ is the set of the $k <= n$ with no coloring in $k$ colors"))
        return found

    def _definition(self, node: Node) -> Words | None:
        match node:
            case Use(let):
                return words("${} = {}$", Use(let, let.arguments), let.body)
            case Apply(op, (S,)) if op in _OPERATORS:
                return words("{} is {}", node, words(_OPERATORS[op], S))
            case Call():
                return node.meaning and words("{} is {}", node, node.meaning)
            case Name(text, sort) if text not in self.objects.names and sort is not Sort.FORM:
                given = [name for name, each in self.objects.names.items() if each == node]
                return words("{} is the parameter {}", node, *given) if given else None
        return None


def _properties(o: Objects) -> Iterator[Property]:
    for own in o.own:
        if own.sort is Sort.CONDITION and own.meaning:
            yield says(own, "[|it is false that (]{}[|)]", own.meaning, cost=OWN)
    for let in o.conditions:
        yield says(let, "{} [holds|does not hold]", let, cost=OWN)
    for label, values in o.labels.items():
        for value in values:
            equal = call(functions.equals, label, constants=(value,))
            yield says(equal, "{} is [|not ]{}", label, repr(value))
    bounds = color_bounds(o)
    yield from structural_properties(o)
    yield from arithmetic_properties(o, bounds)
    yield from coloring_properties(o, bounds)
