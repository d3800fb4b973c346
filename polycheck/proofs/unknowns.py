"""The step from formulas to linear arithmetic, in which every other term becomes an unknown.

For example, x[S,j] <= 2 alpha(S) becomes t1 <= 2 t2. This forgets what the terms mean, so whatever
follows for all values of the unknowns also holds for the true values of the terms. Z3 and the
theorem ``arithmetic`` of a Lean file both see the facts in this form.
"""

from dataclasses import replace

from polycheck.proofs.facts.arithmetic import is_product
from polycheck.proofs.formulas import COMPARISONS, equal, times
from polycheck.statements.tree import Apply, Constant, Name, Node, Op, Sort, children

_LINEAR = (Op.PLUS, Op.NEGATIVE, Op.TIMES, Op.MIN, Op.MAX, Op.AND, Op.OR, Op.NOT)


class Unknowns:
    """The unknown that stands for each term into which linear arithmetic does not look.

    Two terms share an unknown only if they are the same tree. An unknown is a number, a vertex or a
    truth value. ``names`` maps the terms to their unknowns, in the order in which they were met.
    """

    def __init__(self) -> None:
        self.names: dict[Node, Name] = {}

    def linearized(self, node: Node) -> Node:
        """Return a formula or a term in the unknowns, and make new unknowns where it needs them."""
        if isinstance(node, Constant):
            return node
        if isinstance(node, Apply) and _is_linear(node):
            return replace(node, arguments=tuple([self.linearized(a) for a in node.arguments]))
        if (name := self.names.get(node)) is None:
            sort = Sort.NUMBER if node.sort is Sort.FORM else node.sort
            name = self.names[node] = Name(f"t{len(self.names) + 1}", sort)
        return name

    def product_equations(self, start: int = 0) -> list[Node]:
        """Return for each unknown that stands for a product that it is the product of its factors.

        The first ``start`` unknowns are passed over. A factor may be new, and a product itself.
        """
        equations = []
        while new := list(self.names)[start:]:
            start += len(new)
            for product in filter(is_product, new):
                factors = map(self.linearized, children(product))
                equations.append(equal(self.names[product], times(*factors)))
        return equations


def _is_linear(node: Apply) -> bool:
    if node.op in COMPARISONS:
        return not node.arguments[0].sort.is_set
    return node.op in _LINEAR and not is_product(node)
