"""What holds in every graph, whatever its coloring: about sets, cliques and stability numbers."""

import itertools
from collections.abc import Iterator

from polycheck.proofs import formulas as f
from polycheck.proofs.facts import Fact, Justification, Rank
from polycheck.proofs.terms import NamedTerms
from polycheck.proofs.venn import basic_sets
from polycheck.statements.tree import Apply, Node, Op, Sort

SETS = Justification(
    "Sets have the members and the sizes that their definitions give them.", Rank.VALUE
)
EQUALS = Justification("Equal things may stand for each other.")
GRAPH = Justification("Adjacency is symmetric.")
ALPHA = Justification(
    "A stability number counts the vertices of a largest stable subset.", notable=True
)
CLIQUE = Justification("A clique has all edges, and a stable set has none.", notable=True)
COMMON = Justification("A common neighbor of a set is adjacent to all its vertices.", notable=True)
UNIVERSAL = Justification(
    "A universal vertex of a set is adjacent to all others in it.", notable=True
)


def _is_empty(members: Node) -> Node:
    return f.equal(f.size(members), 0)


def meaning(node: Node) -> Iterator[Fact]:
    """What one term says, in other terms."""
    if not isinstance(node, Apply):
        return
    match node.op, node.arguments:
        case Op.SIZE, (members,):
            yield from _size(node, members)
        case Op.IN, (point, members) if (written_out := f.member(point, members)) != node:
            yield Fact(SETS, f.exactly_if(node, written_out))
        case Op.SUBSET, (first, second):
            is_empty = _is_empty(f.without(first, second))
            yield Fact(SETS, f.exactly_if(node, is_empty), ("subset_size", first, second))
        case (Op.EQUAL | Op.UNEQUAL, (first, second)) if first.sort.is_set:
            mutual = f.both(f.subset(first, second), f.subset(second, first))
            formula = f.exactly_if(node, mutual if node.op is Op.EQUAL else f.negated(mutual))
            yield Fact(SETS, formula)
        case Op.ADJACENT, (u, v):
            yield Fact(
                GRAPH, f.implies(node, f.adjacent(v, u)), ("G.symmetric", u, v), ("G.loopless", u)
            )
        case Op.ALPHA, (S,):
            bounds = f.rising(f.least(1, f.size(S)), node, f.size(S))
            yield Fact(ALPHA, bounds, ("G.alpha_bounds", S))
        case (Op.CLIQUE | Op.STABLE, (S,)):
            yield Fact(CLIQUE, f.implies(f.rising(f.size(S), 1), node), ("G.small_set", S))
        case Op.MAXIMAL_CLIQUE, (Q,):
            common = f.vertices_of(Op.COMMON, Q)
            parts = f.both(f.condition(Op.CLIQUE, Q), _is_empty(common))
            yield Fact(CLIQUE, f.exactly_if(node, parts), ("G.maximal_clique_iff", Q))
        case Op.COMMON, (S,):
            of_none = f.implies(_is_empty(S), f.equal(f.size(node), f.N))
            yield Fact(COMMON, _is_empty(f.meet(S, node)), ("G.common_outside", S))
            yield Fact(COMMON, of_none, ("G.common_of_none", S), "c.order")
        case Op.UNIVERSAL, (S,):
            is_all = f.exactly_if(f.condition(Op.CLIQUE, S), f.subset(S, node))
            yield Fact(UNIVERSAL, f.subset(node, S), ("G.universal_inside", S))
            yield Fact(UNIVERSAL, is_all, ("G.universal_all", S))


def _size(node: Node, members: Node) -> Iterator[Fact]:
    if indicated := f.indicated(node):
        formula = f.cases(f.member(*indicated), f.equal(node, 1), f.equal(node, 0))
        yield Fact(SETS, formula, ("size_point", *indicated))
        return
    yield Fact(SETS, f.rising(0, node), ("size_nonnegative", members))
    match members:
        case Apply(Op.ALL_VERTICES):
            yield Fact(SETS, f.equal(node, f.N), "c.order")
        case Apply(Op.RANGE, ends):
            yield Fact(SETS, f.equal(node, _length(*ends)), ("size_range", *ends))
        case Apply(Op.INTERSECTION, (Apply(Op.RANGE, (a, b)), Apply(Op.RANGE, (c, d)))):
            length = _length(f.greatest(a, c), f.least(b, d))
            yield Fact(SETS, f.equal(node, length), ("size_ranges", a, b, c, d))


def _length(first: Node, last: Node) -> Node:
    return f.greatest(0, f.plus(last, f.minus(first), 1))


