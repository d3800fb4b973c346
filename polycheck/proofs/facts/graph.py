"""Facts that hold in every graph, whatever its coloring: on sets, cliques and stability numbers.

A condition such as clique(Q) may stand under ``not`` or ``or`` in a statement. So each fact about a
condition is true whether the condition holds or not.
"""

import itertools
from collections.abc import Iterator

from polycheck.proofs.facts.fact import Fact, Justification, Tier
from polycheck.proofs.facts.subterms import Subterms
from polycheck.proofs.facts.venn import basic_sets
from polycheck.proofs.formulas import (
    N,
    adjacent,
    all_of,
    alpha,
    as_inclusions,
    at_most,
    clique,
    closed_neighbors,
    difference,
    distinct,
    equal,
    iff,
    implies,
    indicates,
    indicator_parts,
    intersection,
    is_empty,
    maximal_clique,
    maximum,
    member,
    minimum,
    negated,
    negative,
    neighbors,
    plus,
    same,
    size,
    subset,
)
from polycheck.statements.tree import Apply, Node, Op, Sort, is_op

SETS = Justification(
    "Sets have the members and the sizes that their definitions give them.", Tier.DEFINITION
)
EQUALS = Justification("Equal things may stand for each other.")
ADJACENCY = Justification("Adjacency is symmetric.")
ALPHA = Justification(
    "A stability number counts the vertices of a largest stable subset.", notable=True
)
CLIQUE = Justification("A clique has all edges, and a stable set has none.", notable=True)
COMMON = Justification("A common neighbor of a set is adjacent to all its vertices.", notable=True)
UNIVERSAL = Justification(
    "A universal vertex of a set is adjacent to all others in it.", notable=True
)


def about_term(node: Node) -> Iterator[Fact]:
    """Yield the facts that say what a single term means."""
    if not isinstance(node, Apply):
        return
    match node.op, node.arguments:
        case Op.SIZE, (members,):
            yield from _about_size(node, members)
        case Op.IN, (point, members) if (spelled_out := member(point, members)) != node:
            # A point is in a set exactly if it meets the set's definition.
            yield Fact(SETS, iff(node, spelled_out))
        case Op.SUBSET, (S, T):
            # S ⊆ T exactly if S − T is empty.
            yield Fact(SETS, iff(node, is_empty(difference(S, T))), ("subset_size", S, T))
        case (Op.EQUAL | Op.UNEQUAL, (S, _)) if S.sort.is_set:
            # Two sets are equal exactly if each contains the other.
            yield Fact(SETS, iff(node, as_inclusions(node)))
        case Op.ADJACENT, (u, v):
            # If u is adjacent to v, then v is adjacent to u.
            lemmas = ("G.symmetric", u, v), ("G.loopless", u)
            yield Fact(ADJACENCY, implies(node, adjacent(v, u)), *lemmas)
        case Op.ALPHA, (S,):
            # min(1, |S|) <= α(S) <= |S|, since a single vertex is stable.
            yield Fact(ALPHA, at_most(minimum(1, size(S)), node, size(S)), ("G.alpha_bounds", S))
        case (Op.CLIQUE | Op.STABLE, (S,)):
            # A set with at most one vertex has no pair, so it is a clique and is stable.
            yield Fact(CLIQUE, implies(at_most(size(S), 1), node), ("G.small_set", S))
        case Op.MAXIMAL_CLIQUE, (Q,):
            # A clique can be enlarged exactly if it has a common neighbor.
            yield Fact(CLIQUE, iff(node, maximal_clique(Q)), ("G.maximal_clique_iff", Q))
        case Op.COMMON, (S,):
            # common(S) is disjoint from S, since no vertex is adjacent to itself.
            yield Fact(COMMON, is_empty(intersection(S, node)), ("G.common_outside", S))
            # Every vertex is a common neighbor of the empty set.
            formula = implies(is_empty(S), equal(size(node), N))
            yield Fact(COMMON, formula, ("G.common_of_none", S), "c.order")
        case Op.UNIVERSAL, (S,):
            # universal(S) lies in S, and is all of S exactly if S is a clique.
            yield Fact(UNIVERSAL, subset(node, S), ("G.universal_inside", S))
            yield Fact(UNIVERSAL, iff(clique(S), subset(S, node)), ("G.universal_all", S))


