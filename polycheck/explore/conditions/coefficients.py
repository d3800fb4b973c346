"""The sets of vertices that a generator's inequalities give equal coefficients.

A generator often computes a set that it does not yield, such as the common neighbors of a clique.
The inequality still shows that set, and a facet condition is likely to be about it.
"""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import replace

from polycheck.explore.conditions import functions
from polycheck.explore.conditions.evaluation import Evaluator
from polycheck.explore.conditions.objects import Objects
from polycheck.explore.conditions.trees import (
    COEFFICIENTS,
    ORDER,
    VERTICES,
    Call,
    apply,
    call,
    without,
)
from polycheck.explore.conditions.words import words
from polycheck.families.kinds import Probe, frozen
from polycheck.statements.evaluation import compiled
from polycheck.statements.tree import Let, Node, Op, Sort, Use

_CROWDED = 3  # Each set about doubles the properties, so with this many objects only one is added.


def coefficient_sets(o: Objects, probes: Sequence[Probe]) -> list[Node]:
    """The first such sets that properties do not speak of already.

    One that equals a formula in the parameters at every probed instance becomes a ``let``.
    """
    known = [*o.sets, *o.neighborhoods, *o.non_neighborhoods, *o.universals, VERTICES]
    known += [without(VERTICES, VERTICES), *(apply(Op.LISTED, u) for u in o.vertices)]
    formulas, candidates = list(_formulas(o)), list(_candidates(o))
    evaluator, scopes = Evaluator((), [*known, *candidates]), []
    for P, instances in probes:
        values = (
            {node: frozen(P, given.get(name)) for name, node in o.names.items()}
            | {COEFFICIENTS: tuple(inequality.vector())}
            for given, inequality in instances
        )
        scopes += evaluator.scopes(P, values)

    def values_of(node: Node) -> tuple[int, ...]:
        return tuple(map(compiled(node), scopes))

    seen = set(map(values_of, known))
    formula_with = {values_of(formula): formula for formula in reversed(formulas)}
    found: list[Node] = []
    most = 1 if len(o.vertices) + len(o.sets) >= _CROWDED else 2
    for candidate in candidates:
        if (members := values_of(candidate)) not in seen and len(found) < most:
            seen.add(members)
            letter = o.unused("S", "T", "U", "W")
            if members in formula_with:
                found.append(Use(Let(letter, (), formula_with[members])))
            else:
                found.append(replace(candidate, text=letter))
    return found


def _candidates(o: Objects) -> Iterator[Call]:
    """Outside the parameters and inside each, the vertices with the two largest coefficients."""
    named = [*o.sets, *([apply(Op.LISTED, *o.vertices)] if o.vertices else [])]
    by_color = [(apply(Op.LISTED, j), words(" in color {}", j)) for j in o.colors]
    for region, (place, rank), (colors, where) in itertools.product(
        [without(VERTICES, *named), *o.sets],
        enumerate(("largest", "second largest")),
        [*by_color, (apply(Op.RANGE, 1, ORDER), words(" in total" if by_color else ""))],
    ):
        arguments = COEFFICIENTS, region, colors
        node = call(functions.by_coefficient, *arguments, constants=(place,), sort=Sort.VERTICES)
        template = "the set of the vertices of {} with the {} nonzero coefficient{}"
        yield replace(node, meaning=words(template, region, rank, where))


def _formulas(o: Objects) -> Iterator[Node]:
    """The sets that a generator is likely to compute, the simplest first."""
    simple = [*o.sets, *o.neighborhoods, *(apply(Op.COMMON, S) for S in o.sets), *o.universals]
    simple += [apply(Op.CLOSED_NEIGHBORS, u) for u in o.vertices]
    simple += [apply(Op.LISTED, u) for u in o.vertices]
    yield from simple
    yield from (without(VERTICES, S) for S in simple)
    for S, T in itertools.combinations(simple, 2):
        yield from (apply(Op.INTERSECTION, S, T), without(S, T), without(T, S))
        yield from (apply(Op.UNION, S, T), without(VERTICES, S, T))
