"""Formulas as linear arithmetic: every other term in them becomes an unknown."""

from dataclasses import replace

from polycheck.proofs import formulas as f
from polycheck.proofs.arithmetic import is_product
from polycheck.statements.tree import Apply, Constant, Name, Node, Op, Sort

_LINEAR = (Op.PLUS, Op.NEGATIVE, Op.TIMES, Op.MIN, Op.MAX, Op.AND, Op.OR, Op.NOT)
_COMPARISONS = (Op.EQUAL, Op.UNEQUAL, Op.LESS, Op.AT_MOST, Op.GREATER, Op.AT_LEAST)


class Unknowns:
    """The name of each term that linear arithmetic does not look into.

    Two terms share a name only if they are the same tree. A name is a number, a vertex or a
    condition.
    """

    def __init__(self) -> None:
        self.names: dict[Node, Name] = {}

    def linear(self, node: Node) -> Node:
        """A formula or a term in these names."""
        if isinstance(node, Constant):
            return node
        if isinstance(node, Apply) and _is_linear(node):
            return replace(node, arguments=tuple([self.linear(a) for a in node.arguments]))
        if (name := self.names.get(node)) is None:
            sort = Sort.NUMBER if node.sort is Sort.FORM else node.sort
            name = self.names[node] = Name(f"t{len(self.names) + 1}", sort)
        return name

    def definitions(self, start: int = 0) -> list[Node]:
        """What linear arithmetic leaves out: that each product is that of its factors.

        The products among the first ``start`` terms are passed over.
        """
        equations = []
        while new := list(self.names)[start:]:
            start += len(new)
            for node in filter(is_product, new):
                factors = map(self.linear, f.arguments(node))
                equations.append(f.equal(self.names[node], f.times(*factors)))
        return equations


def _is_linear(node: Apply) -> bool:
    if node.op in _COMPARISONS:
        return not node.arguments[0].sort.is_set
    return node.op in _LINEAR and not is_product(node)
