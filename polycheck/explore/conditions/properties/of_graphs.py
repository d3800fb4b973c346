"""The properties of the graph, and of an instance's vertices and sets of vertices."""

import itertools
from collections.abc import Iterator, Sequence

from polycheck.explore.conditions.phrases import Phrase, phrase
from polycheck.explore.conditions.properties import primitives
from polycheck.explore.conditions.properties.operands import Operands
from polycheck.explore.conditions.properties.property import (
    OPERATION,
    QUANTIFIER,
    UNUSUAL,
    Property,
    comparison,
    nonempty,
    worded,
)
from polycheck.explore.conditions.properties.trees import HYPOTHESIS, VERTICES, apply, call, without
from polycheck.statements.tree import Node, Op, Sort

HYPOTHESIS_WORDS = phrase("$n >= 5$ and $2 <= chi_eq <= n-2$")

# The templates which say that some vertex of a region has a quality, and that every one has it.
_ADJACENT = (
    "[some|no] vertex {} is adjacent to {}",
    "[|not ]every vertex {} is adjacent to {}",
)
_ADJACENT_TO_ALL = (
    "[some|no] vertex {} is adjacent to all of {}",
    "[|not ]every vertex {} is adjacent to all of {}",
)
_ADJACENT_TO_NONE = (
    "[some|every] vertex {} has [no|a] neighbor in {}",
    "[no|some] vertex {} has a neighbor in {}",
)


def graph_properties(operands: Operands) -> Iterator[Property]:
    """Yield the properties that involve neither arithmetic nor colorings."""
    vertex_sets = [*operands.sets, *operands.neighborhoods]
    if operands.variant.is_default:
        yield worded(HYPOTHESIS, "[|it is false that ]({})", HYPOTHESIS_WORDS)
    yield from _of_whole_graph()
    for S in vertex_sets:
        yield from _of_set(S)
    for S in (*operands.non_neighborhoods, *(without(VERTICES, S) for S in operands.sets)):
        yield from _clique_or_stable(S)
    yield from _of_vertices(operands)
    for region, where in _regions(operands):
        yield from _of_region(operands, region, where)
    yield from _of_pairs_of_sets(vertex_sets)
    yield from _of_pairs_of_sets(operands.color_sets)


def _of_whole_graph() -> Iterator[Property]:
    yield from _of_subgraph(VERTICES, phrase("$G$"), UNUSUAL)
    isolated = without(VERTICES, _neighbors_of(VERTICES))
    yield nonempty(isolated, "$G$ has [an|no] isolated vertex", cost=UNUSUAL)
    yield nonempty(apply(Op.UNIVERSAL, VERTICES), "$G$ has [a|no] universal vertex", cost=UNUSUAL)
    yield _matching(VERTICES, phrase("$G$"))


def _clique_or_stable(S: Node) -> Iterator[Property]:
    yield worded(apply(Op.CLIQUE, S), "{} is [|not ]a clique", S)
    yield worded(apply(Op.STABLE, S), "{} is [|not ]stable", S)


def _of_set(S: Node) -> Iterator[Property]:
    yield from _clique_or_stable(S)
    yield worded(apply(Op.MAXIMAL_CLIQUE, S), "{} is [|not ]a maximal clique", S)
    template = "{} is [|not ]maximal among the sets with its stability number"
    yield worded(call(primitives.is_maximal_for_alpha, S), template, S, cost=QUANTIFIER)
    induced = phrase("$G[{}]$", S)
    yield from _of_subgraph(S, induced, QUANTIFIER + OPERATION)
    complement = phrase("the complement of {}", induced)
    yield from _of_subgraph(S, complement, 2 * QUANTIFIER, in_complement=True)


def _of_subgraph(
    S: Node, name: Phrase, cost: float, *, in_complement: bool = False
) -> Iterator[Property]:
    for function, template in (
        (primitives.is_connected, "{} is [|not ]connected"),
        (primitives.is_bipartite, "{} is [|not ]bipartite"),
        (primitives.has_bipartite_component, "{} has [a|no] bipartite component"),
    ):
        yield worded(call(function, S, constants=(in_complement,)), template, name, cost=cost)


