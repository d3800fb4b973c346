"""The terms that occur in an argument so far, sorted by kind.

There are infinitely many true facts, and an argument states only those about terms that it already
has. So these lists decide how strong an argument is. Its truth depends on them in one way only:
the Venn diagrams need ``vertices`` and ``colors`` to have every point that a counted set lists.
"""

from polycheck.proofs.facts.venn import basic_sets, listed_points
from polycheck.proofs.formulas import (
    USED_COLORS,
    V,
    color_of,
    colored_vertex,
    distinct,
    indicator_parts,
    neighbors,
)
from polycheck.statements.tree import Apply, Node, Op, Sort, Sum, Variable, children, is_op


class Subterms:
    """Every part of some formulas that lies outside their sums, in the order of first use.

    The vertex u counts as a part of its color c(u).
    """

    def __init__(self) -> None:
        self._seen: dict[Node, None] = {}

    def add(self, formula: Node) -> list[Node]:
        """Take in a formula, and return those of its parts that are new."""
        new, waiting = [], [formula]
        while waiting:
            if (node := waiting.pop()) not in self._seen:
                self._seen[node] = None
                new.append(node)
                if vertex := colored_vertex(node):
                    waiting.append(vertex)
                elif not isinstance(node, Sum):
                    waiting += reversed(children(node))
        return new

    def __contains__(self, node: Node) -> bool:
        return node in self._seen

    def applying(self, *ops: Op) -> list[Apply]:
        """Return the terms that apply one of the operators."""
        return [node for node in self._seen if is_op(node, *ops)]

    def arguments_of(self, *ops: Op) -> list[Node]:
        """Return the first arguments of the terms that apply one of the operators."""
        return distinct(node.arguments[0] for node in self.applying(*ops))

    def variables(self, symbol: str) -> list[Variable]:
        """Return the variables x, or the variables w. Their indices may be sets."""
        return [node for node in self._seen if isinstance(node, Variable) and node.symbol == symbol]

    def _indices(self, sort: Sort) -> list[Node]:
        variables = [*self.variables("x"), *self.variables("w")]
        return [index for node in variables for index in node.indices if index.sort is sort]

    def _sets_with_sizes(self, sort: Sort) -> list[Node]:
        sizes = [node for node in self.applying(Op.SIZE) if not indicator_parts(node)]
        return [node.arguments[0] for node in sizes if node.arguments[0].sort is sort]

    @property
    def vertices(self) -> list[Node]:
        """The vertices that have names."""
        return [node for node in self._seen if node.sort is Sort.VERTEX]

    @property
    def colors(self) -> list[Node]:
        """The single colors: of variables, of the named vertices, and listed in counted sets."""
        listed = [point for D in self.counted_number_sets for point in listed_points(D)]
        return distinct([*self._indices(Sort.NUMBER), *map(color_of, self.vertices), *listed])

    @property
    def counted_vertex_sets(self) -> list[Node]:
        """V, and each set S of vertices that occurs in a term x[S,D] or |S|."""
        return distinct([V, *self._indices(Sort.VERTICES), *self._sets_with_sizes(Sort.VERTICES)])

    @property
    def counted_number_sets(self) -> list[Node]:
        """1..K, and each set D of numbers that occurs in a term x[S,D], w[D] or |D|."""
        return distinct(
            [USED_COLORS, *self._indices(Sort.NUMBERS), *self._sets_with_sizes(Sort.NUMBERS)]
        )

    @property
    def colored_sets(self) -> list[Node]:
        """V, and then the sets of vertices whose colors a term counts or a fact restricts."""
        return distinct(
            [
                V,
                *self._indices(Sort.VERTICES),
                *self.arguments_of(Op.ALPHA, Op.CLIQUE, Op.COMMON, Op.UNIVERSAL),
                *self.applying(Op.COMMON, Op.UNIVERSAL),
                *map(neighbors, self.neighborhood_centers),
            ]
        )

    @property
    def color_sets(self) -> list[Node]:
        """Each set D of numbers that occurs in a term x[S,D]."""
        return distinct(v.indices[1] for v in self.variables("x") if v.indices[1].sort.is_set)

    @property
    def neighborhood_centers(self) -> list[Node]:
        """Each vertex u such that a counted set is built from N(u) or N[u]."""
        basic = distinct(each for S in self.counted_vertex_sets for each in basic_sets(S))
        return [S.arguments[0] for S in basic if is_op(S, Op.NEIGHBORS)]
