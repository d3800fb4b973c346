"""All the properties of one family, and the definitions of the letters that they use."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from polycheck.explore.conditions.phrases import Phrase, phrase
from polycheck.explore.conditions.properties import primitives
from polycheck.explore.conditions.properties.evaluation import Evaluator
from polycheck.explore.conditions.properties.of_colorings import coloring_properties
from polycheck.explore.conditions.properties.of_graphs import graph_properties
from polycheck.explore.conditions.properties.of_numbers import color_bounds, number_properties
from polycheck.explore.conditions.properties.operands import Operands
from polycheck.explore.conditions.properties.property import USERS_WORD, Property, worded
from polycheck.explore.conditions.properties.trees import OPAQUE, Call, call, dependencies
from polycheck.explore.conditions.reasons.index_names import IndexNames
from polycheck.statements.tree import Apply, Let, Name, Node, Op, Sort, Use

_OPERATORS = {
    Op.COMMON: "the set of the vertices that are adjacent to all of {}",
    Op.UNIVERSAL: "the set of the vertices of {0} that are adjacent to all others of {0}",
}


class Vocabulary:
    """The ``properties`` of some operands. Of two that fit equally well, rules use the earlier."""

    def __init__(self, operands: Operands) -> None:
        self.operands = operands
        distinct: dict[str, Property] = {}
        for each in _properties(operands):
            distinct.setdefault(each.holds.words, each)
        self.properties = list(distinct.values())

    @cached_property
    def index_names(self) -> IndexNames:
        """The names of vertices and colors, in which the reasons are given."""
        return IndexNames(self.operands)

    @cached_property
    def evaluator(self) -> Evaluator:
        """All the properties, compiled. Its scopes also have what ``index_names`` asks for."""
        operands = self.operands
        named = [*operands.vertices, *operands.sets, *operands.colors, *operands.color_sets]
        return Evaluator([each.holds.condition for each in self.properties], named)

    def legend(self, phrases: Sequence[Phrase]) -> list[Phrase]:
        """Return the definitions that a reader of some phrases needs, the outermost first."""
        shown = (node for each in phrases for node in each.nodes)
        needed = (part for node in shown for part in reversed(list(dependencies(node))))
        found = list(dict.fromkeys(filter(None, map(self._definition, needed))))
        if not self.operands.variant.is_default and any("A(G)" in each for each in phrases):
            found.append(phrase("$A(G)$ is the set of the $k <= n$ with no coloring in $k$ colors"))
        return found

    def _definition(self, node: Node) -> Phrase | None:
        parameters = self.operands.parameters
        match node:
            case Use(let):
                return let_definition(let)
            case Apply(op, (S,)) if op in _OPERATORS:
                return phrase("{} is {}", node, phrase(_OPERATORS[op], S))
            case Call():
                return node.meaning and phrase("{} is {}", node, node.meaning)
            case Name(text, sort) if text not in parameters and sort is not OPAQUE:
                original = next((name for name, p in parameters.items() if p == node), None)
                if original is not None:  # The family's name for it is unusable in a formula.
                    return phrase("{} is the parameter {}", node, original)
        return None


def let_definition(let: Let) -> Phrase:
    """Return a let as an equation."""
    return phrase("${} = {}$", Use(let, let.arguments), let.body)


def _properties(operands: Operands) -> Iterator[Property]:
    for each in operands.user_properties:
        if each.sort is Sort.CONDITION and each.meaning:
            yield worded(each, "[|it is false that (]{}[|)]", each.meaning, cost=USERS_WORD)
    for let in operands.conditions:
        yield worded(let, "{} [holds|does not hold]", let, cost=USERS_WORD)
    for label, values in operands.labels.items():
        for value in values:
            equal = call(primitives.equals, label, constants=(value,))
            yield worded(equal, "{} is [|not ]{}", label, repr(value))
    bounds = color_bounds(operands)
    yield from graph_properties(operands)
    yield from number_properties(operands, bounds)
    yield from coloring_properties(operands, bounds)
