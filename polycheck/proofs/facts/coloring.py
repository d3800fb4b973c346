"""Facts that hold for every coloring: how many vertices of a set some colors can have.

They have three sources. Each of the colors 1 to K has a vertex, and no other color has. Each color
class is stable. And if the coloring is equitable, each class has floor(n/K) or ceil(n/K) vertices.
"""

import itertools
from collections.abc import Iterator
from functools import partial

from polycheck.proofs.facts.fact import ByTactic, Fact, Justification, LeanFunction, Tier
from polycheck.proofs.facts.graph import EQUALS
from polycheck.proofs.facts.subterms import Subterms
from polycheck.proofs.facts.venn import Measure, VennDiagram
from polycheck.proofs.formulas import (
    CHI_EQ,
    ONE,
    TRUE,
    USED_COLORS,
    K,
    N,
    V,
    all_of,
    alpha,
    at_most,
    ceil,
    clique,
    color_of,
    distinct,
    equal,
    feasible,
    floor,
    if_else,
    iff,
    implies,
    indicates,
    intersection,
    member,
    minus,
    mod,
    negated,
    neighbors,
    plus,
    same,
    size,
    subset,
    times,
    x,
)
from polycheck.statements.tree import Apply, Name, Node, Op, Sort, Variable, is_op

VALUES = Justification("Each variable is 0 or 1, as the coloring says.", Tier.DEFINITION)
COLORS = Justification("The used colors come first, and each has a vertex.")
COUNTS = Justification("A count is not negative, and a part of a set has no more than the whole.")
OTHER_COLORS = Justification("Each of the other used colors has a vertex.", notable=True)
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

_SMALL, _LARGE = floor(N, K), ceil(N, K)
"""The sizes of an equitable coloring's classes."""

_SPARE = minus(N, K)
"""The number of vertices that remain when each used color has been given one."""


def _used(D: Node) -> Node:
    """Return the set of the numbers in D that are used colors."""
    return D if D == USED_COLORS else intersection(D, USED_COLORS)


def about_term(node: Node, *, equitable: bool) -> Iterator[Fact]:
    """Yield the facts that say what a single term means at a coloring."""
    match node:
        case Variable():
            yield _about_variable(node)
        case Name(sort=Sort.VERTEX):
            # The color of a vertex is one of 1..K.
            yield Fact(COLORS, member(color_of(node), USED_COLORS), ("c.in_range", node))
        case Apply(Op.ADJACENT, (u, v)):
            colors_differ = negated(equal(color_of(u), color_of(v)))
            yield Fact(PROPER, implies(node, colors_differ), ("c.proper", u, v))
        case Apply(Op.FEASIBLE, (k,)):
            # A coloring has 1 to n colors.
            lemma = "G.equitable_range" if equitable else "G.plain_range"
            yield Fact(FEASIBLE, implies(node, at_most(1, k, N)), (lemma, k))
            # The coloring at hand shows that K is feasible.
            if k == K and equitable:
                yield Fact(EQUITABLE, node, "c.is_equitable equity")
            elif k == K:
                yield Fact(FEASIBLE, node, "c.is_plain")
        case Apply(Op.CHI_EQ):
            # Some equitable coloring has chi_eq colors, and none has fewer.
            yield Fact(FEASIBLE, at_most(1, node, N), "G.equitable_range _ least.1")
            if equitable:
                yield Fact(EQUITABLE, at_most(node, K), "least.2 _ (c.is_equitable equity)")


def _about_variable(node: Variable) -> Fact:
    match node.symbol, node.indices:
        case "w", (D,) if D.sort.is_set:
            # w[D] counts the used colors in D, and also any members of D below 1.
            bounds = at_most(size(_used(D)), node, size(D))
            return Fact(VALUES, bounds, ("c.w_bounds", D, _used(D), ByTactic()))
        case "w", (j,):
            return Fact(VALUES, indicates(node, at_most(j, K)), ("c.w_value", j))
        case "x", (u, D) if u.sort is Sort.VERTEX and D.sort.is_set:
            return Fact(VALUES, indicates(node, member(color_of(u), D)), ("c.x_among", u, D))
        case "x", (u, j) if u.sort is Sort.VERTEX:
            return Fact(VALUES, indicates(node, same(color_of(u), j)), ("c.x_value", u, j))
    S, colors = node.indices
    lemma = "c.classes_nonnegative" if colors.sort.is_set else "c.class_nonnegative"
    return Fact(COUNTS, at_most(0, node), (lemma, S, colors))


