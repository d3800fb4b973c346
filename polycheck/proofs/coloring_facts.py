"""What holds for every coloring: how many vertices of a set some colors can have."""

import itertools
from collections.abc import Iterator
from functools import partial

from polycheck.proofs import formulas as f
from polycheck.proofs.facts import Fact, From, Justification, LeanFunction, Rank, Term
from polycheck.proofs.graph_facts import EQUALS
from polycheck.proofs.terms import NamedTerms
from polycheck.proofs.venn import Diagram, Measure
from polycheck.statements.tree import Apply, Name, Node, Op, Sort, Variable

VALUES = Justification("Each variable is 0 or 1, as the coloring says.", Rank.VALUE)
COLORS = Justification("The used colors come first, and each has a vertex.")
COUNTS = Justification("A count is not negative, and a part of a set has no more than the whole.")
SPARE = Justification("Each of the other used colors has a vertex.", notable=True)
PROPER = Justification("Adjacent vertices have different colors.", notable=True)
STABLE = Justification("A color class is stable.", notable=True)
CLIQUE = Justification("A color class has at most one vertex of a clique.", notable=True)
FEASIBLE = Justification("A feasible number of colors is that of some coloring.", notable=True)
EQUITY = Justification(
    "By equity, a class has the mean size, rounded down or up.", notable=True, needs_equity=True
)
EQUITABLE = Justification(
    "The coloring at hand is an equitable one.", notable=True, needs_equity=True
)

SMALL, LARGE = f.floor(f.N, f.K), f.ceil(f.N, f.K)
"""The sizes of an equitable coloring's classes."""

_SPARE = f.plus(f.N, f.minus(f.K))
_VERTEX = Name("vertex'", Sort.VERTEX)


def used(colors: Node) -> Node:
    """Those of some colors that the coloring uses."""
    return colors if colors == f.USED else f.meet(colors, f.USED)


def _is_bit(node: Node, test: Node) -> Node:
    return f.cases(test, f.equal(node, 1), f.equal(node, 0))


def meaning(node: Node, equitable: bool) -> Iterator[Fact]:
    """What one term says at a coloring, in other terms."""
    match node:
        case Variable("w", (colors,)) if colors.sort.is_set:
            bounds = f.rising(f.size(used(colors)), node, f.size(colors))
            yield Fact(VALUES, bounds, ("c.w_bounds", colors, used(colors), From()))
        case Variable("w", (j,)):
            yield Fact(VALUES, _is_bit(node, f.rising(j, f.K)), ("c.w_value", j))
        case Variable("x", (u, colors)) if u.sort is Sort.VERTEX:
            has, lemma = (f.member, "c.x_among") if colors.sort.is_set else (f.same, "c.x_value")
            yield Fact(VALUES, _is_bit(node, has(f.color(u), colors)), (lemma, u, colors))
        case Variable("x", (S, colors)):
            lemma = "c.classes_nonnegative" if colors.sort.is_set else "c.class_nonnegative"
            yield Fact(COUNTS, f.rising(0, node), (lemma, S, colors))
        case Name(sort=Sort.VERTEX):
            yield Fact(COLORS, f.member(f.color(node), f.USED), ("c.in_range", node))
        case Apply(Op.ADJACENT, (u, v)):
            differ = f.negated(f.equal(f.color(u), f.color(v)))
            yield Fact(PROPER, f.implies(node, differ), ("c.proper", u, v))
        case Apply(Op.FEASIBLE, (k,)):
            kind = "equitable" if equitable else "plain"
            yield Fact(FEASIBLE, f.implies(node, f.rising(1, k, f.N)), (f"G.{kind}_range", k))
            if k == f.K:
                reason = EQUITABLE if equitable else FEASIBLE
                yield Fact(reason, node, "c.is_equitable equity" if equitable else "c.is_plain")
        case Apply(Op.CHI_EQ):
            yield Fact(FEASIBLE, f.rising(1, node, f.N), "G.equitable_range _ least.1")
            if equitable:
                yield Fact(EQUITABLE, f.rising(node, f.K), "least.2 _ (c.is_equitable equity)")


def relations(terms: NamedTerms, equitable: bool) -> Iterator[Fact]:
    """What ties some terms to each other."""
    yield Fact(COLORS, f.rising(1, f.K, f.N), "c.colors_range")
    for variable in terms.variables("w"):
        (colors,) = variable.indices
        for limits in terms.applying(Op.RANGE) if colors.sort.is_set else ():
            inside = f.TRUE if colors == limits else f.subset(colors, limits)
            if colors == limits or not f.is_op(colors, Op.RANGE):
                premise = f.both(inside, f.rising(1, limits.arguments[0]))
                formula = f.implies(premise, f.equal(variable, f.size(used(colors))))
                yield Fact(
                    VALUES, formula, ("c.w_among", colors, used(colors), *limits.arguments, From())
                )
    yield from _numbers_of_colors(terms, equitable)