def relations(terms: NamedTerms) -> Iterator[Fact]:
    """What ties some terms to each other."""
    measured = terms.arguments_of(Op.ALPHA)
    for S, T in itertools.permutations(measured, 2):
        bound = f.plus(f.alpha(T), f.size(f.without(S, T)))
        yield Fact(ALPHA, f.rising(f.alpha(S), bound), ("G.alpha_compare", S, T))
    for S in measured:
        if f.is_op(S, Op.UNION):
            parts = f.arguments(S)
            bound = f.plus(*map(f.alpha, parts))
            yield Fact(ALPHA, f.rising(f.alpha(S), bound), ("G.alpha_union", *parts))
    for node in terms.applying(Op.CLIQUE, Op.STABLE):
        yield from _cliques(node, terms, measured)
    for u, v in itertools.permutations(terms.neighborhoods, 2):
        around = [f.vertices_of(Op.NEIGHBORS, each) for each in (u, v)]
        yield Fact(EQUALS, f.implies(f.equal(u, v), f.subset(*around)), ("subset_iff", *around))
    for node in terms.applying(Op.COMMON, Op.UNIVERSAL):
        for u in terms.neighborhoods:
            yield _joined_vertex(node, u)


def _cliques(node: Apply, terms: NamedTerms, measured: list[Node]) -> Iterator[Fact]:
    (S,), is_clique = node.arguments, node.op is Op.CLIQUE
    name = "G.clique" if is_clique else "G.stable"
    if measured:
        value = f.rising(f.alpha(S), 1) if is_clique else f.equal(f.alpha(S), f.size(S))
        yield Fact(CLIQUE, f.exactly_if(node, value), (f"{name}_alpha", S))
    for T in measured:
        if T != S and not is_clique:
            bound = f.rising(f.size(f.meet(S, T)), f.alpha(T))
            yield Fact(ALPHA, f.implies(node, bound), ("G.stable_part", S, T))
    for u, v in itertools.combinations(terms.vertices, 2):
        pair = f.both(node, f.member(u, S), f.member(v, S), f.negated(f.equal(u, v)))
        edge = f.adjacent(u, v) if is_clique else f.negated(f.adjacent(u, v))
        yield Fact(CLIQUE, f.implies(pair, edge), (f"{name}_pair", S, u, v))
    for u in terms.neighborhoods:
        around = f.vertices_of(Op.CLOSED_NEIGHBORS if is_clique else Op.NEIGHBORS, u)
        placed = f.subset(S, around) if is_clique else _is_empty(f.meet(S, around))
        formula = f.implies(f.both(node, f.member(u, S)), placed)
        yield Fact(CLIQUE, formula, (f"{name}_around", S, u))


def _joined_vertex(node: Apply, u: Node) -> Fact:
    """When a named vertex is in common(S) or universal(S), and what follows if it is in S."""
    (S,), is_common = node.arguments, node.op is Op.COMMON
    around = f.vertices_of(Op.NEIGHBORS if is_common else Op.CLOSED_NEIGHBORS, u)
    belongs = f.both(f.TRUE if is_common else f.member(u, S), f.subset(S, around))
    formula = f.both(
        f.exactly_if(f.member(u, node), belongs), f.implies(f.member(u, S), f.subset(node, around))
    )
    return Fact(COMMON if is_common else UNIVERSAL, formula, (f"G.{node.op.value}_around", S, u))


def memberships(terms: NamedTerms) -> Iterator[Fact]:
    """What follows for the named points. It names no set that was not named before."""
    numbers = [p for p in terms.arguments_of(Op.IN) if p.sort is Sort.NUMBER]
    points = f.distinct([*terms.vertices, *terms.colors, *numbers])
    for node in terms.applying(Op.SUBSET):
        first, second = node.arguments
        for point in points:
            if point.sort is first.sort.member:
                passed_on = f.implies(f.both(node, f.member(point, first)), f.member(point, second))
                yield Fact(SETS, passed_on, ("subset_member", first, second, point))


def overlaps(terms: NamedTerms) -> Iterator[Fact]:
    """The sizes of the counted ranges, and of the intersection of each two."""
    basic = f.distinct(each for numbers in terms.counted_numbers for each in basic_sets(numbers))
    ranges = [each for each in basic if f.is_op(each, Op.RANGE)]
    for members in [*ranges, *itertools.starmap(f.meet, itertools.combinations(ranges, 2))]:
        yield from _size(f.size(members), members)


def equalities(terms: NamedTerms) -> Iterator[Fact]:
    """That conditions on equal points agree."""
    conditions = [c for c in terms.applying(Op.IN) if f.member(*c.arguments) == c]
    conditions += terms.applying(Op.ADJACENT, Op.FEASIBLE)
    for first, second in itertools.combinations(conditions, 2):
        pairs = list(zip(first.arguments, second.arguments, strict=False))
        if first.op is second.op and all(a == b for a, b in pairs if a.sort.is_set):
            agree = f.both(*[f.same(a, b) for a, b in pairs])
            yield Fact(EQUALS, f.implies(agree, f.exactly_if(first, second)))
    for edge in terms.applying(Op.ADJACENT):
        u, v = edge.arguments
        yield Fact(GRAPH, f.implies(edge, f.negated(f.same(u, v))), ("G.loopless", u))