def relations(subterms: Subterms, *, equitable: bool) -> Iterator[Fact]:
    """Yield the facts that relate several of the terms to each other, except those on classes."""
    # The graph has a vertex, and so has each used color.
    yield Fact(COLORS, at_most(1, K, N), "c.colors_range")
    for variable in subterms.variables("w"):
        if variable.indices[0].sort.is_set:
            yield from _used_color_count(variable, subterms.applying(Op.RANGE))

    counts = subterms.arguments_of(Op.FEASIBLE)
    if CHI_EQ in subterms:
        # An equitable coloring has chi_eq colors, and it is a point of either polytope.
        lemma = "least.1" if equitable else "G.plain_of_equitable _ least.1"
        yield Fact(FEASIBLE, feasible(CHI_EQ), lemma)
        counts = distinct([*counts, CHI_EQ])
    for k in counts:
        yield from _about_feasibility(k, subterms, equitable=equitable)


def _used_color_count(variable: Variable, ranges: list[Apply]) -> Iterator[Fact]:
    """Yield that w[D] counts just the used colors in D, if D lies in a range a..b with a >= 1."""
    (D,) = variable.indices
    for limits in ranges:
        if is_op(D, Op.RANGE) and limits != D:
            continue  # A range needs no limits but its own.
        a, b = limits.arguments
        is_inside = TRUE if D == limits else subset(D, limits)
        formula = implies(all_of(is_inside, at_most(1, a)), equal(variable, size(_used(D))))
        yield Fact(VALUES, formula, ("c.w_among", D, _used(D), a, b, ByTactic()))


def _about_feasibility(k: Node, subterms: Subterms, *, equitable: bool) -> Iterator[Fact]:
    """Yield when the polytope has a coloring with k colors, and what follows if it has."""
    is_feasible = feasible(k)
    yield Fact(EQUALS, implies(same(k, K), iff(is_feasible, feasible(K))))
    # To give each vertex a color of its own is an equitable coloring with n colors.
    lemma = "c.equitable_all_apart" if equitable else "c.plain_all_apart"
    yield Fact(FEASIBLE, implies(same(k, N), is_feasible), lemma)
    if equitable and CHI_EQ in subterms:
        # chi_eq is the least feasible number. That is false of colorings that are not equitable.
        yield Fact(FEASIBLE, implies(is_feasible, at_most(CHI_EQ, k)), ("least.2", k))

    is_plain = ("G.plain_of_equitable", k)
    for S in subterms.arguments_of(Op.ALPHA):
        # |S| <= k α(S), since k stable sets cover S.
        formula = implies(is_feasible, at_most(size(S), times(k, alpha(S))))
        yield Fact(FEASIBLE, formula, ("G.colors_needed", S, k), is_plain)
    for Q in subterms.arguments_of(Op.CLIQUE):
        # The vertices of a clique need |Q| colors.
        formula = implies(all_of(is_feasible, clique(Q)), at_most(size(Q), k))
        yield Fact(FEASIBLE, formula, ("G.colors_of_clique", Q, k), is_plain)
    for edge in subterms.applying(Op.ADJACENT):
        # The ends of an edge need two colors.
        formula = implies(all_of(is_feasible, edge), at_most(2, k))
        yield Fact(FEASIBLE, formula, ("G.colors_of_edge", *edge.arguments, k), is_plain)