def _numbers_of_colors(terms: NamedTerms, equitable: bool) -> Iterator[Fact]:
    """What follows from feasible(k), and for chi_eq."""
    kind, has_chi = "equitable" if equitable else "plain", f.CHI_EQ in terms
    asked = terms.arguments_of(Op.FEASIBLE)
    if has_chi:
        exists = "least.1" if equitable else "G.plain_of_equitable _ least.1"
        yield Fact(FEASIBLE, f.condition(Op.FEASIBLE, f.CHI_EQ), exists)
    for k in f.distinct([*asked, *[f.CHI_EQ] * has_chi]):
        feasible = f.condition(Op.FEASIBLE, k)
        is_this = f.implies(f.same(k, f.K), f.exactly_if(feasible, f.condition(Op.FEASIBLE, f.K)))
        yield Fact(EQUALS, is_this)
        yield Fact(FEASIBLE, f.implies(f.same(k, f.N), feasible), f"c.{kind}_all_apart")
        if has_chi and equitable:
            yield Fact(FEASIBLE, f.implies(feasible, f.rising(f.CHI_EQ, k)), ("least.2", k))
        plain = ("G.plain_of_equitable", k)
        for S in terms.arguments_of(Op.ALPHA):
            bound = f.rising(f.size(S), f.times(k, f.alpha(S)))
            yield Fact(FEASIBLE, f.implies(feasible, bound), ("G.colors_needed", S, k), plain)
        for Q in terms.arguments_of(Op.CLIQUE):
            premise = f.both(feasible, f.condition(Op.CLIQUE, Q))
            formula = f.implies(premise, f.rising(f.size(Q), k))
            yield Fact(FEASIBLE, formula, ("G.colors_of_clique", Q, k), plain)
        for edge in terms.applying(Op.ADJACENT):
            formula = f.implies(f.both(feasible, edge), f.rising(2, k))
            yield Fact(FEASIBLE, formula, ("G.colors_of_edge", *edge.arguments, k), plain)