def _about_size(node: Node, members: Node) -> Iterator[Fact]:
    if parts := indicator_parts(node):
        # |{p} ∩ S| is 1 if p is in S, and 0 otherwise.
        yield Fact(SETS, indicates(node, member(*parts)), ("size_point", *parts))
        return
    yield Fact(SETS, at_most(0, node), ("size_nonnegative", members))
    match members:
        case Apply(Op.ALL_VERTICES):
            yield Fact(SETS, equal(node, N), "c.order")
        case Apply(Op.RANGE, (a, b)):
            yield Fact(SETS, equal(node, _length(a, b)), ("size_range", a, b))
        case Apply(Op.INTERSECTION, (Apply(Op.RANGE, (a, b)), Apply(Op.RANGE, (c, d)))):
            # The ranges a..b and c..d share the range max(a, c)..min(b, d).
            length = _length(maximum(a, c), minimum(b, d))
            yield Fact(SETS, equal(node, length), ("size_ranges", a, b, c, d))


def _length(first: Node, last: Node) -> Node:
    """Return the size of first..last, which is 0 if the range ends below its start."""
    return maximum(0, plus(last, negative(first), 1))


def relations(subterms: Subterms) -> Iterator[Fact]:
    """Yield the facts that relate several of the terms to each other."""
    measured = subterms.arguments_of(Op.ALPHA)
    centers = subterms.neighborhood_centers
    yield from _between_stability_numbers(measured)
    for node in subterms.applying(Op.CLIQUE, Op.STABLE):
        about = _about_clique if node.op is Op.CLIQUE else _about_stable_set
        yield from about(node, measured, subterms.vertices, centers)
    for u, v in itertools.permutations(centers, 2):
        # Equal vertices have the same neighbors.
        formula = implies(equal(u, v), subset(neighbors(u), neighbors(v)))
        yield Fact(EQUALS, formula, ("subset_iff", neighbors(u), neighbors(v)))
    for node in subterms.applying(Op.COMMON, Op.UNIVERSAL):
        for u in centers:
            yield _common_and(node, u) if node.op is Op.COMMON else _universal_and(node, u)


def _between_stability_numbers(measured: list[Node]) -> Iterator[Fact]:
    for S, T in itertools.permutations(measured, 2):
        # α(S) <= α(T) + |S − T|: of a stable set within S, the part in T is stable too.
        bound = plus(alpha(T), size(difference(S, T)))
        yield Fact(ALPHA, at_most(alpha(S), bound), ("G.alpha_compare", S, T))
    for both in measured:
        if is_op(both, Op.UNION):
            # α(S ∪ T) <= α(S) + α(T): a stable set is covered by its stable parts in S and in T.
            S, T = both.arguments
            bound = plus(alpha(S), alpha(T))
            yield Fact(ALPHA, at_most(alpha(both), bound), ("G.alpha_union", S, T))


def _about_clique(
    is_clique: Apply, measured: list[Node], vertices: list[Node], centers: list[Node]
) -> Iterator[Fact]:
    (Q,) = is_clique.arguments
    if measured:
        # Q is a clique exactly if no two of its vertices form a stable set.
        yield Fact(CLIQUE, iff(is_clique, at_most(alpha(Q), 1)), ("G.clique_alpha", Q))
    for u, v in itertools.combinations(vertices, 2):
        # Two different vertices of a clique are adjacent.
        formula = implies(all_of(is_clique, _has_pair(Q, u, v)), adjacent(u, v))
        yield Fact(CLIQUE, formula, ("G.clique_pair", Q, u, v))
    for u in centers:
        # So a clique that contains u lies in N[u].
        formula = implies(all_of(is_clique, member(u, Q)), subset(Q, closed_neighbors(u)))
        yield Fact(CLIQUE, formula, ("G.clique_around", Q, u))


