"""The properties of the graph, and of an instance's vertices and sets of vertices."""

import itertools
from collections.abc import Iterator

from polycheck.explore.conditions import functions
from polycheck.explore.conditions.objects import Objects
from polycheck.explore.conditions.properties import (
    OPERATION,
    QUANTIFIER,
    UNUSUAL,
    Property,
    compares,
    says,
)
from polycheck.explore.conditions.trees import (
    HYPOTHESIS,
    VERTICES,
    apply,
    call,
    size,
    without,
)
from polycheck.explore.conditions.words import Piece, Words, words
from polycheck.statements.tree import Node, Op, Sort

HYPOTHESIS_WORDS = words("$n >= 5$ and $2 <= chi_eq <= n-2$")


def structural_properties(o: Objects) -> Iterator[Property]:
    """The properties that involve no arithmetic."""
    yield from _of_graph(o)
    for S in (*o.sets, *o.neighborhoods):
        yield from _of_set(S)
    for S in (*o.non_neighborhoods, *(without(VERTICES, S) for S in o.sets)):
        yield from _clique_or_stable(S)
    yield from _of_vertices(o)
    for region, where in _regions(o):
        yield from _of_region(o, region, where)
    for group in ([*o.sets, *o.neighborhoods], o.color_sets):
        for S, T in itertools.permutations(group, 2):
            yield says(apply(Op.SUBSET, S, T), "{} is [|not ]a subset of {}", S, T)
        for S, T in itertools.combinations(group, 2):
            yield compares(S, Op.EQUAL, T)
            yield nonempty(apply(Op.INTERSECTION, S, T), "{} and {} are [not |]disjoint", S, T)


def nonempty(members: Node, template: str, *parts: Piece, cost: float = 0) -> Property:
    """The property that a set has a member, in other words."""
    some, none = apply(Op.AT_LEAST, size(members), 1), apply(Op.EQUAL, size(members), 0)
    return says(some, template, *parts, cost=cost, opposite=none)


def _of_graph(o: Objects) -> Iterator[Property]:
    if o.variant.is_default:
        yield says(HYPOTHESIS, "[|it is false that ]({})", HYPOTHESIS_WORDS)
    yield from _of_subgraph(VERTICES, words("$G$"), False, UNUSUAL)
    isolated = without(VERTICES, _neighbors_of(VERTICES))
    yield nonempty(isolated, "$G$ has [an|no] isolated vertex", cost=UNUSUAL)
    yield nonempty(apply(Op.UNIVERSAL, VERTICES), "$G$ has [a|no] universal vertex", cost=UNUSUAL)
    yield _matching(VERTICES, words("$G$"))


def _clique_or_stable(S: Node) -> Iterator[Property]:
    yield says(apply(Op.CLIQUE, S), "{} is [|not ]a clique", S)
    yield says(apply(Op.STABLE, S), "{} is [|not ]stable", S)


def _of_set(S: Node) -> Iterator[Property]:
    yield from _clique_or_stable(S)
    yield says(apply(Op.MAXIMAL_CLIQUE, S), "{} is [|not ]a maximal clique", S)
    template = "{} is [|not ]maximal among the sets with its stability number"
    yield says(call(functions.is_maximal_for_alpha, S), template, S, cost=QUANTIFIER)
    yield from _of_subgraph(S, words("$G[{}]$", S), False, QUANTIFIER + OPERATION)
    yield from _of_subgraph(S, words("the complement of $G[{}]$", S), True, 2 * QUANTIFIER)


def _of_subgraph(S: Node, graph: Words, complement: bool, cost: float) -> Iterator[Property]:
    for function, template in (
        (functions.is_connected, "{} is [|not ]connected"),
        (functions.is_bipartite, "{} is [|not ]bipartite"),
        (functions.has_bipartite_component, "{} has [a|no] bipartite component"),
    ):
        yield says(call(function, S, constants=(complement,)), template, graph, cost=cost)


def _matching(S: Node, graph: Words) -> Property:
    condition = call(functions.complement_has_perfect_matching, S)
    return says(condition, "the complement of {} has [a|no] perfect matching", graph, cost=UNUSUAL)


def _of_vertices(o: Objects) -> Iterator[Property]:
    for u, near, far in zip(o.vertices, o.neighborhoods, o.non_neighborhoods, strict=True):
        yield nonempty(near, "{} is [not |]isolated", u)
        yield nonempty(far, "{} is [not |]universal", u)
        yield _matching(without(VERTICES, apply(Op.LISTED, u)), words("$G - {}$", u))
        for S in (*o.sets, *o.universals):
            yield says(apply(Op.IN, u, S), "${} [|not ]in {}$", u, S)
    for u, v in itertools.combinations(o.vertices, 2):
        yield says(apply(Op.EQUAL, u, v), "${} [=|!=] {}$", u, v)
        yield says(apply(Op.ADJACENT, u, v), "{} and {} are [|not ]adjacent", u, v)
        common = apply(Op.COMMON, apply(Op.LISTED, u, v))
        yield nonempty(common, "{} and {} have [a|no] common neighbor", u, v, cost=OPERATION)
    for u, v in itertools.permutations(o.vertices, 2):
        sets = apply(Op.NEIGHBORS, u), apply(Op.CLOSED_NEIGHBORS, v)
        yield says(apply(Op.SUBSET, *sets), "{} is [|not ]a subset of {}", *sets)


def _regions(o: Objects) -> Iterator[tuple[Node, Words]]:
    """The sets that a condition may range over, each with the words after "some vertex"."""
    closed = [apply(Op.CLOSED_NEIGHBORS, u) for u in o.vertices]
    rests = [without(N, S) for N, S in itertools.product(o.neighborhoods, o.sets)]
    for S in (*o.sets, *o.neighborhoods, *rests):
        yield S, words("of {}", S)
    for S in (*closed, *o.sets):
        yield without(VERTICES, S), words("outside {}", S)
    for S, T in itertools.combinations((*closed, *o.sets), 2):
        yield without(VERTICES, S, T), words("outside both {} and {}", S, T)
    if o.variant.model.has_colors and not o.variant.model.respects_automorphisms:
        for u in o.vertices:
            earlier = call(functions.before, apply(Op.LISTED, u), sort=Sort.VERTICES)
            yield earlier, words("before {}", u)
        for S in o.sets:
            yield call(functions.before, S, sort=Sort.VERTICES), words("before all of {}", S)


def _of_region(o: Objects, region: Node, where: Words) -> Iterator[Property]:
    """Whether some vertex of a region, or every one, is adjacent to a vertex or to a set."""
    yield nonempty(region, "there is [a|no] vertex {}", where, cost=QUANTIFIER)
    targets = [(N, words("{}", u)) for u, N in zip(o.vertices, o.neighborhoods, strict=True)]
    for S in dict.fromkeys((*o.sets, *o.universals, *o.neighborhoods)):
        targets.append((o.derived(Op.COMMON, S), words("all of {}", S)))
        targets.append((without(VERTICES, _neighbors_of(S)), words("none of {}", S)))
    for adjacent, whom in targets:
        some, every = apply(Op.INTERSECTION, region, adjacent), apply(Op.SUBSET, region, adjacent)
        rest = " vertex {} is adjacent to {}"
        yield nonempty(some, "[some|no]" + rest, where, whom, cost=QUANTIFIER + OPERATION)
        yield says(every, "[|not ]every" + rest, where, whom, cost=2 * QUANTIFIER)


def _neighbors_of(S: Node) -> Node:
    return call(functions.neighbors_of, S, sort=Sort.VERTICES)