class Classes:
    """The facts on the classes of the named colors, and of sets of colors."""

    def __init__(self, terms: NamedTerms, equitable: bool) -> None:
        self._equitable = equitable
        self.sets, self.colors = terms.colored_vertices, terms.colors
        self.color_sets = terms.color_sets
        self._vertices, self._neighborhoods = terms.vertices, terms.neighborhoods
        self._measured, self._cliques = terms.arguments_of(Op.ALPHA), terms.arguments_of(Op.CLIQUE)
        self._joined = terms.applying(Op.COMMON, Op.UNIVERSAL)
        self._subsets = [
            node
            for node in terms.applying(Op.SUBSET)
            if all(each in self.sets for each in node.arguments)
        ]

    def facts(self) -> Iterator[Fact]:
        """The facts that need no Venn diagram."""
        for j in self.colors:
            yield from self._of_color(j)
            yield from self._parts(j)
        for colors in self.color_sets:
            for S in self.sets:
                formula = f.equal(f.x(S, colors), f.x(S, used(colors)))
                yield Fact(COLORS, formula, ("c.classes_used", S, colors, used(colors), From()))
        for colors in f.distinct([f.USED, *map(used, self.color_sets)]):
            yield from self._of_colors(colors)
            yield from self._parts(colors)
        yield from map(_all_colored, self.sets)
        for u in self._neighborhoods:
            around = f.x(f.vertices_of(Op.NEIGHBORS, u), f.color(u))
            yield Fact(PROPER, f.equal(around, 0), ("c.class_avoids", u))
        for j, k in itertools.combinations(self.colors, 2):
            bound = f.rising(f.plus(f.x(f.V, j), f.x(f.V, k)), f.plus(_SPARE, 2))
            formula = f.implies(f.negated(f.equal(j, k)), bound)
            yield Fact(SPARE, formula, ("c.two_classes_leave", j, k))
            for S in self.sets:
                yield Fact(EQUALS, f.implies(f.equal(j, k), f.equal(f.x(S, j), f.x(S, k))))
        for u, v in itertools.combinations(self._vertices, 2):
            yield Fact(EQUALS, f.implies(f.equal(u, v), f.equal(f.color(u), f.color(v))))

    def _parts(self, colors: Node) -> Iterator[Fact]:
        name = "c.classes" if colors.sort.is_set else "c.class"
        for S in self.sets[1:]:
            bound = f.rising(f.x(S, colors), f.x(f.V, colors))
            yield Fact(COUNTS, bound, (f"{name}_part", S, f.V, colors), ("G.subset_V", S))
        for node in self._subsets:
            S, T = node.arguments
            formula = f.implies(node, f.rising(f.x(S, colors), f.x(T, colors)))
            yield Fact(COUNTS, formula, (f"{name}_part", S, T, colors))

    def _of_color(self, j: Node) -> Iterator[Fact]:
        whole, is_used = f.x(f.V, j), f.member(j, f.USED)
        formula = f.cases(is_used, f.rising(1, whole), f.equal(whole, 0))
        yield Fact(COLORS, formula, ("c.class_used", j))
        yield Fact(SPARE, f.rising(whole, f.plus(_SPARE, 1)), ("c.class_leaves", j))
        for Q in self._cliques:
            formula = f.implies(f.condition(Op.CLIQUE, Q), f.rising(f.x(Q, j), 1))
            yield Fact(CLIQUE, formula, ("c.class_clique", Q, j))
        for S in self._measured:
            yield Fact(STABLE, f.rising(f.x(S, j), f.alpha(S)), ("c.class_alpha", S, j))
        for node in self._joined:
            (S,), most = node.arguments, int(node.op is Op.UNIVERSAL)
            formula = f.implies(f.rising(1, f.x(node, j)), f.rising(f.x(S, j), most))
            yield Fact(PROPER, formula, (f"c.class_{node.op.value}", S, j))
        if self._equitable:
            yield Fact(EQUITY, f.rising(whole, LARGE), ("c.class_large equity", j))
            yield Fact(
                EQUITY, f.implies(is_used, f.rising(SMALL, whole)), ("c.class_sizes equity", j)
            )

    def _of_colors(self, colors: Node) -> Iterator[Fact]:
        """For a set of colors that are all used, the sums of the bounds on their classes."""
        whole, count = f.x(f.V, colors), f.size(colors)
        formula = f.both(f.rising(count, whole), f.implies(f.equal(count, 0), f.equal(whole, 0)))
        yield Fact(COLORS, formula, ("c.classes_in_use", colors, From()))
        bound = f.rising(whole, f.plus(_SPARE, count))
        yield Fact(SPARE, bound, ("c.classes_leave", colors, From()))
        for Q in self._cliques:
            formula = f.implies(f.condition(Op.CLIQUE, Q), f.rising(f.x(Q, colors), count))
            yield Fact(CLIQUE, formula, ("c.classes_clique", Q, colors))
        for S in self._measured:
            bound = f.rising(f.x(S, colors), f.times(count, f.alpha(S)))
            yield Fact(STABLE, bound, ("c.classes_alpha", S, colors))
        if self._equitable:
            least, lemma = f.times(count, SMALL), ("c.classes_equal equity", colors, From())
            yield Fact(EQUITY, f.rising(whole, f.times(count, LARGE)), lemma)
            yield Fact(EQUITY, f.rising(least, whole), lemma)
            yield Fact(EQUITY, f.rising(whole, f.plus(least, count)), lemma)
            yield Fact(EQUITY, f.rising(whole, f.plus(least, f.mod(f.N, f.K))), lemma)
            if colors in map(used, self.color_sets):
                others = f.times(f.plus(f.K, f.minus(count)), SMALL)
                bound = f.rising(f.plus(whole, others), f.N)
                yield Fact(EQUITY, bound, lemma, ("mod_value", f.N, f.K))

    def by_regions(self, terms: NamedTerms, vertices: Diagram, numbers: Diagram) -> Iterator[Fact]:
        """The facts on each region of the vertices, in each named color and region of colors."""
        named_vertices, named_numbers = terms.counted_vertices, terms.counted_numbers
        groups = numbers.regions_in(f.USED)
        for S in named_vertices:
            yield from vertices.split(S, _SIZE_OF_VERTICES)
        for colors in named_numbers:
            yield from numbers.split(colors, _SIZE_OF_NUMBERS)
        for factor in [*[SMALL] * self._equitable, *map(f.alpha, self._measured)]:
            for colors in f.distinct([f.USED, *map(used, self.color_sets)]):
                yield from numbers.split(colors, _size_times(factor))
        for colors in groups:
            yield from self._of_colors(colors)
        for S in self.sets:
            for colors in f.distinct([f.USED, *map(used, self.color_sets)]):
                yield from numbers.split(colors, _by_color(S))
            for colors in [*self.colors, *groups]:
                yield from vertices.split(S, _by_vertex(colors))
        for region in vertices.regions.values():
            yield _all_colored(region)
            yield from numbers.split(f.USED, _by_color(region))


def _all_colored(S: Node) -> Fact:
    return Fact(COLORS, f.equal(f.x(S, f.USED), f.size(S)), ("c.classes_all", S))


def _one(_: Node) -> Node:
    return f.ONE


_SIZE_OF_VERTICES = Measure(f.size, _one, "(adds_size (Vertex n))")
_SIZE_OF_NUMBERS = Measure(f.size, _one, "(adds_size Int)")


def _size_times(factor: Node) -> Measure:
    return Measure(
        lambda some: f.times(f.size(some), factor), lambda _: factor, ("adds_times", factor)
    )


def _by_color(vertices: Node) -> Measure:
    count = partial(f.x, vertices)
    return Measure(count, count, ("c.adds_by_color", vertices))


def _by_vertex(colors: Node) -> Measure:
    count = partial(f.x, colors=colors)
    lemma: Term = ("adds_sum", LeanFunction(_VERTEX, count(_VERTEX)))
    return Measure(count, count, lemma)