def _matching(S: Node, name: Phrase) -> Property:
    condition = call(primitives.complement_has_perfect_matching, S)
    return worded(condition, "the complement of {} has [a|no] perfect matching", name, cost=UNUSUAL)


def _of_vertices(operands: Operands) -> Iterator[Property]:
    vertices = operands.vertices
    for u, N, rest in zip(
        vertices, operands.neighborhoods, operands.non_neighborhoods, strict=True
    ):
        yield nonempty(N, "{} is [not |]isolated", u)
        yield nonempty(rest, "{} is [not |]universal", u)
        yield _matching(without(VERTICES, apply(Op.LISTED, u)), phrase("$G - {}$", u))
        for S in (*operands.sets, *operands.universals):
            yield worded(apply(Op.IN, u, S), "${} [|not ]in {}$", u, S)
    for u, v in itertools.combinations(vertices, 2):
        yield worded(apply(Op.EQUAL, u, v), "${} [=|!=] {}$", u, v)
        yield worded(apply(Op.ADJACENT, u, v), "{} and {} are [|not ]adjacent", u, v)
        common = apply(Op.COMMON, apply(Op.LISTED, u, v))
        yield nonempty(common, "{} and {} have [a|no] common neighbor", u, v, cost=OPERATION)
    for u, v in itertools.permutations(vertices, 2):
        yield _subset(apply(Op.NEIGHBORS, u), apply(Op.CLOSED_NEIGHBORS, v))


def _of_pairs_of_sets(sets: Sequence[Node]) -> Iterator[Property]:
    yield from itertools.starmap(_subset, itertools.permutations(sets, 2))
    for S, T in itertools.combinations(sets, 2):
        yield comparison(S, Op.EQUAL, T)
        yield nonempty(apply(Op.INTERSECTION, S, T), "{} and {} are [not |]disjoint", S, T)


def _subset(S: Node, T: Node) -> Property:
    return worded(apply(Op.SUBSET, S, T), "{} is [|not ]a subset of {}", S, T)


def _regions(operands: Operands) -> Iterator[tuple[Node, Phrase]]:
    """Yield the sets that a quantifier may range over, each with the words after "some vertex"."""
    sets, neighborhoods, model = operands.sets, operands.neighborhoods, operands.variant.model
    rests = [without(N, S) for N, S in itertools.product(neighborhoods, sets)]
    for S in (*sets, *neighborhoods, *rests):
        yield S, phrase("of {}", S)
    avoided = [*operands.closed_neighborhoods, *sets]
    for S in avoided:
        yield without(VERTICES, S), phrase("outside {}", S)
    for S, T in itertools.combinations(avoided, 2):
        yield without(VERTICES, S, T), phrase("outside both {} and {}", S, T)
    if model.has_colors and not model.respects_automorphisms:  # The order of the vertices matters.
        for u in operands.vertices:
            earlier = call(primitives.before, apply(Op.LISTED, u), sort=Sort.VERTICES)
            yield earlier, phrase("before {}", u)
        for S in sets:
            yield call(primitives.before, S, sort=Sort.VERTICES), phrase("before all of {}", S)


def _of_region(operands: Operands, region: Node, where: Phrase) -> Iterator[Property]:
    """Ask whether some vertex of a region, or every one, is adjacent to a vertex or to a set."""
    yield nonempty(region, "there is [a|no] vertex {}", where, cost=QUANTIFIER)
    # Each target is the set of the vertices with some quality, its templates, and what they show.
    targets = [
        (N, _ADJACENT, u) for u, N in zip(operands.vertices, operands.neighborhoods, strict=True)
    ]
    for S in dict.fromkeys((*operands.sets, *operands.universals, *operands.neighborhoods)):
        targets.append((operands.derived(Op.COMMON, S), _ADJACENT_TO_ALL, S))
        targets.append((without(VERTICES, _neighbors_of(S)), _ADJACENT_TO_NONE, S))
    for target, (of_some, of_every), shown in targets:
        some, every = apply(Op.INTERSECTION, region, target), apply(Op.SUBSET, region, target)
        yield nonempty(some, of_some, where, shown, cost=QUANTIFIER + OPERATION)
        yield worded(every, of_every, where, shown, cost=2 * QUANTIFIER)


def _neighbors_of(S: Node) -> Node:
    return call(primitives.neighbors_of, S, sort=Sort.VERTICES)
