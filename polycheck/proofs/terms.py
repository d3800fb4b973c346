"""The terms that some formulas name, by kind."""

from collections.abc import Iterable

from polycheck.proofs import formulas as f
from polycheck.proofs.venn import basic_sets, listed_points
from polycheck.statements.tree import Apply, Node, Op, Sort, Sum, Variable, children


class NamedTerms:
    """Every part of some formulas that lies outside their sums, in the order of first use."""

    def __init__(self) -> None:
        self._seen: dict[Node, None] = {}

    def add(self, formulas: Iterable[Node]) -> list[Node]:
        """Take in more formulas, and return those of their parts that are new."""
        new, waiting = [], list(formulas)[::-1]
        while waiting:
            if (node := waiting.pop()) not in self._seen:
                self._seen[node] = None
                new.append(node)
                if vertex := f.colored_vertex(node):
                    waiting.append(vertex)
                elif not isinstance(node, Sum):
                    waiting += reversed(children(node))
        return new

    def __contains__(self, node: Node) -> bool:
        return node in self._seen

    def applying(self, *ops: Op) -> list[Apply]:
        """The parts that apply one of some operators."""
        return [node for node in self._seen if isinstance(node, Apply) and node.op in ops]

    def arguments_of(self, *ops: Op) -> list[Node]:
        """The first arguments of those parts."""
        return f.distinct(node.arguments[0] for node in self.applying(*ops))

    def variables(self, symbol: str) -> list[Variable]:
        """The variables x or w, with a point or a set for each index."""
        return [node for node in self._seen if isinstance(node, Variable) and node.symbol == symbol]

    def _indices(self, sort: Sort) -> list[Node]:
        variables = [*self.variables("x"), *self.variables("w")]
        return [index for node in variables for index in node.indices if index.sort is sort]

    def _sized(self, sort: Sort) -> list[Node]:
        sizes = [node for node in self.applying(Op.SIZE) if not f.indicated(node)]
        return [node.arguments[0] for node in sizes if node.arguments[0].sort is sort]

    @property
    def vertices(self) -> list[Node]:
        """The named vertices."""
        return [node for node in self._seen if node.sort is Sort.VERTEX]

    @property
    def counted_vertices(self) -> list[Node]:
        """V, and the sets whose vertices some term counts."""
        return f.distinct([f.V, *self._indices(Sort.VERTICES), *self._sized(Sort.VERTICES)])

    @property
    def colored_vertices(self) -> list[Node]:
        """V, and the sets of vertices whose colors a term counts or a fact restricts."""
        joined = self.applying(Op.COMMON, Op.UNIVERSAL)
        return f.distinct(
            [
                f.V,
                *self._indices(Sort.VERTICES),
                *self.arguments_of(Op.ALPHA, Op.CLIQUE, Op.COMMON, Op.UNIVERSAL),
                *joined,
                *[f.vertices_of(Op.NEIGHBORS, u) for u in self.neighborhoods],
            ]
        )

    @property
    def color_sets(self) -> list[Node]:
        """The sets of colors in which some term counts vertices."""
        return f.distinct(v.indices[1] for v in self.variables("x") if v.indices[1].sort.is_set)

    @property
    def counted_numbers(self) -> list[Node]:
        """The sets of numbers that some term counts, or counts vertices in."""
        return f.distinct([f.USED, *self._indices(Sort.NUMBERS), *self._sized(Sort.NUMBERS)])

    @property
    def colors(self) -> list[Node]:
        """The named colors: of the variables, of the named vertices, and listed in counted sets."""
        listed = [point for each in self.counted_numbers for point in listed_points(each)]
        return f.distinct([*self._indices(Sort.NUMBER), *map(f.color, self.vertices), *listed])

    @property
    def neighborhoods(self) -> list[Node]:
        """The vertices whose neighbors some term counts."""
        basic = f.distinct(basic for each in self.counted_vertices for basic in basic_sets(each))
        return [f.arguments(each)[0] for each in basic if f.is_op(each, Op.NEIGHBORS)]