class ColorClasses:
    """The facts on the terms x[S,j] and x[S,D], for the sets and colors that an argument has.

    These facts bring in new terms of the same kind. So that this comes to an end, the sets and
    colors are fixed when the object is made.
    """

    def __init__(self, subterms: Subterms, *, equitable: bool) -> None:
        self._equitable = equitable
        self.vertex_sets = subterms.colored_sets
        self.colors = subterms.colors
        self._color_sets = subterms.color_sets
        self._used_sets = distinct([USED_COLORS, *map(_used, self._color_sets)])
        self._vertices = subterms.vertices
        self._centers = subterms.neighborhood_centers
        self._measured = subterms.arguments_of(Op.ALPHA)
        self._cliques = subterms.arguments_of(Op.CLIQUE)
        self._common_and_universal = subterms.applying(Op.COMMON, Op.UNIVERSAL)
        self._inclusions = [
            is_subset
            for is_subset in subterms.applying(Op.SUBSET)
            if all(S in self.vertex_sets for S in is_subset.arguments)
        ]

    def facts(self) -> Iterator[Fact]:
        """Yield the facts that need no Venn diagram."""
        for j in self.colors:
            yield from self._about_color(j)
            yield from self._about_subsets(j)
        for D, S in itertools.product(self._color_sets, self.vertex_sets):
            # Only the used colors in D have vertices.
            formula = equal(x(S, D), x(S, _used(D)))
            yield Fact(COLORS, formula, ("c.classes_used", S, D, _used(D), ByTactic()))
        for C in self._used_sets:
            yield from self._about_used_colors(C)
            yield from self._about_subsets(C)
        yield from map(_all_are_colored, self.vertex_sets)
        for u in self._centers:
            # No neighbor of u has the color of u.
            yield Fact(PROPER, equal(x(neighbors(u), color_of(u)), 0), ("c.class_avoids", u))
        for j, k in itertools.combinations(self.colors, 2):
            yield from self._about_two_colors(j, k)
        for u, v in itertools.combinations(self._vertices, 2):
            yield Fact(EQUALS, implies(equal(u, v), equal(color_of(u), color_of(v))))

    def _about_subsets(self, colors: Node) -> Iterator[Fact]:
        """Yield that a subset has no more vertices of a color, or of a set of colors."""
        lemma = "c.classes_part" if colors.sort.is_set else "c.class_part"
        for S in self.vertex_sets:
            if S != V:
                formula = at_most(x(S, colors), x(V, colors))
                yield Fact(COUNTS, formula, (lemma, S, V, colors), ("G.subset_V", S))
        for is_subset in self._inclusions:
            S, T = is_subset.arguments
            formula = implies(is_subset, at_most(x(S, colors), x(T, colors)))
            yield Fact(COUNTS, formula, (lemma, S, T, colors))

    def _about_color(self, j: Node) -> Iterator[Fact]:
        """Yield the bounds on the class of j, which may be any integer."""
        class_size, is_used = x(V, j), member(j, USED_COLORS)
        # The class has a vertex exactly if j is in 1..K.
        formula = if_else(is_used, at_most(1, class_size), equal(class_size, 0))
        yield Fact(COLORS, formula, ("c.class_used", j))
        # x[V,j] <= n - K + 1, since at least K - 1 other colors have a vertex each.
        yield Fact(OTHER_COLORS, at_most(class_size, plus(_SPARE, 1)), ("c.class_leaves", j))

        # The class is stable. So it has at most one vertex of a clique, and at most α(S) of S.
        for Q in self._cliques:
            yield Fact(CLIQUE, implies(clique(Q), at_most(x(Q, j), 1)), ("c.class_clique", Q, j))
        for S in self._measured:
            yield Fact(STABLE, at_most(x(S, j), alpha(S)), ("c.class_alpha", S, j))
        for joined in self._common_and_universal:
            # A vertex of common(S) shares its color with no vertex of S, and a vertex of
            # universal(S) with none but itself.
            (S,) = joined.arguments
            most, lemma = (
                (0, "c.class_common") if joined.op is Op.COMMON else (1, "c.class_universal")
            )
            formula = implies(at_most(1, x(joined, j)), at_most(x(S, j), most))
            yield Fact(PROPER, formula, (lemma, S, j))

        if self._equitable:
            # K sizes that differ by at most one and add up to n are floor(n/K) or ceil(n/K).
            yield Fact(EQUITY, at_most(class_size, _LARGE), ("c.class_large equity", j))
            formula = implies(is_used, at_most(_SMALL, class_size))
            yield Fact(EQUITY, formula, ("c.class_sizes equity", j))

    def _about_two_colors(self, j: Node, k: Node) -> Iterator[Fact]:
        # x[V,j] + x[V,k] <= n - K + 2 for j != k, since at least K - 2 others have a vertex each.
        bound = at_most(plus(x(V, j), x(V, k)), plus(_SPARE, 2))
        yield Fact(
            OTHER_COLORS, implies(negated(equal(j, k)), bound), ("c.two_classes_leave", j, k)
        )
        for S in self.vertex_sets:
            yield Fact(EQUALS, implies(equal(j, k), equal(x(S, j), x(S, k))))

    def _about_used_colors(self, C: Node) -> Iterator[Fact]:
        """Yield the bounds on the classes of C taken together. C must lie within 1..K."""
        total, count = x(V, C), size(C)
        # Each color of C has a vertex, and no vertex has a color of the empty set.
        formula = all_of(at_most(count, total), implies(equal(count, 0), equal(total, 0)))
        yield Fact(COLORS, formula, ("c.classes_in_use", C, ByTactic()))
        # x[V,C] <= n - K + |C|, since the K - |C| other colors have a vertex each.
        formula = at_most(total, plus(_SPARE, count))
        yield Fact(OTHER_COLORS, formula, ("c.classes_leave", C, ByTactic()))

        # Each of the |C| classes has at most one vertex of a clique, and at most α(S) of S.
        for Q in self._cliques:
            formula = implies(clique(Q), at_most(x(Q, C), count))
            yield Fact(CLIQUE, formula, ("c.classes_clique", Q, C))
        for S in self._measured:
            yield Fact(STABLE, at_most(x(S, C), times(count, alpha(S))), ("c.classes_alpha", S, C))

        if self._equitable:
            yield from self._by_equity(C)

    def _by_equity(self, C: Node) -> Iterator[Fact]:
        """Yield what equity says of the classes of C, which must lie within 1..K."""
        total, count = x(V, C), size(C)
        if_all_small = times(count, _SMALL)
        lemma = ("c.classes_equal equity", C, ByTactic())
        # Each of the |C| classes is small or large.
        yield Fact(EQUITY, at_most(total, times(count, _LARGE)), lemma)
        yield Fact(EQUITY, at_most(if_all_small, total), lemma)
        # A class has at most one vertex more than a small one, and only n mod K classes have.
        yield Fact(EQUITY, at_most(total, plus(if_all_small, count)), lemma)
        yield Fact(EQUITY, at_most(total, plus(if_all_small, mod(N, K))), lemma)
        if C in map(_used, self._color_sets):
            # The K - |C| other classes take at least floor(n/K) of the n vertices each.
            others = times(minus(K, count), _SMALL)
            yield Fact(EQUITY, at_most(plus(total, others), N), lemma, ("mod_value", N, K))

    def by_regions(
        self, subterms: Subterms, vertices: VennDiagram, numbers: VennDiagram
    ) -> Iterator[Fact]:
        """Yield the facts that split each count by the diagrams of the vertices and the numbers."""
        # Sizes add up, and so do the multiples of sizes that occur in the bounds on classes.
        for S in subterms.counted_vertex_sets:
            yield from vertices.split(S, _SIZE_OF_VERTICES)
        for D in subterms.counted_number_sets:
            yield from numbers.split(D, _SIZE_OF_NUMBERS)
        factors = [_SMALL] if self._equitable else []
        factors += map(alpha, self._measured)
        for factor, C in itertools.product(factors, self._used_sets):
            yield from numbers.split(C, _size_times(factor))

        # A region within 1..K is a set of used colors like any other.
        color_regions = numbers.regions_in(USED_COLORS)
        for C in color_regions:
            yield from self._about_used_colors(C)

        # x[S,C] adds up over the parts of C, and over the parts of S.
        for S in self.vertex_sets:
            for C in self._used_sets:
                yield from numbers.split(C, _count_by_color(S))
            for colors in [*self.colors, *color_regions]:
                yield from vertices.split(S, _count_by_vertex(colors))
        for region in vertices.regions.values():
            yield _all_are_colored(region)
            yield from numbers.split(USED_COLORS, _count_by_color(region))


def _all_are_colored(S: Node) -> Fact:
    """Return the fact x[S,1..K] = |S|, which says that each vertex has one of the used colors."""
    return Fact(COLORS, equal(x(S, USED_COLORS), size(S)), ("c.classes_all", S))


_SIZE_OF_VERTICES = Measure(size, lambda _: ONE, "(adds_size (Vertex n))")
_SIZE_OF_NUMBERS = Measure(size, lambda _: ONE, "(adds_size Int)")


def _size_times(factor: Node) -> Measure:
    """Return |D| times the factor, as a measure of the set D."""
    return Measure(lambda D: times(size(D), factor), lambda _: factor, ("adds_times", factor))


def _count_by_color(S: Node) -> Measure:
    """Return x[S,D] as a measure of the set D."""
    count = partial(x, S)
    return Measure(count, count, ("c.adds_by_color", S))


def _count_by_vertex(colors: Node) -> Measure:
    """Return x[S,colors] as a measure of the set S."""
    count, v = partial(x, colors=colors), Name("vertex'", Sort.VERTEX)
    return Measure(count, count, ("adds_sum", LeanFunction(v, count(v))))