def _about_stable_set(
    is_stable: Apply, measured: list[Node], vertices: list[Node], centers: list[Node]
) -> Iterator[Fact]:
    (S,) = is_stable.arguments
    if measured:
        # S is stable exactly if it is its own largest stable subset.
        yield Fact(CLIQUE, iff(is_stable, equal(alpha(S), size(S))), ("G.stable_alpha", S))
    for T in measured:
        if T != S:
            # If S is stable, then S ∩ T is a stable subset of T, so |S ∩ T| <= α(T).
            formula = implies(is_stable, at_most(size(intersection(S, T)), alpha(T)))
            yield Fact(ALPHA, formula, ("G.stable_part", S, T))
    for u, v in itertools.combinations(vertices, 2):
        # Two vertices of a stable set are not adjacent.
        formula = implies(all_of(is_stable, _has_pair(S, u, v)), negated(adjacent(u, v)))
        yield Fact(CLIQUE, formula, ("G.stable_pair", S, u, v))
    for u in centers:
        # So a stable set that contains u is disjoint from N(u).
        formula = implies(all_of(is_stable, member(u, S)), is_empty(intersection(S, neighbors(u))))
        yield Fact(CLIQUE, formula, ("G.stable_around", S, u))


def _has_pair(S: Node, u: Node, v: Node) -> Node:
    """Return the condition that u and v are two different vertices of S."""
    return all_of(member(u, S), member(v, S), negated(equal(u, v)))


def _common_and(node: Apply, u: Node) -> Fact:
    """Return the fact that relates common(S) to a vertex u, by the definition of common(S).

    The set contains u exactly if S ⊆ N(u). If u is in S, then the set lies in N(u).
    """
    (S,), around = node.arguments, neighbors(u)
    formula = all_of(
        iff(member(u, node), subset(S, around)), implies(member(u, S), subset(node, around))
    )
    return Fact(COMMON, formula, ("G.common_around", S, u))


def _universal_and(node: Apply, u: Node) -> Fact:
    """Return the fact that relates universal(S) to a vertex u, by the definition of universal(S).

    The set contains u exactly if u is in S and S ⊆ N[u]. If u is in S, then the set lies in N[u].
    """
    (S,), around = node.arguments, closed_neighbors(u)
    formula = all_of(
        iff(member(u, node), all_of(member(u, S), subset(S, around))),
        implies(member(u, S), subset(node, around)),
    )
    return Fact(UNIVERSAL, formula, ("G.universal_around", S, u))


def memberships(subterms: Subterms) -> Iterator[Fact]:
    """Yield for each term S ⊆ T and each named point p that if S ⊆ T and p ∈ S, then p ∈ T."""
    numbers = [p for p in subterms.arguments_of(Op.IN) if p.sort is Sort.NUMBER]
    points = distinct([*subterms.vertices, *subterms.colors, *numbers])
    for is_subset in subterms.applying(Op.SUBSET):
        S, T = is_subset.arguments
        for p in points:
            if p.sort is S.sort.member:
                formula = implies(all_of(is_subset, member(p, S)), member(p, T))
                yield Fact(SETS, formula, ("subset_member", S, T, p))


def range_sizes(subterms: Subterms) -> Iterator[Fact]:
    """Yield the sizes of the ranges in counted sets, and of the intersection of each two."""
    basic = distinct(each for D in subterms.counted_number_sets for each in basic_sets(D))
    ranges = [D for D in basic if is_op(D, Op.RANGE)]
    overlaps = [intersection(D, E) for D, E in itertools.combinations(ranges, 2)]
    for D in [*ranges, *overlaps]:
        yield from _about_size(size(D), D)


def equalities(subterms: Subterms) -> Iterator[Fact]:
    """Yield what follows for conditions on points if some of the points are equal.

    Z3 sees each condition as an unknown of its own, and could not tell this by itself.
    """
    # A membership that can be spelled out is covered by the conditions that spell it out.
    conditions = [c for c in subterms.applying(Op.IN) if member(*c.arguments) == c]
    conditions += subterms.applying(Op.ADJACENT, Op.FEASIBLE)
    for first, second in itertools.combinations(conditions, 2):
        if first.op is not second.op:
            continue
        pairs = list(zip(first.arguments, second.arguments, strict=True))
        if all(a == b for a, b in pairs if a.sort.is_set):
            # One operator gives the same truth value for equal arguments.
            arguments_agree = all_of(*[same(a, b) for a, b in pairs])
            yield Fact(EQUALS, implies(arguments_agree, iff(first, second)))
    for edge in subterms.applying(Op.ADJACENT):
        # Adjacent vertices differ, since the graph has no loop.
        u, v = edge.arguments
        yield Fact(ADJACENCY, implies(edge, negated(same(u, v))), ("G.loopless", u))
